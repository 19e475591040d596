//! Grammars, sentential forms and derivations, written with one character for each symbol.

use cfg_compiler::grammar::{Derivation, Grammar, Order, Symbol};

/// A grammar in classroom notation: `S -> aSb | ε; ..`. Each character is a symbol, and capitals
/// are nonterminals.
pub fn classroom(text: &str) -> Grammar {
    let mut builder = Grammar::builder();
    for capital in text.chars().filter(char::is_ascii_uppercase) {
        builder = builder.rule(&capital.to_string(), []);
    }
    for (head, alternatives) in text.split(';').map(|rule| rule.split_once("->").unwrap()) {
        let spaced: String =
            alternatives.chars().filter(|&c| c != 'ε').flat_map(|c| [c, ' ']).collect();
        builder = builder.rule(head.trim(), spaced.split('|'));
    }
    builder.build()
}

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
