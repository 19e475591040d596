//! What normalization removed: the binary grammar, which still has its empty and unit productions
//! and has the trees of the plain grammar, one for one.

use core::ops::Range;

use super::{Ints, Lists, RankTables};
use crate::ids::{NonterminalId, ProductionId, TerminalId};

crate::__define_ids! {
    /// A production of the binary grammar. They are numbered by head, then in the user's order.
    pub struct BinaryId;
}

/// The right-hand side of a binary production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Nothing.
    Empty,
    /// One terminal.
    Terminal(TerminalId),
    /// One nonterminal.
    Unit(NonterminalId),
    /// Two nonterminals.
    Pair(NonterminalId, NonterminalId),
}

impl Form {
    /// Its entries in [`ProvenanceTables::forms`] and [`ProvenanceTables::firsts`].
    #[must_use]
    pub fn encode(self) -> (u32, u32) {
        match self {
            Self::Empty => (0, 0),
            Self::Terminal(terminal) => (1, terminal.0),
            Self::Unit(only) => (2, only.0),
            Self::Pair(left, right) => (3 + right.0, left.0),
        }
    }
}

/// What a nonterminal of the binary grammar is to the preferred tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A group, an option, a literal, a new start or a terminal's stand-in.
    Group,
    /// The rule with this number. It never lies beneath itself over the same span.
    Rule(u32),
    /// Part of the repetition with this number.
    Repetition(u32),
    /// The first symbols of longer productions, and the repetition that one of those belongs to.
    Prefix(Option<u32>),
}

impl Part {
    /// Its entry in [`ProvenanceTables::parts`].
    #[must_use]
    pub fn encode(self) -> u32 {
        match self {
            Self::Group => 0,
            Self::Rule(rule) => rule << 2 | 1,
            Self::Repetition(repetition) => repetition << 2 | 2,
            Self::Prefix(repetition) => repetition.map_or(0, |number| number + 1) << 2 | 3,
        }
    }
}

table! {
    /// The binary grammar, indexed from the bodies of the normal form upwards.
    ///
    /// A production *lifts* one of its nonterminals if the other, if any, can be empty: the head
    /// then derives whatever that nonterminal does.
    pub struct ProvenanceTables {
        /// By nonterminal, and one more: its first binary production.
        pub offsets: Ints,
        /// By binary production: its head.
        pub heads: Ints,
        /// By binary production: its [`Form`], with the right half of a pair.
        pub forms: Ints,
        /// By binary production: its first symbol.
        pub firsts: Ints,
        /// By binary production: one more than the plain production that it completes, or 0.
        pub origins: Ints,
        /// By terminal: the binary productions whose right-hand side it is.
        pub of_terminal: Lists,
        /// By body: the binary productions whose right-hand side it is. None for a class.
        pub of_pair: Lists,
        /// By nonterminal: twice each binary production that lifts it, plus 1 if as a right half.
        pub lifts: Lists,
        /// By nonterminal: its binary productions that derive the empty word, ascending.
        pub empties: Lists,
        /// By nonterminal: the height of its lowest tree of the empty word, or 0 if it has none.
        pub empty_heights: Ints,
        /// By nonterminal: its [`Part`].
        pub parts: Ints,
        /// By nonterminal: 0, unless lifts lead from it, or from its rule, back to the same. Those
        /// that lead to each other have the same number.
        pub cycles: Ints,
        /// How yacc chooses among trees, if the grammar was written for it.
        pub ranks: RankTables,
        /// By binary production: its [`Decision`](super::Decision).
        /// Empty unless ANTLR's tree is the preferred one.
        pub decisions: Ints,
        /// 1 if the preferred tree cannot be chosen piece by piece, because a choice may depend on
        /// weights, on the inside of a logged subtree, or on what a prefix will be used for.
        pub needs_whole_chart: u32,
        /// 1 if two derivations can be compared as soon as they reach the same LR stack: the tree
        /// can be chosen piece by piece, no rule can lie beneath itself, and there are no ranks.
        pub prefers_locally: u32,
    }
}

impl ProvenanceTables {
    /// The numbers of the binary productions of `head`.
    #[inline]
    #[must_use]
    pub fn productions_of(&self, head: NonterminalId) -> Range<usize> {
        self.offsets.range(head.index())
    }

    /// The head of a binary production.
    #[inline]
    #[must_use]
    pub fn head(&self, production: BinaryId) -> NonterminalId {
        NonterminalId(self.heads.get(production.index()))
    }

    /// The right-hand side of a binary production.
    #[inline]
    #[must_use]
    pub fn form(&self, production: BinaryId) -> Form {
        let first = self.firsts.get(production.index());
        match self.forms.get(production.index()) {
            0 => Form::Empty,
            1 => Form::Terminal(TerminalId(first)),
            2 => Form::Unit(NonterminalId(first)),
            code => Form::Pair(NonterminalId(first), NonterminalId(code - 3)),
        }
    }

    /// The plain production that a binary one completes. Those of new nonterminals complete none.
    #[inline]
    #[must_use]
    pub fn origin(&self, production: BinaryId) -> Option<ProductionId> {
        self.origins.get(production.index()).checked_sub(1).map(ProductionId)
    }

    /// The productions of `head` that derive the empty word, in order.
    #[inline]
    pub fn empties(&self, head: NonterminalId) -> impl Iterator<Item = BinaryId> + use<'_> {
        self.empties.get(head.index()).map(BinaryId)
    }

    /// The production by which `head` derives the empty word, if there is just one.
    #[must_use]
    pub fn only_empty(&self, head: NonterminalId) -> Option<BinaryId> {
        let mut empties = self.empties(head);
        empties.next().filter(|_| empties.next().is_none())
    }

    /// What `nonterminal` is to the preferred tree.
    #[inline]
    #[must_use]
    pub fn part(&self, nonterminal: NonterminalId) -> Part {
        let code = self.parts.get(nonterminal.index());
        match (code & 3, code >> 2) {
            (0, _) => Part::Group,
            (1, rule) => Part::Rule(rule),
            (2, repetition) => Part::Repetition(repetition),
            (_, repetition) => Part::Prefix(repetition.checked_sub(1)),
        }
    }

    /// Whether lifts can lead from each of the two to the other, taking a rule as one nonterminal.
    #[inline]
    #[must_use]
    pub fn share_cycle(&self, one: NonterminalId, other: NonterminalId) -> bool {
        let cycle = self.cycles.get(one.index());
        cycle != 0 && cycle == self.cycles.get(other.index())
    }
}
