//! Semirings, and the Viterbi semiring. No operation branches, so that rows of them vectorize.

use core::fmt::Debug;

use cfg_engine::tables::{LogWeights, WeightTables};

/// How many scores make a row.
pub(super) const WIDTH: usize = 32;

/// A semiring of scores. A score is the weight of a set of derivations.
pub(super) trait Semiring: Copy + Debug + Send + Sync {
    /// A row of these, laid out so that a vector register can load the same field of several.
    type Lanes: Copy + Debug + Send + Sync;

    /// The score of no derivation, and of those that weigh nothing.
    const ZERO: Self;
    const ONE: Self;
    const ZERO_LANES: Self::Lanes;

    fn lane(lanes: &Self::Lanes, index: usize) -> Self;

    fn set_lane(self, lanes: &mut Self::Lanes, index: usize);

    /// The weights of the unit and empty closures, which the compiler summed in this semiring.
    fn weights(tables: &WeightTables) -> &LogWeights;

    fn from_log(log: f64) -> Self;

    #[cfg(feature = "forest")]
    fn log(self) -> f64;

    fn is_zero(self) -> bool;

    /// The score of a union of derivations.
    fn plus(self, other: Self) -> Self;

    /// The score of a concatenation of derivations.
    fn times(self, other: Self) -> Self;

    /// Like [`Semiring::times`], but normalized, so that repeated products cannot overflow.
    #[inline(always)]
    fn weighted(self, weight: Self) -> Self {
        self.times(weight)
    }
}

/// The Viterbi semiring, (max, +) on logarithms: the log weight of the heaviest derivation.
#[derive(Clone, Copy, Debug)]
pub(super) struct ViterbiScore(f64);

impl ViterbiScore {
    /// Whether this is as heavy as `best`, but for rounding: the same weights, added up in another
    /// order, must tie.
    #[inline]
    pub(super) fn ties(self, best: Self) -> bool {
        self.0 >= best.0 - 1e-12 * best.0.abs().max(100.0)
    }
}

impl Semiring for ViterbiScore {
    type Lanes = [Self; WIDTH];

    const ZERO: Self = Self(f64::NEG_INFINITY);
    const ONE: Self = Self(0.0);
    const ZERO_LANES: Self::Lanes = [Self::ZERO; WIDTH];

    #[inline(always)]
    fn lane(lanes: &Self::Lanes, index: usize) -> Self {
        lanes[index]
    }

    #[inline(always)]
    fn set_lane(self, lanes: &mut Self::Lanes, index: usize) {
        lanes[index] = self;
    }

    #[inline]
    fn weights(tables: &WeightTables) -> &LogWeights {
        &tables.best
    }

    #[inline(always)]
    fn from_log(log: f64) -> Self {
        Self(log)
    }

    #[cfg(feature = "forest")]
    #[inline(always)]
    fn log(self) -> f64 {
        self.0
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == f64::NEG_INFINITY
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(larger(self.0, other.0))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// The larger number, or `second` if either is NaN. Unlike [`f64::max`], it is one instruction.
#[inline(always)]
pub(super) fn larger(first: f64, second: f64) -> f64 {
    if first > second { first } else { second }
}
