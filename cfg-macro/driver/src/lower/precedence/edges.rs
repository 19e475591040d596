//! Finds a rule's own name at the edges of its alternatives.
//!
//! It may stand inside a group or an option, or behind one: in `"if" E "then" E ("else" E)?`, each
//! of the last two is at the right edge of some derivations. Such an alternative is split into
//! cases that share no derivation, so that the edge of each is known.

use std::collections::HashMap;

use super::super::node::{Branch, Node, NodeId, Nodes, Repeat, Side};
use cfg_theory::plain::RuleId;

/// How many items that may be absent an edge is looked for behind.
const MAX_SKIPPED: usize = 16;

/// What stands at one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Edge {
    /// The rule's own name.
    Open,
    Closed,
    /// Nothing at all, so the next item decides.
    Absent,
}

/// One case of an alternative, with [`Node::Operand`] at its open edges.
pub(super) struct Case {
    pub(super) items: Vec<NodeId>,
    pub(super) is_left_open: bool,
    pub(super) is_right_open: bool,
}

pub(super) struct Splitter<'n> {
    nodes: &'n mut Nodes,
    rule: RuleId,
    known: HashMap<(NodeId, Side), Vec<(Edge, NodeId)>>,
}

impl<'n> Splitter<'n> {
    pub(super) fn new(nodes: &'n mut Nodes, rule: RuleId) -> Self {
        Self { nodes, rule, known: HashMap::new() }
    }

    /// The cases of an alternative. Those in which earlier items take more come first.
    pub(super) fn cases(&mut self, items: &[NodeId]) -> Vec<Case> {
        let mut cases = Vec::new();
        for (left, items) in self.if_open(items, Side::Left) {
            for (right, items) in self.if_open(&items, Side::Right).into_iter().rev() {
                let (is_left_open, is_right_open) = (left == Edge::Open, right == Edge::Open);
                cases.push(Case { items, is_left_open, is_right_open });
            }
        }
        cases
    }

    fn if_open(&mut self, items: &[NodeId], side: Side) -> Vec<(Edge, Vec<NodeId>)> {
        let cases = self.sequence(items, side);
        let is_open = cases.iter().any(|(edge, _)| *edge == Edge::Open);
        if is_open { cases } else { vec![(Edge::Closed, items.to_vec())] }
    }

    fn sequence(&mut self, items: &[NodeId], side: Side) -> Vec<(Edge, Vec<NodeId>)> {
        let mut cases = Vec::new();
        let mut rest = items.to_vec();
        for skipped in 0..items.len().min(MAX_SKIPPED) {
            let place = if side == Side::Left { skipped } else { items.len() - 1 - skipped };
            let mut absent = None;
            for (edge, part) in self.node(items[place], side) {
                rest[place] = part;
                match edge {
                    Edge::Absent => absent = Some(part),
                    _ => cases.push((edge, rest.clone())),
                }
            }
            let Some(absent) = absent else { return cases };
            rest[place] = absent;
        }
        cases.push((if items.len() > MAX_SKIPPED { Edge::Closed } else { Edge::Absent }, rest));
        cases
    }

    /// Splits a node into at most one part for each kind of edge.
    fn node(&mut self, id: NodeId, side: Side) -> Vec<(Edge, NodeId)> {
        if let Some(parts) = self.known.get(&(id, side)) {
            return parts.clone();
        }
        let parts = match self.nodes[id].node.clone() {
            _ if self.nodes.void_value(id).is_some() => return vec![(Edge::Absent, id)],
            Node::Rule(rule) if rule == self.rule => vec![(Edge::Open, Node::Operand(rule, side))],
            Node::Group { branches, is_text } => self.group(&branches, is_text, side),
            Node::Optional { item, absent, .. } => {
                let part = |(edge, item)| {
                    let absent = absent && edge == Edge::Absent;
                    (edge, Node::Optional { item, present: true, absent })
                };
                let mut parts: Vec<_> = self.node(item, side).into_iter().map(part).collect();
                if absent && parts.iter().all(|(edge, _)| *edge != Edge::Absent) {
                    parts.push((Edge::Absent, Node::Optional { item, present: false, absent }));
                }
                parts
            }
            Node::Repeat(repeat) if repeat.min == 0 => {
                let origin = self.nodes[id].origin.clone();
                let some = self.nodes.repeat(Repeat { min: 1, ..repeat }, &origin);
                let none = self.nodes.repeat(Repeat { max: Some(0), ..repeat }, &origin);
                return vec![(Edge::Closed, some), (Edge::Absent, none)];
            }
            _ => return vec![(Edge::Closed, id)],
        };
        let parts: Vec<_> =
            parts.into_iter().map(|(edge, node)| (edge, self.nodes.like(id, node))).collect();
        self.known.insert((id, side), parts.clone());
        parts
    }

    fn group(&mut self, branches: &[Branch], is_text: bool, side: Side) -> Vec<(Edge, Node)> {
        let mut cases = Vec::new();
        for branch in branches {
            let split = self.sequence(&branch.items, side).into_iter();
            cases.extend(split.map(|(edge, items)| (edge, Branch { items, ..*branch })));
        }
        let mut parts = Vec::new();
        for wanted in [Edge::Open, Edge::Closed, Edge::Absent] {
            let cases = cases.iter().filter(|(edge, _)| *edge == wanted);
            let branches: Vec<_> = cases.map(|(_, branch)| branch.clone()).collect();
            if !branches.is_empty() {
                parts.push((wanted, Node::Group { branches, is_text }));
            }
        }
        parts
    }
}

/// Replaces nodes wherever they stand in groups and options. `replaced` says by what, and
/// remembers the rest.
pub(super) fn fill(
    nodes: &mut Nodes,
    items: &[NodeId],
    replaced: &mut HashMap<NodeId, NodeId>,
) -> Vec<NodeId> {
    let fill_one = |&id: &NodeId| {
        if let Some(&filled) = replaced.get(&id) {
            return filled;
        }
        let mut node = nodes[id].node.clone();
        match &mut node {
            Node::Group { branches, .. } => {
                for branch in branches {
                    branch.items = fill(nodes, &branch.items, replaced);
                }
            }
            Node::Optional { item, present: true, .. } => {
                *item = fill(nodes, &[*item], replaced)[0]
            }
            _ => return id,
        }
        let filled = nodes.like(id, node);
        replaced.insert(id, filled);
        filled
    };
    items.iter().map(fill_one).collect()
}
