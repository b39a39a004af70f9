//! `sapl run`, `sapl eval` and `sapl trace`.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use sapl_frontend::Goal;
use sapl_ir::Program;
use sapl_runtime::{HeapOptions, Host, Output, Settings, Waiting, graph};

use super::arguments::Given;
use super::{Failure, Status, console, read, statistics};
use crate::pipeline::{self, Engine, Options, Phases};
use crate::trace::{self, Stop};
use crate::workspace::{Purpose, Workspace};

/// The options that only the graph reducer has, and which therefore choose it.
pub const GRAPH_OPTIONS: [&str; 5] =
    ["no-select", "no-inline", "no-flat-calls", "no-curry-marks", "profile"];

/// What runs a program, and within what limits.
pub struct Machine {
    pub engine: Engine,
    pub max_heap: Option<usize>,
    pub max_stack: Option<usize>,
}

impl Machine {
    pub fn new(given: Given) -> Result<Machine, Failure> {
        let graph = graph::Options {
            flat_calls: !given.flag("no-flat-calls"),
            curry_marks: !given.flag("no-curry-marks"),
            count: given.flag("profile") || given.word("stats").is_some(),
        };
        let engine = match (given.word("engine"), GRAPH_OPTIONS.iter().find(|id| given.flag(id))) {
            (Some("graph"), _) | (None, Some(_)) => Engine::Graph(graph),
            (Some(other), Some(option)) => {
                return Err(Failure::WrongCall(format!(
                    "--{option} belongs to the graph reducer, and cannot go with --engine {other}"
                )));
            }
            (None, None) if !sapl_native::supported() => Engine::Graph(graph),
            _ => Engine::Native(sapl_native::Options { count: graph.count }),
        };
        let [max_heap, max_stack] = ["max-heap", "max-stack"].map(|id| given.one(id).copied());
        Ok(Machine { engine, max_heap, max_stack })
    }
}

pub fn settings(host: Host, max_heap: Option<usize>, max_stack: Option<usize>) -> Settings {
    let mut settings = Settings::new(host);
    settings.limits.heap = max_heap.unwrap_or(settings.limits.heap);
    settings.limits.stack = max_stack.unwrap_or(settings.limits.stack);
    settings.interrupt = sapl_runtime::process::catch_signals();
    settings
}

pub fn run(given: Given) -> Status {
    let (options, machine) = (given.options(), Machine::new(given)?);
    let file = given.source()?;
    let mut phases = Phases::default();
    let program = pipeline::compile(&file, &options, &mut phases)?;
    execute(given, &machine, program, given.all("FILE").cloned().collect(), phases)
}

pub fn eval(given: Given) -> Status {
    let (options, machine) = (given.options(), Machine::new(given)?);
    let mut phases = Phases::default();
    let mut program = phases.time("frontend", || {
        let mut workspace = open(&options, given.file().as_deref(), Purpose::Run)?;
        let entry = workspace.interpret(given.word("EXPR").unwrap_or_default())?;
        let entry = entry.ok_or(Failure::wrong_call("there is no expression to evaluate"))?;
        Ok::<_, Failure>(workspace.compiler.link(&[entry]))
    })?;
    pipeline::prepare(&mut program, &options, &mut phases);
    execute(given, &machine, program, vec!["sapl".into()], phases)
}

/// The scope of the file at `path`, or else the Prelude's.
pub fn open(
    options: &Options,
    path: Option<&Path>,
    purpose: Purpose,
) -> Result<Workspace, Failure> {
    let mut workspace = Workspace::new(options, purpose);
    if let Some(path) = path {
        let file = read(path)?;
        if pipeline::is_sapl(&file) {
            return Err(Failure::wrong_call("this command takes Haskell or Clean, and not SAPL"));
        }
        workspace.load(&file, Goal::Define)?;
    }
    Ok(workspace)
}

fn execute(
    given: Given,
    machine: &Machine,
    program: Program,
    arguments: Vec<OsString>,
    mut phases: Phases,
) -> Status {
    // The process is about to end, so freeing the program would only take time.
    let program: &Program = Box::leak(Box::new(program));
    let mut settings = settings(Host::system(arguments), machine.max_heap, machine.max_stack);
    settings.heap =
        HeapOptions { nursery: given.one("nursery").copied(), stress: given.flag("stress") };
    let (outcome, profile) = phases.time("run", || match machine.engine {
        Engine::Graph(options) if given.flag("profile") => {
            graph::profile(program, settings, options)
        }
        engine => (pipeline::execute(program, engine, settings), Vec::new()),
    });
    // The figures come last, after any message.
    let status = outcome.result.unwrap_or_else(|fault| Failure::Fault(fault).report());
    if given.flag("profile") {
        console::complain(&statistics::profile(program, &profile));
    }
    if let Some(format) = given.word("stats") {
        let figures = statistics::figures(&outcome.statistics);
        console::complain(&statistics::show(machine.engine.name(), &phases, &figures, format));
    }
    Ok(status)
}

/// The program to trace, and whether its entry is an action.
fn traced_program(given: Given) -> Result<(Program, bool), Failure> {
    let options = given.options();
    let (mut program, is_action) = match given.word("EXPR") {
        Some(expression) => {
            let mut workspace = open(&options, given.file().as_deref(), Purpose::Run)?;
            let entry = workspace.constant(expression)?;
            (workspace.compiler.link(&[entry]), false)
        }
        None => match given.source()? {
            file if pipeline::is_sapl(&file) => {
                return Ok((pipeline::read_sapl(&file, true)?, false));
            }
            file => (pipeline::translate(&file, &options)?, true),
        },
    };
    sapl_opt::resolve_overloading(&mut program);
    Ok((program, is_action))
}

pub fn trace(given: Given) -> Status {
    let (program, calls_only) = traced_program(given)?;
    let steps = given.one("steps").copied().unwrap_or_default();
    let dot = given.word("format") == Some("dot");
    // Standard output is the trace's.
    let stdout = Output::Writer(Box::new(Waiting(io::stderr())));
    let host = Host { stdout, ..Host::system(vec![given.file().unwrap_or_default().into()]) };
    match trace::trace(
        program,
        trace::Options { steps, dot, calls_only },
        host,
        &mut Waiting(io::stdout()),
    ) {
        Ok(status) => Ok(status),
        Err(Stop::Steps) => {
            console::complain(&format!("Stopped after {steps} steps; --steps shows more.\n"));
            Ok(0)
        }
        Err(Stop::Fault(fault)) => Err(fault.into()),
        Err(Stop::Output(error)) => Err(console::output_failure(error)),
    }
}
