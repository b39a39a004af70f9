//! Shares a slow call that one function makes twice with equal arguments.
//!
//! ```text
//! let !m = largest xs in if (x > m) x (largest xs)        let !m = largest xs in if (x > m) x m
//! ```
//!
//! That is for numbers and truth values, and for a result of which all calls but one take only those.
//! Anything else may be a long list, which the variable would keep alive from the first use to the
//! second, so the calls go through a cache instead.
//!
//! A first walk gives equal terms equal numbers. A second rewrites the calls that it has found, which
//! it knows by the order in which the two walks meet them.

use std::mem::take;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use sapl_ir::{Case, DefinitionId, Expr, Literal, Name, Operand, Pattern, Primitive, Program, Var};

use super::cost::{Costs, Locals, Outcome, SLOW, is_flat_kind};
use super::{Caches, Position};
use crate::outline::Outliner;
use crate::terms::{Supply, VarMap, global_call};

/// How deep in a term of operations an operand is looked for.
const MAX_OPERAND_DEPTH: u32 = 4;

pub fn share_repeats(program: &mut Program, costs: &Costs, live: &[DefinitionId]) {
    Outliner::bodies(program, live, |outliner, body| {
        let mut finder = Finder {
            program: outliner.program,
            costs,
            supply: &mut outliner.supply,
            terms: IndexSet::default(),
            numbers: VarMap::default(),
            used: VarMap::default(),
            flat: FxHashSet::default(),
            named: FxHashMap::default(),
            calls: IndexMap::default(),
            lambdas: vec![0],
            is_lazy: false,
            next: 0,
        };
        if !costs.summaries[outliner.owner].diverges
            && finder.calls_twice(body, &mut FxHashSet::default())
        {
            finder.number(body, Position::Tail, false);
            finder.plan().rewrite(body);
        }
    });
}

/// Terms with the same number have the same value, within one entry of the lambda around them.
type Number = usize;
/// The number of every term that may differ between two evaluations.
const PERFORMS: Number = usize::MAX;

#[derive(PartialEq, Eq, Hash)]
enum Term {
    /// Equal to nothing else.
    Unique(usize),
    Variable(Var),
    /// By the depth of its lambda and its position, so that equal lambdas get equal numbers.
    Parameter(usize, usize),
    Global(DefinitionId),
    Literal(Literal),
    Apply(Vec<Number>),
    Primitive(Primitive, Vec<Number>),
    Field(Number, Pattern, usize),
    Case(Vec<Pattern>, Vec<Number>),
    /// Its depth, the number of its parameters, and its body.
    Lambda(usize, usize, Number),
}

struct Call {
    /// Its place in the walk.
    order: usize,
    /// A variable in scope that holds an equal call.
    earlier: Option<Var>,
    is_field: bool,
    /// Whether it is in a suspension, so that no variable can name it for another call.
    is_lazy: bool,
    /// If it is matched against patterns, what the branches use of it.
    taken: Option<Vec<Number>>,
}

struct Finder<'a> {
    program: &'a Program,
    costs: &'a Costs<'a>,
    supply: &'a mut Supply,
    terms: IndexSet<Term, FxBuildHasher>,
    numbers: VarMap<Option<Number>>,
    used: VarMap<bool>,
    /// What is used as a number or a truth value.
    flat: FxHashSet<Number>,
    /// The calls that variables in scope hold, by lambda and number, and whether they are evaluated.
    named: FxHashMap<(usize, Number), (Var, bool)>,
    calls: IndexMap<(usize, Number), Vec<Call>, FxBuildHasher>,
    /// The enclosing lambdas, by their places in the walk.
    lambdas: Vec<usize>,
    /// Whether a suspension lies between the innermost of them and the current term.
    is_lazy: bool,
    next: usize,
}

impl Finder<'_> {
    fn is_slow_call(&self, expr: &Expr) -> bool {
        let Expr::Apply(head, arguments) = expr else { return false };
        match **head {
            Expr::Global(id) if self.program[id].arity() > 0 => {
                arguments.len() >= self.program[id].arity()
                    && self.costs.own_work(self.program, head, &mut Locals::default()) >= SLOW
                    && !self.costs.summaries[id].diverges
                    && !self.costs.is_function_leaf(self.program, expr)
            }
            Expr::Global(id) => self.program[id].function().is_some(),
            _ => head.is_atom(),
        }
    }

    /// Most functions call nothing slow twice, and need not be numbered.
    fn calls_twice<'e>(&self, expr: &'e Expr, callees: &mut FxHashSet<&'e Expr>) -> bool {
        let mut found = matches!(expr, Expr::Apply(head, _) if self.is_slow_call(expr) && !callees.insert(head));
        expr.for_each_child(|child| found = found || self.calls_twice(child, callees));
        found
    }

    fn intern(&mut self, term: Term) -> Number {
        let performs = match &term {
            Term::Apply(parts) | Term::Primitive(_, parts) | Term::Case(_, parts) => {
                parts.contains(&PERFORMS)
            }
            Term::Lambda(.., body) => *body == PERFORMS,
            _ => false,
        };
        if performs { PERFORMS } else { self.terms.insert_full(term).0 }
    }

    fn unique(&mut self, parts: &[Number]) -> Number {
        if parts.contains(&PERFORMS) {
            PERFORMS
        } else {
            self.intern(Term::Unique(self.terms.len()))
        }
    }

    fn key(&self, number: Number) -> (usize, Number) {
        (self.lambdas[self.lambdas.len() - 1], number)
    }

    /// The numbers of the children of `expr`, which are all values.
    fn children(&mut self, expr: &mut Expr) -> Vec<Number> {
        let is_constructor =
            global_call(expr).is_some_and(|(id, _)| self.program[id].shape().is_some());
        let mut numbers = Vec::new();
        expr.for_each_child_mut(|child| numbers.push(self.suspended(child, is_constructor)));
        numbers
    }

    fn suspended(&mut self, expr: &mut Expr, is_field: bool) -> Number {
        let outer = std::mem::replace(&mut self.is_lazy, true);
        let number = self.number(expr, Position::Value, is_field);
        self.is_lazy = outer;
        number
    }

    fn number(&mut self, expr: &mut Expr, position: Position, is_field: bool) -> Number {
        let order = self.next;
        self.next += 1;
        let performs = self.costs.performs(self.program, expr);
        let number = match expr {
            Expr::Var(var) => {
                *self.used.at(*var) = true;
                self.numbers.of(*var).unwrap_or_else(|| self.intern(Term::Variable(*var)))
            }
            Expr::Global(id) => self.intern(Term::Global(*id)),
            Expr::Literal(literal) => self.intern(Term::Literal(literal.clone())),
            Expr::Apply(..) => self.application(
                expr,
                position,
                Call { order, earlier: None, is_field, is_lazy: self.is_lazy, taken: None },
            ),
            &mut Expr::Primitive(primitive, _) if !primitive.is_action() => {
                let operands = self.children(expr);
                let kinds = operands.iter().zip(primitive.signature().operands);
                self.flat.extend(
                    kinds.filter(|(_, kind)| is_flat_kind(**kind)).map(|(number, _)| number),
                );
                self.intern(Term::Primitive(primitive, operands))
            }
            Expr::Lambda(lambda) => {
                self.lambdas.push(order + 1);
                for (index, &var) in lambda.parameters.iter().enumerate() {
                    *self.numbers.at(var) =
                        Some(self.intern(Term::Parameter(self.lambdas.len(), index)));
                }
                let outer = take(&mut self.is_lazy);
                let body = self.number(&mut lambda.body, Position::Tail, false);
                self.is_lazy = outer;
                self.lambdas.pop();
                self.intern(Term::Lambda(self.lambdas.len() + 1, lambda.parameters.len(), body))
            }
            Expr::Let(var, value, body) => {
                let number = self.suspended(value, false);
                let is_named = self.bind(*var, value, number, false);
                let body = self.number(body, position, false);
                self.unbind(is_named, number);
                if number == PERFORMS { PERFORMS } else { body }
            }
            Expr::LetRec(bindings, body) => {
                let performs = bindings.iter().any(|(_, value)| {
                    crate::terms::contains(value, &|part| self.costs.performs(self.program, part)
                        || matches!(*part, Expr::Var(var) if self.numbers.of(var) == Some(PERFORMS)))
                });
                bindings
                    .iter()
                    .for_each(|(var, _)| *self.numbers.at(*var) = performs.then_some(PERFORMS));
                let mut parts: Vec<_> = bindings
                    .iter_mut()
                    .map(|(_, value)| self.number(value, Position::Step, false))
                    .collect();
                parts.push(self.number(body, position, false));
                self.unique(&parts)
            }
            Expr::Case(case) => self.case(case, position),
            Expr::Join(..) => {
                let mut parts = Vec::new();
                expr.for_each_child_mut(|child| parts.push(self.number(child, position, false)));
                self.unique(&parts)
            }
            _ => {
                let parts = self.children(expr);
                self.unique(&parts)
            }
        };
        if performs { PERFORMS } else { number }
    }

    fn application(&mut self, expr: &mut Expr, position: Position, call: Call) -> Number {
        if let Some([_, term]) = self.costs.caches.parts(expr) {
            // The function and the cache.
            self.next += 2;
            return self.number(term, Position::Step, false);
        }
        let parts = self.children(expr);
        if self.costs.caches.is_creation(expr) {
            return self.unique(&[]);
        }
        let number = self.intern(Term::Apply(parts));
        if number == PERFORMS || position == Position::Step || !self.is_slow_call(expr) {
            return number;
        }
        if self.costs.result(self.program, expr) == Outcome::Flat {
            self.flat.insert(number);
        }
        let earlier = self.named.get(&self.key(number)).copied();
        // A tail call may be an action, or the turn of a loop, unless it has been evaluated before.
        if position == Position::Value || earlier.is_some_and(|(_, evaluated)| evaluated) {
            let earlier = earlier.map(|(var, _)| var);
            self.calls.entry(self.key(number)).or_default().push(Call { earlier, ..call });
        }
        number
    }

    /// Returns whether `var` is now the name of a slow call.
    fn bind(&mut self, var: Var, value: &Expr, number: Number, evaluated: bool) -> bool {
        // A suspension is evaluated once, whatever it performs.
        let is_one_value = number == PERFORMS && !self.costs.is_function(self.program, value);
        *self.numbers.at(var) = (!is_one_value).then_some(number);
        let key = self.key(number);
        let names =
            self.is_slow_call(value) && number != PERFORMS && !self.named.contains_key(&key);
        if names {
            self.named.insert(key, (var, evaluated));
        }
        names
    }

    fn unbind(&mut self, is_named: bool, number: Number) {
        if is_named {
            self.named.remove(&self.key(number));
        }
    }

    fn case(&mut self, case: &mut Case, position: Position) -> Number {
        let unpacks = case.unpacks();
        let first = if unpacks { Position::Step } else { Position::Value };
        let order = self.next;
        let scrutinee = self.number(&mut case.scrutinee, first, false);
        if !unpacks && self.is_slow_call(&case.scrutinee) {
            case.binder.get_or_insert_with(|| self.supply.fresh(Name::NONE));
        }
        let is_named =
            case.binder.is_some_and(|binder| self.bind(binder, &case.scrutinee, scrutinee, true));
        let (mut patterns, mut parts) = (Vec::new(), vec![scrutinee]);
        for alternative in &mut case.alternatives {
            let pattern = &alternative.pattern;
            if matches!(
                pattern,
                Pattern::Literal(_) | Pattern::Selector(DefinitionId::TRUE | DefinitionId::FALSE)
            ) {
                self.flat.insert(scrutinee);
            }
            for (index, &field) in alternative.fields.iter().enumerate() {
                let is_known = !unpacks && scrutinee != PERFORMS;
                *self.numbers.at(field) =
                    is_known.then(|| self.intern(Term::Field(scrutinee, pattern.clone(), index)));
            }
            patterns.push(pattern.clone());
            parts.push(self.number(&mut alternative.body, position, false));
        }
        parts.extend(case.default.as_mut().map(|default| self.number(default, position, false)));
        self.unbind(is_named, scrutinee);
        self.note_taken(case, scrutinee, order);
        match parts[..] {
            _ if unpacks => self.unique(&parts),
            // Whether an operand was evaluated before makes no difference to an operation.
            [_, body]
                if patterns.is_empty() && self.has_operand(body, scrutinee, MAX_OPERAND_DEPTH) =>
            {
                body
            }
            _ => self.intern(Term::Case(patterns, parts)),
        }
    }

    fn note_taken(&mut self, case: &Case, scrutinee: Number, order: usize) {
        let key = self.key(scrutinee);
        let calls = self.calls.get_mut(&key).filter(|_| !case.alternatives.is_empty());
        if let Some(call) = calls.into_iter().flatten().rfind(|call| call.order == order) {
            let fields = case.alternatives.iter().flat_map(|alternative| &alternative.fields);
            let used = fields.chain(&case.binder).filter(|&&var| self.used.of(var));
            call.taken = used.map(|&var| self.numbers.of(var)).collect();
        }
    }

    fn has_operand(&self, term: Number, operand: Number, depth: u32) -> bool {
        let Some(Term::Primitive(primitive, operands)) = self.terms.get_index(term) else {
            return false;
        };
        let mut strict = operands
            .iter()
            .zip(primitive.signature().operands)
            .filter(|(_, kind)| **kind != Operand::Lazy);
        strict.any(|(&part, _)| {
            part == operand || depth > 0 && self.has_operand(part, operand, depth - 1)
        })
    }

    fn plan(self) -> Plan {
        let mut plan = Plan {
            caches: self.costs.caches,
            changes: FxHashMap::default(),
            waiting: Vec::new(),
            next: 0,
        };
        for ((_, number), mut calls) in self.calls.into_iter().filter(|(_, calls)| calls.len() > 1)
        {
            let only_peeks = |call: &&Call| {
                call.taken
                    .as_ref()
                    .is_some_and(|taken| taken.iter().all(|part| self.flat.contains(part)))
            };
            let has_one_consumer = calls.len() <= 1 + calls.iter().filter(only_peeks).count()
                && calls.iter().all(|call| call.earlier.is_some() || call.taken.is_some());
            if has_one_consumer || self.flat.contains(&number) {
                let reused = calls.extract_if(.., |call| call.earlier.is_some());
                plan.changes.extend(
                    reused.filter_map(|call| Some((call.order, Change::Reuse(call.earlier?)))),
                );
            }
            if calls.iter().all(|call| call.earlier.is_none()) {
                // Evaluated calls would have named one another if both could run. Two lists that go
                // to two consumers are better made twice, and fused.
                let is_flat = self.flat.contains(&number);
                calls.retain(|call| call.is_field || is_flat && call.is_lazy);
            }
            if let [first, .., last] = &calls[..] {
                let cache = self.supply.fresh(Name::NONE);
                for call in &calls {
                    let first = (call.order == last.order).then_some(first.order);
                    plan.changes.insert(call.order, Change::Cache(cache, first));
                }
            }
        }
        plan
    }
}

#[derive(Clone, Copy)]
enum Change {
    Reuse(Var),
    /// The last call of a cache has the place of its first.
    Cache(Var, Option<usize>),
}

struct Plan {
    caches: Caches,
    /// By place in the walk.
    changes: FxHashMap<usize, Change>,
    /// The caches whose calls have all been met, to be made in the least term that holds the first.
    waiting: Vec<(Var, usize)>,
    next: usize,
}

impl Plan {
    fn rewrite(&mut self, expr: &mut Expr) {
        if self.changes.is_empty() {
            return;
        }
        let (order, outer) = (self.next, self.waiting.len());
        self.next += 1;
        expr.for_each_child_mut(|child| self.rewrite(child));
        match self.changes.get(&order) {
            Some(&Change::Reuse(var)) => *expr = Expr::Var(var),
            Some(&Change::Cache(cache, first)) => {
                *expr = self.caches.read(Expr::Var(cache), take(expr));
                self.waiting.extend(first.map(|first| (cache, first)));
            }
            None => {}
        }
        for (cache, _) in self.waiting.extract_if(outer.., |(_, first)| *first >= order) {
            *expr = Expr::let_in(cache, self.caches.create(), take(expr));
        }
    }
}
