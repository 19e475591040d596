//! Computes the facts of a certificate. The checker verifies each, so this file is not trusted.

use super::facts::Certificate;
use crate::analysis;
use crate::grammar::{Grammar, Production, ProductionId};
use crate::normalize::Normalized;

impl Certificate {
    /// The certificate of `normalized`, the normalization of `original`.
    pub fn new(original: &Grammar, normalized: &Normalized) -> Self {
        let binary = normalized.binary();
        let productive = analysis::productive(original);
        // Every symbol of `binary` is productive, so a production derives a nonempty word if it has
        // a terminal, or else one nonterminal that does.
        let lacks_terminal = |production: &Production| {
            usize::from(production.nonterminals().count() == production.symbols().len())
        };
        let mut nonempty = vec![false; binary.nonterminals().len()];
        for id in witnesses(binary, lacks_terminal) {
            nonempty[binary.production(id).head().index()] = true;
        }
        Self {
            binary: binary.clone(),
            origins: binary.productions().map(|(id, _)| normalized.origin(id)).collect(),
            productive: original.nonterminals().map(|id| productive.contains(id)).collect(),
            nonempty,
            nullable: witnesses(binary, |production| production.symbols().len()),
        }
    }
}

/// A least fixed point, by a worklist: a production marks its head once `needed` of its symbols are
/// marked nonterminals. Returns the production that marked each nonterminal, in order.
fn witnesses(grammar: &Grammar, needed: impl Fn(&Production) -> usize) -> Vec<ProductionId> {
    let mut users = vec![Vec::new(); grammar.nonterminals().len()];
    let (mut found, mut ready) = (vec![0; grammar.productions().len()], Vec::new());
    for (id, production) in grammar.productions() {
        production.nonterminals().for_each(|used| users[used.index()].push(id));
        if needed(production) == 0 {
            ready.push(id);
        }
    }
    let (mut marked, mut order) = (vec![false; users.len()], Vec::new());
    while let Some(id) = ready.pop() {
        let head = grammar.production(id).head().index();
        if std::mem::replace(&mut marked[head], true) {
            continue;
        }
        order.push(id);
        for &user in &users[head] {
            found[user.index()] += 1;
            if found[user.index()] == needed(grammar.production(user)) {
                ready.push(user);
            }
        }
    }
    order
}
