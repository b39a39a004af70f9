//! Keeps a loop that is run twice from being held as a chain of closures.
//!
//! An action such as `forM_ xs f` is a value. As it runs it unfolds into one closure for each turn,
//! each holding the next, so whoever keeps the action keeps them all. Where a link is cheap to make,
//! the simplifier makes it again at each run. Otherwise the links hold work that a second run
//! should share, and the chain goes into a cache, which the collector empties if it grows long:
//!
//! ```text
//! let pass = loop 1 n in ..
//!
//! let pass = let c = newCache 0 in let !_ = through c (loop 1 n) in
//!            \s -> let !action = through c (loop 1 n) in action s in ..
//! ```

use std::mem::take;

use sapl_ir::{DefinitionId, Expr, Name, Operand, Program};

use super::{Costs, out_of_line};
use crate::outline::Outliner;
use crate::terms::{contains, for_each_tail, global_call};

pub fn share_actions(program: &mut Program, costs: &Costs, live: &[DefinitionId]) {
    let mut chains = vec![false; program.definitions.len()];
    for (group, recursive) in costs.graph.groups() {
        let bodies = || group.iter().filter_map(|&id| Some((id, &program[id].function()?.body)));
        let is_chain = if recursive {
            bodies().any(|(id, body)| makes_costly_action(program, costs, id, body))
                && bodies().map(|(id, body)| suspended_calls(costs, id, body, false)).max()
                    == Some(1)
        } else {
            bodies().any(|(id, body)| {
                program[id].arity() > 0 && ends_in(program, &chains, body).is_some()
            })
        };
        group
            .iter()
            .for_each(|&id| chains[id.index()] = is_chain && costs.summaries[id].returns_function);
    }
    if !chains.contains(&true) {
        return;
    }
    Outliner::bodies(program, live, |outliner, body| {
        let is_constant = outliner.program[outliner.owner].arity() == 0;
        Keeper { outliner, costs, chains: &chains }.visit(body, is_constant);
    });
}

/// Whether `id` returns an action, after more work than may be repeated.
fn makes_costly_action(program: &Program, costs: &Costs, id: DefinitionId, body: &Expr) -> bool {
    let has_steps =
        |code: &Expr| contains(code, &|part| matches!(part, Expr::Case(case) if case.unpacks()));
    let mut found = false;
    for_each_tail(body, &mut |tail| {
        found |= match global_call(tail) {
            Some((callee, arguments)) if arguments.len() < program[callee].arity() => {
                program[callee].function().is_some_and(|function| has_steps(&function.body))
            }
            _ => matches!(tail, Expr::Lambda(_)) && has_steps(tail),
        }
    });
    found && costs.summaries[id].cheap_arity <= program[id].arity()
}

/// How many calls that lead back to `owner` are put off. A chain has one. A tree of closures, which
/// is as large as the data that it was made from, has more.
fn suspended_calls(costs: &Costs, owner: DefinitionId, expr: &Expr, is_lazy: bool) -> u32 {
    let is_back = global_call(expr).is_some_and(|(id, _)| costs.call_each_other(id, owner));
    let mut count = u32::from(is_lazy && is_back);
    match expr {
        Expr::Lambda(_) => {}
        Expr::Apply(_, arguments) | Expr::Jump(_, arguments) => {
            count += arguments
                .iter()
                .map(|argument| suspended_calls(costs, owner, argument, true))
                .sum::<u32>();
        }
        Expr::Let(_, value, body) => {
            count += suspended_calls(costs, owner, value, true)
                + suspended_calls(costs, owner, body, is_lazy);
        }
        _ => expr.for_each_child(|child| count += suspended_calls(costs, owner, child, is_lazy)),
    }
    count
}

/// The function that makes a chain, if `expr` can end in a call of one.
fn ends_in(program: &Program, chains: &[bool], expr: &Expr) -> Option<DefinitionId> {
    let mut found = None;
    for_each_tail(expr, &mut |tail| {
        if let Some((id, arguments)) = global_call(tail)
            && chains.get(id.index()) == Some(&true)
            && arguments.len() == program[id].arity()
            && !arguments.is_empty()
        {
            found = Some(id);
        }
    });
    found
}

struct Keeper<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    costs: &'a Costs<'a>,
    chains: &'a [bool],
}

impl Keeper<'_, '_> {
    /// With `is_kept`, the value of `expr` is remembered.
    fn visit(&mut self, expr: &mut Expr, is_kept: bool) {
        match expr {
            Expr::Let(_, value, body) => {
                self.visit(value, true);
                self.visit(body, false);
            }
            Expr::Apply(head, arguments) => {
                self.visit(head, false);
                arguments.iter_mut().for_each(|argument| self.visit(argument, true));
            }
            Expr::Primitive(primitive, operands) => {
                for (operand, kind) in operands.iter_mut().zip(primitive.signature().operands) {
                    self.visit(operand, *kind == Operand::Lazy);
                }
            }
            Expr::Jump(_, arguments) | Expr::Values(arguments) => {
                arguments.iter_mut().for_each(|argument| self.visit(argument, true));
            }
            _ => expr.for_each_child_mut(|child| self.visit(child, false)),
        }
        let program = &*self.outliner.program;
        if is_kept
            && let Some(maker) = ends_in(program, self.chains, expr)
            && !self.costs.call_each_other(maker, self.outliner.owner)
            && !contains(expr, &|part| self.costs.performs(program, part))
        {
            *expr = self.keep_weakly(take(expr));
        }
    }

    fn keep_weakly(&mut self, chain: Expr) -> Expr {
        let caches = self.costs.caches;
        let call = out_of_line(self.outliner, chain);
        let [cache, token, action] = [(); 3].map(|()| self.outliner.supply.fresh(Name::NONE));
        let fetch = caches.read(Expr::Var(cache), call);
        let run = Expr::strict(
            Some(action),
            fetch.clone(),
            Expr::Var(action).apply(vec![Expr::Var(token)]),
        );
        Expr::let_in(
            cache,
            caches.create(),
            Expr::strict(None, fetch, Expr::lambda(vec![token], run)),
        )
    }
}
