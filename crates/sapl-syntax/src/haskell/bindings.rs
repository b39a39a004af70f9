//! Equations, signatures, fixities and statements: what `let`, `where` and `do` hold.

use chumsky::prelude::*;

use super::patterns::{self, Patterns, under_strict};
use super::{binder, variable};
use crate::ast::{
    Associativity, Body, Clause, Declaration, DeclarationKind, Expr, ExprKind, Fixity, Function,
    Fusion, Guarded, Ident, Inline, Language, Literal, Pattern, PatternKind, Rhs, Statement,
    StatementKind, Type,
};
use crate::limits::{BINDING_STATEMENTS, STATEMENTS};
use crate::parse::layout::{Style, block};
use crate::parse::{
    Place, Rule, State, commas, nested, one_of, parenthesised, span, starting, token, when,
};
use crate::token::{Kind, Kinds, Token};
use crate::{Diagnostic, Extension, Span};

pub struct Bindings<'a> {
    pub binding: Rule<'a, Declaration>,
    /// The block after `let` or `where`.
    pub local: Rule<'a, Vec<Declaration>>,
    pub statement: Rule<'a, Statement>,
    /// What follows the pattern of a `case` alternative.
    pub alternative_rhs: Rule<'a, Rhs>,
    pub alternative_guards: Rule<'a, Vec<Guarded>>,
}

pub fn rules<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    ty: &Rule<'a, Type>,
) -> Bindings<'a> {
    let mut parts = None;
    let local = recursive(|local| {
        let local = local.boxed();
        let statement = statement(expression, patterns, &local);
        let (rhs, _) = right_side(Kind::Equals, expression, &statement, &local);
        let binding = binding(patterns, ty, &rhs);
        let alternative = right_side(Kind::Arrow, expression, &statement, &local);
        parts = Some((binding.clone(), statement, alternative));
        let group = |declarations, place: &mut Place| {
            let declarations = group_clauses(place.state(), declarations);
            make_strict(place.state(), declarations)
        };
        nested(block(Style::Ordinary, binding).map_with(group).boxed())
    });
    let (binding, statement, (alternative_rhs, alternative_guards)) =
        parts.expect("`recursive` calls its function at once");
    Bindings { binding, local: local.boxed(), statement, alternative_rhs, alternative_guards }
}

/// Whether a pattern and `<-` come next.
fn is_bind(state: &State, position: usize) -> bool {
    const IN_PATTERN: Kinds =
        patterns::STARTS.union(Kinds::of(&[Kind::ConstructorOperator, Kind::At, Kind::OpenBrace]));
    const IN_TYPE: Kinds = IN_PATTERN.union(Kinds::of(&[
        Kind::DoubleColon,
        Kind::Arrow,
        Kind::DoubleArrow,
        Kind::Operator,
    ]));
    // No pattern applies a variable. The `<-` is more likely on a next line that is indented too
    // far.
    if state.kind(position) == Kind::Variable && patterns::ATOM_STARTS.has(state.kind(position + 1))
    {
        return false;
    }
    let mut kinds = state.ahead(position).map(|token| token.kind);
    match kinds.find(|&kind| !IN_PATTERN.has(kind)) {
        Some(Kind::DoubleColon) => kinds.find(|&kind| !IN_TYPE.has(kind)) == Some(Kind::LeftArrow),
        kind => kind == Some(Kind::LeftArrow),
    }
}

fn statement<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    local: &Rule<'a, Vec<Declaration>>,
) -> Rule<'a, Statement> {
    let bind = (when(is_bind)
        .ignore_then(patterns::binding(&patterns.typed))
        .then_ignore(token(Kind::LeftArrow))
        .then(expression.clone()))
    .map(|(pattern, action)| StatementKind::Bind(pattern, action));
    let body = token(Kind::In).ignore_then(expression.clone());
    let bindings = token(Kind::Let).ignore_then(local.clone()).then(body.or_not()).map_with(
        |(bindings, body), place| match body {
            Some(body) => StatementKind::Expr(Expr {
                kind: ExprKind::Let(bindings, Box::new(body)),
                span: span(place),
            }),
            None => StatementKind::Let(bindings),
        },
    );
    choice((bind, bindings, expression.clone().map(StatementKind::Expr)))
        .map_with(|kind, place| Statement { kind, span: span(place) })
        .boxed()
}

/// The statements of a guard or a comprehension.
pub fn qualifiers<'a>(statement: &Rule<'a, Statement>) -> Rule<'a, Vec<Statement>> {
    let limited = |statements: Vec<Statement>, place: &mut Place| {
        limit_statements(place.state(), &statements);
        statements
    };
    commas(statement.clone(), 1).map_with(limited).boxed()
}

pub fn limit_statements(state: &mut State, statements: &[Statement]) {
    refuse_past(state, STATEMENTS, "statements", statements.iter().map(|statement| statement.span));
    let binding = statements.iter().filter(|it| !matches!(it.kind, StatementKind::Expr(_)));
    let places = binding.map(|statement| statement.span);
    refuse_past(state, BINDING_STATEMENTS, "statements that bind", places);
}

fn refuse_past(
    state: &mut State,
    limit: usize,
    what: &str,
    mut places: impl Iterator<Item = Span>,
) {
    if let Some(span) = places.nth(limit) {
        state.report(
            Diagnostic::error("Too long")
                .label(span, format!("more than {limit} {what} in a row"))
                .hint("Move some of them into a definition of their own."),
        );
    }
}

/// A right side whose bodies follow `separator`, and its guarded bodies alone.
fn right_side<'a>(
    separator: Kind,
    expression: &Rule<'a, Expr>,
    statement: &Rule<'a, Statement>,
    local: &Rule<'a, Vec<Declaration>>,
) -> (Rule<'a, Rhs>, Rule<'a, Vec<Guarded>>) {
    let body = token(separator).ignore_then(expression.clone());
    let guarded = (token(Kind::Bar).ignore_then(qualifiers(statement)).then(body.clone()))
        .map_with(|(guards, body), place| Guarded { guards, body, span: span(place) });
    let guarded = guarded.repeated().at_least(1).collect().map_with(|all: Vec<Guarded>, place| {
        refuse_past(place.state(), STATEMENTS, "guards", all.iter().map(|guarded| guarded.span));
        all
    });
    let guarded = guarded.boxed();
    let bindings = token(Kind::Where).ignore_then(local.clone()).or_not();
    let rhs = (guarded.clone().map(Body::Guarded).or(body.map(Body::Plain)).then(bindings))
        .map(|(body, bindings)| Rhs { body, bindings: bindings.unwrap_or_default() });
    (rhs.boxed(), guarded)
}

/// The forms of the left side of an equation.
#[derive(PartialEq)]
enum Form {
    /// `f x y`, or `x` alone.
    Prefix,
    /// `x + y`
    Infix,
    /// `(f . g) x`
    Nested,
    Pattern,
}

fn form(state: &State, position: usize) -> Form {
    let (first, second) = (state.kind(position), state.kind(state.after(position)));
    let has_argument = patterns::ATOM_STARTS.has(second)
        && (second != Kind::PrefixBang || state.extensions.has(Extension::BangPatterns));
    if has_argument && first == Kind::Variable {
        return Form::Prefix;
    }
    if has_argument && first == Kind::OpenParen && state.kind(position + 1) != Kind::Comma {
        return Form::Nested;
    }
    let mut after_operand = false;
    for token in state.ahead(position) {
        match token.kind {
            Kind::Operator => return Form::Infix,
            Kind::Minus if after_operand => return Form::Infix,
            Kind::PrefixBang if after_operand && !state.extensions.has(Extension::BangPatterns) => {
                return Form::Infix;
            }
            Kind::Equals | Kind::Bar | Kind::DoubleColon => break,
            kind => after_operand = kind != Kind::ConstructorOperator,
        }
    }
    match (first, second) {
        (Kind::Variable, Kind::At | Kind::ConstructorOperator | Kind::DoubleColon) => Form::Pattern,
        (Kind::Variable, _) => Form::Prefix,
        _ => Form::Pattern,
    }
}

/// The name and the patterns on the left of a function's equation.
fn function_left_side<'a>(patterns: &Patterns<'a>) -> Rule<'a, (Ident, Vec<Pattern>)> {
    let arguments = patterns::binding(&patterns.atom).repeated().collect::<Vec<_>>().boxed();
    let operand = patterns::binding(&patterns.chain);
    let operator = binder(&[Kind::Operator, Kind::Minus, Kind::PrefixBang], "an operator");
    recursive(|left_side| {
        let prefix = variable().then(arguments.clone());
        let infix = operand
            .clone()
            .then(operator)
            .then(operand)
            .map(|((left, name), right)| (name, vec![left, right]));
        let inner = parenthesised(nested(left_side.boxed())).then(arguments).map(
            |((name, mut patterns), more): ((Ident, Vec<Pattern>), _)| {
                patterns.extend(more);
                (name, patterns)
            },
        );
        choice((
            when(|state, position| form(state, position) == Form::Prefix).ignore_then(prefix),
            when(|state, position| form(state, position) == Form::Infix).ignore_then(infix),
            when(|state, position| form(state, position) == Form::Nested).ignore_then(inner),
        ))
    })
    .boxed()
}

pub fn is_signature(state: &State, position: usize) -> bool {
    state.kind(position) == Kind::Variable
        && match state.kind(position + 1) {
            Kind::Comma => true,
            // `x :: Int = 1` binds a typed pattern, unless the `=` is that of an equation which is
            // indented too far.
            Kind::DoubleColon => {
                let ends = |kind| {
                    matches!(kind, Kind::Equals | Kind::In | Kind::Comma | Kind::Bar | Kind::Where)
                };
                state.ahead(position).map(|token| token.kind).find(|&kind| ends(kind))
                    != Some(Kind::Equals)
                    || state
                        .ahead(position + 1)
                        .take_while(|token| token.kind != Kind::Equals)
                        .any(|token| token.starts_line && token.kind == Kind::Variable)
            }
            _ => false,
        }
}

pub fn signature<'a>(ty: &Rule<'a, Type>) -> Rule<'a, (Vec<Ident>, Type)> {
    commas(variable(), 1).then_ignore(token(Kind::DoubleColon)).then(ty.clone()).boxed()
}

fn binding<'a>(
    patterns: &Patterns<'a>,
    ty: &Rule<'a, Type>,
    rhs: &Rule<'a, Rhs>,
) -> Rule<'a, Declaration> {
    const PRAGMAS: Kinds = Kinds::of(&[Kind::Inline, Kind::NoInline, Kind::Fusion]);
    const FIXITIES: Kinds = Kinds::of(&[Kind::Infix, Kind::Infixl, Kind::Infixr]);
    let signature = when(is_signature)
        .ignore_then(signature(ty))
        .map(|(names, ty)| DeclarationKind::Signature(names, ty));
    let function = function_left_side(patterns).then(rhs.clone()).map_with(
        |((name, patterns), rhs), place| {
            DeclarationKind::Function(Function {
                name,
                clauses: vec![Clause { patterns, rhs, span: span(place) }],
            })
        },
    );
    let pattern = patterns.typed.clone().then(rhs.clone()).map_with(|(pattern, rhs), place| {
        match pattern.kind {
            // `(x) = 1` is as simple as `x = 1`.
            PatternKind::Variable(symbol) => {
                let clauses = vec![Clause { patterns: Vec::new(), rhs, span: span(place) }];
                DeclarationKind::Function(Function {
                    name: Ident { symbol, span: pattern.span },
                    clauses,
                })
            }
            _ => DeclarationKind::Pattern(pattern, rhs),
        }
    });
    let pragma = one_of(PRAGMAS, "a pragma").map(|pragma| match pragma.kind {
        Kind::Inline => DeclarationKind::Inline(Inline::Always, pragma.ident()),
        Kind::NoInline => DeclarationKind::Inline(Inline::Never, pragma.ident()),
        _ => DeclarationKind::Fusion(Fusion::ROLES[pragma.link as usize].1, pragma.ident()),
    });
    let operators =
        commas(binder(&[Kind::Operator, Kind::ConstructorOperator, Kind::Minus], "an operator"), 1);
    let fixity = one_of(FIXITIES, "a fixity")
        .then(token(Kind::Integer).or_not())
        .map_with(fixity)
        .then(operators);
    let fixity = fixity.map(|(fixity, operators)| DeclarationKind::Fixity(fixity, operators));
    let any =
        choice((pragma, fixity.boxed(), signature.boxed(), function.boxed(), pattern.boxed()));
    let any = any.map_with(|kind, place| Declaration { kind, span: span(place) });
    starting(patterns::STARTS.union(PRAGMAS).union(FIXITIES), "a definition", any.boxed())
}

pub fn fixity((keyword, precedence): (Token, Option<Token>), place: &mut Place) -> Fixity {
    let associativity = match keyword.kind {
        Kind::Infixl => Associativity::Left,
        Kind::Infixr => Associativity::Right,
        _ => Associativity::None,
    };
    let precedence = precedence.map_or(9, |number| match place.state().literal(number) {
        Literal::Integer(value) if let Ok(value @ 0..=9) = u8::try_from(&value) => value,
        Literal::Int(value @ 0..=9) => value as u8,
        _ => {
            place.state().report(
                Diagnostic::error("Precedence out of range")
                    .label(number.span, "a precedence is from 0 to 9"),
            );
            9
        }
    });
    Fixity { associativity, precedence }
}

pub fn group_clauses(state: &mut State, declarations: Vec<Declaration>) -> Vec<Declaration> {
    group_clauses_of(Language::Haskell, state, declarations)
}

/// Joins the adjacent equations of each function. Only in Clean may those have no arguments.
pub fn group_clauses_of(
    language: Language,
    state: &mut State,
    declarations: Vec<Declaration>,
) -> Vec<Declaration> {
    let mut grouped: Vec<Declaration> = Vec::with_capacity(declarations.len());
    // The last declaration that is not a pragma.
    let mut last = 0;
    for mut declaration in declarations {
        if let DeclarationKind::Function(next) = &mut declaration.kind
            && let Some(Declaration { kind: DeclarationKind::Function(function), span }) =
                grouped.get_mut(last)
            && function.name.symbol == next.name.symbol
            && let (first, clause) = (&function.clauses[0], &next.clauses[0])
            && (language == Language::Clean
                || !(first.patterns.is_empty() && clause.patterns.is_empty()))
        {
            if first.patterns.len() != clause.patterns.len() {
                let error = different_arities(&state.interner[next.name.symbol], first, clause);
                state.report(error);
            }
            *span = span.to(declaration.span);
            function.clauses.append(&mut next.clauses);
            continue;
        }
        if !matches!(declaration.kind, DeclarationKind::Inline(..) | DeclarationKind::Fusion(..)) {
            last = grouped.len();
        }
        grouped.push(declaration);
    }
    grouped
}

fn different_arities(name: &str, first: &Clause, other: &Clause) -> Diagnostic {
    let count = |clause: &Clause| match clause.patterns.len() {
        1 => "1 argument".to_owned(),
        count => format!("{count} arguments"),
    };
    Diagnostic::error(format!("The equations of `{name}` have different numbers of arguments"))
        .label(other.span, format!("this one has {}", count(other)))
        .label(first.span, format!("the first has {}", count(first)))
        .hint("A constructor and its fields are one argument only between parentheses.")
}

/// Bangs the local bindings that `Strict` makes strict.
fn make_strict(state: &State, declarations: Vec<Declaration>) -> Vec<Declaration> {
    if !state.extensions.has(Extension::Strict) {
        return declarations;
    }
    let strict = |Declaration { kind, span }| {
        let (pattern, rhs) = match kind {
            DeclarationKind::Pattern(pattern, rhs) => (pattern, rhs),
            DeclarationKind::Function(Function { name, mut clauses })
                if clauses[0].patterns.is_empty() =>
            {
                (
                    Pattern { kind: PatternKind::Variable(name.symbol), span: name.span },
                    clauses.swap_remove(0).rhs,
                )
            }
            kind => return Declaration { kind, span },
        };
        Declaration { kind: DeclarationKind::Pattern(under_strict(state, pattern), rhs), span }
    };
    declarations.into_iter().map(strict).collect()
}
