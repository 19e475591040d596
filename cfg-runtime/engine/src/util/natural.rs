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

/// The base in which numbers are kept.
const BINARY: u128 = 1 << 64;
/// The most decimal digits that always fit in a `u64`.
const GROUP: usize = 19;
/// The base in which numbers are printed.
const DECIMAL: u128 = 10_u128.pow(GROUP as u32);

/// Its digits in base 2^64, least significant first. The last is not zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Natural(Vec<u64>);

impl Natural {
    /// Adds `left * right`.
    #[inline]
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        grow_by_product::<BINARY>(&mut self.0, &left.0, &right.0);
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
        let mut groups = to_decimal(&self.0);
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

/// The digits in base [`DECIMAL`]. Each round joins neighbouring parts, so that the work lies in a few
/// long products. Dividing by ten over and over would take quadratic time.
#[inline]
fn to_decimal(digits: &[u64]) -> Vec<u64> {
    let convert = |number: u128| vec![(number % DECIMAL) as u64, (number / DECIMAL) as u64];
    let mut parts: Vec<_> = digits.iter().map(|&digit| convert(digit.into())).collect();
    // What a part is worth in units of the one before it.
    let mut power = convert(BINARY);
    while parts.len() > 1 {
        let (mut halves, mut joined) = (parts.into_iter(), Vec::new());
        while let Some(mut low) = halves.next() {
            grow_by_product::<DECIMAL>(&mut low, &halves.next().unwrap_or_default(), &power);
            joined.push(low);
        }
        parts = joined;
        if parts.len() > 1 {
            let root = core::mem::take(&mut power);
            grow_by_product::<DECIMAL>(&mut power, &root, &root);
        }
    }
    trimmed(&parts.pop().unwrap_or_default()).to_vec()
}

/// The last digit of `total`, and the carry.
#[inline(always)]
fn split<const BASE: u128>(total: u128) -> (u64, u64) {
    // Without optimization, a division by 2^64 would stay one.
    let carry = if BASE == BINARY { total >> 64 } else { total / BASE };
    ((total as u64).wrapping_sub((carry as u64).wrapping_mul(BASE as u64)), carry as u64)
}

/// Adds `digits * factor` to `sum`, which has room for the result.
#[inline]
fn add_multiple<const BASE: u128>(sum: &mut [u64], digits: &[u64], factor: u64) {
    let (mut carry, mut place) = (0, 0);
    while place < digits.len() {
        let total = digits[place] as u128 * factor as u128 + sum[place] as u128 + carry as u128;
        (sum[place], carry) = split::<BASE>(total);
        place += 1;
    }
    while carry != 0 {
        (sum[place], carry) = split::<BASE>(sum[place] as u128 + carry as u128);
        place += 1;
    }
}

/// Takes `digits` from `difference`, which is at least as large.
#[inline]
fn subtract<const BASE: u128>(difference: &mut [u64], digits: &[u64]) {
    let (mut borrow, mut place) = (0, 0);
    while place < digits.len() || borrow != 0 {
        let digit = if place < digits.len() { digits[place] } else { 0 };
        let total = difference[place] as i128 - digit as i128 - borrow;
        borrow = (total < 0) as i128;
        difference[place] = (total + borrow * BASE as i128) as u64;
        place += 1;
    }
}

/// Adds `left * right` to `sum`, and leaves it without leading zeros.
#[inline]
fn grow_by_product<const BASE: u128>(sum: &mut Vec<u64>, left: &[u64], right: &[u64]) {
    sum.resize(sum.len().max(left.len() + right.len()) + 1, 0);
    add_product::<BASE>(sum, left, right);
    sum.truncate(trimmed(sum).len());
}

/// Adds `left * right` to `sum`, which has room for the result, and for the digits of both.
#[inline]
fn add_product<const BASE: u128>(sum: &mut [u64], left: &[u64], right: &[u64]) {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    if short.len() >= KARATSUBA_DIGITS {
        return karatsuba::<BASE>(sum, short, long);
    }
    for (place, &digit) in short.iter().enumerate() {
        add_multiple::<BASE>(&mut sum[place..], long, digit);
    }
}

/// As [`add_product`], from three products of half the length.
#[inline]
fn karatsuba<const BASE: u128>(sum: &mut [u64], short: &[u64], long: &[u64]) {
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product::<BASE>(sum, short, long_low);
        return add_product::<BASE>(&mut sum[half..], short, long_high);
    }
    let (short_low, short_high) = short.split_at(half);
    let product = |left: &[u64], right: &[u64]| {
        let mut product = vec![0; left.len() + right.len()];
        add_product::<BASE>(&mut product, trimmed(left), trimmed(right));
        product
    };
    let folded = |low: &[u64], high: &[u64]| {
        let mut folded = [low, &[0]].concat();
        add_multiple::<BASE>(&mut folded, high, 1);
        folded
    };
    let (low, high) = (product(short_low, long_low), product(short_high, long_high));
    let mut middle = product(&folded(short_low, short_high), &folded(long_low, long_high));
    subtract::<BASE>(&mut middle, &low);
    subtract::<BASE>(&mut middle, &high);
    for (part, place) in [(low, 0), (middle, half), (high, 2 * half)] {
        add_multiple::<BASE>(&mut sum[place..], trimmed(&part), 1);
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
    fn long_runs_of_nines_and_zeros_are_printed() {
        for zeros in [18, 19, 20, 38, 1_500, 20_000] {
            let power = BigUint::from(10_u8).pow(zeros);
            let print = |number: &BigUint| format!("{}", Natural(number.to_u64_digits()));
            assert_eq!(print(&power), format!("1{}", "0".repeat(zeros as usize)));
            assert_eq!(print(&(power - 1_u8)), "9".repeat(zeros as usize));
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
