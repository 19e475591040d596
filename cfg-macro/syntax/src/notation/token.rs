//! Token trees that know their place, whether they come from a macro call or from a file.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::diagnostic::Location;
use crate::surface::MAX_NESTING;

/// A token, or a pair of brackets and what they hold.
#[derive(Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) location: Location,
    /// The compiler's own token, which alone carries spans and hygiene into generated code.
    pub(super) original: Option<TokenTree>,
}

#[derive(Debug)]
pub(super) enum Kind {
    /// An identifier or a keyword, with its `r#` if it has one.
    Word(String),
    /// One character of punctuation.
    Mark(char),
    /// A literal, as written.
    Literal(String),
    /// `(..)` or `[..]`.
    Group { delimiter: Delimiter, tokens: Vec<Token>, close: Location },
    /// `{..}`, which holds Rust and is not looked into.
    Block,
    /// A group inside [`MAX_NESTING`] others.
    TooDeep,
}

impl Token {
    /// Whether this is `keyword`, without `r#`.
    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        matches!(&self.kind, Kind::Word(word) if word == keyword)
    }

    pub(super) fn is_mark(&self, mark: char) -> bool {
        matches!(self.kind, Kind::Mark(found) if found == mark)
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub(super) fn is_raw_string(&self) -> bool {
        matches!(&self.kind, Kind::Literal(text) if text.trim_start_matches('b').starts_with('r'))
    }

    /// What it holds and its closing bracket, if it is a group in these brackets.
    pub(super) fn inside(&self, brackets: Delimiter) -> Option<(&[Token], &Location)> {
        match &self.kind {
            Kind::Group { delimiter, tokens, close } if *delimiter == brackets => {
                Some((tokens, close))
            }
            _ => None,
        }
    }

    /// The token as messages show it.
    pub(super) fn describe(&self) -> String {
        match &self.kind {
            Kind::Word(text) | Kind::Literal(text) => format!("`{text}`"),
            Kind::Mark(mark) if mark.is_ascii_graphic() || mark.is_alphanumeric() => {
                format!("`{mark}`")
            }
            Kind::Mark(mark) => format!("{mark:?}"),
            Kind::Group { delimiter: Delimiter::Bracket, .. } => "`[..]`".to_owned(),
            Kind::Group { .. } | Kind::TooDeep => "`(..)`".to_owned(),
            Kind::Block => "`{..}`".to_owned(),
        }
    }
}

/// The tokens of a macro call.
pub(super) fn of_stream(stream: TokenStream) -> Vec<Token> {
    convert(stream, 0)
}

fn convert(stream: TokenStream, depth: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut streams = vec![stream.into_iter()];
    while let Some(stream) = streams.last_mut() {
        let Some(tree) = stream.next() else {
            streams.pop();
            continue;
        };
        let kind = match &tree {
            TokenTree::Ident(word) => Kind::Word(word.to_string()),
            TokenTree::Punct(mark) => Kind::Mark(mark.as_char()),
            TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
            TokenTree::Group(group) => match group.delimiter() {
                // `macro_rules!` wraps what it substitutes in invisible brackets.
                Delimiter::None => {
                    streams.push(group.stream().into_iter());
                    continue;
                }
                Delimiter::Brace => Kind::Block,
                _ if depth == MAX_NESTING => Kind::TooDeep,
                delimiter => Kind::Group {
                    delimiter,
                    tokens: convert(group.stream(), depth + 1),
                    close: Location::of_span(group.span_close()),
                },
            },
        };
        tokens.push(Token { kind, location: Location::of_span(tree.span()), original: Some(tree) });
    }
    tokens
}
