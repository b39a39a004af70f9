//! The SAPL paper's two annotations, `select` and inline lambdas: giving them their meaning,
//! finding where they belong, and taking them away.

mod disable;
mod expand;
mod infer;

pub use disable::{without_inline, without_select};
pub use expand::expand_selects;
pub use infer::infer_select;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, DefinitionId, Program, Shape};

use crate::outline::invent;

/// A selector function of each shape, for patterns to name.
struct Selectors(FxHashMap<Shape, DefinitionId>);

impl Selectors {
    fn of(program: &Program) -> Selectors {
        Selectors(program.ids().rev().filter_map(|id| Some((program[id].shape()?, id))).collect())
    }

    /// Defines one if the program has none.
    fn get(&mut self, program: &mut Program, shape: Shape) -> DefinitionId {
        *self.0.entry(shape).or_insert_with(|| {
            let name = format!("Select{}of{}", shape.tag + 1, shape.alternatives);
            invent(program, &name, Body::Selector(shape))
        })
    }
}
