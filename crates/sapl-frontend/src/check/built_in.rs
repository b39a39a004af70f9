//! The classes whose instances the compiler makes up: `Typeable` and `Coercible`.

use sapl_ir::Literal;

use super::Checker;
use super::solve::{Effort, Goal, Wanted};
use crate::core::Expr;
use crate::environment::{Class, Entity};
use crate::types::{Likeness, Node, Ty, TypeId};

impl Checker<'_> {
    /// Builds the representation of a type from those of its parts.
    pub(super) fn typeable(
        &mut self,
        wanted: &Wanted,
        class: &Class,
        pending: &mut Vec<Wanted>,
    ) -> Option<Expr> {
        let representation = match self.types.view(self.types.last_argument(wanted.constraint)?) {
            Node::Constructor(id) => {
                let info = self.environment.type_info(id);
                let text = |name| {
                    Expr::Literal(Literal::Text(self.text(name).chars().map(u32::from).collect()))
                };
                let names = vec![text(info.module), text(info.name)];
                Expr::Global(self.wired("typeConstructor", wanted.span)).apply(names)
            }
            Node::Apply(function, argument) => {
                let parts = [function, argument]
                    .map(|part| self.types.apply(Ty::of(TypeId::TYPEABLE), &[part]));
                let method = class.methods.first()?.selector;
                let parts = self.want_below(wanted, &parts, pending).into_iter();
                let parts = parts.map(|part| Expr::Global(method).apply(vec![part])).collect();
                Expr::Global(self.wired("typeApplication", wanted.span)).apply(parts)
            }
            _ => return None,
        };
        Some(Expr::Global(class.constructor).apply(vec![representation]))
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
