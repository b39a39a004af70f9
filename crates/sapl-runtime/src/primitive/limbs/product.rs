//! Multiplication: by rows, by Karatsuba's method, or by a transform, as the shorter factor grows.

use super::linear::{add, add_assign, subtract, subtract_assign};
use super::ntt::{self, Plan};
use super::rows::Rows;
use super::{compare, low_zeros, trimmed};

/// Factors are halved from this length. Rows took 0.44 µs against 0.52 at 28 limbs, and the two were
/// level from 36 to 48.
pub const KARATSUBA: usize = 36;
/// The same for a square. The two were level at 50 and at 66 limbs.
pub const KARATSUBA_SQUARE: usize = 56;
/// A square takes only half the rows from this length. The two were level at 10 and at 12 limbs.
pub const TRIANGLE: usize = 12;

/// Sets `result` to `a * b`. Its length is the sum of theirs. A slice times itself is squared.
#[inline]
pub fn multiply(result: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match short.len() {
        0 => result.fill(0),
        1..TRIANGLE => by_rows(result, long, short),
        _ => multiply_large(result, long, short),
    }
}

/// `a * b`, in as many limbs as they have together.
pub fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut result = vec![0; a.len() + b.len()];
    multiply(&mut result, a, b);
    result
}

fn multiply_large(result: &mut [u64], long: &[u64], short: &[u64]) {
    // Powers of even numbers end in many zeros, and a power of two is little else.
    if long[0] == 0 || short[0] == 0 {
        let (a, b) = (&long[low_zeros(long)..], &short[low_zeros(short)..]);
        let (zeros, rest) = result.split_at_mut(result.len() - a.len() - b.len());
        zeros.fill(0);
        return multiply(rest, a, b);
    }
    match short.len() {
        ..KARATSUBA => by_halves(result, long, short, &mut []),
        length if ntt::pays(long.len(), length) => by_transform(result, long, short),
        length => by_halves(result, long, short, &mut vec![0; (3 * long.len()).min(8 * length)]),
    }
}

#[inline]
fn by_rows(result: &mut [u64], long: &[u64], short: &[u64]) {
    let rows = Rows::new();
    result[long.len()] = rows.set(result, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        result[row + long.len()] = rows.add(&mut result[row..], long, factor);
    }
}

/// Each product of two different limbs is found once, and doubled.
fn square_by_rows(result: &mut [u64], limbs: &[u64]) {
    let (length, rows) = (limbs.len(), Rows::new());
    (result[0], result[2 * length - 1]) = (0, 0);
    result[length] = rows.set(&mut result[1..], &limbs[1..], limbs[0]);
    for row in 1..length - 1 {
        result[row + length] = rows.add(&mut result[2 * row + 1..], &limbs[row + 1..], limbs[row]);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, &limb) in result.as_chunks_mut().0.iter_mut().zip(limbs) {
        let ([low, high], square) = (*pair, limb.carrying_mul(limb, 0));
        (pair[0], carry) = (low << 1 | shifted_out).carrying_add(square.0, carry);
        (pair[1], carry) = (high << 1 | low >> 63).carrying_add(square.1, carry);
        shifted_out = high >> 63;
    }
}

/// Karatsuba's method, down to rows. It uses less scratch than three times the longer factor, and
/// less than eight times the shorter.
fn by_halves(result: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (is_square, half) = (std::ptr::eq(a, b), long.len().div_ceil(2));
    if is_square && long.len() < KARATSUBA_SQUARE {
        return square_by_rows(result, long);
    }
    if short.len() < KARATSUBA {
        return by_rows(result, long, short);
    }
    if short.len() <= half {
        let (partial, scratch) = scratch.split_at_mut(2 * short.len());
        return in_pieces(result, long, short.len(), partial, |partial, piece| {
            by_halves(partial, piece, short, scratch)
        });
    }
    let ((a_low, a_high), (b_low, b_high)) = (long.split_at(half), short.split_at(half));
    let (cross, scratch) = scratch.split_at_mut(2 * half);
    let (a_gap, b_gap) = result[..2 * half].split_at_mut(half);
    let a_rises = distance(a_gap, a_low, a_high);
    let b_rises = if is_square { a_rises } else { distance(b_gap, b_low, b_high) };
    by_halves(cross, a_gap, if is_square { a_gap } else { b_gap }, scratch);
    let (low, high) = result.split_at_mut(2 * half);
    by_halves(low, a_low, b_low, scratch);
    by_halves(high, a_high, b_high, scratch);

    // The middle term is `low + high - (a_low - a_high) * (b_low - b_high)`.
    let middle = &mut scratch[..2 * half];
    let mut carry = u64::from(add(middle, low, high));
    match a_rises == b_rises {
        true => carry -= u64::from(subtract_assign(middle, cross)),
        false => carry += u64::from(add_assign(middle, cross)),
    }
    add_assign(&mut result[half..], middle);
    if carry != 0 {
        add_assign(&mut result[3 * half..], &[carry]);
    }
}

/// Sets `result` to `|low - high|`, and tells whether `high` is the greater. It is not the longer.
fn distance(result: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    let rises = compare(trimmed(low), trimmed(high)).is_lt();
    if rises {
        let (used, rest) = result.split_at_mut(high.len());
        subtract(used, high, &low[..high.len()]);
        rest.fill(0);
    } else {
        subtract(result, low, high);
    }
    rises
}

/// Multiplies a long factor by a short one, `step` limbs at a time. `times_short` finds the product
/// of each piece, for which `partial` has room.
fn in_pieces(
    result: &mut [u64],
    long: &[u64],
    step: usize,
    partial: &mut [u64],
    mut times_short: impl FnMut(&mut [u64], &[u64]),
) {
    let overlap = result.len() - long.len();
    result[..overlap].fill(0);
    for (index, piece) in long.chunks(step).enumerate() {
        let partial = &mut partial[..piece.len() + overlap];
        times_short(partial, piece);
        let target = &mut result[index * step..][..partial.len()];
        target[overlap..].copy_from_slice(&partial[overlap..]);
        add_assign(target, &partial[..overlap]);
    }
}

fn by_transform(result: &mut [u64], long: &[u64], short: &[u64]) {
    if std::ptr::eq(long, short) {
        let plan = Plan::new(result.len());
        let mut spectrum = plan.transform(long);
        plan.square(&mut spectrum);
        return plan.recover(result, spectrum);
    }
    // Pieces share the spectrum of the short factor, but each overlaps the next by its length.
    let plan = Plan::new(result.len().min(8 * short.len()));
    let factor = plan.transform(short);
    let times_short = |result: &mut [u64], limbs: &[u64]| plan.multiply(result, limbs, &factor);
    if plan.capacity() >= result.len() {
        return times_short(result, long);
    }
    let step = plan.capacity() - short.len();
    in_pieces(result, long, step, &mut vec![0; plan.capacity()], times_short);
}
