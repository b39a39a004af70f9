//! What names mean: imports and exports, the top-level scope, fixities, and binding groups.
//!
//! There is no resolved tree. The checker asks as it walks the syntax, and keeps local variables
//! itself, beside their types.

mod exports;
mod fixity;
mod groups;
mod imports;
mod scope;
mod suggest;

pub(crate) use fixity::{Form, Operation, check_section, resolve_chain};
pub(crate) use groups::{Mentions, Siblings, strongly_connected, type_names};
pub(crate) use scope::{Lookup, Scope};
pub(crate) use suggest::{closest, library_language, written};

use sapl_syntax::Interner;

use crate::environment::Environment;

/// What resolving reads besides the scope.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    pub environment: &'a Environment,
    pub interner: &'a Interner,
}
