//! The heaviest trees, with or without weights.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;

use super::derivations::Derivations;
use super::query::{Packed, Query};
use crate::graph::{Graph, Node};
use crate::limits::{Exceeded, Meter};
use crate::log::Event;
use crate::tables::Tables;
use crate::weights::Ranked;

pub(super) enum Ranks<'f> {
    /// All trees weigh 1, so any order is by weight.
    Unweighted { derivations: Box<Derivations>, remaining: usize },
    Weighted {
        ranked: Box<Ranked<'f, AllTrees<'f>>>,
        exceeded: Rc<Cell<Option<Exceeded>>>,
        /// The size of the trees given so far. What the ranking holds grows no faster.
        bytes: usize,
    },
}

impl<'f> Ranks<'f> {
    pub(super) fn new(tables: &'f Tables, packed: &'f Packed, k: usize) -> Self {
        let derivations = Derivations::new(&packed.preferred);
        if !tables.weights.is_weighted() {
            return Self::Unweighted { derivations: Box::new(derivations), remaining: k };
        }
        let exceeded = Rc::default();
        let query = Query::new(tables, packed);
        let trees = AllTrees { query, derivations, exceeded: Rc::clone(&exceeded) };
        let ranked = Box::new(Ranked::new(tables, &packed.chart, packed.root, trees, k));
        Self::Weighted { ranked, exceeded, bytes: 0 }
    }

    /// The events and the log weight of the next tree.
    pub(super) fn next(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<Option<(Vec<Event>, f64)>, Exceeded> {
        match self {
            Self::Unweighted { remaining: 0, .. } => Ok(None),
            Self::Unweighted { derivations, remaining } => {
                *remaining -= 1;
                Ok(derivations.next(graph, root, meter)?.map(|events| (events, 0.0)))
            }
            Self::Weighted { ranked, exceeded, bytes } => {
                let Some((events, log_weight)) = ranked.next() else {
                    return exceeded.get().map_or(Ok(None), Err);
                };
                *bytes += size_of_val(&events[..]);
                meter.spend(events.len() as u64)?;
                meter.hold(graph.bytes() + *bytes)?;
                Ok(Some((events, log_weight)))
            }
        }
    }
}

/// Where the ranking gets the preferred tree, and the trees that weigh nothing.
pub(super) struct AllTrees<'f> {
    query: Query<'f>,
    derivations: Derivations,
    exceeded: Rc<Cell<Option<Exceeded>>>,
}

impl Iterator for AllTrees<'_> {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Self::Item> {
        let events =
            self.query.next(|graph, root, meter| self.derivations.next(graph, root, meter));
        self.exceeded.set(self.query.exceeded);
        events
    }
}
