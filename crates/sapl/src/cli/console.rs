//! Writing to the standard streams, which may be closed, full or set not to block.

use std::io::{self, IsTerminal, Write};

use sapl_runtime::Waiting;

use super::Failure;
use crate::files;
use crate::report::Report;

pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = Waiting(io::stdout().lock());
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(output_failure)
}

pub fn output_failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => sapl_runtime::Fault::Output(files::reason(&error)).into(),
    }
}

/// Writes to stderr. If that fails, there is nowhere left to say so.
pub fn complain(text: &str) {
    let _ = Waiting(io::stderr()).write_all(text.as_bytes());
}

pub fn diagnose(report: &Report) {
    let set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
    let plain = set("NO_COLOR").is_some() || set("TERM").is_some_and(|term| term == "dumb");
    complain(&report.text(io::stderr().is_terminal() && !plain));
}
