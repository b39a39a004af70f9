//! The start and end of each kind of unit.

use std::mem::take;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use sapl_ir::{DefinitionId, Function};
use sapl_runtime::{Header, Value as Word};

use super::Callee;
use super::call::{Direction, interface};
use super::held::{Held, machine_type};
use super::term::{Destination, Position};
use super::translator::{Flow, Interface, Left, Translator};
use crate::analysis::Representation;
use crate::layout::{Capture, Layout, LayoutId, Placement, Target};
use crate::machine::{Misuse, Stub};

/// A thunk runs a function of up to this many subterms in its own frame, which halves the calls and
/// the stack in a chain of thunks.
const LARGEST_THUNK_COPY: usize = 120;
/// A closure saves only a jump by doing the same.
const LARGEST_CLOSURE_COPY: usize = 30;
/// The most subterms that unrolling a recursion may add.
const MOST_UNROLLED: usize = 120;

impl<'p> Translator<'_, 'p> {
    fn open(&mut self, parameters: &[Representation], results: Vec<Representation>) -> Vec<Held> {
        let interface = interface(parameters, &results);
        self.cursor.func.signature = interface.signature();
        self.results = results;
        let block = self.block();
        self.start(block);
        let registers =
            interface.parameters.iter().map(|&kind| self.parameter(block, kind)).collect();
        self.receive(registers, parameters, Direction::Arguments)
    }

    /// The by-value entry of a function.
    pub fn function(&mut self, id: DefinitionId) {
        let function = self.program[id].function().expect("only functions are called directly");
        let arguments = self.open(&self.parameters_of(id), self.analysis.results(id).to_vec());
        let outline = self.analysis.outline(id);
        let copies = outline.recursions as usize - usize::from(outline.loops);
        self.unrolls = copies * outline.size <= MOST_UNROLLED && !self.analysis.diverges(id);
        let _ = self.body(id, function, arguments, Destination::Return);
    }

    /// Translates a function's call of itself as one more copy of its body. Half the calls of a
    /// recursion reach its base case, and those then cost no frame.
    pub fn unroll(&mut self, arguments: &[Held]) -> Flow<Vec<Held>> {
        let id = self.owner;
        let function = self.program[id].function().expect("the owner is a function");
        let merge = self.merge(self.results.clone());
        let outer = (
            take(&mut self.variables),
            take(&mut self.trail),
            take(&mut self.joins),
            self.own_loop.take(),
        );
        self.unrolls = false;
        let _ = self.scoped(|this| {
            this.run_body(function, arguments.to_vec(), Destination::Components(merge))
        });
        self.unrolls = true;
        (self.variables, self.trail, self.joins, self.own_loop) = outer;
        self.resume(merge)
    }

    fn body(
        &mut self,
        id: DefinitionId,
        function: &'p Function,
        mut arguments: Vec<Held>,
        destination: Destination,
    ) -> Flow<Left> {
        if self.analysis.outline(id).loops {
            let merge = self.merge(self.parameters_of(id));
            self.own_loop = Some(merge);
            self.arrive(merge, &arguments)?;
            arguments = self.resume(merge)?;
        }
        self.owner = id;
        let left = self.run_body(function, arguments, destination);
        self.own_loop.inspect(|&merge| self.close_loop(merge));
        left
    }

    fn run_body(
        &mut self,
        function: &'p Function,
        arguments: Vec<Held>,
        destination: Destination,
    ) -> Flow<Left> {
        self.variables = vec![Held::TOKEN; function.variables as usize];
        for (parameter, held) in function.parameters.iter().zip(arguments) {
            let held = match self.analysis.variable(self.owner, parameter.var) {
                Representation::Token => Held::TOKEN,
                Representation::Int => self.unbox_int(held)?,
                Representation::Double => self.unbox_double(held)?,
                Representation::Value => self.force(held),
                _ => held,
            };
            self.bind(parameter.var, held);
        }
        self.tail(&function.body, destination)
    }

    /// The code that applies a cell to so many arguments, or with none evaluates it.
    pub fn entry(&mut self, id: LayoutId, arguments: usize) {
        let layout = self.cells.layout(id).clone();
        let received =
            self.open(&vec![Representation::Lazy; 1 + arguments], vec![Representation::Lazy]);
        let Held::Lazy(cell) = received[0] else { unreachable!("it was received as a word") };
        let tag = if arguments == 0 { 0 } else { Word::EVALUATED_TAG as i32 };
        let mut items = self.unpack(cell, tag, &layout.placement());
        for (item, capture) in items.iter_mut().zip(&layout.captures) {
            match *capture {
                Capture::Stored(_) => {}
                Capture::Number(number) => *item = Held::Number(number),
                Capture::Real(bits) => *item = Held::Real(bits),
                Capture::Fixed(word) => *item = Held::Fixed(word),
            }
        }
        items.extend(&received[1..]);
        if arguments > 0 {
            let _ = self.call_target(&layout, items, Destination::Return);
            return;
        }
        self.sites.thunk = Some(cell);
        let black_hole = self.constant(Header::BLACK_HOLE.0 as i64);
        self.store(black_hole, cell, 0);
        let merge = self.merge(vec![Representation::Value]);
        let _ = self.call_target(&layout, items, Destination::Update(merge));
        if let Ok([Held::Value(result)]) = self.resume(merge).as_deref() {
            self.update(cell, *result);
        }
    }

    /// Loads the items of a cell. Those that nothing uses are removed later.
    pub fn unpack(&mut self, cell: Value, tag: i32, placement: &Placement) -> Vec<Held> {
        let load = |&(representation, word): &(Representation, Option<usize>)| {
            let place = machine_type(representation).zip(word);
            let value = place.map(|(kind, word)| self.load(kind, cell, 8 + 8 * word as i32 - tag));
            self.hold(value, representation)
        };
        placement.items.iter().map(load).collect()
    }

    fn call_target(
        &mut self,
        layout: &Layout,
        items: Vec<Held>,
        destination: Destination,
    ) -> Flow<Left> {
        let is_tail = destination == Destination::Return;
        let position = if is_tail { Position::Tail } else { Position::BeforeUpdate };
        let arity = layout.target.arity(self.program);
        let result = match layout.target {
            _ if items.len() < arity => vec![self.application(layout.target, &items)?],
            Target::Raise => return self.raise(items[0]),
            Target::FirstCapture => self.apply_held(items[0], &items[1..], position)?,
            Target::Select(constructor) => {
                let tag = self.program[constructor].shape().map_or(0, |shape| shape.tag as usize);
                let (cell, placement) = (self.word(items[0])?, self.cells.fields(constructor));
                let mut fields = self.unpack(cell, Word::EVALUATED_TAG as i32, &placement);
                fields.extend(&items[arity..]);
                self.apply_held(items[1 + tag], &fields, position)?
            }
            Target::Definition(id) => {
                let outline = self.analysis.outline(id);
                // A body that nothing else calls is compiled here and nowhere else.
                let is_private = outline.mentions == 1 || arity == 0;
                let is_short =
                    outline.size <= if is_tail { LARGEST_CLOSURE_COPY } else { LARGEST_THUNK_COPY };
                match self.program[id].function() {
                    Some(function) if items.len() == arity && (is_private || is_short) => {
                        return self.body(id, function, items, destination);
                    }
                    _ => self.call_known(id, &items, position)?,
                }
            }
        };
        self.deliver(result, destination)
    }

    fn apply_held(
        &mut self,
        function: Held,
        arguments: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        if arguments.is_empty() {
            return self.evaluate(function, position);
        }
        self.call_unknown(function, arguments, position)
    }

    /// Overwrites the thunk with its value, and returns that.
    fn update(&mut self, thunk: Value, result: Value) {
        if self.is_checked() {
            let tag = self.ins().band_imm_u(result, Word::TAG_MASK as i64);
            self.insist(tag, Misuse::ComponentCount);
        }
        let indirection = self.constant(Header::INDIRECTION.0 as i64);
        self.store(indirection, thunk, 0);
        self.store(result, thunk, 8);
        let slow = self.block();
        let young = self.addresses.young.clone();
        let offset = self.ins().iadd_imm_s(thunk, -(young.start as i64));
        let is_young = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, offset, young.len() as i64);
        self.require(is_young, slow);
        if self.unchecked > 0 {
            let is_full = self.is_heap_full();
            self.forbid(is_full, slow);
        }
        self.ins().return_(&[result]);
        self.start_cold(slow);
        let settle = self.callee(Callee::Stub(Stub::Settle), Interface::of_words(1));
        self.ins().return_call(settle, &[thunk]);
    }
}
