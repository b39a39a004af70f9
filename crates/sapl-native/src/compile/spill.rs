//! Puts the values that outlive a call into the frame, where the collector can find and move them.
//!
//! The translator writes plain SSA and marks which values are heap words. This pass stores a value
//! just before the first call that it has to survive, and loads it again where it is next used. A
//! slow path pays for its own call, and the fast path beside it never touches the stack:
//!
//! ```text
//!     brif evaluated, done(x), slow            brif evaluated, done(x, y), slow
//! slow:                                    slow:
//!     v = call force(x)               =>       store y; v = call force(x); y1 = load
//!     jump done(v)                             jump done(v, y1)
//! done(w):                                 done(w, y2):
//!     return_call f(w, y)                      return_call f(w, y2)
//! ```
//!
//! Bare numbers are treated alike, so no register holds anything across an ordinary call. Values
//! that a loop uses but does not change stay in the frame.
//!
//! The blocks must be laid out so that each but the first has a predecessor before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::{
    Block, Function, Inst, InstBuilder, Opcode, StackSlot, StackSlotData, StackSlotKind, Value,
    types,
};

use super::liveness::{Liveness, table};
use super::site::Sites;

/// With more values than this in registers, a slow path would be longer than it is worth, and
/// they are stored before the branch instead.
const MOST_VALUES_FOR_A_SLOW_PATH: usize = 10;

/// Where a live value can be found.
#[derive(Clone, Copy)]
struct Place {
    original: Value,
    /// The SSA value that holds it now.
    register: Option<Value>,
    in_frame: bool,
}

/// The end of a block that leads to another.
struct Exit {
    branch: Inst,
    cold: bool,
    /// The places of the values that are live in the target, in the same order.
    places: Vec<Place>,
}

/// Rewrites `function`, records each site's roots, and returns the stack slot that holds them.
pub fn spill(function: &mut Function, words: &EntitySet<Value>, sites: &mut Sites) -> StackSlot {
    let liveness = Liveness::of(function, sites);
    let data = StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3);
    let frame = function.create_sized_stack_slot(data);
    let values = function.dfg.num_values();
    let mut spiller = Spiller {
        cursor: FuncCursor::new(function),
        liveness: &liveness,
        words,
        sites,
        frame,
        registers: table(values),
        in_frame: table(values),
        slots: table(values),
        slot_count: 0,
        taken_slots: BinaryHeap::new(),
        free_slots: BinaryHeap::new(),
        exits: std::iter::repeat_with(Vec::new).take(liveness.blocks.len()).collect(),
        position: 0,
    };
    for position in 0..liveness.blocks.len() {
        spiller.block(position);
    }
    function.sized_stack_slots[frame].size = 8 * spiller.slot_count;
    frame
}

struct Spiller<'a> {
    cursor: FuncCursor<'a>,
    liveness: &'a Liveness,
    words: &'a EntitySet<Value>,
    sites: &'a mut Sites,
    frame: StackSlot,
    /// The places of the live values at the cursor.
    registers: SecondaryMap<Value, Option<Value>>,
    in_frame: SecondaryMap<Value, bool>,
    /// A value has the same slot wherever it is in the frame.
    slots: SecondaryMap<Value, Option<u32>>,
    slot_count: u32,
    /// Slots, with the position of the last block that needs each.
    taken_slots: BinaryHeap<Reverse<(u32, u32)>>,
    free_slots: BinaryHeap<Reverse<u32>>,
    /// For each block, the ways into it that have been passed.
    exits: Vec<Vec<Exit>>,
    position: u32,
}

impl Spiller<'_> {
    fn block(&mut self, position: usize) {
        let facts = &self.liveness.blocks[position];
        self.position = position as u32;
        for index in 0..self.cursor.func.dfg.num_block_params(facts.block) {
            self.define(self.cursor.func.dfg.block_params(facts.block)[index]);
        }
        let exits = std::mem::take(&mut self.exits[position]);
        for (index, &original) in facts.live_in.iter().enumerate() {
            let place = match &exits[..] {
                _ if facts.is_loop_header => Place { original, register: None, in_frame: true },
                [only] => only.places[index],
                _ => self.merge(facts.block, &exits, index),
            };
            self.registers[original] = place.register;
            self.in_frame[original] = place.in_frame;
        }

        let mut survivors = facts.survivors.iter().rev();
        let mut next = self.cursor.func.layout.first_inst(facts.block);
        while let Some(instruction) = next {
            next = self.cursor.func.layout.next_inst(instruction);
            self.cursor.goto_inst(instruction);
            self.rename_operands(instruction);
            if self.sites.of(self.cursor.func, instruction).is_some() {
                self.call(instruction, survivors.next().expect("each site has survivors"));
            }
            for index in 0..self.cursor.func.dfg.inst_results(instruction).len() {
                self.define(self.cursor.func.dfg.inst_results(instruction)[index]);
            }
            let is_call = self.cursor.func.dfg.insts[instruction].opcode().is_call();
            if is_call && self.cursor.func.layout.is_cold(facts.block) {
                self.isolate(instruction);
            }
            if next.is_none() {
                self.leave(position, instruction);
            }
        }
    }

    fn define(&mut self, value: Value) {
        self.registers[value] = Some(value);
        self.in_frame[value] = false;
    }

    fn rename_operands(&mut self, instruction: Inst) {
        let is_moved = |value| self.registers[value] != Some(value);
        if !self.cursor.func.dfg.inst_values(instruction).any(is_moved) {
            return;
        }
        let mut operands: Vec<Value> = self.cursor.func.dfg.inst_values(instruction).collect();
        for operand in &mut operands {
            let register = self.registers[*operand].unwrap_or_else(|| self.load(*operand));
            self.registers[*operand] = Some(register);
            *operand = register;
        }
        self.cursor.func.dfg.overwrite_inst_values(instruction, operands.into_iter());
    }

    fn call(&mut self, instruction: Inst, survivors: &[Value]) {
        let index = self.sites.of(self.cursor.func, instruction).expect("it is a site");
        let keeps_registers = self.sites.list[index].keeps_registers;
        for &value in survivors {
            let is_word = self.words.contains(value);
            if is_word || !keeps_registers {
                self.store(value);
                self.registers[value] = None;
            }
            if let Some(slot) = self.slots[value].filter(|_| is_word) {
                if self.sites.thunk == Some(value) {
                    self.sites.list[index].thunk_slot = Some(slot);
                }
                self.sites.list[index].root_slots.push(slot);
            }
        }
        // A loop that forces the same thunk again then finds the value in its place.
        if let Some(thunk) = self.sites.list[index].forces.filter(|old| survivors.contains(old))
            && let Some(slot) = self.slots[thunk]
        {
            let value = self.cursor.func.dfg.first_result(instruction);
            self.cursor.goto_after_inst(instruction);
            self.cursor.ins().stack_store(types::I64, value, self.frame, 8 * slot as i32);
        }
    }

    /// Passes a rare call's arguments and results through copies. Otherwise the registers that the
    /// call demands would be imposed on the fast path too, and it would fill with moves.
    fn isolate(&mut self, call: Inst) {
        self.cursor.goto_inst(call);
        for index in 0..self.cursor.func.dfg.inst_variable_args(call).len() {
            let argument = self.cursor.func.dfg.inst_variable_args(call)[index];
            self.cursor.func.dfg.inst_variable_args_mut(call)[index] = self.copy(argument);
        }
        self.cursor.goto_after_inst(call);
        for index in 0..self.cursor.func.dfg.inst_results(call).len() {
            let result = self.cursor.func.dfg.inst_results(call)[index];
            self.registers[result] = Some(self.copy(result));
        }
    }

    /// An addition of zero, which the register allocator cannot see through.
    fn copy(&mut self, value: Value) -> Value {
        let is_movable = self.cursor.func.dfg.value_type(value) == types::I64;
        if is_movable && self.constant(value).is_none() {
            self.cursor.ins().iadd_imm_s(value, 0)
        } else {
            value
        }
    }

    fn leave(&mut self, position: usize, branch: Inst) {
        let blocks = &self.liveness.blocks;
        let is_cold = |this: &Self, at: usize| this.cursor.func.layout.is_cold(blocks[at].block);
        let cold = is_cold(self, position);
        for &successor in &blocks[position].successors {
            let target = &blocks[successor as usize];
            let unsaved = || target.live_in.iter().filter(|&&value| !self.in_frame[value]).count();
            let is_slow_path = !cold && is_cold(self, successor as usize);
            if target.is_loop_header || is_slow_path && unsaved() > MOST_VALUES_FOR_A_SLOW_PATH {
                target.live_in.iter().for_each(|&value| self.store(value));
            }
        }
        for &successor in &blocks[position].successors {
            let target = &blocks[successor as usize];
            if !target.is_loop_header {
                let places = target.live_in.iter().map(|&original| Place {
                    original,
                    register: self.registers[original],
                    in_frame: self.in_frame[original],
                });
                let exit = Exit { branch, cold, places: places.collect() };
                self.exits[successor as usize].push(exit);
            }
        }
    }

    /// Finds one place for a value that comes into `block` by several ways.
    fn merge(&mut self, block: Block, exits: &[Exit], index: usize) -> Place {
        let Place { original, register, .. } = exits[0].places[index];
        let places = || exits.iter().map(|exit| (exit.cold, exit.places[index]));
        let in_frame = places().all(|(_, place)| place.in_frame);
        if register.is_some() && places().all(|(_, place)| place.register == register) {
            return Place { original, register, in_frame };
        }
        if in_frame || self.constant(original).is_some() {
            return Place { original, register: None, in_frame };
        }
        for exit in exits {
            self.cursor.goto_inst(exit.branch);
            let argument = exit.places[index].register.unwrap_or_else(|| self.load(original));
            let graph = &mut self.cursor.func.dfg;
            let tables = (&mut graph.jump_tables, &mut graph.exception_tables);
            for edge in graph.insts[exit.branch].branch_destination_mut(tables.0, tables.1) {
                if edge.block(&graph.value_lists) == block {
                    edge.append_argument(argument, &mut graph.value_lists);
                }
            }
        }
        let graph = &mut self.cursor.func.dfg;
        let parameter = graph.append_block_param(block, graph.value_type(original));
        Place { original, register: Some(parameter), in_frame: false }
    }

    /// The instruction that makes `value`, if making it again is cheaper than storing it.
    fn constant(&self, value: Value) -> Option<Inst> {
        let graph = &self.cursor.func.dfg;
        // The address of a static cell is a word, and is stored so that the cell stays alive.
        graph.value_def(value).inst().filter(|&instruction| {
            matches!(graph.insts[instruction].opcode(), Opcode::Iconst | Opcode::F64const)
                && !self.words.contains(value)
        })
    }

    fn store(&mut self, value: Value) {
        if std::mem::replace(&mut self.in_frame[value], true) || self.constant(value).is_some() {
            return;
        }
        let slot = self.slots[value].unwrap_or_else(|| self.take_slot(value));
        let register = self.registers[value].expect("a live value is somewhere");
        self.cursor.ins().stack_store(types::I64, register, self.frame, 8 * slot as i32);
    }

    fn load(&mut self, value: Value) -> Value {
        if let Some(instruction) = self.constant(value) {
            let copy = self.cursor.func.dfg.clone_inst(instruction);
            self.cursor.insert_inst(copy);
            return self.cursor.func.dfg.first_result(copy);
        }
        let slot = self.slots[value].expect("a live value is somewhere");
        let kind = self.cursor.func.dfg.value_type(value);
        self.cursor.ins().stack_load(types::I64, kind, self.frame, 8 * slot as i32)
    }

    fn take_slot(&mut self, value: Value) -> u32 {
        while let Some(&Reverse((last, slot))) = self.taken_slots.peek()
            && last < self.position
        {
            self.taken_slots.pop();
            self.free_slots.push(Reverse(slot));
        }
        let slot = self.free_slots.pop().map_or(self.slot_count, |Reverse(slot)| slot);
        self.slot_count = self.slot_count.max(slot + 1);
        let last = self.liveness.last_block[value].max(self.position);
        self.taken_slots.push(Reverse((last, slot)));
        self.slots[value] = Some(slot);
        slot
    }
}
