//! What will be done with a term's value, and how several branches share it through join points.

use std::mem::take;
use std::rc::Rc;

use sapl_ir::{Alternative, Case, Expr, Join, Name, Parameter, Var};

use super::occurrence::Occurrence;
use super::rewrite::{Binding, Float, Rewriter};
use crate::terms::{is_within, vars};

/// A match with more alternatives than this is shared whole, not copied into each branch.
const MAX_COPIED_ALTERNATIVES: usize = 4;

/// Its terms are not simplified yet.
pub enum Context {
    Return,
    Apply(Vec<Expr>, Box<Context>),
    /// The case's scrutinee is a placeholder.
    Case(Box<Case>, Box<Context>),
    /// A case whose branches only jump, so that copies of it are small.
    Shared(Rc<Case>),
}

impl Context {
    pub fn applied_to(self, mut arguments: Vec<Expr>) -> Context {
        match self {
            _ if arguments.is_empty() => self,
            Context::Apply(later, outer) => {
                arguments.extend(later);
                Context::Apply(arguments, outer)
            }
            _ => Context::Apply(arguments, Box::new(self)),
        }
    }

    pub fn arguments(&self) -> &[Expr] {
        match self {
            Context::Apply(arguments, _) => arguments,
            _ => &[],
        }
    }

    /// The arguments, and the context of the call.
    pub fn into_call(self) -> (Vec<Expr>, Context) {
        match self {
            Context::Apply(arguments, outer) => (arguments, *outer),
            _ => (Vec::new(), self),
        }
    }

    /// Whether the value is matched against patterns.
    pub fn matches(&self) -> bool {
        match self {
            Context::Case(case, _) => !case.alternatives.is_empty(),
            Context::Shared(case) => !case.alternatives.is_empty(),
            _ => false,
        }
    }

    /// Another use of a context that [`Rewriter::share`] has returned.
    pub fn duplicate(&self) -> Context {
        match self {
            Context::Return => Context::Return,
            Context::Apply(atoms, outer) => {
                Context::Apply(atoms.clone(), Box::new(outer.duplicate()))
            }
            Context::Shared(case) => Context::Shared(case.clone()),
            Context::Case(..) => unreachable!("sharing leaves no plain case"),
        }
    }
}

impl Rewriter<'_, '_> {
    /// A context that means the same and is cheap to duplicate.
    pub fn share(&mut self, context: Context) -> Context {
        match context {
            Context::Return | Context::Shared(_) => context,
            Context::Apply(arguments, outer) => {
                let outer = self.share(*outer);
                let atoms = self
                    .arguments(arguments)
                    .into_iter()
                    .map(|argument| self.name(argument))
                    .collect();
                Context::Apply(atoms, Box::new(outer))
            }
            Context::Case(case, outer) => {
                self.changed = true;
                Context::Shared(Rc::new(self.share_case(case, *outer)))
            }
        }
    }

    fn share_case(&mut self, mut case: Box<Case>, mut outer: Context) -> Case {
        if case.alternatives.len() > MAX_COPIED_ALTERNATIVES {
            let value = self.supply.fresh(Name::NONE);
            case.scrutinee = Expr::Var(value);
            let default = Some(Expr::Case(case));
            case = Box::new(Case {
                scrutinee: Expr::default(),
                binder: Some(value),
                alternatives: Vec::new(),
                default,
            });
        }
        let branching = case.alternatives.len() + usize::from(case.default.is_some()) > 1;
        if branching {
            outer = self.share(outer);
        }
        let own_binder = case.binder.filter(|&binder| !self.occurrences.is_dead(binder));
        let binder = own_binder.map(|binder| self.supply.fresh(binder.name));
        let mut jump_to = |this: &mut Self, fields: &mut Vec<Var>, body: Expr| {
            let (mut parameters, mut arguments) = (Vec::new(), vars(binder.as_slice()));
            let value = own_binder.map(|binder| this.supply.fresh(binder.name));
            parameters.extend(value.map(|var| Parameter { var, strict: true }));
            for field in fields {
                let own = std::mem::replace(field, this.supply.fresh(field.name));
                if !this.occurrences.is_dead(own) {
                    parameters.push(Parameter::lazy(own));
                    arguments.push(Expr::Var(*field));
                }
            }
            let context = if branching {
                outer.duplicate()
            } else {
                std::mem::replace(&mut outer, Context::Return)
            };
            this.note_strict(&parameters);
            let body = this.scoped(|this| {
                if let Some((binder, value)) = own_binder.zip(value) {
                    this.assume(binder, Binding::Atom(Expr::Var(value)));
                }
                this.tail(body, context)
            });
            let label = this.supply.fresh(Name::NONE);
            let kept = parameters.iter().copied().map(Some).collect();
            this.define_join(Join { label, parameters, body }, kept);
            Expr::Jump(label, arguments)
        };
        for Alternative { fields, body, .. } in &mut case.alternatives {
            *body = jump_to(self, fields, take(body));
        }
        case.default = case.default.take().map(|body| jump_to(self, &mut Vec::new(), body));
        case.binder = binder;
        *case
    }

    /// A copy of a shared case, with variables of its own.
    pub fn copy_case(&mut self, shared: &Case) -> Box<Case> {
        let mut case = Box::new(shared.clone());
        let binder = case.binder.map(|binder| (binder, self.supply.fresh(binder.name)));
        case.binder = binder.map(|(_, fresh)| fresh);
        let mut rename = |fields: &mut [Var], jump: &mut Expr| {
            let mut arguments = match jump {
                Expr::Jump(_, arguments) => arguments.iter_mut().peekable(),
                _ => [].iter_mut().peekable(),
            };
            if let Some((_, fresh)) = binder {
                arguments.next().into_iter().for_each(|argument| *argument = Expr::Var(fresh));
            }
            for field in fields {
                let argument = arguments.next_if(|argument| **argument == Expr::Var(*field));
                field.index = self
                    .fresh(if argument.is_some() { Occurrence::Once } else { Occurrence::Dead })
                    .index;
                argument.into_iter().for_each(|argument| *argument = Expr::Var(*field));
            }
        };
        case.alternatives
            .iter_mut()
            .for_each(|alternative| rename(&mut alternative.fields, &mut alternative.body));
        case.default.iter_mut().for_each(|default| rename(&mut [], default));
        case
    }

    /// The same context, with a shared case at its top replaced by a copy.
    pub fn own_case(&mut self, context: Context) -> Context {
        match context {
            Context::Shared(case) => {
                Context::Case(self.copy_case(&case), Box::new(Context::Return))
            }
            _ => context,
        }
    }

    /// Returns the context for the term in the join point's scope.
    pub fn bind_join(&mut self, mut join: Join, context: Context) -> Context {
        if self.occurrences.of(join.label) == Occurrence::Once {
            let label = join.label;
            *self.bindings.at(label) = Binding::MovedJoin(Box::new(join));
            return context;
        }
        let context = self.share(context);
        let needed =
            |parameter: &Parameter| parameter.strict || !self.occurrences.is_dead(parameter.var);
        let kept: Vec<_> =
            join.parameters.iter().map(|parameter| Some(*parameter).filter(needed)).collect();
        join.parameters = kept.iter().copied().flatten().collect();
        self.note_strict(&join.parameters);
        join.body = self.term(join.body, context.duplicate());
        self.define_join(join, kept);
        context
    }

    fn define_join(&mut self, join: Join, kept: Vec<Option<Parameter>>) {
        let label = join.label;
        *self.bindings.at(label) =
            if is_within(&join.body, 1) && kept.len() == join.parameters.len() {
                Binding::CopiedJoin(Rc::new(join))
            } else {
                self.floats.push(Float::Join(join));
                Binding::Label(kept)
            };
    }

    /// A join point's body has taken in the context already, unless it moves here.
    pub fn jump(&mut self, label: Var, mut arguments: Vec<Expr>, context: Context) -> Expr {
        match self.bindings.at(label) {
            Binding::MovedJoin(join) => {
                let (parameters, body) = (take(&mut join.parameters), take(&mut join.body));
                self.beta(parameters, body, arguments, context)
            }
            Binding::CopiedJoin(join) => {
                let code =
                    Expr::Join(vec![Join::clone(join)], Box::new(Expr::Jump(label, Vec::new())));
                let Expr::Join(mut joins, _) = self.copy(&code) else {
                    unreachable!("the join point is used")
                };
                let join = joins.remove(0);
                self.beta(join.parameters, join.body, arguments, Context::Return)
            }
            Binding::Label(kept) => {
                let mut kept = kept.clone();
                // A jump that comes from a copied join point has lost its unused arguments already.
                if arguments.len() < kept.len() {
                    kept.retain(Option::is_some);
                }
                if let Some((var, argument)) = self.strict_argument(
                    kept.iter().map(|kept| kept.is_some_and(|it| it.strict)),
                    &mut arguments,
                ) {
                    return self.evaluate_first(
                        var,
                        argument,
                        Expr::Jump(label, arguments),
                        Context::Return,
                    );
                }
                let arguments = arguments
                    .into_iter()
                    .zip(&kept)
                    .filter_map(|(argument, kept)| kept.and(Some(argument)));
                let arguments = self.arguments(arguments.collect());
                Expr::Jump(label, arguments)
            }
            _ => Expr::Jump(label, self.arguments(arguments)),
        }
    }

    /// Replaces by a fresh variable the first strict argument that is not an atom or a value.
    pub fn strict_argument(
        &mut self,
        strict: impl Iterator<Item = bool>,
        arguments: &mut [Expr],
    ) -> Option<(Var, Expr)> {
        let (argument, _) = arguments.iter_mut().zip(strict).find(|(argument, strict)| {
            *strict && self.atom(argument).is_none() && !self.is_value(argument)
        })?;
        let var =
            self.supply.fresh(if let Expr::Var(var) = argument { var.name } else { Name::NONE });
        Some((var, std::mem::replace(argument, Expr::Var(var))))
    }
}
