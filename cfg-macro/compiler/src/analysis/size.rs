//! Whether a language has no sentences, or finitely many.

use cfg_runtime::util::scc::{component_of, components};
use cfg_theory::analysis::useful_productions;

use super::{First, productive};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// Whether the grammar has no sentence.
pub fn is_empty(grammar: &Grammar) -> bool {
    let productive = productive(grammar);
    !grammar.starts().iter().any(|&start| productive.contains(start))
}

/// Whether the grammar has finitely many sentences.
///
/// Recursion makes them infinite only where it is useful and adds a terminal: `S -> S | a` has one.
pub fn is_finite(grammar: &Grammar) -> bool {
    let first = First::new(grammar);
    let mut productions = useful_productions(grammar).into_iter().map(|id| grammar.production(id));
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for production in productions.clone() {
        successors[production.head().index()]
            .extend(production.nonterminals().map(NonterminalId::index));
    }
    let component_of = component_of(&components(&successors));
    let can_grow =
        |symbol: Symbol| symbol.nonterminal().is_none_or(|id| first.of(id).next().is_some());
    !productions.any(|production| {
        let growing = production.symbols().iter().filter(|&&symbol| can_grow(symbol)).count();
        production.nonterminals().any(|id| {
            let recurs = component_of[id.index()] == component_of[production.head().index()];
            recurs && growing > usize::from(can_grow(id.into()))
        })
    })
}
