//! Types and contexts. Uniqueness attributes are read and dropped.

use chumsky::prelude::*;

use super::build::{Build, at};
use super::lexer::is_attribute;
use super::{FUNCTION_NAMES, unsupported};
use crate::Symbol;
use crate::ast::{Name, Type, TypeBinder, TypeKind};
use crate::parse::layout::braced;
use crate::parse::{
    Place, Rule, State, bracketed, commas, nested, one_of, parenthesised, token, when,
};
use crate::token::{Kind, Kinds, Token};

/// A type, and whether it has a `!`.
pub struct Marked {
    pub strict: bool,
    pub ty: Type,
}

/// The type of a function, and which of its arguments are strict.
pub struct Signature {
    pub ty: Type,
    pub strict: Vec<bool>,
}

pub struct Types<'a> {
    pub ty: Rule<'a, Marked>,
    pub atom: Rule<'a, Marked>,
    /// `+, - a & == b`
    pub constraints: Rule<'a, Vec<Type>>,
    pub signature: Rule<'a, Signature>,
}

const MARKS: Kinds =
    Kinds::of(&[Kind::Bang, Kind::Dot, Kind::Hash, Kind::HashBang, Kind::Operator]);

fn is_mark(state: &State, position: usize) -> bool {
    MARKS.has(state.kind(position))
        && state.interner[state.token(position).symbol].chars().all(is_attribute)
}

/// Any number of `!`, `*`, `.` and `u:`. Says whether the first is `!`.
pub fn attributes<'a>() -> Rule<'a, bool> {
    let mark = when(is_mark)
        .ignore_then(one_of(MARKS, "a type"))
        .map_with(|mark, place| place.state().interner[mark.symbol].starts_with('!'));
    let variable = when(|state, position| state.kind(position + 1) == Kind::Colon)
        .then(token(Kind::Variable))
        .then(token(Kind::Colon));
    mark.or(variable.map(|_| false))
        .repeated()
        .collect::<Vec<_>>()
        .map(|marks| marks.first() == Some(&true))
        .boxed()
}

pub fn parameter<'a>() -> Rule<'a, TypeBinder> {
    let variable = one_of(Kinds::of(&[Kind::Variable]), "a type variable");
    attributes()
        .ignore_then(variable)
        .map(|name| TypeBinder { name: name.ident(), kind: None })
        .boxed()
}

/// `A.a b:` or `E.a b:`, according to `test`.
pub fn quantifier<'a>(test: fn(&State, usize) -> bool) -> Rule<'a, Vec<TypeBinder>> {
    let mark = when(is_mark).then(one_of(MARKS, "a type variable"));
    let variable = mark
        .repeated()
        .ignore_then(token(Kind::Variable))
        .map(|name| TypeBinder { name: name.ident(), kind: None });
    when(test)
        .then(token(Kind::Constructor))
        .ignore_then(variable.repeated().at_least(1).collect())
        .then_ignore(token(Kind::Colon))
        .boxed()
}

pub fn is_quantifier(state: &State, position: usize, letter: &str) -> bool {
    let (first, next) = (state.token(position), state.token(position + 1));
    state.interner[first.symbol] == *letter
        && state.interner[next.symbol].starts_with('.')
        && first.span.end == next.span.start
}

pub fn rules<'a>() -> Types<'a> {
    let mut parts = None;
    let ty = recursive(|ty| {
        let ty: Rule<'a, Marked> = ty.boxed();
        let plain = ty.clone().map(|marked| marked.ty).boxed();
        let atom =
            attributes().then(atom(&plain)).map(|(strict, ty)| Marked { strict, ty }).boxed();
        let constraints = constraints(&atom);
        let result = token(Kind::Arrow).ignore_then(plain.clone());
        let function =
            (atom.clone().repeated().at_least(1).collect::<Vec<_>>().then(result.or_not()))
                .map_with(juxtaposed)
                .boxed();
        let forall = quantifier(|state, position| is_quantifier(state, position, "A"));
        let context = token(Kind::Bar)
            .ignore_then(constraints.clone())
            .or_not()
            .map(Option::unwrap_or_default);
        let quantified = forall.clone().then(plain).then(context.clone()).map_with(
            |((binders, ty), context), place| {
                let mut build = at(place);
                let ty = qualified(&mut build, context, ty);
                Marked { strict: false, ty: build.ty(TypeKind::Forall(binders, Box::new(ty))) }
            },
        );
        let inequalities = token(Kind::Comma).then(bracketed(
            one_of(FUNCTION_NAMES.union(Kinds::of(&[Kind::Comma])), "an attribute").repeated(),
        ));
        let signature = (forall
            .or_not()
            .ignore_then(function.clone())
            .then(context)
            .then_ignore(inequalities.or_not()))
        .map_with(|(((ty, strict), _), context), place| Signature {
            ty: qualified(&mut at(place), context, ty),
            strict,
        });
        parts = Some((atom, constraints, signature.boxed()));
        nested(quantified.or(function.map(|((ty, _), strict)| Marked { strict, ty })).boxed())
    });
    let (atom, constraints, signature) = parts.expect("`recursive` calls its function at once");
    Types { ty: ty.boxed(), atom, constraints, signature }
}

/// Types side by side are arguments before an arrow, and an application without one. Also gives the
/// strictness of the arguments, and that of the whole.
fn juxtaposed(
    (mut atoms, result): (Vec<Marked>, Option<Type>),
    place: &mut Place,
) -> ((Type, Vec<bool>), bool) {
    let is_strict = atoms[0].strict;
    let Some(result) = result else {
        let head = atoms.remove(0).ty;
        let arguments: Vec<_> = atoms.into_iter().map(|atom| atom.ty).collect();
        let ty = if arguments.is_empty() {
            head
        } else {
            at(place).ty(TypeKind::Apply(Box::new(head), arguments))
        };
        return ((ty, Vec::new()), is_strict);
    };
    if !place.state().check_depth(atoms.len(), result.span) {
        atoms.clear();
    }
    let strict = atoms.iter().map(|atom| atom.strict).collect();
    let arrow = |to: Type, from: Marked| Type {
        span: from.ty.span.to(to.span),
        kind: TypeKind::Function(Box::new(from.ty), Box::new(to)),
    };
    ((atoms.into_iter().rfold(result, arrow), strict), false)
}

fn named(name: Token, place: &mut Place) -> Type {
    let text = &place.state().interner[name.symbol];
    let library = match text {
        _ if name.qualifier != Symbol::EMPTY => None,
        "Int" => Some("Int"),
        "Char" => Some("Char"),
        "Bool" => Some("Bool"),
        "Real" => Some("Double"),
        "String" => Some("CleanString"),
        "World" | "File" => {
            place.state().report(unsupported("`*World` and `*File`", name.span));
            None
        }
        _ => None,
    };
    match (library, name.kind) {
        (Some(library), _) => at(place).library_type(library, Vec::new()),
        (None, Kind::Variable) => at(place).ty(TypeKind::Variable(name.symbol)),
        (None, _) => at(place).applied(name.name(), Vec::new()),
    }
}

fn atom<'a>(ty: &Rule<'a, Type>) -> Rule<'a, Type> {
    let tuple = commas(ty.clone(), 0).map(|mut types| {
        if types.len() == 1 { types.swap_remove(0).kind } else { TypeKind::Tuple(types) }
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
    let mark = when(is_mark).ignore_then(one_of(MARKS, "a type")).or_not();
    let array = braced(mark.then(ty.clone().or_not())).map_with(|(mark, element), place| {
        let mut build = at(place);
        let kind = match mark.and_then(|mark| build.interner[mark.symbol].chars().next()) {
            Some('#') => build.library_type("CleanUnboxed", Vec::new()),
            Some('!') => build.library_type("CleanStrict", Vec::new()),
            _ => build.library_type("CleanLazy", Vec::new()),
        };
        build.library_type("CleanArray", [kind].into_iter().chain(element).collect())
    });
    let bracketed = group.or(list).map_with(|kind, place| at(place).ty(kind));
    choice((bracketed, array, one_of(Kinds::NAMES, "a type").map_with(named))).boxed()
}

/// The name of a class, which may be an operator, with or without parentheses.
pub fn class_name<'a>() -> Rule<'a, Name> {
    let name = one_of(FUNCTION_NAMES, "the name of a class").map_with(|name, place| Name {
        symbol: class_symbol(place.state().interner, name.symbol),
        ..name.name()
    });
    parenthesised(name).or(name).boxed()
}

/// In a type of the tree, `~` is Haskell's equality; so Clean's class of that name keeps
/// parentheses.
pub fn class_symbol(interner: &mut crate::Interner, name: Symbol) -> Symbol {
    if name == Symbol::TILDE { interner.intern("(~)") } else { name }
}

fn constraints<'a>(atom: &Rule<'a, Marked>) -> Rule<'a, Vec<Type>> {
    let arguments = atom.clone().map(|atom| atom.ty).repeated().at_least(1).collect::<Vec<_>>();
    let group = commas(class_name(), 1).then(arguments).map_with(|(classes, arguments), place| {
        let build = at(place);
        classes.into_iter().map(|class| build.applied(class, arguments.clone())).collect::<Vec<_>>()
    });
    group
        .separated_by(token(Kind::Ampersand))
        .at_least(1)
        .collect::<Vec<_>>()
        .map(|groups| groups.into_iter().flatten().collect())
        .boxed()
}

/// `ty | context`
pub fn qualified(build: &mut Build, mut context: Vec<Type>, mut ty: Type) -> Type {
    replace_array_class(build, &mut context, std::slice::from_mut(&mut ty));
    if context.is_empty() { ty } else { build.ty(TypeKind::Qualified(context, Box::new(ty))) }
}

/// All arrays are one type, whose first parameter says which kind it is. So `Array a e` becomes
/// `CleanArrayKind a`, and `a` becomes `CleanArray a` in `types`.
pub fn replace_array_class(build: &mut Build, context: &mut Vec<Type>, types: &mut [Type]) {
    let mut arrays = Vec::new();
    context.retain(|constraint| {
        let TypeKind::Apply(class, arguments) = &constraint.kind else { return true };
        let TypeKind::Constructor(class) = class.kind else { return true };
        let is_array = &build.interner[class.symbol] == "Array";
        match &arguments[..] {
            [array, _] if is_array => {
                arrays.extend(variable(array).filter(|symbol| !arrays.contains(symbol)))
            }
            _ => return true,
        }
        false
    });
    for array in arrays {
        let kind = build.ty(TypeKind::Variable(array));
        let replacement = build.library_type("CleanArray", vec![kind.clone()]);
        for ty in context.iter_mut().chain(&mut *types) {
            substitute(ty, array, &replacement);
        }
        context.push(build.library_type("CleanArrayKind", vec![kind]));
    }
}

pub fn variable(ty: &Type) -> Option<Symbol> {
    if let TypeKind::Variable(symbol) = ty.kind { Some(symbol) } else { None }
}

fn substitute(ty: &mut Type, name: Symbol, replacement: &Type) {
    let inner = |ty: &mut Type| substitute(ty, name, replacement);
    match &mut ty.kind {
        TypeKind::Variable(symbol) if *symbol == name => ty.kind = replacement.kind.clone(),
        TypeKind::Apply(head, types) | TypeKind::Qualified(types, head) => {
            types.iter_mut().chain([&mut **head]).for_each(inner)
        }
        TypeKind::Function(from, to) => [&mut **from, to].into_iter().for_each(inner),
        TypeKind::Tuple(types) => types.iter_mut().for_each(inner),
        TypeKind::List(ty) | TypeKind::Forall(_, ty) => inner(ty),
        _ => {}
    }
}
