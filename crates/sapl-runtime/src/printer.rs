//! Prints a value as a function name and its evaluated arguments: `Cons 1 (Cons (-2) Nil)`.
//!
//! The engine drives it, so that it needs to know nothing of evaluation:
//!
//! ```text
//! let mut printer = Printer::new(main);
//! while let Some(value) = printer.next_value(runtime)? {
//!     let value = evaluate(value)?;      // a collection here calls printer.visit_roots
//!     printer.print(runtime, value, engine.as_function(value))?;
//! }
//! ```
//!
//! It holds only what is still to be printed, so an endless list is printed in constant space.

use std::fmt::Write;

use crate::primitive::{code_points, integer};
use crate::{Fault, Runtime, Tracer, Value, kind};

/// A value that waits its turn, and how many parentheses close after it.
struct Pending {
    value: Value,
    closing: u64,
}

pub struct Printer {
    pending: Vec<Pending>,
    /// How many of `pending` are known to hold nothing young.
    settled: usize,
    /// The parentheses that close after the value being evaluated.
    closing: u64,
    is_argument: bool,
    text: String,
}

impl Printer {
    pub fn new(value: Value) -> Printer {
        let pending = vec![Pending { value, closing: 0 }];
        Printer { pending, settled: 0, closing: 0, is_argument: false, text: String::new() }
    }

    /// The next value to evaluate and pass to [`Printer::print`]. At the end, prints a newline.
    pub fn next_value(&mut self, runtime: &mut Runtime) -> Result<Option<Value>, Fault> {
        let Some(Pending { value, closing }) = self.pending.pop() else {
            return runtime.print("\n").map(|()| None);
        };
        // A cyclic value is printed without any evaluation to notice an interrupt.
        runtime.poll()?;
        self.settled = self.settled.min(self.pending.len());
        self.closing = closing;
        Ok(Some(value))
    }

    /// Prints the start of an evaluated value. If it is a partial application, `function` is the
    /// name of its function and its arguments.
    ///
    /// # Safety
    /// The values are live, and a constructor's fields are all values, in their order.
    pub unsafe fn print(
        &mut self,
        runtime: &mut Runtime,
        value: Value,
        function: Option<(&str, &[Value])>,
    ) -> Result<(), Fault> {
        let mut text = std::mem::take(&mut self.text);
        text.clear();
        let arguments = match (function, value.constructor()) {
            (Some((name, arguments)), _) => {
                text.push_str(name);
                arguments
            }
            (None, Some(info)) => {
                text.push_str(runtime.constructors.name(info));
                value.fields()
            }
            (None, None) => {
                write_atom(&mut text, value);
                &[]
            }
        };
        if self.is_argument {
            let is_negative = text.starts_with('-') && text.len() > 1;
            let bracketed = is_negative || !arguments.is_empty();
            text.insert_str(0, if bracketed { " (" } else { " " });
            self.closing += u64::from(bracketed);
        }
        self.is_argument = true;
        for &value in arguments.iter().rev() {
            self.pending.push(Pending { value, closing: std::mem::take(&mut self.closing) });
        }
        if self.pending.len() > runtime.limits.stack / size_of::<Pending>() {
            return Err(Fault::StackExhausted { limit: runtime.limits.stack });
        }
        text.extend((0..std::mem::take(&mut self.closing)).map(|_| ')'));
        let printed = runtime.print(&text);
        self.text = text;
        printed
    }

    /// # Safety
    /// Called once in each collection since the printer was made.
    pub unsafe fn visit_roots(&mut self, tracer: &mut Tracer) {
        let start = if tracer.is_major() { 0 } else { self.settled };
        self.settled = self.pending.len();
        for (index, pending) in self.pending.iter_mut().enumerate().skip(start) {
            if tracer.visit(&mut pending.value) {
                self.settled = self.settled.min(index);
            }
        }
    }
}

/// Writes a value that has no parts to evaluate.
unsafe fn write_atom(text: &mut String, value: Value) {
    let written = match if value.is_small() { kind::POSITIVE } else { value.header().kind() } {
        _ if value.is_small() => write!(text, "{}", value.as_small()),
        kind::POSITIVE | kind::NEGATIVE => write!(text, "{}", integer::to_big(value)),
        kind::INT => write!(text, "{}", value.field(0).0 as i64),
        kind::DOUBLE => write!(text, "{:?}", f64::from_bits(value.field(0).0)),
        kind::BYTES => {
            let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            write!(text, "{:?}", code_points(value).iter().map(character).collect::<String>())
        }
        kind::REF => text.write_str("<reference>"),
        kind::ARRAY => text.write_str("<array>"),
        kind::PARTIAL => text.write_str("<function>"),
        _ => text.write_str("<result of an action>"),
    };
    written.expect("writing to a string cannot fail");
}
