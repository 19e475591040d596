//! Grammars written with one character for each symbol.

use cfg_compiler::grammar::Grammar;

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
