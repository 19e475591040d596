//! A part of `cfg-compiler`. Depend on that crate: only what it documents is stable.
//!
//! [`load`] drives a grammar from source to checked tables. On the way `cfg-lower` removes its
//! sugar, and afterwards [`emit`] writes its Rust.

extern crate proc_macro;

pub mod emit;
pub mod load;
