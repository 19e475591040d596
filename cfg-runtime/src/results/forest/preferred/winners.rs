//! The best edge of every node, children first, for an order in which the best tree is made of best
//! subtrees. Yacc's is one, and ANTLR's another.

use alloc::vec::Vec;

use crate::results::graph::{Edge, Graph, Node};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::Decision;
use cfg_engine::util::map::IndexMap;

/// A node. If it is the first items of a round, then also the decision of that round.
pub(super) type Goal = (Node, Decision);

/// An order on the trees of a node.
pub(super) trait Order {
    /// The goals of the children that `edge` gives `goal`.
    #[inline]
    fn children(graph: &Graph<'_>, (node, _): Goal, edge: Edge) -> [Option<Goal>; 2] {
        let goal = |child: Option<Node>| Some((child?, Decision::None));
        let [first, second] = edge.children(graph.tables, node.cell);
        [goal(first), goal(second)]
    }

    /// Whether the first of two `edges` of `goal` begins the better tree.
    fn beats(
        &mut self,
        graph: &Graph<'_>,
        winners: &Winners,
        goal: Goal,
        edges: [Edge; 2],
        meter: &mut Meter,
    ) -> Result<bool, Exceeded>;
}

#[derive(Debug, Default)]
pub(super) struct Winners(IndexMap<Goal, Edge>);

impl Winners {
    /// Forgets the last chart.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Finds the winners of `top` and of all below it.
    pub(super) fn fill<O: Order>(
        &mut self,
        order: &mut O,
        graph: &mut Graph<'_>,
        top: Goal,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (mut pending, mut edges) = (alloc::vec![top], Vec::new());
        while let Some(&goal @ (node, round)) = pending.last() {
            if self.is_settled(graph, goal) {
                pending.pop();
                continue;
            }
            edges.clear();
            graph.edges(node, &mut edges);
            meter.spend(edges.len() as u64)?;
            edges.retain(|&edge| !graph.is_back_edge(node, edge));
            let waiting = pending.len();
            for &edge in &edges {
                for child in O::children(graph, goal, edge).into_iter().flatten() {
                    if !self.is_settled(graph, child) {
                        pending.push(child);
                    }
                }
            }
            if pending.len() == waiting {
                // From the shortest first child up. Of two that tie, the earlier edge wins.
                let mut winner = edges[edges.len() - 1];
                for &edge in edges.iter().rev().skip(1) {
                    if !order.beats(graph, self, goal, [winner, edge], meter)? {
                        winner = edge;
                    }
                }
                self.0.insert((node.canonical(), round), winner);
                meter.hold(graph.bytes() + self.bytes() + size_of_val(&pending[..]))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn is_settled(&self, graph: &Graph<'_>, (node, round): Goal) -> bool {
        node.is_logged(graph.chart) || self.0.contains_key(&(node.canonical(), round))
    }

    /// The winner of a goal that is not in the log.
    #[inline]
    pub(super) fn get(&self, (node, round): Goal) -> Edge {
        let edge = *self.0.get(&(node.canonical(), round)).expect("children are settled first");
        if node.is_empty() { Edge { split: node.cell.to, ..edge } } else { edge }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.0.bytes()
    }
}
