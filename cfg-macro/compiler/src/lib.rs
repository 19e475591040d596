//! Context-free grammars: readers, analyses, certified normal forms, and the tables of `cfg-cyk`.
//!
//! To parse with a grammar that is known at compile time, depend on `cfg-cyk` alone. This crate is
//! for grammars that a program reads, builds or studies at run time.
//!
//! ```
//! use cfg_compiler::{analysis, load, normalize};
//!
//! let dyck = load::text(r#"S = "(" S ")" S | ();"#)?;
//! assert!(dyck.parser().recognize("(())").is_ok());
//! assert!(!analysis::is_finite(dyck.grammar()));
//! assert!(normalize::is_chomsky(normalize::chomsky(dyck.grammar())?.grammar()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`load`] reads a grammar, [`grammar`] builds one, and [`Compiled`] makes its parser. Parsers,
//! trees and errors are the types of `cfg-cyk`. Depend on that crate too to name them, or to count
//! and rank trees, which takes its `forest` feature.
//!
//! What these pages do not show is there for the macro and the command line, and may change in any
//! release.
#![warn(missing_debug_implementations)]

pub mod analysis;
pub mod load;
pub mod normalize;
pub mod transform;

#[doc(inline)]
pub use cfg_theory::{CompileError, Compiled, ambiguity, certificate, grammar};
#[doc(hidden)]
pub use {
    cfg_driver::emit,
    cfg_lower as lower,
    cfg_syntax::{diagnostic, import, notation, rust, surface},
    cfg_theory::{plain, tables},
};
