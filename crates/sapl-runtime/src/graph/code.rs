//! Where translated functions live, and what is known about each instruction.

use std::ops::Range;
use std::time::Duration;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, DefinitionId, Program, Typing};

use super::{Counts, Options};
use crate::{Fault, Header, Region, Runtime, Value, kind};

/// A quarter of this is for constants, and the rest for code.
const SPACE: usize = 128 << 20;

/// An instruction is a run of 32-bit words. The first holds the operation and, in its upper half,
/// how many slots of the frame are in use. The second is the index of its [`Site`]. The rest are
/// listed here.
///
/// An *operand* is a slot, or if negative an index into the constants. *Moves* are a count and then
/// pairs of a slot and an operand. A *link* is the two words of a [`Link`](super::stack::Link).
/// An instruction that finds a thunk where it needs a value evaluates it, and then starts again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub enum Operation {
    // The machine's own frames return to these.
    Update,
    Halt,
    EndCatch,
    ApplyRest,

    /// slot, operand
    Move,
    /// count, slots
    Evaluate,
    /// slot, header (two words), tag, operands
    Allocate,
    Allocate1,
    Allocate2,
    Allocate3,
    /// As `Allocate`, never collecting.
    AllocateMore,
    /// As `Allocate`, and returns the cell.
    Build,
    Build2,
    /// operand for a cell, operand, word
    Patch,
    /// routine, whether direct, its code or zero, link, moves
    Call,
    TailCall,
    /// operand, number of arguments, unused, link, moves
    Apply,
    TailApply,
    /// operand
    Return,
    /// count, operands
    ReturnValues,
    /// operand, count, slots
    Unpack,
    Receive,
    /// code, moves
    Jump,
    /// As `Jump`, backwards.
    Loop,
    /// operand, default code, count, then for each arm its key (two words) and code. The code of an
    /// arm starts with a count and then pairs of a slot and a field.
    Match,
    /// As `Match`, with an arm for each tag. A missing arm has the key zero.
    MatchTag,
    /// As `Match`, with numbers for keys and plain code.
    Switch,
    /// operand
    Mismatch,
    Raise,
    Resume,
    Abandoned,
    /// operand, operand
    Catch,

    /// primitive, slot, operands
    Primitive,
    // The same, with a quick way for the usual operands.
    Add,
    Subtract,
    Multiply,
    Div,
    Mod,
    Quot,
    Rem,
    And,
    DoubleAdd,
    DoubleSubtract,
    DoubleMultiply,
    DoubleDivide,
    /// Between `Int` and `Integer`.
    Convert,
    ArrayRead,
    Read32,
    RefRead,
    /// primitive, code if false, two operands, code if true
    IfEqual,
    IfLess,
    IfAtMost,
    /// As those, with one operand.
    IfReady,
}

/// The byte offsets of the instructions that the machine's own frames return to.
pub mod stub {
    pub const UPDATE: u32 = 0;
    pub const HALT: u32 = 8;
    pub const END_CATCH: u32 = 16;
    pub const APPLY_REST: u32 = 24;
}

/// The info in the header of a thunk or a partial application.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoutineId(pub u32);

/// What a routine does. All but the first are the machine's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Definition(DefinitionId),
    /// Applies its first argument to so many more.
    Apply(u32),
    Raise,
    Catch,
    Resume,
    Abandoned,
}

pub struct Routine {
    /// Where its code starts, or zero until it has been translated.
    pub general: u32,
    pub direct: u32,
    pub arity: u32,
    pub source: Source,
    pub counts: Counts,
    /// The definitions that it mentions, once a collection has asked.
    pub mentions: Option<Box<[DefinitionId]>>,
}

/// What the collector needs to know about a frame that waits at an instruction.
pub struct Site {
    pub routine: RoutineId,
    /// The part of [`Code::live_slots`] that has a bit for each slot that will be read.
    pub live: Range<u32>,
    /// The part of [`Code::mentions`] that the rest of the function may use.
    pub mentions: Range<u32>,
}

/// Something in an instruction that may lead to a top-level constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mention {
    Cell(Value),
    Routine(RoutineId),
}

/// The site of the machine's own frames, in which every slot is live.
pub const STUB_SITE: u32 = 0;
/// Applies a function to one argument. Work that is no definition's own is counted here.
pub const APPLY_ONE: RoutineId = RoutineId(0);
/// Returns its one argument.
pub const IDENTITY: RoutineId = RoutineId(1);

pub struct Code {
    /// Constants lie below this address, and instructions from it.
    pub base: *mut u32,
    /// The length of the instructions, in bytes.
    pub length: u32,
    constants: FxHashMap<Value, i32>,
    pub routines: Vec<Routine>,
    built_in: FxHashMap<Source, RoutineId>,
    /// For each definition, its routine and, once it is needed, its value.
    pub globals: Vec<(RoutineId, Option<Value>)>,
    pub sites: Vec<Site>,
    pub live_slots: Vec<u64>,
    pub mentions: Vec<Mention>,
    /// The most slots that any frame has.
    pub widest_frame: usize,
    pub typed: bool,
    pub options: Options,
    pub translation_time: Duration,
    region: Region,
}

impl Code {
    pub fn new(options: Options) -> Result<Code, Fault> {
        let region = Region::reserve(crate::limits::affordable(SPACE)).ok_or(Fault::OutOfMemory)?;
        let mut code = Code {
            base: (region.start() + region.size() / 4) as *mut u32,
            length: 0,
            constants: FxHashMap::default(),
            routines: Vec::new(),
            built_in: FxHashMap::default(),
            globals: Vec::new(),
            sites: vec![Site { routine: APPLY_ONE, live: 0..0, mentions: 0..0 }],
            live_slots: Vec::new(),
            mentions: Vec::new(),
            widest_frame: 0,
            typed: false,
            options,
            translation_time: Duration::ZERO,
            region,
        };
        code.built_in(Source::Apply(1));
        code.built_in(Source::Apply(0));
        for stub in [Operation::Update, Operation::Halt, Operation::EndCatch, Operation::ApplyRest]
        {
            code.append(&[stub as u32, STUB_SITE])?;
        }
        Ok(code)
    }

    /// Gives a routine to each definition that has none yet.
    pub fn declare(&mut self, program: &Program) {
        self.typed = program.typing != Typing::Untyped;
        for id in program.ids().skip(self.globals.len()) {
            let routine = self.add_routine(Source::Definition(id), program[id].arity() as u32);
            self.globals.push((routine, None));
        }
    }

    fn add_routine(&mut self, source: Source, arity: u32) -> RoutineId {
        let counts = Counts::default();
        self.routines.push(Routine {
            general: 0,
            direct: 0,
            arity,
            source,
            counts,
            mentions: None,
        });
        RoutineId(self.routines.len() as u32 - 1)
    }

    pub fn built_in(&mut self, source: Source) -> RoutineId {
        if let Some(&routine) = self.built_in.get(&source) {
            return routine;
        }
        let arity = match source {
            Source::Apply(arguments) => arguments + 1,
            Source::Catch => 2,
            _ => 1,
        };
        let routine = self.add_routine(source, arity);
        self.built_in.insert(source, routine);
        routine
    }

    pub fn routine_of(&self, id: DefinitionId) -> RoutineId {
        self.globals[id.index()].0
    }

    pub fn definition(&self, info: u32) -> Option<DefinitionId> {
        match self.routines[info as usize].source {
            Source::Definition(id) => Some(id),
            _ => None,
        }
    }

    /// A definition as a value: a constructor, a function without arguments, or a static thunk.
    pub fn global(
        &mut self,
        runtime: &mut Runtime,
        program: &Program,
        id: DefinitionId,
    ) -> Result<Value, Fault> {
        let (RoutineId(info), known) = self.globals[id.index()];
        let value = match (known, &program[id].body, program[id].arity()) {
            (Some(value), ..) => value,
            (None, &Body::Selector(shape), 0) => {
                Value::immediate(runtime.constructors.intern(program.name(id), shape)?)
            }
            (None, _, 0) => {
                Value::suspended(runtime.heap.statics().allocate(constant_header(info))?)
            }
            (None, ..) => Value::evaluated(runtime.heap.statics().allocate(Header::new(
                kind::PARTIAL,
                0,
                0,
                info,
            ))?),
        };
        self.globals[id.index()].1 = Some(value);
        Ok(value)
    }

    /// The operand that stands for a value that never moves.
    pub fn constant(&mut self, value: Value) -> Result<i32, Fault> {
        let next = -1 - self.constants.len() as i32;
        if self.constants.len() >= self.region.size() / 4 / 8 {
            return Err(Fault::TooLarge("the program has too many constants".into()));
        }
        let index = *self.constants.entry(value).or_insert(next);
        // SAFETY: the index lies within the space for constants, as just checked.
        unsafe { *self.base.cast::<Value>().offset(index as isize) = value };
        Ok(index)
    }

    pub fn append(&mut self, words: &[u32]) -> Result<(), Fault> {
        if self.length as usize + size_of_val(words) > self.region.size() / 4 * 3 {
            return Err(Fault::TooLarge("the program has too many instructions".into()));
        }
        // SAFETY: the words fit the space for instructions, as just checked.
        unsafe { self.base.byte_add(self.length as usize).copy_from(words.as_ptr(), words.len()) };
        self.length += size_of_val(words) as u32;
        Ok(())
    }

    pub fn total(&self) -> Counts {
        let sum = |count: fn(&Counts) -> u64| self.routines.iter().map(|r| count(&r.counts)).sum();
        Counts { reductions: sum(|counts| counts.reductions), cells: sum(|counts| counts.cells) }
    }

    pub fn profile(&self) -> Vec<(DefinitionId, Counts)> {
        let mut busy: Vec<_> = (0..)
            .zip(&self.routines)
            .filter(|(_, routine)| routine.counts != Counts::default())
            .filter_map(|(info, routine)| Some((self.definition(info)?, routine.counts)))
            .collect();
        busy.sort_by_key(|(_, counts)| std::cmp::Reverse((counts.reductions, counts.cells)));
        busy
    }
}

/// The header of a top-level constant that has not been evaluated.
pub fn constant_header(info: u32) -> Header {
    Header::new(kind::THUNK, 0, 1, info)
}
