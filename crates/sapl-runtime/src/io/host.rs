//! Everything that a program can reach outside itself.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};

pub enum Input {
    /// The process's standard input.
    System,
    Reader(Box<dyn Read + Send>),
}

pub enum Output {
    /// The process's stream of the same name.
    System,
    Writer(Box<dyn Write + Send>),
}

/// Answers the `hostCall` primitive. An error stops the program with that message.
pub type HostFunction = Box<dyn FnMut(&[u8]) -> Result<Vec<u8>, String> + Send>;

pub struct Host {
    pub stdin: Input,
    pub stdout: Output,
    pub stderr: Output,
    /// The program's name, then its arguments.
    pub arguments: Vec<OsString>,
    /// Whether the program may open files. If not, each attempt is "permission denied".
    pub files: bool,
    /// Whether the program sees the process's environment variables.
    pub environment: bool,
    pub call: Option<HostFunction>,
}

impl Host {
    /// The process's console, files and environment.
    pub fn system(arguments: Vec<OsString>) -> Host {
        let (stdin, stdout, stderr) = (Input::System, Output::System, Output::System);
        Host { stdin, stdout, stderr, arguments, files: true, environment: true, call: None }
    }

    /// No input, files or environment, and output that goes nowhere.
    pub fn sealed() -> Host {
        Host {
            stdin: Input::Reader(Box::new(io::empty())),
            stdout: Output::Writer(Box::new(io::sink())),
            stderr: Output::Writer(Box::new(io::sink())),
            arguments: vec!["sapl".into()],
            files: false,
            environment: false,
            call: None,
        }
    }
}

/// Output that is kept in memory. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    pub fn output(&self) -> Output {
        Output::Writer(Box::new(self.clone()))
    }

    /// What has been written since the last call.
    pub fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
