//! Facts about a grammar.

mod first_follow;
mod recursion;
mod set;
mod useful;

pub use first_follow::{First, Follow};
pub use recursion::{cyclic, left_recursive};
pub use set::NonterminalSet;
pub use useful::{nullable, productive, reachable, useful};
