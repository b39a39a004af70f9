//! Eduction (Rondogiannis and Wadge): demand-driven evaluation of identifiers under tags.
//!
//! A call adds its label to the lists of the orders that it has actuals of. A formal is the actual
//! that the head of its order's list selects, under the tag without that label. Its value is kept in
//! the value store, under the parts of the tag that it can vary with.
//!
//! A formal of higher order is an identifier like any other, whose value is the function that it
//! finally names. Labels number all the program's calls, so a call through the formal can enter that
//! function directly, without the definitions that only pass arguments on.

use super::code::{Actual, Address, Code, Instruction, Time};
use super::stores::Stores;
use super::{Outcome, Settings, Stop};
use crate::arithmetic::{Numbers, Word, small};
use crate::dimensions::{self, Mask, TIME};
use crate::format::Format;
use crate::program::Program;

/// The identifier of a frame whose value is not stored.
const ANONYMOUS: u32 = 0;

#[derive(Clone, Copy)]
struct Identifier {
    dimensions: Mask,
    definition: Definition,
}

#[derive(Clone, Copy)]
enum Definition {
    Code(Address),
    /// A formal of this order.
    Actuals(usize),
}

/// A demand under way. Its tag is on the stack of tags, above the key of the value to be stored.
struct Frame {
    resume: Address,
    identifier: u32,
}

struct Machine<'a> {
    code: &'a Code,
    numbers: Numbers,
    settings: Settings<'a>,
    /// The variables and then the functions.
    identifiers: Vec<Identifier>,
    first_function: u32,
    stores: Stores,
    /// The number of words in a tag, of which the time is the last.
    width: usize,
    tags: Vec<u32>,
    frames: Vec<Frame>,
    operands: Vec<Word>,
    steps: u64,
    peak: usize,
}

pub fn run(
    program: &Program,
    code: &Code,
    numbers: Numbers,
    format: Format,
    settings: Settings,
) -> Outcome {
    let masks = dimensions::analyse(program);
    let mut definitions: Vec<_> =
        program.variables.iter().map(|v| Definition::Actuals(v.shape.order)).collect();
    for (function, compiled) in program.functions.iter().zip(&code.functions) {
        for (local, &address) in function.locals.iter().zip(&compiled.locals) {
            definitions[local.0] = Definition::Code(address);
        }
        definitions.push(Definition::Code(compiled.entry));
    }
    let all_masks = masks.variables.iter().chain(&masks.functions);
    let (order, streams) = (program.order(), program.uses_time.is_some());
    let mut machine = Machine {
        code,
        numbers,
        identifiers: all_masks
            .zip(definitions)
            .map(|(&dimensions, definition)| Identifier { dimensions, definition })
            .collect(),
        first_function: program.variables.len() as u32,
        stores: Stores::new(order, streams, settings.max_heap),
        settings: Settings { output: &mut *settings.output, ..settings },
        width: order + 1,
        tags: Vec::new(),
        frames: Vec::new(),
        operands: Vec::new(),
        steps: 0,
        peak: 0,
    };
    let result = machine.print(format, masks.functions[program.result.0] & TIME != 0);
    let counts = &machine.stores.counts;
    // The paper's measure: two fields a list; an identifier, a value, a link and a tag a value.
    let space = 2 * counts.lists + (3 + order as u64 + u64::from(streams)) * counts.values;
    Outcome {
        result,
        counts: vec![
            ("order", order as u64),
            ("steps", machine.steps),
            ("hits", counts.hits),
            ("lists", counts.lists),
            ("values", counts.values),
            ("space", space),
            ("sweeps", counts.sweeps),
            ("retired", counts.retired),
        ],
        sizes: vec![
            ("peak_heap", counts.peak_bytes + machine.numbers.bytes() as u64),
            ("peak_stack", machine.peak as u64),
        ],
    }
}

impl Machine<'_> {
    fn print(&mut self, format: Format, is_stream: bool) -> Result<(), Stop> {
        let count = if is_stream { self.settings.elements.unwrap_or(u64::MAX) } else { 1 };
        for time in 0..count {
            self.tags = vec![0; self.width];
            self.tags[self.width - 1] = u32::try_from(time).map_err(|_| outside_time())?;
            let Some(value) = self.evaluate()? else { break };
            self.settings.print(format.show(value, &self.numbers))?;
        }
        Ok(())
    }

    /// Pushes a copy of the present tag, and returns it.
    #[inline]
    fn copy_tag(&mut self) -> usize {
        let start = self.tags.len();
        for at in start - self.width..start {
            self.tags.push(self.tags[at]);
        }
        start
    }

    #[inline]
    fn suspend(&mut self, resume: Address, identifier: u32) -> Result<(), Stop> {
        self.frames.push(Frame { resume, identifier });
        let bytes =
            size_of_val(&*self.tags) + size_of_val(&*self.frames) + size_of_val(&*self.operands);
        self.settings.check(bytes, &mut self.peak)
    }

    /// Puts an identifier's value in the accumulator, or starts to work it out.
    #[inline]
    fn demand(
        &mut self,
        index: u32,
        slot: u32,
        next: &mut Address,
        value: &mut Word,
    ) -> Result<(), Stop> {
        let Identifier { dimensions, definition } = self.identifiers[index as usize];
        let (address, leaves) = match definition {
            Definition::Code(address) => (address, 0),
            Definition::Actuals(order) => {
                let list = self.tags[self.tags.len() - self.width + order];
                let site = &self.code.sites[self.stores.head(list) as usize];
                match site.actuals[slot as usize] {
                    Actual::Known(word) => {
                        *value = word;
                        return Ok(());
                    }
                    Actual::Code(address) => (address, site.dimensions),
                }
            }
        };
        let key = self.tags.len();
        for (dimension, at) in (key - self.width..key).enumerate() {
            let bit = if at + 1 == key { TIME } else { 1 << dimension };
            self.tags.push(if dimensions & bit == 0 { 0 } else { self.tags[at] });
        }
        if let Some(stored) = self.stores.lookup(index + 1, &self.tags[key..]) {
            self.tags.truncate(key);
            *value = stored;
            return Ok(());
        }
        let tag = self.copy_tag();
        for (dimension, list) in self.tags[tag..].iter_mut().enumerate() {
            if leaves & 1 << dimension != 0 {
                *list = self.stores.tail(*list);
            }
        }
        self.suspend(std::mem::replace(next, address), index + 1)
    }

    #[inline]
    fn call(&mut self, site: u32, function: usize, next: &mut Address) -> Result<(), Stop> {
        self.stores.reserve(&self.tags)?;
        let (tag, dimensions) = (self.copy_tag(), self.code.sites[site as usize].dimensions);
        for (dimension, list) in self.tags[tag..].iter_mut().enumerate() {
            if dimensions & 1 << dimension != 0 {
                *list = self.stores.cons(site, *list);
            }
        }
        self.suspend(std::mem::replace(next, self.code.functions[function].entry), ANONYMOUS)
    }

    fn move_in_time(&mut self, time: Time, value: Word) -> Result<(), Stop> {
        let at = self.copy_tag() + self.width - 1;
        let then = match time {
            Time::Start => Some(0),
            Time::Next => self.tags[at].checked_add(1),
            Time::Previous => self.tags[at].checked_sub(1),
            Time::Given => small(value).and_then(|time| u32::try_from(time).ok()),
        };
        self.tags[at] = then.ok_or_else(outside_time)?;
        Ok(())
    }

    /// The result under the tag that is on the stack, unless it is the end of the output.
    fn evaluate(&mut self) -> Result<Option<Word>, Stop> {
        let code = self.code;
        let (mut next, mut value): (Address, Word) = (0, 0);
        loop {
            let instruction = code.instructions[next as usize];
            next += 1;
            self.steps += 1;
            match instruction {
                Instruction::Load(word) => value = word,
                Instruction::Variable { id, slot } => {
                    self.demand(id, slot, &mut next, &mut value)?
                }
                Instruction::Constant(function) => {
                    self.demand(self.first_function + function, 0, &mut next, &mut value)?;
                }
                Instruction::Call { site, function } => {
                    self.call(site, function as usize, &mut next)?
                }
                Instruction::CallValue { site } => self.call(site, value as usize, &mut next)?,
                Instruction::Return => {
                    let Some(Frame { resume, identifier }) = self.frames.pop() else {
                        return Ok(Some(value));
                    };
                    self.tags.truncate(self.tags.len() - self.width);
                    if identifier != ANONYMOUS {
                        self.stores.reserve(&self.tags)?;
                        let key = self.tags.len() - self.width;
                        self.stores.insert(identifier, &self.tags[key..], value);
                        self.tags.truncate(key);
                    }
                    next = resume;
                }
                Instruction::Push => self.operands.push(value),
                Instruction::Combine(primitive) => {
                    value = self.numbers.apply(
                        primitive,
                        self.operands.pop().unwrap_or_default(),
                        value,
                    )?;
                }
                Instruction::CombineWith(primitive, word) => {
                    value = self.numbers.apply(primitive, value, word)?
                }
                Instruction::Whole => value = self.numbers.whole(value)?,
                Instruction::JumpUnless(key, _) if key == value => {}
                Instruction::JumpAfterStart(_) if self.tags.last() == Some(&0) => {}
                Instruction::Jump(target)
                | Instruction::JumpUnless(_, target)
                | Instruction::JumpAfterStart(target) => {
                    next = target;
                }
                Instruction::Fail(message) => return Err(code.failure(message)),
                Instruction::AtTime(time, after) => {
                    self.move_in_time(time, value)?;
                    self.suspend(after, ANONYMOUS)?;
                }
                Instruction::End => return Ok(None),
            }
        }
    }
}

fn outside_time() -> Stop {
    Stop::Failed(format!("a time must be from 0 to {}", u32::MAX))
}
