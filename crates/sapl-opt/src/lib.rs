//! SAPL to better SAPL. Internal to sapl.
//!
//! [`optimise_observed`] lists the passes in order, and each has the module of its name.

mod calls;
mod eager;
mod flow;
mod groups;
mod lift;
mod once;
mod outline;
mod overloading;
mod prune;
mod select;
mod simplify;
mod sink;
mod split;
mod strictness;
mod terms;

use sapl_ir::{DefinitionId, Expr, Primitive, Program, Typing};

pub use crate::flow::FlowGraphs;
use crate::lift::Lifting;
use crate::prune::Reach;
pub use crate::prune::prune;
pub use crate::select::{infer_select, without_inline, without_select};
use crate::simplify::{Fusion, Phase, Simplifier};

/// Rewrites a program to do the same with less work.
pub fn optimise(program: &mut Program) {
    optimise_observed(program, &mut |_, _| {});
}

/// As [`optimise`], showing `observe` the name and the result of each pass.
pub fn optimise_observed(program: &mut Program, observe: &mut dyn FnMut(&str, &Program)) {
    let typed = program.typing != Typing::Untyped;
    let prints_closures = !typed && !exits(program);
    let fusion = Fusion::find(program);
    select::expand_selects(program);
    overloading::resolve(program, &[program.entries.clone(), fusion.twins()].concat());
    observe("overloading", program);
    each_function(program, groups::split_groups);
    once::inline_into_entries(program);

    let mut simplifier = Simplifier::new(program, fusion, prints_closures);
    let mut simplify = |simplifier: &mut Simplifier, after: &str, phase| {
        observe(after, simplifier.program);
        simplifier.round(phase);
        observe("simplify", simplifier.program);
        Reach::of(simplifier.program).live
    };
    simplify(&mut simplifier, "groups", Phase::Fuse);
    once::expand_constants(simplifier.program);
    let mut live = simplify(&mut simplifier, "once", Phase::Open);
    for _ in 0..2 {
        once::expand_constants(simplifier.program);
        lift::lift(simplifier.program, &live, Lifting::Named);
        live = simplify(&mut simplifier, "local functions", Phase::Specialise);
    }
    for _ in 0..2 {
        lift::lift(simplifier.program, &live, Lifting::Named);
        strictness::analyse(simplifier.program, &Reach::of(simplifier.program).live);
        let split = split::split(simplifier.program, &Reach::of(simplifier.program).live);
        live = simplify(&mut simplifier, "strictness", Phase::Tidy);
        if !split {
            break;
        }
    }

    prune(program);
    each_function(program, sink::sink);
    observe("sink", program);
    if typed {
        eager::speculate(program, &all(program));
        observe("eager", program);
    }
}

/// Removes dictionaries and changes nothing else.
pub fn resolve_overloading(program: &mut Program) {
    overloading::resolve(program, &program.entries.clone());
    prune(program);
}

/// Brings a program into lifted form. Nested calls stay graphs, as in the SAPL paper.
pub fn lift(program: &mut Program) {
    select::expand_selects(program);
    lift::lift(program, &all(program), Lifting::Graphs);
}

/// Brings an optimised program into lifted form: each suspension is one call on atoms.
pub fn lift_flat(program: &mut Program) {
    select::expand_selects(program);
    lift::lift(program, &all(program), Lifting::Flat);
}

fn all(program: &Program) -> Vec<DefinitionId> {
    program.ids().collect()
}

fn each_function(program: &mut Program, pass: impl FnMut(&mut sapl_ir::Function)) {
    program
        .definitions
        .iter_mut()
        .filter_map(|definition| definition.function_mut())
        .for_each(pass);
}

/// Whether the program is an action. Otherwise its value is printed, functions and all.
fn exits(program: &Program) -> bool {
    let mut functions = program.definitions.iter().filter_map(|definition| definition.function());
    functions.any(|function| {
        terms::contains(&function.body, &|expr| matches!(expr, Expr::Primitive(Primitive::Exit, _)))
    })
}

#[cfg(test)]
mod tests;
