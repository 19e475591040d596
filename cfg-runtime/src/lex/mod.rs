//! Input to tokens.

mod tokens;

pub use tokens::TokenScanner;

use crate::ids::ClassId;
use crate::tables::LexerTables;

/// A piece of input and the terminals that match it. Only the end of input is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Token {
    /// The terminals that match.
    pub class: ClassId,
    /// Where it starts in the input.
    pub start: u32,
    /// Where it ends in the input.
    pub end: u32,
}

/// Offers the readings of the input at a position, best first, until the parser takes one.
pub trait Scanner {
    /// The best reading at `position`, past any skipped text: of class [`ClassId::END`] at the end
    /// of the input, and [`ClassId::UNKNOWN`] where nothing matches.
    fn scan(&mut self, position: u32) -> Token;

    /// The next best reading after the parser refused one. It starts later if a skip came next.
    fn rescan(&mut self, refused: Token) -> Option<Token>;
}

/// The scanner for text and bytes.
#[derive(Debug)]
pub struct TextScanner<'a> {
    tables: &'a LexerTables,
    input: &'a [u8],
}

impl<'a> TextScanner<'a> {
    /// A scanner over `input`. It allocates nothing.
    #[inline(always)]
    #[must_use]
    pub fn new(tables: &'a LexerTables, input: &'a [u8]) -> Self {
        Self { tables, input }
    }
}

impl Scanner for TextScanner<'_> {
    fn scan(&mut self, _position: u32) -> Token {
        todo!("{:?} {:?}", self.tables, self.input)
    }

    fn rescan(&mut self, _refused: Token) -> Option<Token> {
        todo!()
    }
}
