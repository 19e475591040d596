//! Checks that the binary grammar has the language of the original, at each entry point.
//!
//! Its new nonterminals are abbreviations, each with one production. If every production is an
//! original one once those are written out, it derives nothing new. If it keeps every productive
//! production of each nonterminal that it mentions, it loses nothing.

use super::{Certificate, Violation, name};
use crate::grammar::{Grammar, Production, Symbol};

/// With its abbreviations written out, each start and production is one of the original.
pub(super) fn check_sound(certificate: &Certificate, original: &Grammar) -> Result<(), Violation> {
    let binary = &certificate.binary;
    for (entry, (&new, &old)) in binary.starts().iter().zip(original.starts()).enumerate() {
        let is_same = spells(binary, &[new.into()], original, &[old.into()]);
        require!(is_same, Soundness, "start {entry} is not `{}`", name(original, old.index()));
    }
    for head in original.nonterminals() {
        for &id in binary.productions_of(head) {
            let origin = certificate.origins[id.index()].map(|id| original.production(id));
            let is_original = origin.is_some_and(|origin| {
                origin.head() == head
                    && spells(binary, binary.production(id).symbols(), original, origin.symbols())
            });
            require!(
                is_original,
                Soundness,
                "`{}` gained a production",
                name(original, head.index())
            );
        }
    }
    Ok(())
}

/// A nonterminal that the binary grammar mentions keeps each production that derives a word.
pub(super) fn check_complete(
    certificate: &Certificate,
    original: &Grammar,
) -> Result<(), Violation> {
    let Certificate { binary, origins, productive, .. } = certificate;
    let mut mentioned = vec![false; binary.nonterminals().len()];
    let mut kept = vec![false; original.productions().len()];
    binary.starts().iter().for_each(|start| mentioned[start.index()] = true);
    for (id, production) in binary.productions() {
        production.nonterminals().for_each(|used| mentioned[used.index()] = true);
        // `check_sound` has verified only the origins of productions with an original head.
        if let (Some(origin), true) = (origins[id.index()], is_original(production, original)) {
            kept[origin.index()] = true;
        }
    }
    for (id, production) in original.productions() {
        if production.nonterminals().all(|used| productive[used.index()]) {
            let head = production.head().index();
            require!(productive[head], Completeness, "`{}` derives a word", name(original, head));
            let is_lost = mentioned[head] && !kept[id.index()];
            require!(!is_lost, Completeness, "`{}` lost a production", name(original, head));
        }
    }
    Ok(())
}

fn is_original(production: &Production, original: &Grammar) -> bool {
    production.head().index() < original.nonterminals().len()
}

/// Whether `short`, with its abbreviations written out, is `long`.
fn spells(binary: &Grammar, short: &[Symbol], original: &Grammar, mut long: &[Symbol]) -> bool {
    let first_abbreviation = original.nonterminals().len();
    let mut pending = short.to_vec();
    // A symbol costs at most three steps: itself, the nonterminal that stands for it if it is a
    // terminal, and the abbreviation of a prefix. The bound stops a cycle of abbreviations.
    for _ in 0..=3 * long.len() {
        match (pending.pop(), long) {
            (None, _) => return long.is_empty(),
            (Some(Symbol::Nonterminal(id)), _) if id.index() >= first_abbreviation => {
                let &[only] = binary.productions_of(id) else { return false };
                pending.extend_from_slice(binary.production(only).symbols());
            }
            (Some(symbol), [before @ .., last]) if symbol == *last => long = before,
            _ => return false,
        }
    }
    false
}
