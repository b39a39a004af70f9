//! Cheap eagerness: computes a value at once when that costs less than suspending it.
//!
//! ```text
//! from n = Cons n (from (n + 1))        from !n = Cons n (let !m = n + 1 in from m)
//! ```
//!
//! That needs `n` to be evaluated, which it is if every call passes an evaluated argument, which the
//! recursive call then does. So the analysis assumes it of every parameter and field, and withdraws the
//! assumption where a call shows otherwise (Faxén, "Cheap eagerness", 2000). Where operands are only
//! sometimes evaluated, the code looks at run time. So it does for the size of an `Integer`, since
//! arithmetic on a large one takes time and space without bound.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{
    Alternative, Case, DefinitionId, Effect, Expr, Join, Name, Operand, Parameter, Pattern,
    Primitive, Program, Var,
};

use crate::effects;
use crate::share::is_new_cache;
use crate::terms::{Supply, VarMap, global_call, refresh};

/// The most operations that are done without knowing that they are needed. Building, entering and
/// updating a suspension takes about as many instructions.
const MAX_OPERATIONS: u32 = 24;
/// The most if operands must be tested first, since the code then stands twice.
const MAX_TESTED_OPERATIONS: u32 = 8;
/// What a division, or arithmetic on `Integer`s, counts as.
const LONG_OPERATION: u32 = 3;
/// The most operands that are looked at when the program runs, for each of the two reasons.
const MAX_TESTS: usize = 3;

/// Only for typed programs, whose primitives cannot meet a value of the wrong kind.
pub fn speculate(program: &mut Program, live: &[DefinitionId]) {
    let mut evaluated: Vec<Vec<bool>> =
        program.ids().map(|id| vec![!program.entries.contains(&id); program[id].arity()]).collect();
    // By definition, the functions that rely on what is assumed of its parameters or fields.
    let mut relying: Vec<Vec<DefinitionId>> = program.ids().map(|id| vec![id]).collect();
    for (id, function) in live.iter().filter_map(|&id| Some((id, program[id].function()?))) {
        function.body.for_each_global(&mut |&other| {
            if program[other].shape().is_some() && relying[other.index()].last() != Some(&id) {
                relying[other.index()].push(id);
            }
        });
    }
    let mut pending: Vec<DefinitionId> = live.to_vec();
    let mut queued = vec![true; program.definitions.len()];
    while let Some(id) = pending.pop() {
        queued[id.index()] = false;
        let weakened = visit_body(program, &mut evaluated, id, false);
        for &stale in weakened.iter().flat_map(|callee| &relying[callee.index()]) {
            if !std::mem::replace(&mut queued[stale.index()], true) {
                pending.push(stale);
            }
        }
    }
    for &id in live {
        visit_body(program, &mut evaluated, id, true);
    }
    for &id in live {
        for (parameter, &always) in program[id]
            .function_mut()
            .into_iter()
            .flat_map(|it| &mut it.parameters)
            .zip(&evaluated[id.index()])
        {
            parameter.strict |= always;
        }
    }
}

/// Returns the definitions of which less is now assumed.
fn visit_body(
    program: &mut Program,
    parameters: &mut [Vec<bool>],
    id: DefinitionId,
    rewriting: bool,
) -> Vec<DefinitionId> {
    let Some(function) = program[id].function_mut() else { return Vec::new() };
    let mut evaluated = VarMap::with_capacity(function.variables);
    for (parameter, &always) in function.parameters.iter().zip(&parameters[id.index()]) {
        *evaluated.at(parameter.var) = parameter.strict || always;
    }
    let (mut body, supply) = (take(&mut function.body), Supply(function.variables));
    let (weakened, early, joins) = (Vec::new(), Vec::new(), FxHashMap::default());
    let mut visitor =
        Visitor { program, parameters, weakened, evaluated, joins, rewriting, supply, early };
    visitor.term(&mut body);
    let Visitor { weakened, supply, .. } = visitor;
    if let Some(function) = program[id].function_mut() {
        (function.body, function.variables) = (body, supply.0);
    }
    weakened
}

struct Visitor<'a> {
    program: &'a Program,
    /// By definition, the parameters or fields that are still assumed to be evaluated by every caller.
    parameters: &'a mut [Vec<bool>],
    weakened: Vec<DefinitionId>,
    evaluated: VarMap<bool>,
    /// By label, the parameters that every jump so far has evaluated.
    joins: FxHashMap<u32, Vec<bool>>,
    rewriting: bool,
    supply: Supply,
    /// The suspensions taken out of the current term, to be computed before it.
    early: Vec<(Var, Expr, Early)>,
}

enum Early {
    Always,
    /// If each of these tests holds of its variable, in this order.
    If(Vec<(Primitive, Var)>),
    /// A field of an evaluated record is fetched, but not evaluated.
    Field,
}

/// What computing a term early involves.
#[derive(Default)]
struct Plan {
    operations: u32,
    /// The variables that must be evaluated already.
    ready: Vec<Var>,
    /// The `Integer`s that must be small.
    small: Vec<Var>,
    /// The variables that the term binds, each with what it is bound to.
    bound: Vec<(Var, Source)>,
}

#[derive(Clone, Copy)]
enum Source {
    Variable(Var),
    /// The result of an operation on small numbers.
    Operation,
    Choice,
}

impl Plan {
    fn is_unconditional(&self) -> bool {
        self.ready.is_empty() && self.small.is_empty()
    }

    fn is_worthwhile(&self) -> bool {
        self.is_unconditional() || self.operations <= MAX_TESTED_OPERATIONS
    }

    /// Arranges that `operand` is of a bounded size. Returns whether that can be done.
    fn bound_size(&mut self, operand: &Expr) -> bool {
        let &Expr::Var(var) = operand else {
            return matches!(operand, Expr::Literal(_) | Expr::Primitive(..));
        };
        match self.bound.iter().find(|(binder, _)| *binder == var) {
            Some(&(_, Source::Variable(source))) => self.bound_size(&Expr::Var(source)),
            Some((_, Source::Operation)) => true,
            Some((_, Source::Choice)) => false,
            None => require(&mut self.small, var),
        }
    }
}

/// Adds `var` to the variables that are tested. Returns whether they are still few enough.
fn require(tested: &mut Vec<Var>, var: Var) -> bool {
    if !tested.contains(&var) {
        tested.push(var);
    }
    tested.len() <= MAX_TESTS
}

impl Visitor<'_> {
    /// Visits a term in a position where it is evaluated.
    fn term(&mut self, expr: &mut Expr) {
        let mark = self.early.len();
        match expr {
            Expr::Let(var, value, body) => {
                let suspended = !value.is_atom();
                *self.evaluated.at(*var) = self.lazy(value);
                self.term(body);
                if let Some((computed, ..)) =
                    self.early.last_mut().filter(|_| suspended && value.is_atom())
                {
                    *computed = *var;
                    *expr = take(body);
                }
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|(_, value)| self.term(value));
                self.term(body);
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(joins, body) => {
                self.joins.extend(
                    joins.iter().map(|join| (join.label.index, vec![true; join.parameters.len()])),
                );
                self.term(body);
                for join in joins {
                    for (parameter, always) in join
                        .parameters
                        .iter_mut()
                        .zip(self.joins.remove(&join.label.index).unwrap_or_default())
                    {
                        *self.evaluated.at(parameter.var) = parameter.strict || always;
                        parameter.strict |= always && self.rewriting;
                    }
                    self.term(&mut join.body);
                }
            }
            _ => self.leaf(expr),
        }
        while self.early.len() > mark {
            if let Some((var, value, early)) = self.early.pop() {
                *expr = self.compute(var, value, early, take(expr));
            }
        }
    }

    fn case(&mut self, case: &mut Case) {
        match case.scrutinee {
            Expr::Apply(..) | Expr::Primitive(..) => self.leaf(&mut case.scrutinee),
            _ => self.term(&mut case.scrutinee),
        }
        case.binder.iter().for_each(|&binder| *self.evaluated.at(binder) = true);
        let results = matches!(case.scrutinee, Expr::Primitive(primitive, _) if primitive.signature().result != Operand::Lazy);
        for Alternative { pattern, fields, body } in &mut case.alternatives {
            for (position, &field) in fields.iter().enumerate() {
                *self.evaluated.at(field) = match pattern {
                    Pattern::Selector(id) => self.parameters[id.index()][position],
                    _ => results,
                };
            }
            self.term(body);
        }
        case.default.iter_mut().for_each(|default| self.term(default));
    }

    fn leaf(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Global(id) => self.called(*id, &[]),
            Expr::Apply(head, arguments) => {
                let evaluated: Vec<bool> =
                    arguments.iter_mut().map(|argument| self.lazy(argument)).collect();
                match **head {
                    Expr::Global(id) => self.called(id, &evaluated),
                    _ => self.term(head),
                }
            }
            Expr::Jump(label, arguments) => {
                for (position, argument) in arguments.iter_mut().enumerate() {
                    let evaluated = self.lazy(argument);
                    self.joins
                        .entry(label.index)
                        .and_modify(|always| always[position] &= evaluated);
                }
            }
            Expr::Values(components) => {
                components.iter_mut().for_each(|component| _ = self.lazy(component))
            }
            Expr::Primitive(primitive, operands) => {
                for (operand, kind) in operands.iter_mut().zip(primitive.signature().operands) {
                    match kind {
                        Operand::Lazy => _ = self.lazy(operand),
                        _ => self.term(operand),
                    }
                }
            }
            _ => expr.for_each_child_mut(|child| self.term(child)),
        }
    }

    /// Notes which arguments a use of `id` has evaluated. Of those it lacks, nothing is known.
    fn called(&mut self, id: DefinitionId, evaluated: &[bool]) {
        for (position, always) in self.parameters[id.index()].iter_mut().enumerate() {
            if *always && evaluated.get(position) != Some(&true) {
                *always = false;
                self.weakened.push(id);
            }
        }
    }

    /// Visits a term in a lazy position, and returns whether it will be evaluated.
    fn lazy(&mut self, expr: &mut Expr) -> bool {
        let is_value = match (&*expr, global_call(expr)) {
            (&Expr::Var(var), _) => return self.evaluated.of(var),
            (Expr::Literal(_) | Expr::Lambda(_), _) => true,
            (_, Some((id, arguments))) => {
                arguments.len()
                    < self.program[id].arity() + usize::from(self.program[id].shape().is_some())
            }
            _ => false,
        };
        if is_value {
            self.leaf(expr);
            return true;
        }
        let mut plan = Plan::default();
        let early = if is_new_cache(expr) {
            Early::Always
        } else if self.is_cheap(expr, &mut plan) && plan.is_worthwhile() {
            self.note_records(expr);
            let ready = plan.ready.iter().map(|&var| (Primitive::Ready, var));
            let small = plan.small.iter().map(|&var| (Primitive::IntegerSmall, var));
            if plan.is_unconditional() {
                Early::Always
            } else {
                Early::If(ready.chain(small).collect())
            }
        } else if self.is_field(expr) {
            Early::Field
        } else {
            self.compute_arguments(expr);
            self.term(expr);
            return false;
        };
        let always = matches!(early, Early::Always);
        if self.rewriting {
            let var = self.supply.fresh(Name::NONE);
            self.early.push((var, std::mem::replace(expr, Expr::Var(var)), early));
        }
        always
    }

    /// Takes `let !m = n + 1` out of the suspension `let !m = n + 1 in f m`. What is left is a plain
    /// call, which needs no code of its own.
    fn compute_arguments(&mut self, expr: &mut Expr) {
        let (mut rest, mut steps, mut plan) = (&*expr, 0, Plan::default());
        while let Expr::Case(case) = rest
            && let (Some(binder), [], Some(body)) =
                (case.binder, &case.alternatives[..], &case.default)
        {
            if !self.is_cheap(&case.scrutinee, &mut plan) || !plan.is_unconditional() {
                return;
            }
            *self.evaluated.at(binder) = true;
            (rest, steps) = (body, steps + 1);
        }
        if !self.rewriting
            || plan.operations > 2
            || !global_call(rest).is_some_and(|(_, arguments)| {
                !arguments.is_empty() && arguments.iter().all(Expr::is_atom)
            })
        {
            return;
        }
        for _ in 0..steps {
            if let Expr::Case(case) = take(expr) {
                let Case { scrutinee, binder, default, .. } = *case;
                self.early.extend(binder.map(|binder| (binder, scrutinee, Early::Always)));
                *expr = default.unwrap_or_default();
            }
        }
    }

    /// Whether `expr` is a few short operations that cannot fail, once the tests of `plan` hold.
    fn is_cheap(&mut self, expr: &Expr, plan: &mut Plan) -> bool {
        match expr {
            Expr::Literal(_) => true,
            &Expr::Global(id) => self.program[id].shape().is_some_and(|shape| shape.fields == 0),
            &Expr::Var(var) => self.evaluated.of(var) || require(&mut plan.ready, var),
            Expr::Primitive(primitive, operands) => {
                let is_short = primitive.signature().effect == Effect::Cheap;
                plan.operations += if is_short { 1 } else { LONG_OPERATION };
                plan.operations <= MAX_OPERATIONS
                    && effects::cannot_fail(*primitive, operands)
                    && operands.iter().all(|operand| self.is_cheap(operand, plan))
                    && (!effects::grows_with_operands(*primitive, operands)
                        || operands.iter().all(|operand| plan.bound_size(operand)))
            }
            Expr::Apply(..) => global_call(expr).is_some_and(|(id, fields)| {
                plan.operations += 1;
                self.program[id].shape().is_some_and(|shape| shape.fields as usize == fields.len())
                    && fields.iter().all(|field| match *field {
                        Expr::Global(id) => self.program[id].shape().is_some(),
                        _ => field.is_atom(),
                    })
            }),
            Expr::Case(case) => {
                plan.operations += case.alternatives.len().saturating_sub(1) as u32;
                if let Some(binder) = case.binder {
                    *self.evaluated.at(binder) = true;
                    let source = match case.scrutinee {
                        Expr::Var(var) => Source::Variable(var),
                        Expr::Primitive(..) => Source::Operation,
                        _ => Source::Choice,
                    };
                    plan.bound.push((binder, source));
                }
                let binds = |alternative: &Alternative| !alternative.fields.is_empty();
                let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
                plan.operations <= MAX_OPERATIONS
                    && !case.alternatives.iter().any(binds)
                    && self.is_cheap(&case.scrutinee, plan)
                    && bodies.chain(&case.default).all(|body| self.is_cheap(body, plan))
            }
            _ => false,
        }
    }

    /// Notes what the records that a cheap term builds are given.
    fn note_records(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Apply(..) => self.leaf(expr),
            _ => expr.for_each_child_mut(|child| self.note_records(child)),
        }
    }

    fn is_field(&self, expr: &Expr) -> bool {
        let Expr::Case(case) = expr else { return false };
        match (&case.scrutinee, &case.alternatives[..]) {
            (
                &Expr::Var(record),
                [Alternative { pattern: Pattern::Selector(id), fields, body: Expr::Var(field) }],
            ) => {
                self.evaluated.of(record)
                    && fields.contains(field)
                    && self.program[*id].shape().is_some_and(|shape| shape.alternatives == 1)
            }
            _ => false,
        }
    }

    /// `let var = value in body`, without the suspension.
    fn compute(&mut self, var: Var, value: Expr, early: Early, body: Expr) -> Expr {
        match (early, value) {
            (Early::Field, Expr::Case(mut case)) => {
                let field = take(&mut case.alternatives[0].body);
                case.alternatives[0].body = Expr::let_in(var, field, body);
                Expr::Case(case)
            }
            (Early::If(tests), value) => {
                let (label, slow, result) = (
                    self.supply.fresh(Name::NONE),
                    self.supply.fresh(Name::NONE),
                    self.supply.fresh(Name::NONE),
                );
                let fast = Expr::strict(
                    Some(result),
                    refresh(&value, &mut self.supply),
                    Expr::Jump(label, vec![Expr::Var(result)]),
                );
                let choice = tests.into_iter().rfold(fast, |fast, (test, tested)| {
                    Expr::if_then_else(
                        Expr::Primitive(test, vec![Expr::Var(tested)]),
                        fast,
                        Expr::Jump(slow, Vec::new()),
                    )
                });
                let suspend = Join {
                    label: slow,
                    parameters: Vec::new(),
                    body: Expr::Jump(label, vec![value]),
                };
                let choice = Expr::Join(vec![suspend], Box::new(choice));
                Expr::Join(
                    vec![Join { label, parameters: vec![Parameter::lazy(var)], body }],
                    Box::new(choice),
                )
            }
            (_, value) => Expr::strict(Some(var), value, body),
        }
    }
}
