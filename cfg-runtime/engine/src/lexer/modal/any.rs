//! The scanner for tables that are known only at run time.

use core::ops::Range;

use super::super::{Budget, ContextScanner, Layout, Mark, Scanner, SourceMap, Token};
use super::ModalScanner;
use crate::tables::LexerTables;

/// Whichever scanner for text the tables need.
#[derive(Debug)]
pub enum AnyScanner<'a> {
    /// For an ANTLR grammar.
    Modal(ModalScanner<'a>),
    /// For any other.
    Context(ContextScanner<'a>),
}

impl<'a> AnyScanner<'a> {
    /// A scanner over `input`.
    #[inline]
    #[must_use]
    pub fn new(tables: &'a LexerTables, input: &'a [u8]) -> Self {
        match tables.modal.exist() {
            true => Self::Modal(ModalScanner::new(tables, input)),
            false => Self::Context(ContextScanner::new(tables, input)),
        }
    }
}

macro_rules! either {
    ($any:ident.$($call:tt)*) => {
        match $any {
            AnyScanner::Modal(scanner) => scanner.$($call)*,
            AnyScanner::Context(scanner) => scanner.$($call)*,
        }
    };
}

impl Scanner for AnyScanner<'_> {
    #[inline]
    fn scan(&mut self, position: u32) -> Token {
        either!(self.scan(position))
    }

    #[inline]
    fn scan_after(&mut self, taken: Token) -> Token {
        either!(self.scan_after(taken))
    }

    fn rescan(&mut self, refused: Token) -> Option<Token> {
        either!(self.rescan(refused))
    }

    #[inline]
    fn is_soft(&self, token: Token) -> bool {
        either!(self.is_soft(token))
    }

    fn leave_open(&mut self) {
        either!(self.leave_open());
    }

    fn layout(&self) -> Option<Mark<Layout>> {
        either!(self.layout())
    }

    fn resume(&mut self, mark: Mark<Layout>) {
        either!(self.resume(mark));
    }

    fn span(&self, start: u32, end: u32) -> Range<usize> {
        either!(self.span(start, end))
    }

    fn source_map(&self) -> Option<SourceMap> {
        either!(self.source_map())
    }

    #[inline(always)]
    fn budget(&mut self) -> Option<&mut Budget> {
        either!(self.budget())
    }
}
