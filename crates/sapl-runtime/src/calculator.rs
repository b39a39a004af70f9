//! The primitives behind a safe interface, for small evaluators that keep their own graph.

use sapl_ir::{Literal, Operand, Primitive};

use crate::primitive::integer;
use crate::{Fault, Host, Runtime, Settings, Value, code_points, kind, unbox};

/// A value held by a [`Calculator`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datum(usize);

/// A runtime that never collects, so that every value stays valid. It has room for about 24 MB.
pub struct Calculator {
    runtime: Runtime,
    values: Vec<Value>,
}

impl Calculator {
    pub fn new(host: Host) -> Result<Calculator, Fault> {
        Ok(Calculator { runtime: Runtime::new(Settings::new(host))?, values: Vec::new() })
    }

    fn hold(&mut self, value: Value) -> Datum {
        self.values.push(value);
        Datum(self.values.len() - 1)
    }

    pub fn literal(&mut self, literal: &Literal) -> Result<Datum, Fault> {
        self.runtime.heap.statics().literal(literal).map(|value| self.hold(value))
    }

    /// As [`Runtime::primitive`].
    pub fn apply(&mut self, primitive: Primitive, operands: &[Datum]) -> Result<Datum, Fault> {
        let operands: Vec<_> = operands.iter().map(|datum| self.values[datum.0]).collect();
        // SAFETY: nothing is ever collected, so every value is live.
        let result = unsafe { self.runtime.primitive(primitive, &operands) }?;
        Ok(self.hold(result))
    }

    /// A number, or a byte array as text. An `Integer` of 63 bits reads as an `Int`.
    pub fn read(&self, datum: Datum) -> Option<Literal> {
        let value = self.values[datum.0];
        // SAFETY: every value is live, and its kind is checked before its contents are read.
        unsafe {
            let int = || unbox(Operand::Int, value).map(|bits| Literal::Int(bits as i64));
            let big =
                || unbox(Operand::Integer, value).map(|_| Literal::integer(integer::to_big(value)));
            let text =
                || value.is_kind(kind::BYTES).then(|| Literal::Text(code_points(value).into()));
            unbox(Operand::Double, value)
                .map(Literal::Double)
                .or_else(int)
                .or_else(big)
                .or_else(text)
        }
    }

    pub fn as_bool(&self, datum: Datum) -> Option<bool> {
        [true, false].into_iter().find(|&truth| self.values[datum.0] == Value::of_bool(truth))
    }

    /// As [`Runtime::finish`].
    pub fn finish(&mut self, end: Result<(), Fault>) -> Result<i32, Fault> {
        self.runtime.finish(end)
    }
}
