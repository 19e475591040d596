//! Productions that no sentence uses.

use super::{Draft, TooLarge};
use crate::analysis::useful_productions;
use crate::grammar::{Grammar, ProductionId};

/// Keeps only the productions that are in the derivation of some sentence, and returns their ids.
pub fn remove_useless(grammar: &Grammar) -> Result<(Draft<'_>, Vec<ProductionId>), TooLarge> {
    let mut draft = Draft::new("Remove useless symbols", grammar);
    let kept = useful_productions(grammar);
    for &id in &kept {
        draft.copy(grammar.production(id))?;
    }
    Ok((draft, kept))
}
