//! Empty productions.

use std::collections::HashSet;

use super::draft::{Draft, TooLarge};
use crate::analysis::nullable;
use crate::grammar::{Grammar, Symbol};

pub fn remove_empty(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let nullable = nullable(grammar);
    let mut draft = Draft::new("remove empty productions", grammar);
    let mut seen: HashSet<(_, &[Symbol])> = HashSet::new();
    for (_, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        let mut variants = vec![symbols];
        if let [left, right] = symbols {
            variants.extend(nullable.contains(*right).then_some(&symbols[..1]));
            variants.extend(nullable.contains(*left).then_some(&symbols[1..]));
        }
        for variant in variants {
            if !variant.is_empty() && seen.insert((head, variant)) {
                draft.add(head, variant)?;
            }
        }
    }
    for &start in grammar.starts() {
        if nullable.contains(start) {
            draft.add(start, &[])?;
        }
    }
    Ok(draft.grammar)
}
