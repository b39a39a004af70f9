//! Derived `NFData`.

use sapl_syntax::ast::Declaration;

use super::{Builder, DataType};

/// ``rnf (C a1 a2) = rnf a1 `seq` rnf a2``
pub fn normal_form(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let unit = || b.tuple(Vec::new());
    if data.constructors.is_empty() {
        return vec![b.equation("rnf", &["a"], b.call("seq", [b.var("a"), unit()]))];
    }
    let clauses = data.constructors.iter().map(|constructor| {
        let steps = b.fields(constructor, "a").into_iter().rev().map(|it| b.call("rnf", [it]));
        let body = steps.reduce(|rest, step| b.call("seq", [step, rest]));
        b.clause([b.destruct(constructor, "a")], body.unwrap_or_else(unit))
    });
    vec![b.method("rnf", clauses.collect())]
}
