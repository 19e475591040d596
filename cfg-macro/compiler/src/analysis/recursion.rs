//! The ways in which a nonterminal derives itself.

use super::{NonterminalSet, nullable};
use crate::bits::components;
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// The nonterminals with `A ⇒+ A`, useful or not. A sentence that uses one has infinitely many
/// derivations.
pub fn cyclic(grammar: &Grammar) -> NonterminalSet {
    let nullable = nullable(grammar);
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let mut solid = production.symbols().iter().filter(|&&symbol| !nullable.contains(symbol));
        let alone = &mut successors[production.head().index()];
        match (solid.next(), solid.next()) {
            (None, _) => alone.extend(production.nonterminals().map(NonterminalId::index)),
            (Some(Symbol::Nonterminal(only)), None) => alone.push(only.index()),
            _ => {}
        }
    }
    on_cycles(grammar, &successors)
}

/// The nonterminals with `A ⇒+ A α`, useful or not: directly, through others, or behind nullable
/// symbols.
pub fn left_recursive(grammar: &Grammar) -> NonterminalSet {
    let nullable = nullable(grammar);
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let corners = left_edge(production.symbols(), &nullable).iter();
        successors[production.head().index()]
            .extend(corners.filter_map(|symbol| symbol.nonterminal()).map(NonterminalId::index));
    }
    on_cycles(grammar, &successors)
}

/// The symbols that can come first: all up to and including the first that is not nullable.
pub(super) fn left_edge<'s>(symbols: &'s [Symbol], nullable: &NonterminalSet) -> &'s [Symbol] {
    let solid = symbols.iter().position(|&symbol| !nullable.contains(symbol));
    solid.map_or(symbols, |at| &symbols[..=at])
}

fn on_cycles(grammar: &Grammar, successors: &[Vec<usize>]) -> NonterminalSet {
    let mut found = NonterminalSet::none_of(grammar);
    for component in components(successors) {
        if component.len() > 1 || successors[component[0]].contains(&component[0]) {
            for member in component {
                found.insert(NonterminalId::new(member));
            }
        }
    }
    found
}
