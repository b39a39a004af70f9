//! How a result is printed: as Haskell's `show` does.

use dashu_int::UBig;

use crate::arithmetic::{Numbers, TRUE, Word, decode};
use crate::operator::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Signed,
    Unsigned,
    Integer,
    Double,
    Float,
    /// With the words for true and false.
    Bool([&'static str; 2]),
}

impl Format {
    pub fn of(kind: Kind) -> Format {
        match kind {
            Kind::Int => Format::Signed,
            Kind::Integer => Format::Integer,
            Kind::Double => Format::Double,
            Kind::Choice => Format::Bool(["True", "False"]),
        }
    }

    pub fn show(self, word: Word, numbers: &Numbers) -> String {
        match self {
            Format::Signed => (word as i64).to_string(),
            Format::Unsigned => word.to_string(),
            Format::Integer => numbers.integer(word).to_string(),
            Format::Double => show_real(f64::from_bits(word), false),
            Format::Float => show_real(f64::from_bits(word), true),
            Format::Bool([yes, no]) => if word == TRUE { yes } else { no }.to_string(),
        }
    }
}

pub fn show_real(number: f64, single: bool) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if number.is_nan() {
        return "NaN".to_string();
    } else if number.is_infinite() {
        return format!("{sign}Infinity");
    } else if number == 0.0 {
        return format!("{sign}0.0");
    }
    let (digits, point) = shortest(number, single);
    let (before, suffix) = match point {
        0..=7 => (point as usize, String::new()),
        _ => (1, format!("e{}", point - 1)),
    };
    let digits = format!("{digits:0<width$}", width = before + 1);
    format!("{sign}{:0>1}.{}{suffix}", &digits[..before], &digits[before..])
}

/// The fewest digits that lie strictly nearer to a number than to its neighbours, and how many of
/// them come before the point (Steele and White).
fn shortest(number: f64, single: bool) -> (String, i32) {
    let (mantissa, exponent) = decode(number);
    let (least, spare) = if single { (-149, 29) } else { (-1074, 0) };
    let spacing = (exponent + spare).max(least);
    let mantissa = mantissa >> (spacing - exponent);
    let narrow_below = mantissa.is_power_of_two() && spacing > least;
    // The number is `rest / unit`, and `above` and `below` reach half way to its neighbours.
    let scaled = |value: u64| UBig::from(value) << spacing.max(0) as usize;
    let (mut rest, mut above) = (scaled(4 * mantissa), scaled(2));
    let mut below = scaled(if narrow_below { 1 } else { 2 });
    let mut unit = UBig::from(4u8) << (-spacing).max(0) as usize;
    let mut point = 0;
    while &rest + &above > unit {
        unit *= 10u8;
        point += 1;
    }
    let mut digits = String::new();
    loop {
        (rest, above, below) = (rest * 10u8, above * 10u8, below * 10u8);
        if digits.is_empty() && &rest + &above <= unit {
            point -= 1;
            continue;
        }
        let digit = u8::try_from(&rest / &unit).unwrap_or_default();
        rest %= &unit;
        let (low, high) = (rest < below, &rest + &above > unit);
        let up = high && (!low || &rest * 2u8 >= unit);
        digits.push(char::from(b'0' + digit + u8::from(up)));
        if low || high {
            return (digits, point);
        }
    }
}
