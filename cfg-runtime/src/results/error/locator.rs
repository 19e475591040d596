//! Builds the errors of one input, with their lines and columns.
//!
//! Errors are asked for in the order of their positions, so a repair with many of them still counts
//! the lines only once.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

use super::cause::{Cause, SharedCause};
use super::malformed::Malformed;
use super::{Error, ErrorKind, FreeText, Note, Report, Spanned, Suffix, message, quote, render};
use crate::results::input::{Document, Input};
use crate::results::lexeme::{Lexeme, source_of, span_of};
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Source, Token};
use cfg_engine::tables::{Tables, Unit};

pub(crate) struct Locator<'a> {
    pub(crate) tables: &'a Tables,
    /// The input, unless it is the user's own tokens.
    text: Option<&'a [u8]>,
    /// The input if it is lexemes. `lines` then has their source.
    lexemes: Option<&'a [Lexeme<'a, ()>]>,
    lines: Lines<'a>,
}

impl<'a> Locator<'a> {
    pub(crate) fn new<I: ?Sized + Input>(document: &'a Document<'a, I>) -> Self {
        let (tables, text, lexemes) = (document.tables, document.text, document.lexemes.as_deref());
        let lines = match lexemes.map(source_of) {
            Some(source) => Lines::new(Unit::Char, Some(source.as_bytes()), source.len()),
            None => Lines::new(tables.lexer.unit(), text, document.input.length()),
        };
        Self { tables, text, lexemes, lines }
    }

    fn in_source(&self, span: Range<usize>) -> Range<usize> {
        match self.lexemes {
            Some(lexemes) => span_of(lexemes, span),
            None => span,
        }
    }

    /// The user's own lexer has found no token at `span`.
    #[inline]
    pub(crate) fn no_token(source: &str, span: Range<usize>) -> Error {
        let bytes = source.as_bytes();
        let summary = message::quoted("unexpected", bytes.get(span.clone()).unwrap_or_default());
        Lines::new(Unit::Char, Some(bytes), bytes.len()).error(ErrorKind::Syntax, span, summary)
    }

    /// The action of the alternative over `span` failed, saying `message`. `cause` is its error
    /// value, if that can be kept.
    pub(crate) fn action(
        &mut self,
        span: Range<usize>,
        message: String,
        cause: Option<Cause>,
    ) -> Error {
        let span = self.in_source(span);
        let (span, cause) = match cause.map(|cause| cause.downcast::<Spanned>()) {
            Some(Ok(spanned)) => (spanned.span, Some(spanned.cause)),
            Some(Err(cause)) => (span, Some(SharedCause::new(cause))),
            None => (span, None),
        };
        self.lines.error(ErrorKind::Action, span, message).with_cause(cause)
    }

    /// The parser ran into a limit at `position`.
    pub(crate) fn limit(&mut self, position: u32, exceeded: &dyn Display) -> Error {
        self.error(ErrorKind::Limit, position as usize..position as usize, exceeded.to_string())
    }

    /// The parser cannot take `found`. It could take `terminals`, which are sorted, and which users
    /// know as `expected`.
    pub(crate) fn syntax(
        &mut self,
        found: Token,
        terminals: &[TerminalId],
        expected: Vec<String>,
        unclosed: Option<u32>,
    ) -> Error {
        let found = match (self.text, FreeText::of(&self.tables.lexer)) {
            (Some(text), Some(free_text)) => free_text.blame(text, found),
            _ => found,
        };
        let unclosed =
            unclosed.map(|start| self.in_source(start as usize..start as usize + 1).start);
        let unclosed =
            unclosed.map(|start| (start, self.lines.advance(start.min(self.lines.length))));
        let is_expected = |terminal| terminals.binary_search(&terminal).is_ok();
        let malformed =
            self.text.and_then(|text| Malformed::at(self.tables, text, found, is_expected));
        let mut error = self.unexpected(found, expected);
        error.0.0.note = unclosed.map(|(start, line_col)| Note::Unclosed { start, line_col });
        error.0.0.follows_line_token = found.class == ClassId::END
            && self.text.is_some()
            && message::reads_line_ends(self.tables);
        if let Some(malformed) = malformed {
            error.0.0.span.end = malformed.end;
            self.blame_fault(&mut error, malformed);
        } else if let Some(text) = self.lines.text
            && let Some(summary) = message::misplaced_skip(self.tables, text, found, terminals)
        {
            (error.0.0.summary, error.0.0.suffix) = (summary, Suffix::Nothing);
        }
        if let Some(text) = self.text
            && let Some(opener) = quote::left_open(&self.tables.lexer, text, found.start as usize)
        {
            let line_col = Lines::new(self.lines.unit, self.text, text.len()).advance(opener);
            error.0.0.note = Some(Note::Quote { line_col });
        }
        error
    }

    /// The token or label `name` is missing at `position`.
    #[inline]
    pub(crate) fn missing(&mut self, position: u32, name: &str) -> Error {
        self.error(ErrorKind::Syntax, position as usize..position as usize, message::missing(name))
    }

    /// The error of replacing `found`, which may be the whole of a malformed token.
    #[inline]
    pub(crate) fn replaced(&mut self, found: Token, wanted: String) -> Error {
        let text = self.text.filter(|_| found.class == ClassId::UNKNOWN);
        let malformed = text.and_then(|bytes| {
            let first =
                Source { tables: &self.tables.lexer, bytes }.unknown_end(found.start as usize);
            let first =
                Some(Token { end: first as u32, ..found }).filter(|it| it.end < found.end)?;
            Malformed::at(self.tables, bytes, first, |_| true)
        });
        let mut error = self.unexpected(found, [wanted].into());
        error.0.0.suffix = Suffix::Suggestion;
        if let Some(malformed) = malformed {
            self.blame_fault(&mut error, malformed);
        }
        error
    }

    fn blame_fault(&self, error: &mut Error, malformed: Malformed) {
        let report = &mut error.0.0;
        (report.summary, report.suffix) = (malformed.summary, Suffix::Nothing);
        // Later errors may start before the fault, so the lines are counted on a copy.
        let line_col = self.lines.clone().advance(malformed.fault);
        let is_elsewhere = line_col.0 > report.line_col.0 && malformed.fault < self.lines.length;
        report.note = is_elsewhere.then_some(Note::Fault { line_col });
    }

    /// The error of `found` alone, whatever it may be the beginning of.
    pub(crate) fn unexpected(&mut self, found: Token, expected: Vec<String>) -> Error {
        let span = self.in_source(found.start as usize..found.end as usize);
        let written = Token { start: span.start as u32, end: span.end as u32, ..found };
        let text = self.lines.text.filter(|text| span.end <= text.len());
        let summary = message::unexpected(self.tables, text, written);
        let mut error = self.lines.error(ErrorKind::Syntax, span, summary);
        error.0.0.expected = expected;
        let is_comment = |text| message::is_unclosed_comment(self.tables, text, found);
        if self.text.is_some_and(is_comment) {
            error.0.0.suffix = Suffix::Nothing;
        }
        error
    }

    pub(crate) fn error(&mut self, kind: ErrorKind, span: Range<usize>, summary: String) -> Error {
        self.lines.error(kind, self.in_source(span), summary)
    }
}

/// An input, and how far its lines have been counted.
#[derive(Clone)]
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
            ending: Vec::new(),
            suffix: Suffix::Expected,
            note: None,
            follows_line_token: false,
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
