//! The state of one translation, and the small steps that every part of it uses.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::entity::EntitySet;
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, ExtFuncData, ExternalName, FuncRef, Function, InsertBuilder, Inst,
    InstBuilder, MemFlagsData, SigRef, Signature, SourceLoc, TrapCode, Type, Value, types,
};
use cranelift_codegen::isa::CallConv;
use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Program, Typing, Var};
use sapl_runtime::Fault;

use super::held::Held;
use super::site::{Mention, Site, Sites};
use super::term::{JoinPoint, Merge};
use super::{Callee, Environment, Translation, Unit};
use crate::analysis::{Analysis, Representation};
use crate::cells::Cells;
use crate::layout::{Layout, LayoutId, MOST_ARGUMENTS};
use crate::machine::{Addresses, Misuse, Stub};

pub const WORD: Type = types::I64;
pub const MEMORY: MemFlagsData = MemFlagsData::trusted();

/// Control does not go on: the current block has been ended.
pub struct Left;

pub type Flow<T> = Result<T, Left>;

/// How a function is called: its convention, and the types of its parameters and results.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Interface {
    pub convention: CallConv,
    pub parameters: Vec<Type>,
    pub results: Vec<Type>,
}

impl Interface {
    /// So many words to one word.
    pub fn of_words(count: usize) -> Interface {
        Interface { convention: CallConv::Tail, parameters: vec![WORD; count], results: vec![WORD] }
    }

    /// So many words to nothing, leaving every register as it was.
    pub fn preserving(count: usize) -> Interface {
        let parameters = vec![WORD; count];
        Interface { convention: CallConv::PreserveAll, parameters, results: Vec::new() }
    }

    pub fn signature(&self) -> Signature {
        let list = |types: &[Type]| types.iter().copied().map(AbiParam::new).collect();
        let (params, returns) = (list(&self.parameters), list(&self.results));
        Signature { params, returns, call_conv: self.convention }
    }
}

/// The cells allocated since the heap pointer was last read.
#[derive(Clone, Copy)]
pub struct Run {
    pub base: Value,
    pub bytes: i64,
    /// The instruction that moves the heap pointer past them.
    pub advance: Inst,
}

pub struct Translator<'a, 'p> {
    pub program: &'p Program,
    pub analysis: &'p Analysis,
    pub cells: &'a mut Cells<'p>,
    pub addresses: &'a Addresses,
    pub cursor: FuncCursor<'a>,
    /// The values that are heap words.
    pub words: EntitySet<Value>,
    pub sites: Sites,
    pub mentions: Vec<Mention>,
    /// The units that this one will probably need.
    pub successors: Vec<Unit>,
    /// How many layouts have been looked at for that.
    rows: usize,

    /// The definition whose body is being translated, and how the unit returns its results.
    pub owner: DefinitionId,
    pub results: Vec<Representation>,
    pub variables: Vec<Held>,
    /// What variables were before the current branch learnt more about them.
    pub trail: Vec<(Var, Held)>,
    pub merges: Vec<Merge>,
    pub joins: FxHashMap<u32, JoinPoint<'p>>,
    /// The merge that a function's tail calls of itself jump to.
    pub own_loop: Option<usize>,
    /// Whether the function's other calls of itself become copies of its body.
    pub unrolls: bool,
    /// Where exceptions go, while the action of a `catch` is being called.
    pub catcher: Option<Block>,
    /// The slots of recursive cells that wait for a later cell: cell, offset, variable.
    pub patches: Vec<(Value, i32, Var)>,

    /// At most how many bytes have been allocated since the heap was last checked.
    pub unchecked: usize,
    pub run: Option<Run>,
    /// Whether the current branch ends in an error.
    pub cold: bool,

    signatures: FxHashMap<Interface, SigRef>,
    callees: FxHashMap<(Callee, SigRef), FuncRef>,
    misuses: Vec<(Misuse, Block)>,
    refusal: Option<Fault>,
}

impl<'a, 'p> Translator<'a, 'p> {
    pub fn new(environment: Environment<'a, 'p>, function: &'a mut Function) -> Self {
        let Environment { program, analysis, cells, addresses } = environment;
        Translator {
            program,
            analysis,
            rows: cells.rows(),
            successors: Vec::new(),
            unrolls: false,
            cells,
            addresses,
            cursor: FuncCursor::new(function),
            words: EntitySet::new(),
            sites: Sites::default(),
            mentions: Vec::new(),
            owner: DefinitionId::TRUE,
            results: Vec::new(),
            variables: Vec::new(),
            trail: Vec::new(),
            merges: Vec::new(),
            joins: FxHashMap::default(),
            own_loop: None,
            catcher: None,
            patches: Vec::new(),
            unchecked: 0,
            run: None,
            cold: false,
            signatures: FxHashMap::default(),
            callees: FxHashMap::default(),
            misuses: Vec::new(),
            refusal: None,
        }
    }

    pub fn finish(mut self) -> Result<Translation, Fault> {
        for (misuse, block) in std::mem::take(&mut self.misuses) {
            self.start_cold(block);
            let code = self.constant(misuse as i64);
            let stub = self.callee(Callee::Stub(Stub::Misuse), Interface::preserving(1));
            self.ins().call(stub, &[code]);
            self.unreachable();
        }
        let Translator { words, sites, mentions, successors, refusal, .. } = self;
        refusal.map_or(Ok(Translation { words, sites, mentions, successors }), Err)
    }

    /// Expects the cells of any new layouts to be evaluated, or given the arguments that they lack.
    pub fn expect_new_layouts(&mut self) {
        let rows = std::mem::replace(&mut self.rows, self.cells.rows())..self.rows;
        for layout in rows.filter(|_| !self.cold).map(|row| LayoutId(row as u32)) {
            let Layout { target, captures } = &**self.cells.layout(layout);
            let arguments = target.arity(self.program).saturating_sub(captures.len());
            self.successors.push(Unit::Entry { layout, arguments: arguments.min(MOST_ARGUMENTS) });
        }
    }

    /// Whether no value can be trusted to be of the kind that its use needs.
    pub fn is_checked(&self) -> bool {
        self.program.typing == Typing::Untyped
    }

    /// Gives up on the whole unit if the program is beyond a limit.
    pub fn or_refuse<T>(&mut self, result: Result<T, Fault>) -> Flow<T> {
        result.map_err(|fault| {
            self.refusal = Some(fault);
            self.unreachable()
        })
    }

    pub fn ins(&mut self) -> InsertBuilder<'_, &'_ mut FuncCursor<'a>> {
        self.cursor.ins()
    }

    pub fn constant(&mut self, number: i64) -> Value {
        self.ins().iconst(WORD, number)
    }

    pub fn address(&mut self, address: usize) -> Value {
        self.constant(address as i64)
    }

    pub fn load(&mut self, kind: Type, base: Value, offset: i32) -> Value {
        self.ins().load(kind, MEMORY, base, offset)
    }

    pub fn store(&mut self, value: Value, base: Value, offset: i32) {
        self.ins().store(MEMORY, value, base, offset);
    }

    pub fn mark_word(&mut self, value: Value) -> Value {
        self.words.insert(value);
        value
    }

    pub fn block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    pub fn parameter(&mut self, block: Block, kind: Type) -> Value {
        self.cursor.func.dfg.append_block_param(block, kind)
    }

    pub fn word_parameter(&mut self, block: Block) -> Value {
        let parameter = self.parameter(block, WORD);
        self.mark_word(parameter)
    }

    pub fn start(&mut self, block: Block) {
        self.cursor.func.layout.append_block(block);
        if self.cold {
            self.cursor.func.layout.set_cold(block);
        }
        self.cursor.goto_bottom(block);
        self.run = None;
    }

    pub fn start_cold(&mut self, block: Block) {
        self.start(block);
        self.cursor.func.layout.set_cold(block);
    }

    pub fn is_in_cold_block(&self) -> bool {
        self.cursor.current_block().is_some_and(|block| self.cursor.func.layout.is_cold(block))
    }

    pub fn jump(&mut self, block: Block, arguments: &[Value]) -> Left {
        self.ins().jump(block, &block_arguments(arguments));
        Left
    }

    /// Goes to the first block if `condition` is not zero, and to the second otherwise.
    pub fn branch(&mut self, condition: Value, yes: (Block, &[Value]), no: (Block, &[Value])) {
        if self.is_in_cold_block() && !yes.1.is_empty() {
            // Cranelift would put the moves for this edge in the middle of the fast path.
            let edge = self.block();
            self.branch(condition, (edge, &[]), no);
            self.start_cold(edge);
            self.jump(yes.0, yes.1);
            return;
        }
        self.ins().brif(condition, yes.0, &block_arguments(yes.1), no.0, &block_arguments(no.1));
    }

    /// Goes on if `condition` is not zero.
    pub fn require(&mut self, condition: Value, otherwise: Block) {
        let next = self.block();
        self.branch(condition, (next, &[]), (otherwise, &[]));
        self.start(next);
    }

    /// Goes on if `condition` is zero.
    pub fn forbid(&mut self, condition: Value, otherwise: Block) {
        let next = self.block();
        self.branch(condition, (otherwise, &[]), (next, &[]));
        self.start(next);
    }

    pub fn unreachable(&mut self) -> Left {
        self.ins().trap(TrapCode::unwrap_user(1));
        Left
    }

    /// The block that stops the program for this reason. Something must branch to it.
    pub fn misuse_block(&mut self, misuse: Misuse) -> Block {
        if let Some(&(_, block)) = self.misuses.iter().find(|(known, _)| *known == misuse) {
            return block;
        }
        let block = self.block();
        self.misuses.push((misuse, block));
        block
    }

    pub fn misuse(&mut self, misuse: Misuse) -> Left {
        let block = self.misuse_block(misuse);
        self.jump(block, &[])
    }

    /// Stops the program unless `condition` holds.
    pub fn insist(&mut self, condition: Value, misuse: Misuse) {
        let otherwise = self.misuse_block(misuse);
        self.require(condition, otherwise);
    }

    pub fn signature(&mut self, interface: Interface) -> SigRef {
        let function = &mut *self.cursor.func;
        let known = self.signatures.entry(interface);
        *known.or_insert_with_key(|interface| function.import_signature(interface.signature()))
    }

    pub fn callee(&mut self, callee: Callee, interface: Interface) -> FuncRef {
        let signature = self.signature(interface);
        let function = &mut *self.cursor.func;
        *self.callees.entry((callee, signature)).or_insert_with(|| {
            let name = ExternalName::User(function.declare_imported_user_function(callee.name()));
            let data = ExtFuncData { name, signature, colocated: true, patchable: false };
            function.import_function(data)
        })
    }

    /// Makes the call that has just been written a site.
    pub fn site(&mut self, call: Inst, site: Site) {
        self.run = None;
        self.cursor.func.set_srcloc(call, SourceLoc::new(self.sites.list.len() as u32));
        let catches = site.may_raise && self.catcher.is_some();
        let forces = site.forces.filter(|_| !catches);
        self.sites.list.push(Site { catches, forces, first_mention: self.mentions.len(), ..site });
        if let Some(catcher) = self.catcher.filter(|_| catches) {
            let (raised, next) = (self.address(self.addresses.raised), self.block());
            let exception = self.load(WORD, raised, 0);
            self.branch(exception, (catcher, &[exception]), (next, &[]));
            self.start(next);
        }
    }

    pub fn mention(&mut self, mention: Mention) {
        self.mentions.push(mention);
    }

    pub fn bind(&mut self, var: Var, held: Held) {
        self.variables[var.index as usize] = held;
    }

    /// Records a better form of a variable, for the rest of the current branch.
    pub fn rebind(&mut self, var: Var, held: Held) {
        let old = std::mem::replace(&mut self.variables[var.index as usize], held);
        if old != held {
            self.trail.push((var, old));
        }
    }

    /// Translates one of several branches: what it learns about variables is forgotten after it.
    pub fn scoped<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, unchecked, cold) = (self.trail.len(), self.unchecked, self.cold);
        let result = translate(self);
        for (var, held) in self.trail.drain(mark..).rev() {
            self.variables[var.index as usize] = held;
        }
        (self.unchecked, self.cold) = (unchecked, cold);
        result
    }
}

fn block_arguments(values: &[Value]) -> Vec<BlockArg> {
    values.iter().copied().map(BlockArg::Value).collect()
}
