//! Weights over a chart. Only [`Ranked`] may be used for a grammar without weights.
//!
//! - [`Viterbi`] tells which edges of the graph the heaviest trees use.
//! - [`Ranked`] lists trees, heaviest first.
//! - [`inside`] adds up the weights of all trees.

mod dense;
#[cfg(feature = "forest")]
mod ranked;
#[cfg(feature = "forest")]
mod ranking;
mod score;
mod scores;
#[cfg(feature = "forest")]
mod total;
mod viterbi;

#[cfg(feature = "forest")]
pub(crate) use ranked::Ranked;
#[cfg(feature = "forest")]
pub(crate) use total::inside;
pub(crate) use viterbi::Viterbi;
