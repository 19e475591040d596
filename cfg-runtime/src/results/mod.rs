//! The middle layer: what the engine's log and chart mean to the user.
//!
//! A `parser` runs the engine for an [`entry`] point. A log becomes a `tree`, or a value through
//! the user's [`action`]s. A chart is read as the `graph` of all derivations, on which `weights`
//! and the `forest` work. A failure becomes an `error`.

pub mod action;
pub mod entry;
pub(crate) mod error;
pub(crate) mod forest;
pub(crate) mod graph;
pub(crate) mod input;
pub(crate) mod lexeme;
pub(crate) mod parser;
pub(crate) mod tree;
mod weights;
