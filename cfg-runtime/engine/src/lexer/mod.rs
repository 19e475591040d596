//! The lexer: from input to tokens.
//!
//! Lexing is by maximal munch, but among only the tokens that the parser can take, as in Van Wyk
//! and Schwerdfeger's "Context-aware scanning for parsing extensible languages". A [`Scanner`] does
//! not know the parser's state. It offers the readings at a position, best first, until the parser
//! takes one. That is nearly always the first, which one run of the DFA finds.
//!
//! | Scanner | Reads |
//! |---|---|
//! | [`TextScanner`] | text and bytes |
//! | [`ContextScanner`] | the same, in a grammar with skip scopes or `layout` |
//! | `ModalScanner` | text, as the lexer of an ANTLR grammar does |
//! | [`TokenScanner`] | the user's own tokens |

mod budget;
mod comments;
mod context;
mod extended;
mod history;
mod layout;
mod matches;
#[cfg(feature = "antlr")]
pub mod modal;
mod readings;
mod scopes;
mod skips;
mod source;
mod source_map;
mod text;
mod tokens;
mod unknown;

pub use budget::Budget;
pub use context::ContextScanner;
#[cfg(not(feature = "antlr"))]
pub use context::ContextScanner as AnyScanner;
pub use history::Mark;
pub use layout::Layout;
#[cfg(feature = "antlr")]
pub use modal::{AnyScanner, ModalScanner};
pub use skips::SkipScanner;
pub use source::Source;
pub use source_map::SourceMap;
pub use text::{Lexer, TextScanner};
pub use tokens::TokenScanner;

use core::ops::Range;

use crate::Failure;
use crate::ids::ClassId;
use crate::limits::Limits;

/// A piece of input and the terminals that match it. Only the end of input is empty.
///
/// Its positions are the scanner's, which are the input's unless it has a [`SourceMap`].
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

    /// Whether `token` is `soft` and can have a shorter reading. After the parser takes such a token, it
    /// tries the later readings too, until it has taken one that is not soft.
    #[inline(always)]
    fn is_soft(&self, _token: Token) -> bool {
        false
    }

    /// Says that the input is only a prefix, so that its end closes no line and no block.
    fn leave_open(&mut self) {}

    /// The state of the layout, if there is one, after the token that was offered last.
    #[inline]
    fn layout(&self) -> Option<Mark<Layout>> {
        None
    }

    /// Has the next scan go on from a state that [`Scanner::layout`] gave, whatever was scanned
    /// since. After one such call, every scan needs one, and there is no source map.
    #[inline]
    fn resume(&mut self, _: Mark<Layout>) {}

    /// The span of the input that `start..end` of the tokens so far stands for.
    #[inline]
    fn span(&self, start: u32, end: u32) -> Range<usize> {
        start as usize..end as usize
    }

    /// The map from the positions of the tokens so far to the input's, if those can differ.
    #[inline(always)]
    fn source_map(&self) -> Option<SourceMap> {
        None
    }

    /// What it may still spend, if it can take more than linear time.
    #[inline(always)]
    fn budget(&mut self) -> Option<&mut Budget> {
        None
    }

    /// The scanner under `limits`. What it has offered then counts only if [`Scanner::check`] passes.
    #[inline(always)]
    fn limited(mut self, limits: Limits) -> Self
    where
        Self: Sized,
    {
        if let Some(budget) = self.budget() {
            *budget = Budget::new(limits);
        }
        self
    }

    /// Fails if the budget is spent.
    #[inline(always)]
    fn check(&mut self) -> Result<(), Failure> {
        self.budget().map_or(Ok(()), |budget| budget.check())
    }

    /// The `result` of parsing its tokens, if they count. A failure gets the input's positions.
    #[inline(always)]
    fn conclude<T>(&mut self, result: Result<T, Failure>) -> Result<T, Failure>
    where
        Self: Sized,
    {
        self.check()?;
        result.map_err(|failure| failure.in_source(self.source_map()))
    }
}
