//! What terminals match.

use std::ops::RangeInclusive;

pub use cfg_runtime::engine::tables::{Lexing, Unit};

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

/// What a terminal matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Matcher {
    /// This text, which is not empty.
    Literal(Literal),
    /// One character or byte in these ranges, which are sorted and do not touch.
    Set(Vec<RangeInclusive<u32>>),
    /// A regex, in the syntax of the `regex` crate.
    Regex(String),
    /// A token of the user's, tested by generated code.
    Pattern {
        /// The earlier terminals that may match the same token.
        overlaps: Vec<crate::grammar::TerminalId>,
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
    /// One literal for each text. Input is characters if all are single characters, words if all
    /// are words, and otherwise cut by longest match.
    pub(super) fn of_literals(texts: &[&str]) -> Self {
        let terminal = |text: &&str| Terminal {
            name: format!("{text:?}"),
            matcher: Matcher::Literal(Literal {
                bytes: text.as_bytes().to_vec(),
                ignore_case: false,
            }),
            is_weak: false,
            observed: false,
        };
        let is_word = |text: &&str| !text.is_empty() && !text.contains(char::is_whitespace);
        let lexing = if texts.iter().all(|text| text.chars().count() == 1) {
            Lexing::Units
        } else if texts.iter().all(is_word) {
            Lexing::Words
        } else {
            Lexing::LongestMatch
        };
        Self { lexing, terminals: texts.iter().map(terminal).collect(), ..Self::default() }
    }
}
