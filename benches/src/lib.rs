//! Finds cases and runs whole processes on them, for the benchmarks and for the corpus tests.

mod case;
mod process;

pub use case::{Case, Expectation, Size};
pub use process::{Finished, execute, execute_in};
