//! Derived `Enum`, `Bounded` and `Ix`.

use sapl_syntax::ast::{Clause, Declaration, Expr, ExprKind, Literal, PatternKind};

use super::{Builder, Constructor, DataType};

pub fn enumeration(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let name = || b.string(&b.text(data.name));
    let last = || b.int(data.constructors.len() - 1);
    let value = || b.var("a");
    vec![
        b.equation("fromEnum", &["a"], b.call("tagOf", [value()])),
        b.method("toEnum", from_tag(b, data)),
        b.equation("succ", &["a"], b.call("derivedSucc", [name(), last(), value()])),
        b.equation("pred", &["a"], b.call("derivedPred", [name(), value()])),
        b.equation("enumFrom", &["a"], b.call("derivedEnumFrom", [last(), value()])),
        b.equation(
            "enumFromThen",
            &["a", "b"],
            b.call("derivedEnumFromThen", [last(), value(), b.var("b")]),
        ),
    ]
}

/// The equations of the function from a tag to its constructor.
fn from_tag(b: &Builder, data: &DataType) -> Vec<Clause> {
    let clause = |(tag, constructor)| {
        b.clause([b.pattern(PatternKind::Literal(Literal::Int(tag)))], b.construct(constructor, []))
    };
    let failure = [b.string(&b.text(data.name)), b.int(data.constructors.len() - 1), b.var("n")];
    let otherwise = b.clause([b.bind("n")], b.call("toEnumFailure", failure));
    (0..).zip(&data.constructors).map(clause).chain([otherwise]).collect()
}

pub fn bounds(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let bound = |name, constructor: &Constructor| {
        let fields = constructor.fields.iter().map(|_| b.wired(name));
        b.equation(name, &[], b.construct(constructor, fields))
    };
    let constructors = &data.constructors;
    vec![
        bound("minBound", &constructors[0]),
        bound("maxBound", &constructors[constructors.len() - 1]),
    ]
}

pub fn indices(b: &Builder, data: &DataType) -> Vec<Declaration> {
    if !data.is_enumeration() {
        return product_indices(b, &data.constructors[0]);
    }
    let from_tag = b.expr(ExprKind::LambdaCase(from_tag(b, data)));
    let (bounds, index) = (|| b.var("bounds"), || b.var("i"));
    let name = b.string(&b.text(data.name));
    vec![
        b.equation("range", &["bounds"], b.call("rangeByTag", [from_tag, bounds()])),
        b.equation("index", &["bounds", "i"], b.call("indexByTag", [name, bounds(), index()])),
        b.equation("inRange", &["bounds", "i"], b.call("inRangeByTag", [bounds(), index()])),
    ]
}

/// A type with one constructor is indexed like the tuple of its fields.
fn product_indices(b: &Builder, constructor: &Constructor) -> Vec<Declaration> {
    let as_tuple = |prefix| -> Expr { b.tuple(b.fields(constructor, prefix)) };
    let bounds = || b.tuple(vec![as_tuple("l"), as_tuple("u")]);
    let bounds_pattern =
        || b.tuple_pattern(vec![b.destruct(constructor, "l"), b.destruct(constructor, "u")]);
    let from_tuple = b.lambda(
        vec![b.tuple_pattern(b.binders(constructor, "i"))],
        b.construct(constructor, b.fields(constructor, "i")),
    );
    let range = b.call("map", [from_tuple, b.call("range", [bounds()])]);
    let of_index = |name| {
        let body = b.call(name, [bounds(), as_tuple("i")]);
        b.method(name, vec![b.clause([bounds_pattern(), b.destruct(constructor, "i")], body)])
    };
    let of_bounds = |name, body| b.method(name, vec![b.clause([bounds_pattern()], body)]);
    vec![
        of_bounds("range", range),
        of_index("index"),
        of_index("unsafeIndex"),
        of_index("inRange"),
        of_bounds("sizeWrapsRound", b.call("sizeWrapsRound", [bounds()])),
    ]
}
