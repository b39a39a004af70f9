//! Integers as bits, in two's complement.
//!
//! A cell holds a magnitude. The two's complement of a negative number has the same zero limbs at
//! its low end, then the negation of the first limb that is not zero, then the complement of each
//! other limb, and then ones for ever.

use super::{Digits, both_small, build, limbs, of_wide};
use crate::{Fault, Heap, Value};

/// `operator` is and, or or exclusive or.
#[inline]
pub unsafe fn bitwise(
    heap: &mut Heap,
    a: Value,
    b: Value,
    operator: impl Fn(u64, u64) -> u64,
) -> Result<Value, Fault> {
    if let Some((a, b)) = both_small(a, b) {
        return Ok(Value::small(operator(a as u64, b as u64) as i64));
    }
    let (a, b) = (Digits::of(a), Digits::of(b));
    let (long, short) = if a.length < b.length { (&b, &a) } else { (&a, &b) };
    let extension = |digits: &Digits| if digits.negative { u64::MAX } else { 0 };
    let (beyond, sign) = (extension(short), operator(extension(long), extension(short)));
    // Where the sign of the short operand decides every bit, the long one need not be read.
    let decides = operator(0, beyond) == operator(u64::MAX, beyond);
    let length = if decides { short.length } else { long.length };
    let (first, second) = (&long.limbs()[..length], short.limbs());
    if !long.negative && !short.negative {
        return build(heap, false, length, |result| {
            for ((limb, &a), &b) in result.iter_mut().zip(first).zip(second) {
                *limb = operator(a, b);
            }
            if second.len() < length {
                result[second.len()..].copy_from_slice(&first[second.len()..]);
            }
        });
    }
    build(heap, sign != 0, length + 1, |result| {
        result[..length].copy_from_slice(first);
        if long.negative {
            limbs::negate(&mut result[..length]);
        }
        let (shared, rest) = result[..length].split_at_mut(second.len());
        let combine = |result: &mut [u64], limbs: &[u64], mask: u64| {
            result.iter_mut().zip(limbs).for_each(|(a, b)| *a = operator(*a, b ^ mask));
        };
        let plain = if short.negative { limbs::low_zeros(second) } else { second.len() };
        combine(shared, &second[..plain], 0);
        if let Some((lowest, higher)) = second[plain..].split_first() {
            shared[plain] = operator(shared[plain], lowest.wrapping_neg());
            combine(&mut shared[plain + 1..], higher, u64::MAX);
        }
        if operator(0, beyond) != 0 {
            rest.iter_mut().for_each(|limb| *limb = operator(*limb, beyond));
        }
        result[length] = sign;
        if sign != 0 {
            limbs::negate(result);
        }
    })
}

/// Whether any of these limbs is not zero. One that is, is nearly always at one end.
#[inline]
fn has_bits(limbs: &[u64]) -> bool {
    limbs.first().is_some_and(|&limb| limb != 0) || !limbs::trimmed(limbs).is_empty()
}

#[inline]
pub unsafe fn test_bit(value: Value, position: u64) -> bool {
    let digits = Digits::of(value);
    if position / 64 >= digits.length as u64 {
        return digits.negative;
    }
    let (lower, rest) = digits.limbs().split_at((position / 64) as usize);
    let limb = match digits.negative {
        false => rest[0],
        true if has_bits(lower) => !rest[0],
        true => rest[0].wrapping_neg(),
    };
    limb >> (position % 64) & 1 != 0
}

/// `value * 2^count`, rounded down.
#[inline]
pub unsafe fn shift(heap: &mut Heap, value: Value, count: i64) -> Result<Value, Fault> {
    let distance = count.unsigned_abs();
    let (whole, part) = ((distance / 64).min(usize::MAX as u64 / 2) as usize, distance as u32 % 64);
    let digits = Digits::of(value);
    match count {
        _ if value == Value::ZERO || count == 0 => Ok(value),
        ..0 if value.is_small() => Ok(Value::small(value.as_small() >> distance.min(63))),
        ..0 if whole >= digits.length => Ok(Value::small(-i64::from(digits.negative))),
        ..0 => {
            let (dropped, kept) = digits.limbs().split_at(whole);
            build(heap, digits.negative, kept.len() + 1, |result| {
                limbs::shift_right(&mut result[..kept.len()], kept, part);
                result[kept.len()] = 0;
                if digits.negative && (kept[0].trailing_zeros() < part || has_bits(dropped)) {
                    limbs::add_assign(result, &[1]);
                }
            })
        }
        0..=64 if value.is_small() => of_wide(heap, i128::from(value.as_small()) << distance),
        _ => build(heap, digits.negative, whole + digits.length + 1, |result| {
            result[..whole].fill(0);
            limbs::shift_left(&mut result[whole..], digits.limbs(), part);
        }),
    }
}

pub unsafe fn population(value: Value) -> u64 {
    limbs::population(Digits::of(value).limbs())
}

pub unsafe fn bit_length(value: Value) -> u64 {
    let digits = Digits::of(value);
    digits
        .limbs()
        .last()
        .map_or(0, |top| 64 * digits.length as u64 - u64::from(top.leading_zeros()))
}

pub unsafe fn low_bits(value: Value) -> u64 {
    let digits = Digits::of(value);
    let low = digits.limbs().first().copied().unwrap_or(0);
    if digits.negative { low.wrapping_neg() } else { low }
}
