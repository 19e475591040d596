//! Cycles and left corners.

use cfg_engine::util::scc::cycles;

use super::{NonterminalSet, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// The nonterminals with `A ⇒+ A`, useful or not. A sentence that uses one has infinitely many
/// derivations.
pub fn cyclic(grammar: &Grammar) -> NonterminalSet {
    let nullable = nullable(grammar);
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let mut not_nullable =
            production.symbols().iter().filter(|&&symbol| !nullable.contains(symbol));
        let alone = &mut successors[production.head().index()];
        match (not_nullable.next(), not_nullable.next()) {
            (None, _) => alone.extend(production.nonterminals().map(NonterminalId::index)),
            (Some(Symbol::Nonterminal(only)), None) => alone.push(only.index()),
            _ => {}
        }
    }
    on_cycles(grammar, &successors)
}

/// The symbols that can come first: all up to and including the first that is not nullable.
pub fn left_edge<'s>(symbols: &'s [Symbol], nullable: &NonterminalSet) -> &'s [Symbol] {
    let not_nullable = symbols.iter().position(|&symbol| !nullable.contains(symbol));
    not_nullable.map_or(symbols, |at| &symbols[..=at])
}

/// The nodes that reach themselves in a graph on the nonterminals.
pub fn on_cycles(grammar: &Grammar, successors: &[Vec<usize>]) -> NonterminalSet {
    let mut set = NonterminalSet::none_of(grammar);
    for cycle in cycles(successors) {
        for member in cycle {
            set.insert(NonterminalId::new(member));
        }
    }
    set
}
