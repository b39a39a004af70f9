//! What the code generator knows about the whole program before it compiles any of it.
//!
//! SAPL says nothing about representations, so they are inferred. A parameter, result or
//! constructor field that only ever receives evaluated values needs no test before use, and one
//! that only receives `Int`s or `Double`s is kept as the bare number. In
//!
//! ```text
//! sum !n !total = if n == 0 then total else sum (n - 1) (total + n)
//! ```
//!
//! both parameters are evaluated because they are strict. They are `Int`s, either because every
//! call passes one or because the program is typed and they are used as such, and then so is the
//! result. The loop runs in two registers.

mod flow;
mod outline;
mod usage;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Program, Shape, Typing, Var};

pub use outline::{
    Outline, constant_application, constant_literal, is_evaluated_global, readiness_test,
    selected_field,
};

/// How a value is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Representation {
    /// No value ever arrives here.
    Never,
    /// The state token, which takes no room at all.
    Token,
    /// A bare 64-bit integer.
    Int,
    /// A bare floating-point number.
    Double,
    /// A heap word in weak head normal form.
    Value,
    /// A heap word that may point to a suspension.
    Lazy,
}

impl Representation {
    /// The cheapest representation that holds the values of both.
    fn join(self, other: Representation) -> Representation {
        use Representation::{Int, Lazy, Never, Token, Value};
        match (self, other) {
            _ if self == other => self,
            (Never, only) | (only, Never) => only,
            (Token, Int) | (Int, Token) => Int,
            (Lazy, _) | (_, Lazy) => Lazy,
            _ => Value,
        }
    }

    pub fn evaluated(self) -> Representation {
        if self == Representation::Lazy { Representation::Value } else { self }
    }

    /// Whether the collector must see it.
    pub fn is_word(self) -> bool {
        matches!(self, Representation::Value | Representation::Lazy)
    }

    /// What a value is passed as. Code that is never reached is still compiled, with plain words.
    pub fn passed(self) -> Representation {
        if self == Representation::Never { Representation::Lazy } else { self }
    }
}

/// A variable, a component of a result or a constructor field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node(u32);

impl Node {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// Numbers the nodes: each definition has its variables (or fields), and then its results.
struct Numbering {
    variables: Vec<u32>,
    results: Vec<u32>,
    count: u32,
}

impl Numbering {
    fn new(program: &Program, outlines: &[Outline]) -> Numbering {
        let mut numbering = Numbering { variables: Vec::new(), results: Vec::new(), count: 0 };
        for (definition, outline) in program.definitions.iter().zip(outlines) {
            let function = definition.function();
            numbering.variables.push(numbering.count);
            numbering.count += function.map_or(definition.arity() as u32, |f| f.variables);
            numbering.results.push(numbering.count);
            numbering.count += outline.width() as u32;
        }
        numbering
    }

    fn variable(&self, owner: DefinitionId, var: Var) -> Node {
        Node(self.variables[owner.index()] + var.index)
    }

    fn field(&self, constructor: DefinitionId, position: usize) -> Node {
        Node(self.variables[constructor.index()] + position as u32)
    }

    fn result(&self, function: DefinitionId, component: usize) -> Node {
        Node(self.results[function.index()] + component as u32)
    }
}

pub struct Analysis {
    outlines: Vec<Outline>,
    numbering: Numbering,
    representations: Vec<Representation>,
    /// The constructors of each shape, if the program is untyped.
    shapes: FxHashMap<Shape, Vec<DefinitionId>>,
}

impl Analysis {
    pub fn of(program: &Program) -> Analysis {
        let outlines = outline::outlines(program);
        let numbering = Numbering::new(program, &outlines);
        let usages = usage::infer(program, &numbering);
        let representations = flow::infer(program, &outlines, &numbering, usages);
        let mut shapes = FxHashMap::<_, Vec<_>>::default();
        for id in program.ids().filter(|_| program.typing == Typing::Untyped) {
            program[id].shape().inspect(|&shape| shapes.entry(shape).or_default().push(id));
        }
        Analysis { outlines, numbering, representations, shapes }
    }

    /// The number of subterms, variables and fields in the program.
    pub fn size(&self) -> usize {
        self.numbering.count as usize + self.outlines.iter().map(|one| one.size).sum::<usize>()
    }

    /// The most arguments or results that any call passes.
    pub fn widest_call(&self, program: &Program) -> usize {
        program.ids().map(|id| program[id].arity().max(self.outline(id).width())).max().unwrap_or(0)
    }

    /// The constructors that a pattern of this shape matches in an untyped program.
    pub fn constructors_of(&self, shape: Shape) -> &[DefinitionId] {
        self.shapes.get(&shape).map_or(&[], Vec::as_slice)
    }

    pub fn outline(&self, id: DefinitionId) -> &Outline {
        &self.outlines[id.index()]
    }

    /// How a parameter of a function or join point, or the result of a scrutinee, is held.
    pub fn variable(&self, owner: DefinitionId, var: Var) -> Representation {
        self.representations[self.numbering.variable(owner, var).index()].passed()
    }

    pub fn field(&self, constructor: DefinitionId, position: usize) -> Representation {
        self.representations[self.numbering.field(constructor, position).index()].passed()
    }

    /// Whether no call of this function ever returns.
    pub fn diverges(&self, function: DefinitionId) -> bool {
        !self.outline(function).returns() || self.results(function).contains(&Representation::Never)
    }

    /// How each component of a function's result is held.
    pub fn results(&self, function: DefinitionId) -> &[Representation] {
        let first = self.numbering.result(function, 0).index();
        &self.representations[first..first + self.outline(function).width()]
    }
}
