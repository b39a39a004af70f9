//! Syntax trees to SAPL. Internal to sapl.

mod check;
pub mod code;
pub mod core;
pub mod derive;
mod driver;
mod environment;
pub mod image;
pub mod lower;
mod matching;
mod resolve;
mod types;
mod views;

pub use driver::{Compiler, Goal, Input, LibraryModule, Options, compile_library};
