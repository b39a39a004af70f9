//! Removes overloading by making a copy of each function for each set of dictionaries that it is
//! given (Jones, "Dictionary-free overloading by partial evaluation", 1994).
//!
//! ```text
//! double num x = (+) num x x           double x = addInt x x
//! main = double numInt 21              main = double 21
//! ```
//!
//! A *known* dictionary is a constant with [`Hint::Dictionary`]. An instance applied to known
//! dictionaries is copied like any function, which makes another known dictionary. Polymorphic
//! recursion would go on for ever, so past a depth dictionaries are passed at run time, as they are
//! when they come out of an existential.

use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::{
    Body, Definition, DefinitionId, Expr, Function, Hint, Name, Origin, Parameter, Program, Var,
};

use crate::terms::{Supply, absorb_lambdas, eta_expand, global_call, is_within, refresh};

/// How deeply instances may nest in a known dictionary: `Show [Maybe Int]` has depth 2.
const MAX_DEPTH: u32 = 12;
/// A field that is larger than this is taken to be a method.
const MAX_SUPERCLASS_NODES: u32 = 32;
/// How many copies may be made, beyond a share for each definition of the program.
const BASE_BUDGET: usize = 4000;
const BUDGET_PER_DEFINITION: usize = 6;

/// The argument positions that hold known dictionaries.
type Dictionaries = Vec<(usize, DefinitionId)>;

/// Rewrites everything that `roots` reach.
pub fn resolve(program: &mut Program, roots: &[DefinitionId]) {
    for definition in &mut program.definitions {
        definition.function_mut().map(absorb_lambdas);
    }
    let budget = BASE_BUDGET + BUDGET_PER_DEFINITION * program.definitions.len();
    let mut tables = Tables::default();
    for id in program.ids() {
        if let Some(instance) =
            program[id].function().filter(|function| function.hint == Hint::Dictionary)
        {
            tables.members.insert(id);
            instance.body.for_each_global(&mut |&member| _ = tables.members.insert(member));
        }
    }
    let mut resolver = Resolver { program, budget, tables };
    let mut done = Vec::new();
    let mut pending = roots.to_vec();
    while let Some(id) = pending.pop() {
        done.resize(resolver.program.definitions.len(), false);
        if std::mem::replace(&mut done[id.index()], true) {
            continue;
        }
        // The definition stays whole meanwhile: it may be copied for one of its own calls.
        let Some(mut function) = resolver.program[id].function().cloned() else { continue };
        let mut scope = Scope::new(function.variables);
        resolver.rewrite(&mut function.body, &mut scope);
        function.variables = scope.supply.0;
        absorb_lambdas(&mut function);
        function.body.for_each_global(&mut |&next| pending.push(next));
        resolver.program[id].body = Body::Function(function);
    }
}

struct Resolver<'a> {
    program: &'a mut Program,
    budget: usize,
    tables: Tables,
}

#[derive(Default)]
struct Tables {
    copies: FxHashMap<(DefinitionId, Dictionaries), DefinitionId>,
    depths: FxHashMap<DefinitionId, u32>,
    /// Instances, and the definitions that their fields call.
    members: FxHashSet<DefinitionId>,
    /// The copies that take an ignored argument in place of their dictionaries. An overloaded list
    /// is made anew at each use; as a constant it would be kept from the first use to the last.
    unshared: FxHashSet<DefinitionId>,
    /// The fields of known dictionaries: `None` if unknown, or while being worked out.
    fields: FxHashMap<(DefinitionId, usize), Option<Expr>>,
}

/// What is known of one function's variables.
struct Scope {
    supply: Supply,
    dictionaries: FxHashMap<u32, DefinitionId>,
    functions: FxHashMap<u32, LocalFunction>,
}

#[derive(Default)]
struct LocalFunction {
    arity: usize,
    /// The copies that calls have asked for.
    copies: Vec<(Dictionaries, Var)>,
    used_as_it_is: bool,
}

impl Scope {
    fn new(variables: u32) -> Scope {
        Scope {
            supply: Supply(variables),
            dictionaries: FxHashMap::default(),
            functions: FxHashMap::default(),
        }
    }
}

impl Resolver<'_> {
    fn known(&self, expr: &Expr) -> Option<DefinitionId> {
        let &Expr::Global(id) = expr else { return None };
        let function = self.program[id].function()?;
        (function.hint == Hint::Dictionary && function.parameters.is_empty()).then_some(id)
    }

    fn rewrite(&mut self, expr: &mut Expr, scope: &mut Scope) {
        match expr {
            Expr::Var(var) => {
                if let Some(&dictionary) = scope.dictionaries.get(&var.index) {
                    *expr = Expr::Global(dictionary);
                } else if let Some(local) = scope.functions.get_mut(&var.index) {
                    local.used_as_it_is = true;
                }
            }
            Expr::Apply(head, arguments) => {
                arguments.iter_mut().for_each(|argument| self.rewrite(argument, scope));
                *expr = self.call(take(head), take(arguments), scope);
            }
            Expr::Let(var, value, body) if !matches!(**value, Expr::Lambda(_)) => {
                self.rewrite(value, scope);
                if let Some(dictionary) = self.known(value) {
                    scope.dictionaries.insert(var.index, dictionary);
                    *expr = take(body);
                    self.rewrite(expr, scope);
                } else {
                    self.rewrite(body, scope);
                }
            }
            Expr::Let(var, value, body) => {
                let bindings = self.group(vec![(*var, take(value))], body, scope);
                *expr = bindings
                    .into_iter()
                    .rfold(take(&mut **body), |body, (var, value)| Expr::let_in(var, value, body));
            }
            Expr::LetRec(bindings, body) => {
                *bindings = self.group(take(bindings), body, scope);
                if bindings.is_empty() {
                    *expr = take(body);
                }
            }
            _ => expr.for_each_child_mut(|child| self.rewrite(child, scope)),
        }
    }

    /// Rewrites `body`, and returns the bindings that it then needs.
    fn group(
        &mut self,
        group: Vec<(Var, Expr)>,
        body: &mut Expr,
        scope: &mut Scope,
    ) -> Vec<(Var, Expr)> {
        for (var, value) in &group {
            let arity = if let Expr::Lambda(lambda) = value { lambda.parameters.len() } else { 0 };
            scope.functions.insert(var.index, LocalFunction { arity, ..LocalFunction::default() });
        }
        self.rewrite(body, scope);
        let mut needed = Vec::new();
        let mut served = vec![(0, false); group.len()];
        let mut group = group;
        let alone = group.len() == 1;
        loop {
            let before = needed.len();
            for ((var, value), (copies, plain)) in group.iter_mut().zip(&mut served) {
                while let Some((dictionaries, name)) =
                    scope.functions[&var.index].copies.get(*copies).cloned()
                {
                    *copies += 1;
                    let mut copy = refresh(value, &mut scope.supply);
                    if let Expr::Lambda(mut lambda) = copy {
                        for &(position, dictionary) in dictionaries.iter().rev() {
                            scope
                                .dictionaries
                                .insert(lambda.parameters.remove(position).index, dictionary);
                        }
                        copy = Expr::lambda(lambda.parameters, lambda.body);
                    }
                    self.rewrite(&mut copy, scope);
                    needed.push((name, copy));
                }
                if let Some(local) = scope.functions.get_mut(&var.index)
                    && local.used_as_it_is
                    && !std::mem::replace(plain, true)
                {
                    // Its body is about to be used up, so no more copies can be made of it.
                    local.arity = 0;
                    let mut value = take(value);
                    self.rewrite(&mut value, scope);
                    needed.push((*var, value));
                }
            }
            if needed.len() == before || (alone && served[0].1) {
                return needed;
            }
        }
    }

    fn call(&mut self, mut head: Expr, mut arguments: Vec<Expr>, scope: &mut Scope) -> Expr {
        if let Expr::Var(var) = head
            && let Some(local) = scope.functions.get_mut(&var.index)
        {
            let dictionaries = self.dictionaries(&arguments[..local.arity.min(arguments.len())]);
            if !dictionaries.is_empty() && self.budget > 0 {
                remove(&mut arguments, &dictionaries);
                let made = local.copies.iter().find(|(other, _)| *other == dictionaries);
                let copy = made.map(|&(_, copy)| copy).unwrap_or_else(|| {
                    self.budget -= 1;
                    let copy = scope.supply.fresh(var.name);
                    local.copies.push((dictionaries, copy));
                    copy
                });
                return Expr::Var(copy).apply(arguments);
            }
        }
        if let Expr::Lambda(lambda) = &mut head {
            let dictionaries =
                self.dictionaries(&arguments[..lambda.parameters.len().min(arguments.len())]);
            for &(position, dictionary) in dictionaries.iter().rev() {
                scope.dictionaries.insert(lambda.parameters.remove(position).index, dictionary);
            }
            remove(&mut arguments, &dictionaries);
            if lambda.parameters.is_empty() {
                head = take(&mut lambda.body);
            }
        }
        self.rewrite(&mut head, scope);
        self.global_call(head.apply(arguments))
    }

    /// Resolves a call whose parts are rewritten already.
    fn global_call(&mut self, call: Expr) -> Expr {
        let Expr::Apply(head, mut arguments) = call else { return call };
        let Expr::Global(id) = *head else { return Expr::Apply(head, arguments) };
        let Some(function) = self.program[id].function() else {
            return Expr::Apply(head, arguments);
        };
        let (arity, instance) = (function.parameters.len(), function.hint == Hint::Dictionary);
        if let Some(dictionary) = self.known(&arguments[0])
            && let Some(index) = selected_field(function)
            && let Some(field) = self.field(dictionary, index)
        {
            arguments.remove(0);
            return self.global_call(field.apply(arguments));
        }
        let beyond = arguments
            .iter()
            .skip(arity)
            .take_while(|argument| self.known(argument).is_some())
            .count();
        let dictionaries = self.dictionaries(&arguments[..(arity + beyond).min(arguments.len())]);
        if dictionaries.is_empty() || (instance && dictionaries.len() < arity) {
            return Expr::Apply(head, arguments);
        }
        match self.copy(id, &dictionaries, beyond) {
            Some(copy) => {
                remove(&mut arguments, &dictionaries);
                if self.tables.unshared.contains(&copy) {
                    arguments.insert(0, Expr::int(0));
                }
                Expr::Global(copy).apply(arguments)
            }
            None => Expr::Apply(head, arguments),
        }
    }

    fn dictionaries(&self, arguments: &[Expr]) -> Dictionaries {
        arguments
            .iter()
            .enumerate()
            .filter_map(|(position, argument)| Some((position, self.known(argument)?)))
            .collect()
    }

    /// The copy of `id` for these dictionaries, of which `beyond` come after its parameters.
    fn copy(
        &mut self,
        id: DefinitionId,
        dictionaries: &Dictionaries,
        beyond: usize,
    ) -> Option<DefinitionId> {
        let key = (id, dictionaries.clone());
        if let Some(&copy) = self.tables.copies.get(&key) {
            return Some(copy);
        }
        let depths =
            dictionaries.iter().filter_map(|(_, dictionary)| self.tables.depths.get(dictionary));
        let depth = 1 + depths.max().unwrap_or(&0);
        if depth > MAX_DEPTH {
            return None;
        }
        self.budget = self.budget.checked_sub(1)?;
        let mut function = self.program[id].function()?.clone();
        eta_expand(&mut function, beyond);
        for &(position, dictionary) in dictionaries.iter().rev() {
            let parameter = function.parameters.remove(position);
            function.body = Expr::let_in(parameter.var, Expr::Global(dictionary), function.body);
        }
        let Definition { name, module, origin, place, .. } = self.program[id];
        let unshared = function.parameters.is_empty()
            && origin == Origin::User
            && !self.tables.members.contains(&id);
        if unshared {
            let ignored = function.fresh(Name::NONE);
            function.parameters.push(Parameter::lazy(ignored));
        }
        let copy = self.program.push(Definition {
            name,
            module,
            origin,
            place,
            body: Body::Function(function),
        });
        self.tables.unshared.extend(unshared.then_some(copy));
        self.tables.depths.insert(copy, depth);
        self.tables.copies.insert(key, copy);
        Some(copy)
    }

    /// The known dictionary that a field stands for, if it is a superclass's.
    fn superclass(&mut self, field: &Expr) -> Option<Expr> {
        let &Expr::Global(id) = field else { return None };
        let constant = |function: &&Function| {
            function.parameters.is_empty() && function.hint != Hint::Dictionary
        };
        let function = self.program[id]
            .function()
            .filter(constant)
            .filter(|it| is_within(&it.body, MAX_SUPERCLASS_NODES))?;
        let (mut body, mut scope) = (function.body.clone(), Scope::new(function.variables));
        self.rewrite(&mut body, &mut scope);
        self.known(&body).map(Expr::Global)
    }

    fn field(&mut self, dictionary: DefinitionId, index: usize) -> Option<Expr> {
        if let Some(field) = self.tables.fields.get(&(dictionary, index)) {
            return field.clone();
        }
        self.tables.fields.insert((dictionary, index), None);
        let function = self.program[dictionary].function()?;
        let mut scope = Scope::new(function.variables);
        let mut lets = Vec::new();
        let mut body = &function.body;
        while let Expr::Let(var, value, rest) = body {
            lets.push((*var, (**value).clone()));
            body = rest;
        }
        // The body is the class's constructor or, for a newtype, another instance.
        let (head, fields) = global_call(body)?;
        let own = self.program[head].shape().is_some();
        let part = if own { fields.get(index)? } else { body }.clone();
        let mut part =
            lets.into_iter().rfold(part, |body, (var, value)| Expr::let_in(var, value, body));
        self.rewrite(&mut part, &mut scope);
        let field = match own {
            true => is_closed_call(&part).then(|| self.superclass(&part).unwrap_or(part)),
            false => self.known(&part).and_then(|other| self.field(other, index)),
        };
        self.tables.fields.insert((dictionary, index), field.clone());
        field
    }
}

fn remove(arguments: &mut Vec<Expr>, dictionaries: &Dictionaries) {
    for &(position, _) in dictionaries.iter().rev() {
        arguments.remove(position);
    }
}

fn is_closed_call(expr: &Expr) -> bool {
    global_call(expr).is_some_and(|(_, arguments)| arguments.iter().all(is_closed_call))
}

/// The field that a function of the form `f d = case d of C .. x .. -> x` selects.
fn selected_field(function: &Function) -> Option<usize> {
    let (Expr::Case(case), [parameter]) = (&function.body, &function.parameters[..]) else {
        return None;
    };
    let [alternative] = &case.alternatives[..] else { return None };
    let Expr::Var(result) = alternative.body else { return None };
    (case.scrutinee == Expr::Var(parameter.var)).then_some(())?;
    alternative.fields.iter().position(|&field| field == result)
}
