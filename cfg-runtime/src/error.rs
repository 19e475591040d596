//! Why a parse failed.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::input::Input;
use crate::lex::Token;
use crate::limits::Exceeded;
use crate::tables::Tables;

/// Why a parse failed.
#[derive(Debug)]
pub struct Error(());

impl Error {
    /// The action of the alternative over `span` failed, saying `message`. `source` is its error
    /// value, if that can be kept.
    #[doc(hidden)]
    pub fn action<I: ?Sized + Input>(
        _tables: &Tables,
        _input: &I,
        _span: Range<usize>,
        _message: String,
        _source: Option<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        Self(())
    }

    /// The parser cannot take `found`. `expected` is what it could, by name, sorted.
    pub(crate) fn syntax<I: ?Sized + Input>(
        _tables: &Tables,
        _input: &I,
        _found: Token,
        _expected: Vec<String>,
    ) -> Self {
        Self(())
    }

    /// The parser ran into a limit at `position`.
    pub(crate) fn limit<I: ?Sized + Input>(
        _tables: &Tables,
        _input: &I,
        _position: u32,
        _exceeded: Exceeded,
    ) -> Self {
        Self(())
    }
}
