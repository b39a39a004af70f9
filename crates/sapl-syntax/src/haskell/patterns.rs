//! Patterns.

use chumsky::prelude::*;

use super::types::{annotation, chain_items};
use super::{require, variable};
use crate::ast::{Expr, ExprKind, Fields, Ident, Literal, Name, Pattern, PatternKind, Type};
use crate::parse::layout::braced;
use crate::parse::{
    Place, Rule, State, bracketed, commas, nested, one_of, parenthesised, span, starting, token,
    when,
};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Extension, Span, Symbol};

pub struct Patterns<'a> {
    pub atom: Rule<'a, Pattern>,
    /// Constructor applications and operators.
    pub chain: Rule<'a, Pattern>,
    /// With an optional `:: type`.
    pub typed: Rule<'a, Pattern>,
}

pub const ATOM_STARTS: Kinds = Kinds::NAMES.union(Kinds::LITERALS).union(Kinds::of(&[
    Kind::OpenParen,
    Kind::OpenBracket,
    Kind::Underscore,
    Kind::PrefixBang,
    Kind::PrefixTilde,
]));

pub const STARTS: Kinds = ATOM_STARTS.union(Kinds::of(&[Kind::Minus]));

fn located(kind: PatternKind, place: &mut Place) -> Pattern {
    Pattern { kind, span: span(place) }
}

pub fn rules<'a>(expression: &Rule<'a, Expr>, ty: &Rule<'a, Type>) -> Patterns<'a> {
    let mut parts = None;
    let atom = recursive(|atom| {
        let atom = atom.boxed();
        let chain = chain(&atom);
        let typed = (chain.clone().then(annotation(ty)))
            .map_with(|(pattern, ty), place| match ty {
                Some(ty) => located(PatternKind::Typed(Box::new(pattern), ty), place),
                None => pattern,
            })
            .boxed();
        let element = element(expression, &typed);
        parts = Some((chain, typed));
        starting(ATOM_STARTS, "a pattern", nested(self::atom(&atom, &element)))
    });
    let (chain, typed) = parts.expect("`recursive` calls its function at once");
    Patterns { atom: atom.boxed(), chain, typed }
}

fn chain<'a>(atom: &Rule<'a, Pattern>) -> Rule<'a, Pattern> {
    let number = one_of(Kinds::of(&[Kind::Integer, Kind::Fractional]), "a number");
    let negative = token(Kind::Minus).ignore_then(number).map_with(|number, place| {
        PatternKind::Literal(match place.state().literal(number) {
            Literal::Integer(value) => Literal::Integer(-value),
            Literal::Fractional { digits, exponent } => {
                Literal::Fractional { digits: -digits, exponent }
            }
            other => other,
        })
    });
    let arguments = atom.clone().repeated().collect::<Vec<_>>().boxed();
    let application = when(|state, position| state.kind(position + 1) != Kind::OpenBrace)
        .ignore_then(token(Kind::Constructor))
        .then(arguments.clone())
        .map(|(name, arguments)| PatternKind::Constructor(name.name(), arguments));
    let prefix_tuple = when(|state, position| state.kind(position + 1) == Kind::Comma)
        .ignore_then(parenthesised(token(Kind::Comma).repeated().count()))
        .then(arguments)
        .map_with(|(commas, components), place| {
            if components.len() != commas + 1 {
                let error = Diagnostic::error("Wrong number of components")
                    .label(span(place), format!("this tuple has {}", commas + 1));
                place.state().report(error);
            }
            PatternKind::Tuple(components)
        });
    let operand = choice((application, negative, prefix_tuple)).map_with(located).or(atom.clone());
    let operand = starting(STARTS, "a pattern", operand.boxed());
    (operand
        .clone()
        .then(token(Kind::ConstructorOperator).then(operand).repeated().collect::<Vec<_>>()))
    .map_with(|(first, rest), place| match rest.is_empty() {
        true => first,
        false => located(PatternKind::Operators(chain_items(first, rest)), place),
    })
    .boxed()
}

/// Whether `expression ->` comes before the end of a component.
fn is_view(state: &State, position: usize) -> bool {
    let mut kinds = state.ahead(position).map(|token| token.kind);
    kinds.find(|kind| matches!(kind, Kind::Arrow | Kind::Comma | Kind::DoubleColon))
        == Some(Kind::Arrow)
}

/// What may stand between brackets and commas.
fn element<'a>(expression: &Rule<'a, Expr>, typed: &Rule<'a, Pattern>) -> Rule<'a, Pattern> {
    let function = when(is_view).ignore_then(expression.clone()).then_ignore(token(Kind::Arrow));
    let is_successor = |state: &State, position| {
        state.extensions.has(Extension::NPlusKPatterns)
            && state.token(position + 1).is(Symbol::PLUS)
    };
    let successor = (when(is_successor)
        .ignore_then(variable())
        .then_ignore(token(Kind::Operator))
        .then(token(Kind::Integer)))
    .map_with(|(name, amount), place| {
        let (span, amount) = (span(place), place.state().literal(amount));
        successor(place.state(), name, amount, span)
    });
    let views = function.repeated().collect::<Vec<_>>().then(successor.or(typed.clone()));
    views
        .map_with(|(functions, pattern), place| {
            let Some(first) = functions.first().map(|function| function.span) else {
                return pattern;
            };
            require(
                place.state(),
                Extension::ViewPatterns,
                first,
                "a function and `->` in a pattern",
            );
            if !place.state().check_depth(functions.len(), first) {
                return pattern;
            }
            functions.into_iter().rfold(pattern, |pattern, function| Pattern {
                span: function.span.to(pattern.span),
                kind: PatternKind::View(Box::new(function), Box::new(pattern)),
            })
        })
        .boxed()
}

/// `n + k`, as `((\x -> (x >= k, x - k)) -> (True, n))`.
fn successor(state: &mut State, name: Ident, amount: Literal, span: Span) -> Pattern {
    let mut wired = |text| Name::wired(state.interner.intern(text), span);
    let (at_least, minus, yes) = (wired(">="), wired("-"), wired("True"));
    let expr = |kind| Expr { kind, span };
    let pattern = |kind| Pattern { kind, span };
    let compute = |operator| {
        let arguments =
            vec![expr(ExprKind::Name(name.into())), expr(ExprKind::Literal(amount.clone()))];
        expr(ExprKind::Apply(Box::new(expr(ExprKind::Name(operator))), arguments))
    };
    let variable = pattern(PatternKind::Variable(name.symbol));
    let pair = expr(ExprKind::Tuple(vec![compute(at_least), compute(minus)]));
    let view = expr(ExprKind::Lambda(vec![variable.clone()], Box::new(pair)));
    let result = pattern(PatternKind::Tuple(vec![
        pattern(PatternKind::Constructor(yes, Vec::new())),
        variable,
    ]));
    pattern(PatternKind::View(Box::new(view), Box::new(result)))
}

fn atom<'a>(atom: &Rule<'a, Pattern>, element: &Rule<'a, Pattern>) -> Rule<'a, Pattern> {
    let named = variable().then(token(Kind::At).ignore_then(atom.clone()).or_not()).map(
        |(name, pattern)| match pattern {
            Some(pattern) => PatternKind::As(name, Box::new(pattern)),
            None => PatternKind::Variable(name.symbol),
        },
    );
    let fields = fields(element, |name| Pattern {
        kind: PatternKind::Variable(name.symbol),
        span: name.span,
    });
    let constructor =
        token(Kind::Constructor).then(fields.or_not()).map(|(name, fields)| match fields {
            Some(fields) => PatternKind::Record(name.name(), fields),
            None => PatternKind::Constructor(name.name(), Vec::new()),
        });
    let elements = commas(element.clone(), 0);
    let group = parenthesised(elements.clone()).map(|mut patterns| match patterns.len() {
        1 => patterns.swap_remove(0).kind,
        _ => PatternKind::Tuple(patterns),
    });
    let marked = one_of(Kinds::of(&[Kind::PrefixBang, Kind::PrefixTilde]), "a pattern")
        .then(atom.clone())
        .map_with(|(mark, pattern), place| {
            if mark.kind == Kind::PrefixTilde {
                return PatternKind::Lazy(Box::new(pattern));
            }
            require(place.state(), Extension::BangPatterns, mark.span, "a `!` before a pattern");
            PatternKind::Bang(Box::new(pattern))
        });
    choice((
        named,
        token(Kind::Underscore).map(|_| PatternKind::Wildcard),
        group,
        constructor,
        one_of(Kinds::LITERALS, "a pattern")
            .map_with(|token, place| PatternKind::Literal(place.state().literal(token))),
        bracketed(elements).map(PatternKind::List),
        marked,
    ))
    .map_with(located)
    .boxed()
}

/// `{ x = value, y, .. }`, where `pun` makes the value of a field that has none.
pub fn fields<'a, T: 'a>(value: &Rule<'a, T>, pun: fn(Ident) -> T) -> Rule<'a, Fields<T>> {
    let field = one_of(Kinds::of(&[Kind::Variable]), "the name of a field")
        .then(token(Kind::Equals).ignore_then(value.clone()).or_not())
        .map(move |(name, value)| (name.name(), value.unwrap_or_else(|| pun(name.ident()))));
    let comma = when(|state, position| state.kind(position + 1) != Kind::DotDot)
        .ignore_then(token(Kind::Comma));
    let wildcard =
        token(Kind::Comma).or_not().ignore_then(token(Kind::DotDot)).map_with(|dots, place| {
            require(place.state(), Extension::RecordWildCards, dots.span, "`..` in a record");
            dots.span
        });
    braced(
        field
            .separated_by(comma)
            .collect()
            .then(wildcard.or_not())
            .map(|(fields, wildcard)| Fields { fields, wildcard }),
    )
}

/// A pattern that binds, as `Strict` has it: banged unless it is marked lazy.
pub fn under_strict(state: &State, pattern: Pattern) -> Pattern {
    match pattern.kind {
        _ if !state.extensions.has(Extension::Strict) => pattern,
        PatternKind::Lazy(inner) => *inner,
        PatternKind::Bang(_) => pattern,
        _ => Pattern { span: pattern.span, kind: PatternKind::Bang(Box::new(pattern)) },
    }
}

/// `rule`, for a place where `Strict` applies.
pub fn binding<'a>(rule: &Rule<'a, Pattern>) -> Rule<'a, Pattern> {
    rule.clone().map_with(|pattern, place| under_strict(place.state(), pattern)).boxed()
}
