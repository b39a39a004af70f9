//! Join points. What a jump passes is invariant if the choices that lead to it are too. Where they
//! are not, a slow call at the start of the join point can still move back to the jumps:
//!
//! ```text
//! join j n = let !m = slow n in rest in if c (jump j 10) (jump j 20)
//!
//! join j n !m = rest in if c (jump j 10 (slow 10)) (jump j 20 (slow 20))
//! ```

use std::mem::take;

use sapl_ir::{Expr, Join, Name, Parameter, Var};

use super::{Calls, Facts, Needs, Position, SLOW, Sharer};
use crate::terms::{for_each_tail_mut, free_variables, global_call, is_within, vars};

/// A join point that is further than this from a jump is taken to get different arguments each time.
const MAX_GUARDS: usize = 32;
/// A call is copied to at most so many jumps.
const MAX_JUMPS: usize = 4;
/// The most calls that move out of one join point.
const MAX_MOVED: usize = 4;
/// A larger term is not looked at to see whether it is constant.
const MAX_CONSTANT_NODES: u32 = 16;

pub struct JoinPoint {
    label: Var,
    /// How many guards enclosed its definition.
    guards: usize,
    /// What its arguments need, and the choices that lead to it.
    needs: Needs,
}

impl Sharer<'_, '_> {
    pub(super) fn join(
        &mut self,
        join: &mut Join,
        scope: &mut Expr,
        position: Position,
        calls: Calls,
    ) -> Facts {
        for _ in 0..MAX_MOVED {
            if !self.starts_with_a_chosen_invariant(join, scope) {
                break;
            }
            self.move_call_to_jumps(join, scope);
        }
        let (index, guards) = (self.joins.len(), self.guards.len());
        self.joins.push(JoinPoint { label: join.label, guards, needs: Needs::NOTHING });
        let facts = self.term(scope, position, calls);
        let needs = self.joins.pop().map_or(Needs::PERFORMS, |point| point.needs);
        let needs = needs.once_in(self.scope());
        join.parameters.iter().for_each(|parameter| *self.needs.at(parameter.var) = needs);
        self.guards.push(needs);
        let facts = facts.ending_in(self.term(&mut join.body, position, calls));
        self.guards.pop();
        Facts {
            jumps_to: if facts.jumps_to < index { facts.jumps_to } else { usize::MAX },
            ..facts
        }
    }

    pub(super) fn jump(&mut self, label: Var, arguments: &mut [Expr]) -> Facts {
        let mut facts = Facts::NONE;
        for argument in arguments {
            facts = facts.using(self.term(argument, Position::Value, Calls::Unknown));
        }
        let index = self.joins.iter().rposition(|point| point.label == label);
        let index = index.expect("a jump is inside its join point's scope");
        let point = &mut self.joins[index];
        point.needs = match &self.guards[point.guards..] {
            guards if guards.len() > MAX_GUARDS => Needs::PERFORMS,
            guards => guards.iter().fold(point.needs | facts.needs, |all, &guard| all | guard),
        };
        Facts { jumps_to: index, ..facts }
    }

    /// Whether `join` first makes a slow call that is invariant but for its parameters, and some of
    /// its few jumps passes only constants.
    fn starts_with_a_chosen_invariant(&mut self, join: &Join, scope: &Expr) -> bool {
        let Expr::Case(case) = &join.body else { return false };
        let Some((callee, arguments)) = global_call(&case.scrutinee) else { return false };
        let is_parameter =
            |argument: &Expr| join.parameters.iter().any(|it| *argument == Expr::Var(it.var));
        if case.unpacks()
            || !arguments.iter().all(Expr::is_atom)
            || !arguments.iter().any(is_parameter)
            || self.costs.own_work(self.outliner.program, &Expr::Global(callee), &mut self.locals)
                < SLOW
            || self.target(self.needs_of(&case.scrutinee)).is_none()
        {
            return false;
        }
        let mut jumps = Vec::new();
        find_jumps(scope, join.label, &mut Vec::new(), &mut jumps);
        jumps.len() <= MAX_JUMPS && jumps.contains(&true)
    }

    fn move_call_to_jumps(&mut self, join: &mut Join, scope: &mut Expr) {
        let Expr::Case(case) = &mut join.body else { return };
        let supply = &mut self.outliner.supply;
        let result = case.binder.take().unwrap_or_else(|| supply.fresh(Name::NONE));
        let call = std::mem::replace(&mut case.scrutinee, Expr::Var(result));
        if case.alternatives.is_empty() {
            join.body = case.default.take().unwrap_or_default();
        }
        for_each_tail_mut(scope, &mut |tail| {
            let Expr::Jump(label, given) = tail else { return };
            if *label != join.label {
                return;
            }
            let (mut names, mut copy) = (supply.anonymous(given.len() + 1), call.clone());
            copy.for_each_child_mut(|argument| {
                if let Some(index) =
                    join.parameters.iter().position(|it| *argument == Expr::Var(it.var))
                {
                    *argument = Expr::Var(names[index]);
                }
            });
            let jump = Expr::Jump(*label, vars(&names));
            let rest = Expr::strict(names.pop(), copy, jump);
            *tail = names
                .into_iter()
                .zip(take(given))
                .rfold(rest, |rest, (name, value)| Expr::let_in(name, value, rest));
        });
        join.parameters.push(Parameter { var: result, strict: true });
    }
}

/// Adds to `jumps`, for each one to `label`, whether it passes only constants. `constants` are the
/// variables that are known to hold one.
fn find_jumps(expr: &Expr, label: Var, constants: &mut Vec<Var>, jumps: &mut Vec<bool>) {
    let is_constant = |term: &Expr| {
        is_within(term, MAX_CONSTANT_NODES)
            && free_variables(constants.iter().copied(), [term]).is_empty()
    };
    match expr {
        Expr::Jump(target, given) if *target == label => jumps.push(given.iter().all(is_constant)),
        Expr::Let(var, value, body) => {
            constants.extend(is_constant(value).then_some(*var));
            find_jumps(body, label, constants, jumps);
        }
        Expr::Case(case) => {
            constants.extend(case.binder.filter(|_| is_constant(&case.scrutinee)));
            let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
            bodies.chain(&case.default).for_each(|body| find_jumps(body, label, constants, jumps));
        }
        Expr::LetRec(_, body) => find_jumps(body, label, constants, jumps),
        Expr::Join(..) => expr.for_each_child(|child| find_jumps(child, label, constants, jumps)),
        _ => {}
    }
}
