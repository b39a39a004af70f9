//! Expressions. Terms side by side stay one flat application until the scope pass knows which
//! names are infix: in Clean that depends on their declarations, not on their spelling.

use chumsky::prelude::*;

use super::bindings::Bindings;
use super::build::{Build, at};
use super::patterns::{self, Patterns};
use super::selections::{self, Assignment, Selections};
use super::{FUNCTION_NAMES, unsupported, value_name};
use crate::ast::{
    Clause, Expr, ExprKind, Fields, Name, Pattern, PatternKind, Statement, StatementKind,
};
use crate::parse::layout::{Style, block, braced};
use crate::parse::{
    Place, Rule, bracketed, commas, nested, one_of, parenthesised, refuse, span, starting, token,
    when,
};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Symbol};

const STARTS: Kinds = FUNCTION_NAMES
    .union(Kinds::LITERALS)
    .union(Kinds::OPENERS)
    .union(Kinds::of(&[Kind::Backslash, Kind::Case, Kind::If, Kind::Let]));
const WANTED: &str = "an expression";

fn located(kind: ExprKind, place: &mut Place) -> Expr {
    Expr { kind, span: span(place) }
}

pub fn expression<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    bindings: &Bindings<'a>,
    selections: &Selections<'a>,
) -> Rule<'a, Expr> {
    let qualifiers = qualifiers(expression, patterns, bindings);
    let atom = choice((
        one_of(FUNCTION_NAMES, WANTED).map_with(|name, place| {
            located(ExprKind::Name(value_name(place.state(), name)), place)
        }),
        one_of(Kinds::LITERALS, WANTED).map_with(|token, place| {
            let literal = located(ExprKind::Literal(place.state().literal(token)), place);
            if token.kind == Kind::String {
                at(place).call("cleanString", vec![literal])
            } else {
                literal
            }
        }),
        parenthesised(commas(expression.clone(), 0)).map_with(|mut components, place| {
            match components.len() {
                1 => located(ExprKind::Parenthesised(Box::new(components.swap_remove(0))), place),
                _ => located(ExprKind::Tuple(components), place),
            }
        }),
        list(expression, &qualifiers),
        braces(expression, &qualifiers, selections),
    ));
    let test = token(Kind::EqualsColon).ignore_then(patterns.atom.clone());
    let atom = selections::selected(atom.boxed(), selections).then(test.or_not()).map_with(
        |(atom, pattern), place| match pattern {
            Some(pattern) => matches(&mut at(place), atom, pattern),
            None => atom,
        },
    );
    let open = open_term(expression, patterns, bindings);
    let term = recursive(|term| {
        let argument = nested(term.boxed()).map(Box::new);
        let conditional = (token(Kind::If)
            .ignore_then(argument.clone())
            .then(argument.clone())
            .then(argument))
        .map_with(|((condition, yes), no), place| located(ExprKind::If(condition, yes, no), place));
        starting(STARTS, WANTED, choice((atom.boxed(), conditional.boxed(), open)).boxed())
    });
    let terms = term.clone().then(term.repeated().collect::<Vec<Expr>>()).map_with(
        |(first, rest), place| match rest.is_empty() {
            true => first,
            false => located(ExprKind::Apply(Box::new(first), rest), place),
        },
    );
    nested(terms.boxed())
}

/// `value =: pattern`
fn matches(build: &mut Build, value: Expr, pattern: Pattern) -> Expr {
    let (yes, no) = (build.call("True", Vec::new()), build.call("False", Vec::new()));
    let alternatives = vec![
        build.clause(vec![pattern], yes),
        build.clause(vec![build.pattern(PatternKind::Wildcard)], no),
    ];
    build.expr(ExprKind::Case(Box::new(value), alternatives))
}

/// The terms that go on as far as they can.
fn open_term<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    bindings: &Bindings<'a>,
) -> Rule<'a, Expr> {
    let boxed = expression.clone().map(Box::new);
    let plain = one_of(Kinds::of(&[Kind::Equals, Kind::Arrow, Kind::Dot]), "`=` or `->`")
        .ignore_then(expression.clone());
    let guarded = when(|state, position| {
        matches!(state.kind(position), Kind::Bar | Kind::Hash | Kind::HashBang)
    })
    .ignore_then(bindings.guards.clone());
    let lambda = (patterns.atom.clone().repeated().at_least(1).collect().then(guarded.or(plain)))
        .map(|(patterns, body)| ExprKind::Lambda(patterns, Box::new(body)));
    let alternative =
        (patterns.sequence.clone().then(bindings.rhs.clone())).map_with(|(pattern, rhs), place| {
            Clause { patterns: vec![pattern], rhs, span: span(place) }
        });
    let case = (boxed
        .clone()
        .then_ignore(token(Kind::Of))
        .then(block(Style::Ordinary, alternative.boxed())))
    .map(|(subject, alternatives)| ExprKind::Case(subject, alternatives));
    let let_in = bindings
        .local
        .clone()
        .then_ignore(token(Kind::In))
        .then(boxed)
        .map(|(bindings, body)| ExprKind::Let(bindings, body));
    choice((
        token(Kind::Backslash).ignore_then(lambda).boxed(),
        token(Kind::Case).ignore_then(case).boxed(),
        token(Kind::Let).ignore_then(let_in).boxed(),
    ))
    .map_with(located)
    .boxed()
}

/// `\\ x <- xs & y <-: ys | guard, let z = e`
fn qualifiers<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    bindings: &Bindings<'a>,
) -> Rule<'a, Vec<Statement>> {
    let arrow = one_of(Kinds::of(&[Kind::LeftArrow, Kind::ArrayArrow]), "`<-` or `<-:`");
    let generator = patterns.sequence.clone().then(arrow).then(expression.clone()).map_with(
        |((pattern, arrow), source), place| match arrow.kind {
            Kind::ArrayArrow => (pattern, at(place).call("cleanElements", vec![source])),
            _ => (pattern, source),
        },
    );
    let generator = generator.boxed();
    let parallel = generator
        .clone()
        .then(token(Kind::Ampersand).ignore_then(generator).repeated().collect::<Vec<_>>());
    let parallel = parallel.map_with(|(first, mut others), place| {
        if !place.state().check_depth(others.len(), first.0.span) {
            others.clear();
        }
        let mut build = at(place);
        let (pattern, source) = others.into_iter().fold(first, |(left, lefts), (right, rights)| {
            (
                build.pattern(PatternKind::Tuple(vec![left, right])),
                build.call("cleanZip", vec![lefts, rights]),
            )
        });
        StatementKind::Bind(pattern, source)
    });
    let local = token(Kind::Let).ignore_then(bindings.local.clone()).map(StatementKind::Let);
    let guard = token(Kind::Bar)
        .ignore_then(expression.clone())
        .map(|guard| Statement { span: guard.span, kind: StatementKind::Expr(guard) });
    let qualifier = local
        .or(parallel)
        .map_with(|kind, place| at(place).statement(kind))
        .then(guard.repeated().collect::<Vec<_>>());
    token(Kind::DoubleBackslash)
        .ignore_then(commas(qualifier, 1))
        .map(|qualifiers| {
            qualifiers
                .into_iter()
                .flat_map(|(first, guards)| [first].into_iter().chain(guards))
                .collect()
        })
        .boxed()
}

enum End {
    Range(Option<Expr>),
    Qualifiers(Vec<Statement>),
}

/// The list of some elements, the `rest` after a colon, and what follows them.
fn list_of(
    mut elements: Vec<Expr>,
    rest: Option<Expr>,
    end: Option<End>,
    place: &mut Place,
) -> Expr {
    let mut build = at(place);
    let kind = match (elements.len(), rest, end) {
        (_, None, None) => ExprKind::List(elements),
        (0, Some(rest), None) => ExprKind::Parenthesised(Box::new(rest)),
        (_, Some(rest), None) => {
            let enclose = |expr: Expr| Expr {
                span: expr.span,
                kind: ExprKind::Parenthesised(Box::new(expr)),
            };
            ExprKind::Operators(
                build.cons(elements.into_iter().map(enclose).collect(), enclose(rest)),
            )
        }
        (count @ (1 | 2), None, Some(End::Range(to))) => {
            let name = format!(
                "cleanFrom{}{}",
                if count == 2 { "Then" } else { "" },
                if to.is_some() { "To" } else { "" }
            );
            elements.extend(to);
            return build.call(&name, elements);
        }
        (1, None, Some(End::Qualifiers(qualifiers))) => {
            ExprKind::Comprehension(Box::new(elements.swap_remove(0)), vec![qualifiers])
        }
        _ => {
            let message = "one or two elements come before `..`, and one before `\\\\`";
            let error = Diagnostic::error("Too many elements").label(build.span, message);
            place.state().report(error);
            ExprKind::Hole
        }
    };
    located(kind, place)
}

fn list<'a>(expression: &Rule<'a, Expr>, qualifiers: &Rule<'a, Vec<Statement>>) -> Rule<'a, Expr> {
    let elements = patterns::elements(expression, |literal, span| Expr {
        kind: ExprKind::Literal(literal),
        span,
    });
    let end = token(Kind::DotDot)
        .ignore_then(expression.clone().or_not())
        .map(End::Range)
        .or(qualifiers.clone().map(End::Qualifiers));
    let strict =
        when(|state, position| matches!(state.kind(position), Kind::Bang | Kind::Hash | Kind::Bar))
            .ignore_then(refuse(|state, position| {
                unsupported("Strict, unboxed and overloaded lists", state.token(position).span)
            }));
    bracketed(strict.or(elements.then(end.or_not())).or_not())
        .map_with(|contents, place| {
            let ((elements, rest), end) = contents.unwrap_or_default();
            list_of(elements, rest, end, place)
        })
        .boxed()
}

/// What follows the first expression between braces.
enum After {
    Update(Vec<Assignment>),
    Elements(Vec<Expr>),
}

/// A record, an array, or an update of either.
fn braces<'a>(
    expression: &Rule<'a, Expr>,
    qualifiers: &Rule<'a, Vec<Statement>>,
    selections: &Selections<'a>,
) -> Rule<'a, Expr> {
    let field = one_of(Kinds::of(&[Kind::Variable]), "the name of a field")
        .then_ignore(token(Kind::Equals))
        .then(expression.clone());
    let fields = when(|state, position| state.kind(position + 1) == Kind::Equals)
        .ignore_then(commas(field, 1));
    let after = (token(Kind::Ampersand)
        .ignore_then(selections.assignments.clone())
        .map(After::Update))
    .or(token(Kind::Comma)
        .ignore_then(expression.clone())
        .repeated()
        .collect()
        .map(After::Elements));
    let mark = one_of(Kinds::of(&[Kind::Hash, Kind::Bang, Kind::Colon]), WANTED)
        .map(|mark| mark.kind)
        .or_not();
    let other = mark
        .then(expression.clone().then(after).then(qualifiers.clone().or_not()).or_not())
        .boxed();
    braced(patterns::record_type().then(fields.map(Ok).or(other.map(Err))))
        .map_with(|(owner, contents), place| {
            let mut build = at(place);
            let (mark, elements) = match contents {
                Ok(fields) => {
                    let fields = fields
                        .into_iter()
                        .map(|(name, value)| (build.field(owner, name.ident()), value))
                        .collect();
                    return build.expr(ExprKind::Record(
                        Name::wired(Symbol::EMPTY, build.span),
                        Fields { fields, wildcard: None },
                    ));
                }
                Err((_, Some(((whole, After::Update(assignments)), None)))) => {
                    return selections::update(&mut build, owner, whole, assignments);
                }
                Err((_, Some(((whole, After::Update(assignments)), Some(qualifiers))))) => {
                    let (pattern, variable) = build.fresh("array");
                    let updated = selections::update(&mut build, owner, variable, assignments);
                    let step = build.expr(ExprKind::Lambda(vec![pattern], Box::new(updated)));
                    let steps =
                        build.expr(ExprKind::Comprehension(Box::new(step), vec![qualifiers]));
                    return build.call("cleanApplyEach", vec![whole, steps]);
                }
                Err((mark, None)) => (mark, build.expr(ExprKind::List(Vec::new()))),
                Err((mark, Some(((first, After::Elements(mut elements)), qualifiers)))) => {
                    elements.insert(0, first);
                    (mark, list_of(elements, None, qualifiers.map(End::Qualifiers), place))
                }
            };
            let function = match mark {
                Some(Kind::Hash) => "cleanUnboxedArray",
                Some(Kind::Bang) => "cleanStrictArray",
                Some(_) => "cleanLazyArray",
                None => "cleanArray",
            };
            at(place).call(function, vec![elements])
        })
        .boxed()
}
