//! Patterns.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::Unreadable;
use super::reader::{Read, Reader, require};
use super::types::PathIn;
use crate::surface::MAX_NESTING;

/// A pattern of Rust, without its `&`, `ref`, `mut` and parentheses.
pub enum Pattern {
    /// `_`, or the call of a macro.
    Unknown,
    /// `..`
    Rest,
    /// A variable or a name such as `None`, and the pattern after its `@`.
    Name(Ident, Box<Pattern>),
    /// The last name of a longer path.
    Path(String),
    /// A literal, with its sign.
    Literal(TokenStream),
    /// A range, and whether it includes its end. An end that is open is [`Pattern::Unknown`].
    Range(Box<[Pattern; 2]>, bool),
    /// `Name(a, b)`, or with an empty name `(a, b)`.
    Tuple(String, Vec<Pattern>),
    /// `Name { field: a }`
    Struct(String, Vec<(String, Pattern)>),
    /// `[a, b]`
    Slice(Vec<Pattern>),
    /// `a | b`
    Either(Vec<Pattern>),
}

impl Pattern {
    /// Reads the pattern of a `match` arm.
    pub fn read(tokens: TokenStream) -> Result<Self, Unreadable> {
        let mut reader = Reader::new(tokens, MAX_NESTING);
        let pattern = reader.pattern()?;
        require(reader.at_end()).map(|()| pattern)
    }

    /// Adds the variables that it binds to `found`.
    pub fn variables(&self, found: &mut Vec<Ident>) {
        match self {
            Self::Name(name, inner) => {
                // `None` and its like look the same as variables, but for the capital.
                if !name.to_string().starts_with(char::is_uppercase) {
                    found.push(name.clone());
                }
                inner.variables(found);
            }
            Self::Tuple(_, parts) | Self::Slice(parts) | Self::Either(parts) => {
                parts.iter().for_each(|part| part.variables(found));
            }
            Self::Struct(_, fields) => fields.iter().for_each(|(_, it)| it.variables(found)),
            Self::Unknown | Self::Rest | Self::Path(_) | Self::Literal(_) | Self::Range(..) => {}
        }
    }
}

impl Reader<'_> {
    pub(super) fn pattern(&mut self) -> Read<Pattern> {
        self.eat("|");
        let mut cases = vec![self.case()?];
        while self.eat("|") {
            cases.push(self.case()?);
        }
        Ok(if cases.len() == 1 { cases.remove(0) } else { Pattern::Either(cases) })
    }

    /// Reads a pattern that has no `|` outside brackets.
    fn case(&mut self) -> Read<Pattern> {
        while self.eat("&") || self.eat_word("ref") || self.eat_word("mut") {}
        let start = if self.at("..") { None } else { Some(self.simple_pattern()?) };
        let is_inclusive = self.eat("..=") || self.eat("...");
        if !is_inclusive && !self.eat("..") {
            return start.ok_or(Unreadable::Invalid);
        }
        let is_open = matches!(&*self.text(0), "," | "|" | "=" | ";" | "if" | "in" | ":");
        let end = match (self.at_end() || is_open && !self.at("::"), &start) {
            (true, None) => return Ok(Pattern::Rest),
            (true, Some(_)) => Pattern::Unknown,
            (false, _) => self.simple_pattern()?,
        };
        let ends = [start.unwrap_or(Pattern::Unknown), end];
        Ok(Pattern::Range(Box::new(ends), is_inclusive))
    }

    fn simple_pattern(&mut self) -> Read<Pattern> {
        let start = self.next;
        self.eat("-");
        if self.eat_literal() || self.eat_word("true") || self.eat_word("false") {
            return Ok(Pattern::Literal(self.since(start).iter().cloned().collect()));
        }
        if self.eat_word("_") || self.eat_word("const") && self.skip_group(Delimiter::Brace) {
            return Ok(Pattern::Unknown);
        }
        let name = match self.delimiter(0) {
            Some(Delimiter::Bracket) => return Ok(Pattern::Slice(self.elements()?.0)),
            Some(Delimiter::Parenthesis | Delimiter::None) => {
                let is_invisible = self.at_group(Delimiter::None);
                match self.elements()? {
                    (mut only, false) if only.len() == 1 && !matches!(only[0], Pattern::Rest) => {
                        match only.remove(0) {
                            // A macro has substituted a path, and fields may follow.
                            Pattern::Path(name) if is_invisible => name,
                            inner => return Ok(inner),
                        }
                    }
                    (parts, _) => return Ok(Pattern::Tuple(String::new(), parts)),
                }
            }
            _ => self.path(PathIn::Expression)?,
        };
        Ok(match (self.delimiter(0), self.since(start)) {
            (Some(Delimiter::Parenthesis), _) => Pattern::Tuple(name, self.elements()?.0),
            (Some(Delimiter::Brace), _) => Pattern::Struct(name, self.fields()?),
            (_, [TokenTree::Ident(variable)]) if !self.at("!") => {
                let (variable, mut inner) = (variable.clone(), Pattern::Unknown);
                if self.eat("@") {
                    self.deeper(&mut |it| it.case().map(|case| inner = case))?;
                }
                Pattern::Name(variable, Box::new(inner))
            }
            _ => match self.skip_macro_arguments() {
                true => Pattern::Unknown,
                false => Pattern::Path(name),
            },
        })
    }

    /// The patterns in the next group, and whether it holds a comma.
    fn elements(&mut self) -> Read<(Vec<Pattern>, bool)> {
        let (mut elements, mut has_comma) = (Vec::new(), false);
        self.inside(&mut |it| {
            it.list(&mut |it| {
                elements.push(it.pattern()?);
                has_comma |= it.at(",");
                Ok(())
            })
        })?;
        Ok((elements, has_comma))
    }

    fn fields(&mut self) -> Read<Vec<(String, Pattern)>> {
        let mut fields = Vec::new();
        self.inside(&mut |it| {
            it.list(&mut |it| {
                it.skip_attributes();
                let mut key = None;
                if it.text(1) == ":" {
                    key = it.peek(0).map(ToString::to_string);
                    it.next += 2;
                }
                match (key, it.pattern()?) {
                    (Some(key), pattern) => fields.push((key, pattern)),
                    (None, Pattern::Name(name, inner)) => {
                        fields.push((name.to_string(), Pattern::Name(name, inner)));
                    }
                    (None, other) => require(matches!(other, Pattern::Rest))?,
                }
                Ok(())
            })
        })?;
        Ok(fields)
    }
}
