//! Derived `Functor`, `Foldable` and `Traversable`. In each, `f` is the function that is passed in.

use sapl_syntax::ast::{Clause, Declaration, Expr, Pattern};

use super::builder::GROUP;
use super::{Builder, Class, Constructor, DataType, Occurrence};

/// Why a field with this occurrence rules out `class`. In a function's argument it is not `covariant`.
pub fn obstacle(class: Class, occurrence: &Occurrence, covariant: bool) -> Option<&'static str> {
    match occurrence {
        Occurrence::Absent => None,
        Occurrence::Itself if covariant => None,
        Occurrence::Itself => {
            Some("A field takes the type's last parameter as a function's argument.")
        }
        Occurrence::Within(inner) => obstacle(class, inner, covariant),
        Occurrence::Tuple(parts) => parts.iter().find_map(|part| obstacle(class, part, covariant)),
        Occurrence::Function(argument, result) if class == Class::Functor => {
            obstacle(class, argument, !covariant).or_else(|| obstacle(class, result, covariant))
        }
        Occurrence::Function(..) => {
            Some("A field holds the type's last parameter inside a function.")
        }
        Occurrence::Elsewhere => {
            Some("The type's last parameter may appear only as the last argument of another type.")
        }
    }
}

/// A value, and where the parameter occurs in its type.
type Part<'a> = (Expr, &'a Occurrence);

/// One equation for each constructor, or just `phantom` if no field holds the parameter, in which
/// case the value `a` is not evaluated. The value comes last.
fn by_constructor<'a>(
    b: &Builder,
    data: &'a DataType,
    parameters: &[&str],
    phantom: Expr,
    body: impl Fn(&Constructor, Vec<Part<'a>>) -> Expr,
) -> Vec<Clause> {
    let patterns =
        |last| parameters.iter().map(|name| b.bind(name)).chain([last]).collect::<Vec<_>>();
    let mut fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
    if fields.all(|field| field.occurrence == Occurrence::Absent) {
        return vec![b.clause(patterns(b.bind("a")), phantom)];
    }
    let clause = |constructor: &'a Constructor| {
        let occurrences = constructor.fields.iter().map(|field| &field.occurrence);
        let parts = b.fields(constructor, "a").into_iter().zip(occurrences).collect();
        b.clause(patterns(b.destruct(constructor, "a")), body(constructor, parts))
    };
    data.constructors.iter().map(clause).collect()
}

/// The value `a` of a type in which no field holds the parameter, at another parameter.
fn retyped(b: &Builder, data: &DataType) -> Expr {
    let rebuild = |constructor| {
        let rebuilt = b.construct(constructor, b.fields(constructor, "a"));
        b.clause([b.destruct(constructor, "a")], rebuilt)
    };
    b.case(b.var("a"), data.constructors.iter().map(rebuild).collect())
}

/// `case tuple of (x1, .., xn) -> body`
fn open_tuple<'a>(
    b: &Builder,
    tuple: Expr,
    components: &'a [Occurrence],
    body: impl FnOnce(Vec<Part<'a>>) -> Expr,
) -> Expr {
    let names: Vec<_> = components.iter().map(|_| b.fresh()).collect();
    let pattern = b.tuple_pattern(names.iter().map(|name| b.bind(name)).collect());
    let parts = names.iter().map(|name| b.var(name)).zip(components).collect();
    b.case(tuple, vec![b.clause([pattern], body(parts))])
}

/// The function that does `action` to a value of the type `inner`.
fn for_inner(b: &Builder, inner: &Occurrence, action: fn(&Builder, Part) -> Expr) -> Expr {
    if *inner == Occurrence::Itself {
        return b.var("f");
    }
    let name = b.fresh();
    b.lambda(vec![b.bind(&name)], action(b, (b.var(&name), inner)))
}

pub fn functor(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let clauses = by_constructor(b, data, &["f"], retyped(b, data), |constructor, parts| {
        b.construct(constructor, parts.into_iter().map(|part| map(b, part)))
    });
    vec![b.method("fmap", clauses)]
}

fn map(b: &Builder, (value, occurrence): Part) -> Expr {
    match occurrence {
        Occurrence::Absent | Occurrence::Elsewhere => value,
        Occurrence::Itself => b.apply(b.var("f"), [value]),
        Occurrence::Within(inner) => b.call("fmap", [for_inner(b, inner, map), value]),
        Occurrence::Tuple(components) => open_tuple(b, value, components, |parts| {
            b.tuple(parts.into_iter().map(|part| map(b, part)).collect())
        }),
        Occurrence::Function(argument, result) => {
            let name = b.fresh();
            let applied = b.apply(value, [map(b, (b.var(&name), argument))]);
            b.lambda(vec![b.bind(&name)], map(b, (applied, result)))
        }
    }
}

pub fn foldable(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let right = by_constructor(b, data, &["f", "z"], b.var("z"), |_, parts| {
        fold_parts(b, parts, b.var("z"))
    });
    let monoid =
        by_constructor(b, data, &["f"], b.wired("mempty"), |_, parts| combine_parts(b, parts));
    let null = by_constructor(b, data, &[], b.wired("True"), |_, parts| null_parts(b, parts));
    vec![b.method("foldr", right), b.method("foldMap", monoid), b.method("null", null)]
}

/// Whether the type alone says that there is an element.
fn is_occupied(occurrence: &Occurrence) -> bool {
    match occurrence {
        Occurrence::Tuple(components) => components.iter().any(is_occupied),
        _ => *occurrence == Occurrence::Itself,
    }
}

/// No part is looked at if one of them must hold an element.
fn null_parts(b: &Builder, parts: Vec<Part>) -> Expr {
    if parts.iter().any(|(_, occurrence)| is_occupied(occurrence)) {
        return b.wired("False");
    }
    let present = parts.into_iter().filter(|(_, occurrence)| **occurrence != Occurrence::Absent);
    let tests = present.map(|part| null(b, part)).rev();
    tests.reduce(|rest, first| b.call("&&", [first, rest])).unwrap_or_else(|| b.wired("True"))
}

fn null(b: &Builder, (value, occurrence): Part) -> Expr {
    match occurrence {
        Occurrence::Within(inner) if is_occupied(inner) => b.call("null", [value]),
        Occurrence::Within(inner) => b.call("all", [for_inner(b, inner, null), value]),
        Occurrence::Tuple(components) => {
            open_tuple(b, value, components, |parts| null_parts(b, parts))
        }
        _ => b.wired("True"),
    }
}

fn fold_parts(b: &Builder, parts: Vec<Part>, rest: Expr) -> Expr {
    parts.into_iter().rfold(rest, |rest, (value, occurrence)| match occurrence {
        Occurrence::Itself => b.apply(b.var("f"), [value, rest]),
        Occurrence::Within(inner) if **inner == Occurrence::Itself => {
            b.call("derivedFoldr", [b.var("f"), rest, value])
        }
        Occurrence::Within(inner) => {
            let (element, later) = (b.fresh(), b.fresh());
            let step = fold_parts(b, vec![(b.var(&element), inner)], b.var(&later));
            b.call(
                "derivedFoldr",
                [b.lambda(vec![b.bind(&element), b.bind(&later)], step), rest, value],
            )
        }
        Occurrence::Tuple(components) => {
            open_tuple(b, value, components, |parts| fold_parts(b, parts, rest))
        }
        _ => rest,
    })
}

fn combine_parts(b: &Builder, parts: Vec<Part>) -> Expr {
    let present = parts.into_iter().filter(|(_, occurrence)| **occurrence != Occurrence::Absent);
    let summaries = present.map(|part| combine(b, part)).rev();
    summaries
        .reduce(|rest, first| b.call("mappend", [first, rest]))
        .unwrap_or_else(|| b.wired("mempty"))
}

fn combine(b: &Builder, (value, occurrence): Part) -> Expr {
    match occurrence {
        Occurrence::Within(inner) => b.call("foldMap", [for_inner(b, inner, combine), value]),
        Occurrence::Tuple(components) => {
            open_tuple(b, value, components, |parts| combine_parts(b, parts))
        }
        _ => b.apply(b.var("f"), [value]),
    }
}

pub fn traversable(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let empty = b.call("pure", [retyped(b, data)]);
    let clauses = by_constructor(b, data, &["f"], empty, |constructor, parts| {
        traverse_parts(b, parts, |fields| b.construct(constructor, fields))
    });
    vec![b.method("traverse", clauses)]
}

/// `liftA2 (\x y z -> rebuild ..) first second <*> third`, over the parts that hold the parameter.
fn traverse_parts(b: &Builder, parts: Vec<Part>, rebuild: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
    let (mut results, mut actions): (Vec<Pattern>, Vec<Expr>) = Default::default();
    let field = |part: Part| {
        if *part.1 == Occurrence::Absent {
            return part.0;
        }
        let name = b.fresh();
        results.push(b.bind(&name));
        actions.push(traverse(b, part));
        b.var(&name)
    };
    let rebuilt = rebuild(parts.into_iter().map(field).collect());
    if actions.len() <= GROUP {
        return b.lifted(results, rebuilt, actions);
    }
    let group = |actions: &[Expr]| {
        let start = b.call("pure", [b.group_constructor(actions.len())]);
        actions.iter().fold(start, |before, action| b.call("<*>", [before, action.clone()]))
    };
    b.lifted(b.grouped(&results), rebuilt, actions.chunks(GROUP).map(group).collect())
}

fn traverse(b: &Builder, (value, occurrence): Part) -> Expr {
    match occurrence {
        Occurrence::Within(inner) => b.call("traverse", [for_inner(b, inner, traverse), value]),
        Occurrence::Tuple(components) => open_tuple(b, value, components, |parts| {
            traverse_parts(b, parts, |fields| b.tuple(fields))
        }),
        _ => b.apply(b.var("f"), [value]),
    }
}
