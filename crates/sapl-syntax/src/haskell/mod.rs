//! The Haskell front: preprocessing, the lexer and the grammar.

mod bindings;
mod data;
mod declarations;
mod explain;
mod expressions;
mod lexer;
mod literal;
mod module;
mod patterns;
mod types;

pub use bindings::{fixity, group_clauses_of};

use chumsky::prelude::*;

use crate::ast::{Declaration, Expr, Ident, Interactive, Module, Statement, Type};
use crate::parse::{self, Part, Rule, State, one_of};
use crate::text::header::Header;
use crate::text::{Code, cpp, decode, header, literate};
use crate::token::{Kind, Kinds, Tokens};
use crate::{Context, Diagnostic, Extension, Extensions, FileId, Interner, Parsed, Span, Symbol};

/// The rules that the entry points start from. The others hold `expression` weakly.
struct Grammar<'a> {
    expression: Rule<'a, Expr>,
    statement: Rule<'a, Statement>,
    binding: Rule<'a, Declaration>,
    types: types::Types<'a>,
}

impl Grammar<'_> {
    fn new(extensions: Extensions) -> Self {
        let types = types::rules();
        let mut inner = None;
        let expression = recursive(|expression| {
            let expression = expression.boxed();
            let patterns = patterns::rules(&expression, &types.ty);
            let bindings = bindings::rules(&expression, &patterns, &types.ty);
            inner = Some((bindings.statement.clone(), bindings.binding.clone()));
            expressions::expression(&expression, &patterns, &bindings, &types, extensions)
        });
        let (statement, binding) = inner.expect("`recursive` calls its function at once");
        Grammar { expression: expression.boxed(), statement, binding, types }
    }
}

pub fn parse_module(context: &mut Context, path: &str, bytes: &[u8]) -> Parsed<Module> {
    let (mut tokens, file, Header { extensions, asks_for_scoped_variables, .. }) =
        read(context, path, bytes)?;
    let grammar = Grammar::new(extensions);
    let rule = module::module(&grammar, file, asks_for_scoped_variables);
    parse::run(
        &rule,
        &mut tokens,
        (context.sources, context.interner),
        extensions,
        explain::explain,
    )
}

pub fn parse_expression(context: &mut Context, path: &str, text: &str) -> Parsed<Expr> {
    let (mut tokens, _, Header { extensions, .. }) = read(context, path, text.as_bytes())?;
    let rule = Grammar::new(extensions).expression;
    parse::run(
        &rule,
        &mut tokens,
        (context.sources, context.interner),
        extensions,
        explain::explain,
    )
}

pub fn parse_type(context: &mut Context, path: &str, text: &str) -> Parsed<Type> {
    let (mut tokens, _, Header { extensions, .. }) = read(context, path, text.as_bytes())?;
    let rule = types::rules().ty;
    parse::run(
        &rule,
        &mut tokens,
        (context.sources, context.interner),
        extensions,
        explain::explain,
    )
}

pub fn parse_interactive(context: &mut Context, path: &str, text: &str) -> Parsed<Interactive> {
    let (mut tokens, _, Header { extensions, .. }) = read(context, path, text.as_bytes())?;
    let grammar = Grammar::new(extensions);
    let rule = module::interactive(&grammar);
    parse::run(
        &rule,
        &mut tokens,
        (context.sources, context.interner),
        extensions,
        explain::explain,
    )
}

/// The modules that qualify names in `text`. There are none if it cannot be split into tokens.
pub fn qualifiers(text: &str, interner: &mut Interner, extensions: Extensions) -> Vec<Symbol> {
    let code = Code::verbatim(FileId::default(), text.into());
    let tokens = lexer::tokens(&code, interner, extensions).map_or(Vec::new(), |read| read.tokens);
    let qualifiers = tokens.iter().map(|token| token.qualifier);
    qualifiers.filter(|&qualifier| qualifier != Symbol::EMPTY).collect()
}

/// Everything that comes before the grammar.
fn read(context: &mut Context, path: &str, bytes: &[u8]) -> Parsed<(Tokens, FileId, Header)> {
    let one = |error| vec![error];
    let mut legacy = Vec::new();
    let file = decode::add_file(context.sources, path, bytes, &mut legacy).map_err(one)?;
    let text = &context.sources[file].text;
    let text = if path.ends_with(".lhs") {
        literate::program_text(file, text).map_err(one)?
    } else {
        text.clone()
    };
    let mut code = Code::verbatim(file, text);
    let mut header = header::read(&code, context.extensions);
    if header.extensions.has(Extension::CPP) {
        code = cpp::run(context, file, &code.text, &header.defines, &mut legacy).map_err(one)?;
        header = header::read(&code, context.extensions);
    }
    if !header.errors.is_empty() {
        return Err(header.errors);
    }
    let tokens = lexer::tokens(&code, context.interner, header.extensions);
    Ok((decode::refuse_guesses(tokens, &legacy).map_err(one)?, file, header))
}

fn needs_extension(extension: Extension, span: Span, what: &str) -> Diagnostic {
    let name = extension.name();
    Diagnostic::error(format!("The extension `{name}` is off"))
        .label(span, format!("{what} needs it"))
        .hint(format!("Put `{{-# LANGUAGE {name} #-}}` at the top of the file."))
}

/// Reports the use of `what` unless its extension is on.
fn require(state: &mut State, extension: Extension, span: Span, what: &str) {
    if !state.extensions.has(extension) {
        state.report(needs_extension(extension, span, what));
    }
}

fn unsupported(extension: &str, span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(format!("Unsupported extension `{extension}`"))
        .label(span, format!("sapl does not have {what}"))
}

/// An unqualified name of one of `kinds` that is being defined.
fn binder<'a>(kinds: &[Kind], wanted: &'static str) -> impl Part<'a, Ident> + use<'a> {
    one_of(Kinds::of(kinds), wanted).map_with(|token, place| place.state().binder(token))
}

fn variable<'a>() -> impl Part<'a, Ident> {
    binder(&[Kind::Variable], Kind::Variable.description())
}

fn constructor<'a>() -> impl Part<'a, Ident> {
    binder(&[Kind::Constructor], Kind::Constructor.description())
}
