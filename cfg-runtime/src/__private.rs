//! All that generated code names. It may change in any release.

pub use alloc::vec::Vec;

pub use crate::__if_forest as if_forest;
pub use crate::engine::ids::{EntryId, KindId, NonterminalId};
pub use crate::engine::lexer::{Scanner, TextScanner, TokenScanner};
pub use crate::engine::log::Event;
pub use crate::engine::tables::Tables;
pub use crate::results::action::*;
pub use crate::results::entry::*;
pub use crate::{Error, Forest, Parser, Tree};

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
