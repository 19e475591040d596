//! Productions of more than two symbols.

use std::collections::HashMap;

use super::{Conversion, Draft, Refinement, TooLarge};
use crate::grammar::{Grammar, Production, Symbol};

const NAME: &str = "Split long productions";

/// Removes right-hand sides of more than two symbols: `A -> X Y Z` becomes `A -> A_1 Z` and
/// `A_1 -> X Y`.
///
/// Equal prefixes share one new nonterminal across the whole grammar, and no old nonterminal serves
/// as a prefix. Every nonterminal keeps its language. It keeps trees and weights.
pub fn binarize(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    binarize_where(NAME, grammar, |_| true)
}

/// Like [`binarize`], with suffixes, as most textbooks do it: `A -> X Y Z` becomes `A -> X A_1` and
/// `A_1 -> Y Z`.
pub fn binarize_right(grammar: &Grammar) -> Result<Conversion, TooLarge> {
    split(NAME, grammar, Part::Suffix, |_| true)
}

/// Binarizes only the chosen productions.
#[doc(hidden)]
pub fn binarize_where(
    name: &str,
    grammar: &Grammar,
    chosen: impl Fn(&Production) -> bool,
) -> Result<Conversion, TooLarge> {
    split(name, grammar, Part::Prefix, chosen)
}

/// What new nonterminals stand for.
#[derive(Clone, Copy)]
enum Part {
    Prefix,
    Suffix,
}

impl Part {
    /// The pair that makes a part of `length` symbols, `so_far`, one symbol longer.
    fn extend(self, symbols: &[Symbol], length: usize, so_far: Symbol) -> [Symbol; 2] {
        match self {
            Self::Prefix => [so_far, symbols[length]],
            Self::Suffix => [symbols[symbols.len() - 1 - length], so_far],
        }
    }
}

fn split(
    name: &str,
    grammar: &Grammar,
    part: Part,
    chosen: impl Fn(&Production) -> bool,
) -> Result<Conversion, TooLarge> {
    let mut draft = Draft::new(name, grammar);
    let (mut helper_of, mut helpers) = (HashMap::new(), Vec::new());
    let mut helpers_named_after = vec![0_usize; grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let (head, symbols) = (production.head(), production.symbols());
        if symbols.len() <= 2 || !chosen(production) {
            draft.copy(production)?;
            continue;
        }
        let mut so_far = match part {
            Part::Prefix => symbols[0],
            Part::Suffix => symbols[symbols.len() - 1],
        };
        for length in 1..symbols.len() - 1 {
            let pair = part.extend(symbols, length, so_far);
            so_far = Symbol::Nonterminal(*helper_of.entry(pair).or_insert_with(|| {
                let number = &mut helpers_named_after[head.index()];
                *number += 1;
                let helper = draft.fresh(&format!("{}_{number}", grammar.name(head.into())));
                helpers.push((helper, pair));
                helper
            }));
        }
        let pair = part.extend(symbols, symbols.len() - 1, so_far);
        draft.add_weighted(head, &pair, production.weight())?;
    }
    for (helper, pair) in helpers {
        draft.add(helper, &pair)?;
    }
    Ok(draft.finish(Refinement::adding_to(grammar)))
}
