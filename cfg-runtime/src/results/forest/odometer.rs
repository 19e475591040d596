//! Steps through all derivations, changing the last choice first.
//!
//! With cycles that order would never leave the first of them. So round `k` allows `k` detours,
//! which leaves finitely many derivations, and gives those that take exactly `k`.

use alloc::vec::Vec;

use crate::engine::limits::{Exceeded, Meter};
use crate::results::graph::{Edge, Graph, Node};

/// One node of the current derivation.
#[derive(Clone, Copy, Debug)]
struct Choice {
    node: Node,
    edge: Edge,
    /// The place, among the node's edges, of the next to try.
    next_edge: Option<u32>,
    /// The choice whose second child comes after all that lies below this one.
    then: Option<u32>,
    /// The detours taken up to and including this one.
    detours: u32,
}

#[derive(Debug, Default)]
pub(super) struct Odometer {
    /// Parents and first children first.
    choices: Vec<Choice>,
    round: u32,
    /// Whether this round has had to pass over a detour.
    needs_another_round: bool,
    edges: Vec<Edge>,
}

impl Odometer {
    /// The edges of the current derivation, parents and first children first.
    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.choices.iter().map(|choice| choice.edge)
    }

    /// Moves to the next derivation of `root`, if there is one.
    pub(super) fn advance(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        loop {
            if !self.choices.is_empty() && !self.change_last(graph, meter)? {
                if !core::mem::take(&mut self.needs_another_round) {
                    return Ok(false);
                }
                self.round += 1;
            }
            while let Some((node, then)) = self.next_node(graph, root) {
                let is_chosen = self.choose(graph, node, then, 0, meter)?;
                assert!(is_chosen, "every node has an edge that is no detour");
            }
            if self.detours() == self.round {
                return Ok(true);
            }
        }
    }

    /// Drops choices from the end up to one that has another edge, and takes that edge.
    fn change_last(&mut self, graph: &mut Graph<'_>, meter: &mut Meter) -> Result<bool, Exceeded> {
        while let Some(Choice { node, next_edge, then, .. }) = self.choices.pop() {
            let Some(next_edge) = next_edge else { continue };
            if self.choose(graph, node, then, next_edge as usize, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first node that has no choice yet, and what comes after it.
    fn next_node(&self, graph: &Graph<'_>, root: Node) -> Option<(Node, Option<u32>)> {
        let Some(last) = self.choices.last() else { return Some((root, None)) };
        let children = |choice: &Choice| choice.edge.children(graph.tables, choice.node.cell);
        match children(last) {
            [Some(first), Some(_)] => Some((first, Some(self.choices.len() as u32 - 1))),
            [Some(only), None] => Some((only, last.then)),
            [None, _] => {
                let parent = &self.choices[last.then? as usize];
                Some((children(parent)[1]?, parent.then))
            }
        }
    }

    /// Gives `node` its first edge from `first_edge` on that this round allows, if it has one.
    fn choose(
        &mut self,
        graph: &mut Graph<'_>,
        node: Node,
        then: Option<u32>,
        first_edge: usize,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        self.edges.clear();
        graph.edges(node, &mut self.edges);
        meter.spend(self.edges.len() as u64)?;
        meter.hold(graph.bytes() + size_of_val(&self.choices[..]))?;
        for (place, &edge) in self.edges.iter().enumerate().skip(first_edge) {
            let detours = self.detours() + u32::from(graph.is_detour(node, edge));
            if detours <= self.round {
                let next_edge = (place + 1 < self.edges.len()).then_some(place as u32 + 1);
                self.choices.push(Choice { node, edge, next_edge, then, detours });
                return Ok(true);
            }
            self.needs_another_round = true;
        }
        Ok(false)
    }

    fn detours(&self) -> u32 {
        self.choices.last().map_or(0, |choice| choice.detours)
    }
}
