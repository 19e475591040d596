//! Inlining of empty productions.
//!
//! In `(E ",")* E?`, an LR parser must say whether the list is empty before it has read the first `E`.
//! With the empty cases written out where they are used, it can wait. That changes no count of
//! trees, so a proof for the one grammar is a proof for the other.

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// The most symbols of one production that may be left out. Each doubles its copies.
const MAX_OPTIONAL: usize = 8;
/// About how many times as many productions the result may have.
const MAX_GROWTH: usize = 8;

/// `grammar` with one empty production of each nonterminal but `start` moved to the uses of that
/// nonterminal, unless there is none to move.
pub(super) fn empty_productions(grammar: &Grammar, start: NonterminalId) -> Option<Grammar> {
    // By nonterminal.
    let mut moved: Vec<Option<ProductionId>> = vec![None; grammar.nonterminals().len()];
    for (id, production) in grammar.productions() {
        if production.symbols().is_empty() && production.head() != start {
            moved[production.head().index()] = Some(id);
        }
    }
    for (_, production) in grammar.productions() {
        let mut optional = 0;
        for id in production.nonterminals() {
            optional += usize::from(moved[id.index()].is_some());
            if optional > MAX_OPTIONAL {
                moved[id.index()] = None;
            }
        }
    }
    moved.iter().find(|id| id.is_some())?;

    let mut inlined = grammar.without_productions();
    for (id, production) in grammar.productions() {
        if moved[production.head().index()] == Some(id) {
            continue;
        }
        let mut copies = vec![Vec::new()];
        for &symbol in production.symbols() {
            let with_it = copies.len();
            let mut symbol = symbol;
            if let Symbol::Nonterminal(id) = symbol
                && let Some(empty) = moved[id.index()]
            {
                copies.extend_from_within(..);
                // What is left of an option or a list is one symbol, and need not be reduced either.
                if let &[one, other] = grammar.productions_of(id)
                    && let &[only] =
                        grammar.production(if one == empty { other } else { one }).symbols()
                    && only.nonterminal().is_none_or(|id| moved[id.index()].is_none())
                {
                    symbol = only;
                }
            }
            for copy in &mut copies[..with_it] {
                copy.push(symbol);
            }
        }
        // Equal copies stay, since each stands for other trees.
        for copy in &copies {
            inlined.add_production(production.head(), copy);
        }
        if inlined.productions().len()
            > MAX_GROWTH * grammar.productions().len() + (1 << MAX_OPTIONAL)
        {
            return None;
        }
    }
    Some(inlined)
}
