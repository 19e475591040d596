//! What a forest stores, and the state of one query on it.
//!
//! A query has its own caches and meter, so the forest is never mutated and can be shared.

use alloc::vec::Vec;

use crate::results::error::{Error, Locator};
use crate::results::graph::{Edge, Graph, Node, Scratch};
use crate::results::input::{Document, Input};
use cfg_engine::chart::Chart;
use cfg_engine::lexer::SourceMap;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::Event;
use cfg_engine::tables::Tables;

/// The error of a query that ran into a limit.
pub(super) fn limit_error<I: ?Sized + Input>(
    document: &Document<'_, I>,
    exceeded: Exceeded,
) -> Error {
    Locator::new(document).limit(0, &exceeded)
}

/// All derivations of an input.
#[derive(Default)]
pub(super) struct PackedForest {
    /// The events of the tree, if it was found to be the only one. There is then no chart.
    pub(super) only_tree: Option<Vec<Event>>,
    pub(super) chart: Chart,
    pub(super) root: Node,
    /// From the positions of the scanner to the input's, if those differ.
    pub(super) source_map: Option<SourceMap>,
    /// What filling the chart cost. Each query goes on from there.
    pub(super) meter: Meter,
    /// The edges of the preferred tree if the grammar has weights, else none.
    pub(super) preferred: Vec<Edge>,
}

/// One query on a forest, answered at once or item by item.
pub(super) struct Query<'f> {
    tables: &'f Tables,
    pub(super) packed: &'f PackedForest,
    only_tree: Option<&'f [Event]>,
    scratch: Scratch,
    meter: Meter,
    is_over: bool,
    /// The limit that cut the answer short.
    pub(super) exceeded: Option<Exceeded>,
}

impl<'f> Query<'f> {
    #[inline]
    pub(super) fn new(tables: &'f Tables, packed: &'f PackedForest) -> Self {
        let (scratch, meter) = (Scratch::default(), packed.meter.clone());
        let only_tree = packed.only_tree.as_deref();
        let is_over = only_tree.is_some();
        Self { tables, packed, only_tree, scratch, meter, is_over, exceeded: None }
    }

    /// The events of the only tree, the first time that they are asked for.
    #[inline]
    pub(super) fn take_only_tree(&mut self) -> Option<Vec<Event>> {
        self.only_tree.take().map(<[Event]>::to_vec)
    }

    /// Hands `work` the graph, its root and the meter.
    pub(super) fn run<T>(&mut self, work: impl FnOnce(&mut Graph<'_>, Node, &mut Meter) -> T) -> T {
        let mut graph = Graph::new(self.tables, &self.packed.chart, &mut self.scratch);
        work(&mut graph, self.packed.root, &mut self.meter)
    }

    /// The next part of the answer. Once `find` gives none or meets a limit, it is not run again.
    pub(super) fn next<T>(
        &mut self,
        find: impl FnOnce(&mut Graph<'_>, Node, &mut Meter) -> Result<Option<T>, Exceeded>,
    ) -> Option<T> {
        if self.is_over {
            return None;
        }
        let found = self.run(find).inspect_err(|&exceeded| self.exceeded = Some(exceeded));
        let found = found.ok().flatten();
        self.is_over = found.is_none();
        found
    }
}
