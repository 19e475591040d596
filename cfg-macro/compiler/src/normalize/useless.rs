//! Productions that no sentence uses.

use super::draft::{Draft, TooLarge};
use crate::analysis::useful;
use crate::grammar::{Grammar, ProductionId};

pub fn remove_useless(grammar: &Grammar) -> Result<(Grammar, Vec<ProductionId>), TooLarge> {
    let useful = useful(grammar);
    let mut draft = Draft::new("remove useless symbols", grammar);
    let mut kept = Vec::new();
    for (id, production) in grammar.productions() {
        if useful.contains(production.head()) && useful.covers(production.symbols()) {
            draft.add_weighted(production.head(), production.symbols(), production.weight())?;
            kept.push(id);
        }
    }
    Ok((draft.grammar, kept))
}
