//! Facts about a grammar.
//!
//! Each takes any grammar, and about linear time unless it says otherwise. Nothing recurses.
//!
//! ```
//! use cfg_compiler::analysis::{is_finite, left_recursive, nullable};
//! use cfg_compiler::grammar::Grammar;
//!
//! let grammar = Grammar::builder().rule("S", ["Sign S 0", "1"]).rule("Sign", ["-", ""]).build();
//! let sign = grammar.find_nonterminal("Sign").unwrap();
//! assert!(nullable(&grammar).iter().eq([sign]));
//! assert!(left_recursive(&grammar).contains(grammar.starts()[0]));
//! assert!(!is_finite(&grammar));
//! ```

mod derives;
mod first_follow;
mod recursion;
mod set;
mod shortest;
mod size;
mod useful;

pub use derives::derives;
pub use first_follow::{First, Follow};
pub use recursion::{cyclic, left_recursive, unit_pairs};
#[doc(hidden)]
pub use recursion::{left_edge, on_cycles};
pub use set::NonterminalSet;
pub use shortest::Shortest;
pub use size::{is_empty, is_finite};
#[doc(hidden)]
pub use useful::useful_productions;
pub use useful::{nullable, productive, reachable, useful};
