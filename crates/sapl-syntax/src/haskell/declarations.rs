//! The declarations that stand only at the top level.

use chumsky::prelude::*;

use super::bindings::{group_clauses, signature};
use super::data::{self, optional_context};
use super::types::{declaration_head, split_application};
use super::{Grammar, constructor, require, unsupported, variable};
use crate::ast::{
    Class, Declaration, DeclarationKind, Dependency, Ident, Instance, Literal, Name, Overlap,
    Synonym,
};
use crate::parse::layout::{Style, block};
use crate::parse::{
    Place, Rule, State, commas, one_of, parenthesised, refuse, span, starting, token, when, word,
};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Extension, Symbol};

pub const KEYWORDS: Kinds = Kinds::of(&[
    Kind::Data,
    Kind::Newtype,
    Kind::Type,
    Kind::Class,
    Kind::Instance,
    Kind::Deriving,
    Kind::Default,
    Kind::Foreign,
]);

fn located(kind: DeclarationKind, place: &mut Place) -> Declaration {
    Declaration { kind, span: span(place) }
}

/// A declaration, or `None` for one that means nothing here.
pub fn declaration<'a>(grammar: &Grammar<'a>) -> Rule<'a, Option<Declaration>> {
    let types = &grammar.types;
    let instance_head = instance_head(grammar);
    let instance =
        instance_head.clone().then(body(grammar.binding.clone())).map(|(mut instance, body)| {
            instance.body = body;
            DeclarationKind::Instance(instance)
        });
    let deriving = (token(Kind::Deriving).ignore_then(data::strategy()).then(instance_head))
        .map(|(strategy, instance)| DeclarationKind::Deriving(strategy, instance));
    let default = token(Kind::Default)
        .ignore_then(parenthesised(commas(types.ty.clone(), 0)))
        .map(DeclarationKind::Default);
    let keyworded = choice((
        data::declaration(types),
        instance.boxed(),
        class(grammar),
        synonym(grammar),
        deriving.boxed(),
        default.boxed(),
        foreign(grammar),
    ));
    let roles = when(|state, position| {
        state.kind(position) == Kind::Type && state.token(position + 1).is(Symbol::ROLE)
    })
    .then(
        one_of(Kinds::NAMES.union(Kinds::of(&[Kind::Type, Kind::Underscore])), "a role").repeated(),
    )
    .map(|_| None);
    let keyworded =
        choice((no_families().map(|()| None), roles, keyworded.map_with(located).map(Some)));
    starting(KEYWORDS, "a declaration", keyworded.boxed())
        .or(grammar.binding.clone().map(Some))
        .boxed()
}

fn refuse_family(state: &State, position: usize) -> Diagnostic {
    unsupported("TypeFamilies", state.token(position).span, "type families or associated types")
}

fn no_families<'a>() -> Rule<'a, ()> {
    let is_family = |state: &State, position| {
        matches!(state.kind(position), Kind::Type | Kind::Data | Kind::Newtype)
            && (state.kind(position + 1) == Kind::Instance
                || state.token(position + 1).is(Symbol::FAMILY))
    };
    when(is_family).ignore_then(refuse(refuse_family)).boxed()
}

fn synonym<'a>(grammar: &Grammar<'a>) -> Rule<'a, DeclarationKind> {
    let types = &grammar.types;
    let kind = when(|state, position| state.kind(position + 1) == Kind::DoubleColon)
        .ignore_then(constructor())
        .then_ignore(token(Kind::DoubleColon))
        .then(types.ty.clone())
        .map(|(name, kind)| DeclarationKind::KindSignature(name, kind));
    let synonym =
        types.chain.clone().then_ignore(token(Kind::Equals)).then(types.ty.clone()).map_with(
            |(head, ty), place| {
                let (name, parameters) = declaration_head(place.state(), head);
                DeclarationKind::Synonym(Box::new(Synonym { name, parameters, ty }))
            },
        );
    token(Kind::Type).ignore_then(kind.or(synonym)).boxed()
}

/// The optional `where` of a class or an instance.
fn body<'a>(item: Rule<'a, Declaration>) -> Rule<'a, Vec<Declaration>> {
    let associated =
        when(|state, position| matches!(state.kind(position), Kind::Type | Kind::Data))
            .ignore_then(refuse(refuse_family));
    token(Kind::Where)
        .ignore_then(block(Style::Ordinary, item.or(associated).boxed()))
        .or_not()
        .map_with(|items, place| group_clauses(place.state(), items.unwrap_or_default()))
        .boxed()
}

fn class<'a>(grammar: &Grammar<'a>) -> Rule<'a, DeclarationKind> {
    let types = &grammar.types;
    let variables = variable().repeated().collect::<Vec<_>>();
    let dependency = variables
        .clone()
        .then_ignore(token(Kind::Arrow))
        .then(variables)
        .map(|(from, to)| Dependency { from, to });
    let dependencies =
        token(Kind::Bar).then(commas(dependency, 1)).map_with(|(bar, dependencies), place| {
            require(
                place.state(),
                Extension::FunctionalDependencies,
                bar.span,
                "a dependency between parameters",
            );
            dependencies
        });
    let default = token(Kind::Default).then(signature(&types.ty)).map_with(
        |(keyword, (names, ty)), place| {
            require(
                place.state(),
                Extension::DefaultSignatures,
                keyword.span,
                "a signature for a default method",
            );
            located(DeclarationKind::DefaultSignature(names, ty), place)
        },
    );
    let body = body(default.or(grammar.binding.clone()).boxed());
    (token(Kind::Class)
        .ignore_then(optional_context(types))
        .then(types.chain.clone())
        .then(dependencies.or_not())
        .then(body))
    .map_with(|(((context, head), dependencies), body), place| {
        let (name, parameters) = declaration_head(place.state(), head);
        let dependencies = dependencies.unwrap_or_default();
        DeclarationKind::Class(Box::new(Class { context, name, parameters, dependencies, body }))
    })
    .boxed()
}

fn instance_head<'a>(grammar: &Grammar<'a>) -> Rule<'a, Box<Instance>> {
    let types = &grammar.types;
    let overlap = token(Kind::Overlap).map_with(|pragma, place| {
        match &place.state().interner[pragma.symbol] {
            "OVERLAPPING" => Overlap::Overlapping,
            "OVERLAPPABLE" => Overlap::Overlappable,
            "OVERLAPS" => Overlap::Overlaps,
            _ => Overlap::Incoherent,
        }
    });
    let head = optional_context(types)
        .then(types.chain.clone())
        .map_with(|parts, place| (parts, span(place)));
    (token(Kind::Instance)
        .ignore_then(overlap.or_not())
        .then(types.forall.clone().or_not())
        .then(head))
    .map_with(|((overlap, forall), ((context, head), head_span)), place| {
        let span = head.span;
        let (class, arguments) = split_application(head).unwrap_or_else(|| {
            let message = "expected a class and then a type, as in `Show (Tree a)`";
            place.state().report(Diagnostic::error("Malformed instance").label(span, message));
            (Name::wired(Symbol::EMPTY, span), Vec::new())
        });
        let forall = forall.unwrap_or_default();
        Box::new(Instance {
            overlap,
            forall,
            context,
            class,
            arguments,
            body: Vec::new(),
            head_span,
        })
    })
    .boxed()
}

fn foreign<'a>(grammar: &Grammar<'a>) -> Rule<'a, DeclarationKind> {
    let is_primitive = |state: &State, position| {
        state.extensions.has(Extension::SaplPrimitives)
            && state.token(position + 1).is(Symbol::PRIM)
    };
    let primitive = token(Kind::String).map_with(|string, place| {
        let state = place.state();
        let text: String = match state.literal(string) {
            Literal::String(codes) => codes.into_iter().filter_map(char::from_u32).collect(),
            _ => String::new(),
        };
        Ident { symbol: state.interner.intern(&text), span: string.span }
    });
    let import = (when(is_primitive)
        .then(token(Kind::Import))
        .then(word(Symbol::PRIM, "`prim`"))
        .ignore_then(primitive))
    .then(variable())
    .then(token(Kind::DoubleColon).ignore_then(grammar.types.ty.clone()))
    .map(|((primitive, name), ty)| DeclarationKind::Primitive { primitive, name, ty });
    let other = refuse(|state, position| {
        unsupported(
            "ForeignFunctionInterface",
            state.token(position - 1).span,
            "calls to or from other languages",
        )
    });
    token(Kind::Foreign).ignore_then(import.or(other)).boxed()
}
