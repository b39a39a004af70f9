//! The frontend, joined to the libraries and to the files that it asks for.

use sapl_frontend::core::Global;
use sapl_frontend::{Compiler, Goal};
use sapl_syntax::{LoadedFile, Loader};

use crate::files::Search;
use crate::pipeline::Options;
use crate::report::Report;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Run,
    /// Gives warnings too.
    Check,
    /// Keeps the syntax trees and the decision trees.
    Show,
}

pub struct Workspace {
    pub compiler: Compiler,
    search: Search,
}

impl Workspace {
    pub fn new(options: &Options, purpose: Purpose) -> Workspace {
        let frontend = sapl_frontend::Options {
            extensions: options.extensions,
            warnings: purpose == Purpose::Check,
            keep_syntax: purpose == Purpose::Show,
        };
        let mut compiler = Compiler::new(sapl_base::IMAGE, frontend);
        if purpose == Purpose::Show {
            compiler.code_mut().record_trees();
        }
        Workspace { compiler, search: options.search.clone() }
    }

    /// Compiles `file` and what it imports, and gives the warnings.
    pub fn load(&mut self, file: &LoadedFile, goal: Goal) -> Result<Report, Report> {
        let loaded = self.compiler.load(file, goal, &mut |from, name| self.search.find(from, name));
        if loaded { Ok(self.report()) } else { Err(self.report()) }
    }

    /// Adds an expression, a statement, definitions or imports, and gives what to run for it.
    pub fn interpret(&mut self, text: &str) -> Result<Option<Global>, Report> {
        self.ask(|compiler, loader| compiler.interpret(text, loader)).map(|input| input.entry)
    }

    /// Defines `it` as `expression`, whose type is defaulted as it would be for printing.
    pub fn constant(&mut self, expression: &str) -> Result<Global, Report> {
        // The first input turns the restriction off, as GHCi does.
        self.interpret("it = ()")?;
        self.compiler.set_extension("MonomorphismRestriction");
        self.interpret(&format!("it = {}", expression.replace('\n', "\n     ")))?;
        self.ask(|compiler, _| compiler.global("it"))
    }

    /// The compiler's answer to a question, or its reasons for having none.
    pub fn ask<T>(
        &mut self,
        question: impl FnOnce(&mut Compiler, &mut Loader) -> Option<T>,
    ) -> Result<T, Report> {
        let answer = question(&mut self.compiler, &mut |from, name| self.search.find(from, name));
        let report = self.report();
        answer.ok_or(report)
    }

    fn report(&mut self) -> Report {
        let diagnostics = self.compiler.take_diagnostics();
        Report::new(self.compiler.sources(), diagnostics)
    }
}
