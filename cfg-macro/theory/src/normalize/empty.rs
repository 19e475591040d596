//! Empty productions.

use cfg_engine::util::map::{IndexMap, IndexSet};
use smallvec::SmallVec;

use super::{Draft, TooLarge};
use crate::analysis::{NonterminalSet, nullable};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// A right-hand side less some of its nullable symbols.
type Variant = SmallVec<[Symbol; 2]>;

/// Replaces each production with its variants that are not empty, and gives a nullable start symbol
/// `S -> ()`. Also returns the origin of each new production, up to those of start symbols.
pub fn remove_empty(grammar: &Grammar) -> Result<(Draft<'_>, Vec<ProductionId>), TooLarge> {
    let nullable = nullable(grammar);
    let mut draft = Draft::new("Remove empty productions", grammar);
    let (mut seen, mut origins) = (IndexSet::new(), Vec::new());
    for (id, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        let mut add = |draft: &mut Draft, variant: Variant| {
            let is_trivial = variant.is_empty() || *variant == [head.into()];
            if !is_trivial && seen.insert((head, variant.clone())) {
                draft.add(head, &variant)?;
                origins.push(id);
            }
            Ok(())
        };
        if symbols.iter().any(|&symbol| nullable.contains(symbol)) {
            draft.check_room(count_variants(symbols, &nullable), 0)?;
            for variant in variants(symbols, &nullable) {
                add(&mut draft, variant)?;
            }
        } else {
            add(&mut draft, Variant::from_slice(symbols))?;
        }
    }

    let mentioned = NonterminalSet::mentioned_by(grammar, &|_| true);
    draft.replace_starts(&|start| nullable.contains(start) && mentioned.contains(start))?;
    for (place, &old) in grammar.starts().iter().enumerate() {
        let new = draft.grammar().starts()[place];
        if nullable.contains(old) && seen.insert((new, Variant::new())) {
            draft.add(new, &[])?;
        }
    }
    Ok((draft, origins))
}

/// The distinct variants, by backtracking, the whole first. Of the ways to get one variant, only
/// that which keeps the earliest symbols is taken.
fn variants(symbols: &[Symbol], nullable: &NonterminalSet) -> impl Iterator<Item = Variant> {
    let (mut kept, mut next) = (Vec::new(), Some(0));
    std::iter::from_fn(move || {
        loop {
            // The symbols `from..at` are left out.
            let (from, at) = (kept.last().map_or(0, |last| last + 1), next?);
            let possible = from == at || nullable.contains(symbols[at - 1]);
            if possible && at < symbols.len() {
                if !symbols[from..at].contains(&symbols[at]) {
                    kept.push(at);
                }
                next = Some(at + 1);
                continue;
            }
            let variant = possible.then(|| kept.iter().map(|&at| symbols[at]).collect());
            next = kept.pop().map(|last| last + 1);
            if variant.is_some() {
                return variant;
            }
        }
    })
}

/// How many [`variants`] there are, or `usize::MAX`.
fn count_variants(symbols: &[Symbol], nullable: &NonterminalSet) -> usize {
    let mut count = 1_usize;
    // For each symbol in this run of nullable ones: how many variants already end with it.
    let mut ending_with = IndexMap::new();
    for &symbol in symbols {
        if nullable.contains(symbol) {
            let known = ending_with.insert(symbol, count).unwrap_or(0);
            let Some(more) = count.checked_add(count - known) else { return usize::MAX };
            count = more;
        } else {
            ending_with = IndexMap::new();
        }
    }
    count
}
