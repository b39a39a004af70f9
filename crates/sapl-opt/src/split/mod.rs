//! Splits a function into a wrapper and a worker (Gill and Hutton, 2009). The worker takes the
//! fields of its strict records instead of the records, takes no argument that it ignores, and
//! returns the fields of a record that it would have built.
//!
//! ```text
//! step !p = select p (\a b = Pair b (a + b))      step p = select p (\a b =
//!                                                   let (# c, d #) = step' a b in Pair c d)
//!                                                 step' a b = (# b, a + b #)
//! ```
//!
//! Every saturated call is changed to call the worker. The simplifier then cancels each record
//! that is built only to be taken apart.

mod plan;

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{
    Alternative, DefinitionId, Expr, Function, Hint, Name, Parameter, Pattern, Program, Var,
};

use self::plan::{Passing, Plan, Plans, Returning};
use crate::outline::{Outliner, derive};
use crate::terms::{Supply, for_each_tail_mut, vars};

pub fn split(program: &mut Program, live: &[DefinitionId]) {
    let Plans { functions: plans, joins } = Plans::make(program, live);
    let mut workers = FxHashMap::default();
    let mut rewritten = live.to_vec();
    for &id in live {
        if let Some(plan) = plans.get(&id) {
            let name = program.name(id).to_owned();
            let empty = Function {
                parameters: Vec::new(),
                body: Expr::default(),
                variables: 0,
                hint: Hint::None,
            };
            workers.insert(id, (derive(program, id, &name, empty), plan));
        }
    }
    Outliner::bodies(program, live, |outliner, body| {
        let own = joins.get(&outliner.owner);
        Splitter {
            program: outliner.program,
            supply: &mut outliner.supply,
            workers: &workers,
            joins: own,
        }
        .rewrite(body);
    });
    rewritten.retain(|id| workers.contains_key(id));
    for id in rewritten {
        let (worker, plan) = workers[&id];
        let Some(function) = program[id].function_mut() else { continue };
        let mut inner = Function {
            parameters: function.parameters.clone(),
            body: take(&mut function.body),
            ..*function
        };
        let mut supply = Supply(inner.variables);
        let mut splitter =
            Splitter { program, supply: &mut supply, workers: &workers, joins: None };
        let arguments = inner.parameters.iter().map(|parameter| Expr::Var(parameter.var)).collect();
        let call = splitter.call(id, arguments);
        splitter.return_fields(&mut inner.body, plan.returning);
        splitter.take_fields(&mut inner.parameters, &mut inner.body, &plan.parameters);
        if inner.parameters.is_empty() {
            inner.parameters.push(Parameter::lazy(supply.fresh(Name::NONE)));
        }
        inner.variables = supply.0;
        program[worker].body = sapl_ir::Body::Function(inner);
        if let Some(wrapper) = program[id].function_mut() {
            (wrapper.body, wrapper.variables, wrapper.hint) = (call, supply.0, Hint::None);
        }
    }
}

struct Splitter<'a> {
    program: &'a Program,
    supply: &'a mut Supply,
    workers: &'a FxHashMap<DefinitionId, (DefinitionId, &'a Plan)>,
    /// The plans for this function's join points, by label.
    joins: Option<&'a FxHashMap<u32, Vec<Passing>>>,
}

impl Splitter<'_> {
    fn rewrite(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.rewrite(child));
        let joins = self.joins;
        let plan_of = |label: Var| joins.and_then(|joins| joins.get(&label.index));
        match expr {
            Expr::Apply(head, arguments) => {
                if let Expr::Global(id) = **head
                    && let Some((_, plan)) = self.workers.get(&id)
                    && arguments.len() >= plan.parameters.len()
                {
                    let later = arguments.split_off(plan.parameters.len());
                    *expr = self.call(id, take(arguments)).apply(later);
                }
            }
            Expr::Jump(label, arguments) => {
                if let Some(plan) = plan_of(*label) {
                    let label = *label;
                    *expr = self.pass_fields(take(arguments), plan, |_, arguments| {
                        Expr::Jump(label, arguments)
                    });
                }
            }
            Expr::Join(points, _) => {
                for join in points {
                    if let Some(plan) = plan_of(join.label) {
                        self.take_fields(&mut join.parameters, &mut join.body, plan);
                    }
                }
            }
            _ => {}
        }
    }

    fn fields(&mut self, constructor: DefinitionId) -> Vec<Var> {
        self.supply.anonymous(self.program[constructor].arity())
    }

    /// A call of the worker that means the same as this call of `id`.
    fn call(&mut self, id: DefinitionId, arguments: Vec<Expr>) -> Expr {
        let (worker, plan) = self.workers[&id];
        self.pass_fields(arguments, &plan.parameters, |this, mut arguments| {
            if arguments.is_empty() {
                arguments.push(Expr::int(0));
            }
            let call = Expr::Global(worker).apply(arguments);
            let Some(Returning { constructor, action }) = plan.returning else { return call };
            let fields = this.fields(constructor);
            let record = Expr::Global(constructor).apply(vars(&fields));
            Expr::unpack(fields, call, if action { Expr::Values(vec![record]) } else { record })
        })
    }

    fn pass_fields(
        &mut self,
        arguments: Vec<Expr>,
        plan: &[Passing],
        call: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        let (mut passed, mut evaluated) = (Vec::new(), Vec::new());
        for (argument, passing) in arguments.into_iter().zip(plan) {
            match *passing {
                Passing::Ignored => {}
                Passing::Forced => evaluated.push((argument, None)),
                Passing::Whole => passed.push(argument),
                Passing::Fields(constructor) => {
                    let fields = self.fields(constructor);
                    passed.extend(vars(&fields));
                    evaluated.push((argument, Some((constructor, fields))));
                }
            }
        }
        evaluated.into_iter().rfold(call(self, passed), |body, (argument, record)| match record {
            None => Expr::strict(None, argument, body),
            Some((constructor, fields)) => open(argument, constructor, fields, body),
        })
    }

    /// Changes parameters as planned, and binds the old ones in `body`.
    fn take_fields(&mut self, parameters: &mut Vec<Parameter>, body: &mut Expr, plan: &[Passing]) {
        for (parameter, passing) in take(parameters).into_iter().zip(plan) {
            let value = match *passing {
                Passing::Whole => {
                    parameters.push(parameter);
                    continue;
                }
                Passing::Ignored | Passing::Forced => Expr::int(0),
                Passing::Fields(constructor) => {
                    let fields = self.fields(constructor);
                    parameters.extend(fields.iter().copied().map(Parameter::lazy));
                    Expr::Global(constructor).apply(vars(&fields))
                }
            };
            *body = Expr::let_in(parameter.var, value, take(body));
        }
    }

    /// Takes apart the record that `body` returns.
    fn return_fields(&mut self, body: &mut Expr, returning: Option<Returning>) {
        let Some(Returning { constructor, action }) = returning else { return };
        for_each_tail_mut(body, &mut |tail| {
            if matches!(tail, Expr::Jump(..)) {
                return;
            }
            let fields = self.fields(constructor);
            let values = Expr::Values(vars(&fields));
            *tail = if action {
                let result = self.supply.fresh(Name::NONE);
                Expr::unpack(
                    vec![result],
                    take(tail),
                    open(Expr::Var(result), constructor, fields, values),
                )
            } else {
                open(take(tail), constructor, fields, values)
            };
        });
    }
}

fn open(record: Expr, constructor: DefinitionId, fields: Vec<Var>, body: Expr) -> Expr {
    Expr::case(
        record,
        vec![Alternative { pattern: Pattern::Selector(constructor), fields, body }],
        None,
    )
}
