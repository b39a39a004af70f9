//! The forms that a value can have during translation, and the conversions between them.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::immediates::Ieee64;
use cranelift_codegen::ir::{
    Block, Inst, InstBuilder, InstructionData, Opcode, Type, Value, types,
};
use sapl_ir::{DefinitionId, Literal, Var};
use sapl_runtime::{Header, Value as Word, kind};

use super::Callee;
use super::site::{Mention, Site};
use super::translator::{Flow, Interface, MEMORY, Translator, WORD};
use crate::analysis::{Representation, constant_literal};
use crate::machine::{Misuse, Stub};

/// The offset of a cell's header from an evaluated value that points to it.
pub const HEADER: i32 = -(Word::EVALUATED_TAG as i32);
/// The offset of the word after the header.
pub const PAYLOAD: i32 = HEADER + 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Held {
    /// A known `Int`.
    Number(i64),
    /// The bits of a known `Double`.
    Real(u64),
    /// A known word, which is a static cell or no address at all.
    Fixed(Word),
    /// A bare number, and the word that holds it if there is one.
    Int(Value, Option<Value>),
    Double(Value, Option<Value>),
    /// The outcome of a comparison, which has not been made into `True` or `False`.
    Truth(Value),
    Value(Value),
    Lazy(Value),
    /// A variable of a recursive `let` whose cell has yet to be built.
    Pending(Var, Representation),
}

impl Held {
    pub const TOKEN: Held = Held::Number(0);

    pub fn is_constant(self) -> bool {
        matches!(self, Held::Number(_) | Held::Real(_) | Held::Fixed(_))
    }

    pub fn is_evaluated(self) -> bool {
        match self {
            Held::Fixed(word) => word.is_evaluated(),
            Held::Lazy(_) | Held::Pending(_, Representation::Lazy) => false,
            _ => true,
        }
    }
}

/// The machine type of a representation, if it takes any room.
pub fn machine_type(representation: Representation) -> Option<Type> {
    match representation {
        Representation::Token => None,
        Representation::Double => Some(types::F64),
        _ => Some(WORD),
    }
}

impl Translator<'_, '_> {
    pub fn literal(&mut self, literal: &Literal) -> Flow<Held> {
        Ok(match *literal {
            Literal::Int(number) => Held::Number(number),
            Literal::Char(code) => Held::Number(code.into()),
            Literal::Double(bits) => Held::Real(bits),
            _ => {
                let word = self.cells.statics.literal(literal);
                Held::Fixed(self.or_refuse(word)?)
            }
        })
    }

    pub fn global(&mut self, id: DefinitionId) -> Flow<Held> {
        match constant_literal(self.program, id) {
            Some(literal @ (Literal::Int(_) | Literal::Char(_) | Literal::Double(_))) => {
                self.literal(literal)
            }
            _ => {
                let word = self.cells.global(id);
                self.expect_new_layouts();
                Ok(Held::Fixed(self.or_refuse(word)?))
            }
        }
    }

    /// The form of a machine value that has just been loaded or received.
    pub fn hold(&mut self, value: Option<Value>, representation: Representation) -> Held {
        match (value, representation) {
            (None, _) => Held::TOKEN,
            (Some(value), Representation::Int) => Held::Int(value, None),
            (Some(value), Representation::Double) => Held::Double(value, None),
            (Some(value), Representation::Value) => Held::Value(self.mark_word(value)),
            (Some(value), _) => Held::Lazy(self.mark_word(value)),
        }
    }

    /// Converts to a representation, evaluating if that is not `Lazy`.
    pub fn coerce(&mut self, held: Held, representation: Representation) -> Flow<Option<Value>> {
        Ok(Some(match representation {
            Representation::Token => return Ok(None),
            Representation::Int => self.int(held)?,
            Representation::Double => self.double(held)?,
            Representation::Value => {
                let evaluated = self.force(held);
                self.word(evaluated)?
            }
            Representation::Lazy | Representation::Never => self.word(held)?,
        }))
    }

    pub fn force(&mut self, held: Held) -> Held {
        let word = match held {
            Held::Lazy(word) => word,
            Held::Fixed(thunk) if !thunk.is_evaluated() => self.fixed(thunk),
            _ => return held,
        };
        let (unevaluated, done) = (self.block(), self.block());
        let value = self.word_parameter(done);
        // A top-level constant keeps its address, so an indirection is what it usually is.
        if let Held::Lazy(_) = held {
            let (slow, tag) = (self.block(), self.ins().band_imm_u(word, Word::TAG_MASK as i64));
            self.branch(tag, (done, &[word]), (slow, &[]));
            self.start_cold(slow);
        }
        let known = self.indirection(word, unevaluated);
        self.jump(done, &[known]);
        self.start_cold(unevaluated);
        let forced = if self.unchecked > 0 || held.is_constant() {
            self.call_force(word, Stub::Force)
        } else {
            // The processor predicts a call here better than a jump that all places share.
            let (code, signature) =
                (self.entry_code(word, 0), self.signature(Interface::of_words(1)));
            let call = self.ins().call_indirect(signature, code, &[word]);
            self.forced(call, word)
        };
        self.jump(done, &[forced]);
        self.start(done);
        Held::Value(value)
    }

    /// The value of a thunk that has been evaluated. With any other cell, goes to `otherwise`.
    pub fn indirection(&mut self, word: Value, otherwise: Block) -> Value {
        let (is_cold, next) = (self.is_in_cold_block(), self.block());
        let found = self.ins().uload8(types::I32, MEMORY, word, 0);
        let differs = self.ins().icmp_imm_u(IntCC::NotEqual, found, i64::from(kind::INDIRECTION));
        self.branch(differs, (otherwise, &[]), (next, &[]));
        if is_cold {
            self.start_cold(next)
        } else {
            self.start(next)
        }
        let value = self.load(WORD, word, 8);
        self.mark_word(value)
    }

    /// A stub that evaluates, and that first checks the heap if this path has not.
    pub fn forcing_stub(&self, stub: Stub) -> Callee {
        Callee::Stub(if self.unchecked > 0 { stub.checking() } else { stub })
    }

    pub fn call_force(&mut self, word: Value, stub: Stub) -> Value {
        let callee = self.callee(self.forcing_stub(stub), Interface::of_words(1));
        let call = self.ins().call(callee, &[word]);
        self.forced(call, word)
    }

    fn forced(&mut self, call: Inst, word: Value) -> Value {
        let value = self.cursor.func.dfg.first_result(call);
        self.site(call, Site { may_raise: true, forces: Some(word), ..Site::default() });
        self.mark_word(value)
    }

    pub fn fixed(&mut self, word: Word) -> Value {
        let value = self.constant(word.0 as i64);
        if word.is_address() {
            self.mention(Mention::Cell(word));
            self.mark_word(value);
        }
        value
    }

    /// The word of a constant, making a static cell if it needs one.
    pub fn constant_word(&mut self, held: Held) -> Flow<Option<Word>> {
        let literal = match held {
            Held::Fixed(word) => return Ok(Some(word)),
            Held::Number(number) => Literal::Int(number),
            Held::Real(bits) => Literal::Double(bits),
            _ => return Ok(None),
        };
        let word = self.cells.statics.literal(&literal);
        self.or_refuse(word).map(Some)
    }

    /// Converts to a heap word, without evaluating.
    pub fn word(&mut self, held: Held) -> Flow<Value> {
        if let Some(word) = self.constant_word(held)? {
            return Ok(self.fixed(word));
        }
        Ok(match held {
            Held::Value(word) | Held::Lazy(word) => word,
            Held::Int(_, Some(word)) | Held::Double(_, Some(word)) => word,
            Held::Int(number, None) => {
                self.small_word(number, |this| this.boxed(Header::INT, number))
            }
            Held::Double(number, None) => self.boxed(Header::DOUBLE, number),
            Held::Truth(condition) => {
                let [yes, no] = [Word::TRUE, Word::FALSE].map(|word| self.fixed(word));
                self.ins().select(condition, yes, no)
            }
            _ => unreachable!("a pending variable is only ever stored in a cell"),
        })
    }

    /// Makes the word of a number that has 63 bits, and goes to `slow` with any other.
    pub fn small_word(&mut self, number: Value, slow: impl FnOnce(&mut Self) -> Value) -> Value {
        let doubled = self.ins().iadd(number, number);
        let tagged = self.ins().iadd_imm_s(doubled, 1);
        if self.is_narrow(number) {
            return tagged;
        }
        let (large, done) = (self.block(), self.block());
        let word = self.word_parameter(done);
        let signs = self.ins().bxor(doubled, number);
        let overflows = self.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0);
        self.branch(overflows, (large, &[]), (done, &[tagged]));
        self.slow_path(large, |this| (done, vec![slow(this)]));
        self.start(done);
        word
    }

    /// A new cell of one word.
    pub fn boxed(&mut self, header: Header, content: Value) -> Value {
        let (base, offset) = self.claim(16);
        let header = self.constant(header.0 as i64);
        self.store(header, base, offset);
        self.store(content, base, offset + 8);
        let word = self.ins().iadd_imm_s(base, i64::from(offset - HEADER));
        self.mark_word(word)
    }

    /// Whether the instruction that made a number shows that it fits in 63 bits.
    fn is_narrow(&self, number: Value) -> bool {
        let graph = &self.cursor.func.dfg;
        let Some(instruction) = graph.value_def(number).inst() else { return false };
        let second = || self.known_number(graph.inst_args(instruction)[1]);
        match graph.insts[instruction].opcode() {
            Opcode::Uload8 | Opcode::Uload16 | Opcode::Uload32 | Opcode::Uextend => true,
            Opcode::Popcnt | Opcode::Clz | Opcode::Ctz => true,
            Opcode::Band => second().is_some_and(|mask| (0..=Word::SMALL_MAX).contains(&mask)),
            Opcode::Sshr => second().is_some_and(|count| count & 63 >= 1),
            Opcode::Ushr => second().is_some_and(|count| count & 63 >= 2),
            _ => false,
        }
    }

    fn known_number(&self, value: Value) -> Option<i64> {
        let graph = &self.cursor.func.dfg;
        match graph.insts[graph.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    /// Evaluates to a bare `Int`, remembering the word that it came from.
    pub fn unbox_int(&mut self, held: Held) -> Flow<Held> {
        let (word, is_lazy) = match held {
            Held::Number(_) | Held::Int(..) => return Ok(held),
            Held::Fixed(word) if word.is_small() => return Ok(Held::Number(word.as_small())),
            Held::Lazy(word) => (word, true),
            _ => {
                let evaluated = self.force(held);
                (self.word(evaluated)?, false)
            }
        };
        let (large, done) = (self.block(), self.block());
        let (value, number) = (self.word_parameter(done), self.parameter(done, WORD));
        let try_small = |this: &mut Self, word, otherwise| {
            let (small, bit) = (this.ins().sshr_imm_u(word, 1), this.ins().band_imm_u(word, 1));
            this.branch(bit, (done, &[word, small]), (otherwise, &[]));
            this.start_cold(otherwise);
        };
        let mut word = word;
        if is_lazy {
            let slow = self.block();
            try_small(self, word, slow);
            word = self.call_force(word, Stub::ForceAny);
        }
        try_small(self, word, large);
        self.check_kind(word, kind::INT, Misuse::NotInt);
        let loaded = self.load(WORD, word, PAYLOAD);
        self.jump(done, &[word, loaded]);
        self.start(done);
        Ok(Held::Int(number, Some(value)))
    }

    pub fn int(&mut self, held: Held) -> Flow<Value> {
        Ok(match self.unbox_int(held)? {
            Held::Int(number, _) => number,
            Held::Number(number) => self.constant(number),
            _ => unreachable!("it has just been unboxed"),
        })
    }

    pub fn unbox_double(&mut self, held: Held) -> Flow<Held> {
        if let Held::Real(_) | Held::Double(..) = held {
            return Ok(held);
        }
        let evaluated = self.force(held);
        let word = self.word(evaluated)?;
        self.check_kind(word, kind::DOUBLE, Misuse::NotDouble);
        Ok(Held::Double(self.load(types::F64, word, PAYLOAD), Some(word)))
    }

    pub fn double(&mut self, held: Held) -> Flow<Value> {
        Ok(match self.unbox_double(held)? {
            Held::Double(number, _) => number,
            Held::Real(bits) => self.ins().f64const(Ieee64::with_bits(bits)),
            _ => unreachable!("it has just been unboxed"),
        })
    }

    /// Whether a word has these low bits.
    pub fn has_tag(&mut self, word: Value, tag: u64) -> Value {
        let bits = self.ins().band_imm_u(word, Word::TAG_MASK as i64);
        self.ins().icmp_imm_u(IntCC::Equal, bits, tag as i64)
    }

    /// The kind of a word that must be an evaluated cell.
    pub fn checked_kind(&mut self, word: Value, misuse: Misuse) -> Value {
        let is_cell = self.has_tag(word, Word::EVALUATED_TAG);
        self.insist(is_cell, misuse);
        self.ins().uload8(types::I32, MEMORY, word, HEADER)
    }

    /// In an untyped program, stops unless a word is an evaluated cell of this kind.
    pub fn check_kind(&mut self, word: Value, expected: u8, misuse: Misuse) {
        if self.is_checked() {
            let found = self.checked_kind(word, misuse);
            let matches = self.ins().icmp_imm_u(IntCC::Equal, found, i64::from(expected));
            self.insist(matches, misuse);
        }
    }
}
