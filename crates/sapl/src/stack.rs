//! The thread that the compiler runs on.

use std::io;
use std::thread::{Builder, JoinHandle};

/// Passes recurse over trees, and the nesting limits are set so that this is enough. Only the pages
/// that are touched cost memory, and it leaves room for a heap within 2 GB of address space.
const STACK_BYTES: usize = 512 << 20;

pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    Builder::new().name("sapl".into()).stack_size(STACK_BYTES).spawn(work)
}
