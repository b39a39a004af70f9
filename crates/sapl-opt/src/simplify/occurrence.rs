//! Counts how each variable is used, and drops the bindings that are not.
//!
//! The simplifier moves a binding to its use only if that repeats no work, so what matters is
//! whether two uses can run for one binding: they cannot if they lie in different branches, and
//! they can if a lambda lies between the binding and the use. A use in tail position is not followed
//! by a jump, so it excludes a use in a join point too.

use std::mem::take;

use sapl_ir::{Case, Expr, Function, Lambda, Name, Primitive, Var};

use crate::terms::{VarMap, for_each_var};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Occurrence {
    Dead,
    Once,
    /// In several branches, of which at most one runs.
    OncePerBranch,
    /// In one place, which may run many times.
    OnceInLambda,
    #[default]
    Many,
}

impl Occurrence {
    /// The occurrence if a lambda is put between the binding and its uses.
    pub fn under_lambda(self) -> Occurrence {
        match self {
            Occurrence::Once => Occurrence::OnceInLambda,
            Occurrence::OncePerBranch => Occurrence::Many,
            other => other,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    occurrence: Occurrence,
    bound_at: u32,
    used_at: u32,
    /// No join point that was entered after this has a use in its scope other than in tail position.
    in_tails_after: u32,
}

/// The analysis and its results. A clock ticks at each event of the walk.
#[derive(Default)]
pub struct Occurrences {
    entries: VarMap<Entry>,
    clock: u32,
    /// When each enclosing lambda was entered.
    lambdas: Vec<u32>,
    /// When each enclosing case's first branch, and its current one, were entered.
    branches: Vec<(u32, u32)>,
    /// When each join point whose body encloses the current term was entered, and when that body was.
    joins: Vec<(u32, u32)>,
    /// When the term was entered of which the current one is in tail position.
    root: u32,
    /// The innermost lambda's name, if it is a loop: entered once, and calling itself from one place.
    looping: Option<Var>,
}

impl Occurrences {
    pub fn of_function(function: &mut Function) -> Occurrences {
        let mut analysis =
            Occurrences { entries: VarMap::with_capacity(function.variables), ..Self::default() };
        function.parameters.iter().for_each(|parameter| analysis.bind(parameter.var));
        analysis.visit(&mut function.body);
        analysis
    }

    pub fn of(&self, var: Var) -> Occurrence {
        self.entries.of(var).occurrence
    }

    pub fn by_index(&self, index: u32) -> Occurrence {
        self.of(Var { index, name: Name::NONE })
    }

    pub fn is_dead(&self, var: Var) -> bool {
        self.of(var) == Occurrence::Dead
    }

    pub fn set(&mut self, var: Var, occurrence: Occurrence) {
        self.entries.at(var).occurrence = occurrence;
    }

    /// Records the occurrences of the variables numbered from `base`.
    pub fn set_all(&mut self, base: u32, occurrences: &[Occurrence]) {
        for (index, &occurrence) in (base..).zip(occurrences) {
            self.set(Var { index, name: Name::NONE }, occurrence);
        }
    }

    fn tick(&mut self) -> u32 {
        self.clock += 1;
        self.clock
    }

    fn bind(&mut self, var: Var) {
        *self.entries.at(var) =
            Entry { occurrence: Occurrence::Dead, bound_at: self.tick(), ..Entry::default() };
    }

    fn note_use(&mut self, var: Var) {
        let now = self.tick();
        let entry = self.entries.at(var);
        let in_lambda = self.lambdas.last().is_some_and(|&entered| entered > entry.bound_at);
        let in_earlier_branch = || {
            let enclosing = self.branches.partition_point(|&(first, _)| first < entry.used_at);
            enclosing > 0 && entry.used_at < self.branches[enclosing - 1].1
        };
        let before_any_jump = || {
            let enclosing = self.joins.partition_point(|&(entered, _)| entered < entry.used_at);
            enclosing.checked_sub(1).map(|index| self.joins[index]).is_some_and(
                |(entered, body)| entry.used_at < body && entry.in_tails_after < entered,
            )
        };
        entry.occurrence = match entry.occurrence {
            Occurrence::Dead if in_lambda => Occurrence::OnceInLambda,
            Occurrence::Dead => Occurrence::Once,
            Occurrence::Once | Occurrence::OncePerBranch
                if !in_lambda && (in_earlier_branch() || before_any_jump()) =>
            {
                Occurrence::OncePerBranch
            }
            _ => Occurrence::Many,
        };
        entry.used_at = now;
        entry.in_tails_after = entry.in_tails_after.max(self.root);
    }

    /// Analyses the variables that `expr` binds. What is recorded for its free ones is spoilt.
    pub fn visit(&mut self, expr: &mut Expr) {
        let root = self.tick();
        let outer = std::mem::replace(&mut self.root, root);
        self.tail(expr);
        self.root = outer;
    }

    fn tail(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Apply(head, arguments) => {
                self.tail(head);
                arguments.iter_mut().for_each(|argument| self.visit(argument));
            }
            Expr::Var(var) => self.note_use(*var),
            Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Jump(label, arguments) => {
                self.note_use(*label);
                arguments.iter_mut().for_each(|argument| self.visit(argument));
            }
            Expr::Lambda(lambda) => self.lambda(lambda, None),
            Expr::Primitive(Primitive::Catch, operands) => {
                // The action runs once, so its lambda repeats nothing.
                for (position, operand) in operands.iter_mut().enumerate() {
                    match operand {
                        Expr::Lambda(lambda) if position == 0 => {
                            lambda.parameters.iter().for_each(|&parameter| self.bind(parameter));
                            self.visit(&mut lambda.body);
                        }
                        _ => self.visit(operand),
                    }
                }
            }
            Expr::Let(var, value, body) => {
                self.bind(*var);
                self.tail(body);
                if self.is_dead(*var) {
                    *expr = take(body);
                    return;
                }
                self.visit(value);
            }
            Expr::LetRec(..) => self.recursive(expr),
            Expr::Case(case) => self.case(case),
            Expr::Join(joins, body) => {
                let join = &mut joins[0];
                self.bind(join.label);
                let entered = self.tick();
                self.tail(body);
                if self.is_dead(join.label) {
                    *expr = take(body);
                    return;
                }
                join.parameters.iter().for_each(|parameter| self.bind(parameter.var));
                let body = self.tick();
                self.joins.push((entered, body));
                self.tail(&mut join.body);
                self.joins.pop();
            }
            _ => expr.for_each_child_mut(|child| self.visit(child)),
        }
    }

    fn lambda(&mut self, lambda: &mut Lambda, looping: Option<Var>) {
        let entered = self.tick();
        self.lambdas.push(entered);
        lambda.parameters.iter().for_each(|&parameter| self.bind(parameter));
        let outer = std::mem::replace(&mut self.looping, looping);
        self.visit(&mut lambda.body);
        self.looping = outer;
        self.lambdas.pop();
    }

    fn recursive(&mut self, expr: &mut Expr) {
        let Expr::LetRec(bindings, body) = expr else { return };
        bindings.iter().for_each(|(var, _)| self.bind(*var));
        self.tail(body);
        if let [(var, value)] = &mut bindings[..]
            && !self.is_dead(*var)
        {
            let before = self.entries.of(*var);
            match value {
                Expr::Lambda(lambda) => {
                    let arity = lambda.parameters.len();
                    let linear = before.occurrence == Occurrence::Once
                        && calls(&lambda.body, *var, arity) == 1
                        && calls(body, *var, arity) == 1;
                    self.lambda(lambda, linear.then_some(*var));
                }
                _ => self.visit(value),
            }
            if self.entries.of(*var).used_at == before.used_at {
                *expr = Expr::let_in(*var, take(value), take(body));
            }
            return;
        }
        let mut visited = vec![false; bindings.len()];
        let mut more = true;
        while take(&mut more) {
            for ((var, value), visited) in bindings.iter_mut().zip(&mut visited) {
                if !*visited && !self.is_dead(*var) {
                    (*visited, more) = (true, true);
                    self.visit(value);
                }
            }
        }
        bindings.retain(|(var, _)| !self.is_dead(*var));
        if bindings.is_empty() {
            *expr = take(body);
        }
    }

    fn case(&mut self, case: &mut Case) {
        self.visit(&mut case.scrutinee);
        case.binder.iter().for_each(|&binder| self.bind(binder));
        let Case { alternatives, default, .. } = case;
        let branching = alternatives.len() + usize::from(default.is_some()) > 1;
        let looping = self.looping;
        let continuing = looping.filter(|_| branching).and_then(|function| {
            let mut bodies =
                alternatives.iter().map(|alternative| &alternative.body).chain(&*default);
            bodies.position(|body| mentions(body, function))
        });
        let first = self.tick();
        let alternatives = alternatives
            .iter_mut()
            .map(|alternative| (&alternative.fields[..], &mut alternative.body));
        for (index, (fields, body)) in
            alternatives.chain(default.iter_mut().map(|default| (&[][..], default))).enumerate()
        {
            if branching {
                let current = self.tick();
                self.branches.push((first, current));
                self.looping = looping.filter(|_| continuing == Some(index));
            }
            // A branch that ends the loop runs at most once, as if it were outside the lambda.
            let left = continuing
                .filter(|&continuing| continuing != index)
                .and_then(|_| self.lambdas.pop());
            fields.iter().for_each(|&field| self.bind(field));
            self.tail(body);
            self.lambdas.extend(left);
            if branching {
                self.branches.pop();
            }
        }
        self.looping = looping;
        case.binder.take_if(|binder| self.is_dead(*binder));
        self.merge(case);
    }

    /// Turns `let! x = e in case x of ..` into `case e of x ..`.
    fn merge(&mut self, outer: &mut Case) {
        let (Some(binder), [], Some(Expr::Case(inner))) =
            (outer.binder, &outer.alternatives[..], &mut outer.default)
        else {
            return;
        };
        let only_here = self.of(binder) == Occurrence::Once;
        let unpacks = inner.unpacks();
        if inner.scrutinee == Expr::Var(binder) && !unpacks && (only_here || inner.binder.is_none())
        {
            if only_here {
                outer.binder = inner.binder;
            }
            outer.alternatives = take(&mut inner.alternatives);
            outer.default = inner.default.take();
        }
    }
}

fn mentions(expr: &Expr, var: Var) -> bool {
    let mut found = false;
    for_each_var(expr, &mut |other, _| found |= other.index == var.index);
    found
}

/// The number of calls of `function`, counting as two any use that could make more than one call.
fn calls(expr: &Expr, function: Var, arity: usize) -> u32 {
    match expr {
        Expr::Var(var) => 2 * u32::from(var.index == function.index),
        Expr::Apply(head, arguments)
            if **head == Expr::Var(function) && arguments.len() >= arity =>
        {
            1 + arguments.iter().map(|argument| calls(argument, function, arity)).sum::<u32>()
        }
        Expr::Lambda(lambda) => 2 * u32::from(mentions(&lambda.body, function)),
        _ => {
            let mut count = 0;
            expr.for_each_child(|child| count += calls(child, function, arity));
            count
        }
    }
}
