//! What becomes of each token of the input, and what that costs.

use alloc::vec::Vec;
use core::cell::OnceCell;

use crate::engine::ids::{ClassId, TerminalId};
use crate::engine::lexer::{Source, Token};
use crate::engine::tables::{Lexing, Tables};
use crate::tools::generate::Speller;

/// The number of edits times [`EDIT`], plus small amounts that decide between equally many.
pub(super) type Cost = u64;
pub(super) const EDIT: Cost = 1 << 32;
/// The cost of what cannot be done. Sums saturate at it.
pub(super) const NEVER: Cost = Cost::MAX;
/// For each token between an edit and the place where the error showed.
pub(super) const DISTANCE: Cost = 1 << 8;

/// One step of a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Keep(Token),
    Delete(Token),
    /// At this position, which is the end of the token before.
    Insert(u32, TerminalId),
    Replace(Token, TerminalId),
}

impl Move {
    /// The start and end of the input that it uses up.
    pub(super) fn span(self) -> (u32, u32) {
        match self {
            Self::Keep(token) | Self::Delete(token) | Self::Replace(token, _) => {
                (token.start, token.end)
            }
            Self::Insert(position, _) => (position, position),
        }
    }

    /// Where the rest of the input begins.
    pub(super) fn end(self) -> u32 {
        self.span().1
    }

    pub(super) fn is_edit(self) -> bool {
        !matches!(self, Self::Keep(_))
    }
}

/// What is written for a terminal that a repair adds.
pub(super) struct Spare {
    pub(super) class: ClassId,
    /// Empty for a token of the user's own.
    pub(super) text: Vec<u8>,
}

type Spelled = (Vec<Option<Spare>>, Vec<Vec<u8>>);

/// The input, and the tokens that may be added to it. A sentence never needs those worked out.
pub(super) struct Spares<'a> {
    pub(super) tables: &'a Tables,
    /// The input, unless it is the user's own tokens.
    pub(super) source: Option<&'a [u8]>,
    /// By terminal, and then the texts that can stand between two tokens.
    spelled: OnceCell<Spelled>,
}

impl<'a> Spares<'a> {
    pub(super) fn new(tables: &'a Tables, source: Option<&'a [u8]>) -> Self {
        Self { tables, source, spelled: OnceCell::new() }
    }

    fn spelled(&self) -> &Spelled {
        self.spelled.get_or_init(|| {
            let lexer = &self.tables.lexer;
            let terminals = (0..self.tables.names.terminals.len()).map(TerminalId::new);
            if self.source.is_none() {
                let classes = (0..lexer.terminals.rows()).map(ClassId::new);
                let alone = |terminal| {
                    let class =
                        classes.clone().find(|&class| lexer.terminals_of(class).eq([terminal]))?;
                    Some(Spare { class, text: Vec::new() })
                };
                return (terminals.map(alone).collect(), Vec::new());
            }
            let mut speller = Speller::new(lexer);
            let spare = |terminal| {
                speller.example(terminal).map(|it| Spare { class: it.class, text: it.text })
            };
            (terminals.map(spare).collect(), speller.separators)
        })
    }

    /// The terminals that can be added.
    pub(super) fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        let spares = self.spelled().0.iter().enumerate();
        spares.filter_map(|(index, spare)| spare.as_ref().map(|_| TerminalId::new(index)))
    }

    pub(super) fn has(&self, terminal: TerminalId) -> bool {
        self.spelled().0[terminal.index()].is_some()
    }

    pub(super) fn get(&self, terminal: TerminalId) -> &Spare {
        self.spelled().0[terminal.index()].as_ref().expect("only these terminals are added")
    }

    /// Best first.
    pub(super) fn separators(&self) -> impl Iterator<Item = &[u8]> {
        self.spelled().1.iter().map(Vec::as_slice)
    }

    /// The token that `step` hands to the parser, with the span that it takes up in the input.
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

    /// The whole of the broken token that `token` begins, if it begins one.
    pub(super) fn broken(&self, token: Token) -> Option<Token> {
        let tables = &self.tables.lexer;
        let is_unknown = token.class == ClassId::UNKNOWN && tables.lexing() == Lexing::LongestMatch;
        let end = Source { tables, bytes: self.source.filter(|_| is_unknown)? }
            .broken_end(token.start as usize)?;
        Some(Token { end: end as u32, ..token }).filter(|broken| broken.end > token.end)
    }

    /// The part of an edit's cost that is for writing `terminal`.
    pub(super) fn writing(&self, terminal: TerminalId) -> Cost {
        weight(&self.get(terminal).text)
    }

    /// The part of an edit's cost that is for writing `terminal` in the place of `token`.
    pub(super) fn replacing(&self, token: Token, terminal: TerminalId) -> Cost {
        let old = self.source.map(|source| &source[token.start as usize..token.end as usize]);
        let new = &self.get(terminal).text;
        match old {
            Some(old) if is_misspelling(old, new) => 0,
            // One keyword for another is a single slip.
            Some(old) if is_word(old) && is_word(new) && token.class != ClassId::UNKNOWN => {
                self.writing(terminal) + DISTANCE
            }
            _ => self.removing(token) + self.writing(terminal),
        }
    }

    /// The part of an edit's cost that is for removing `token`.
    pub(super) fn removing(&self, token: Token) -> Cost {
        match self.source {
            Some(_) if token.class == ClassId::UNKNOWN => 0,
            Some(source) => weight(&source[token.start as usize..token.end as usize]),
            None => weight(&[]),
        }
    }
}

/// People slip on punctuation, most of all on separators, so it is better touched than a word or a number.
fn weight(text: &[u8]) -> Cost {
    let is_empty_string = matches!(text, b"\"\"" | b"''");
    let is_punctuation = text.len() <= 2 && text.iter().all(u8::is_ascii_punctuation);
    match text {
        b"," | b";" => 4 * DISTANCE - 1,
        _ if is_punctuation && !is_empty_string => 4 * DISTANCE,
        _ => 12 * DISTANCE,
    }
}

fn is_word(text: &[u8]) -> bool {
    text.len() >= 2 && text.iter().all(u8::is_ascii_alphabetic)
}

/// Whether `old` is `word` with one letter lost, added or changed, or with two swapped, or is the
/// first mark of an operator.
fn is_misspelling(old: &[u8], word: &[u8]) -> bool {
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
