//! The intensional transformation, its two engines and their C compilers. Internal to sapl.
//!
//! The transformation (Rondogiannis and Wadge) removes every function from a program. What is left
//! is a set of identifiers whose values vary with a *tag*, which says by what calls the demand for
//! them was reached:
//!
//! ```text
//! result = fib 4                                   result = call^0_0(fib)
//! fib n  = if n < 2 then 1                         fib = if n < 2 then 1
//!          else fib (n - 1) + fib (n - 2)                else call^0_1(fib) + call^0_2(fib)
//!                                                  n = case^0(actuals^0_0(4), actuals^0_1(n - 1), ..)
//! ```
//!
//! SAPL and Lucid both become a [`source::Source`], which is lifted, typed and specialised to a
//! [`program::Program`] in the class that the transformation covers. That is printed in the papers'
//! notations by [`nvil`], run by [`engine`] and compiled by [`c`].

mod arithmetic;
mod c;
mod dimensions;
mod engine;
mod format;
mod lucid;
mod nvil;
mod operator;
mod program;
mod refusal;
mod source;
#[cfg(test)]
mod tests;

use sapl_ir::Typing;

pub use engine::{Outcome, Settings, Stop};
use format::Format;
pub use refusal::{Place, Refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Demand-driven dataflow, with a list store and a value store.
    Eduction,
    /// Lazy activation records on a stack.
    Records,
}

/// A program that has been brought into the transformation's class.
#[derive(Debug)]
pub struct Intensional {
    program: program::Program,
    format: Format,
}

impl Intensional {
    /// Transforms a linked program that has not been optimised. The type of what a Haskell program
    /// prints is read from its dictionary, so `resolve_overloading` is called only after that.
    pub fn from_sapl(
        mut program: sapl_ir::Program,
        resolve_overloading: impl FnOnce(&mut sapl_ir::Program),
    ) -> Result<Intensional, Refusal> {
        let mut format = None;
        if program.typing != Typing::Untyped {
            format = Some(source::isolate_result(&mut program)?);
            resolve_overloading(&mut program);
        }
        let program = source::import(&program)?.specialise()?;
        let format = format.unwrap_or(Format::of(program[program.result].shape.result));
        Ok(Intensional { program, format })
    }

    /// Transforms the text of a Lucid program.
    pub fn from_lucid(file: &str, text: &str) -> Result<Intensional, Refusal> {
        let program = lucid::read(file, text)?.specialise()?;
        let format = match Format::of(program[program.result].shape.result) {
            Format::Bool(_) => Format::Bool(["true", "false"]),
            other => other,
        };
        Ok(Intensional { program, format })
    }

    /// The zero-order program, with `call`, `actuals` and `case`.
    pub fn nvil(&self) -> String {
        nvil::Nvil::of(&self.program).text()
    }

    /// The zero-order program, with `arg` and `save`.
    pub fn lar(&self) -> Result<String, Refusal> {
        self.admit(Engine::Records)?;
        Ok(nvil::Nvil::of(&self.program).records_text())
    }

    /// One C file that prints what [`Intensional::run`] prints.
    pub fn c(&self, engine: Engine) -> Result<String, Refusal> {
        self.admit(engine)?;
        Ok(c::compile(&self.program, self.format, engine))
    }

    /// Prints the result; or, if that varies with time, each of its elements on a line.
    pub fn run(&self, engine: Engine, settings: Settings) -> Result<Outcome, Refusal> {
        self.admit(engine)?;
        Ok(engine::run(&self.program, self.format, engine, settings))
    }

    fn admit(&self, engine: Engine) -> Result<(), Refusal> {
        match (engine, &self.program.uses_time) {
            (Engine::Records, Some(place)) => {
                Err(Refusal::new("Activation records cannot hold streams", "this uses time")
                    .at(place)
                    .hint("Use `--engine eduction`."))
            }
            _ => Ok(()),
        }
    }
}
