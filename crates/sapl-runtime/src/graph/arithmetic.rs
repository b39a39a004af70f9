//! Instructions that run primitives. Each has a quick way for small or evaluated operands, and
//! leaves everything else to [`Machine::primitive`].

use sapl_ir::Primitive;

use super::Machine;
use super::execute::Place;
use crate::{Header, Value, kind, unbox};

/// The index of the first operand's word.
const FIRST: usize = 2;

impl Machine {
    /// Two small numbers as they are tagged, each twice its value plus one.
    #[inline(always)]
    unsafe fn small_operands(&self, place: Place) -> Option<(i64, i64)> {
        let (a, b) = (self.operand(place, FIRST), self.operand(place, FIRST + 1));
        (a.0 & b.0 & 1 != 0).then_some((a.0 as i64, b.0 as i64))
    }

    #[inline(always)]
    unsafe fn conclude<const COUNT: bool>(
        &mut self,
        place: Place,
        operands: usize,
        result: Option<Value>,
    ) -> Place {
        let Some(result) = result else { return self.primitive::<COUNT>(place) };
        place.frame.set(place.index(1), result);
        place.after(FIRST + operands)
    }

    #[inline(always)]
    pub(super) unsafe fn tagged<const COUNT: bool>(
        &mut self,
        place: Place,
        operation: impl Fn(i64, i64) -> Option<i64>,
    ) -> Place {
        let result = self.small_operands(place).and_then(|(a, b)| operation(a, b));
        self.conclude::<COUNT>(place, 2, result.map(|word| Value(word as u64)))
    }

    /// Quick for a positive divisor, with which no result overflows.
    #[inline(always)]
    pub(super) unsafe fn division<const COUNT: bool>(
        &mut self,
        place: Place,
        operation: impl Fn(i64, i64) -> i64,
    ) -> Place {
        self.tagged::<COUNT>(place, |a, b| (b >> 1 > 0).then(|| operation(a >> 1, b >> 1) << 1 | 1))
    }

    #[inline(always)]
    pub(super) unsafe fn double<const COUNT: bool>(
        &mut self,
        place: Place,
        operation: impl Fn(f64, f64) -> f64,
    ) -> Place {
        let (a, b) = (self.operand(place, FIRST), self.operand(place, FIRST + 1));
        if !a.is_kind(kind::DOUBLE)
            || !b.is_kind(kind::DOUBLE)
            || self.runtime.heap.wants_collection()
        {
            return self.primitive::<COUNT>(place);
        }
        self.count::<COUNT>(place, 0, 1);
        let cell = self.new_cell(Header::DOUBLE, 1);
        *cell.add(1).cast() = operation(*a.slot(0).cast(), *b.slot(0).cast());
        self.conclude::<COUNT>(place, 2, Some(Value::evaluated(cell.cast())))
    }

    #[inline(always)]
    pub(super) unsafe fn unary<const COUNT: bool>(
        &mut self,
        place: Place,
        operation: impl Fn(Value) -> Option<Value>,
    ) -> Place {
        self.conclude::<COUNT>(place, 1, operation(self.operand(place, FIRST)))
    }

    /// Reads from an array of this kind, in whose length each element counts as `unit`.
    #[inline(always)]
    pub(super) unsafe fn element<const COUNT: bool, T: Copy>(
        &mut self,
        place: Place,
        kind: u8,
        unit: usize,
        to_value: impl Fn(T) -> Value,
    ) -> Place {
        let (array, index) = (self.operand(place, FIRST), self.operand(place, FIRST + 1));
        let position = index.as_small() as usize;
        let fits =
            index.is_small() && array.is_kind(kind) && position < array.header().length() / unit;
        let result = fits.then(|| to_value(*array.slot(0).cast::<T>().add(position)));
        self.conclude::<COUNT>(place, 2, result)
    }

    #[inline(always)]
    pub(super) unsafe fn branch<const COUNT: bool>(
        &mut self,
        place: Place,
        test: impl Fn(i64, i64) -> bool,
    ) -> Place {
        let Some((a, b)) = self.small_operands(place) else {
            return self.branch_slowly::<COUNT>(place);
        };
        self.take_branch::<COUNT>(place, test(a, b))
    }

    #[inline(always)]
    pub(super) unsafe fn branch_if_ready(&mut self, place: Place) -> Place {
        let value = self.operand(place, FIRST).resolved();
        if !value.is_evaluated() {
            return self.place(place.word(1), place.frame);
        }
        if place.word(FIRST) as i32 >= 0 {
            place.frame.set(place.index(FIRST), value);
        }
        self.place(place.word(FIRST + 1), place.frame)
    }

    #[inline(always)]
    unsafe fn take_branch<const COUNT: bool>(&mut self, place: Place, holds: bool) -> Place {
        self.count::<COUNT>(place, 1, 0);
        // Volatile keeps this a jump, which the processor can predict and run ahead of.
        let offset = match holds {
            true => place.after(FIRST + 2).at.read_volatile(),
            false => place.word(1),
        };
        self.place(offset, place.frame)
    }

    #[inline(never)]
    unsafe fn branch_slowly<const COUNT: bool>(&mut self, place: Place) -> Place {
        match self.run_primitive::<COUNT>(place) {
            Ok((truth, _)) => self.take_branch::<COUNT>(place, truth == Value::TRUE),
            Err(detour) => detour,
        }
    }

    #[inline(never)]
    pub(super) unsafe fn primitive<const COUNT: bool>(&mut self, place: Place) -> Place {
        match self.run_primitive::<COUNT>(place) {
            Ok((result, operands)) => {
                place.frame.set(place.index(1), result);
                place.after(FIRST + operands)
            }
            Err(detour) => detour,
        }
    }

    /// The result and the number of operands, or else where to go first.
    #[inline(always)]
    unsafe fn run_primitive<const COUNT: bool>(
        &mut self,
        place: Place,
    ) -> Result<(Value, usize), Place> {
        let primitive = Primitive::ALL[place.index(0)];
        let kinds = primitive.signature().operands;
        let kinds = &kinds[..kinds.len() - usize::from(primitive.is_action())];
        let mut words = [0; 5];
        for (index, (&kind, word)) in kinds.iter().zip(&mut words).enumerate() {
            let operand = self.operand(place, FIRST + index);
            match unbox(kind, operand) {
                Some(unboxed) => *word = unboxed,
                None if !operand.is_evaluated() => {
                    return Err(self.evaluate::<COUNT>(place, FIRST + index));
                }
                None => {
                    return Err(self
                        .fail(place.frame, self.runtime.wrong_operand(primitive, kind, operand)));
                }
            }
        }
        if self.runtime.heap.wants_collection() {
            return Err(self.collect(place, place.slots()));
        }
        let before = if COUNT { self.runtime.heap.allocated_bytes() } else { 0 };
        match self.runtime.run_unboxed(primitive, words) {
            Ok(result) => {
                let allocated = COUNT && self.runtime.heap.allocated_bytes() != before;
                self.count::<COUNT>(place, 0, allocated.into());
                Ok((result, kinds.len()))
            }
            Err(fault) => Err(self.proceed(place, place.slots(), Err(fault))),
        }
    }
}
