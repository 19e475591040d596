//! The ways in which a nonterminal derives itself or another.

use std::collections::BTreeSet;

use cfg_runtime::util::scc::cycles;

use super::{NonterminalSet, nullable};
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

/// The pairs `(A, B)` where `A` derives `B` by one or more unit productions, ascending.
///
/// There can be quadratically many, so they are found as they are asked for.
pub fn unit_pairs(grammar: &Grammar) -> impl Iterator<Item = (NonterminalId, NonterminalId)> {
    grammar.nonterminals().flat_map(move |from| {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(head) = pending.pop() {
            let alternatives = grammar.productions_of(head).iter();
            let units = alternatives.filter_map(|&id| grammar.production(id).unit());
            pending.extend(units.filter(|&to| reached.insert(to)));
        }
        reached.into_iter().map(move |to| (from, to))
    })
}

/// The symbols that can come first: all up to and including the first that is not nullable.
#[doc(hidden)]
pub fn left_edge<'s>(symbols: &'s [Symbol], nullable: &NonterminalSet) -> &'s [Symbol] {
    let solid = symbols.iter().position(|&symbol| !nullable.contains(symbol));
    solid.map_or(symbols, |at| &symbols[..=at])
}

/// The nodes that reach themselves in a graph on the nonterminals.
#[doc(hidden)]
pub fn on_cycles(grammar: &Grammar, successors: &[Vec<usize>]) -> NonterminalSet {
    NonterminalSet::of(grammar, cycles(successors).flatten().map(NonterminalId::new))
}
