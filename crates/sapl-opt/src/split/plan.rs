//! Decides how each function and join point should take its arguments and return its result.

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Effect, Expr, Function, Parameter, Pattern, Program, Typing, Var};

use crate::calls::CallGraph;
use crate::terms::{VarMap, for_each_tail, global_call};

/// Beyond these, fields no longer fit in registers, and passing them costs more than a pointer.
const MAX_PARAMETERS: usize = 12;
const MAX_RESULTS: u32 = 6;
/// How many calls are followed to see whether a function only raises an exception.
const FAILURE_DEPTH: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Ignored,
    /// Evaluated, and then ignored.
    Forced,
    Fields(DefinitionId),
    Whole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Returning {
    pub constructor: DefinitionId,
    /// The record is the result of an action.
    pub action: bool,
}

pub struct Plan {
    pub parameters: Vec<Passing>,
    pub returning: Option<Returning>,
}

/// Only for what is to be changed.
pub struct Plans {
    pub functions: FxHashMap<DefinitionId, Plan>,
    /// By function, then by label.
    pub joins: FxHashMap<DefinitionId, FxHashMap<u32, Vec<Passing>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Never,
    Record(Returning),
    Other,
}

impl Plans {
    pub fn make(program: &Program, live: &[DefinitionId]) -> Plans {
        let graph = CallGraph::of(program, live);
        let mut planner = Planner {
            program,
            passings: vec![Vec::new(); program.definitions.len()],
            outcomes: vec![Outcome::Never; program.definitions.len()],
        };
        for &id in live {
            let parameters =
                program[id].function().map_or(&[][..], |function| &function.parameters);
            planner.passings[id.index()] = parameters
                .iter()
                .map(|it| if it.strict { Passing::Forced } else { Passing::Ignored })
                .collect();
        }
        let mut joins = FxHashMap::default();
        graph.fixed_point(|id| {
            let Some(function) = program[id].function() else { return false };
            let mut uses = Uses {
                planner: &planner,
                uses: VarMap::with_capacity(function.variables),
                joins: FxHashMap::default(),
            };
            uses.visit(&function.body, true);
            let mut passings = uses.passings(&function.parameters);
            for (new, &old) in passings.iter_mut().zip(&planner.passings[id.index()]) {
                if old == Passing::Whole {
                    *new = old;
                }
            }
            uses.joins.retain(|_, plan| plan.iter().any(|passing| *passing != Passing::Whole));
            joins.insert(id, uses.joins);
            let changed = planner.passings[id.index()] != passings;
            planner.passings[id.index()] = passings;
            changed
        });
        joins.retain(|_, plans| !plans.is_empty());
        graph.fixed_point(|id| {
            let undecided =
                program[id].function().filter(|_| planner.outcomes[id.index()] != Outcome::Other);
            let outcome =
                undecided.map_or(Outcome::Other, |function| planner.outcome(id, function));
            std::mem::replace(&mut planner.outcomes[id.index()], outcome) != outcome
        });
        let plan = |&id: &DefinitionId| {
            let parameters = std::mem::take(&mut planner.passings[id.index()]);
            let returning = if let Outcome::Record(returning) = planner.outcomes[id.index()] {
                Some(returning)
            } else {
                None
            };
            let as_it_is = parameters == [Passing::Ignored]
                || parameters.iter().all(|passing| *passing == Passing::Whole);
            (returning.is_some() || !as_it_is).then_some((id, Plan { parameters, returning }))
        };
        Plans { functions: live.iter().filter_map(plan).collect(), joins }
    }
}

struct Planner<'a> {
    program: &'a Program,
    passings: Vec<Vec<Passing>>,
    outcomes: Vec<Outcome>,
}

impl Planner<'_> {
    /// Whether `id` is the only constructor of its type. Where types are refined by matching, or
    /// absent, a value that is such a record in one branch may be anything in another.
    fn is_record(&self, id: DefinitionId) -> bool {
        self.program.typing == Typing::Parametric
            && self.program[id]
                .shape()
                .is_some_and(|shape| shape.alternatives == 1 && shape.fields > 0)
    }

    fn outcome(&self, id: DefinitionId, function: &Function) -> Outcome {
        let mut outcome = Outcome::Never;
        // The records that cost nothing to take apart.
        let mut records = FxHashMap::default();
        for (parameter, passing) in function.parameters.iter().zip(&self.passings[id.index()]) {
            if let Passing::Fields(constructor) = *passing {
                records.insert(parameter.var.index, constructor);
            }
        }
        self.note_records(&function.body, &mut records);
        let record = |expr: &Expr, action| {
            let constructor = match expr {
                Expr::Var(var) => records.get(&var.index).copied(),
                _ => self.built(expr),
            };
            constructor
                .filter(|&id| {
                    self.program[id].shape().is_some_and(|shape| shape.fields <= MAX_RESULTS)
                })
                .map_or(Outcome::Other, |constructor| {
                    Outcome::Record(Returning { constructor, action })
                })
        };
        for_each_tail(&function.body, &mut |tail| {
            let next = match (tail, global_call(tail)) {
                (Expr::Jump(..), _) => Outcome::Never,
                (Expr::Primitive(primitive, _), _)
                    if primitive.signature().effect == Effect::Diverges =>
                {
                    Outcome::Never
                }
                (&Expr::Global(id), _)
                    if self.program[id].function().is_some_and(|it| {
                        it.parameters.is_empty() && fails(self.program, it, FAILURE_DEPTH)
                    }) =>
                {
                    Outcome::Never
                }
                (Expr::Values(components), _) if components.len() == 1 => {
                    record(&components[0], true)
                }
                (_, Some((callee, arguments)))
                    if !arguments.is_empty()
                        && self.passings[callee.index()].len() == arguments.len() =>
                {
                    self.outcomes[callee.index()]
                }
                _ => record(tail, false),
            };
            outcome = match (outcome, next) {
                (Outcome::Never, any) | (any, Outcome::Never) => any,
                _ if outcome == next => next,
                _ => Outcome::Other,
            };
        });
        if function.parameters.is_empty() { Outcome::Other } else { outcome }
    }

    /// The record that `expr` builds, or that the constant `expr` is.
    fn built(&self, expr: &Expr) -> Option<DefinitionId> {
        let (id, arguments) = global_call(expr)?;
        match self.program[id].function() {
            Some(constant)
                if constant.parameters.is_empty()
                    && arguments.is_empty()
                    && !constant.body.is_atom() =>
            {
                self.built(&constant.body)
            }
            _ => (self.is_record(id) && arguments.len() == self.program[id].arity()).then_some(id),
        }
    }

    fn note_records(&self, expr: &Expr, records: &mut FxHashMap<u32, DefinitionId>) {
        match expr {
            Expr::Let(var, value, body) => {
                records.extend(self.built(value).map(|constructor| (var.index, constructor)));
                self.note_records(body, records);
            }
            Expr::Case(case) => {
                // The result of a call that returns fields is built here, from those fields.
                let called = global_call(&case.scrutinee)
                    .filter(|(id, arguments)| self.passings[id.index()].len() == arguments.len());
                if let Some(Outcome::Record(Returning { constructor, action })) =
                    called.map(|(id, _)| self.outcomes[id.index()])
                {
                    let result = if action {
                        case.alternatives.first().and_then(|it| it.fields.first().copied())
                    } else {
                        case.binder
                    };
                    records.extend(result.map(|var| (var.index, constructor)));
                }
                expr.for_each_child(|child| self.note_records(child, records));
            }
            Expr::LetRec(..) | Expr::Join(..) => {
                expr.for_each_child(|child| self.note_records(child, records))
            }
            _ => {}
        }
    }
}

/// How a variable is used.
#[derive(Clone, Copy, Default)]
struct Use {
    evaluated: bool,
    opened: Option<DefinitionId>,
    /// Returned, or used on the way to an exception: building it again happens once at most.
    leaves: bool,
    whole: bool,
}

struct Uses<'a> {
    planner: &'a Planner<'a>,
    uses: VarMap<Use>,
    joins: FxHashMap<u32, Vec<Passing>>,
}

impl Uses<'_> {
    fn passings(&self, parameters: &[Parameter]) -> Vec<Passing> {
        let mut count = parameters.len();
        let passing = |parameter: &Parameter| match self.uses.of(parameter.var) {
            Use { whole: false, opened: Some(constructor), .. } if parameter.strict => {
                let more = count + self.planner.program[constructor].arity() - 1;
                if more > MAX_PARAMETERS {
                    return Passing::Whole;
                }
                count = more;
                Passing::Fields(constructor)
            }
            Use { whole: false, opened: None, leaves: false, .. } if parameter.strict => {
                Passing::Forced
            }
            Use { whole: false, opened: None, leaves: false, evaluated: false } => Passing::Ignored,
            _ => Passing::Whole,
        };
        parameters.iter().map(passing).collect()
    }

    fn pass(&mut self, argument: &Expr, passing: Passing) {
        match (argument, passing) {
            (_, Passing::Ignored) => {}
            (&Expr::Var(var), Passing::Forced) => self.uses.at(var).evaluated = true,
            (&Expr::Var(var), Passing::Fields(constructor)) => {
                self.uses.at(var).opened = Some(constructor)
            }
            _ => self.visit(argument, false),
        }
    }

    fn leave(&mut self, expr: &Expr) {
        match *expr {
            Expr::Var(var) => self.uses.at(var).leaves = true,
            _ => self.visit(expr, false),
        }
    }

    fn visit(&mut self, expr: &Expr, tail: bool) {
        match expr {
            Expr::Var(_) if tail => self.leave(expr),
            Expr::Var(var) => self.uses.at(*var).whole = true,
            Expr::Values(components) if tail => {
                components.iter().for_each(|component| self.leave(component))
            }
            Expr::Apply(head, arguments) => {
                let planner = self.planner;
                let callee = global_call(expr)
                    .map(|(id, _)| id)
                    .filter(|id| planner.passings[id.index()].len() <= arguments.len());
                let plan = callee.map_or(&[][..], |id| &planner.passings[id.index()]);
                let fails = callee
                    .and_then(|id| planner.program[id].function())
                    .is_some_and(|function| fails(planner.program, function, FAILURE_DEPTH));
                self.visit(head, false);
                for (position, argument) in arguments.iter().enumerate() {
                    match plan.get(position).copied().unwrap_or(Passing::Whole) {
                        Passing::Whole if fails => self.leave(argument),
                        // A sole parameter is never dropped, so its argument stays and may be
                        // computed early.
                        Passing::Ignored if plan.len() == 1 && !argument.is_atom() => {
                            self.visit(argument, false)
                        }
                        passing => self.pass(argument, passing),
                    }
                }
            }
            Expr::Jump(label, arguments) => {
                let plan = self.joins.get(&label.index).cloned().unwrap_or_default();
                for (position, argument) in arguments.iter().enumerate() {
                    self.pass(argument, plan.get(position).copied().unwrap_or(Passing::Whole));
                }
            }
            Expr::Join(joins, body) => {
                for join in joins {
                    self.visit(&join.body, tail);
                    self.joins.insert(join.label.index, self.passings(&join.parameters));
                }
                self.visit(body, tail);
            }
            Expr::Let(_, value, body) => {
                self.visit(value, false);
                self.visit(body, tail);
            }
            Expr::Case(case) => {
                let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
                bodies.chain(&case.default).for_each(|body| self.visit(body, tail));
                let Expr::Var(var) = case.scrutinee else {
                    return self.visit(&case.scrutinee, false);
                };
                self.matched(
                    var,
                    case.binder,
                    case.alternatives.first().map(|alternative| &alternative.pattern),
                );
            }
            _ => expr.for_each_child(|child| self.visit(child, false)),
        }
    }

    fn matched(&mut self, var: Var, binder: Option<Var>, pattern: Option<&Pattern>) {
        let alias = binder.map(|binder| self.uses.of(binder)).unwrap_or_default();
        let record = match pattern {
            Some(&Pattern::Selector(id)) if self.planner.is_record(id) => Some(id),
            _ => None,
        };
        let uses = self.uses.at(var);
        uses.evaluated = true;
        uses.opened = uses.opened.or(record).or(alias.opened);
        uses.leaves |= alias.leaves;
        uses.whole |= alias.whole || (pattern.is_some() && record.is_none());
    }
}

/// Whether a function does nothing but raise an exception, at most `depth` calls away.
fn fails(program: &Program, function: &Function, depth: u32) -> bool {
    match &function.body {
        Expr::Primitive(primitive, _) => primitive.signature().effect == Effect::Diverges,
        body => {
            depth > 0
                && global_call(body).is_some_and(|(id, arguments)| {
                    program[id].function().is_some_and(|callee| {
                        arguments.len() >= callee.parameters.len()
                            && fails(program, callee, depth - 1)
                    })
                })
        }
    }
}
