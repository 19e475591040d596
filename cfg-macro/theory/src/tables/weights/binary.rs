//! The part of the binary grammar that weighs more than zero.

use super::weight::Weight;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::normalize::Normalized;

/// A production of the binary grammar. Nonterminals are indices, as they are unknowns here.
pub(super) struct Weighted {
    pub(super) head: usize,
    pub(super) terminal: Option<TerminalId>,
    /// None if it has a terminal, else up to two.
    pub(super) children: Vec<usize>,
    pub(super) weight: Weight,
    pub(super) origin: Option<ProductionId>,
}

impl Weighted {
    /// Each child, with what the step down to it weighs if its sibling is `empty`.
    pub(super) fn unit_steps(&self, empty: &[Weight]) -> Vec<(usize, Weight)> {
        match self.children[..] {
            [left, right] => {
                vec![(left, self.weight * empty[right]), (right, self.weight * empty[left])]
            }
            [only] => vec![(only, self.weight)],
            _ => Vec::new(),
        }
    }
}

/// The productions that weigh more than zero, and what can be derived with them alone.
pub(super) struct Binary {
    pub(super) productions: Vec<Weighted>,
    /// By nonterminal: whether it derives the empty word.
    pub(super) nullable: Vec<bool>,
    /// By nonterminal: whether it derives any other word.
    pub(super) reads_input: Vec<bool>,
}

impl Binary {
    pub(super) fn new(original: &Grammar, normalized: &Normalized) -> Self {
        let grammar = normalized.binary();
        let mut productions = Vec::new();
        for (id, production) in grammar.productions() {
            let origin = normalized.origin(id);
            let weight = origin.map_or(1.0, |origin| original.production(origin).weight());
            let (mut terminal, mut children) = (None, Vec::new());
            for &symbol in production.symbols() {
                match symbol {
                    Symbol::Terminal(id) => terminal = Some(id),
                    Symbol::Nonterminal(id) => children.push(id.index()),
                }
            }
            let head = production.head().index();
            if weight > 0.0 {
                productions.push(Weighted {
                    head,
                    terminal,
                    children,
                    weight: Weight::new(weight),
                    origin,
                });
            }
        }

        let mut users = vec![Vec::new(); grammar.nonterminals().len()];
        for production in &productions {
            for &child in &production.children {
                users[child].push(production);
            }
        }
        let nullable = least_set(&productions, &users, &|production, nullable| {
            production.terminal.is_none() && production.children.iter().all(|&c| nullable[c])
        });
        let reads_input = least_set(&productions, &users, &|production, reads_input| {
            let children = &production.children;
            production.terminal.is_some()
                || children.iter().any(|&child| reads_input[child])
                    && children.iter().all(|&child| reads_input[child] || nullable[child])
        });
        Self { productions, nullable, reads_input }
    }

    pub(super) fn nonterminals(&self) -> usize {
        self.nullable.len()
    }
}

/// The least set of nonterminals that holds the head of each production that `qualifies`.
fn least_set(
    productions: &[Weighted],
    users: &[Vec<&Weighted>],
    qualifies: &dyn Fn(&Weighted, &[bool]) -> bool,
) -> Vec<bool> {
    let mut set = vec![false; users.len()];
    let mut pending: Vec<&Weighted> = productions.iter().collect();
    while let Some(production) = pending.pop() {
        if !set[production.head] && qualifies(production, &set) {
            set[production.head] = true;
            pending.extend_from_slice(&users[production.head]);
        }
    }
    set
}
