//! `data` and `newtype` declarations, in both syntaxes.

use chumsky::prelude::*;

use super::types::{Types, annotation, context, declaration_head};
use super::{binder, constructor, require, unsupported, variable};
use crate::ast::{
    Constructor, Data, DeclarationKind, Derived, Field, Ident, Shape, Strategy, Type, TypeBinder,
};
use crate::parse::layout::{Style, block, braced};
use crate::parse::{Place, Rule, State, commas, nested, one_of, refuse, span, token, when, word};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Extension, Symbol};

pub fn declaration<'a>(types: &Types<'a>) -> Rule<'a, DeclarationKind> {
    let keyword = one_of(Kinds::of(&[Kind::Data, Kind::Newtype]), "`data`");
    let head = optional_context(types)
        .ignore_then(types.chain.clone())
        .map_with(|head, place| declaration_head(place.state(), head));
    let ordinary = token(Kind::Equals).ignore_then(
        ordinary_constructor(types).separated_by(token(Kind::Bar)).at_least(1).collect(),
    );
    let signatures =
        token(Kind::Where).ignore_then(block(Style::Ordinary, gadt_constructors(types)));
    let constructors =
        ordinary.or(signatures.map(|groups| groups.into_iter().flatten().collect::<Vec<_>>()));
    (keyword
        .then(head)
        .then(annotation(&types.ty))
        .then(constructors.or_not().boxed())
        .then(deriving(types)))
    .map_with(|((((keyword, (name, parameters)), kind), constructors), deriving), place| {
        let is_newtype = keyword.kind == Kind::Newtype;
        let (kind, constructors) = (kind.map(|kind| *kind), constructors.unwrap_or_default());
        let mut data = Data { is_newtype, name, parameters, kind, constructors, deriving };
        if is_newtype {
            check_newtype(place.state(), &mut data);
        }
        DeclarationKind::Data(Box::new(data))
    })
    .boxed()
}

fn check_newtype(state: &mut State, data: &mut Data) {
    let (span, problem) = match &mut data.constructors[..] {
        [Constructor { fields, span, .. }] => match &mut fields[..] {
            [field] if field.strict && !state.extensions.has(Extension::StrictData) => {
                (*span, "its field cannot be marked strict")
            }
            [field] => return field.strict = false,
            _ => (*span, "its constructor must have exactly one field"),
        },
        _ => (data.name.span, "it must have exactly one constructor"),
    };
    state.report(
        Diagnostic::error("Malformed `newtype`").label(span, problem).hint("Use `data` instead."),
    );
}

/// The first of `kinds` in this constructor or declaration head, outside brackets.
fn first_of(state: &State, position: usize, kinds: &[Kind]) -> Option<Kind> {
    let ends = [Kind::Bar, Kind::Equals, Kind::Where, Kind::Deriving, Kind::Arrow];
    state
        .ahead(position)
        .map(|token| token.kind)
        .find(|kind| kinds.contains(kind) || ends.contains(kind))
        .filter(|kind| kinds.contains(kind))
}

/// `context =>`, if it is there.
pub fn optional_context<'a>(types: &Types<'a>) -> Rule<'a, Vec<Type>> {
    when(|state, position| first_of(state, position, &[Kind::DoubleArrow]).is_some())
        .ignore_then(types.chain.clone())
        .then_ignore(token(Kind::DoubleArrow))
        .or_not()
        .map(|ty| ty.map_or_else(Vec::new, context))
        .boxed()
}

/// A field: a marked atom, or else `unmarked`.
fn field<'a>(types: &Types<'a>, unmarked: &Rule<'a, Type>) -> Rule<'a, Field> {
    let mark = one_of(Kinds::of(&[Kind::PrefixBang, Kind::PrefixTilde]), "a type")
        .or(word(Symbol::BANG, "a type"));
    let marked = mark.then(types.atom.clone()).map(|(mark, ty)| Field {
        name: None,
        strict: mark.symbol == Symbol::BANG,
        ty,
    });
    let plain = unmarked.clone().map_with(|ty, place| Field {
        name: None,
        strict: place.state().extensions.has(Extension::StrictData),
        ty,
    });
    marked.or(plain).boxed()
}

fn record<'a>(types: &Types<'a>) -> Rule<'a, Vec<Field>> {
    let group =
        commas(variable(), 1).then_ignore(token(Kind::DoubleColon)).then(field(types, &types.ty));
    let named = |(names, field): (Vec<Ident>, Field)| {
        names.into_iter().map(move |name| Field { name: Some(name), ..field.clone() })
    };
    braced(commas(group, 0)).map(move |groups| groups.into_iter().flat_map(named).collect()).boxed()
}

type Quantifiers = (Option<Vec<TypeBinder>>, Vec<Type>);

fn quantifiers<'a>(types: &Types<'a>) -> Rule<'a, Quantifiers> {
    types.forall.clone().or_not().then(optional_context(types)).boxed()
}

fn ordinary_constructor<'a>(types: &Types<'a>) -> Rule<'a, Constructor> {
    let operand = field(types, &types.application);
    let infix =
        when(|state, position| first_of(state, position, &[Kind::ConstructorOperator]).is_some())
            .ignore_then(operand.clone())
            .then(binder(&[Kind::ConstructorOperator], "a constructor operator"))
            .then(operand)
            .map(|((left, name), right)| (name, (Shape::Infix, vec![left, right])));
    let positional =
        field(types, &types.atom).repeated().collect().map(|fields| (Shape::Prefix, fields));
    let prefix =
        constructor().then(record(types).map(|fields| (Shape::Record, fields)).or(positional));
    quantifiers(types)
        .then(infix.or(prefix))
        .map_with(|((forall, context), (name, (shape, fields))), place| Constructor {
            name,
            forall,
            context,
            shape,
            fields,
            result: None,
            span: span(place),
        })
        .boxed()
}

/// `A, B :: fields -> result`
fn gadt_constructors<'a>(types: &Types<'a>) -> Rule<'a, Vec<Constructor>> {
    let arrows =
        field(types, &types.chain).separated_by(token(Kind::Arrow)).at_least(1).collect::<Vec<_>>();
    let positional =
        arrows.map(|mut fields| (Shape::Prefix, fields.pop().map(|result| result.ty), fields));
    let named = record(types).then_ignore(token(Kind::Arrow)).then(types.chain.clone());
    let body = named.map(|(fields, result)| (Shape::Record, Some(result), fields)).or(positional);
    (commas(constructor(), 1)
        .then_ignore(token(Kind::DoubleColon))
        .then(quantifiers(types))
        .then(nested(body.boxed())))
    .map_with(|((names, (forall, context)), (shape, result, fields)), place| {
        let first = Constructor {
            name: names[0],
            forall,
            context,
            shape,
            fields,
            result,
            span: span(place),
        };
        names.into_iter().map(|name| Constructor { name, ..first.clone() }).collect()
    })
    .boxed()
}

/// `stock`, `newtype` or `anyclass`, if it is there.
pub fn strategy<'a>() -> Rule<'a, Option<Strategy>> {
    let check = |strategy, place: &mut Place| {
        let span = span(place);
        require(place.state(), Extension::DerivingStrategies, span, "a deriving strategy");
        strategy
    };
    choice((
        word(Symbol::STOCK, "a class").to(Strategy::Stock),
        word(Symbol::ANYCLASS, "a class").to(Strategy::Anyclass),
        token(Kind::Newtype).to(Strategy::Newtype),
        no_via().to(Strategy::Newtype),
    ))
    .map_with(check)
    .or_not()
    .boxed()
}

fn no_via<'a>() -> Rule<'a, ()> {
    when(|state, position| {
        state.kind(position) == Kind::Variable && state.token(position).is(Symbol::VIA)
    })
    .ignore_then(refuse(|state, position| {
        unsupported("DerivingVia", state.token(position).span, "`deriving ... via`")
    }))
    .boxed()
}

fn deriving<'a>(types: &Types<'a>) -> Rule<'a, Vec<Derived>> {
    let clause = token(Kind::Deriving)
        .ignore_then(strategy())
        .then(types.atom.clone())
        .then_ignore(no_via().or_not());
    let classes = |(strategy, classes)| {
        context(classes).into_iter().map(move |class| Derived { strategy, class })
    };
    clause
        .repeated()
        .collect::<Vec<_>>()
        .map(move |clauses| clauses.into_iter().flat_map(classes).collect())
        .boxed()
}
