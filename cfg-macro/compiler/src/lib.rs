//! Context-free grammars: readers, analyses, certified normal forms, and the tables of `cfg-cyk`.

pub mod ambiguity;
pub mod analysis;
#[doc(hidden)]
pub mod bits;
pub mod certificate;
mod compile;
pub mod diagnostic;
pub mod grammar;
pub mod import;
pub mod load;
#[doc(hidden)]
pub mod lower;
pub mod normalize;
#[doc(hidden)]
pub mod plain;
#[doc(hidden)]
pub mod surface;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;
pub mod transform;

pub use compile::{CompileError, Compiled};
