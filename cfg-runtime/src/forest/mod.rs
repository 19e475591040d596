//! Every tree of an input, recovered from the chart and the provenance.
//!
//! This module sits above [`crate::graph`] and [`crate::weights`]. With weights, the preferred tree
//! is chosen among the edges that a filter, `FnMut(Node, Edge) -> bool`, finds to attain their
//! node's best weight.

mod preferred;

pub(crate) use preferred::Chooser;
