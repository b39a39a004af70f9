//! SAPL as text, in the format that `docs/sapl-text.md` defines.
//!
//! Reading goes through `lexer`, `grammar` and `resolve`. Writing goes through `naming`, `printer`
//! and `layout`.

mod grammar;
mod labels;
mod layout;
mod lexer;
mod naming;
mod printer;
mod resolve;

use std::ops::Range;

pub use lexer::first_outside_comments;
pub use printer::{print, print_definitions, print_expression};
pub use resolve::parse;

use crate::{Expr, Function, Hint, Operand, Primitive, Shape};

/// How deeply an expression may nest. Every pass recurses over terms, so this bounds their stacks.
pub const NESTING_LIMIT: usize = 100_000;

const FORMAT_COMMENT: &str = "-- SAPL format ";
const FORMAT: u32 = 1;

const HINTS: [(&str, Hint); 3] =
    [("inline", Hint::Inline), ("noinline", Hint::NoInline), ("dictionary", Hint::Dictionary)];

/// A mistake in SAPL text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// Byte offsets into the text.
    pub span: Range<usize>,
    pub message: String,
}

impl ParseError {
    fn new(span: impl Into<Range<usize>>, message: impl Into<String>) -> ParseError {
        ParseError { span: span.into(), message: message.into() }
    }

    fn too_deep(span: impl Into<Range<usize>>) -> ParseError {
        ParseError::new(span, format!("this is nested more than {NESTING_LIMIT} levels deep"))
    }
}

/// How tightly a form holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// Lambdas and bindings, which extend as far to the right as they can.
    Open,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

#[derive(Debug, PartialEq)]
struct Operator {
    symbol: &'static str,
    primitive: Primitive,
    precedence: Precedence,
}

/// The infix operators. Their primitives are also the ones that need no `#`.
static OPERATORS: [Operator; 11] = {
    const fn infix(symbol: &'static str, primitive: Primitive, precedence: Precedence) -> Operator {
        Operator { symbol, primitive, precedence }
    }
    [
        infix("==", Primitive::Eq, Precedence::Comparison),
        infix("/=", Primitive::Neq, Precedence::Comparison),
        infix("<=", Primitive::Le, Precedence::Comparison),
        infix(">=", Primitive::Ge, Precedence::Comparison),
        infix("<", Primitive::Lt, Precedence::Comparison),
        infix(">", Primitive::Gt, Precedence::Comparison),
        infix("+", Primitive::Add, Precedence::Sum),
        infix("-", Primitive::Sub, Precedence::Sum),
        infix("*", Primitive::Mult, Precedence::Product),
        infix("/", Primitive::Div, Precedence::Product),
        infix("%", Primitive::Mod, Precedence::Product),
    ]
};

fn operator_of(primitive: Primitive) -> Option<&'static Operator> {
    OPERATORS.iter().find(|operator| operator.primitive == primitive)
}

/// Whether `expr` can only be `True` or `False`, so that a `select` on it is a case.
fn is_comparison(expr: &Expr) -> bool {
    matches!(expr, Expr::Primitive(primitive, _) if primitive.signature().result == Operand::Bool)
}

/// The shape of `function`, if it is `C x1 .. xn f1 .. fm = fi x1 .. xn`.
fn selector_shape(function: &Function) -> Option<Shape> {
    if function.hint != Hint::None || function.parameters.iter().any(|parameter| parameter.strict) {
        return None;
    }
    let mut parameters: Vec<u32> = function.parameters.iter().map(|p| p.var.index).collect();
    let mut body = &function.body;
    while let Expr::Lambda(lambda) = body {
        parameters.extend(lambda.parameters.iter().map(|var| var.index));
        body = &lambda.body;
    }
    let (head, arguments) = match body {
        Expr::Apply(head, arguments) => (&**head, &arguments[..]),
        _ => (body, &[][..]),
    };
    let is = |expr: &Expr, index: u32| matches!(expr, Expr::Var(var) if var.index == index);
    let (fields, continuations) = parameters.split_at_checked(arguments.len())?;
    let tag = continuations.iter().position(|&index| is(head, index))?;
    arguments.iter().zip(fields).all(|(argument, &field)| is(argument, field)).then_some(Shape {
        tag: tag as u32,
        alternatives: continuations.len() as u32,
        fields: fields.len() as u32,
    })
}
