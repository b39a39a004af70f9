//! Writes blocks of steps as instructions. [`Operation`] describes their words.

use rustc_hash::FxHashMap;
use sapl_ir::Primitive;

use super::code::{Code, Mention, Operation, RoutineId, Site};
use super::flow::{Action, Arm, Atom, Callee, Flow, Label, Step};
use super::instantiate::is_value;
use super::slots::{self, Layout, Occupancy};
use super::stack::Link;
use crate::{Fault, Header, Value};

/// Up to so many arms are tried in turn; more are indexed by tag.
const LINEAR_ARMS: usize = 3;
/// The size of a frame must fit the 16 bits of a [`Link`].
const MOST_SLOTS: u32 = 0xfff0;

pub fn routine(code: &mut Code, routine: RoutineId, flow: &Flow) -> Result<(), Fault> {
    let layout = slots::lay_out(flow);
    let widest_step =
        flow.blocks.iter().flat_map(|block| &block.steps).map(|step| step.inputs.len());
    let arity = flow[flow.order[0]].parameters.len();
    let width = layout.width as usize + widest_step.max().unwrap_or(0).max(arity) + 2;
    if width > MOST_SLOTS as usize {
        return Err(Fault::TooLarge("a function needs more than 65,000 variables at once".into()));
    }
    code.widest_frame = code.widest_frame.max(width);

    let mut encoder = Encoder {
        routine,
        flow,
        layout: &layout,
        words: Vec::new(),
        offsets: vec![None; flow.blocks.len()],
        references: Vec::new(),
        is_arm: vec![false; flow.blocks.len()],
        spare_slot: width as u32 - 1,

        code,
    };
    let direct = encoder.blocks()?;
    let Encoder { mut words, offsets, references, .. } = encoder;
    for (index, label) in references {
        words[index] = offsets[label.0 as usize].expect("every block is in the order");
    }
    let general = code.length;
    code.append(&words)?;
    let routine = &mut code.routines[routine.0 as usize];
    (routine.general, routine.direct) = (general, direct);
    Ok(())
}

struct Encoder<'a> {
    code: &'a mut Code,
    routine: RoutineId,
    flow: &'a Flow,
    layout: &'a Layout,
    words: Vec<u32>,
    offsets: Vec<Option<u32>>,
    /// The words that are to hold the offset of a block.
    references: Vec<(usize, Label)>,
    is_arm: Vec<bool>,
    /// A slot beyond all others, for breaking a cycle of moves.
    spare_slot: u32,
}

impl Encoder<'_> {
    /// Encodes every block, and returns where a direct call enters.
    fn blocks(&mut self) -> Result<u32, Fault> {
        let (flow, layout) = (self.flow, self.layout);
        let mut direct = self.offset();
        let first_mentions = list_mentions(flow, &mut self.code.mentions);
        for (position, &label) in flow.order.iter().enumerate() {
            self.offsets[label.0 as usize] = Some(self.offset());
            if self.is_arm[label.0 as usize] {
                self.field_loads(label);
            }
            let next = flow.order.get(position + 1).copied();
            for (index, step) in flow[label].steps.iter().enumerate() {
                let occupancy = &layout.occupancy[label.0 as usize][index];
                let start = self.words.len();
                let site = self.site(occupancy, first_mentions[position][index]);
                self.words.extend([occupancy.before.extent() << 16, site]);
                match self.step(step, occupancy, next)? {
                    Some(operation) => self.words[start] |= operation as u32,
                    None => self.words.truncate(start),
                }
                if flow.has_prologue && (position, index) == (0, 0) {
                    direct = self.offset();
                }
            }
        }
        Ok(direct)
    }

    fn offset(&self) -> u32 {
        self.code.length + 4 * self.words.len() as u32
    }

    fn site(&mut self, occupancy: &Occupancy, first_mention: u32) -> u32 {
        let code = &mut *self.code;
        let first_live = code.live_slots.len() as u32;
        code.live_slots.extend(&occupancy.before.0);
        code.sites.push(Site {
            routine: self.routine,
            live: first_live..code.live_slots.len() as u32,
            mentions: first_mention..code.mentions.len() as u32,
        });
        code.sites.len() as u32 - 1
    }

    fn field_loads(&mut self, label: Label) {
        let count = self.words.len();
        self.words.push(0);
        for (field, &local) in (0..).zip(&self.flow[label].parameters) {
            if self.layout.is_live_in(label, local) {
                self.words[count] += 1;
                self.words.extend([self.layout.slot(local), field]);
            }
        }
    }

    fn operand(&mut self, atom: Atom) -> Result<u32, Fault> {
        match atom {
            Atom::Local(local) => Ok(self.layout.slot(local)),
            Atom::Constant(value) => self.code.constant(value).map(i32::cast_unsigned),
        }
    }

    fn operands(&mut self, atoms: &[Atom]) -> Result<(), Fault> {
        for &atom in atoms {
            let operand = self.operand(atom)?;
            self.words.push(operand);
        }
        Ok(())
    }

    fn wide(&mut self, word: u64) {
        let bytes = word.to_ne_bytes();
        self.words.extend(bytes.as_chunks().0.iter().map(|&half| u32::from_ne_bytes(half)));
    }

    fn reference(&mut self, label: Label) {
        self.references.push((self.words.len(), label));
        self.words.push(0);
    }

    /// Writes the words after the first two, and gives the operation, or none if none is needed.
    fn step(
        &mut self,
        step: &Step,
        occupancy: &Occupancy,
        next: Option<Label>,
    ) -> Result<Option<Operation>, Fault> {
        let inputs = &step.inputs[..];
        let outputs: Vec<_> = step.outputs.iter().map(|&local| self.layout.slot(local)).collect();
        let operation = match step.action {
            Action::Call(callee) => {
                return self.call(callee, inputs, Some((occupancy.kept, outputs[0]))).map(Some);
            }
            Action::TailCall(callee) => return self.call(callee, inputs, None).map(Some),
            Action::Jump(label) => return self.jump(label, inputs, next),
            Action::Match { ref arms, default } => {
                return self.arms(inputs, arms, default).map(Some);
            }
            Action::Move => {
                self.words.push(outputs[0]);
                Operation::Move
            }
            Action::Evaluate | Action::ReturnValues => {
                self.words.push(inputs.len() as u32);
                let evaluates = matches!(step.action, Action::Evaluate);
                if evaluates { Operation::Evaluate } else { Operation::ReturnValues }
            }
            Action::Allocate { header, may_collect } => {
                self.cell(outputs[0], header);
                match inputs.len() {
                    _ if !may_collect => Operation::AllocateMore,
                    1 => Operation::Allocate1,
                    2 => Operation::Allocate2,
                    3 => Operation::Allocate3,
                    _ => Operation::Allocate,
                }
            }
            Action::Build(header) => {
                self.cell(0, header);
                if inputs.len() == 2 { Operation::Build2 } else { Operation::Build }
            }
            Action::Primitive(primitive) => {
                self.words.extend([primitive as u32, outputs[0]]);
                operation_of(primitive)
            }
            Action::Branch { test, no, .. } => {
                self.words.push(test as u32);
                self.reference(no);
                match test {
                    Primitive::Ready => Operation::IfReady,
                    Primitive::Eq | Primitive::IntegerEq => Operation::IfEqual,
                    Primitive::Lt | Primitive::IntegerLt => Operation::IfLess,
                    _ => Operation::IfAtMost,
                }
            }
            Action::Patch(_) => Operation::Patch,
            Action::Unpack { received: true } => Operation::Receive,
            Action::Unpack { received: false } => Operation::Unpack,
            Action::Switch { .. } => Operation::Switch,
            Action::Return => Operation::Return,
            Action::Mismatch => Operation::Mismatch,
            Action::Raise => Operation::Raise,
            Action::Catch => Operation::Catch,
            Action::Resume => Operation::Resume,
            Action::Abandoned => Operation::Abandoned,
        };
        self.operands(inputs)?;
        match step.action {
            Action::Patch(word) => self.words.push(word),
            Action::Branch { yes, .. } => self.reference(yes),
            Action::Unpack { .. } => {
                self.words.extend([outputs.len() as u32].iter().chain(&outputs))
            }
            Action::Switch { ref arms, default } => {
                self.reference(default);
                self.words.push(arms.len() as u32);
                for &(number, label) in arms {
                    self.wide(number as u64);
                    self.reference(label);
                }
            }
            _ => {}
        }
        Ok(Some(operation))
    }

    fn cell(&mut self, slot: u32, header: Header) {
        self.words.push(slot);
        self.wide(header.0);
        self.words.push(if is_value(header) { Value::EVALUATED_TAG as u32 } else { 0 });
    }

    /// A call that keeps so many slots and puts its result in a slot, or else a tail call.
    fn call(
        &mut self,
        callee: Callee,
        inputs: &[Atom],
        waiting: Option<(u32, u32)>,
    ) -> Result<Operation, Fault> {
        let (arguments, operations) = match callee {
            Callee::General(routine) | Callee::Direct(routine) => {
                self.words.extend([routine.0, u32::from(matches!(callee, Callee::Direct(_))), 0]);
                (inputs, (Operation::Call, Operation::TailCall))
            }
            Callee::Unknown => {
                self.operands(&inputs[..1])?;
                self.words.extend([inputs.len() as u32 - 1, 0]);
                (&inputs[1..], (Operation::Apply, Operation::TailApply))
            }
        };
        let first = waiting.map_or(0, |(kept, _)| kept + 1);
        let moves = self.moves((first..).zip(arguments.iter().copied()))?;
        let after = self.offset() + 4 * (2 + moves.len() as u32);
        self.wide(waiting.map_or(0, |(kept, result)| Link::new(after, kept, result).0));
        self.words.extend(moves);
        Ok(if waiting.is_some() { operations.0 } else { operations.1 })
    }

    fn jump(
        &mut self,
        label: Label,
        inputs: &[Atom],
        next: Option<Label>,
    ) -> Result<Option<Operation>, Fault> {
        let layout = self.layout;
        let pairs = self.flow[label].parameters.iter().zip(inputs);
        let pairs = pairs.filter(|(parameter, _)| layout.is_live_in(label, **parameter));
        let moves =
            self.moves(pairs.map(|(&parameter, &input)| (layout.slot(parameter), input)))?;
        if moves == [0] && next == Some(label) {
            return Ok(None);
        }
        self.reference(label);
        self.words.extend(moves);
        Ok(Some(if self.offsets[label.0 as usize].is_some() {
            Operation::Loop
        } else {
            Operation::Jump
        }))
    }

    /// Orders simultaneous moves so that no slot is overwritten before it is read.
    fn moves(&mut self, pairs: impl Iterator<Item = (u32, Atom)>) -> Result<Vec<u32>, Fault> {
        let (mut sources, mut readers) = (FxHashMap::default(), FxHashMap::<u32, u32>::default());
        let mut targets = Vec::new();
        for (target, atom) in pairs {
            let source = self.operand(atom)?;
            if source != target {
                targets.push(target);
                sources.insert(target, source);
                *readers.entry(source).or_default() += 1;
            }
        }
        let mut words = vec![0];
        for &start in &targets {
            let mut target = start;
            while readers.get(&target).is_none_or(|&count| count == 0)
                && let Some(source) = sources.remove(&target)
            {
                words.extend([target, source]);
                readers.entry(source).and_modify(|count| *count -= 1);
                target = source;
            }
        }
        // What is left is cycles.
        for start in targets {
            if sources.contains_key(&start) {
                words.extend([self.spare_slot, start]);
            }
            let mut target = start;
            while let Some(source) = sources.remove(&target) {
                words.extend([target, if source == start { self.spare_slot } else { source }]);
                target = source;
            }
        }
        words[0] = words.len() as u32 / 2;
        Ok(words)
    }

    fn arms(&mut self, inputs: &[Atom], arms: &[Arm], default: Label) -> Result<Operation, Fault> {
        let by_tag = arms.len() > LINEAR_ARMS;
        let mut table = Vec::new();
        for arm in arms {
            if by_tag {
                table.resize(arm.tag as usize, (0, default));
            }
            table.push((arm.key, arm.label));
            self.is_arm[arm.label.0 as usize] = true;
        }
        self.operands(inputs)?;
        self.reference(default);
        self.words.push(table.len() as u32);
        for (key, label) in table {
            self.wide(key);
            self.reference(label);
        }
        Ok(if by_tag { Operation::MatchTag } else { Operation::Match })
    }
}

/// Lists what the steps mention, in their order. For each step of each block in that order, gives
/// the first mention that it or a step after it may use.
fn list_mentions(flow: &Flow, mentions: &mut Vec<Mention>) -> Vec<Vec<u32>> {
    let mut list = |step: &Step| {
        let first = mentions.len() as u32;
        mentions.extend(step.inputs.iter().filter_map(|input| match *input {
            Atom::Constant(value) if value.is_address() => Some(Mention::Cell(value)),
            _ => None,
        }));
        mentions.extend(step.routine().map(Mention::Routine));
        first
    };
    let mut firsts: Vec<Vec<u32>> =
        flow.order.iter().map(|&label| flow[label].steps.iter().map(&mut list).collect()).collect();

    let mut positions = vec![0; flow.blocks.len()];
    for (position, label) in flow.order.iter().enumerate() {
        positions[label.0 as usize] = position;
    }
    // The earliest block that each one, or any after it, jumps to.
    let (mut earliest, mut least) = (vec![0; flow.order.len()], usize::MAX);
    for (position, &label) in flow.order.iter().enumerate().rev() {
        let targets = slots::successors(flow, label).into_iter();
        least = targets.map(|target| positions[target.0 as usize]).fold(least, usize::min);
        earliest[position] = least;
    }
    for (position, target) in earliest.into_iter().enumerate() {
        if target <= position {
            let start_of_loop = firsts[target][0];
            firsts[position].fill(start_of_loop);
        }
    }
    firsts
}

fn operation_of(primitive: Primitive) -> Operation {
    match primitive {
        Primitive::Add | Primitive::IntegerAdd => Operation::Add,
        Primitive::Sub | Primitive::IntegerSub => Operation::Subtract,
        Primitive::Mult | Primitive::IntegerMult => Operation::Multiply,
        Primitive::Div | Primitive::IntegerDiv => Operation::Div,
        Primitive::Mod | Primitive::IntegerMod => Operation::Mod,
        Primitive::Quot | Primitive::IntegerQuot => Operation::Quot,
        Primitive::Rem | Primitive::IntegerRem => Operation::Rem,
        Primitive::And | Primitive::IntegerAnd => Operation::And,
        Primitive::DoubleAdd => Operation::DoubleAdd,
        Primitive::DoubleSub => Operation::DoubleSubtract,
        Primitive::DoubleMult => Operation::DoubleMultiply,
        Primitive::DoubleDiv => Operation::DoubleDivide,
        Primitive::IntToInteger | Primitive::IntegerToInt => Operation::Convert,
        Primitive::ArrayRead | Primitive::ArrayIndex => Operation::ArrayRead,
        Primitive::Read32 | Primitive::Index32 => Operation::Read32,
        Primitive::RefRead => Operation::RefRead,
        _ => Operation::Primitive,
    }
}
