//! Productions of more than two symbols.

use cfg_engine::util::map::IndexMap;

use super::{Draft, TooLarge};
use crate::grammar::{Grammar, Production, Symbol};

/// Splits every right-hand side of more than two symbols.
pub fn binarize(grammar: &Grammar, part: Part) -> Result<Draft<'_>, TooLarge> {
    binarize_where("Split long productions", grammar, part, &|_| true)
}

/// What new nonterminals stand for. Equal parts share one, across the whole grammar.
#[derive(Clone, Copy)]
pub enum Part {
    /// `A -> X Y Z` becomes `A -> A_1 Z` and `A_1 -> X Y`.
    Prefix,
    /// `A -> X Y Z` becomes `A -> X A_1` and `A_1 -> Y Z`.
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

/// Binarizes only the chosen productions.
pub fn binarize_where<'g>(
    name: &str,
    grammar: &'g Grammar,
    part: Part,
    chosen: &dyn Fn(&Production) -> bool,
) -> Result<Draft<'g>, TooLarge> {
    let mut draft = Draft::new(name, grammar);
    let mut helpers = IndexMap::new();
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
            so_far = Symbol::Nonterminal(*helpers.get_or_insert_with(pair, || {
                let number = &mut helpers_named_after[head.index()];
                *number += 1;
                draft.fresh(&format!("{}_{number}", grammar.name(head.into())))
            }));
        }
        let pair = part.extend(symbols, symbols.len() - 1, so_far);
        draft.add_weighted(head, &pair, production.weight())?;
    }
    for (pair, &helper) in helpers.keys().iter().zip(helpers.values()) {
        draft.add(helper, pair)?;
    }
    Ok(draft)
}
