//! Buffered standard output, which the signal handler writes if the program leaves it too long.
//!
//! After each output operation the handle *offers* its buffer, which costs two stores, and starts a
//! timer if none is running. The handle goes on adding to the buffer, and the handler writes from
//! it, wherever the program happens to be: in a loop of machine code, a collection or a primitive.
//! Before the handle writes or empties the buffer itself, it *takes it back*.
//!
//! The handler runs on the handle's thread, so either sees the other's stores in their order.

use std::fs::File;
use std::mem::ManuallyDrop;
use std::os::fd::{AsRawFd, FromRawFd};
use std::sync::atomic::Ordering::{Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicU8, AtomicUsize, compiler_fence};
use std::time::Duration;

use super::signal;
use super::timer::{Clock, Timer};
use crate::io::{Waiting, write_all};

/// Too short for a person to notice, and long enough for the extra writes to cost nothing.
const DELAY: Duration = Duration::from_millis(50);

const IDLE: u8 = 0;
const TIMING: u8 = 1;
/// The handler could not write, and leaves it to the handle to find out why.
const FAILED: u8 = 2;

const UNCLAIMED: i32 = -1;

static DESCRIPTOR: AtomicI32 = AtomicI32::new(UNCLAIMED);
static STATE: AtomicU8 = AtomicU8::new(IDLE);
static START: AtomicPtr<u8> = AtomicPtr::new(std::ptr::dangling_mut());
static LENGTH: AtomicUsize = AtomicUsize::new(0);
/// How many of the offered bytes the handler has written.
static WRITTEN: AtomicUsize = AtomicUsize::new(0);
/// Whether the handle, or an interrupted call of the handler, is in the middle of writing.
static BUSY: AtomicBool = AtomicBool::new(false);

/// The right to offer bytes, which one handle has at a time. It is dropped before the handle's file.
pub struct Backlog {
    timer: Option<Timer>,
}

impl Backlog {
    /// There is none unless signals are caught on this thread.
    pub fn claim(file: &File) -> Option<Backlog> {
        signal::interrupt_here()?;
        DESCRIPTOR.compare_exchange(UNCLAIMED, file.as_raw_fd(), SeqCst, SeqCst).ok()?;
        STATE.store(IDLE, SeqCst);
        Some(Backlog { timer: Timer::new(Clock::Wall, signal::FLUSH) })
    }

    /// Returns `false` if the caller should write the bytes itself, to learn of a failure.
    ///
    /// # Safety
    /// The bytes start with those last offered, and neither move nor change until they are taken
    /// back or the backlog is dropped.
    #[inline]
    pub unsafe fn offer(&self, bytes: &[u8]) -> bool {
        START.store(bytes.as_ptr().cast_mut(), Relaxed);
        LENGTH.store(bytes.len(), Release);
        compiler_fence(SeqCst);
        STATE.load(Relaxed) == TIMING || self.start_timing()
    }

    #[cold]
    fn start_timing(&self) -> bool {
        if STATE.compare_exchange(IDLE, TIMING, SeqCst, SeqCst).is_err() {
            STATE.store(IDLE, SeqCst);
            return false;
        }
        if let Some(timer) = &self.timer {
            timer.ring_after(DELAY);
        }
        true
    }

    /// Ends the offer, and calls `write_rest` with the number of bytes that are written already.
    pub fn take_back<T>(&self, write_rest: impl FnOnce(usize) -> T) -> T {
        BUSY.store(true, SeqCst);
        LENGTH.store(0, SeqCst);
        let result = write_rest(WRITTEN.swap(0, SeqCst));
        finish_writing();
        result
    }
}

impl Drop for Backlog {
    fn drop(&mut self) {
        self.take_back(|_| ());
        DESCRIPTOR.store(UNCLAIMED, SeqCst);
    }
}

/// The handler's part: writes what is on offer, unless that is being done.
pub(super) fn write(interrupt: &AtomicBool) {
    STATE.store(IDLE, SeqCst);
    if BUSY.swap(true, SeqCst) {
        return;
    }
    let (written, length) = (WRITTEN.load(SeqCst), LENGTH.load(SeqCst));
    if written < length {
        // SAFETY: while bytes are on offer they stay as they are, and their file stays open.
        let (offered, file) = unsafe {
            let file = ManuallyDrop::new(File::from_raw_fd(DESCRIPTOR.load(SeqCst)));
            (std::slice::from_raw_parts(START.load(SeqCst), length), file)
        };
        let mut rest = &offered[written..];
        signal::allow_endings();
        if write_all(&mut Waiting(&*file), &mut rest, interrupt).is_err() {
            STATE.store(FAILED, SeqCst);
        }
        WRITTEN.store(length - rest.len(), SeqCst);
    }
    finish_writing();
}

fn finish_writing() {
    BUSY.store(false, SeqCst);
    signal::die_if_urgent();
}
