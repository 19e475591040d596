//! All that generated code names. It may change in any release.

pub use alloc::vec::Vec;

pub use crate::__expect_runtime as expect_runtime;
pub use crate::__if_forest as if_forest;
pub use crate::results::action::*;
pub use crate::results::entry::*;
pub use crate::results::lexeme::{Lexeme, Locate, locate, span_of};
pub use crate::results::tree::{skipped::comments, view};
pub use crate::{__view_enum as view_enum, __view_struct as view_struct, __visitor as visitor};
pub use crate::{Child, Error, Forest, Leaf, Node, Parser, Skipped, Tree};
pub use cfg_engine::ids::{EntryId, KindId, NonterminalId};
#[cfg(feature = "antlr")]
pub use cfg_engine::lexer::ModalScanner;
pub use cfg_engine::lexer::{AnyScanner, ContextScanner, Scanner, TextScanner, TokenScanner};
pub use cfg_engine::log::Event;
pub use cfg_engine::tables::Tables;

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

/// The version of this crate.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Changes whenever the tables or the code that is generated around them do, even within a version.
/// A test of the code generator computes it, and rewrites it here and below.
pub const FINGERPRINT: &str = "1f344052ec1da625";

/// Refuses the output of `cfg-cyk expand` if it was made for another runtime. Its name and its
/// arguments must never change. A macro speaks up before any name that has changed since.
#[doc(hidden)]
#[macro_export]
macro_rules! __expect_runtime {
    ($version:literal, "1f344052ec1da625") => {
        const _: () = ::core::assert!(
            $crate::__private::is_version($version),
            $crate::__expect_runtime!(@message $version)
        );
    };
    ($version:literal, $fingerprint:literal) => {
        ::core::compile_error!($crate::__expect_runtime!(@message $version));
    };
    (@message $version:literal) => {
        ::core::concat!(
            "this parser was expanded for another version of cfg-runtime (", $version,
            ", as it was then); run `cfg-cyk expand` again with the command that matches your ",
            "cfg-runtime, or depend on exactly the version that it was expanded for",
        )
    };
}

/// Whether `version` is this crate's.
#[inline]
#[must_use]
pub const fn is_version(version: &str) -> bool {
    let (mut one, mut other) = (version.as_bytes(), VERSION.as_bytes());
    while let ([first, rest @ ..], [second, others @ ..]) = (one, other) {
        if *first != *second {
            return false;
        }
        (one, other) = (rest, others);
    }
    one.is_empty() && other.is_empty()
}
