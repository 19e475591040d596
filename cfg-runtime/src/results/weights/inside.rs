//! The inside algorithm, in a semiring whose sums neither underflow nor overflow.

use core::f64::consts::LN_2;

use super::scores::Scores;
use super::semiring::{Semiring, WIDTH, larger};
use crate::results::graph::{Graph, Node};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::{LogWeights, WeightTables};
use cfg_engine::util::float::{FRACTION_BITS, exp2, floor, ln};

/// The logarithm of what all trees of `root` weigh together.
#[inline]
pub(crate) fn inside(
    graph: &mut Graph<'_>,
    root: Node,
    meter: &mut Meter,
) -> Result<f64, Exceeded> {
    Ok(Scores::<InsideScore>::default().fill(graph.tables, graph.chart, root, meter)?.log())
}

/// The inside semiring, (+, ×): the total weight of all derivations, as `mantissa * 2^exponent`.
///
/// It has the range of a logarithm, but adding takes a few shifts instead of `exp` and `log`.
/// Unless the score is zero, the mantissa is at least 1; only [`Semiring::weighted`] brings it back
/// under 2.
#[derive(Clone, Copy, Debug)]
struct InsideScore {
    mantissa: f64,
    /// A whole number, or minus infinity.
    exponent: f64,
}

const EXPONENT_BIAS: f64 = 1023.0;
/// Added to a small whole number, it leaves that number in the low bits of the sum.
const SHIFTER: f64 = (1u64 << FRACTION_BITS) as f64;

/// `2^exponent` for a whole `exponent` of at most 0, and 0 if that is too small or NaN.
#[inline(always)]
fn power_of_two(exponent: f64) -> f64 {
    let biased = larger(exponent, -EXPONENT_BIAS) + (EXPONENT_BIAS + SHIFTER);
    f64::from_bits(biased.to_bits() << FRACTION_BITS)
}

impl Semiring for InsideScore {
    type Lanes = ([f64; WIDTH], [f64; WIDTH]);

    const ZERO: Self = Self { mantissa: 1.0, exponent: f64::NEG_INFINITY };
    const ONE: Self = Self { mantissa: 1.0, exponent: 0.0 };
    const ZERO_LANES: Self::Lanes = ([Self::ZERO.mantissa; WIDTH], [Self::ZERO.exponent; WIDTH]);

    #[inline(always)]
    fn lane((mantissas, exponents): &Self::Lanes, index: usize) -> Self {
        Self { mantissa: mantissas[index], exponent: exponents[index] }
    }

    #[inline(always)]
    fn set_lane(self, (mantissas, exponents): &mut Self::Lanes, index: usize) {
        (mantissas[index], exponents[index]) = (self.mantissa, self.exponent);
    }

    #[inline]
    fn weights(tables: &WeightTables) -> &LogWeights {
        &tables.total
    }

    #[inline]
    fn from_log(log: f64) -> Self {
        if log == f64::NEG_INFINITY {
            return Self::ZERO;
        }
        let exponent = floor(log / LN_2);
        Self { mantissa: exp2(log / LN_2 - exponent), exponent }
    }

    #[inline]
    fn log(self) -> f64 {
        if self.is_zero() { f64::NEG_INFINITY } else { ln(self.mantissa) + self.exponent * LN_2 }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.exponent == f64::NEG_INFINITY
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let exponent = larger(self.exponent, other.exponent);
        let mantissa = self.mantissa * power_of_two(self.exponent - exponent)
            + other.mantissa * power_of_two(other.exponent - exponent);
        Self { mantissa, exponent }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    #[inline(always)]
    fn weighted(self, weight: Self) -> Self {
        let product = self.times(weight);
        let bits = product.mantissa.to_bits();
        let biased = f64::from_bits(bits >> FRACTION_BITS | SHIFTER.to_bits());
        Self {
            mantissa: f64::from_bits(bits & ((1 << FRACTION_BITS) - 1) | 1f64.to_bits()),
            exponent: product.exponent + (biased - (EXPONENT_BIAS + SHIFTER)),
        }
    }
}
