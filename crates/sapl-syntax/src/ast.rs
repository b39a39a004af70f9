//! The syntax tree that both grammars produce.
//!
//! Names are unresolved and operator chains are flat, since fixities come from imports. Variables
//! and constructors share one namespace, so the tree does not tell them apart in expressions.
//! Long things (lists, statements, chains, arguments) are vectors; the depth of the tree is bounded
//! by the nesting limit.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::{Extensions, FileId, Span, Symbol};

/// A name where it is introduced; also a module's name, dots included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub symbol: Symbol,
    pub span: Span,
}

/// A name where it is used. An operator's symbol has no parentheses or backquotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub qualifier: Qualifier,
    pub symbol: Symbol,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Qualifier {
    None,
    Module(Symbol),
    /// Generated code: a top-level definition of the `Sapl.*` modules, whatever is imported or
    /// hidden. The list constructor `:` is always written this way, with [`Symbol::CONS`].
    Wired,
}

impl Name {
    pub fn wired(symbol: Symbol, span: Span) -> Name {
        Name { qualifier: Qualifier::Wired, symbol, span }
    }

    /// The name without its qualifier.
    pub fn ident(self) -> Ident {
        Ident { symbol: self.symbol, span: self.span }
    }
}

impl From<Ident> for Name {
    fn from(Ident { symbol, span }: Ident) -> Name {
        Name { qualifier: Qualifier::None, symbol, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    Haskell,
    Clean,
}

#[derive(Clone, Debug)]
pub struct Module {
    pub language: Language,
    pub file: FileId,
    pub extensions: Extensions,
    /// Whether a pragma asks for `ScopedTypeVariables`, which is also on by default.
    pub asks_for_scoped_variables: bool,
    /// `None` without a header, which means `module Main (main) where`.
    pub name: Option<Ident>,
    pub exports: Option<Vec<Export>>,
    /// As written: the implicit import of the Prelude is not here.
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub enum Export {
    Item(Item),
    Module(Ident),
}

/// An entry of an import or export list.
#[derive(Clone, Debug)]
pub enum Item {
    Value(Name),
    /// A type or a class. In a `hiding` list a bare one also names a constructor.
    Type(Name, Members),
}

#[derive(Clone, Debug)]
pub enum Members {
    None,
    All,
    Some(Vec<Ident>),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Ident,
    pub qualified: bool,
    pub alias: Option<Ident>,
    pub list: ImportList,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ImportList {
    Everything,
    Only(Vec<Item>),
    Hiding(Vec<Item>),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

/// `let` and `where` hold only the first five kinds, and so do instances; classes may also hold
/// `DefaultSignature`.
#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// Adjacent clauses of one name. `x = 1` is a function with one clause and no patterns.
    Function(Function),
    /// Any left side but a bare variable, `!x` and `x :: T` included.
    Pattern(Pattern, Rhs),
    Signature(Vec<Ident>, Type),
    Fixity(Fixity, Vec<Ident>),
    Inline(Inline, Ident),
    Fusion(Fusion, Ident),
    DefaultSignature(Vec<Ident>, Type),
    Data(Box<Data>),
    Synonym(Box<Synonym>),
    Class(Box<Class>),
    Instance(Box<Instance>),
    /// `deriving instance C a => C (T a)`; the instance has no body.
    Deriving(Option<Strategy>, Box<Instance>),
    /// `type T :: kind`
    KindSignature(Ident, Type),
    /// `default (Int, Double)`
    Default(Vec<Type>),
    /// `foreign import prim "primitive" name :: ty`
    Primitive {
        primitive: Ident,
        name: Ident,
        ty: Type,
    },
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Ident,
    /// At least one. All have the same number of patterns.
    pub clauses: Vec<Clause>,
}

/// One equation of a function, or one alternative of a `case`, which has one pattern.
#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rhs {
    pub body: Body,
    /// The `where` bindings, in scope in every guard.
    pub bindings: Vec<Declaration>,
}

impl From<Expr> for Rhs {
    fn from(expr: Expr) -> Rhs {
        Rhs { body: Body::Plain(expr), bindings: Vec::new() }
    }
}

#[derive(Clone, Debug)]
pub enum Body {
    Plain(Expr),
    Guarded(Vec<Guarded>),
}

/// `| guard, guard = body`
#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
    pub const CONS: Fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
    pub const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// `INLINE` and `NOINLINE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    Always,
    Never,
}

/// The libraries' pragma `FUSION ROLE NAME`. `docs/optimiser.md` explains the roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusion {
    Build,
    Fold,
    Plain,
    Twin,
    Stream,
    Text,
}

impl Fusion {
    pub(crate) const ROLES: [(&str, Fusion); 6] = [
        ("build", Fusion::Build),
        ("fold", Fusion::Fold),
        ("plain", Fusion::Plain),
        ("twin", Fusion::Twin),
        ("stream", Fusion::Stream),
        ("text", Fusion::Text),
    ];
}

/// `data` or `newtype`. A context before the name is read and dropped.
#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    /// `data T a :: Type -> Type where`: the kind that is left after the parameters.
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<Derived>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Ident,
    /// An explicit `forall`. In GADT syntax without one, every variable is quantified.
    pub forall: Option<Vec<TypeBinder>>,
    pub context: Vec<Type>,
    pub shape: Shape,
    pub fields: Vec<Field>,
    /// The result type, in GADT syntax only; the type's own parameters are then not in scope.
    pub result: Option<Type>,
    pub span: Span,
}

/// How a constructor was declared, which derived `Show` and `Read` follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Option<Ident>,
    /// Marked `!`, or unmarked under `StrictData`.
    pub strict: bool,
    pub ty: Type,
}

/// One class of a `deriving` clause, which lacks its last argument: `Eq`, `MonadState Int`.
#[derive(Clone, Debug)]
pub struct Derived {
    pub strategy: Option<Strategy>,
    pub class: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    Anyclass,
}

#[derive(Clone, Debug)]
pub struct Synonym {
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Ident,
    pub parameters: Vec<TypeBinder>,
    pub dependencies: Vec<Dependency>,
    pub body: Vec<Declaration>,
}

/// `a b -> c`
#[derive(Clone, Debug)]
pub struct Dependency {
    pub from: Vec<Ident>,
    pub to: Vec<Ident>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// An explicit `forall`; empty without one.
    pub forall: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub class: Name,
    pub arguments: Vec<Type>,
    pub body: Vec<Declaration>,
    /// From the context to the last argument.
    pub head_span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Overlap {
    Overlapping,
    Overlappable,
    Overlaps,
    Incoherent,
}

/// `a` or `(a :: kind)`
#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<Type>,
}

/// A type, a kind or a constraint.
#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

/// Parentheses leave no node: a chain that is an operand of another was parenthesised.
#[derive(Clone, Debug)]
pub enum TypeKind {
    Variable(Symbol),
    Constructor(Name),
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// No components (unit), or two or more.
    Tuple(Vec<Type>),
    /// `[]`
    ListConstructor,
    /// `(->)`
    FunctionConstructor,
    /// `(,)` has size 2.
    TupleConstructor(usize),
    /// Never holds a negation. `a ~ b` is a chain whose operator is [`Symbol::TILDE`].
    Operators(Vec<ChainItem<Type>>),
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `context => type`
    Qualified(Vec<Type>, Box<Type>),
    /// `(type :: kind)`
    Kinded(Box<Type>, Box<Type>),
    /// The kind `*`.
    Star,
    /// `_`
    Wildcard,
}

/// Operands and operators alternate, and any operand may follow a negation.
#[derive(Clone, Debug)]
pub enum ChainItem<T> {
    Operand(T),
    Operator(Name),
    Negate(Span),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Overloaded. Negative only in patterns and under `NegativeLiterals`.
    Integer(IBig),
    /// Overloaded: `digits * 10 ^ exponent`. The exponent is at most 100,000 either way.
    Fractional {
        digits: IBig,
        exponent: i32,
    },
    /// A code point; surrogates are allowed.
    Char(u32),
    String(Vec<u32>),
    /// Of type `Int` and not overloaded: Clean's, and generated code's.
    Int(i64),
    /// Of type `Double` and not overloaded.
    Double(f64),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A variable or a constructor.
    Name(Name),
    Literal(Literal),
    /// `_`, a hole whose type the user wants to be told.
    Hole,
    /// One or more arguments.
    Apply(Box<Expr>, Vec<Expr>),
    /// `f @T`
    TypeApply(Box<Expr>, Box<Type>),
    /// At least one operator or negation. The parser never makes a bare chain an operand.
    Operators(Vec<ChainItem<Expr>>),
    Parenthesised(Box<Expr>),
    /// `(e op)`; a bare chain in `e` must bind tighter than `op`.
    LeftSection(Box<Expr>, Name),
    /// `(op e)`
    RightSection(Name, Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    LambdaCase(Vec<Clause>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiWayIf(Vec<Guarded>),
    Case(Box<Expr>, Vec<Clause>),
    /// Not empty, and the last statement is an expression.
    Do(Vec<Statement>),
    /// No components (unit), or two or more.
    Tuple(Vec<Expr>),
    /// `(a,)`, with at least one component missing.
    TupleSection(Vec<Option<Expr>>),
    /// `(,)` has size 2.
    TupleConstructor(usize),
    /// `[]` too.
    List(Vec<Expr>),
    /// `[from, then .. to]`
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    /// `[e | qualifiers | qualifiers]`: one branch, or several that are zipped.
    Comprehension(Box<Expr>, Vec<Vec<Statement>>),
    /// `C { x = 1, .. }`
    Record(Name, Fields<Expr>),
    /// `e { x = 1 }`, with at least one field.
    Update(Box<Expr>, Vec<(Name, Expr)>),
    /// `e :: T`
    Typed(Box<Expr>, Box<Type>),
}

/// The braces of a record. The parser has already expanded a pun `x` to `x = x`.
#[derive(Clone, Debug)]
pub struct Fields<T> {
    pub fields: Vec<(Name, T)>,
    /// The place of `..`, if it is there.
    pub wildcard: Option<Span>,
}

/// A statement of `do`, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Bind(Pattern, Expr),
    Let(Vec<Declaration>),
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

/// Parentheses leave no node: a chain that is an operand of another was parenthesised. Under
/// `Strict` the parser has already added the implied bangs. It also writes `n + k` as a view.
#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Variable(Symbol),
    /// A number carries its sign.
    Literal(Literal),
    Constructor(Name, Vec<Pattern>),
    /// Constructor operators only, and never a negation.
    Operators(Vec<ChainItem<Pattern>>),
    Record(Name, Fields<Pattern>),
    /// No components (unit), or two or more.
    Tuple(Vec<Pattern>),
    /// `[]` too.
    List(Vec<Pattern>),
    As(Ident, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    /// `(function -> pattern)`
    View(Box<Expr>, Box<Pattern>),
    Typed(Box<Pattern>, Box<Type>),
}

/// One input of the REPL.
#[derive(Clone, Debug)]
pub enum Interactive {
    /// An expression, `pattern <- action`, or `let bindings`.
    Statement(Statement),
    /// Imports and top-level declarations; both are empty for a blank line.
    Declarations(Vec<Import>, Vec<Declaration>),
}
