//! Any context-free grammar, parsed by CYK.
#![no_std]

extern crate alloc;

pub use cfg_macro::grammar;
#[doc(inline)]
pub use cfg_runtime::entry::WithContext;
pub use cfg_runtime::*;

/// All that generated code names. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[doc(hidden)]
    pub use {
        crate::__if_forest as if_forest,
        alloc::vec::Vec,
        cfg_runtime::action::*,
        cfg_runtime::entry::*,
        cfg_runtime::ids::{EntryId, KindId, NonterminalId},
        cfg_runtime::lex::{Scanner, TextScanner, TokenScanner},
        cfg_runtime::log::Event,
        cfg_runtime::tables::Tables,
        cfg_runtime::*,
    };
}

/// Keeps its items if the `forest` feature is on, which generated code cannot ask by itself.
#[cfg(feature = "forest")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_forest {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "forest"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_forest {
    ($($items:tt)*) => {};
}
