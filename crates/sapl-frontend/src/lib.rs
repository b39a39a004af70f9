//! Syntax trees to SAPL. Internal to sapl.

pub mod code;
pub mod core;
pub mod derive;
pub mod image;
pub mod lower;
pub mod matching;
