//! Productions that no sentence uses.

use super::{Conversion, Draft, Refinement, TooLarge};
use crate::analysis::useful_productions;
use crate::grammar::Grammar;

/// Removes the productions that are in no sentence's derivation: those that derive no word, and
/// then those that no start symbol reaches.
///
/// The others stay as they are, in order. It keeps trees and weights.
pub fn remove_useless(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new("Remove useless symbols", grammar);
    let kept = useful_productions(grammar);
    for &id in &kept {
        draft.copy(grammar.production(id))?;
    }
    Ok(draft.finish(Refinement::keeping(kept)))
}
