//! Translating a routine when it is first called.

use std::time::Instant;

use sapl_ir::{Body, Program};

use super::code::{Code, RoutineId, Source};
use super::flow::{Action, Atom, Callee, Flow};
use super::{encode, translate};
use crate::{Fault, Header, Runtime, kind};

impl Code {
    pub fn translate(
        &mut self,
        runtime: &mut Runtime,
        program: &Program,
        routine: RoutineId,
    ) -> Result<(), Fault> {
        let started = Instant::now();
        let (arity, source) = {
            let routine = &self.routines[routine.0 as usize];
            (routine.arity as usize, routine.source)
        };
        let flow = match source {
            Source::Definition(id) => match &program[id].body {
                Body::Function(function) => translate::function(self, runtime, program, function)?,
                &Body::Selector(shape) => {
                    let info = runtime.constructors.intern(program.name(id), shape)?;
                    one_step(Action::Build(Header::new(kind::CONSTRUCTOR, arity, 0, info.0)), arity)
                }
            },
            Source::Apply(0) => one_step(Action::Return, arity),
            Source::Apply(_) => one_step(Action::TailCall(Callee::Unknown), arity),
            Source::Raise => one_step(Action::Raise, arity),
            Source::Catch => one_step(Action::Catch, arity),
            Source::Resume => one_step(Action::Resume, arity),
            Source::Abandoned => one_step(Action::Abandoned, arity),
        };
        encode::routine(self, routine, &flow)?;
        self.translation_time += started.elapsed();
        Ok(())
    }
}

fn one_step(action: Action, arity: usize) -> Flow {
    let (mut flow, parameters) = Flow::new(arity);
    flow.perform(action, parameters.into_iter().map(Atom::Local).collect());
    flow
}
