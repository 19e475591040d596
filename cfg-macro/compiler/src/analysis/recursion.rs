//! Left recursion and unit chains.

use std::collections::BTreeSet;

use cfg_theory::analysis::{left_edge, on_cycles};

use super::{NonterminalSet, nullable};
use crate::grammar::{Grammar, NonterminalId};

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
