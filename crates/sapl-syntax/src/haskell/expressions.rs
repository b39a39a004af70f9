//! Expressions.

use chumsky::prelude::*;

use super::bindings::{Bindings, limit_statements, qualifiers};
use super::patterns::{self, Patterns};
use super::require;
use super::types::{Types, annotation};
use crate::ast::{ChainItem, Clause, Expr, ExprKind, Fields, Statement, StatementKind, Type};
use crate::parse::layout::{Style, block, braced, continuing, indented};
use crate::parse::{
    Place, Rule, bracketed, commas, nested, one_of, parenthesised, span, starting, token, when,
};
use crate::token::{Kind, Kinds, Token};
use crate::{Diagnostic, Extension, Extensions};

const ATOM_STARTS: Kinds = Kinds::NAMES.union(Kinds::LITERALS).union(Kinds::of(&[
    Kind::OpenParen,
    Kind::OpenBracket,
    Kind::Underscore,
]));
pub const BLOCK_STARTS: Kinds =
    Kinds::of(&[Kind::Backslash, Kind::Let, Kind::If, Kind::Case, Kind::Do]);
const OPERAND_STARTS: Kinds = ATOM_STARTS.union(BLOCK_STARTS);
/// The Report reads `a !i` as an operator; GHC refuses it.
const SECTION_OPERATORS: Kinds =
    Kinds::of(&[Kind::Operator, Kind::ConstructorOperator, Kind::PrefixBang]);
const OPERATORS: Kinds = SECTION_OPERATORS.union(Kinds::of(&[Kind::Minus]));
const WANTED: &str = "an expression";

fn located(kind: ExprKind, place: &mut Place) -> Expr {
    Expr { kind, span: span(place) }
}

pub fn expression<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    bindings: &Bindings<'a>,
    types: &Types<'a>,
    extensions: Extensions,
) -> Rule<'a, Expr> {
    let atom = with_records(atom(expression, &bindings.statement), expression);
    let block = starting(BLOCK_STARTS, WANTED, block_expression(expression, patterns, bindings));
    let operand = match extensions.has(Extension::BlockArguments) {
        true => application(starting(OPERAND_STARTS, WANTED, atom.or(block).boxed()), &types.atom),
        false => application(starting(ATOM_STARTS, WANTED, atom), &types.atom).or(block).boxed(),
    };
    let signed = token(Kind::Minus).map(|minus| minus.span).or_not().then(operand);
    // An operator before `)` belongs to a section.
    let operator = when(|state, position| state.token(position + 1).kind != Kind::CloseParen)
        .ignore_then(one_of(OPERATORS, "an operator"));
    let chain = signed.clone().then(operator.then(signed).repeated().collect::<Vec<_>>()).map_with(
        |((sign, first), rest), place| {
            if sign.is_none() && rest.is_empty() {
                return first;
            }
            let mut items = Vec::with_capacity(2 * rest.len() + 1);
            items.extend(sign.map(ChainItem::Negate));
            items.push(ChainItem::Operand(first));
            for (operator, (sign, operand)) in rest {
                items.push(ChainItem::Operator(operator.name()));
                items.extend(sign.map(ChainItem::Negate));
                items.push(ChainItem::Operand(operand));
            }
            located(ExprKind::Operators(items), place)
        },
    );
    let typed = chain.then(annotation(&types.ty)).map_with(|(expr, ty), place| match ty {
        Some(ty) => located(ExprKind::Typed(Box::new(expr), ty), place),
        None => expr,
    });
    nested(typed.boxed())
}

enum Argument {
    Value(Expr),
    Type(Box<Type>),
}

fn application<'a>(atom: Rule<'a, Expr>, type_atom: &Rule<'a, Type>) -> Rule<'a, Expr> {
    let type_argument =
        token(Kind::PrefixAt).ignore_then(type_atom.clone()).map(|ty| Argument::Type(Box::new(ty)));
    let arguments =
        atom.clone().map(Argument::Value).or(type_argument).repeated().collect::<Vec<_>>();
    let apply = |function: Expr, values: Vec<Expr>| match values.last() {
        Some(last) => Expr {
            span: function.span.to(last.span),
            kind: ExprKind::Apply(Box::new(function), values),
        },
        None => function,
    };
    atom.then(arguments)
        .map_with(move |(mut function, arguments), place| {
            let (mut values, mut depth) = (Vec::with_capacity(arguments.len()), 0);
            for argument in arguments {
                match argument {
                    Argument::Value(value) => values.push(value),
                    Argument::Type(ty) if place.state().check_depth(depth, ty.span) => {
                        depth += 2;
                        let inner = apply(function, std::mem::take(&mut values));
                        function = Expr {
                            span: inner.span.to(ty.span),
                            kind: ExprKind::TypeApply(Box::new(inner), ty),
                        };
                    }
                    Argument::Type(_) => break,
                }
            }
            apply(function, values)
        })
        .boxed()
}

fn atom<'a>(expression: &Rule<'a, Expr>, statement: &Rule<'a, Statement>) -> Rule<'a, Expr> {
    choice((
        one_of(Kinds::NAMES, WANTED).map(|token| ExprKind::Name(token.name())),
        group(expression),
        one_of(Kinds::LITERALS, WANTED)
            .map_with(|token, place| ExprKind::Literal(place.state().literal(token))),
        list(expression, statement),
        token(Kind::Underscore).map(|_| ExprKind::Hole),
    ))
    .map_with(located)
    .boxed()
}

/// Whatever stands in parentheses.
fn group<'a>(expression: &Rule<'a, Expr>) -> Rule<'a, ExprKind> {
    let right_section = (one_of(SECTION_OPERATORS, WANTED).then(expression.clone()))
        .map(|(operator, operand)| ExprKind::RightSection(operator.name(), Box::new(operand)));
    let component = expression.clone().or_not();
    let more = token(Kind::Comma).ignore_then(component.clone()).repeated().collect::<Vec<_>>();
    let after_first = one_of(OPERATORS, "an operator").map(Err).or(more.map(Ok));
    let others = component.then(after_first).map(|parts| match parts {
        (Some(operand), Err(operator)) => ExprKind::LeftSection(Box::new(operand), operator.name()),
        (None, Err(operator)) => ExprKind::Name(operator.name()),
        (first, Ok(more)) if more.is_empty() => first
            .map_or(ExprKind::Tuple(Vec::new()), |only| ExprKind::Parenthesised(Box::new(only))),
        (first, Ok(mut components)) => {
            components.insert(0, first);
            match components.iter().flatten().count() {
                0 => ExprKind::TupleConstructor(components.len()),
                given if given < components.len() => ExprKind::TupleSection(components),
                _ => ExprKind::Tuple(components.into_iter().flatten().collect()),
            }
        }
    });
    parenthesised(right_section.or(others))
}

enum ListEnd {
    Range(Option<Expr>),
    Qualifiers(Vec<Vec<Statement>>),
}

/// Whatever stands in square brackets.
fn list<'a>(expression: &Rule<'a, Expr>, statement: &Rule<'a, Statement>) -> Rule<'a, ExprKind> {
    let range = token(Kind::DotDot).ignore_then(expression.clone().or_not()).map(ListEnd::Range);
    let branches =
        token(Kind::Bar).ignore_then(qualifiers(statement)).repeated().at_least(1).collect();
    let end = range.or(branches.map(ListEnd::Qualifiers));
    let contents =
        commas(expression.clone(), 1).then(end.or_not()).map_with(|(mut elements, end), place| {
            match (elements.len(), end) {
                (_, None) => ExprKind::List(elements),
                (1 | 2, Some(ListEnd::Range(to))) => {
                    let from = Box::new(elements.swap_remove(0));
                    ExprKind::Range {
                        from,
                        then: elements.pop().map(Box::new),
                        to: to.map(Box::new),
                    }
                }
                (1, Some(ListEnd::Qualifiers(branches))) => {
                    if let Some(second) = branches.get(1) {
                        require(
                            place.state(),
                            Extension::ParallelListComp,
                            second[0].span,
                            "a second `|` in a comprehension",
                        );
                    }
                    ExprKind::Comprehension(Box::new(elements.swap_remove(0)), branches)
                }
                (count, Some(end)) => {
                    let message = match end {
                        ListEnd::Range(_) => "a range has one or two elements before `..`",
                        ListEnd::Qualifiers(_) => "a comprehension has one expression before `|`",
                    };
                    place.state().report(
                        Diagnostic::error("Too many elements")
                            .label(elements[count - 1].span, message),
                    );
                    ExprKind::Hole
                }
            }
        });
    bracketed(contents.or_not())
        .map(|contents| contents.unwrap_or(ExprKind::List(Vec::new())))
        .boxed()
}

/// An atom, and the record braces after it.
fn with_records<'a>(atom: Rule<'a, Expr>, expression: &Rule<'a, Expr>) -> Rule<'a, Expr> {
    let fields = patterns::fields(expression, |name| Expr {
        kind: ExprKind::Name(name.into()),
        span: name.span,
    });
    let braces = fields.map_with(|fields, place| (fields, span(place)));
    atom.then(braces.repeated().collect::<Vec<_>>())
        .map_with(|(mut expr, braces), place| {
            if braces.is_empty() || !place.state().check_depth(braces.len(), expr.span) {
                return expr;
            }
            let start = place.span().start;
            let is_constructor = place.state().token(start).kind == Kind::Constructor;
            for (fields, braces) in braces {
                let span = expr.span.to(braces);
                let kind = match (&expr.kind, fields) {
                    (&ExprKind::Name(name), fields) if is_constructor => {
                        ExprKind::Record(name, fields)
                    }
                    (_, Fields { fields, wildcard }) => {
                        if fields.is_empty() || wildcard.is_some() {
                            let message =
                                "an update gives one or more fields, each with its new value";
                            place.state().report(
                                Diagnostic::error("Malformed record update").label(braces, message),
                            );
                        }
                        ExprKind::Update(Box::new(expr), fields)
                    }
                };
                expr = Expr { kind, span };
            }
            expr
        })
        .boxed()
}

/// The forms that start with a keyword and go on as far as they can.
fn block_expression<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    bindings: &Bindings<'a>,
) -> Rule<'a, Expr> {
    let boxed = expression.clone().map(Box::new);
    let alternative =
        (patterns::binding(&patterns.chain).then(bindings.alternative_rhs.clone())).map_with(
            |(pattern, rhs), place| Clause { patterns: vec![pattern], rhs, span: span(place) },
        );
    let alternatives = block(Style::Ordinary, alternative.boxed());

    let lambda_case =
        token(Kind::Case).then(alternatives.clone()).map_with(|(keyword, alternatives), place| {
            require(place.state(), Extension::LambdaCase, keyword.span, "`\\case`");
            ExprKind::LambdaCase(alternatives)
        });
    let lambda = (patterns::binding(&patterns.atom)
        .repeated()
        .at_least(1)
        .collect()
        .then_ignore(token(Kind::Arrow))
        .then(boxed.clone()))
    .map(|(patterns, body)| ExprKind::Lambda(patterns, body));

    let guards = indented(|bar, _| bar.column - 1, bindings.alternative_guards.clone());
    let multi_way = when(|state, position| state.kind(position) == Kind::Bar)
        .ignore_then(guards)
        .or(braced(bindings.alternative_guards.clone()))
        .map_with(|guards, place| {
            require(place.state(), Extension::MultiWayIf, guards[0].span, "`if` with guards");
            ExprKind::MultiWayIf(guards)
        });
    let conditional = (boxed.clone().then_ignore(continuing(Kind::Then)).then(boxed.clone()))
        .then(continuing(Kind::Else).ignore_then(boxed.clone()))
        .map(|((condition, yes), no)| ExprKind::If(condition, yes, no));

    let case = boxed
        .clone()
        .then_ignore(token(Kind::Of))
        .then(alternatives)
        .map(|(subject, alternatives)| ExprKind::Case(subject, alternatives));
    let let_in = bindings
        .local
        .clone()
        .then_ignore(token(Kind::In))
        .then(boxed)
        .map(|(bindings, body)| ExprKind::Let(bindings, body));
    choice((
        token(Kind::Backslash).ignore_then(lambda_case.or(lambda)).boxed(),
        token(Kind::Do)
            .then(block(Style::Do, bindings.statement.clone()))
            .map_with(do_block)
            .boxed(),
        token(Kind::If).ignore_then(multi_way.or(conditional)).boxed(),
        token(Kind::Case).ignore_then(case).boxed(),
        token(Kind::Let).ignore_then(let_in).boxed(),
    ))
    .map_with(located)
    .boxed()
}

fn do_block((keyword, statements): (Token, Vec<Statement>), place: &mut Place) -> ExprKind {
    limit_statements(place.state(), &statements);
    let error = match statements.last() {
        Some(Statement { kind: StatementKind::Expr(_), .. }) => return ExprKind::Do(statements),
        Some(last) => Diagnostic::error("A `do` block must end with an expression")
            .label(last.span, "this last statement only binds a name")
            .explain("The last statement gives the result of the whole block.")
            .hint(
                "Add a last line such as `return ()`, or check the \
             indentation of the lines after this.",
            ),
        None => Diagnostic::error("Empty `do` block")
            .label(keyword.span, "no statement follows this")
            .hint("Indent the statements more than the start of the line that holds `do`."),
    };
    place.state().suspect(error);
    ExprKind::Hole
}
