//! The `sapl` command. It is not part of the library's interface.

mod arguments;
mod compile;
mod console;
mod executable;
mod intensional;
mod repl;
mod run;
mod statistics;

use std::ffi::OsString;
use std::path::Path;

use arguments::Given;
use sapl_runtime::Fault;
use sapl_syntax::LoadedFile;

use crate::report::Report;
use crate::{files, stack};

const REJECTED: i32 = 1;
const WRONG_CALL: i32 = 2;
const INTERNAL_ERROR: i32 = 70;
/// What a shell reports for a process that Ctrl-C killed.
const INTERRUPTED: i32 = 130;

/// Why a command did not do its job.
enum Failure {
    WrongCall(String),
    Rejected(Report),
    Fault(Fault),
    /// The reader of the output left, which is no error.
    ClosedPipe,
    Other(String),
}

/// The status to exit with.
type Status = Result<i32, Failure>;

impl From<Report> for Failure {
    fn from(report: Report) -> Failure {
        Failure::Rejected(report)
    }
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        Failure::Fault(fault)
    }
}

impl Failure {
    fn wrong_call(message: impl Into<String>) -> Failure {
        Failure::WrongCall(message.into())
    }

    /// Tells the user, and gives the status.
    fn report(self) -> i32 {
        let (message, status) = match self {
            Failure::ClosedPipe => return 0,
            Failure::Rejected(report) => {
                console::diagnose(&report);
                return REJECTED;
            }
            Failure::WrongCall(message) => (message, WRONG_CALL),
            Failure::Fault(Fault::Interrupted) => (Fault::Interrupted.to_string(), INTERRUPTED),
            Failure::Fault(fault) => (fault.to_string(), REJECTED),
            Failure::Other(message) => (message, REJECTED),
        };
        console::complain(&format!("sapl: {message}\n"));
        status
    }
}

/// Runs the command that the process was started with, and ends the process.
pub fn main() -> ! {
    sapl_runtime::allocate_in_large_steps();
    std::panic::set_hook(Box::new(|panic| {
        console::complain(&format!("sapl: internal error; this is a bug in sapl\n{panic}\n"));
        std::process::exit(INTERNAL_ERROR)
    }));
    let error = stack::run(work);
    console::complain(&format!("sapl: no memory for a stack: {}\n", files::reason(&error)));
    std::process::exit(REJECTED)
}

fn work() -> ! {
    let status = dispatch(std::env::args_os().collect()).unwrap_or_else(Failure::report);
    sapl_runtime::process::die_if_interrupted();
    std::process::exit(status)
}

fn dispatch(arguments: Vec<OsString>) -> Status {
    if let Some(packed) = executable::own_program()? {
        return packed.run(arguments);
    }
    let matches = match arguments::parse(arguments) {
        Ok(matches) => matches,
        Err(error) => error.exit(),
    };
    let Some((command, matches)) = matches.subcommand() else { return Ok(WRONG_CALL) };
    let given = Given(matches);
    match command {
        _ if intensional::wanted(given) => intensional::perform(command, given),
        "run" => run::run(given),
        "check" => compile::check(given),
        "compile" => compile::compile(given),
        "build" => executable::build(given),
        "eval" => run::eval(given),
        "repl" => repl::repl(given),
        "trace" => run::trace(given),
        _ => completions(given),
    }
}

fn completions(given: Given) -> Status {
    let mut script = Vec::new();
    if let Some(&shell) = given.one::<clap_complete::Shell>("SHELL") {
        clap_complete::generate(shell, &mut arguments::command(), "sapl", &mut script);
    }
    console::print(&String::from_utf8_lossy(&script)).map(|()| 0)
}

fn read(path: &Path) -> Result<LoadedFile, Failure> {
    files::read_source(path).map_err(|error| {
        Failure::WrongCall(format!("cannot read {}: {}", path.display(), files::reason(&error)))
    })
}

/// Writes the file that `-o` names, unless that would destroy the source.
fn write_output(
    given: Given,
    path: &Path,
    executable: bool,
    write: impl FnOnce(&mut std::fs::File) -> std::io::Result<()>,
) -> Status {
    let source = given.file().and_then(|source| source.canonicalize().ok());
    if source.is_some() && source == path.canonicalize().ok() {
        return Err(Failure::WrongCall(format!("{} is the source file", path.display())));
    }
    files::replace(path, executable, write).map(|()| 0).map_err(|error| {
        Failure::Other(format!("cannot write {}: {}", path.display(), files::reason(&error)))
    })
}
