//! The types that a grammar can read.

use alloc::borrow::ToOwned;
use core::fmt::{self, Write};
use core::ops::Range;

use crate::engine::tables::{LexerTables, Unit};

/// What a grammar reads: `str`, `[u8]`, or a slice of the user's tokens.
pub trait Input: sealed::Sealed {
    /// Its length in bytes or tokens.
    #[doc(hidden)]
    fn length(&self) -> usize;

    /// The part of it under `span`.
    #[doc(hidden)]
    fn slice(&self, span: Range<usize>) -> &Self;

    /// Its bytes, if it is `str` or `[u8]`.
    #[doc(hidden)]
    fn raw_bytes(&self) -> Option<&[u8]>;
}

impl Input for str {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn slice(&self, span: Range<usize>) -> &Self {
        &self[span]
    }

    fn raw_bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl<T> Input for [T] {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn slice(&self, span: Range<usize>) -> &Self {
        &self[span]
    }

    fn raw_bytes(&self) -> Option<&[u8]> {
        castaway::cast!(self, &[u8]).ok()
    }
}

/// An [`Input`] that a grammar can also write: `str` or `[u8]`.
pub trait Text: Input + ToOwned {
    /// These bytes, if they are one.
    #[doc(hidden)]
    fn from_raw_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Text for str {
    fn from_raw_bytes(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }
}

impl Text for [u8] {
    fn from_raw_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

/// The bytes of `input`, unless `tables` read it as the user's tokens.
pub(crate) fn text_of<'a, I: ?Sized + Input>(
    tables: &LexerTables,
    input: &'a I,
) -> Option<&'a [u8]> {
    input.raw_bytes().filter(|_| tables.unit() != Unit::Token)
}

/// Displays as `{:?}` shows a `str`, with `\xNN` for each byte that is not UTF-8.
pub(crate) struct Quoted<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\'' => f.write_char(character)?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_char('"')
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl<T> Sealed for [T] {}
}
