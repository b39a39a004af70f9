//! Lambda lifting (Johnsson, 1985): every local function becomes a top-level one that takes its
//! free variables first. So does every suspension that is not a plain call.
//!
//! ```text
//! scale k xs = map (\x -> k * x) xs      scale k xs = map (scale_1 k) xs
//!                                        scale_1 k x = k * x
//! ```

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, DefinitionId, Expr, Name, Operand, Parameter, Primitive, Program, Var};

use crate::outline::{Outliner, invent};
use crate::terms::{Supply, absorb_lambdas, close, free_variables, spine, vars};

/// What to lift.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifting {
    /// Only the functions that a `let` names.
    Named,
    /// Everything but nested calls, which stay graphs as in the SAPL paper.
    Graphs,
    /// Everything: a suspension is one saturated call on atoms.
    Flat,
}

pub fn lift(program: &mut Program, owners: &[DefinitionId], lifting: Lifting) {
    for &id in owners {
        program[id].function_mut().map(absorb_lambdas);
    }
    let mut primitives = FxHashMap::default();
    Outliner::bodies(program, owners, |outliner, body| {
        let lifted = FxHashMap::default();
        Lifter { outliner, lifting, lifted, primitives: &mut primitives }.evaluated(body);
    });
}

struct Lifter<'a, 'p> {
    outliner: &'a mut Outliner<'p>,
    lifting: Lifting,
    /// Each local function that has been lifted, with the variables that it now takes first.
    lifted: FxHashMap<u32, (DefinitionId, Vec<Var>)>,
    /// The function that stands for each primitive in a graph.
    primitives: &'a mut FxHashMap<Primitive, DefinitionId>,
}

impl Lifter<'_, '_> {
    fn evaluated(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(var) => {
                if let Some((id, free)) = self.lifted.get(&var.index) {
                    *expr = Expr::Global(*id).apply(vars(free));
                }
            }
            Expr::Apply(head, arguments) => match take(&mut **head) {
                Expr::Lambda(lambda)
                    if lambda.inline && lambda.parameters.len() <= arguments.len() =>
                {
                    let body = lambda.body.apply(arguments.split_off(lambda.parameters.len()));
                    let bindings = lambda.parameters.into_iter().zip(take(arguments));
                    *expr =
                        bindings.rfold(body, |body, (var, value)| Expr::let_in(var, value, body));
                    self.evaluated(expr);
                }
                mut head => {
                    self.evaluated(&mut head);
                    arguments.iter_mut().for_each(|argument| self.suspended(argument, Name::NONE));
                    *expr = head.apply(take(arguments));
                }
            },
            Expr::Primitive(primitive, operands) => {
                for (operand, kind) in operands.iter_mut().zip(primitive.signature().operands) {
                    match kind {
                        Operand::Lazy => self.suspended(operand, Name::NONE),
                        _ => self.evaluated(operand),
                    }
                }
            }
            Expr::Jump(_, arguments) | Expr::Values(arguments) => {
                arguments.iter_mut().for_each(|argument| self.suspended(argument, Name::NONE));
            }
            Expr::Lambda(_) if self.lifting != Lifting::Named => {
                let (parameters, mut body) = parameters_and_body(take(expr));
                self.evaluated(&mut body);
                *expr = self.outliner.outline(Name::NONE, parameters, body);
            }
            Expr::Let(var, value, body) if matches!(**value, Expr::Lambda(_)) => {
                self.functions(vec![(*var, take(value))]);
                *expr = take(body);
                self.evaluated(expr);
            }
            Expr::Let(var, value, body) => {
                self.suspended(value, var.name);
                self.evaluated(body);
            }
            Expr::LetRec(bindings, body) => {
                let functions =
                    bindings.extract_if(.., |(_, value)| matches!(value, Expr::Lambda(_)));
                self.functions(functions.collect());
                bindings.iter_mut().for_each(|(var, value)| self.suspended(value, var.name));
                self.evaluated(body);
                if bindings.is_empty() {
                    *expr = take(body);
                }
            }
            _ => expr.for_each_child_mut(|child| self.evaluated(child)),
        }
    }

    /// Lifts a group of local functions that may call one another.
    fn functions(&mut self, group: Vec<(Var, Expr)>) {
        let used =
            free_variables(group.iter().map(|(var, _)| *var), group.iter().map(|(_, value)| value));
        let mut free = Vec::new();
        for var in used {
            match self.lifted.get(&var.index) {
                Some((_, inherited)) => free.extend(inherited),
                None => free.push(var),
            }
        }
        free.sort_unstable();
        free.dedup();
        let mut pending = Vec::new();
        for (var, value) in group {
            let (own, body) = parameters_and_body(value);
            let parameters: Vec<_> = free.iter().copied().chain(own).map(Parameter::lazy).collect();
            let id = self.outliner.define(var.name, close(parameters.clone(), Expr::default()));
            self.lifted.insert(var.index, (id, free.clone()));
            pending.push((id, parameters, body));
        }
        for (id, parameters, mut body) in pending {
            self.evaluated(&mut body);
            self.outliner.program[id].body = Body::Function(close(parameters, body));
        }
    }

    fn suspended(&mut self, expr: &mut Expr, name: Name) {
        match self.lifting {
            Lifting::Named => return self.evaluated(expr),
            Lifting::Graphs => {
                if let Expr::Primitive(primitive, operands) = expr {
                    *expr = Expr::Global(self.function_for(*primitive)).apply(take(operands));
                }
            }
            Lifting::Flat => {}
        }
        self.evaluated(expr);
        if !self.needs_no_code(expr) {
            *expr = self.outliner.outline(name, Vec::new(), take(expr));
        }
    }

    /// Whether an engine can build `expr`, whose arguments are lifted already, as it stands.
    fn needs_no_code(&self, expr: &Expr) -> bool {
        let (head, arguments) = spine(expr);
        match head {
            _ if arguments.is_empty() => head.is_atom(),
            Expr::Var(_) | Expr::Global(_) if self.lifting == Lifting::Graphs => true,
            &Expr::Global(id) => {
                let callee = &self.outliner.program[id];
                match arguments.len().cmp(&callee.arity()) {
                    std::cmp::Ordering::Less => true,
                    std::cmp::Ordering::Equal => {
                        callee.shape().is_some() || arguments.iter().all(Expr::is_atom)
                    }
                    std::cmp::Ordering::Greater => false,
                }
            }
            _ => false,
        }
    }

    fn function_for(&mut self, primitive: Primitive) -> DefinitionId {
        *self.primitives.entry(primitive).or_insert_with(|| {
            let operands = Supply(0).anonymous(primitive.arity());
            let body = Expr::Primitive(primitive, vars(&operands));
            let body =
                Body::Function(close(operands.into_iter().map(Parameter::lazy).collect(), body));
            invent(self.outliner.program, primitive.signature().name, body)
        })
    }
}

/// Takes `\x -> \y -> e` apart as `[x, y]` and `e`.
fn parameters_and_body(mut expr: Expr) -> (Vec<Var>, Expr) {
    let mut parameters = Vec::new();
    while let Expr::Lambda(lambda) = expr {
        parameters.extend(lambda.parameters);
        expr = lambda.body;
    }
    (parameters, expr)
}
