//! A part of `cfg-runtime`. Depend on `cfg-cyk`: only what it re-exports is stable.
//!
//! The lowest layer: from input to a chart, or to the log of one derivation.
//!
//! The [`lexer`] offers tokens, and the `driver` parses them with the [`tables`], by the cheapest
//! of three methods that will do: the LR table for as long as it has one action, `glr` at a
//! conflict, and a `chart` where the input is highly ambiguous. What they find goes to the [`log`].
//! Nothing here knows the user's types, or formats an error message.
//!
//! It is a crate of its own so that rustc compiles it while it type-checks the layers above.
#![no_std]
#![allow(
    missing_docs,
    reason = "all that is public here is so only for `cfg-runtime` and the compiler"
)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod chart;
pub mod closure;
mod cursor;
mod driver;
mod failure;
mod glr;
pub mod ids;
pub mod lexer;
pub mod limits;
pub mod log;
mod progress;
pub mod tables;
pub mod util;

pub use chart::Kernel;
pub use cursor::Cursor;
pub use driver::{Choose, Engine};
pub use failure::{Failure, Unclosed};
pub use glr::Lr0;
pub use progress::Detour;
