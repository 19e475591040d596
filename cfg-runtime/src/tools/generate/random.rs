//! Choices from random words.

/// A source of uniform random words.
pub(super) trait Random {
    fn word(&mut self) -> u64;

    /// A number less than `bound`, or 0 if there is none.
    fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// A number in `0.0..1.0`.
    fn fraction(&mut self) -> f64 {
        (self.word() >> 11) as f64 / (1u64 << 53) as f64
    }
}

impl<F: FnMut() -> u64> Random for F {
    fn word(&mut self) -> u64 {
        self()
    }
}

/// A linear congruential generator, for choices that must be the same on every run.
#[inline]
pub(super) fn repeatable() -> impl Random {
    let mut state = 0u64;
    move || {
        let word = state;
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        word
    }
}
