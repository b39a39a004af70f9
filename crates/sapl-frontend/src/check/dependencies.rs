//! Functional dependencies: learning some arguments of a constraint from its others.
//!
//! ```text
//! class MonadState s m | m -> s      wanted: MonadState t (StateT Int IO)      so t is Int
//! ```
//!
//! A conflict is not reported here. It leaves the constraint without an instance.

use rustc_hash::FxHashMap;
use sapl_syntax::Span;

use super::Checker;
use super::solve::Wanted;
use crate::types::{Likeness, Ty, TypeId};

impl Checker<'_> {
    /// Learns what the dependencies of its class say about a constraint.
    pub(super) fn improve(&mut self, constraint: Ty, span: Span) {
        let Some(class) = self.types.head_constructor(constraint) else { return };
        let (info, arguments) = (self.environment.type_info(class), self.types.spine(constraint).1);
        for dependency in info.class().iter().flat_map(|class| &class.dependencies) {
            let known = self
                .given_agreeing(class, &arguments, &dependency.from)
                .or_else(|| self.instance_agreeing(class, &arguments, &dependency.from));
            let Some(known) = known else { continue };
            for &to in &dependency.to {
                self.types.force(known[to], arguments[to], span).ok();
            }
        }
    }

    /// The arguments of a given constraint that has the same `arguments` at these positions.
    fn given_agreeing(
        &self,
        class: TypeId,
        arguments: &[Ty],
        positions: &[usize],
    ) -> Option<Vec<Ty>> {
        self.given_constraints().find_map(|given| {
            let (head, given) = self.types.spine(given.constraint);
            let agrees =
                |&it: &usize| self.types.compare(given[it], arguments[it]) == Likeness::Same;
            (head == Ty::of(class) && positions.iter().all(agrees)).then_some(given)
        })
    }

    /// The arguments of an instance that matches `arguments` at these positions.
    fn instance_agreeing(
        &mut self,
        class: TypeId,
        arguments: &[Ty],
        positions: &[usize],
    ) -> Option<Vec<Ty>> {
        let groups = self.environment.all_instances(class);
        let mut instances =
            groups.iter().flat_map(|group| group.iter()).filter(|it| self.is_visible(it));
        let (instance, heads, mut found) = instances.find_map(|instance| {
            let (heads, mut found) = (self.types.spine(instance.scheme.body).1, Vec::new());
            let fits = |&it: &usize| {
                self.types.matches(heads[it], arguments[it], &mut found) == Likeness::Same
            };
            positions.iter().all(fits).then_some((instance, heads, found))
        })?;
        self.complete(&instance.scheme.variables, &mut found);
        Some(heads.into_iter().map(|head| self.types.substitute(head, &found)).collect())
    }

    /// Two constraints that agree on the left of a dependency must agree on its right.
    pub(super) fn improve_by_pairs(&mut self, start: usize) {
        let mut seen = FxHashMap::default();
        for index in start..self.wanted.len() {
            let Wanted { constraint, span, givens, .. } = self.wanted[index];
            let Some(id) = self.types.head_constructor(constraint) else { continue };
            let info = self.environment.type_info(id);
            for (number, dependency) in
                info.class().iter().flat_map(|it| &it.dependencies).enumerate()
            {
                self.activate(givens);
                let arguments = self.types.spine(constraint).1;
                let from: Vec<_> = dependency.from.iter().map(|&from| arguments[from]).collect();
                let first =
                    seen.entry((id, number, self.types.key(&from))).or_insert(arguments.clone());
                for &to in &dependency.to {
                    self.types.force(first[to], arguments[to], span).ok();
                }
            }
        }
    }
}
