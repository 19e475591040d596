//! Preferred trees and forests against brute force, on each kernel in turn.

mod examples;
mod glr;
mod plain;
mod scale;
mod sugar;
mod sugared;

use cfg_compiler::{Compiled, load};
use cfg_oracle::trees;
use cfg_runtime::{Count, Kernel};

const KERNELS: [Kernel; 3] = [Kernel::Automatic, Kernel::Earley, Kernel::BitPar];

/// Compiles rules in the notation, whatever the lints say.
fn compile(rules: &str) -> Compiled {
    let source = format!("#[allow(unproductive, unreachable, cyclic)] mod test; {rules}");
    load::text(&source).unwrap_or_else(|error| panic!("{rules}\n{error}"))
}

/// The seeds of a property test: `count` of them, times `CFG_CYK_EFFORT` if that is set.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CFG_CYK_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

/// A count as the oracle would give it.
fn naive(count: &Count) -> trees::Count {
    assert!(count.is_finite() != count.is_infinite(), "the count is {count}");
    match count.is_finite() {
        true => trees::Count::Finite(count.to_u128().unwrap_or(u128::MAX)),
        false => trees::Count::Infinite,
    }
}
