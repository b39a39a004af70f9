//! Tests for a recursive function's base case before calling it, since a call that only returns
//! costs far more than the test.
//!
//! ```text
//! fib !n = if (n < 2) n (fib (n - 1) + ..)
//! fib !n = if (n < 2) n ((let !m = n - 1 in if (m < 2) m (fib m)) + ..)
//! ```

use std::mem::take;

use sapl_ir::{DefinitionId, Effect, Expr, Function, Program};

use crate::terms::{Supply, contains, global_call, is_within, refresh, vars};

/// The most nodes in the tests and the base cases together.
const MAX_NODES: u32 = 5;

pub fn peel(program: &mut Program, live: &[DefinitionId]) {
    for &id in live {
        let Some(function) = program[id].function_mut() else { continue };
        if count_calls(&function.body, id) < 2 {
            continue;
        }
        let Some(guarded) = guarded_call(function, id) else { continue };
        let mut supply = Supply(function.variables);
        replace_calls(&mut function.body, id, &mut |arguments| {
            refresh(&guarded, &mut supply).apply(arguments)
        });
        function.variables = supply.0;
    }
}

/// Calls from the body's own path of evaluation. With two or more, most calls are base cases.
fn count_calls(expr: &Expr, id: DefinitionId) -> u32 {
    match expr {
        Expr::Case(case) => {
            let bodies =
                case.alternatives.iter().map(|alternative| &alternative.body).chain(&case.default);
            count_calls(&case.scrutinee, id)
                + bodies.map(|body| count_calls(body, id)).max().unwrap_or(0)
        }
        Expr::Let(_, _, body) => count_calls(body, id),
        _ => u32::from(global_call(expr).is_some_and(|(callee, _)| callee == id)),
    }
}

/// The function as a lambda that deals with its base cases and calls it for the rest.
fn guarded_call(function: &Function, id: DefinitionId) -> Option<Expr> {
    let parameters: Vec<_> = function.parameters.iter().map(|parameter| parameter.var).collect();
    let Expr::Case(case) = &function.body else { return None };
    let is_cheap = |expr: &Expr| {
        !contains(expr, &|part| match part {
            Expr::Primitive(primitive, _) => primitive.signature().effect > Effect::Pure,
            _ => !part.is_atom() && !matches!(part, Expr::Case(_) | Expr::Values(_)),
        })
    };
    let mut case = case.clone();
    let mut bases = 0;
    for body in case
        .alternatives
        .iter_mut()
        .map(|alternative| &mut alternative.body)
        .chain(&mut case.default)
    {
        if is_within(body, 2) && is_cheap(body) {
            bases += 1;
        } else {
            *body = Expr::Global(id).apply(vars(&parameters));
        }
    }
    let simple =
        is_cheap(&case.scrutinee) && function.parameters.iter().any(|parameter| parameter.strict);
    let test = Expr::Case(case);
    let strict = function.parameters.iter().filter(|parameter| parameter.strict);
    let wanted = simple && bases > 0 && is_within(&test, MAX_NODES);
    wanted.then(|| {
        Expr::lambda(
            parameters,
            strict.rfold(test, |body, it| Expr::strict(None, Expr::Var(it.var), body)),
        )
    })
}

/// Only calls that are waited for: a tail call is a jump already.
fn replace_calls(expr: &mut Expr, id: DefinitionId, guarded: &mut impl FnMut(Vec<Expr>) -> Expr) {
    match expr {
        Expr::Case(case) => {
            let bodies = case.alternatives.iter_mut().map(|alternative| &mut alternative.body);
            bodies.chain(&mut case.default).for_each(|body| replace_calls(body, id, guarded));
            if let Expr::Apply(head, arguments) = &mut case.scrutinee
                && **head == Expr::Global(id)
            {
                case.scrutinee = guarded(take(arguments));
            }
        }
        Expr::Let(_, _, body) => replace_calls(body, id, guarded),
        _ => {}
    }
}
