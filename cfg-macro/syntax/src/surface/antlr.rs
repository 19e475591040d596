//! An ANTLR file as it was written. It means nothing without its lexer and its imports, so it
//! becomes rules and tokens only once all files have been read.

use std::ops::RangeInclusive;

use super::Name;
use crate::diagnostic::Location;

/// One `.g4` file.
#[derive(Clone, Debug)]
pub struct File {
    pub(crate) kind: Kind,
    /// The name in its first line.
    pub(crate) name: Name,
    /// Its `tokenVocab`, unless it has a lexer of its own.
    pub(crate) vocabulary: Option<Name>,
    pub(crate) imports: Vec<Name>,
    /// The names in `tokens {..}`.
    pub(crate) tokens: Vec<Name>,
    /// The names in `channels {..}`.
    pub(crate) channels: Vec<Name>,
    pub(crate) ignores_case: bool,
    pub(crate) rules: Vec<Rule>,
    /// Where its literals and sets stand.
    pub(crate) texts: Vec<Location>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Lexer,
    Parser,
    Combined,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: Name,
    pub(crate) is_fragment: bool,
    pub(crate) mode: String,
    /// Its own `caseInsensitive`.
    pub(crate) ignores_case: Option<bool>,
    pub(crate) alternatives: Vec<Alternative>,
}

/// Whether `name` is that of a token, as opposed to a parser rule.
pub(crate) fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    /// Without actions and predicates.
    pub(crate) elements: Vec<Element>,
    /// `# Label`
    pub(crate) label: Option<Name>,
    /// `<assoc=right>`
    pub(crate) is_right: bool,
    /// Those after `->`, each with its argument.
    pub(crate) commands: Vec<(Name, Option<Name>)>,
    pub(crate) location: Location,
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    /// `label=` or `label+=`
    pub(crate) label: Option<Name>,
    pub(crate) kind: ElementKind,
    pub(crate) location: Location,
}

#[derive(Clone, Debug)]
pub(crate) enum ElementKind {
    Reference(Name),
    /// Its code points, which may be surrogates.
    Literal(Vec<u32>),
    /// `[..]` or `'a'..'z'`
    Set(Set),
    /// `.`
    Any,
    /// `~x`
    Not(Box<Element>),
    Block(Vec<Alternative>),
    /// `x?`, `x*` or `x+`, and whether a `?` follows.
    Repeat(Box<Element>, Repetition, bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repetition {
    Optional,
    Star,
    Plus,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Set {
    pub(crate) ranges: Vec<RangeInclusive<u32>>,
    /// What its `\p{..}` stand for. `caseInsensitive` leaves these alone.
    pub(crate) properties: Vec<RangeInclusive<u32>>,
}
