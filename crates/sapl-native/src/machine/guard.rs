//! Stopping a program that overflows its stack, is interrupted or runs out of time.
//!
//! Generated code tests for none of these. The stack ends in a guard, and the helper thread takes
//! away the right to execute the code. Either way the processor faults, and the signal handler makes
//! the run return to its caller. That is safe because nothing of the run is used again, and because
//! only generated code, never Rust, can be what faulted.
//!
//! Where the system refuses a helper thread, a timer has the same handler keep watch instead.

use std::cell::Cell;
use std::ops::Range;
use std::sync::OnceLock;
use std::time::Duration;

use libc::{c_int, c_void, sigaction, siginfo_t, stack_t, ucontext_t};
use sapl_runtime::Fault;
use sapl_runtime::process::{Clock, Timer};

use super::stubs::{Context, sapl_native_abandon};

const SIGNAL_STACK_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trap {
    StackOverflow,
    Frozen,
}

pub struct Guard<'a> {
    pub code: Range<usize>,
    pub stack_guard: Range<usize>,
    pub context: *mut Context,
    pub trap: Cell<Option<Trap>>,
    /// Freezes the code if the run should stop. It must be safe in a signal handler.
    pub watch: &'a dyn Fn(),
}

thread_local! {
    /// The innermost run on this thread.
    static CURRENT: Cell<*const Guard<'static>> = const { Cell::new(std::ptr::null()) };
}

/// What handled faults before. It is set once, and gets every fault that is not a run's.
static PREVIOUS: OnceLock<sigaction> = OnceLock::new();

impl Guard<'_> {
    /// Calls `run` with faults in this guard's code handled.
    pub fn around<T>(&self, run: impl FnOnce() -> T) -> Result<T, Fault> {
        PREVIOUS.get_or_init(install_handler);
        // The handler cannot use the stack that has just overflowed.
        let mut memory = Vec::<u8>::with_capacity(SIGNAL_STACK_BYTES);
        let ours =
            stack_t { ss_sp: memory.as_mut_ptr().cast(), ss_flags: 0, ss_size: SIGNAL_STACK_BYTES };
        let mut theirs = ours;
        // SAFETY: the memory outlives `Restore`, which takes it back from the system.
        if unsafe { libc::sigaltstack(&ours, &mut theirs) } != 0 {
            return Err(Fault::Host(
                "the system refused a signal stack; use --engine graph".into(),
            ));
        }
        let _restore = Restore { stack: theirs, guard: CURRENT.replace((&raw const *self).cast()) };
        Ok(run())
    }
}

/// From within [`Guard::around`], has [`Guard::watch`] called as this thread computes, until the
/// timer is dropped.
pub fn watch_by_timer(interval: Duration) -> Option<Timer> {
    Timer::new(Clock::Thread, libc::SIGSEGV).inspect(|timer| timer.ring_every(interval))
}

struct Restore {
    stack: stack_t,
    guard: *const Guard<'static>,
}

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.guard);
        // SAFETY: this is the signal stack that the thread had before.
        unsafe { libc::sigaltstack(&self.stack, std::ptr::null_mut()) };
    }
}

fn install_handler() -> sigaction {
    // SAFETY: all zeros is an action with an empty mask, and the handler has the type that
    // `SA_SIGINFO` asks for.
    unsafe {
        let (mut action, mut previous): (sigaction, sigaction) = std::mem::zeroed();
        action.sa_sigaction = handle as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESTART;
        libc::sigaction(libc::SIGSEGV, &action, &mut previous);
        previous
    }
}

unsafe extern "C" fn handle(signal: c_int, info: *mut siginfo_t, state: *mut c_void) {
    if (*info).si_code == libc::SI_TIMER {
        return CURRENT.get().as_ref().map_or((), |guard| (guard.watch)());
    }
    let registers = &mut (*state.cast::<ucontext_t>()).uc_mcontext.gregs;
    let (address, counter) =
        ((*info).si_addr() as usize, registers[libc::REG_RIP as usize] as usize);
    if let Some(guard) = CURRENT.get().as_ref().filter(|guard| guard.code.contains(&counter)) {
        guard.trap.set(match address {
            _ if guard.stack_guard.contains(&address) => Some(Trap::StackOverflow),
            _ if guard.code.contains(&address) => Some(Trap::Frozen),
            _ => None,
        });
        if guard.trap.get().is_some() {
            registers[libc::REG_RSP as usize] = (*guard.context).host_stack as i64;
            registers[libc::REG_RIP as usize] = sapl_native_abandon as *const () as i64;
            return;
        }
    }
    // Until the previous action has been stored, the instruction just faults again.
    let Some(previous) = PREVIOUS.get() else { return };
    match previous.sa_sigaction {
        libc::SIG_DFL | libc::SIG_IGN => {
            libc::sigaction(signal, previous, std::ptr::null_mut());
        }
        handler if previous.sa_flags & libc::SA_SIGINFO != 0 => {
            type Handler = unsafe extern "C" fn(c_int, *mut siginfo_t, *mut c_void);
            std::mem::transmute::<usize, Handler>(handler)(signal, info, state);
        }
        handler => std::mem::transmute::<usize, unsafe extern "C" fn(c_int)>(handler)(signal),
    }
}
