//! The core tree: what the type checker emits, and what is lowered to SAPL.
//!
//! It has no types, its names are resolved and its dictionaries are ordinary arguments, but it keeps
//! Haskell's clauses, patterns and guards. What the checker learns late, such as a dictionary or the
//! type of a literal, is a [`Hole`] that it fills in a table, so it never walks the tree again.
//!
//! ```text
//! double x = x + x     Binding::Value(double, Abstract([d], Function(x -> Apply((+), [Hole 0, x, x]))))
//!                      holes[0] = d
//! ```

use sapl_ir::{Hint, Literal};
use sapl_syntax::{Span, Symbol};
use serde::{Deserialize, Serialize};

/// A top-level value, constructor, method or dictionary of any module, the libraries included.
/// [`Code::declare`](crate::code::Code::declare) makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Global(pub u32);

/// A local variable. Only `id` identifies it, and ids are small numbers that are unique in a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    pub id: u32,
    pub name: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    Local(Local),
    Global(Global),
}

/// An index into [`Module::holes`]. One hole may be mentioned many times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hole(pub u32);

/// Everything in a module that has code, apart from its data types and classes.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// In any order. These bind globals. A class's default method is one of them: a function of the
    /// class's dictionary.
    pub bindings: Vec<Binding>,
    pub instances: Vec<Instance>,
    /// `INLINE` and `NOINLINE` pragmas.
    pub hints: Vec<(Global, Hint)>,
    /// `FUSION` pragmas.
    pub fusion: Vec<(Global, sapl_syntax::ast::Fusion)>,
    /// What each [`Hole`] stands for, in the scope where it is mentioned. It may mention other holes.
    pub holes: Vec<Expr>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataType {
    /// In the order of their tags.
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
    /// Whether matching a constructor can refine a type, as with a GADT.
    pub refines: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub global: Global,
    /// The dictionaries of its context come first, as lazy fields without a label.
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Field {
    pub strict: bool,
    /// The function that selects it. Lowering writes that function.
    pub label: Option<Global>,
}

/// An instance. Inside it, its own dictionary is `dictionary` applied to `context`: selecting from a
/// known dictionary becomes a direct call.
#[derive(Clone, Debug)]
pub struct Instance {
    pub dictionary: Global,
    /// The constructor that was given to [`Code::define_class`](crate::code::Code::define_class).
    pub class: Global,
    /// The dictionaries that the instance needs, which are in scope in every member.
    pub context: Vec<Local>,
    /// One for each selector of the class.
    pub members: Vec<Member>,
    pub span: Span,
}

/// A superclass dictionary or a method of an instance.
#[derive(Clone, Debug)]
pub struct Member {
    /// `None` for a method with neither a definition nor a default.
    pub value: Option<Expr>,
    pub hint: Hint,
}

/// Bindings come in lists, in any order and all in scope in one another: lowering finds the groups.
#[derive(Clone, Debug)]
pub enum Binding {
    /// A function ([`Expr::Function`]) or a constant ([`Expr::Guarded`], or any expression), under
    /// an [`Expr::Abstract`] if its type has a context.
    Value { variable: Variable, value: Expr, span: Span },
    /// A pattern binding. It is strict if the pattern is a [`Pattern::Bang`].
    Pattern { pattern: Pattern, value: Expr, span: Span },
    /// `foreign import prim`, with a name that [`is_primitive`](crate::code::is_primitive) accepts.
    Primitive { global: Global, name: String, span: Span },
}

#[derive(Clone, Debug)]
pub enum Expr {
    Local(Local),
    /// A function, method, field label, dictionary or constructor (of a newtype too).
    Global(Global),
    /// A global as the source mentions it, so that `error` can name its place.
    Mention(Global, Span),
    Hole(Hole),
    /// A literal of a primitive type. A [`Literal::Text`] is a `String`.
    Literal(Literal),
    /// Without arguments, just the function.
    Apply(Box<Expr>, Vec<Expr>),
    /// A function of dictionaries or other plain variables. Without any, just the body.
    Abstract(Vec<Local>, Box<Expr>),
    /// A function's equations, a lambda or a `\case`.
    Function(Box<Match>),
    Case(Box<Expr>, Box<Match>),
    /// The right-hand side of a constant or a pattern binding, or a multi-way `if`.
    Guarded(Box<Body>, MatchKind, Span),
    If(Box<[Expr; 3]>),
    Let(Vec<Binding>, Box<Expr>),
    /// Statements, and the expression that ends the block.
    Do(Vec<Statement>, Box<Expr>),
    List(Vec<Expr>),
    /// No components make the unit.
    Tuple(Vec<Expr>),
    TupleSection(Vec<Option<Expr>>),
    /// `(operator operand)`. A left section is an [`Expr::Apply`].
    RightSection {
        operator: Box<Expr>,
        operand: Box<Expr>,
    },
    Comprehension(Box<Expr>, Vec<Qualifier>),
    /// A field, by its label if it has one, that a record construction leaves out.
    MissingField(Option<Global>, Span),
    /// A record, and new values for some labels.
    Update(Box<Expr>, Vec<(Global, Expr)>, Span),
}

#[derive(Clone, Debug)]
pub struct Match {
    pub kind: MatchKind,
    /// All with the same number of patterns. An empty `case` has none.
    pub clauses: Vec<Clause>,
    pub span: Span,
}

/// What a match is called when it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchKind {
    Function(Symbol),
    Lambda,
    Case,
    MultiWayIf,
    PatternBinding,
    /// Written by the compiler, and so never warned about.
    Derived,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Body,
    pub span: Span,
}

/// A right-hand side. When no guard holds, it falls through to whatever comes next.
#[derive(Clone, Debug)]
pub enum Body {
    Plain(Expr),
    Where(Vec<Binding>, Box<Body>),
    Guarded(Vec<(Vec<Qualifier>, Body)>),
}

/// Part of a guard or a comprehension.
#[derive(Clone, Debug)]
pub enum Qualifier {
    Test(Expr),
    /// A pattern guard, or in a comprehension a generator.
    Bind(Pattern, Expr),
    Let(Vec<Binding>),
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// `then` is `(>>)` at the block's monad.
    Then {
        then: Expr,
        action: Expr,
    },
    /// `bind` is `(>>=)` at the block's monad, and `fail` is there if the pattern
    /// [can fail](crate::code::Code::can_fail). The span is the pattern's.
    Bind {
        bind: Expr,
        fail: Option<Expr>,
        pattern: Pattern,
        action: Expr,
        span: Span,
    },
    Let(Vec<Binding>),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    /// A global only in a top-level pattern binding.
    Variable(Variable),
    As(Variable, Box<Pattern>),
    /// One pattern for each field, dictionaries first. Newtypes are matched like this too.
    Constructor(Global, Vec<Pattern>),
    /// A record pattern: fields by their index, in the order in which they are matched.
    Record(Global, Vec<(u32, Pattern)>),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
    /// A literal of a primitive type, or a `String`.
    Literal(Literal),
    /// An overloaded literal, matched by `equals subject value`. If `value` turns out to be an
    /// [`Expr::Literal`], this is a [`Pattern::Literal`] and `equals` is ignored.
    Equals {
        equals: Box<Expr>,
        value: Box<Expr>,
    },
    /// The function may mention variables bound to its left.
    View(Box<Expr>, Box<Pattern>),
    Bang(Box<Pattern>),
    Lazy(Box<Pattern>, Span),
}

impl Expr {
    /// The expression beneath any holes, and any applications or abstractions of nothing.
    pub(crate) fn resolved<'a>(&'a self, holes: &'a [Expr]) -> &'a Expr {
        match self {
            Expr::Hole(hole) => holes[hole.0 as usize].resolved(holes),
            Expr::Apply(function, arguments) if arguments.is_empty() => function.resolved(holes),
            Expr::Abstract(locals, body) if locals.is_empty() => body.resolved(holes),
            _ => self,
        }
    }

    /// The variable that this expression is, if it is one.
    pub(crate) fn variable(&self, holes: &[Expr]) -> Option<Variable> {
        match *self.resolved(holes) {
            Expr::Local(local) => Some(Variable::Local(local)),
            Expr::Global(global) | Expr::Mention(global, _) => Some(Variable::Global(global)),
            _ => None,
        }
    }

    /// Whether it is written with parameters.
    pub(crate) fn is_function(&self, holes: &[Expr]) -> bool {
        matches!(self.resolved(holes), Expr::Function(source) if source.clauses.iter().all(|clause| !clause.patterns.is_empty()))
    }

    /// `self` applied to `arguments`, of which there may be none.
    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() { self } else { Expr::Apply(Box::new(self), arguments) }
    }
}

impl Pattern {
    /// Calls `visit` on each variable that the pattern binds, from left to right.
    pub fn for_each_variable(&self, visit: &mut impl FnMut(Variable)) {
        match self {
            Pattern::Wildcard | Pattern::Literal(_) | Pattern::Equals { .. } => {}
            Pattern::Variable(variable) => visit(*variable),
            Pattern::As(variable, inner) => {
                visit(*variable);
                inner.for_each_variable(visit);
            }
            Pattern::Constructor(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts) => {
                parts.iter().for_each(|part| part.for_each_variable(visit));
            }
            Pattern::Record(_, fields) => {
                fields.iter().for_each(|(_, field)| field.for_each_variable(visit))
            }
            Pattern::View(_, inner) | Pattern::Bang(inner) | Pattern::Lazy(inner, _) => {
                inner.for_each_variable(visit)
            }
        }
    }
}

impl From<Variable> for Expr {
    fn from(variable: Variable) -> Expr {
        match variable {
            Variable::Local(local) => Expr::Local(local),
            Variable::Global(global) => Expr::Global(global),
        }
    }
}
