//! What trees and messages show of the plain grammar.

use cfg_runtime::engine::tables::{NameTables, Outline, Shape};

use crate::analysis::{left_edge, nullable};
use crate::grammar::{Grammar, Symbol};
use crate::plain::{Matcher, Plain, Terminal};

pub(super) fn build(plain: &Plain, binary: &Grammar) -> NameTables {
    let productions = || plain.grammar.productions().map(|(_, production)| production);
    let terminals = &plain.alphabet.terminals;
    let observed = (plain.productions.iter().map(|production| production.observed))
        .chain(terminals.iter().map(|terminal| terminal.observed));
    let (first_nonterminals, first_terminals) = firsts(binary);
    let mut outlines = Vec::new();
    for production in productions() {
        let shape = plain.nonterminals[production.head().index()].shape;
        outlines.push(Outline::encode(shape, production.symbols().len()));
    }
    outlines.resize(outlines.len() + terminals.len(), Outline::encode(Shape::Leaf, 0));
    NameTables {
        kinds: plain.kinds.iter().collect(),
        terminals: terminals.iter().map(|terminal| &terminal.name).collect(),
        literals: terminals.iter().map(literal).collect(),
        labels: plain.nonterminals.iter().map(|info| info.label.as_deref().unwrap_or("")).collect(),
        shapes: plain.nonterminals.iter().map(|info| info.shape.encode()).collect(),
        heads: productions().map(|production| production.head().0).collect(),
        outlines: outlines[..].into(),
        alternatives: plain.productions.iter().map(|production| production.alternative).collect(),
        roles: plain.roles.iter().cloned().collect(),
        transitions: plain.transitions.iter().cloned().collect(),
        observed: observed.map(u32::from).collect(),
        first_nonterminals: first_nonterminals.into_iter().collect(),
        first_terminals: first_terminals.into_iter().collect(),
    }
}

fn literal(terminal: &Terminal) -> &str {
    match &terminal.matcher {
        Matcher::Literal(literal) => str::from_utf8(&literal.bytes).unwrap_or_default(),
        _ => "",
    }
}

/// By nonterminal: the nonterminals, and the terminals, that can begin it in one step.
fn firsts(grammar: &Grammar) -> (Vec<Vec<u32>>, Vec<Vec<u32>>) {
    let nullable = nullable(grammar);
    let mut nonterminals = vec![Vec::new(); grammar.nonterminals().len()];
    let mut terminals = nonterminals.clone();
    for (_, production) in grammar.productions() {
        for &symbol in left_edge(production.symbols(), &nullable) {
            match symbol {
                Symbol::Nonterminal(id) => nonterminals[production.head().index()].push(id.0),
                Symbol::Terminal(id) => terminals[production.head().index()].push(id.0),
            }
        }
    }
    for list in nonterminals.iter_mut().chain(&mut terminals) {
        list.sort_unstable();
        list.dedup();
    }
    (nonterminals, terminals)
}
