//! Simulating the NFA along a text.

use cfg_engine::util::map::IndexSet;

use super::super::sets;
use super::{Nfa, Node, NodeId};

impl Nfa {
    /// Whether every match from `start` begins with `units`.
    pub(in super::super) fn always_begins(&self, start: NodeId, units: &[u32]) -> bool {
        let mut nodes = self.past_forks(vec![start]);
        units.iter().all(|&unit| {
            let read = |node: &Node| match *node {
                Node::Read(set, next) if self.sets[set.index()] == sets::between(unit, unit) => {
                    Some(next)
                }
                _ => None,
            };
            let next: Option<Vec<NodeId>> = nodes.iter().map(read).collect();
            next.map(|next| nodes = self.past_forks(next)).is_some()
        })
    }

    /// The nodes that `units` lead to.
    pub(in super::super) fn run(&self, start: NodeId, units: &[u32]) -> Vec<Node> {
        units.iter().fold(self.past_forks(vec![start]), |nodes, unit| {
            let read = |node| match node {
                Node::Read(set, next) => {
                    self.sets[set.index()].iter().any(|it| it.contains(unit)).then_some(next)
                }
                Node::Fork(..) | Node::Match => None,
            };
            self.past_forks(nodes.into_iter().filter_map(read).collect())
        })
    }

    pub(in super::super) fn past_forks(&self, mut pending: Vec<NodeId>) -> Vec<Node> {
        let (mut nodes, mut seen) = (Vec::new(), IndexSet::new());
        while let Some(id) = pending.pop() {
            match self.nodes[id.index()] {
                _ if !seen.insert(id) => {}
                Node::Fork(one, other) => pending.extend([one, other]),
                node => nodes.push(node),
            }
        }
        nodes
    }
}
