//! The core tree to SAPL.

use sapl_syntax::{Diagnostic, Interner, Sources};

use crate::code::Code;
use crate::core;

/// What lowering reads besides the module, and what it is asked to report.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub interner: &'a Interner,
    pub sources: &'a Sources,
    /// The name of the module.
    pub module: &'a str,
    /// Whether to look for missing and unreachable patterns.
    pub warnings: bool,
}

/// Adds the SAPL of a well-typed module to `code`, and returns the warnings about its patterns.
pub fn lower_module(
    _code: &mut Code,
    _module: &core::Module,
    _context: Context,
) -> Vec<Diagnostic> {
    todo!()
}

/// A new entry that runs the action `main` as a whole program.
pub fn main_entry(_code: &mut Code, _main: core::Global) -> core::Global {
    todo!()
}
