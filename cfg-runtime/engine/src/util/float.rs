//! The three functions of floats that weights need and `core` lacks.
//!
//! They are used with `std` too, so that a weight is the same on every target. Each is within two
//! units in the last place, on the narrow range that it states.

use core::f64::consts::{LN_2, SQRT_2};

/// The bits of an `f64` below its exponent.
pub const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// The greatest whole number that is at most `x`, which is within the range of `i64`.
#[inline]
pub fn floor(x: f64) -> f64 {
    let truncated = x as i64 as f64;
    if truncated > x { truncated - 1.0 } else { truncated }
}

/// `2^x` for `x` from 0 to 1, by the Taylor series of `exp` about the nearer end.
#[inline]
pub fn exp2(x: f64) -> f64 {
    /// `1 / n!`
    const SERIES: [f64; 14] = {
        let (mut series, mut n) = ([1.0; 14], 2);
        while n < series.len() {
            series[n] = series[n - 1] / n as f64;
            n += 1;
        }
        series
    };
    let (scale, offset) = if x < 0.5 { (1.0, x) } else { (2.0, x - 1.0) };
    scale * polynomial(&SERIES, offset * LN_2)
}

/// The natural logarithm of a finite `x` of at least 1, by `ln(1 + f) = 2 atanh(f / (2 + f))`.
#[inline]
pub fn ln(x: f64) -> f64 {
    /// `2 / (2n + 3)`: the series of `2 atanh`, without its first term.
    const SERIES: [f64; 10] = {
        let (mut series, mut n) = ([0.0; 10], 0);
        while n < series.len() {
            series[n] = 2.0 / (2 * n + 3) as f64;
            n += 1;
        }
        series
    };
    // Splits off the power of two that leaves the least `f`.
    let exponent = (x.to_bits() - (SQRT_2 / 2.0).to_bits()) >> FRACTION_BITS;
    let f = f64::from_bits(x.to_bits() - (exponent << FRACTION_BITS)) - 1.0;
    let s = f / (2.0 + f);
    let tail = s * s * polynomial(&SERIES, s * s);
    // The first term is `2s = f - sf`, and `f` has no rounding error.
    exponent as f64 * LN_2 + (f - s * (f - tail))
}

/// Horner's rule. The constant term comes first.
#[inline]
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rfold(0.0, |sum, coefficient| sum * x + coefficient)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_close(ours: f64, theirs: f64) {
        assert!(ours.to_bits().abs_diff(theirs.to_bits()) <= 2, "{ours} is not {theirs}");
    }

    #[test]
    fn they_agree_with_std() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let (fraction, scale) = (rng.f64(), 2f64.powi(rng.i32(-60..60)));
            let small = fraction * scale.min(1.0);
            for x in [fraction, small, 1.0 - small] {
                assert_close(exp2(x), x.exp2());
            }
            for x in [1.0 + fraction, 1.0 + fraction * scale, (1023.0 * fraction).exp2()] {
                assert_close(ln(x), x.ln());
            }
            for x in [fraction * scale, -fraction * scale] {
                assert_eq!(floor(x), x.floor());
            }
        }
    }

    #[test]
    fn whole_answers_are_exact() {
        assert_eq!([exp2(0.0), exp2(1.0), ln(1.0), floor(-3.0)], [1.0, 2.0, 0.0, -3.0]);
    }
}
