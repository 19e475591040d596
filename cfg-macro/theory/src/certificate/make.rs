//! Finding the facts of a certificate. The checker does not trust this file.

use super::facts::Certificate;
use crate::analysis;
use crate::grammar::{Grammar, Production, ProductionId};
use crate::normalize::Normalized;

impl Certificate {
    /// The certificate of `normalized`, the normalization of `original`.
    pub fn new(original: &Grammar, normalized: &Normalized) -> Self {
        let binary = normalized.binary();
        let productive = analysis::productive(original);
        // Every symbol of `binary` is productive, so one that is not empty is enough.
        let lacks_terminal = |production: &Production| {
            usize::from(production.nonterminals().count() == production.symbols().len())
        };
        let mut nonempty = vec![false; binary.nonterminals().len()];
        for id in establish(binary, lacks_terminal) {
            nonempty[binary.production(id).head().index()] = true;
        }
        Self {
            binary: binary.clone(),
            origins: binary.productions().map(|(id, _)| normalized.origin(id)).collect(),
            productive: original.nonterminals().map(|id| productive.contains(id)).collect(),
            nonempty,
            nullable: establish(binary, |production| production.symbols().len()),
        }
    }
}

/// The productions that establish their heads, in order. One can do so once `quorum` of its symbols
/// are established nonterminals.
fn establish(grammar: &Grammar, quorum: impl Fn(&Production) -> usize) -> Vec<ProductionId> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    let (mut votes, mut ready) = (vec![0; grammar.productions().len()], Vec::new());
    for (id, production) in grammar.productions() {
        production.nonterminals().for_each(|used| users[used.index()].push(id));
        if quorum(production) == 0 {
            ready.push(id);
        }
    }
    let (mut established, mut order) = (vec![false; users.len()], Vec::new());
    while let Some(id) = ready.pop() {
        let head = grammar.production(id).head().index();
        if std::mem::replace(&mut established[head], true) {
            continue;
        }
        order.push(id);
        for &user in &users[head] {
            votes[user.index()] += 1;
            if votes[user.index()] == quorum(grammar.production(user)) {
                ready.push(user);
            }
        }
    }
    order
}
