//! Walks over terms that many passes share.

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::{DefinitionId, Expr, Function, Hint, Name, Parameter, Var};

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

/// A copy of `expr` whose binders are fresh.
pub fn refresh(expr: &Expr, supply: &mut Supply) -> Expr {
    let mut copy = expr.clone();
    let mut renamed = FxHashMap::default();
    for_each_var_mut(&mut copy, &mut |var, role| match role {
        Role::Bind => {
            let fresh = supply.fresh(var.name);
            renamed.insert(var.index, fresh.index);
            *var = fresh;
        }
        Role::Use => var.index = renamed.get(&var.index).copied().unwrap_or(var.index),
    });
    copy
}

/// Numbers a function's variables from 0 without gaps. Returns each one's former index.
pub fn compact(function: &mut Function) -> Vec<u32> {
    let mut numbers = vec![0; function.variables as usize];
    let mut former = Vec::new();
    let mut renumber = |var: &mut Var, role| {
        if role == Role::Bind {
            numbers[var.index as usize] = former.len() as u32;
            former.push(var.index);
        }
        var.index = numbers[var.index as usize];
    };
    function.parameters.iter_mut().for_each(|parameter| renumber(&mut parameter.var, Role::Bind));
    for_each_var_mut(&mut function.body, &mut renumber);
    function.variables = former.len() as u32;
    former
}

/// Roughly how much code `expr` needs: a unit is one operation, argument or branch.
pub fn size(expr: &Expr) -> u32 {
    let mut total = match expr {
        Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::Join(..) => 0,
        Expr::Apply(_, arguments) | Expr::Select(_, arguments) => 1 + arguments.len() as u32,
        Expr::Primitive(..) | Expr::Jump(..) | Expr::Values(_) | Expr::Let(..) => 1,
        Expr::Lambda(_) => 2,
        Expr::LetRec(bindings, _) => 2 * bindings.len() as u32,
        Expr::Case(case) => case.alternatives.len() as u32,
    };
    expr.for_each_child(|child| total += size(child));
    total
}

/// Whether `expr` has at most `limit` nodes that are not atoms. It looks no further than that.
pub fn is_within(expr: &Expr, limit: u32) -> bool {
    fn spend(expr: &Expr, left: &mut i64) {
        if *left >= 0 && !expr.is_atom() {
            *left -= 1;
            expr.for_each_child(|child| spend(child, left));
        }
    }
    let mut left = i64::from(limit);
    spend(expr, &mut left);
    left >= 0
}

/// Whether `test` holds of `expr` or of anything inside it.
pub fn contains(expr: &Expr, test: &impl Fn(&Expr) -> bool) -> bool {
    let mut found = test(expr);
    expr.for_each_child(|child| found = found || contains(child, test));
    found
}

/// The global that `expr` names or applies, and the arguments.
pub fn global_call(expr: &Expr) -> Option<(DefinitionId, &[Expr])> {
    match spine(expr) {
        (&Expr::Global(id), arguments) => Some((id, arguments)),
        _ => None,
    }
}

/// Makes a function take `count` more arguments and pass them to its result.
pub fn eta_expand(function: &mut Function, count: usize) {
    let extra: Vec<Var> = (0..count).map(|_| function.fresh(Name::NONE)).collect();
    function.body = std::mem::take(&mut function.body).apply(vars(&extra));
    function.parameters.extend(extra.into_iter().map(Parameter::lazy));
}

/// A table with an entry for each variable of a function, which grows as variables are made.
#[derive(Default)]
pub struct VarMap<T>(Vec<T>);

impl<T: Default> VarMap<T> {
    pub fn with_capacity(variables: u32) -> Self {
        VarMap(std::iter::repeat_with(T::default).take(variables as usize).collect())
    }

    pub fn get(&self, var: Var) -> Option<&T> {
        self.0.get(var.index as usize)
    }

    pub fn at(&mut self, var: Var) -> &mut T {
        let index = var.index as usize;
        if index >= self.0.len() {
            self.0.resize_with(index + 64, T::default);
        }
        &mut self.0[index]
    }
}

impl<T: Default + Copy> VarMap<T> {
    pub fn of(&self, var: Var) -> T {
        self.get(var).copied().unwrap_or_default()
    }
}

/// The `r` of `case r of C .. x .. -> x`.
pub fn selected_record(expr: &Expr) -> Option<Var> {
    let Expr::Case(case) = expr else { return None };
    match (&case.scrutinee, &case.alternatives[..], &case.default) {
        (&Expr::Var(record), [alternative], None) => {
            matches!(alternative.body, Expr::Var(field) if alternative.fields.contains(&field))
                .then_some(record)
        }
        _ => None,
    }
}
