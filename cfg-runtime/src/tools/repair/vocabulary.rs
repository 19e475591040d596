//! The tokens that a repair may add, and the small costs that decide between equally many edits.
//!
//! Those costs follow the slips that people make: a lost comma is likelier than a lost name.

use alloc::vec::Vec;
use core::cell::OnceCell;

use super::script::{Cost, DISTANCE, Move};
use crate::tools::generate::{Separator, Speller, Spelling};
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::lexer::{Source, Token};
use cfg_engine::tables::{Lexing, Scopes, Supply, Tables};

type Spelled = (Vec<Option<Spelling>>, Vec<Separator>);

/// The input, and the tokens that may be added to it. Those are spelled lazily, since an input
/// without errors needs none. A token of the user's own is spelled as empty text.
pub(super) struct Vocabulary<'a> {
    pub(super) tables: &'a Tables,
    /// The input, unless it is the user's own tokens.
    pub(super) source: Option<&'a [u8]>,
    /// By terminal, and then the texts that can stand between two tokens.
    spelled: OnceCell<Spelled>,
}

impl<'a> Vocabulary<'a> {
    #[inline]
    pub(super) fn new(tables: &'a Tables, source: Option<&'a [u8]>) -> Self {
        Self { tables, source, spelled: OnceCell::new() }
    }

    #[inline]
    fn spelled(&self) -> &Spelled {
        self.spelled.get_or_init(|| {
            let lexer = &self.tables.lexer;
            let terminals = (0..self.tables.names.terminals.len()).map(TerminalId::new);
            if self.source.is_none() {
                let alone = |terminal| {
                    (lexer.supply(terminal) != Supply::Stretch).then_some(())?;
                    Some(Spelling { class: lexer.least_class_with(terminal)?, text: Vec::new() })
                };
                return (terminals.map(alone).collect(), Vec::new());
            }
            let mut speller = Speller::new(lexer);
            let spelling = |terminal| speller.example(terminal);
            (terminals.map(spelling).collect(), speller.separators)
        })
    }

    /// The terminals that can be added.
    #[inline]
    pub(super) fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        let vocabulary = self.spelled().0.iter().enumerate();
        vocabulary.filter_map(|(index, spelling)| spelling.as_ref().map(|_| TerminalId::new(index)))
    }

    #[inline]
    pub(super) fn has(&self, terminal: TerminalId) -> bool {
        self.spelled().0[terminal.index()].is_some()
    }

    #[inline]
    pub(super) fn get(&self, terminal: TerminalId) -> &Spelling {
        self.spelled().0[terminal.index()].as_ref().expect("only these terminals are added")
    }

    /// Those that `scopes` skip, best first.
    #[inline]
    pub(super) fn separators(&self, scopes: Scopes) -> impl Iterator<Item = &[u8]> {
        self.spelled().1.iter().filter(move |it| it.scopes.meets(scopes)).map(|it| &it.text[..])
    }

    /// The token that `step` hands to the parser, with the span that it takes up in the input.
    #[inline]
    pub(super) fn token(&self, step: Move) -> Option<Token> {
        match step {
            Move::Keep(token) => Some(token),
            Move::Delete(_) => None,
            Move::Insert(at, terminal) => {
                Some(Token { class: self.get(terminal).class, start: at, end: at })
            }
            Move::Replace(token, terminal) => {
                Some(Token { class: self.get(terminal).class, ..token })
            }
        }
    }

    /// The part of an edit's cost that is for writing `terminal`.
    #[inline]
    pub(super) fn insertion_cost(&self, terminal: TerminalId) -> Cost {
        weight(&self.get(terminal).text)
    }

    /// The part of an edit's cost that is for writing `terminal` in the place of `token`.
    #[inline]
    pub(super) fn replacement_cost(&self, token: Token, terminal: TerminalId) -> Cost {
        let old = self.source.map(|source| &source[token.start as usize..token.end as usize]);
        let new = &self.get(terminal).text;
        match old {
            Some(old) if is_misspelling(old, new) => 0,
            // One keyword for another is a single slip.
            Some(old) if is_word(old) && is_word(new) && token.class != ClassId::UNKNOWN => {
                self.insertion_cost(terminal) + DISTANCE
            }
            _ => self.deletion_cost(token) + self.insertion_cost(terminal),
        }
    }

    /// The part of an edit's cost that is for removing `token`.
    #[inline]
    pub(super) fn deletion_cost(&self, token: Token) -> Cost {
        match self.source {
            Some(_) if token.class == ClassId::UNKNOWN => 0,
            Some(source) => weight(&source[token.start as usize..token.end as usize]),
            None => weight(&[]),
        }
    }
}

/// The whole of the malformed token that `token` begins in `text`, if it begins one.
#[inline]
pub(crate) fn malformed(tables: &Tables, text: Option<&[u8]>, token: Token) -> Option<Token> {
    let tables = &tables.lexer;
    let is_unknown = token.class == ClassId::UNKNOWN && tables.lexing() == Lexing::LongestMatch;
    // A lexer with modes can be read only from the ends of its own tokens.
    let bytes = text.filter(|_| is_unknown && !tables.modal.has_switches())?;
    let source = Source { tables, bytes };
    let end = source.broken_end(token.start as usize)?;
    Some(Token { end: end as u32, ..token }).filter(|malformed| malformed.end > token.end)
}

/// People slip on punctuation, and most of all on separators, so editing it costs less than editing
/// a word or a number.
#[inline]
fn weight(text: &[u8]) -> Cost {
    let is_empty_string = matches!(text, b"\"\"" | b"''");
    let is_punctuation = text.len() <= 2 && text.iter().all(u8::is_ascii_punctuation);
    match text {
        b"," | b";" => 4 * DISTANCE - 1,
        _ if is_punctuation && !is_empty_string => 4 * DISTANCE,
        _ => 12 * DISTANCE,
    }
}

#[inline]
fn is_word(text: &[u8]) -> bool {
    text.len() >= 2 && text.iter().all(u8::is_ascii_alphabetic)
}

/// Whether `old` is `word` with one letter lost, added or changed, or with two swapped, or is the
/// first mark of an operator.
#[inline]
pub(crate) fn is_misspelling(old: &[u8], word: &[u8]) -> bool {
    let is_same = |(a, b): &(&u8, &u8)| a.eq_ignore_ascii_case(b);
    let start = old.iter().zip(word).take_while(is_same).count();
    let (old_rest, rest) = (&old[start..], &word[start..]);
    let end = old_rest.iter().rev().zip(rest.iter().rev()).take_while(is_same).count();
    let is_half_operator =
        matches!((old, word), ([one], [first, _]) if one == first && one.is_ascii_punctuation());
    is_half_operator
        || word.len() >= 3
            && match (&old_rest[..old_rest.len() - end], &rest[..rest.len() - end]) {
                ([] | [_], [] | [_]) => true,
                ([a, b], [c, d]) => is_same(&(a, d)) && is_same(&(b, c)),
                _ => false,
            }
}
