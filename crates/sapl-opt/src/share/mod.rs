//! Sharing work that the source repeats, without the leaks of full laziness.
//!
//! A shared term stays where it was written, and its value goes through a *cache* that is made
//! further out. The collector may empty a cache, so no value is pinned by being shared.
//!
//! ```text
//! pairs n xs = map (\x -> Pair x (slow n)) xs
//!
//! pairs n xs = let cache = newCache 0 in map (\x -> Pair x (through cache (slow n))) xs
//! ```
//!
//! `through cache term` means `term`. The simplifier neither looks into it nor fuses across it, and
//! removes it if the cache turns out to be read only once. Then [`expand`] gives it its code.

mod actions;
mod cost;
mod invariants;
mod repeats;

use std::mem::take;

use sapl_ir::{
    Alternative, Body, DefinitionId, Expr, Function, Hint, Name, Parameter, Pattern, Primitive,
    Program, Shape, Var,
};

pub use self::actions::share_actions;
pub use self::cost::Costs;
pub use self::invariants::share_invariants;
pub use self::repeats::share_repeats;
use crate::outline::{Outliner, close_over, invent};
use crate::terms::{Supply, close, global_call};

/// When sharing is looked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Before inlining and fusion can dissolve a term.
    Gentle,
    /// After they have exposed more.
    Fused,
    /// After specialising and strictness have brought constants to calls. The earlier caches are
    /// expanded, and an action may have lost its token.
    Strict,
}

/// The two functions that stand for caches until they are expanded.
#[derive(Clone, Copy)]
pub struct Caches {
    new: DefinitionId,
    pub through: DefinitionId,
}

impl Caches {
    pub fn declare(program: &mut Program) -> Caches {
        let mut supply = Supply(0);
        let [ignored, cache, term] = [(); 3].map(|()| supply.fresh(Name::NONE));
        Caches {
            new: opaque(program, "newCache", vec![Parameter::lazy(ignored)], make_cache(cache)),
            through: opaque(
                program,
                "through",
                [cache, term].map(Parameter::lazy).into(),
                Expr::Var(term),
            ),
        }
    }

    fn create(self) -> Expr {
        Expr::Global(self.new).apply(vec![Expr::int(0)])
    }

    fn read(self, cache: Expr, term: Expr) -> Expr {
        Expr::Global(self.through).apply(vec![cache, term])
    }

    fn is_creation(self, expr: &Expr) -> bool {
        matches!(global_call(expr), Some((id, [_])) if id == self.new)
    }

    /// The cache and the term of `through cache term`.
    fn parts(self, expr: &mut Expr) -> Option<&mut [Expr; 2]> {
        match expr {
            Expr::Apply(head, arguments) if **head == Expr::Global(self.through) => {
                arguments.as_mut_slice().try_into().ok()
            }
            _ => None,
        }
    }
}

/// Where a term stands, which says whether it may be a step of an action.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// Its value is used by the term around it, at once or later.
    Value,
    /// The end of a function, which may be an action.
    Tail,
    /// The scrutinee of an `unpack`.
    Step,
}

fn opaque(
    program: &mut Program,
    name: &str,
    parameters: Vec<Parameter>,
    body: Expr,
) -> DefinitionId {
    let function = Function { hint: Hint::NoInline, ..close(parameters, body) };
    invent(program, name, Body::Function(function))
}

fn make_cache(var: Var) -> Expr {
    let step = Expr::Primitive(Primitive::MemoNew, vec![Expr::int(0)]);
    Expr::unpack(vec![var], step, Expr::Var(var))
}

/// Whether an expanded term only makes a cache.
pub fn is_new_cache(expr: &Expr) -> bool {
    matches!(expr, Expr::Case(case)
        if matches!(case.scrutinee, Expr::Primitive(Primitive::MemoNew, _))
            && matches!(&case.alternatives[..], [only] if only.body == Expr::Var(only.fields[0])))
}

/// Replaces the two functions by the code that makes, reads and fills caches.
///
/// ```text
/// unpack content = #memoRead cache 0 in
/// match content { Cached value -> value; _ -> fillCache cache term }
/// ```
pub fn expand(program: &mut Program, live: &[DefinitionId], caches: Caches) {
    let full =
        invent(program, "Cached", Body::Selector(Shape { tag: 0, alternatives: 2, fields: 1 }));
    let mut supply = Supply(0);
    let [cache, value, done] = [(); 3].map(|()| supply.fresh(Name::NONE));
    let content = Expr::Global(full).apply(vec![Expr::Var(value)]);
    let operands = vec![Expr::Var(cache), Expr::int(0), content, Expr::int(0)];
    let body = Expr::unpack(
        vec![done],
        Expr::Primitive(Primitive::ArrayWrite, operands),
        Expr::Var(value),
    );
    let parameters = [cache, value].map(|var| Parameter { var, strict: true });
    let fill = opaque(program, "fillCache", parameters.into(), body);
    let expander = Expander { caches, full, fill };
    Outliner::bodies(program, live, |outliner, body| expander.expand(outliner, body));
}

struct Expander {
    caches: Caches,
    /// The constructor of a cache's content. An empty cache holds `False`.
    full: DefinitionId,
    fill: DefinitionId,
}

impl Expander {
    fn expand(&self, outliner: &mut Outliner, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.expand(outliner, child));
        if self.caches.is_creation(expr) {
            *expr = make_cache(outliner.supply.fresh(Name::NONE));
        } else if let Some([cache, term]) = self.caches.parts(expr).map(take) {
            let [cell, content, old, new] = [(); 4].map(|()| outliner.supply.fresh(Name::NONE));
            let store = Expr::Global(self.fill).apply(vec![Expr::Var(cell), Expr::Var(new)]);
            let miss = Expr::strict(Some(new), out_of_line(outliner, term), store);
            let pattern = Pattern::Selector(self.full);
            let hit = Alternative { pattern, fields: vec![old], body: Expr::Var(old) };
            let read = Expr::Primitive(Primitive::MemoRead, vec![Expr::Var(cell), Expr::int(0)]);
            let choice = Expr::case(Expr::Var(content), vec![hit], Some(miss));
            *expr = Expr::strict(Some(cell), cache, Expr::unpack(vec![content], read, choice));
        }
    }
}

/// A call that means `term`, so that a term which rarely runs adds little to the loop around it.
fn out_of_line(outliner: &mut Outliner, term: Expr) -> Expr {
    let (function, arguments) = close_over(Vec::new(), term, &mut outliner.supply);
    let function = Function { hint: Hint::NoInline, ..function };
    Expr::Global(outliner.define(Name::NONE, function)).apply(arguments)
}
