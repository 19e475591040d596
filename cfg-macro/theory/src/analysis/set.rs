//! Sets of nonterminals.

use std::fmt;

use crate::grammar::{Grammar, NonterminalId, Production, Symbol};

/// Some of the nonterminals of a grammar.
#[derive(Clone, PartialEq, Eq)]
pub struct NonterminalSet {
    members: Vec<bool>,
}

impl NonterminalSet {
    /// None of the nonterminals of `grammar`.
    #[doc(hidden)]
    pub fn none_of(grammar: &Grammar) -> Self {
        Self { members: vec![false; grammar.nonterminals().len()] }
    }

    /// The nonterminals of `grammar` among `ids`.
    #[doc(hidden)]
    pub fn of(grammar: &Grammar, ids: impl IntoIterator<Item = NonterminalId>) -> Self {
        let mut set = Self::none_of(grammar);
        for id in ids {
            set.members[id.index()] = true;
        }
        set
    }

    /// The nonterminals on the right-hand sides of the `chosen` productions.
    pub(crate) fn mentioned_by(grammar: &Grammar, chosen: &dyn Fn(&Production) -> bool) -> Self {
        let mut set = Self::none_of(grammar);
        for (_, production) in grammar.productions() {
            if chosen(production) {
                for id in production.nonterminals() {
                    set.insert(id);
                }
            }
        }
        set
    }

    /// Adds a nonterminal, and tells whether it is new.
    #[doc(hidden)]
    pub fn insert(&mut self, id: NonterminalId) -> bool {
        !std::mem::replace(&mut self.members[id.index()], true)
    }

    /// Whether the symbol is a member. A terminal never is.
    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        match symbol.into() {
            Symbol::Nonterminal(id) => id.index() < self.members.len() && self.members[id.index()],
            Symbol::Terminal(_) => false,
        }
    }

    /// Whether every nonterminal among `symbols` is a member.
    #[doc(hidden)]
    pub fn covers(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| match symbol {
            Symbol::Nonterminal(id) => self.members[id.index()],
            Symbol::Terminal(_) => true,
        })
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = NonterminalId> + Clone {
        (0..self.members.len()).filter(|&index| self.members[index]).map(NonterminalId::new)
    }

    /// How many members there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.iter().count()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        !self.members.contains(&true)
    }
}

impl fmt::Debug for NonterminalSet {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
