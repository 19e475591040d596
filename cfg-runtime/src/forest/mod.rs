//! Every tree of an input, recovered from the chart and the provenance.
//!
//! This module sits above [`crate::graph`] and [`crate::weights`]. With weights, the preferred tree
//! is chosen among the edges that a filter, `FnMut(Node, Edge) -> bool`, finds to attain their
//! node's best weight.

use crate::chart::{Cell, Chart};
use crate::ids::NonterminalId;
use crate::limits::{Exceeded, Meter};
use crate::log::Log;
use crate::tables::Tables;

/// Finds preferred trees, and keeps its buffers between calls on the same tables.
#[derive(Debug, Default)]
pub(crate) struct Chooser {}

impl Chooser {
    /// Logs the preferred tree of `root` over `cell`. The root is a start nonterminal over all
    /// tokens, of which there may be none, or the left half of a pair.
    pub(crate) fn log_preferred(
        &mut self,
        _tables: &Tables,
        _chart: &Chart,
        _root: NonterminalId,
        _cell: Cell,
        _log: &mut Log,
        _meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        todo!()
    }
}
