//! Why a parse ended early, before that is put into words.

use core::ops::Range;

use crate::chart::Expected;
use crate::ids::BodyId;
use crate::lexer::Token;
use crate::limits::{Exceeded, MAX_INPUT_LEN, check_length, max_input_len};
use crate::tables::LexerTables;

#[derive(Debug)]
pub enum Failure {
    /// No sentence goes on with `found`.
    Syntax {
        found: Token,
        expected: Expected,
        /// At the end of the input: the phrase that it ends in.
        unclosed: Option<Unclosed>,
    },
    Limit {
        position: u32,
        exceeded: Exceeded,
        /// The pair that crowded the chart, if one did, and where its earliest item starts.
        crowded: Option<(BodyId, u32)>,
    },
}

/// A phrase that the input ends in.
#[derive(Clone, Copy, Debug)]
pub struct Unclosed {
    pub start: u32,
    /// Whether it lacks just its closing bracket.
    pub is_bracket: bool,
}

impl Unclosed {
    /// The one to report: the innermost bracket, or else the outermost phrase.
    fn or(self, other: Self) -> Self {
        let is_better = match (self.is_bracket, other.is_bracket) {
            (true, true) => self.start > other.start,
            (false, false) => self.start < other.start,
            (is_bracket, _) => is_bracket,
        };
        if is_better { self } else { other }
    }
}

impl Failure {
    /// The failure of two parses of the same tokens together.
    pub(crate) fn or(mut self, other: Self) -> Self {
        match (&mut self, other) {
            (
                Self::Syntax { expected, unclosed, .. },
                Self::Syntax { expected: more, unclosed: other_unclosed, .. },
            ) => {
                expected.add(more);
                if let Some(other) = other_unclosed {
                    *unclosed = Some(other.or(unclosed.unwrap_or(other)));
                }
                self
            }
            (Self::Limit { .. }, _) => self,
            (_, limit) => limit,
        }
    }
    /// The failure with each `start..end` in it moved to its `span`.
    pub fn moved(mut self, span: impl Fn(u32, u32) -> Range<u32>) -> Self {
        let place = |position: &mut u32| *position = span(*position, *position).start;
        match &mut self {
            Self::Syntax { found, unclosed, .. } => {
                Range { start: found.start, end: found.end } = span(found.start, found.end);
                unclosed.iter_mut().for_each(|unclosed| place(&mut unclosed.start));
            }
            Self::Limit { position, crowded, .. } => {
                place(position);
                crowded.iter_mut().for_each(|(_, start)| place(start));
            }
        }
        self
    }

    pub fn limit_at(token: Token) -> impl Fn(Exceeded) -> Self {
        move |exceeded| Self::Limit { position: token.start, exceeded, crowded: None }
    }

    /// Fails if so many positions do not fit in 32 bits.
    #[inline]
    pub fn check_length(length: usize) -> Result<(), Self> {
        check_length(length, MAX_INPUT_LEN).map_err(Self::limit_at(Token::default()))
    }

    /// The same for an input that `lexer` is to read.
    #[inline]
    pub fn check_input(lexer: &LexerTables, length: usize) -> Result<(), Self> {
        check_length(length, max_input_len(lexer)).map_err(Self::limit_at(Token::default()))
    }
}
