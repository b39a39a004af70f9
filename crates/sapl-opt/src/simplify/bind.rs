//! Decides whether a lazy binding stays, or moves to where it is used.

use std::mem::take;
use std::rc::Rc;

use sapl_ir::{Expr, Name, Var};

use super::occurrence::Occurrence;
use super::rewrite::{Binding, Float, Rewriter};
use crate::terms::{global_call, is_within, selected_record};

/// A local function with at most this many nodes is inlined at every call.
const SMALL_FUNCTION: u32 = 10;
/// A term with at most this many nodes is copied into each branch that uses it.
const SMALL_TERM: u32 = 6;

impl Rewriter<'_, '_> {
    pub fn bind_let(&mut self, var: Var, value: Expr) {
        // The collector performs a suspended selection as soon as its record is evaluated, which
        // frees the other fields. Moved to its use, the selection would hold them all until then.
        if selected_record(&value)
            .is_some_and(|record| self.occurrences.of(record) != Occurrence::Once)
        {
            self.occurrences.set(var, Occurrence::Many);
        }
        self.bind(var, value);
    }

    /// Binds `var` to a term that is not simplified yet.
    pub fn bind(&mut self, var: Var, mut value: Expr) {
        let occurrence = self.occurrences.of(var);
        if occurrence == Occurrence::Dead {
            return;
        }
        if let Expr::Var(other) = value
            && let Binding::Moved(moved) = self.bindings.at(other)
        {
            let moved = take(moved);
            return self.bind(var, moved);
        }
        let moves = match occurrence {
            _ if value.is_atom() => false,
            Occurrence::Once => true,
            Occurrence::OnceInLambda => {
                matches!(value, Expr::Lambda(_)) || self.share_arguments(&mut value)
            }
            _ => false,
        };
        if moves {
            *self.bindings.at(var) = Binding::Moved(value);
            return;
        }
        let value = self.lazy(value);
        if occurrence == Occurrence::OncePerBranch && !value.is_atom() && !self.is_value(&value) {
            return self.bind_by_name(var, value);
        }
        // Remembered, the next turn of a loop's action would hold the turn after it, and so on.
        if occurrence == Occurrence::OnceInLambda
            && matches!(value, Expr::Case(_))
            && self.whole.summaries.is_cheap_function(self.whole.program, &value)
        {
            *self.bindings.at(var) = Binding::Copied(Rc::new(value));
            return;
        }
        self.changed |= occurrence == Occurrence::OnceInLambda && matches!(value, Expr::Lambda(_));
        self.bind_simplified(var, value);
    }

    /// If `value` is a partial application, names its arguments, so that it can move into a lambda.
    fn share_arguments(&mut self, value: &mut Expr) -> bool {
        let Expr::Apply(head, arguments) = value else { return false };
        let Expr::Global(id) = **head else { return false };
        self.whole.demand(id);
        if arguments.len() >= self.whole.program[id].arity() {
            return false;
        }
        for argument in arguments {
            let var = self.fresh(Occurrence::OnceInLambda);
            self.bind(var, std::mem::replace(argument, Expr::Var(var)));
        }
        true
    }

    /// At most one use runs, so nothing is shared and no suspension need be built.
    fn bind_by_name(&mut self, var: Var, value: Expr) {
        let code = if is_within(&value, SMALL_TERM) {
            value
        } else {
            let (function, ignored) = (self.supply.fresh(var.name), self.supply.fresh(Name::NONE));
            self.floats.push(Float::Let(function, Expr::lambda(vec![ignored], value)));
            *self.bindings.at(function) = Binding::Function(None);
            Expr::Var(function).apply(vec![Expr::int(0)])
        };
        *self.bindings.at(var) = Binding::Copied(Rc::new(code));
    }

    pub fn bind_simplified(&mut self, var: Var, mut value: Expr) {
        let binding = match &mut value {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {
                *self.bindings.at(var) = Binding::Atom(value);
                return;
            }
            Expr::Lambda(_) => {
                Binding::Function(is_within(&value, SMALL_FUNCTION).then(|| Rc::new(value.clone())))
            }
            Expr::Apply(head, arguments) => match **head {
                Expr::Global(id) => {
                    let definition = &self.whole.program[id];
                    let constructor =
                        definition.shape().is_some() && arguments.len() == definition.arity();
                    let partial = arguments.len()
                        < self.whole.summaries[id].cheap_arity.max(definition.arity());
                    if constructor || partial {
                        for argument in arguments.iter_mut() {
                            *argument = self.name_shallowly(take(argument));
                        }
                    }
                    match (constructor, partial) {
                        (true, _) => Binding::Constructor(id, arguments.clone()),
                        (_, true) => Binding::Partial(id, arguments.clone()),
                        _ => Binding::Unknown,
                    }
                }
                _ => Binding::Unknown,
            },
            _ => Binding::Unknown,
        };
        *self.bindings.at(var) = binding;
        self.floats.push(Float::Let(var, value));
    }

    /// An atom for a simplified term.
    pub fn name(&mut self, value: Expr) -> Expr {
        if value.is_atom() {
            return value;
        }
        let var = self.supply.fresh(Name::NONE);
        self.bind_simplified(var, value);
        Expr::Var(var)
    }

    /// As [`Self::name`], but a long constant list is not taken apart.
    fn name_shallowly(&mut self, value: Expr) -> Expr {
        if is_within(&value, 64) || matches!(value, Expr::Lambda(_)) {
            return self.name(value);
        }
        let var = self.supply.fresh(Name::NONE);
        self.floats.push(Float::Let(var, value));
        Expr::Var(var)
    }

    pub fn bind_recursive(&mut self, mut bindings: Vec<(Var, Expr)>) {
        for (var, value) in &bindings {
            if matches!(value, Expr::Lambda(_)) {
                *self.bindings.at(*var) = Binding::Function(None);
            }
        }
        let mut inner = Vec::new();
        for (_, value) in &mut bindings {
            let mark = self.floats.len();
            *value = self.lazy(take(value));
            for float in self.floats.drain(mark..) {
                match float {
                    Float::Let(var, value) => inner.push((var, value)),
                    Float::LetRec(group) => inner.extend(group),
                    Float::Join(_) => unreachable!("a join point stays inside its suspension"),
                }
            }
        }
        bindings.extend(inner);
        self.floats.push(Float::LetRec(bindings));
    }

    /// Simplifies a term in a lazy position. If it is a value under some `let`s, they float out,
    /// and no suspension is needed.
    pub fn lazy(&mut self, expr: Expr) -> Expr {
        if let Expr::Literal(_) = expr {
            return expr;
        }
        let mut expr = self.nested(expr);
        let mut result = &expr;
        while let Expr::Let(_, _, body) | Expr::LetRec(_, body) = result {
            result = body;
        }
        if !result.is_atom() && !self.is_value(result) {
            return expr;
        }
        loop {
            let (float, body) = match expr {
                Expr::Let(var, value, body) => (Float::Let(var, *value), body),
                Expr::LetRec(bindings, body) => (Float::LetRec(bindings), body),
                value => return value,
            };
            self.floats.push(float);
            expr = *body;
        }
    }

    /// Whether `expr` is a lambda, a constructor with its fields, or a partial application.
    pub fn is_value(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Lambda(_))
            || global_call(expr).is_some_and(|(id, arguments)| {
                let definition = &self.whole.program[id];
                arguments.len() < definition.arity() + usize::from(definition.shape().is_some())
            })
    }

    /// The simplified atom that `expr` stands for, if it stands for one.
    pub fn atom(&mut self, expr: &Expr) -> Option<Expr> {
        match expr {
            &Expr::Var(var) => match self.binding(var) {
                Binding::Atom(atom) => self.atom(&atom.clone()),
                Binding::Moved(_) | Binding::Copied(_) => None,
                _ => Some(expr.clone()),
            },
            &Expr::Global(id) => Some(self.whole.alias(id).unwrap_or(Expr::Global(id))),
            Expr::Literal(_) => Some(expr.clone()),
            _ => None,
        }
    }

    /// Whether a simplified term is known to be in weak head normal form.
    pub fn is_evaluated(&self, expr: &Expr) -> bool {
        match expr {
            &Expr::Var(var) => match self.binding(var) {
                Binding::Evaluated
                | Binding::Constructor(..)
                | Binding::Result(..)
                | Binding::Function(_) => true,
                Binding::Partial(id, atoms) => atoms.len() < self.whole.program[*id].arity(),
                _ => false,
            },
            Expr::Literal(_) => true,
            _ => self.is_value(expr),
        }
    }
}
