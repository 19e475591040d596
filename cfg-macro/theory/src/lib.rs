//! A part of `cfg-compiler`. Depend on that crate: only what it documents is stable.
//!
//! From a [`plain`] grammar to its [`Compiled`] form: [`normalize`] gives the Chomsky normal form,
//! [`tables`] lays that out for the runtime, and [`certificate`] checks the result. This crate
//! reads no notation and no Rust syntax, so it builds beside `syn`.

pub mod ambiguity;
pub mod analysis;
pub mod bits;
pub mod certificate;
mod compile;
mod display;
pub mod grammar;
pub mod normalize;
pub mod plain;
pub mod tables;

pub use compile::{CompileError, Compiled};
