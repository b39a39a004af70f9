//! From the parts of a body that are evaluated to blocks of steps.

use rustc_hash::FxHashMap;
use sapl_ir::{
    Case, DefinitionId, Expr, Function, Join, Operand, Parameter, Pattern, Primitive, Program, Var,
};

use super::code::{Code, Source};
use super::flow::{Action, Arm, Atom, Callee, Flow, Label, Local};
use crate::{Fault, Header, Runtime, Value, kind};

pub fn function<'a>(
    code: &'a mut Code,
    runtime: &'a mut Runtime,
    program: &'a Program,
    function: &'a Function,
) -> Result<Flow, Fault> {
    let (flow, locals) = Flow::new(function.parameters.len());
    let mut translator = Translator {
        code,
        runtime,
        program,
        flow,
        variables: vec![None; function.variables as usize],
        joins: FxHashMap::default(),
        evaluated: Vec::new(),
        trail: Vec::new(),
        group: None,
    };
    translator.bind(function.parameters.iter().map(|parameter| parameter.var), &locals);
    let strict = function.parameters.iter().zip(locals).filter(|(parameter, _)| parameter.strict);
    let strict: Vec<_> = strict.map(|(_, local)| Atom::Local(local)).collect();
    translator.flow.has_prologue = !strict.is_empty();
    translator.force(&strict);
    translator.finish(&function.body, Target::Caller)?;
    Ok(translator.flow)
}

/// Where the result of an expression goes.
#[derive(Clone, Copy)]
enum Target {
    Caller,
    /// To a block that takes it evaluated.
    Value(Label),
    /// To a block that takes its components.
    Components(Label),
}

pub struct Translator<'a> {
    pub code: &'a mut Code,
    pub runtime: &'a mut Runtime,
    pub program: &'a Program,
    pub flow: Flow,
    pub variables: Vec<Option<Atom>>,
    joins: FxHashMap<u32, (Label, &'a [Parameter])>,
    /// Which locals are known to be evaluated here, and the order in which that was learnt.
    evaluated: Vec<bool>,
    trail: Vec<Local>,
    pub group: Option<super::instantiate::Group>,
}

impl<'a> Translator<'a> {
    fn bind(&mut self, vars: impl IntoIterator<Item = Var>, locals: &[Local]) {
        for (var, &local) in vars.into_iter().zip(locals) {
            self.variables[var.index as usize] = Some(Atom::Local(local));
        }
    }

    fn is_evaluated(&self, atom: Atom) -> bool {
        match atom {
            Atom::Local(local) => self.evaluated.get(local.0 as usize) == Some(&true),
            Atom::Constant(value) => value.is_evaluated(),
        }
    }

    pub fn note_evaluated(&mut self, atom: Atom) -> Atom {
        if let (Atom::Local(local), false) = (atom, self.is_evaluated(atom)) {
            self.evaluated.resize(self.flow.locals as usize, false);
            self.evaluated[local.0 as usize] = true;
            self.trail.push(local);
        }
        atom
    }

    /// Begins a block in which only the first `known` facts of the trail hold.
    fn begin(&mut self, label: Label, known: usize) {
        for local in self.trail.drain(known..) {
            self.evaluated[local.0 as usize] = false;
        }
        self.flow.begin(label);
    }

    fn force(&mut self, atoms: &[Atom]) {
        let pending: Vec<_> =
            atoms.iter().copied().filter(|&atom| !self.is_evaluated(atom)).collect();
        pending.iter().for_each(|&atom| _ = self.note_evaluated(atom));
        if !pending.is_empty() {
            self.flow.perform(Action::Evaluate, pending);
        }
    }

    fn compute_value(&mut self, action: Action, inputs: Vec<Atom>) -> Atom {
        let output = self.flow.compute(action, inputs);
        self.note_evaluated(Atom::Local(output))
    }

    /// Adds steps that end in passing the result of `expr` to the target.
    fn finish(&mut self, expr: &'a Expr, target: Target) -> Result<(), Fault> {
        match self.bindings(expr)? {
            Expr::Case(case) => self.case(case, target)?,
            Expr::Join(joins, body) => self.join(joins, body, target)?,
            Expr::Jump(label, arguments) => {
                let (label, parameters) = self.joins[&label.index];
                let (atoms, strict) = self.operands(arguments, |index| parameters[index].strict)?;
                self.force(&strict);
                self.flow.perform(Action::Jump(label), atoms);
            }
            expr => self.finish_simple(expr, target)?,
        }
        Ok(())
    }

    fn finish_simple(&mut self, expr: &'a Expr, target: Target) -> Result<(), Fault> {
        let (action, inputs) = match target {
            Target::Caller => self.tail(expr)?,
            Target::Value(label) => {
                let value = self.operand(expr)?;
                self.force(&[value]);
                (Action::Jump(label), vec![value])
            }
            Target::Components(label) => {
                (Action::Jump(label), self.components(expr, self.flow[label].parameters.len())?)
            }
        };
        self.flow.perform(action, inputs);
        Ok(())
    }

    /// The step that returns the result of an expression without branches.
    fn tail(&mut self, expr: &'a Expr) -> Result<(Action, Vec<Atom>), Fault> {
        if let Some((callee, inputs)) = self.call(expr)? {
            return Ok((Action::TailCall(callee), inputs));
        }
        Ok(match expr {
            Expr::Values(components) => (Action::ReturnValues, self.suspend_all(components)?),
            Expr::Primitive(primitive, _) if primitive.is_action() => {
                (Action::ReturnValues, self.components(expr, 1)?)
            }
            Expr::Apply(head, arguments) => {
                let (header, fields) = self.cell(head, arguments)?;
                match self.static_cell(header, &fields)? {
                    Some(constant) => (Action::Return, vec![constant]),
                    None => (Action::Build(header), fields),
                }
            }
            _ => (Action::Return, vec![self.operand(expr)?]),
        })
    }

    /// Translates the bindings and the cases without a choice that `expr` starts with, and returns
    /// the rest. This is a loop, since a long `do` block is such a chain.
    fn bindings(&mut self, mut expr: &'a Expr) -> Result<&'a Expr, Fault> {
        loop {
            expr = match expr {
                Expr::Let(var, value, body) => {
                    self.variables[var.index as usize] = Some(self.suspend(value)?);
                    body
                }
                Expr::LetRec(bindings, body) => {
                    self.suspend_group(bindings)?;
                    body
                }
                Expr::Case(case) => match (&case.alternatives[..], &case.default) {
                    ([], Some(body)) => {
                        let value = self.scrutinee(case)?;
                        self.force(&[value]);
                        body
                    }
                    ([only], _) if only.pattern == Pattern::Values => {
                        let components = self.components(&case.scrutinee, only.fields.len())?;
                        for (var, component) in only.fields.iter().zip(components) {
                            self.variables[var.index as usize] = Some(component);
                        }
                        &only.body
                    }
                    _ => return Ok(expr),
                },
                _ => return Ok(expr),
            }
        }
    }

    /// Runs an expression up to a result that is either evaluated or in a local, where the step
    /// that uses it can evaluate it.
    fn operand(&mut self, expr: &'a Expr) -> Result<Atom, Fault> {
        let expr = self.bindings(expr)?;
        if let Some((callee, inputs)) = self.call(expr)? {
            return Ok(self.compute_value(Action::Call(callee), inputs));
        }
        Ok(match expr {
            Expr::Case(_) | Expr::Join(..) | Expr::Jump(..) => {
                let merged = self.merge(expr, 1, Target::Value)?;
                self.note_evaluated(merged[0])
            }
            Expr::Values(components) => self.record(components.len(), expr)?,
            Expr::Primitive(primitive, _) if primitive.is_action() => self.record(1, expr)?,
            Expr::Primitive(Primitive::Cast, operands) => self.operand(&operands[0])?,
            &Expr::Primitive(primitive, ref operands) => self.primitive(primitive, operands)?,
            _ => match self.suspend(expr)? {
                Atom::Constant(thunk) if !thunk.is_evaluated() => {
                    Atom::Local(self.flow.compute(Action::Move, vec![Atom::Constant(thunk)]))
                }
                atom => atom,
            },
        })
    }

    /// The result of an action as a cell, for a place that does not take it apart.
    fn record(&mut self, count: usize, action: &'a Expr) -> Result<Atom, Fault> {
        let components = self.components(action, count)?;
        self.allocate(super::instantiate::header(kind::RECORD, count, 0)?, components)
    }

    /// Runs an action, and gives the components of its result.
    fn components(&mut self, expr: &'a Expr, count: usize) -> Result<Vec<Atom>, Fault> {
        let expr = self.bindings(expr)?;
        let (result, received) = match (self.call(expr)?, expr) {
            (Some((callee, inputs)), _) => (self.compute_value(Action::Call(callee), inputs), true),
            (_, Expr::Case(_) | Expr::Join(..) | Expr::Jump(..)) => {
                return self.merge(expr, count, Target::Components);
            }
            (_, Expr::Values(all)) if all.len() == count => return self.suspend_all(all),
            (_, &Expr::Primitive(primitive, ref operands))
                if primitive.is_action() && count == 1 =>
            {
                return Ok(vec![self.primitive(primitive, operands)?]);
            }
            _ => (self.operand(expr)?, false),
        };
        let outputs = self.flow.fresh(count);
        self.flow.push(Action::Unpack { received }, vec![result], outputs.clone());
        Ok(outputs.into_iter().map(Atom::Local).collect())
    }

    /// Translates an expression whose branches meet again.
    fn merge(
        &mut self,
        expr: &'a Expr,
        results: usize,
        target: fn(Label) -> Target,
    ) -> Result<Vec<Atom>, Fault> {
        let ((label, results), known) = (self.flow.block(results), self.trail.len());
        self.finish(expr, target(label))?;
        self.begin(label, known);
        Ok(results.into_iter().map(Atom::Local).collect())
    }

    /// All the operands, and those of them that are wanted evaluated and may not be yet.
    fn operands(
        &mut self,
        exprs: &'a [Expr],
        is_strict: impl Fn(usize) -> bool,
    ) -> Result<(Vec<Atom>, Vec<Atom>), Fault> {
        let (mut atoms, mut pending) = (Vec::new(), Vec::new());
        for (index, expr) in exprs.iter().enumerate() {
            if !is_strict(index) {
                atoms.push(self.suspend(expr)?);
                continue;
            }
            if !expr.is_atom() {
                self.force(&std::mem::take(&mut pending));
            }
            let atom = self.operand(expr)?;
            atoms.push(atom);
            pending.extend(Some(atom).filter(|&atom| !self.is_evaluated(atom)));
        }
        Ok((atoms, pending))
    }

    /// The inputs of a primitive's step, which evaluates those that need it.
    fn primitive_inputs(
        &mut self,
        primitive: Primitive,
        exprs: &'a [Expr],
    ) -> Result<Vec<Atom>, Fault> {
        let kinds = primitive.signature().operands;
        // The token is never looked at, but an expression in its place still runs.
        let is_strict = |index: usize| match kinds[index] {
            Operand::Lazy => false,
            Operand::Token => !exprs[index].is_atom(),
            _ => true,
        };
        let (mut atoms, pending) = self.operands(exprs, is_strict)?;
        if primitive.is_action() {
            let token = atoms.pop();
            if token.is_some_and(|token| pending.contains(&token)) {
                self.force(&pending);
            }
        }
        pending.into_iter().for_each(|atom| _ = self.note_evaluated(atom));
        Ok(atoms)
    }

    fn primitive(&mut self, primitive: Primitive, exprs: &'a [Expr]) -> Result<Atom, Fault> {
        let inputs = self.primitive_inputs(primitive, exprs)?;
        if matches!(primitive, Primitive::Fence | Primitive::Perform) {
            return Ok(Atom::Constant(Value::ZERO));
        }
        let output = Atom::Local(self.flow.compute(Action::Primitive(primitive), inputs));
        let is_lazy =
            primitive.signature().result == Operand::Lazy || primitive == Primitive::ArrayIndex;
        Ok(if is_lazy { output } else { self.note_evaluated(output) })
    }

    /// If reducing `expr` is a call, the steps before it, and its callee and inputs.
    fn call(&mut self, expr: &'a Expr) -> Result<Option<(Callee, Vec<Atom>)>, Fault> {
        let (source, operands) = match expr {
            Expr::Apply(head, arguments) if !self.is_marked(head, arguments.len()) => {
                return self.application(head, arguments).map(Some);
            }
            Expr::Primitive(Primitive::Raise | Primitive::RaiseAction, all) => {
                (Source::Raise, &all[..1])
            }
            Expr::Primitive(Primitive::Catch, all) => (Source::Catch, &all[..2]),
            _ => return Ok(None),
        };
        Ok(Some((Callee::General(self.code.built_in(source)), self.suspend_all(operands)?)))
    }

    fn application(
        &mut self,
        head: &'a Expr,
        arguments: &'a [Expr],
    ) -> Result<(Callee, Vec<Atom>), Fault> {
        if !self.code.options.flat_calls {
            // Only the outermost application is reduced without being built.
            let (inner, last) = arguments.split_at(arguments.len() - 1);
            let function = self.operand(head)?;
            let mut inputs = vec![self.spine(function, inner)?];
            inputs.extend(self.suspend_all(last)?);
            return Ok((Callee::Unknown, inputs));
        }
        let (function, rest) = match self.known_function(head, arguments.len()) {
            Some((id, parameters)) => {
                let (own, rest) = arguments.split_at(parameters.len());
                let call = self.known_call(id, parameters, own)?;
                if rest.is_empty() {
                    return Ok(call);
                }
                (self.compute_value(Action::Call(call.0), call.1), rest)
            }
            None => (self.operand(head)?, arguments),
        };
        Ok((Callee::Unknown, [vec![function], self.suspend_all(rest)?].concat()))
    }

    /// The function at the head of a call, if it is known and has all its arguments.
    fn known_function(
        &self,
        head: &Expr,
        arguments: usize,
    ) -> Option<(DefinitionId, &'a [Parameter])> {
        let &Expr::Global(id) = head else { return None };
        let parameters = &self.program[id].function()?.parameters;
        (1..=arguments).contains(&parameters.len()).then_some((id, parameters))
    }

    fn known_call(
        &mut self,
        id: DefinitionId,
        parameters: &[Parameter],
        arguments: &'a [Expr],
    ) -> Result<(Callee, Vec<Atom>), Fault> {
        let (inputs, pending) = self.operands(arguments, |index| parameters[index].strict)?;
        let callee = if pending.is_empty() { Callee::Direct } else { Callee::General };
        Ok((callee(self.code.routine_of(id)), inputs))
    }

    fn join(&mut self, joins: &'a [Join], body: &'a Expr, target: Target) -> Result<(), Fault> {
        for join in joins {
            let (label, locals) = self.flow.block(join.parameters.len());
            self.bind(join.parameters.iter().map(|parameter| parameter.var), &locals);
            self.joins.insert(join.label.index, (label, &join.parameters));
        }
        let known = self.trail.len();
        self.finish(body, target)?;
        for join in joins {
            let label = self.joins[&join.label.index].0;
            self.begin(label, known);
            for (parameter, local) in
                join.parameters.iter().zip(self.flow[label].parameters.clone())
            {
                if parameter.strict {
                    self.note_evaluated(Atom::Local(local));
                }
            }
            self.finish(&join.body, target)?;
        }
        Ok(())
    }

    fn scrutinee(&mut self, case: &'a Case) -> Result<Atom, Fault> {
        let value = self.operand(&case.scrutinee)?;
        if let Some(binder) = case.binder {
            self.variables[binder.index as usize] = Some(value);
        }
        Ok(value)
    }

    fn case(&mut self, case: &'a Case, target: Target) -> Result<(), Fault> {
        if let Some((test, operands, bodies)) = as_comparison(self.program, case) {
            let inputs = self.primitive_inputs(test.primitive, operands)?;
            let labels = [self.flow.block(0).0, self.flow.block(0).0];
            let (yes, no) = (labels[usize::from(test.negated)], labels[usize::from(!test.negated)]);
            let first = inputs[0];
            self.flow.perform(Action::Branch { test: test.primitive, yes, no }, inputs);
            let known = self.trail.len();
            for (index, body) in bodies.into_iter().enumerate() {
                self.begin(labels[index], known);
                if test.primitive == Primitive::Ready && index == 0 {
                    self.note_evaluated(first);
                }
                if let Some(binder) = case.binder {
                    self.variables[binder.index as usize] =
                        Some(Atom::Constant(Value::of_bool(index == 0)));
                }
                self.finish(body, target)?;
            }
            return Ok(());
        }
        let value = self.scrutinee(case)?;
        let (mut labels, mut arms, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for alternative in &case.alternatives {
            let (label, fields) = self.flow.block(alternative.fields.len());
            self.bind(alternative.fields.iter().copied(), &fields);
            labels.push(label);
            match &alternative.pattern {
                &Pattern::Selector(id) => arms.push(self.arm(id, label)?),
                Pattern::Literal(literal) => {
                    numbers.extend(literal.as_int().map(|number| (number, label)))
                }
                Pattern::Values => {}
            }
        }
        let default = self.flow.block(0).0;
        numbers.sort_unstable_by_key(|arm| arm.0);
        let action = match arms.is_empty() {
            true => Action::Switch { arms: numbers, default },
            false => Action::Match { arms, default },
        };
        self.flow.perform(action, vec![value]);
        self.note_evaluated(value);
        let known = self.trail.len();
        for (alternative, label) in case.alternatives.iter().zip(labels) {
            self.begin(label, known);
            self.finish(&alternative.body, target)?;
        }
        self.begin(default, known);
        match &case.default {
            Some(body) => self.finish(body, target)?,
            None => self.flow.perform(Action::Mismatch, vec![value]),
        }
        Ok(())
    }

    fn arm(&mut self, id: DefinitionId, label: Label) -> Result<Arm, Fault> {
        let shape =
            self.program[id].shape().ok_or_else(|| Fault::misuse("a pattern is no selector"))?;
        let info = self.runtime.constructors.intern(self.program.name(id), shape)?;
        let key = match shape.fields as usize {
            0 => Value::immediate(info).0,
            fields => Header::new(kind::CONSTRUCTOR, fields, 0, info.0).0,
        };
        Ok(Arm { tag: shape.tag, key, label })
    }
}

/// A comparison that one instruction makes, or its opposite.
struct Test {
    primitive: Primitive,
    negated: bool,
}

/// The test, its operands, and the bodies for `True` and for `False`.
fn as_comparison<'a>(
    program: &Program,
    case: &'a Case,
) -> Option<(Test, &'a [Expr], [&'a Expr; 2])> {
    use Primitive::{Eq, Ge, Gt, IntegerEq, IntegerLe, IntegerLt, Le, Lt, Neq, Ready};
    let Expr::Primitive(primitive, operands) = &case.scrutinee else { return None };
    let (primitive, negated) = match *primitive {
        Eq | Lt | Le | IntegerEq | IntegerLt | IntegerLe | Ready => (*primitive, false),
        Neq => (Eq, true),
        Ge => (Lt, true),
        Gt => (Le, true),
        _ => return None,
    };
    let body = |truth: DefinitionId| {
        let fits = |pattern: &Pattern| matches!(pattern, &Pattern::Selector(id) if program[id].shape() == program[truth].shape());
        let found = case.alternatives.iter().find(|alternative| fits(&alternative.pattern));
        found.map(|alternative| &alternative.body).or(case.default.as_ref())
    };
    let bodies = [body(DefinitionId::TRUE)?, body(DefinitionId::FALSE)?];
    (!std::ptr::eq(bodies[0], bodies[1])).then_some((Test { primitive, negated }, operands, bodies))
}
