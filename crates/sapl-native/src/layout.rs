//! What is in a cell, and where.
//!
//! A thunk or a partial application has a [`Layout`]: what to call, and the arguments so far. Its
//! header names a row of the entry table, whose column `n` is the code that applies such a cell to
//! `n` more arguments. So an unknown call tests no arity: it is two loads and a jump.

use sapl_ir::{DefinitionId, Program};
use sapl_runtime::Value;

use crate::analysis::Representation;

/// The most arguments of one unknown call: with the cell, they fill the argument registers.
pub const MOST_ARGUMENTS: usize = 5;
/// The size of a row of the entry table.
pub const ROW_BYTES: usize = 64;

/// A row of the entry table. Row 0 is that of black holes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LayoutId(pub u32);

impl LayoutId {
    /// What a header holds: the offset of the row.
    pub fn info(self) -> u32 {
        self.0 * ROW_BYTES as u32
    }

    pub fn of_info(info: u32) -> LayoutId {
        LayoutId(info / ROW_BYTES as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Definition(DefinitionId),
    /// The first capture, applied to the others.
    FirstCapture,
    /// The first capture, which this constructor built, applied to its continuations.
    Select(DefinitionId),
    /// Raises the one capture: this is what an exception leaves of the thunks that it interrupts.
    Raise,
}

impl Target {
    /// How many arguments make the call happen.
    pub fn arity(self, program: &Program) -> usize {
        match self {
            Target::Definition(id) => program[id].arity(),
            Target::FirstCapture | Target::Raise => 1,
            Target::Select(id) => 1 + program[id].shape().map_or(0, |s| s.alternatives as usize),
        }
    }
}

/// An argument that a cell holds, or that its code knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Capture {
    Stored(Representation),
    Number(i64),
    Real(u64),
    Fixed(Value),
}

impl Capture {
    pub fn representation(self) -> Representation {
        match self {
            Capture::Stored(representation) => representation,
            _ => Representation::Token,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub target: Target,
    pub captures: Vec<Capture>,
}

impl Layout {
    /// A layout that holds only heap words.
    pub fn of_words(target: Target, count: usize) -> Layout {
        Layout { target, captures: vec![Capture::Stored(Representation::Lazy); count] }
    }

    pub fn is_thunk(&self, program: &Program) -> bool {
        self.captures.len() >= self.target.arity(program)
    }

    pub fn placement(&self) -> Placement {
        Placement::of(self.captures.iter().map(|capture| capture.representation()))
    }
}

/// Where the items of a cell go: heap words first, then bare numbers.
#[derive(Clone, Debug)]
pub struct Placement {
    pub values: usize,
    pub raw: usize,
    /// For each item, how it is held and which word after the header holds it, if any.
    pub items: Vec<(Representation, Option<usize>)>,
}

impl Placement {
    pub fn of(items: impl Iterator<Item = Representation> + Clone) -> Placement {
        let values = items.clone().filter(|item| item.is_word()).count();
        let (mut next_value, mut next_raw) = (0, values);
        let place = |item: Representation| {
            let next = match item {
                Representation::Token => return (item, None),
                _ if item.is_word() => &mut next_value,
                _ => &mut next_raw,
            };
            *next += 1;
            (item, Some(*next - 1))
        };
        let items = items.map(place).collect();
        Placement { values, raw: next_raw - values, items }
    }
}
