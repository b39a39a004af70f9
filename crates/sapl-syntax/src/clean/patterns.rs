//! Patterns. Patterns side by side stay a flat chain until the scope pass knows the infix names.

use chumsky::prelude::*;

use super::build::at;
use super::{FUNCTION_NAMES, value_name};
use crate::Symbol;
use crate::ast::{ChainItem, ExprKind, Fields, Literal, Name, Pattern, PatternKind};
use crate::parse::layout::braced;
use crate::parse::{
    Rule, bracketed, commas, nested, one_of, parenthesised, span, starting, token, when,
};
use crate::token::{Kind, Kinds};

pub struct Patterns<'a> {
    pub atom: Rule<'a, Pattern>,
    pub sequence: Rule<'a, Pattern>,
}

pub const STARTS: Kinds = FUNCTION_NAMES
    .union(Kinds::LITERALS)
    .union(Kinds::OPENERS)
    .union(Kinds::of(&[Kind::Underscore]));

pub fn rules<'a>() -> Patterns<'a> {
    let mut parts = None;
    let atom = recursive(|atom| {
        let atom = atom.boxed();
        let sequence = (atom.clone().repeated().at_least(1).collect::<Vec<Pattern>>())
            .map_with(|mut atoms, place| match atoms.len() {
                1 => atoms.swap_remove(0),
                _ => at(place).pattern(PatternKind::Operators(
                    atoms.into_iter().map(ChainItem::Operand).collect(),
                )),
            })
            .boxed();
        parts = Some(sequence.clone());
        starting(STARTS, "a pattern", nested(self::atom(&atom, &sequence)))
    });
    Patterns {
        atom: atom.boxed(),
        sequence: parts.expect("`recursive` calls its function at once"),
    }
}

fn atom<'a>(atom: &Rule<'a, Pattern>, sequence: &Rule<'a, Pattern>) -> Rule<'a, Pattern> {
    let variable = token(Kind::Variable)
        .then(token(Kind::EqualsColon).ignore_then(atom.clone()).or_not())
        .map(|(name, pattern)| match pattern {
            Some(pattern) => PatternKind::As(name.ident(), Box::new(pattern)),
            None => PatternKind::Variable(name.symbol),
        });
    let constructor = one_of(FUNCTION_NAMES, "a pattern").map_with(|name, place| {
        PatternKind::Constructor(value_name(place.state(), name), Vec::new())
    });
    let literal = one_of(Kinds::LITERALS, "a pattern").map_with(|token, place| {
        let literal = PatternKind::Literal(place.state().literal(token));
        let mut build = at(place);
        match token.kind {
            Kind::String => PatternKind::View(
                Box::new(build.call("cleanElements", Vec::new())),
                Box::new(build.pattern(literal)),
            ),
            _ => literal,
        }
    });
    let group =
        parenthesised(commas(sequence.clone(), 0)).map(|mut patterns| match patterns.len() {
            1 => patterns.swap_remove(0).kind,
            _ => PatternKind::Tuple(patterns),
        });
    choice((
        variable,
        constructor,
        literal,
        token(Kind::Underscore).map(|_| PatternKind::Wildcard),
        group,
        list(sequence),
        braces(sequence),
    ))
    .map_with(|kind, place| Pattern { kind, span: span(place) })
    .boxed()
}

/// The elements of a list, where `'abc'` is three, and the rest of it after a colon.
pub fn elements<'a, T: 'a>(
    element: &Rule<'a, T>,
    character: fn(Literal, crate::Span) -> T,
) -> Rule<'a, (Vec<T>, Option<T>)> {
    let characters =
        token(Kind::Chars).map_with(move |token, place| match place.state().literal(token) {
            Literal::String(codes) => {
                codes.into_iter().map(|code| character(Literal::Char(code), token.span)).collect()
            }
            _ => Vec::new(),
        });
    let rest = token(Kind::Colon).ignore_then(element.clone()).repeated().collect::<Vec<_>>();
    (commas(characters.or(element.clone().map(|element| vec![element])), 1).then(rest))
        .map(|(groups, mut rest)| {
            let last = rest.pop();
            (groups.into_iter().flatten().chain(rest).collect(), last)
        })
        .boxed()
}

fn list<'a>(sequence: &Rule<'a, Pattern>) -> Rule<'a, PatternKind> {
    let elements =
        elements(sequence, |literal, span| Pattern { kind: PatternKind::Literal(literal), span });
    bracketed(elements.or_not())
        .map_with(|contents, place| match contents.unwrap_or_default() {
            (elements, None) => PatternKind::List(elements),
            (elements, Some(rest)) if elements.is_empty() => rest.kind,
            (elements, Some(rest)) => PatternKind::Operators(at(place).cons(elements, rest)),
        })
        .boxed()
}

/// The `Type |` that says which record is meant, if it is there.
pub fn record_type<'a>() -> Rule<'a, Option<Symbol>> {
    let name = when(|state, position| state.kind(position + 1) == Kind::Bar)
        .ignore_then(token(Kind::Constructor));
    name.then_ignore(token(Kind::Bar)).map(|name| name.symbol).or_not().boxed()
}

/// `{x, y = pattern}` for a record, `{[0] = a}` for an array.
fn braces<'a>(sequence: &Rule<'a, Pattern>) -> Rule<'a, PatternKind> {
    let value = token(Kind::Equals).ignore_then(sequence.clone());
    let field =
        one_of(Kinds::of(&[Kind::Variable]), "the name of a field").then(value.clone().or_not());
    let record = record_type().then(commas(field, 1)).map_with(|(owner, fields), place| {
        let mut build = at(place);
        let field = |(name, value): (crate::token::Token, Option<Pattern>)| {
            (
                build.field(owner, name.ident()),
                value.unwrap_or(Pattern {
                    kind: PatternKind::Variable(name.symbol),
                    span: name.span,
                }),
            )
        };
        let fields = fields.into_iter().map(field).collect();
        PatternKind::Record(
            Name::wired(Symbol::EMPTY, build.span),
            Fields { fields, wildcard: None },
        )
    });
    let index =
        one_of(Kinds::of(&[Kind::Integer, Kind::Variable]), "an index").map_with(|index, place| {
            let kind = if index.kind == Kind::Integer {
                ExprKind::Literal(place.state().literal(index))
            } else {
                ExprKind::Name(index.name())
            };
            at(place).expr(kind)
        });
    let array = commas(bracketed(index).then(value), 1).map_with(|entries, place| {
        let (indices, patterns) = entries.into_iter().unzip();
        let mut build = at(place);
        let indices = build.expr(ExprKind::List(indices));
        PatternKind::View(
            Box::new(build.call("cleanSelectEach", vec![indices])),
            Box::new(build.pattern(PatternKind::List(patterns))),
        )
    });
    braced(array.or(record))
}
