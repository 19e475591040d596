//! How yacc settles the conflicts of a grammar that was written for it.
//!
//! It looks only at the production to reduce and the token to shift, never at the state, so these
//! tables need no automaton.

use alloc::vec::Vec;

use super::{BitRows, Ints};
use crate::ids::{NonterminalId, ProductionId};

/// What yacc does where it can both shift and reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// It shifts.
    Shift,
    /// It reduces.
    Reduce,
    /// It refuses the input.
    Error,
}

/// The precedence of a token. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Precedence(pub u32);

impl Precedence {
    /// Levels count from 1, loosest first. `tie` settles a conflict with the token's own level.
    #[must_use]
    pub fn new(level: u32, tie: Resolution) -> Self {
        Self(level << 2 | tie as u32)
    }

    /// Its level, or 0.
    #[inline]
    #[must_use]
    pub fn level(self) -> u32 {
        self.0 >> 2
    }

    /// Settles the conflict between this token and a production of `level`.
    #[inline]
    #[must_use]
    pub fn against(self, level: u32) -> Resolution {
        if self.level() == 0 || level < self.level() {
            Resolution::Shift
        } else if level > self.level() {
            Resolution::Reduce
        } else {
            [Resolution::Shift, Resolution::Reduce, Resolution::Error][self.0 as usize & 3]
        }
    }
}

/// What yacc compares of one alternative.
#[derive(Clone, Debug)]
pub struct YaccRank {
    /// Its place in the file, from 1. Of two reductions the earlier wins.
    pub order: u32,
    /// The level of the token after `%prec`, else of its last token; or 0.
    pub level: u32,
    /// By item.
    pub items: Vec<Precedence>,
}

table! {
    /// Empty unless yacc's choices make the preferred tree. Trailing zeros are left out.
    pub struct RankTables {
        /// One row: the rules of a yacc file, and the prefixes of their productions.
        pub nonterminals: BitRows,
        /// By plain production: its [`YaccRank::order`]. Empty if their own order is the same.
        pub orders: Ints,
        /// By plain production: its [`YaccRank::level`].
        pub levels: Ints,
        /// By terminal: its [`Precedence`].
        pub terminals: Ints,
        /// By nonterminal: its [`Precedence`], if it spells out a token.
        pub spellings: Ints,
    }
}

impl RankTables {
    /// Whether the usual order makes the preferred tree.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.nonterminals.rows() == 0
    }

    #[inline]
    pub fn is_ranked(&self, nonterminal: NonterminalId) -> bool {
        self.nonterminals.contains(0, nonterminal.index())
    }

    #[inline]
    pub fn order(&self, production: ProductionId) -> u32 {
        if self.orders.is_empty() { production.0 } else { self.orders.get(production.index()) }
    }

    /// An entry of a table whose trailing zeros are left out.
    #[inline]
    pub fn entry(table: &Ints, index: usize) -> u32 {
        if index < table.len() { table.get(index) } else { 0 }
    }
}
