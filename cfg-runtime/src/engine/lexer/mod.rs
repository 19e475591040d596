//! Input to tokens.

mod comments;
mod matches;
mod readings;
mod source;
mod text;
mod tokens;
mod unknown;

pub(crate) use source::Source;
pub use text::{Lexer, TextScanner};
pub use tokens::TokenScanner;

use crate::engine::ids::ClassId;

/// A piece of input and the terminals that match it. Only the end of input is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Token {
    /// The terminals that match.
    pub class: ClassId,
    /// Where it starts in the input.
    pub start: u32,
    /// Where it ends in the input.
    pub end: u32,
}

impl Token {
    #[inline(always)]
    fn new(class: ClassId, start: usize, end: usize) -> Self {
        Self { class, start: start as u32, end: end as u32 }
    }
}

/// Offers the readings of the input at a position, best first, until the parser takes one.
pub trait Scanner {
    /// The best reading at `position`, past any skipped text: of class [`ClassId::END`] at the end
    /// of the input, and [`ClassId::UNKNOWN`] where nothing matches.
    fn scan(&mut self, position: u32) -> Token;

    /// As `scan` at the end of `taken`, which the parser has taken. It may leave out readings that
    /// cannot follow that token.
    #[inline(always)]
    fn scan_after(&mut self, taken: Token) -> Token {
        self.scan(taken.end)
    }

    /// The next best reading after the parser refused one. It starts later if a skip came next.
    fn rescan(&mut self, refused: Token) -> Option<Token>;

    /// Whether `token` is `soft` and has a shorter reading. After the parser takes such a token, it
    /// tries the later readings too, until it has taken one that is not soft.
    #[inline(always)]
    fn is_soft(&self, _token: Token) -> bool {
        false
    }
}
