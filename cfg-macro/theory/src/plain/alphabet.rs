//! What terminals match.

use std::ops::RangeInclusive;

pub use cfg_engine::tables::{LayoutRole, Lexing, ModalTables, Scopes, Unit};

use crate::grammar::TerminalId;

/// How input is cut into tokens, and what each terminal matches.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    /// What the input is made of.
    pub unit: Unit,
    /// How it is cut.
    pub lexing: Lexing,
    /// By terminal.
    pub terminals: Vec<Terminal>,
    /// The regexes of text to skip.
    pub skips: Vec<String>,
    /// The comments between delimiters, which are skipped too.
    pub comments: Vec<Comment>,
    /// Words that no regex token may match.
    pub reserved: Vec<Literal>,
    /// Keywords that are tried as regex tokens too.
    pub soft: Vec<Literal>,
    /// The other terminals that are `soft`.
    pub soft_tokens: Vec<TerminalId>,
    /// By skip, then by comment. It may be empty if none has a name and there is only one scope.
    pub skip_infos: Vec<SkipInfo>,
    /// The terminals that mean something to the layout. Empty if there is none.
    pub layout: Vec<(TerminalId, LayoutRole)>,
    /// The terminals of `#[recover]` alternatives, which no input matches.
    pub stretches: Vec<TerminalId>,
    /// The terminals whose text or value actions read, in any order.
    pub read: Vec<TerminalId>,
    /// The terminals that `!x` and `&x` test for, ascending.
    pub probes: Vec<TerminalId>,
    /// By terminal. Empty unless the grammar has skip scopes or lookahead.
    pub variants: Vec<Variant>,
    /// The ANTLR lexer, without its DFA, that makes every token if there is one.
    pub modal: Option<Box<ModalTables>>,
}

/// What a skip or a comment is called, and where it holds.
#[derive(Clone, Debug)]
pub struct SkipInfo {
    /// Its name, or the empty string.
    pub name: String,
    /// The scopes that have it.
    pub scopes: Scopes,
}

/// The [`Alphabet::probes`] that match one token, ascending.
pub type Signature = Vec<TerminalId>;

/// What tells a terminal from its copies. Lowering makes one for each skip scope that it is used in,
/// and for each part of it that a lookahead lets through.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The terminal that it is a copy of, or itself. Copies come after all originals.
    pub original: TerminalId,
    /// The one scope whose skips may stand before it.
    pub scope: Scopes,
    /// The scopes of the terminals that can follow it.
    pub next_scopes: Scopes,
    /// If it matches only some of the original's tokens: their signatures.
    pub only: Option<Vec<Signature>>,
}

/// The delimiters of a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    /// What opens it.
    pub opener: String,
    /// What closes it.
    pub closer: String,
    /// Whether it nests. Neither delimiter then begins with the other.
    pub nests: bool,
}

/// One terminal.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// Its name in messages: `"+"` with the quotes, `NUM`, `['a'..='z']`.
    pub name: String,
    /// What it matches.
    pub matcher: Matcher,
    /// Whether it is a regex that loses a tie with another.
    pub is_weak: bool,
    /// Whether actions need its event.
    pub observed: bool,
}

impl Terminal {
    /// A terminal that is neither weak nor observed.
    pub fn new(name: String, matcher: Matcher) -> Self {
        Self { name, matcher, is_weak: false, observed: false }
    }

    /// The terminal that matches exactly `text`.
    pub(crate) fn of_text(text: &str) -> Self {
        let literal = Literal { bytes: text.as_bytes().to_vec(), ignore_case: false };
        Self::new(format!("{text:?}"), Matcher::Literal(literal))
    }
}

/// What a terminal matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Matcher {
    /// This text, which is not empty.
    Literal(Literal),
    /// One character or byte in these ranges, which are sorted and do not touch.
    Set(Vec<RangeInclusive<u32>>),
    /// A regex, in the syntax of the `regex` crate.
    Regex(String),
    /// A token of the user's, tested by generated code, or one that the scanner makes.
    Pattern {
        /// The earlier terminals that may match the same token.
        overlaps: Vec<TerminalId>,
    },
}

/// A fixed text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// Its bytes: UTF-8, unless the unit is the byte.
    pub bytes: Vec<u8>,
    /// Whether case is ignored.
    pub ignore_case: bool,
}

impl Alphabet {
    /// The terminal that `terminal` is a copy of, or itself.
    pub fn original(&self, terminal: TerminalId) -> TerminalId {
        self.variants.get(terminal.index()).map_or(terminal, |variant| variant.original)
    }

    /// Whether `terminal` is that of a `#[recover]` alternative, or a copy of one.
    pub fn is_stretch(&self, terminal: TerminalId) -> bool {
        self.stretches.contains(&self.original(terminal))
    }

    /// The scope of a terminal.
    pub fn scope(&self, terminal: TerminalId) -> Scopes {
        self.variants.get(terminal.index()).map_or(Scopes::DEFAULT, |variant| variant.scope)
    }

    /// The scopes of a skip. Comments count on after the skips.
    pub fn skip_scopes(&self, skip: usize) -> Scopes {
        self.skip_infos.get(skip).map_or(Scopes::DEFAULT, |info| info.scopes)
    }

    /// The number of skip scopes, up to the last that has a terminal.
    pub fn scopes(&self) -> usize {
        self.variants.iter().fold(1, |all, variant| all | variant.scope.0).ilog2() as usize + 1
    }

    /// Whether `terminal` matches those of its original's tokens that have `signature`.
    pub fn admits(&self, terminal: TerminalId, signature: &Signature) -> bool {
        let only = self.variants.get(terminal.index()).and_then(|variant| variant.only.as_ref());
        only.is_none_or(|only| only.contains(signature))
    }

    /// One literal for each text. Input is characters if all are single characters, words if all
    /// are words, and otherwise cut by longest match.
    pub(super) fn of_literals(texts: &[&str]) -> Self {
        let is_word = |text: &&str| !text.is_empty() && !text.contains(char::is_whitespace);
        let lexing = if texts.iter().all(|text| text.chars().count() == 1) {
            Lexing::Units
        } else if texts.iter().all(is_word) {
            Lexing::Words
        } else {
            Lexing::LongestMatch
        };
        Self {
            lexing,
            terminals: texts.iter().map(|it| Terminal::of_text(it)).collect(),
            ..Self::default()
        }
    }
}
