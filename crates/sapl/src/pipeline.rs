//! From a source file to its result. [`compile`] is the whole pipeline up to an engine.

use std::time::{Duration, Instant};

use sapl_frontend::Goal;
use sapl_ir::{Program, Typing};
use sapl_runtime::{Outcome, Settings, graph};
use sapl_syntax::{Diagnostic, Extensions, LoadedFile, Sources, Span};

use crate::files::Search;
use crate::report::Report;
use crate::workspace::{Purpose, Workspace};

/// How much of the optimiser runs. The middle two serve the papers' experiments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passes {
    None,
    Overloading,
    NoStrictness,
    All,
}

/// How to compile.
#[derive(Clone, Debug)]
pub struct Options {
    pub search: Search,
    pub extensions: Extensions,
    pub passes: Passes,
    /// The paper's selective instantiation.
    pub select: bool,
    /// The paper's inline lambdas.
    pub inline: bool,
    /// Whether to run the verifier after each pass.
    pub verify: bool,
    /// Is shown the name, the time and the result of each of the optimiser's passes.
    pub observe_pass: Option<fn(&str, Duration, &Program)>,
}

impl Default for Options {
    fn default() -> Options {
        let (search, extensions) = (Search::Memory(Vec::new()), Extensions::default());
        Options {
            search,
            extensions,
            passes: Passes::All,
            select: true,
            inline: true,
            verify: false,
            observe_pass: None,
        }
    }
}

/// How long each phase took.
#[derive(Debug, Default)]
pub struct Phases(pub Vec<(&'static str, Duration)>);

impl Phases {
    pub fn time<T>(&mut self, name: &'static str, phase: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = phase();
        self.0.push((name, start.elapsed()));
        result
    }
}

/// The program in `file`, in the lifted form that engines take.
pub fn compile(
    file: &LoadedFile,
    options: &Options,
    phases: &mut Phases,
) -> Result<Program, Report> {
    let mut program = phases.time("frontend", || translate(file, options))?;
    prepare(&mut program, options, phases);
    Ok(program)
}

/// From the frontend's SAPL to an engine's.
pub fn prepare(program: &mut Program, options: &Options, phases: &mut Phases) {
    phases.time("optimise", || optimise(program, options));
    phases.time("lift", || lift(program, options));
}

pub fn is_sapl(file: &LoadedFile) -> bool {
    file.path.ends_with(".sapl")
}

/// The program in `file`, as SAPL.
pub fn translate(file: &LoadedFile, options: &Options) -> Result<Program, Report> {
    if is_sapl(file) {
        let mut program = read_sapl(file, true)?;
        sapl_opt::infer_select(&mut program);
        return Ok(program);
    }
    let mut workspace = Workspace::new(options, Purpose::Run);
    workspace.load(file, Goal::Run)?;
    let program = workspace.compiler.program().expect("a file that is loaded to run has an entry");
    // Only the command comes this way, and freeing would take time from every run.
    std::mem::forget(workspace);
    Ok(program)
}

pub fn read_sapl(file: &LoadedFile, needs_main: bool) -> Result<Program, Report> {
    let mut sources = Sources::default();
    let mut legacy = Vec::new();
    let id = match sapl_syntax::decode(&mut sources, &file.path, &file.bytes, &mut legacy) {
        Ok(id) => id,
        Err(diagnostic) => return Err(Report { sources, diagnostics: vec![diagnostic] }),
    };
    let offsets = legacy.iter().map(|place| place.start as usize);
    if let Some(offset) = sapl_ir::first_outside_comments(&sources[id].text, offsets) {
        let diagnostic = Diagnostic::error("Text that is not UTF-8")
            .label(Span::new(id, offset, offset + 2), "this character is in another encoding")
            .hint("Save the file as UTF-8.");
        return Err(Report { sources, diagnostics: vec![diagnostic] });
    }
    let diagnostics = match sapl_ir::parse(&file.path, &sources[id].text) {
        Ok(program) if !needs_main || has_main(&program) => return Ok(program),
        Ok(_) => vec![
            Diagnostic::error("There is no `main`")
                .label(Span::new(id, 0, 0), "running this file evaluates its `main`"),
        ],
        Err(errors) => (errors.into_iter().take(SAPL_ERROR_LIMIT))
            .map(|sapl_ir::ParseError { span, message }| {
                Diagnostic::error("Invalid SAPL")
                    .label(Span::new(id, span.start, span.end), message)
            })
            .collect(),
    };
    Err(Report { sources, diagnostics })
}

const SAPL_ERROR_LIMIT: usize = 20;

fn has_main(program: &Program) -> bool {
    program.entries.first().is_some_and(|&entry| program.name(entry) == "main")
}

pub fn optimise(program: &mut Program, options: &Options) {
    options.check("the frontend", program);
    let mut start = Instant::now();
    match options.passes {
        Passes::None => {}
        Passes::Overloading => sapl_opt::resolve_overloading(program),
        Passes::NoStrictness => sapl_opt::optimise_without_strictness(program),
        Passes::All => sapl_opt::optimise_observed(program, &mut |pass, program| {
            if let Some(observe) = options.observe_pass {
                observe(pass, start.elapsed(), program);
            }
            options.check(pass, program);
            start = Instant::now();
        }),
    }
}

/// Takes out the annotations that `options` turns off.
pub fn drop_annotations(program: &mut Program, options: &Options) {
    if !options.inline {
        sapl_opt::without_inline(program);
    }
    if !options.select {
        sapl_opt::without_select(program);
        // Constructors are now applied to their branches, which no typed program does.
        program.typing = Typing::Untyped;
    }
}

pub fn lift(program: &mut Program, options: &Options) {
    drop_annotations(program, options);
    if options.passes > Passes::Overloading {
        sapl_opt::lift_flat(program)
    } else {
        sapl_opt::lift(program)
    }
    if options.verify {
        sapl_ir::verify_lifted(program).unwrap_or_else(|error| broken("lifting", program, &error));
    }
}

impl Options {
    fn check(&self, pass: &str, program: &Program) {
        if self.verify {
            sapl_ir::verify(program).unwrap_or_else(|error| broken(pass, program, &error));
        }
    }
}

fn broken(pass: &str, program: &Program, error: &sapl_ir::VerifyError) -> ! {
    let definition = sapl_ir::print_definitions(program, error.definition.as_slice());
    panic!("after {pass}: {error}\n{definition}")
}

#[derive(Clone, Copy, Debug)]
pub enum Engine {
    Graph(graph::Options),
    Native(sapl_native::Options),
}

impl Default for Engine {
    fn default() -> Engine {
        if sapl_native::supported() { Engine::Native(Default::default()) } else { Engine::graph() }
    }
}

impl Engine {
    pub fn graph() -> Engine {
        Engine::Graph(graph::Options::default())
    }

    pub fn name(self) -> &'static str {
        match self {
            Engine::Graph(_) => "graph",
            Engine::Native(_) => "native",
        }
    }
}

pub fn execute(program: &Program, engine: Engine, settings: Settings) -> Outcome {
    match engine {
        Engine::Graph(options) => graph::run(program, settings, options),
        Engine::Native(options) => sapl_native::run(program, settings, options),
    }
}
