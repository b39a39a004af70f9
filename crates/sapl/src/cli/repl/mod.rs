//! `sapl repl`.
//!
//! Every input becomes top-level definitions, which are linked onto the end of one growing program.
//! One graph reducer runs them all, so a value that has been computed or read stays.

mod commands;
mod input;

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use input::{Line, Reader};
use sapl_frontend::code::Linker;
use sapl_runtime::{Host, graph, process};

use super::arguments::Given;
use super::run::{Machine, open, settings};
use super::{Failure, Status, console, statistics};
use crate::pipeline::Options;
use crate::workspace::{Purpose, Workspace};

struct Repl {
    options: Options,
    machine: Machine,
    /// The file that `:reload` reads, even if it has errors.
    file: Option<PathBuf>,
    /// Shared with the line editor, which completes names.
    workspace: Rc<RefCell<Workspace>>,
    /// Made by the first evaluation after each load.
    running: Option<Running>,
    timing: bool,
    piped: bool,
    finished: bool,
}

struct Running {
    linker: Linker,
    session: graph::Session,
    interrupt: Arc<AtomicBool>,
    allocated_bytes: u64,
}

pub fn repl(given: Given) -> Status {
    let options = given.options();
    let workspace = Rc::new(RefCell::new(Workspace::new(&options, Purpose::Show)));
    let mut reader = Reader::new(workspace.clone())?;
    let mut repl = Repl {
        options,
        machine: Machine::new(given)?,
        file: given.file(),
        workspace,
        running: None,
        timing: false,
        piped: reader.is_piped(),
        finished: false,
    };
    // From here on, Ctrl-C does not end the process.
    process::outlive_interrupts();
    let interrupt = process::catch_signals();
    repl.announce(&format!("sapl {}. Type :help for help.\n", env!("CARGO_PKG_VERSION")))?;
    let mut outcome = repl.load();
    while !repl.finished {
        match outcome {
            Err(Failure::ClosedPipe) => break,
            Err(failure) => drop(failure.report()),
            Ok(()) => {}
        }
        interrupt.store(false, Ordering::Relaxed);
        outcome = match reader.entry()? {
            Line::Text(text) => match text.trim().strip_prefix(':') {
                Some(command) => repl.command(command),
                None => repl.evaluate(&text),
            },
            Line::Cancelled => Ok(()),
            Line::End => break,
        };
    }
    Ok(0)
}

impl Repl {
    /// Prints what a person wants to see and a script does not.
    fn announce(&self, text: &str) -> Result<(), Failure> {
        if self.piped { Ok(()) } else { console::print(text) }
    }

    /// Starts afresh from the file. If that has errors, everything stays as it was.
    fn load(&mut self) -> Result<(), Failure> {
        self.workspace.replace(open(&self.options, self.file.as_deref(), Purpose::Show)?);
        self.running = None;
        match &self.file {
            Some(file) => self.announce(&format!("Loaded {}.\n", file.display())),
            None => Ok(()),
        }
    }

    fn start(&self) -> Result<Running, Failure> {
        let mut host = Host::system(vec!["<interactive>".into()]);
        if self.piped {
            host.stdin = input::shared_stdin();
        }
        let settings = settings(host, self.machine.max_heap, self.machine.max_stack);
        let interrupt = settings.interrupt.clone();
        let session = graph::Session::new(settings, graph::Options::default())?;
        Ok(Running { linker: Linker::default(), session, interrupt, allocated_bytes: 0 })
    }

    fn evaluate(&mut self, text: &str) -> Result<(), Failure> {
        let start = Instant::now();
        let mut workspace = self.workspace.borrow_mut();
        let Some(entry) = workspace.interpret(text)? else { return Ok(()) };
        let running = match self.running.take() {
            Some(running) => running,
            None => self.start()?,
        };
        let Running { linker, session, interrupt, allocated_bytes } = self.running.insert(running);
        let entry = linker.add(workspace.compiler.code(), &[entry])[0];
        sapl_opt::lift(&mut linker.program);
        let outcome = session.run(&linker.program, entry);
        interrupt.store(false, Ordering::Relaxed);
        if outcome.result != Ok(0) {
            workspace.compiler.rollback();
        }
        let before = std::mem::replace(allocated_bytes, outcome.statistics.heap.allocated_bytes);
        outcome.result?;
        if self.timing {
            let bytes = statistics::grouped(allocated_bytes.saturating_sub(before));
            console::print(&format!(
                "({:.2} secs, {bytes} bytes)\n",
                start.elapsed().as_secs_f64()
            ))?;
        }
        Ok(())
    }
}
