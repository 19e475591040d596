//! Sentences made from a grammar.
//!
//! A [`census`] counts the derivations of each length. From it, [`sample`] draws terminals and
//! [`words`] lists sequences of classes. [`spell`] gives each a text, and [`join`] makes of those
//! one input that is read back as the same tokens.

mod census;
mod condensed;
mod join;
mod magnitude;
mod paths;
mod random;
mod sample;
mod sentences;
mod spell;
mod words;

pub use sample::Samples;
pub use sentences::Sentences;
pub(crate) use spell::Speller;
