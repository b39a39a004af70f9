//! Evaluating selector thunks while collecting (Wadler, "Fixing some space leaks with a garbage
//! collector").
//!
//! In `let (front, back) = span p xs`, `back` is the thunk `snd pair`. Until it is evaluated it
//! holds the pair, and so all of `front`. Once the pair is evaluated, the collector can replace the
//! thunk by the component. That is often another selector thunk, so whole chains are followed.

use super::trace::{Mode, Tracer};
use crate::{Header, Value, kind};

/// How deeply selectors of selectors are followed, which bounds the use of the machine stack.
const NESTING: u32 = 16;

impl Tracer {
    /// What a cell that is about to be copied selects, if it is a selector thunk that can be
    /// evaluated now. The result is a value from before this collection.
    #[inline(never)]
    pub(super) unsafe fn select(&self, thunk: Value) -> Option<Value> {
        self.select_nested(thunk, NESTING)
    }

    unsafe fn select_nested(&self, first: Value, nesting: u32) -> Option<Value> {
        // Each thunk on the chain is a black hole for now, which stops a cycle, and its word links
        // it to the one before.
        let (mut last, mut current) = (Value::ZERO, first);
        while self.is_movable_selector(current) {
            let header = current.header();
            *current.cell() = ON_CHAIN.0;
            let field = self.field_of(current.field(0), header, nesting);
            let Some(field) = field.filter(|&field| !self.is_on_chain(field)) else {
                *current.cell() = header.0;
                break;
            };
            *current.slot(0) = last;
            (last, current) = (current, field);
        }
        let progressed = last != Value::ZERO;
        while last != Value::ZERO {
            // Such an indirection may hold a thunk, but it does not outlive the collection.
            *last.cell() = Header::INDIRECTION.0;
            last = last.slot(0).replace(current);
        }
        progressed.then_some(current)
    }

    /// The field that a selector picks from `source`, if that is evaluated.
    unsafe fn field_of(&self, source: Value, selector: Header, nesting: u32) -> Option<Value> {
        let mut source = self.skip_indirections(source);
        if nesting > 0 && self.is_movable_selector(source) {
            source = self.select_nested(source, nesting - 1)?;
        }
        if !source.is_evaluated_cell() {
            return None;
        }
        // A cell that has been copied keeps its words; only its header is elsewhere.
        let word = *source.cell();
        let header = if word & 1 == 0 { Value(word).header() } else { Header(word) };
        let index = usize::from(selector.kind() - kind::SELECTOR) / 2;
        (header.kind() == kind::CONSTRUCTOR && index < header.values())
            .then(|| self.skip_indirections(source.field(index)))
    }

    /// A major collection scans static cells in place, and must not meet a forwarded value again,
    /// so it does not look through those.
    unsafe fn skip_indirections(&self, mut value: Value) -> Value {
        while !value.is_evaluated()
            && (self.mode == Mode::Minor || !self.statics.contains(value.0))
            && value.header().kind() == kind::INDIRECTION
        {
            value = value.field(0);
        }
        value
    }

    /// Whether a field is a selector that is itself being evaluated here.
    unsafe fn is_on_chain(&self, field: Value) -> bool {
        self.is_movable_thunk(field) && field.header() == ON_CHAIN
    }

    fn is_movable_thunk(&self, value: Value) -> bool {
        !value.is_evaluated()
            && match self.mode {
                Mode::Minor => self.from.contains(value.0),
                _ => !self.statics.contains(value.0),
            }
    }

    unsafe fn is_movable_selector(&self, value: Value) -> bool {
        self.is_movable_thunk(value) && {
            let header = value.header();
            header.0 & 1 == 1 && header.kind() >= kind::SELECTOR
        }
    }
}

/// The header of a selector thunk while its chain is followed.
const ON_CHAIN: Header = Header::new(kind::BLACK_HOLE, 0, 0, 0);
