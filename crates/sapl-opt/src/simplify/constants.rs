//! Top-level constants: seeing through the ones that are atoms, constructors or functions.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Expr, Function, Hint, Literal, Name, Var};

use super::{Phase, Simplifier};
use crate::outline::derive;
use crate::terms::{close, global_call};

impl Simplifier<'_> {
    /// The body of a finished constant that may be looked into.
    fn constant(&mut self, id: DefinitionId) -> Option<&Expr> {
        let function = self.program[id].function()?;
        let visible = function.parameters.is_empty() && function.hint != Hint::NoInline;
        (visible && self.demand(id)).then_some(&self.program[id].function()?.body)
    }

    /// The atom that a constant stands for.
    pub(super) fn alias(&mut self, id: DefinitionId) -> Option<Expr> {
        let body = match self.constant(id)? {
            Expr::Literal(Literal::Text(_)) => return None,
            body @ (Expr::Global(_) | Expr::Literal(_)) => body.clone(),
            _ => return None,
        };
        (!self.state(id).breaks_cycle).then_some(body)
    }

    /// The constructor and fields of a global. Fields that are not atoms become constants too.
    pub(super) fn constant_constructor(
        &mut self,
        id: DefinitionId,
    ) -> Option<(DefinitionId, Vec<Expr>)> {
        if let Some(shape) = self.program[id].shape() {
            return (shape.fields == 0).then_some((id, Vec::new()));
        }
        let (constructor, count) =
            global_call(self.constant(id)?).map(|(head, fields)| (head, fields.len()))?;
        (self.program[constructor].shape()?.fields as usize == count).then_some(())?;
        let Expr::Apply(_, fields) = &mut self.program[id].function_mut()?.body else {
            return None;
        };
        let mut fields = take(fields);
        for field in fields.iter_mut().filter(|field| !field.is_atom()) {
            *field = Expr::Global(self.new_constant(id, Name::NONE, take(field)));
        }
        self.program[id].function_mut()?.body = Expr::Global(constructor).apply(fields.clone());
        Some((constructor, fields))
    }

    fn new_constant(&mut self, owner: DefinitionId, local: Name, value: Expr) -> DefinitionId {
        let local = if local == Name::NONE { "part" } else { &self.program.names[local] };
        let name = format!("{}_{local}", self.program.name(owner));
        derive(self.program, owner, &name, close(Vec::new(), value))
    }

    /// Turns the constant `c = let x = e in \y -> ..` into a constant `x` and a function `c`, and
    /// likewise if it is a constructor. Returns whether it did.
    pub(super) fn lift_constants(&mut self, id: DefinitionId, function: &mut Function) -> bool {
        if !function.parameters.is_empty() {
            return false;
        }
        let mut result = &function.body;
        while let Expr::Let(_, _, body) | Expr::LetRec(_, body) = result {
            result = body;
        }
        let missing = global_call(result).map_or(0, |(head, arguments)| match arguments {
            [] => 0,
            _ => self.program[head].arity().saturating_sub(arguments.len()),
        });
        let is_function = missing > 0 || matches!(result, Expr::Lambda(_));
        let is_constructor = global_call(result).is_some_and(|(head, fields)| {
            self.program[head].shape().is_some_and(|shape| shape.fields as usize == fields.len())
        });
        // An action that runs once is better off as a function that shares nothing.
        let may_run_once =
            self.phase < Phase::Specialise && self.reach.mentions.get(id.index()) == Some(&1);
        if !(is_constructor || is_function && !may_run_once) {
            return false;
        }
        let mut bindings: Vec<(Var, Expr)> = Vec::new();
        let mut body = take(&mut function.body);
        loop {
            body = match body {
                Expr::Let(var, value, body) => {
                    bindings.push((var, *value));
                    *body
                }
                Expr::LetRec(group, body) => {
                    bindings.extend(group);
                    *body
                }
                _ => break,
            };
        }
        if let Expr::Apply(_, arguments) = &mut body
            && missing > 0
        {
            for argument in arguments.iter_mut().filter(|argument| !argument.is_atom()) {
                let var = function.fresh(Name::NONE);
                bindings.push((var, std::mem::replace(argument, Expr::Var(var))));
            }
        }
        let constants: FxHashMap<u32, DefinitionId> = bindings
            .iter()
            .map(|(var, _)| (var.index, self.new_constant(id, var.name, Expr::default())))
            .collect();
        for (var, mut value) in bindings {
            replace(&mut value, &constants);
            let mut constant = close(Vec::new(), value);
            crate::terms::absorb_lambdas(&mut constant);
            self.program[constants[&var.index]].body = sapl_ir::Body::Function(constant);
        }
        replace(&mut body, &constants);
        function.body = body;
        crate::terms::eta_expand(function, missing);
        !constants.is_empty() || missing > 0
    }
}

fn replace(expr: &mut Expr, constants: &FxHashMap<u32, DefinitionId>) {
    match expr {
        Expr::Var(var) => {
            if let Some(&id) = constants.get(&var.index) {
                *expr = Expr::Global(id);
            }
        }
        _ => expr.for_each_child_mut(|child| replace(child, constants)),
    }
}
