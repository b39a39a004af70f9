//! Runs a short call on literals at compile time, so that `10 ^ 9 + 7` is a literal too.

use sapl_ir::{DefinitionId, Expr, Join, Literal, Pattern, Program};

use super::fold::fold;
use crate::terms::VarMap;

/// A call that takes more steps than this is left to run time.
const MAX_STEPS: u32 = 400;

/// The literal or the constructor without fields that `id arguments` comes to, if it soon does.
pub fn evaluate(program: &Program, id: DefinitionId, arguments: &[Expr]) -> Option<Expr> {
    let closed = |argument: &Expr| match *argument {
        Expr::Global(id) => program[id].shape().is_some() || program[id].arity() > 0,
        Expr::Literal(ref literal) => !matches!(literal, Literal::Text(_)),
        _ => false,
    };
    if !arguments.iter().all(closed)
        || !arguments.iter().any(|argument| matches!(argument, Expr::Literal(_)))
    {
        return None;
    }
    Evaluator { program, steps: MAX_STEPS }.call(id, arguments.iter().cloned().map(Some).collect())
}

struct Evaluator<'a> {
    program: &'a Program,
    steps: u32,
}

/// A variable has no value if computing it failed, which matters only once it is needed.
#[derive(Default)]
struct Frame<'a> {
    values: VarMap<Option<Expr>>,
    joins: Vec<&'a Join>,
}

impl<'a> Evaluator<'a> {
    fn call(&mut self, id: DefinitionId, arguments: Vec<Option<Expr>>) -> Option<Expr> {
        let function = self.program[id]
            .function()
            .filter(|function| function.parameters.len() == arguments.len())?;
        // The body of a function that is being simplified is only a placeholder.
        (function.body != Expr::default()).then_some(())?;
        let mut frame = Frame::default();
        Self::pass(&function.parameters, arguments, &mut frame)?;
        self.value(&function.body, &mut frame)
    }

    fn pass(
        parameters: &[sapl_ir::Parameter],
        arguments: Vec<Option<Expr>>,
        frame: &mut Frame,
    ) -> Option<()> {
        for (parameter, argument) in parameters.iter().zip(arguments) {
            (argument.is_some() || !parameter.strict).then_some(())?;
            *frame.values.at(parameter.var) = argument;
        }
        Some(())
    }

    fn lazily(&mut self, arguments: &'a [Expr], frame: &mut Frame<'a>) -> Vec<Option<Expr>> {
        arguments.iter().map(|argument| self.value(argument, frame)).collect()
    }

    fn value(&mut self, expr: &'a Expr, frame: &mut Frame<'a>) -> Option<Expr> {
        self.steps = self.steps.checked_sub(u32::from(!expr.is_atom()))?;
        match expr {
            Expr::Literal(_) => Some(expr.clone()),
            Expr::Global(id) => (self.program[*id].shape().is_some()
                || self.program[*id].arity() > 0)
                .then(|| expr.clone()),
            Expr::Var(var) => frame.values.get(*var)?.clone(),
            Expr::Apply(head, arguments) => {
                let Expr::Global(id) = self.value(head, frame)? else { return None };
                let arguments = self.lazily(arguments, frame);
                self.call(id, arguments)
            }
            Expr::Primitive(primitive, operands) => {
                let operands: Vec<Expr> =
                    self.lazily(operands, frame).into_iter().collect::<Option<_>>()?;
                fold(*primitive, &operands, |_| None).filter(Expr::is_atom)
            }
            Expr::Let(var, value, body) => {
                *frame.values.at(*var) = self.value(value, frame);
                self.value(body, frame)
            }
            Expr::Case(case) => {
                let value = self.value(&case.scrutinee, frame)?;
                let mut chosen = case.default.as_ref();
                for alternative in &case.alternatives {
                    let matches = match (&alternative.pattern, &value) {
                        (Pattern::Literal(pattern), Expr::Literal(literal)) => {
                            pattern.as_int()? == literal.as_int()?
                        }
                        (Pattern::Selector(pattern), Expr::Global(id))
                            if self.program[*id].arity() == 0 =>
                        {
                            self.program[*pattern].shape() == self.program[*id].shape()
                        }
                        _ => return None,
                    };
                    if matches {
                        chosen = Some(&alternative.body);
                    }
                }
                case.binder
                    .iter()
                    .for_each(|&binder| *frame.values.at(binder) = Some(value.clone()));
                self.value(chosen?, frame)
            }
            Expr::Join(joins, body) => {
                frame.joins.extend(joins);
                self.value(body, frame)
            }
            Expr::Jump(label, arguments) => {
                let join = *frame.joins.iter().rfind(|join| join.label == *label)?;
                let arguments = self.lazily(arguments, frame);
                Self::pass(&join.parameters, arguments, frame)?;
                self.value(&join.body, frame)
            }
            _ => None,
        }
    }
}
