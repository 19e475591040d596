//! What each pass promises about the grammar that it makes.

use std::collections::BTreeSet;

use cfg_compiler::grammar::{Grammar, NonterminalId, Production};

use crate::naive;

pub fn all(grammar: &Grammar, holds: impl Fn(&Production) -> bool) -> bool {
    grammar.productions().all(|(_, production)| holds(production))
}

fn is_unmentioned_start(grammar: &Grammar, id: NonterminalId) -> bool {
    grammar.starts().contains(&id) && all(grammar, |it| !it.symbols().contains(&id.into()))
}

pub fn starts_are_unmentioned(grammar: &Grammar) -> bool {
    grammar.starts().iter().all(|&start| is_unmentioned_start(grammar, start))
}

pub fn is_binary(grammar: &Grammar) -> bool {
    all(grammar, |it| it.symbols().len() <= 2)
}

pub fn terminals_are_alone(grammar: &Grammar) -> bool {
    all(grammar, |it| it.symbols().len() == 1 || it.nonterminals().count() == it.symbols().len())
}

pub fn only_starts_are_empty(grammar: &Grammar) -> bool {
    all(grammar, |it| !it.symbols().is_empty() || is_unmentioned_start(grammar, it.head()))
}

pub fn has_no_units(grammar: &Grammar) -> bool {
    all(grammar, |it| it.unit().is_none())
}

pub fn has_no_duplicates(grammar: &Grammar) -> bool {
    let mut seen = BTreeSet::new();
    grammar.productions().all(|(_, it)| seen.insert((it.head(), it.symbols())))
}

pub fn is_reduced(grammar: &Grammar) -> bool {
    let (ways_out, reached) = (naive::ways_out(grammar), reached(grammar, |_| true));
    all(grammar, |it| {
        reached.contains(&it.head()) && it.nonterminals().all(|id| ways_out[id.index()].is_some())
    })
}

/// The nonterminals that the start symbols reach by the productions that are `usable`.
pub fn reached(grammar: &Grammar, usable: impl Fn(&Production) -> bool) -> BTreeSet<NonterminalId> {
    let mut reached: BTreeSet<_> = grammar.starts().iter().copied().collect();
    loop {
        let before = reached.len();
        for (_, production) in grammar.productions() {
            if reached.contains(&production.head()) && usable(production) {
                reached.extend(production.nonterminals());
            }
        }
        if reached.len() == before {
            return reached;
        }
    }
}
