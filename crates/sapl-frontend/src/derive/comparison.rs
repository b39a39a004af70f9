//! Derived `Eq` and `Ord`.

use sapl_syntax::ast::{Clause, Declaration, Expr};

use super::{Builder, DataType};

pub fn equality(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let clauses = pairwise(b, data, "True", "eqInt", |pairs| {
        let tests = pairs.into_iter().rev().map(|pair| b.call("==", pair));
        tests.reduce(|rest, test| b.call("&&", [test, rest]))
    });
    vec![b.method("==", clauses)]
}

/// As in GHC, enumerations and types with at most this many constructors get a `<` that does not go
/// through `compare`, and the other operators from that. It is faster, and shows when a field is NaN.
const WIDEST_WITH_LESS: usize = 3;

pub fn order(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let lexicographic = |last: &'static str, less: &'static str, greater: &'static str| {
        move |mut pairs: Vec<[Expr; 2]>| {
            let last = b.call(last, pairs.pop()?);
            Some(pairs.into_iter().rfold(last, |rest, pair| {
                let outcomes = [("LT", b.wired(less)), ("EQ", rest), ("GT", b.wired(greater))];
                let clauses =
                    outcomes.map(|(order, body)| b.clause([b.wired_pattern(order)], body));
                b.case(b.call("compare", pair), clauses.into())
            }))
        }
    };
    let compare = b.method(
        "compare",
        pairwise(b, data, "EQ", "compareInt", lexicographic("compare", "LT", "GT")),
    );
    if data.constructors.len() > WIDEST_WITH_LESS && !data.is_enumeration() {
        return vec![compare];
    }
    let less = |left, right| b.call("<", [b.var(left), b.var(right)]);
    vec![
        compare,
        b.method("<", pairwise(b, data, "False", "ltInt", lexicographic("<", "True", "False"))),
        b.equation("<=", &["a", "b"], b.call("not", [less("b", "a")])),
        b.equation(">", &["a", "b"], less("b", "a")),
        b.equation(">=", &["a", "b"], b.call("not", [less("a", "b")])),
    ]
}

/// The equations of a comparison. Values with the same constructor are compared `by_fields`, which
/// gives `None` when they have none and so are `same`. Any others are compared `by_tags`.
fn pairwise(
    b: &Builder,
    data: &DataType,
    same: &str,
    by_tags: &str,
    by_fields: impl Fn(Vec<[Expr; 2]>) -> Option<Expr>,
) -> Vec<Clause> {
    if data.constructors.is_empty() {
        return vec![b.clause([b.wildcard(), b.wildcard()], b.wired(same))];
    }
    let is_sum = data.constructors.len() > 1;
    let mut clauses = Vec::new();
    for constructor in
        data.constructors.iter().filter(|constructor| !(is_sum && constructor.is_nullary()))
    {
        let fields = b.fields(constructor, "a").into_iter().zip(b.fields(constructor, "b"));
        let body = by_fields(fields.map(Into::into).collect()).unwrap_or_else(|| b.wired(same));
        clauses.push(b.clause([b.destruct(constructor, "a"), b.destruct(constructor, "b")], body));
    }
    if is_sum {
        let tags = ["a", "b"].map(|name| b.call("tagOf", [b.var(name)]));
        clauses.push(b.clause([b.bind("a"), b.bind("b")], b.call(by_tags, tags)));
    }
    clauses
}
