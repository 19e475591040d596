//! Start symbols that no right-hand side holds.

use super::{Conversion, Draft, Refinement, TooLarge};
use crate::grammar::Grammar;

/// Replaces each start symbol `S` with a new `S0 -> S`, so that no right-hand side holds a start
/// symbol.
///
/// It keeps every production, and trees and weights.
pub fn add_start(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new("Add a new start symbol", grammar);
    for (_, production) in grammar.productions() {
        draft.copy(production)?;
    }
    draft.replace_starts(|_| true)?;
    Ok(draft.finish(Refinement::adding_to(grammar)))
}
