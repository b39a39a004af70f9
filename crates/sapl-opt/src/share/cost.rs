//! What is worth sharing, and what may be shared.

use rustc_hash::FxHashSet;
use sapl_ir::{DefinitionId, Expr, Hint, Mark, Operand, Primitive, Program, Var};

use super::{Caches, Stage};
use crate::calls::CallGraph;
use crate::simplify::Summaries;
use crate::terms::{VarMap, contains, for_each_tail, global_call, spine};

/// The work, in simple operations, from which a term is shared. Any loop counts as this much.
pub const SLOW: u32 = 48;
/// A division by a variable, or a product of two `Integer`s.
const LONG_OPERATION: u32 = 16;

/// What a term is seen to evaluate to.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    #[default]
    Unknown,
    Data,
    /// A number or a truth value, which holds no more than was needed to compute it.
    Flat,
}

#[derive(Clone, Copy, Default)]
struct Cost {
    /// Of a call, with whatever its result goes on to do. At most [`SLOW`].
    work: u32,
    /// It reaches `#perform`.
    performs: bool,
    returns_function: bool,
    result: Outcome,
    /// Which group of functions that call one another it is in.
    group: usize,
}

pub struct Costs<'a> {
    pub summaries: &'a Summaries,
    pub caches: Caches,
    pub stage: Stage,
    pub graph: CallGraph,
    costs: Vec<Cost>,
    streams: FxHashSet<DefinitionId>,
    pub text: Option<DefinitionId>,
    build: Option<DefinitionId>,
    fold: Option<DefinitionId>,
}

/// What calling each local function costs, as far as a walk over its owner has come.
#[derive(Default)]
pub struct Locals {
    work: VarMap<Option<u32>>,
    /// The variables that stand for the constructor in a `build`.
    conses: FxHashSet<Var>,
}

impl Locals {
    pub fn define(&mut self, function: Var, work: u32) {
        *self.work.at(function) = Some(work);
    }
}

impl<'a> Costs<'a> {
    /// Before fusion a stream is free, since a cache would keep it from fusing. Afterwards it is
    /// certain to be built, and one that is made from another is worth keeping.
    pub fn of(
        program: &Program,
        live: &[DefinitionId],
        summaries: &'a Summaries,
        caches: Caches,
        stage: Stage,
    ) -> Costs<'a> {
        let marked = |wanted| {
            program.marks.iter().filter(move |(_, mark)| *mark == wanted).map(|&(id, _)| id)
        };
        let graph = CallGraph::of(program, live);
        let mut this = Costs {
            summaries,
            caches,
            stage,
            graph: CallGraph::default(),
            costs: vec![Cost::default(); program.definitions.len()],
            streams: marked(Mark::Stream).collect(),
            text: marked(Mark::Text).next(),
            build: marked(Mark::Build).next(),
            fold: marked(Mark::Fold).next(),
        };
        for (number, (group, recursive)) in graph.groups().enumerate() {
            for &id in group {
                this.costs[id.index()] = Cost { work: SLOW, group: number + 1, ..Cost::default() };
            }
            let performs = group
                .iter()
                .filter_map(|&id| program[id].function())
                .any(|function| contains(&function.body, &|part| this.performs(program, part)));
            for &id in group {
                let Some(function) = program[id].function() else { continue };
                let is_free = this.streams.contains(&id)
                    || this.build == Some(id)
                    || id == caches.through
                    || id == caches.new;
                let work = match recursive {
                    _ if this.is_cached_already(program, id) => 1,
                    _ if stage >= Stage::Fused && this.streams.contains(&id) => SLOW / 2,
                    _ if is_free => 1,
                    true => SLOW,
                    false => this.work(program, &function.body, &mut Locals::default()),
                };
                this.costs[id.index()] = Cost {
                    work,
                    performs,
                    returns_function: this.is_function(program, &function.body),
                    result: this.result(program, &function.body),
                    group: number + 1,
                };
            }
        }
        Costs { graph, ..this }
    }

    /// A definition that is newer than the analysis is a constant.
    fn cost(&self, id: DefinitionId) -> Cost {
        self.costs.get(id.index()).copied().unwrap_or_default()
    }

    pub fn is_stream(&self, id: DefinitionId) -> bool {
        self.streams.contains(&id)
    }

    pub fn call_each_other(&self, one: DefinitionId, other: DefinitionId) -> bool {
        self.cost(one).group == self.cost(other).group
    }

    /// Whether this node, apart from its children, leads to `#perform`. A constant is evaluated only
    /// once, so it does not unless it is a function.
    pub fn performs(&self, program: &Program, node: &Expr) -> bool {
        match *node {
            Expr::Primitive(primitive, _) => primitive == Primitive::Perform,
            Expr::Global(id) => {
                let cost = self.cost(id);
                cost.performs && (program[id].arity() > 0 || cost.returns_function)
            }
            _ => false,
        }
    }

    fn work(&self, program: &Program, expr: &Expr, locals: &mut Locals) -> u32 {
        if self.summaries.fails(program, expr) {
            return 0;
        }
        let mut total = self.own_work(program, expr, locals);
        match expr {
            Expr::Let(var, value, body) if matches!(**value, Expr::Lambda(_)) => {
                let work = self.work(program, value, locals);
                locals.define(*var, work);
                total += self.work(program, body, locals);
            }
            _ if self.is_stream_fold(expr, locals) => spine(expr)
                .1
                .iter()
                .for_each(|argument| total += self.work(program, argument, locals)),
            _ => expr.for_each_child(|child| {
                if total < SLOW {
                    total += self.work(program, child, locals);
                }
            }),
        }
        total.min(SLOW)
    }

    /// The work of a node apart from its children. A function counts where it is mentioned.
    pub fn own_work(&self, program: &Program, node: &Expr, locals: &mut Locals) -> u32 {
        match node {
            &Expr::Var(var) => locals.work.of(var).unwrap_or(0),
            &Expr::Global(id) if program[id].arity() > 0 => self.cost(id).work,
            Expr::LetRec(..) => SLOW,
            Expr::Primitive(primitive, operands) => primitive_work(*primitive, operands),
            Expr::Apply(head, arguments) => {
                if let (&Expr::Global(id), [Expr::Lambda(producer)]) = (&**head, &arguments[..])
                    && self.build == Some(id)
                {
                    locals.conses.insert(producer.parameters[0]);
                    locals.define(producer.parameters[0], 1);
                }
                let interests = match **head {
                    Expr::Global(id) => &self.summaries[id].parameters[..],
                    _ => &[],
                };
                let passed =
                    arguments.iter().zip(interests).filter(|(_, interest)| interest.called);
                let mut called = passed.map(|(argument, _)| argument).chain([&**head]);
                let is_unknown = |function: &Expr| match *spine(function).0 {
                    Expr::Var(var) => locals.work.of(var).is_none(),
                    Expr::Global(id) => {
                        program[id].function().is_some_and(|it| it.parameters.is_empty())
                    }
                    _ => false,
                };
                if called.any(is_unknown) { SLOW } else { 1 }
            }
            Expr::Case(case) => u32::from(!case.alternatives.is_empty()),
            _ => 0,
        }
    }

    /// Whether `expr` is a generator of a comprehension that yields at every turn, so that its loop
    /// costs no more than reading its result.
    pub fn is_stream_fold(&self, expr: &Expr, locals: &Locals) -> bool {
        let Some((id, [step, _, _])) = global_call(expr) else { return false };
        let yields = |tail: &Expr| match *spine(tail).0 {
            Expr::Var(var) => locals.conses.contains(&var),
            _ => self.is_stream_fold(tail, locals),
        };
        let body = if let Expr::Lambda(step) = step { &step.body } else { step };
        let mut always = self.fold == Some(id);
        if always {
            for_each_tail(body, &mut |tail| always = always && yields(tail));
        }
        always
    }

    /// Whether `expr` is seen to evaluate to a function.
    pub fn is_function(&self, program: &Program, expr: &Expr) -> bool {
        let mut found = false;
        for_each_tail(expr, &mut |tail| found = found || self.is_function_leaf(program, tail));
        found
    }

    /// As [`Self::is_function`], for a term without branches.
    pub fn is_function_leaf(&self, program: &Program, leaf: &Expr) -> bool {
        match global_call(leaf) {
            Some((id, [step, end, _])) if self.fold == Some(id) => {
                matches!(step, Expr::Lambda(step) if step.parameters.len() > 2)
                    || self.is_function(program, end)
            }
            Some((id, arguments)) => match arguments.len().cmp(&program[id].arity()) {
                std::cmp::Ordering::Less => true,
                std::cmp::Ordering::Equal => self.cost(id).returns_function,
                std::cmp::Ordering::Greater => false,
            },
            None => matches!(leaf, Expr::Lambda(_)),
        }
    }

    pub fn result(&self, program: &Program, expr: &Expr) -> Outcome {
        let mut best = Outcome::Unknown;
        for_each_tail(expr, &mut |tail| {
            best = best.max(match (tail, global_call(tail)) {
                (Expr::Literal(_), _)
                | (_, Some((DefinitionId::TRUE | DefinitionId::FALSE, []))) => Outcome::Flat,
                (Expr::Primitive(primitive, _), _)
                    if !primitive.is_action() && is_flat_kind(primitive.signature().result) =>
                {
                    Outcome::Flat
                }
                (_, Some((id, arguments))) if arguments.len() == program[id].arity() => {
                    program[id].shape().map_or(self.cost(id).result, |_| Outcome::Data)
                }
                _ => Outcome::Unknown,
            });
        });
        best
    }

    /// Whether `id` may be a term that [`expand`](super::expand) has moved out of line.
    pub fn is_cached_already(&self, program: &Program, id: DefinitionId) -> bool {
        self.stage == Stage::Strict
            && program[id].function().is_some_and(|it| it.hint == Hint::NoInline)
    }
}

pub fn is_flat_kind(kind: Operand) -> bool {
    matches!(kind, Operand::Int | Operand::Double | Operand::Integer | Operand::Bool)
}

fn primitive_work(primitive: Primitive, operands: &[Expr]) -> u32 {
    use Primitive as P;
    let has_literal = operands.iter().any(|operand| matches!(operand, Expr::Literal(_)));
    match primitive {
        P::DoubleMath | P::FloatMath | P::DoublePower | P::FloatPower => SLOW,
        P::Div | P::Mod | P::Quot | P::Rem if !has_literal => LONG_OPERATION,
        P::IntegerGcd | P::IntegerShow | P::IntegerRead | P::DoubleShortest => SLOW,
        P::ArrayNew | P::BytesNew | P::ArrayCopy | P::BytesCopy => SLOW,
        P::IntegerAdd | P::IntegerSub => 2,
        _ if !has_literal
            && crate::effects::grows_with_operands(primitive, operands)
            && primitive.signature().result != Operand::Bool =>
        {
            LONG_OPERATION
        }
        _ => 1,
    }
}
