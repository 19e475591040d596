//! The passes that lead to Chomsky normal form, in the order of Lange and Leiß, "To CNF or not to
//! CNF?", 2009: binarizing before removing empty productions keeps the result quadratic at most.
//!
//! A pass here gives only a [`Draft`] of the new grammar, which is all that tables need.
//! `cfg_compiler::normalize` says what each guarantees, and adds the maps between derivations.

mod binarize;
mod draft;
mod empty;
mod limit;
mod start;
mod terminals;
mod unit;
mod useless;

pub use binarize::{Part, binarize, binarize_where};
pub use draft::Draft;
pub use empty::remove_empty;
pub use limit::TooLarge;
pub use start::add_start;
pub use terminals::{separate_terminals, separate_terminals_where};
pub use unit::{remove_units, remove_units_where_used};
pub use useless::remove_useless;

use crate::grammar::{Grammar, ProductionId};

/// The Chomsky normal form of a grammar, and the stage on the way that parser tables are made from.
/// It is what `chomsky` gives, without the other steps. No pass renumbers a symbol.
#[derive(Clone, Debug)]
pub struct Normalized {
    binary: Grammar,
    /// By production of `binary`, up to the first of a new nonterminal.
    origins: Vec<ProductionId>,
    cnf: Grammar,
}

impl Normalized {
    /// Runs the pipeline.
    pub fn new(grammar: &Grammar) -> Result<Self, TooLarge> {
        // Only the first pass renumbers productions; the next three add theirs at the end.
        let (useful, origins) = remove_useless(grammar)?;
        let binary = add_start(useful.grammar())?.into_grammar();
        let binary = binarize(&binary, Part::Prefix)?.into_grammar();
        let binary = separate_terminals(&binary)?.into_grammar();

        let cnf = remove_empty(&binary)?.0.into_grammar();
        // Removing units first would copy productions that are then useless, quadratically many.
        let cnf = remove_useless(&cnf)?.0.into_grammar();
        let cnf = remove_units_where_used(&cnf)?.into_grammar();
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
        self.origins.get(binary.index()).copied()
    }

    /// The normal form. Its starts are those of [`Normalized::binary`], and its weights are all 1.
    pub fn cnf(&self) -> &Grammar {
        &self.cnf
    }
}
