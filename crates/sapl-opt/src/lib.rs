//! SAPL to better SAPL. Internal to sapl.
//!
//! `passes` lists the passes in order, and `effects` states the rule that they all keep.

mod arguments;
mod calls;
mod eager;
mod effects;
mod flow;
mod groups;
mod lift;
mod once;
mod outline;
mod overloading;
mod oversized;
mod passes;
mod peel;
mod prune;
mod select;
mod share;
mod simplify;
mod sink;
mod split;
mod strictness;
mod terms;

use sapl_ir::{DefinitionId, Program};

pub use crate::flow::FlowGraphs;
use crate::lift::Lifting;
use crate::passes::{LAZY_PASSES, STRICT_PASSES};
pub use crate::prune::prune;
pub use crate::select::{infer_select, without_inline, without_select};

/// Rewrites a program to do the same with less work.
pub fn optimise(program: &mut Program) {
    optimise_observed(program, &mut |_, _| {});
}

/// As [`optimise`], showing `observe` the name and the result of each pass.
pub fn optimise_observed(program: &mut Program, observe: &mut dyn FnMut(&str, &Program)) {
    passes::run(program, LAZY_PASSES.iter().chain(STRICT_PASSES), observe);
}

/// Only the passes that evaluate nothing earlier than the program says, to show what the others gain.
pub fn optimise_without_strictness(program: &mut Program) {
    passes::run(program, LAZY_PASSES, &mut |_, _| {});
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

#[cfg(test)]
mod tests;
