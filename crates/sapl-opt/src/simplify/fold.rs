//! Primitives on known operands.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use sapl_ir::{DefinitionId, Expr, Literal, Primitive as P};

/// Larger products are left to run time, so that a program cannot make the compiler square for ever.
const MAX_INTEGER_BITS: usize = 4096;

/// A simpler term for a primitive on evaluated atoms. `source` gives the primitive that made an atom.
pub fn fold<'a>(
    primitive: P,
    operands: &[Expr],
    source: impl Fn(&Expr) -> Option<(P, &'a [Expr])>,
) -> Option<Expr> {
    let made_by = |operand: &Expr, wanted: P| match source(operand) {
        Some((primitive, [operand])) if primitive == wanted => Some(operand.clone()),
        _ => None,
    };
    // An Integer that is known to fit an Int, as that Int.
    let narrow = |operand: &Expr| match operand {
        Expr::Literal(Literal::Integer(value)) => i64::try_from(&**value).ok().map(Expr::int),
        _ => made_by(operand, P::IntToInteger),
    };
    let low_bits = |operand: &Expr| narrow(operand).or_else(|| made_by(operand, P::WordToInteger));
    match (primitive, operands) {
        (_, [Expr::Literal(operand)]) => unary(primitive, operand),
        (_, [Expr::Literal(left), Expr::Literal(right)]) => binary(primitive, left, right),
        (P::IntegerToInt, [operand]) => low_bits(operand).or_else(|| {
            let (primitive, [left, right]) = source(operand)? else { return None };
            let wrapping = match primitive {
                P::IntegerAdd => P::Add,
                P::IntegerSub => P::Sub,
                P::IntegerMult => P::Mult,
                _ => return None,
            };
            Some(Expr::Primitive(wrapping, vec![low_bits(left)?, low_bits(right)?]))
        }),
        (P::DoubleFromBits, [operand]) => made_by(operand, P::DoubleToBits),
        (P::DoubleEncode, [mantissa, Expr::Literal(Literal::Int(0))]) => {
            Some(Expr::Primitive(P::IntToDouble, vec![narrow(mantissa)?]))
        }
        (P::IntegerEq | P::IntegerLt | P::IntegerLe, [left, right]) => {
            let test = match primitive {
                P::IntegerEq => P::Eq,
                P::IntegerLt => P::Lt,
                _ => P::Le,
            };
            Some(Expr::Primitive(test, vec![narrow(left)?, narrow(right)?]))
        }
        _ => None,
    }
}

/// The result of a primitive whatever its unknown operand is, if that has the right type.
pub fn identity(primitive: P, operands: &[Expr]) -> Option<Expr> {
    let int =
        |operand: &Expr| if let Expr::Literal(literal) = operand { literal.as_int() } else { None };
    let [left, right] = operands else { return None };
    match (primitive, int(left), int(right)) {
        (
            P::Add | P::Sub | P::Or | P::Xor | P::ShiftLeft | P::ShiftRight | P::WordShiftRight,
            _,
            Some(0),
        )
        | (P::Mult | P::Div | P::Quot, _, Some(1)) => Some(left.clone()),
        (P::Add | P::Or | P::Xor, Some(0), _) | (P::Mult, Some(1), _) => Some(right.clone()),
        (P::Eq | P::Le | P::Ge, ..) if left == right => Some(boolean(true)),
        (P::Neq | P::Lt | P::Gt, ..) if left == right => Some(boolean(false)),
        _ => None,
    }
}

fn boolean(value: bool) -> Expr {
    Expr::Global(DefinitionId::of_bool(value))
}

fn integer(value: impl Into<IBig>) -> Expr {
    Expr::Literal(Literal::integer(value))
}

/// A NaN is left to run time, where the processor chooses its bits.
fn double(value: f64) -> Option<Expr> {
    (!value.is_nan()).then(|| Expr::Literal(Literal::double(value)))
}

fn unary(primitive: P, operand: &Literal) -> Option<Expr> {
    match (primitive, operand) {
        (P::BytesLength, Literal::Text(text)) => Some(Expr::int(4 * text.len() as i64)),
        (P::IntegerToInt, Literal::Integer(value)) => {
            u64::try_from(&**value & IBig::from(u64::MAX)).ok().map(|bits| Expr::int(bits as i64))
        }
        (_, &Literal::Double(bits)) => {
            let value = f64::from_bits(bits);
            match primitive {
                P::DoubleNegate => double(-value),
                P::DoubleAbs => double(value.abs()),
                P::DoubleSqrt => double(value.sqrt()),
                P::DoubleToFloat => double(f64::from(value as f32)),
                P::DoubleToBits => Some(Expr::int(bits as i64)),
                _ => None,
            }
        }
        (P::IntToInteger, _) => operand.as_int().map(integer),
        (P::WordToInteger, _) => operand.as_int().map(|value| integer(value as u64)),
        (P::IntToDouble, _) => double(operand.as_int()? as f64),
        _ => None,
    }
}

fn binary(primitive: P, left: &Literal, right: &Literal) -> Option<Expr> {
    match (left, right) {
        (Literal::Integer(left), Literal::Integer(right)) => on_integers(primitive, left, right),
        (Literal::Integer(mantissa), Literal::Int(0)) if primitive == P::DoubleEncode => {
            double(i64::try_from(&**mantissa).ok()? as f64)
        }
        (Literal::Integer(mantissa), Literal::Int(0)) if primitive == P::FloatEncode => {
            double(f64::from(i64::try_from(&**mantissa).ok()? as f32))
        }
        (&Literal::Double(left), &Literal::Double(right)) => {
            on_doubles(primitive, f64::from_bits(left), f64::from_bits(right))
        }
        _ => on_ints(primitive, left.as_int()?, right.as_int()?),
    }
}

fn on_ints(primitive: P, left: i64, right: i64) -> Option<Expr> {
    Some(Expr::int(match primitive {
        P::Add => left.wrapping_add(right),
        P::Sub => left.wrapping_sub(right),
        P::Mult => left.wrapping_mul(right),
        P::Div if right > 0 => left.div_euclid(right),
        P::Mod if right > 0 => left.rem_euclid(right),
        P::Quot => left.checked_div(right)?,
        P::Rem => left.checked_rem(right)?,
        P::And => left & right,
        P::Or => left | right,
        P::Xor => left ^ right,
        P::ShiftLeft => left.wrapping_shl(right as u32),
        P::ShiftRight => left.wrapping_shr(right as u32),
        P::WordShiftRight => (left as u64).wrapping_shr(right as u32) as i64,
        P::Eq => return Some(boolean(left == right)),
        P::Neq => return Some(boolean(left != right)),
        P::Lt => return Some(boolean(left < right)),
        P::Le => return Some(boolean(left <= right)),
        P::Gt => return Some(boolean(left > right)),
        P::Ge => return Some(boolean(left >= right)),
        P::WordLt => return Some(boolean((left as u64) < right as u64)),
        P::WordLe => return Some(boolean(left as u64 <= right as u64)),
        _ => return None,
    }))
}

fn on_integers(primitive: P, left: &IBig, right: &IBig) -> Option<Expr> {
    let natural = *left >= IBig::ZERO && *right > IBig::ZERO;
    Some(match primitive {
        P::IntegerAdd => integer(left + right),
        P::IntegerSub => integer(left - right),
        P::IntegerMult if left.bit_len() + right.bit_len() <= MAX_INTEGER_BITS => {
            integer(left * right)
        }
        P::IntegerQuot | P::IntegerDiv if natural => integer(left / right),
        P::IntegerRem | P::IntegerMod if natural => integer(left % right),
        P::IntegerEq => boolean(left == right),
        P::IntegerLt => boolean(left < right),
        P::IntegerLe => boolean(left <= right),
        _ => return None,
    })
}

fn on_doubles(primitive: P, left: f64, right: f64) -> Option<Expr> {
    match primitive {
        P::DoubleAdd => double(left + right),
        P::DoubleSub => double(left - right),
        P::DoubleMult => double(left * right),
        P::DoubleDiv => double(left / right),
        P::DoubleEq => Some(boolean(left == right)),
        P::DoubleLt => Some(boolean(left < right)),
        P::DoubleLe => Some(boolean(left <= right)),
        _ => None,
    }
}
