//! Compiles Haskell and Clean to SAPL and runs it.

#[doc(hidden)]
pub mod cli;
mod files;
mod pipeline;
mod report;
mod stack;
mod trace;
mod workspace;
