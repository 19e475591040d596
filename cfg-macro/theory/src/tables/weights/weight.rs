//! The product of the Viterbi and inside semirings, so that one pass computes both.

use std::ops::{AddAssign, Mul};

/// What a set of derivations weighs, as natural logarithms.
#[derive(Clone, Copy)]
pub(super) struct Weight {
    /// The Viterbi score: the weight of the heaviest one.
    pub(super) best: f64,
    /// The inside score: the sum of their weights.
    pub(super) total: f64,
}

impl Weight {
    pub(super) const ZERO: Self = Self { best: f64::NEG_INFINITY, total: f64::NEG_INFINITY };
    pub(super) const ONE: Self = Self { best: 0.0, total: 0.0 };

    /// One derivation.
    pub(super) fn new(weight: f64) -> Self {
        Self { best: weight.ln(), total: weight.ln() }
    }

    pub(super) fn is_zero(self) -> bool {
        self.best == f64::NEG_INFINITY
    }

    /// The Kleene star, `1 + w + w² + ..`. It diverges unless the total is below `1 - margin`.
    pub(super) fn star(self, margin: f64) -> Option<Self> {
        let gap = -self.total.exp_m1();
        (gap > margin).then(|| Self { best: 0.0, total: -gap.ln() })
    }
}

/// The union of two sets.
impl AddAssign for Weight {
    fn add_assign(&mut self, other: Self) {
        if self.is_zero() {
            *self = other;
        } else {
            let (low, high) = (self.total.min(other.total), self.total.max(other.total));
            self.best = self.best.max(other.best);
            self.total = high + (low - high).exp().ln_1p();
        }
    }
}

/// The concatenation of two sets.
impl Mul for Weight {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { best: self.best + other.best, total: self.total + other.total }
    }
}
