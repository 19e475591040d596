//! Surface grammar to plain grammar: names, parameters, repetition, precedence and values.

mod program;
mod types;

pub use program::*;
pub use types::{Spelling, Type, TypeId, Types};
