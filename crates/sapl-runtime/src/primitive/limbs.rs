//! Schoolbook arithmetic on magnitudes: slices of 64-bit limbs, least significant first.

use std::cmp::Ordering;

/// Compares magnitudes whose last limbs are not zero.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Sets `result`, which is as long as `long`, to `long + short`, and returns the carry.
#[inline]
pub fn add(result: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    ripple(result, long, short, u64::carrying_add)
}

/// Sets `result`, which is as long as `long`, to `long - short`, and returns the borrow.
#[inline]
pub fn subtract(result: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    ripple(result, long, short, u64::borrowing_sub)
}

#[inline(always)]
fn ripple(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let (low, high) = result.split_at_mut(short.len());
    for ((limb, &a), &b) in low.iter_mut().zip(long).zip(short) {
        (*limb, carry) = step(a, b, carry);
    }
    for (limb, &a) in high.iter_mut().zip(&long[short.len()..]) {
        (*limb, carry) = step(a, 0, carry);
    }
    carry
}

/// Sets `result` to `long * short`. Its length is the sum of theirs, and neither is empty.
#[inline]
pub fn multiply(result: &mut [u64], long: &[u64], short: &[u64]) {
    result[long.len()] = multiply_limb(result, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        result[row + long.len()] = add_product(&mut result[row..], long, factor);
    }
}

#[inline]
fn multiply_limb(result: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &a) in result.iter_mut().zip(limbs) {
        (*limb, carry) = a.carrying_mul(factor, carry);
    }
    carry
}

#[inline]
fn add_product(result: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &a) in result.iter_mut().zip(limbs) {
        (*limb, carry) = a.carrying_mul_add(factor, *limb, carry);
    }
    carry
}

/// Divides by one limb, passing on each limb of the quotient, and returns the remainder.
#[inline]
pub fn divide_limb(limbs: &[u64], divisor: u64, mut quotient: impl FnMut(usize, u64)) -> u64 {
    let mut remainder = 0;
    for (index, &limb) in limbs.iter().enumerate().rev() {
        let digit = ((u128::from(remainder) << 64 | u128::from(limb)) / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(digit.wrapping_mul(divisor));
        quotient(index, digit);
    }
    remainder
}

/// Stein's algorithm, after one division to bring the numbers to a like size.
pub fn gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    if a == 0 {
        return b;
    }
    b %= a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}
