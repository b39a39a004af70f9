//! Finds where `select` and inline lambdas belong in SAPL that lacks them (Jansen, Koopman and
//! Plasmeijer, the early version of the SAPL paper, section 5).
//!
//! ```text
//! length ys = ys 0 (\x xs -> 1 + length xs)       length ys = select ys 0 (\x xs = 1 + length xs)
//! ```
//!
//! Selector functions are known by their shape. A flow analysis follows them, and the functions
//! that return them, through arguments, fields and results to a fixed point. A wrong guess costs
//! only time, because `select` means the identity, so the analysis is free to give up on detail.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, DefinitionId, Expr, Lambda, Operand, Pattern, Program, Shape, Var};

use super::expand::is_bound_to_its_place;
use crate::outline::Outliner;
use crate::terms::{Supply, absorb_lambdas, vars};

/// A place that holds more different values than this takes no notice of further ones.
const MAX_VALUES: usize = 48;
const MAX_SWEEPS: usize = 40;

/// A variable of a definition. A lambda goes by its first parameter.
type Local = (DefinitionId, u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Code {
    Global(DefinitionId),
    Lambda(Local),
}

/// Code, and the number of arguments that it has been given.
type Value = (Code, u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Variable(Local),
    Argument(Code, u32),
    Result(Code),
}

/// Annotates a program, and returns the number of `select`s that it added.
pub fn infer_select(program: &mut Program) -> usize {
    for function in
        program.definitions.iter_mut().filter_map(|definition| definition.function_mut())
    {
        absorb_lambdas(function);
        merge_lambdas(&mut function.body);
    }
    let arities = program.ids().map(|id| (Code::Global(id), program[id].arity() as u32)).collect();
    let shapes = program.definitions.iter().map(|definition| definition.shape()).collect();
    let mut flow = Flow {
        shapes,
        arities,
        places: FxHashMap::default(),
        owner: DefinitionId::TRUE,
        changed: true,
        added: 0,
    };
    for sweep in 0..MAX_SWEEPS {
        if !take(&mut flow.changed) {
            break;
        }
        let mut order: Vec<DefinitionId> = program.ids().collect();
        if sweep % 2 == 0 {
            order.reverse();
        }
        for id in order {
            if let Body::Function(function) = &mut program[id].body {
                flow.owner = id;
                let parameters: Vec<Var> =
                    function.parameters.iter().map(|parameter| parameter.var).collect();
                flow.function(Code::Global(id), &parameters, &mut function.body, &mut None);
            }
        }
    }
    Outliner::each_body(program, |outliner, body| {
        flow.owner = outliner.owner;
        flow.values(body, &mut Some(&mut outliner.supply));
    });
    flow.added
}

/// Turns `\x -> \y -> e` into `\x y -> e`.
fn merge_lambdas(expr: &mut Expr) {
    expr.for_each_child_mut(merge_lambdas);
    if let Expr::Lambda(outer) = expr
        && let Lambda { parameters, body: Expr::Lambda(inner), inline: false } = &mut **outer
    {
        parameters.append(&mut inner.parameters);
        outer.body = take(&mut inner.body);
    }
}

/// Present on the last walk, which annotates.
type Annotating<'a> = Option<&'a mut Supply>;

struct Flow {
    shapes: Vec<Option<Shape>>,
    arities: FxHashMap<Code, u32>,
    places: FxHashMap<Place, Vec<Value>>,
    owner: DefinitionId,
    changed: bool,
    added: usize,
}

fn unite(values: &mut Vec<Value>, more: &[Value]) -> bool {
    let before = values.len();
    for value in more {
        if values.len() == MAX_VALUES {
            break;
        }
        if let Err(position) = values.binary_search(value) {
            values.insert(position, *value);
        }
    }
    values.len() > before
}

impl Flow {
    fn get(&self, place: Place) -> Vec<Value> {
        self.places.get(&place).cloned().unwrap_or_default()
    }

    fn add(&mut self, place: Place, values: &[Value]) {
        if !values.is_empty() {
            self.changed |= unite(self.places.entry(place).or_default(), values);
        }
    }

    fn variable(&self, var: Var) -> Place {
        Place::Variable((self.owner, var.index))
    }

    /// The shape of a selector function that has just its fields.
    fn selector(&self, (code, given): Value) -> Option<Shape> {
        let Code::Global(id) = code else { return None };
        self.shapes[id.index()].filter(|shape| shape.fields == given)
    }

    fn receive(&mut self, code: Code, parameters: impl IntoIterator<Item = Var>) {
        for (position, parameter) in (0..).zip(parameters) {
            self.add(self.variable(parameter), &self.get(Place::Argument(code, position)));
        }
    }

    fn function(
        &mut self,
        code: Code,
        parameters: &[Var],
        body: &mut Expr,
        annotating: &mut Annotating,
    ) {
        self.receive(code, parameters.iter().copied());
        let result = self.values(body, annotating);
        self.add(Place::Result(code), &result);
    }

    fn values(&mut self, expr: &mut Expr, annotating: &mut Annotating) -> Vec<Value> {
        match expr {
            Expr::Var(var) => self.get(self.variable(*var)),
            &mut Expr::Global(id)
                if self.shapes[id.index()].is_none() && self.arities[&Code::Global(id)] == 0 =>
            {
                self.get(Place::Result(Code::Global(id)))
            }
            Expr::Global(id) => vec![(Code::Global(*id), 0)],
            Expr::Lambda(lambda) => {
                let code = Code::Lambda((self.owner, lambda.parameters[0].index));
                self.arities.insert(code, lambda.parameters.len() as u32);
                self.function(code, &lambda.parameters, &mut lambda.body, annotating);
                vec![(code, 0)]
            }
            Expr::Apply(..) | Expr::Select(..) => self.application(expr, annotating),
            Expr::Let(var, value, body) => {
                let values = self.values(value, annotating);
                self.add(self.variable(*var), &values);
                self.values(body, annotating)
            }
            Expr::LetRec(bindings, body) => {
                for (var, value) in bindings {
                    let values = self.values(value, annotating);
                    self.add(self.variable(*var), &values);
                }
                self.values(body, annotating)
            }
            Expr::Case(case) => {
                let matched = self.values(&mut case.scrutinee, annotating);
                case.binder.iter().for_each(|&binder| self.add(self.variable(binder), &matched));
                let mut result = Vec::new();
                for alternative in &mut case.alternatives {
                    match alternative.pattern {
                        Pattern::Selector(id) => {
                            self.receive(Code::Global(id), alternative.fields.iter().copied())
                        }
                        _ => alternative
                            .fields
                            .iter()
                            .for_each(|&field| self.add(self.variable(field), &matched)),
                    }
                    unite(&mut result, &self.values(&mut alternative.body, annotating));
                }
                case.default
                    .iter_mut()
                    .for_each(|default| _ = unite(&mut result, &self.values(default, annotating)));
                result
            }
            Expr::Jump(label, arguments) => {
                for (position, argument) in (0..).zip(arguments) {
                    let values = self.values(argument, annotating);
                    self.add(
                        Place::Argument(Code::Lambda((self.owner, label.index)), position),
                        &values,
                    );
                }
                Vec::new()
            }
            _ => {
                if let Expr::Join(joins, _) = expr {
                    for join in joins {
                        self.receive(
                            Code::Lambda((self.owner, join.label.index)),
                            join.parameters.iter().map(|it| it.var),
                        );
                    }
                }
                let mut result = Vec::new();
                expr.for_each_child_mut(|child| {
                    _ = unite(&mut result, &self.values(child, annotating))
                });
                match expr {
                    Expr::Primitive(primitive, _)
                        if primitive.signature().result == Operand::Bool =>
                    {
                        [DefinitionId::TRUE, DefinitionId::FALSE]
                            .map(|id| (Code::Global(id), 0))
                            .into()
                    }
                    Expr::Primitive(..) => Vec::new(),
                    _ => result,
                }
            }
        }
    }

    fn application(&mut self, expr: &mut Expr, annotating: &mut Annotating) -> Vec<Value> {
        let plain = matches!(expr, Expr::Apply(..));
        let (Expr::Apply(head, arguments) | Expr::Select(head, arguments)) = expr else {
            return Vec::new();
        };
        let mut current = self.values(head, annotating);
        let passed: Vec<_> =
            arguments.iter_mut().map(|argument| self.values(argument, annotating)).collect();
        // By position, the results of the matches that end there.
        let mut chosen = vec![Vec::new(); arguments.len() + 1];
        let mut selections = Vec::new();
        for position in 0..arguments.len() {
            if annotating.is_some()
                && plain
                && selections.last().is_none_or(|(start, fields): &(usize, Vec<u32>)| {
                    start + fields.len() <= position
                })
            {
                selections.extend(
                    self.selection(&current, &arguments[position..])
                        .map(|fields| (position, fields)),
                );
            }
            let mut next = std::mem::take(&mut chosen[position + 1]);
            for &(code, given) in &current {
                match self
                    .selector((code, given))
                    .filter(|shape| position + shape.alternatives as usize <= arguments.len())
                {
                    // Each match is followed by itself, or all matches on a type would share their results.
                    Some(shape) => {
                        let mut result = passed[position + shape.tag as usize].clone();
                        for field in 0..shape.fields {
                            result = self.apply(&result, &self.get(Place::Argument(code, field)));
                        }
                        let end = position + shape.alternatives as usize;
                        unite(
                            if end == position + 1 { &mut next } else { &mut chosen[end] },
                            &result,
                        );
                    }
                    None => _ = unite(&mut next, &self.apply(&[(code, given)], &passed[position])),
                }
            }
            current = next;
        }
        if let Some(supply) = annotating {
            if let Expr::Lambda(lambda) = &mut **head {
                lambda.inline |= lambda.parameters.len() <= arguments.len();
            }
            self.added += selections.len();
            if !selections.is_empty() {
                *expr = annotate(take(head), take(arguments), selections, supply);
            }
        }
        current
    }

    fn apply(&mut self, functions: &[Value], argument: &[Value]) -> Vec<Value> {
        let mut results = Vec::new();
        for &(code, given) in functions {
            self.add(Place::Argument(code, given), argument);
            let selector = matches!(code, Code::Global(id) if self.shapes[id.index()].is_some());
            if given + 1 == self.arities[&code] && !selector {
                unite(&mut results, &self.get(Place::Result(code)));
            } else if given < self.arities[&code] {
                unite(&mut results, &[(code, given + 1)]);
            }
        }
        results
    }

    /// If `values` select among the first of `branches`, the number of fields that each receives.
    fn selection(&self, values: &[Value], branches: &[Expr]) -> Option<Vec<u32>> {
        let arity = |branch: &Expr| {
            if let Expr::Lambda(lambda) = branch { lambda.parameters.len() as u32 } else { 0 }
        };
        let shapes: Vec<Shape> = values.iter().filter_map(|&value| self.selector(value)).collect();
        let fits = |shape: &&Shape| {
            shape.alternatives as usize <= branches.len() && shape.alternatives + shape.fields > 1
        };
        let exact = |shape: &Shape| arity(&branches[shape.tag as usize]) == shape.fields;
        let best = shapes.iter().filter(fits).max_by_key(|shape| {
            (shape.alternatives as usize == branches.len(), exact(shape), shape.fields)
        })?;
        let convincing = shapes.len() == values.len() || (exact(best) && best.fields > 0);
        let branches = &branches[..best.alternatives as usize];
        let leaves = |branch: &Expr| {
            is_bound_to_its_place(if let Expr::Lambda(lambda) = branch {
                &lambda.body
            } else {
                branch
            })
        };
        let fields = |(tag, branch): (u32, &Expr)| {
            let candidates = shapes
                .iter()
                .filter(|shape| shape.alternatives == best.alternatives && shape.tag == tag);
            candidates.max_by_key(|shape| exact(shape)).map_or(arity(branch), |shape| shape.fields)
        };
        (convincing && !branches.iter().any(leaves))
            .then(|| (0..).zip(branches).map(fields).collect())
    }
}

/// `head arguments`, with a `select` at each of these positions.
fn annotate(
    mut head: Expr,
    arguments: Vec<Expr>,
    selections: Vec<(usize, Vec<u32>)>,
    supply: &mut Supply,
) -> Expr {
    let (mut arguments, mut taken) = (arguments.into_iter(), 0);
    for (start, fields) in selections {
        let scrutinee = head.apply(arguments.by_ref().take(start - taken).collect());
        taken = start + fields.len();
        let branches = fields
            .into_iter()
            .zip(&mut arguments)
            .map(|(fields, branch)| inline_branch(branch, fields as usize, supply));
        head = Expr::Select(Box::new(scrutinee), branches.collect());
    }
    head.apply(arguments.collect())
}

/// `branch` as an inline lambda of exactly so many parameters.
fn inline_branch(branch: Expr, fields: usize, supply: &mut Supply) -> Expr {
    let (mut parameters, mut body) = match branch {
        _ if fields == 0 => return branch,
        Expr::Lambda(lambda) => (lambda.parameters, lambda.body),
        _ => (Vec::new(), branch),
    };
    if parameters.len() > fields {
        body = Expr::lambda(parameters.split_off(fields), body);
    }
    let missing = supply.anonymous(fields - parameters.len());
    body = body.apply(vars(&missing));
    parameters.extend(missing);
    Expr::Lambda(Box::new(Lambda { parameters, body, inline: true }))
}
