//! Unbounded integers.
//!
//! One that fits 63 bits is always a small value. The rest keep their limbs in a cell, where the
//! linear operations and short products and quotients work on them directly. Everything else is done by dashu,
//! on copies, which cost little beside the operation itself.
//!
//! Every [`Value`] here must be a live `Integer`.

use std::cmp::Ordering;

use dashu_int::ops::{DivRem, Gcd};
use dashu_int::{IBig, Sign, UBig};

use super::limbs;
use crate::{Fault, Heap, Value, kind};

/// Whether the schoolbook method beats dashu, with its copies, for factors of so many limbs, or for
/// such a divisor and quotient. The two were level between 64 and 100 limbs.
fn suits_schoolbook(a: usize, b: usize) -> bool {
    a.min(b) <= 64
}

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

pub fn of_big(heap: &mut Heap, number: &IBig) -> Result<Value, Fault> {
    let (sign, limbs) = number.as_sign_words();
    build(heap, sign == Sign::Negative, limbs.len(), |result| result.copy_from_slice(limbs))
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
        let used = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
        let low = if used == 0 { 0 } else { limbs[0] };
        if used <= 1 && low <= Value::SMALL_MAX as u64 + u64::from(negative) {
            heap.discard(value);
            return Ok(Value::small(if negative { -(low as i64) } else { low as i64 }));
        }
        heap.shrink(value, kind_of(negative), used);
    }
    Ok(value)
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
    let (x, y) = (Digits::of(a), Digits::of(b));
    let (long, short) = if x.length < y.length { (&y, &x) } else { (&x, &y) };
    if short.length == 0 {
        return Ok(Value::ZERO);
    }
    let length = long.length + short.length;
    if suits_schoolbook(long.length, short.length) {
        let fill = |result: &mut [u64]| limbs::multiply(result, long.limbs(), short.limbs());
        return build(heap, x.negative != y.negative, length, fill);
    }
    check_workspace(heap, length)?;
    let product = if a == b { to_big(a).sqr().into() } else { to_big(a) * to_big(b) };
    of_big(heap, &product)
}

/// Dashu aborts if memory runs out, and needs several times the size of its result.
fn check_workspace(heap: &Heap, limbs: usize) -> Result<(), Fault> {
    heap.check_size(limbs.saturating_mul(4 * 8))
}

#[cold]
pub fn division_by_zero() -> Fault {
    Fault::misuse("divide by zero")
}

/// The quotient rounded down, and its remainder. `b` is not zero.
#[inline(always)]
pub fn floored(a: i64, b: i64) -> (i64, i64) {
    let (quotient, remainder) = (a.wrapping_div(b), a.wrapping_rem(b));
    let rounded_up = remainder != 0 && (remainder ^ b) < 0;
    if rounded_up { (quotient - 1, remainder + b) } else { (quotient, remainder) }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Division {
    Div,
    Mod,
    Quot,
    Rem,
}

#[inline]
pub unsafe fn divide(heap: &mut Heap, a: Value, b: Value, which: Division) -> Result<Value, Fault> {
    if b == Value::ZERO {
        return Err(division_by_zero());
    }
    let Some((a, b)) = both_small(a, b) else { return divide_large(heap, a, b, which) };
    let result = match which {
        Division::Div => floored(a, b).0,
        Division::Mod => floored(a, b).1,
        Division::Quot => a / b,
        Division::Rem => a % b,
    };
    of_wide(heap, i128::from(result))
}

unsafe fn divide_large(
    heap: &mut Heap,
    a: Value,
    b: Value,
    which: Division,
) -> Result<Value, Fault> {
    let (x, y) = (Digits::of(a), Digits::of(b));
    let opposite = x.negative != y.negative;
    let is_remainder = matches!(which, Division::Mod | Division::Rem);
    let mut inexact = true;
    // First as `quot` or `rem`.
    let truncated = match (which, y.limbs()) {
        (Division::Mod | Division::Rem, &[divisor]) => {
            let remainder = i128::from(limbs::divide_limb(x.limbs(), divisor, |_, _| {}));
            inexact = remainder != 0;
            of_wide(heap, if x.negative { -remainder } else { remainder })?
        }
        (_, &[divisor]) => build(heap, opposite, x.length, |quotient| {
            inexact = limbs::divide_limb(x.limbs(), divisor, |at, limb| quotient[at] = limb) != 0;
        })?,
        _ if x.length < y.length => {
            inexact = x.length != 0;
            if is_remainder { a } else { Value::ZERO }
        }
        (_, divisor) if suits_schoolbook(y.length, x.length - y.length) => {
            build(heap, if is_remainder { x.negative } else { opposite }, x.length + 1, |work| {
                work[..x.length].copy_from_slice(x.limbs());
                work[x.length] = 0;
                limbs::divide(work, divisor);
                inexact = work[..y.length].iter().any(|&limb| limb != 0);
                if !is_remainder {
                    work.copy_within(y.length.., 0);
                }
                work[if is_remainder { y.length } else { x.length + 1 - y.length }..].fill(0);
            })?
        }
        _ => {
            let (quotient, remainder) = to_big(a).div_rem(to_big(b));
            inexact = !remainder.is_zero();

            of_big(heap, if is_remainder { &remainder } else { &quotient })?
        }
    };
    match which {
        Division::Div if opposite && inexact => add(heap, truncated, Value::small(1), true),
        Division::Mod if opposite && inexact => add(heap, truncated, b, false),
        _ => Ok(truncated),
    }
}

pub unsafe fn gcd(heap: &mut Heap, a: Value, b: Value) -> Result<Value, Fault> {
    let (a, b) = (Digits::of(a), Digits::of(b));
    match (a.limbs(), b.limbs()) {
        (other, []) | ([], other) => {
            build(heap, false, other.len(), |result| result.copy_from_slice(other))
        }
        (&[a], &[b]) => of_wide(heap, i128::from(limbs::gcd(a, b))),
        (long, &[limb]) | (&[limb], long) => {
            let remainder = limbs::divide_limb(long, limb, |_, _| {});
            of_wide(heap, i128::from(limbs::gcd(limb, remainder)))
        }
        (a, b) => of_big(heap, &UBig::from_words(a).gcd(UBig::from_words(b)).into()),
    }
}

#[inline]
pub unsafe fn bitwise(
    heap: &mut Heap,
    a: Value,
    b: Value,
    small: impl Fn(i64, i64) -> i64,
    large: impl Fn(IBig, IBig) -> IBig,
) -> Result<Value, Fault> {
    match both_small(a, b) {
        Some((a, b)) => Ok(Value::small(small(a, b))),
        None => of_big(heap, &large(to_big(a), to_big(b))),
    }
}

/// `value * 2^count`, rounded down.
pub unsafe fn shift(heap: &mut Heap, value: Value, count: i64) -> Result<Value, Fault> {
    let distance = count.unsigned_abs() as usize;
    match count {
        _ if value == Value::ZERO => Ok(value),
        ..0 if value.is_small() => Ok(Value::small(value.as_small() >> distance.min(63))),
        ..0 => of_big(heap, &(to_big(value) >> distance.min(bit_length(value) as usize))),
        0..=64 if value.is_small() => of_wide(heap, i128::from(value.as_small()) << distance),
        _ => {
            check_workspace(heap, distance / 64)?;
            of_big(heap, &(to_big(value) << distance))
        }
    }
}

pub unsafe fn population(value: Value) -> u64 {
    Digits::of(value).limbs().iter().map(|limb| u64::from(limb.count_ones())).sum()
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

pub unsafe fn show(heap: &mut Heap, value: Value) -> Result<Value, Fault> {
    if !value.is_small() {
        return heap.ascii(&to_big(value).to_string());
    }
    let (mut codes, mut start) = ([u32::from(b'-'); 20], 20);
    let mut rest = value.as_small().unsigned_abs();
    loop {
        start -= 1;
        codes[start] = u32::from(b'0') + (rest % 10) as u32;
        rest /= 10;
        if rest == 0 {
            return heap.text(&codes[start - usize::from(value.as_small() < 0)..]);
        }
    }
}

pub fn read(heap: &mut Heap, codes: &[u32], radix: i64) -> Result<Value, Fault> {
    let refusal = || Fault::misuse(format!("`integerRead` needs digits of the radix {radix}"));
    let radix = u32::try_from(radix).ok().filter(|radix| (2..=36).contains(radix));
    let radix = radix.ok_or_else(refusal)?;
    let digit = |&code: &u32| char::from_u32(code).filter(|digit| digit.is_digit(radix));
    let digits = codes.iter().map(digit).collect::<Option<String>>().ok_or_else(refusal)?;
    of_big(heap, &IBig::from_str_radix(&digits, radix).map_err(|_| refusal())?)
}
