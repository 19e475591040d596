//! Enumerates the derivations of a forest by backtracking: the last choice changes first.
//!
//! In a cyclic forest, that alone would go round the first cycle for ever. So this is iterative
//! deepening on the back edges, those that may close a cycle. Round `k` allows `k` of them, which
//! leaves finitely many derivations, and yields those that use exactly `k`.

use alloc::vec::Vec;

use crate::results::graph::{Edge, Graph, Node};
use cfg_engine::limits::{Exceeded, Meter};

/// One node of the current derivation.
#[derive(Clone, Copy, Debug)]
struct Choice {
    node: Node,
    edge: Edge,
    /// The place, among the node's edges, of the next to try.
    next_edge: Option<u32>,
    /// The choice whose second child comes after all that lies below this one.
    pending_parent: Option<u32>,
    /// The back edges taken up to and including this one.
    back_edges: u32,
}

#[derive(Debug, Default)]
pub(super) struct Enumerator {
    /// In preorder.
    choices: Vec<Choice>,
    depth_limit: u32,
    /// Whether `depth_limit` has kept this round from taking a back edge.
    was_cut_off: bool,
    edges: Vec<Edge>,
}

impl Enumerator {
    /// The edges of the current derivation, in preorder.
    #[inline]
    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.choices.iter().map(|choice| choice.edge)
    }

    /// Moves to the next derivation of `root`, if there is one.
    #[inline]
    pub(super) fn advance(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        loop {
            if !self.choices.is_empty() && !self.backtrack(graph, meter)? {
                if !core::mem::take(&mut self.was_cut_off) {
                    return Ok(false);
                }
                self.depth_limit += 1;
            }
            while let Some((node, pending_parent)) = self.next_node(graph, root) {
                let is_chosen = self.choose(graph, node, pending_parent, 0, meter)?;
                assert!(is_chosen, "every node has an edge that is no back edge");
            }
            if self.back_edges() == self.depth_limit {
                return Ok(true);
            }
        }
    }

    /// Drops choices from the end up to one that has another edge, and takes that edge.
    #[inline]
    fn backtrack(&mut self, graph: &mut Graph<'_>, meter: &mut Meter) -> Result<bool, Exceeded> {
        while let Some(Choice { node, next_edge, pending_parent, .. }) = self.choices.pop() {
            let Some(next_edge) = next_edge else { continue };
            if self.choose(graph, node, pending_parent, next_edge as usize, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first node that has no choice yet, and what comes after it.
    #[inline]
    fn next_node(&self, graph: &Graph<'_>, root: Node) -> Option<(Node, Option<u32>)> {
        let Some(last) = self.choices.last() else { return Some((root, None)) };
        let children = |choice: &Choice| choice.edge.children(graph.tables, choice.node.cell);
        match children(last) {
            [Some(first), Some(_)] => Some((first, Some(self.choices.len() as u32 - 1))),
            [Some(only), None] => Some((only, last.pending_parent)),
            [None, _] => {
                let parent = &self.choices[last.pending_parent? as usize];
                Some((children(parent)[1]?, parent.pending_parent))
            }
        }
    }

    /// Gives `node` its first edge from `first_edge` on that this round allows, if it has one.
    #[inline]
    fn choose(
        &mut self,
        graph: &mut Graph<'_>,
        node: Node,
        pending_parent: Option<u32>,
        first_edge: usize,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        self.edges.clear();
        graph.edges(node, &mut self.edges);
        meter.spend(self.edges.len() as u64)?;
        meter.hold(graph.bytes() + size_of_val(&self.choices[..]))?;
        for (place, &edge) in self.edges.iter().enumerate().skip(first_edge) {
            let back_edges = self.back_edges() + u32::from(graph.is_back_edge(node, edge));
            if back_edges <= self.depth_limit {
                let next_edge = (place + 1 < self.edges.len()).then_some(place as u32 + 1);
                self.choices.push(Choice { node, edge, next_edge, pending_parent, back_edges });
                return Ok(true);
            }
            self.was_cut_off = true;
        }
        Ok(false)
    }

    #[inline]
    fn back_edges(&self) -> u32 {
        self.choices.last().map_or(0, |choice| choice.back_edges)
    }
}
