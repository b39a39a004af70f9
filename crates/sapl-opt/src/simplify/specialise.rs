//! Copies of a function for the way that it is called: with known functions among its arguments,
//! or with more arguments than it has parameters.
//!
//! ```text
//! map f xs = .. f y .. map f ys ..         map' k xs = .. k * y .. map' k ys ..
//! g k xs = map (\y -> k * y) xs            g k xs = map' k xs
//!
//! count n = .. (\s -> .. count (n - 1) s)  count' n s = .. count' (n - 1) s
//! ```
//!
//! The second kind makes loops out of monadic code. It loses no sharing, because calls with fewer
//! arguments still reach the original. A copy is remembered, so its recursive calls find it.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Expr, Function, Hint, Name, Parameter, Program};

use super::rewrite::{Binding, Rewriter};
use super::{Phase, Simplifier};
use crate::outline::{close_over, derive};
use crate::terms::{Supply, close, for_each_var_mut, global_call, size, vars};

/// Larger functions are not copied for a function argument.
const MAX_SIZE: u32 = 600;
/// Copies never take more parameters than this.
const MAX_PARAMETERS: usize = 24;

/// A known function argument: a global, and how many arguments it has been given.
type Known = Option<(DefinitionId, usize)>;

pub struct Specialisations {
    copies: FxHashMap<(DefinitionId, Vec<Known>), DefinitionId>,
    origins: FxHashMap<DefinitionId, Origin>,
    /// How much more code may be copied.
    budget: i64,
}

#[derive(Clone, Copy)]
struct Origin {
    /// The function that is not itself a copy.
    root: DefinitionId,
    /// The function whose call asked for the copy.
    caller: DefinitionId,
    /// Until the source is simplified, the copy only calls it.
    waiting_for: Option<DefinitionId>,
    /// The source is recursive. Inlining the copy would ask for the next, and unroll it for ever.
    recursive: bool,
}

impl Specialisations {
    pub fn new(program: &Program) -> Self {
        let functions = program.definitions.iter().filter_map(|definition| definition.function());
        let whole: i64 = functions.map(|function| i64::from(size(&function.body))).sum();
        Specialisations {
            copies: FxHashMap::default(),
            origins: FxHashMap::default(),
            budget: 30_000 + 2 * whole,
        }
    }

    fn root(&self, id: DefinitionId) -> DefinitionId {
        self.origins.get(&id).map_or(id, |origin| origin.root)
    }

    /// Whether `caller` is a copy of `root`, or was made on behalf of one. Another copy for it could
    /// be the first of endlessly many, as when a function passes itself ever longer continuations.
    fn descends_from(&self, caller: DefinitionId, root: DefinitionId) -> bool {
        let ancestors = std::iter::successors(Some(caller), |id| {
            self.origins.get(id).map(|origin| origin.caller)
        });
        ancestors.into_iter().any(|id| self.root(id) == root)
    }
}

impl Simplifier<'_> {
    pub(super) fn is_recursive(&mut self, id: DefinitionId) -> bool {
        self.state(id).breaks_cycle
            || self.specialisations.origins.get(&id).is_some_and(|origin| origin.recursive)
    }

    /// Puts the source's body into a copy that so far only calls it. Returns false if that must wait.
    pub(super) fn fill_in(&mut self, id: DefinitionId) -> bool {
        let Some(source) =
            self.specialisations.origins.get(&id).and_then(|origin| origin.waiting_for)
        else {
            return true;
        };
        if self.state(source).progress == super::Progress::Active || !self.demand(source) {
            return false;
        }
        // Simplifying the source may have led back here.
        if self
            .specialisations
            .origins
            .get_mut(&id)
            .and_then(|origin| origin.waiting_for.take())
            .is_none()
        {
            return true;
        }
        let Some(Function { parameters, mut body, variables, .. }) =
            self.program[source].function().cloned()
        else {
            return true;
        };
        self.specialisations.budget -= i64::from(self.summaries[source].size);
        for parameter in parameters.iter().rev().filter(|parameter| parameter.strict) {
            body = Expr::strict(None, Expr::Var(parameter.var), body);
        }
        let mut code =
            Expr::lambda(parameters.iter().map(|parameter| parameter.var).collect(), body);
        if let Some(copy) = self.program[id].function_mut()
            && let Expr::Apply(head, _) = &mut copy.body
        {
            for_each_var_mut(&mut code, &mut |var, _| var.index += copy.variables);
            copy.variables += variables;
            **head = code;
        }
        true
    }
}

impl Rewriter<'_, '_> {
    /// A call of `id`, or of a copy that suits these simplified arguments.
    pub fn specialised_call(&mut self, id: DefinitionId, mut arguments: Vec<Expr>) -> Expr {
        let (whole, copies) = (&*self.whole, &self.whole.specialisations);
        let (arity, summary) = (whole.program[id].arity(), &whole.summaries[id]);
        let allowed = (Phase::Fuse..Phase::Tidy).contains(&whole.phase)
            && whole.program[id]
                .function()
                .is_some_and(|it| it.hint != Hint::NoInline || arguments.len() > arity);
        let more_arguments = match arity {
            _ if arguments.len() <= arity => false,
            0 => summary.cheap_arity > 0,
            _ => summary.returns_function,
        };
        let called = |position: usize| {
            summary.parameters.get(position).is_some_and(|interest| interest.called)
        };
        let by_functions = whole.phase == Phase::Specialise
            && summary.size <= MAX_SIZE
            && (arguments.len() >= arity || !whole.prints_closures)
            && (0..arguments.len()).any(called);
        if !allowed || !(more_arguments || by_functions) {
            return Expr::Global(id).apply(arguments);
        }
        let affordable = copies.budget > 0;
        let may_be_new = affordable && !copies.descends_from(self.owner, copies.root(id));
        let called: Vec<bool> =
            (0..arguments.len()).map(|position| by_functions && called(position)).collect();
        let taken = match arity {
            0 => arguments.len().min(summary.cheap_arity),
            _ if more_arguments => arguments.len(),
            _ => arity,
        };
        let mut key = vec![None; taken];
        for ((known, argument), _) in
            key.iter_mut().zip(&mut arguments).zip(called).filter(|(_, called)| *called)
        {
            *known = self.known_function(argument, may_be_new);
        }
        let mut copy = None;
        if key.iter().any(Option::is_some) {
            copy = self.copy_for(id, &key, may_be_new);
        }
        if copy.is_none() && more_arguments {
            key.fill(None);
            copy = self.copy_for(id, &key, affordable);
        }
        let Some(copy) = copy else { return Expr::Global(id).apply(arguments) };
        let mut passed = Vec::new();
        for (position, argument) in arguments.into_iter().enumerate() {
            match (key.get(position).copied().flatten(), argument) {
                (None, argument) => passed.push(argument),
                (Some(_), Expr::Apply(_, captured)) => passed.extend(captured),
                (Some(_), _) => {}
            }
        }
        if parameter_count(&key) == 0 {
            passed.insert(0, Expr::int(0));
        }
        self.changed = true;
        Expr::Global(copy).apply(passed)
    }

    /// If `argument` is a known function, makes it a global applied to what it captures.
    fn known_function(&mut self, argument: &mut Expr, may_be_new: bool) -> Known {
        match argument {
            Expr::Var(var) => match self.binding(*var) {
                Binding::Partial(id, atoms) => *argument = Expr::Global(*id).apply(atoms.clone()),
                _ => return None,
            },
            Expr::Lambda(lambda) if may_be_new => {
                let (parameters, body) = (take(&mut lambda.parameters), take(&mut lambda.body));
                let (function, captured) = close_over(parameters, body, &mut self.supply);
                let name = format!("{}_lambda", self.whole.program.name(self.owner));
                let id = derive(self.whole.program, self.owner, &name, function);
                let origin =
                    Origin { root: id, caller: self.owner, waiting_for: None, recursive: false };
                self.whole.specialisations.origins.insert(id, origin);
                *argument = Expr::Global(id).apply(captured);
            }
            _ => {}
        }
        let (id, captured) = global_call(argument)?;
        let cheap = self.whole.summaries[id].cheap_arity.max(self.whole.program[id].arity());
        (captured.len() < cheap).then_some((id, captured.len()))
    }

    fn copy_for(
        &mut self,
        source: DefinitionId,
        key: &[Known],
        may_be_new: bool,
    ) -> Option<DefinitionId> {
        let recursive = self.whole.is_recursive(source);
        let Simplifier { program, specialisations, .. } = &mut *self.whole;
        let key = (source, key.to_vec());
        if let Some(&copy) = specialisations.copies.get(&key) {
            return Some(copy);
        }
        let count = parameter_count(&key.1);
        if !may_be_new || count > MAX_PARAMETERS {
            return None;
        }
        let mut supply = Supply(0);
        let (mut parameters, mut arguments) =
            (supply.anonymous(usize::from(count == 0)), Vec::new());
        let named = &program[source].function()?.parameters;
        for (position, known) in key.1.iter().enumerate() {
            let own =
                match known {
                    Some((_, captured)) => supply.anonymous(*captured),
                    None => vec![supply.fresh(
                        named.get(position).map_or(Name::NONE, |parameter| parameter.var.name),
                    )],
                };
            arguments.push(
                known.map_or_else(
                    || Expr::Var(own[0]),
                    |(id, _)| Expr::Global(id).apply(vars(&own)),
                ),
            );
            parameters.extend(own);
        }
        let function = close(
            parameters.into_iter().map(Parameter::lazy).collect(),
            Expr::Global(source).apply(arguments),
        );
        let hint = if program[source].function()?.hint == Hint::NoInline {
            Hint::NoInline
        } else {
            Hint::None
        };
        let name = program.name(source).to_owned();
        // A copy that takes in one of the program's own functions is shown as a part of that.
        let is_own = |id: &DefinitionId| {
            program[*id].origin == sapl_ir::Origin::User
                || program[*id].module == Name::NONE && program[*id].function().is_some()
        };
        let known = key.1.iter().flatten().map(|&(id, _)| id);
        let home = std::iter::once(source).chain(known).find(is_own).unwrap_or(source);
        let copy = derive(program, home, &name, Function { hint, ..function });
        let origin = Origin {
            root: specialisations.root(source),
            caller: self.owner,
            waiting_for: Some(source),
            recursive,
        };
        specialisations.origins.insert(copy, origin);
        specialisations.copies.insert(key, copy);
        specialisations.budget -= 10;
        Some(copy)
    }
}

fn parameter_count(key: &[Known]) -> usize {
    key.iter().map(|known| known.map_or(1, |(_, captured)| captured)).sum()
}
