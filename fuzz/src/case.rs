//! A small grammar and an input, decoded from any bytes.

use cfg_compiler::grammar::{Grammar, Symbol};

/// The terminals.
pub const LETTERS: [&str; 3] = ["a", "b", "c"];
const NONTERMINALS: [&str; 5] = ["S", "A", "B", "C", "D"];
// The oracle takes exponential time in these.
const MAX_PRODUCTIONS: usize = 12;
const MAX_SYMBOLS: usize = 4;
/// Below the longest text that the oracle takes, so that a letter can be added.
const MAX_LETTERS: usize = 60;

/// Reads lines such as `SaSb`, a head and its symbols, and then a last line that is the input.
/// Other bytes stand for one of the symbols.
pub fn decode(bytes: &[u8]) -> (Grammar, String) {
    let mut grammar = Grammar::default();
    let terminals = LETTERS.map(|name| grammar.add_terminal(name));
    let nonterminals = NONTERMINALS.map(|name| grammar.add_nonterminal(name));
    grammar.add_start(nonterminals[0]);

    let mut lines = bytes.split(|&byte| byte == b'\n');
    let input = lines.next_back().unwrap_or_default().iter().take(MAX_LETTERS);
    let input = input.map(|&byte| LETTERS[place(&LETTERS, byte)]).collect();
    for (&head, body) in lines.filter_map(<[u8]>::split_first).take(MAX_PRODUCTIONS) {
        let symbol = |&byte: &u8| match byte & b' ' {
            0 => Symbol::Nonterminal(nonterminals[place(&NONTERMINALS, byte)]),
            _ => Symbol::Terminal(terminals[place(&LETTERS, byte)]),
        };
        let symbols: Vec<_> = body.iter().take(MAX_SYMBOLS).map(symbol).collect();
        grammar.add_production(nonterminals[place(&NONTERMINALS, head)], &symbols);
    }
    (grammar, input)
}

fn place(names: &[&str], byte: u8) -> usize {
    let named = names.iter().position(|name| name.as_bytes() == [byte]);
    named.unwrap_or(usize::from(byte) % names.len())
}
