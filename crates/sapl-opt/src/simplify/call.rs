//! Calls of globals, and the decision to inline them.

use sapl_ir::{Body, DefinitionId, Expr, Hint, Shape};

use super::context::Context;
use super::evaluate::evaluate;
use super::rewrite::{Binding, Rewriter};
use super::summary::Interest;
use super::{Phase, Simplifier};
use crate::outline::{close_over, derive};
use crate::terms::{for_each_var_mut, global_call, vars};

// A function is inlined if its size is within the sum of the allowances that apply.
const ALLOWANCE: u32 = 10;
const FOR_A_KNOWN_FUNCTION: u32 = 50;
const FOR_A_KNOWN_VALUE: u32 = 16;
const FOR_A_MATCHED_RESULT: u32 = 16;
const FOR_AN_APPLIED_RESULT: u32 = 24;
pub const FOR_THE_ONLY_CALL: u32 = 100;
const FOR_A_HINT: u32 = 400;

/// What can be seen of an argument before it is simplified.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Glimpse {
    Nothing,
    Data,
    Function,
}

impl Rewriter<'_, '_> {
    pub fn global(&mut self, id: DefinitionId, context: Context) -> Expr {
        if let Some(shape) = self.whole.program[id].shape() {
            return self.selector(id, shape, context);
        }
        let finished = self.whole.demand(id);
        if let Some(atom) = self.whole.alias(id) {
            return self.tail(atom, context);
        }
        let (mut arguments, context) = context.into_call();
        if arguments.is_empty() {
            return self.rebuild(Expr::Global(id), context);
        }
        if self.whole.caches.is_some_and(|caches| caches.through == id) {
            return self.cached(id, arguments, context);
        }
        if let Some(twin) = self.whole.opened(id, arguments.len()) {
            return self.global(twin, context.applied_to(arguments));
        }
        let saturated = arguments.len() >= self.whole.program[id].arity();
        let fusible = self.whole.phase <= Phase::Fuse && self.whole.fusion.concerns(id);
        if finished && !fusible && self.should_inline(id, &arguments, &context) {
            return self.inline(id, arguments, context);
        }
        if saturated && self.whole.summaries[id].diverges {
            return self.cold_call(id, arguments);
        }
        if saturated
            && let Some(function) = self.whole.program[id].function()
            && function.parameters.iter().any(|it| it.strict)
        {
            let strict: Vec<bool> =
                function.parameters.iter().map(|parameter| parameter.strict).collect();
            if let Some((var, argument)) = self.strict_argument(strict.into_iter(), &mut arguments)
            {
                return self.evaluate_first(
                    var,
                    argument,
                    Expr::Global(id).apply(arguments),
                    context,
                );
            }
        }
        let arguments = self.arguments(arguments);
        if let Some(value) = evaluate(self.whole.program, id, &arguments) {
            self.changed = true;
            return self.rebuild(value, context);
        }
        if !saturated && self.whole.phase == Phase::Specialise && self.holds_a_link(id, &arguments)
        {
            let function = self.saturate(id, arguments);
            return self.rebuild(function, context);
        }
        let call = if fusible || self.cold {
            Expr::Global(id).apply(arguments)
        } else {
            self.specialised_call(id, arguments)
        };
        self.rebuild(call, context)
    }

    /// `through cache term`, which means `term`. The cache goes if nothing else can read it, if the
    /// term needs no work, or if the term is a function, whose calls gain more from seeing it.
    fn cached(
        &mut self,
        through: DefinitionId,
        mut arguments: Vec<Expr>,
        context: Context,
    ) -> Expr {
        let is_private = match arguments[0] {
            Expr::Var(var) => matches!(self.binding(var), Binding::Moved(_) | Binding::Copied(_)),
            ref cache => !cache.is_atom(),
        };
        if is_private || arguments.len() > 2 {
            self.changed = true;
            let context = context.applied_to(arguments.split_off(2));
            return self.tail(arguments.swap_remove(1), context);
        }
        // No binding may float out of the term, for its work is what the cache shares.
        let term = self.nested(arguments.swap_remove(1));
        if term.is_atom() {
            self.changed = true;
            return self.rebuild(term, context);
        }
        let cache = self.lazy(arguments.swap_remove(0));
        self.rebuild(Expr::Global(through).apply(vec![cache, term]), context)
    }

    /// Whether a partial application would remember a function that is cheap to make again, such as
    /// the rest of a loop's action.
    fn holds_a_link(&self, id: DefinitionId, arguments: &[Expr]) -> bool {
        let Simplifier { program, summaries, prints_closures, .. } = &*self.whole;
        let is_link = |(argument, interest): (&Expr, &Interest)| {
            interest.called
                && !argument.is_atom()
                && !self.is_value(argument)
                && summaries.is_cheap_function(program, argument)
        };
        !prints_closures && arguments.iter().zip(&summaries[id].parameters).any(is_link)
    }

    /// A partial application as a lambda, into which the next pass can move its arguments.
    fn saturate(&mut self, id: DefinitionId, arguments: Vec<Expr>) -> Expr {
        self.changed = true;
        let missing = self.supply.anonymous(self.whole.program[id].arity() - arguments.len());
        let mut atoms: Vec<_> = arguments.into_iter().map(|argument| self.name(argument)).collect();
        atoms.extend(vars(&missing));
        Expr::lambda(missing, Expr::Global(id).apply(atoms))
    }

    fn selector(&mut self, id: DefinitionId, shape: Shape, context: Context) -> Expr {
        let (mut arguments, context) = context.into_call();
        let (fields, all) = (shape.fields as usize, (shape.fields + shape.alternatives) as usize);
        if arguments.len() >= all {
            let context = context.applied_to(arguments.split_off(all));
            let chosen = arguments.swap_remove(fields + shape.tag as usize);
            arguments.truncate(fields);
            self.changed = true;
            return self.tail(chosen, context.applied_to(arguments));
        }
        match self.own_case(context) {
            Context::Case(case, outer) if arguments.len() == fields => {
                self.match_constructor(id, arguments, case, *outer)
            }
            context => {
                let arguments = self.arguments(arguments);
                self.rebuild(Expr::Global(id).apply(arguments), context)
            }
        }
    }

    fn should_inline(&mut self, id: DefinitionId, arguments: &[Expr], context: &Context) -> bool {
        let breaks_cycle = self.whole.is_recursive(id);
        let Some(function) = self.whole.program[id].function() else { return false };
        let (arity, summary) = (function.parameters.len(), &self.whole.summaries[id]);
        if breaks_cycle || arity == 0 || function.hint == Hint::NoInline {
            return false;
        }
        let saturated = arguments.len() >= arity;
        let is_tiny = saturated && summary.size <= 2 + arity as u32;
        if self.whole.phase == Phase::Gentle && (summary.runs || !(summary.straight || is_tiny)) {
            return false;
        }
        if is_tiny {
            return self.fuel > -1000;
        }
        if self.cold || summary.diverges || self.fuel < i64::from(summary.size) {
            return false;
        }
        if saturated && function.hint == Hint::Inline && summary.size <= FOR_A_HINT {
            return true;
        }
        let (mut allowance, mut known_function) = (ALLOWANCE + arity as u32, false);
        for (argument, interest) in arguments.iter().zip(&summary.parameters) {
            match self.glimpse(argument) {
                Glimpse::Function if interest.called => {
                    allowance += FOR_A_KNOWN_FUNCTION;
                    known_function = true;
                }
                Glimpse::Data if interest.matched => allowance += FOR_A_KNOWN_VALUE,
                _ => {}
            }
        }
        if !saturated {
            // The call becomes a lambda. From the specialising phase on, it becomes a copy instead.
            let allowed = self.whole.phase < Phase::Specialise && !self.whole.prints_closures;
            return allowed
                && known_function
                && summary.size <= allowance
                && function.parameters.iter().all(|it| !it.strict);
        }
        if arguments.len() > arity && summary.returns_function {
            allowance += FOR_AN_APPLIED_RESULT;
        } else if context.matches() && summary.returns_constructor {
            allowance += FOR_A_MATCHED_RESULT;
        }
        if self.whole.is_mentioned_once(id) {
            allowance += FOR_THE_ONLY_CALL;
        }
        summary.size <= allowance
    }

    fn glimpse(&self, argument: &Expr) -> Glimpse {
        match argument {
            Expr::Literal(_) => Glimpse::Data,
            Expr::Lambda(_) => Glimpse::Function,
            Expr::Let(_, _, body) | Expr::LetRec(_, body) => self.glimpse(body),
            &Expr::Var(var) => match self.binding(var) {
                Binding::Atom(expr) | Binding::Moved(expr) => self.glimpse(expr),
                Binding::Copied(expr) => self.glimpse(expr),
                Binding::Constructor(..) => Glimpse::Data,
                Binding::Function(_) | Binding::Partial(..) => Glimpse::Function,
                _ => Glimpse::Nothing,
            },
            _ => match global_call(argument) {
                Some((id, arguments)) => {
                    let (definition, summary) =
                        (&self.whole.program[id], &self.whole.summaries[id]);
                    if arguments.len() < definition.arity() || summary.returns_function {
                        Glimpse::Function
                    } else if definition.shape().is_some()
                        || (arguments.is_empty() && summary.returns_constructor)
                    {
                        Glimpse::Data
                    } else {
                        Glimpse::Nothing
                    }
                }
                None => Glimpse::Nothing,
            },
        }
    }

    fn inline(&mut self, id: DefinitionId, arguments: Vec<Expr>, context: Context) -> Expr {
        let Body::Function(function) = &self.whole.program[id].body else {
            unreachable!("only functions are inlined")
        };
        let (mut parameters, mut body) = (function.parameters.clone(), function.body.clone());
        let (base, summary) = (self.supply.0, &self.whole.summaries[id]);
        self.supply.0 += function.variables;
        self.fuel -= 1 + i64::from(summary.size.saturating_sub(arguments.len() as u32));
        self.occurrences.set_all(base, &summary.occurrences);
        parameters.iter_mut().for_each(|parameter| parameter.var.index += base);
        for_each_var_mut(&mut body, &mut |var, _| var.index += base);
        self.beta(parameters, body, arguments, context)
    }

    /// A call that never returns. It moves out of line with its arguments, so that it adds
    /// nothing to the size of the code around it.
    fn cold_call(&mut self, id: DefinitionId, arguments: Vec<Expr>) -> Expr {
        let was_cold = std::mem::replace(&mut self.cold, true);
        let call = self.scoped(|this| Expr::Global(id).apply(this.arguments(arguments)));
        self.cold = was_cold;
        if self.hint == Hint::NoInline
            || global_call(&call).is_some_and(|(_, arguments)| arguments.iter().all(Expr::is_atom))
        {
            return call;
        }
        let (mut function, arguments) = close_over(Vec::new(), call, &mut self.supply);
        function.hint = Hint::NoInline;
        let name = format!("{}_fails", self.whole.program.name(self.owner));
        let outlined = derive(self.whole.program, self.owner, &name, function);
        self.whole.demand(outlined);
        Expr::Global(outlined).apply(arguments)
    }
}
