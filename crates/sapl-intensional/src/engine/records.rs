//! Lazy activation records (Charalambidis, Grivas, Papaspyrou and Rondogiannis).
//!
//! A call pushes a record with a slot for each actual. A slot holds the address of the actual's
//! code until it is first demanded, and its value from then on. No value can refer to a record, so
//! a record is popped when its call returns and nothing is left for a collector.
//!
//! The value of an actual of higher order is the function that it finally names, and a call through
//! it enters that function with the call's own record. So the definitions that only pass arguments
//! on never run, and all the lists of a tag lead to one record: the tag is that record's address.

use super::code::{Actual, Address, Code, Instruction};
use super::{Outcome, Settings, Stop};
use crate::arithmetic::{Numbers, Word};
use crate::format::Format;

/// The state of a slot whose value is saved. No actual's code is at this address.
const SAVED: Word = 0;
/// Marks the code of a local, which runs under its own record rather than the caller's.
const LOCAL: Word = 1 << 32;

/// Work that has been started. A record is the caller's tag and then two words a slot.
struct Frame {
    resume: Address,
    action: Action,
    tag: usize,
    /// The position on the stack that the action concerns.
    at: usize,
}

enum Action {
    PopRecord,
    Save,
    /// Saves a constant, which has its own record for its locals.
    SaveConstant,
}

struct Machine<'a> {
    code: &'a Code,
    numbers: Numbers,
    settings: Settings<'a>,
    /// A slot for each function, in case it is a constant; then records and operands.
    stack: Vec<Word>,
    frames: Vec<Frame>,
    calls: u64,
    evaluations: u64,
    hits: u64,
    peak: usize,
}

pub fn run<'a, 'b: 'a>(
    code: &'a Code,
    numbers: Numbers,
    format: Format,
    settings: Settings<'b>,
) -> Outcome {
    let stack = code.functions.iter().flat_map(|function| [function.entry.into(), 0]).collect();
    let settings = Settings { output: &mut *settings.output, ..settings };
    let mut machine = Machine {
        code,
        numbers,
        settings,
        stack,
        frames: Vec::new(),
        calls: 0,
        evaluations: 0,
        hits: 0,
        peak: 0,
    };
    let result = machine
        .evaluate()
        .and_then(|word| machine.settings.print(format.show(word, &machine.numbers)));
    Outcome {
        result,
        counts: vec![
            ("records", machine.calls),
            ("arguments_evaluated", machine.evaluations),
            ("hits", machine.hits),
        ],
        sizes: vec![
            ("peak_stack", machine.peak as u64),
            ("peak_heap", machine.numbers.bytes() as u64),
        ],
    }
}

impl Machine<'_> {
    #[inline]
    fn suspend(&mut self, frame: Frame) -> Result<(), Stop> {
        self.frames.push(frame);
        self.settings.check(size_of_val(&*self.stack) + size_of_val(&*self.frames), &mut self.peak)
    }

    /// Pushes a record, and returns the address of the function's code.
    #[inline]
    fn push_record(&mut self, caller: usize, actuals: &[Actual], function: usize) -> Address {
        self.stack.push(caller as Word);
        for actual in actuals {
            self.stack.extend(match *actual {
                Actual::Known(word) => [SAVED, word],
                Actual::Code(address) => [address.into(), 0],
            });
        }
        let function = &self.code.functions[function];
        for &local in &function.locals {
            self.stack.extend([LOCAL | Word::from(local), 0]);
        }
        function.entry
    }

    fn evaluate(&mut self) -> Result<Word, Stop> {
        let code = self.code;
        let (mut next, mut tag, mut value): (Address, usize, Word) = (0, 0, 0);
        loop {
            let instruction = code.instructions[next as usize];
            next += 1;
            match instruction {
                Instruction::Load(word) => value = word,
                Instruction::Variable { slot, .. } => {
                    let at = tag + 1 + 2 * slot as usize;
                    let state = self.stack[at];
                    if state == SAVED {
                        self.hits += 1;
                        value = self.stack[at + 1];
                        continue;
                    }
                    self.evaluations += 1;
                    self.suspend(Frame { resume: next, action: Action::Save, tag, at })?;
                    next = state as Address;
                    if state & LOCAL == 0 {
                        tag = self.stack[tag] as usize;
                    }
                }
                Instruction::Constant(function) => {
                    let (at, record) = (2 * function as usize, self.stack.len());
                    if self.stack[at] == SAVED {
                        value = self.stack[at + 1];
                        continue;
                    }
                    self.suspend(Frame { resume: next, action: Action::SaveConstant, tag, at })?;
                    (next, tag) = (self.push_record(tag, &[], function as usize), record);
                }
                Instruction::Call { site, .. } | Instruction::CallValue { site } => {
                    let function = match instruction {
                        Instruction::Call { function, .. } => function as usize,
                        _ => value as usize,
                    };
                    self.calls += 1;
                    let at = self.stack.len();
                    self.suspend(Frame { resume: next, action: Action::PopRecord, tag, at })?;
                    (next, tag) =
                        (self.push_record(tag, &code.sites[site as usize].actuals, function), at);
                }
                Instruction::Return => {
                    let Some(frame) = self.frames.pop() else { return Ok(value) };
                    if !matches!(frame.action, Action::Save) {
                        self.stack.truncate(tag);
                    }
                    if !matches!(frame.action, Action::PopRecord) {
                        self.stack[frame.at..][..2].copy_from_slice(&[SAVED, value]);
                    }
                    (next, tag) = (frame.resume, frame.tag);
                }
                Instruction::Push => self.stack.push(value),
                Instruction::Combine(primitive) => {
                    value = self.numbers.apply(
                        primitive,
                        self.stack.pop().unwrap_or_default(),
                        value,
                    )?;
                }
                Instruction::CombineWith(primitive, word) => {
                    value = self.numbers.apply(primitive, value, word)?
                }
                Instruction::Whole => value = self.numbers.whole(value)?,
                Instruction::JumpUnless(key, _) if key == value => {}
                Instruction::Jump(target) | Instruction::JumpUnless(_, target) => next = target,
                Instruction::Fail(message) => return Err(code.failure(message)),
                Instruction::AtTime(..) | Instruction::JumpAfterStart(_) | Instruction::End => {
                    unreachable!("a program that uses time is refused")
                }
            }
        }
    }
}
