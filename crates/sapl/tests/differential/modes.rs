//! The ways to run a program, within this process, so that they share the compiler's work.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use sapl_frontend::{Compiler, Goal};
use sapl_ir::Program;
use sapl_runtime::{Capture, Host, Settings, graph};
use sapl_syntax::LoadedFile;

/// Only there so that a program that loops fails instead of hanging.
const TIME_LIMIT: Duration = Duration::from_secs(60);
const MEMORY_LIMIT: usize = 256 << 20;

/// What a run printed, or why it did not end well.
pub type Answer = Result<String, String>;

#[derive(Clone, Copy, PartialEq)]
pub struct Mode {
    is_native: bool,
    is_optimised: bool,
    /// Whether it collects very often, and verifies the heap and the result of each pass.
    is_checked: bool,
}

/// It has the least between source and answer.
pub const REFERENCE: Mode = Mode { is_native: false, is_optimised: false, is_checked: false };
const GRAPH: Mode = Mode { is_optimised: true, ..REFERENCE };
const NATIVE: Mode = Mode { is_native: true, ..GRAPH };
const GRAPH_CHECKED: Mode = Mode { is_checked: true, ..GRAPH };
const NATIVE_CHECKED: Mode = Mode { is_checked: true, ..NATIVE };
const NATIVE_UNOPTIMISED: Mode = Mode { is_native: true, ..REFERENCE };

pub const OTHERS: [Mode; 4] = [GRAPH_CHECKED, NATIVE, NATIVE_CHECKED, NATIVE_UNOPTIMISED];

/// The modes of program `number` in a long run. Every program is optimised; the dearer modes take
/// turns.
pub fn in_rotation(number: u64) -> &'static [Mode] {
    match number % 20 {
        0 => &[NATIVE_CHECKED],
        5 | 15 => &[NATIVE],
        10 if number % 40 == 10 => &[GRAPH, NATIVE_UNOPTIMISED],
        7 => &[GRAPH_CHECKED],
        _ => &[GRAPH],
    }
}

/// The options of `sapl run` that do the same.
impl fmt::Display for Mode {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "--engine {}", if self.is_native { "native" } else { "graph" })?;
        write!(out, "{}", if self.is_optimised { "" } else { " -O0" })?;
        write!(out, "{}", if self.is_checked { " --stress --verify" } else { "" })
    }
}

/// A source file that has been through the frontend.
pub struct Translated {
    program: Result<Program, String>,
    optimised: Option<Program>,
}

impl Translated {
    pub fn new(source: &str) -> Translated {
        let program = without_panic(|| {
            let mut compiler = Compiler::new(sapl_base::IMAGE, Default::default());
            let file = LoadedFile { path: "Main.hs".into(), bytes: source.into() };
            compiler.load(&file, Goal::Run, &mut |_, _| None);
            compiler.program().ok_or_else(|| format!("{:?}", compiler.take_diagnostics()))
        });
        Translated { program, optimised: None }
    }

    pub fn run(&mut self, mode: Mode) -> Answer {
        let program = self.program.as_ref()?;
        without_panic(|| match mode.is_optimised {
            true => execute(self.optimised.get_or_insert_with(|| prepare(program, mode)), mode),
            false => execute(&prepare(program, mode), mode),
        })
    }

    /// The name of each pass, and what the program gives in the reference mode as that pass leaves it.
    pub fn run_after_each_pass(&self) -> Vec<(String, Answer)> {
        let mut answers = Vec::new();
        sapl_opt::optimise_observed(&mut self.program.clone().unwrap(), &mut |pass, program| {
            sapl_ir::verify(program).unwrap_or_else(|error| panic!("after {pass}: {error}"));
            let mut program = program.clone();
            sapl_opt::prune(&mut program);
            answers.push((pass.to_string(), execute(&prepare(&program, REFERENCE), REFERENCE)));
        });
        answers
    }
}

fn without_panic<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err("sapl panicked".into()))
}

fn prepare(program: &Program, mode: Mode) -> Program {
    let mut program = program.clone();
    if mode.is_optimised {
        sapl_opt::optimise_observed(&mut program, &mut |pass, program| {
            if mode.is_checked {
                sapl_ir::verify(program).unwrap_or_else(|error| panic!("after {pass}: {error}"));
            }
        });
        sapl_opt::lift_flat(&mut program);
    } else {
        sapl_opt::lift(&mut program);
    }
    if mode.is_checked {
        sapl_ir::verify_lifted(&program).unwrap_or_else(|error| panic!("after lifting: {error}"));
    }
    program
}

fn execute(program: &Program, mode: Mode) -> Answer {
    let output = Capture::default();
    let host = Host { stdout: output.output(), stderr: output.output(), ..Host::sealed() };
    let mut settings = Settings::new(host);
    (settings.limits.heap, settings.limits.stack) = (MEMORY_LIMIT, MEMORY_LIMIT);
    settings.limits.time = Some(TIME_LIMIT);
    settings.heap.stress = mode.is_checked;
    let outcome = match mode.is_native && sapl_native::supported() {
        true => sapl_native::run(program, settings, Default::default()),
        false => graph::run(program, settings, Default::default()),
    };
    let printed = String::from_utf8_lossy(&output.take()).into_owned();
    match outcome.result {
        Ok(0) => Ok(printed),
        ending => Err(format!("{ending:?} after {printed}")),
    }
}
