//! The Clean front, which makes the same tree as the Haskell one.
//!
//! The grammar reads a file alone. [`scope`] then settles what depends on declarations elsewhere:
//! which names are infix, and which record a field belongs to. Arrays, strings and ranges become
//! calls of the library modules `Sapl.Clean` and `Sapl.Clean.Range`, and [`printing`] adds what
//! prints `Start`.

mod bindings;
mod build;
mod declarations;
mod explain;
mod expressions;
mod guards;
mod lexer;
mod modules;
mod patterns;
mod printing;
mod regroup;
mod scope;
mod selections;
mod types;

use crate::ast::{Declaration, Ident, Import, Language, Module, Name};
use crate::parse::{self, State};
use crate::text::{Code, decode};
use crate::token::{Kind, Kinds, Token};
use crate::{Context, Diagnostic, Extension, Extensions, Parsed, Span, Symbol};

/// Anything may be called by a word of either case or by symbols.
const FUNCTION_NAMES: Kinds = Kinds::NAMES.union(Kinds::of(&[Kind::Operator]));

/// A `.icl` or `.dcl` file as the grammar leaves it.
struct File {
    name: Ident,
    imports: Vec<Import>,
    declarations: Vec<Declaration>,
}

pub fn parse_module(context: &mut Context, path: &str, bytes: &[u8]) -> Parsed<Module> {
    let mut file = parse_file(context, path, bytes)?;
    let exports = modules::add_definition_module(context, path, &mut file)?;
    let mut known = modules::imported_scope(context, path, &file);
    known.learn(&file.declarations, context.interner);
    let File { name, mut imports, mut declarations } = file;
    regroup::declarations(&mut declarations, &known, context.interner)?;
    modules::hide_own_names(&mut imports, &declarations);
    modules::complete_classes(&mut declarations, context.interner);
    printing::add(&mut declarations, &known, context.interner).map_err(|error| vec![error])?;
    let (language, extensions) = (Language::Clean, extensions());
    Ok(Module {
        asks_for_scoped_variables: false,
        language,
        file: name.span.file,
        extensions,
        name: Some(name),
        exports,
        imports,
        declarations,
    })
}

fn parse_file(context: &mut Context, path: &str, bytes: &[u8]) -> Parsed<File> {
    let mut legacy = Vec::new();
    let file =
        decode::add_file(context.sources, path, bytes, &mut legacy).map_err(|error| vec![error])?;
    let code = Code::verbatim(file, context.sources[file].text.clone());
    let mut tokens = decode::refuse_guesses(lexer::tokens(&code, context.interner), &legacy)
        .map_err(|error| vec![error])?;
    parse::run(
        &declarations::file(),
        &mut tokens,
        (context.sources, context.interner),
        extensions(),
        explain::explain,
    )
}

/// Clean's type system, in Haskell's terms.
fn extensions() -> Extensions {
    use Extension::*;
    let on = [FunctionalDependencies, UndecidableInstances, MultiWayIf, ViewPatterns];
    let off = [ImplicitPrelude, ScopedTypeVariables, NamedWildCards];
    off.into_iter()
        .fold(on.into_iter().fold(Extensions::default(), Extensions::with), Extensions::without)
}

/// `True` and `False` are always in scope.
fn value_name(state: &State, token: Token) -> Name {
    match &state.interner[token.symbol] {
        "True" | "False" if token.qualifier == Symbol::EMPTY => {
            Name::wired(token.symbol, token.span)
        }
        _ => token.name(),
    }
}

fn unsupported(feature: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{feature} are not supported"))
        .label(span, "this is used here")
        .explain(
            "sapl runs Clean programs that compute the value of \
         `Start` with functions, data and classes.",
        )
}
