//! The user's own tokens, with their places in the source.
//!
//! The engine counts such tokens as it does any others. Their indices become bytes only where a
//! span reaches the user: in an action, a node or an error.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::Range;

use crate::results::error::{Error, Locator};

/// A token of your own lexer, and where it stands. A grammar with `input spanned [Tok];` reads a
/// slice of these, and gives the spans of `@`, nodes, errors and edits in bytes of the source.
///
/// ```
/// use cfg_cyk::Lexeme;
///
/// enum Tok { Number, Mark }
///
/// cfg_cyk::grammar! {
///     mod sums;
///     input spanned [Tok];
///     token NUM = Tok::Number;
///     pub Sum = NUM ++ "+";
/// }
///
/// let source = "12 +\n  +";
/// let lexemes = Lexeme::all(source, [(Tok::Number, 0..2), (Tok::Mark, 3..4), (Tok::Mark, 7..8)]);
/// let error = sums::Sum::recognize(&lexemes).unwrap_err();
/// assert_eq!(error.to_string(), r#"unexpected "+" at line 2, column 3; expected NUM"#);
/// ```
#[derive(Clone)]
pub struct Lexeme<'s, T> {
    token: T,
    span: Range<usize>,
    source: &'s str,
}

impl<'s, T> Lexeme<'s, T> {
    /// `token`, which stands at these bytes of `source`. The span may be empty.
    pub fn new(source: &'s str, token: T, span: Range<usize>) -> Self {
        Self { token, span, source }
    }

    /// The lexemes of `source`, given its tokens from left to right.
    pub fn all(source: &'s str, tokens: impl IntoIterator<Item = (T, Range<usize>)>) -> Vec<Self> {
        tokens.into_iter().map(|(token, span)| Self::new(source, token, span)).collect()
    }

    /// The same for a lexer that can fail, such as the `spanned()` of `logos`.
    ///
    /// # Errors
    ///
    /// A syntax error at the first text that is no token.
    pub fn try_all<E>(
        source: &'s str,
        tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
    ) -> Result<Vec<Self>, Error> {
        let lexeme = |(token, span): (Result<T, E>, Range<usize>)| match token {
            Ok(token) => Ok(Self::new(source, token, span)),
            Err(_) => Err(Locator::no_token(source, span)),
        };
        tokens.into_iter().map(lexeme).collect()
    }

    /// What the lexer made of it.
    pub fn token(&self) -> &T {
        &self.token
    }

    /// Where it is, in bytes of the source.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The source under its span; empty if the source has no such span.
    pub fn text(&self) -> &'s str {
        self.source.get(self.span()).unwrap_or_default()
    }

    /// Whether its text is `lower_case`, whatever the case of either.
    #[doc(hidden)]
    pub fn is_caseless(&self, lower_case: &str) -> bool {
        let text = self.text();
        text.eq_ignore_ascii_case(lower_case)
            || !lower_case.is_ascii() && text.to_lowercase() == lower_case.to_lowercase()
    }
}

/// As the token alone.
impl<T: Debug> Debug for Lexeme<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.token.fmt(f)
    }
}

/// [`locate`] for an input of type `I`, if that is lexemes.
pub type Locate<I> = Option<fn(&I) -> Vec<Lexeme<'_, ()>>>;

/// Where each of `lexemes` stands.
pub fn locate<'a, T>(lexemes: &'a [Lexeme<'_, T>]) -> Vec<Lexeme<'a, ()>> {
    lexemes.iter().map(|lexeme| Lexeme::new(lexeme.source, (), lexeme.span())).collect()
}

/// The source of `lexemes`.
pub(crate) fn source_of<'s, T>(lexemes: &[Lexeme<'s, T>]) -> &'s str {
    lexemes.first().map_or("", |first| first.source)
}

/// The bytes of the `lexemes` at `indices`. An empty range lies at the end of the lexeme before it.
pub fn span_of<T>(lexemes: &[Lexeme<'_, T>], indices: Range<usize>) -> Range<usize> {
    let Some(first) = lexemes.first() else { return 0..0 };
    let end =
        lexemes[..indices.end.min(lexemes.len())].last().map_or(first.span.start, |it| it.span.end);
    let start = lexemes.get(indices.start).filter(|_| !indices.is_empty());
    start.map_or(end, |it| it.span.start.min(end))..end
}
