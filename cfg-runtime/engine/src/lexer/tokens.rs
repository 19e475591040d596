//! The scanner for the user's own tokens.

use super::{Scanner, Token};
use crate::ids::ClassId;
use crate::tables::LexerTables;

/// The scanner for `input [Tok]`.
#[derive(Debug)]
pub struct TokenScanner<'a, T, F> {
    tables: &'a LexerTables,
    input: &'a [T],
    first_match: F,
}

impl<'a, T, F: Fn(&T, u32) -> Option<u32>> TokenScanner<'a, T, F> {
    /// A scanner over `input`. `first_match(token, from)` is the least terminal, `from` or later,
    /// whose pattern matches: one `match` with arms like `Tok::Plus if from <= 3 => Some(3)`.
    #[inline(always)]
    #[must_use]
    pub fn new(tables: &'a LexerTables, input: &'a [T], first_match: F) -> Self {
        Self { tables, input, first_match }
    }

    #[inline(always)]
    fn class_of(&self, token: &T) -> ClassId {
        let Some(mut terminal) = (self.first_match)(token, 0) else { return ClassId::UNKNOWN };
        // The classes of single terminals come first, in order.
        let mut class = (ClassId::UNKNOWN.0 + 1 + terminal) as usize;
        let LexerTables { overlaps, widened, .. } = self.tables;
        while overlaps.rows() > 0 && overlaps.get(class).len() > 0 {
            let Some(next) = (self.first_match)(token, terminal + 1) else { break };
            terminal = next;
            if let Some(place) = overlaps.position(class, terminal) {
                class = widened.get(class) as usize + place;
            }
        }
        ClassId::new(class)
    }
}

impl<T, F: Fn(&T, u32) -> Option<u32>> Scanner for TokenScanner<'_, T, F> {
    #[inline(always)]
    fn scan(&mut self, position: u32) -> Token {
        match self.input.get(position as usize) {
            Some(token) => {
                Token { class: self.class_of(token), start: position, end: position + 1 }
            }
            None => Token { class: ClassId::END, start: position, end: position },
        }
    }

    #[inline(always)]
    fn rescan(&mut self, _refused: Token) -> Option<Token> {
        None
    }
}
