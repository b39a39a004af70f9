//! Leaving evaluations unfinished: exceptions, interrupts and faults.
//!
//! A thunk under evaluation has lost its arguments, so it is given something else to do when it is
//! next needed: raise the same exception, resume its saved frames, or report the same fault.

use super::Machine;
use super::code::{APPLY_ONE, RoutineId, Source, constant_header, stub};
use super::execute::Place;
use super::stack::{Frame, Link};
use crate::{Fault, Header, Value, kind};

impl Machine {
    /// Makes a thunk into a call of one of the machine's own routines.
    pub(super) unsafe fn overwrite(&mut self, thunk: Value, routine: RoutineId, argument: Value) {
        *thunk.cell() = Header::new(kind::THUNK, 1, 0, routine.0).0;
        *thunk.slot(0) = argument;
        if !self.runtime.heap.is_young(thunk.0 as usize) {
            self.runtime.heap.remember_update(thunk);
        }
    }

    #[inline(never)]
    pub(super) unsafe fn catch<const COUNT: bool>(&mut self, place: Place) -> Place {
        let (action, handler) = (self.operand(place, 0), self.operand(place, 1));
        place.frame.set(0, handler);
        let callee = place.frame.push(Link::END_CATCH);
        callee.set(0, action);
        callee.set(1, Value::ZERO);
        self.start::<COUNT>(APPLY_ONE, callee)
    }

    #[inline(never)]
    pub(super) unsafe fn raise<const COUNT: bool>(&mut self, place: Place) -> Place {
        let (exception, mut above) = (self.operand(place, 0), place.frame);
        let raise = self.code.built_in(Source::Raise);
        loop {
            let link = above.link();
            let frame = above.below(link);
            match link.offset() {
                stub::UPDATE => self.overwrite(frame.get(0), raise, exception),
                stub::HALT => {
                    return self.fail(above, Fault::Uncaught(self.runtime.describe(exception)));
                }
                stub::END_CATCH => {
                    frame.set(1, exception);
                    frame.set(2, Value::ZERO);
                    let apply = self.code.built_in(Source::Apply(2));
                    return self.start::<COUNT>(apply, frame);
                }
                _ => {}
            }
            above = frame;
        }
    }

    /// Deals with each thunk under evaluation below `top`, so that the machine can run again.
    pub(super) unsafe fn abandon(&mut self, top: Frame, fault: &Fault) {
        let resume = self.code.built_in(Source::Resume);
        let mut resumable = matches!(fault, Fault::Interrupted | Fault::TimedOut);
        // The frames from `end` up have been saved, and `awaited` is the thunk that holds them.
        let (mut above, mut end, mut awaited) = (top, top, Value::ZERO);
        while above > self.stack.bottom() {
            let link = above.link();
            let frame = above.below(link);
            if link.offset() == stub::UPDATE {
                let thunk = frame.get(0);
                let saved = resumable.then(|| self.save_frames(above, end, awaited).ok()).flatten();
                resumable = saved.is_some();
                match saved {
                    Some(frames) => self.overwrite(thunk, resume, frames),
                    None => self.give_up(thunk, fault),
                }
                (end, awaited) = (frame, thunk);
            }
            above = frame;
        }
    }

    /// An array of the frames from `start` to `end`, and then the value that they wait for.
    unsafe fn save_frames(
        &mut self,
        start: Frame,
        end: Frame,
        awaited: Value,
    ) -> Result<Value, Fault> {
        let (heap, words) = (&mut self.runtime.heap, end.0.offset_from_unsigned(start.0));
        let array = heap.allocate_sized(kind::ARRAY, words + 1)?;
        std::slice::from_raw_parts_mut(array.slot(0), words + 1).fill(Value::ZERO);
        heap.write(array.slot(words), awaited);
        let mut above = end;
        while above > start {
            let link = above.link();
            let frame = above.below(link);
            let first = frame.0.offset_from_unsigned(start.0);
            *array.slot(first + link.slots()) = Value(link.0 & !Link::CLEAN);
            self.code.for_each_live_slot(link, |slot| {
                heap.write(array.slot(first + slot), frame.get(slot))
            });
            above = frame;
        }
        Ok(array)
    }

    /// A top-level constant starts afresh. Any other thunk reports the fault again.
    unsafe fn give_up(&mut self, thunk: Value, fault: &Fault) {
        let info = thunk.header().info();
        if self.code.routines[info as usize].arity == 0 {
            *thunk.cell() = constant_header(info).0;
            return;
        }
        let known = self.past_faults.iter().position(|past| past == fault);
        let index = known.unwrap_or_else(|| {
            self.past_faults.push(fault.clone());
            self.past_faults.len() - 1
        });
        let report = self.code.built_in(Source::Abandoned);
        self.overwrite(thunk, report, Value::small(index as i64));
    }

    #[inline(never)]
    pub(super) unsafe fn resume<const COUNT: bool>(&mut self, place: Place) -> Place {
        let array = self.operand(place, 0);
        let words = array.header().length() - 1;
        if let Err(fault) = self.check_stack(place.frame, words) {
            return self.fail(place.frame, fault);
        }
        place.frame.0.copy_from_nonoverlapping(array.slot(0), words);
        self.enter::<COUNT>(Frame(place.frame.0.add(words)), array.field(words))
    }

    #[cold]
    pub(super) unsafe fn report_again(&mut self, place: Place) -> Place {
        let fault = self.past_faults[self.operand(place, 0).as_small() as usize].clone();
        self.proceed(place, place.slots(), Err(fault))
    }
}
