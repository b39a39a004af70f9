//! Stand-alone executables: a copy of sapl's own binary, with a compiled program after it.
//!
//! ```text
//! sapl's bytes | program | length of the program, 8 bytes | MAGIC
//! ```
//!
//! The program is only ever read by the very binary that wrote it, so its encoding is no format.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use sapl_ir::{Definition, DefinitionId, Names, Program, Typing};
use sapl_runtime::Host;
use serde::{Deserialize, Serialize};

use super::arguments::Given;
use super::run::{Machine, settings};
use super::{Failure, Status, write_output};
use crate::files;
use crate::pipeline::{self, Engine, Phases};

const MAGIC: [u8; 8] = *b"\0sapl\0\xe2\x1a";
const TRAILER: usize = 16;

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
    write_output(given, &output, true, |out| {
        let bytes = postcard::to_stdvec(&packed).map_err(io::Error::other)?;
        io::copy(&mut own_binary()?, out)?;
        out.write_all(&[&bytes[..], &(bytes.len() as u64).to_le_bytes(), &MAGIC].concat())
    })
}

fn own_binary() -> io::Result<File> {
    // This name holds even if the file has been replaced since the process started.
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}

/// The program that this binary carries, if it is not sapl itself.
pub fn own_program() -> Result<Option<Packed>, Failure> {
    let mut trailer = [[0; 8]; 2];
    let opened = own_binary().and_then(|mut binary| {
        let end = binary.seek(SeekFrom::End(-(TRAILER as i64)))?;
        binary.read_exact(trailer.as_flattened_mut()).map(|()| (binary, end))
    });
    let (Ok((mut binary, end)), [length, MAGIC]) = (opened, trailer) else { return Ok(None) };
    let mut unpack = || {
        let length = u64::from_le_bytes(length);
        binary.seek(SeekFrom::Start(end.checked_sub(length).ok_or(io::ErrorKind::InvalidData)?))?;
        let mut bytes = vec![0; length as usize];
        binary.read_exact(&mut bytes)?;
        postcard::from_bytes(&bytes).map_err(io::Error::other)
    };
    unpack().map(Some).map_err(|error| {
        Failure::Other(format!("this executable is damaged: {}", files::reason(&error)))
    })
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
