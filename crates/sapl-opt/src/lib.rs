//! SAPL to better SAPL. Internal to sapl.
//!
//! [`optimise_observed`] lists the passes in order, and each has the module of its name.

mod arguments;
mod calls;
mod eager;
mod flow;
mod groups;
mod lift;
mod memo;
mod once;
mod outline;
mod overloading;
mod peel;
mod prune;
mod select;
mod simplify;
mod sink;
mod split;
mod strictness;
mod terms;

use sapl_ir::{DefinitionId, Expr, Hint, Primitive, Program, Typing};

pub use crate::flow::FlowGraphs;
use crate::lift::Lifting;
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
    let mut simplifier = specialise(program, observe);
    for last in [false, true] {
        if last && typed {
            let run_once = once::expand_constants(simplifier.program, &simplifier.reach.mentions);
            memo::memoise(&mut simplifier, &run_once);
            observe("memo", simplifier.program);
        }
        simplifier.lift_local_functions();
        if !last {
            arguments::propagate(simplifier.program, &simplifier.reach.live);
        }
        strictness::analyse(simplifier.program, &simplifier.reach.live);
        observe("strictness", simplifier.program);
        split::split(simplifier.program, &simplifier.reach.live);
        if last {
            peel::peel(simplifier.program, &simplifier.reach.live);
        }
        observe("split", simplifier.program);
        simplifier.round(Phase::Tidy);
        observe("simplify", simplifier.program);
    }
    prune(program);
    each_function(program, sink::sink);
    observe("sink", program);
    if typed {
        eager::speculate(program, &all(program));
        observe("eager", program);
    }
}

/// Only the passes that evaluate nothing earlier than the program says, to show what the others gain.
pub fn optimise_without_strictness(program: &mut Program) {
    specialise(program, &mut |_, _| {});
    prune(program);
}

/// The first half of the optimiser, which removes overloading, intermediate lists and unknown calls.
fn specialise<'a>(
    program: &'a mut Program,
    observe: &mut dyn FnMut(&str, &Program),
) -> Simplifier<'a> {
    let typed = program.typing != Typing::Untyped;
    let prints_closures = !typed && !exits(program);
    let fusion = Fusion::find(program);
    select::expand_selects(program);
    overloading::resolve(program, &[program.entries.clone(), fusion.twins()].concat());
    observe("overloading", program);
    each_function(program, |function| {
        // The dictionaries that are left are about to lose the shape that the hint promises.
        if function.hint == Hint::Dictionary {
            function.hint = Hint::None;
        }
    });
    each_function(program, groups::split_groups);
    once::inline_into_entries(program);
    observe("groups", program);

    let mut simplifier = Simplifier::new(program, fusion, prints_closures);
    let mut run_once = Vec::new();
    for phase in [Phase::Fuse, Phase::Open] {
        simplifier.round(phase);
        run_once = once::expand_constants(simplifier.program, &simplifier.reach.mentions);
        observe("simplify", simplifier.program);
    }
    if typed {
        memo::memoise(&mut simplifier, &run_once);
        observe("memo", simplifier.program);
    }
    for _ in 0..2 {
        simplifier.lift_local_functions();
        observe("lift", simplifier.program);
        simplifier.round(Phase::Specialise);
        once::expand_constants(simplifier.program, &simplifier.reach.mentions);
        observe("simplify", simplifier.program);
    }
    simplifier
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
