//! Productions that are written twice.

use std::collections::HashSet;

use super::{Conversion, Draft, Mapped, TooLarge, TreeMap};
use crate::grammar::{Derivation, Grammar};

/// Removes each production that repeats an earlier one.
///
/// Every nonterminal keeps its language. Trees that differ only in which copy they use become one,
/// so weights are dropped. A derivation maps back to the first copies.
pub fn remove_duplicates(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new("Remove duplicate productions", grammar);
    let mut seen = HashSet::new();
    for (_, production) in grammar.productions() {
        if seen.insert((production.head(), production.symbols())) {
            draft.add(production.head(), production.symbols())?;
        }
    }
    Ok(Conversion::of(draft, FirstCopies))
}

#[derive(Debug)]
struct FirstCopies;

impl TreeMap for FirstCopies {
    fn keeps_trees(&self) -> bool {
        false
    }

    fn forward(&self, tree: &Derivation, target: &Grammar) -> Mapped {
        let productions = tree.postorder().iter().map(|&id| tree.grammar().production(id));
        let copies = productions.map(|it| target.find_production(it.head(), it.symbols()));
        Ok(copies.map(|copy| copy.expect("both grammars have it")).collect())
    }

    fn backward(&self, tree: &Derivation, source: &Grammar) -> Mapped {
        self.forward(tree, source)
    }
}
