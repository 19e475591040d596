//! FIRST and FOLLOW, each as the closure of one graph.
//!
//! Few callers need every terminal told apart, so a set holds *labels*: numbers below some `count`,
//! of which each terminal has any. Every production counts, useful or not.

use super::{NonterminalSet, left_edge};
use crate::bits::{BitMatrix, union};
use crate::grammar::{Grammar, Symbol, TerminalId};

/// By nonterminal: the labels of the terminals that it can begin with.
pub fn first_sets(
    grammar: &Grammar,
    nullable: &NonterminalSet,
    count: usize,
    labels: &dyn Fn(TerminalId) -> Vec<u32>,
) -> BitMatrix {
    let mut sets = BitMatrix::new(grammar.nonterminals().len(), count);
    let mut corners = vec![Vec::new(); grammar.nonterminals().len()];
    for (_, production) in grammar.productions() {
        let head = production.head().index();
        for &symbol in left_edge(production.symbols(), nullable) {
            match symbol {
                Symbol::Terminal(id) => {
                    for label in labels(id) {
                        sets.insert(head, label as usize);
                    }
                }
                Symbol::Nonterminal(id) => corners[head].push(id.index()),
            }
        }
    }
    sets.close(&corners);
    sets
}

/// By nonterminal, and then by terminal if `of_terminals`: the labels of the terminals that can come
/// right after it. The label `end` follows each start symbol.
pub fn follow_sets(
    grammar: &Grammar,
    nullable: &NonterminalSet,
    count: usize,
    labels: &dyn Fn(TerminalId) -> Vec<u32>,
    end: usize,
    of_terminals: bool,
) -> BitMatrix {
    let first = first_sets(grammar, nullable, count, labels);
    let nonterminals = grammar.nonterminals().len();
    let rows = nonterminals + if of_terminals { grammar.terminals().len() } else { 0 };
    let (mut sets, mut ended_heads) = (BitMatrix::new(rows, count), vec![Vec::new(); rows]);
    for start in grammar.starts() {
        sets.insert(start.index(), end);
    }
    for (_, production) in grammar.productions() {
        // FIRST of the symbols after the one in hand, and whether they are all nullable.
        let (mut rest, mut rest_is_nullable) = (vec![0; count.div_ceil(64)], true);
        for &symbol in production.symbols().iter().rev() {
            let row = match symbol {
                Symbol::Terminal(id) => nonterminals + id.index(),
                Symbol::Nonterminal(id) => id.index(),
            };
            if row < rows {
                sets.union(row, &rest);
                if rest_is_nullable {
                    ended_heads[row].push(production.head().index());
                }
            }
            if !nullable.contains(symbol) {
                rest.fill(0);
                rest_is_nullable = false;
            }
            match symbol {
                Symbol::Terminal(id) => {
                    for label in labels(id) {
                        rest[label as usize / 64] |= 1 << (label % 64);
                    }
                }
                Symbol::Nonterminal(id) => union(&mut rest, first.row(id.index())),
            }
        }
    }
    sets.close(&ended_heads);
    sets
}
