//! Preferred trees and forests against brute force, on each kernel in turn.

mod examples;
mod glr;
mod plain;
mod scale;
mod sugar;

use cfg_compiler::{Compiled, load};

/// Compiles rules in the notation, whatever the lints say.
fn compile(rules: &str) -> Compiled {
    let source = format!("#[allow(unproductive, unreachable, cyclic)] mod test; {rules}");
    load::text(&source).unwrap_or_else(|error| panic!("{rules}\n{error}"))
}

/// The seeds of a property test: `count` of them, times `CFG_CYK_EFFORT` if that is set.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CFG_CYK_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}
