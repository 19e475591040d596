//! Transformations beyond Chomsky normal form: Greibach normal form and its parts, inlining, and
//! the regular operations on languages.
//!
//! Those that keep the language are passes like the ones in [`normalize`](crate::normalize), and
//! chain with them.

mod combine;
mod greibach;
mod inline;
mod left_corner;
mod substitute;

pub use combine::{concatenation, star, union};
pub use greibach::{greibach, greibach_by_left_corners, is_greibach};
pub use inline::inline;
pub use left_corner::{left_corner, left_to_right_recursion};
pub use substitute::substitute_leading;
