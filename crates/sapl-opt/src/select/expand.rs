//! Turns each `select` into a case.
//!
//! `select` is only a hint that its first argument is a selector function, so the case keeps the
//! plain application as its default, for when the hint is wrong:
//!
//! ```text
//! f k xs = select xs k (\y ys = y + k)      f k xs = case xs of Nil -> k
//!                                                               Cons y ys -> y + k
//!                                                               other -> other k (f_1 k)
//!                                           f_1 k y ys = y + k
//! ```
//!
//! The defaults call copies of the branches in which nested selects are plain applications too, so
//! the code grows to twice its size however deep the selects nest.

use std::collections::VecDeque;
use std::mem::take;

use sapl_ir::{Alternative, Case, Expr, Name, Operand, Pattern, Program, Shape, Typing};

use super::Selectors;
use crate::outline::Outliner;
use crate::terms::{contains, for_each_tail, free_variables, vars};

pub fn expand_selects(program: &mut Program) {
    if program.typing != Typing::Untyped {
        return;
    }
    let mut selectors = Selectors::of(program);
    Outliner::each_body(program, |outliner, body| {
        if contains(body, &|expr| matches!(expr, Expr::Select(..))) {
            let mut expander =
                Expander { outliner, selectors: &mut selectors, defaults: VecDeque::new() };
            expander.plain(&mut body.clone());
            expander.selective(body);
        }
    });
}

struct Expander<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    selectors: &'a mut Selectors,
    /// For each select, innermost first, the continuations that its default passes, if it has one.
    defaults: VecDeque<Option<Vec<Expr>>>,
}

impl Expander<'_, '_> {
    /// Rewrites a copy of the body to plain applications, and fills `defaults`.
    fn plain(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.plain(child));
        let Expr::Select(scrutinee, branches) = expr else { return };
        let (scrutinee, mut branches) = (take(&mut **scrutinee), take(branches));
        if needs_selector(&scrutinee, &branches) {
            self.defaults.push_back(None);
            *expr = self.case(scrutinee, branches, None);
            return;
        }
        for branch in branches.iter_mut().filter(|branch| !branch.is_atom()) {
            *branch = self.outliner.outline_term(Name::NONE, take(branch));
        }
        self.defaults.push_back(Some(branches.clone()));
        *expr = scrutinee.apply(branches);
    }

    fn selective(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.selective(child));
        if let Expr::Select(scrutinee, branches) = expr {
            let default = self.defaults.pop_front().flatten();
            *expr = self.case(take(scrutinee), take(branches), default);
        }
    }

    fn case(&mut self, scrutinee: Expr, branches: Vec<Expr>, default: Option<Vec<Expr>>) -> Expr {
        if branches.is_empty() {
            return scrutinee;
        }
        let (count, boolean) = (branches.len() as u32, is_test(&scrutinee, &branches));
        let mut alternatives = Vec::new();
        for (tag, branch) in (0..).zip(branches) {
            let (fields, body) = match branch {
                Expr::Lambda(_) if boolean => (Vec::new(), branch),
                Expr::Lambda(lambda) if lambda.inline => (lambda.parameters, lambda.body),
                Expr::Lambda(ref lambda) => {
                    let supply = &mut self.outliner.supply;
                    let fields: Vec<_> =
                        lambda.parameters.iter().map(|var| supply.fresh(var.name)).collect();
                    let arguments = vars(&fields);
                    (fields, branch.apply(arguments))
                }
                _ => (Vec::new(), branch),
            };
            let shape = Shape { tag, alternatives: count, fields: fields.len() as u32 };
            let pattern = Pattern::Selector(self.selectors.get(self.outliner.program, shape));
            alternatives.push(Alternative { pattern, fields, body });
        }
        let binder = default.as_ref().map(|_| self.outliner.supply.fresh(Name::NONE));
        let default =
            binder.zip(default).map(|(value, continuations)| Expr::Var(value).apply(continuations));
        Expr::Case(Box::new(Case { scrutinee, binder, alternatives, default }))
    }
}

fn is_test(scrutinee: &Expr, branches: &[Expr]) -> bool {
    branches.len() == 2
        && matches!(scrutinee, Expr::Primitive(primitive, _)
            if primitive.signature().result == Operand::Bool && !primitive.is_action())
}

/// Whether the select has no default: either its scrutinee is certain to be a selector, or a
/// branch jumps out or returns values, and so cannot be passed to anything else.
fn needs_selector(scrutinee: &Expr, branches: &[Expr]) -> bool {
    let leaves = |branch: &Expr| match branch {
        Expr::Lambda(lambda) if lambda.inline => is_bound_to_its_place(&lambda.body),
        _ => is_bound_to_its_place(branch),
    };
    is_test(scrutinee, branches) || branches.iter().any(leaves)
}

/// Whether `expr` can end by jumping out or by returning values.
pub(super) fn is_bound_to_its_place(expr: &Expr) -> bool {
    let (mut bound, mut free) = (false, None);
    for_each_tail(expr, &mut |tail| {
        bound |= match tail {
            Expr::Jump(label, _) => {
                free.get_or_insert_with(|| free_variables([], [expr])).contains(label)
            }
            Expr::Values(_) => true,
            Expr::Primitive(primitive, _) => primitive.is_action(),
            _ => false,
        };
    });
    bound
}
