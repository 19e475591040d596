//! The trees of a forest, heaviest first, with the cases that [`KBest`] leaves out: the preferred
//! tree must come first among ties, and trees of weight zero come last.

use alloc::vec::Vec;

use super::k_best::KBest;
use super::viterbi::Viterbi;
use crate::results::graph::{Graph, Node};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::Tables;

/// The events of the next tree, if there is one.
type Found = Result<Option<Vec<Event>>, Exceeded>;

/// The heaviest trees: the preferred tree, the others that weigh anything from the heaviest down,
/// and then those that weigh nothing.
#[derive(Debug)]
pub(crate) struct BestFirst {
    preferred: Vec<Event>,
    /// Made when a second tree is asked for.
    k_best: Option<KBest>,
    next_rank: usize,
    remaining: usize,
    /// The log weight of the latest tree.
    ceiling: f64,
}

impl BestFirst {
    /// Gives at most `k` trees.
    #[inline]
    pub(crate) fn new(k: usize) -> Self {
        Self {
            preferred: Vec::new(),
            k_best: None,
            next_rank: 0,
            remaining: k,
            ceiling: f64::INFINITY,
        }
    }

    #[inline]
    pub(crate) fn wants_more(&self) -> bool {
        self.remaining > 0
    }

    /// The events and the log weight of the next tree. `any_tree` gives each tree of `root` in
    /// turn, the preferred one first.
    pub(crate) fn next(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
        mut any_tree: impl FnMut(&mut Graph<'_>, &mut Meter) -> Found,
    ) -> Result<Option<(Vec<Event>, f64)>, Exceeded> {
        let tables = graph.tables;
        if !self.wants_more() {
            return Ok(None);
        }
        if !tables.weights.is_weighted() {
            self.remaining -= 1;
            return Ok(any_tree(graph, meter)?.map(|events| (events, 0.0)));
        }
        let mut found = match self.ceiling {
            f64::INFINITY => {
                any_tree(graph, meter)?.inspect(|tree| self.preferred.clone_from(tree))
            }
            f64::NEG_INFINITY => None,
            _ => self.next_positive(graph, root, meter)?,
        };
        while found.is_none() {
            let Some(events) = any_tree(graph, meter)? else { break };
            found = (log_weight(tables, &events) == f64::NEG_INFINITY).then_some(events);
        }
        Ok(found.map(|events| {
            self.remaining -= 1;
            // Rounding must not make a tree that ties look heavier than the one before it.
            self.ceiling = self.ceiling.min(log_weight(tables, &events));
            (events, self.ceiling)
        }))
    }

    /// The next tree that weighs more than zero and is not the preferred one.
    #[inline]
    fn next_positive(&mut self, graph: &mut Graph<'_>, root: Node, meter: &mut Meter) -> Found {
        let k_best = match &mut self.k_best {
            Some(k_best) => k_best,
            unmade => {
                let mut viterbi = Viterbi::default();
                viterbi.fill(graph.tables, graph.chart, root, meter)?;
                unmade.insert(KBest::new(viterbi, self.remaining.saturating_add(1)))
            }
        };
        loop {
            let found = k_best.events(graph, root, self.next_rank, meter)?;
            self.next_rank += 1;
            if found.as_ref() != Some(&self.preferred) {
                return Ok(found);
            }
        }
    }
}

/// The log weight of the tree of `events`.
#[inline]
pub(crate) fn log_weight(tables: &Tables, events: &[Event]) -> f64 {
    events.iter().fold(0.0, |sum, event| match Meaning::of(event.code, &tables.names) {
        Meaning::Production(production) => sum + tables.weights.production(production),
        Meaning::Terminal(_) => sum,
    })
}
