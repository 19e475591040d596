//! A part of `cfg-compiler`. Depend on that crate: nothing here is stable but what it shows.
//!
//! [`load`] drives a grammar from source to checked tables. On the way `cfg-lower` removes its sugar,
//! and afterwards [`emit`] writes its Rust.

extern crate proc_macro;

pub mod emit;
pub mod load;
