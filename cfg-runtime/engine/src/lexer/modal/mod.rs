//! The scanner for ANTLR's lexers, which have modes and recursive rules and ignore the parser.
//!
//! There is one reading at each position: the longest match among the rules of the current mode,
//! and of those the earliest. Its action makes a token, skips the text, or keeps it for the next
//! token, and may change the mode.

mod any;
mod longest;
mod modes;
pub mod network;
mod skips;

use core::ops::Range;

pub use any::AnyScanner;
pub(super) use skips::ModalSkips;

use self::longest::Memo;
use self::modes::Modes;
use self::network::{MORE, NO_ACTION, SKIP, Switch};
use super::history::History;
use super::unknown::MAX_UNKNOWN_RUN;
use super::{Budget, Lexer, Scanner, Source, SourceMap, Token};
use crate::ids::ClassId;
use crate::tables::LexerTables;

/// The scanner for a grammar with [`ModalTables`](crate::tables::ModalTables).
#[derive(Debug)]
pub struct ModalScanner<'a, L = &'a LexerTables> {
    lexer: L,
    input: &'a [u8],
    history: History<Modes>,
    memo: Memo,
}

impl<'a, L: Lexer<'a>> ModalScanner<'a, L> {
    /// A scanner over `input`.
    #[inline(always)]
    #[must_use]
    pub fn new(lexer: L, input: &'a [u8]) -> Self {
        Self { lexer, input, history: History::new(Modes::default()), memo: Memo::default() }
    }

    /// How many bytes were read where the DFA had to go back, each as often as it was.
    #[must_use]
    pub fn bytes_read(&self) -> usize {
        self.memo.bytes_read
    }

    /// The token at `position`. `skipped` gets the action and the span of each skip before it.
    #[inline(always)]
    fn read(&mut self, position: u32, mut skipped: impl FnMut(u32, Range<usize>)) -> Token {
        let source = Source { tables: self.lexer.tables(), bytes: self.input };
        let modal = &source.tables.modal;
        let mut at = self.history.at(position);
        let ahead = self.history.marks[at].ahead as usize;
        // After `more`, the token starts before its last match.
        let (mut start, mut from) = (position as usize - ahead, position as usize - ahead);
        while from < self.input.len() || start < from {
            let mode = self.history.marks[at].state.current as usize;
            let (action, end) = self.memo.longest(source, mode, from);
            let (result, switches) =
                (modal.results.get(action as usize), modal.switches.get(action as usize));
            let mut has_matched = action != NO_ACTION && (from < end || switches.len() > 0);
            let pads = start == end && result > MORE;
            for (index, switch) in switches.map(Switch::decode).enumerate() {
                has_matched = has_matched
                    && self.memo.budget.allows(0, size_of_val(&*self.history.marks), from)
                    && self.history.switch(at, switch, end, pads && index == 0);
                at += 1;
            }
            match result {
                // ANTLR drops the text of a `more` that nothing follows.
                _ if !has_matched && from == self.input.len() => break,
                _ if !has_matched => {
                    // An empty match has left its padding even if its change of mode then failed.
                    let last = self.history.at((from + ahead + 1) as u32);
                    let end = source.run_end(from, MAX_UNKNOWN_RUN)
                        + self.history.marks[last].ahead as usize;
                    return Token::new(ClassId::UNKNOWN, start + ahead, end);
                }
                SKIP => {
                    skipped(action, start..end);
                    (start, from) = (end, end);
                }
                MORE => from = end,
                class => {
                    let end = end + ahead + usize::from(pads);
                    return Token::new(ClassId(class), start + ahead, end);
                }
            }
        }
        Token::new(ClassId::END, from + ahead, from + ahead)
    }
}

impl<'a, L: Lexer<'a>> Scanner for ModalScanner<'a, L> {
    #[inline(always)]
    fn scan(&mut self, position: u32) -> Token {
        self.read(position, |_, _| {})
    }

    #[inline(always)]
    fn rescan(&mut self, _refused: Token) -> Option<Token> {
        None
    }

    fn span(&self, start: u32, end: u32) -> Range<usize> {
        self.history.span(start, end)
    }

    fn source_map(&self) -> Option<SourceMap> {
        self.history.source_map()
    }

    #[inline(always)]
    fn budget(&mut self) -> Option<&mut Budget> {
        Some(&mut self.memo.budget)
    }
}
