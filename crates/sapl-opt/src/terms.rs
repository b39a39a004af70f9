//! Walks over terms that many passes share.

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::{Expr, Function, Hint, Name, Parameter, Var};

/// Whether an occurrence of a variable binds it or uses it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Bind,
    Use,
}

macro_rules! for_each_var {
    ($name:ident, $children:ident $(, $mutable:tt)?) => {
        /// Visits every variable and label at any depth, each binder before its uses.
        pub fn $name(expr: &$($mutable)? Expr, visit: &mut impl FnMut(&$($mutable)? Var, Role)) {
            match expr {
                Expr::Var(var) | Expr::Jump(var, _) => visit(var, Role::Use),
                Expr::Let(var, ..) => visit(var, Role::Bind),
                Expr::Lambda(lambda) => {
                    for var in &$($mutable)? lambda.parameters {
                        visit(var, Role::Bind);
                    }
                }
                Expr::LetRec(bindings, _) => {
                    for (var, _) in bindings {
                        visit(var, Role::Bind);
                    }
                }
                Expr::Case(case) => {
                    if let Some(var) = &$($mutable)? case.binder {
                        visit(var, Role::Bind);
                    }
                    for alternative in &$($mutable)? case.alternatives {
                        for var in &$($mutable)? alternative.fields {
                            visit(var, Role::Bind);
                        }
                    }
                }
                Expr::Join(joins, _) => {
                    for join in joins {
                        visit(&$($mutable)? join.label, Role::Bind);
                        for Parameter { var, .. } in &$($mutable)? join.parameters {
                            visit(var, Role::Bind);
                        }
                    }
                }
                _ => {}
            }
            expr.$children(|child| $name(child, visit));
        }
    };
}

for_each_var!(for_each_var, for_each_child);
for_each_var!(for_each_var_mut, for_each_child_mut, mut);

macro_rules! for_each_tail {
    ($name:ident $(, $mutable:tt)?) => {
        /// Visits each expression that can be the last thing that `expr` evaluates, jumps included.
        pub fn $name<'a>(expr: &'a $($mutable)? Expr, visit: &mut impl FnMut(&'a $($mutable)? Expr)) {
            match expr {
                Expr::Let(_, _, body) | Expr::LetRec(_, body) => $name(body, visit),
                Expr::Case(case) => {
                    let sapl_ir::Case { alternatives, default, .. } = &$($mutable)? **case;
                    for sapl_ir::Alternative { body, .. } in alternatives {
                        $name(body, visit);
                    }
                    if let Some(default) = default {
                        $name(default, visit);
                    }
                }
                Expr::Join(joins, body) => {
                    for sapl_ir::Join { body, .. } in joins {
                        $name(body, visit);
                    }
                    $name(body, visit);
                }
                _ => visit(expr),
            }
        }
    };
}

for_each_tail!(for_each_tail);
for_each_tail!(for_each_tail_mut, mut);

/// The variables and labels that `exprs` use and neither they nor `bound` bind, in binding order.
pub fn free_variables<'a>(
    bound: impl IntoIterator<Item = Var>,
    exprs: impl IntoIterator<Item = &'a Expr>,
) -> Vec<Var> {
    let mut seen: FxHashSet<u32> = bound.into_iter().map(|var| var.index).collect();
    let mut free = Vec::new();
    for expr in exprs {
        for_each_var(expr, &mut |var, role| {
            if seen.insert(var.index) && role == Role::Use {
                free.push(*var);
            }
        });
    }
    free.sort_unstable();
    free
}

/// A function of `parameters`, which must include every free variable of `body`, with its
/// variables numbered from 0.
pub fn close(mut parameters: Vec<Parameter>, mut body: Expr) -> Function {
    let mut numbers = FxHashMap::default();
    let mut renumber = |var: &mut Var| {
        let next = numbers.len() as u32;
        var.index = *numbers.entry(var.index).or_insert(next);
    };
    parameters.iter_mut().for_each(|parameter| renumber(&mut parameter.var));
    for_each_var_mut(&mut body, &mut |var, _| renumber(var));
    Function { parameters, body, variables: numbers.len() as u32, hint: Hint::None }
}

/// Hands out variables that a function does not use yet.
pub struct Supply(pub u32);

impl Supply {
    pub fn fresh(&mut self, name: Name) -> Var {
        self.0 += 1;
        Var { index: self.0 - 1, name }
    }

    pub fn anonymous(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh(Name::NONE)).collect()
    }
}

pub fn vars(variables: &[Var]) -> Vec<Expr> {
    variables.iter().copied().map(Expr::Var).collect()
}

/// The function and the arguments of a call; any other term has no arguments.
pub fn spine(expr: &Expr) -> (&Expr, &[Expr]) {
    match expr {
        Expr::Apply(head, arguments) => (head, arguments),
        _ => (expr, &[]),
    }
}

/// Turns `f x = \y -> e` into `f x y = e`.
pub fn absorb_lambdas(function: &mut Function) {
    if function.parameters.iter().any(|parameter| parameter.strict) {
        return;
    }
    while let Expr::Lambda(lambda) = &mut function.body {
        function.parameters.extend(lambda.parameters.drain(..).map(Parameter::lazy));
        function.body = std::mem::take(&mut lambda.body);
    }
}
