//! The run-time half of `cfg-cyk`. Depend on that crate, which re-exports this one.
#![no_std]
#![warn(missing_debug_implementations)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod action;
#[doc(hidden)]
pub mod bits;
mod chart;
mod complete;
mod cyk_table;
mod engine;
#[doc(hidden)]
pub mod entry;
mod error;
mod expected;
mod find;
mod forest;
mod generate;
mod graph;
#[doc(hidden)]
pub mod ids;
mod input;
#[doc(hidden)]
pub mod lex;
mod limits;
#[doc(hidden)]
pub mod log;
mod parser;
mod repair;
#[doc(hidden)]
pub mod scc;
#[doc(hidden)]
pub mod tables;
mod tree;
mod weights;

pub use chart::Kernel;
pub use complete::{Completion, NextToken};
pub use cyk_table::CykTable;
#[doc(inline)]
pub use entry::{Entry, Kind, Loaded, Reads, WithContext};
pub use error::{Error, ErrorKind, Spanned};
pub use find::Matches;
pub use forest::{Ambiguities, Ambiguity, Forest, Trees};
#[cfg(feature = "forest")]
pub use forest::{BestTrees, Count};
pub use generate::{Samples, Sentences};
#[doc(inline)]
pub use ids::KindId;
pub use input::{Input, Text};
pub use limits::Limits;
pub use parser::Parser;
pub use repair::{Edit, EditKind, Repair};
pub use tree::{Child, Derivation, Leaf, Node, SententialForm, Tree, Visit};
