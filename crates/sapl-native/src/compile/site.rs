//! Calls during which the stack may be inspected.

use cranelift_codegen::ir::{Function, Inst, Value};
use sapl_ir::DefinitionId;

use crate::layout::LayoutId;

/// Something that code needs, and that a major collection must keep while that code can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mention {
    Cell(sapl_runtime::Value),
    Function(DefinitionId),
    Layout(LayoutId),
}

#[derive(Clone, Debug, Default)]
pub struct Site {
    /// Whether the callee restores every register.
    pub keeps_registers: bool,
    pub may_raise: bool,
    /// Whether an exception comes back here, as if it were the callee's result.
    pub catches: bool,
    /// Whether all that follows is to overwrite the thunk with the callee's result.
    pub only_updates: bool,
    /// The thunk whose value the callee returns.
    pub forces: Option<Value>,
    /// The code that may run after the call needs only the function's mentions from this one on.
    pub first_mention: usize,
    /// The frame's slots that hold heap words, and which of them is the thunk under evaluation.
    pub root_slots: Vec<u32>,
    pub thunk_slot: Option<u32>,
}

/// The sites of one function. A call's source location is its index here, and Cranelift carries
/// that through to the machine code.
#[derive(Default)]
pub struct Sites {
    pub list: Vec<Site>,
    /// The thunk that the function evaluates.
    pub thunk: Option<Value>,
}

impl Sites {
    pub fn of(&self, function: &Function, instruction: Inst) -> Option<usize> {
        let location = function.srcloc(instruction);
        (!location.is_default()).then_some(location.bits() as usize)
    }
}
