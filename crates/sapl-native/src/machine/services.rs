//! What generated code asks of Rust, besides primitives. A stub calls each on the host's stack, and
//! leaves the program if the runtime has failed afterwards.

use sapl_runtime::{Fault, Value};

use super::Machine;
use super::linker::requested_unit;
use super::roots::ProgramRoots;
use crate::layout::{Layout, LayoutId, Target};

/// Why generated code stops a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Misuse {
    Loop,
    NoMatch,
    DivisionByZero,
    IndexOutOfRange,
    ComponentCount,
    NotInt,
    NotDouble,
    NotInteger,
    NotRef,
    NotArray,
    NotBytes,
    NotConstructor,
}

impl Misuse {
    fn fault(self) -> Fault {
        Fault::misuse(match self {
            Misuse::Loop => return Fault::Loop,
            Misuse::NoMatch => "no alternative matches the value",
            Misuse::DivisionByZero => "division by zero",
            Misuse::IndexOutOfRange => "an index is outside its array",
            Misuse::ComponentCount => "an expression returned the wrong number of values",
            Misuse::NotInt => "an operation needs an Int, but was given something else",
            Misuse::NotDouble => "an operation needs a Double, but was given something else",
            Misuse::NotInteger => "an operation needs an Integer, but was given something else",
            Misuse::NotRef => "an operation needs a reference, but was given something else",
            Misuse::NotArray => "an operation needs an array, but was given something else",
            Misuse::NotBytes => "an operation needs a byte array, but was given something else",
            Misuse::NotConstructor => "`tag` needs a constructor, but was given something else",
        })
    }
}

/// The services that code calls by address.
#[derive(Clone, Copy)]
pub enum Service {
    AsFunction,
}

impl Service {
    pub fn address(self) -> usize {
        match self {
            Service::AsFunction => as_function as *const () as usize,
        }
    }
}

impl Machine<'_, '_> {
    fn or_fail(&mut self, result: Result<Value, Fault>) -> Value {
        result.unwrap_or_else(|fault| {
            self.runtime.fail(fault);
            Value::ZERO
        })
    }
}

/// Collects, and returns where `held` has gone.
pub unsafe extern "C" fn collect(machine: &mut Machine, held: Value) -> Value {
    if machine.stack.wants_squeezing() {
        machine.stack.squeeze(&machine.maps, &mut machine.runtime.heap, machine.forward);
    }
    let Machine { runtime, analysis, workshop, maps, stack, printer, .. } = machine;
    // The lock also keeps the helper thread from adding static cells meanwhile.
    let cells = workshop.cells();
    let mut roots = ProgramRoots { analysis, cells: &cells, maps, stack, printer, held };
    let result = runtime.collect(0, &mut roots).map(|()| roots.held);
    machine.or_fail(result)
}

/// Finishes the update of a thunk, and returns its value.
pub unsafe extern "C" fn settle(machine: &mut Machine, thunk: Value) -> Value {
    let heap = &mut machine.runtime.heap;
    if !heap.is_young(thunk.0 as usize) {
        heap.remember_update(thunk);
    }
    if heap.wants_collection() { collect(machine, thunk.field(0)) } else { thunk.field(0) }
}

pub unsafe extern "C" fn write(machine: &mut Machine, slot: *mut Value, value: Value) {
    machine.runtime.heap.write(slot, value);
}

pub extern "C" fn misuse(machine: &mut Machine, misuse: Misuse) {
    machine.runtime.fail(misuse.fault());
}

/// Returns the address of the code that a stub asks for. An entry's first argument is its cell.
pub unsafe extern "C" fn compile(machine: &mut Machine, request: u32, first: Value) -> Value {
    let unit = requested_unit(request, || LayoutId::of_info(first.header().info()));
    let result = machine.compile(unit);
    machine.or_fail(result.map(|address| Value(address as u64)))
}

/// Goes on unwinding from a frame that the stub cannot deal with.
pub unsafe extern "C" fn raise(machine: &mut Machine, exception: Value) {
    let Machine { runtime, maps, stack, rethrow, .. } = machine;
    if !stack.unwind(maps, &mut runtime.heap, *rethrow, exception) {
        runtime.fail(Fault::Uncaught(runtime.describe(exception)));
    }
}

/// Wraps a constructor's value in a partial application that waits for the continuations.
unsafe extern "C" fn as_function(machine: &mut Machine, value: Value) -> Value {
    let mut wrap = || {
        let mut cells = machine.workshop.cells();
        let Some(constructor) = value.constructor().and_then(|info| cells.constructor(info)) else {
            let found = machine.runtime.describe(value);
            return Err(Fault::misuse(format!("{found} was applied to an argument")));
        };
        let mould = cells.mould(Layout::of_words(Target::Select(constructor), 1))?;
        machine.linker.prepare_rows(cells.rows())?;
        let cell = machine.runtime.heap.allocate(2)?;
        cell.cast::<[u64; 2]>().write([mould.header.0, value.0]);
        Ok(Value::evaluated(cell))
    };
    let result = wrap();
    machine.or_fail(result)
}
