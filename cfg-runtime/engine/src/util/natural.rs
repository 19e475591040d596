//! Natural numbers of any size, with only what counting trees needs.
//!
//! A count is a sum of products, so the one operation is to add a product in place. Long factors
//! are multiplied by Karatsuba's method.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::f64::consts::LN_2;
use core::fmt::{self, Write};

use super::float;

/// From this many digits on, Karatsuba's method is faster than long multiplication.
const KARATSUBA_DIGITS: usize = 40;

/// Its digits in base 2^64, least significant first. The last is not zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Natural(Vec<u64>);

impl Natural {
    /// Adds `left * right`.
    #[inline]
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        self.0.resize(self.0.len().max(left.0.len() + right.0.len()) + 1, 0);
        add_product(&mut self.0, &left.0, &right.0);
        self.0.truncate(trimmed(&self.0).len());
    }

    /// The bytes that its digits fill.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        let append = |high: u128, &digit: &u64| high << 64 | u128::from(digit);
        (self.0.len() <= 2).then(|| self.0.iter().rfold(0, append))
    }

    /// The number, rounded, or infinity if it is too large.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        to_f64(&self.0)
    }

    /// The natural logarithm of a number that is not zero.
    #[inline]
    pub fn ln(&self) -> f64 {
        let dropped = self.0.len().saturating_sub(2);
        float::ln(to_f64(&self.0[dropped..])) + (64 * dropped) as f64 * LN_2
    }
}

impl From<u128> for Natural {
    #[inline]
    fn from(number: u128) -> Self {
        Self(trimmed(&[number as u64, (number >> 64) as u64]).to_vec())
    }
}

impl PartialOrd for Natural {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let by_length = self.0.len().cmp(&other.0.len());
        Some(by_length.then_with(|| self.0.iter().rev().cmp(other.0.iter().rev())))
    }
}

impl fmt::Display for Natural {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// The most decimal digits that always fit in a `u64`.
        const GROUP: usize = 19;
        let (mut rest, mut groups) = (self.0.clone(), Vec::new());
        while !rest.is_empty() {
            groups.push(divide(&mut rest, 10u64.pow(GROUP as u32)));
            rest.truncate(trimmed(&rest).len());
        }
        let mut text = String::new();
        write!(text, "{}", groups.pop().unwrap_or(0))?;
        while let Some(group) = groups.pop() {
            write!(text, "{group:0GROUP$}")?;
        }
        f.pad_integral(true, "", &text)
    }
}

/// `digits` without leading zeros.
#[inline]
fn trimmed(mut digits: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = digits {
        digits = rest;
    }
    digits
}

#[inline]
fn to_f64(digits: &[u64]) -> f64 {
    digits.iter().rfold(0.0, |high, &digit| high * (1u128 << 64) as f64 + digit as f64)
}

/// Adds `digits * factor` to `sum`, which has room for the result.
#[inline]
fn add_multiple(sum: &mut [u64], digits: &[u64], factor: u64) {
    let (mut carry, mut place) = (0, 0);
    while place < digits.len() {
        let total = digits[place] as u128 * factor as u128 + sum[place] as u128 + carry as u128;
        (sum[place], carry) = (total as u64, (total >> 64) as u64);
        place += 1;
    }
    while carry != 0 {
        let (total, overflows) = sum[place].overflowing_add(carry);
        (sum[place], carry) = (total, overflows as u64);
        place += 1;
    }
}

/// Takes `digits` from `difference`, which is at least as large.
#[inline]
fn subtract(difference: &mut [u64], digits: &[u64]) {
    let (mut borrow, mut place) = (0, 0);
    while place < digits.len() || borrow != 0 {
        let digit = if place < digits.len() { digits[place] } else { 0 };
        let total = difference[place] as i128 - digit as i128 - borrow;
        (difference[place], borrow) = (total as u64, (total < 0) as i128);
        place += 1;
    }
}

/// Divides in place, and returns the remainder.
#[inline]
fn divide(digits: &mut [u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    for digit in digits.iter_mut().rev() {
        let dividend = u128::from(remainder) << 64 | u128::from(*digit);
        *digit = (dividend / u128::from(divisor)) as u64;
        remainder = (dividend - u128::from(*digit) * u128::from(divisor)) as u64;
    }
    remainder
}

/// Adds `left * right` to `sum`, which has room for the result, and for the digits of both.
#[inline]
fn add_product(sum: &mut [u64], left: &[u64], right: &[u64]) {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    if short.len() >= KARATSUBA_DIGITS {
        return karatsuba(sum, short, long);
    }
    for (place, &digit) in short.iter().enumerate() {
        add_multiple(&mut sum[place..], long, digit);
    }
}

/// As [`add_product`], from three products of half the length.
#[inline]
fn karatsuba(sum: &mut [u64], short: &[u64], long: &[u64]) {
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product(sum, short, long_low);
        return add_product(&mut sum[half..], short, long_high);
    }
    let (short_low, short_high) = short.split_at(half);
    let product = |left: &[u64], right: &[u64]| {
        let mut product = vec![0; left.len() + right.len()];
        add_product(&mut product, trimmed(left), trimmed(right));
        product
    };
    let folded = |low: &[u64], high: &[u64]| {
        let mut folded = [low, &[0]].concat();
        add_multiple(&mut folded, high, 1);
        folded
    };
    let (low, high) = (product(short_low, long_low), product(short_high, long_high));
    let mut middle = product(&folded(short_low, short_high), &folded(long_low, long_high));
    subtract(&mut middle, &low);
    subtract(&mut middle, &high);
    for (part, place) in [(low, 0), (middle, half), (high, 2 * half)] {
        add_multiple(&mut sum[place..], trimmed(&part), 1);
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use num_bigint::BigUint;

    use super::*;

    /// Digits of all zeros and all ones make the longest carries.
    fn random(rng: &mut fastrand::Rng) -> (Natural, BigUint) {
        let (longest, kinds) = ([3, 10, 300][rng.usize(..3)], rng.usize(1..=3));
        let digits: Vec<u64> = (0..rng.usize(..longest))
            .map(|_| [u64::MAX, 0, rng.u64(..)][rng.usize(..kinds)])
            .collect();
        let bytes: Vec<u8> = digits.iter().flat_map(|digit| digit.to_le_bytes()).collect();
        (Natural(trimmed(&digits).to_vec()), BigUint::from_bytes_le(&bytes))
    }

    #[test]
    fn it_agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let [(mut ours, sum), left, right] = [(); 3].map(|()| random(&mut rng));
            assert_eq!(left.0.partial_cmp(&right.0), left.1.partial_cmp(&right.1));
            ours.add_product(&left.0, &right.0);
            let theirs = sum + left.1 * right.1;
            assert_eq!(ours.0, theirs.to_u64_digits());
            assert_eq!(ours.to_u128(), theirs.clone().try_into().ok());
            assert!(ours.to_u128().is_none_or(|small| Natural::from(small) == ours));
            assert_eq!(format!("{ours:*^+50} {ours:030}"), format!("{theirs:*^+50} {theirs:030}"));
        }
    }

    #[test]
    fn floats_are_those_of_a_power_of_three() {
        let (mut power, three) = (Natural::from(1), Natural::from(3));
        for exponent in 1..1000 {
            let previous = core::mem::take(&mut power);
            power.add_product(&previous, &three);
            let (ours, theirs) = (power.to_f64(), 3f64.powf(exponent.into()));
            assert!(ours == theirs || (ours / theirs - 1.0).abs() < 1e-14);
            assert!((power.ln() / 3f64.ln() - f64::from(exponent)).abs() < 1e-12);
        }
    }
}
