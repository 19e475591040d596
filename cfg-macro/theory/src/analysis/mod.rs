//! The facts about a grammar that compiling it needs. `cfg_compiler::analysis` has these and more.
//!
//! Each takes any grammar, and about linear time. Nothing recurses.

mod first_follow;
mod recursion;
mod set;
mod shortest;
mod useful;

pub use first_follow::{first_sets, follow_sets};
pub use recursion::{cyclic, left_edge, on_cycles};
pub use set::NonterminalSet;
pub use shortest::Shortest;
pub use useful::{nullable, productive, reachable, useful, useful_productions};
pub(crate) use useful::{nullable_witnesses, witnesses};
