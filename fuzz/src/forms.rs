//! The forms of the notation that have a brute-force oracle of their own.
//!
//! The first eight bytes seed the oracle's random grammar, and each later one picks a piece of the input.

use std::sync::LazyLock;

use cfg_compiler::Compiled;
use cfg_oracle::sugared::{self, Sugared};
use cfg_oracle::{context, layout, recovery};
use fastrand::Rng;

use crate::agreement;

/// The longest input with lookahead and scopes. The oracle counts its trees in one word.
const MAX_COUNTED: usize = 8;
/// The longest such input that is recovered. That has no limit on work here, and scopes and
/// lookaheads multiply the cubic time of an ambiguous grammar.
const MAX_RECOVERED: usize = 20;
/// An ambiguous grammar takes cubic time.
const MAX_PIECES: usize = 48;

/// Groups, options and repetitions.
pub fn check_sugar(bytes: &[u8]) {
    let Some((&seed, rest)) = bytes.split_first_chunk() else { return };
    let grammar = Sugared::random(u64::from_le_bytes(seed));
    let (compiled, text) = (grammar.compile(), String::from_iter(pick(&["a", "b"], rest)));
    let prefixes = (0..=text.len().min(sugared::MAX_LEN)).map(|len| &text[..len]);
    sugared::check(&grammar, &compiled, prefixes);
    agreement::check_input(&compiled, text.as_str());
}

/// Lookahead among the items, skip scopes and weights.
pub fn check_context(bytes: &[u8]) {
    let Some((&seed, rest)) = bytes.split_first_chunk() else { return };
    let grammar = context::Grammar::random(&mut Rng::with_seed(u64::from_le_bytes(seed)));
    let Some(compiled) = grammar.compile() else { return };
    let text = String::from_iter(pick(&Vec::from_iter(grammar.characters().chars()), rest));
    for len in 0..=text.len().min(MAX_COUNTED) {
        context::check(&grammar, &compiled, &text[..len], false);
    }
    agreement::check_input(&compiled, text.as_str());
    recovery::check(&compiled, &text[..text.len().min(MAX_RECOVERED)]);
}

/// Indentation. The grammars are fixed, so there is no seed.
pub fn check_layout(bytes: &[u8]) {
    static GRAMMARS: LazyLock<[Compiled; 2]> = LazyLock::new(layout::grammars);
    let text = String::from_iter(pick(&layout::PIECES, bytes));
    for grammar in &*GRAMMARS {
        layout::check(grammar, &text);
        recovery::check(grammar, &text);
    }
}

fn pick<T: Copy>(pieces: &[T], bytes: &[u8]) -> impl Iterator<Item = T> {
    bytes.iter().take(MAX_PIECES).map(|&byte| pieces[usize::from(byte) % pieces.len()])
}
