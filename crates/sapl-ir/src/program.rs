//! Programs and their top-level definitions.

use serde::{Deserialize, Serialize};

use crate::{Expr, Name, Names, Var};

/// An index into [`Program::definitions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DefinitionId(pub u32);

impl DefinitionId {
    /// `True = \f g -> f`, the first definition of every program.
    pub const TRUE: DefinitionId = DefinitionId(0);
    /// `False = \f g -> g`, the second definition of every program.
    pub const FALSE: DefinitionId = DefinitionId(1);

    pub fn of_bool(value: bool) -> DefinitionId {
        if value { Self::TRUE } else { Self::FALSE }
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A whole program: nothing in it refers to anything outside it.
#[derive(Clone, Debug)]
pub struct Program {
    pub definitions: Vec<Definition>,
    /// The definitions that can be called from outside, which every pass keeps, in this order.
    /// Running a program evaluates the first and prints its value. An action has no value to
    /// print, because it ends in [`Primitive::Exit`](crate::Primitive::Exit).
    pub entries: Vec<DefinitionId>,
    pub typing: Typing,
    pub names: Names,
    /// What the libraries' pragmas say of their list functions. SAPL text has none.
    pub marks: Vec<(DefinitionId, Mark)>,
}

/// A list function's part in fusion and sharing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    /// `build`, which applies a function to the two constructors of lists.
    Build,
    /// `foldr`.
    Fold,
    /// This other function means the same, and is written with `build` and `foldr`.
    Twin(DefinitionId),
    /// For each element that it yields it does bounded work, besides what its arguments do. Making
    /// such a list again costs little more than reading it would.
    Stream,
    /// It makes the string of a literal.
    Text,
}

/// What a type checker has promised about a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Typing {
    /// Nothing: the program came from SAPL text, so engines check every value that they use.
    Untyped,
    /// No operation meets a value of the wrong kind, and a value that matches a constructor
    /// pattern was built by that very constructor. A variable's type may differ between the
    /// branches of a match, as it does with GADTs.
    Refined,
    /// As `Refined`, and a variable has one type throughout its scope: one that is used as an
    /// `Int` or a `Double` anywhere is one everywhere.
    Parametric,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    /// The source name, without its module. Names need not be unique: the printer tells them apart.
    pub name: Name,
    /// The defining module, or [`Name::NONE`].
    pub module: Name,
    pub origin: Origin,
    pub place: Option<Place>,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// Written in, or derived from, the user's own files.
    User,
    Library,
}

/// Where a definition starts in its source. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub file: Name,
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Body {
    /// A selector function, `C x1 .. xn f1 .. fm = fi x1 .. xn`. Applied to its fields it is a value.
    Selector(Shape),
    Function(Function),
}

/// What identifies a selector function: it passes its `fields` to continuation number `tag`
/// (from 0) of `alternatives`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shape {
    pub tag: u32,
    pub alternatives: u32,
    pub fields: u32,
}

/// A function, or without parameters a constant that is evaluated at most once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Function {
    pub parameters: Vec<Parameter>,
    pub body: Expr,
    /// Every variable's index is below this, and no index is bound twice in one function.
    pub variables: u32,
    pub hint: Hint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Parameter {
    pub var: Var,
    /// A saturated call evaluates this argument before the body starts.
    pub strict: bool,
}

/// Advice to the optimiser. It never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Hint {
    #[default]
    None,
    Inline,
    NoInline,
    /// An instance of a class. The parameters are the dictionaries of its context, and the body is
    /// the class's constructor applied to superclass dictionaries and methods, each of them a
    /// top-level definition applied to those parameters.
    Dictionary,
}

impl Program {
    /// A program that holds only `True` and `False`.
    pub fn new(typing: Typing) -> Program {
        let mut names = Names::default();
        let boolean = |(tag, name): (u32, &str)| Definition {
            name: names.intern(name),
            module: Name::NONE,
            origin: Origin::Library,
            place: None,
            body: Body::Selector(Shape { tag, alternatives: 2, fields: 0 }),
        };
        let definitions = [(0, "True"), (1, "False")].map(boolean).into();
        Program { definitions, entries: Vec::new(), typing, names, marks: Vec::new() }
    }

    pub fn push(&mut self, definition: Definition) -> DefinitionId {
        self.definitions.push(definition);
        DefinitionId(self.definitions.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len() as u32).map(DefinitionId)
    }

    pub fn name(&self, id: DefinitionId) -> &str {
        &self.names[self[id].name]
    }
}

impl std::ops::Index<DefinitionId> for Program {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.index()]
    }
}

impl std::ops::IndexMut<DefinitionId> for Program {
    fn index_mut(&mut self, id: DefinitionId) -> &mut Definition {
        &mut self.definitions[id.index()]
    }
}

impl Definition {
    pub fn shape(&self) -> Option<Shape> {
        match self.body {
            Body::Selector(shape) => Some(shape),
            Body::Function(_) => None,
        }
    }

    pub fn function(&self) -> Option<&Function> {
        match &self.body {
            Body::Selector(_) => None,
            Body::Function(function) => Some(function),
        }
    }

    pub fn function_mut(&mut self) -> Option<&mut Function> {
        match &mut self.body {
            Body::Selector(_) => None,
            Body::Function(function) => Some(function),
        }
    }

    /// The number of a function's parameters, or of a selector's fields.
    pub fn arity(&self) -> usize {
        match &self.body {
            Body::Selector(shape) => shape.fields as usize,
            Body::Function(function) => function.parameters.len(),
        }
    }
}

impl Function {
    /// A variable that the function does not use yet.
    pub fn fresh(&mut self, name: Name) -> Var {
        self.variables += 1;
        Var { index: self.variables - 1, name }
    }
}

impl Parameter {
    pub fn lazy(var: Var) -> Parameter {
        Parameter { var, strict: false }
    }
}
