//! Weighted grammars: the preferred tree, `best` and `inside`, on every kernel.

mod corpora;
mod errors;
mod known;
mod long;
mod notation;
mod random;

use cfg_compiler::Compiled;
use cfg_compiler::grammar::{Grammar, Symbol};
use cfg_compiler::import::Format;
use cfg_runtime::{Forest, Kernel, Tree};

/// A grammar of heads, right-hand sides and weights. Capitals are nonterminals, the first head is
/// the start, and every other character is a terminal.
fn grammar(productions: &[(char, &str, f64)]) -> Grammar {
    let mut grammar = Grammar::default();
    let mut symbols = std::collections::BTreeMap::new();
    for &(head, body, weight) in productions {
        let mut symbol = |name: char| {
            *symbols.entry(name).or_insert_with(|| match name.is_uppercase() {
                true => Symbol::Nonterminal(grammar.add_nonterminal(name)),
                false => Symbol::Terminal(grammar.add_terminal(name)),
            })
        };
        let Symbol::Nonterminal(head) = symbol(head) else { panic!("{head} is no capital") };
        let body: Vec<Symbol> = body.chars().map(symbol).collect();
        let production = grammar.add_production(head, &body);
        grammar.set_weight(production, weight);
    }
    grammar.add_start(grammar.nonterminals().next().expect("there is a production"));
    grammar
}

fn compile(productions: &[(char, &str, f64)]) -> Compiled {
    Compiled::new(grammar(productions)).expect("the weights converge")
}

/// The grammar in `source`, or what is wrong with it.
fn load(format: Format, source: &str) -> Result<Compiled, String> {
    let outcome = cfg_compiler::load::bytes(format, "test", source.as_bytes(), ".".as_ref(), None);
    outcome.compiled.ok_or_else(|| format!("{:?}", outcome.diagnostics))
}

/// The forest of `text` from each kernel.
fn forests<'a>(compiled: &'a Compiled, text: &'a str) -> [Forest<'a, cfg_runtime::KindId>; 3] {
    Kernel::ALL
        .map(|kernel| compiled.parser().kernel(kernel).forest(text).expect("it is a sentence"))
}

/// The events of a tree as the oracle writes them.
fn events(tree: &Tree<'_, cfg_runtime::KindId>) -> Vec<[usize; 3]> {
    let events = tree.events().iter();
    events.map(|event| [event.code, event.start, event.end].map(|part| part as usize)).collect()
}

/// Whether two log weights agree to nine digits.
fn is_close(found: f64, expected: f64) -> bool {
    found == expected || (found - expected).abs() <= 1e-9 * found.abs().min(expected.abs()).max(1.0)
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!(is_close(found, expected), "found {found}, expected {expected}");
}
