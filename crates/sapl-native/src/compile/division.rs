//! Dividing integers.
//!
//! A constant divisor becomes a multiplication (Granlund and Montgomery, "Division by invariant
//! integers using multiplication"). Other divisions usually have small, positive operands, for which
//! every kind of rounding agrees and the 32-bit instruction is the fastest.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::held::Held;
use super::translator::{Flow, Translator, WORD};
use crate::machine::Misuse;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    TowardsZero,
    Unsigned,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Quotient,
    Remainder,
}

impl Translator<'_, '_> {
    pub fn divide(
        &mut self,
        dividend: Value,
        divisor: Held,
        rounding: Rounding,
        part: Part,
    ) -> Flow<Value> {
        Ok(match divisor {
            Held::Number(known) if known > 0 || known < 0 && rounding == Rounding::Unsigned => {
                self.divide_by_constant(dividend, known as u64, rounding, part)
            }
            _ => {
                let divisor = self.int(divisor)?;
                self.divide_by_variable(dividend, divisor, rounding, part)
            }
        })
    }

    fn divide_by_constant(
        &mut self,
        dividend: Value,
        divisor: u64,
        rounding: Rounding,
        part: Part,
    ) -> Value {
        let shift = i64::from(divisor.trailing_zeros());
        let quotient = match (rounding, divisor.is_power_of_two()) {
            (Rounding::Down | Rounding::Unsigned, true) if part == Part::Remainder => {
                return self.ins().band_imm_s(dividend, (divisor - 1) as i64);
            }
            _ if divisor == 1 => dividend,
            (Rounding::Down, true) => self.ins().sshr_imm_u(dividend, shift),
            (Rounding::Unsigned, true) => self.ins().ushr_imm_u(dividend, shift),
            (Rounding::TowardsZero, true) => {
                let sign = self.ins().sshr_imm_u(dividend, 63);
                let bias = self.ins().ushr_imm_u(sign, 64 - shift);
                let biased = self.ins().iadd(dividend, bias);
                self.ins().sshr_imm_u(biased, shift)
            }
            (Rounding::Unsigned, false) => self.unsigned_quotient(dividend, divisor),
            (Rounding::Down, false) => {
                // For a negative n, floor (n / d) is the complement of (complement n) / d.
                let sign = self.ins().sshr_imm_u(dividend, 63);
                let folded = self.ins().bxor(dividend, sign);
                let quotient = self.narrow_quotient(folded, divisor);
                self.ins().bxor(quotient, sign)
            }
            (Rounding::TowardsZero, false) => {
                let sign = self.ins().sshr_imm_u(dividend, 63);
                let folded = self.ins().bxor(dividend, sign);
                let magnitude = self.ins().isub(folded, sign);
                let quotient = self.narrow_quotient(magnitude, divisor);
                let folded = self.ins().bxor(quotient, sign);
                self.ins().isub(folded, sign)
            }
        };
        if part == Part::Quotient {
            return quotient;
        }
        let product = self.ins().imul_imm_s(quotient, divisor as i64);
        self.ins().isub(dividend, product)
    }

    /// For a dividend of at most 2^63, the multiplier fits in a word.
    fn narrow_quotient(&mut self, dividend: Value, divisor: u64) -> Value {
        let bits = divisor.ilog2() + 1;
        let multiplier = self.constant((1u128 << (63 + bits)).div_ceil(divisor.into()) as i64);
        let high = self.ins().umulhi(multiplier, dividend);
        self.ins().ushr_imm_u(high, i64::from(bits - 1))
    }

    /// The multiplier has 65 bits, and its top bit becomes an addition.
    fn unsigned_quotient(&mut self, dividend: Value, divisor: u64) -> Value {
        let bits = divisor.ilog2() + 1;
        let excess = (1u128 << bits) - u128::from(divisor);
        let multiplier = self.constant(((excess << 64) / u128::from(divisor) + 1) as i64);
        let high = self.ins().umulhi(multiplier, dividend);
        let difference = self.ins().isub(dividend, high);
        let half = self.ins().ushr_imm_u(difference, 1);
        let sum = self.ins().iadd(high, half);
        self.ins().ushr_imm_u(sum, i64::from(bits - 1))
    }

    fn divide_by_variable(
        &mut self,
        dividend: Value,
        divisor: Value,
        rounding: Rounding,
        part: Part,
    ) -> Value {
        let (wide, done) = (self.block(), self.block());
        let result = self.parameter(done, WORD);
        // Subtracting one makes a zero divisor look wide.
        let lowered = self.ins().iadd_imm_s(divisor, -1);
        let both = self.ins().bor(dividend, lowered);
        let is_narrow =
            self.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, both, i64::from(i32::MAX));
        self.require(is_narrow, wide);
        // The instruction wants its dividend in one register, and a copy spares the original that.
        let copy = self.ins().iadd_imm_s(dividend, 0);
        let [left, right] = [copy, divisor].map(|operand| self.ins().ireduce(types::I32, operand));
        let narrow = self.divide_unsigned(left, right, part);
        let extended = self.ins().uextend(WORD, narrow);
        self.jump(done, &[extended]);

        self.scoped(|this| {
            this.cold = true;
            this.start(wide);
            this.insist(divisor, Misuse::DivisionByZero);
            if rounding == Rounding::Unsigned {
                let copy = this.ins().iadd_imm_s(dividend, 0);
                let result = this.divide_unsigned(copy, divisor, part);
                let result = this.ins().iadd_imm_s(result, 0);
                return this.jump(done, &[result]);
            }
            // The processor traps on the least number over -1.
            let ordinary = this.block();
            let is_special = this.ins().icmp_imm_s(IntCC::Equal, divisor, -1);
            let special =
                if part == Part::Quotient { this.ins().ineg(dividend) } else { this.constant(0) };
            this.branch(is_special, (done, &[special]), (ordinary, &[]));
            this.start(ordinary);
            let result = this.divide_signed(dividend, divisor, rounding, part);
            this.jump(done, &[result])
        });
        self.start(done);
        result
    }

    fn divide_unsigned(&mut self, dividend: Value, divisor: Value, part: Part) -> Value {
        match part {
            Part::Quotient => self.ins().udiv(dividend, divisor),
            Part::Remainder => self.ins().urem(dividend, divisor),
        }
    }

    fn divide_signed(
        &mut self,
        dividend: Value,
        divisor: Value,
        rounding: Rounding,
        part: Part,
    ) -> Value {
        let copy = self.ins().iadd_imm_s(dividend, 0);
        let quotient = self.ins().sdiv(copy, divisor);
        let product = self.ins().imul(quotient, divisor);
        let remainder = self.ins().isub(dividend, product);
        let truncated = if part == Part::Quotient { quotient } else { remainder };
        if rounding == Rounding::TowardsZero {
            return truncated;
        }
        // Truncation rounded up if there is a remainder, and its sign is not the divisor's.
        let signs = self.ins().bxor(remainder, divisor);
        let differ = self.ins().sshr_imm_u(signs, 63);
        let rounded_up = self.ins().select(remainder, differ, remainder);
        let correction =
            if part == Part::Quotient { rounded_up } else { self.ins().band(rounded_up, divisor) };
        self.ins().iadd(truncated, correction)
    }
}
