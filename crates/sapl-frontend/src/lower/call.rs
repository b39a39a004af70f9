//! Mentions and calls of globals. A few are so plain that their calls are written out on the spot:
//! that keeps the SAPL readable, and keeps whole dictionaries out of programs that use one method.

use sapl_ir::{Expr, Literal};

use super::{Lowerer, global};
use crate::code::Role;
use crate::core::Global;

impl Lowerer<'_> {
    pub(super) fn global(&self, mentioned: Global) -> Expr {
        match (mentioned, self.code.role(mentioned)) {
            // These constructors stand in for GHC's pattern synonyms, and are never built.
            (Global::ERROR_CALL, _) => global(Global::ERROR_CALL_OF),
            (Global::SEQUENCE_FRONT, _) => global(Global::SEQUENCE_CONS),
            (Global::SEQUENCE_BACK, _) => global(Global::SEQUENCE_SNOC),
            (_, Role::Alias(other)) => self.global(other),
            (_, Role::Constructor { wrapper: Some(wrapper), .. }) => global(wrapper),
            _ => global(mentioned),
        }
    }

    pub(super) fn apply(&mut self, function: Expr, arguments: Vec<Expr>) -> Expr {
        let (head, mut arguments) = match function.apply(arguments) {
            Expr::Apply(head, arguments) => (head, arguments),
            unapplied => return unapplied,
        };
        let Expr::Global(id) = *head else { return Expr::Apply(head, arguments) };
        let callee = Global(id.0);
        let simplified = match (callee, self.code.role(callee), arguments.len()) {
            (Global::APPLY, _, 2..) | (_, Role::Newtype | Role::Identity, _) => arguments.remove(0),
            (_, Role::Label { family }, _) if self.code.data_type(family).is_newtype => {
                arguments.remove(0)
            }
            (Global::AND, _, 2) => {
                Expr::if_then_else(arguments.remove(0), arguments.remove(0), global(Global::FALSE))
            }
            (Global::OR, _, 2) => {
                Expr::if_then_else(arguments.remove(0), global(Global::TRUE), arguments.remove(0))
            }
            (Global::POWER, _, 4) if let Some(exponent) = small_exponent(&arguments[3]) => {
                let (base, dictionary) = (arguments.remove(2), arguments.remove(0));
                return self.power(dictionary, base, exponent);
            }
            (_, _, 3)
                if let Some(text) = text_of(&arguments[2])
                    && self.is_string_equality(callee, &arguments[0]) =>
            {
                return global(Global::EQ_TEXT).apply(vec![arguments.remove(1), text]);
            }
            (_, Role::Seq, 2..) => Expr::strict(None, arguments.remove(0), arguments.remove(0)),
            (_, Role::Primitive(primitive), count) if count >= primitive.arity() => {
                Expr::Primitive(primitive, arguments.drain(..primitive.arity()).collect())
            }
            (_, Role::Selector { index }, _) => match self.member(&arguments[0], index) {
                Some(member) => match arguments.remove(0) {
                    Expr::Apply(_, context) => member.apply(context),
                    _ => member,
                },
                None => return Expr::Apply(head, arguments),
            },
            _ => return Expr::Apply(head, arguments),
        };
        self.apply(simplified, arguments)
    }

    /// Whether `function` applied to `dictionary` is `==` on strings.
    fn is_string_equality(&self, function: Global, dictionary: &Expr) -> bool {
        *dictionary == global(Global::EQ_CHAR)
            && matches!(self.code.role(Global::EQ_LIST), Role::Dictionary { members, .. } if members == function)
    }

    /// `x ^ 4` is `x * x * x * x`, as under `ghc -O`. Repeated squaring would round differently.
    fn power(&mut self, dictionary: Expr, base: Expr, exponent: i64) -> Expr {
        let times = self.apply(global(Global::TIMES), vec![dictionary]);
        self.share(times, |this, times| {
            this.share(base, |this, base| {
                (1..exponent).fold(base.clone(), |product, _| {
                    this.apply(times.clone(), vec![product, base.clone()])
                })
            })
        })
    }

    /// The definition of a member of `dictionary`, if that is a known instance applied to its context.
    fn member(&self, dictionary: &Expr, index: u32) -> Option<Expr> {
        let (head, given) = match dictionary {
            Expr::Apply(head, context) => (&**head, context.len()),
            _ => (dictionary, 0),
        };
        let Expr::Global(id) = head else { return None };
        match self.code.role(Global(id.0)) {
            Role::Dictionary { members, context } if context as usize == given => {
                Some(self.global(Global(members.0 + index)))
            }
            _ => None,
        }
    }
}

pub(super) fn machine_integer(literal: &Literal) -> Option<i64> {
    match literal {
        Literal::Int(value) => Some(*value),
        Literal::Integer(value) => i64::try_from(&**value).ok(),
        _ => None,
    }
}

fn small_exponent(exponent: &Expr) -> Option<i64> {
    let Expr::Literal(literal) = exponent else { return None };
    machine_integer(literal).filter(|value| (2..=5).contains(value))
}

/// The text of a string literal.
fn text_of(string: &Expr) -> Option<Expr> {
    match string {
        Expr::Apply(head, text) if **head == global(Global::UNPACK_TEXT) => text.first().cloned(),
        _ => None,
    }
}

pub(super) fn literal(literal: &Literal) -> Expr {
    match literal {
        Literal::Text(text) if text.is_empty() => global(Global::NIL),
        Literal::Text(_) => global(Global::UNPACK_TEXT).apply(vec![Expr::Literal(literal.clone())]),
        _ => Expr::Literal(literal.clone()),
    }
}

pub(super) fn string(text: &str) -> Expr {
    literal(&Literal::text(text))
}
