//! Chomsky normal form, and the passes that lead to it.
//!
//! Each pass takes any grammar, keeps the language of every start symbol, and gives a
//! [`Conversion`], which maps derivations both ways. No pass renumbers or deletes a symbol: a
//! nonterminal that is removed loses its productions.
//!
//! ```
//! use cfg_compiler::grammar::Grammar;
//! use cfg_compiler::normalize::{chomsky, is_chomsky};
//!
//! let grammar = Grammar::builder().rule("S", ["a S b", ""]).build();
//! let conversion = chomsky(&grammar)?;
//! assert!(is_chomsky(conversion.grammar()));
//! for step in conversion.steps() {
//!     println!("// {}\n{}", step.name(), step.grammar());
//! }
//! # Ok::<(), cfg_compiler::normalize::TooLarge>(())
//! ```

mod binarize;
mod conversion;
mod draft;
mod duplicates;
mod empty;
mod limit;
mod refinement;
mod start;
mod terminals;
mod unit;
mod useless;

#[doc(hidden)]
pub use binarize::binarize_where;
pub use binarize::{binarize, binarize_right};
pub use conversion::{Conversion, Step};
#[doc(hidden)]
pub use conversion::{Mapped, TreeMap};
#[doc(hidden)]
pub use draft::Draft;
pub use duplicates::remove_duplicates;
pub use empty::remove_empty;
pub use limit::TooLarge;
#[doc(hidden)]
pub use refinement::Refinement;
pub use start::add_start;
pub use terminals::separate_terminals;
#[doc(hidden)]
pub use terminals::separate_terminals_where;
pub use unit::remove_units;
#[doc(hidden)]
pub use unit::remove_units_where_used;
pub use useless::remove_useless;

use crate::analysis::{NonterminalSet, useful_productions};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// Converts to Chomsky normal form, and keeps every step.
///
/// The passes are [`remove_useless`], [`add_start`], [`binarize`], [`separate_terminals`],
/// [`remove_empty`], [`remove_units`] and [`remove_useless`]. Binarizing first keeps the removal of
/// empty productions linear. The result has no useless or duplicate production, and no weights.
pub fn chomsky(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    to_binary(grammar)?
        .then(remove_empty)?
        .then(|solid| remove_units(solid).or_else(|_| remove_useless_and_units(solid)))?
        .then(remove_useless)
}

/// Whether each production is `A -> B C`, `A -> a` or `S -> ()`, where `S` is a start symbol, and
/// no right-hand side holds a start symbol.
pub fn is_chomsky(grammar: &Grammar) -> bool {
    let starts = NonterminalSet::of(grammar, grammar.starts().iter().copied());
    grammar.productions().all(|(_, production)| match *production.symbols() {
        [] => starts.contains(production.head()),
        [Symbol::Terminal(_)] => true,
        [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
            !starts.contains(left) && !starts.contains(right)
        }
        _ => false,
    })
}

fn to_binary(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    remove_useless(grammar)?.then(add_start)?.then(binarize)?.then(separate_terminals)
}

/// Gives what removing units and then useless symbols gives, and never makes what the second would
/// throw away, which can be quadratically more.
fn remove_useless_and_units(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    remove_useless(grammar)?.then(remove_units_where_used)
}

/// The result of [`chomsky`] and the stage of it that parser tables are made from, without the
/// other steps. No pass renumbers a symbol.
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
        let binary = to_binary(grammar)?.into_grammar();
        // Only the first pass renumbers productions; the others add theirs at the end.
        let origins = useful_productions(grammar);
        let solid = remove_empty(&binary)?.into_grammar();
        let cnf = remove_useless_and_units(&solid)?.into_grammar();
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
