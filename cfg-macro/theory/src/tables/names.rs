//! What trees and messages show of the plain grammar.

use cfg_engine::tables::{Coverage, NameTables, Outline, Shape};
use cfg_engine::util::scc::components;
use cfg_engine::util::sort::sort_dedup;

use crate::analysis::{left_edge, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::plain::{Lexing, Matcher, Plain, Role, Terminal, Unit};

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
        coverages: coverages(plain, binary)[..].into(),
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
        sort_dedup(list);
    }
    (nonterminals, terminals)
}

/// By nonterminal of `binary`: its [`Coverage`].
fn coverages(plain: &Plain, binary: &Grammar) -> Vec<u32> {
    let reads_characters =
        plain.alphabet.lexing == Lexing::Units && plain.alphabet.unit != Unit::Token;
    let is_labelled = |id: NonterminalId| {
        let info = &plain.nonterminals[id.index()];
        info.label.is_some() && matches!(info.role, Role::Rule(_))
    };
    if !reads_characters || !plain.grammar.nonterminals().any(is_labelled) {
        return Vec::new();
    }
    let mut coverages = vec![Coverage::Outside as u32; binary.nonterminals().len()];
    let (nests, mut pending) = (nests(&plain.grammar), Vec::new());
    for id in plain.grammar.nonterminals().filter(|&id| is_labelled(id) && !nests[id.index()]) {
        coverages[id.index()] = Coverage::Covers as u32;
        pending.push(id);
    }
    while let Some(id) = pending.pop() {
        for &production in binary.productions_of(id) {
            for inner in binary.production(production).nonterminals() {
                if coverages[inner.index()] == Coverage::Outside as u32 {
                    coverages[inner.index()] = Coverage::Covered as u32;
                    pending.push(inner);
                }
            }
        }
    }
    coverages
}

/// By nonterminal: whether it, or one that it uses, recurs other than just on the left or the right.
fn nests(grammar: &Grammar) -> Vec<bool> {
    let mut successors = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        successors[production.head().index()]
            .extend(production.nonterminals().map(|it| it.index()));
    }
    let (mut nests, mut is_done) = (vec![false; successors.len()], vec![false; successors.len()]);
    for component in components(&successors) {
        // Whether some recursion has a symbol before it, and whether some has one after it.
        let (mut before, mut after, mut uses_nest) = (false, false, false);
        for &head in &component {
            for &id in grammar.productions_of(NonterminalId::new(head)) {
                let symbols = grammar.production(id).symbols();
                for (place, symbol) in symbols.iter().enumerate() {
                    match symbol.nonterminal().map(NonterminalId::index) {
                        Some(inner) if is_done[inner] => uses_nest |= nests[inner],
                        Some(_) => {
                            (before, after) =
                                (before || place > 0, after || place + 1 < symbols.len())
                        }
                        None => {}
                    }
                }
            }
        }
        for head in component {
            (nests[head], is_done[head]) = (uses_nest || before && after, true);
        }
    }
    nests
}
