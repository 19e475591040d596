//! Chomsky normal form.

use crate::grammar::{Grammar, ProductionId};

/// A grammar's way to Chomsky normal form. No pass renumbers a symbol.
#[derive(Clone, Debug)]
pub struct Normalized {}

/// A pass would make more productions than the limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {}

impl Normalized {
    /// Runs the pipeline.
    pub fn new(_grammar: &Grammar) -> Result<Self, TooLarge> {
        todo!()
    }

    /// The grammar just before empty productions are removed. It has the same trees as the
    /// original, one for one. A right-hand side is empty, one symbol, or two nonterminals. Each
    /// nonterminal of the original keeps its useful productions, in order; each new one has exactly
    /// one: a start's `S' -> S`, a shared prefix's pair, or a terminal.
    pub fn binary(&self) -> &Grammar {
        todo!()
    }

    /// The original production that a production of [`Normalized::binary`] completes; none for
    /// those of new nonterminals.
    pub fn origin(&self, _binary: ProductionId) -> Option<ProductionId> {
        todo!()
    }

    /// The normal form. Its starts are those of [`Normalized::binary`].
    pub fn cnf(&self) -> &Grammar {
        todo!()
    }
}
