//! Type checking, which turns a module's syntax into its [core tree](crate::core).
//!
//! The checker is bidirectional: it pushes the type that it expects into each expression, which is
//! what lets arguments and fields be polymorphic (Peyton Jones et al., *Practical type inference for
//! arbitrary-rank types*). Equalities are solved as they arise. A class constraint becomes a
//! *wanted* with a hole for its dictionary, and is solved later against the instances and the
//! *givens* of its place (Vytiniotis et al., *OutsideIn(X)*). Levels, as in Rémy's algorithm, say
//! what a binding may generalise and keep rigid variables in their scopes.
//!
//! ```text
//! member x ys = any (== x) ys     wanted: Foldable t, Eq a;  neither has an instance yet
//! member :: (Foldable t, Eq a) => a -> t a -> Bool
//! member = \foldable eq x ys -> any foldable ((==) eq x) ys
//! ```

mod application;
mod bindings;
mod built_in;
mod classes;
mod clean;
mod data;
mod declarations;
mod defaulting;
mod dependencies;
mod deriving;
mod expressions;
mod generalise;
mod givens;
mod instances;
mod literals;
mod mismatch;
mod module;
mod names;
mod patterns;
mod records;
mod solve;
mod specialise;
mod statements;
mod unsolved;
mod written;

use rustc_hash::FxHashMap;
use sapl_syntax::ast::{Fixity, Language};
use sapl_syntax::{Diagnostic, Extension, Extensions, Interner, Sources, Span, Symbol};

use crate::code::Code;
use crate::core::{self, Expr, Global, Hole, Local, Variable};
use crate::environment::Environment;
use crate::resolve::{Known, Scope, Siblings};
use crate::types::{Printer, SIZE_LIMIT, Ty, Types};

use built_in::ClosedType;
use givens::{Givens, GivensId};
use literals::Literals;
use names::Locals;
use solve::{Goal, Wanted};
use specialise::Overloaded;

/// The most errors that are reported for one module.
const MOST_ERRORS: usize = 50;

/// Everything that lasts from one module to the next.
pub(crate) struct World {
    pub sources: Sources,
    pub interner: Interner,
    pub types: Types,
    pub environment: Environment,
    pub code: Code,
}

/// How one module is to be read.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub language: Language,
    pub extensions: Extensions,
    /// Whether top-level types are left as they are, like those of the variables of a `do` block.
    pub monomorphic: bool,
    /// Whether a pragma has ruled out the reading of local signatures as in Haskell 2010.
    pub asks_for_scoped_variables: bool,
}

impl Dialect {
    pub fn new(language: Language, extensions: Extensions) -> Dialect {
        Dialect { language, extensions, monomorphic: false, asks_for_scoped_variables: false }
    }
}

pub(crate) struct Checker<'a> {
    sources: &'a Sources,
    interner: &'a mut Interner,
    types: &'a mut Types,
    environment: &'a mut Environment,
    code: &'a mut Code,
    scope: &'a mut Scope,
    dialect: Dialect,
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    overflow_reported: bool,
    output: core::Module,

    locals: Locals,
    type_variables: Vec<TypeVariable>,
    /// Whether the definition has mentioned a type variable of an enclosing declaration.
    used_scoped_variable: bool,
    /// How deep the checker has recursed into expressions and patterns.
    depth: u32,
    /// Whether a pattern is being checked, which hints about expressions do not suit.
    in_pattern: bool,
    in_synonym: bool,
    /// The fixities that the module's top level declares.
    fixities: FxHashMap<Symbol, Fixity>,
    /// The bindings whose types are being inferred, and the hole that stands for each within its
    /// own group, where its dictionaries are not known yet.
    recursive: FxHashMap<Variable, Option<Hole>>,
    siblings: Siblings,
    overloaded: Overloaded,
    literals: Literals,
    /// The constants that hold the module's `Typeable` dictionaries.
    closed_types: FxHashMap<ClosedType, Global>,
    /// Each `_` in an expression, and the type that is expected there.
    typed_holes: Vec<(Span, Ty)>,

    givens: Vec<Givens>,
    current: GivensId,
    /// The givens whose equalities are in force, and the variables that they have refined.
    assumed: (GivensId, Vec<Ty>),
    /// Whether unknowns have kept some of those equalities from taking effect.
    assumptions_pending: bool,
    wanted: Vec<Wanted>,
    goals: Vec<Goal>,
    /// The types of the module's `default` declaration.
    defaults: Option<Vec<Ty>>,
    /// The data type and the class whose derived code is being checked.
    deriving: Option<deriving::Subject>,
}

/// A type variable in scope. Its kind is known only within the type that binds it.
#[derive(Clone, Copy)]
struct TypeVariable {
    name: Symbol,
    ty: Ty,
    kind: Option<Ty>,
}

/// A type that is pushed into an expression or a pattern.
#[derive(Clone, Copy)]
struct Expected {
    ty: Ty,
    reason: Reason,
}

/// Why a type is expected: the second place of a mismatch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    None,
    Signature(Span),
    /// The declaration of a method, or of the instance if the class is in a library.
    Method(Span),
    /// Positions count from 1, and 0 is the result of an argument that is a function.
    Argument {
        function: Span,
        position: u32,
    },
    Condition,
    /// A statement of the `do` block that starts here.
    Statement(Span),
    Generator,
    /// The value that a pattern is matched against.
    Subject(Span),
    Field(Span),
    Main,
}

impl Expected {
    fn with(self, ty: Ty) -> Expected {
        Expected { ty, ..self }
    }
}

impl From<Ty> for Expected {
    fn from(ty: Ty) -> Expected {
        Expected { ty, reason: Reason::None }
    }
}

/// The state to come back to when a scope ends.
#[derive(Clone, Copy)]
struct Mark {
    level: u32,
    givens: GivensId,
    locals: usize,
    type_variables: usize,
}

impl<'a> Checker<'a> {
    pub fn new(world: &'a mut World, scope: &'a mut Scope, dialect: Dialect) -> Checker<'a> {
        let World { sources, interner, types, environment, code } = world;
        types.clear_scratch();
        Checker {
            sources,
            interner,
            types,
            environment,
            code,
            scope,
            dialect,
            diagnostics: Vec::new(),
            errors: 0,
            overflow_reported: false,
            output: core::Module::default(),
            locals: Locals::default(),
            type_variables: Vec::new(),
            used_scoped_variable: false,
            depth: 0,
            in_pattern: false,
            in_synonym: false,
            fixities: FxHashMap::default(),
            recursive: FxHashMap::default(),
            siblings: Siblings::default(),
            overloaded: Overloaded::default(),
            literals: Literals::default(),
            closed_types: FxHashMap::default(),
            typed_holes: Vec::new(),
            givens: vec![Givens::default()],
            current: GivensId::NONE,
            assumed: (GivensId::NONE, Vec::new()),
            assumptions_pending: false,
            wanted: Vec::new(),
            goals: Vec::new(),
            defaults: None,
            deriving: None,
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.dialect.extensions.has(extension)
    }

    fn known(&self) -> Known<'_> {
        Known { environment: self.environment, interner: self.interner }
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(self.types, self.environment, self.interner, self.dialect.language)
    }

    fn text(&self, symbol: Symbol) -> &str {
        &self.interner[symbol]
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        if self.errors <= MOST_ERRORS {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Whether further errors go unreported, so that it is not worth explaining them.
    fn is_saturated(&self) -> bool {
        self.errors >= MOST_ERRORS
    }

    fn error(&mut self, title: &str, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(title).label(span, message));
    }

    /// Reports, once, that a type has grown past the limit by the end of what is at `span`.
    fn report_overflow(&mut self, span: Span) {
        if self.types.overflowed() && !std::mem::replace(&mut self.overflow_reported, true) {
            self.error(
                "Type too large",
                span,
                format!("a type here has more than {SIZE_LIMIT} parts"),
            );
            // Types mean nothing from here on.
            self.errors = self.errors.max(MOST_ERRORS);
        }
    }

    fn mark(&self) -> Mark {
        Mark {
            level: self.types.level,
            givens: self.current,
            locals: self.locals.len(),
            type_variables: self.type_variables.len(),
        }
    }

    fn leave(&mut self, mark: Mark) {
        self.types.level = mark.level;
        self.locals.truncate(mark.locals);
        self.type_variables.truncate(mark.type_variables);
        self.activate(mark.givens);
    }

    /// Runs `check`, and then ends whatever it brought into scope.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = check(self);
        self.leave(mark);
        result
    }

    fn hole(&mut self, contents: Expr) -> Hole {
        self.output.holes.push(contents);
        Hole(self.output.holes.len() as u32 - 1)
    }

    fn empty_hole(&mut self) -> Hole {
        self.hole(unit())
    }

    fn fill(&mut self, hole: Hole, contents: Expr) {
        self.output.holes[hole.0 as usize] = contents;
    }

    fn declare_global(&mut self, name: &str) -> Global {
        self.code.declare(&self.interner[self.scope.module], name)
    }
}

/// `()`: the dictionary of a constraint that needs none, and what stands in for a faulty expression.
fn unit() -> Expr {
    Expr::Global(Global::UNIT)
}

fn abstract_over(dictionaries: Vec<Local>, body: Expr) -> Expr {
    if dictionaries.is_empty() { body } else { Expr::Abstract(dictionaries, Box::new(body)) }
}

/// "1 argument", "2 arguments"
fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
