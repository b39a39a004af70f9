//! Strictness analysis across function boundaries, after Glaser, Hartel and Wild, "A pragmatic
//! approach to the analysis and compilation of lazy functional languages".
//!
//! The demand for a function's result flows backwards to the variables that every path evaluates.
//! A recursive function starts out as one that never returns, and so needs everything, and is
//! weakened to a fixed point. That finds `y` here, although no single pass over the body does:
//!
//! ```text
//! f x y = if (x == 0) y (f (x - 1) y)        f !x !y = ..
//! ```
//!
//! Demand stops at an action that can be seen: what follows it may fail, and must not do so before
//! the action has run.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{Case, DefinitionId, Effect, Expr, Operand, Program, Var};

use crate::calls::CallGraph;
use crate::effects::{self, Visibility};
use crate::terms::global_call;

/// The variables that evaluating a term is certain to evaluate.
#[derive(Clone, PartialEq, Eq)]
enum Demand {
    /// Their indices, in order.
    Variables(Vec<u32>),
    /// The term never returns, so it may as well evaluate anything.
    Everything,
}

impl Demand {
    const NOTHING: Demand = Demand::Variables(Vec::new());

    fn names(&self, var: Var) -> bool {
        matches!(self, Demand::Variables(indices) if indices.binary_search(&var.index).is_ok())
    }

    fn remove(&mut self, var: Var) {
        if let Demand::Variables(indices) = self
            && let Ok(position) = indices.binary_search(&var.index)
        {
            indices.remove(position);
        }
    }

    fn both(self, other: Demand) -> Demand {
        let (Demand::Variables(mut many), Demand::Variables(mut few)) = (self, other) else {
            return Demand::Everything;
        };
        if many.len() < few.len() {
            std::mem::swap(&mut many, &mut few);
        }
        for index in few {
            if let Err(position) = many.binary_search(&index) {
                many.insert(position, index);
            }
        }
        Demand::Variables(many)
    }

    fn either(self, other: Demand) -> Demand {
        match (self, other) {
            (Demand::Everything, other) | (other, Demand::Everything) => other,
            (Demand::Variables(mut left), Demand::Variables(right)) => {
                left.retain(|index| right.binary_search(index).is_ok());
                Demand::Variables(left)
            }
        }
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Signature {
    /// Which parameters are evaluated, or `None` if it never returns.
    strict: Option<Vec<bool>>,
    /// Of what it does when it is run as an action.
    visibility: Visibility,
}

/// Marks strict parameters, and turns each `let` whose value is always needed into a strict one.
pub fn analyse(program: &mut Program, live: &[DefinitionId]) {
    let mut signatures = vec![Signature::default(); program.definitions.len()];
    let graph = CallGraph::of(program, live);
    graph.fixed_point(|id| {
        let found = program[id].function().map_or(Visibility::Nobody, |function| {
            visibility(program, &signatures, &function.body)
        });
        std::mem::replace(&mut signatures[id.index()].visibility, found) != found
    });
    let watchers = effects::watchers(program, live);
    graph.fixed_point(|id| {
        let demand = visit_body(program, &signatures, id, watchers[id.index()], false);
        let strict =
            program[id].function().filter(|_| demand != Demand::Everything).map(|function| {
                function
                    .parameters
                    .iter()
                    .map(|parameter| parameter.strict || demand.names(parameter.var))
                    .collect()
            });
        let changed = signatures[id.index()].strict != strict;
        signatures[id.index()].strict = strict;
        changed
    });
    for &id in live {
        visit_body(program, &signatures, id, watchers[id.index()], true);
        if let (Some(function), Some(strict)) =
            (program[id].function_mut(), &signatures[id.index()].strict)
        {
            function
                .parameters
                .iter_mut()
                .zip(strict)
                .for_each(|(parameter, &strict)| parameter.strict = strict);
        }
    }
}

fn visit_body(
    program: &mut Program,
    signatures: &[Signature],
    id: DefinitionId,
    barrier: Visibility,
    rewriting: bool,
) -> Demand {
    let Some(mut body) = program[id].function_mut().map(|function| take(&mut function.body)) else {
        return Demand::NOTHING;
    };
    let joins = FxHashMap::default();
    let demand = Analysis { program, signatures, barrier, rewriting, joins }.demand(&mut body);
    if let Some(function) = program[id].function_mut() {
        function.body = body;
    }
    demand
}

struct Analysis<'a> {
    program: &'a Program,
    signatures: &'a [Signature],
    /// The least visibility of an action that can be seen where this function runs.
    barrier: Visibility,
    /// Whether the signatures are final, and the term is to be changed.
    rewriting: bool,
    /// Each join point's demand on its free variables, and its strict parameters.
    joins: FxHashMap<u32, (Demand, Vec<bool>)>,
}

/// Who could tell whether `action` has run, if an exception follows it.
fn visibility(program: &Program, signatures: &[Signature], action: &Expr) -> Visibility {
    let of = |part: &Expr| visibility(program, signatures, part);
    match action {
        Expr::Primitive(primitive, _) => Visibility::of(*primitive),
        Expr::Apply(..) => match global_call(action) {
            Some((id, _)) if program[id].shape().is_some() => Visibility::Nobody,
            Some((id, arguments)) if arguments.len() <= program[id].arity() => {
                signatures[id.index()].visibility
            }
            _ => Visibility::Anybody,
        },
        Expr::Let(_, _, body) | Expr::LetRec(_, body) => of(body),
        Expr::Join(joins, body) => joins.iter().map(|join| of(&join.body)).fold(of(body), Ord::max),
        Expr::Case(case) => {
            let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
            let first = Some(&case.scrutinee).filter(|_| case.unpacks());
            bodies.chain(&case.default).chain(first).map(of).max().unwrap_or_default()
        }
        Expr::Select(..) => Visibility::Anybody,
        _ => Visibility::Nobody,
    }
}

impl Analysis<'_> {
    fn is_barrier(&self, case: &Case) -> bool {
        case.unpacks() && visibility(self.program, self.signatures, &case.scrutinee) >= self.barrier
    }

    fn lazily(&mut self, expr: &mut Expr) {
        if self.rewriting && !expr.is_atom() {
            self.demand(expr);
        }
    }

    fn arguments(&mut self, arguments: &mut [Expr], strict: impl Fn(usize) -> bool) -> Demand {
        let mut demand = Demand::NOTHING;
        for (position, argument) in arguments.iter_mut().enumerate() {
            if strict(position) {
                demand = demand.both(self.demand(argument));
            } else {
                self.lazily(argument);
            }
        }
        demand
    }

    fn demand(&mut self, expr: &mut Expr) -> Demand {
        match expr {
            Expr::Var(var) => Demand::Variables(vec![var.index]),
            Expr::Literal(_) => Demand::NOTHING,
            Expr::Global(id) => self.call(*id, &mut []),
            Expr::Apply(head, arguments) | Expr::Select(head, arguments) => match **head {
                Expr::Global(id) => self.call(id, arguments),
                _ => self.demand(head).both(self.arguments(arguments, |_| false)),
            },
            Expr::Primitive(primitive, operands) => {
                let signature = primitive.signature();
                let demand = self.arguments(operands, |position| {
                    !matches!(signature.operands[position], Operand::Lazy | Operand::Token)
                });
                if signature.effect == Effect::Diverges { Demand::Everything } else { demand }
            }
            Expr::Values(components) => self.arguments(components, |_| false),
            Expr::Lambda(lambda) => {
                self.lazily(&mut lambda.body);
                Demand::NOTHING
            }
            Expr::Let(var, value, body) => {
                let mut demand = self.demand(body);
                if !demand.names(*var) {
                    self.lazily(value);
                    return demand;
                }
                demand.remove(*var);
                let demand = demand.both(self.demand(value));
                if self.rewriting {
                    *expr = Expr::strict(Some(*var), take(value), take(body));
                }
                demand
            }
            Expr::LetRec(bindings, body) => {
                let mut demand = self.demand(body);
                for (var, value) in bindings {
                    demand.remove(*var);
                    self.lazily(value);
                }
                demand
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(joins, body) => {
                for join in joins {
                    let mut demand = self.demand(&mut join.body);
                    let strict: Vec<bool> = join
                        .parameters
                        .iter()
                        .map(|it| it.strict || demand.names(it.var))
                        .collect();
                    for (parameter, &strict) in join.parameters.iter_mut().zip(&strict) {
                        demand.remove(parameter.var);
                        parameter.strict |= strict && self.rewriting;
                    }
                    self.joins.insert(join.label.index, (demand, strict));
                }
                self.demand(body)
            }
            Expr::Jump(label, arguments) => {
                let (demand, strict) =
                    self.joins.get(&label.index).cloned().unwrap_or((Demand::NOTHING, Vec::new()));
                demand
                    .both(self.arguments(arguments, |position| strict.get(position) == Some(&true)))
            }
        }
    }

    fn call(&mut self, id: DefinitionId, arguments: &mut [Expr]) -> Demand {
        let saturated = self.program[id]
            .function()
            .is_some_and(|function| arguments.len() >= function.parameters.len());
        match &self.signatures[id.index()].strict {
            _ if !saturated => self.arguments(arguments, |_| false),
            Some(strict) => {
                self.arguments(arguments, |position| strict.get(position) == Some(&true))
            }
            None => self.arguments(arguments, |_| false).both(Demand::Everything),
        }
    }

    fn case(&mut self, case: &mut Case) -> Demand {
        let mut after = Demand::Everything;
        for alternative in &mut case.alternatives {
            let mut demand = self.demand(&mut alternative.body);
            alternative.fields.iter().for_each(|&field| demand.remove(field));
            after = after.either(demand);
        }
        if let Some(default) = &mut case.default {
            after = after.either(self.demand(default));
        }
        case.binder.iter().for_each(|&binder| after.remove(binder));
        let first = self.demand(&mut case.scrutinee);
        if self.is_barrier(case) { first } else { first.both(after) }
    }
}
