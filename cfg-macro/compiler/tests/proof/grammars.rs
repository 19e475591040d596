//! Grammars from text, and altered copies of grammars.

use cfg_compiler::grammar::{Builder, Grammar, NonterminalId, Symbol};

/// Reads `S = a S b | ; T = c`. A word without a rule is a terminal, and the first rule the start.
pub fn grammar(text: &str) -> Grammar {
    let rules = text.split(';').map(|rule| rule.split_once(" =").unwrap());
    let add =
        |builder: Builder, (head, right): (&str, &str)| builder.rule(head.trim(), right.split('|'));
    rules.fold(Grammar::builder(), add).build()
}

pub type Productions = Vec<(NonterminalId, Vec<Symbol>)>;

/// `grammar` with its productions edited.
pub fn edited(grammar: &Grammar, edit: impl FnOnce(&mut Productions)) -> Grammar {
    let mut productions: Productions =
        grammar.productions().map(|(_, one)| (one.head(), one.symbols().to_vec())).collect();
    edit(&mut productions);
    let mut copy = Grammar::default();
    for id in grammar.nonterminals() {
        copy.add_nonterminal(grammar.name(id.into()));
    }
    for id in grammar.terminals() {
        copy.add_terminal(grammar.name(id.into()));
    }
    for (head, symbols) in productions {
        copy.add_production(head, &symbols);
    }
    copy.set_starts(grammar.starts());
    copy
}
