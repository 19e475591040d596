//! Computes the facts of a certificate. The checker verifies each, so this file is not trusted.

use super::facts::Certificate;
use crate::analysis;
use crate::grammar::{Grammar, Production};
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
        for id in analysis::witnesses(binary, &lacks_terminal) {
            nonempty[binary.production(id).head().index()] = true;
        }
        Self {
            binary: binary.clone(),
            origins: binary.productions().map(|(id, _)| normalized.origin(id)).collect(),
            productive: original.nonterminals().map(|id| productive.contains(id)).collect(),
            nonempty,
            nullable: analysis::nullable_witnesses(binary),
        }
    }
}
