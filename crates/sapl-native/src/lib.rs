//! Runs lifted SAPL as machine code. Internal to sapl.
//!
//! The whole program is analysed once (`analysis`), each function is compiled through Cranelift
//! when it is first called (`compile`), and the code runs on a stack of its own (`machine`), with
//! the heap and the primitives that the graph reducer uses.

// A function that follows addresses is `unsafe` as a whole, and says what it needs under "Safety".
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

use sapl_ir::Program;
use sapl_runtime::{Fault, Outcome, Settings, Statistics};

#[cfg(native_host)]
mod analysis;
#[cfg(native_host)]
mod cells;
#[cfg(native_host)]
mod compile;
#[cfg(native_host)]
mod layout;
#[cfg(native_host)]
mod machine;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Counts the cells that the program claims, which makes it a little slower.
    pub count: bool,
}

/// Whether [`run`] works on this host.
pub fn supported() -> bool {
    // Without SSE 4.1, Cranelift rounds numbers by calling a library.
    #[cfg(native_host)]
    return std::arch::is_x86_feature_detected!("sse4.1");
    #[cfg(not(native_host))]
    false
}

/// Evaluates and prints the first entry of a program, which must be in lifted form.
///
/// Functions are compiled on the caller's stack, which must have room for their nesting.
#[cfg_attr(not(native_host), allow(unused_variables))]
pub fn run(program: &Program, settings: Settings, options: Options) -> Outcome {
    #[cfg(native_host)]
    if supported() {
        return machine::run(program, settings, options).unwrap_or_else(refused);
    }
    let refusal = "native code needs Linux on x86-64; use --engine graph";
    refused(Fault::misuse(refusal))
}

fn refused(fault: Fault) -> Outcome {
    Outcome { result: Err(fault), statistics: Statistics::default() }
}
