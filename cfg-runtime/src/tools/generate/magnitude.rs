//! Counts far beyond the range of a float, to a float's precision.

use core::ops::{Add, Mul};

/// `mantissa * 2^exponent`, where the mantissa is in `1.0..2.0`, or is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Magnitude {
    mantissa: f64,
    exponent: i64,
}

impl Magnitude {
    pub(super) const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN };
    pub(super) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// What part this is of `whole`, which is at least as large and not zero.
    #[inline]
    pub(super) fn share_of(self, whole: Self) -> f64 {
        self.scaled_to(whole.exponent) / whole.mantissa
    }

    /// The mantissa that this has with `exponent`, which is at least its own.
    #[inline]
    fn scaled_to(self, exponent: i64) -> f64 {
        let shift = exponent.saturating_sub(self.exponent).clamp(0, 1023);
        self.mantissa * f64::from_bits(((1023 - shift) as u64) << 52)
    }

    /// From a mantissa that is less than 4.
    #[inline]
    fn normalized(mantissa: f64, exponent: i64) -> Self {
        if mantissa < 2.0 {
            Self { mantissa, exponent }
        } else {
            Self { mantissa: mantissa / 2.0, exponent: exponent.saturating_add(1) }
        }
    }
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::normalized(self.scaled_to(exponent) + other.scaled_to(exponent), exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let exponent = self.exponent.saturating_add(other.exponent);
        Self::normalized(self.mantissa * other.mantissa, exponent)
    }
}
