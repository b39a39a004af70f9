//! Primitives: the short ones inline, and the others as calls of the runtime.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Opcode, Value, types};
use sapl_ir::{Expr, Operand, Primitive};
use sapl_runtime::{Header, Value as Word, kind, primitive_function};

use super::division::{Part, Rounding};
use super::held::{HEADER, Held, PAYLOAD};
use super::term::Position;
use super::translator::{Flow, MEMORY, Translator, WORD};
use crate::analysis::Representation;
use crate::machine::Misuse;

/// The most that one primitive takes from the nursery: larger cells are allocated elsewhere.
const LARGEST_YOUNG_CELL: usize = 64 << 10;

impl<'p> Translator<'_, 'p> {
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &'p [Expr],
        position: Position,
    ) -> Flow<Vec<Held>> {
        if primitive == Primitive::Catch {
            return self.catch(&operands[0], &operands[1], position);
        }
        let operands = self.operands(primitive, operands)?;
        match primitive {
            Primitive::Raise | Primitive::RaiseAction => Err(self.raise(operands[0])?),
            Primitive::ArrayIndex => {
                let element = self.array_read(&operands)?;
                self.evaluate(element, position)
            }
            _ => Ok(vec![self.operation(primitive, &operands)?]),
        }
    }

    fn operands(&mut self, primitive: Primitive, operands: &'p [Expr]) -> Flow<Vec<Held>> {
        let evaluate = |(operand, kind): (&'p Expr, &Operand)| match kind {
            Operand::Token => Ok(Held::TOKEN),
            Operand::Lazy => self.lazy(operand),
            Operand::Int => {
                self.value(operand, Representation::Int).and_then(|v| self.unbox_int(v))
            }
            Operand::Double => {
                self.value(operand, Representation::Double).and_then(|v| self.unbox_double(v))
            }
            _ => self.value(operand, Representation::Value),
        };
        operands.iter().zip(primitive.signature().operands).map(evaluate).collect()
    }

    fn operation(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Held> {
        use Primitive::*;
        match primitive {
            IntegerAdd | IntegerSub | IntegerMult | IntegerDiv | IntegerMod | IntegerQuot
            | IntegerRem | IntegerAnd | IntegerOr | IntegerXor
                if self.inlines_integers() =>
            {
                return self.integer_arithmetic(primitive, operands);
            }
            IntegerEq | IntegerLt | IntegerLe => {
                return self.integer_comparison(primitive, operands);
            }
            IntegerShiftLeft | IntegerShiftRight => return self.integer_shift(primitive, operands),
            IntegerTestBit => return self.integer_test_bit(operands),
            IntegerPopCount => return self.integer_population(operands[0]),
            IntegerToInt => return self.integer_to_int(operands[0]),
            IntToInteger => return self.int_to_integer(operands[0]),
            DoubleToFloat if let Held::Real(bits) = operands[0] => {
                return Ok(Held::Real(f64::from(f64::from_bits(bits) as f32).to_bits()));
            }
            Cast => return Ok(operands[0]),
            IntegerSmall => {
                let word = self.word(operands[0])?;
                let low = self.ins().band_imm_u(word, 1);
                return Ok(Held::Truth(self.ins().icmp_imm_u(IntCC::NotEqual, low, 0)));
            }
            Fence | Perform => return Ok(Held::TOKEN),
            Ready => return Ok(Held::Fixed(Word::of_bool(operands[0].is_evaluated()))),
            Tag => return self.tag(operands[0]),
            _ => {}
        }
        if let Some(result) = self.int_operation(primitive, operands)? {
            return Ok(result);
        }
        if let Some(result) = self.double_operation(primitive, operands)? {
            return Ok(result);
        }
        if let Some(result) = self.memory_operation(primitive, operands)? {
            return Ok(result);
        }
        self.runtime_operation(primitive, operands)
    }

    fn int_operation(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Option<Held>> {
        use Primitive::*;
        let division = match primitive {
            Div => Some((Rounding::Down, Part::Quotient)),
            Mod => Some((Rounding::Down, Part::Remainder)),
            Quot => Some((Rounding::TowardsZero, Part::Quotient)),
            Rem => Some((Rounding::TowardsZero, Part::Remainder)),
            WordQuot => Some((Rounding::Unsigned, Part::Quotient)),
            WordRem => Some((Rounding::Unsigned, Part::Remainder)),
            _ => None,
        };
        let (left, right) = match (primitive.signature().operands, division) {
            (_, Some((rounding, part))) => {
                let dividend = self.int(operands[0])?;
                return Ok(Some(Held::Int(
                    self.divide(dividend, operands[1], rounding, part)?,
                    None,
                )));
            }
            ([Operand::Int], _) => self.int(operands[0]).map(|only| (only, only))?,
            ([Operand::Int, Operand::Int], _) => (self.int(operands[0])?, self.int(operands[1])?),
            _ => return Ok(None),
        };
        let mut compare =
            |condition| Ok(Some(Held::Truth(self.ins().icmp(condition, left, right))));
        let double = |number| Ok(Some(Held::Double(number, None)));
        let number = match primitive {
            Eq => return compare(IntCC::Equal),
            Neq => return compare(IntCC::NotEqual),
            Lt => return compare(IntCC::SignedLessThan),
            Le => return compare(IntCC::SignedLessThanOrEqual),
            Gt => return compare(IntCC::SignedGreaterThan),
            Ge => return compare(IntCC::SignedGreaterThanOrEqual),
            WordLt => return compare(IntCC::UnsignedLessThan),
            WordLe => return compare(IntCC::UnsignedLessThanOrEqual),
            IntToDouble => return double(self.ins().fcvt_from_sint(types::F64, left)),
            DoubleFromBits => {
                return double(self.ins().bitcast(types::F64, MemFlagsData::new(), left));
            }
            FloatFromBits => {
                let bits = self.ins().ireduce(types::I32, left);
                let single = self.ins().bitcast(types::F32, MemFlagsData::new(), bits);
                return double(self.ins().fpromote(types::F64, single));
            }
            Add => self.ins().iadd(left, right),
            Sub => self.ins().isub(left, right),
            Mult => self.ins().imul(left, right),
            And => self.ins().band(left, right),
            Or => self.ins().bor(left, right),
            Xor => self.ins().bxor(left, right),
            ShiftLeft => self.ins().ishl(left, right),
            ShiftRight => self.ins().sshr(left, right),
            WordShiftRight => self.ins().ushr(left, right),
            WordMultHigh => self.ins().umulhi(left, right),
            PopCount => self.ins().popcnt(left),
            LeadingZeros => self.ins().clz(left),
            TrailingZeros => self.ins().ctz(left),
            _ => return Ok(None),
        };
        Ok(Some(Held::Int(number, None)))
    }

    fn double_operation(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Option<Held>> {
        use Primitive::*;
        let (left, right) = match primitive.signature().operands {
            [Operand::Double] => self.double(operands[0]).map(|only| (only, only))?,
            [Operand::Double, Operand::Double] => {
                (self.double(operands[0])?, self.double(operands[1])?)
            }
            _ => return Ok(None),
        };
        let mut compare =
            |condition| Ok(Some(Held::Truth(self.ins().fcmp(condition, left, right))));
        let int = |number| Ok(Some(Held::Int(number, None)));
        let number = match primitive {
            DoubleEq => return compare(FloatCC::Equal),
            DoubleLt => return compare(FloatCC::LessThan),
            DoubleLe => return compare(FloatCC::LessThanOrEqual),
            DoubleToBits => return int(self.ins().bitcast(WORD, MemFlagsData::new(), left)),
            FloatToBits => {
                let single = self.ins().fdemote(types::F32, left);
                let bits = self.ins().bitcast(types::I32, MemFlagsData::new(), single);
                return int(self.ins().uextend(WORD, bits));
            }
            DoubleToInt => {
                let (size, bound) =
                    (self.ins().fabs(left), self.ins().f64const(-(i64::MIN as f64)));
                let fits = self.ins().fcmp(FloatCC::LessThan, size, bound);
                let (whole, least) =
                    (self.ins().fcvt_to_sint_sat(WORD, left), self.constant(i64::MIN));
                return int(self.ins().select(fits, whole, least));
            }
            DoubleAdd => self.ins().fadd(left, right),
            DoubleSub => self.ins().fsub(left, right),
            DoubleMult => self.ins().fmul(left, right),
            DoubleDiv => self.ins().fdiv(left, right),
            DoubleNegate => self.ins().fneg(left),
            DoubleAbs => self.ins().fabs(left),
            DoubleSqrt => self.ins().sqrt(left),
            DoubleFloor => self.ins().floor(left),
            DoubleCeiling => self.ins().ceil(left),
            DoubleRound => self.ins().nearest(left),
            DoubleToFloat if self.is_float(left) => left,
            DoubleToFloat => {
                let single = self
                    .in_single_precision(left)
                    .unwrap_or_else(|| self.ins().fdemote(types::F32, left));
                self.ins().fpromote(types::F64, single)
            }
            _ => return Ok(None),
        };
        Ok(Some(Held::Double(number, None)))
    }

    /// Whether a number has just been widened from single precision.
    fn is_float(&self, number: Value) -> bool {
        let graph = &self.cursor.func.dfg;
        graph
            .value_def(number)
            .inst()
            .is_some_and(|made| graph.insts[made].opcode() == Opcode::Fpromote)
    }

    /// Repeats an operation on two `Float`s in single precision. A `Double` has more than twice the
    /// digits, so rounding its result again gives the same answer, only later.
    fn in_single_precision(&mut self, number: Value) -> Option<Value> {
        let definition = |this: &Self, value| {
            let graph = &this.cursor.func.dfg;
            graph.value_def(value).inst().map(|instruction| graph.insts[instruction])
        };
        let InstructionData::Binary { opcode, args } = definition(self, number)? else {
            return None;
        };
        let [left, right] = args.map(|operand| match definition(self, operand)? {
            InstructionData::Unary { opcode: Opcode::Fpromote, arg } => Some(arg),
            InstructionData::UnaryIeee64 { imm, .. } => {
                let single = imm.as_f64() as f32;
                (f64::from(single) == imm.as_f64()).then(|| self.ins().f32const(single))
            }
            _ => None,
        });
        let (left, right) = left.zip(right)?;
        match opcode {
            Opcode::Fadd => Some(self.ins().fadd(left, right)),
            Opcode::Fsub => Some(self.ins().fsub(left, right)),
            Opcode::Fmul => Some(self.ins().fmul(left, right)),
            Opcode::Fdiv => Some(self.ins().fdiv(left, right)),
            _ => None,
        }
    }

    fn memory_operation(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Option<Held>> {
        use Primitive::*;
        Ok(Some(match primitive {
            Same if !self.is_checked() => {
                let (left, right) = (self.word(operands[0])?, self.word(operands[1])?);
                Held::Truth(self.ins().icmp(IntCC::Equal, left, right))
            }
            RefNew => {
                let content = self.word(operands[0])?;
                Held::Value(self.boxed(Header::REF, content))
            }
            RefRead => {
                let cell = self.object(operands[0], Operand::Ref)?;
                let content = self.load(WORD, cell, PAYLOAD);
                Held::Lazy(self.mark_word(content))
            }
            RefWrite => {
                let content = self.word(operands[1])?;
                let cell = self.object(operands[0], Operand::Ref)?;
                self.overwrite(cell, content)
            }
            ArrayLength | BytesLength => {
                let cell = self.object(operands[0], primitive.signature().operands[0])?;
                Held::Int(self.length(cell, 0), None)
            }
            ArrayRead => self.array_read(operands)?,
            MemoRead if !self.is_checked() => {
                let memo = self.word(operands[0])?;
                let uses = self.load(WORD, memo, PAYLOAD + 8);
                let uses = self.ins().iadd_imm_u(uses, 2);
                self.store(uses, memo, PAYLOAD + 8);
                let content = self.load(WORD, memo, PAYLOAD);
                Held::Lazy(self.mark_word(content))
            }
            ArrayWrite => {
                let content = self.word(operands[2])?;
                let element = self.element(operands, Operand::Array, 3)?;
                self.overwrite(element, content)
            }
            Read8 | Index8 => self.bytes_read(operands, 0)?,
            Read16 | Index16 => self.bytes_read(operands, 1)?,
            Read32 | Index32 => self.bytes_read(operands, 2)?,
            Read64 | Index64 => self.bytes_read(operands, 3)?,
            Write8 => self.bytes_write(operands, 0)?,
            Write16 => self.bytes_write(operands, 1)?,
            Write32 => self.bytes_write(operands, 2)?,
            Write64 => self.bytes_write(operands, 3)?,
            _ => return Ok(None),
        }))
    }

    fn object(&mut self, held: Held, operand: Operand) -> Flow<Value> {
        let word = self.word(held)?;
        match operand {
            Operand::Ref => self.check_kind(word, kind::REF, Misuse::NotRef),
            Operand::Array => self.check_kind(word, kind::ARRAY, Misuse::NotArray),
            _ => self.check_kind(word, kind::BYTES, Misuse::NotBytes),
        }
        Ok(word)
    }

    /// The length in the header, divided by 2 to the power `scale`.
    fn length(&mut self, cell: Value, scale: i64) -> Value {
        let header = self.load(WORD, cell, HEADER);
        self.ins().ushr_imm_u(header, i64::from(Header::LENGTH_SHIFT) + scale)
    }

    /// Checks an index, and returns the cell's word moved along by so many elements of 2 to the
    /// power `scale` bytes. No call may come between this and its use.
    fn element(&mut self, operands: &[Held], operand: Operand, scale: i64) -> Flow<Value> {
        let (cell, index) = (self.object(operands[0], operand)?, self.int(operands[1])?);
        let length = self.length(cell, if operand == Operand::Array { 0 } else { scale });
        let is_within = self.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.insist(is_within, Misuse::IndexOutOfRange);
        let offset = if scale == 0 { index } else { self.ins().ishl_imm_u(index, scale) };
        Ok(self.ins().iadd(cell, offset))
    }

    fn array_read(&mut self, operands: &[Held]) -> Flow<Held> {
        let element = self.element(operands, Operand::Array, 3)?;
        let content = self.load(WORD, element, PAYLOAD);
        Ok(Held::Lazy(self.mark_word(content)))
    }

    fn overwrite(&mut self, place: Value, content: Value) -> Held {
        if self.words.contains(content) {
            self.write(place, PAYLOAD.into(), content);
        } else {
            self.store(content, place, PAYLOAD);
        }
        Held::TOKEN
    }

    fn bytes_read(&mut self, operands: &[Held], scale: i64) -> Flow<Held> {
        let element = self.element(operands, Operand::Bytes, scale)?;
        let number = match scale {
            0 => self.ins().uload8(WORD, MEMORY, element, PAYLOAD),
            1 => self.ins().uload16(WORD, MEMORY, element, PAYLOAD),
            2 => self.ins().uload32(MEMORY, element, PAYLOAD),
            _ => self.load(WORD, element, PAYLOAD),
        };
        Ok(Held::Int(number, None))
    }

    fn bytes_write(&mut self, operands: &[Held], scale: i64) -> Flow<Held> {
        let element = self.element(operands, Operand::Bytes, scale)?;
        let number = self.int(operands[2])?;
        match scale {
            0 => self.ins().istore8(MEMORY, number, element, PAYLOAD),
            1 => self.ins().istore16(MEMORY, number, element, PAYLOAD),
            2 => self.ins().istore32(MEMORY, number, element, PAYLOAD),
            _ => self.ins().store(MEMORY, number, element, PAYLOAD),
        };
        Ok(Held::TOKEN)
    }

    fn tag(&mut self, held: Held) -> Flow<Held> {
        let word = self.word(held)?;
        let (cell, done) = (self.block(), self.block());
        let tag = self.parameter(done, types::I32);
        let is_immediate = self.has_tag(word, Word::IMMEDIATE_TAG);
        let found = self.immediate_tag(word);
        let found = self.ins().ireduce(types::I32, found);
        self.branch(is_immediate, (done, &[found]), (cell, &[]));
        self.start(cell);
        self.check_kind(word, kind::CONSTRUCTOR, Misuse::NotConstructor);
        let found = self.cell_tag(word);
        let found = self.ins().ireduce(types::I32, found);
        self.jump(done, &[found]);
        self.start(done);
        Ok(Held::Int(self.ins().uextend(WORD, tag), None))
    }

    fn runtime_operation(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Held> {
        let mut arguments = Vec::new();
        for (&held, operand) in operands.iter().zip(primitive.signature().operands) {
            arguments.push(match operand {
                Operand::Token => continue,
                Operand::Int => self.int(held)?,
                Operand::Double => {
                    let number = self.double(held)?;
                    self.ins().bitcast(WORD, MemFlagsData::new(), number)
                }
                _ => self.word(held)?,
            });
        }
        let result = self.call_primitive(primitive, &arguments);
        if primitive == Primitive::Collect {
            // It only lowers the limit.
            self.unchecked += 1;
            self.check_heap();
        }
        self.limit_unchecked();
        Ok(match primitive.signature().result {
            _ if primitive == Primitive::Exit => return Err(self.unreachable()),
            Operand::Token => Held::TOKEN,
            Operand::Int => Held::Int(result, None),
            Operand::Double => {
                Held::Double(self.ins().bitcast(types::F64, MemFlagsData::new(), result), None)
            }
            Operand::Lazy => Held::Lazy(result),
            _ => Held::Value(result),
        })
    }

    /// Calls the runtime with the bits of each operand but the token.
    pub fn call_primitive(&mut self, primitive: Primitive, arguments: &[Value]) -> Value {
        let signature = primitive.signature();
        if self.is_checked() {
            for (&argument, &operand) in arguments.iter().zip(signature.operands) {
                self.check_operand(argument, operand);
            }
        }
        let result = self.call_service(primitive_function(primitive) as usize, arguments);
        if let Operand::Token | Operand::Int | Operand::Double | Operand::Bool = signature.result {
            return result;
        }
        self.unchecked += LARGEST_YOUNG_CELL;
        self.mark_word(result)
    }

    fn check_operand(&mut self, word: Value, operand: Operand) {
        match operand {
            Operand::Ref => self.check_kind(word, kind::REF, Misuse::NotRef),
            Operand::Array => self.check_kind(word, kind::ARRAY, Misuse::NotArray),
            Operand::Bytes => self.check_kind(word, kind::BYTES, Misuse::NotBytes),
            Operand::Integer => {
                let (done, is_small) = (self.block(), self.ins().band_imm_u(word, 1));
                self.forbid(is_small, done);
                let found = self.checked_kind(word, Misuse::NotInteger);
                let signs = [kind::POSITIVE, kind::NEGATIVE];
                let [positive, negative] =
                    signs.map(|sign| self.ins().icmp_imm_u(IntCC::Equal, found, i64::from(sign)));
                let is_large = self.ins().bor(positive, negative);
                self.insist(is_large, Misuse::NotInteger);
                self.jump(done, &[]);
                self.start(done);
            }
            _ => {}
        }
    }
}
