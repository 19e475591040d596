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

mod conversion;
mod duplicates;
mod empty;
mod nodes;
mod refinement;
mod unit;

#[doc(inline)]
pub use cfg_theory::normalize::{Normalized, TooLarge};
pub use conversion::{Conversion, Step};
pub use duplicates::remove_duplicates;
pub use empty::remove_empty;
pub use unit::remove_units;
pub(crate) use {
    cfg_theory::normalize::Draft,
    conversion::{Mapped, TreeMap},
    nodes::{Nodes, Piece},
    refinement::Refinement,
    unit::remove_units_where_used,
};

use cfg_theory::normalize::{self as passes, Part};

use crate::analysis::NonterminalSet;
use crate::grammar::{Grammar, Symbol};

/// Converts to Chomsky normal form, and keeps every step.
///
/// The passes are [`remove_useless`], [`add_start`], [`binarize`], [`separate_terminals`],
/// [`remove_empty`], [`remove_units`] and [`remove_useless`]. Binarizing first keeps the removal of
/// empty productions linear. The result has no useless or duplicate production, and no weights.
pub fn chomsky(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    remove_useless(grammar)?
        .then(add_start)?
        .then(binarize)?
        .then(separate_terminals)?
        .then(remove_empty)?
        // Rules that only unit productions use can make the plain pass quadratically larger.
        .then(|it| remove_units(it).or_else(|_| remove_useless(it)?.then(remove_units_where_used)))?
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

/// Removes the productions that are in no sentence's derivation: those that derive no word, and
/// then those that no start symbol reaches.
///
/// The others stay as they are, in order. It keeps trees and weights.
pub fn remove_useless(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let (draft, kept) = passes::remove_useless(grammar)?;
    Ok(Conversion::of(draft, Refinement::keeping(kept)))
}

/// Replaces each start symbol `S` with a new `S0 -> S`, so that no right-hand side holds a start
/// symbol.
///
/// It keeps every production, and trees and weights.
pub fn add_start(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    passes::add_start(grammar).map(Conversion::adding_helpers)
}

/// Removes right-hand sides of more than two symbols: `A -> X Y Z` becomes `A -> A_1 Z` and
/// `A_1 -> X Y`.
///
/// Equal prefixes share one new nonterminal across the whole grammar, and no old nonterminal serves
/// as a prefix. Every nonterminal keeps its language. It keeps trees and weights.
pub fn binarize(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    passes::binarize(grammar, Part::Prefix).map(Conversion::adding_helpers)
}

/// Like [`binarize`], with suffixes, as most textbooks do it: `A -> X Y Z` becomes `A -> X A_1` and
/// `A_1 -> Y Z`.
pub fn binarize_right(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    passes::binarize(grammar, Part::Suffix).map(Conversion::adding_helpers)
}

/// Removes terminals from right-hand sides of two or more symbols: `a` becomes a new `T_a -> a`,
/// one for each terminal.
///
/// Every right-hand side keeps its length and every nonterminal its language. It keeps trees and
/// weights.
pub fn separate_terminals(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    passes::separate_terminals(grammar).map(Conversion::adding_helpers)
}
