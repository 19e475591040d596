//! Nullable, productive, reachable and useful nonterminals, each by a worklist in linear time.

use super::NonterminalSet;
use crate::grammar::{Grammar, Production, ProductionId, Symbol};

/// The nonterminals that derive the empty word.
pub fn nullable(grammar: &Grammar) -> NonterminalSet {
    heads(grammar, &nullable_witnesses(grammar))
}

/// The nonterminals that derive some word.
pub fn productive(grammar: &Grammar) -> NonterminalSet {
    heads(grammar, &witnesses(grammar, &|production| production.nonterminals().count()))
}

/// The nonterminals in the sentential forms of the start symbols, productive or not.
pub fn reachable(grammar: &Grammar) -> NonterminalSet {
    reach(grammar, &|_| true)
}

/// The nonterminals in the derivations of sentences.
///
/// That is more than being productive and reachable: in `S -> A B | a`, `A -> a`, where `B`
/// derives nothing, `A` is both and yet useless.
pub fn useful(grammar: &Grammar) -> NonterminalSet {
    let productive = productive(grammar);
    reach(grammar, &|symbols| productive.covers(symbols))
}

/// The productions in the derivations of sentences, ascending.
pub fn useful_productions(grammar: &Grammar) -> Vec<ProductionId> {
    let useful = useful(grammar);
    let mut found = Vec::new();
    for (id, production) in grammar.productions() {
        if useful.contains(production.head()) && useful.covers(production.symbols()) {
            found.push(id);
        }
    }
    found
}

/// The nonterminals that are reached through `usable` start symbols and right-hand sides.
fn reach(grammar: &Grammar, usable: &dyn Fn(&[Symbol]) -> bool) -> NonterminalSet {
    let mut reached = NonterminalSet::none_of(grammar);
    let mut pending = Vec::new();
    for &start in grammar.starts() {
        if usable(&[start.into()]) && reached.insert(start) {
            pending.push(start);
        }
    }
    while let Some(head) = pending.pop() {
        for &id in grammar.productions_of(head) {
            let production = grammar.production(id);
            if !usable(production.symbols()) {
                continue;
            }
            for &symbol in production.symbols() {
                match symbol {
                    Symbol::Nonterminal(next) if reached.insert(next) => pending.push(next),
                    _ => {}
                }
            }
        }
    }
    reached
}

fn heads(grammar: &Grammar, productions: &[ProductionId]) -> NonterminalSet {
    let mut heads = NonterminalSet::none_of(grammar);
    for &id in productions {
        heads.insert(grammar.production(id).head());
    }
    heads
}

/// A production for each nullable nonterminal, made only of the heads of earlier ones. Each is the
/// root of a lowest tree of the empty word.
pub(crate) fn nullable_witnesses(grammar: &Grammar) -> Vec<ProductionId> {
    witnesses(grammar, &|production| production.symbols().len())
}

/// A least fixed point, breadth first: a production marks its head once `needed` of its symbols are
/// marked nonterminals. Gives the production that marked each nonterminal, in order.
pub(crate) fn witnesses(
    grammar: &Grammar,
    needed: &dyn Fn(&Production) -> usize,
) -> Vec<ProductionId> {
    let mut users: Vec<Vec<ProductionId>> = vec![Vec::new(); grammar.nonterminals().len()];
    let (mut missing, mut ready) = (Vec::with_capacity(grammar.productions().len()), Vec::new());
    for (id, production) in grammar.productions() {
        for symbol in production.symbols() {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(id);
            }
        }
        missing.push(needed(production));
        if missing[id.index()] == 0 {
            ready.push(id);
        }
    }
    let (mut marked, mut witnesses, mut next) = (NonterminalSet::none_of(grammar), Vec::new(), 0);
    while let Some(&id) = ready.get(next) {
        next += 1;
        let head = grammar.production(id).head();
        if marked.insert(head) {
            witnesses.push(id);
            for &user in &users[head.index()] {
                if missing[user.index()] == 1 {
                    ready.push(user);
                }
                missing[user.index()] = missing[user.index()].saturating_sub(1);
            }
        }
    }
    witnesses
}
