//! Opening polymorphic types, to use them or to define them, and the constraints that are then given.

use sapl_syntax::{Extension, Span, Symbol};

use super::solve::Origin;
use super::{Checker, TypeVariable};
use crate::core::{Expr, Hole, Local};
use crate::types::{Binder, Likeness, Node, Scheme, Substitution, Ty, TypeId};

/// The most constraints that one context may imply through superclasses.
const MOST_GIVENS: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct GivensId(u32);

impl GivensId {
    /// The top level, where nothing is given.
    pub const NONE: GivensId = GivensId(0);
}

/// What a signature or a match on a constructor provides within its scope.
#[derive(Default)]
pub(super) struct Givens {
    parent: GivensId,
    /// With their superclasses, which come later.
    constraints: Vec<Given>,
    equalities: Vec<(Ty, Ty)>,
    /// The innermost scope that has equalities, from this one outwards.
    refining: GivensId,
    level: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Given {
    pub constraint: Ty,
    pub dictionary: Hole,
}

impl Checker<'_> {
    /// Replaces the outermost variables of `ty` by new unknowns, without wanting its context.
    pub(super) fn instantiate_silently(&mut self, ty: Ty) -> Scheme {
        let scheme = self.types.scheme(ty);
        let unknowns: Vec<_> =
            scheme.variables.iter().map(|&it| self.types.fresh_for(it)).collect();
        self.open_scheme(&scheme, &unknowns)
    }

    /// `scheme` with `types` in the place of its variables.
    pub(super) fn open_scheme(&mut self, scheme: &Scheme, types: &[Ty]) -> Scheme {
        let substitution: Substitution =
            scheme.variables.iter().copied().zip(types.iter().copied()).collect();
        Scheme {
            variables: types.to_vec(),
            context: scheme
                .context
                .iter()
                .map(|&it| self.types.substitute(it, &substitution))
                .collect(),
            body: self.types.substitute(scheme.body, &substitution),
        }
    }

    /// Uses a value of type `ty`, adding a dictionary to `arguments` for each constraint.
    pub(super) fn instantiate(&mut self, mut ty: Ty, span: Span, arguments: &mut Vec<Expr>) -> Ty {
        let mut substitution = Substitution::new();
        loop {
            ty = match self.types.view(ty) {
                Node::Forall(variable, body) => {
                    substitution.push((variable, self.types.fresh_for(variable)));
                    body
                }
                Node::Qualified(constraint, body) => {
                    let constraint = self.types.substitute(constraint, &substitution);
                    arguments.push(Expr::Hole(self.want(constraint, span, Origin::Use)));
                    body
                }
                _ => return self.types.substitute(ty, &substitution),
            };
        }
    }

    /// Prepares to define a value of type `ty`: its variables become rigid, the first `scoped` of
    /// them come into scope, and its constraints are given. Gives their dictionaries and the body.
    pub(super) fn skolemise(&mut self, ty: Ty, scoped: usize, binder: Binder) -> (Vec<Local>, Ty) {
        if !self.types.is_polymorphic(ty) {
            return (Vec::new(), ty);
        }
        let (dictionaries, opened) = self.skolemise_scheme(&self.types.scheme(ty), scoped, binder);
        (dictionaries, opened.body)
    }

    pub(super) fn skolemise_scheme(
        &mut self,
        scheme: &Scheme,
        scoped: usize,
        binder: Binder,
    ) -> (Vec<Local>, Scheme) {
        self.types.level += 1;
        let rigids = self.rigids_for(&scheme.variables, binder);
        let scoped = if self.has(Extension::ScopedTypeVariables) { scoped } else { 0 };
        rigids.iter().take(scoped).for_each(|&rigid| self.expose_variables(rigid));
        let opened = self.open_scheme(scheme, &rigids);
        (self.give(&opened.context, Vec::new()), opened)
    }

    /// Brings the rigid variables of `ty` into scope.
    pub(super) fn expose_variables(&mut self, ty: Ty) {
        self.types.for_each_variable(ty, &mut |ty| {
            let name = self.types.variable_name(ty);
            self.type_variables.push(TypeVariable { name, ty, kind: None });
        });
    }

    pub(super) fn rigids_for(&mut self, variables: &[Ty], binder: Binder) -> Vec<Ty> {
        let types = &mut *self.types;
        variables.iter().map(|&it| types.new_rigid(types.variable_name(it), binder)).collect()
    }

    /// Enters a scope in which some constraints and equalities hold, and names their dictionaries.
    pub(super) fn give(&mut self, context: &[Ty], mut equalities: Vec<(Ty, Ty)>) -> Vec<Local> {
        if context.is_empty() && equalities.is_empty() {
            return Vec::new();
        }
        let (dictionaries, mut constraints) = self.name_dictionaries(context);
        self.add_superclasses(&mut constraints);
        for given in &constraints {
            if let (head, sides) = self.types.spine(given.constraint)
                && let (true, &[left, right]) = (head == Ty::of(TypeId::EQUALITY), &sides[..])
            {
                equalities.push((left, right));
            }
        }
        let (id, parent) = (GivensId(self.givens.len() as u32), self.current);
        let refining = if equalities.is_empty() { self.givens_at(parent).refining } else { id };
        self.givens.push(Givens {
            parent,
            constraints,
            equalities,
            refining,
            level: self.types.level,
        });
        self.activate(id);
        dictionaries
    }

    pub(super) fn name_dictionaries(&mut self, context: &[Ty]) -> (Vec<Local>, Vec<Given>) {
        let name = |&constraint: &Ty| {
            let name = self.dictionary_name(constraint);
            let local = self.locals.unnamed(name);
            (local, Given { constraint, dictionary: self.hole(Expr::Local(local)) })
        };
        context.iter().map(name).unzip()
    }

    /// `dEq` for a dictionary of `Eq`.
    fn dictionary_name(&mut self, constraint: Ty) -> Symbol {
        let class =
            self.types.head_constructor(constraint).map(|id| self.environment.type_info(id));
        let class = class.map_or("", |class| &self.interner[class.name]);
        let name = if crate::types::is_operator(class) { "d".into() } else { format!("d{class}") };
        self.interner.intern(&name)
    }

    /// Adds everything that `givens` imply through superclasses, the nearest first.
    pub(super) fn add_superclasses(&mut self, givens: &mut Vec<Given>) {
        let mut next = 0;
        while let Some(&given) = givens.get(next).filter(|_| givens.len() < MOST_GIVENS) {
            next += 1;
            let Some(id) = self.types.head_constructor(given.constraint) else { continue };
            let info = self.environment.type_info(id);
            let Some(class) = info.class().filter(|it| !it.superclasses.is_empty()) else {
                continue;
            };
            let arguments = self.types.spine(given.constraint).1;
            let implied = self.open_scheme(&class.scheme, &arguments).context;
            for (constraint, &selector) in implied.into_iter().zip(&class.superclasses) {
                let is_same =
                    |it: &Given| self.types.compare(it.constraint, constraint) == Likeness::Same;
                if !givens.iter().any(is_same) {
                    let selection =
                        Expr::Global(selector).apply(vec![Expr::Hole(given.dictionary)]);
                    givens.push(Given { constraint, dictionary: self.hole(selection) });
                }
            }
        }
    }

    fn givens_at(&self, id: GivensId) -> &Givens {
        &self.givens[id.0 as usize]
    }

    /// The scopes from `start` outwards.
    fn enclosing(&self, start: GivensId) -> impl Iterator<Item = &Givens> {
        let outer = |&id: &GivensId| Some(self.givens_at(id).parent);
        let ids = std::iter::successors(Some(start), outer);
        ids.take_while(|&id| id != GivensId::NONE).map(|id| self.givens_at(id))
    }

    /// The constraints that are given here, the innermost first.
    pub(super) fn given_constraints(&self) -> impl Iterator<Item = Given> {
        self.enclosing(self.current).flat_map(|givens| givens.constraints.iter().copied())
    }

    /// Moves to the scope `id`, where its equalities hold and no others.
    pub(super) fn activate(&mut self, id: GivensId) {
        self.current = id;
        let refining = self.givens_at(id).refining;
        if refining == self.assumed.0 && !self.assumptions_pending {
            return;
        }
        self.types.forget(&mut self.assumed.1);
        self.assumed.0 = refining;
        self.assumptions_pending = false;
        self.types.touchable = self.givens_at(refining).level;
        let scopes = self.enclosing(refining);
        let equalities: Vec<_> = scopes.flat_map(|givens| &givens.equalities).copied().collect();
        for (left, right) in equalities.into_iter().rev() {
            self.assumptions_pending |= !self.types.assume(left, right, &mut self.assumed.1);
        }
    }
}
