//! The machine's loop, and its instructions for calling, building and returning.
//!
//! Each instruction is a function from one [`Place`] to the next. `COUNT` says whether reductions
//! and cells are counted, so that the usual loop has no trace of that.

use super::code::{IDENTITY, Operation, RoutineId, stub};
use super::stack::{Frame, Link, MachineRoots, UNCHECKED_GROWTH};
use super::{Counts, Machine};
use crate::{Fault, Header, Value, kind};

/// The most calls between two looks at the stack, the clock and the interrupt flag.
const FUEL: usize = 1024;
/// From this many bytes of stack, update frames are not left to pile up.
const DEEP_STACK: usize = 16 << 10;

/// The instruction to run next, and its frame.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: *mut u32,
    pub frame: Frame,
}

impl Place {
    /// A word of the instruction, counting from the first after its site.
    #[inline(always)]
    pub unsafe fn word(self, index: usize) -> u32 {
        *self.at.add(2 + index)
    }

    #[inline(always)]
    pub unsafe fn index(self, index: usize) -> usize {
        self.word(index) as usize
    }

    #[inline(always)]
    pub unsafe fn wide(self, index: usize) -> u64 {
        self.at.add(2 + index).cast::<u64>().read_unaligned()
    }

    /// The next instruction, after one of so many words.
    #[inline(always)]
    pub unsafe fn after(self, words: usize) -> Place {
        Place { at: self.at.add(2 + words), frame: self.frame }
    }

    #[inline(always)]
    unsafe fn operation(self) -> Operation {
        std::mem::transmute(*self.at as u16)
    }

    #[inline(always)]
    pub unsafe fn slots(self) -> u32 {
        *self.at >> 16
    }
}

impl Machine {
    /// Reduces a value to weak head normal form.
    pub(super) unsafe fn reduce(&mut self, value: Value) -> Result<Value, Fault> {
        let frame = self.stack.bottom().push(Link::HALT);
        let end = match self.code.options.count {
            true => self.execute::<true>(frame, value),
            false => self.execute::<false>(frame, value),
        };
        let Some(fault) = self.fault.take() else { return Ok(end.get(0)) };
        if self.persistent {
            self.abandon(end, &fault);
        }
        Err(fault)
    }

    unsafe fn execute<const COUNT: bool>(&mut self, frame: Frame, value: Value) -> Frame {
        let mut place = self.enter::<COUNT>(frame, value);
        loop {
            place = match place.operation() {
                Operation::Halt => return place.frame,
                Operation::Update | Operation::EndCatch => {
                    self.give(place.frame, place.frame.get(1))
                }
                Operation::ApplyRest => self.apply_rest::<COUNT>(place),
                Operation::Move => {
                    place.frame.set(place.index(0), self.operand(place, 1));
                    place.after(2)
                }
                Operation::Evaluate => self.evaluate_all::<COUNT>(place),
                Operation::Allocate => {
                    self.allocate::<COUNT>(place, Header(place.wide(1)).values())
                }
                Operation::Allocate1 => self.allocate::<COUNT>(place, 1),
                Operation::Allocate2 => self.allocate::<COUNT>(place, 2),
                Operation::Allocate3 => self.allocate::<COUNT>(place, 3),
                Operation::AllocateMore => {
                    self.claim::<COUNT>(place, Header(place.wide(1)).values())
                }
                Operation::Build => self.build::<COUNT>(place, Header(place.wide(1)).values()),
                Operation::Build2 => self.build::<COUNT>(place, 2),
                Operation::Patch => {
                    *self.operand(place, 0).slot(place.index(2)) = self.operand(place, 1);
                    place.after(3)
                }
                Operation::Call => {
                    self.move_all(place, 5);
                    self.call::<COUNT>(place, place.frame.push(Link(place.wide(3))))
                }
                Operation::TailCall => {
                    self.move_all(place, 5);
                    self.call::<COUNT>(place, place.frame)
                }
                Operation::Apply => self.apply::<COUNT>(place, Some(Link(place.wide(3)))),
                Operation::TailApply => self.apply::<COUNT>(place, None),
                Operation::Return => self.enter::<COUNT>(place.frame, self.operand(place, 0)),
                Operation::ReturnValues => self.return_values::<COUNT>(place),
                Operation::Unpack | Operation::Receive => self.unpack::<COUNT>(place),
                Operation::Jump => {
                    self.move_all(place, 1);
                    self.place(place.word(0), place.frame)
                }
                Operation::Loop => {
                    self.move_all(place, 1);
                    self.count::<COUNT>(place, 1, 0);
                    self.tick(self.place(place.word(0), place.frame))
                }
                Operation::Match => self.select::<COUNT, false>(place),
                Operation::MatchTag => self.select::<COUNT, true>(place),
                Operation::Switch => self.switch::<COUNT>(place),
                Operation::Mismatch => self.mismatch(place),
                Operation::Raise => self.raise::<COUNT>(place),
                Operation::Catch => self.catch::<COUNT>(place),
                Operation::Resume => self.resume::<COUNT>(place),
                Operation::Abandoned => self.report_again(place),

                Operation::Primitive => self.primitive::<COUNT>(place),
                Operation::Add => self.tagged::<COUNT>(place, |a, b| a.checked_add(b - 1)),
                Operation::Subtract => self.tagged::<COUNT>(place, |a, b| a.checked_sub(b - 1)),
                Operation::Multiply => {
                    self.tagged::<COUNT>(place, |a, b| Some((a >> 1).checked_mul(b - 1)? | 1))
                }
                Operation::And => self.tagged::<COUNT>(place, |a, b| Some(a & b)),
                Operation::Div => self.division::<COUNT>(place, i64::div_euclid),
                Operation::Mod => self.division::<COUNT>(place, i64::rem_euclid),
                Operation::Quot => self.division::<COUNT>(place, |a, b| a / b),
                Operation::Rem => self.division::<COUNT>(place, |a, b| a % b),
                Operation::DoubleAdd => self.double::<COUNT>(place, |a, b| a + b),
                Operation::DoubleSubtract => self.double::<COUNT>(place, |a, b| a - b),
                Operation::DoubleMultiply => self.double::<COUNT>(place, |a, b| a * b),
                Operation::DoubleDivide => self.double::<COUNT>(place, |a, b| a / b),
                Operation::Convert => self.unary::<COUNT>(place, |a| a.is_small().then_some(a)),
                Operation::RefRead => {
                    self.unary::<COUNT>(place, |a| a.is_kind(kind::REF).then(|| a.field(0)))
                }
                Operation::ArrayRead => {
                    self.element::<COUNT, _>(place, kind::ARRAY, 1, |value| value)
                }
                Operation::Read32 => {
                    self.element::<COUNT, _>(place, kind::BYTES, 4, |code: u32| {
                        Value::small(code.into())
                    })
                }
                Operation::IfReady => self.branch_if_ready(place),
                Operation::IfEqual => self.branch::<COUNT>(place, |a, b| a == b),
                Operation::IfLess => self.branch::<COUNT>(place, |a, b| a < b),
                Operation::IfAtMost => self.branch::<COUNT>(place, |a, b| a <= b),
            };
        }
    }

    #[inline(always)]
    pub(super) unsafe fn place(&self, offset: u32, frame: Frame) -> Place {
        Place { at: self.code.base.byte_add(offset as usize), frame }
    }

    #[inline(always)]
    pub(super) unsafe fn operand(&self, place: Place, index: usize) -> Value {
        let operand = place.word(index) as i32 as isize;
        let base =
            std::hint::select_unpredictable(operand < 0, self.code.base.cast(), place.frame.0);
        *base.offset(operand)
    }

    #[inline(always)]
    pub(super) unsafe fn move_all(&self, place: Place, index: usize) {
        let (mut next, end) =
            (place.after(index - 1), place.at.add(1 + index + 2 * place.index(index)));
        while next.at != end {
            place.frame.set(next.index(0), self.operand(next, 1));
            next.at = next.at.add(2);
        }
    }

    /// Counts work as that of the function that the instruction is in.
    #[inline(always)]
    pub(super) unsafe fn count<const COUNT: bool>(
        &mut self,
        place: Place,
        reductions: u64,
        cells: u64,
    ) {
        if COUNT {
            let routine = self.code.sites[*place.at.add(1) as usize].routine;
            let Counts { reductions: all_reductions, cells: all_cells } =
                &mut self.code.routines[routine.0 as usize].counts;
            *all_reductions += reductions;
            *all_cells += cells;
        }
    }

    /// Ends a frame at its instruction, which runs again once `result` has been given a value.
    #[inline(always)]
    pub(super) unsafe fn wait(&self, place: Place, slots: u32, result: u32) -> Frame {
        place.frame.push(Link::new(place.at.byte_offset_from(self.code.base) as u32, slots, result))
    }

    /// Stops the machine. The frames below `frame` are complete.
    #[cold]
    pub(super) unsafe fn fail(&mut self, frame: Frame, fault: Fault) -> Place {
        self.fault = Some(fault);
        self.place(stub::HALT, frame)
    }

    /// Goes on at `place`, or else stops in a way that lets it be resumed.
    pub(super) unsafe fn proceed(
        &mut self,
        place: Place,
        slots: u32,
        allowed: Result<(), Fault>,
    ) -> Place {
        match allowed {
            Ok(()) => place,
            Err(fault) => self.fail(self.wait(place, slots, slots), fault),
        }
    }

    /// Every cycle of instructions passes through this.
    #[inline(always)]
    unsafe fn tick(&mut self, place: Place) -> Place {
        self.fuel -= 1;
        if self.fuel == 0 { self.refuel(place, place.slots()) } else { place }
    }

    #[cold]
    #[inline(never)]
    pub(super) unsafe fn refuel(&mut self, place: Place, slots: u32) -> Place {
        // Between two ticks come at most a frame, an update frame and the arguments of a call.
        let growth = 3 * 8 * (self.code.widest_frame + 4);
        self.fuel = (UNCHECKED_GROWTH / growth).clamp(1, FUEL) as u32;
        if place.frame > self.stack.peak {
            self.stack.peak = place.frame;
        }
        let allowed = self.check_stack(place.frame, 0).and_then(|()| self.runtime.poll());
        self.proceed(place, slots, allowed)
    }

    #[inline(always)]
    pub(super) fn check_stack(&self, frame: Frame, words: usize) -> Result<(), Fault> {
        let limit = self.stack.limit;
        let fits = self.stack.bytes_below(frame) + 8 * words <= limit;
        if fits { Ok(()) } else { Err(Fault::StackExhausted { limit }) }
    }

    /// Collects, and then runs the instruction again.
    #[cold]
    #[inline(never)]
    pub(super) unsafe fn collect(&mut self, place: Place, slots: u32) -> Place {
        let mut roots = MachineRoots {
            top: self.wait(place, slots, slots),
            bottom: self.stack.bottom(),
            code: &mut self.code,
            program: self.program.as_ref(),
            printer: self.printer.as_mut(),
            keep_constants: self.persistent,
        };
        let collected = self.runtime.collect(0, &mut roots);
        self.proceed(place, slots, collected)
    }

    /// Returns an evaluated value from a frame.
    #[inline(always)]
    pub(super) unsafe fn give(&mut self, mut frame: Frame, value: Value) -> Place {
        let mut link = frame.link();
        while link.offset() == stub::UPDATE {
            frame = frame.below(Link::UPDATE);
            self.runtime.heap.update(frame.get(0), value);
            link = frame.link();
        }
        let frame = frame.below(link);
        frame.set(link.result(), value);
        self.place(link.offset(), frame)
    }

    /// Returns the result of any value from a frame.
    #[inline(always)]
    pub(super) unsafe fn enter<const COUNT: bool>(&mut self, frame: Frame, value: Value) -> Place {
        let value = value.resolved();
        if value.is_evaluated() {
            self.give(frame, value)
        } else {
            self.enter_thunk::<COUNT>(frame, value)
        }
    }

    /// A loop that ends each turn by entering a thunk would pile up update frames. Such thunks all
    /// have one result, so on a deep stack each becomes another name for the one before.
    unsafe fn enter_thunk<const COUNT: bool>(&mut self, frame: Frame, thunk: Value) -> Place {
        let (header, below) = (thunk.header(), frame.0.wrapping_sub(2));
        let piles_up = self.stack.bytes_below(frame) > DEEP_STACK
            && frame.link().offset() == stub::UPDATE
            && Frame(below).link().offset() == stub::UPDATE;
        if !piles_up || header.values() == 0 {
            return self.start_thunk::<COUNT>(frame, thunk);
        }
        frame.0.copy_from_nonoverlapping(thunk.slot(0), header.values());
        self.overwrite(thunk, IDENTITY, *below);
        self.start::<COUNT>(RoutineId(header.info()), frame)
    }

    /// Pushes an update frame, and calls the thunk's function on its arguments.
    #[inline(always)]
    unsafe fn start_thunk<const COUNT: bool>(&mut self, frame: Frame, thunk: Value) -> Place {
        let header = thunk.header();
        if header.kind() == kind::BLACK_HOLE {
            return self.fail(frame, Fault::Loop);
        }
        frame.set(0, thunk);
        let callee = frame.push(Link::UPDATE);
        copy_words(thunk.slot(0), callee.0, header.values());
        *thunk.cell() = Header::new(kind::BLACK_HOLE, 0, 1, header.info()).0;
        self.start::<COUNT>(RoutineId(header.info()), callee)
    }

    /// Evaluates the operand at `index`, which is a slot, and then runs the instruction again.
    #[inline(always)]
    pub(super) unsafe fn evaluate<const COUNT: bool>(
        &mut self,
        place: Place,
        index: usize,
    ) -> Place {
        let slot = place.word(index);
        let thunk = place.frame.get(slot as usize);
        if thunk.header().kind() == kind::INDIRECTION {
            place.frame.set(slot as usize, thunk.field(0));
            return place;
        }
        self.start_thunk::<COUNT>(self.wait(place, place.slots(), slot), thunk)
    }

    #[inline(always)]
    unsafe fn evaluate_all<const COUNT: bool>(&mut self, place: Place) -> Place {
        let count = place.index(0);
        for index in 1..count + 1 {
            let value = place.frame.get(place.index(index)).resolved();
            if !value.is_evaluated() {
                return self.evaluate::<COUNT>(place, index);
            }
            place.frame.set(place.index(index), value);
        }
        place.after(1 + count)
    }

    /// Calls a routine whose arguments are in place.
    #[inline(always)]
    pub(super) unsafe fn start<const COUNT: bool>(
        &mut self,
        routine: RoutineId,
        frame: Frame,
    ) -> Place {
        match self.code.routines.get_unchecked(routine.0 as usize).general {
            0 => self.translate::<COUNT>(routine, frame),
            offset => self.arrive::<COUNT>(offset, frame),
        }
    }

    #[inline(always)]
    unsafe fn arrive<const COUNT: bool>(&mut self, offset: u32, frame: Frame) -> Place {
        let place = self.place(offset, frame);
        if COUNT {
            let routine = self.code.sites[*place.at.add(1) as usize].routine;
            self.count::<COUNT>(place, self.code.definition(routine.0).is_some().into(), 0);
        }
        self.tick(place)
    }

    #[cold]
    #[inline(never)]
    unsafe fn translate<const COUNT: bool>(&mut self, routine: RoutineId, frame: Frame) -> Place {
        if let Err(fault) = self.code.translate(&mut self.runtime, self.program.as_ref(), routine) {
            return self.fail(frame, fault);
        }
        // Frames may now be wider than the fuel allowed for.
        self.fuel = 1;
        self.arrive::<COUNT>(self.code.routines[routine.0 as usize].general, frame)
    }

    #[inline(always)]
    unsafe fn call<const COUNT: bool>(&mut self, place: Place, frame: Frame) -> Place {
        match place.word(2) {
            0 => self.link_call::<COUNT>(place, frame),
            offset => self.arrive::<COUNT>(offset, frame),
        }
    }

    /// Makes a call the long way, and writes its target into it once that has been translated.
    #[cold]
    #[inline(never)]
    unsafe fn link_call<const COUNT: bool>(&mut self, place: Place, frame: Frame) -> Place {
        let routine = &self.code.routines[place.index(0)];
        *place.after(2).at = if place.word(1) == 0 { routine.general } else { routine.direct };
        self.start::<COUNT>(RoutineId(place.word(0)), frame)
    }

    /// Room for a cell. The soft limit has been checked, and the slack beyond it holds any cell.
    #[inline(always)]
    pub(super) unsafe fn new_cell(&mut self, header: Header, words: usize) -> *mut Value {
        let cell = self.runtime.heap.state.next as *mut Value;
        self.runtime.heap.state.next += 8 + 8 * words;
        *cell = Value(header.0);
        cell
    }

    #[inline(always)]
    unsafe fn instantiate<const COUNT: bool>(&mut self, place: Place, fields: usize) -> Value {
        self.count::<COUNT>(place, 0, 1);
        let cell = self.new_cell(Header(place.wide(1)), fields);
        for field in 0..fields {
            cell.add(1 + field).write_volatile(self.operand(place, 4 + field));
        }
        Value(cell as u64 + u64::from(place.word(3)))
    }

    #[inline(always)]
    unsafe fn allocate<const COUNT: bool>(&mut self, place: Place, fields: usize) -> Place {
        if self.runtime.heap.wants_collection() {
            return self.collect(place, place.slots());
        }
        self.claim::<COUNT>(place, fields)
    }

    #[inline(always)]
    unsafe fn claim<const COUNT: bool>(&mut self, place: Place, fields: usize) -> Place {
        let value = self.instantiate::<COUNT>(place, fields);
        place.frame.set(place.index(0), value);
        place.after(4 + fields)
    }

    #[inline(always)]
    unsafe fn build<const COUNT: bool>(&mut self, place: Place, fields: usize) -> Place {
        if self.runtime.heap.wants_collection() {
            return self.collect(place, place.slots());
        }
        let value = self.instantiate::<COUNT>(place, fields);
        self.give(place.frame, value)
    }

    /// Hands components straight to a `Receive`. Anything else gets them in a cell.
    #[inline(always)]
    unsafe fn return_values<const COUNT: bool>(&mut self, place: Place) -> Place {
        let (count, link) = (place.index(0), place.frame.link());
        let caller = self.place(link.offset(), place.frame.below(link));
        if caller.operation() != Operation::Receive || caller.index(1) != count {
            return self.return_record::<COUNT>(place);
        }
        if count == 1 {
            caller.frame.set(caller.index(2), self.operand(place, 1));
            return caller.after(3);
        }
        // The caller's slots may overlap this frame, so the components wait above both.
        let spare = place.frame.0.add(self.code.widest_frame);
        (0..count)
            .for_each(|index| spare.add(index).write_volatile(self.operand(place, 1 + index)));
        (0..count).for_each(|index| caller.frame.set(caller.index(2 + index), *spare.add(index)));
        caller.after(2 + count)
    }

    #[inline(never)]
    unsafe fn return_record<const COUNT: bool>(&mut self, place: Place) -> Place {
        if self.runtime.heap.wants_collection() {
            return self.collect(place, place.slots());
        }
        self.count::<COUNT>(place, 0, 1);
        let count = place.index(0);
        let cell = self.new_cell(Header::new(kind::RECORD, count, 0, 0), count);
        (1..=count).for_each(|index| *cell.add(index) = self.operand(place, index));
        self.give(place.frame, Value::evaluated(cell.cast()))
    }

    #[inline(never)]
    unsafe fn unpack<const COUNT: bool>(&mut self, place: Place) -> Place {
        let (record, count) = (self.operand(place, 0), place.index(1));
        if !record.is_evaluated() {
            return self.evaluate::<COUNT>(place, 0);
        }
        if !record.is_kind(kind::RECORD) || record.header().values() != count {
            let found = self.runtime.describe(record);
            let message =
                format!("`unpack` needs a result of {count} values, but was given {found}");
            return self.fail(place.frame, Fault::misuse(message));
        }
        (0..count).for_each(|index| place.frame.set(place.index(2 + index), record.field(index)));
        place.after(2 + count)
    }
}

/// Copies a few words, for which a call of `memcpy` would be slow.
#[inline(always)]
pub unsafe fn copy_words(source: *const Value, target: *mut Value, count: usize) {
    for index in 0..count {
        target.add(index).write_volatile(*source.add(index));
    }
}
