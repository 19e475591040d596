//! Start symbols that no right-hand side holds.

use super::draft::{Draft, TooLarge};
use crate::grammar::Grammar;

pub fn add_start(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new("add a new start symbol", grammar);
    for (_, production) in grammar.productions() {
        draft.add_weighted(production.head(), production.symbols(), production.weight())?;
    }
    let mut starts = Vec::new();
    for &old in grammar.starts() {
        let new = draft.fresh(format!("{}0", grammar.name(old.into())));
        draft.add(new, &[old.into()])?;
        starts.push(new);
    }
    draft.grammar.set_starts(&starts);
    Ok(draft.grammar)
}
