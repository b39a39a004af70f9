//! Functions, macros, signatures and local definitions.

use chumsky::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::FUNCTION_NAMES;
use super::build::at;
use super::guards::{Alternatives, Step};
use super::patterns::{self, Patterns};
use super::selections::{self, Selections};
use super::types::{Signature, Types};
use crate::ast::*;
use crate::haskell::{fixity, group_clauses_of};
use crate::parse::layout::{Style, block, indented};
use crate::parse::{
    Place, Rule, State, nested, one_of, parenthesised, span, starting, token, when, word,
};
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Span, Symbol};

/// One line of a list of definitions. A signature says things about the equations after it, so they
/// become declarations together, in [`assemble`].
pub enum Definition {
    Signature(Head, Option<Signature>),
    Equation { head: Head, is_macro: bool, clause: Clause },
    Pattern(Pattern, Rhs, Span),
}

/// The name that is defined. In parentheses it is infix.
#[derive(Clone, Copy)]
pub struct Head {
    pub name: Ident,
    pub is_infix: bool,
    pub fixity: Option<Fixity>,
}

pub struct Bindings<'a> {
    pub definition: Rule<'a, Definition>,
    pub local: Rule<'a, Vec<Declaration>>,
    pub rhs: Rule<'a, Rhs>,
    /// The guards of a lambda.
    pub guards: Rule<'a, Expr>,
}

pub fn rules<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    types: &Types<'a>,
    selections: &Selections<'a>,
) -> Bindings<'a> {
    let mut parts = None;
    let local = recursive(|local| {
        let local = local.boxed();
        let alternatives = alternatives(expression, patterns, selections, &local);
        let rhs = (alternatives.clone().then(token(Kind::Where).ignore_then(local).or_not()))
            .map_with(|(alternatives, bindings), place| Rhs {
                body: alternatives.into_body(&mut at(place)),
                bindings: bindings.unwrap_or_default(),
            })
            .boxed();
        let definition = definition(patterns, types, &rhs);
        let guards =
            alternatives.map_with(|alternatives, place| alternatives.into_expr(&mut at(place)));
        parts = Some((definition.clone(), rhs, guards.boxed()));
        nested(
            block(Style::Ordinary, definition)
                .map_with(|definitions, place| assemble(place.state(), definitions))
                .boxed(),
        )
    });
    let (definition, rhs, guards) = parts.expect("`recursive` calls its function at once");
    Bindings { definition, local: local.boxed(), rhs, guards }
}

/// Everything between the patterns and `where`.
fn alternatives<'a>(
    expression: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    selections: &Selections<'a>,
    local: &Rule<'a, Vec<Declaration>>,
) -> Rule<'a, Alternatives> {
    const SEPARATORS: Kinds = Kinds::of(&[
        Kind::Equals,
        Kind::Arrow,
        Kind::DoubleArrow,
        Kind::EqualsColon,
        Kind::ColonEquals,
    ]);
    let body = (one_of(SEPARATORS, "`=`")
        .ignore_then(expression.clone())
        .then(token(Kind::With).ignore_then(local.clone()).or_not()))
    .map_with(|(body, bindings), place| match bindings {
        Some(bindings) => at(place).expr(ExprKind::Let(bindings, Box::new(body))),
        None => body,
    })
    .boxed();
    let bindings = let_before(&body, patterns, selections);
    recursive(|alternatives| {
        // Guards that start a line of their own under another guard end where the indentation does.
        let inner = indented(
            |first, outer| {
                if first.starts_line && first.kind != Kind::Equals {
                    first.column.max(outer)
                } else {
                    outer
                }
            },
            nested(alternatives.boxed()),
        );
        let is_guard = |state: &State, position| !state.token(position + 1).is(Symbol::OTHERWISE);
        let guard = when(is_guard)
            .then(token(Kind::Bar))
            .ignore_then(expression.clone())
            .then(inner.clone())
            .map(|(test, inner)| Step::Guard(test, inner));
        let otherwise =
            token(Kind::Bar).then(word(Symbol::OTHERWISE, "`otherwise`")).ignore_then(inner);
        let last = otherwise.or(body.map(Alternatives::plain)).boxed();
        let steps = bindings.or(guard).repeated().at_least(1).collect::<Vec<_>>();
        steps.then(last.clone().or_not()).map_with(join_steps).or(last).boxed()
    })
    .boxed()
}

fn join_steps(
    (mut steps, last): (Vec<Step>, Option<Alternatives>),
    place: &mut Place,
) -> Alternatives {
    let (depth, span) =
        (steps.iter().filter(|step| matches!(step, Step::Bindings(_))).count(), span(place));
    if let (Some(Step::Bindings(bindings)), None) = (steps.last(), &last) {
        let error = Diagnostic::error("No result after `#`")
            .label(
                bindings.last().map_or(span, |last| last.span),
                "this only gives a name to a value",
            )
            .hint("Add a line `= result` after it.");
        place.state().suspect(error);
    }
    if !place.state().check_depth(depth, span) {
        steps.clear();
    }
    let mut build = at(place);
    steps
        .into_iter()
        .rfold(last.unwrap_or_default(), |alternatives, step| alternatives.after(step, &mut build))
}

/// Consecutive `#` and `#!` groups.
fn let_before<'a>(
    body: &Rule<'a, Expr>,
    patterns: &Patterns<'a>,
    selections: &Selections<'a>,
) -> Rule<'a, Step> {
    let variable = token(Kind::Variable)
        .map(|name| (Pattern { kind: PatternKind::Variable(name.symbol), span: name.span }, name));
    let update = (when(|state, position| state.kind(position + 1) == Kind::Ampersand)
        .ignore_then(variable))
    .then(token(Kind::Ampersand).ignore_then(selections.assignments.clone()))
    .map_with(|((pattern, name), assignments), place| {
        let whole = Expr { kind: ExprKind::Name(name.name()), span: name.span };
        (pattern, selections::update(&mut at(place), None, whole, assignments))
    });
    let selector = when(|state, position| !is_named_pattern(state, position))
        .ignore_then(variable)
        .map(|(pattern, _)| pattern)
        .or(patterns.atom.clone());
    let binding = update.or(selector.then(body.clone())).boxed();
    let group = one_of(Kinds::of(&[Kind::Hash, Kind::HashBang]), "`#`")
        .then(block(Style::Ordinary, binding))
        .map(|(mark, bindings)| {
            let statement = move |(pattern, value): (Pattern, Expr)| {
                let (span, wrap) = (
                    pattern.span,
                    if mark.kind == Kind::Hash { PatternKind::Lazy } else { PatternKind::Bang },
                );
                Statement {
                    span: span.to(value.span),
                    kind: StatementKind::Bind(
                        Pattern { kind: wrap(Box::new(pattern)), span },
                        value,
                    ),
                }
            };
            bindings.into_iter().map(statement).collect::<Vec<_>>()
        });
    group
        .repeated()
        .at_least(1)
        .collect::<Vec<_>>()
        .map(|groups| Step::Bindings(groups.into_iter().flatten().collect()))
        .boxed()
}

/// `x=:(a, b) = e`, as opposed to the constant `x =: e`.
fn is_named_pattern(state: &State, position: usize) -> bool {
    state.kind(position + 1) == Kind::EqualsColon
        && state.kind(state.after(position + 2)) == Kind::Equals
        && !state.token(state.after(position + 2)).starts_line
}

/// `name`, or `(name)` with an optional fixity.
pub fn head<'a>(wanted: &'static str) -> Rule<'a, Head> {
    let name = one_of(FUNCTION_NAMES, wanted).map_with(|name, place| place.state().binder(name));
    let fixity = one_of(Kinds::of(&[Kind::Infix, Kind::Infixl, Kind::Infixr]), "a fixity")
        .then(token(Kind::Integer).or_not())
        .map_with(fixity);
    let is_enclosed = |state: &State, position| {
        FUNCTION_NAMES.has(state.kind(position + 1)) && state.kind(position + 2) == Kind::CloseParen
    };
    let infix = when(is_enclosed)
        .ignore_then(parenthesised(name))
        .then(fixity.or_not())
        .map(|(name, fixity)| Head { name, is_infix: true, fixity });
    infix.or(name.map(|name| Head { name, is_infix: false, fixity: None })).boxed()
}

fn definition<'a>(
    patterns: &Patterns<'a>,
    types: &Types<'a>,
    rhs: &Rule<'a, Rhs>,
) -> Rule<'a, Definition> {
    let signature = token(Kind::DoubleColon)
        .ignore_then(types.signature.clone())
        .map(|signature| Err(Some(signature)));
    let is_fixity = |state: &State, position: usize| {
        const FIXITY_ENDS: Kinds =
            Kinds::of(&[Kind::Infix, Kind::Infixl, Kind::Infixr, Kind::Integer]);
        FIXITY_ENDS.has(state.token(position - 1).kind)
    };
    let is_macro = when(|state, position| state.kind(position) == Kind::ColonEquals)
        .or_not()
        .map(|found| found.is_some());
    let equation =
        argument(patterns).repeated().collect::<Vec<_>>().then(is_macro).then(rhs.clone()).map(Ok);
    let named = (when(|state, position| !is_named_pattern(state, position))
        .ignore_then(head("a name")))
    .then(choice((signature, when(is_fixity).map(|()| Err(None)), equation)))
    .map_with(|(head, rest), place| match rest {
        Err(signature) => Definition::Signature(head, signature),
        Ok(((patterns, is_macro), rhs)) => Definition::Equation {
            head,
            is_macro,
            clause: Clause { patterns, rhs, span: span(place) },
        },
    });
    let pattern = patterns
        .atom
        .clone()
        .then(rhs.clone())
        .map_with(|(pattern, rhs), place| Definition::Pattern(pattern, rhs, span(place)));
    starting(patterns::STARTS, "a definition", named.or(pattern).boxed())
}

/// An argument of a function. A bare operator is none: `a + b = ...` does not define `+`.
fn argument<'a>(patterns: &Patterns<'a>) -> Rule<'a, Pattern> {
    when(|state, position| state.kind(position) != Kind::Operator)
        .ignore_then(patterns.atom.clone())
        .boxed()
}

/// Makes declarations of `definitions`. An argument that the signature marks `!` gets a bang.
pub fn assemble(state: &mut State, definitions: Vec<Definition>) -> Vec<Declaration> {
    let mut declarations = Vec::new();
    let mut strictness = FxHashMap::default();
    let (mut infix, mut macros) = (FxHashSet::default(), FxHashSet::default());
    for definition in definitions {
        let mut add = |kind, span| declarations.push(Declaration { kind, span });
        if let Definition::Signature(head, _) | Definition::Equation { head, .. } = &definition
            && head.is_infix
            && infix.insert(head.name.symbol)
        {
            add(
                DeclarationKind::Fixity(head.fixity.unwrap_or(Fixity::DEFAULT), vec![head.name]),
                head.name.span,
            );
        }
        match definition {
            Definition::Signature(_, None) => {}
            Definition::Signature(Head { name, .. }, Some(Signature { ty, strict })) => {
                strictness.insert(name.symbol, strict);
                let span = name.span.to(ty.span);
                add(DeclarationKind::Signature(vec![name], ty), span);
            }
            Definition::Equation { head: Head { name, .. }, is_macro, mut clause } => {
                if is_macro && macros.insert(name.symbol) {
                    add(DeclarationKind::Inline(Inline::Always, name), name.span);
                }
                let marks = strictness.get(&name.symbol).into_iter().flatten();
                for (pattern, _) in
                    clause.patterns.iter_mut().zip(marks).filter(|(_, strict)| **strict)
                {
                    let inner = std::mem::replace(
                        pattern,
                        Pattern { kind: PatternKind::Wildcard, span: pattern.span },
                    );
                    pattern.kind = PatternKind::Bang(Box::new(inner));
                }
                let span = clause.span;
                add(DeclarationKind::Function(Function { name, clauses: vec![clause] }), span);
            }
            Definition::Pattern(pattern, rhs, span) => {
                add(DeclarationKind::Pattern(pattern, rhs), span)
            }
        }
    }
    group_clauses_of(Language::Clean, state, declarations)
}
