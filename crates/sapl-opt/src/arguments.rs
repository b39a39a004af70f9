//! Finds the parameters that every call gives the same literal, and binds them to it.
//!
//! ```text
//! go n m = .. n % m .. go (n - 1) m          go n _ = let m = 10 in .. n % m .. go (n - 1) m
//! main = go 100 10
//! ```
//!
//! The function is then right only for the calls that it has, so no later pass may direct others to
//! it, as specialising does.

use std::mem::take;

use sapl_ir::{DefinitionId, Expr, Program};

use crate::calls::CallGraph;
use crate::terms::{VarMap, global_call};

#[derive(Clone, Default, PartialEq)]
enum Argument {
    /// No call has been seen.
    Unseen,
    Always(Expr),
    #[default]
    Varies,
}

pub fn propagate(program: &mut Program, live: &[DefinitionId]) {
    let initial = |id| {
        vec![
            if program.entries.contains(&id) { Argument::Varies } else { Argument::Unseen };
            program[id].arity()
        ]
    };
    let mut arguments: Vec<Vec<Argument>> = program.ids().map(initial).collect();
    CallGraph::of(program, live).reversed().fixed_point(|id| {
        let Some(function) = program[id].function() else { return false };
        let mut own = VarMap::default();
        for (parameter, argument) in function.parameters.iter().zip(&arguments[id.index()]) {
            *own.at(parameter.var) = argument.clone();
        }
        note_calls(&function.body, &mut own, &mut arguments)
    });
    for &id in live {
        let Some(function) = program[id].function_mut() else { continue };
        for (position, argument) in take(&mut arguments[id.index()]).into_iter().enumerate() {
            if let Argument::Always(constant) = argument {
                let own = function.parameters[position].var;
                function.parameters[position].var = function.fresh(own.name);
                function.body = Expr::let_in(own, constant, take(&mut function.body));
            }
        }
    }
}

/// Returns whether anything was learnt.
fn note_calls(expr: &Expr, own: &mut VarMap<Argument>, arguments: &mut [Vec<Argument>]) -> bool {
    let mut changed = false;
    let Some((callee, given)) = global_call(expr) else {
        if let Expr::Case(case) = expr
            && let (Expr::Var(var), Some(binder)) = (&case.scrutinee, case.binder)
        {
            *own.at(binder) = own.at(*var).clone();
        }
        expr.for_each_child(|child| changed |= note_calls(child, own, arguments));
        return changed;
    };
    for (position, known) in arguments[callee.index()].iter_mut().enumerate() {
        let argument = match given.get(position) {
            Some(Expr::Var(var)) => own.at(*var).clone(),
            Some(constant @ Expr::Literal(_)) => Argument::Always(constant.clone()),
            _ => Argument::Varies,
        };
        if argument != Argument::Unseen && argument != *known && *known != Argument::Varies {
            *known = if *known == Argument::Unseen { argument } else { Argument::Varies };
            changed = true;
        }
    }
    given.iter().fold(changed, |changed, argument| note_calls(argument, own, arguments) | changed)
}
