//! What the check found.

use std::fmt;

use crate::grammar::{Derivation, ProductionId};

/// What is known of a nonterminal's ambiguity. `Display` gives a report of a few lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// No sentence has two trees. This is proved.
    Unambiguous,
    /// This sentence has two trees.
    Ambiguous(Witness),
    /// Neither could be shown.
    Unknown(Doubt),
}

/// A sentence with two trees. `Display` gives it and its [`Witness::excerpts`], a line each.
#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    pub(super) sentence: String,
    pub(super) trees: [String; 2],
    /// None if the trees are short.
    pub(super) excerpts: Option<[String; 2]>,
    pub(super) derivations: [Derivation; 2],
    pub(super) productions: [ProductionId; 2],
    pub(super) has_tie: bool,
}

impl Witness {
    /// Whether the trees take one token for two regexes.
    #[doc(hidden)]
    pub fn has_tie(&self) -> bool {
        self.has_tie
    }

    /// The sentence as messages show it: quoted text such as `"a+a+a"`, or, where the grammar has
    /// tokens, those: `"if" NAME "then" NAME`.
    #[inline]
    pub fn sentence(&self) -> &str {
        &self.sentence
    }

    /// The two trees in the user's grammar, a line each: `(S (S "a") "+" (S "a"))`. If they would
    /// look the same, each node has the number of its alternative, and lists, options and groups
    /// show in braces: `(S#2 {"a"*: "a" "a"})`.
    #[inline]
    pub fn trees(&self) -> [&str; 2] {
        self.trees.each_ref().map(String::as_str)
    }

    /// What a message should show: [`Witness::trees`] if they are short, else the smallest
    /// subtrees that hold the difference, without the inner nodes of what they share.
    pub fn excerpts(&self) -> [&str; 2] {
        self.excerpts.as_ref().unwrap_or(&self.trees).each_ref().map(String::as_str)
    }

    /// The two trees with every node, in the grammar that was checked.
    #[inline]
    pub fn derivations(&self) -> &[Derivation; 2] {
        &self.derivations
    }

    /// The productions at which the trees first differ. They are one and the same if its symbols
    /// can divide the input in two ways.
    pub fn productions(&self) -> [ProductionId; 2] {
        self.productions
    }
}

/// Where the proof failed. `Display` gives the prefix, the lookahead and the productions.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    /// None if the budget ran out before any was met.
    pub(super) choice: Option<Choice>,
    /// The name of a soft token, if that is all that stands in the way.
    pub(super) soft: Option<String>,
}

/// A conflict in the user's words.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Choice {
    pub(super) prefix: String,
    pub(super) lookahead: String,
    pub(super) productions: [ProductionId; 2],
    /// Each production, with a dot where the prefix ends.
    pub(super) items: [String; 2],
}

impl Doubt {
    /// The productions that the next token cannot tell apart; none if the grammar is too large.
    pub fn productions(&self) -> &[ProductionId] {
        self.choice.as_ref().map_or(&[], |choice| &choice.productions)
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
        write!(f, "{} has two trees", self.sentence)?;
        if self.excerpts.is_some() {
            write!(f, ", which differ here")?;
        }
        let [one, other] = self.excerpts();
        write!(f, "\n  {one}\n  {other}")
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(token) = &self.soft {
            return write!(
                f,
                "{token} is soft, so one text may be cut into tokens in two ways; a proof covers \
                 that only if all that can overlap a soft token are literals"
            );
        }
        let Some(Choice { prefix, lookahead, items: [one, other], .. }) = &self.choice else {
            return write!(f, "the grammar is too large for a proof");
        };
        match prefix.as_str() {
            "" => write!(f, "at the start")?,
            prefix => write!(f, "after {prefix}")?,
        }
        write!(f, ", with {lookahead} next, the parser could be at either dot\n  {one}\n  {other}")
    }
}
