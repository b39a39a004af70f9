//! Expressions.
//!
//! A position is *lazy* (the argument of a call or jump, the value of a `let`, a component of
//! `Values`, an [`Operand::Lazy`](crate::Operand::Lazy) of a primitive) or else evaluated to weak
//! head normal form when its parent is.
//!
//! Engines take programs in *lifted form*: no [`Expr::Lambda`] or [`Expr::Select`] remains, and
//! a lazy position holds only an atom or an [`Expr::Apply`] of a variable or global to such terms.
//! So a suspension is always a call, and a closure is always a partial application.

use std::sync::Arc;

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::{DefinitionId, Name, Primitive};

/// A local variable or join point. Only `index` identifies it; `name` is for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Var {
    pub index: u32,
    pub name: Name,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    /// Any fixed-width integer, as its 64 bits. The state token is `Int(0)`.
    Int(i64),
    /// A code point. At run time it is an `Int`.
    Char(u32),
    /// An unbounded integer.
    Integer(#[serde(with = "integer_bytes")] Arc<IBig>),
    /// The bits of an `f64`. A `Float` is a `Double` that `f32` can hold.
    Double(u64),
    /// An immutable byte array that holds these code points, 32 bits each.
    Text(Arc<[u32]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Expr {
    Var(Var),
    Global(DefinitionId),
    Literal(Literal),
    /// A function and one or more arguments.
    Apply(Box<Expr>, Vec<Expr>),
    /// A primitive and exactly its operands. Those that are not lazy are evaluated left to right.
    Primitive(Primitive, Vec<Expr>),
    Lambda(Box<Lambda>),
    /// A lazy, shared, non-recursive binding: variable, value, body.
    Let(Var, Box<Expr>, Box<Expr>),
    /// Lazy, shared bindings that are in scope in one another.
    LetRec(Vec<(Var, Expr)>, Box<Expr>),
    /// `select e b1 .. bn` as written in SAPL text. It means `e b1 .. bn`, whatever `e` is.
    Select(Box<Expr>, Vec<Expr>),
    Case(Box<Case>),
    /// Join points and the expression in their scope. They are in scope in one another too.
    Join(Vec<Join>, Box<Expr>),
    /// A saturated call of a join point, in tail position with respect to its [`Expr::Join`].
    Jump(Var, Vec<Expr>),
    /// Returns its components unevaluated, building nothing, to a [`Pattern::Values`].
    ///
    /// An action is a function from the state token to one such component, its result. More
    /// components are returned only by functions that are always called directly and saturated.
    Values(Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Lambda {
    /// One or more.
    pub parameters: Vec<Var>,
    pub body: Expr,
    /// Written `\x =`: as a branch of a `select`, or applied on the spot, it runs in the frame of
    /// the enclosing function. It means the same as `\x ->`.
    pub inline: bool,
}

/// Evaluates `scrutinee`, names the value `binder`, and takes the alternative that matches, or else
/// `default`. With neither, the program stops with a fault.
///
/// This is a `select` whose first argument is known to be a selector function and whose branches
/// are inline lambdas. Without alternatives it is a strict `let`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Expr,
    pub binder: Option<Var>,
    /// All of one kind, and distinct. Selectors have the same number of alternatives and rise by
    /// tag. A [`Pattern::Values`] stands alone, without a binder or default.
    pub alternatives: Vec<Alternative>,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Alternative {
    pub pattern: Pattern,
    /// One variable for each field or component.
    pub fields: Vec<Var>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Pattern {
    /// Any selector with the [`Shape`](crate::Shape) of this one, applied to exactly its fields.
    Selector(DefinitionId),
    /// An `Int` or a `Char`.
    Literal(Literal),
    /// What [`Expr::Values`] or an effect returns. This is how effects are put in order, so no pass
    /// may drop, repeat or move the evaluation of its scrutinee.
    Values,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Join {
    pub label: Var,
    pub parameters: Vec<crate::Parameter>,
    pub body: Expr,
}

impl Case {
    /// Whether it runs an action or takes the values that a function returns.
    pub fn unpacks(&self) -> bool {
        self.alternatives.first().is_some_and(|alternative| alternative.pattern == Pattern::Values)
    }
}

impl Literal {
    pub fn double(value: f64) -> Literal {
        Literal::Double(value.to_bits())
    }

    pub fn integer(value: impl Into<IBig>) -> Literal {
        Literal::Integer(Arc::new(value.into()))
    }

    pub fn text(text: &str) -> Literal {
        Literal::Text(text.chars().map(u32::from).collect())
    }

    /// The run-time value of an `Int` or a `Char`.
    pub fn as_int(&self) -> Option<i64> {
        match *self {
            Literal::Int(value) => Some(value),
            Literal::Char(code) => Some(i64::from(code)),
            _ => None,
        }
    }
}

impl Default for Expr {
    /// A placeholder, so that a pass can take a subterm out of its parent.
    fn default() -> Expr {
        Expr::int(0)
    }
}

impl Expr {
    pub fn int(value: i64) -> Expr {
        Expr::Literal(Literal::Int(value))
    }

    /// `self` applied to `arguments`, of which there may be none.
    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        match self {
            _ if arguments.is_empty() => self,
            Expr::Apply(head, mut first) => {
                first.extend(arguments);
                Expr::Apply(head, first)
            }
            _ => Expr::Apply(Box::new(self), arguments),
        }
    }

    /// `body` abstracted over `parameters`, of which there may be none.
    pub fn lambda(parameters: Vec<Var>, body: Expr) -> Expr {
        if parameters.is_empty() {
            return body;
        }
        Expr::Lambda(Box::new(Lambda { parameters, body, inline: false }))
    }

    pub fn let_in(var: Var, value: Expr, body: Expr) -> Expr {
        Expr::Let(var, Box::new(value), Box::new(body))
    }

    /// Evaluates `scrutinee` and then `body`.
    pub fn strict(binder: Option<Var>, scrutinee: Expr, body: Expr) -> Expr {
        let case = Case { scrutinee, binder, alternatives: Vec::new(), default: Some(body) };
        Expr::Case(Box::new(case))
    }

    /// Runs `scrutinee`, binds the values that it returns, and evaluates `body`.
    pub fn unpack(fields: Vec<Var>, scrutinee: Expr, body: Expr) -> Expr {
        Expr::case(scrutinee, vec![Alternative { pattern: Pattern::Values, fields, body }], None)
    }

    pub fn case(scrutinee: Expr, alternatives: Vec<Alternative>, default: Option<Expr>) -> Expr {
        Expr::Case(Box::new(Case { scrutinee, binder: None, alternatives, default }))
    }

    pub fn if_then_else(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let branch =
            |id, body| Alternative { pattern: Pattern::Selector(id), fields: vec![], body };
        let branches =
            vec![branch(DefinitionId::TRUE, then), branch(DefinitionId::FALSE, otherwise)];
        Expr::case(condition, branches, None)
    }

    pub fn is_atom(&self) -> bool {
        matches!(self, Expr::Var(_) | Expr::Global(_) | Expr::Literal(_))
    }
}

/// Defines a method that visits each direct subexpression, by shared or by mutable reference.
macro_rules! for_each_child {
    ($name:ident $(, $mutable:tt)?) => {
        impl Expr {
            /// Calls `visit` on each direct subexpression, values before the bodies in their scope.
            #[inline]
            pub fn $name<'a>(&'a $($mutable)? self, mut visit: impl FnMut(&'a $($mutable)? Expr)) {
                match self {
                    Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {}
                    Expr::Apply(head, arguments) | Expr::Select(head, arguments) => {
                        visit(head);
                        for argument in arguments {
                            visit(argument);
                        }
                    }
                    Expr::Primitive(_, arguments) | Expr::Jump(_, arguments) | Expr::Values(arguments) => {
                        for argument in arguments {
                            visit(argument);
                        }
                    }
                    Expr::Lambda(lambda) => visit(&$($mutable)? lambda.body),
                    Expr::Let(_, value, body) => {
                        visit(value);
                        visit(body);
                    }
                    Expr::LetRec(bindings, body) => {
                        for (_, value) in bindings {
                            visit(value);
                        }
                        visit(body);
                    }
                    Expr::Case(case) => {
                        let Case { scrutinee, alternatives, default, .. } = &$($mutable)? **case;
                        visit(scrutinee);
                        for Alternative { body, .. } in alternatives {
                            visit(body);
                        }
                        if let Some(default) = default {
                            visit(default);
                        }
                    }
                    Expr::Join(joins, body) => {
                        for Join { body, .. } in joins {
                            visit(body);
                        }
                        visit(body);
                    }
                }
            }
        }
    };
}

for_each_child!(for_each_child);
for_each_child!(for_each_child_mut, mut);

/// Defines a method that visits each definition that a term mentions, in patterns too.
macro_rules! for_each_global {
    ($name:ident, $children:ident $(, $mutable:tt)?) => {
        impl Expr {
            /// Calls `visit` on each mention of a definition at any depth, in patterns too.
            pub fn $name(&$($mutable)? self, visit: &mut impl FnMut(&$($mutable)? DefinitionId)) {
                match self {
                    Expr::Global(id) => visit(id),
                    Expr::Case(case) => {
                        for alternative in &$($mutable)? case.alternatives {
                            if let Pattern::Selector(id) = &$($mutable)? alternative.pattern {
                                visit(id);
                            }
                        }
                    }
                    _ => {}
                }
                self.$children(|child| child.$name(visit));
            }
        }
    };
}

for_each_global!(for_each_global, for_each_child);
for_each_global!(for_each_global_mut, for_each_child_mut, mut);

mod integer_bytes {
    use super::{Arc, Deserialize, IBig, Serialize};

    pub fn serialize<S: serde::Serializer>(value: &IBig, out: S) -> Result<S::Ok, S::Error> {
        value.to_le_bytes().serialize(out)
    }

    pub fn deserialize<'a, D: serde::Deserializer<'a>>(input: D) -> Result<Arc<IBig>, D::Error> {
        Ok(Arc::new(IBig::from_le_bytes(&Vec::<u8>::deserialize(input)?)))
    }
}
