//! What trees and messages show of the user's grammar.

use super::{Ints, Lists, Texts};
use crate::ids::{KindId, NonterminalId, ProductionId};

/// How a nonterminal of the plain grammar shows in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Not at all: its children go to its parent.
    Hidden,
    /// As one leaf with all its text, as a literal of several characters does.
    Leaf,
    /// As a node.
    Node(KindId),
}

impl Shape {
    /// Its entry in [`NameTables::shapes`].
    #[must_use]
    pub fn encode(self) -> u32 {
        match self {
            Self::Hidden => 0,
            Self::Leaf => 1,
            Self::Node(kind) => kind.0 + 2,
        }
    }
}

/// All that indexing a tree needs to know of an event, in one lookup.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// How many symbols its production has on the right.
    pub children: u32,
    /// Whether it is a node or a leaf of the tree.
    pub shows: bool,
    /// Whether it is a leaf.
    pub is_leaf: bool,
}

impl Outline {
    /// The entry in [`NameTables::outlines`] of an event with this shape and so many children.
    #[must_use]
    pub fn encode(shape: Shape, children: usize) -> u32 {
        (children as u32) << 2
            | u32::from(shape == Shape::Leaf) << 1
            | u32::from(shape != Shape::Hidden)
    }
}

/// In a grammar over characters, a regular rule with a label is a token to its users. So the label
/// *covers* the rule: a message names it, and nothing inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// No such rule uses the nonterminal.
    Outside,
    /// One does.
    Covered,
    /// It is such a rule.
    Covers,
}

table! {
    /// The plain grammar, as far as trees and messages need it.
    pub struct NameTables {
        /// By kind: the rule's name.
        pub kinds: Texts,
        /// By terminal: its name in messages.
        pub terminals: Texts,
        /// By terminal: the text that it matches if it is a literal, or else the empty string.
        pub literals: Texts,
        /// By plain nonterminal: its name in messages, or the empty string.
        pub labels: Texts,
        /// By plain nonterminal: its [`Shape`].
        pub shapes: Ints,
        /// By production: its head.
        pub heads: Ints,
        /// By event code: its [`Outline`].
        pub outlines: Ints,
        /// By production: the place, from 0, of the alternative that it came from in its rule or
        /// group.
        pub alternatives: Ints,
        /// By production, if the grammar has a typed tree: the role of each symbol. The tail of a
        /// longer production has none, since that one has them all.
        pub roles: Lists,
        /// By state of the automaton that labels a typed tree's children, and by role: the next state.
        pub transitions: Lists,
        /// By event code: 1 if actions need the event.
        pub observed: Ints,
        /// By nonterminal: the nonterminals that can begin it in one step, before empty and unit
        /// productions are removed.
        pub first_nonterminals: Lists,
        /// By nonterminal: the terminals that can begin it in one such step.
        pub first_terminals: Lists,
        /// By nonterminal: its [`Coverage`]. Empty if no label covers any.
        pub coverages: Ints,
    }
}

impl NameTables {
    /// The number of productions in the plain grammar.
    #[inline(always)]
    #[must_use]
    pub fn productions(&self) -> usize {
        self.heads.len()
    }

    /// The head of a production.
    #[inline]
    #[must_use]
    pub fn head(&self, production: ProductionId) -> NonterminalId {
        NonterminalId(self.heads.get(production.index()))
    }

    /// The outline of the events with this code.
    #[inline(always)]
    #[must_use]
    pub fn outline(&self, code: u32) -> Outline {
        let entry = self.outlines.get(code as usize);
        Outline { children: entry >> 2, shows: entry & 1 != 0, is_leaf: entry & 2 != 0 }
    }

    /// Whether actions need the events with this code.
    #[inline]
    #[must_use]
    pub fn is_observed(&self, code: u32) -> bool {
        self.observed.get(code as usize) != 0
    }

    /// How a plain nonterminal shows in a tree.
    #[inline]
    #[must_use]
    pub fn shape(&self, nonterminal: NonterminalId) -> Shape {
        match self.shapes.get(nonterminal.index()) {
            0 => Shape::Hidden,
            1 => Shape::Leaf,
            code => Shape::Node(KindId(code - 2)),
        }
    }

    /// What the labels that cover rules mean to `nonterminal`.
    #[must_use]
    pub fn coverage(&self, nonterminal: NonterminalId) -> Coverage {
        match if self.coverages.is_empty() { 0 } else { self.coverages.get(nonterminal.index()) } {
            0 => Coverage::Outside,
            1 => Coverage::Covered,
            _ => Coverage::Covers,
        }
    }

    /// The name of any nonterminal in messages, if it has one.
    #[must_use]
    pub fn label(&self, nonterminal: NonterminalId) -> Option<&str> {
        let is_plain = nonterminal.index() < self.labels.len();
        is_plain.then(|| self.labels.get(nonterminal.index())).filter(|label| !label.is_empty())
    }
}
