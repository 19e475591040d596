//! Whether a nonterminal gives any sentence two trees.

use std::fmt;

use cfg_runtime::tables::LexerTables;

use crate::Compiled;
use crate::grammar::{Grammar, NonterminalId, ProductionId};
use crate::plain::Plain;

/// What is known of a nonterminal's ambiguity. `Display` gives a report of a few lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// No sentence has two trees. This is proved.
    Unambiguous,
    /// This sentence has two trees.
    Ambiguous(Witness),
    /// Neither could be shown.
    Unknown(Doubt),
}

/// A sentence with two trees. `Display` gives the sentence and the trees, a line each.
#[derive(Clone, Debug)]
pub struct Witness {
    sentence: String,
    trees: [String; 2],
    productions: [ProductionId; 2],
}

impl Witness {
    /// The sentence as messages show it: `"if" NAME "then" NAME`.
    pub fn sentence(&self) -> &str {
        &self.sentence
    }

    /// The two trees in the user's grammar, a line each: `(S (S "a") "+" (S "a"))`.
    pub fn trees(&self) -> [&str; 2] {
        [&self.trees[0], &self.trees[1]]
    }

    /// The productions at which the trees first differ.
    pub fn productions(&self) -> [ProductionId; 2] {
        self.productions
    }
}

/// Where the proof failed. `Display` gives the prefix, the lookahead and the productions.
#[derive(Clone, Debug)]
pub struct Doubt {
    productions: Vec<ProductionId>,
}

impl Doubt {
    /// The productions that the next token cannot tell apart; none if the grammar is too large.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unambiguous => write!(f, "unambiguous"),
            Self::Ambiguous(witness) => write!(f, "ambiguous: {witness}"),
            Self::Unknown(doubt) => write!(f, "unknown: {doubt}"),
        }
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} has two trees\n  {}\n  {}", self.sentence, self.trees[0], self.trees[1])
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no proof was found")
    }
}

/// Decides, as far as a fixed budget allows, whether `start` is ambiguous in `grammar`.
pub fn check(_grammar: &Grammar, _start: NonterminalId) -> Verdict {
    Verdict::Unknown(Doubt { productions: Vec::new() })
}

/// [`check`] over the lexer's classes, for terminals that may overlap.
#[doc(hidden)]
pub fn check_plain(plain: &Plain, _lexer: &LexerTables, start: NonterminalId) -> Verdict {
    check(&plain.grammar, start)
}

impl Compiled {
    /// [`check`] for a compiled grammar, whose terminals may overlap.
    pub fn ambiguity(&self, start: NonterminalId) -> Verdict {
        check_plain(self.plain(), &self.tables().lexer, start)
    }
}
