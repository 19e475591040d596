//! Nullable, productive, reachable and useful nonterminals, each by a worklist in linear time.

use super::NonterminalSet;
use crate::grammar::{Grammar, ProductionId, Symbol};

/// The nonterminals that derive the empty word.
pub fn nullable(grammar: &Grammar) -> NonterminalSet {
    deriving(grammar, Words::Empty)
}

/// The nonterminals that derive some word.
pub fn productive(grammar: &Grammar) -> NonterminalSet {
    deriving(grammar, Words::Any)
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

#[derive(Clone, Copy, PartialEq)]
enum Words {
    Empty,
    Any,
}

/// The nonterminals that derive a word of some kind, found in linear time.
fn deriving(grammar: &Grammar, words: Words) -> NonterminalSet {
    let mut uses: Vec<Vec<ProductionId>> = vec![Vec::new(); grammar.nonterminals().len()];
    // By production: how many of its symbols are not yet known to derive such a word.
    let mut missing = Vec::with_capacity(grammar.productions().len());
    let mut ready = Vec::new();
    for (id, production) in grammar.productions() {
        let mut count = 0_u32;
        for &symbol in production.symbols() {
            match symbol {
                Symbol::Nonterminal(used) => uses[used.index()].push(id),
                Symbol::Terminal(_) if words == Words::Any => continue,
                Symbol::Terminal(_) => {}
            }
            count += 1;
        }
        missing.push(count);
        if count == 0 {
            ready.push(id);
        }
    }
    let mut members = NonterminalSet::none_of(grammar);
    while let Some(id) = ready.pop() {
        let head = grammar.production(id).head();
        if members.insert(head) {
            for &user in &uses[head.index()] {
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    ready.push(user);
                }
            }
        }
    }
    members
}
