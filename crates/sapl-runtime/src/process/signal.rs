//! The command's signal handler.
//!
//! | Signal | What it does |
//! |---|---|
//! | `SIGINT` | Sets the flag that stops the program in order. A second one is as `SIGTERM` |
//! | `SIGTERM`, `SIGHUP` | Writes the [backlog](super::backlog), and dies by the signal |
//! | [`FLUSH`] | Writes the backlog |
//! | `SIGALRM`, after one of the first three | Dies by that signal without more waiting |
//!
//! The handler always does its work on the thread that runs the program, so the two never run at
//! once, and on a stack of its own, since the program's may be all but full.

use std::ptr::null_mut;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};
use std::sync::{Arc, OnceLock};

use libc::{SIGALRM, SIGHUP, SIGINT, SIGTERM, c_int};

use super::backlog;

/// What the backlog's timer sends. It is ignored by default, so no one else means anything by it.
pub(super) const FLUSH: c_int = libc::SIGURG;
const HANDLED: [c_int; 5] = [SIGINT, SIGTERM, SIGHUP, SIGALRM, FLUSH];
/// How long a full pipe, or one long primitive, may put off the end of the process. Stopping in order
/// gets longer, since a collection may have to finish first.
const SECONDS_TO_WRITE: u32 = 1;
const SECONDS_TO_STOP: u32 = 2;
const STACK_BYTES: usize = 64 << 10;

struct Catcher {
    /// The thread that runs the program.
    thread: usize,
    interrupt: Arc<AtomicBool>,
}

static CATCHER: OnceLock<Catcher> = OnceLock::new();
static OUTLIVES_INTERRUPTS: AtomicBool = AtomicBool::new(false);
/// The signal that the process is to die by, or 0.
static FATAL: AtomicI32 = AtomicI32::new(0);
/// Whether it is to die as soon as the backlog has been written.
static URGENT: AtomicBool = AtomicBool::new(false);

/// Installs the handler, and returns the flag that Ctrl-C sets. The first thread to call this must
/// last as long as the process, and be the only one to run programs on its standard output.
pub fn catch_signals() -> Arc<AtomicBool> {
    let is_first = CATCHER.get().is_none();
    let catcher =
        CATCHER.get_or_init(|| Catcher { thread: this_thread(), interrupt: Arc::default() });
    if is_first {
        let memory = Box::leak(Box::<[u8]>::new_uninit_slice(STACK_BYTES));
        let stack =
            libc::stack_t { ss_sp: memory.as_mut_ptr().cast(), ss_flags: 0, ss_size: STACK_BYTES };
        // SAFETY: the memory is never freed, and nothing else uses it.
        unsafe { libc::sigaltstack(&stack, null_mut()) };
        // Without SA_RESTART, so that a wait for input or output ends too.
        install(SIGINT, 0);
        install(FLUSH, libc::SA_RESTART);
        unblock(&[FLUSH]);
        for signal in [SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)) {
            install(signal, libc::SA_RESTART);
        }
    }
    catcher.interrupt.clone()
}

/// From now on, a Ctrl-C that is noticed stops only the running program and not the process.
pub fn outlive_interrupts() {
    OUTLIVES_INTERRUPTS.store(true, SeqCst);
}

/// Dies by `SIGINT` if one has come. A shell leaves its loop for that, and not for a status of 130.
pub fn die_if_interrupted() {
    if let signal @ 1.. = FATAL.load(SeqCst) {
        die(signal);
    }
}

/// Carries out an ending that was waiting for the backlog.
pub(super) fn die_if_urgent() {
    if URGENT.load(SeqCst) {
        die(FATAL.load(SeqCst));
    }
}

/// The flag that Ctrl-C sets, if signals are handled on this thread.
pub(super) fn interrupt_here() -> Option<&'static AtomicBool> {
    CATCHER.get().filter(|catcher| catcher.thread == this_thread()).map(|found| &*found.interrupt)
}

/// Lets the signals that end the process interrupt the handler, which is about to wait.
pub(super) fn allow_endings() {
    unblock(&[SIGINT, SIGTERM, SIGHUP, SIGALRM]);
}

extern "C" fn handle(signal: c_int) {
    let Some(catcher) = CATCHER.get() else { return };
    let interrupted_error = errno::errno();
    match signal {
        SIGALRM => die(FATAL.load(SeqCst)),
        _ if catcher.thread != this_thread() => {
            // SAFETY: the call is safe in a signal handler, and the thread is still running.
            unsafe { libc::pthread_kill(catcher.thread as libc::pthread_t, signal) };
        }
        FLUSH => backlog::write(&catcher.interrupt),
        SIGINT if !catcher.interrupt.swap(true, SeqCst) => {
            if !OUTLIVES_INTERRUPTS.load(SeqCst) {
                begin_to_die(signal, SECONDS_TO_STOP);
            }
        }
        _ => {
            begin_to_die(signal, SECONDS_TO_WRITE);
            URGENT.store(true, SeqCst);
            backlog::write(&catcher.interrupt);
        }
    }
    errno::set_errno(interrupted_error);
}

fn begin_to_die(signal: c_int, seconds: u32) {
    if FATAL.swap(signal, SeqCst) == 0 {
        install(SIGALRM, 0);
        // SAFETY: the call is safe in a signal handler, and touches no memory.
        unsafe { libc::alarm(seconds) };
    }
}

fn die(signal: c_int) -> ! {
    // SAFETY: these calls are safe in a signal handler, and touch no memory.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        unblock(&[signal]);
        libc::raise(signal);
        // The first process of a container cannot be killed by its own signal.
        libc::_exit(128 + signal)
    }
}

fn this_thread() -> usize {
    // SAFETY: the call is safe in a signal handler, and touches no memory.
    unsafe { libc::pthread_self() as usize }
}

fn install(signal: c_int, flags: c_int) {
    // SAFETY: zero is a valid `sigaction`, and the handler neither allocates nor takes a lock.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handle as extern "C" fn(c_int) as libc::sighandler_t;
        action.sa_flags = flags | libc::SA_ONSTACK;
        action.sa_mask = set_of(&HANDLED);
        libc::sigaction(signal, &action, null_mut());
    }
}

/// Whether the parent asked for this, as `nohup` does.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zero is a valid `sigaction`, and the call writes only to it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

fn unblock(signals: &[c_int]) {
    // SAFETY: the call only reads the set.
    unsafe { libc::pthread_sigmask(libc::SIG_UNBLOCK, &set_of(signals), null_mut()) };
}

fn set_of(signals: &[c_int]) -> libc::sigset_t {
    // SAFETY: zero is a valid `sigset_t`, and the calls write only to it.
    unsafe {
        let mut set = std::mem::zeroed();
        libc::sigemptyset(&mut set);
        for &signal in signals {
            libc::sigaddset(&mut set, signal);
        }
        set
    }
}
