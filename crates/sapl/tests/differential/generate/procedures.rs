//! Functions that give actions, and the ways to run a whole thread of actions.

use super::monads::{Monad, Shape};
use super::{Generator, application};
use crate::marked::optional;
use crate::types::{INT, Type};

/// A top-level function that gives an action.
#[derive(Clone)]
pub struct Procedure {
    name: String,
    monad: Monad,
    /// Its first parameters.
    cells: Vec<Shape>,
    /// Whether a count of turns comes before `parameters`.
    loops: bool,
    parameters: Vec<Type>,
    result: Type,
    is_quiet: bool,
    cost: u64,
}

impl Generator {
    /// Declares a procedure, which threads of its monad will then call.
    pub(super) fn procedure(&mut self, monad: Monad) -> String {
        (self.cost, self.repeats, self.size_left) = (1, 1, 24);
        let name = self.global_name("act");
        let is_constant = self.chance(10);
        let most_cells = if is_constant || monad.base().is_none() { 0..=0 } else { 1..=2 };
        let cells = self.several(most_cells, Self::any_shape);
        let parameters = self.several(if is_constant { 0..=0 } else { 1..=2 }, Self::any_type);
        let (loops, result) = (!is_constant && self.chance(60), self.value_type(1));
        let is_quiet = monad != Monad::Io || self.chance(70);
        let clause = self.in_thread(&monad, |this| {
            this.thread.is_quiet = is_quiet;
            let variables: Vec<_> = cells.iter().map(|shape| this.bind_cell(shape)).collect();
            let head = format!("{name} {}", variables.join(" "));
            if loops {
                return this.looping(&head, &parameters, &result, 1);
            }
            let variables: Vec<_> = parameters.iter().map(|ty| this.bind(ty)).collect();
            let body = match is_constant {
                true => this.whole_thread(&result, 1),
                false => format!("do {{ {}{} }}", this.statements(4, 2), this.ending(&result)),
            };
            format!("{head} {} = {body}", variables.join(" "))
        });
        let types = (cells.iter().map(|shape| monad.cell_type(shape)))
            .chain(loops.then(|| INT.to_string()))
            .chain(parameters.iter().map(Type::to_string))
            .chain([monad.of(&result.to_string())]);
        let signature = types.collect::<Vec<_>>().join(" -> ");
        let text = format!("{}{name} :: {signature}\n{clause}\n\n", self.pragma(&name));
        let cost = self.cost;
        let procedure = Procedure { name, monad, cells, loops, parameters, result, is_quiet, cost };
        self.procedures.push(procedure);
        optional(&text)
    }

    /// The clause of a function `head` that calls itself until a count runs out.
    fn looping(&mut self, head: &str, parameters: &[Type], result: &Type, depth: u32) -> String {
        self.repeated(|this| {
            let count = this.bind(&INT);
            let variables: Vec<_> = parameters.iter().map(|ty| this.bind(ty)).collect();
            let early_end = this.chance(50).then(|| this.ending(result));
            let statements = this.statements(4, depth);
            let next = |(variable, ty): (&String, &Type)| match this.chance(35) {
                true => variable.clone(),
                false => this.argument(ty),
            };
            let arguments = variables.iter().zip(parameters).map(next).collect();
            let mut again = application(&format!("{head} ({count} - 1)"), arguments);
            if this.chance(20) {
                again = this.scoped(|this| {
                    format!("({again} >>= \\{} -> {})", this.bind(result), this.ending(result))
                });
            }
            let test = format!("{count} <= (0 :: Int)");
            let body = match early_end {
                Some(end) => format!("if {test} then {end} else do {{ {statements}{again} }}"),
                None => {
                    let end = this.ending(result);
                    format!("do {{ {statements}if {test} then {end} else {again} }}")
                }
            };
            format!(
                "{head} {count} {} = {}",
                variables.join(" "),
                this.thread.monad.pin(&format!("({body})"))
            )
        })
    }

    fn argument(&mut self, ty: &Type) -> String {
        if self.chance(45) && !ty.is_function() { self.fragile(ty) } else { self.expr(ty, 1) }
    }

    fn count_of_turns(&mut self) -> String {
        match self.chance(30) {
            true => format!("(mod {} 5)", self.expr(&INT, 0)),
            false => self.random.u32(1..5).to_string(),
        }
    }

    fn ending(&mut self, ty: &Type) -> String {
        self.action_giving(ty, 0)
    }

    pub(super) fn local_loop(&mut self, result: &Type, depth: u32) -> String {
        let (name, parameters) = (self.local_name("loop"), self.several(1..=2, Self::result_type));
        let clause = self.looping(&name, &parameters, result, depth);
        let head = format!("{name} {}", self.count_of_turns());
        let arguments = parameters.iter().map(|ty| self.expr(ty, 0)).collect();
        format!("let {{ {clause} }} in {}", application(&head, arguments))
    }

    /// Those that the thread at hand may call, if it has the cells.
    fn callable(&self) -> Vec<Procedure> {
        let fits = |procedure: &&Procedure| {
            procedure.monad == self.thread.monad
                && (procedure.is_quiet || !self.thread.is_quiet)
                && self.can_afford(procedure.cost)
        };
        self.procedures.iter().filter(fits).cloned().collect()
    }

    pub(super) fn procedure_call(&mut self, ty: &Type) -> Option<String> {
        let mut procedures = self.callable();
        procedures.retain(|procedure| procedure.result == *ty);
        let procedure = self.random.choice(procedures)?;
        self.call_of(&procedure)
    }

    fn call_of(&mut self, procedure: &Procedure) -> Option<String> {
        let mut arguments = Vec::new();
        for shape in &procedure.cells {
            let cells = self.thread.cells.iter().filter(|cell| cell.shape == *shape);
            arguments.push(self.random.choice(cells.collect::<Vec<_>>())?.name.clone());
        }
        arguments.extend(procedure.loops.then(|| self.count_of_turns()));
        arguments.extend(procedure.parameters.iter().map(|ty| self.argument(ty)));
        self.cost += procedure.cost * self.repeats;
        Some(application(&procedure.name, arguments))
    }

    /// A block that makes its own cells, works on them, and gives something that depends on them.
    pub(super) fn whole_thread(&mut self, ty: &Type, depth: u32) -> String {
        let mut text = String::new();
        if self.thread.monad.base().is_some() {
            let element = match ty {
                Type::List(element) if self.chance(70) => element,
                _ => ty,
            };
            let shape = self.shape(element.clone());
            text += &self.new_cell(&shape);
        }
        let procedures = self.callable();
        if let Some(procedure) = self.random.choice(procedures) {
            text.extend(procedure.cells.iter().map(|shape| self.new_cell(shape)));
            let call = self.call_of(&procedure).expect("its cells are made");
            text += &optional(&format!("{} <- {call}; ", self.bind(&procedure.result)));
        }
        if let Some(cell) = self.thread.cells.first().cloned().filter(|_| self.chance(60)) {
            text += &optional(&format!("{}; ", self.write(&cell)));
        }
        text += &self.statements(depth as usize + 1, depth);
        let end = self.observation(ty).unwrap_or_else(|| self.ending(ty));
        format!("(do {{ {text}{end} }})")
    }

    /// A monad that pure code can run. That of a procedure is likely.
    pub(super) fn pure_monad(&mut self, state: &Type) -> Monad {
        let declared = self.procedures.iter().map(|procedure| procedure.monad.clone());
        let declared: Vec<_> = declared.filter(|monad| monad.base() != Some(Monad::Io)).collect();
        match (self.random.choice(declared), self.random.u32(..10)) {
            (Some(monad), _) if self.chance(70) => monad,
            (_, 0..4) => Monad::LazyThread,
            (_, 4..7) => Monad::StrictThread,
            _ => self.state_monad(state.clone(), false),
        }
    }

    /// A pure expression that runs actions.
    pub(super) fn run_thread(&mut self, ty: &Type, depth: u32) -> String {
        let monad = self.pure_monad(ty);
        let run = match monad {
            Monad::StrictThread => "runST",
            Monad::LazyThread => "Lazy.runST",
            _ => return self.run_state(&monad, ty, depth),
        };
        format!("({run} {})", self.in_thread(&monad, |this| this.whole_thread(ty, depth)))
    }

    pub(super) fn run_state(&mut self, monad: &Monad, ty: &Type, depth: u32) -> String {
        let Monad::State { module, state, is_over_io } = monad else { panic!("not a state monad") };
        let (run, action) = match is_over_io {
            true => ("evalStateT", self.in_related(monad, |this| this.whole_thread(ty, depth))),
            false => ("evalState", self.in_thread(monad, |this| this.whole_thread(ty, depth))),
        };
        format!("({module}.{run} {action} {})", self.expr(state, 0))
    }

    /// A statement of the program. It makes cells, and reports them after each of a few actions that
    /// may fail.
    pub(super) fn scene(&mut self) -> String {
        (self.cost, self.repeats) = (1, 1);
        self.in_thread(&Monad::Io, |this| {
            this.thread.is_quiet = false;
            let procedure = this.callable().pop();
            let mut shapes = procedure.as_ref().map_or(Vec::new(), |it| it.cells.clone());
            if shapes.is_empty() {
                shapes.push(this.any_shape());
            }
            let cells: String = shapes.iter().map(|shape| this.new_cell(shape)).collect();
            let report = |cell| optional(&format!("{} >>= report; ", Monad::Io.contents(cell).0));
            let reports: String = this.thread.cells.iter().map(report).collect();
            let trial = |this: &mut Self| match &procedure {
                Some(procedure) => {
                    let call = this.call_of(procedure).expect("its cells are made");
                    format!("({call} >>= report)")
                }
                None => {
                    this.thread.is_quiet = this.chance(70);
                    this.block(2)
                }
            };
            this.size_left = if procedure.is_some() { 12 } else { 35 };
            let (turns, turn) = (this.random.u32(1..4), this.bind(&INT));
            let trial = this.repeated(trial);
            format!(
                "attempt (do {{ {cells}forM_ [1 .. {turns} :: Int] \
                 (\\{turn} -> do {{ attempt {trial}; {reports}return () }}) }})"
            )
        })
    }
}
