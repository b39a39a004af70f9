//! Types, kinds and contexts.

use chumsky::prelude::*;

use super::variable;
use crate::ast::{ChainItem, Ident, Name, Qualifier, Type, TypeBinder, TypeKind};
use crate::parse::{
    Part, Place, Rule, State, bracketed, commas, nested, one_of, parenthesised, span, starting,
    token, when, word,
};
use crate::token::{Kind, Kinds, Token};
use crate::{Diagnostic, Extension, Symbol};

pub struct Types<'a> {
    pub ty: Rule<'a, Type>,
    /// Applications and operators, without arrows.
    pub chain: Rule<'a, Type>,
    pub application: Rule<'a, Type>,
    pub atom: Rule<'a, Type>,
    /// `forall a b.`
    pub forall: Rule<'a, Vec<TypeBinder>>,
}

const STARTS: Kinds =
    Kinds::NAMES.union(Kinds::of(&[Kind::OpenParen, Kind::OpenBracket, Kind::Underscore]));

fn located(kind: TypeKind, place: &mut Place) -> Type {
    Type { kind, span: span(place) }
}

pub fn rules<'a>() -> Types<'a> {
    let mut parts = None;
    let ty = recursive(|ty| {
        let ty = ty.boxed();
        let atom = atom(&ty);
        let application = (atom.clone().then(atom.clone().repeated().collect::<Vec<_>>()))
            .map_with(|(head, arguments), place| match arguments.is_empty() {
                true => head,
                false => located(TypeKind::Apply(Box::new(head), arguments), place),
            })
            .boxed();
        let chain = chain(&application);
        let forall = forall(&ty);
        let arrow = one_of(Kinds::of(&[Kind::Arrow, Kind::DoubleArrow]), "`->`");
        let function =
            chain.clone().then(arrow.then(ty.clone()).or_not()).map_with(|(left, rest), place| {
                let Some((arrow, right)) = rest else { return left };
                let kind = match arrow.kind {
                    Kind::Arrow => TypeKind::Function(Box::new(left), Box::new(right)),
                    _ => TypeKind::Qualified(context(left), Box::new(right)),
                };
                located(kind, place)
            });
        let quantified = (forall.clone().then(ty)).map_with(|(binders, ty), place| {
            located(TypeKind::Forall(binders, Box::new(ty)), place)
        });
        parts = Some((chain, application, atom, forall));
        nested(quantified.or(function).boxed())
    });
    let (chain, application, atom, forall) = parts.expect("`recursive` calls its function at once");
    Types { ty: ty.boxed(), chain, application, atom, forall }
}

fn is_star(state: &State, position: usize) -> bool {
    state.token(position).is(Symbol::STAR) && state.extensions.has(Extension::StarIsType)
}

fn atom<'a>(ty: &Rule<'a, Type>) -> Rule<'a, Type> {
    let name = one_of(Kinds::NAMES, "a type").map_with(|token, place| match token.kind {
        Kind::Variable if token.symbol == Symbol::STAR => TypeKind::Star,
        Kind::Variable if !token.wrapped => TypeKind::Variable(place.state().binder(token).symbol),
        _ => TypeKind::Constructor(token.name()),
    });
    let kinded = ty
        .clone()
        .then(token(Kind::DoubleColon).ignore_then(ty.clone()).or_not())
        .map_with(|(ty, kind), place| match kind {
            Some(kind) => located(TypeKind::Kinded(Box::new(ty), Box::new(kind)), place),
            None => ty,
        });
    let tuple = commas(kinded, 0).map(|mut types| match types.len() {
        1 => types.swap_remove(0).kind,
        _ => TypeKind::Tuple(types),
    });
    let group = parenthesised(choice((
        token(Kind::Arrow).map(|_| TypeKind::FunctionConstructor),
        token(Kind::Comma)
            .repeated()
            .at_least(1)
            .count()
            .map(|commas| TypeKind::TupleConstructor(commas + 1)),
        tuple,
    )));
    let list = bracketed(ty.clone().or_not()).map(|element| {
        element.map_or(TypeKind::ListConstructor, |element| TypeKind::List(Box::new(element)))
    });
    let plain = choice((name, group, list, token(Kind::Underscore).map(|_| TypeKind::Wildcard)));
    let star = when(is_star).ignore_then(token(Kind::Operator)).map(|_| TypeKind::Star);
    star.or(starting(STARTS, "a type", plain.boxed())).map_with(located).boxed()
}

fn chain<'a>(application: &Rule<'a, Type>) -> Rule<'a, Type> {
    const OPERATORS: Kinds =
        Kinds::of(&[Kind::Operator, Kind::ConstructorOperator, Kind::Minus, Kind::PrefixTilde]);
    let operator = when(|state, position| !state.token(position).is(Symbol::DOT))
        .ignore_then(one_of(OPERATORS, "an operator"));
    (application.clone().then(operator.then(application.clone()).repeated().collect::<Vec<_>>()))
        .map_with(|(first, rest), place| match rest.is_empty() {
            true => first,
            false => located(TypeKind::Operators(chain_items(first, rest)), place),
        })
        .boxed()
}

pub fn chain_items<T>(first: T, rest: Vec<(Token, T)>) -> Vec<ChainItem<T>> {
    let rest = rest.into_iter().flat_map(|(operator, operand)| {
        [ChainItem::Operator(operator.name()), ChainItem::Operand(operand)]
    });
    std::iter::once(ChainItem::Operand(first)).chain(rest).collect()
}

fn forall<'a>(ty: &Rule<'a, Type>) -> Rule<'a, Vec<TypeBinder>> {
    let kinded = variable().then(token(Kind::DoubleColon).ignore_then(ty.clone()).or_not());
    let kinded = kinded.map(|(name, kind)| TypeBinder { name, kind }).boxed();
    let inferred = kinded.clone().delimited_by(token(Kind::OpenBrace), token(Kind::CloseBrace));
    let binder = choice((
        variable().map(|name| TypeBinder { name, kind: None }),
        parenthesised(kinded),
        inferred,
    ));
    binder
        .repeated()
        .collect()
        .delimited_by(word(Symbol::FORALL, "a type"), word(Symbol::DOT, "`.`"))
        .boxed()
}

/// `:: type`, if it is there.
pub fn annotation<'a>(ty: &Rule<'a, Type>) -> impl Part<'a, Option<Box<Type>>> + use<'a> {
    token(Kind::DoubleColon).ignore_then(ty.clone()).map(Box::new).or_not()
}

/// The constraints of what stands before `=>`.
pub fn context(ty: Type) -> Vec<Type> {
    match ty.kind {
        TypeKind::Tuple(constraints) => constraints.into_iter().flat_map(context).collect(),
        _ => vec![ty],
    }
}

/// A type as a named constructor and its arguments.
pub fn split_application(ty: Type) -> Option<(Name, Vec<Type>)> {
    match ty.kind {
        TypeKind::Constructor(name) => Some((name, Vec::new())),
        TypeKind::Apply(head, more) => split_application(*head).map(|(name, mut arguments)| {
            arguments.extend(more);
            (name, arguments)
        }),
        TypeKind::Operators(items) => match <[_; 3]>::try_from(items).ok()? {
            [ChainItem::Operand(left), ChainItem::Operator(name), ChainItem::Operand(right)] => {
                Some((name, vec![left, right]))
            }
            _ => None,
        },
        _ => None,
    }
}

/// Reads `T a b` as the name and the parameters that a declaration introduces.
pub fn declaration_head(state: &mut State, head: Type) -> (Ident, Vec<TypeBinder>) {
    let span = head.span;
    let Some((name, arguments)) =
        split_application(head).filter(|(name, _)| name.qualifier == Qualifier::None)
    else {
        state.report(
            Diagnostic::error("Not a name for a type or a class").label(
                span,
                "expected a name that starts with a capital letter, and its parameters",
            ),
        );
        return (Ident { symbol: Symbol::EMPTY, span }, Vec::new());
    };
    let parameter = |Type { kind, span }: Type| {
        let (variable, kind) = match kind {
            TypeKind::Kinded(variable, kind) => (variable.kind, Some(*kind)),
            other => (other, None),
        };
        if let TypeKind::Variable(symbol) = variable {
            return Some(TypeBinder { name: Ident { symbol, span }, kind });
        }
        state.report(
            Diagnostic::error("Not a type variable")
                .label(span, "a parameter is a name that starts with a lower-case letter")
                .hint("In a `data` declaration, the constructors and their fields come after `=`."),
        );
        None
    };
    (name.ident(), arguments.into_iter().filter_map(parameter).collect())
}
