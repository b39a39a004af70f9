//! What belongs to the whole process, and so is only for a command to ask for: its signals, its
//! first thread's stack and its own executable. Where a system lacks one, there is a fallback.

#[cfg(unix)]
mod backlog;
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
pub mod image;
#[cfg(not(unix))]
mod portable;
#[cfg(unix)]
mod signal;
mod stack;
#[cfg(unix)]
mod timer;

#[cfg(not(unix))]
pub(crate) use portable::Backlog;
#[cfg(not(unix))]
pub use portable::{catch_signals, die_if_interrupted, outlive_interrupts};
pub use stack::on_new_stack;
#[cfg(unix)]
pub use {
    signal::{catch_signals, die_if_interrupted, outlive_interrupts},
    timer::{Clock, Timer},
};

#[cfg(unix)]
pub(crate) use backlog::Backlog;
