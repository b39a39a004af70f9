//! The classes whose instances the compiler makes up: `Typeable` and `Coercible`.

use sapl_ir::Literal;
use sapl_syntax::Span;

use super::Checker;
use super::solve::{Effort, Goal, Wanted};
use crate::core::{Binding, Expr, Global, Variable};
use crate::environment::{Class, Entity};
use crate::types::{Likeness, Node, Ty, TypeId};

/// A type without variables. Its parts are given by their `Typeable` dictionaries.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ClosedType {
    Constructor(TypeId),
    Apply(Global, Global),
}

impl Checker<'_> {
    /// Builds the representation of a type from those of its parts.
    pub(super) fn typeable(
        &mut self,
        wanted: &Wanted,
        class: &Class,
        pending: &mut Vec<Wanted>,
    ) -> Option<Expr> {
        let ty = self.types.last_argument(wanted.constraint)?;
        if let Some(constant) = self.closed_typeable(ty, class, wanted.span) {
            return Some(Expr::Global(constant));
        }
        let Node::Apply(function, argument) = self.types.view(ty) else { return None };
        let parts =
            [function, argument].map(|part| self.types.apply(Ty::of(TypeId::TYPEABLE), &[part]));
        let parts = self.want_below(wanted, &parts, pending);
        self.typeable_application(parts, class, wanted.span)
    }

    /// The dictionary of a type without variables is a constant, so that it is built only once.
    fn closed_typeable(&mut self, ty: Ty, class: &Class, span: Span) -> Option<Global> {
        let closed = match self.types.view(ty) {
            Node::Constructor(id) => ClosedType::Constructor(id),
            Node::Apply(function, argument) => ClosedType::Apply(
                self.closed_typeable(function, class, span)?,
                self.closed_typeable(argument, class, span)?,
            ),
            _ => return None,
        };
        if let Some(&constant) = self.closed_types.get(&closed) {
            return Some(constant);
        }
        let value = match closed {
            ClosedType::Constructor(id) => self.typeable_constructor(id, class, span),
            ClosedType::Apply(function, argument) => {
                let parts = vec![Expr::Global(function), Expr::Global(argument)];
                self.typeable_application(parts, class, span)?
            }
        };
        let constant = self.code.declare_hidden("", "typeable");
        let variable = Variable::Global(constant);
        self.output.bindings.push(Binding::Value { variable, value, span });
        self.closed_types.insert(closed, constant);
        Some(constant)
    }

    fn typeable_constructor(&mut self, id: TypeId, class: &Class, span: Span) -> Expr {
        let info = self.environment.type_info(id);
        let text =
            |name| Expr::Literal(Literal::Text(self.text(name).chars().map(u32::from).collect()));
        let names = vec![text(info.module), text(info.name)];
        let representation = Expr::Global(self.wired("typeConstructor", span)).apply(names);
        Expr::Global(class.constructor).apply(vec![representation])
    }

    fn typeable_application(
        &mut self,
        dictionaries: Vec<Expr>,
        class: &Class,
        span: Span,
    ) -> Option<Expr> {
        let method = class.methods.first()?.selector;
        let parts = dictionaries.into_iter().map(|part| Expr::Global(method).apply(vec![part]));
        let application = Expr::Global(self.wired("typeApplication", span));
        Some(Expr::Global(class.constructor).apply(vec![application.apply(parts.collect())]))
    }

    /// Two types are coercible if they are the same once newtypes are unwrapped.
    pub(super) fn coercible(
        &mut self,
        wanted: &Wanted,
        effort: Effort,
        pending: &mut Vec<Wanted>,
    ) -> bool {
        let [from, to] = self.types.spine(wanted.constraint).1[..] else { return false };
        let coercible =
            |this: &mut Self, from, to| this.types.apply(Ty::of(TypeId::COERCIBLE), &[from, to]);
        let converse = coercible(self, to, from);
        let mut givens = self.given_constraints();
        let is_known =
            givens.any(|given| self.types.compare(given.constraint, converse) == Likeness::Same);
        drop(givens);
        let is_repeat =
            |goal: &Goal| self.types.compare(goal.constraint, wanted.constraint) == Likeness::Same;
        if is_known
            || self.types.compare(from, to) == Likeness::Same
            || self.goals_above(wanted).any(is_repeat)
        {
            return true;
        }
        let ((from_head, from_arguments), (to_head, to_arguments)) =
            (self.types.spine(from), self.types.spine(to));
        let parts = if let Some(from) = self.unwrap_newtype(from) {
            vec![(from, to)]
        } else if let Some(to) = self.unwrap_newtype(to) {
            vec![(from, to)]
        } else if from_head.is_unknown() || to_head.is_unknown() {
            return effort == Effort::Final && self.types.force(from, to, wanted.span).is_ok();
        } else if from_head == to_head && !from_head.is_rigid() && !from_arguments.is_empty() {
            from_arguments.into_iter().zip(to_arguments).collect()
        } else {
            return self.types.force(from, to, wanted.span).is_ok();
        };
        let parts: Vec<_> = parts.into_iter().map(|(from, to)| coercible(self, from, to)).collect();
        self.want_below(wanted, &parts, pending);
        true
    }

    /// The field of a newtype whose constructor is in scope.
    fn unwrap_newtype(&mut self, ty: Ty) -> Option<Ty> {
        let info = self.environment.type_info(self.types.head_constructor(ty)?);
        let global = *info.data().filter(|data| data.is_newtype)?.constructors.first()?;
        let constructor = self.environment.value(global);
        if !self.scope.contains(constructor.name, Entity::Value(global)) {
            return None;
        }
        self.field_types(&constructor, ty)?.0.first().copied()
    }
}
