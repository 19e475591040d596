//! Grammars, sentential forms and derivations, written with one character for each symbol.

use cfg_compiler::grammar::{Derivation, Grammar, Order, Symbol};
pub use cfg_oracle::notation::classroom;

/// The symbols with these one-character names.
pub fn form(grammar: &Grammar, names: &str) -> Vec<Symbol> {
    let symbol = |name: String| match grammar.find_nonterminal(&name) {
        Some(id) => Symbol::Nonterminal(id),
        None => Symbol::Terminal(grammar.find_terminal(&name).unwrap()),
    };
    names.chars().map(String::from).map(symbol).collect()
}

/// The names of some symbols, run together.
pub fn spell<S: Into<Symbol>>(grammar: &Grammar, symbols: impl IntoIterator<Item = S>) -> String {
    symbols.into_iter().map(|symbol| grammar.name(symbol.into())).collect()
}

/// The leftmost derivation with these productions, in classroom notation: `S->aSb S->`.
pub fn derivation(grammar: &Grammar, steps: &str) -> Derivation {
    let find = |step: &str| {
        let (head, symbols) = step.split_once("->").unwrap();
        grammar.find_production(grammar.find_nonterminal(head).unwrap(), &form(grammar, symbols))
    };
    let steps: Vec<_> = steps.split(' ').map(|step| find(step).unwrap()).collect();
    Derivation::new(grammar, Order::Leftmost, &steps).unwrap()
}
