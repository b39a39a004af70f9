//! The commands, for the intensional engines and for Lucid.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use sapl_intensional::{Engine, Intensional, Place, Refusal, Settings, Stop};
use sapl_runtime::{Fault, Limits, Waiting};
use sapl_syntax::{Diagnostic, LoadedFile, Sources, Span};

use super::arguments::Given;
use super::statistics::{self, Figure};
use super::{Failure, Status, console, read, run, write_output};
use crate::pipeline::{self, Phases};
use crate::report::Report;

fn is_lucid(given: Given) -> bool {
    given.file().is_some_and(|file| file.extension().is_some_and(|extension| extension == "lucid"))
}

/// Whether a command is one for this module.
pub fn wanted(given: Given) -> bool {
    matches!(given.word("engine"), Some("eduction" | "lar"))
        || matches!(given.word("emit"), Some("nvil" | "lar" | "c"))
        || is_lucid(given)
}

pub fn perform(command: &str, given: Given) -> Status {
    let engine = match given.word("engine") {
        Some("lar") => Engine::Records,
        Some("eduction") | None => Engine::Eduction,
        Some(other) => {
            let what = if is_lucid(given) { "Lucid" } else { "this stage" };
            return Err(Failure::wrong_call(format!("--engine {other} cannot go with {what}")));
        }
    };
    match command {
        "run" => execute(given, engine),
        "compile" => compile(given, engine),
        "check" => check(given),
        _ => Err(Failure::wrong_call(format!(
            "`sapl {command}` has no intensional engines; `sapl run` and `sapl compile --emit c` do"
        ))),
    }
}

fn transform(given: Given, file: &LoadedFile, phases: &mut Phases) -> Result<Intensional, Report> {
    let result = if is_lucid(given) {
        let text = String::from_utf8_lossy(&file.bytes);
        phases.time("transform", || Intensional::from_lucid(&file.path, &text))
    } else {
        // SAPL text is taken as it is written, without the selects that are inferred for it.
        let program = phases.time("frontend", || match pipeline::is_sapl(file) {
            true => pipeline::read_sapl(file, true),
            false => pipeline::translate(file, &given.options()),
        })?;
        phases.time("transform", || Intensional::from_sapl(program, sapl_opt::resolve_overloading))
    };
    result.map_err(|refusal| report(&refusal, file))
}

fn check(given: Given) -> Status {
    let file = given.source()?;
    match transform(given, &file, &mut Phases::default()) {
        Err(report) if given.word("message-format") == Some("json") => {
            console::print(&report.json()).map(|()| super::REJECTED)
        }
        other => Ok(other.map(|_| 0)?),
    }
}

fn compile(given: Given, engine: Engine) -> Status {
    let stage = given.word("emit").unwrap_or_default();
    if !["nvil", "lar", "c"].contains(&stage) {
        return Err(Failure::wrong_call("an intensional program needs --emit nvil, lar or c"));
    } else if stage == "c" && given.word("engine").is_none() && !is_lucid(given) {
        return Err(Failure::wrong_call("--emit c needs --engine lar or --engine eduction"));
    } else if given.word("only").is_some() || given.word("format") == Some("dot") {
        return Err(Failure::wrong_call(format!("--emit {stage} has no --only or --format")));
    }
    let file = given.source()?;
    let program = transform(given, &file, &mut Phases::default())?;
    let text = match stage {
        "nvil" => Ok(program.nvil()),
        "lar" => program.lar(),
        _ => program.c(engine),
    };
    let text = text.map_err(|refusal| report(&refusal, &file))?;
    match given.one::<PathBuf>("output") {
        Some(path) => write_output(given, path, false, |out| out.write_all(text.as_bytes())),
        None => console::print(&text).map(|()| 0),
    }
}

/// How many elements of a stream to print: a Lucid program's only argument.
fn elements(given: Given) -> Result<Option<u64>, Failure> {
    let arguments: Vec<_> = given.all::<OsString>("FILE").skip(1).collect();
    match arguments[..] {
        [count] if let Some(Ok(count)) = count.to_str().map(str::parse) => Ok(Some(count)),
        [_, ..] if is_lucid(given) => {
            Err(Failure::wrong_call("a Lucid program's only argument is a number of elements"))
        }
        _ => Ok(None),
    }
}

fn execute(given: Given, engine: Engine) -> Status {
    let name = if engine == Engine::Records { "lar" } else { "eduction" };
    if let Some(option) = run::GRAPH_OPTIONS.iter().find(|option| given.flag(option)) {
        return Err(Failure::wrong_call(format!(
            "--{option} belongs to the graph reducer, and cannot go with --engine {name}"
        )));
    }
    let elements = elements(given)?;
    let file = given.source()?;
    let mut phases = Phases::default();
    let program = transform(given, &file, &mut phases)?;
    let limits = Limits::default();
    let max_heap = given.one("max-heap").copied().unwrap_or(limits.heap);
    let max_stack = given.one("max-stack").copied().unwrap_or(limits.stack);
    let interrupt = &sapl_runtime::process::catch_signals();
    let output = &mut Waiting(io::stdout());
    let settings = Settings { output, max_heap, max_stack, elements, interrupt };
    let outcome = phases.time("run", || program.run(engine, settings));
    let outcome = outcome.map_err(|refusal| report(&refusal, &file))?;
    let status = outcome.result.map_or_else(
        |stop| match stop {
            Stop::Failed(message) => {
                console::complain(&format!("{}: {message}\n", file.path));
                super::REJECTED
            }
            Stop::HeapExhausted => {
                Failure::Fault(Fault::HeapExhausted { limit: max_heap }).report()
            }
            Stop::StackExhausted => {
                Failure::Fault(Fault::StackExhausted { limit: max_stack }).report()
            }
            Stop::Interrupted => Failure::Fault(Fault::Interrupted).report(),
            Stop::Output(error) => console::output_failure(error).report(),
        },
        |()| 0,
    );
    if let Some(format) = given.word("stats") {
        let counts = outcome.counts.into_iter().map(|(name, count)| (name, Figure::Count(count)));
        let sizes = outcome.sizes.into_iter().map(|(name, bytes)| (name, Figure::Bytes(bytes)));
        console::complain(&statistics::show(
            name,
            &phases,
            &counts.chain(sizes).collect::<Vec<_>>(),
            format,
        ));
    }
    Ok(status)
}

/// A refusal as a diagnostic that points at the word at its place.
fn report(refusal: &Refusal, main: &LoadedFile) -> Report {
    let mut sources = Sources::default();
    let mut locate = |Place { file, line, column }: &Place| {
        let other = if *file == main.path { None } else { Some(read(file.as_ref()).ok()?) };
        let text = String::from_utf8_lossy(&other.as_ref().unwrap_or(main).bytes).into_owned();
        let skipped: usize =
            text.split_inclusive('\n').take(*line as usize - 1).map(str::len).sum();
        let before = text[skipped..].chars().take(*column as usize - 1).take_while(|&c| c != '\n');
        let start = skipped + before.map(char::len_utf8).sum::<usize>();
        let word = text[start..].find(|c: char| !c.is_alphanumeric() && !"_'".contains(c));
        let end = word.map_or(text.len(), |length| start + length);
        Some(Span::new(sources.add(file, text), start, end))
    };
    let diagnostic = Diagnostic::error(&refusal.title);
    let mut diagnostic = match refusal.place.as_ref().and_then(&mut locate) {
        Some(span) => diagnostic.label(span, &refusal.reason),
        None => diagnostic.explain(&refusal.reason),
    };
    diagnostic.hint.clone_from(&refusal.hint);
    Report { sources, diagnostics: vec![diagnostic] }
}
