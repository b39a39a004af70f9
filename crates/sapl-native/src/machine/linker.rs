//! Gives compiled code its address, and connects it with its callers.
//!
//! A call of a function that has no code yet goes to a ten-byte stub, which asks for the function
//! to be compiled. Each such call is noted, and rewritten once the code exists.

use std::fs::File;
use std::io::Write;

use sapl_ir::DefinitionId;
use sapl_runtime::Fault;

use super::arena::Arena;
use super::stubs::{self, Stub};
use crate::compile::{Callee, Compiled, Unit};
use crate::layout::{LayoutId, MOST_ARGUMENTS, ROW_BYTES};

/// Functions start at a multiple of this, where the processor fetches best.
const ALIGNMENT: usize = 32;
/// What a stub asks for is a column of the entry table, or else this plus a definition's index.
const FIRST_FUNCTION_REQUEST: u32 = MOST_ARGUMENTS as u32 + 1;

/// The unit that a stub asks for. `row` finds the layout of the cell that is being called.
pub fn requested_unit(request: u32, row: impl FnOnce() -> LayoutId) -> Unit {
    match request.checked_sub(FIRST_FUNCTION_REQUEST) {
        Some(index) => Unit::Function(DefinitionId(index)),
        None => Unit::Entry { layout: row(), arguments: request as usize },
    }
}

#[derive(Clone, Default)]
struct Link {
    /// The function's code or its stub, or zero.
    address: usize,
    is_compiled: bool,
    /// The displacements of the calls that lead to the stub.
    waiting: Vec<usize>,
}

pub struct Linker<'a> {
    arena: &'a Arena,
    next: usize,
    functions: Vec<Link>,
    /// How many rows of the entry table have been set up.
    rows: usize,
    perf_map: Option<File>,
}

impl<'a> Linker<'a> {
    pub fn new(arena: &'a Arena, definitions: usize) -> Result<Linker<'a>, Fault> {
        let (start, template) = (arena.code().start, stubs::template());
        arena.write(&[(start, template)])?;
        let perf_map = std::env::var_os("SAPL_PERF_MAP")
            .and_then(|_| File::create(format!("/tmp/perf-{}.map", std::process::id())).ok());
        let functions = vec![Link::default(); definitions];
        let mut linker =
            Linker { arena, next: start + template.len(), functions, rows: 1, perf_map };
        linker.set_entry(LayoutId(0), 0, linker.stub(Stub::BlackHole));
        let ends = Stub::ALL.map(Stub::offset);
        for stub in Stub::ALL {
            let end = ends.into_iter().filter(|&end| end > stub.offset()).min();
            let size = end.unwrap_or(template.len()) - stub.offset();
            linker.name(linker.stub(stub), size, || format!("stub {stub:?}"));
        }
        Ok(linker)
    }

    pub fn stub(&self, stub: Stub) -> usize {
        self.arena.code().start + stub.offset()
    }

    /// Tells `perf` what some code is, if the environment asks for that.
    pub fn name(&mut self, address: usize, size: usize, name: impl FnOnce() -> String) {
        if let Some(file) = &mut self.perf_map {
            // A profile without names is no reason to stop the program.
            let _ = file.write_all(format!("{address:x} {size:x} {}\n", name()).as_bytes());
        }
    }

    /// Makes each new row of the entry table compile its code on demand.
    pub fn prepare_rows(&mut self, rows: usize) -> Result<(), Fault> {
        if rows * ROW_BYTES > self.arena.table().len() {
            return Err(Fault::TooLarge("the program has too many kinds of closure".into()));
        }
        let first = self.rows;
        self.rows = rows.max(first);
        for row in first..rows {
            for column in 0..=MOST_ARGUMENTS {
                let stub = self.stub(Stub::CompileEntry) + column * Stub::COLUMN_STRIDE;
                self.set_entry(LayoutId(row as u32), column, stub);
            }
        }
        Ok(())
    }

    fn set_entry(&mut self, layout: LayoutId, column: usize, code: usize) {
        let entry = self.arena.table().start + layout.info() as usize + 8 * column;
        assert!(self.arena.table().contains(&entry));
        // SAFETY: the entry is in the table, which is writable.
        unsafe { *(entry as *mut usize) = code };
    }

    /// Makes units runnable, and returns their addresses. They are written together, since each
    /// change of protection is a system call.
    pub fn install(&mut self, units: &mut [(Unit, Compiled)]) -> Result<Vec<usize>, Fault> {
        let (mut starts, mut patches) = (Vec::new(), Vec::new());
        for (unit, compiled) in units.iter() {
            let start = self.next.next_multiple_of(ALIGNMENT);
            self.next = start + compiled.bytes.len();
            starts.push(start);
            if let Unit::Function(id) = unit {
                let link = Link { address: start, is_compiled: true, waiting: Vec::new() };
                let waiting = std::mem::replace(&mut self.functions[id.index()], link).waiting;
                patches
                    .extend(waiting.into_iter().map(|place| (place, displacement(place, start))));
            }
        }
        let mut stubs = Vec::new();
        for ((_, compiled), start) in units.iter_mut().zip(&starts) {
            for &(offset, callee) in &compiled.calls {
                let place = start + offset as usize;
                let target = match callee {
                    Callee::Stub(stub) => self.stub(stub),
                    Callee::Function(id) => self.function(id, place, self.next, &mut stubs),
                };
                compiled.bytes[offset as usize..][..4]
                    .copy_from_slice(&displacement(place, target));
            }
        }
        let code =
            starts.iter().zip(&*units).map(|(&start, (_, compiled))| (start, &compiled.bytes[..]));
        let patches = patches.iter().map(|(place, bytes)| (*place, &bytes[..]));
        self.arena
            .write(&code.chain(patches).chain([(self.next, &stubs[..])]).collect::<Vec<_>>())?;
        self.next += stubs.len();
        for ((unit, _), &start) in units.iter().zip(&starts) {
            if let Unit::Entry { layout, arguments } = *unit {
                self.set_entry(layout, arguments, start);
            }
        }
        Ok(starts)
    }

    /// Where the call at `place` goes for now. A new stub is added to `bytes`, which are at `start`.
    fn function(
        &mut self,
        id: DefinitionId,
        place: usize,
        start: usize,
        bytes: &mut Vec<u8>,
    ) -> usize {
        const MOVE_TO_EAX: u8 = 0xb8;
        const JUMP: u8 = 0xe9;
        let compile = self.stub(Stub::Compile);
        let link = &mut self.functions[id.index()];
        if link.address == 0 {
            link.address = start + bytes.len();
            bytes.push(MOVE_TO_EAX);
            bytes.extend((FIRST_FUNCTION_REQUEST + id.0).to_le_bytes());
            bytes.push(JUMP);
            bytes.extend(displacement(start + bytes.len(), compile));
        }
        if !link.is_compiled {
            link.waiting.push(place);
        }
        link.address
    }
}

/// The four bytes at `place` that make a call or jump go to `target`.
fn displacement(place: usize, target: usize) -> [u8; 4] {
    (target.wrapping_sub(place + 4) as u32).to_le_bytes()
}
