//! What an engine runs on: a heap, the outside world, and limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::io::World;
use crate::{Constructors, Fault, Heap, HeapOptions, HeapStatistics, Host, Limits, Roots, Value};

pub struct Settings {
    pub limits: Limits,
    pub host: Host,
    /// Set from any thread or a signal handler to stop the program. The engine clears it.
    pub interrupt: Arc<AtomicBool>,
    pub heap: HeapOptions,
}

impl Settings {
    pub fn new(host: Host) -> Settings {
        let (interrupt, heap) = Default::default();
        Settings { limits: Limits::default(), host, interrupt, heap }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// Function calls and selections, if the engine counted them.
    pub reductions: Option<u64>,
    /// Cells allocated, if the engine counted them.
    pub cells: Option<u64>,
    pub peak_stack_bytes: u64,
    /// The part of the run that the engine spent translating functions.
    pub translation_time: Duration,
    pub heap: HeapStatistics,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The exit status, or a fault other than [`Fault::Exit`].
    pub result: Result<i32, Fault>,
    pub statistics: Statistics,
}

#[repr(C)]
pub struct Runtime {
    /// First, so that a pointer to the runtime is one to its [`HeapState`](crate::HeapState).
    pub heap: Heap,
    /// Whether `fault` is set, for generated code to test.
    failed: bool,
    fault: Option<Fault>,
    pub constructors: Constructors,
    pub limits: Limits,
    pub interrupt: Arc<AtomicBool>,
    deadline: Option<Instant>,
    pub(crate) world: World,
}

impl Runtime {
    /// Where to find the byte that is 1 after a [`primitive_function`](crate::primitive_function)
    /// has failed.
    pub const FAILED_OFFSET: usize = std::mem::offset_of!(Runtime, failed);

    pub fn new(settings: Settings) -> Result<Runtime, Fault> {
        let Settings { limits, host, interrupt, heap } = settings;
        let mut runtime = Runtime {
            heap: Heap::new(limits.heap, heap)?,
            failed: false,
            fault: None,
            constructors: Constructors::default(),
            limits,
            world: World::new(host, interrupt.clone()),
            interrupt,
            deadline: None,
        };
        runtime.start_clock();
        Ok(runtime)
    }

    /// Starts the time limit afresh.
    pub fn start_clock(&mut self) {
        self.deadline = self.limits.time.and_then(|time| Instant::now().checked_add(time));
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// Fails if the program has been interrupted or has run out of time.
    pub fn poll(&mut self) -> Result<(), Fault> {
        if self.interrupt.load(Ordering::Relaxed) {
            self.interrupt.store(false, Ordering::Relaxed);
            return Err(Fault::Interrupted);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Fault::TimedOut),
            _ => Ok(()),
        }
    }

    /// [`Heap::collect`], closing the handles that it finds abandoned, then [`Runtime::poll`].
    ///
    /// # Safety
    /// As for `Heap::collect`.
    pub unsafe fn collect(&mut self, bytes: usize, roots: &mut dyn Roots) -> Result<(), Fault> {
        let collected = self.heap.collect(bytes, roots);
        for handle in self.heap.take_orphans() {
            self.world.abandon(handle);
        }
        collected.and_then(|()| self.poll())
    }

    /// Leaves an open file to be closed once a reference is unreachable.
    ///
    /// # Safety
    /// `owner` is a live reference.
    pub(crate) unsafe fn own_handle(&mut self, handle: i64, owner: Value) -> Result<(), Fault> {
        if self.world.mark_owned(handle)? {
            self.heap.set_owner(handle, owner);
        }
        Ok(())
    }

    pub(crate) fn close_handle(&mut self, handle: i64) -> Result<i64, Fault> {
        self.heap.forget_owner(handle);
        self.world.close(handle)
    }

    /// Records a fault for [`Runtime::take_fault`].
    #[cold]
    pub fn fail(&mut self, fault: Fault) {
        self.failed = true;
        self.fault = Some(fault);
    }

    #[inline(always)]
    pub fn has_failed(&self) -> bool {
        self.failed
    }

    pub fn take_fault(&mut self) -> Option<Fault> {
        self.failed = false;
        self.fault.take()
    }

    /// Writes to the program's standard output, through its buffer.
    pub fn print(&mut self, text: &str) -> Result<(), Fault> {
        self.world.print(text)
    }

    /// Flushes every handle, and gives the status of a run that ended in this way.
    pub fn finish(&mut self, end: Result<(), Fault>) -> Result<i32, Fault> {
        let flushed = self.world.flush_all();
        match end {
            Ok(()) => flushed.map(|()| 0),
            Err(Fault::Exit(status)) => flushed.map(|()| status),
            Err(fault) => Err(fault),
        }
    }
}
