//! Cutting a giant term into definitions of bounded size and depth.
//!
//! The optimiser and the register allocator take more than linear time in the size of a definition,
//! and native code is made for a whole definition at once. So a term such as a sum of thousands of
//! numbers, or a `where` of thousands of bindings, is [outlined](super::outline) from the leaves up:
//!
//! ```text
//! f x0 = let x1 = .. in .. let x200 = .. in e      f x0 = let x1 = .. in .. let x100 = .. in f_rest x100
//!                                                  f_rest x100 = let x101 = .. in .. e
//! ```
//!
//! A join point that is jumped to from another piece becomes a local function, and a `case` with very
//! many alternatives becomes a binary search.

use std::mem::take;

use rustc_hash::FxHashSet;
use sapl_ir::{Alternative, Expr, Join, Name, Pattern, Primitive, Var};

use super::Lowerer;
use crate::core::Global;

/// Nothing is inlined across a cut, so terms up to this extent, which people write, stay whole.
const LARGEST_WHOLE: Extent = Extent { size: 10_000, height: 1_000 };
const LARGEST_PIECE: Extent = Extent { size: 1_000, height: 100 };
/// A smaller term is hardly larger than the call that would replace it.
const SMALLEST_PIECE: usize = 6;
const WIDEST_CASE: usize = 128;

#[derive(Clone, Copy)]
struct Extent {
    size: usize,
    height: usize,
}

impl Extent {
    const LEAF: Extent = Extent { size: 1, height: 1 };

    fn of(expr: &Expr) -> Extent {
        let mut extent = Extent::LEAF;
        if !is_leaf(expr) {
            expr.for_each_child(|child| extent.add(Extent::of(child)));
        }
        extent
    }

    fn add(&mut self, child: Extent) {
        self.size += child.size;
        self.height = self.height.max(child.height + 1);
    }

    fn exceeds(self, limit: Extent) -> bool {
        self.size > limit.size || self.height > limit.height
    }
}

/// Whether there is nothing in `expr` to cut off.
fn is_leaf(expr: &Expr) -> bool {
    match expr {
        Expr::Apply(head, arguments) => head.is_atom() && arguments.iter().all(Expr::is_atom),
        _ => expr.is_atom(),
    }
}

impl Lowerer<'_> {
    /// Cuts `expr`, which jumps nowhere, if it is a giant.
    pub(super) fn cut_if_giant(&mut self, expr: &mut Expr) {
        if Extent::of(expr).exceeds(LARGEST_WHOLE) {
            self.cut(expr, &mut FxHashSet::default());
        }
    }

    /// Returns the extent of what is left. `called` gathers the join points that must be functions.
    fn cut(&mut self, expr: &mut Expr, called: &mut FxHashSet<Var>) -> Extent {
        if is_leaf(expr) {
            return Extent::LEAF;
        }
        self.narrow_case(expr);
        let (mut whole, mut children) = (Extent::LEAF, Vec::new());
        expr.for_each_child_mut(|child| children.push(self.cut(child, called)));
        children.iter().for_each(|&child| whole.add(child));
        if whole.exceeds(LARGEST_PIECE) {
            let is_large = whole.size > LARGEST_PIECE.size;
            let mut extents = children.into_iter();
            whole = Extent::LEAF;
            expr.for_each_child_mut(|child| {
                let mut extent = extents.next().expect("the children are the same");
                if extent.height >= LARGEST_PIECE.height
                    || is_large && extent.size >= SMALLEST_PIECE
                {
                    call_joins(child, &mut Vec::new(), called);
                    *child = self.outline_as_function(take(child));
                    extent = Extent::LEAF;
                }
                whole.add(extent);
            });
        }
        if matches!(expr, Expr::Join(joins, _) if joins.iter().any(|join| called.contains(&join.label)))
        {
            expr.for_each_child_mut(|child| call_joins(child, &mut Vec::new(), called));
            self.joins_to_functions(expr);
        }
        whole
    }

    fn joins_to_functions(&mut self, expr: &mut Expr) {
        let Expr::Join(joins, scope) = take(expr) else { unreachable!("it has join points") };
        let function = |Join { label, parameters, body }| {
            let strict = parameters.iter().filter(|parameter| parameter.strict);
            let body = strict.rfold(body, |body, it| Expr::strict(None, Expr::Var(it.var), body));
            let mut variables: Vec<_> = parameters.iter().map(|parameter| parameter.var).collect();
            if variables.is_empty() {
                variables.push(self.fresh(Name::NONE));
            }
            (label, Expr::lambda(variables, body))
        };
        *expr = Expr::LetRec(joins.into_iter().map(function).collect(), scope);
    }

    /// If `expr` is a wide `case`, makes it a search among narrow ones.
    fn narrow_case(&mut self, expr: &mut Expr) {
        let Expr::Case(case) = expr else { return };
        if case.alternatives.len() <= WIDEST_CASE {
            return;
        }
        let subject = case.binder.unwrap_or_else(|| self.fresh(Name::NONE));
        let key = match case.alternatives[0].pattern {
            Pattern::Selector(_) => Expr::Primitive(Primitive::Tag, vec![Expr::Var(subject)]),
            _ => Expr::Var(subject),
        };
        let mut alternatives = take(&mut case.alternatives);
        alternatives.sort_by_key(|alternative| self.key_of(alternative));
        let label = self.fresh_named("otherwise");
        let exit = case.default.is_some().then(|| Expr::Jump(label, Vec::new()));
        let mut search = self.search(subject, &key, alternatives, &exit);
        if let Some(body) = case.default.take() {
            search =
                Expr::Join(vec![Join { label, parameters: Vec::new(), body }], Box::new(search));
        }
        *expr = Expr::strict(Some(subject), take(&mut case.scrutinee), search);
    }

    fn search(
        &self,
        subject: Var,
        key: &Expr,
        mut lower: Vec<Alternative>,
        exit: &Option<Expr>,
    ) -> Expr {
        if lower.len() <= WIDEST_CASE {
            return Expr::case(Expr::Var(subject), lower, exit.clone());
        }
        let upper = lower.split_off(lower.len() / 2);
        let middle = Expr::int(self.key_of(&upper[0]));
        Expr::if_then_else(
            Expr::Primitive(Primitive::Lt, vec![key.clone(), middle]),
            self.search(subject, key, lower, exit),
            self.search(subject, key, upper, exit),
        )
    }

    fn key_of(&self, alternative: &Alternative) -> i64 {
        match &alternative.pattern {
            Pattern::Selector(constructor) => self.code.constructor(Global(constructor.0)).1 as i64,
            Pattern::Literal(literal) => {
                literal.as_int().expect("a pattern is an `Int` or a `Char`")
            }
            Pattern::Values => unreachable!("such an alternative stands alone"),
        }
    }
}

/// Turns the jumps out of `expr` into calls. `own` holds the join points around it that stay.
fn call_joins(expr: &mut Expr, own: &mut Vec<Var>, called: &mut FxHashSet<Var>) {
    let outer = own.len();
    match expr {
        Expr::Join(joins, _) => own.extend(joins.iter().map(|join| join.label)),
        Expr::Jump(label, arguments) if !own.contains(label) => {
            called.insert(*label);
            if arguments.is_empty() {
                arguments.push(Expr::int(0));
            }
            *expr = Expr::Var(*label).apply(take(arguments));
        }
        _ => {}
    }
    expr.for_each_child_mut(|child| call_joins(child, own, called));
    own.truncate(outer);
}
