//! Makes the errors of one input, from first to last, and counts its lines only once.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::broken::Broken;
use super::{Error, ErrorKind, Report, message, render};
use crate::ids::TerminalId;
use crate::input::{Input, text_of};
use crate::lex::Token;
use crate::tables::{Tables, Unit};

pub(crate) struct Locator<'a> {
    tables: &'a Tables,
    lines: Lines<'a>,
}

impl<'a> Locator<'a> {
    pub(crate) fn new<I: ?Sized + Input>(tables: &'a Tables, input: &'a I) -> Self {
        let lines = Lines::new(tables.lexer.unit(), text_of(&tables.lexer, input), input.length());
        Self { tables, lines }
    }

    /// The parser cannot take `found`. It could take `terminals`, which users know as `expected`.
    pub(crate) fn syntax(
        &mut self,
        found: Token,
        terminals: &[TerminalId],
        expected: Vec<String>,
        unclosed: Option<u32>,
    ) -> Error {
        let unclosed = unclosed.map(|start| (start as usize, self.lines.advance(start as usize)));
        let broken =
            self.lines.text.and_then(|text| Broken::at(self.tables, text, found, terminals));
        let mut error = self.unexpected(found, expected);
        error.0.0.unclosed = unclosed;
        if let Some(Broken { end, summary }) = broken {
            let report = &mut error.0.0;
            (report.span.end, report.summary, report.is_inside_token) = (end, summary, true);
        }
        error
    }

    /// The error of `found` alone, whatever it may be the beginning of.
    pub(crate) fn unexpected(&mut self, found: Token, expected: Vec<String>) -> Error {
        let summary = message::unexpected(self.tables, self.lines.text, found);
        let mut error =
            self.error(ErrorKind::Syntax, found.start as usize..found.end as usize, summary);
        error.0.0.expected = expected;
        error
    }

    pub(crate) fn error(&mut self, kind: ErrorKind, span: Range<usize>, summary: String) -> Error {
        self.lines.error(kind, span, summary)
    }
}

/// An input, and how far its lines have been counted.
pub(super) struct Lines<'a> {
    unit: Unit,
    /// The input, unless it is the user's own tokens.
    text: Option<&'a [u8]>,
    length: usize,
    position: usize,
    line_col: (usize, usize),
}

impl<'a> Lines<'a> {
    pub(super) fn new(unit: Unit, text: Option<&'a [u8]>, length: usize) -> Self {
        Self { unit, text, length, position: 0, line_col: (1, 1) }
    }

    /// A span of the user's own may lie anywhere, so it is cut to the input.
    pub(super) fn error(&mut self, kind: ErrorKind, span: Range<usize>, summary: String) -> Error {
        let start = span.start.min(self.length);
        let span = start..span.end.clamp(start, self.length);
        let (unit, line_col, expected) = (self.unit, self.advance(start), Vec::new());
        let report = Report {
            kind,
            unit,
            span,
            line_col,
            summary,
            expected,
            is_inside_token: false,
            unclosed: None,
        };
        Error(Box::new((report, None)))
    }

    fn advance(&mut self, position: usize) -> (usize, usize) {
        let Some(text) = self.text else { return (1, position + 1) };
        let position = position.max(self.position);
        let passed = &text[core::mem::replace(&mut self.position, position)..position];
        let (line, column) = &mut self.line_col;
        let lines = passed.iter().filter(|&&byte| byte == b'\n').count();
        if lines > 0 {
            (*line, *column) = (*line + lines, 1);
        }
        let starts_unit = |&&byte: &&u8| self.unit == Unit::Byte || !render::is_continuation(byte);
        *column += passed[render::line_start(passed)..].iter().filter(starts_unit).count();
        self.line_col
    }
}
