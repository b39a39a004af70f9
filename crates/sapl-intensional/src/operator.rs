//! The constants and operators that are the same at every stage.

use std::rc::Rc;

use dashu_int::IBig;
use sapl_ir::{Operand, Primitive};

/// A type of order zero. Each fits in a 64-bit word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Int,
    Integer,
    Double,
    /// A constructor without fields, held as its tag. So `True` is 0.
    Choice,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Int(i64),
    Integer(IBig),
    Double(f64),
    Choice { tag: u32, name: Rc<str> },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operator {
    Constant(Constant),
    Primitive(Primitive),
    /// The `Integer` that equals a whole `Double`.
    Whole,
    If,
    /// The operands are a value, a branch for each key, and a default.
    Switch(Kind, Vec<i64>),
    /// Evaluates its first operand, and is its second.
    Sequence,
    Fail(Rc<str>),
    First,
    Next,
    FollowedBy,
    /// A stream, at the time that the second operand gives.
    At,
    /// Ends the output.
    End,
}

impl Constant {
    pub fn truth(value: bool) -> Constant {
        let name = if value { "True" } else { "False" }.into();
        Constant::Choice { tag: u32::from(!value), name }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Constant::Int(_) => Kind::Int,
            Constant::Integer(_) => Kind::Integer,
            Constant::Double(_) => Kind::Double,
            Constant::Choice { .. } => Kind::Choice,
        }
    }

    /// What a [`Operator::Switch`] compares with its keys.
    pub fn key(&self) -> Option<i64> {
        match *self {
            Constant::Int(value) => Some(value),
            Constant::Choice { tag, .. } => Some(tag.into()),
            _ => None,
        }
    }
}

impl Kind {
    /// The kind of an operand or result of a primitive that these engines have.
    pub fn of(operand: Operand) -> Kind {
        match operand {
            Operand::Integer => Kind::Integer,
            Operand::Double => Kind::Double,
            Operand::Bool | Operand::Value => Kind::Choice,
            _ => Kind::Int,
        }
    }
}

impl Operator {
    /// Whether the operand at a position may be the operator's result.
    pub fn returns(&self, position: usize) -> bool {
        match self {
            Operator::If | Operator::Switch(..) | Operator::Sequence => position > 0,
            Operator::First | Operator::Next | Operator::FollowedBy => true,
            Operator::At => position == 0,
            _ => false,
        }
    }

    pub fn uses_time(&self) -> bool {
        use Operator::{At, End, First, FollowedBy, Next};
        matches!(self, First | Next | FollowedBy | At | End)
    }
}
