//! SAPL: a tiny untyped language of pure, lazy functions. Internal to sapl.
//!
//! Every frontend produces a [`Program`] and every engine consumes one. There are no data
//! declarations: a constructor is a *selector* function, which takes its fields and then one
//! continuation for each constructor of its type, and passes the fields to its own.
//!
//! ```text
//! Nil       = \f g -> f
//! Cons x xs = \f g -> g x xs
//! length ys = select ys 0 (\x xs = 1 + length xs)
//! ```

mod name;
mod primitive;
mod program;
mod term;
mod text;
mod verify;

pub use name::{Name, Names};
pub use primitive::{Effect, Operand, Primitive, Signature};
pub use program::{
    Body, Definition, DefinitionId, Function, Hint, Mark, Origin, Parameter, Place, Program, Shape,
    Typing,
};
pub use term::{Alternative, Case, Expr, Join, Lambda, Literal, Pattern, Var};
pub use text::{
    NESTING_LIMIT, ParseError, first_outside_comments, parse, print, print_definitions,
    print_expression,
};
pub use verify::{VerifyError, verify, verify_lifted};
