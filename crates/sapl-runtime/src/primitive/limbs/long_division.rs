//! Division by two limbs or more: by rows, by halves, or with a reciprocal, as it grows.
//!
//! Each method works in place. Beforehand `work` holds the dividend, whose leading limbs, as many as
//! the divisor has, are less than the divisor: a zero limb on top ensures that. Afterwards it holds
//! the remainder, in as many limbs as the divisor, and then the quotient.

use super::linear::{add_assign, shift_left, shift_right, subtract_assign};
use super::product::product;
use super::reciprocal::Reciprocal;
use super::rows::Rows;
use super::short_division::divide_wide;
use super::{compare, join};

/// Division is by halves if divisor and quotient have this length. It was level with rows at 64 limbs,
/// and took 17 µs against 24 at 160.
pub const HALVED: usize = 64;

#[inline]
pub fn divide(work: &mut [u64], divisor: &[u64]) {
    let quotient = work.len() - divisor.len();
    if quotient.min(divisor.len()) < HALVED {
        return by_rows(work, divisor);
    }
    Divisor::new(divisor, quotient, 1).divide(work);
}

/// A divisor with what can be computed before the dividend is known.
pub struct Divisor {
    /// Shifted so that the top bit is set.
    limbs: Vec<u64>,
    shift: u32,
    reciprocal: Option<Reciprocal>,
}

impl Divisor {
    /// Prepares for so many divisions with quotients of so many limbs.
    pub fn new(divisor: &[u64], quotient: usize, divisions: usize) -> Divisor {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let mut limbs = vec![0; divisor.len() + 1];
        shift_left(&mut limbs, divisor, shift);
        limbs.pop();
        let reciprocal = Reciprocal::if_worthwhile(&limbs, quotient, divisions);
        Divisor { limbs, shift, reciprocal }
    }

    pub fn divide(&self, work: &mut [u64]) {
        let mut shifted = vec![0; work.len() + 1];
        shift_left(&mut shifted, work, self.shift);
        shifted.pop();
        match &self.reciprocal {
            Some(reciprocal) => reciprocal.divide(&mut shifted, &self.limbs),
            None => by_halves(&mut shifted, &self.limbs),
        }
        let (remainder, quotient) = shifted.split_at(self.limbs.len());
        shift_right(&mut work[..remainder.len()], remainder, self.shift);
        work[remainder.len()..].copy_from_slice(quotient);
    }
}

/// Burnikel and Ziegler's recursive division. The top bit of the divisor is set.
pub fn by_halves(work: &mut [u64], divisor: &[u64]) {
    let (length, digits) = (divisor.len(), work.len() - divisor.len());
    if digits.min(length) < HALVED / 2 {
        return by_rows(work, divisor);
    }
    if digits >= length {
        by_halves(&mut work[digits / 2..], divisor);
        return by_halves(&mut work[..length + digits / 2], divisor);
    }
    // Dividing by the leading limbs alone gives a quotient that is at most two too large. It can
    // need one bit more than there is room for, which the correction then takes away.
    let (trailing, leading) = divisor.split_at(length - digits);
    let overflows = compare(&work[length..], leading).is_ge();
    if overflows {
        subtract_assign(&mut work[length..], leading);
    }
    by_halves(&mut work[trailing.len()..], leading);
    let (remainder, quotient) = work.split_at_mut(length);
    let mut debt = u8::from(subtract_assign(remainder, &product(quotient, trailing)));
    if overflows {
        debt += u8::from(subtract_assign(&mut remainder[digits..], trailing));
    }
    while debt != 0 {
        subtract_assign(quotient, &[1]);
        debt -= u8::from(add_assign(remainder, divisor));
    }
}

/// Knuth's algorithm D. Only the leading limbs, from which each digit is estimated, are normalised.
pub fn by_rows(work: &mut [u64], divisor: &[u64]) {
    let length = divisor.len();
    let shift = divisor[length - 1].leading_zeros();
    let shifted = |limbs: &[u64], index: usize| {
        let below = if index == 0 { 0 } else { limbs[index - 1] };
        (join(below, limbs[index]) << (shift % 64) >> 64) as u64
    };
    let (leading, second) = (shifted(divisor, length - 1), shifted(divisor, length - 2));
    let rows = Rows::new();
    for position in (0..work.len() - length).rev() {
        let window = &mut work[position..=position + length];
        let (high, middle) = (shifted(window, length), shifted(window, length - 1));
        let mut digit = u64::MAX;
        if high < leading {
            // Three limbs over two give a digit that is right or, very rarely, one too large.
            let low = shifted(window, length - 2);
            let (rough, rest) = divide_wide(high, middle, leading);
            let (owed, left) = (u128::from(rough) * u128::from(second), join(low, rest));
            let (once, twice) = (owed > left, owed.wrapping_sub(left) > join(second, leading));
            digit = rough - u64::from(once) - u64::from(once & twice);
        }
        if digit != 0 && rows.subtract(window, divisor, digit) > window[length] {
            digit -= 1;
            add_assign(&mut window[..length], divisor);
        }
        window[length] = digit;
    }
}
