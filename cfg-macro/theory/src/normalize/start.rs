//! Start symbols that no right-hand side holds.

use super::{Draft, TooLarge};
use crate::grammar::Grammar;

/// Replaces each start symbol `S` with a new `S0 -> S`.
pub fn add_start(grammar: &Grammar) -> Result<Draft<'_>, TooLarge> {
    let mut draft = Draft::new("Add a new start symbol", grammar);
    for (_, production) in grammar.productions() {
        draft.copy(production)?;
    }
    draft.replace_starts(&|_| true)?;
    Ok(draft)
}
