//! The scanner for text and bytes.
//!
//! Its fast path is one run of the DFA, whose last entry names the token. Whatever that leaves
//! undecided goes to [`readings`], as does every token that the parser refuses.

use core::mem;

use super::matches::{CHECKPOINT, Memo};
use super::readings::{self, Reading};
use super::{Budget, Scanner, Source, Token};
use crate::ids::ClassId;
use crate::tables::{DfaTables, Exit, LexerTables, Lexing};

/// Where a scanner gets its tables: a reference, or a function that returns one. A function that
/// returns a constant keeps the tables known to the optimizer wherever the scanner is passed.
pub trait Lexer<'a> {
    /// The tables.
    fn tables(&self) -> &'a LexerTables;
}

impl<'a> Lexer<'a> for &'a LexerTables {
    #[inline(always)]
    fn tables(&self) -> &'a LexerTables {
        self
    }
}

impl<'a, F: Fn() -> &'a LexerTables> Lexer<'a> for F {
    #[inline(always)]
    fn tables(&self) -> &'a LexerTables {
        self()
    }
}

/// The scanner for text and bytes.
#[derive(Debug)]
pub struct TextScanner<'a, L = &'a LexerTables> {
    pub(super) lexer: L,
    pub(super) input: &'a [u8],
    memo: Memo,
}

impl<'a, L: Lexer<'a>> TextScanner<'a, L> {
    /// A scanner over `input`. It allocates only after a long run that gave no token.
    #[inline(always)]
    #[must_use]
    pub fn new(lexer: L, input: &'a [u8]) -> Self {
        Self { lexer, input, memo: Memo::default() }
    }

    /// How many bytes the DFA has read, each as often as it did, leaving out those that it
    /// decided alone.
    #[must_use]
    pub fn bytes_read(&self) -> usize {
        self.memo.bytes_read
    }

    /// Runs on from `entry`, the state after the byte at `start`, to an exit and the byte at hand.
    #[inline(always)]
    fn run(&self, mut entry: u32, start: usize) -> (Exit, usize) {
        let automaton = &self.lexer.tables().automaton;
        // Below the watermark, the memo may know how a long run ends.
        let is_known = start < self.memo.watermark;
        let limit = if is_known { start + CHECKPOINT } else { usize::MAX };
        let window = &self.input[..self.input.len().min(limit)];
        let mut position = start;
        loop {
            if let Some(exit) = automaton.exit(entry) {
                return (exit, position);
            }
            // While the state stays the same, no load has to wait for the one before.
            let state = entry;
            loop {
                position += 1;
                let Some(&byte) = window.get(position) else {
                    if position < self.input.len() {
                        return (Exit::UNDECIDED, position);
                    }
                    entry = automaton.entry(state, automaton.end_column());
                    break;
                };
                entry = automaton.entry(state, automaton.byte_column(byte));
                if entry != state {
                    break;
                }
            }
        }
    }

    /// Lends out a copy of the memo. A pointer into `self` would keep all of it out of registers.
    #[inline(always)]
    pub(super) fn with_memo<R>(&mut self, read: impl FnOnce(Source<'_>, &mut Memo) -> R) -> R {
        let mut memo = mem::take(&mut self.memo);
        let result = read(Source { tables: self.lexer.tables(), bytes: self.input }, &mut memo);
        // What was left in its place holds nothing, which the optimizer cannot tell.
        mem::forget(mem::replace(&mut self.memo, memo));
        result
    }

    /// The fast path: moves `start` past skipped text and gives the token there, if the DFA that
    /// begins in `state` can decide that alone.
    #[inline(always)]
    pub(super) fn munch(&mut self, state: u32, start: &mut usize) -> Option<Token> {
        let tables = self.lexer.tables();
        let automaton = &tables.automaton;
        loop {
            let Some(&byte) = self.input.get(*start) else {
                return Some(Token::new(ClassId::END, *start, *start));
            };
            let comment = Source { tables, bytes: self.input }.comment(*start);
            if tables.lexing() == Lexing::Words || comment.is_some() {
                return None;
            }
            let entry = automaton.entry(state, automaton.byte_column(byte));
            if entry == automaton.exits + Exit::SKIP.taking_unit().0 {
                *start += 1;
                continue;
            }
            if let Some(exit) = automaton.exit(entry) {
                return Some(Token::new(exit.class()?, *start, *start + 1));
            }
            let (exit, at_hand) = self.run(entry, *start);
            self.memo.bytes_read += at_hand - *start;
            let end = at_hand + usize::from(exit.takes_unit());
            if let Some(class) = exit.class() {
                return Some(Token::new(class, *start, end));
            }
            if exit == Exit::UNDECIDED {
                return None;
            }
            *start = end;
        }
    }
}

impl<'a, L: Lexer<'a>> Scanner for TextScanner<'a, L> {
    #[inline(always)]
    fn scan(&mut self, position: u32) -> Token {
        let mut start = position as usize;
        loop {
            if let Some(token) = self.munch(DfaTables::START, &mut start) {
                return token;
            }
            match self.with_memo(|source, memo| readings::best(source, memo, start)) {
                Reading::Token(token) => return token,
                Reading::Skip(end, _) => start = end,
            }
        }
    }

    #[inline]
    fn rescan(&mut self, refused: Token) -> Option<Token> {
        match self.with_memo(|source, memo| readings::after(source, memo, refused))? {
            Reading::Token(token) => Some(token),
            Reading::Skip(end, _) => Some(self.scan(end as u32)),
        }
    }

    #[inline(always)]
    fn is_soft(&self, token: Token) -> bool {
        let soft = &self.lexer.tables().soft_classes;
        !soft.is_empty() && soft.get(token.class.index()) != 0
    }

    #[inline(always)]
    fn budget(&mut self) -> Option<&mut Budget> {
        Some(&mut self.memo.budget)
    }
}
