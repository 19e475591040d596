//! Why a parse failed.

mod message;
mod render;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::input::{Input, text_of};
use crate::lex::Token;
use crate::tables::{Tables, Unit};

/// The error that an action failed with.
pub(crate) type Cause = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed, and where.
///
/// A syntax error points at the first token after which no sentence is possible.
///
/// ```
/// cfg_cyk::grammar! {
///     mod sums;
///     skip " +";
///     token NUM = "[0-9]+";
///     pub Sum = NUM ++ "+";
/// }
///
/// let source = "1 + + 2";
/// let error = sums::Sum::recognize(source).unwrap_err();
/// assert_eq!(error.span(), 4..5);
/// assert_eq!(error.expected(), ["NUM"]);
/// assert_eq!(error.to_string(), r#"unexpected "+" at line 1, column 5; expected NUM"#);
/// assert!(error.render(source).ends_with("1 | 1 + + 2\n  |     ^"));
/// ```
pub struct Error(Box<(Report, Option<Cause>)>);

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not a sentence.
    Syntax,
    /// An action failed.
    Action,
    /// The call would pass one of its [`Limits`](crate::Limits).
    Limit,
}

#[derive(PartialEq, Eq)]
struct Report {
    kind: ErrorKind,
    unit: Unit,
    span: Range<usize>,
    line_col: (usize, usize),
    /// What went wrong, without where or what was expected.
    summary: String,
    expected: Vec<String>,
}

impl Error {
    /// The action of the alternative over `span` failed, saying `message`. `source` is its error
    /// value, if that can be kept.
    pub(crate) fn action<I: ?Sized + Input>(
        tables: &Tables,
        input: &I,
        span: Range<usize>,
        message: String,
        source: Option<Cause>,
    ) -> Self {
        let mut error = Locator::new(tables, input).error(ErrorKind::Action, span, message);
        error.0.1 = source;
        error
    }

    /// The parser ran into a limit at `position`.
    pub(crate) fn limit<I: ?Sized + Input>(
        tables: &Tables,
        input: &I,
        position: u32,
        exceeded: impl fmt::Display,
    ) -> Self {
        let span = position as usize..position as usize;
        Locator::new(tables, input).error(ErrorKind::Limit, span, exceeded.to_string())
    }

    /// What kind of thing went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.report().kind
    }

    /// The token that cannot be taken, or the alternative whose action failed: in bytes, or in
    /// indices of your own tokens. It is empty at the end of the input, and for a limit.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.report().span.clone()
    }

    /// The line and column where the span starts, both from 1.
    ///
    /// A line ends at `\n` or `\r\n`. Columns count characters, or bytes with `input bytes`. Your
    /// own tokens are all on line 1, one to a column.
    #[must_use]
    pub fn line_col(&self) -> (usize, usize) {
        self.report().line_col
    }

    /// For a syntax error, all that could have come instead: tokens and labels by name, sorted,
    /// and then `end of input` if the input could end there.
    #[must_use]
    pub fn expected(&self) -> &[String] {
        &self.report().expected
    }

    /// What `Display` gives, without the position.
    #[must_use]
    pub fn message(&self) -> String {
        alloc::format!("{}{}", self.report().summary, message::Expected(self.expected()))
    }

    /// The message, and the line of `source` with carets under the span. `source` is the input that
    /// was parsed. There is no line to draw for your own tokens, and no newline at the end.
    #[must_use]
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        let Report { unit, span, line_col, .. } = self.report();
        if *unit == Unit::Token {
            return alloc::format!("error: {self}");
        }
        render::render(&self.message(), *line_col, source.as_ref(), span.clone())
    }

    fn report(&self) -> &Report {
        &self.0.0
    }
}

/// Makes the errors of one input, from first to last, and counts its lines only once.
pub(crate) struct Locator<'a> {
    tables: &'a Tables,
    /// The input, unless it is the user's own tokens.
    text: Option<&'a [u8]>,
    position: usize,
    line_col: (usize, usize),
}

impl<'a> Locator<'a> {
    pub(crate) fn new<I: ?Sized + Input>(tables: &'a Tables, input: &'a I) -> Self {
        Self { tables, text: text_of(&tables.lexer, input), position: 0, line_col: (1, 1) }
    }

    /// The parser cannot take `found`. `expected` is what it could, by name, sorted.
    pub(crate) fn unexpected(&mut self, found: Token, expected: Vec<String>) -> Error {
        let broken = self.text.and_then(|text| message::broken_token(self.tables, text, found));
        let mut error = self.unwanted(found, expected);
        if let Some(summary) = broken {
            error.0.0.summary = summary;
        }
        error
    }

    /// The same, but the message quotes no more than `found`, which is all that an edit removes.
    pub(crate) fn unwanted(&mut self, found: Token, expected: Vec<String>) -> Error {
        let summary = message::unexpected(self.tables, self.text, found);
        let mut error =
            self.error(ErrorKind::Syntax, found.start as usize..found.end as usize, summary);
        error.0.0.expected = expected;
        error
    }

    pub(crate) fn error(&mut self, kind: ErrorKind, span: Range<usize>, summary: String) -> Error {
        let (unit, line_col) = (self.tables.lexer.unit(), self.advance(span.start));
        Error(Box::new((
            Report { kind, unit, span, line_col, summary, expected: Vec::new() },
            None,
        )))
    }

    fn advance(&mut self, position: usize) -> (usize, usize) {
        let Some(text) = self.text else { return (1, position + 1) };
        let position = position.clamp(self.position, text.len());
        let passed = &text[core::mem::replace(&mut self.position, position)..position];
        let (line, column) = &mut self.line_col;
        let lines = passed.iter().filter(|&&byte| byte == b'\n').count();
        if lines > 0 {
            (*line, *column) = (*line + lines, 1);
        }
        let is_bytes = self.tables.lexer.unit() == Unit::Byte;
        let starts_unit = |&&byte: &&u8| is_bytes || !render::is_continuation(byte);
        *column += passed[render::line_start(passed)..].iter().filter(starts_unit).count();
        self.line_col
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Report { kind, unit, span, line_col: (line, column), summary, expected } =
            self.report();
        f.write_str(summary)?;
        match (kind, unit) {
            (ErrorKind::Limit, _) => {}
            (_, Unit::Token) => write!(f, " at index {}", span.start)?,
            _ => write!(f, " at line {line}, column {column}")?,
        }
        message::Expected(expected).fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &self.to_string())
            .finish()
    }
}

/// Errors are equal if they say the same of the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.report() == other.report()
    }
}

impl Eq for Error {}

impl core::error::Error for Error {
    /// The error that an action failed with, if it is `Error + Send + Sync + 'static`.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.1.as_deref()?)
    }
}
