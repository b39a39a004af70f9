//! Short-cut fusion (Gill, Launchbury and Peyton Jones, 1993): `foldr k z (build g)` is `g k z`.
//!
//! The library defines its list functions by plain recursion, and by a pragma gives some of
//! them a *twin* that is written with `foldr` and `build`. A call is replaced by its
//! twin only where one function consumes the list that another makes, so a call that would gain
//! nothing adds no code.
//!
//! ```text
//! length (filter p xs)
//!   = foldr count .. (build (\c n -> foldr (keep p c) n xs))      by the twins
//!   = foldr (keep p count) .. xs                                  by the rule
//! ```

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Expr, Mark, Name, Program, Typing};

use super::{Phase, Simplifier};
use crate::terms::{Supply, contains, global_call};

/// A list that is written out with at most this many elements is folded at compile time.
const MAX_WRITTEN: usize = 12;

#[derive(Default)]
pub struct Fusion {
    build: Option<DefinitionId>,
    foldr: Option<DefinitionId>,
    twins: FxHashMap<DefinitionId, DefinitionId>,
    /// By twin, once it has been simplified.
    roles: FxHashMap<DefinitionId, Role>,
}

#[derive(Clone, Copy, Default)]
struct Role {
    /// The argument that it folds.
    consumes: Option<usize>,
    produces: bool,
}

impl Fusion {
    pub fn of(program: &Program) -> Fusion {
        let mut fusion = Fusion::default();
        for &(id, mark) in program.marks.iter().filter(|_| program.typing != Typing::Untyped) {
            match mark {
                Mark::Build => fusion.build = Some(id),
                Mark::Fold => fusion.foldr = Some(id),
                Mark::Twin(twin) => _ = fusion.twins.insert(id, twin),
                Mark::Stream | Mark::Text => {}
            }
        }
        fusion
    }

    /// The twins, in a fixed order.
    pub fn twins(&self) -> Vec<DefinitionId> {
        let mut twins: Vec<_> = self.twins.values().copied().collect();
        twins.sort_unstable();
        twins
    }

    /// Whether calls of `id` must stay recognisable while fusion goes on.
    pub(super) fn concerns(&self, id: DefinitionId) -> bool {
        self.twins.contains_key(&id) || self.build == Some(id) || self.foldr == Some(id)
    }
}

impl Simplifier<'_> {
    /// After fusion, a full call of `foldr` becomes a call of its twin, which is a local loop.
    pub(super) fn opened(&self, id: DefinitionId, arguments: usize) -> Option<DefinitionId> {
        let opens = self.phase == Phase::Open && self.fusion.foldr == Some(id) && arguments >= 3;
        opens.then(|| self.fusion.twins.get(&id).copied()).flatten()
    }

    /// Takes one step at each place where a consumer meets a producer. Returns whether it did.
    pub(super) fn fuse(&mut self, expr: &mut Expr, supply: &mut Supply) -> bool {
        let mut changed = false;
        expr.for_each_child_mut(|child| changed |= self.fuse(child, supply));
        let Expr::Apply(head, arguments) = expr else { return changed };
        let Expr::Global(consumer) = &mut **head else { return changed };
        if self.fusion.foldr == Some(*consumer) && arguments.len() >= 3 {
            if self.is_written_out(&arguments[2], MAX_WRITTEN) {
                *expr = unroll(take(arguments), supply);
                changed = true;
            } else if self.expand_producer(&mut arguments[2]) {
                changed = true;
                if let Some(fused) = self.cancel(arguments) {
                    *expr = fused;
                }
            }
        } else if let Some((twin, Role { consumes: Some(position), .. })) =
            self.twin(*consumer, arguments.len())
            && (self.is_written_out(&arguments[position], MAX_WRITTEN)
                || self.expand_producer(&mut arguments[position]))
        {
            *consumer = twin;
            changed = true;
        }
        changed
    }

    /// The twin of a function that has all its arguments, or the function itself if it is a twin.
    fn twin(&mut self, id: DefinitionId, arguments: usize) -> Option<(DefinitionId, Role)> {
        let twin = self.fusion.twins.get(&id).copied().or(self
            .fusion
            .roles
            .contains_key(&id)
            .then_some(id))?;
        if self.fusion.foldr == Some(id)
            || !self.demand(twin)
            || arguments < self.program[twin].arity()
        {
            return None;
        }
        let Fusion { build, foldr, ref mut roles, .. } = *self.fusion;
        let function = self.program[twin].function()?;
        let role = *roles.entry(twin).or_insert_with(|| {
            let folds = |var| contains(&function.body, &|expr| {
                matches!(global_call(expr), Some((id, [_, _, list, ..])) if foldr == Some(id) && *list == Expr::Var(var))
            });
            Role {
                consumes: function.parameters.iter().position(|parameter| folds(parameter.var)),
                produces: global_call(result(&function.body)).is_some_and(|(id, _)| build == Some(id)),
            }
        });
        Some((twin, role))
    }

    /// Whether `list` is at most `most` elements between brackets.
    fn is_written_out(&self, list: &Expr, most: usize) -> bool {
        match global_call(list).filter(|(id, _)| self.program[*id].shape().is_some()) {
            Some((_, [])) => true,
            Some((_, [_, rest])) => most > 0 && self.is_written_out(rest, most - 1),
            _ => false,
        }
    }

    /// Whether `list` is made by `build` or a function with a twin, which it then calls.
    fn expand_producer(&mut self, list: &mut Expr) -> bool {
        let Expr::Apply(head, arguments) = result_mut(list) else { return false };
        let Expr::Global(producer) = &mut **head else { return false };
        if self.fusion.build == Some(*producer) {
            return arguments.len() == 1;
        }
        let twin = self.twin(*producer, arguments.len()).filter(|(_, role)| role.produces);
        twin.map(|(twin, _)| *producer = twin).is_some()
    }

    /// The rule itself. `foldr` is strict in its list, so what surrounds `build` moves outwards.
    fn cancel(&self, arguments: &mut Vec<Expr>) -> Option<Expr> {
        global_call(result(&arguments[2])).filter(|(id, _)| self.fusion.build == Some(*id))?;
        let mut list = arguments.remove(2);
        let inner = result_mut(&mut list);
        if let Expr::Apply(_, generator) = inner {
            *inner = take(&mut generator[0]).apply(take(arguments));
        }
        Some(list)
    }
}

/// Turns the arguments of `foldr k z [a, b]` into `k a (k b z)`.
fn unroll(mut arguments: Vec<Expr>, supply: &mut Supply) -> Expr {
    let later = arguments.split_off(3);
    let (mut list, step, mut elements) =
        (take(&mut arguments[2]), supply.fresh(Name::NONE), Vec::new());
    while let Expr::Apply(_, mut fields) = list {
        elements.push(take(&mut fields[0]));
        list = take(&mut fields[1]);
    }
    let folded = elements
        .into_iter()
        .rfold(take(&mut arguments[1]), |rest, element| Expr::Var(step).apply(vec![element, rest]));
    Expr::let_in(step, take(&mut arguments[0]), folded.apply(later))
}

macro_rules! result {
    ($name:ident $(, $mutable:tt)?) => {
        /// The term inside any `let`s and matches that have one branch.
        fn $name(expr: &$($mutable)? Expr) -> &$($mutable)? Expr {
            let straight = matches!(&*expr, Expr::Case(case) if case.alternatives.len() + usize::from(case.default.is_some()) == 1);
            if !straight && !matches!(expr, Expr::Let(..) | Expr::LetRec(..)) {
                return expr;
            }
            $name(match expr {
                Expr::Let(_, _, body) | Expr::LetRec(_, body) => body,
                Expr::Case(case) => match &$($mutable)? **case {
                    sapl_ir::Case { default: Some(body), .. } => body,
                    sapl_ir::Case { alternatives, .. } => &$($mutable)? alternatives[0].body,
                },
                _ => unreachable!("any other term is its own result"),
            })
        }
    };
}

result!(result);
result!(result_mut, mut);
