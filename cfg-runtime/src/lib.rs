//! The run-time half of `cfg-cyk`. Depend on that crate, which re-exports this one, unless your
//! parser is the output of `cfg-cyk expand`, which needs this crate alone.
#![no_std]
#![warn(missing_debug_implementations)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each layer uses only those before it. The first is `cfg-engine`, re-exported for `cfg-cli`.
#[doc(hidden)]
pub use cfg_engine::{self as engine, __define_ids, util};

mod results;

mod tools;

#[doc(hidden)]
pub mod __private;

#[doc(inline)]
pub use {
    cfg_engine::ids::KindId,
    cfg_engine::limits::Limits,
    results::entry::{Entry, Kind, Loaded, Reads, WithContext},
    results::error::{Error, ErrorKind, Spanned},
    results::forest::{Ambiguities, Ambiguity, Forest, Trees},
    results::input::{Input, Text},
    results::lexeme::Lexeme,
    results::parser::Parser,
    results::tree::{Child, Derivation, Leaf, Node, SententialForm, Skipped, Tree, Visit},
    tools::complete::{Completion, NextToken},
    tools::cyk_table::CykTable,
    tools::find::Matches,
    tools::generate::{Samples, Sentences},
    tools::repair::{Edit, EditKind, Repair},
};

#[cfg(feature = "forest")]
#[doc(inline)]
pub use results::forest::{BestTrees, Count};

#[doc(hidden)]
pub use cfg_engine::Kernel;
