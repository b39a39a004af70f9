//! Building cells.
//!
//! The heap pointer lives in the pinned register. The nursery has megabytes of room beyond its
//! limit, so code allocates first and checks later: once, before it calls, returns or loops. That
//! is where the fewest values are live, and the check does not depend on the sizes.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sapl_ir::{DefinitionId, Expr, Var};
use sapl_runtime::{Header, Value as Word, kind};

use super::Callee;
use super::held::Held;
use super::site::{Mention, Site};
use super::translator::{Flow, Interface, Run, Translator, WORD};
use crate::analysis::Representation;
use crate::cells::Mould;
use crate::layout::{Capture, Layout, LayoutId, Target};
use crate::machine::Stub;

/// Straight-line code checks the heap after allocating this much.
const MOST_UNCHECKED_BYTES: usize = 1 << 20;

impl<'p> Translator<'_, 'p> {
    /// Takes room for a cell from the nursery, and returns its address as a base and an offset.
    pub fn claim(&mut self, bytes: usize) -> (Value, i32) {
        self.unchecked += bytes;
        let (base, offset) = match self.run {
            Some(run) => {
                self.cursor.func.layout.remove_inst(run.advance);
                (run.base, run.bytes)
            }
            None => (self.ins().get_pinned_reg(WORD), 0),
        };
        if let Some(counter) = self.addresses.claims {
            let counter = self.address(counter);
            let before = self.load(WORD, counter, 0);
            let after = self.ins().iadd_imm_s(before, 1);
            self.store(after, counter, 0);
        }
        let next = self.ins().iadd_imm_s(base, offset + bytes as i64);
        let advance = self.ins().set_pinned_reg(next);
        self.run = Some(Run { base, bytes: offset + bytes as i64, advance });
        (base, offset as i32)
    }

    /// Whether the heap pointer has passed the limit.
    pub fn is_heap_full(&mut self) -> Value {
        let next = self.ins().get_pinned_reg(WORD);
        let address = self.address(self.addresses.limit);
        let limit = self.load(WORD, address, 0);
        self.ins().icmp(IntCC::UnsignedGreaterThan, next, limit)
    }

    /// Collects if what has been allocated since the last check filled the nursery.
    pub fn check_heap(&mut self) {
        if std::mem::take(&mut self.unchecked) == 0 {
            return;
        }
        let (full, done) = (self.block(), self.block());
        let is_full = self.is_heap_full();
        self.branch(is_full, (full, &[]), (done, &[]));
        self.start_cold(full);
        let collect = self.callee(Callee::Stub(Stub::Collect), Interface::preserving(0));
        let call = self.ins().call(collect, &[]);
        self.site(call, Site { keeps_registers: true, ..Site::default() });
        self.jump(done, &[]);
        self.start(done);
    }

    pub fn limit_unchecked(&mut self) {
        if self.unchecked > MOST_UNCHECKED_BYTES {
            self.check_heap();
        }
    }

    /// Translates a rare path that rejoins a fast one, which must not pay for what it allocates.
    pub fn slow_path(
        &mut self,
        block: Block,
        translate: impl FnOnce(&mut Self) -> (Block, Vec<Value>),
    ) {
        self.scoped(|this| {
            let before = this.unchecked;
            this.cold = true;
            this.start(block);
            let (done, results) = translate(this);
            // A check that is due anyway will cover a few more bytes.
            if before == 0 || this.unchecked > before + 16 {
                this.check_heap();
            }
            this.jump(done, &results);
        });
    }

    /// Translates a term in a lazy position.
    pub fn lazy(&mut self, term: &'p Expr) -> Flow<Held> {
        match term {
            Expr::Var(var) => Ok(self.variables[var.index as usize]),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Global(id) => self.global(*id),
            Expr::Apply(head, arguments) => {
                let known = self.known_head(head);
                let first = known.is_none().then_some(&**head);
                let items = first.into_iter().chain(arguments).map(|item| self.lazy(item));
                let items = items.collect::<Flow<Vec<Held>>>()?;
                self.application(known.map_or(Target::FirstCapture, Target::Definition), &items)
            }
            _ => self.not_lifted(),
        }
    }

    /// The function or constructor that a call names, if it has parameters.
    pub fn known_head(&self, head: &Expr) -> Option<DefinitionId> {
        match *head {
            Expr::Global(id) if self.program[id].arity() > 0 => Some(id),
            _ => None,
        }
    }

    /// The cell for a target and its arguments: a constructor, a partial application or a thunk.
    pub fn application(&mut self, target: Target, arguments: &[Held]) -> Flow<Held> {
        let mould = match target {
            Target::Definition(id)
                if self.program[id]
                    .shape()
                    .is_some_and(|s| s.fields as usize == arguments.len()) =>
            {
                Ok(self.cells.constructor_mould(id))
            }
            _ => {
                let captures = self.captures(target, arguments);
                self.cells.mould(Layout { target, captures })
            }
        };
        let mould = self.or_refuse(mould)?;
        self.expect_new_layouts();
        let is_known =
            |(&(_, word), held): (&(_, Option<usize>), &Held)| word.is_none() || held.is_constant();
        if mould.tag != 0
            && mould.placement.items.iter().zip(arguments).all(is_known)
            && let Some(word) = self.static_cell(&mould, arguments)?
        {
            return Ok(Held::Fixed(word));
        }
        self.limit_unchecked();
        let cell = self.cell(&mould, arguments)?;
        Ok(if mould.tag == 0 { Held::Lazy(cell) } else { Held::Value(cell) })
    }

    /// Holds each argument as the callee will want it, as far as that needs no evaluation.
    fn captures(&self, target: Target, arguments: &[Held]) -> Vec<Capture> {
        let (callee, is_private) = match target {
            Target::Definition(id) => (Some(id), self.analysis.outline(id).mentions == 1),
            _ => (None, false),
        };
        let capture = |(position, &held): (usize, &Held)| {
            let wanted = callee.and_then(|id| self.parameter_representation(id, position));
            Capture::Stored(match (held, wanted) {
                // Code that only this place calls might as well know its constants.
                (Held::Number(number), _) if is_private => return Capture::Number(number),
                (Held::Real(bits), _) if is_private => return Capture::Real(bits),
                (Held::Fixed(word), _) if is_private => return Capture::Fixed(word),
                (_, Some(Representation::Token)) => return Capture::Number(0),
                _ if !held.is_evaluated() => Representation::Lazy,
                (Held::Pending(..), _) => Representation::Value,
                (_, Some(wanted)) if position < Header::MAX_RAW => wanted,
                _ => Representation::Lazy,
            })
        };
        arguments.iter().enumerate().map(capture).collect()
    }

    fn parameter_representation(
        &self,
        id: DefinitionId,
        position: usize,
    ) -> Option<Representation> {
        match self.program[id].function() {
            Some(function) => {
                Some(self.analysis.variable(id, function.parameters.get(position)?.var))
            }
            None => {
                (position < self.program[id].arity()).then(|| self.analysis.field(id, position))
            }
        }
    }

    fn static_cell(&mut self, mould: &Mould, arguments: &[Held]) -> Flow<Option<Word>> {
        let mut contents = Vec::new();
        for (&(representation, word), &held) in mould.placement.items.iter().zip(arguments) {
            let Some(word) = word else { continue };
            let bits = match (representation, held) {
                (Representation::Int, Held::Number(number)) => Some(Word(number as u64)),
                (Representation::Double, Held::Real(bits)) => Some(Word(bits)),
                (Representation::Lazy, _) => self.constant_word(held)?,
                (Representation::Value, _) if held.is_evaluated() => self.constant_word(held)?,
                _ => None,
            };
            let Some(bits) = bits else { return Ok(None) };
            contents.push((word, bits));
        }
        let cell = self.cells.statics.allocate(mould.header);
        let cell = Word(self.or_refuse(cell)? as u64 + mould.tag);
        for (word, bits) in contents {
            // SAFETY: the cell has just been allocated with room for this placement.
            unsafe { *cell.slot(word) = bits };
        }
        Ok(Some(cell))
    }

    fn cell(&mut self, mould: &Mould, arguments: &[Held]) -> Flow<Value> {
        // The check for this cell will also cover any number that has to be boxed for it.
        self.unchecked += 1;
        let (mut contents, mut pending) = (Vec::new(), Vec::new());
        for (&(representation, word), &held) in mould.placement.items.iter().zip(arguments) {
            let Some(word) = word else { continue };
            let offset = 8 + 8 * word as i32;
            let value = match held {
                Held::Pending(var, _) => {
                    pending.push((offset, var));
                    Some(self.fixed(Word::ZERO))
                }
                _ => self.coerce(held, representation)?,
            };
            contents.extend(value.map(|value| (value, offset)));
        }
        if mould.header.kind() != kind::CONSTRUCTOR {
            self.mention(Mention::Layout(LayoutId::of_info(mould.header.info())));
        }
        let (base, start) = self.claim(mould.bytes());
        let header = self.constant(mould.header.0 as i64);
        self.store(header, base, start);
        for (value, offset) in contents {
            self.store(value, base, start + offset);
        }
        let cell = match i64::from(start) + mould.tag as i64 {
            0 => base,
            displacement => self.ins().iadd_imm_s(base, displacement),
        };
        let patches = pending.into_iter().map(|(at, var)| (cell, at - mould.tag as i32, var));
        self.patches.extend(patches);
        Ok(self.mark_word(cell))
    }

    /// Builds cells that may refer to one another: in order, and then filling in what was missing.
    pub fn let_rec(&mut self, bindings: &'p [(Var, Expr)]) -> Flow<()> {
        let is_constant = |value: &Expr| matches!(value, Expr::Literal(_) | Expr::Global(_));
        for (var, value) in bindings {
            let held = if is_constant(value) {
                self.lazy(value)?
            } else {
                Held::Pending(*var, self.cell_representation(value))
            };
            self.bind(*var, held);
        }
        let sites = self.sites.list.len();
        for (var, value) in bindings.iter().filter(|(_, value)| !is_constant(value)) {
            let held = match self.lazy(value)? {
                alias @ Held::Pending(..) => self.application(Target::FirstCapture, &[alias])?,
                held => held,
            };
            self.bind(*var, held);
        }
        for (cell, offset, var) in std::mem::take(&mut self.patches) {
            let word = self.word(self.variables[var.index as usize])?;
            if self.sites.list.len() == sites {
                self.store(word, cell, offset);
            } else {
                // A collection may have made the cell old since it was built.
                self.write(cell, offset.into(), word);
            }
        }
        Ok(())
    }

    fn cell_representation(&self, value: &Expr) -> Representation {
        let Expr::Apply(head, arguments) = value else { return Representation::Lazy };
        let is_value = |id: DefinitionId| {
            let definition = &self.program[id];
            arguments.len() < definition.arity() + usize::from(definition.shape().is_some())
        };
        match self.known_head(head) {
            Some(id) if is_value(id) => Representation::Value,
            _ => Representation::Lazy,
        }
    }

    /// Stores a word through the write barrier.
    pub fn write(&mut self, base: Value, offset: i64, word: Value) {
        let slot = self.ins().iadd_imm_s(base, offset);
        let write = self.callee(Callee::Stub(Stub::Write), Interface::preserving(2));
        self.run = None;
        self.ins().call(write, &[slot, word]);
    }
}
