//! The graph reducer.
//!
//! It is the SAPL paper's machine: a call instantiates the body of its function as a graph of
//! cells, and the graph is reduced to head normal form. To make the steps large, each function is
//! translated, when it is first called, to a few instructions over the slots of its frame:
//!
//! ```text
//! map f xs = select xs Nil (\y ys = Cons (f y) (map f ys))
//!
//!       Match     1          Nil -> a, Cons -> b (its fields go to 1 and 2)
//! a:    Return    Nil
//! b:    Allocate  1 <- apply 0 1
//!       Allocate  0 <- map 0 2
//!       Build     Cons 1 0
//! ```
//!
//! `translate` makes the blocks of `flow`, `slots` gives their variables places in the frame,
//! `encode` writes them into `code`, and `execute` runs them on a `stack`.

mod apply;
mod arithmetic;
mod code;
mod encode;
mod execute;
mod flow;
mod instantiate;
mod routines;
mod select;
mod slots;
mod stack;
mod translate;
mod unwind;

use std::ptr::NonNull;

use code::Code;
use sapl_ir::{DefinitionId, Program};
use stack::Stack;

use crate::{Fault, Outcome, Printer, Runtime, Settings, Statistics, Value, kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// A call is one cell, and is not built at all if it is reduced at once. Otherwise it is a
    /// chain of binary applications.
    pub flat_calls: bool,
    /// A call with too few arguments is built as a value, which is never reduced.
    pub curry_marks: bool,
    /// Counts reductions and cells, which slows the machine a little.
    pub count: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { flat_calls: true, curry_marks: true, count: false }
    }
}

/// The work done in one definition's own code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Calls of the function, turns of its loops, and selections that it makes.
    pub reductions: u64,
    pub cells: u64,
}

/// Evaluates and prints the first entry of a verified program in lifted form.
///
/// Translation recurses over terms, so deeply nested ones need a stack as the compiler's is.
pub fn run(program: &Program, settings: Settings, options: Options) -> Outcome {
    profile(program, settings, options).0
}

/// As [`run`]. With [`Options::count`], also gives each definition that did any work, busiest first.
pub fn profile(
    program: &Program,
    settings: Settings,
    options: Options,
) -> (Outcome, Vec<(DefinitionId, Counts)>) {
    let entry = program.entries.first().ok_or_else(|| Fault::misuse("the program has no `main`"));
    match entry.and_then(|&entry| Ok((entry, Machine::new(settings, options, false)?))) {
        Ok((entry, mut machine)) => (machine.run(program, entry), machine.code.profile()),
        Err(fault) => {
            (Outcome { result: Err(fault), statistics: Statistics::default() }, Vec::new())
        }
    }
}

/// A machine that runs one entry after another. Its heap, handles and constants persist, and what
/// an interrupt cut short is resumed when it is next needed.
pub struct Session(Machine);

impl Session {
    pub fn new(settings: Settings, options: Options) -> Result<Session, Fault> {
        Machine::new(settings, options, true).map(Session)
    }

    /// Evaluates and prints a definition. Each call must pass the same program, to which
    /// definitions may have been appended. The statistics cover all calls so far.
    pub fn run(&mut self, program: &Program, entry: DefinitionId) -> Outcome {
        self.0.run(program, entry)
    }
}

struct Machine {
    runtime: Runtime,
    code: Code,
    stack: Stack,
    /// How many more calls may be made before the stack and the interrupt flag are looked at.
    fuel: u32,
    /// The program, during [`Machine::run`].
    program: NonNull<Program>,
    printer: Option<Printer>,
    /// Whether it will run again, so that every constant must be kept.
    persistent: bool,
    /// Why it is stopping.
    fault: Option<Fault>,
    /// The faults that abandoned thunks report again.
    past_faults: Vec<Fault>,
}

// SAFETY: the addresses in a machine lead to memory that it owns, or to the program during a run.
unsafe impl Send for Machine {}

impl Machine {
    fn new(settings: Settings, options: Options, persistent: bool) -> Result<Machine, Fault> {
        Ok(Machine {
            stack: Stack::new(settings.limits.stack)?,
            runtime: Runtime::new(settings)?,
            code: Code::new(options)?,
            fuel: 1,
            program: NonNull::dangling(),
            printer: None,
            persistent,
            fault: None,
            past_faults: Vec::new(),
        })
    }

    fn run(&mut self, program: &Program, entry: DefinitionId) -> Outcome {
        self.program = NonNull::from(program);
        self.code.declare(program);
        self.runtime.start_clock();
        // SAFETY: the program outlives the call, and the machine holds every value that it uses.
        let end = unsafe { self.print(program, entry) };
        self.printer = None;
        let total = self.code.options.count.then(|| self.code.total());
        let statistics = Statistics {
            reductions: total.map(|total| total.reductions),
            cells: total.map(|total| total.cells),
            peak_stack_bytes: self.stack.peak_bytes() as u64,
            translation_time: self.code.translation_time,
            heap: self.runtime.heap.statistics(),
        };
        Outcome { result: self.runtime.finish(end), statistics }
    }

    unsafe fn print(&mut self, program: &Program, entry: DefinitionId) -> Result<(), Fault> {
        let mut printer = Printer::new(self.code.global(&mut self.runtime, program, entry)?);
        while let Some(value) = printer.next_value(&mut self.runtime)? {
            self.printer = Some(printer);
            let value = self.reduce(value)?;
            printer = self.printer.take().expect("reducing leaves the printer in place");
            let call = value.is_kind(kind::PARTIAL).then(|| self.as_call(program, value));
            let call = call.as_ref().map(|(name, arguments)| (&**name, &**arguments));
            printer.print(&mut self.runtime, value, call)?;
        }
        Ok(())
    }

    /// The name and the arguments of a partial application.
    unsafe fn as_call(&self, program: &Program, partial: Value) -> (String, Vec<Value>) {
        let arguments = partial.fields();
        match self.code.definition(partial.header().info()) {
            Some(id) => (program.name(id).into(), arguments.into()),
            // A constructor that has some of its continuations.
            None => {
                let info = arguments[0].constructor().expect("only selections are partial");
                let all = [arguments[0].fields(), &arguments[1..]].concat();
                (self.runtime.constructors.name(info).into(), all)
            }
        }
    }
}
