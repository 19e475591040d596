//! A place in a list of tokens, and the smallest things that can be read there.

use proc_macro2::Delimiter;
use syn::Lit;

use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Literal, MAX_NESTING, Name, Quoted};

/// An error is boxed to keep the frames of the recursive parser small.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    tokens: &'t [Token],
    next: usize,
    /// What to blame when the tokens run out.
    end: &'t Location,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(tokens: &'t [Token], end: &'t Location) -> Self {
        Self { tokens, next: 0, end }
    }

    pub(super) fn peek(&self) -> Option<&'t Token> {
        self.tokens.get(self.next)
    }

    pub(super) fn at_end(&self) -> bool {
        self.peek().is_none()
    }

    pub(super) fn bump(&mut self) -> Option<&'t Token> {
        self.bump_if(|_| true)
    }

    pub(super) fn bump_if(&mut self, test: impl FnOnce(&Token) -> bool) -> Option<&'t Token> {
        let token = self.peek().filter(|token| test(token))?;
        self.next += 1;
        Some(token)
    }

    /// The cursor `count` tokens on.
    pub(super) fn ahead(&self, count: usize) -> Self {
        Self { next: (self.next + count).min(self.tokens.len()), ..*self }
    }

    /// The tokens from `start` up to here.
    pub(super) fn since(&self, start: &Self) -> &'t [Token] {
        &self.tokens[start.next..self.next]
    }

    /// The place of the next token.
    pub(super) fn location(&self) -> &'t Location {
        self.peek().map_or(self.end, |token| &token.location)
    }

    /// The place of the last token read.
    pub(super) fn previous(&self) -> &'t Location {
        self.tokens[..self.next].last().map_or(self.location(), |token| &token.location)
    }

    /// The place of the tokens from `start` up to here, or of the one before if there are none.
    pub(super) fn location_since(&self, start: &Self) -> Location {
        let first = self.since(start).first().map_or(self.previous(), |token| &token.location);
        first.to(self.previous())
    }

    /// Whether these marks come next.
    pub(super) fn at(&self, marks: &str) -> bool {
        let mut rest = self.tokens[self.next..].iter();
        marks.chars().all(|mark| rest.next().is_some_and(|token| token.is_mark(mark)))
    }

    pub(super) fn eat(&mut self, marks: &str) -> bool {
        let found = self.at(marks);
        if found {
            self.next += marks.len();
        }
        found
    }

    pub(super) fn expect(&mut self, marks: &str) -> Parsed<()> {
        if self.eat(marks) { Ok(()) } else { Err(self.expected(&format!("`{marks}`")).into()) }
    }

    pub(super) fn at_word(&self) -> bool {
        self.peek().is_some_and(Token::is_word)
    }

    pub(super) fn at_keyword(&self, keyword: &str) -> bool {
        self.peek().is_some_and(|token| token.is_keyword(keyword))
    }

    pub(super) fn follows_keyword(&self, keyword: &str) -> bool {
        self.tokens[..self.next].last().is_some_and(|token| token.is_keyword(keyword))
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.bump_if(|token| token.is_keyword(keyword)).is_some()
    }

    pub(super) fn at_literal(&self) -> bool {
        self.peek().is_some_and(|token| matches!(token.kind, Kind::Literal(_)))
    }

    /// Reads a group in these brackets, and gives a cursor over what it holds.
    pub(super) fn enter(&mut self, brackets: Delimiter) -> Option<Self> {
        let (tokens, close) = self.peek()?.inside(brackets)?;
        self.next += 1;
        Some(Self::new(tokens, close))
    }

    /// Fails, saying that `what` could have come, unless the tokens have run out.
    pub(super) fn finish(&self, what: &str) -> Parsed<()> {
        if self.at_end() { Ok(()) } else { Err(self.expected(what).into()) }
    }

    /// Reads elements between commas, to the end.
    pub(super) fn list<T>(
        &mut self,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.eat(",") && !self.at_end() {
            elements.push(element(self)?);
        }
        self.finish("`,`").map(|()| elements)
    }

    /// Reads elements between commas, and the `>` after them.
    pub(super) fn angle_list<T>(
        &mut self,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.eat(",") && !self.at(">") {
            elements.push(element(self)?);
        }
        if self.eat(">") { Ok(elements) } else { Err(self.expected("`,` or `>`").into()) }
    }

    /// The error that `what` should have come next.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        if let Some(marks) = ["=>", "->", "::=", "::", ":="].into_iter().find(|it| self.at(it)) {
            let location = self.ahead(marks.len()).location_since(self);
            return Diagnostic::error(&location, format!("expected {what}, found `{marks}`"));
        }
        match self.peek() {
            Some(Token { kind: Kind::TooDeep, location, .. }) => too_deep(location),
            Some(token) => {
                let message = format!("expected {what}, found {}", token.describe());
                Diagnostic::error(&token.location, message)
            }
            None => Diagnostic::error(self.end, format!("expected {what}")),
        }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        let Some(Token { kind: Kind::Word(word), location, .. }) = self.peek() else {
            return Err(self.expected(what).into());
        };
        self.next += 1;
        Ok(Name::new(word.strip_prefix("r#").unwrap_or(word), location.clone()))
    }

    /// Reads a Rust literal that `convert` accepts.
    pub(super) fn value<T>(
        &mut self,
        what: &str,
        convert: impl FnOnce(Lit) -> Option<T>,
    ) -> Parsed<T> {
        let Some(Token { kind: Kind::Literal(text), location, .. }) = self.peek() else {
            return Err(self.expected(what).into());
        };
        let Ok(literal) = syn::parse_str(text) else {
            let mut error = Diagnostic::error(location, format!("`{text}` is not a valid literal"));
            if text.contains('\\') {
                error = error.with_help(r#"escapes are Rust's; in `r".."` a backslash is itself"#);
            }
            return Err(error.into());
        };
        let value = convert(literal).ok_or_else(|| self.expected(what))?;
        self.next += 1;
        Ok(value)
    }

    pub(super) fn string(&mut self, what: &str) -> Parsed<Quoted> {
        let text = self.value(what, |literal| match literal {
            Lit::Str(string) if string.suffix().is_empty() => Some(string.value()),
            _ => None,
        })?;
        Ok(Quoted { text, location: self.previous().clone() })
    }

    /// Reads `"text"`, `'c'`, `b"bytes"` or `b'c'`, perhaps with an `i` after it.
    pub(super) fn literal(&mut self) -> Parsed<Literal> {
        let is_raw = self.peek().is_some_and(Token::is_raw_string);
        let (bytes, suffix) = self.value("text in quotes", |literal| {
            let bytes = match &literal {
                Lit::Str(string) => string.value().into_bytes(),
                Lit::Char(character) => character.value().to_string().into_bytes(),
                Lit::ByteStr(bytes) => bytes.value(),
                Lit::Byte(byte) => vec![byte.value()],
                _ => return None,
            };
            Some((bytes, literal.suffix().to_owned()))
        })?;
        let location = self.previous().clone();
        if !matches!(suffix.as_str(), "" | "i") {
            let error = Diagnostic::error(&location, format!("unknown suffix `{suffix}`"));
            let help = format!("only `i` is one, and ignores case; put a space before `{suffix}`");
            return Err(error.with_help(help).into());
        }
        Ok(Literal { bytes, ignore_case: suffix == "i", is_raw, location })
    }
}

pub(super) fn too_deep(location: &Location) -> Diagnostic {
    Diagnostic::error(location, format!("this is nested more than {MAX_NESTING} deep"))
        .with_help("give an inner part a name of its own")
}
