//! The primitives. None of them collects, so a caller need not make its roots visible.

mod character;
mod float;
pub(crate) mod integer;
mod limbs;
mod memory;
mod table;

use sapl_ir::{Operand, Primitive};
pub use table::{PrimitiveFunction, primitive_function};

use crate::{Fault, Runtime, Value, kind};

impl Runtime {
    /// Runs a primitive on boxed operands, checking the kind of each. The token may be left off.
    ///
    /// An action returns its one component. `ArrayIndex` returns the element unevaluated.
    ///
    /// # Safety
    /// The operands are live.
    #[inline]
    pub unsafe fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Value],
    ) -> Result<Value, Fault> {
        let mut words = [0; 5];
        for (index, &wanted) in primitive.signature().operands.iter().enumerate() {
            if wanted != Operand::Token {
                let Some(word) = unbox(wanted, operands[index]) else {
                    return Err(self.wrong_operand(primitive, wanted, operands[index]));
                };
                words[index] = word;
            }
        }
        self.run_unboxed(primitive, words)
    }

    /// As [`Runtime::primitive`], on operands that [`unbox`] has accepted.
    #[inline(always)]
    pub(crate) unsafe fn run_unboxed(
        &mut self,
        primitive: Primitive,
        [a, b, c, d, e]: [u64; 5],
    ) -> Result<Value, Fault> {
        let result = primitive_function(primitive)(self, a, b, c, d, e);
        if self.has_failed() {
            return Err(self.take_fault().expect("a failure comes with its fault"));
        }
        match primitive.signature().result {
            Operand::Int => self.heap.int(result as i64),
            Operand::Double => self.heap.double(f64::from_bits(result)),
            _ => Ok(Value(result)),
        }
    }

    /// The fault of a primitive that was given `found`.
    ///
    /// # Safety
    /// The value is live.
    #[cold]
    pub unsafe fn wrong_operand(
        &self,
        primitive: Primitive,
        wanted: Operand,
        found: Value,
    ) -> Fault {
        let wanted = match wanted {
            Operand::Lazy | Operand::Value => "a value",
            Operand::Int | Operand::Token => "an Int",
            Operand::Double => "a Double",
            Operand::Integer => "an Integer",
            Operand::Bool => "True or False",
            Operand::Ref => "a reference",
            Operand::Array => "an array",
            Operand::Bytes => "a byte array",
        };
        let (name, found) = (primitive.signature().name, self.describe(found));
        Fault::misuse(format!("`{name}` needs {wanted}, but was given {found}"))
    }

    /// A few words for a value in a message.
    ///
    /// # Safety
    /// The value is live.
    pub unsafe fn describe(&self, value: Value) -> String {
        let value = value.resolved();
        if let Some(number) = unbox(Operand::Int, value) {
            return format!("the number {}", number as i64);
        }
        if let Some(info) = value.constructor() {
            return format!("`{}`", self.constructors.name(info));
        }
        let words = match value.header().kind() {
            kind::PARTIAL => "a function",
            kind::DOUBLE => "a Double",
            kind::POSITIVE | kind::NEGATIVE => "an Integer",
            kind::REF => "a reference",
            kind::ARRAY => "an array",
            kind::BYTES => "a byte array",
            kind::RECORD => "the result of an action",
            _ => "an unevaluated expression",
        };
        words.into()
    }
}

/// A value as a [`primitive_function`] takes it, if it is of the wanted kind.
///
/// # Safety
/// The value is live.
#[inline(always)]
pub unsafe fn unbox(wanted: Operand, value: Value) -> Option<u64> {
    let fits = match wanted {
        Operand::Int if value.is_small() => return Some(value.as_small() as u64),
        Operand::Int => return value.is_kind(kind::INT).then(|| value.field(0).0),
        Operand::Double => return value.is_kind(kind::DOUBLE).then(|| value.field(0).0),
        Operand::Lazy | Operand::Token => true,
        Operand::Value => value.is_evaluated(),
        Operand::Integer => {
            value.is_small() || value.is_kind(kind::POSITIVE) || value.is_kind(kind::NEGATIVE)
        }
        Operand::Bool => value == Value::TRUE || value == Value::FALSE,
        Operand::Ref => value.is_kind(kind::REF),
        Operand::Array => value.is_kind(kind::ARRAY),
        Operand::Bytes => value.is_kind(kind::BYTES),
    };
    fits.then_some(value.0)
}

/// The code points in a byte array.
///
/// # Safety
/// The value is a live byte array, which does not move or change while the slice is in use.
pub unsafe fn code_points<'a>(text: Value) -> &'a [u32] {
    std::slice::from_raw_parts(text.slot(0).cast(), text.header().length() / 4)
}
