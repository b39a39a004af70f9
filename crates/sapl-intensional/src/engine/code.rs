//! A program as instructions for a machine with an accumulator and a stack of operands.

use std::rc::Rc;

use sapl_ir::Primitive;

use super::Stop;
use crate::arithmetic::{Numbers, Word};
use crate::dimensions::Mask;
use crate::operator::Operator;
use crate::program::{Callee, Expr, Program};

/// An index into [`Code::instructions`].
pub type Address = u32;

#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Load(Word),
    /// Demands a formal or a local of the present function.
    Variable {
        id: u32,
        slot: u32,
    },
    /// Demands a function without formals.
    Constant(u32),
    Call {
        site: u32,
        function: u32,
    },
    /// Calls the function whose number is in the accumulator.
    CallValue {
        site: u32,
    },
    Return,
    Push,
    /// Applies a primitive to the top operand and the accumulator.
    Combine(Primitive),
    /// Applies a primitive to the accumulator and, unless it has only one operand, this word.
    CombineWith(Primitive, Word),
    Whole,
    Jump(Address),
    JumpUnless(Word, Address),
    Fail(u32),
    /// Runs the code that follows, up to its `Return`, at another time; then goes on at the address.
    AtTime(Time, Address),
    JumpAfterStart(Address),
    End,
}

#[derive(Clone, Copy, Debug)]
pub enum Time {
    Start,
    Next,
    Previous,
    /// The `Integer` in the accumulator.
    Given,
}

#[derive(Clone, Copy, Debug)]
pub enum Actual {
    /// A constant, or the number of a function.
    Known(Word),
    Code(Address),
}

pub struct Site {
    pub actuals: Vec<Actual>,
    /// The lists that the call extends.
    pub dimensions: Mask,
}

pub struct Function {
    pub entry: Address,
    pub locals: Vec<Address>,
}

#[derive(Default)]
pub struct Code {
    /// The first is where the program starts.
    pub instructions: Vec<Instruction>,
    pub functions: Vec<Function>,
    pub sites: Vec<Site>,
    pub messages: Vec<Rc<str>>,
}

struct Assembler<'a> {
    program: &'a Program,
    numbers: &'a mut Numbers,
    code: Code,
}

impl Code {
    pub fn new(program: &Program, numbers: &mut Numbers) -> Result<Code, Stop> {
        let mut assembler = Assembler { program, numbers, code: Code::default() };
        assembler.block(&Expr::Global(program.result))?;
        for function in &program.functions {
            let entry = assembler.block(&function.body)?;
            let locals = function.locals.iter().flat_map(|&id| &program[id].definition);
            let locals = locals.map(|local| assembler.block(local)).collect::<Result<_, _>>()?;
            assembler.code.functions.push(Function { entry, locals });
        }
        for site in &program.sites {
            let actual = |actual| match assembler.known(actual)? {
                Some(word) => Ok(Actual::Known(word)),
                None => assembler.block(actual).map(Actual::Code),
            };
            let actuals = site.actuals.iter().map(actual).collect::<Result<_, _>>()?;
            let dimensions = program.shape(site.callee).dimensions().iter().map(|d| 1 << d).sum();
            assembler.code.sites.push(Site { actuals, dimensions });
        }
        Ok(assembler.code)
    }

    pub fn failure(&self, message: u32) -> Stop {
        Stop::Failed(self.messages[message as usize].to_string())
    }
}

impl Assembler<'_> {
    fn here(&self) -> Address {
        self.code.instructions.len() as Address
    }

    fn put(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
    }

    /// Leaves room for an instruction that needs the address after what `between` assembles.
    fn over(
        &mut self,
        instruction: impl FnOnce(Address) -> Instruction,
        between: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let at = self.here();
        self.put(Instruction::Return);
        between(self)?;
        self.code.instructions[at as usize] = instruction(self.here());
        Ok(())
    }

    fn known(&mut self, expr: &Expr) -> Result<Option<Word>, Stop> {
        match expr {
            Expr::Operate(Operator::Constant(constant), _) => self.numbers.word(constant).map(Some),
            _ => Ok(self.program.named_function(expr).map(|id| id.0 as Word)),
        }
    }

    fn block(&mut self, expr: &Expr) -> Result<Address, Stop> {
        let start = self.here();
        self.expr(expr)?;
        self.put(Instruction::Return);
        Ok(start)
    }

    fn expr(&mut self, expr: &Expr) -> Result<(), Stop> {
        let instruction = match expr {
            Expr::Variable(id) => {
                Instruction::Variable { id: id.0 as u32, slot: self.program[*id].slot as u32 }
            }
            Expr::Global(id) => Instruction::Constant(id.0 as u32),
            Expr::Call(site) => match self.program[*site].callee {
                Callee::Function(id) => {
                    Instruction::Call { site: site.0 as u32, function: id.0 as u32 }
                }
                Callee::Formal(id) => {
                    self.expr(&Expr::Variable(id))?;
                    Instruction::CallValue { site: site.0 as u32 }
                }
            },
            Expr::Operate(operator, operands) => return self.operation(operator, operands),
        };
        self.put(instruction);
        Ok(())
    }

    fn operation(&mut self, operator: &Operator, operands: &[Expr]) -> Result<(), Stop> {
        use Instruction::*;
        let last = match operator {
            Operator::Constant(constant) => Load(self.numbers.word(constant)?),
            Operator::Primitive(primitive) => {
                self.expr(&operands[0])?;
                let Some(second) = operands.get(1) else {
                    self.put(CombineWith(*primitive, 0));
                    return Ok(());
                };
                if let Some(word) = self.known(second)? {
                    CombineWith(*primitive, word)
                } else {
                    self.put(Push);
                    self.expr(second)?;
                    Combine(*primitive)
                }
            }
            Operator::Whole => self.expr(&operands[0]).map(|()| Whole)?,
            Operator::If => return self.choose(&[crate::arithmetic::TRUE as i64], operands),
            Operator::Switch(_, keys) => return self.choose(keys, operands),
            Operator::Sequence => {
                return operands.iter().try_for_each(|operand| self.expr(operand));
            }
            Operator::Fail(message) => {
                self.code.messages.push(message.clone());
                Fail(self.code.messages.len() as u32 - 1)
            }
            Operator::First => return self.at(Time::Start, &operands[0]),
            Operator::Next => return self.at(Time::Next, &operands[0]),
            Operator::At => {
                return self.expr(&operands[1]).and_then(|()| self.at(Time::Given, &operands[0]));
            }
            Operator::FollowedBy => {
                let exit = self.branch(JumpAfterStart, &operands[0])?;
                self.at(Time::Previous, &operands[1])?;
                self.code.instructions[exit] = Jump(self.here());
                return Ok(());
            }
            Operator::End => End,
        };
        self.put(last);
        Ok(())
    }

    /// Assembles a branch that `skip` passes over. Returns the place for the jump that ends it.
    fn branch(
        &mut self,
        skip: impl FnOnce(Address) -> Instruction,
        expr: &Expr,
    ) -> Result<usize, Stop> {
        self.over(skip, |this| this.block(expr).map(drop))?;
        Ok(self.here() as usize - 1)
    }

    fn choose(&mut self, keys: &[i64], operands: &[Expr]) -> Result<(), Stop> {
        self.expr(&operands[0])?;
        let mut exits = Vec::new();
        for (&key, branch) in keys.iter().zip(&operands[1..]) {
            exits.push(self.branch(|after| Instruction::JumpUnless(key as Word, after), branch)?);
        }
        self.expr(&operands[keys.len() + 1])?;
        exits
            .into_iter()
            .for_each(|exit| self.code.instructions[exit] = Instruction::Jump(self.here()));
        Ok(())
    }

    fn at(&mut self, time: Time, expr: &Expr) -> Result<(), Stop> {
        self.over(|after| Instruction::AtTime(time, after), |this| this.block(expr).map(drop))
    }
}
