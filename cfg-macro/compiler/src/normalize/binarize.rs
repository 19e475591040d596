//! Productions of more than two symbols.

use std::collections::HashMap;

use super::draft::{Draft, TooLarge};
use crate::grammar::{Grammar, Symbol};

pub fn binarize(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new("split long productions", grammar);
    let mut prefix_of = HashMap::new();
    let mut prefixes = Vec::new();
    let mut prefixes_named_after = vec![0; grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let (head, weight) = (production.head(), production.weight());
        let (first, middle, last) = match production.symbols() {
            [first, middle @ .., last] => (*first, middle, *last),
            short => {
                draft.add_weighted(head, short, weight)?;
                continue;
            }
        };
        let prefix = middle.iter().fold(first, |left, &right| {
            Symbol::Nonterminal(*prefix_of.entry([left, right]).or_insert_with(|| {
                let number = &mut prefixes_named_after[head.index()];
                *number += 1;
                let prefix = draft.fresh(format!("{}_{number}", grammar.name(head.into())));
                prefixes.push((prefix, [left, right]));
                prefix
            }))
        });
        draft.add_weighted(head, &[prefix, last], weight)?;
    }
    for (prefix, pair) in prefixes {
        draft.add(prefix, &pair)?;
    }
    Ok(draft.grammar)
}
