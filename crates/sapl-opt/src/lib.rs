//! SAPL to better SAPL. Internal to sapl.

mod lift;
mod outline;
mod prune;
mod select;
mod terms;

use sapl_ir::Program;

pub use prune::prune;
pub use select::{without_inline, without_select};

/// Brings a program into lifted form. Nested calls stay graphs, as in the SAPL paper.
pub fn lift(program: &mut Program) {
    select::expand_selects(program);
    lift::lift(program, lift::Lifting::Graphs);
}

/// Brings an optimised program into lifted form: each suspension is one call on atoms.
pub fn lift_flat(program: &mut Program) {
    select::expand_selects(program);
    lift::lift(program, lift::Lifting::Flat);
}
