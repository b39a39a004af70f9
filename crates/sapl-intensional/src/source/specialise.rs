//! Makes a copy of each definition for each type that it is used at, with as many formals as that
//! type has parameters, and refuses what is then still outside the class.
//!
//! ```text
//! pick c = if c then inc else dec          pick c z = if c then inc z else dec z
//! result = pick True 1                     result   = pick True 1
//! ```

use std::collections::VecDeque;
use std::mem::replace;

use rustc_hash::FxHashMap;
use sapl_ir::Primitive;

use super::infer::{Annotations, Inference, mismatch};
use super::{Binder, Global, Local, Role, Source, Term};
use crate::operator::{Constant, Kind, Operator};
use crate::program::{
    Callee, Expr, Function, FunctionId, Program, Shape, Site, SiteId, Variable, VariableId,
};
use crate::refusal::{Fuel, Refusal};

const FUEL: usize = 2_000_000;
/// How deeply local names for functions may be defined by one another.
const MAX_ALIASES: usize = 1000;

pub fn specialise(source: &Source) -> Result<Program, Refusal> {
    let mut inference = Inference::new(source)?;
    let Binder { name, place } = &source.definitions[0].binder;
    let shape = inference.result_shape().map_err(|refusal| refusal.at(place))?;
    if shape.order > 0 {
        let reason = format!("`{name}` is a function or a constructor, which cannot be printed");
        return Err(Refusal::data(reason).at(place));
    }
    let mut specialiser = Specialiser {
        source,
        inference,
        program: Program::default(),
        instances: FxHashMap::default(),
        pending: VecDeque::new(),
        annotations: Annotations::default(),
        meanings: FxHashMap::default(),
        current: FunctionId(0),
        aliases: 0,
        fuel: Fuel(FUEL),
    };
    specialiser.instance(Global(0), shape);
    while let Some((global, id)) = specialiser.pending.pop_front() {
        let definition = &source.definitions[global.0];
        let shape = specialiser.program[id].shape.clone();
        specialiser.annotations = specialiser.inference.annotate(global, &shape)?;
        (specialiser.define(id, &definition.parameters, &definition.body))
            .map_err(|refusal| refusal.at(&definition.binder.place))?;
    }
    Ok(specialiser.program)
}

/// What a variable stands for, or an argument that waits for its function.
#[derive(Clone, Copy)]
enum Meaning<'a> {
    Variable(VariableId),
    Term(&'a Term),
}

struct Specialiser<'a> {
    source: &'a Source,
    inference: Inference<'a>,
    program: Program,
    instances: FxHashMap<(Global, Shape), FunctionId>,
    pending: VecDeque<(Global, FunctionId)>,
    annotations: Annotations,
    meanings: FxHashMap<Local, Meaning<'a>>,
    current: FunctionId,
    aliases: usize,
    fuel: Fuel,
}

type Emitted = Result<Expr, Refusal>;

impl<'a> Specialiser<'a> {
    fn shape(&mut self, term: &Term) -> Result<Shape, Refusal> {
        self.inference.term_shape(&self.annotations, term)
    }

    fn declare(&mut self, Binder { name, place }: Binder, shape: Shape) -> FunctionId {
        let (formals, locals, body) = (Vec::new(), Vec::new(), Expr::Global(FunctionId(0)));
        self.program.functions.push(Function { name, place, shape, formals, locals, body });
        FunctionId(self.program.functions.len() - 1)
    }

    fn instance(&mut self, global: Global, shape: Shape) -> FunctionId {
        if let Some(&id) = self.instances.get(&(global, shape.clone())) {
            return id;
        }
        let id = self.declare(self.source.definitions[global.0].binder.clone(), shape.clone());
        self.instances.insert((global, shape), id);
        self.pending.push_back((global, id));
        id
    }

    fn variable(&mut self, local: Option<Local>, shape: Shape) -> VariableId {
        let name = local.map(|local| self.source.locals[local.0].name.clone()).unwrap_or_default();
        let Function { formals, locals, .. } = &self.program[self.current];
        let slot = formals.len() + locals.len();
        self.program.variables.push(Variable { name, shape, slot, definition: None });
        VariableId(self.program.variables.len() - 1)
    }

    fn define(
        &mut self,
        id: FunctionId,
        parameters: &[Local],
        body: &'a Term,
    ) -> Result<(), Refusal> {
        let outer = replace(&mut self.current, id);
        let mut extra = Vec::new();
        for (position, shape) in self.program[id].shape.parameters.clone().iter().enumerate() {
            let formal = self.variable(parameters.get(position).copied(), shape.clone());
            self.program.functions[id.0].formals.push(formal);
            match parameters.get(position) {
                Some(&local) => drop(self.meanings.insert(local, Meaning::Variable(formal))),
                None => extra.push(Meaning::Variable(formal)),
            }
        }
        self.program.functions[id.0].body = self.emit(body, &extra)?;
        self.current = outer;
        Ok(())
    }

    /// A term applied to all the arguments that its type has.
    fn emit(&mut self, term: &'a Term, arguments: &[Meaning<'a>]) -> Emitted {
        self.fuel.spend(1)?;
        match term {
            Term::Local(local) => match self.meanings[local] {
                Meaning::Term(value) => self.through_alias(|this| this.emit(value, arguments)),
                Meaning::Variable(id) if arguments.is_empty() => Ok(Expr::Variable(id)),
                Meaning::Variable(id) => self.call(Callee::Formal(id), arguments),
            },
            Term::Global(global) => {
                let shape = self.shape(term)?;
                match self.instance(*global, shape) {
                    id if arguments.is_empty() => Ok(Expr::Global(id)),
                    id => self.call(Callee::Function(id), arguments),
                }
            }
            Term::Apply(head, first) => {
                let all: Vec<_> =
                    first.iter().map(Meaning::Term).chain(arguments.iter().copied()).collect();
                self.emit(head, &all)
            }
            Term::Let(bindings, body) => self.with_locals(bindings, body, arguments),
            Term::Operate(Operator::Sequence, operands) if self.shape(&operands[0])?.order > 0 => {
                self.emit(&operands[1], arguments)
            }
            Term::Operate(operator, operands) => {
                if operator.uses_time() && self.program.uses_time.is_none() {
                    self.program.uses_time = Some(self.program[self.current].place.clone());
                }
                let emit = |(position, operand)| {
                    self.emit(operand, if operator.returns(position) { arguments } else { &[] })
                };
                let operands = operands.iter().enumerate().map(emit).collect::<Result<_, _>>()?;
                Ok(Expr::Operate(operator.clone(), operands))
            }
            Term::Numeral(value) => {
                let constant = match self.is_real(term)? {
                    true => Constant::Double(value.to_f64().value()),
                    false => Constant::Integer(value.clone()),
                };
                Ok(Expr::Operate(Operator::Constant(constant), Vec::new()))
            }
            Term::Overloaded(primitives, operands) => {
                let primitive: Primitive = primitives[usize::from(self.is_real(term)?)];
                let operands = operands
                    .iter()
                    .map(|operand| self.emit(operand, &[]))
                    .collect::<Result<_, _>>()?;
                Ok(Expr::Operate(Operator::Primitive(primitive), operands))
            }
            Term::Lambda(..) | Term::Text(_) | Term::Refused(_) => {
                unreachable!("lambdas are lifted, and the others refused, before specialising")
            }
        }
    }

    fn through_alias(&mut self, emit: impl FnOnce(&mut Self) -> Emitted) -> Emitted {
        self.aliases += 1;
        if self.aliases > MAX_ALIASES {
            let name = &self.program[self.current].name;
            return Err(Refusal::partial(format!(
                "`{name}` defines a function as an application of itself"
            )));
        }
        let expr = emit(self);
        self.aliases -= 1;
        expr
    }

    fn is_real(&mut self, number: &Term) -> Result<bool, Refusal> {
        let found = match self.shape(number)? {
            Shape { order: 1.., .. } => "a function",
            Shape { result: Kind::Choice, .. } => "a truth value",
            shape => return Ok(shape.result == Kind::Double),
        };
        Err(mismatch(&self.program[self.current].name, "a number", found))
    }

    /// A local value becomes a variable; a local name for a function is replaced where it is used.
    fn with_locals(
        &mut self,
        bindings: &'a [(Local, Term)],
        body: &'a Term,
        arguments: &[Meaning<'a>],
    ) -> Emitted {
        let mut hidden = Vec::new();
        for (local, value) in bindings {
            let shape = self.shape(value)?;
            let mut meaning = Meaning::Term(value);
            if shape.order == 0 {
                let id = self.variable(Some(*local), shape);
                self.program.functions[self.current.0].locals.push(id);
                meaning = Meaning::Variable(id);
            }
            hidden.extend(self.meanings.insert(*local, meaning).map(|old| (*local, old)));
        }
        for (local, value) in bindings {
            if let Meaning::Variable(id) = self.meanings[local] {
                self.program.variables[id.0].definition = Some(self.emit(value, &[])?);
            }
        }
        let body = self.emit(body, arguments);
        self.meanings.extend(hidden);
        body
    }

    fn call(&mut self, callee: Callee, arguments: &[Meaning<'a>]) -> Emitted {
        // Calls are numbered in the order of the text, so this comes before those in its actuals.
        let site = SiteId(self.program.sites.len());
        self.program.sites.push(Site { callee, actuals: Vec::new() });
        for &argument in arguments {
            let actual = self.actual(argument)?;
            self.program.sites[site.0].actuals.push(actual);
        }
        Ok(Expr::Call(site))
    }

    fn actual(&mut self, argument: Meaning<'a>) -> Emitted {
        let term = match argument {
            Meaning::Variable(id) => return Ok(Expr::Variable(id)),
            Meaning::Term(Term::Local(local)) if self.is_alias(*local) => {
                return self.through_alias(|this| this.actual(this.meanings[local]));
            }
            Meaning::Term(term) => term,
        };
        let shape = self.shape(term)?;
        if shape.order == 0 || matches!(term, Term::Local(_) | Term::Global(_)) {
            return self.emit(term, &[]);
        }
        if let Some(refusal) = self.closure(term) {
            return Err(refusal);
        }
        let Function { name, place, .. } = &self.program[self.current];
        let id =
            self.declare(Binder { name: format!("{name}_inner"), place: place.clone() }, shape);
        self.define(id, &[], term)?;
        Ok(Expr::Global(id))
    }

    fn is_alias(&self, local: Local) -> bool {
        matches!(self.meanings[&local], Meaning::Term(_))
    }

    /// Why an expression for a function cannot be given a name and passed by that, if it cannot.
    fn closure(&self, term: &Term) -> Option<Refusal> {
        let user = &self.program[self.current].name;
        if let Term::Apply(head, arguments) = term
            && let Term::Global(global) = **head
        {
            let definition = &self.source.definitions[global.0];
            let name = &definition.binder.name;
            match definition.role {
                Role::Selector => {
                    return Some(Refusal::data(format!("`{user}` uses the constructor `{name}`")));
                }
                Role::Lifted(captured) if captured == arguments.len() => {}
                _ => {
                    return Some(Refusal::partial(format!(
                        "`{user}` passes `{name}` with only some of its arguments"
                    )));
                }
            }
        }
        let outer = &self.source.locals[term.free_locals().first()?.0].name;
        let outer =
            if outer.is_empty() { "a local value".to_string() } else { format!("`{outer}`") };
        Some(Refusal::partial(format!("`{user}` passes a function that holds on to {outer}")))
    }
}
