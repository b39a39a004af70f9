//! Instructions that choose a branch by a constructor or a number.

use sapl_ir::Operand;

use super::Machine;
use super::execute::Place;
use crate::{ConstructorInfo, Fault, Header, Value, kind, unbox};

impl Machine {
    #[inline(always)]
    pub(super) unsafe fn select<const COUNT: bool, const BY_TAG: bool>(
        &mut self,
        place: Place,
    ) -> Place {
        let mut value = self.operand(place, 0);
        if !value.is_evaluated() {
            if value.header().kind() != kind::INDIRECTION {
                return self.evaluate::<COUNT>(place, 0);
            }
            value = value.field(0);
            place.frame.set(place.index(0), value);
        }
        self.count::<COUNT>(place, 1, 0);
        let (key, tag) = match value.is_evaluated_cell() {
            true => (value.header().0, ConstructorInfo(value.header().info()).tag()),
            false if value.is_immediate() => (value.0, value.as_immediate().tag()),
            false => return self.place(place.word(1), place.frame),
        };
        let count = place.index(2);
        if BY_TAG {
            let arm = 3 + 3 * tag as usize;
            if (tag as usize) < count && place.wide(arm) == key {
                return self.take_arm(place, arm, value);
            }
        } else {
            let mut arm = 3;
            while arm < 3 + 3 * count {
                if place.wide(arm) == key {
                    return self.take_arm(place, arm, value);
                }
                arm += 3;
            }
        }
        if self.code.typed {
            self.place(place.word(1), place.frame)
        } else {
            self.select_by_shape(place, value, key)
        }
    }

    #[inline(always)]
    unsafe fn take_arm(&self, place: Place, arm: usize, value: Value) -> Place {
        let mut at = self.place(place.word(arm + 2), place.frame).at;
        let end = at.add(1 + 2 * *at as usize);
        at = at.add(1);
        while at != end {
            place.frame.set(*at as usize, value.field(*at.add(1) as usize));
            at = at.add(2);
        }
        Place { at, frame: place.frame }
    }

    /// Without types, any selector of an arm's shape matches. The arm then expects this one.
    #[inline(never)]
    unsafe fn select_by_shape(&mut self, place: Place, value: Value, key: u64) -> Place {
        let constructors = &self.runtime.constructors;
        let shape = value.constructor().map(|info| constructors.shape(info));
        let shape_of = |key: u64| match Value(key) {
            Value(0) => None,
            immediate if immediate.is_immediate() => {
                Some(constructors.shape(immediate.as_immediate()))
            }
            _ => Some(constructors.shape(ConstructorInfo(Header(key).info()))),
        };
        let mut arms = (0..place.index(2)).map(|arm| 3 + 3 * arm);
        match arms.find(|&arm| shape.is_some() && shape_of(place.wide(arm)) == shape) {
            Some(arm) => {
                place.after(arm).at.cast::<u64>().write_unaligned(key);
                self.take_arm(place, arm, value)
            }
            None => self.place(place.word(1), place.frame),
        }
    }

    #[inline(always)]
    pub(super) unsafe fn switch<const COUNT: bool>(&mut self, place: Place) -> Place {
        let value = self.operand(place, 0);
        if !value.is_evaluated() {
            return self.evaluate::<COUNT>(place, 0);
        }
        let (mut low, mut high) = (0, place.index(2));
        if let Some(number) = unbox(Operand::Int, value) {
            while low < high {
                let middle = (low + high) / 2;
                match (number as i64).cmp(&(place.wide(3 + 3 * middle) as i64)) {
                    std::cmp::Ordering::Equal => {
                        return self.place(place.word(5 + 3 * middle), place.frame);
                    }
                    std::cmp::Ordering::Less => high = middle,
                    std::cmp::Ordering::Greater => low = middle + 1,
                }
            }
        }
        self.place(place.word(1), place.frame)
    }

    #[cold]
    pub(super) unsafe fn mismatch(&mut self, place: Place) -> Place {
        let found = self.runtime.describe(self.operand(place, 0));
        self.fail(place.frame, Fault::misuse(format!("no alternative matches {found}")))
    }
}
