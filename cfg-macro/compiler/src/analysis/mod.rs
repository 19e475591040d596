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
mod size;

#[doc(inline)]
pub use cfg_theory::analysis::{
    NonterminalSet, Shortest, cyclic, nullable, productive, reachable, useful,
};
pub use derives::derives;
pub use first_follow::{First, Follow};
pub use recursion::{left_recursive, unit_pairs};
pub use size::{is_empty, is_finite};
