//! Haskell and Clean text to syntax trees. Internal to sapl.

pub mod ast;
mod clean;
mod diagnostic;
mod extension;
mod haskell;
pub mod limits;
mod parse;
pub mod print;
mod scan;
mod source;
mod symbol;
mod text;
mod token;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use extension::{Extension, Extensions};
pub use haskell::qualifiers;
pub use source::{FileId, SourceFile, Sources, Span};
pub use symbol::{Interner, Symbol};
pub use text::decode::add_file as decode;

/// A file that a [`Loader`] found.
#[derive(Clone, Debug)]
pub struct LoadedFile {
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Finds a file that another one needs: an `#include`, or a Clean module's `.dcl` and `.icl`.
/// It gets the path of the file that asks and a relative name, and looks beside that file first.
pub type Loader<'a> = dyn FnMut(&str, &str) -> Option<LoadedFile> + 'a;

/// A tree, or at least one error.
pub type Parsed<T> = Result<T, Vec<Diagnostic>>;

/// What parsing reads and adds to. Each entry point adds its text to `sources`.
pub struct Context<'a> {
    pub sources: &'a mut Sources,
    pub interner: &'a mut Interner,
    /// In force before the file's own pragmas.
    pub extensions: Extensions,
    pub loader: &'a mut Loader<'a>,
}

impl Context<'_> {
    /// Parses a file. The end of `path` chooses the language: `.lhs`, `.icl`, or else Haskell.
    pub fn parse_module(&mut self, path: &str, bytes: &[u8]) -> Parsed<ast::Module> {
        match path.ends_with(".icl") {
            true => clean::parse_module(self, path, bytes),
            false => haskell::parse_module(self, path, bytes),
        }
    }

    pub fn parse_expression(&mut self, path: &str, text: &str) -> Parsed<ast::Expr> {
        haskell::parse_expression(self, path, text)
    }

    pub fn parse_type(&mut self, path: &str, text: &str) -> Parsed<ast::Type> {
        haskell::parse_type(self, path, text)
    }

    pub fn parse_interactive(&mut self, path: &str, text: &str) -> Parsed<ast::Interactive> {
        haskell::parse_interactive(self, path, text)
    }
}
