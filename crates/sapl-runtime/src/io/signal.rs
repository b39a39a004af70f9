//! Ctrl-C. A signal belongs to the whole process, so only a command should ask for it.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// The thread that runs the program.
#[cfg(unix)]
static THREAD: OnceLock<usize> = OnceLock::new();

/// A flag that Ctrl-C sets from now on. A second Ctrl-C, before the flag is cleared, ends the
/// process in the usual way. The first thread to call this must last as long as the process.
pub fn interrupt_on_ctrl_c() -> Arc<AtomicBool> {
    let flag = FLAG.get_or_init(Arc::default).clone();
    #[cfg(unix)]
    // SAFETY: zero is a valid `sigaction`, and the handler does only what a handler may.
    unsafe {
        THREAD.get_or_init(|| libc::pthread_self() as usize);
        // Without SA_RESTART, so that a wait for input ends too.
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_signal as extern "C" fn(libc::c_int) as libc::sighandler_t;
        libc::sigaction(libc::SIGINT, &action, std::ptr::null_mut());
    }
    flag
}

#[cfg(unix)]
extern "C" fn on_signal(signal: libc::c_int) {
    // Any thread may get the signal, but only the one that waits for input can be woken by it.
    // SAFETY: both calls are safe in a signal handler, and the thread is still running.
    unsafe {
        if let Some(&thread) = THREAD.get().filter(|&&it| it != libc::pthread_self() as usize) {
            libc::pthread_kill(thread as libc::pthread_t, signal);
            return;
        }
    }
    if FLAG.get().is_some_and(|flag| flag.swap(true, std::sync::atomic::Ordering::Relaxed)) {
        // SAFETY: both calls are safe in a signal handler.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}
