//! The two engines. They run the same [`code`], and differ in what a tag is and where the values
//! of identifiers are kept. Neither recurses on the machine's stack.

mod code;
mod eduction;
mod records;
mod stores;

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Engine;
use crate::arithmetic::Numbers;
use crate::format::Format;
use crate::program::Program;

pub struct Settings<'a> {
    pub output: &'a mut dyn Write,
    /// Bytes for eduction's two stores, and for large integers.
    pub max_heap: usize,
    /// Bytes for activation records, or for the demands that eduction has under way.
    pub max_stack: usize,
    /// The most elements of a stream to print.
    pub elements: Option<u64>,
    pub interrupt: &'a AtomicBool,
}

#[derive(Debug)]
pub struct Outcome {
    pub result: Result<(), Stop>,
    pub counts: Vec<(&'static str, u64)>,
    /// Sizes in bytes.
    pub sizes: Vec<(&'static str, u64)>,
}

/// Why a program has no result.
#[derive(Debug)]
pub enum Stop {
    /// The program itself failed, with this message.
    Failed(String),
    HeapExhausted,
    StackExhausted,
    Interrupted,
    Output(io::Error),
}

pub fn run(program: &Program, format: Format, engine: Engine, settings: Settings) -> Outcome {
    let mut numbers = Numbers::new(settings.max_heap);
    let code = match code::Code::new(program, &mut numbers) {
        Ok(code) => code,
        Err(stop) => return Outcome { result: Err(stop), counts: Vec::new(), sizes: Vec::new() },
    };
    match engine {
        Engine::Eduction => eduction::run(program, &code, numbers, format, settings),
        Engine::Records => records::run(&code, numbers, format, settings),
    }
}

impl Settings<'_> {
    fn print(&mut self, line: String) -> Result<(), Stop> {
        self.output.write_all((line + "\n").as_bytes()).map_err(Stop::Output)
    }

    /// Checks the limits on a stack of so many bytes, and keeps its `peak`.
    #[inline]
    fn check(&self, bytes: usize, peak: &mut usize) -> Result<(), Stop> {
        if bytes > *peak {
            *peak = bytes;
            if bytes > self.max_stack {
                return Err(Stop::StackExhausted);
            }
        }
        if self.interrupt.load(Ordering::Relaxed) { Err(Stop::Interrupted) } else { Ok(()) }
    }
}
