//! The alphabet: what the input is, and the terminal of each literal, class and token.
//!
//! `skips`, `layout`, `keywords` and `modal` each add one kind of declaration to it.

mod keywords;
mod layout;
#[cfg(feature = "antlr")]
mod modal;
mod overlap;
mod skips;

use std::ops::RangeInclusive;

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort_by_key;
use cfg_syntax::diagnostic::{Diagnostic, Location};
use cfg_syntax::surface::{
    self, Grammar, InputKind, Item, ItemKind, Pattern, Token, TokenDefinition, TokenName,
};
use cfg_theory::grammar::TerminalId;
use cfg_theory::plain::{Alphabet, Lexing, Literal, Matcher, Scopes, Terminal, Unit};
use proc_macro2::TokenStream;

use crate::scope::{Meaning, Scope, Source, defined_twice};
use crate::show;

const SURROGATES: RangeInclusive<u32> = 0xD800..=0xDFFF;

#[derive(Default)]
pub(super) struct Terminals {
    pub(super) alphabet: Alphabet,
    /// By terminal: where it is defined or first used.
    pub(super) locations: Vec<Location>,
    pub(super) skip_locations: Vec<Location>,
    pub(super) comment_locations: Vec<Location>,
    /// By definition: the skip scope that its `#[skip(..)]` declares.
    pub(super) rule_scopes: Vec<Option<Scopes>>,
    /// The tokens of the scope that count as used even if no rule has them as an item.
    pub(super) declared_tokens: Vec<usize>,
    /// The type in `input [Tok];`.
    pub(super) token_type: Option<TokenStream>,
    /// With `input spanned`: the literals that no token is called, which are matched by their text.
    pub(super) source_literals: Option<Vec<(TerminalId, Literal)>>,
    /// By terminal, if the input is tokens.
    pub(super) patterns: Vec<(TerminalId, Pattern)>,
    /// By token of the scope: its terminal, unless it is external or wrong.
    pub(super) of_token: Vec<Option<TerminalId>>,
    /// The tokens that are named by a literal.
    literal_tokens: IndexMap<Literal, usize>,
    /// The terminals of literals and classes.
    anonymous: IndexMap<Matcher, TerminalId>,
}

impl Terminals {
    /// Takes in the declarations of `scope`.
    pub(super) fn new(scope: &Scope, errors: &mut Vec<Diagnostic>) -> Self {
        let mut terminals = Self::default();
        terminals.choose_input(scope);
        for (index, &(token, source)) in scope.tokens.iter().enumerate() {
            let is_new = terminals.name_by_literal(index, scope, errors);
            let added = if is_new { terminals.add_token(token, source) } else { Ok(None) };
            terminals.of_token.push(added.unwrap_or_else(|error| {
                errors.push(*error);
                None
            }));
        }
        let overlaps = overlap::with_earlier(terminals.patterns.iter().map(|(_, pattern)| pattern));
        for (terminal, overlaps) in terminals.alphabet.terminals.iter_mut().zip(overlaps) {
            terminal.matcher = Matcher::Pattern { overlaps };
        }
        #[cfg(feature = "antlr")]
        terminals.add_modal(scope, errors);
        terminals.add_skips(scope, errors);
        terminals.add_layout(scope, errors);
        terminals
    }

    fn choose_input(&mut self, scope: &Scope) {
        let grammars = || scope.sources.iter().map(|source| &source.grammar);
        let definitions = || scope.tokens.iter().map(|(token, _)| &token.definition);
        let is_external =
            |token: &TokenDefinition| matches!(token, TokenDefinition::External { .. });
        let has_lexer = grammars().any(Grammar::has_skips) || !definitions().all(is_external);
        let lexing = if has_lexer { Lexing::LongestMatch } else { Lexing::Units };
        let input = grammars().find_map(|grammar| grammar.input.as_ref());
        (self.alphabet.unit, self.alphabet.lexing) = match input.map(|input| &input.kind) {
            None if !has_lexer && !scope.tokens.is_empty() => (Unit::Char, Lexing::Words),
            None => (Unit::Char, lexing),
            Some(InputKind::Bytes) => (Unit::Byte, lexing),
            Some(InputKind::Words) => (Unit::Char, Lexing::Words),
            Some(kind @ (InputKind::Tokens(ty) | InputKind::Spanned(ty))) => {
                self.source_literals = matches!(kind, InputKind::Spanned(_)).then(Vec::new);
                self.token_type = Some(ty.clone());
                (Unit::Token, Lexing::Units)
            }
        };
    }

    /// Records the literal that names a token, if one does. False if that is taken.
    fn name_by_literal(
        &mut self,
        index: usize,
        scope: &Scope,
        errors: &mut Vec<Diagnostic>,
    ) -> bool {
        let (token, source) = scope.tokens[index];
        let TokenName::Literal(name) = &token.name else { return true };
        let first = *self.literal_tokens.get_or_insert(plain(name), index);
        let (first_token, first_source) = scope.tokens[first];
        if first != index && first_source.depth == source.depth {
            let (text, first) = (show::literal(&plain(name)), first_token.name.location());
            errors.push(defined_twice(&text, &name.location, first, "remove one"));
        }
        first == index
    }

    fn add_token(
        &mut self,
        token: &Token,
        source: &Source,
    ) -> Result<Option<TerminalId>, Box<Diagnostic>> {
        let name = token.label.clone().unwrap_or_else(|| token_name(token, source));
        let location = token.name.location();
        match (&token.definition, self.alphabet.unit) {
            (TokenDefinition::External { .. } | TokenDefinition::Invalid, _) => Ok(None),
            (TokenDefinition::Layout, Unit::Token) => Ok(None),
            (TokenDefinition::Layout | TokenDefinition::Modal { .. }, _) => {
                self.declared_tokens.push(self.of_token.len());
                Ok(Some(self.add_made(&name, location)))
            }
            (TokenDefinition::Regex(regex), Unit::Token) => Err(Diagnostic::error(
                &regex.location,
                "the input is tokens, so a regex cannot match",
            )
            .with_help("write a pattern such as `Tok::Plus`, after `input [Tok];`")
            .into()),
            (TokenDefinition::Regex(regex), _) => {
                let id = self.add(name, Matcher::Regex(regex.text.clone()), &regex.location);
                self.alphabet.terminals[id.index()].is_weak = token.weak.is_some();
                Ok(Some(id))
            }
            (TokenDefinition::Pattern(_), Unit::Token) if token.weak.is_some() => {
                Err(Diagnostic::error(location, "only a regex can be `#[weak]`")
                    .with_help("keep the other token out with a guard: `pattern if ..`")
                    .into())
            }
            (TokenDefinition::Pattern(pattern), Unit::Token) => {
                let id = self.add(name, Matcher::Pattern { overlaps: Vec::new() }, location);
                self.patterns.push((id, Pattern::clone(pattern)));
                Ok(Some(id))
            }
            (TokenDefinition::Pattern(_), _) => {
                Err(Diagnostic::error(location, "this token is a pattern, but the input is text")
                    .with_help(r#"write a regex, `r".."`, or declare `input [YourToken];`"#)
                    .into())
            }
        }
    }

    /// A terminal that no text matches, since the scanner makes its tokens.
    pub(super) fn add_made(&mut self, name: &str, location: &Location) -> TerminalId {
        self.add(name.to_owned(), Matcher::Pattern { overlaps: Vec::new() }, location)
    }

    /// The terminal of a literal or a token's name in a declaration.
    fn named(
        &mut self,
        item: &Item,
        scope: &Scope,
        source: &Source,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<TerminalId> {
        let index = match &item.kind {
            ItemKind::Literal(literal) if self.token_named(literal).is_none() => {
                match self.literal(literal).map_err(|error| errors.push(*error)).ok()?[..] {
                    [terminal] => return Some(terminal),
                    _ => None,
                }
            }
            ItemKind::Literal(literal) => self.token_named(literal),
            ItemKind::Reference { name, .. } => match scope.find(&name.text, source) {
                Some(Meaning::Token(index)) => Some(index),
                _ => None,
            },
            _ => None,
        };
        if index.is_none() && !scope.is_incomplete() {
            let error = Diagnostic::error(&item.location, "this is not a token");
            errors.push(error.with_help("write the name of a `token`, or text in quotes"));
        }
        self.of_token[index?]
    }

    fn add(&mut self, name: String, matcher: Matcher, location: &Location) -> TerminalId {
        self.alphabet.terminals.push(Terminal::new(name, matcher));
        self.locations.push(location.clone());
        TerminalId::new(self.locations.len() - 1)
    }

    fn intern(
        &mut self,
        matcher: Matcher,
        location: &Location,
        name: impl FnOnce() -> String,
    ) -> TerminalId {
        if let Some(&id) = self.anonymous.get(&matcher) {
            return id;
        }
        let id = self.add(name(), matcher.clone(), location);
        self.anonymous.insert(matcher, id);
        id
    }

    /// The token of the scope that `literal` names.
    pub(super) fn token_named(&self, literal: &surface::Literal) -> Option<usize> {
        self.literal_tokens.get(&plain(literal)).copied()
    }

    /// The terminal of a literal that is one token.
    pub(super) fn of_literal(&self, literal: &surface::Literal) -> Option<TerminalId> {
        self.anonymous.get(&Matcher::Literal(plain(literal))).copied()
    }

    fn check_text(&self, literal: &surface::Literal) -> Result<(), Box<Diagnostic>> {
        if self.alphabet.unit == Unit::Char && str::from_utf8(&literal.bytes).is_err() {
            let message = "these bytes are not UTF-8, but the input is text";
            let error = Diagnostic::error(&literal.location, message);
            return Err(error.with_help("declare `input bytes;`").into());
        }
        Ok(())
    }

    /// The terminals that spell out a literal which names no token.
    pub(super) fn literal(
        &mut self,
        written: &surface::Literal,
    ) -> Result<Vec<TerminalId>, Box<Diagnostic>> {
        self.check_text(written)?;
        let (bytes, location) = (&written.bytes[..], &written.location);
        let text = String::from_utf8_lossy(bytes);
        let pieces: Vec<&[u8]> = match (self.alphabet.unit, self.alphabet.lexing) {
            _ if bytes.is_empty() => Vec::new(),
            (Unit::Token, _) => {
                let (literal, next) = (plain(written), TerminalId::new(self.locations.len()));
                let name = show::literal(&literal);
                if let Some(literals) = &mut self.source_literals {
                    if let Some((known, _)) = literals.iter().find(|it| it.1 == literal) {
                        return Ok(vec![*known]);
                    }
                    literals.push((next, literal));
                    return Ok(vec![self.add_made(&name, location)]);
                }
                return Err(Diagnostic::error(location, format!("no token is called {name}"))
                    .with_help(format!("give it a pattern: `token {name} = ..;`"))
                    .into());
            }
            (_, Lexing::Words) if text.contains(char::is_whitespace) => {
                let message = format!("{text:?} is no word, because it holds whitespace");
                let help = "write each word as a literal of its own";
                return Err(Diagnostic::error(location, message).with_help(help).into());
            }
            (Unit::Byte, Lexing::Units) => bytes.chunks(1).collect(),
            (Unit::Char, Lexing::Units) => {
                text.split_inclusive(|_| true).map(str::as_bytes).collect()
            }
            _ => vec![bytes],
        };
        let terminal = |piece: &[u8]| {
            let piece = canonical(piece, written.ignore_case);
            self.intern(Matcher::Literal(piece.clone()), location, || show::literal(&piece))
        };
        Ok(pieces.into_iter().map(terminal).collect())
    }

    /// The terminal of a class.
    pub(super) fn class(
        &mut self,
        negated: bool,
        ranges: &[RangeInclusive<u32>],
        location: &Location,
    ) -> Result<TerminalId, Box<Diagnostic>> {
        let unit = self.alphabet.unit;
        let error = |message: &str| Diagnostic::error(location, message);
        let (last, what) = match unit {
            Unit::Char => (char::MAX.into(), "character"),
            Unit::Byte => (u8::MAX.into(), "byte"),
            Unit::Token => {
                let error = error("the input is tokens, so a class cannot match");
                return Err(error.with_help("any token is `token ANY = _;`").into());
            }
        };
        if ranges.iter().any(|range| *range.end() > last) {
            return Err(error(&format!("this class goes past {last:#X}, the last {what}")).into());
        }
        let mut outside = if negated { ranges.to_vec() } else { complement(ranges.to_vec(), last) };
        outside.extend((unit == Unit::Char).then_some(SURROGATES));
        let inside = complement(outside, last);
        if inside.is_empty() {
            return Err(error(&format!("this class matches no {what}")).into());
        }
        Ok(self.intern(Matcher::Set(inside), location, || show::class(negated, ranges, unit)))
    }
}

/// The name of a token in messages about the grammar.
pub(super) fn token_name(token: &Token, source: &Source) -> String {
    match &token.name {
        TokenName::Name(name) => source.spelling(&name.text).into_owned(),
        TokenName::Literal(literal) => show::literal(&plain(literal)),
    }
}

pub(super) fn plain(literal: &surface::Literal) -> Literal {
    canonical(&literal.bytes, literal.ignore_case)
}

/// One form for `"If"i` and `"if"i`, and one for `"+"i` and `"+"`.
fn canonical(bytes: &[u8], ignore_case: bool) -> Literal {
    let has_case = |character: char| !character.to_lowercase().eq(character.to_uppercase());
    let ignore_case = ignore_case && String::from_utf8_lossy(bytes).contains(has_case);
    let bytes = if ignore_case { bytes.to_ascii_lowercase() } else { bytes.to_vec() };
    Literal { bytes, ignore_case }
}

/// What lies outside `ranges`, up to `last`, as sorted ranges that do not touch.
fn complement(mut ranges: Vec<RangeInclusive<u32>>, last: u32) -> Vec<RangeInclusive<u32>> {
    ranges.retain(|range| !range.is_empty());
    sort_by_key(&mut ranges, |range| *range.start());
    let mut gaps = Vec::new();
    let mut next = 0;
    for range in ranges {
        if next < *range.start() {
            gaps.push(next..=range.start() - 1);
        }
        next = next.max(range.end() + 1);
    }
    gaps.extend((next <= last).then_some(next..=last));
    gaps
}
