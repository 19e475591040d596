//! Grammars from text.

use cfg_compiler::grammar::{Builder, Grammar};

/// Reads `S = a S b | ; T = c`. A word without a rule is a terminal, and the first rule the start.
pub fn grammar(text: &str) -> Grammar {
    let rules = text.split(';').map(|rule| rule.split_once(" =").unwrap());
    let add =
        |builder: Builder, (head, right): (&str, &str)| builder.rule(head.trim(), right.split('|'));
    rules.fold(Grammar::builder(), add).build()
}
