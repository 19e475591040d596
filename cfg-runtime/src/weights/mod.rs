//! The weight of the best derivation, or of all, of each item in a chart.
//!
//! To keep a search to the best trees, [`Scores::reset`] a `Scores<Best>` on the chart, and follow
//! an edge only if [`Best::ties`] holds between the score of its node and the product of its
//! production's weight and its children's scores. If the root's score is zero then all trees tie,
//! whatever their subtrees weigh, so every edge must be followed.

mod score;
mod scores;

pub(crate) use score::{Best, Score};
pub(crate) use scores::Scores;
