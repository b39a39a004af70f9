//! Applying a value that is not known until it has been evaluated.
//!
//! Arguments that a function does not take wait in a frame of their own, after their number:
//! `[ count ][ arguments ][ link to ApplyRest ]`.

use super::Machine;
use super::code::{RoutineId, Source, stub};
use super::execute::{Place, copy_words};
use super::stack::{Frame, Link};
use crate::{ConstructorInfo, Fault, Header, Value, kind};

/// More arguments than this cannot wait in one frame.
const MOST_ARGUMENTS: usize = 0xfff0;

impl Machine {
    /// `Apply` with its link, or `TailApply`.
    #[inline(always)]
    pub(super) unsafe fn apply<const COUNT: bool>(
        &mut self,
        place: Place,
        link: Option<Link>,
    ) -> Place {
        let function = self.operand(place, 0);
        if !function.is_evaluated() {
            return self.evaluate::<COUNT>(place, 0);
        }
        if self.runtime.heap.wants_collection() {
            return self.collect(place, place.slots());
        }
        self.move_all(place, 5);
        let frame = link.map_or(place.frame, |link| place.frame.push(link));
        self.apply_to::<COUNT>(frame, function, place.index(1))
    }

    /// Applies the result of a call to the arguments that waited for it.
    #[inline(never)]
    pub(super) unsafe fn apply_rest<const COUNT: bool>(&mut self, place: Place) -> Place {
        let (frame, count) = (place.frame, place.frame.get(0).as_small() as usize);
        // Selectors can pass one another to one another for ever, without any function.
        self.fuel -= 1;
        if self.fuel == 0 {
            return self.refuel(place, count as u32 + 2);
        }
        if self.runtime.heap.wants_collection() {
            return self.collect(place, count as u32 + 2);
        }
        let function = frame.get(count + 1);
        copy_words(frame.0.add(1), frame.0, count);
        self.apply_to::<COUNT>(frame, function, count)
    }

    /// Applies an evaluated value to the first `count` slots of a frame.
    #[inline(always)]
    unsafe fn apply_to<const COUNT: bool>(
        &mut self,
        frame: Frame,
        function: Value,
        count: usize,
    ) -> Place {
        if function.is_kind(kind::PARTIAL) {
            let header = function.header();
            let arity = self.code.routines.get_unchecked(header.info() as usize).arity as usize;
            if header.values() + count == arity {
                insert(frame, count, function.fields());
                return self.start::<COUNT>(RoutineId(header.info()), frame);
            }
        }
        self.apply_unevenly::<COUNT>(frame, function, count)
    }

    #[inline(never)]
    unsafe fn apply_unevenly<const COUNT: bool>(
        &mut self,
        frame: Frame,
        function: Value,
        count: usize,
    ) -> Place {
        if let Some(info) = function.constructor() {
            return self.apply_selector::<COUNT>(frame, function, info, count);
        }
        if !function.is_kind(kind::PARTIAL) {
            let message = format!("{} is applied to an argument", self.runtime.describe(function));
            return self.fail(frame, Fault::misuse(message));
        }
        let (held, routine) = (function.fields(), RoutineId(function.header().info()));
        let wanted = self.code.routines[routine.0 as usize].arity as usize - held.len();
        if count < wanted {
            return self.return_partial::<COUNT>(frame, routine, held, count);
        }
        // The function's own arguments step aside while the rest move down.
        let (rest, aside) = (count - wanted, frame.0.add(count + 2 + held.len()));
        copy_words(frame.0, aside, wanted);
        frame.0.add(1).copy_from(frame.0.add(wanted), rest);
        let callee = wait_for_function(frame, rest);
        copy_words(held.as_ptr(), callee.0, held.len());
        copy_words(aside, callee.0.add(held.len()), wanted);
        self.start::<COUNT>(routine, callee)
    }

    unsafe fn return_partial<const COUNT: bool>(
        &mut self,
        frame: Frame,
        routine: RoutineId,
        held: &[Value],
        count: usize,
    ) -> Place {
        let words = held.len() + count;
        if words > MOST_ARGUMENTS {
            return self.fail(frame, too_many_arguments());
        }
        self.code.routines[routine.0 as usize].counts.cells += u64::from(COUNT);
        let cell = self.new_cell(Header::new(kind::PARTIAL, words, 0, routine.0), words);
        copy_words(held.as_ptr(), cell.add(1), held.len());
        copy_words(frame.0, cell.add(1 + held.len()), count);
        self.give(frame, Value::evaluated(cell.cast()))
    }

    /// A constructor is a selector function: it passes its fields to one of its continuations.
    unsafe fn apply_selector<const COUNT: bool>(
        &mut self,
        frame: Frame,
        selector: Value,
        info: ConstructorInfo,
        count: usize,
    ) -> Place {
        let alternatives = self.runtime.constructors.shape(info).alternatives;
        let Some(rest) = count.checked_sub(alternatives as usize) else {
            let routine = self.code.built_in(Source::Apply(alternatives));
            return self.return_partial::<COUNT>(frame, routine, &[selector], count);
        };
        self.count::<COUNT>(self.place(stub::APPLY_REST, frame), 1, 0);
        let (continuation, fields) = (frame.get(info.tag() as usize).resolved(), selector.fields());
        let count = fields.len() + rest;
        if count == 0 {
            return self.enter::<COUNT>(frame, continuation);
        }
        if count > MOST_ARGUMENTS {
            return self.fail(frame, too_many_arguments());
        }
        if let Err(fault) = self.check_stack(frame, count) {
            return self.fail(frame, fault);
        }
        let is_function = continuation.is_kind(kind::PARTIAL);
        let first = frame.0.add(usize::from(!is_function));
        if rest > 0 {
            first.add(fields.len()).copy_from(frame.0.add(alternatives as usize), rest);
        }
        copy_words(fields.as_ptr(), first, fields.len());
        match is_function {
            true => self.apply_to::<COUNT>(frame, continuation, count),
            false => self.enter::<COUNT>(wait_for_function(frame, count), continuation),
        }
    }
}

/// Puts `held` before the first `count` slots.
#[inline(always)]
unsafe fn insert(frame: Frame, count: usize, held: &[Value]) {
    if !held.is_empty() {
        for index in (0..count).rev() {
            frame.0.add(held.len() + index).write_volatile(frame.get(index));
        }
        copy_words(held.as_ptr(), frame.0, held.len());
    }
}

/// Ends a frame that has `count` arguments from its second slot on.
unsafe fn wait_for_function(frame: Frame, count: usize) -> Frame {
    frame.set(0, Value::small(count as i64));
    frame.push(Link::new(stub::APPLY_REST, count as u32 + 1, count as u32 + 1))
}

fn too_many_arguments() -> Fault {
    Fault::TooLarge("a call has more than 65,000 arguments".into())
}
