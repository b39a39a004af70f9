//! Floating-point functions that are more than one instruction.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::integer::{self, Digits};
use crate::{Fault, Value};

/// A function of the C library, in double and in single precision.
pub type Function = (extern "C" fn(f64) -> f64, extern "C" fn(f32) -> f32);

// GHC calls the C library, and Rust's own inverse hyperbolic functions differ in the last bit.
macro_rules! functions {
    ($($double:ident $single:ident),*) => {
        unsafe extern "C" {$(
            safe fn $double(argument: f64) -> f64;
            safe fn $single(argument: f32) -> f32;
        )*}

        static FUNCTIONS: &[Function] = &[$(($double, $single)),*];
    };
}

functions!(
    exp expf, log logf, sin sinf, cos cosf, tan tanf, asin asinf, acos acosf, atan atanf,
    sinh sinhf, cosh coshf, tanh tanhf, asinh asinhf, acosh acoshf, atanh atanhf,
    expm1 expm1f, log1p log1pf, log10 log10f
);

/// The function that `doubleMath` and `floatMath` know by this number.
#[inline]
pub fn function(number: i64) -> Result<Function, Fault> {
    let found = FUNCTIONS.get(number as usize).copied();
    found.ok_or_else(|| Fault::misuse(format!("there is no mathematical function {number}")))
}

pub fn truncate(number: f64) -> i64 {
    if number.abs() < -(i64::MIN as f64) { number as i64 } else { i64::MIN }
}

#[derive(Clone, Copy)]
pub struct Format {
    /// Bits in the significand.
    precision: i64,
    /// The least positive number is two to this power.
    least: i64,
    /// Every finite number is below two to this power.
    beyond: i64,
}

pub const DOUBLE: Format = Format { precision: 53, least: -1074, beyond: 1024 };
pub const SINGLE: Format = Format { precision: 24, least: -149, beyond: 128 };

/// `mantissa * 2^exponent`, rounded once, to the nearest and ties to even.
pub unsafe fn encode(mantissa: Value, exponent: i64, format: Format) -> f64 {
    let digits = Digits::of(mantissa);
    let (limbs, bits) = (digits.limbs(), integer::bit_length(mantissa) as i64);
    let Some((&top, rest)) = limbs.split_last() else { return 0.0 };
    if rest.is_empty() && exponent == 0 && format.precision == DOUBLE.precision {
        return if digits.negative { -(top as f64) } else { top as f64 };
    }
    // The leading 64 bits, with the lowest set if any bit after them is.
    let (next, rest) = rest.split_last().map_or((0, rest), |(&next, rest)| (next, rest));
    let wide = (u128::from(top) << 64 | u128::from(next)) << top.leading_zeros();
    let sticky = wide as u64 != 0 || rest.iter().any(|&limb| limb != 0);
    let leading = wide >> 64 | u128::from(sticky);

    let size = exponent.saturating_add(bits).clamp(format.least - 2, format.beyond + 1);
    let kept = format.precision.min(size - format.least);
    let dropped = (64 - kept) as u32;
    let odd = leading >> dropped & 1;
    let rounded = (leading + (1 << (dropped - 1)) - 1 + odd) >> dropped;
    let overflows = size + (rounded >> format.precision) as i64 > format.beyond;
    let magnitude =
        if overflows { f64::INFINITY } else { rounded as u64 as f64 * power_of_two(size - kept) };
    if digits.negative { -magnitude } else { magnitude }
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(match exponent {
        -1022.. => ((exponent + 1023) as u64) << 52,
        _ => 1 << (exponent + 1074),
    })
}

/// The fewest digits that lie strictly nearer to a number than to its neighbours, as `1.25e-3`.
pub fn shortest(number: f64, single: bool) -> String {
    let precision = if single { SINGLE.precision } else { DOUBLE.precision };
    // Rust also accepts digits exactly half way to a neighbour, which GHC does not: it shows 1e23
    // as 9.999999999999999e22. Such digits are short only where neighbours are 2 or more apart.
    if number.is_finite() && number.abs() >= power_of_two(precision) {
        return shortest_whole(number, precision);
    }
    if single { format!("{:e}", number as f32) } else { format!("{number:e}") }
}

/// The free-format algorithm of Steele and White, with all quantities scaled by 4.
fn shortest_whole(number: f64, precision: i64) -> String {
    let fraction = number.to_bits() & ((1 << 52) - 1);
    let exponent = (number.to_bits() >> 52 & 0x7ff) as usize - 1023;
    let mut rest = UBig::from(fraction | 1 << 52) << (exponent + 2) >> 52;
    let mut above = UBig::ONE << (exponent + 2 - precision as usize);
    let mut below = &above >> usize::from(fraction == 0);
    let (mut scale, mut power) = (UBig::from(4u8), -1);
    while &rest + &above > scale {
        (scale, power) = (scale * 10u8, power + 1);
    }
    let mut text = String::from(if number < 0.0 { "-" } else { "" });
    for position in 0.. {
        let (digit, remainder) = (rest * 10u8).div_rem(&scale);
        (rest, above, below) = (remainder, above * 10u8, below * 10u8);
        let (low, high) = (rest < below, &rest + &above > scale);
        let round_up = high && (!low || &rest * 2u8 >= scale);
        text += if position == 1 { "." } else { "" };
        text += &(digit + u8::from(round_up)).to_string();
        if low || high {
            break;
        }
    }
    format!("{text}e{power}")
}
