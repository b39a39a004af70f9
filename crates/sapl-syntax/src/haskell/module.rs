//! A whole module, with its header and imports; and one input of the REPL.

use chumsky::prelude::*;

use super::bindings::{group_clauses, is_signature};
use super::{Grammar, declarations, require};
use crate::ast::{
    Declaration, Export, Ident, Import, ImportList, Interactive, Item, Language, Members, Module,
};
use crate::parse::layout::{Style, block};
use crate::parse::{Rule, State, one_of, parenthesised, span, token, when, word};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Extension, FileId, Symbol};

pub fn module<'a>(
    grammar: &Grammar<'a>,
    file: FileId,
    asks_for_scoped_variables: bool,
) -> Rule<'a, Module> {
    let export = token(Kind::Module)
        .ignore_then(module_name())
        .map(Export::Module)
        .or(item().map(Export::Item));
    let header = token(Kind::Module)
        .ignore_then(module_name())
        .then(list(export.boxed()).or_not())
        .then_ignore(token(Kind::Where));
    header
        .or_not()
        .then(body(grammar))
        .map_with(move |(header, (imports, declarations)), place| {
            let (name, exports) = header.unzip();
            let (language, extensions) = (Language::Haskell, place.state().extensions);
            Module {
                language,
                file,
                extensions,
                asks_for_scoped_variables,
                name,
                exports: exports.flatten(),
                imports,
                declarations,
            }
        })
        .boxed()
}

pub fn interactive<'a>(grammar: &Grammar<'a>) -> Rule<'a, Interactive> {
    let declarations = when(is_declarations)
        .ignore_then(body(grammar))
        .map(|(imports, declarations)| Interactive::Declarations(imports, declarations));
    declarations.or(grammar.statement.clone().map(Interactive::Statement)).boxed()
}

fn is_declarations(state: &State, position: usize) -> bool {
    const STARTS: Kinds = declarations::KEYWORDS.union(Kinds::of(&[
        Kind::Import,
        Kind::Infix,
        Kind::Infixl,
        Kind::Infixr,
        Kind::Inline,
        Kind::NoInline,
        Kind::End,
    ]));
    const DECISIVE: Kinds = super::expressions::BLOCK_STARTS.union(Kinds::of(&[
        Kind::Equals,
        Kind::Bar,
        Kind::LeftArrow,
    ]));
    // `x :: Int` alone is an expression, and a signature if an equation follows.
    let mut kinds = state.ahead(position).map(|token| token.kind);
    STARTS.has(state.kind(position))
        || matches!(kinds.find(|&kind| DECISIVE.has(kind)), Some(Kind::Equals | Kind::Bar))
        || is_signature(state, position)
            && state.tokens.iter().any(|token| token.kind == Kind::Semicolon)
}

enum Entry {
    Import(Import),
    Declaration(Option<Declaration>),
}

fn body<'a>(grammar: &Grammar<'a>) -> Rule<'a, (Vec<Import>, Vec<Declaration>)> {
    let entry =
        import().map(Entry::Import).or(declarations::declaration(grammar).map(Entry::Declaration));
    block(Style::TopLevel, entry.boxed())
        .map_with(|entries, place| {
            let (mut imports, mut declarations) = (Vec::new(), Vec::with_capacity(entries.len()));
            for entry in entries {
                match (entry, declarations.first()) {
                    (Entry::Declaration(declaration), _) => declarations.extend(declaration),
                    (Entry::Import(import), None) => imports.push(import),
                    (Entry::Import(import), Some(first)) => place.state().report(
                        Diagnostic::error("Import after a declaration")
                            .label(import.span, "imports come before everything else")
                            .label(first.span, "move it above this"),
                    ),
                }
            }
            (imports, group_clauses(place.state(), declarations))
        })
        .boxed()
}

fn module_name<'a>() -> Rule<'a, Ident> {
    one_of(Kinds::of(&[Kind::Constructor]), "a module name that starts with a capital letter")
        .map_with(|name, place| {
            if name.qualifier == Symbol::EMPTY {
                return name.ident();
            }
            let interner = &mut place.state().interner;
            let text = format!("{}.{}", &interner[name.qualifier], &interner[name.symbol]);
            Ident { symbol: interner.intern(&text), span: name.span }
        })
        .boxed()
}

/// A parenthesised list, in which extra commas do no harm.
fn list<'a, T: 'a>(entry: Rule<'a, T>) -> Rule<'a, Vec<T>> {
    let commas = token(Kind::Comma).repeated().at_least(1);
    parenthesised(entry.separated_by(commas).allow_leading().allow_trailing().collect())
}

fn item<'a>() -> Rule<'a, Item> {
    let member = one_of(Kinds::NAMES, "a name").map(|name| name.ident());
    let all = when(|state, position| state.kind(position + 1) == Kind::DotDot)
        .ignore_then(parenthesised(token(Kind::DotDot)));
    let members = all.map(|_| Members::All).or(list(member.boxed()).map(Members::Some));
    let name =
        token(Kind::Type).ignore_then(one_of(Kinds::NAMES, "a name")).or(token(Kind::Constructor));
    let ty = name
        .then(members.or_not())
        .map(|(name, members)| Item::Type(name.name(), members.unwrap_or(Members::None)));
    ty.or(one_of(Kinds::of(&[Kind::Variable]), "a name").map(|name| Item::Value(name.name())))
        .boxed()
}

fn import<'a>() -> Rule<'a, Import> {
    let qualified = word(Symbol::QUALIFIED, "`qualified`").or_not();
    let package = token(Kind::String).map_with(|name, place| {
        require(place.state(), Extension::PackageImports, name.span, "a package in an import")
    });
    let alias = word(Symbol::AS, "`as`").ignore_then(module_name());
    let items = list(item());
    let hiding =
        word(Symbol::HIDING, "`hiding`").ignore_then(items.clone()).map(ImportList::Hiding);
    let start = token(Kind::Import)
        .then(word(Symbol::SAFE, "`safe`").or_not())
        .ignore_then(qualified)
        .then_ignore(package.or_not());
    (start
        .boxed()
        .then(module_name())
        .then(qualified)
        .then(alias.or_not())
        .then(hiding.or(items.map(ImportList::Only)).or_not()))
    .map_with(|((((before, module), after), alias), list), place| Import {
        module,
        qualified: before.or(after).is_some(),
        alias,
        list: list.unwrap_or(ImportList::Everything),
        span: span(place),
    })
    .boxed()
}
