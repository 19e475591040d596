//! Sentences generated from a grammar.
//!
//! [`counts`] has the number of derivations of each length in the [`condensed`] grammar. From
//! those, [`sample`] draws a sequence of terminals, and [`words`] enumerates sequences of token
//! classes. [`spell`] gives each token a text, and [`join`] makes of the texts one input that the
//! lexer reads back as the same tokens.

mod condensed;
mod counts;
mod join;
mod magnitude;
mod paths;
mod random;
mod sample;
mod sentences;
mod spell;
mod words;

pub(crate) use join::leaves;
pub use sample::Samples;
pub use sentences::Sentences;
pub(crate) use spell::{Separator, Speller, Spelling};
