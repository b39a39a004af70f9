//! Switches off selective instantiation and inline lambdas, for the SAPL paper's experiments.

use std::mem::take;

use sapl_ir::{Alternative, Case, Expr, Name, Pattern, Primitive, Program, Shape, Var};

use super::Selectors;
use crate::groups::joins_to_functions;
use crate::outline::Outliner;
use crate::terms::{Supply, vars};

/// Makes every match a plain application, which builds all its branches before it chooses one.
/// Only a match that lists some constructors and has a default for the rest stays as it is.
pub fn without_select(program: &mut Program) {
    let mut selectors = Selectors::of(program);
    Outliner::each_body(program, |outliner, body| {
        joins_to_functions(body, &mut outliner.supply);
        Deselector { outliner, selectors: &mut selectors }.rewrite(body);
    });
}

/// Makes every branch that binds fields a call of a lifted function.
pub fn without_inline(program: &mut Program) {
    Outliner::each_body(program, |outliner, body| {
        joins_to_functions(body, &mut outliner.supply);
        deinline(body, &mut outliner.supply);
    });
}

fn deinline(expr: &mut Expr, supply: &mut Supply) {
    expr.for_each_child_mut(|child| deinline(child, supply));
    match expr {
        Expr::Lambda(lambda) => lambda.inline = false,
        Expr::Case(case) => {
            for Alternative { pattern, fields, body } in &mut case.alternatives {
                if *pattern != Pattern::Values {
                    let fresh: Vec<Var> =
                        fields.iter().map(|field| supply.fresh(field.name)).collect();
                    *body = Expr::lambda(take(fields), take(body)).apply(vars(&fresh));
                    *fields = fresh;
                }
            }
        }
        _ => {}
    }
}

/// A branch that is passed as an argument is a suspension, which cannot return unevaluated values.
/// So actions return their results in a tuple instead.
struct Deselector<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    selectors: &'a mut Selectors,
}

impl Deselector<'_, '_> {
    fn rewrite(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.rewrite(child));
        *expr = match take(expr) {
            Expr::Select(scrutinee, branches) => scrutinee.apply(branches),
            Expr::Case(case) => self.case(*case),
            Expr::Values(components) => self.tuple(components),
            Expr::Primitive(primitive, mut operands) if primitive.is_action() => {
                if primitive == Primitive::Catch {
                    for (operand, arity) in operands.iter_mut().zip([1, 2]) {
                        *operand = self.returning_values(take(operand), arity);
                    }
                }
                let result = self.outliner.supply.anonymous(1);
                let tuple = self.tuple(vars(&result));
                Expr::unpack(result, Expr::Primitive(primitive, operands), tuple)
            }
            other => other,
        };
    }

    fn tuple_selector(&mut self, fields: usize) -> sapl_ir::DefinitionId {
        self.selectors
            .get(self.outliner.program, Shape { tag: 0, alternatives: 1, fields: fields as u32 })
    }

    fn tuple(&mut self, components: Vec<Expr>) -> Expr {
        Expr::Global(self.tuple_selector(components.len())).apply(components)
    }

    /// `action` as a primitive expects it, returning values.
    fn returning_values(&mut self, action: Expr, arity: usize) -> Expr {
        let parameters = self.outliner.supply.anonymous(arity);
        let fields = self.outliner.supply.anonymous(1);
        let (pattern, body) =
            (Pattern::Selector(self.tuple_selector(1)), Expr::Values(vars(&fields)));
        let call = action.apply(vars(&parameters));
        Expr::lambda(
            parameters,
            Expr::case(call, vec![Alternative { pattern, fields, body }], None),
        )
    }

    fn case(&mut self, mut case: Case) -> Expr {
        let complete = match case.alternatives.first().map(|alternative| &alternative.pattern) {
            None => false,
            Some(Pattern::Values) => true,
            Some(Pattern::Literal(_)) => case.default.is_some(),
            Some(&Pattern::Selector(id)) => self.outliner.program[id]
                .shape()
                .is_some_and(|shape| shape.alternatives as usize == case.alternatives.len()),
        };
        if !complete {
            return Expr::Case(Box::new(case));
        }
        let numeric = matches!(case.alternatives[0].pattern, Pattern::Literal(_));
        let binder =
            case.binder.or_else(|| numeric.then(|| self.outliner.supply.fresh(Name::NONE)));
        let value = binder.map_or_else(|| take(&mut case.scrutinee), Expr::Var);
        let alternatives = case.alternatives.into_iter();
        let choice = if numeric {
            alternatives.rfold(case.default.unwrap_or_default(), |otherwise, alternative| {
                let Pattern::Literal(literal) = alternative.pattern else { return otherwise };
                let test =
                    Expr::Primitive(Primitive::Eq, vec![value.clone(), Expr::Literal(literal)]);
                test.apply(vec![alternative.body, otherwise])
            })
        } else {
            value.apply(
                alternatives
                    .map(|alternative| Expr::lambda(alternative.fields, alternative.body))
                    .collect(),
            )
        };
        match binder {
            Some(_) => Expr::strict(binder, case.scrutinee, choice),
            None => choice,
        }
    }
}
