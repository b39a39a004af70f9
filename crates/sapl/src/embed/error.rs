//! What can go wrong.

use std::fmt;

use sapl_runtime::Fault;

use crate::report::Report;

/// Why a source was not compiled, or a call gave no value. The engine stays usable after each.
///
/// The texts are for people, and their wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The source has errors, or has no such function at the types of the call. This holds the
    /// diagnostics.
    Compile(String),
    /// The call ended in a Haskell exception, such as one from `error`.
    Exception(String),
    /// A registered Rust function failed with this message.
    Host(String),
    /// The call needed more than [`Builder::max_heap`](crate::Builder::max_heap).
    HeapLimit,
    /// The call needed more than [`Builder::max_stack`](crate::Builder::max_stack).
    StackLimit,
    /// The call took longer than [`Builder::max_time`](crate::Builder::max_time).
    TimeLimit,
    /// Anything else, such as a value that depends on itself, or a result that does not fit its
    /// Rust type.
    Failed(String),
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Compile(text) | Error::Failed(text) => write!(out, "{}", text.trim_end()),
            Error::Exception(text) => write!(out, "Haskell exception: {text}"),
            Error::Host(text) => write!(out, "a Rust function failed: {text}"),
            Error::HeapLimit => write!(out, "the heap limit was reached"),
            Error::StackLimit => write!(out, "the stack limit was reached"),
            Error::TimeLimit => write!(out, "the time limit was reached"),
        }
    }
}

impl std::error::Error for Error {}

// Not `From` impls, which would make internal types part of the interface.
impl Error {
    pub(super) fn rejected(report: Report) -> Error {
        Error::Compile(report.text(false))
    }

    pub(super) fn fault(fault: Fault) -> Error {
        match fault {
            Fault::HeapExhausted { .. } => Error::HeapLimit,
            Fault::StackExhausted { .. } => Error::StackLimit,
            other => Error::Failed(other.to_string()),
        }
    }

    pub(super) fn no_thread(error: std::io::Error) -> Error {
        Error::Failed(format!("cannot start a thread: {error}"))
    }

    /// A thread of the engine has panicked.
    pub(super) fn internal() -> Error {
        Error::Failed("internal error; this is a bug in sapl".to_string())
    }

    pub(super) fn out_of_range() -> Error {
        Error::Failed("a value does not fit its Rust type".to_string())
    }
}
