//! The lowest layer: from input to a chart, or to the log of one derivation.
//!
//! The [`lexer`] offers tokens, and the `driver` parses them with the [`tables`], by the cheapest of
//! three methods that will do: the LR table for as long as it has one action, `glr` at a conflict,
//! and a `chart` where the input is highly ambiguous. What they find goes to the [`log`]. Nothing
//! here knows the user's types, or words an error.

pub(crate) mod chart;
pub mod closure;
mod cursor;
mod driver;
mod failure;
mod glr;
pub mod ids;
pub mod lexer;
pub(crate) mod limits;
pub mod log;
mod progress;
pub mod tables;

pub use chart::Kernel;
pub(crate) use cursor::Cursor;
pub(crate) use driver::{Choose, Engine};
pub(crate) use failure::Failure;
pub(crate) use glr::Lr0;
pub use progress::Detour;
