//! The stack that the compiler runs on.

use std::io;
use std::thread::{Builder, JoinHandle};

/// Passes recurse over trees, and the nesting limits are set so that this is enough. Only the pages
/// that are touched cost memory, and it leaves room for a heap within 2 GB of address space.
const STACK_BYTES: usize = 512 << 20;
/// What the command takes if address space is free: the longest blocks, full of patterns, need it.
const AMPLE_STACK_BYTES: usize = STACK_BYTES.saturating_mul(12);

/// Calls `work`, which ends the process, on such a stack. Returns only if there can be none.
///
/// A thread's stack is preferred, since Rust then names an overflow as one. But the system may
/// refuse a thread, and would count all of its stack against `ulimit -d`.
pub fn run(work: fn() -> !) -> io::Error {
    let in_place = || sapl_runtime::process::on_new_stack(STACK_BYTES, work);
    if sapl_runtime::data_limit().is_some() {
        in_place();
    }
    let start = |bytes| spawn_with(bytes, move || -> () { work() });
    let is_unlimited = sapl_runtime::address_space_limit().is_none();
    let ample = is_unlimited.then(|| start(AMPLE_STACK_BYTES).ok()).flatten();
    match ample.map_or_else(|| start(STACK_BYTES), Ok).map(JoinHandle::join) {
        Ok(_) => io::Error::other("its thread has ended"),
        Err(refusal) => Some(in_place())
            .filter(|error| error.kind() != io::ErrorKind::Unsupported)
            .unwrap_or(refusal),
    }
}

pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    spawn_with(STACK_BYTES, work)
}

fn spawn_with<T: Send + 'static>(
    bytes: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    Builder::new().name("sapl".into()).stack_size(bytes).spawn(work)
}
