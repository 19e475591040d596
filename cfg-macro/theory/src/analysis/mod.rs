//! The facts about a grammar that compiling it needs. `cfg_compiler::analysis` has these and more.
//!
//! Each takes any grammar, and about linear time. Nothing recurses.

mod recursion;
mod set;
mod shortest;
mod useful;

pub use recursion::{cyclic, left_edge, on_cycles};
pub use set::NonterminalSet;
pub use shortest::Shortest;
pub use useful::{nullable, productive, reachable, useful, useful_productions};
