//! Full laziness that cannot leak: a loop's invariant calls are remembered between its turns.
//!
//! ```text
//! pairs n xs = map (\x -> Pair x (slow n)) xs
//!
//! pairs n xs = unpack cache = #cacheNew 0 in
//!              map (\x -> Pair x (what is in cache, or else slow n, stored there)) xs
//! ```
//!
//! Moving `slow n` out of the lambda would keep its value for as long as the loop lives, even if it
//! is an endless list. A cache keeps it only until the next major collection.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{
    Alternative, Body, Case, DefinitionId, Effect, Expr, Join, Lambda, Name, Pattern, Primitive,
    Shape, Var,
};

use crate::calls::CallGraph;
use crate::outline::{Outliner, derive, invent};
use crate::prune::Reach;
use crate::simplify::{Fusion, Simplifier, Summaries};
use crate::terms::{
    VarMap, close, contains, for_each_tail_mut, for_each_var, global_call, is_within, refresh,
    spine,
};

/// Looking at the variables of larger terms, at each level of nesting, would take quadratic time.
const MAX_NODES: u32 = 400;
/// A join point with at most this many nodes may be copied to its jumps.
const MAX_COPIED: u32 = 10;
/// The constructor of a full cache. No source program can define this name.
const CACHED: &str = "Cached.value";

/// `run_once` are the functions that nothing is gained in.
pub fn memoise(simplifier: &mut Simplifier, run_once: &[DefinitionId]) {
    let Simplifier { program, summaries, reach: Reach { live, .. }, .. } = simplifier;
    let cheap = |id| Fusion::is_generator(program, id);
    let mut loops = vec![false; program.definitions.len()];
    let graph = CallGraph::of(program, live);
    graph.recursive().for_each(|id| loops[id.index()] = !cheap(id));
    graph.fixed_point(|id| {
        let looping = |expr: &Expr| {
            matches!(expr, Expr::LetRec(..))
                || matches!(*expr, Expr::Global(id) if loops[id.index()])
        };
        let function = program[id].function().filter(|function| !function.parameters.is_empty());
        loops[id.index()] = !summaries[id].diverges
            && !cheap(id)
            && (loops[id.index()] || function.is_some_and(|it| contains(&it.body, &looping)));
        false
    });
    let mut effects = vec![false; loops.len()];
    graph.fixed_point(|id| {
        let body = program[id]
            .function()
            .filter(|_| !summaries[id].diverges)
            .map(|function| &function.body);
        let found = body.is_some_and(|body| may_have_effects(body, &effects));
        std::mem::replace(&mut effects[id.index()], found) != found
    });
    let mut repeats = vec![true; loops.len()];
    run_once.iter().for_each(|id| repeats[id.index()] = false);

    let body = Body::Selector(Shape { tag: 0, alternatives: 2, fields: 1 });
    let cached = invent(program, CACHED, body);
    let mut texts = FxHashMap::default();
    Outliner::bodies(program, live, |outliner, body| {
        let owner = outliner.owner;
        if summaries[owner].diverges {
            return;
        }
        let parameters =
            outliner.program[owner].function().map_or(&[][..], |function| &function.parameters);
        let mut depths = VarMap::default();
        parameters.iter().for_each(|parameter| *depths.at(parameter.var) = 1);
        let scopes = vec![Scope {
            repeats: repeats[owner.index()] && !parameters.is_empty(),
            caches: Vec::new(),
        }];
        Memoiser {
            outliner,
            summaries,
            texts: &mut texts,
            loops: &loops,
            effects: &effects,
            cached,
            depths,
            scopes,
        }
        .visit(body, true);
    });
}

/// Whether two evaluations of `expr` could differ, as they can with lazy input. `effects` tells it
/// of each definition.
fn may_have_effects(expr: &Expr, effects: &[bool]) -> bool {
    contains(expr, &|part| match part {
        Expr::Global(id) => effects.get(id.index()) == Some(&true),
        Expr::Primitive(primitive, _) => {
            primitive.signature().effect == Effect::World || *primitive == Primitive::RefRead
        }
        Expr::Case(case) => case.unpacks() && matches!(spine(&case.scrutinee).0, Expr::Var(_)),
        _ => false,
    })
}

/// The function itself, or a lambda in it.
struct Scope {
    /// Whether it is likely to be entered many times.
    repeats: bool,
    /// The caches to make just outside it.
    caches: Vec<Var>,
}

struct Memoiser<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    summaries: &'a Summaries,
    texts: &'a mut FxHashMap<Expr, DefinitionId>,
    loops: &'a [bool],
    effects: &'a [bool],
    cached: DefinitionId,
    /// For each variable, the number of scopes on whose parameters its value depends.
    depths: VarMap<usize>,
    scopes: Vec<Scope>,
}

impl Memoiser<'_, '_> {
    fn depth(&self, expr: &Expr) -> usize {
        if !is_within(expr, MAX_NODES) {
            return self.scopes.len();
        }
        let mut depth = 0;
        for_each_var(expr, &mut |&var, _| depth = depth.max(self.depths.of(var)));
        depth
    }

    fn varies(&mut self, variables: impl IntoIterator<Item = Var>) {
        variables.into_iter().for_each(|var| *self.depths.at(var) = self.scopes.len());
    }

    /// Whether `expr` is a full call of a function that loops, and that returns no function.
    fn is_slow_call(&self, expr: &Expr) -> bool {
        global_call(expr).is_some_and(|(id, arguments)| {
            self.loops.get(id.index()) == Some(&true)
                && arguments.len() == self.outliner.program[id].arity()
                && !self.summaries[id].returns_function
        })
    }

    fn is_slow(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Apply(..) => self.is_slow_call(expr),
            Expr::LetRec(..) => true,
            Expr::Let(_, _, body) => self.is_slow(body),
            Expr::Case(_) | Expr::Join(..) => {
                let mut slow = false;
                expr.for_each_child(|child| slow = slow || self.is_slow(child));
                slow
            }
            _ => false,
        }
    }

    /// Visits a term whose result is a value, not that of an action, and so can be kept.
    fn value(&mut self, expr: &mut Expr) {
        if expr.is_atom() || self.share_text(expr) {
            return;
        }
        let depth = self.depth(expr);
        let scope = (depth..self.scopes.len()).find(|&scope| self.scopes[scope].repeats);
        let Some(scope) =
            scope.filter(|_| self.is_slow(expr) && !may_have_effects(expr, self.effects))
        else {
            return self.visit(expr, false);
        };
        let cache = if depth == 0 {
            let own = self.outliner.supply.fresh(Name::NONE);
            let new = with_cache(own, Expr::Var(own));
            let Outliner { program, owner, .. } = self.outliner;
            let name = format!("{}_cache", program.name(*owner));
            Expr::Global(derive(program, *owner, &name, close(Vec::new(), new)))
        } else {
            let cache = self.outliner.supply.fresh(Name::NONE);
            self.scopes[scope].caches.push(cache);
            Expr::Var(cache)
        };
        *expr = self.through(cache, take(expr));
    }

    /// Makes a string literal in a loop a constant, which holds no more than the program's text does.
    fn share_text(&mut self, expr: &mut Expr) -> bool {
        let unpacks = |id| Fusion::unpacks_text(self.outliner.program, id);
        if !matches!(global_call(expr), Some((id, [Expr::Literal(_)])) if unpacks(id))
            || !self.scopes.iter().any(|scope| scope.repeats)
        {
            return false;
        }
        let Outliner { program, owner, .. } = self.outliner;
        let constant = self.texts.entry(take(expr)).or_insert_with_key(|text| {
            derive(program, *owner, "text", close(Vec::new(), text.clone()))
        });
        *expr = Expr::Global(*constant);
        true
    }

    /// `expr`, unless `cache` holds its value.
    fn through(&mut self, cache: Expr, expr: Expr) -> Expr {
        let [content, old, new, done] = [(); 4].map(|()| self.outliner.supply.fresh(Name::NONE));
        let (zero, boxed) = (Expr::int(0), Expr::Global(self.cached).apply(vec![Expr::Var(new)]));
        let read =
            Expr::Primitive(Primitive::ArrayRead, vec![cache.clone(), zero.clone(), zero.clone()]);
        let write = Expr::Primitive(Primitive::ArrayWrite, vec![cache, zero.clone(), boxed, zero]);
        let hit = Alternative {
            pattern: Pattern::Selector(self.cached),
            fields: vec![old],
            body: Expr::Var(old),
        };
        let miss = Expr::strict(Some(new), expr, Expr::unpack(vec![done], write, Expr::Var(new)));
        Expr::unpack(vec![content], read, Expr::case(Expr::Var(content), vec![hit], Some(miss)))
    }

    /// Returns the caches that must be made before the lambda is.
    fn lambda(&mut self, lambda: &mut Lambda, repeats: bool) -> Vec<Var> {
        self.scopes.push(Scope { repeats, caches: Vec::new() });
        self.varies(lambda.parameters.iter().copied());
        self.visit(&mut lambda.body, true);
        self.scopes.pop().map_or(Vec::new(), |scope| scope.caches)
    }

    fn bound(&mut self, value: &mut Expr, repeats: bool, caches: &mut Vec<Var>) {
        match value {
            Expr::Lambda(lambda) => caches.extend(self.lambda(lambda, repeats)),
            _ => self.value(value),
        }
    }

    fn reads_cache(&self, case: &Case) -> bool {
        let first = case.alternatives.first().map(|alternative| &alternative.pattern);
        matches!(first, Some(&Pattern::Selector(id)) if self.outliner.program.name(id) == CACHED)
    }

    /// Whether a join point makes a slow call that depends on nothing but its parameters, so that a
    /// jump with constants would make it invariant.
    fn is_worth_copying(&self, join: &Join) -> bool {
        let Expr::Case(case) = &join.body else { return false };
        !join.parameters.is_empty()
            && is_within(&join.body, MAX_COPIED)
            && self.is_slow_call(&case.scrutinee)
            && self.depth(&case.scrutinee) == 0
    }

    fn copy_to_jumps(&mut self, join: &Join, scope: &mut Expr) {
        for_each_tail_mut(scope, &mut |tail| {
            if let Expr::Jump(label, arguments) = tail
                && *label == join.label
            {
                let bound = join.parameters.iter().zip(take(arguments));
                let copy = bound.rfold(join.body.clone(), |body, (parameter, argument)| {
                    match parameter.strict {
                        true => Expr::strict(Some(parameter.var), argument, body),
                        false => Expr::let_in(parameter.var, argument, body),
                    }
                });
                *tail = refresh(&copy, &mut self.outliner.supply);
            }
        });
    }

    /// With `tail`, the term is the end of a function, which may be an action.
    fn visit(&mut self, expr: &mut Expr, tail: bool) {
        let mut caches = Vec::new();
        let returns_data = |this: &Self, expr: &Expr| {
            global_call(expr).is_some_and(|(id, _)| this.summaries[id].returns_data)
        };
        match expr {
            _ if self.summaries.diverges(self.outliner.program, expr) => {}
            Expr::Primitive(Primitive::RaiseAction, _) => {}
            Expr::Apply(..) if tail && returns_data(self, expr) => self.value(expr),
            Expr::Apply(head, arguments) => {
                let repeats =
                    matches!(**head, Expr::Global(id) if self.loops.get(id.index()) == Some(&true));
                arguments
                    .iter_mut()
                    .for_each(|argument| self.bound(argument, repeats, &mut caches));
            }
            Expr::Lambda(lambda) => _ = self.lambda(lambda, false),
            Expr::Let(var, value, body) => {
                *self.depths.at(*var) = self.depth(value);
                self.bound(value, true, &mut caches);
                self.visit(body, tail);
            }
            Expr::LetRec(bindings, body) => {
                let depth = bindings.iter().map(|(_, value)| self.depth(value)).max().unwrap_or(0);
                bindings.iter().for_each(|(var, _)| *self.depths.at(*var) = depth);
                for (_, value) in bindings {
                    match value {
                        Expr::Lambda(lambda) => caches.extend(self.lambda(lambda, true)),
                        _ => self.visit(value, false),
                    }
                }
                self.visit(body, tail);
            }
            Expr::Case(case) if self.reads_cache(case) => {}
            Expr::Case(case) => {
                let action = case.unpacks();
                let depth = if action { self.scopes.len() } else { self.depth(&case.scrutinee) };
                if action {
                    self.visit(&mut case.scrutinee, false)
                } else {
                    self.value(&mut case.scrutinee)
                }
                let fields = case.alternatives.iter().flat_map(|alternative| &alternative.fields);
                fields.chain(&case.binder).for_each(|&var| *self.depths.at(var) = depth);
                let bodies = case.alternatives.iter_mut().map(|alternative| &mut alternative.body);
                bodies.chain(&mut case.default).for_each(|body| self.visit(body, tail));
            }
            Expr::Join(joins, body) if self.is_worth_copying(&joins[0]) => {
                let join = joins.remove(0);
                *expr = take(body);
                self.copy_to_jumps(&join, expr);
                self.visit(expr, tail);
            }
            Expr::Join(joins, _) => {
                self.varies(
                    joins.iter().flat_map(|join| &join.parameters).map(|parameter| parameter.var),
                );
                expr.for_each_child_mut(|child| self.visit(child, tail));
            }
            _ => expr.for_each_child_mut(|child| self.bound(child, false, &mut caches)),
        }
        for cache in caches {
            *expr = with_cache(cache, take(expr));
        }
    }
}

fn with_cache(cache: Var, body: Expr) -> Expr {
    Expr::unpack(vec![cache], Expr::Primitive(Primitive::CacheNew, vec![Expr::int(0)]), body)
}
