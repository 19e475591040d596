//! Why a parse failed.
//!
//! The engine reports only a token and the nonterminals that it expected. [`expected`] turns those
//! into the user's names, [`locator`] adds the line and column, [`message`] words it, and
//! [`render`] draws the source. All of that runs only after a failure, so success pays nothing for
//! it.

mod cause;
pub(crate) mod expected;
mod failure;
mod free_text;
mod locator;
mod malformed;
mod message;
mod quote;
mod render;
mod spanned;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use cause::Cause;
use cause::SharedCause;
use cfg_engine::tables::Unit;
pub(crate) use free_text::FreeText;
use locator::Lines;
pub(crate) use locator::Locator;
pub use spanned::Spanned;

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
#[derive(Clone)]
pub struct Error(Box<(Report, Option<SharedCause>)>);

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not a sentence.
    Syntax,
    /// An action failed, or your own code made the error.
    Action,
    /// The call would pass one of its [`Limits`](crate::Limits).
    Limit,
}

#[derive(Clone, PartialEq, Eq)]
struct Report {
    kind: ErrorKind,
    unit: Unit,
    span: Range<usize>,
    line_col: (usize, usize),
    /// What went wrong, without where or what was expected.
    summary: String,
    expected: Vec<String>,
    /// If those are too many to list: the ones that end the phrase before the error.
    ending: Vec<String>,
    suffix: Suffix,
    note: Option<Note>,
    /// Whether the rules have read the line end before the error, which is then no blank to them.
    follows_line_token: bool,
}

/// What a message makes of the expected names.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Suffix {
    /// It lists them.
    Expected,
    /// It offers the one that a repair chose, which may be one of many.
    Suggestion,
    /// The fault is inside a token or a comment that could stand there, so a list would mislead.
    Nothing,
}

/// A second place, which `render` names if it is not on the line that is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Note {
    /// The start of a phrase that the input ends in.
    Unclosed { start: usize, line_col: (usize, usize) },
    /// The fault in a token of several lines.
    Fault { line_col: (usize, usize) },
    /// A quote on an earlier line, which one that was meant to open a string has closed.
    Quote { line_col: (usize, usize) },
}

impl Report {
    /// The end of the message.
    fn listed(&self) -> message::NameList<'_> {
        match self.suffix {
            Suffix::Expected => message::NameList("; expected ", &self.expected, &self.ending),
            Suffix::Suggestion => message::NameList("; try ", &self.expected, &[]),
            Suffix::Nothing => message::NameList("", &[], &[]),
        }
    }
}

impl Error {
    /// An error of your own about `span` of `input`, of kind [`Action`](ErrorKind::Action), for
    /// what you find after the parse. Inside an action, use [`Spanned`].
    ///
    /// ```
    /// let source = "a = 1\na = 2";
    /// let error = cfg_cyk::Error::new(source, 6..7, "`a` is set twice");
    /// assert_eq!(error.to_string(), "`a` is set twice at line 2, column 1");
    /// assert!(error.render(source).ends_with("2 | a = 2\n  | ^"));
    /// ```
    #[must_use]
    pub fn new(
        input: &str,
        span: Range<usize>,
        error: impl Into<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        let cause = SharedCause::new(error.into());
        let mut lines = Lines::new(Unit::Char, Some(input.as_bytes()), input.len());
        lines.error(ErrorKind::Action, span, cause.to_string()).with_cause(Some(cause))
    }

    fn with_cause(mut self, cause: Option<SharedCause>) -> Self {
        self.0.1 = cause;
        self
    }

    /// What kind of thing went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.report().kind
    }

    /// The token that cannot be taken, or the alternative whose action failed: in bytes, or in
    /// indices of your own tokens if they have no spans.
    /// A token that begins well and goes wrong ends with its fault.
    /// The span is empty at the end of the input, and for a limit.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.report().span.clone()
    }

    /// The line and column where the span starts, both from 1.
    ///
    /// A line ends at `\n` or `\r\n`. Columns count characters, or bytes with `input bytes`. Your
    /// own tokens are all on line 1, one to a column, unless they are [`Lexeme`](crate::Lexeme)s.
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
    #[inline]
    pub fn message(&self) -> String {
        alloc::format!("{}{}", self.report().summary, self.report().listed())
    }

    /// The message, and the line of `source` with carets under the span. `source` is the input that
    /// was parsed. There is no line to draw for your own tokens if they have no spans, and no
    /// newline at the end.
    #[must_use]
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        self.draw(None, source.as_ref())
    }

    /// As [`Error::render`], with the place as `file:line:column`, which editors can follow.
    #[must_use]
    pub fn render_in(&self, file: impl fmt::Display, source: impl AsRef<[u8]>) -> String {
        self.draw(Some(&file.to_string()), source.as_ref())
    }

    /// The error that an action failed with, as `source` lends it.
    ///
    /// Clones share that error. While another clone lives, this gives a handle to it, which prints
    /// alike but cannot be downcast; what `source` lends always can.
    ///
    /// ```
    /// cfg_cyk::grammar! { mod byte; pub Byte -> u8 = digits:$([_]+) { digits.parse()? }; }
    ///
    /// let own = byte::Byte::parse("256").unwrap_err().into_source().unwrap();
    /// assert!(own.downcast::<std::num::ParseIntError>().is_ok());
    /// ```
    #[must_use]
    #[inline]
    pub fn into_source(self) -> Option<Box<dyn core::error::Error + Send + Sync>> {
        self.0.1.map(SharedCause::into_inner)
    }

    #[inline]
    fn draw(&self, file: Option<&str>, source: &[u8]) -> String {
        let Report { unit, span, line_col, follows_line_token, .. } = self.report();
        match (unit, file) {
            (Unit::Token, None) => alloc::format!("error: {self}"),
            (Unit::Token, Some(file)) => alloc::format!("error: {self}\n --> {file}"),
            _ => {
                let (mut line_col, mut shown, mut span) = (*line_col, source, span.clone());
                if let Some(before) = render::before_final_blanks(line_col.0, source, span.start)
                    && !follows_line_token
                {
                    (line_col, shown) = before;
                    span = shown.len()..shown.len();
                }
                let drawn = render::render(&self.message(), file, line_col, shown, span);
                drawn + &self.note(source).unwrap_or_default()
            }
        }
    }

    #[inline]
    fn note(&self, source: &[u8]) -> Option<String> {
        let (what, (line, column)) = match self.report().note? {
            Note::Fault { line_col } => ("the fault is", line_col),
            Note::Quote { line_col } => ("this line begins inside the quotes that open", line_col),
            Note::Unclosed { start, line_col } => {
                source.get(start..)?.trim_ascii_end().iter().find(|&&byte| byte == b'\n')?;
                ("what is not closed starts", line_col)
            }
        };
        Some(alloc::format!("\nnote: {what} at line {line}, column {column}"))
    }

    fn report(&self) -> &Report {
        &self.0.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Report { kind, unit, span, line_col: (line, column), summary, .. } = self.report();
        f.write_str(summary)?;
        match (kind, unit) {
            (ErrorKind::Limit, _) => {}
            (_, Unit::Token) => write!(f, " at index {}", span.start)?,
            _ => write!(f, " at line {line}, column {column}")?,
        }
        self.report().listed().fmt(f)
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
        Some(self.0.1.as_ref()?.get())
    }
}
