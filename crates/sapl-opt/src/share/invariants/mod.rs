//! Shares each slow term that is the same at every turn of a loop, or at every call of its function
//! (after Peyton Jones, Partain and Santos, "Let-floating", 1996).
//!
//! ```text
//! tolls n cars = map (\i -> i * primes n) cars
//! tolls n cars = let c = newCache 0 in map (\i -> i * through c (primes n)) cars
//! ```
//!
//! One walk finds, from the leaves up, what each term [`Needs`] and how much work it is. A slow term
//! gets a cache just outside the outermost repeated scope that it does not need. If a larger term
//! around it then gets a cache at the same place, the smaller one's is taken back.

mod calls;
mod joins;
mod knots;
mod needs;

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{Case, DefinitionId, Expr, Lambda, Name, Primitive, Program, Var};

use self::calls::Parts;
use self::joins::JoinPoint;
use self::needs::Needs;
use super::cost::{Costs, Locals, Outcome, SLOW};
use super::{Position, Stage};
use crate::outline::{Outliner, derive};
use crate::terms::{VarMap, close, for_each_tail, global_call, spine};

/// `run_once` are the functions that are called at most once. After fusion, string literals that are
/// unpacked repeatedly become constants, which hold no more than the program's text does.
pub fn share_invariants(
    program: &mut Program,
    costs: &Costs,
    mentions: &[u32],
    run_once: &[DefinitionId],
) {
    let may_repeat = |id| program[id].arity() > 0 && !costs.is_cached_already(program, id);
    let mut repeats: Vec<bool> = program.ids().map(may_repeat).collect();
    run_once.iter().for_each(|id| repeats[id.index()] = false);
    // Callees come first, so that their parts are known. In a cycle, those with one caller do.
    let mut order = Vec::new();
    for (group, _) in costs.graph.groups() {
        let start = order.len();
        order.extend(group.iter().filter(|&&id| !costs.summaries[id].diverges));
        order[start..].sort_by_key(|id: &DefinitionId| mentions[id.index()] > 1);
    }
    let mut parts = Parts::new(mentions, order.len());
    let mut texts = (costs.stage >= Stage::Fused).then(FxHashMap::default);
    Outliner::bodies(program, &order, |outliner, body| {
        let owner = outliner.owner;
        let mut needs = VarMap::with_capacity(outliner.supply.0);
        let parameters = outliner.program[owner].function().map_or(&[][..], |it| &it.parameters);
        for (position, parameter) in parameters.iter().enumerate() {
            *needs.at(parameter.var) = Needs::parameter(position);
        }
        let mut sharer = Sharer {
            outliner,
            costs,
            parts: &mut parts,
            texts: texts.as_mut(),
            locals: Locals::default(),
            needs,
            scopes: vec![if repeats[owner.index()] { Calls::Many } else { Calls::Once }],
            homes: VarMap::default(),
            sites: Vec::new(),
            replaced: FxHashMap::default(),
            joins: Vec::new(),
            guards: Vec::new(),
        };
        sharer.term(body, Position::Tail, Calls::Unknown);
        sharer.finish(body);
    });
}

/// How often a function is called, each time that it is made.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Calls {
    Once,
    Many,
    /// For each element of a list, by a function that does not end with the call.
    ForEach,
    /// Many times, unless it is an action. Most of those run once, and the rest share nothing that
    /// follows their first step, as in the source.
    Unknown,
}

#[derive(Clone, Copy)]
struct Facts {
    needs: Needs,
    /// Leaving out the terms that have been given caches.
    work: u32,
    is_function: bool,
    /// It may end in a call that leads back here.
    reenters: bool,
    /// The outermost join point that it jumps to, as an index into [`Sharer::joins`].
    jumps_to: usize,
}

impl Facts {
    const NONE: Facts = Facts {
        needs: Needs::NOTHING,
        work: 0,
        is_function: false,
        reenters: false,
        jumps_to: usize::MAX,
    };

    /// Adds a part whose value is not the result.
    fn using(self, part: Facts) -> Facts {
        Facts { needs: self.needs | part.needs, work: (self.work + part.work).min(SLOW), ..self }
    }

    /// Adds a part whose value may be the result.
    fn ending_in(self, part: Facts) -> Facts {
        Facts {
            is_function: self.is_function || part.is_function,
            reenters: self.reenters || part.reenters,
            jumps_to: self.jumps_to.min(part.jumps_to),
            ..self.using(part)
        }
    }
}

/// A term that has been given a cache which is not made yet.
struct Site {
    cache: Var,
    /// The scope just outside which the cache is to be made.
    target: usize,
    /// The innermost repeated scope around the term.
    innermost: usize,
}

struct Sharer<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    costs: &'a Costs<'a>,
    parts: &'a mut Parts,
    texts: Option<&'a mut FxHashMap<Expr, DefinitionId>>,
    locals: Locals,
    needs: VarMap<Needs>,
    scopes: Vec<Calls>,
    /// For each cache that was there before, the number of scopes around its making.
    homes: VarMap<usize>,
    sites: Vec<Site>,
    /// The caches that turned out to be constants, or to be needless.
    replaced: FxHashMap<Var, Option<DefinitionId>>,
    joins: Vec<JoinPoint>,
    /// What each enclosing match needs in order to choose its branch.
    guards: Vec<Needs>,
}

impl Sharer<'_, '_> {
    fn scope(&self) -> usize {
        self.scopes.len() - 1
    }

    /// The outermost repeated scope in which a term with these needs does not change.
    fn target(&self, needs: Needs) -> Option<usize> {
        (needs.level()..self.scopes.len()).find(|&scope| self.scopes[scope] != Calls::Once)
    }

    /// Visits a term, and gives it a cache if it deserves one. `calls` applies if it is a function.
    fn term(&mut self, expr: &mut Expr, position: Position, calls: Calls) -> Facts {
        let first_site = self.sites.len();
        let facts = self.inside(expr, position, calls);
        if facts.work < SLOW || expr.is_atom() || !self.may_cache(facts, position) {
            return facts;
        }
        self.parts.note(facts.needs);
        match self.target(facts.needs).filter(|_| self.is_a_value(expr, position)) {
            Some(target) => self.cache(expr, facts, target, first_site),
            None => facts,
        }
    }

    /// An action needs the token of the function that ends in it, and so is never invariant. That
    /// holds until tokens are dropped, after which a tail must be seen to be data.
    fn is_a_value(&self, expr: &Expr, position: Position) -> bool {
        position == Position::Value
            || self.costs.stage < Stage::Strict
            || self.costs.result(self.outliner.program, expr) >= Outcome::Data
    }

    /// A function is left for its callers to see, and a tail call stays one.
    fn may_cache(&self, facts: Facts, position: Position) -> bool {
        let must_jump = facts.reenters && self.scopes[self.scope()] != Calls::ForEach;
        !facts.is_function
            && facts.jumps_to == usize::MAX
            && (position == Position::Value || position == Position::Tail && !must_jump)
    }

    fn cache(&mut self, expr: &mut Expr, facts: Facts, target: usize, first_site: usize) -> Facts {
        self.take_back(first_site, target);
        let cache = self.outliner.supply.fresh(Name::NONE);
        let innermost = self.scopes.iter().rposition(|&calls| calls != Calls::Once);
        self.sites.push(Site { cache, target, innermost: innermost.unwrap_or(0) });
        *expr = self.costs.caches.read(Expr::Var(cache), take(expr));
        Facts { needs: facts.needs, ..Facts::NONE }
    }

    /// Drops the latest sites that gain nothing inside a term which is cached outside `target`.
    fn take_back(&mut self, first_site: usize, target: usize) {
        let scope = self.scope();
        let is_needless = |site: &mut Site| site.target >= target && site.innermost <= scope;
        let needless = self.sites.extract_if(first_site.., is_needless);
        self.replaced.extend(needless.map(|site| (site.cache, None)));
    }

    fn inside(&mut self, expr: &mut Expr, position: Position, calls: Calls) -> Facts {
        let program = &*self.outliner.program;
        if self.costs.summaries.fails(program, expr) {
            return Facts { needs: self.needs_of(expr), ..Facts::NONE };
        }
        let mut facts = Facts {
            work: self.costs.own_work(program, expr, &mut self.locals),
            is_function: self.costs.is_function_leaf(program, expr),
            ..Facts::NONE
        };
        if self.costs.performs(program, expr) {
            facts.needs = Needs::PERFORMS;
        }
        let is_step = match expr {
            Expr::Primitive(primitive, _) => primitive.is_action(),
            Expr::Case(case) => case.unpacks(),
            _ => matches!(expr, Expr::Values(_)),
        };
        if is_step {
            facts.needs = facts.needs | Needs::scope(self.scope());
        }
        match expr {
            Expr::Var(var) => Facts { needs: self.needs.of(*var), ..facts },
            Expr::Apply(..) => self.application(expr, facts, position, calls),
            Expr::Lambda(lambda) => {
                let first_site = self.sites.len();
                let facts = self.lambda(lambda, calls);
                self.make_caches(expr, first_site);
                facts
            }
            Expr::Let(var, value, body) => {
                if self.costs.caches.is_creation(value) {
                    *self.homes.at(*var) = self.scopes.len();
                }
                let value = self.term(value, Position::Value, Calls::Many);
                facts.using(self.bind(*var, value)).ending_in(self.term(body, position, calls))
            }
            Expr::LetRec(..) => self.knot(expr, facts, position, calls),
            Expr::Case(case) => self.case(case, facts, position, calls),
            Expr::Join(joins, scope) => self.join(&mut joins[0], scope, position, calls),
            Expr::Jump(label, arguments) => self.jump(*label, arguments),
            _ => {
                let mut calls = match expr {
                    Expr::Primitive(Primitive::Catch, _) => Calls::Once,
                    _ => Calls::Unknown,
                };
                expr.for_each_child_mut(|child| {
                    facts = facts.using(self.term(child, Position::Value, calls));
                    calls = Calls::Unknown;
                });
                facts
            }
        }
    }

    /// What a term needs, without visiting it. The variables that it binds need nothing as yet.
    fn needs_of(&self, expr: &Expr) -> Needs {
        let mut needs = match *expr {
            Expr::Var(var) => self.needs.of(var),
            _ if self.costs.performs(self.outliner.program, expr) => Needs::PERFORMS,
            _ => Needs::NOTHING,
        };
        expr.for_each_child(|child| needs = needs | self.needs_of(child));
        needs
    }

    /// Returns what the binding adds to the term around it. A function's work counts at its uses.
    fn bind(&mut self, var: Var, value: Facts) -> Facts {
        if !value.is_function {
            *self.needs.at(var) = value.needs.once_in(self.scope());
            return value;
        }
        *self.needs.at(var) = value.needs;
        self.locals.define(var, value.work);
        Facts { work: 0, ..value }
    }

    fn lambda(&mut self, lambda: &mut Lambda, calls: Calls) -> Facts {
        self.scopes.push(match calls {
            Calls::Unknown if is_action(&lambda.body) => Calls::Once,
            _ => calls,
        });
        let scope = self.scope();
        lambda.parameters.iter().for_each(|&var| *self.needs.at(var) = Needs::scope(scope));
        let body = self.term(&mut lambda.body, Position::Tail, Calls::Unknown);
        self.scopes.pop();
        Facts {
            needs: body.needs.outside(scope),
            work: body.work,
            is_function: true,
            ..Facts::NONE
        }
    }

    /// Puts around `expr` the caches that belong just outside the lambdas which it is or binds.
    fn make_caches(&mut self, expr: &mut Expr, first_site: usize) {
        let scope = self.scope();
        for site in self.sites.extract_if(first_site.., |site| site.target > scope) {
            *expr = Expr::let_in(site.cache, self.costs.caches.create(), take(expr));
        }
    }

    fn case(&mut self, case: &mut Case, own: Facts, position: Position, calls: Calls) -> Facts {
        let first = if case.unpacks() { Position::Step } else { Position::Value };
        let scrutinee = self.term(&mut case.scrutinee, first, Calls::Unknown);
        let mut facts = own.using(scrutinee);
        let needs = facts.needs.once_in(self.scope());
        let fields = case.alternatives.iter().flat_map(|alternative| &alternative.fields);
        fields.chain(&case.binder).for_each(|&var| *self.needs.at(var) = needs);
        let chooses = case.alternatives.len() + usize::from(case.default.is_some()) > 1;
        self.guards.extend(chooses.then_some(needs));
        let bodies = case.alternatives.iter_mut().map(|alternative| &mut alternative.body);
        for body in bodies.chain(&mut case.default) {
            facts = facts.ending_in(self.term(body, position, calls));
        }
        self.guards.pop_if(|_| chooses);
        facts
    }

    /// Makes a string literal in a repeated scope a constant. Returns whether it did.
    fn share_text(&mut self, expr: &mut Expr) -> bool {
        let is_text = matches!(global_call(expr), Some((id, [Expr::Literal(_)])) if self.costs.text == Some(id));
        if !is_text || self.target(Needs::NOTHING).is_none() {
            return false;
        }
        let Some(texts) = &mut self.texts else { return false };
        let Outliner { program, owner, .. } = self.outliner;
        let constant = texts.entry(take(expr)).or_insert_with_key(|text| {
            derive(program, *owner, "text", close(Vec::new(), text.clone()))
        });
        *expr = Expr::Global(*constant);
        true
    }

    /// Makes the caches that outlast a call, and removes those that were taken back.
    fn finish(mut self, body: &mut Expr) {
        let Outliner { program, owner, .. } = self.outliner;
        for site in &self.sites {
            let name = format!("{}_cache", program.name(*owner));
            let constant =
                derive(program, *owner, &name, close(Vec::new(), self.costs.caches.create()));
            self.replaced.insert(site.cache, Some(constant));
        }
        self.parts.finish(program, *owner, body, self.costs.stage);
        if !self.replaced.is_empty() {
            self.replace(body);
        }
    }

    fn replace(&self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.replace(child));
        if let Some([cache, term]) = self.costs.caches.parts(expr)
            && let Expr::Var(var) = cache
        {
            match self.replaced.get(var) {
                Some(&Some(constant)) => *cache = Expr::Global(constant),
                Some(None) => *expr = take(term),
                None => {}
            }
        }
    }
}

/// Whether a function with this body is seen to be an action.
fn is_action(body: &Expr) -> bool {
    let mut first = body;
    while let Expr::Let(_, _, rest) | Expr::LetRec(_, rest) = first {
        first = rest;
    }
    let mut found = matches!(first, Expr::Case(case) if case.unpacks());
    for_each_tail(first, &mut |tail| {
        found |= match spine(tail).0 {
            Expr::Primitive(primitive, _) => primitive.is_action(),
            other => matches!(other, Expr::Values(_)),
        }
    });
    found
}
