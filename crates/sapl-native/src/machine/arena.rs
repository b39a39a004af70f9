//! The memory that holds machine code.
//!
//! ```text
//! [ entry table | context | stubs, then functions in the order of their first call ]
//!   read, write             read and execute, or else read and write: never both
//! ```
//!
//! It is one mapping, so every call reaches its target with 32 bits.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use sapl_runtime::{Fault, Region};

use super::stubs::Context;

pub const PAGE: usize = 4096;

pub struct Arena {
    region: Region,
    code_start: usize,
    /// Whether execution has been forbidden for good. It is locked while protections change.
    frozen: Mutex<bool>,
}

// SAFETY: other threads only call `try_freeze`, which takes the lock and touches no memory.
unsafe impl Sync for Arena {}

impl Arena {
    pub fn new(table_bytes: usize, code_bytes: usize) -> Result<Arena, Fault> {
        let data_bytes = table_bytes.next_multiple_of(PAGE) + PAGE;
        let region = Region::reserve(data_bytes + code_bytes).ok_or(Fault::OutOfMemory)?;
        let code_start = region.start() + data_bytes;
        // Writable pages count against `ulimit -d`, used or not.
        protect(code_start..region.end(), libc::PROT_READ)?;
        Ok(Arena { code_start, region, frozen: Mutex::new(false) })
    }

    pub fn table(&self) -> Range<usize> {
        self.region.start()..self.code_start - PAGE
    }

    pub fn context(&self) -> *mut Context {
        (self.code_start - PAGE) as *mut Context
    }

    pub fn code(&self) -> Range<usize> {
        self.code_start..self.region.end()
    }

    /// Copies each piece of code to its address. No generated code may be running.
    pub fn write(&self, pieces: &[(usize, &[u8])]) -> Result<(), Fault> {
        let start = pieces.iter().map(|(address, _)| *address).min().unwrap_or(self.code_start);
        let end =
            pieces.iter().map(|(address, bytes)| address + bytes.len()).fold(start, usize::max);
        if start < self.code_start || end > self.region.end() {
            return Err(Fault::TooLarge("the program's machine code is too large".into()));
        }
        let frozen = self.lock();
        protect(start..end, libc::PROT_READ | libc::PROT_WRITE)?;
        for &(address, bytes) in pieces {
            // SAFETY: the piece lies within the code, which has just been made writable.
            unsafe { (address as *mut u8).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        }
        protect(
            start..end,
            if *frozen { libc::PROT_READ } else { libc::PROT_READ | libc::PROT_EXEC },
        )
    }

    /// Makes the next instruction of generated code fault, wherever that is. A signal handler may
    /// call this, so it never waits: while code is being written it does nothing.
    pub fn try_freeze(&self) {
        if let Ok(mut frozen) = self.frozen.try_lock() {
            let code = self.code();
            // SAFETY: no Rust reference points into the arena's code.
            let forbid = || unsafe { libc::mprotect(code.start as _, code.len(), libc::PROT_READ) };
            *frozen = *frozen || forbid() == 0;
        }
    }

    fn lock(&self) -> MutexGuard<'_, bool> {
        self.frozen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Sets the protection of the pages that a range touches, which the caller must own.
pub fn protect(range: Range<usize>, protection: libc::c_int) -> Result<(), Fault> {
    let start = range.start / PAGE * PAGE;
    // SAFETY: no Rust reference points into the arena's code or the stack's guard.
    if unsafe { libc::mprotect(start as *mut libc::c_void, range.end - start, protection) } == 0 {
        return Ok(());
    }
    let reason = std::io::Error::last_os_error();
    Err(Fault::Host(format!(
        "the system refused memory for machine code ({reason}); use --engine graph"
    )))
}
