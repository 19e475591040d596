//! Any context-free grammar, parsed by CYK.
#![no_std]

pub use cfg_runtime::*;
