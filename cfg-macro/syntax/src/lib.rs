//! A part of `cfg-compiler`. Depend on that crate: nothing here is stable.
//!
//! [`notation`] parses cfg-cyk's own notation and [`import`] the other formats. Both give a
//! [`surface`] grammar, which is the grammar as it was written, and report a [`diagnostic`] for
//! each fault. [`rust`] reads the types, patterns and actions in it. This crate knows no grammar
//! theory, so it builds beside `cfg-theory`.

pub mod diagnostic;
pub mod import;
pub mod notation;
pub mod rust;
pub mod surface;
