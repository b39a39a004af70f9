//! What an engine is given before it compiles.

use std::fmt;
use std::str::Chars;
use std::time::Duration;

use sapl_runtime::Limits;

use super::{Arguments, Engine, Error, Value, check_name, nested_pairs, variables};

/// A Rust function, from the message that holds its arguments to the one that holds its result.
pub type HostFunction = Box<dyn FnMut(&mut Chars) -> Result<String, Error> + Send>;

/// Sets up an [`Engine`].
///
/// ```
/// use std::time::Duration;
///
/// let mut engine = sapl::Engine::builder()
///     .function("rate", |(currency,): (String,)| match &*currency {
///         "EUR" => Ok(1.25),
///         other => Err(format!("no rate for {other}")),
///     })
///     .max_time(Duration::from_secs(60))
///     .compile("
///         import Host (rate)
///         total items = sum [amount * rate currency | (amount, currency) <- items]
///     ")?;
/// let items = vec![(8.0, "EUR".to_string())];
/// assert_eq!(engine.call("total", (items,)), Ok(10.0));
/// # Ok::<(), sapl::Error>(())
/// ```
#[must_use]
pub struct Builder {
    pub(super) limits: Limits,
    pub(super) files: bool,
    pub(super) functions: Vec<HostFunction>,
    /// The name and the Haskell definition of each of `functions`.
    definitions: Vec<(String, String)>,
}

impl Builder {
    pub(super) fn new() -> Builder {
        let (functions, definitions) = Default::default();
        Builder { limits: Limits::default(), files: false, functions, definitions }
    }

    /// Limits the live data of each function that is called. By default, a quarter of memory.
    pub fn max_heap(mut self, bytes: usize) -> Builder {
        self.limits.heap = bytes;
        self
    }

    /// Limits the stack of each call. By default, a quarter of memory, up to 2 GB.
    pub fn max_stack(mut self, bytes: usize) -> Builder {
        self.limits.stack = bytes;
        self
    }

    /// Limits the wall-clock time of each call, without the time to compile it. By default there is
    /// no limit.
    pub fn max_time(mut self, time: Duration) -> Builder {
        self.limits.time = Some(time);
        self
    }

    /// Lets the Haskell code open any file that the process can. By default, each attempt raises a
    /// "permission denied" exception.
    pub fn allow_files(mut self, allowed: bool) -> Builder {
        self.files = allowed;
        self
    }

    /// Makes a Rust function a pure Haskell function, which the module `Host` exports.
    ///
    /// It runs on the thread of the call that needs its result, and only if one does. If it fails,
    /// that call ends with [`Error::Host`].
    pub fn function<A: Arguments, R: Value>(
        self,
        name: &str,
        function: impl FnMut(A) -> Result<R, String> + Send + 'static,
    ) -> Builder {
        self.register(name, R::haskell_type(), "Sapl.Host.unsafePerformIO", function)
    }

    /// As [`Builder::function`], but the Haskell function gives an `IO` action, and the Rust
    /// function runs each time that the action does.
    pub fn action<A: Arguments, R: Value>(
        self,
        name: &str,
        action: impl FnMut(A) -> Result<R, String> + Send + 'static,
    ) -> Builder {
        self.register(name, format!("Sapl.Host.IO {}", R::haskell_type()), "", action)
    }

    fn register<A: Arguments, R: Value>(
        mut self,
        name: &str,
        result: String,
        wrapper: &str,
        mut function: impl FnMut(A) -> Result<R, String> + Send + 'static,
    ) -> Builder {
        let (signature, number) = (A::signature(&result), self.functions.len());
        let parameters = variables::<A>();
        let (listed, paired) = (parameters.join(" "), nested_pairs(&parameters));
        let definition = format!(
            "{name} :: {signature}\n{name} {listed} = {wrapper} (Sapl.Host.callRust {number} {paired})\n"
        );
        self.definitions.push((name.to_string(), definition));
        self.functions.push(Box::new(move |message| {
            let arguments = A::read(message).ok_or_else(Error::out_of_range)?;
            Ok(function(arguments).map_err(Error::Host)?.message())
        }));
        self
    }

    /// Compiles one Haskell module, which needs no header and no `main`. It can import sapl's
    /// libraries and `Host`, and nothing from the file system.
    pub fn compile(self, source: &str) -> Result<Engine, Error> {
        let mut host =
            "module Host where\nimport Prelude ()\nimport qualified Sapl.Host\n".to_string();
        for (name, definition) in &self.definitions {
            check_name(name)?;
            host.push_str(definition);
        }
        Engine::compile(self, source, host)
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Builder").finish_non_exhaustive()
    }
}
