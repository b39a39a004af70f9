//! Bounds on the input, far above what real programs need, past which it is refused.

/// The size of one source file, and of all that it includes.
pub const SOURCE_BYTES: usize = 32 << 20;

/// Expressions, patterns, types and blocks inside one another. Later passes recurse over the tree.
pub const NESTING: usize = 10_000;

/// The statements of one block, the qualifiers of one comprehension or guard, and the guards of one
/// clause. Each is in the scope of those before it, so lowering recurses over them.
pub const STATEMENTS: usize = 1_200_000;
/// Those of the statements or qualifiers that bind something, which take more stack.
pub const BINDING_STATEMENTS: usize = 200_000;

/// The exponent of a fractional literal, either way. Its exact value may have to be computed.
pub const EXPONENT: i64 = 100_000;

pub const INCLUDE_DEPTH: usize = 64;

/// Macros inside macros, and parentheses in an `#if`.
pub const MACRO_DEPTH: usize = 200;

/// All the text that macro expansion goes through for one file.
pub const MACRO_BYTES: usize = 32 << 20;

/// Syntax errors reported for one file.
pub const ERRORS: usize = 10;
