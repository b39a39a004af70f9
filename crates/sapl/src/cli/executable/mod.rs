//! Stand-alone executables: a copy of sapl's own binary, with a compiled program after it.
//!
//! The program is only ever read by the very binary that wrote it, so its encoding is no format.

#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[path = "segment.rs"]
mod carrier;
#[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
#[path = "trailer.rs"]
mod carrier;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use sapl_ir::{Definition, DefinitionId, Names, Program, Typing};
use sapl_runtime::Host;
use serde::{Deserialize, Serialize};

use super::arguments::Given;
use super::run::{Machine, settings};
use super::{Failure, Status, write_output};
use crate::files;
use crate::pipeline::{self, Engine, Phases};

#[derive(Serialize, Deserialize)]
pub struct Packed {
    definitions: Vec<Definition>,
    entries: Vec<DefinitionId>,
    typing: Typing,
    names: Vec<String>,
    graph: bool,
    max_heap: Option<usize>,
    max_stack: Option<usize>,
}

pub fn build(given: Given) -> Status {
    let (options, machine) = (given.options(), Machine::new(given)?);
    let file = given.source()?;
    let program = pipeline::compile(&file, &options, &mut Phases::default())?;
    let packed = Packed {
        names: program.names.iter().map(String::from).collect(),
        definitions: program.definitions,
        entries: program.entries,
        typing: program.typing,
        graph: matches!(machine.engine, Engine::Graph(_)),
        max_heap: machine.max_heap,
        max_stack: machine.max_stack,
    };
    let output = given.one::<PathBuf>("output").cloned().unwrap_or_default();
    let mut binary = Vec::new();
    own_binary().and_then(|mut file| file.read_to_end(&mut binary)).map_err(unreadable)?;
    write_output(given, &output, true, |out| {
        carrier::attach(&mut binary, &postcard::to_stdvec(&packed).map_err(io::Error::other)?)?;
        out.write_all(&binary)
    })
}

fn own_binary() -> io::Result<File> {
    // This name holds even if the file has been replaced since the process started.
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}

fn unreadable(error: io::Error) -> Failure {
    Failure::Other(format!("this executable cannot read itself: {}", files::reason(&error)))
}

fn damaged(error: io::Error) -> Failure {
    Failure::Other(format!("this executable is damaged: {}", files::reason(&error)))
}

/// The program that this binary carries, if it is not sapl itself.
pub fn own_program() -> Result<Option<Packed>, Failure> {
    let Some(bytes) = carrier::attached()? else { return Ok(None) };
    postcard::from_bytes(&bytes).map(Some).map_err(|error| damaged(io::Error::other(error)))
}

impl Packed {
    pub fn run(self, arguments: Vec<OsString>) -> Status {
        let Packed { definitions, entries, typing, names: texts, .. } = self;
        let mut names = Names::default();
        for text in &texts {
            names.intern(text);
        }
        let program = Program { definitions, entries, typing, names, marks: Vec::new() };
        let engine = if self.graph { Engine::graph() } else { Engine::default() };
        let settings = settings(Host::system(arguments), self.max_heap, self.max_stack);
        Ok(pipeline::execute(&program, engine, settings).result?)
    }
}
