//! Removes what a CLIF function computes for nothing, and finds which values are live where.
//!
//! Exactness matters beyond speed: a dead value that stayed in a frame would keep a whole stream
//! alive.

use cranelift_codegen::entity::{EntityRef, EntitySet, SecondaryMap};
use cranelift_codegen::ir::{Block, BlockArg, BlockCall, Function, Inst, Value, ValueDef};

use super::site::Sites;

pub struct BlockFacts {
    pub block: Block,
    /// Positions in [`Liveness::blocks`], each once.
    pub successors: Vec<u32>,
    /// Whether it, or a later block, branches to it.
    pub is_loop_header: bool,
    /// Without the block's own parameters.
    pub live_in: Vec<Value>,
    /// For each call site, from the last to the first, the values that outlive it.
    pub survivors: Vec<Vec<Value>>,
}

pub struct Liveness {
    /// In the order of the layout.
    pub blocks: Vec<BlockFacts>,
    /// The position of the last block that each value is live on entry to.
    pub last_block: SecondaryMap<Value, u32>,
}

impl Liveness {
    pub fn of(function: &mut Function, sites: &Sites) -> Liveness {
        let mut blocks = skeleton(function);
        remove_dead_code(function, &blocks, sites.thunk);
        let has_loop = blocks.iter().any(|facts| facts.is_loop_header);
        let mut live = LiveSet { members: Vec::new(), positions: table(function.dfg.num_values()) };
        loop {
            let mut changed = false;
            for position in (0..blocks.len()).rev() {
                for &successor in &blocks[position].successors {
                    blocks[successor as usize].live_in.iter().for_each(|&value| live.insert(value));
                }
                let facts = &mut blocks[position];
                scan(function, sites, facts, &mut live);
                changed |= facts.is_loop_header && facts.live_in.len() != live.members.len();
                facts.live_in.clear();
                facts.live_in.append(&mut live.members);
            }
            if !(has_loop && changed) {
                break;
            }
        }
        let mut last_block = table(function.dfg.num_values());
        for (position, facts) in blocks.iter().enumerate() {
            facts.live_in.iter().for_each(|&value| last_block[value] = position as u32);
        }
        Liveness { blocks, last_block }
    }
}

/// A map that has its full size from the start, since one that grows does so a key at a time.
pub fn table<K: EntityRef, V: Clone + Default>(keys: usize) -> SecondaryMap<K, V> {
    let mut table = SecondaryMap::new();
    table.resize(keys);
    table
}

/// Turns what is live at the end of a block into what is live at its start.
fn scan(function: &Function, sites: &Sites, facts: &mut BlockFacts, live: &mut LiveSet) {
    facts.survivors.clear();
    for instruction in function.layout.block_insts(facts.block).rev() {
        function.dfg.inst_results(instruction).iter().for_each(|&result| live.remove(result));
        if let Some(site) = sites.of(function, instruction) {
            // An exception must find the thunk, even where nothing else will use it.
            sites.thunk.filter(|_| sites.list[site].may_raise).inspect(|&thunk| live.insert(thunk));
            facts.survivors.push(live.members.clone());
        }
        function.dfg.inst_values(instruction).for_each(|operand| live.insert(operand));
    }
    function.dfg.block_params(facts.block).iter().for_each(|&parameter| live.remove(parameter));
}

fn edges(function: &Function, branch: Inst) -> &[BlockCall] {
    let graph = &function.dfg;
    graph.insts[branch].branch_destination(&graph.jump_tables, &graph.exception_tables)
}

fn skeleton(function: &Function) -> Vec<BlockFacts> {
    let mut positions = table::<Block, u32>(function.dfg.num_blocks());
    let mut blocks = Vec::new();
    for block in function.layout.blocks() {
        positions[block] = blocks.len() as u32;
        let (successors, live_in, survivors) = Default::default();
        blocks.push(BlockFacts { block, successors, is_loop_header: false, live_in, survivors });
    }
    for position in 0..blocks.len() {
        let branch = function.layout.last_inst(blocks[position].block).expect("blocks are ended");
        let targets = edges(function, branch).iter();
        let mut successors: Vec<u32> =
            targets.map(|edge| positions[edge.block(&function.dfg.value_lists)]).collect();
        successors.sort_unstable();
        successors.dedup();
        for &successor in successors.iter().filter(|&&successor| successor as usize <= position) {
            blocks[successor as usize].is_loop_header = true;
        }
        blocks[position].successors = successors;
    }
    blocks
}

fn has_effect(function: &Function, instruction: Inst) -> bool {
    let opcode = function.dfg.insts[instruction].opcode();
    opcode.is_terminator() || opcode.is_call() || function.dfg.inst_results(instruction).is_empty()
}

fn remove_dead_code(function: &mut Function, blocks: &[BlockFacts], thunk: Option<Value>) {
    let mut ways_in = table::<Block, Vec<Inst>>(function.dfg.num_blocks());
    let mut pending: Vec<Value> = thunk.into_iter().collect();
    for facts in blocks {
        for instruction in function.layout.block_insts(facts.block) {
            if has_effect(function, instruction) {
                pending.extend(function.dfg.inst_args(instruction));
            }
        }
        let branch = function.layout.last_inst(facts.block).expect("blocks are ended");
        for &successor in &facts.successors {
            let target = blocks[successor as usize].block;
            if function.dfg.num_block_params(target) > 0 {
                ways_in[target].push(branch);
            }
        }
    }

    let mut needed = EntitySet::<Value>::with_capacity(function.dfg.num_values());
    let pool = &function.dfg.value_lists;
    while let Some(value) = pending.pop() {
        if !needed.insert(value) {
            continue;
        }
        match function.dfg.value_def(value) {
            ValueDef::Result(instruction, _) => pending.extend(function.dfg.inst_args(instruction)),
            ValueDef::Param(block, index) => {
                let all = ways_in[block].iter().flat_map(|&branch| edges(function, branch));
                for edge in all.filter(|edge| edge.block(pool) == block) {
                    if let Some(BlockArg::Value(argument)) = edge.args(pool).nth(index) {
                        pending.push(argument);
                    }
                }
            }
            ValueDef::Union(..) => unreachable!("only the e-graph makes unions"),
        }
    }

    for (position, facts) in blocks.iter().enumerate() {
        let mut next = function.layout.first_inst(facts.block);
        while let Some(instruction) = next {
            next = function.layout.next_inst(instruction);
            let results = function.dfg.inst_results(instruction);
            if !has_effect(function, instruction) && !results.iter().any(|&r| needed.contains(r)) {
                function.layout.remove_inst(instruction);
            }
        }
        // The parameters of the first block are those of the function.
        let removable = if position == 0 { 0 } else { function.dfg.num_block_params(facts.block) };
        for index in (0..removable).rev() {
            if !needed.contains(function.dfg.block_params(facts.block)[index]) {
                remove_parameter(function, facts.block, index, &ways_in[facts.block]);
            }
        }
    }
}

fn remove_parameter(function: &mut Function, block: Block, index: usize, ways_in: &[Inst]) {
    let graph = &mut function.dfg;
    graph.remove_block_param(graph.block_params(block)[index]);
    for &branch in ways_in {
        let tables = (&mut graph.jump_tables, &mut graph.exception_tables);
        for edge in graph.insts[branch].branch_destination_mut(tables.0, tables.1) {
            if edge.block(&graph.value_lists) == block {
                edge.remove(index, &mut graph.value_lists);
            }
        }
    }
}

/// A set that is cheap to change, to list and to empty.
struct LiveSet {
    members: Vec<Value>,
    /// Where a member is in `members`. Other entries are stale.
    positions: SecondaryMap<Value, u32>,
}

impl LiveSet {
    fn contains(&self, value: Value) -> bool {
        self.members.get(self.positions[value] as usize) == Some(&value)
    }

    fn insert(&mut self, value: Value) {
        if !self.contains(value) {
            self.positions[value] = self.members.len() as u32;
            self.members.push(value);
        }
    }

    fn remove(&mut self, value: Value) {
        if self.contains(value) {
            let position = self.positions[value];
            self.members.swap_remove(position as usize);
            if let Some(&moved) = self.members.get(position as usize) {
                self.positions[moved] = position;
            }
        }
    }
}
