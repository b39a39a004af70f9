//! Matches: choosing the branch when the value is known, and learning from it when it is not.

use std::mem::take;

use sapl_ir::{Alternative, Case, DefinitionId, Expr, Name, Operand, Parameter, Pattern, Var};

use super::context::Context;
use super::rewrite::{Binding, Rewriter};
use crate::effects;
use crate::terms::{is_within, vars};

impl Rewriter<'_, '_> {
    /// The constructor and fields of a simplified atom.
    pub fn constructor_of(&mut self, atom: &Expr) -> Option<(DefinitionId, Vec<Expr>)> {
        match *atom {
            Expr::Var(var) => match self.binding(var) {
                Binding::Constructor(id, fields) => Some((*id, fields.clone())),
                _ => None,
            },
            Expr::Global(id) => self.whole.constant_constructor(id),
            _ => None,
        }
    }

    /// Simplifies a match on a constructor whose fields are not simplified yet.
    pub fn match_constructor(
        &mut self,
        id: DefinitionId,
        mut fields: Vec<Expr>,
        case: Box<Case>,
        context: Context,
    ) -> Expr {
        let chosen = self.alternative_for(id, &case);
        if chosen.is_none() && case.default.is_none() {
            let fields = self.arguments(fields);
            return self.unknown_case(Expr::Global(id).apply(fields), case, context);
        }
        let Some(index) = chosen else {
            return self.take_default(Expr::Global(id).apply(fields), *case, context);
        };
        if let Some(binder) = case.binder.filter(|&binder| !self.occurrences.is_dead(binder)) {
            fields = self.arguments(fields).into_iter().map(|field| self.name(field)).collect();
            self.bind_simplified(binder, Expr::Global(id).apply(fields.clone()));
        }
        self.take_alternative(*case, index, fields, context)
    }

    fn alternative_for(&self, id: DefinitionId, case: &Case) -> Option<usize> {
        let program = &*self.whole.program;
        let shape = program[id].shape();
        case.alternatives.iter().position(
            |it| matches!(it.pattern, Pattern::Selector(other) if program[other].shape() == shape),
        )
    }

    fn take_alternative(
        &mut self,
        mut case: Case,
        index: usize,
        fields: Vec<Expr>,
        context: Context,
    ) -> Expr {
        let alternative = case.alternatives.swap_remove(index);
        self.beta(
            alternative.fields.into_iter().map(Parameter::lazy).collect(),
            alternative.body,
            fields,
            context,
        )
    }

    /// Takes the default for `value`, which needs no evaluating and is not simplified yet.
    pub fn take_default(&mut self, value: Expr, case: Case, context: Context) -> Expr {
        self.changed |= !case.alternatives.is_empty();
        if let Some(binder) = case.binder {
            self.bind(binder, value);
        }
        self.tail(case.default.unwrap_or_default(), context)
    }

    /// Simplifies a match on a simplified term that has no branches.
    pub fn case(&mut self, scrutinee: Expr, case: Box<Case>, context: Context) -> Expr {
        // The alternative that is certain, or `Some(None)` if the default is.
        let choice = if case.alternatives.is_empty() {
            self.is_evaluated(&scrutinee).then_some((None, Vec::new()))
        } else if let Expr::Literal(literal) = &scrutinee {
            let value = literal.as_int();
            let equal = |it: &Alternative| matches!(&it.pattern, Pattern::Literal(other) if other.as_int() == value);
            value.map(|_| (case.alternatives.iter().position(equal), Vec::new()))
        } else {
            self.constructor_of(&scrutinee)
                .map(|(id, fields)| (self.alternative_for(id, &case), fields))
        };
        match choice {
            Some((index, fields)) if index.is_some() || case.default.is_some() => {
                self.changed |= !case.alternatives.is_empty();
                if let Some(binder) = case.binder {
                    self.bind_simplified(binder, scrutinee);
                }
                match index {
                    Some(index) => self.take_alternative(*case, index, fields, context),
                    None => self.tail(case.default.unwrap_or_default(), context),
                }
            }
            _ if self.is_needless(&scrutinee, &case) => {
                self.tail(case.default.unwrap_or_default(), context)
            }
            _ => self.unknown_case(scrutinee, case, context),
        }
    }

    /// Whether the case only computes a primitive whose result nobody uses.
    fn is_needless(&self, scrutinee: &Expr, case: &Case) -> bool {
        matches!(scrutinee, Expr::Primitive(primitive, _) if effects::may_be_dropped(*primitive))
            && case.alternatives.is_empty()
            && case.binder.is_none()
            && self.typed()
    }

    fn unknown_case(&mut self, scrutinee: Expr, mut case: Box<Case>, mut context: Context) -> Expr {
        let diverges =
            |this: &Self, body: &Expr| this.whole.summaries.diverges(this.whole.program, body);
        let bodies =
            case.alternatives.iter().map(|alternative| &alternative.body).chain(&case.default);
        let branching = !matches!(context, Context::Return)
            && case.alternatives.len() + usize::from(case.default.is_some()) > 1;
        let returning: Vec<bool> =
            if branching { bodies.map(|body| !diverges(self, body)).collect() } else { Vec::new() };
        let shared = returning.iter().filter(|&&returns| returns).count() > 1;
        if shared {
            context = self.share(context);
        }
        let mut returning = returning.into_iter();
        let mut next_context = || match returning.next() {
            Some(false) => Context::Return,
            _ if shared => context.duplicate(),
            _ => std::mem::replace(&mut context, Context::Return),
        };
        let subject = self.name_the_value(&scrutinee, &mut case);
        let unevaluated = if let Expr::Var(var) = scrutinee {
            subject.filter(|&subject| subject != var).map(|subject| (var, subject))
        } else {
            None
        };
        let mut branch = |this: &mut Self, body: Expr, fact: Option<Binding>| {
            this.scoped(|this| {
                if let Some((var, value)) = unevaluated {
                    this.assume(var, Binding::Atom(Expr::Var(value)));
                }
                match (&fact, subject) {
                    (Some(Binding::Atom(result)), _) => {
                        this.assume_result(&scrutinee, result.clone())
                    }
                    (_, Some(subject)) => this.assume_result(&scrutinee, Expr::Var(subject)),
                    _ => {}
                }
                if let Some((subject, fact)) = subject.zip(fact) {
                    this.assume(subject, fact);
                }
                this.tail(body, next_context())
            })
        };
        for Alternative { pattern, fields, body } in &mut case.alternatives {
            let fact = match pattern {
                Pattern::Selector(id) if fields.is_empty() && self.typed() => {
                    Some(Binding::Atom(Expr::Global(*id)))
                }
                Pattern::Selector(id) => Some(Binding::Constructor(*id, vars(fields))),
                Pattern::Literal(literal) => Some(Binding::Atom(Expr::Literal(literal.clone()))),
                Pattern::Values => {
                    if matches!(scrutinee, Expr::Primitive(primitive, _) if primitive.signature().result != Operand::Lazy)
                    {
                        fields
                            .iter()
                            .for_each(|&field| *self.bindings.at(field) = Binding::Evaluated);
                    }
                    None
                }
            };
            *body = branch(self, take(body), fact);
        }
        case.default = case.default.take().map(|body| branch(self, body, None));
        case.scrutinee = scrutinee;
        if self.typed()
            && let [first, second] = &case.alternatives[..]
            && first.fields.is_empty()
            && second.fields.is_empty()
            && case.default.is_none()
            && is_within(&first.body, 1)
            && first.body == second.body
        {
            case.default = take(&mut case.alternatives).pop().map(|alternative| alternative.body);
            self.changed = true;
        }
        if self.is_identity(&case) { case.scrutinee } else { Expr::Case(case) }
    }

    /// The variable that holds the scrutinee's value in the branches.
    fn name_the_value(&mut self, scrutinee: &Expr, case: &mut Case) -> Option<Var> {
        if case.unpacks() {
            return None;
        }
        let (name, fact) = match scrutinee {
            &Expr::Var(var) if self.is_evaluated(scrutinee) => {
                if let Some(binder) = case.binder.take() {
                    *self.bindings.at(binder) = Binding::Atom(Expr::Var(var));
                }
                return Some(var);
            }
            Expr::Var(var) => (var.name, Binding::Evaluated),
            _ if case.binder.is_none() => return None,
            Expr::Primitive(primitive, operands) => {
                (Name::NONE, Binding::Result(*primitive, operands.clone()))
            }
            _ => (Name::NONE, Binding::Evaluated),
        };
        let binder = *case.binder.get_or_insert_with(|| self.supply.fresh(name));
        *self.bindings.at(binder) = fact;
        Some(binder)
    }

    /// Whether every branch gives back just what was matched.
    fn is_identity(&self, case: &Case) -> bool {
        let is_subject = |body: &Expr| matches!(*body, Expr::Var(var) if case.binder == Some(var));
        let same = |alternative: &Alternative| match (&alternative.pattern, &alternative.body) {
            (Pattern::Values, Expr::Values(components)) => {
                components.len() == alternative.fields.len()
                    && components
                        .iter()
                        .zip(&alternative.fields)
                        .all(|(component, &field)| *component == Expr::Var(field))
            }
            (Pattern::Selector(id), Expr::Global(result)) => {
                id == result
                    && alternative.fields.is_empty()
                    && self.whole.program.typing == sapl_ir::Typing::Parametric
            }
            _ => false,
        };
        case.alternatives.iter().all(same) && case.default.iter().all(is_subject)
    }
}
