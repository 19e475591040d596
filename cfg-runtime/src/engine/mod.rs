//! The lowest layer: from input to a chart, or to the log of one derivation.
//!
//! The [`lexer`] offers tokens, and the `driver` parses them with the [`tables`]: by an LR
//! automaton for as long as that has one action, and on a `chart` for as long as a conflict lasts.
//! What it finds goes to the [`log`]. Nothing here knows the user's types, or words an error.

pub(crate) mod chart;
mod cursor;
mod driver;
mod failure;
pub mod ids;
pub mod lexer;
pub(crate) mod limits;
pub mod log;
pub mod tables;

pub use chart::Kernel;
pub(crate) use cursor::Cursor;
pub(crate) use driver::{Choose, Engine};
pub(crate) use failure::Failure;
