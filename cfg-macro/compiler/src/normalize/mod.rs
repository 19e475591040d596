//! Chomsky normal form.

mod binarize;
mod draft;
mod empty;
mod start;
mod terminals;
mod unit;
mod useless;

pub use draft::{MAX_PRODUCTIONS, MAX_SYMBOLS, TooLarge};

use crate::grammar::{Grammar, ProductionId};

/// A grammar's way to Chomsky normal form. No pass renumbers a symbol.
#[derive(Clone, Debug)]
pub struct Normalized {
    binary: Grammar,
    origins: Vec<Option<ProductionId>>,
    cnf: Grammar,
}

impl Normalized {
    /// Runs the pipeline.
    pub fn new(grammar: &Grammar) -> Result<Self, TooLarge> {
        // These three keep each production's id, and add theirs at the end.
        let (reduced, kept) = useless::remove_useless(grammar)?;
        let started = start::add_start(&reduced)?;
        let binary = terminals::separate_terminals(&binarize::binarize(&started)?)?;
        let mut origins: Vec<_> = kept.into_iter().map(Some).collect();
        origins.resize(binary.productions().len(), None);
        let (solid, _) = useless::remove_useless(&empty::remove_empty(&binary)?)?;
        let cnf = unit::remove_units_where_used(&solid)?;
        Ok(Self { binary, origins, cnf })
    }

    /// The grammar just before empty productions are removed. It has the same trees as the
    /// original, one for one. A right-hand side is empty, one symbol, or two nonterminals. Each
    /// nonterminal of the original keeps its useful productions, in order; each new one has exactly
    /// one: a start's `S' -> S`, a shared prefix's pair, or a terminal.
    pub fn binary(&self) -> &Grammar {
        &self.binary
    }

    /// The original production that a production of [`Normalized::binary`] completes; none for
    /// those of new nonterminals.
    pub fn origin(&self, binary: ProductionId) -> Option<ProductionId> {
        self.origins[binary.index()]
    }

    /// The normal form. Its starts are those of [`Normalized::binary`].
    pub fn cnf(&self) -> &Grammar {
        &self.cnf
    }
}
