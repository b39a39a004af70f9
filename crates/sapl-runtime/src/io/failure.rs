//! Failures that a program may catch, numbered as the table of primitives says.

use std::fmt;
use std::io::{self, ErrorKind};

#[derive(Debug)]
pub enum Failure {
    System(io::Error),
    /// The host allows no files.
    Denied,
    Locked,
    Directory,
    NotRegular,
    InvalidBytes,
    InvalidCharacter,
    InvalidArgument,
    Closed,
    NotReadable,
    NotWritable,
    NotSeekable,
}

impl Failure {
    pub fn code(&self) -> i64 {
        match self {
            Failure::System(error) => system_code(error),
            Failure::Denied => -4,
            Failure::Locked => -5,
            Failure::Directory | Failure::NotRegular => -7,
            Failure::InvalidBytes | Failure::InvalidCharacter | Failure::InvalidArgument => -8,
            Failure::Closed => -10,
            Failure::NotReadable => -11,
            Failure::NotWritable => -12,
            Failure::NotSeekable => -13,
        }
    }

    pub fn is_broken_pipe(&self) -> bool {
        matches!(self, Failure::System(error) if error.kind() == ErrorKind::BrokenPipe)
    }

    pub fn is_interruption(&self) -> bool {
        matches!(self, Failure::System(error) if error.kind() == ErrorKind::Interrupted)
    }
}

fn system_code(error: &io::Error) -> i64 {
    match error.kind() {
        ErrorKind::NotFound => -2,
        ErrorKind::AlreadyExists => -3,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => -4,
        ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => -5,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::OutOfMemory => -6,
        _ if matches!(error.raw_os_error(), Some(libc::EMFILE | libc::ENFILE)) => -6,
        ErrorKind::IsADirectory | ErrorKind::NotADirectory => -7,
        ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::InvalidFilename => -8,
        ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => -9,
        ErrorKind::NotSeekable => -13,
        _ => -14,
    }
}

impl fmt::Display for Failure {
    /// The words that GHC would use, since programs print them.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Failure::System(error) => {
                let text = error.to_string();
                return out.write_str(text.split(" (os error").next().unwrap_or(&text));
            }
            Failure::Denied => "files are not allowed here",
            Failure::Locked => "file is locked",
            Failure::Directory => "is a directory",
            Failure::NotRegular => "not a regular file",
            Failure::InvalidBytes => "invalid byte sequence",
            Failure::InvalidCharacter => "invalid character",
            Failure::InvalidArgument => "Invalid argument",
            Failure::Closed => "handle is closed",
            Failure::NotReadable => "handle is not open for reading",
            Failure::NotWritable => "handle is not open for writing",
            Failure::NotSeekable => "handle is not seekable",
        })
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::System(error)
    }
}
