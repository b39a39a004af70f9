//! Calls and returns.
//!
//! Arguments and results travel in registers. Those that do not fit go through a scratch area, so
//! that a frame holds only its own function's values, and a tail call never moves a return address.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Inst, InstBuilder, Type, Value, types};
use cranelift_codegen::isa::CallConv;
use sapl_ir::{DefinitionId, Expr, Parameter};
use sapl_runtime::{Value as Word, kind};

use super::held::{HEADER, Held, machine_type};
use super::site::{Mention, Site};
use super::term::Position;
use super::translator::{Flow, Interface, Left, MEMORY, Translator, WORD};
use super::{Callee, Unit};
use crate::analysis::Representation;
use crate::layout::{MOST_ARGUMENTS, Target};
use crate::machine::{Service, Stub};

/// How many integer registers Cranelift's tail convention has for each direction.
#[derive(Clone, Copy)]
pub enum Direction {
    Arguments = 6,
    Results = 8,
}

const FLOAT_REGISTERS: usize = 8;

#[derive(Clone, Copy)]
enum Route {
    Nowhere,
    Register(Type),
    Scratch(Type),
}

fn routes(representations: &[Representation], direction: Direction) -> impl Iterator<Item = Route> {
    let mut free = [direction as usize, FLOAT_REGISTERS];
    representations.iter().map(move |&representation| {
        let Some(kind) = machine_type(representation) else { return Route::Nowhere };
        let free = &mut free[usize::from(kind.is_float())];
        let route = if *free > 0 { Route::Register(kind) } else { Route::Scratch(kind) };
        *free = free.saturating_sub(1);
        route
    })
}

pub fn interface(parameters: &[Representation], results: &[Representation]) -> Interface {
    let registers = |representations, direction| {
        let in_register = |route| if let Route::Register(kind) = route { Some(kind) } else { None };
        routes(representations, direction).filter_map(in_register).collect()
    };
    Interface {
        convention: CallConv::Tail,
        parameters: registers(parameters, Direction::Arguments),
        results: registers(results, Direction::Results),
    }
}

impl<'p> Translator<'_, 'p> {
    /// Converts what is about to leave, checks the heap, and returns what goes in registers.
    fn send(
        &mut self,
        items: &[Held],
        representations: &[Representation],
        direction: Direction,
    ) -> Flow<Vec<Value>> {
        let values = self.coerce_all(items, representations)?;
        self.check_heap();
        let mut registers = Vec::new();
        for (index, route) in routes(representations, direction).enumerate() {
            match (route, values[index]) {
                (Route::Scratch(_), Some(value)) => {
                    let scratch = self.address(self.addresses.scratch);
                    self.store(value, scratch, 8 * index as i32);
                }
                (_, value) => registers.extend(value),
            }
        }
        Ok(registers)
    }

    pub fn receive(
        &mut self,
        registers: Vec<Value>,
        representations: &[Representation],
        direction: Direction,
    ) -> Vec<Held> {
        let mut registers = registers.into_iter();
        let take = |(index, route): (usize, Route)| {
            let value = match route {
                Route::Nowhere => None,
                Route::Register(_) => registers.next(),
                Route::Scratch(kind) => {
                    let scratch = self.address(self.addresses.scratch);
                    Some(self.load(kind, scratch, 8 * index as i32))
                }
            };
            self.hold(value, representations[index])
        };
        routes(representations, direction).enumerate().map(take).collect()
    }

    pub fn return_components(&mut self, components: &[Held]) -> Flow<Left> {
        let registers = self.send(components, &self.results.clone(), Direction::Results)?;
        self.ins().return_(&registers);
        Ok(Left)
    }

    pub fn parameters_of(&self, function: DefinitionId) -> Vec<Representation> {
        let parameters = self.program[function].function().map_or(&[][..], |f| &f.parameters);
        parameters.iter().map(|parameter| self.analysis.variable(function, parameter.var)).collect()
    }

    /// Evaluates the strict arguments, and then builds the others.
    pub fn arguments(
        &mut self,
        owner: DefinitionId,
        parameters: &[Parameter],
        arguments: &'p [Expr],
    ) -> Flow<Vec<Held>> {
        let mut evaluated = vec![None; arguments.len()];
        for ((parameter, argument), slot) in parameters.iter().zip(arguments).zip(&mut evaluated) {
            if parameter.strict {
                *slot = Some(self.value(argument, self.analysis.variable(owner, parameter.var))?);
            }
        }
        let pairs = evaluated.into_iter().zip(arguments);
        pairs.map(|(held, argument)| held.map_or_else(|| self.lazy(argument), Ok)).collect()
    }

    pub fn apply(
        &mut self,
        head: &'p Expr,
        arguments: &'p [Expr],
        position: Position,
    ) -> Flow<Vec<Held>> {
        let Some(id) = self.known_head(head) else {
            let function = self.value(head, Representation::Value)?;
            let arguments = self.arguments(self.owner, &[], arguments)?;
            return self.call_unknown(function, &arguments, position);
        };
        let called = self.program[id].function().filter(|f| f.parameters.len() <= arguments.len());
        let arguments = self.arguments(id, called.map_or(&[], |f| &f.parameters), arguments)?;
        self.call_known(id, &arguments, position)
    }

    /// Applies a definition to any number of arguments.
    pub fn call_known(
        &mut self,
        id: DefinitionId,
        arguments: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        let (first, rest) = arguments.split_at(arguments.len().min(self.program[id].arity()));
        let result = if self.program[id].shape().is_some() || first.len() < self.program[id].arity()
        {
            vec![self.application(Target::Definition(id), first)?]
        } else {
            self.call_function(id, first, if rest.is_empty() { position } else { Position::Inner })?
        };
        if rest.is_empty() {
            return Ok(result);
        }
        let function = self.only_value(&result)?;
        self.call_unknown(function, rest, position)
    }

    fn call_function(
        &mut self,
        id: DefinitionId,
        arguments: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        if let Some(merge) =
            self.own_loop.filter(|_| id == self.owner && position != Position::Inner)
        {
            return Err(self.arrive(merge, arguments)?);
        }
        if self.unrolls && id == self.owner && position == Position::Inner {
            return self.unroll(arguments);
        }
        if !self.cold {
            self.successors.push(Unit::Function(id));
        }
        let parameters = self.parameters_of(id);
        let registers = self.send(arguments, &parameters, Direction::Arguments)?;
        let (results, diverges) = (self.analysis.results(id), self.analysis.diverges(id));
        let agree = |(theirs, ours): (&Representation, &Representation)| {
            theirs == ours || (*theirs, *ours) == (Representation::Value, Representation::Lazy)
        };
        let agrees =
            results.len() == self.results.len() && results.iter().zip(&self.results).all(agree);
        // The callee's frame answers for its own needs, so the site after this mention does not.
        self.mention(Mention::Function(id));
        if position == Position::Tail && (agrees || diverges) {
            let callee = self.callee(Callee::Function(id), interface(&parameters, &self.results));
            self.ins().return_call(callee, &registers);
            return Err(Left);
        }
        let callee = self.callee(Callee::Function(id), interface(&parameters, results));
        let call = self.ins().call(callee, &registers);
        let received = self.after_call(call, results, position);
        if diverges { Err(self.unreachable()) } else { Ok(received) }
    }

    fn after_call(
        &mut self,
        call: Inst,
        results: &[Representation],
        position: Position,
    ) -> Vec<Held> {
        let registers = self.cursor.func.dfg.inst_results(call).to_vec();
        let only_updates =
            position == Position::BeforeUpdate && matches!(results, [only] if only.is_word());
        self.site(call, Site { may_raise: true, only_updates, ..Site::default() });
        self.receive(registers, results, Direction::Results)
    }

    /// Applies any value to one or more arguments.
    pub fn call_unknown(
        &mut self,
        function: Held,
        arguments: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        let mut function = self.force(function);
        let (leading, last) =
            arguments.split_at((arguments.len() - 1) / MOST_ARGUMENTS * MOST_ARGUMENTS);
        for group in leading.chunks(MOST_ARGUMENTS) {
            let result = self.call_entry(function, group, Position::Inner)?;
            function = self.only_value(&result)?;
        }
        self.call_entry(function, last, position)
    }

    fn call_entry(
        &mut self,
        function: Held,
        arguments: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        let mut cell = self.word(function)?;
        if self.is_checked() {
            cell = self.as_function(cell);
        }
        let items: Vec<Held> =
            [Held::Value(cell)].into_iter().chain(arguments.iter().copied()).collect();
        let words = vec![Representation::Lazy; items.len()];
        let registers = self.send(&items, &words, Direction::Arguments)?;
        let code = self.entry_code(cell, arguments.len());
        let signature = self.signature(Interface::of_words(items.len()));
        if position == Position::Tail && self.results == [Representation::Lazy] {
            self.ins().return_call_indirect(signature, code, &registers);
            return Err(Left);
        }
        let call = self.ins().call_indirect(signature, code, &registers);
        Ok(self.after_call(call, &[Representation::Lazy], position))
    }

    /// The address of the code that applies a cell to so many arguments: none for a thunk.
    pub fn entry_code(&mut self, cell: Value, arguments: usize) -> Value {
        let header = if arguments == 0 { 0 } else { HEADER };
        let row = self.ins().uload32(MEMORY, cell, header + 4);
        let column = self.address(self.addresses.table + 8 * arguments);
        let entry = self.ins().iadd(row, column);
        self.load(WORD, entry, 0)
    }

    /// An untyped program may apply a constructor to its continuations, or something absurd.
    fn as_function(&mut self, word: Value) -> Value {
        let (slow, done) = (self.block(), self.block());
        let function = self.word_parameter(done);
        let is_cell = self.has_tag(word, Word::EVALUATED_TAG);
        self.require(is_cell, slow);
        let found = self.ins().uload8(types::I32, MEMORY, word, HEADER);
        let is_partial = self.ins().icmp_imm_u(IntCC::Equal, found, i64::from(kind::PARTIAL));
        self.branch(is_partial, (done, &[word]), (slow, &[]));
        self.slow_path(slow, |this| {
            let wrapped = this.call_service(Service::AsFunction.address(), &[word]);
            this.unchecked += 16;
            (done, vec![this.mark_word(wrapped)])
        });
        self.start(done);
        function
    }

    /// Calls a function of the runtime, on the host's stack. It does not collect.
    pub fn call_service(&mut self, address: usize, arguments: &[Value]) -> Value {
        let mut registers = vec![self.address(address)];
        registers.extend(arguments);
        let stub = self.callee(Callee::Stub(Stub::Service), Interface::of_words(registers.len()));
        let call = self.ins().call(stub, &registers);
        let result = self.cursor.func.dfg.first_result(call);
        self.site(call, Site::default());
        result
    }
}
