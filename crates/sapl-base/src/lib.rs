//! The Haskell and Clean libraries, compiled and embedded. Internal to sapl.

/// Every module under `lib/`, as `sapl_frontend::Compiler::new` takes them.
pub static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libraries.image"));
