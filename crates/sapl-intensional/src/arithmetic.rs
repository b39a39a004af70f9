//! The primitives, on words.
//!
//! A word is an `Int`, the bits of a `Double`, a tag or an `Integer`. An `Integer` of up to 63 bits
//! is its value doubled; a larger one is an odd word that refers to a table. `c/numbers.c` is the
//! same in C.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use sapl_ir::{Effect, Operand, Primitive};

use crate::engine::Stop;
use crate::operator::{Constant, Kind};

pub type Word = u64;

pub const TRUE: Word = 0;

/// The large integers made so far. There is no collector, so they stay.
pub struct Numbers {
    large: Vec<IBig>,
    bytes: usize,
    limit: usize,
}

/// The functions of [`Primitive::DoubleMath`] for which Rust does not give the C library's results.
const INVERSE_HYPERBOLIC: std::ops::Range<i64> = 11..14;

/// Whether the engines have a primitive, given its first operand if that is a constant.
pub fn is_supported(primitive: Primitive, first: Option<i64>) -> bool {
    use Primitive::*;
    let signature = primitive.signature();
    let scalar = |operand: &Operand| {
        matches!(operand, Operand::Int | Operand::Integer | Operand::Double | Operand::Bool)
    };
    match primitive {
        Tag => true,
        DoubleMath | FloatMath => {
            first.is_some_and(|n| (0..16).contains(&n) && !INVERSE_HYPERBOLIC.contains(&n))
        }
        CharCategory | CharUpper | CharLower | CharTitle | IntegerAnd | IntegerOr | IntegerXor
        | IntegerPopCount | IntegerSmall => false,
        _ => {
            signature.effect <= Effect::Pure
                && signature.operands.iter().chain([&signature.result]).all(scalar)
        }
    }
}

fn truth(value: bool) -> Word {
    Word::from(!value)
}

/// The value of an `Integer` that is held in its word.
pub fn small(word: Word) -> Option<i64> {
    (word & 1 == 0).then_some(word as i64 >> 1)
}

fn floor_divide(a: i64, b: i64) -> (i64, i64) {
    let (quotient, remainder) = (a.wrapping_div(b), a.wrapping_rem(b));
    match remainder != 0 && (remainder < 0) != (b < 0) {
        true => (quotient - 1, remainder + b),
        false => (quotient, remainder),
    }
}

macro_rules! math {
    ($number:expr, $x:expr) => {
        match $number {
            0 => $x.exp(),
            1 => $x.ln(),
            2 => $x.sin(),
            3 => $x.cos(),
            4 => $x.tan(),
            5 => $x.asin(),
            6 => $x.acos(),
            7 => $x.atan(),
            8 => $x.sinh(),
            9 => $x.cosh(),
            10 => $x.tanh(),
            14 => $x.exp_m1(),
            _ => $x.ln_1p(),
        }
    };
}

impl Numbers {
    pub fn new(limit: usize) -> Numbers {
        Numbers { large: Vec::new(), bytes: 0, limit }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn word(&mut self, constant: &Constant) -> Result<Word, Stop> {
        Ok(match constant {
            Constant::Int(value) => *value as Word,
            Constant::Integer(value) => self.store(value.clone())?,
            Constant::Double(value) => value.to_bits(),
            Constant::Choice { tag, .. } => (*tag).into(),
        })
    }

    /// The result of a primitive, as a constant.
    pub fn constant(&self, kind: Kind, word: Word) -> Constant {
        match kind {
            Kind::Int => Constant::Int(word as i64),
            Kind::Integer => Constant::Integer(self.integer(word)),
            Kind::Double => Constant::Double(f64::from_bits(word)),
            Kind::Choice => Constant::truth(word == TRUE),
        }
    }

    pub fn integer(&self, word: Word) -> IBig {
        small(word).map_or_else(|| self.large[(word >> 1) as usize].clone(), IBig::from)
    }

    fn store(&mut self, value: IBig) -> Result<Word, Stop> {
        if let Some(doubled) = i64::try_from(&value).ok().and_then(|value| value.checked_mul(2)) {
            return Ok(doubled as Word);
        }
        self.bytes += 2 * size_of::<IBig>() + size_of_val(value.as_sign_words().1);
        if self.bytes > self.limit {
            return Err(Stop::HeapExhausted);
        }
        self.large.push(value);
        Ok(self.large.len() as Word * 2 - 1)
    }

    fn of_int(&mut self, value: i64) -> Result<Word, Stop> {
        value.checked_mul(2).map_or_else(|| self.store(value.into()), |word| Ok(word as Word))
    }

    /// Multiplies by a power of two, rounding down.
    fn shift(&mut self, word: Word, count: i64) -> Result<Word, Stop> {
        let (value, distance) = (self.integer(word), count.unsigned_abs() as usize);
        match count {
            _ if word == 0 => Ok(0),
            ..0 => self.store(&value >> distance.min((&value).unsigned_abs().bit_len())),
            _ if distance / 8 > self.limit => Err(Stop::HeapExhausted),
            _ => self.store(value << distance),
        }
    }

    pub fn whole(&mut self, word: Word) -> Result<Word, Stop> {
        let (mantissa, exponent) = decode(f64::from_bits(word));
        let magnitude = match usize::try_from(exponent) {
            Ok(shift) => UBig::from(mantissa) << shift,
            Err(_) => UBig::from(mantissa) >> exponent.unsigned_abs() as usize,
        };
        let sign = if (word as i64) < 0 { Sign::Negative } else { Sign::Positive };
        self.store(IBig::from_parts(sign, magnitude))
    }

    /// Applies a supported primitive. One that has a single operand ignores `b`.
    #[inline(always)]
    pub fn apply(&mut self, primitive: Primitive, a: Word, b: Word) -> Result<Word, Stop> {
        use Primitive::*;
        let (i, j) = (a as i64, b as i64);
        let (x, y) = (f64::from_bits(a), f64::from_bits(b));
        Ok(match primitive {
            Add => a.wrapping_add(b),
            Sub => a.wrapping_sub(b),
            Mult => a.wrapping_mul(b),
            Eq => truth(i == j),
            Neq => truth(i != j),
            Lt => truth(i < j),
            Le => truth(i <= j),
            Gt => truth(i > j),
            Ge => truth(i >= j),
            DoubleAdd => (x + y).to_bits(),
            DoubleSub => (x - y).to_bits(),
            DoubleMult => (x * y).to_bits(),
            DoubleDiv => (x / y).to_bits(),
            _ => return self.apply_rarer(primitive, a, b),
        })
    }

    fn apply_rarer(&mut self, primitive: Primitive, a: Word, b: Word) -> Result<Word, Stop> {
        use Primitive::*;
        let (i, j) = (a as i64, b as i64);
        let (x, y) = (f64::from_bits(a), f64::from_bits(b));
        let single = |value: f32| f64::from(value).to_bits();
        Ok(match primitive {
            Div | Mod | Quot | Rem | WordQuot | WordRem | IntegerDiv | IntegerMod | IntegerQuot
            | IntegerRem
                if b == 0 =>
            {
                return Err(Stop::Failed("divide by zero".to_string()));
            }
            Div => floor_divide(i, j).0 as Word,
            Mod => floor_divide(i, j).1 as Word,
            Quot => i.wrapping_div(j) as Word,
            Rem => i.wrapping_rem(j) as Word,
            And => a & b,
            Or => a | b,
            Xor => a ^ b,
            ShiftLeft => a << (b % 64),
            ShiftRight => (i >> (b % 64)) as Word,
            PopCount => a.count_ones().into(),
            LeadingZeros => a.leading_zeros().into(),
            TrailingZeros => a.trailing_zeros().into(),
            WordQuot => a / b,
            WordRem => a % b,
            WordLt => truth(a < b),
            WordLe => truth(a <= b),
            WordShiftRight => a >> (b % 64),
            WordMultHigh => ((u128::from(a) * u128::from(b)) >> 64) as Word,
            IntToInteger => self.of_int(i)?,
            WordToInteger => self.store(a.into())?,
            IntegerToInt => match small(a) {
                Some(value) => value as Word,
                None => Word::try_from(self.integer(a) & IBig::from(Word::MAX)).unwrap_or_default(),
            },
            IntegerShiftLeft => self.shift(a, j)?,
            IntegerShiftRight => self.shift(a, j.saturating_neg())?,
            IntegerTestBit => {
                let number = self.integer(a);
                truth(number.bit(b.min(number.bit_len() as u64 + 1) as usize))
            }
            IntegerBitLength => self.integer(a).unsigned_abs().bit_len() as Word,
            DoubleNegate => (-x).to_bits(),
            DoubleAbs => x.abs().to_bits(),
            DoubleSqrt => x.sqrt().to_bits(),
            DoubleEq => truth(x == y),
            DoubleLt => truth(x < y),
            DoubleLe => truth(x <= y),
            DoubleFloor => x.floor().to_bits(),
            DoubleCeiling => x.ceil().to_bits(),
            DoubleRound => x.round_ties_even().to_bits(),
            DoubleToFloat => single(x as f32),
            DoubleMath => math!(a, y).to_bits(),
            FloatMath => single(math!(a, y as f32)),
            DoublePower => x.powf(y).to_bits(),
            FloatPower => single((x as f32).powf(y as f32)),
            DoubleToInt if x.abs() < -(i64::MIN as f64) => x as i64 as Word,
            DoubleToInt => i64::MIN as Word,
            IntToDouble => (i as f64).to_bits(),
            DoubleToBits | DoubleFromBits | Tag => a,
            FloatToBits => (x as f32).to_bits().into(),
            FloatFromBits => single(f32::from_bits(a as u32)),
            DoubleEncode => encode(self.integer(a), j, 53, -1074).to_bits(),
            FloatEncode => single(encode(self.integer(a), j, 24, -149) as f32),
            _ => return self.apply_to_integers(primitive, a, b),
        })
    }

    fn apply_to_integers(&mut self, primitive: Primitive, a: Word, b: Word) -> Result<Word, Stop> {
        use Primitive::*;
        if let (Some(i), Some(j)) = (small(a), small(b)) {
            let result = match primitive {
                IntegerEq => return Ok(truth(i == j)),
                IntegerLt => return Ok(truth(i < j)),
                IntegerLe => return Ok(truth(i <= j)),
                IntegerAdd => Some(i + j),
                IntegerSub => Some(i - j),
                IntegerMult => i.checked_mul(j),
                IntegerDiv => Some(floor_divide(i, j).0),
                IntegerMod => Some(floor_divide(i, j).1),
                IntegerQuot => Some(i / j),
                IntegerRem => Some(i % j),
                _ => None,
            };
            if let Some(result) = result {
                return self.of_int(result);
            }
        }
        let (a, b) = (self.integer(a), self.integer(b));
        let rounds_up = || a.sign() != b.sign() && !(&a % &b).is_zero();
        let result = match primitive {
            IntegerEq => return Ok(truth(a == b)),
            IntegerLt => return Ok(truth(a < b)),
            IntegerLe => return Ok(truth(a <= b)),
            IntegerAdd => a + b,
            IntegerSub => a - b,
            IntegerMult => a * b,
            IntegerDiv if rounds_up() => a / b - 1,
            IntegerMod if rounds_up() => a % &b + b,
            IntegerDiv | IntegerQuot => a / b,
            IntegerMod | IntegerRem => a % b,
            IntegerGcd if a.is_zero() && b.is_zero() => a,
            IntegerGcd => a.gcd(b).into(),
            _ => return Err(Stop::Failed(format!("no primitive {}", primitive.signature().name))),
        };
        self.store(result)
    }
}

/// A number's magnitude as `mantissa * 2^exponent`.
pub fn decode(number: f64) -> (u64, i32) {
    let (fraction, biased) = (number.to_bits() % (1 << 52), (number.abs().to_bits() >> 52) as i32);
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}

/// `mantissa * 2^exponent`, to the nearest number of so many bits, the last no less than `2^least`.
fn encode(mantissa: IBig, exponent: i64, precision: i64, least: i64) -> f64 {
    let sign = if mantissa.sign() == Sign::Negative { -1.0 } else { 1.0 };
    let magnitude = mantissa.unsigned_abs();
    let length = magnitude.bit_len() as i64;
    let exponent = exponent.clamp(least - 2 - length, 1100);
    let dropped = (length - precision).max(least - exponent).max(0) as usize;
    let kept = u64::try_from(&magnitude >> dropped).unwrap_or_default();
    let beyond_half = magnitude.trailing_zeros().is_some_and(|zeros| zeros + 1 < dropped);
    let up = dropped > 0 && magnitude.bit(dropped - 1) && (beyond_half || kept % 2 == 1);
    // In two steps, since a power of two by itself may be out of range.
    let scale = (exponent + dropped as i64).min(2000) as i32;
    sign * (kept + u64::from(up)) as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)
}
