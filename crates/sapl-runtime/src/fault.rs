//! Why a program stops before it has a value.

use std::fmt;

/// What a Haskell program cannot catch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Not a failure: the program asked to end with this status, or the reader of its output left.
    Exit(i32),
    HeapExhausted {
        limit: usize,
    },
    StackExhausted {
        limit: usize,
    },
    /// The system refused memory before a limit was reached.
    OutOfMemory,
    TimedOut,
    Interrupted,
    /// A value depends on itself.
    Loop,
    /// A value was raised outside any `catch`. This describes it.
    Uncaught(String),
    /// An operation met a value that it is not defined on.
    Misuse(String),
    /// The program is beyond a fixed limit of the engine.
    TooLarge(String),
    /// Output could not be written. This is the system's reason.
    Output(String),
    /// A function of the host failed.
    Host(String),
    /// The stress mode found the heap broken.
    Internal(String),
}

impl Fault {
    #[cold]
    pub fn misuse(message: impl Into<String>) -> Fault {
        Fault::Misuse(message.into())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Exit(status) => write!(out, "the program ended with status {status}"),
            Fault::HeapExhausted { limit } => write!(
                out,
                "heap exhausted: the program needs more than {}; raise the limit with --max-heap",
                Size(*limit)
            ),
            Fault::StackExhausted { limit } => write!(
                out,
                "stack overflow: the program needs more than {}; raise the limit with --max-stack",
                Size(*limit)
            ),
            Fault::OutOfMemory => {
                write!(out, "out of memory: the system refused more before --max-heap was reached")
            }
            Fault::TimedOut => write!(out, "the time limit was reached"),
            Fault::Interrupted => write!(out, "interrupted"),
            Fault::Loop => write!(out, "<<loop>>: a value depends on itself"),
            Fault::Uncaught(value) => write!(out, "uncaught exception: {value}"),
            Fault::Misuse(message) | Fault::TooLarge(message) | Fault::Host(message) => {
                write!(out, "{message}")
            }
            Fault::Output(reason) => write!(out, "cannot write the output: {reason}"),
            Fault::Internal(message) => write!(out, "internal error: {message}"),
        }
    }
}

impl std::error::Error for Fault {}

struct Size(usize);

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            bytes if bytes >= 1 << 20 => write!(out, "{} MB", bytes >> 20),
            bytes if bytes >= 1 << 10 => write!(out, "{} kB", bytes >> 10),
            bytes => write!(out, "{bytes} bytes"),
        }
    }
}
