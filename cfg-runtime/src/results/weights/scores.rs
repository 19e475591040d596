//! Evaluates a chart in a semiring.
//!
//! This is a memoized top-down evaluation with an explicit stack, so only what lies below the root
//! is scored. On a dense chart that is nearly everything, and [`Dense`] first scores the halves of
//! all pairs bottom-up, with vector instructions.

use alloc::vec::Vec;

use super::dense::Dense;
use super::semiring::Semiring;
use crate::results::graph::Node;
use cfg_engine::chart::{Cell, Chart};
use cfg_engine::ids::BodyId;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::Tables;
use cfg_engine::util::map::IndexMap;

/// Something that has a score over a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Item {
    Head(Node),
    Pair(BodyId, Cell),
}

/// The scores over one chart of a weighted grammar. It keeps its buffers from chart to chart, so
/// all charts must be of the same tables.
#[derive(Debug)]
pub(super) struct Scores<S: Semiring> {
    /// Present while the chart is dense.
    dense: Option<Dense<S>>,
    known: IndexMap<Item, S>,
    /// Items to score, each above those that wait for it.
    pending: Vec<Item>,
    bodies: Vec<BodyId>,
    splits: Vec<u32>,
}

impl<S: Semiring> Default for Scores<S> {
    fn default() -> Self {
        Self {
            dense: None,
            known: IndexMap::new(),
            pending: Vec::new(),
            bodies: Vec::new(),
            splits: Vec::new(),
        }
    }
}

impl<S: Semiring> Scores<S> {
    /// Starts on a chart, scores everything below `root`, and returns the score of that.
    pub(super) fn fill(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        root: Node,
        meter: &mut Meter,
    ) -> Result<S, Exceeded> {
        self.known.clear();
        if chart.is_dense() {
            self.dense.get_or_insert_with(|| Dense::new(tables)).fill(tables, chart, meter)?;
        } else {
            self.dense = None;
        }
        self.evaluate(tables, chart, root, meter)
    }

    /// The score of a node below the root. It is not metered, since [`Scores::fill`] has done all
    /// but sums within the node's own cell, and nodes that only derivations of weight zero use.
    #[inline]
    pub(super) fn get(&mut self, tables: &Tables, chart: &Chart, node: Node) -> S {
        let in_bulk = self.dense.as_ref().filter(|_| !node.is_empty()).and_then(|d| d.get(node));
        in_bulk.unwrap_or_else(|| unmetered(|meter| self.evaluate(tables, chart, node, meter)))
    }

    fn evaluate(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        node: Node,
        meter: &mut Meter,
    ) -> Result<S, Exceeded> {
        if node.is_empty() {
            let empty = &S::weights(&tables.weights).empty;
            return Ok(S::from_log(empty.get(node.nonterminal.index())));
        }
        let goal = Item::Head(node);
        self.pending.clear();
        if let Some(score) = self.request(goal) {
            return Ok(score);
        }
        while let Some(&item) = self.pending.last() {
            if self.known.contains_key(&item) {
                self.pending.pop();
                continue;
            }
            let waiting = self.pending.len();
            let (score, parts) = match item {
                Item::Head(node) => self.sum_bodies(tables, chart, node),
                Item::Pair(pair, cell) => self.sum_splits(tables, chart, pair, cell),
            };
            // If a part was missing, the item comes up once more when all have been scored.
            if self.pending.len() == waiting {
                self.pending.pop();
                self.known.insert(item, score);
            }
            meter.spend(1 + parts as u64)?;
            meter.hold(chart.bytes() + self.bytes())?;
        }
        Ok(self.known[&goal])
    }

    /// The bytes that the scores of this chart fill.
    pub(super) fn bytes(&self) -> usize {
        // A hash table is half empty just after it grows.
        let known = 2 * self.known.len() * size_of::<(Item, S)>();
        known + size_of_val(&self.pending[..]) + self.dense.as_ref().map_or(0, Dense::bytes)
    }

    /// The score of `item` if it is known. If not, it is now pending.
    #[inline]
    fn request(&mut self, item: Item) -> Option<S> {
        let in_bulk = match (item, &self.dense) {
            (Item::Head(node), Some(dense)) => dense.get(node),
            _ => None,
        };
        let score = in_bulk.or_else(|| self.known.get(&item).copied());
        if score.is_none() {
            self.pending.push(item);
        }
        score
    }

    /// The sum over the known bodies of `node`, and how many bodies were looked at.
    fn sum_bodies(&mut self, tables: &Tables, chart: &Chart, node: Node) -> (S, usize) {
        let Node { nonterminal: head, cell } = node;
        chart.bodies(cell, &mut self.bodies);
        let mut sum = S::ZERO;
        for index in 0..self.bodies.len() {
            let body = self.bodies[index];
            let Some(place) = tables.weights.place(body, head) else { continue };
            let weight = S::from_log(S::weights(&tables.weights).chains.get(place));
            if !tables.cnf.is_pair(body) {
                sum = sum.plus(weight);
            } else if let Some(score) = self.request(Item::Pair(body, cell)) {
                sum = sum.plus(score.weighted(weight));
            }
        }
        (sum, self.bodies.len())
    }

    /// The sum over the known splits of `pair`, and how many splits were looked at.
    fn sum_splits(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        pair: BodyId,
        cell: Cell,
    ) -> (S, usize) {
        let cnf = &tables.cnf;
        chart.splits(cnf, pair, cell, &mut self.splits);
        let mut sum = S::ZERO;
        for index in 0..self.splits.len() {
            let split = self.splits[index];
            let left = self.request(Item::Head(Node::new(cnf.left(pair), cell.from, split)));
            let right = self.request(Item::Head(Node::new(cnf.right(pair), split, cell.to)));
            if let (Some(left), Some(right)) = (left, right) {
                sum = sum.plus(left.times(right));
            }
        }
        (sum, self.splits.len())
    }
}

/// Runs `work` without limits.
#[inline]
fn unmetered<T>(work: impl FnOnce(&mut Meter) -> Result<T, Exceeded>) -> T {
    work(&mut Meter::unlimited()).expect("there is no limit to pass")
}
