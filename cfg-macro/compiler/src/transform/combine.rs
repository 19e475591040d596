//! Union, concatenation and star.

use std::collections::HashMap;

use crate::grammar::{FreshNames, Grammar, NonterminalId, Symbol};

/// A grammar for the sentences of either.
///
/// Like [`concatenation`] and [`star`], it has one new start symbol and keeps all productions with
/// their weights. The ids of `left` stay valid. Terminals with the same name are the same terminal;
/// nonterminals are kept apart, and renamed where they clash.
///
/// ```
/// use cfg_compiler::grammar::Grammar;
/// use cfg_compiler::transform::union;
///
/// let [left, right] = ["a", "b"].map(|word| Grammar::builder().rule("S", [word]).build());
/// assert_eq!(union(&left, &right).to_string(), "pub Union = S | S_2;\nS = \"a\";\nS_2 = \"b\";\n");
/// ```
pub fn union(left: &Grammar, right: &Grammar) -> Grammar {
    let (mut both, right_starts) = side_by_side(left, right);
    let start = new_start(&mut both, "Union");
    for &either in left.starts().iter().chain(&right_starts) {
        both.add_production(start, &[either.into()]);
    }
    both
}

/// A grammar for a sentence of `left` followed by one of `right`.
pub fn concatenation(left: &Grammar, right: &Grammar) -> Grammar {
    let (mut both, right_starts) = side_by_side(left, right);
    let start = new_start(&mut both, "Concatenation");
    for &first in left.starts() {
        for &second in &right_starts {
            both.add_production(start, &[first.into(), second.into()]);
        }
    }
    both
}

/// A grammar for any number of sentences of `grammar` in a row, none included.
pub fn star(grammar: &Grammar) -> Grammar {
    let mut repeated = grammar.clone();
    let start = new_start(&mut repeated, "Star");
    repeated.add_production(start, &[]);
    for &once in grammar.starts() {
        repeated.add_production(start, &[start.into(), once.into()]);
    }
    repeated
}

fn new_start(grammar: &mut Grammar, name: &str) -> NonterminalId {
    let start = grammar.add_nonterminal(FreshNames::of(grammar).take(name));
    grammar.set_starts(&[start]);
    start
}

/// `left` with a copy of `right` in it, and the start symbols of the copy.
fn side_by_side(left: &Grammar, right: &Grammar) -> (Grammar, Vec<NonterminalId>) {
    let mut both = left.clone();
    let mut names = FreshNames::of(left);
    let nonterminals: Vec<_> = right
        .nonterminals()
        .map(|id| both.add_nonterminal(names.take(right.name(id.into()))))
        .collect();
    let mut by_text: HashMap<_, _> =
        left.terminals().map(|id| (left.name(id.into()), id)).collect();
    let texts = right.terminals().map(|id| right.name(id.into()));
    let terminals: Vec<_> =
        texts.map(|text| *by_text.entry(text).or_insert_with(|| both.add_terminal(text))).collect();
    for (_, production) in right.productions() {
        let copy = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(id) => Symbol::Terminal(terminals[id.index()]),
            Symbol::Nonterminal(id) => Symbol::Nonterminal(nonterminals[id.index()]),
        };
        let symbols: Vec<_> = production.symbols().iter().map(copy).collect();
        let id = both.add_production(nonterminals[production.head().index()], &symbols);
        both.set_weight(id, production.weight());
    }
    (both, right.starts().iter().map(|start| nonterminals[start.index()]).collect())
}
