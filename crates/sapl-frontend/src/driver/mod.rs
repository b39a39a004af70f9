//! The driver: from a main file, through the modules that it imports, to a linked program.

mod absent;
mod interactive;
mod library;
mod modules;
mod queries;

use rustc_hash::FxHashSet;
use sapl_ir::Program;
use sapl_syntax::{
    Diagnostic, Extensions, Interner, LoadedFile, Loader, Sources, Span, Symbol, ast,
};

use crate::check::{Checker, Dialect, World};
use crate::code::Code;
use crate::core::{self, Global};
use crate::environment::{Environment, Interface, Namespace};
use crate::image::Image;
use crate::lower;
use crate::resolve::{Known, Scope};
use crate::types::Types;

pub use interactive::Input;
pub use library::{LibraryModule, compile_library};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// In force in the user's modules before their own pragmas.
    pub extensions: Extensions,
    pub warnings: bool,
    /// Whether to keep the syntax trees of the user's modules.
    pub keep_syntax: bool,
}

/// What a file is loaded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// It must have a `main`.
    Run,
    /// It must have a `main` if it is the module `Main`.
    Check,
    /// It only provides definitions, as in the REPL.
    Define,
}

/// One compilation: the libraries, and the user's modules that have been loaded on top of them.
pub struct Compiler {
    pub(crate) world: World,
    options: Options,
    diagnostics: Vec<Diagnostic>,
    /// The modules that have errors, or import one that has.
    failed: FxHashSet<Symbol>,
    /// The user's modules, each after those that it imports, if [`Options::keep_syntax`] is set.
    pub(crate) syntax: Vec<ast::Module>,
    /// The top level of the file that was loaded.
    top_level: Option<(Scope, Dialect)>,
    main_path: String,
    entry: Option<Global>,
    before_input: Option<interactive::Snapshot>,
}

/// Declarations that are checked together: a module, or an input of the REPL.
struct Unit<'a> {
    declarations: &'a [ast::Declaration],
    exports: Option<&'a [ast::Export]>,
    /// If it must have a `main`, where to say that it has none.
    main: Option<Span>,
}

impl World {
    /// `image` comes from [`compile_library`]. If it is empty, there are no libraries yet.
    fn new(image: &'static [u8]) -> World {
        let sections = library::sections(image);
        let mut interner =
            sections.and_then(|it| Interner::from_bytes(it.symbols)).unwrap_or_default();
        let mut types = sections.map(|it| Types::from_bytes(it.types)).unwrap_or_default();
        let tables = sections.map(|it| Image::new(it.tables));
        let environment = Environment::new(tables, &mut types, &mut interner);
        World { sources: Sources::default(), interner, types, environment, code: Code::new(tables) }
    }

    fn known(&self) -> Known<'_> {
        Known { environment: &self.environment, interner: &self.interner }
    }
}

impl Compiler {
    pub fn new(image: &'static [u8], options: Options) -> Compiler {
        Compiler {
            world: World::new(image),
            options,
            diagnostics: Vec::new(),
            failed: FxHashSet::default(),
            syntax: Vec::new(),
            top_level: None,
            main_path: String::new(),
            entry: None,
            before_input: None,
        }
    }

    /// Compiles a file and the modules that it imports, and says whether they are free of errors.
    /// `loader` is asked for each module by the path of `file`, and shadows the libraries.
    pub fn load(&mut self, file: &LoadedFile, goal: Goal, loader: &mut Loader) -> bool {
        // Every other library module is built on this one, so none of the embedded ones would fit.
        if self.world.sources.iter().len() == 0 && loader(&file.path, "Sapl/Base.hs").is_some() {
            self.world = World::new(&[]);
        }
        self.main_path.clone_from(&file.path);
        let Some(module) = self.parse(file, loader) else { return false };
        self.load_imports(&module, &file.path, loader);
        self.top_level = self.compile(module, Some(goal));
        self.top_level.is_some()
    }

    /// Checks and lowers a module whose imports have been compiled. Only the file that was asked
    /// for has a goal.
    fn compile(&mut self, module: ast::Module, goal: Option<Goal>) -> Option<(Scope, Dialect)> {
        let name = modules::name_of(&module);
        let dialect = Dialect {
            asks_for_scoped_variables: module.asks_for_scoped_variables,
            ..Dialect::new(module.language, module.extensions)
        };
        let mut scope = Scope::new(name);
        scope.language = module.language;
        let imports = modules::imports_of(&module);
        if !self.import(&mut scope, &imports) {
            return None;
        }
        let needs_main =
            goal == Some(Goal::Run) || (goal == Some(Goal::Check) && name == Symbol::MAIN_MODULE);

        let unit = Unit {
            declarations: &module.declarations,
            exports: module.exports.as_deref(),
            main: needs_main.then_some(Span::new(module.file, 0, 0)),
        };
        let interface = self.compile_unit(&mut scope, dialect, &unit)?;
        self.world.environment.add_module(name, interface, &self.world.interner);
        if self.options.keep_syntax {
            self.syntax.push(module);
        }
        Some((scope, dialect))
    }

    /// The pipeline from syntax to SAPL.
    fn compile_unit(
        &mut self,
        scope: &mut Scope,
        dialect: Dialect,
        unit: &Unit,
    ) -> Option<Interface> {
        let first_own = scope.own.len();
        let mut checker = Checker::new(&mut self.world, scope, dialect);
        let is_complete = checker.declarations(unit.declarations);
        let main = unit.main.filter(|_| is_complete).and_then(|start| checker.main(start));
        let (core, diagnostics) = checker.finish(first_own);
        let mut errors = Vec::new();
        let interface = match scope.shadows_before {
            None => scope.interface(
                unit.exports.filter(|_| is_complete),
                self.world.known(),
                &mut errors,
            ),
            Some(_) => Interface::default(),
        };
        let must_export = unit.exports.is_some()
            && scope.module == Symbol::MAIN_MODULE
            && dialect.language == ast::Language::Haskell;
        if let Some(start) =
            unit.main.filter(|_| main.is_some() && must_export && errors.is_empty())
            && interface.find(Namespace::Value, Symbol::MAIN).is_none()
        {
            errors.push(
                Diagnostic::error("`main` is not exported")
                    .label(start, "this module's export list must have `main`"),
            );
        }
        let core = core.filter(|_| errors.is_empty());
        self.report(errors.into_iter().chain(diagnostics));
        self.lower(&core?, scope.module);
        if let Some(main) = main {
            self.entry = Some(lower::main_entry(&mut self.world.code, main));
        }
        Some(interface)
    }

    fn lower(&mut self, module: &core::Module, name: Symbol) {
        let World { sources, interner, code, .. } = &mut self.world;
        let context = lower::Context {
            interner,
            sources,
            module: &interner[name],
            warnings: self.options.warnings,
        };
        let warnings = lower::lower_module(code, module, context);
        self.report(warnings);
    }

    fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let is_wanted = |diagnostic: &Diagnostic| self.options.warnings || diagnostic.is_error();
        self.diagnostics.extend(diagnostics.into_iter().filter(is_wanted));
    }

    /// The errors and warnings since the last call.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.diagnostics)
    }

    pub fn sources(&self) -> &Sources {
        &self.world.sources
    }

    pub fn code(&self) -> &Code {
        &self.world.code
    }

    pub fn code_mut(&mut self) -> &mut Code {
        &mut self.world.code
    }

    /// The program that runs `main`, if the file that was loaded needed one.
    pub fn program(&self) -> Option<Program> {
        self.entry.map(|entry| self.link(&[entry]))
    }

    pub fn link(&self, entries: &[Global]) -> Program {
        self.world.code.link(entries)
    }
}
