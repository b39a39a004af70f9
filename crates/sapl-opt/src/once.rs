//! Finds the constant actions that run only once, as `main` does, and makes them functions.
//!
//! As a constant, an action would share the closures that it is made of. Nobody needs them again,
//! and as a function it simplifies to straight code.

use sapl_ir::{DefinitionId, Expr, Hint, Primitive, Program};

use crate::prune::Reach;
use crate::terms::{eta_expand, for_each_var_mut, global_call};

/// Puts each constant that only an entry mentions in the place of that mention.
pub fn inline_into_entries(program: &mut Program) {
    let mentions = Reach::of(program).mentions;
    for entry in program.entries.clone() {
        let Some(mut function) =
            program[entry].function().filter(|it| it.parameters.is_empty()).cloned()
        else {
            continue;
        };
        each_run_once(&mut function.body, &mut |expr| {
            if let Expr::Global(id) = *expr
                && let Some(constant) = program[id].function()
                && mentions[id.index()] == 1
                && constant.parameters.is_empty()
                && constant.hint == Hint::None
            {
                *expr = constant.body.clone();
                for_each_var_mut(expr, &mut |var, _| var.index += function.variables);
                function.variables += constant.variables;
            }
        });
        program[entry].body = sapl_ir::Body::Function(function);
    }
}

/// Gives parameters to each constant whose only mention is a call that is made at most once.
/// Returns every function that runs at most once.
pub fn expand_constants(program: &mut Program, mentions: &[u32]) -> Vec<DefinitionId> {
    let mut run_once = Vec::new();
    let mut pending: Vec<DefinitionId> =
        program.entries.iter().copied().filter(|&id| program[id].arity() == 0).collect();
    while let Some(id) = pending.pop() {
        run_once.push(id);
        let mut calls = Vec::new();
        if let Some(function) = program[id].function_mut() {
            each_run_once(&mut function.body, &mut |expr| {
                calls.extend(
                    global_call(expr)
                        .filter(|(_, arguments)| !arguments.is_empty())
                        .map(|(id, arguments)| (id, arguments.len())),
                );
            });
        }
        for (callee, arguments) in
            calls.into_iter().filter(|(callee, _)| mentions[callee.index()] == 1)
        {
            let Some(function) = program[callee].function_mut() else { continue };
            if function.parameters.is_empty() {
                eta_expand(function, arguments);
            }
            if arguments >= function.parameters.len() {
                pending.push(callee);
            }
        }
    }
    run_once
}

/// Visits, innermost first, the terms that run at most once each time that `expr` does.
fn each_run_once(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Lambda(_) => return,
        Expr::Primitive(Primitive::Catch, operands) => {
            if let Expr::Lambda(action) = &mut operands[0] {
                each_run_once(&mut action.body, visit);
            }
        }
        _ => expr.for_each_child_mut(|child| each_run_once(child, visit)),
    }
    visit(expr);
}
