//! Division of integers, and their greatest common divisor.

use super::{
    Digits, MANY_LIMBS, add, both_small, build, check_workspace, limbs, of_limbs, of_wide,
};
use crate::{Fault, Heap, Value};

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
    // Whether an inexact quotient moves away from zero, and the remainder to the divisor's side.
    let rounds_away = opposite && matches!(which, Division::Div | Division::Mod);
    let negative = if is_remainder { x.negative != rounds_away } else { opposite };
    match *y.limbs() {
        _ if x.length < y.length => match (is_remainder, rounds_away && x.length != 0) {
            (true, true) => add(heap, a, b, false),
            (true, false) => Ok(a),
            (false, moves) => Ok(Value::small(-i64::from(moves))),
        },
        [divisor] if is_remainder => {
            let left = limbs::remainder_by_limb(x.limbs(), divisor);
            let left = i128::from(if rounds_away && left != 0 { divisor - left } else { left });
            of_wide(heap, if negative { -left } else { left })
        }
        [1] if !y.negative => Ok(a),
        [divisor] => build(heap, negative, x.length, |quotient| {
            if limbs::divide_by_limb(quotient, x.limbs(), divisor) != 0 && rounds_away {
                limbs::add_assign(quotient, &[1]);
            }
        }),
        _ => {
            let divide = |work: &mut [u64]| {
                divide_limbs(work, x.limbs(), y.limbs(), is_remainder, rounds_away)
            };
            if x.length + 2 < MANY_LIMBS {
                return build(heap, negative, x.length + 2, divide);
            }
            check_workspace(3 * x.length + 30 * y.length)?;
            let mut work = vec![0; x.length + 2];
            divide(&mut work);
            of_limbs(heap, negative, &work)
        }
    }
}

/// Sets `work`, which is two limbs longer than the dividend, to the remainder or the quotient.
#[inline(always)]
fn divide_limbs(
    work: &mut [u64],
    dividend: &[u64],
    divisor: &[u64],
    is_remainder: bool,
    rounds_away: bool,
) {
    work[..dividend.len()].copy_from_slice(dividend);
    work[dividend.len()..].copy_from_slice(&[0, 0]);
    limbs::divide(&mut work[..=dividend.len()], divisor);
    let (remainder, quotient) = work.split_at_mut(divisor.len());
    if rounds_away && !limbs::trimmed(remainder).is_empty() {
        limbs::add_assign(quotient, &[1]);
        limbs::negate(remainder);
        limbs::add_assign(remainder, divisor);
    }
    if is_remainder {
        return quotient.fill(0);
    }
    let length = quotient.len();
    work.copy_within(divisor.len().., 0);
    work[length..].fill(0);
}

pub unsafe fn gcd(heap: &mut Heap, a: Value, b: Value) -> Result<Value, Fault> {
    let (a, b) = (Digits::of(a), Digits::of(b));
    match (a.limbs(), b.limbs()) {
        (other, []) | ([], other) => of_limbs(heap, false, other),
        (&[a], &[b]) => of_wide(heap, i128::from(limbs::gcd_of_limbs(a, b))),
        (long, &[limb]) | (&[limb], long) => {
            let remainder = limbs::remainder_by_limb(long, limb);
            of_wide(heap, i128::from(limbs::gcd_of_limbs(limb, remainder)))
        }
        (a, b) => {
            check_workspace(4 * a.len().max(b.len()) + 30 * a.len().min(b.len()))?;
            of_limbs(heap, false, &limbs::gcd(a, b))
        }
    }
}
