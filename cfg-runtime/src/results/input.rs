//! The types that a grammar can read, and an input together with its grammar.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::Range;

use crate::results::lexeme::{Lexeme, Locate, span_of};
use cfg_engine::tables::{Tables, Unit};

/// What a grammar reads: `str`, `[u8]`, or a slice of the user's tokens. It is sealed.
pub trait Input: sealed::Sealed {
    /// Its length in bytes or tokens.
    #[doc(hidden)]
    fn length(&self) -> usize;

    /// The part of it under `span`.
    #[doc(hidden)]
    fn slice(&self, span: Range<usize>) -> &Self;
}

impl Input for str {
    #[inline(always)]
    fn length(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn slice(&self, span: Range<usize>) -> &Self {
        match self.get(span.clone()) {
            Some(text) => text,
            None => whole_characters(self, span),
        }
    }
}

/// A loaded grammar over bytes may cut a `str` inside a character. The character then goes to the
/// span in which it begins, so that neighbouring spans still tile the text.
#[cold]
fn whole_characters(text: &str, span: Range<usize>) -> &str {
    let boundary = |mut at: usize| {
        while at < text.len() && !text.is_char_boundary(at) {
            at += 1;
        }
        at
    };
    &text[boundary(span.start)..boundary(span.end)]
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

/// An input and the tables that read it: all that a tree, a forest or an error refers to.
pub(crate) struct Document<'a, I: ?Sized> {
    pub(crate) tables: &'a Tables,
    pub(crate) input: &'a I,
    /// The bytes of `input`, unless it is the user's own tokens. Generic code cannot tell `[u8]`
    /// from any other slice, so the entry point says.
    pub(crate) text: Option<&'a [u8]>,
    /// If `input` is lexemes: those without their tokens. Holding the entry point's [`Locate`] instead
    /// would make trees and forests invariant in `I`.
    pub(crate) lexemes: Option<Vec<Lexeme<'a, ()>>>,
}

impl<'a, I: ?Sized> Document<'a, I> {
    pub(crate) fn new(
        tables: &'a Tables,
        input: &'a I,
        text: Option<&'a [u8]>,
        locate: Locate<I>,
    ) -> Self {
        let text = if tables.lexer.unit() == Unit::Token { None } else { text };
        Self { tables, input, text, lexemes: locate.map(|locate| locate(input)) }
    }

    /// The span that users see for these indices of the input.
    pub(crate) fn span(&self, indices: Range<usize>) -> Range<usize> {
        match &self.lexemes {
            Some(lexemes) => span_of(lexemes, indices),
            None => indices,
        }
    }
}

impl<I: ?Sized> Clone for Document<'_, I> {
    fn clone(&self) -> Self {
        Self { lexemes: self.lexemes.clone(), ..*self }
    }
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
