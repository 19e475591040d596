//! The productions of a normal form, grouped by right-hand side.

use cfg_engine::tables::LexerTables;

use crate::grammar::{Grammar, Symbol};

/// The bodies of a normal form: its classes, and then its pairs.
pub(super) struct Bodies {
    pub(super) nonterminals: usize,
    pub(super) classes: usize,
    /// The left and right half of each pair, ascending.
    pub(super) pairs: Vec<(usize, usize)>,
    /// By body, ascending.
    pub(super) heads: Vec<Vec<u32>>,
    pub(super) starts: Vec<usize>,
}

impl Bodies {
    pub(super) fn new(cnf: &Grammar, lexer: &LexerTables) -> Self {
        let nonterminals = cnf.nonterminals().len();
        let mut heads_of_terminal = vec![Vec::new(); cnf.terminals().len()];
        // By left half: the right halves so far, ascending, each with its heads.
        let mut by_left: Vec<Vec<(u32, Vec<u32>)>> = vec![Vec::new(); nonterminals];
        for head in cnf.nonterminals() {
            for &id in cnf.productions_of(head) {
                match *cnf.production(id).symbols() {
                    [Symbol::Terminal(terminal)] => {
                        heads_of_terminal[terminal.index()].push(head.0)
                    }
                    [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                        let rights = &mut by_left[left.index()];
                        match rights.binary_search_by_key(&right.0, |pair| pair.0) {
                            Ok(known) => rights[known].1.push(head.0),
                            Err(place) => rights.insert(place, (right.0, vec![head.0])),
                        }
                    }
                    _ => {}
                }
            }
        }
        let classes = lexer.terminals.rows();
        let heads_of_class = |class| {
            let terminals = lexer.terminals.get(class);
            let mut heads: Vec<u32> = terminals
                .flat_map(|terminal| &heads_of_terminal[terminal as usize])
                .copied()
                .collect();
            cfg_engine::util::sort::sort_dedup(&mut heads);
            heads
        };
        let mut heads: Vec<Vec<u32>> = (0..classes).map(heads_of_class).collect();
        let mut pairs = Vec::new();
        for (left, rights) in by_left.into_iter().enumerate() {
            for (right, heads_of_pair) in rights {
                pairs.push((left, right as usize));
                heads.push(heads_of_pair);
            }
        }
        let starts = cnf.starts().iter().map(|start| start.index()).collect();
        Self { nonterminals, classes, pairs, heads, starts }
    }
}
