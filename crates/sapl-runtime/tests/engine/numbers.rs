//! The numeric primitives against independent calculations, on random and boundary operands.

use dashu_int::ops::{Abs, BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};
use fastrand::Rng;
use sapl_ir::{Literal, Primitive};
use sapl_runtime::{Calculator, Datum, Host};

struct Oracle(Calculator);

impl Oracle {
    fn new() -> Oracle {
        Oracle(Calculator::new(Host::sealed()).unwrap())
    }

    fn apply(&mut self, primitive: Primitive, operands: &[Literal]) -> Datum {
        let operands: Vec<_> =
            operands.iter().map(|operand| self.0.literal(operand).unwrap()).collect();
        self.0.apply(primitive, &operands).unwrap()
    }

    fn value(&mut self, primitive: Primitive, operands: &[Literal]) -> Literal {
        let result = self.apply(primitive, operands);
        self.0.read(result).unwrap()
    }

    /// The result, which must be small exactly if it can be.
    fn check_integer(&mut self, primitive: Primitive, operands: &[Literal], expected: IBig) {
        let small = i64::try_from(&expected).ok().filter(|number| number.checked_mul(2).is_some());
        let expected = small.map_or_else(|| Literal::integer(expected), Literal::Int);
        assert_eq!(self.value(primitive, operands), expected, "{primitive:?} {operands:?}");
    }
}

/// Limbs that make carries run, and sizes on both sides of each threshold.
fn random_integer(rng: &mut Rng) -> IBig {
    let length = rng.choice([0, 1, 1, 1, 2, 2, 3, 4, 5, 9, 23, 64, 70]).unwrap();
    let mut limb = || {
        let any = rng.u64(..);
        rng.choice([0, 1, any, any, any >> 32, u64::MAX, 1 << 62, (1 << 62) - 1, 1 << 63]).unwrap()
    };
    let limbs: Vec<_> = (0..length).map(|_| limb()).collect();
    IBig::from_sign_words(Sign::from(rng.bool()), &limbs)
}

fn floored(a: &IBig, b: &IBig) -> (IBig, IBig) {
    let remainder = (a % b + b) % b;
    ((a - &remainder) / b, remainder)
}

#[test]
fn integer_arithmetic() {
    let (mut oracle, mut rng) = (Oracle::new(), Rng::with_seed(2));
    for _ in 0..8000 {
        let b = random_integer(&mut rng);
        let a = match rng.u8(..4) {
            0 => &b * random_integer(&mut rng) + rng.i8(-1..=1),
            _ => random_integer(&mut rng),
        };
        let both = [Literal::integer(a.clone()), Literal::integer(b.clone())];
        let mut check = |primitive, expected| oracle.check_integer(primitive, &both, expected);
        check(Primitive::IntegerAdd, &a + &b);
        check(Primitive::IntegerSub, &a - &b);
        check(Primitive::IntegerMult, &a * &b);
        check(Primitive::IntegerXor, &a ^ &b);
        check(Primitive::IntegerAnd, &a & &b);
        check(Primitive::IntegerOr, &a | &b);
        if b.is_zero() {
            check(Primitive::IntegerGcd, a.clone().abs());
        } else {
            check(Primitive::IntegerGcd, (&a).gcd(&b).into());
            check(Primitive::IntegerQuot, &a / &b);
            check(Primitive::IntegerRem, &a % &b);
            check(Primitive::IntegerDiv, floored(&a, &b).0);
            check(Primitive::IntegerMod, floored(&a, &b).1);
        }
        for (primitive, expected) in [
            (Primitive::IntegerEq, a == b),
            (Primitive::IntegerLt, a < b),
            (Primitive::IntegerLe, a <= b),
        ] {
            let result = oracle.apply(primitive, &both);
            assert_eq!(oracle.0.as_bool(result), Some(expected), "{primitive:?} {a} {b}");
        }
    }
}

#[test]
fn integer_shifts_and_conversions() {
    let (mut oracle, mut rng) = (Oracle::new(), Rng::with_seed(3));
    for _ in 0..2000 {
        let (a, count) = (random_integer(&mut rng), rng.usize(..200));
        let operands = [Literal::integer(a.clone()), Literal::Int(count as i64)];
        let power = IBig::from(2).pow(count);
        oracle.check_integer(Primitive::IntegerShiftLeft, &operands, &a * &power);
        oracle.check_integer(Primitive::IntegerShiftRight, &operands, floored(&a, &power).0);
        let is_set = oracle.apply(Primitive::IntegerTestBit, &operands);
        assert_eq!(oracle.0.as_bool(is_set), Some(floored(&a, &power).0.bit(0)), "{a} {count}");
        let ones = (&a).unsigned_abs().count_ones();
        oracle.check_integer(Primitive::IntegerPopCount, &operands[..1], ones.into());
        let bits = (&a).unsigned_abs().bit_len();
        oracle.check_integer(Primitive::IntegerBitLength, &operands[..1], bits.into());
        let low = u64::try_from(floored(&a, &IBig::from(2).pow(64)).1).unwrap();
        assert_eq!(oracle.value(Primitive::IntegerToInt, &operands[..1]), Literal::Int(low as i64));
        oracle.check_integer(Primitive::WordToInteger, &[Literal::Int(low as i64)], low.into());
        assert_eq!(
            oracle.value(Primitive::IntegerShow, &operands[..1]),
            Literal::text(&a.to_string())
        );
        let radix = rng.u8(2..=36);
        let text = (&a).unsigned_abs().in_radix(radix).to_string();
        let digits = [Literal::text(&text), Literal::Int(radix.into())];
        oracle.check_integer(Primitive::IntegerRead, &digits, a.abs());
    }
}

/// Cells this long are allocated apart, and are copied if the result is much shorter.
#[test]
fn long_integers_with_short_results() {
    let (mut oracle, mut rng) = (Oracle::new(), Rng::with_seed(5));
    let long = IBig::from(3).pow(170_000);
    for _ in 0..20 {
        let (a, b) = (long.clone() * Sign::from(rng.bool()), random_integer(&mut rng) | IBig::ONE);
        let mut check = |primitive, other: &IBig, expected| {
            let operands = [Literal::integer(a.clone()), Literal::integer(other.clone())];
            oracle.check_integer(primitive, &operands, expected);
        };
        check(Primitive::IntegerSub, &(&a - &b), b.clone());
        check(Primitive::IntegerXor, &(&a ^ &b), b.clone());
        check(Primitive::IntegerDiv, &b, floored(&a, &b).0);
        check(Primitive::IntegerMod, &b, floored(&a, &b).1);
    }
}

#[test]
fn int_division_rounds_as_haskell_does() {
    let mut oracle = Oracle::new();
    let numbers = [i64::MIN, i64::MIN + 1, -7, -2, -1, 1, 2, 7, i64::MAX];
    for (a, b) in numbers.iter().flat_map(|&a| numbers.map(|b| (a, b))) {
        let (quotient, remainder) = floored(&a.into(), &b.into());
        let operands = [Literal::Int(a), Literal::Int(b)];
        let wrapped = |number: IBig| Literal::Int(i128::try_from(number).unwrap() as i64);
        assert_eq!(oracle.value(Primitive::Div, &operands), wrapped(quotient));
        assert_eq!(oracle.value(Primitive::Mod, &operands), wrapped(remainder));
    }
}

#[test]
fn encoding_rounds_as_reading_the_exact_decimal_does() {
    let (mut oracle, mut rng) = (Oracle::new(), Rng::with_seed(4));
    for _ in 0..3000 {
        let mantissa = random_integer(&mut rng) >> rng.usize(..64);
        let size = rng.choice([-1074, -1022, -149, -126, 0, 128, 1024]).unwrap() + rng.i64(-3..4);
        let exponent = size - (&mantissa).unsigned_abs().bit_len() as i64;
        let decimal = match exponent {
            0.. => format!("{}", &mantissa << exponent as usize),
            _ => format!("{}e{exponent}", &mantissa * IBig::from(5).pow(-exponent as usize)),
        };
        let operands = [Literal::integer(mantissa), Literal::Int(exponent)];
        let (double, single) = (decimal.parse().unwrap(), decimal.parse::<f32>().unwrap());
        assert_eq!(
            oracle.value(Primitive::DoubleEncode, &operands),
            Literal::double(double),
            "{operands:?}"
        );
        assert_eq!(
            oracle.value(Primitive::FloatEncode, &operands),
            Literal::double(single.into()),
            "{operands:?}"
        );
    }
}

#[test]
fn shortest_digits_are_those_of_ghc() {
    let mut oracle = Oracle::new();
    let mut check = |number: f64, single: i64, expected: &str| {
        let operands = [Literal::double(number), Literal::Int(single)];
        assert_eq!(oracle.value(Primitive::DoubleShortest, &operands), Literal::text(expected));
    };
    check(1e23, 0, "9.999999999999999e22");
    check(-1e22, 0, "-1e22");
    check(0.1, 0, "1e-1");
    check(f64::MAX, 0, "1.7976931348623157e308");
    check(2f64.powi(63), 0, "9.223372036854776e18");
    check(1e10, 1, "1e10");
    check(f64::from(0.1f32), 1, "1e-1");
    check(33_554_448.0, 1, "3.3554448e7");
}

#[test]
fn case_mappings_are_one_to_one() {
    let mut oracle = Oracle::new();
    for (primitive, from, to) in [
        (Primitive::CharUpper, 'é', 'É'),
        (Primitive::CharUpper, 'ß', 'ß'),
        (Primitive::CharUpper, '\u{1f80}', '\u{1f88}'),
        (Primitive::CharLower, '\u{130}', 'i'),
        (Primitive::CharTitle, '\u{1c6}', '\u{1c5}'),
    ] {
        assert_eq!(oracle.value(primitive, &[Literal::Char(from.into())]), Literal::Int(to as i64));
    }
    for (code, category) in [(0x41, 0), (0x39, 8), (0x20, 22), (0xd800, 27), (0x10ffff, 29)] {
        assert_eq!(
            oracle.value(Primitive::CharCategory, &[Literal::Int(code)]),
            Literal::Int(category)
        );
    }
}
