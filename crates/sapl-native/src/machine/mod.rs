//! One run of a program: its code, its stack, and the loop that evaluates and prints its entry.

mod arena;
mod frames;
mod guard;
mod linker;
mod roots;
mod services;
mod stack;
mod stubs;
mod unwinding;

use std::cell::Cell;
use std::mem::offset_of;
use std::ops::Range;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use sapl_ir::Program;
use sapl_runtime::{
    Fault, Header, HeapState, Outcome, Printer, Runtime, Settings, Statistics, Value, kind,
};

use arena::Arena;
use frames::FrameMaps;
use guard::{Guard, Trap};
use linker::Linker;
pub use services::{Misuse, Service};
use stack::Stack;
pub use stubs::Stub;
use stubs::{Context, sapl_native_enter};
use unwinding::Unwinding;

use crate::Options;
use crate::analysis::{Analysis, Representation};
use crate::cells::Cells;
use crate::compile::{Compiler, HELPER_STACK_BYTES, Unit, Workshop};
use crate::layout::{Capture, Layout, LayoutId, ROW_BYTES, Target};

/// Address space is reserved in proportion to the program, and generously.
const LEAST_CODE_BYTES: usize = 32 << 20;
const CODE_BYTES_PER_TERM: usize = 256;
/// Half of what a 32-bit displacement spans.
const MOST_CODE_BYTES: usize = 1 << 30;
const LEAST_ROWS: usize = 1 << 16;
/// How often to look for an interrupt or the end of the time limit.
const WATCH_INTERVAL: Duration = Duration::from_millis(50);

/// The addresses that generated code holds.
pub struct Addresses {
    /// Of the nursery's limit.
    pub limit: usize,
    pub young: Range<usize>,
    pub table: usize,
    /// Of the room for arguments and results that do not fit in registers.
    pub scratch: usize,
    pub raised: usize,
    /// Of the count of cells, if they are counted.
    pub claims: Option<usize>,
}

#[repr(C)]
pub struct Machine<'a, 'p> {
    /// First, so that the stubs pass one pointer to primitives and to services.
    runtime: Runtime,
    program: &'p Program,
    analysis: &'p Analysis,
    workshop: &'a Workshop<'p>,
    arena: &'a Arena,
    compiler: Compiler,
    linker: Linker<'a>,
    maps: FrameMaps,
    stack: Stack,
    printer: Printer,
    /// The headers of a thunk that raises its one value, and of one that evaluates it.
    rethrow: Header,
    forward: Header,
    translation_time: Duration,
}

pub fn run(program: &Program, settings: Settings, options: Options) -> Result<Outcome, Fault> {
    let started = Instant::now();
    let analysis = Analysis::of(program);
    let code_bytes =
        (LEAST_CODE_BYTES + CODE_BYTES_PER_TERM * analysis.size()).min(MOST_CODE_BYTES);
    let arena = Arena::new((LEAST_ROWS + analysis.size()) * ROW_BYTES, code_bytes)?;
    let mut runtime = Runtime::new(settings)?;
    let cells = Cells::new(program, &analysis, &mut runtime)?;
    let mut scratch = vec![0u64; analysis.widest_call(program)];

    // Code holds the address of the heap's limit, so the machine's place is chosen before it exists.
    let mut place = Box::<Machine>::new_uninit();
    let (heap, context) = (&runtime.heap.state, arena.context() as usize);
    let addresses = Addresses {
        limit: place.as_mut_ptr() as usize + offset_of!(HeapState, limit),
        young: heap.young_start..heap.young_start + heap.young_size,
        table: arena.table().start,
        scratch: scratch.as_mut_ptr() as usize,
        raised: context + offset_of!(Context, raised),
        claims: options.count.then_some(context + offset_of!(Context, claims)),
    };
    let workshop = Workshop::new(program, &analysis, cells, addresses);
    let mut machine =
        Box::write(place, Machine::new(program, &analysis, &workshop, &arena, runtime)?);
    machine.translation_time = started.elapsed();
    let end = machine.run_with_helper();
    Ok(Outcome { result: machine.runtime.finish(end), statistics: machine.statistics(options) })
}

/// Lets the helper thread go, however the run ends.
struct Closing<'a, 'p>(&'a Workshop<'p>);

impl Drop for Closing<'_, '_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl<'a, 'p> Machine<'a, 'p> {
    fn new(
        program: &'p Program,
        analysis: &'p Analysis,
        workshop: &'a Workshop<'p>,
        arena: &'a Arena,
        runtime: Runtime,
    ) -> Result<Machine<'a, 'p>, Fault> {
        let mut cells = workshop.cells();
        let mut linker = Linker::new(arena, program.definitions.len())?;
        let rethrow = cells.mould(Layout::of_words(Target::Raise, 1))?.header;
        // SAFETY: the context has a writable page of the arena to itself.
        unsafe { arena.context().write(new_context(&runtime, arena, rethrow)) };
        let (entered, barrier) = (linker.stub(Stub::Entered), linker.stub(Stub::Barrier));
        let stack = Stack::new(runtime.limits.stack, arena.context(), entered, barrier)?;
        let entry =
            program.entries.first().ok_or_else(|| Fault::misuse("the program has no entry"))?;
        let printer = Printer::new(cells.global(*entry)?);
        let forward = cells.mould(Layout::of_words(Target::FirstCapture, 1))?.header;
        linker.prepare_rows(cells.rows())?;
        Ok(Machine {
            runtime,
            program,
            analysis,
            workshop,
            arena,
            compiler: Compiler::new()?,
            linker,
            maps: FrameMaps::new(Unwinding::new(arena.code().start, [entered, barrier])),
            stack,
            printer,
            rethrow,
            forward,
            translation_time: Duration::ZERO,
        })
    }

    fn statistics(&self, options: Options) -> Statistics {
        // SAFETY: the context lives as long as the arena.
        let claims = unsafe { (*self.arena.context()).claims };
        Statistics {
            cells: options.count.then_some(claims),
            peak_stack_bytes: self.stack.peak_bytes as u64,
            translation_time: self.translation_time,
            heap: self.runtime.heap.statistics(),
            ..Statistics::default()
        }
    }

    fn run_with_helper(&mut self) -> Result<(), Fault> {
        let Machine { arena, workshop, .. } = *self;
        let (interrupt, deadline) = (self.runtime.interrupt.clone(), self.runtime.deadline());
        let watch = move || {
            if interrupt.load(Ordering::Relaxed)
                || deadline.is_some_and(|end| Instant::now() >= end)
            {
                arena.try_freeze();
            }
        };
        let guard = Guard {
            code: arena.code(),
            stack_guard: self.stack.guard(),
            context: arena.context(),
            trap: Cell::new(None),
            watch: &watch,
        };
        std::thread::scope(|scope| {
            let _closing = Closing(workshop);
            let helper = std::thread::Builder::new().stack_size(HELPER_STACK_BYTES);
            let help = || workshop.help(WATCH_INTERVAL, &watch);
            let is_alone = helper.spawn_scoped(scope, help).is_err();
            guard.around(|| {
                let _timer = is_alone.then(|| guard::watch_by_timer(WATCH_INTERVAL));
                self.print_entry(&guard)
            })?
        })
    }

    fn print_entry(&mut self, guard: &Guard) -> Result<(), Fault> {
        while let Some(value) = self.printer.next_value(&mut self.runtime)? {
            let value = self.evaluate(value, guard)?;
            // SAFETY: the value has just been computed, and nothing collects until it is printed.
            unsafe { self.print(value)? };
        }
        Ok(())
    }

    fn evaluate(&mut self, value: Value, guard: &Guard) -> Result<Value, Fault> {
        let (enter, base, context) =
            (self.linker.stub(Stub::Enter), self.stack.base(), self.arena.context());
        // SAFETY: the machine stays where it is from the first call to the last, and
        // during a call it is used only through the context.
        let result = unsafe {
            (*context).machine = &raw mut *self as usize;
            sapl_native_enter(value, base, context, enter)
        };
        if let Some(fault) = self.runtime.take_fault() {
            return Err(fault);
        }
        match guard.trap.get() {
            Some(Trap::StackOverflow) => {
                self.stack.peak_bytes = self.runtime.limits.stack;
                Err(Fault::StackExhausted { limit: self.runtime.limits.stack })
            }
            Some(Trap::Frozen) => Err(self.runtime.poll().err().unwrap_or(Fault::Interrupted)),
            None => Ok(result),
        }
    }

    /// The printer wants every argument as a heap word, in order.
    unsafe fn print(&mut self, value: Value) -> Result<(), Fault> {
        let cells = self.workshop.cells();
        let constructor = value.constructor().and_then(|info| cells.constructor(info));
        let (id, arguments) = match constructor {
            Some(id) => {
                let fields = cells.fields(id).items.into_iter();
                let captures = fields.map(|(field, _)| Capture::Stored(field)).collect();
                (id, self.arguments(value, &Layout { target: Target::Definition(id), captures })?)
            }
            None if value.is_kind(kind::PARTIAL) => {
                let layout = cells.layout(LayoutId::of_info(value.header().info()));
                let mut arguments = self.arguments(value, layout)?;
                match layout.target {
                    Target::Select(id) => {
                        let fields =
                            (0..self.program[id].arity()).map(|index| arguments[0].field(index));
                        arguments = fields.chain(arguments[1..].iter().copied()).collect();
                        (id, arguments)
                    }
                    Target::Definition(id) => (id, arguments),
                    Target::FirstCapture | Target::Raise => unreachable!("these are always thunks"),
                }
            }
            None => return self.printer.print(&mut self.runtime, value, None),
        };
        self.printer.print(&mut self.runtime, value, Some((self.program.name(id), &arguments)))
    }

    unsafe fn arguments(&mut self, cell: Value, layout: &Layout) -> Result<Vec<Value>, Fault> {
        let heap = &mut self.runtime.heap;
        let read = |(capture, (representation, word)): (&Capture, (_, Option<usize>))| {
            let stored = word.map_or(0, |word| cell.field(word).0);
            match (*capture, representation) {
                (Capture::Number(number), _) => heap.int(number),
                (Capture::Real(bits), _) => heap.double(f64::from_bits(bits)),
                (Capture::Fixed(word), _) => Ok(word),
                (_, Representation::Int | Representation::Token) => heap.int(stored as i64),
                (_, Representation::Double) => heap.double(f64::from_bits(stored)),
                _ => Ok(Value(stored)),
            }
        };
        layout.captures.iter().zip(layout.placement().items).map(read).collect()
    }

    /// Makes a unit runnable, with any others that are ready, and returns its address.
    fn compile(&mut self, wanted: Unit) -> Result<usize, Fault> {
        let started = Instant::now();
        let mut units = self.workshop.demand(&mut self.compiler, wanted)?;
        self.linker.prepare_rows(self.workshop.rows())?;
        let starts = self.linker.install(&mut units)?;
        let mut address = None;
        for ((unit, compiled), start) in units.into_iter().zip(starts) {
            let name = || describe(self.program, &self.workshop.cells(), unit);
            self.linker.name(start, compiled.bytes.len(), name);
            self.maps.add(start, compiled);
            address = address.or((unit == wanted).then_some(start));
        }
        // SAFETY: the context lives as long as the arena. Only compiled code raises, so it has been
        // given the table before that is read.
        unsafe { (*self.arena.context()).unwinding = self.maps.unwinding.origin() };
        self.translation_time += started.elapsed();
        address.ok_or_else(|| Fault::Internal("a function was compiled twice".into()))
    }
}

fn new_context(runtime: &Runtime, arena: &Arena, rethrow: Header) -> Context {
    Context {
        machine: 0,
        host_stack: 0,
        frame: 0,
        barriers: 0,
        table: arena.table().start,
        young_start: runtime.heap.state.young_start,
        young_size: runtime.heap.state.young_size,
        raised: 0,
        unwinding: 0,
        rethrow: rethrow.0,
        claims: 0,
        collect: services::collect as *const () as usize,
        raise: services::raise as *const () as usize,
        settle: services::settle as *const () as usize,
        write: services::write as *const () as usize,
        misuse: services::misuse as *const () as usize,
        compile: services::compile as *const () as usize,
    }
}

/// A unit's name in a profile.
fn describe(program: &Program, cells: &Cells, unit: Unit) -> String {
    let name = |id: sapl_ir::DefinitionId| format!("{}#{}", program.name(id).escape_debug(), id.0);
    match unit {
        Unit::Function(id) => name(id),
        Unit::Entry { layout, arguments } => {
            let role = if arguments == 0 { "thunk" } else { "closure" };
            match cells.layout(layout).target {
                Target::Definition(id) | Target::Select(id) => format!("{} {role}", name(id)),
                Target::FirstCapture => "application thunk".into(),
                Target::Raise => "exception thunk".into(),
            }
        }
    }
}
