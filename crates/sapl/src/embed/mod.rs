//! The Rust interface.
//!
//! The Rust types of a call give a Haskell signature, so the type checker judges the call and picks
//! its instances. `engine.call::<(i64,), bool>("even", (2,))` compiles and runs
//!
//! ```text
//! serve (\(x, ()) -> return ((even :: Int -> Bool) x))
//! ```

mod builder;
mod error;
mod threads;
mod value;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;
use std::time::Instant;

pub use builder::Builder;
pub use error::Error;
use sapl_frontend::Goal;
use sapl_ir::{Program, Typing};
use sapl_runtime::{Capture, Host, Limits, Settings};
use sapl_syntax::LoadedFile;
use threads::{Compiler, Server};
use value::Wire;
pub use value::{Arguments, Value};

use crate::files::Search;
use crate::pipeline::{self, Options, Phases};
use crate::stages::{self, Stage};
use crate::workspace::Workspace;

/// A compiled Haskell module, whose functions can be called.
///
/// The first call of a function at some types optimises it and generates its code; later calls
/// reuse that. The Haskell code has no input, arguments or environment, and its output is kept for
/// [`Engine::take_output`].
///
/// Engines share nothing, so each thread can have its own. Dropping one frees its memory.
pub struct Engine {
    /// By name and signature.
    functions: HashMap<String, Function>,
    compiler: Compiler,
    setup: Builder,
    output: Capture,
    module: Module,
}

struct Function {
    program: Arc<Program>,
    /// There is none after a failure, until the next call.
    server: Option<Server>,
}

/// Calls add definitions to `compiler`, so the module is loaded afresh to show its stages.
struct Module {
    source: LoadedFile,
    options: Options,
}

impl Engine {
    /// Compiles `source` with the defaults of [`Builder`].
    pub fn new(source: &str) -> Result<Engine, Error> {
        Engine::builder().compile(source)
    }

    /// Starts to set up an engine with Rust functions, limits or files.
    pub fn builder() -> Builder {
        Builder::new()
    }

    fn compile(setup: Builder, source: &str, host: String) -> Result<Engine, Error> {
        let host = LoadedFile { path: "Host.hs".into(), bytes: host.into() };
        let options = Options { search: Search::Memory(vec![host]), ..Options::default() };
        let module =
            Module { source: LoadedFile { path: "Main.hs".into(), bytes: source.into() }, options };
        let compiler = module.load()?;
        Ok(Engine {
            functions: HashMap::new(),
            compiler,
            setup,
            output: Capture::default(),
            module,
        })
    }

    /// Applies a pure function to `arguments`, or with `()` gives the value of a constant.
    ///
    /// `name` is any name that is in scope in the module. An overloaded function can be called at
    /// each of its types.
    ///
    /// ```
    /// let mut engine = sapl::Engine::new("square x = x * x")?;
    /// assert_eq!(engine.call("square", (1.5,)), Ok(2.25));
    /// assert_eq!(engine.call("square", (1_i128 << 40,)), Ok(1_i128 << 80));
    /// assert!(engine.call::<_, bool>("square", (true,)).is_err());
    /// # Ok::<(), sapl::Error>(())
    /// ```
    pub fn call<A: Arguments, R: Value>(&mut self, name: &str, arguments: A) -> Result<R, Error> {
        self.invoke(name, &R::haskell_type(), "Sapl.Host.return", arguments)
    }

    /// As [`Engine::call`] for a function that gives an `IO` action, which this runs.
    ///
    /// ```
    /// let mut engine = sapl::Engine::new(r#"main = putStrLn "Hello""#)?;
    /// engine.run::<(), ()>("main", ())?;
    /// assert_eq!(engine.take_output(), "Hello\n");
    /// # Ok::<(), sapl::Error>(())
    /// ```
    pub fn run<A: Arguments, R: Value>(&mut self, name: &str, arguments: A) -> Result<R, Error> {
        self.invoke(name, &format!("Sapl.Host.IO {}", R::haskell_type()), "", arguments)
    }

    /// What calls have written to `stdout` and `stderr` since this was last asked.
    pub fn take_output(&mut self) -> String {
        String::from_utf8_lossy(&self.output.take()).into_owned()
    }

    /// The decision trees of the module's pattern matches, as `sapl compile --emit tree` prints them.
    ///
    /// The text is for people and for snapshot tests, and may change between versions.
    pub fn decision_trees(&self) -> Result<String, Error> {
        let trees = |workspace: &mut Workspace| {
            Ok(workspace.compiler.show_trees(None, false).unwrap_or_default())
        };
        self.module.load()?.ask(trees)
    }

    /// The module's definitions, as `sapl compile --emit sapl` prints them.
    ///
    /// The text is for people and for snapshot tests, and may change between versions.
    ///
    /// ```
    /// let engine = sapl::Engine::new("twice f x = f (f x)")?;
    /// assert_eq!(engine.sapl()?, "twice f x = f (f x)\n");
    /// # Ok::<(), sapl::Error>(())
    /// ```
    pub fn sapl(&self) -> Result<String, Error> {
        self.module.load()?.ask(|workspace| {
            let program = workspace.compiler.users_program();
            Ok(stages::show(program, Stage::Translated, None, &Options::default())
                .unwrap_or_default())
        })
    }

    fn invoke<A: Arguments, R: Value>(
        &mut self,
        name: &str,
        result: &str,
        wrapper: &str,
        arguments: A,
    ) -> Result<R, Error> {
        check_name(name)?;
        let typed = format!("{name} :: {}", A::signature(result));
        if !self.functions.contains_key(&typed) {
            let program = self.prepare(&typed, &variables::<A>(), wrapper)?;
            self.functions.insert(typed.clone(), Function { program, server: None });
        }
        let reply = self.converse(&typed, arguments.message())?;
        let mut reply = reply.chars();
        match reply.next() {
            Some('R') => R::read(&mut reply).ok_or_else(Error::out_of_range),
            _ => Err(Error::Exception(reply.collect())),
        }
    }

    /// The program that serves `typed`, a name with its signature.
    fn prepare(
        &self,
        typed: &str,
        parameters: &[String],
        wrapper: &str,
    ) -> Result<Arc<Program>, Error> {
        let (paired, listed) = (nested_pairs(parameters), parameters.join(" "));
        let input = format!("_ <- Sapl.Host.serve (\\{paired} -> {wrapper} (({typed}) {listed}))");
        let plain = typed.replace("Sapl.Host.", "");
        self.compiler.ask(move |workspace| {
            let entry = workspace.interpret(&input).map_err(|report| {
                // The same mistake is easier to read without the code around it.
                let simpler = workspace.ask(|compiler, loader| compiler.type_of(&plain, loader));
                Error::rejected(simpler.err().unwrap_or(report))
            })?;
            let mut program = workspace.compiler.link(entry.as_slice());
            workspace.compiler.rollback();
            pipeline::prepare(&mut program, &Options::default(), &mut Phases::default());
            // Haskell can lie about a type, with `unsafeCoerce`. That must not break the caller's
            // memory, so the engine checks every value.
            program.typing = Typing::Untyped;
            Ok(Arc::new(program))
        })
    }

    /// Sends arguments to the server of `typed`, and answers its calls until it has a reply.
    fn converse(&mut self, typed: &str, mut message: String) -> Result<String, Error> {
        let function = self.functions.get_mut(typed).ok_or_else(Error::internal)?;
        let Builder { limits, files, functions, .. } = &mut self.setup;
        // The server is put back only if the call ends in order, and not by a fault or a panic.
        let server = match function.server.take() {
            Some(server) => server,
            None => {
                let (stdout, stderr) = (self.output.output(), self.output.output());
                let mut settings =
                    Settings::new(Host { stdout, stderr, files: *files, ..Host::sealed() });
                settings.limits = Limits { time: None, ..*limits };
                Server::start(function.program.clone(), settings)?
            }
        };
        let deadline = limits.time.and_then(|time| Instant::now().checked_add(time));
        loop {
            let reply = server.exchange(message, deadline)?;
            let Some(mut call) = reply.strip_prefix('C').map(str::chars) else {
                function.server = Some(server);
                return Ok(reply);
            };
            let number = i64::read(&mut call).and_then(|number| usize::try_from(number).ok());
            let function = number.and_then(|number| functions.get_mut(number));
            message = function.ok_or_else(Error::out_of_range)?(&mut call)?;
        }
    }
}

impl Module {
    fn load(&self) -> Result<Compiler, Error> {
        let (compiler, source) = (Compiler::start(self.options.clone())?, self.source.clone());
        compiler
            .ask(move |workspace| workspace.load(&source, Goal::Define).map_err(Error::rejected))?;
        Ok(compiler)
    }
}

/// Names become part of Haskell source, so they must be nothing but names.
fn check_name(name: &str) -> Result<(), Error> {
    let is_part = |part: &str| {
        part.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && part.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
    };
    match name.split('.').all(is_part) {
        true => Ok(()),
        false => Err(Error::Compile(format!("{name:?} is not the name of a function"))),
    }
}

/// A name for each argument, which no function is likely to have.
fn variables<A: Arguments>() -> Vec<String> {
    (0..A::types().len()).map(|index| format!("argument'{index}")).collect()
}

/// `(a, (b, ()))`, which is sent as a tuple of any size is.
fn nested_pairs(names: &[String]) -> String {
    names.iter().rev().fold("()".to_string(), |rest, name| format!("({name}, {rest})"))
}

impl fmt::Debug for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Engine").finish_non_exhaustive()
    }
}
