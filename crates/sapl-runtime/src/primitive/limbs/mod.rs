//! Arithmetic on magnitudes: slices of 64-bit limbs, least significant first.
//!
//! Nothing here knows of the heap. Operands are read where they lie, the caller provides the room
//! for a result, and working space comes from the allocator.
//!
//! The timings beside the thresholds are the least of several runs on an AMD Zen 3.

mod euclid;
mod half_gcd;
mod lehmer;
mod linear;
mod long_division;
mod ntt;
mod product;
mod radix;
mod reciprocal;
mod rows;
mod short_division;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub use euclid::{gcd, gcd_of_limbs};
pub use linear::{add, add_assign, negate, population, shift_left, shift_right, subtract};
pub use long_division::divide;
pub use product::multiply;
pub use radix::{DECIMAL_DIGITS, from_base, to_decimal};
pub use short_division::{divide_by_limb, remainder_by_limb};

/// Compares magnitudes that are equally long, or whose last limbs are not zero.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Without the zero limbs at its most significant end.
#[inline]
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)]
}

/// The number of zero limbs at its least significant end.
#[inline]
pub fn low_zeros(limbs: &[u64]) -> usize {
    limbs.iter().position(|&limb| limb != 0).unwrap_or(limbs.len())
}

#[inline(always)]
fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The 128 bits from a position up. Those past the end are zero.
#[inline(always)]
fn window(limbs: &[u64], position: u64) -> u128 {
    let (index, shift) = ((position / 64) as usize, position % 64);
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let [low, middle, high] = match limbs.get(index..index + 3) {
        Some(&[low, middle, high]) => [low, middle, high],
        _ => [limb(index), limb(index + 1), 0],
    };
    join((join(low, middle) >> shift) as u64, (join(middle, high) >> shift) as u64)
}
