//! Unbounded integers: their cells, and their comparison, sum and product.
//!
//! One that fits 63 bits is always a small value. The rest keep a sign and limbs in a cell, and
//! [`limbs`] works on them there.
//!
//! Every [`Value`] here must be a live `Integer`.

mod bitwise;
mod numeral;
mod quotient;

use std::cmp::Ordering;

pub use bitwise::{bit_length, bitwise, low_bits, population, shift, test_bit};
use dashu_int::{IBig, Sign};
pub use numeral::{read, show};
pub use quotient::{Division, divide, division_by_zero, floored, gcd};

use super::limbs;
use crate::{Fault, Heap, Region, Value, kind};

/// Memory is worth a second thought from so many limbs.
const MANY_LIMBS: usize = 4 << 10;

/// The sign and magnitude of an integer, wherever they are kept.
pub struct Digits {
    pub negative: bool,
    small: [u64; 1],
    large: *const u64,
    length: usize,
}

impl Digits {
    #[inline(always)]
    pub unsafe fn of(value: Value) -> Digits {
        if value.is_small() {
            let number = value.as_small();
            let (small, length) = ([number.unsigned_abs()], usize::from(number != 0));
            return Digits { negative: number < 0, small, large: std::ptr::null(), length };
        }
        let header = value.header();
        let (negative, large) = (header.kind() == kind::NEGATIVE, value.slot(0).cast());
        Digits { negative, small: [0], large, length: header.length() }
    }

    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        let first = if self.large.is_null() { self.small.as_ptr() } else { self.large };
        // SAFETY: `of` found so many limbs there, and nothing collects during a primitive.
        unsafe { std::slice::from_raw_parts(first, self.length) }
    }
}

pub fn small_of(number: &IBig) -> Option<Value> {
    Value::try_small(i64::try_from(number).ok()?)
}

pub fn kind_and_limbs(number: &IBig) -> (u8, &[u64]) {
    let (sign, limbs) = number.as_sign_words();
    (kind_of(sign == Sign::Negative), limbs)
}

fn kind_of(negative: bool) -> u8 {
    if negative { kind::NEGATIVE } else { kind::POSITIVE }
}

/// # Safety
/// The value is a live `Integer`.
pub unsafe fn to_big(value: Value) -> IBig {
    let digits = Digits::of(value);
    IBig::from_sign_words(Sign::from(digits.negative), digits.limbs())
}

fn of_limbs(heap: &mut Heap, negative: bool, limbs: &[u64]) -> Result<Value, Fault> {
    let limbs = limbs::trimmed(limbs);
    build(heap, negative, limbs.len(), |result| result.copy_from_slice(limbs))
}

#[inline]
pub fn of_wide(heap: &mut Heap, number: i128) -> Result<Value, Fault> {
    if let Some(small) = i64::try_from(number).ok().and_then(Value::try_small) {
        return Ok(small);
    }
    let magnitude = number.unsigned_abs();
    let limbs = [magnitude as u64, (magnitude >> 64) as u64];
    build(heap, number < 0, 2, |result| result.copy_from_slice(&limbs))
}

/// An integer whose magnitude `fill` writes into `length` limbs, some of them perhaps zero.
#[inline(always)]
fn build(
    heap: &mut Heap,
    negative: bool,
    length: usize,
    fill: impl FnOnce(&mut [u64]),
) -> Result<Value, Fault> {
    let value = heap.allocate_sized(kind::POSITIVE, length)?;
    // SAFETY: the cell is new, has so many limbs, and stays the newest: `fill` has no heap.
    unsafe {
        let limbs = std::slice::from_raw_parts_mut(value.slot(0).cast::<u64>(), length);
        fill(limbs);
        let used = limbs::trimmed(limbs).len();
        let low = if used == 0 { 0 } else { limbs[0] };
        if used <= 1 && low <= Value::SMALL_MAX as u64 + u64::from(negative) {
            heap.discard(value);
            return Ok(Value::small(if negative { -(low as i64) } else { low as i64 }));
        }
        heap.shrink(value, kind_of(negative), used);
        // A large cell keeps all its memory when it shrinks.
        if length >= MANY_LIMBS && used < length / 2 {
            return copy(heap, value);
        }
    }
    Ok(value)
}

#[cold]
unsafe fn copy(heap: &mut Heap, value: Value) -> Result<Value, Fault> {
    let digits = Digits::of(value);
    of_limbs(heap, digits.negative, digits.limbs())
}

/// Fails unless the system can supply a working space of so many limbs, since the allocator would
/// abort. The callers' figures are upper bounds.
#[inline]
fn check_workspace(limbs: usize) -> Result<(), Fault> {
    if limbs >= 256 * MANY_LIMBS {
        limbs.checked_mul(8).and_then(Region::reserve).ok_or(Fault::OutOfMemory)?;
    }
    Ok(())
}

#[inline(always)]
fn both_small(a: Value, b: Value) -> Option<(i64, i64)> {
    (a.0 & b.0 & 1 != 0).then(|| (a.as_small(), b.as_small()))
}

#[inline]
pub unsafe fn compare(a: Value, b: Value) -> Ordering {
    if let Some((a, b)) = both_small(a, b) {
        return a.cmp(&b);
    }
    let (a, b) = (Digits::of(a), Digits::of(b));
    b.negative.cmp(&a.negative).then_with(|| {
        let order = limbs::compare(a.limbs(), b.limbs());
        if a.negative { order.reverse() } else { order }
    })
}

/// `a + b`, or with `subtract`, `a - b`.
#[inline]
pub unsafe fn add(heap: &mut Heap, a: Value, b: Value, subtract: bool) -> Result<Value, Fault> {
    if let Some((a, b)) = both_small(a, b) {
        return of_wide(heap, i128::from(if subtract { a - b } else { a + b }));
    }
    if b == Value::ZERO {
        return Ok(a);
    }
    let (mut a, mut b) = (Digits::of(a), Digits::of(b));
    b.negative ^= subtract;
    let same_sign = a.negative == b.negative;
    let shorter =
        if same_sign { a.length < b.length } else { limbs::compare(a.limbs(), b.limbs()).is_lt() };
    if shorter {
        std::mem::swap(&mut a, &mut b);
    }
    build(heap, a.negative, a.length + 1, |result| {
        let (low, top) = result.split_at_mut(a.length);
        top[0] = u64::from(match same_sign {
            true => limbs::add(low, a.limbs(), b.limbs()),
            false => limbs::subtract(low, a.limbs(), b.limbs()),
        });
    })
}

#[inline]
pub unsafe fn multiply(heap: &mut Heap, a: Value, b: Value) -> Result<Value, Fault> {
    if let Some((a, b)) = both_small(a, b) {
        return of_wide(heap, i128::from(a) * i128::from(b));
    }
    if a == Value::ZERO || b == Value::small(1) {
        return Ok(a);
    }
    if b == Value::ZERO || a == Value::small(1) {
        return Ok(b);
    }
    let (a, b) = (Digits::of(a), Digits::of(b));
    let (length, shorter) = (a.length + b.length, a.length.min(b.length));
    if shorter > 64 {
        // The transform takes up to ten times what it multiplies at once. A product of a quarter of
        // the heap's limit keeps that within the memory of which the default limit is a quarter.
        heap.check_size(length.saturating_mul(4 * 8))?;
        check_workspace(length + 11 * length.min(8 * shorter))?;
    }
    build(heap, a.negative != b.negative, length, |result| {
        limbs::multiply(result, a.limbs(), b.limbs())
    })
}
