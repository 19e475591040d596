//! Semiring parsing over a finished chart (Goodman, "Semiring Parsing", 1999).
//!
//! Recognition is Boolean, and weights are added afterwards, so the kernels know nothing of them.
//! [`scores`] evaluates the chart in any [`semiring`].
//!
//! - [`Viterbi`] uses the Viterbi semiring to tell which edges the heaviest trees use.
//! - `inside` uses the inside semiring to add up the weights of all trees.
//! - `BestFirst` lists trees, heaviest first. It alone may be used for a grammar without weights.
//!
//! Every function here is generic or `#[inline]`, so code is generated only where it is called.

#[cfg(feature = "forest")]
mod best_first;
mod dense;
#[cfg(feature = "forest")]
mod inside;
#[cfg(feature = "forest")]
mod k_best;
mod scores;
mod semiring;
mod viterbi;

#[cfg(feature = "forest")]
pub(crate) use best_first::{BestFirst, log_weight};
#[cfg(feature = "forest")]
pub(crate) use inside::inside;
pub(crate) use viterbi::Viterbi;
