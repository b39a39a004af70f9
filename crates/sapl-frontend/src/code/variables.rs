//! A walk over the variables of a term, for renaming them.

use sapl_ir::{Expr, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Occurrence {
    Binding,
    Use,
}

/// Calls `visit` on every occurrence of a variable or join point, at any depth.
pub(crate) fn for_each_variable(expr: &mut Expr, visit: &mut impl FnMut(&mut Var, Occurrence)) {
    let mut bind = |var: &mut Var| visit(var, Occurrence::Binding);
    match expr {
        Expr::Var(var) | Expr::Jump(var, _) => visit(var, Occurrence::Use),
        Expr::Let(var, ..) => bind(var),
        Expr::Lambda(lambda) => lambda.parameters.iter_mut().for_each(bind),
        Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|(var, _)| bind(var)),
        Expr::Case(case) => {
            let fields =
                case.alternatives.iter_mut().flat_map(|alternative| &mut alternative.fields);
            case.binder.iter_mut().chain(fields).for_each(bind);
        }
        Expr::Join(joins, _) => {
            for join in joins {
                bind(&mut join.label);
                join.parameters.iter_mut().for_each(|parameter| bind(&mut parameter.var));
            }
        }
        _ => {}
    }
    expr.for_each_child_mut(|child| for_each_variable(child, visit));
}
