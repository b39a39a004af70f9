//! The hand-written machine code in `stubs.s`, and the words that it shares with Rust.

use std::mem::offset_of;

use sapl_runtime::{HeapState, Runtime, Value, kind};

use super::arena::PAGE;
use super::services::Misuse;
use super::unwinding;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    Enter,
    /// The return address of the oldest frame.
    Entered,
    Force,
    ForceChecking,
    ForceAny,
    ForceAnyChecking,
    Raise,
    Settle,
    Collect,
    Write,
    Service,
    Misuse,
    BlackHole,
    Barrier,
    Compile,
    CompileEntry,
}

impl Stub {
    #[rustfmt::skip]
    pub const ALL: [Stub; 16] = [
        Stub::Enter, Stub::Entered, Stub::Force, Stub::ForceChecking, Stub::ForceAny,
        Stub::ForceAnyChecking, Stub::Raise, Stub::Settle, Stub::Collect, Stub::Write,
        Stub::Service, Stub::Misuse, Stub::BlackHole, Stub::Barrier, Stub::Compile,
        Stub::CompileEntry,
    ];

    /// The distance between the stubs for neighbouring columns at [`Stub::CompileEntry`].
    pub const COLUMN_STRIDE: usize = 16;

    /// The form of a forcing stub that first checks the heap.
    pub fn checking(self) -> Stub {
        if self == Stub::Force { Stub::ForceChecking } else { Stub::ForceAnyChecking }
    }

    /// Where it starts in the [`template`].
    pub fn offset(self) -> usize {
        directory(self as usize)
    }
}

/// What the stubs read and write. It lies one page before them.
#[repr(C)]
pub struct Context {
    pub machine: usize,
    /// The host's stack pointer, while the program's stack is in use.
    pub host_stack: usize,
    /// The frame of the stub that has called Rust.
    pub frame: usize,
    /// The end of the list of watermarks.
    pub barriers: usize,
    pub table: usize,
    pub young_start: usize,
    pub young_size: usize,
    /// The exception that a call has just returned in place of its result, or zero.
    pub raised: u64,
    /// The [`Unwinding`](super::unwinding::Unwinding) table's origin.
    pub unwinding: usize,
    /// The header of a thunk that raises its one value.
    pub rethrow: u64,
    /// The number of cells that generated code has claimed.
    pub claims: u64,
    // The addresses of services.
    pub collect: usize,
    pub raise: usize,
    pub settle: usize,
    pub write: usize,
    pub misuse: usize,
    pub compile: usize,
}

unsafe extern "C" {
    static sapl_native_template: u32;
    /// Saves the host's registers, and evaluates a value through the stub [`Stub::Enter`].
    pub fn sapl_native_enter(
        value: Value,
        stack: usize,
        context: *mut Context,
        stub: usize,
    ) -> Value;
    /// Returns from `sapl_native_enter`, once the stack pointer is [`Context::host_stack`].
    pub fn sapl_native_abandon();
}

std::arch::global_asm!(
    include_str!("stubs.s"),
    template = sym sapl_native_template,
    enter = sym sapl_native_enter,
    abandon = sym sapl_native_abandon,
    page = const PAGE,
    machine = const offset_of!(Context, machine),
    host_stack = const offset_of!(Context, host_stack),
    frame = const offset_of!(Context, frame),
    barriers = const offset_of!(Context, barriers),
    table = const offset_of!(Context, table),
    young_start = const offset_of!(Context, young_start),
    young_size = const offset_of!(Context, young_size),
    collect = const offset_of!(Context, collect),
    raised = const offset_of!(Context, raised),
    unwinding = const offset_of!(Context, unwinding),
    rethrow = const offset_of!(Context, rethrow),
    raise = const offset_of!(Context, raise),
    catches = const unwinding::CATCHES,
    unusual = const unwinding::UNUSUAL,
    settle = const offset_of!(Context, settle),
    write = const offset_of!(Context, write),
    misuse = const offset_of!(Context, misuse),
    compile = const offset_of!(Context, compile),
    next = const offset_of!(HeapState, next),
    limit = const offset_of!(HeapState, limit),
    failed = const Runtime::FAILED_OFFSET,
    indirection = const kind::INDIRECTION,
    not_address = const Value::NOT_ADDRESS_MASK,
    loop = const Misuse::Loop as u32,
);

fn directory(index: usize) -> usize {
    // SAFETY: the template starts with one offset for each stub, and then its size.
    unsafe { *(&raw const sapl_native_template).add(index) as usize }
}

pub fn template() -> &'static [u8] {
    // SAFETY: the template is read-only data of the size that it states.
    unsafe {
        std::slice::from_raw_parts(
            (&raw const sapl_native_template).cast(),
            directory(Stub::ALL.len()),
        )
    }
}
