//! Unbounded integers. Those of 63 bits are computed inline, on their tagged words, and the runtime
//! does the rest.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sapl_ir::Primitive;
use sapl_runtime::Value as Word;

use super::division::{Part, Rounding};
use super::held::Held;
use super::translator::{Flow, Translator, WORD};

/// An inline operation takes several times as long to compile as a call. A function that has more of
/// them than this and no loop is a piece of a giant formula, and is unlikely to repay that.
const MOST_INLINE_OPERATIONS: usize = 40;

fn known_small(held: Held) -> Option<i64> {
    match held {
        Held::Fixed(word) if word.is_small() => Some(word.as_small()),
        _ => None,
    }
}

impl Translator<'_, '_> {
    pub fn inlines_integers(&self) -> bool {
        let outline = self.analysis.outline(self.owner);
        outline.integer_operations <= MOST_INLINE_OPERATIONS || outline.recursions > 0
    }

    /// Goes to `slow` unless every operand is small. Returns their words.
    fn small_operands(&mut self, operands: &[Held], slow: Block) -> Flow<Vec<Value>> {
        let words = operands.iter().map(|&held| self.word(held)).collect::<Flow<Vec<Value>>>()?;
        let unknown = words.iter().zip(operands).filter(|(_, held)| known_small(**held).is_none());
        let all = unknown.map(|(&word, _)| word).reduce(|left, right| self.ins().band(left, right));
        let bit = self.ins().band_imm_u(all.unwrap_or(words[0]), 1);
        self.require(bit, slow);
        Ok(words)
    }

    /// A tagged word without its tag: twice the number.
    fn doubled(&mut self, held: Held, word: Value) -> Value {
        match known_small(held) {
            Some(number) => self.constant(number << 1),
            None => self.ins().iadd_imm_s(word, -1),
        }
    }

    /// Arithmetic from two integers to one.
    pub fn integer_arithmetic(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Held> {
        let (slow, done) = (self.block(), self.block());
        let result = self.word_parameter(done);
        let words = self.small_operands(operands, slow)?;
        let (left, right) = (words[0], words[1]);
        let fast = match primitive {
            Primitive::IntegerAdd | Primitive::IntegerSub => {
                let doubled = self.doubled(operands[1], right);
                let (word, overflows) = match primitive {
                    Primitive::IntegerAdd => self.ins().sadd_overflow(left, doubled),
                    _ => self.ins().ssub_overflow(left, doubled),
                };
                self.forbid(overflows, slow);
                word
            }
            Primitive::IntegerMult => {
                let (number, doubled) =
                    (self.ins().sshr_imm_u(left, 1), self.doubled(operands[1], right));
                let (product, overflows) = self.ins().smul_overflow(number, doubled);
                self.forbid(overflows, slow);
                self.ins().iadd_imm_s(product, 1)
            }
            Primitive::IntegerAnd => self.ins().band(left, right),
            Primitive::IntegerOr => self.ins().bor(left, right),
            Primitive::IntegerXor => {
                let doubled = self.doubled(operands[1], right);
                self.ins().bxor(left, doubled)
            }
            _ => self.small_division(primitive, left, operands[1], slow)?,
        };
        self.jump(done, &[fast]);
        self.slow_path(slow, |this| (done, vec![this.call_primitive(primitive, &words)]));
        self.start(done);
        Ok(Held::Value(result))
    }

    /// Only a negative divisor can make the result large.
    fn small_division(
        &mut self,
        primitive: Primitive,
        left: Value,
        right: Held,
        slow: Block,
    ) -> Flow<Value> {
        let divisor = match known_small(right) {
            Some(number) if number > 0 => Held::Number(number),
            _ => {
                let word = self.word(right)?;
                let is_positive = self.ins().icmp_imm_s(IntCC::SignedGreaterThan, word, 1);
                self.require(is_positive, slow);
                Held::Int(self.ins().sshr_imm_u(word, 1), None)
            }
        };
        let (rounding, part) = match primitive {
            Primitive::IntegerDiv => (Rounding::Down, Part::Quotient),
            Primitive::IntegerMod => (Rounding::Down, Part::Remainder),
            Primitive::IntegerQuot => (Rounding::TowardsZero, Part::Quotient),
            _ => (Rounding::TowardsZero, Part::Remainder),
        };
        let dividend = self.ins().sshr_imm_u(left, 1);
        let number = self.divide(dividend, divisor, rounding, part)?;
        let doubled = self.ins().iadd(number, number);
        Ok(self.ins().iadd_imm_s(doubled, 1))
    }

    /// The slow path supplies two stand-ins that compare as the large operands do, so that there is
    /// one comparison, which a branch can use directly.
    pub fn integer_comparison(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Held> {
        let condition = match primitive {
            Primitive::IntegerEq => IntCC::Equal,
            Primitive::IntegerLt => IntCC::SignedLessThan,
            _ => IntCC::SignedLessThanOrEqual,
        };
        let has_small = operands.iter().any(|&held| known_small(held).is_some());
        if condition == IntCC::Equal && has_small && !self.is_checked() {
            let (left, right) = (self.word(operands[0])?, self.word(operands[1])?);
            return Ok(Held::Truth(self.ins().icmp(condition, left, right)));
        }
        let (slow, done) = (self.block(), self.block());
        let (left, right) = (self.parameter(done, WORD), self.parameter(done, WORD));
        let words = self.small_operands(operands, slow)?;
        self.jump(done, &words);
        self.slow_path(slow, |this| {
            const { assert!(Word::TRUE.0 + 1 < Word::FALSE.0) };
            let truth = this.call_primitive(primitive, &words);
            let bound = Word::TRUE.0 as i64 + i64::from(condition == IntCC::SignedLessThan);
            (done, vec![truth, this.constant(bound)])
        });
        self.start(done);
        Ok(Held::Truth(self.ins().icmp(condition, left, right)))
    }

    /// Goes to `slow` unless the integer is small and the count is less than 63. Returns the word
    /// of the one and the number of the other.
    fn small_and_count(&mut self, operands: &[Held], slow: Block) -> Flow<[Value; 2]> {
        let count = self.int(operands[1])?;
        let word = self.small_operands(&operands[..1], slow)?[0];
        let is_short = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, count, 63);
        self.require(is_short, slow);
        Ok([word, count])
    }

    pub fn integer_shift(&mut self, primitive: Primitive, operands: &[Held]) -> Flow<Held> {
        let (slow, done) = (self.block(), self.block());
        let result = self.word_parameter(done);
        let [word, count] = self.small_and_count(operands, slow)?;
        let shifted = if primitive == Primitive::IntegerShiftLeft {
            let doubled = self.doubled(operands[0], word);
            let shifted = self.ins().ishl(doubled, count);
            let restored = self.ins().sshr(shifted, count);
            let fits = self.ins().icmp(IntCC::Equal, restored, doubled);
            self.require(fits, slow);
            shifted
        } else {
            self.ins().sshr(word, count)
        };
        let fast = self.ins().bor_imm_u(shifted, 1);
        self.jump(done, &[fast]);
        self.slow_path(slow, |this| (done, vec![this.call_primitive(primitive, &[word, count])]));
        self.start(done);
        Ok(Held::Value(result))
    }

    pub fn integer_test_bit(&mut self, operands: &[Held]) -> Flow<Held> {
        let (slow, done) = (self.block(), self.block());
        let bit = self.parameter(done, WORD);
        let [word, position] = self.small_and_count(operands, slow)?;
        let shifted = self.ins().sshr(word, position);
        let fast = self.ins().band_imm_u(shifted, 2);
        self.jump(done, &[fast]);
        self.slow_path(slow, |this| {
            let truth = this.call_primitive(Primitive::IntegerTestBit, &[word, position]);
            (done, vec![this.ins().iadd_imm_s(truth, -(Word::FALSE.0 as i64))])
        });
        self.start(done);
        Ok(Held::Truth(self.ins().icmp_imm_u(IntCC::NotEqual, bit, 0)))
    }

    pub fn integer_population(&mut self, operand: Held) -> Flow<Held> {
        self.int_of_integer(Primitive::IntegerPopCount, operand, |this, number| {
            let magnitude = this.ins().iabs(number);
            this.ins().popcnt(magnitude)
        })
    }

    pub fn integer_to_int(&mut self, operand: Held) -> Flow<Held> {
        self.int_of_integer(Primitive::IntegerToInt, operand, |_, number| number)
    }

    /// A primitive from an integer to an `Int`, which `small` computes from a small number.
    fn int_of_integer(
        &mut self,
        primitive: Primitive,
        operand: Held,
        small: impl FnOnce(&mut Self, Value) -> Value,
    ) -> Flow<Held> {
        let (slow, done) = (self.block(), self.block());
        let result = self.parameter(done, WORD);
        let words = self.small_operands(&[operand], slow)?;
        let number = self.ins().sshr_imm_u(words[0], 1);
        let fast = small(self, number);
        self.jump(done, &[fast]);
        self.slow_path(slow, |this| (done, vec![this.call_primitive(primitive, &words)]));
        self.start(done);
        Ok(Held::Int(result, None))
    }

    pub fn int_to_integer(&mut self, operand: Held) -> Flow<Held> {
        if let Held::Number(number) = operand
            && let Some(word) = Word::try_small(number)
        {
            return Ok(Held::Fixed(word));
        }
        let number = self.int(operand)?;
        let word =
            self.small_word(number, |this| this.call_primitive(Primitive::IntToInteger, &[number]));
        Ok(Held::Value(word))
    }
}
