//! The heaviest trees of a forest.

use alloc::vec::Vec;

use super::ranking::Ranking;
use super::scores::unmetered;
use super::viterbi::Viterbi;
use crate::chart::Chart;
use crate::graph::{Graph, Locals, Node};
use crate::log::{Event, Meaning};
use crate::tables::Tables;

/// The events and log weights of the heaviest trees: the preferred tree, the others that weigh
/// anything from the heaviest down, and then those that weigh nothing.
#[derive(Debug)]
pub(crate) struct Ranked<'a, T> {
    tables: &'a Tables,
    chart: &'a Chart,
    root: Node,
    /// All trees, the preferred one first.
    trees: T,
    preferred: Vec<Event>,
    locals: Locals,
    /// Made when a second tree is asked for.
    ranking: Option<Ranking>,
    next_rank: usize,
    remaining: usize,
    /// The log weight of the latest tree.
    ceiling: f64,
}

impl<'a, T: Iterator<Item = Vec<Event>>> Ranked<'a, T> {
    /// The first `k` of `trees`, which gives all trees of `root`, the preferred one first. That
    /// tree must have been found within the limits, as nothing here is metered.
    pub(crate) fn new(
        tables: &'a Tables,
        chart: &'a Chart,
        root: Node,
        trees: T,
        k: usize,
    ) -> Self {
        Self {
            tables,
            chart,
            root,
            trees,
            preferred: Vec::new(),
            locals: Locals::default(),
            ranking: None,
            next_rank: 0,
            remaining: k,
            ceiling: f64::INFINITY,
        }
    }

    /// The next tree that weighs more than zero and is not the preferred one.
    fn next_heavy(&mut self) -> Option<Vec<Event>> {
        let Self { tables, chart, root, .. } = *self;
        let ranking = self.ranking.get_or_insert_with(|| {
            let mut viterbi = Viterbi::default();
            unmetered(|meter| viterbi.fill(tables, chart, root, meter));
            Ranking::new(viterbi, self.remaining.saturating_add(1))
        });
        let graph = &mut Graph::new(tables, chart, &mut self.locals);
        loop {
            let events = unmetered(|meter| ranking.events(graph, root, self.next_rank, meter))?;
            self.next_rank += 1;
            if events != self.preferred {
                return Some(events);
            }
        }
    }

    fn next_weightless(&mut self) -> Option<Vec<Event>> {
        self.trees.find(|events| log_weight(self.tables, events) == f64::NEG_INFINITY)
    }
}

impl<T: Iterator<Item = Vec<Event>>> Iterator for Ranked<'_, T> {
    type Item = (Vec<Event>, f64);

    fn next(&mut self) -> Option<Self::Item> {
        if self.remaining == 0 {
            return None;
        }
        let events = match self.ceiling {
            f64::INFINITY => self.trees.next().inspect(|events| self.preferred.clone_from(events)),
            f64::NEG_INFINITY => self.next_weightless(),
            _ => self.next_heavy().or_else(|| self.next_weightless()),
        }?;
        self.remaining -= 1;
        // Rounding must not make a tree that ties look heavier than the one before it.
        self.ceiling = self.ceiling.min(log_weight(self.tables, &events));
        Some((events, self.ceiling))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remaining))
    }
}

fn log_weight(tables: &Tables, events: &[Event]) -> f64 {
    events.iter().fold(0.0, |sum, event| match Meaning::of(event.code, &tables.names) {
        Meaning::Production(production) => sum + tables.weights.production(production),
        Meaning::Terminal(_) => sum,
    })
}
