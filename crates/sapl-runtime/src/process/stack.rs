//! A large stack without a new thread.

use std::io;

/// Moves the calling thread to a new stack of so many bytes and calls `work` there, which should
/// end the process. Returns only if there is no such stack to be had.
///
/// The system counts this stack as one, and not, as it does a thread's, against `ulimit -d`.
#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
pub fn on_new_stack(bytes: usize, work: fn() -> !) -> io::Error {
    /// Larger than the distance between the probes of a large frame.
    const GUARD_BYTES: usize = 1 << 20;
    thread_local! {
        static WORK: std::cell::Cell<fn() -> !> = const { std::cell::Cell::new(std::process::abort) };
    }
    extern "C" fn start() {
        WORK.get()()
    }

    WORK.set(work);
    let size = bytes.saturating_add(GUARD_BYTES);
    let protection = libc::PROT_READ | libc::PROT_WRITE;
    let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;
    let flags = flags | libc::MAP_STACK | libc::MAP_GROWSDOWN;
    // SAFETY: the mapping is new and is never freed, and it ends in a guard. The frames of the old
    // stack stay as they are, since `start` neither returns nor lets a panic out.
    unsafe {
        let stack = libc::mmap(std::ptr::null_mut(), size, protection, flags, -1, 0);
        let mut context: libc::ucontext_t = std::mem::zeroed();
        if stack != libc::MAP_FAILED
            && libc::mprotect(stack, GUARD_BYTES, libc::PROT_NONE) == 0
            && libc::getcontext(&mut context) == 0
        {
            context.uc_stack = libc::stack_t { ss_sp: stack, ss_flags: 0, ss_size: size };
            libc::makecontext(&mut context, start, 0);
            libc::setcontext(&context);
        }
    }
    io::Error::last_os_error()
}

/// No thread can change its stack here.
#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
pub fn on_new_stack(_bytes: usize, _work: fn() -> !) -> io::Error {
    io::ErrorKind::Unsupported.into()
}
