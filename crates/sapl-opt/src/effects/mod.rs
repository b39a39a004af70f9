//! The rule that every pass keeps when it moves, shares, speculates or drops code.
//!
//! A *step* is the scrutinee of an `unpack`, or the end of an action. Everything else is a *value*.
//!
//! 1. **Steps stay.** No pass drops, repeats, shares or reorders a step. What a step binds may
//!    differ at each run, and so may every value that depends on it.
//! 2. **Values are equal whenever they are evaluated,** even if they run steps on memory of their
//!    own, unless they reach `#perform`. So a value may be dropped, evaluated later, or shared.
//! 3. **A value is evaluated earlier only if it is certain to be needed,** and never ahead of a step
//!    that somebody could see: [`Visibility`].
//! 4. **A value that may not be needed is evaluated only if that cannot fail and takes bounded time
//!    and space:** [`cannot_fail`] and [`grows_with_operands`].
//! 5. **Work is repeated only if it is bounded** each time, or if the collector has dropped a cache.

mod handlers;

use sapl_ir::{Effect, Expr, Literal, Operand, Primitive};

pub use self::handlers::watchers;

/// Who could tell whether a step has run, if an exception follows it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    #[default]
    Nobody,
    /// A write to an array. Most arrays are private to a run that the exception ends, or to a
    /// program that it ends, and loops over them must stay strict.
    Handler,
    Anybody,
}

impl Visibility {
    pub fn of(primitive: Primitive) -> Visibility {
        let signature = primitive.signature();
        match signature.effect {
            Effect::World => Visibility::Anybody,
            Effect::Memory if primitive == Primitive::RefWrite => Visibility::Anybody,
            Effect::Memory if signature.result == Operand::Token => Visibility::Handler,
            _ => Visibility::Nobody,
        }
    }
}

fn small_literal(operand: &Expr) -> Option<i64> {
    match operand {
        Expr::Literal(Literal::Integer(value)) => i64::try_from(&**value).ok(),
        Expr::Literal(literal) => literal.as_int(),
        _ => None,
    }
}

/// Whether an operation on evaluated operands of the right kinds returns, and soon if they are small.
pub fn cannot_fail(primitive: Primitive, operands: &[Expr]) -> bool {
    use Primitive as P;
    match primitive {
        P::Cast | P::Ready => false,
        P::IntegerAdd | P::IntegerSub | P::IntegerMult => true,
        P::Div
        | P::Mod
        | P::Quot
        | P::Rem
        | P::WordQuot
        | P::WordRem
        | P::IntegerDiv
        | P::IntegerMod
        | P::IntegerQuot
        | P::IntegerRem => small_literal(&operands[1]).is_some_and(|divisor| divisor != 0),
        _ => primitive.signature().effect == Effect::Cheap,
    }
}

/// Whether an operation takes longer the larger its `Integer` operands are.
pub fn grows_with_operands(primitive: Primitive, operands: &[Expr]) -> bool {
    let signature = primitive.signature();
    let has_small_literal = operands.iter().any(|operand| small_literal(operand).is_some());
    match signature.operands {
        [Operand::Integer, Operand::Integer] if signature.result == Operand::Bool => {
            !has_small_literal
        }
        kinds => kinds.contains(&Operand::Integer) && signature.effect != Effect::Cheap,
    }
}

/// Whether an operation on evaluated operands can be left out if its result is not used. Indexing an
/// array evaluates the element, which may raise an exception.
pub fn may_be_dropped(primitive: Primitive) -> bool {
    primitive.signature().effect <= Effect::Pure && primitive != Primitive::ArrayIndex
}
