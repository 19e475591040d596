//! The derivations of positive weight, heaviest first: the lazy algorithm of Huang and Chiang,
//! "Better k-best Parsing", 2005.
//!
//! Cycles need no special care. The neighbours of a derivation ask only for the next in rank after
//! its own proper subtrees, so a request that comes back to a node finds its answer already there.
//! And no best derivation goes round a cycle, since the compiler has checked that each cycle weighs
//! less than 1. Rounding can hide that, so on a cycle the best is the lowest of those that tie.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use super::semiring::{Semiring, ViterbiScore};
use super::viterbi::{Viterbi, edge_score};
use crate::results::graph::{Edge, Graph, Node, Writer};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::Event;
use cfg_engine::util::map::IndexMap;

/// An edge, and which derivation each of its children takes, by rank.
#[derive(Clone, Copy, Debug)]
struct Derivation {
    score: ViterbiScore,
    edge: Edge,
    ranks: [usize; 2],
}

/// The greater derivation is the heavier, or else the one that the grammar prefers.
impl Ord for Derivation {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let preference =
            |of: &Self| (Reverse(of.edge.production), of.edge.split, Reverse(of.ranks));
        let by_weight = self.score.log().total_cmp(&other.score.log());
        by_weight.then_with(|| preference(self).cmp(&preference(other)))
    }
}

impl PartialOrd for Derivation {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Derivation {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Derivation {}

/// How far the derivations of one node have been ranked.
#[derive(Debug)]
struct NodeRanking {
    /// By rank.
    ranked: Vec<Derivation>,
    /// The next in rank is one of these, or a neighbour of the last of `ranked`.
    candidates: BinaryHeap<Derivation>,
    is_complete: bool,
}

impl NodeRanking {
    /// Whether it is known what has this rank, if anything.
    #[inline]
    fn knows(&self, rank: usize) -> bool {
        rank < self.ranked.len() || self.is_complete
    }

    #[inline]
    fn promote(&mut self) {
        match self.candidates.pop() {
            Some(next) => self.ranked.push(next),
            None => self.is_complete = true,
        }
    }
}

/// The ranked derivations of the nodes of one chart.
#[derive(Debug)]
pub(super) struct KBest {
    viterbi: Viterbi,
    /// No rank from this one on will be asked for.
    limit: usize,
    progress: IndexMap<Node, NodeRanking>,
    /// How many derivations `progress` holds.
    derivations: usize,
    edges: Vec<Edge>,
}

impl KBest {
    /// Ranks at most `limit` derivations of a node, by scores that have been filled.
    #[inline]
    pub(super) fn new(viterbi: Viterbi, limit: usize) -> Self {
        Self { viterbi, limit, progress: IndexMap::new(), derivations: 0, edges: Vec::new() }
    }

    /// The events of the derivation of `root` that has this rank, if there are so many.
    #[inline]
    pub(super) fn events(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Event>>, Exceeded> {
        self.advance(graph, root, rank, meter)?;
        if self.progress(graph, root).ranked.len() <= rank {
            return Ok(None);
        }
        let mut ranks = alloc::vec![rank];
        let choose = |graph: &mut Graph<'_>, node: Node, meter: &mut Meter| {
            self.account(graph, meter)?;
            let rank = ranks.pop().expect("a parent leaves a rank for each child");
            let Derivation { mut edge, ranks: below, .. } = self.progress(graph, node).ranked[rank];
            if node.is_empty() {
                edge.split = node.cell.to;
            }
            let children = edge.children(graph.tables, node.cell).into_iter().flatten().count();
            ranks.extend(below[..children].iter().rev());
            Ok(edge)
        };
        Writer::default().events(graph, root, meter, choose).map(Some)
    }

    /// Ranks the derivations of `node` as far as `rank`.
    #[inline]
    fn advance(
        &mut self,
        graph: &mut Graph<'_>,
        node: Node,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let mut requests = alloc::vec![(node, rank)];
        while let Some(&(node, rank)) = requests.last() {
            self.account(graph, meter)?;
            let node = node.canonical();
            let progress = self.progress(graph, node);
            let Some(&last) = progress.ranked.last().filter(|_| !progress.knows(rank)) else {
                requests.pop();
                continue;
            };
            // The first child moves on only while the second has not, so each pair of ranks is
            // reached in one way.
            let children = last.edge.children(graph.tables, node.cell);
            let movable = usize::from(last.ranks[1] > 0)..2;
            let mut moves = movable.filter_map(|side| Some((side, children[side]?)));
            let unknown = moves.clone().map(|(side, child)| (child, last.ranks[side] + 1));
            let waiting = requests.len();
            requests
                .extend(unknown.filter(|&(child, rank)| !self.progress(graph, child).knows(rank)));
            if requests.len() > waiting {
                continue;
            }
            let neighbours = [moves.next(), moves.next()].map(|next| {
                let mut ranks = last.ranks;
                ranks[next?.0] += 1;
                self.derivation(graph, node, last.edge, ranks)
            });
            self.derivations += neighbours.iter().flatten().count();
            let progress = self.progress(graph, node);
            progress.candidates.extend(neighbours.into_iter().flatten());
            progress.promote();
        }
        Ok(())
    }

    /// Counts one step, and checks the memory.
    #[inline]
    fn account(&self, graph: &Graph<'_>, meter: &mut Meter) -> Result<(), Exceeded> {
        let nodes = self.progress.len() * size_of::<(Node, NodeRanking)>();
        let derivations = self.derivations * size_of::<Derivation>();
        meter.hold(graph.bytes() + self.viterbi.bytes() + nodes + derivations)?;
        meter.spend(1)
    }

    /// The progress at `node`, where at least the best derivation has been found.
    #[inline]
    fn progress(&mut self, graph: &mut Graph<'_>, node: Node) -> &mut NodeRanking {
        let node = node.canonical();
        if !self.progress.contains_key(&node) {
            let mut edges = core::mem::take(&mut self.edges);
            graph.edges(node, &mut edges);
            let mut candidates: Vec<_> = edges
                .drain(..)
                .filter_map(|edge| self.derivation(graph, node, edge, [0, 0]))
                .collect();
            self.edges = edges;
            let is_on_cycle =
                graph.tables.provenance.share_cycle(node.nonterminal, node.nonterminal);
            let lowest = is_on_cycle.then(|| self.lowest_best_edge(graph, node)).flatten();
            let first = candidates.iter().position(|candidate| Some(candidate.edge) == lowest);
            let ranked = Vec::from_iter(first.map(|place| candidates.swap_remove(place)));
            if candidates.len() > self.limit {
                candidates
                    .select_nth_unstable_by_key(self.limit, |&derivation| Reverse(derivation));
                candidates = candidates[..self.limit].to_vec();
            }
            self.derivations += candidates.len();
            let mut progress =
                NodeRanking { ranked, candidates: candidates.into(), is_complete: false };
            if progress.ranked.is_empty() {
                progress.promote();
            }
            self.progress.insert(node, progress);
        }
        self.progress.get_mut(&node).expect("it has just been inserted")
    }

    /// Of the edges that the heaviest derivations of `top` begin with, one that leaves the cycle of
    /// `top` in the fewest steps.
    #[inline]
    fn lowest_best_edge(&mut self, graph: &mut Graph<'_>, top: Node) -> Option<Edge> {
        let tables = graph.tables;
        let on_cycle = |edge: Edge| {
            edge.children(tables, top.cell).into_iter().flatten().filter(|child| {
                child.cell == top.cell
                    && tables.provenance.share_cycle(top.nonterminal, child.nonterminal)
            })
        };
        let (mut nodes, mut edges) = (alloc::vec![top], Vec::new());
        while let Some(&node) = nodes.get(edges.len()) {
            let mut best = Vec::new();
            graph.edges(node, &mut best);
            self.viterbi.retain_best(tables, graph.chart, node, &mut best);
            for child in best.iter().flat_map(|&edge| on_cycle(edge)) {
                nodes.extend((!nodes.contains(&child)).then_some(child));
            }
            edges.push(best);
        }
        // Round by round: the nodes that have an edge to none but those of earlier rounds.
        let mut derived: Vec<Node> = Vec::new();
        loop {
            let earlier = derived.len();
            for (&node, edges) in nodes.iter().zip(&edges) {
                let is_ready =
                    |&&edge: &&Edge| on_cycle(edge).all(|it| derived[..earlier].contains(&it));
                match edges.iter().find(is_ready) {
                    Some(&edge) if node == top => return Some(edge),
                    Some(_) if !derived.contains(&node) => derived.push(node),
                    _ => {}
                }
            }
            if derived.len() == earlier {
                return None;
            }
        }
    }

    /// The derivation with these parts, if the children have such ranks and it weighs anything.
    #[inline]
    fn derivation(
        &mut self,
        graph: &Graph<'_>,
        node: Node,
        edge: Edge,
        ranks: [usize; 2],
    ) -> Option<Derivation> {
        let mut scores = [None; 2];
        for (side, child) in
            edge.children(graph.tables, node.cell).into_iter().flatten().enumerate()
        {
            scores[side] = Some(match ranks[side] {
                0 => self.viterbi.node(graph.tables, graph.chart, child),
                rank => self.progress[&child.canonical()].ranked.get(rank)?.score,
            });
        }
        let score = edge_score(graph.tables, edge, scores);
        (!score.is_zero()).then_some(Derivation { score, edge, ranks })
    }
}
