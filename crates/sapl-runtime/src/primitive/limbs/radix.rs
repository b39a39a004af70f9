//! Conversion between limbs and the digits of another base, by halves.
//!
//! The other base fits a limb, so a number of `n` digits fits `n` limbs, and both directions work in
//! one buffer. It is halved until the pieces are *leaves*, which are converted digit by digit.

use super::linear::add_assign;
use super::long_division::Divisor;
use super::product::product;
use super::short_division::Inverted;
use super::{low_zeros, trimmed};

/// How many decimal digits go to one digit of [`to_decimal`].
pub const DECIMAL_DIGITS: usize = 19;
const DECIMAL_BASE: u64 = 10u64.pow(DECIMAL_DIGITS as u32);

/// The longest leaf on the way to digits. 250 limbs took 46, 35 and 53 µs with 16, 32 and 64.
pub const DIVIDED_LEAF: usize = 32;
/// The longest leaf on the way to limbs. 60 limbs took 3.2 µs with 32 and 1.7 with 64; 128 was no better.
pub const MULTIPLIED_LEAF: usize = 64;

/// The length of a leaf, of at most `longest` digits, and how often to halve.
fn layout(digits: usize, longest: usize) -> (usize, usize) {
    let levels = digits.div_ceil(longest).next_power_of_two().ilog2() as usize;
    (digits.div_ceil(1 << levels), levels)
}

/// For each level from the leaves up, the base to the power of the length of a piece.
fn powers(base: u64, leaf: usize, levels: usize) -> Vec<Vec<u64>> {
    let mut powers: Vec<Vec<u64>> = Vec::with_capacity(levels);
    for _ in 0..levels {
        let mut power = match powers.last() {
            Some(last) => product(last, last),
            None => {
                let mut digits = vec![0; leaf + 1];
                digits[leaf] = 1;
                evaluate_leaf(&mut digits, base);
                digits
            }
        };
        power.truncate(trimmed(&power).len());
        powers.push(power);
    }
    powers
}

/// The digits in base 10^19, least significant first, and without zeros on top.
pub fn to_decimal(limbs: &[u64]) -> Vec<u64> {
    // A digit holds more than 63 bits.
    let (leaf, levels) = layout(limbs.len() + limbs.len() / 63 + 1, DIVIDED_LEAF);
    let mut digits = vec![0; leaf << levels];
    digits[..limbs.len()].copy_from_slice(limbs);
    let mut work = Vec::new();
    for (level, power) in powers(DECIMAL_BASE, leaf, levels).into_iter().enumerate().rev() {
        // The zero limbs that end a power of ten take no part in the division.
        let (half, zeros) = (leaf << level, low_zeros(&power));
        let divisor = Divisor::new(&power[zeros..], power.len() + 1, digits.len() / (2 * half));
        for piece in digits.chunks_exact_mut(2 * half) {
            work.clear();
            work.extend_from_slice(trimmed(piece));
            if work.len() >= power.len() {
                work.push(0);
                divisor.divide(&mut work[zeros..]);
                let (remainder, quotient) = (&work[..power.len()], trimmed(&work[power.len()..]));
                piece.fill(0);
                piece[..remainder.len()].copy_from_slice(remainder);
                piece[half..][..quotient.len()].copy_from_slice(quotient);
            }
        }
    }
    digits.chunks_exact_mut(leaf).for_each(expand_leaf);
    digits.truncate(trimmed(&digits).len());
    digits
}

/// Each division leaves its remainder below the quotient, which has moved up a place.
fn expand_leaf(leaf: &mut [u64]) {
    const BASE: Inverted = Inverted::new(DECIMAL_BASE);
    for done in 0..leaf.len() - 1 {
        let mut remainder = leaf[leaf.len() - 1];
        for index in (done..leaf.len() - 1).rev() {
            (leaf[index + 1], remainder) = BASE.divide(remainder, leaf[index]);
        }
        leaf[done] = remainder;
    }
}

/// The limbs of the number with these digits, least significant first.
pub fn from_base(mut digits: Vec<u64>, base: u64) -> Vec<u64> {
    let (leaf, levels) = layout(digits.len().max(1), MULTIPLIED_LEAF);
    digits.resize(leaf << levels, 0);
    digits.chunks_exact_mut(leaf).for_each(|leaf| evaluate_leaf(leaf, base));
    for (level, power) in powers(base, leaf, levels).into_iter().enumerate() {
        let half = leaf << level;
        for piece in digits.chunks_exact_mut(2 * half) {
            let high = product(trimmed(&piece[half..]), &power);
            piece[half..].fill(0);
            add_assign(piece, trimmed(&high));
        }
    }
    digits
}

/// Horner's rule. The value so far lies above the next digit, and moves down over it.
fn evaluate_leaf(leaf: &mut [u64], base: u64) {
    for start in (0..leaf.len() - 1).rev() {
        let mut carry = leaf[start];
        for index in start..leaf.len() - 1 {
            (leaf[index], carry) = leaf[index + 1].carrying_mul(base, carry);
        }
        leaf[leaf.len() - 1] = carry;
    }
}
