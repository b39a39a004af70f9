//! Types, kinds and constraints, which are all one kind of term.
//!
//! A [`Ty`] is a word that points into one of two arenas. *Stored* types are closed, shared and
//! permanent; the libraries' are read in place from their image. *Scratch* types may mention
//! unknowns and rigid variables, and last for one module. An unknown is solved by pointing it at its
//! solution, so nothing is ever substituted through an environment.
//!
//! ```text
//! Eq a => a -> Bool     Forall(a, Qualified(Apply(Eq, a), Apply(Apply((->), a), Bool)))
//! ```

mod compare;
mod describe;
mod print;
mod store;
mod unify;
mod wired;

use std::cell::Cell;

use rustc_hash::FxHashMap;
use sapl_syntax::{Span, Symbol};
use serde::{Deserialize, Serialize};

pub(crate) use compare::Likeness;
pub(crate) use describe::Describer;
pub(crate) use print::{Printer, alternative_name, is_operator, letter_name, prefix_form};
pub(crate) use unify::{Cause, Failure};
pub(crate) use wired::TypeId;

/// The most nodes that one operation on types may visit.
pub(crate) const SIZE_LIMIT: u32 = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Ty(u32);

const TAG_BITS: u32 = 3;
const STORED: u32 = 0;
const SCRATCH: u32 = 1;
const CONSTRUCTOR: u32 = 2;
const UNKNOWN: u32 = 3;
const RIGID: u32 = 4;

impl Ty {
    pub const TYPE: Ty = Ty::of(TypeId::TYPE);
    pub const CONSTRAINT: Ty = Ty::of(TypeId::CONSTRAINT);
    pub const BOOL: Ty = Ty::of(TypeId::BOOL);
    pub const CHAR: Ty = Ty::of(TypeId::CHAR);
    pub const UNIT: Ty = Ty::of(TypeId::UNIT);
    /// The type of something that has been reported already. It is equal to every type.
    pub const ERROR: Ty = Ty::of(TypeId::ERROR);

    pub const fn of(constructor: TypeId) -> Ty {
        Ty::new(CONSTRUCTOR, constructor.0 as usize)
    }

    const fn new(tag: u32, index: usize) -> Ty {
        Ty((index as u32) << TAG_BITS | tag)
    }

    fn tag(self) -> u32 {
        self.0 & ((1 << TAG_BITS) - 1)
    }

    fn index(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// Whether this is sure to mention no unknown and no rigid variable.
    fn is_permanent(self) -> bool {
        matches!(self.tag(), STORED | CONSTRUCTOR)
    }

    pub fn is_unknown(self) -> bool {
        self.tag() == UNKNOWN
    }

    pub fn is_rigid(self) -> bool {
        self.tag() == RIGID
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// A data type, a class, or in the first half of an alias a synonym.
    Constructor(TypeId),
    Apply(Ty, Ty),
    /// A bound variable of a stored type: how many binders are around its own, and its name.
    Variable(u32, Symbol),
    /// A variable, which in a scratch type may be a rigid one, and a body.
    Forall(Ty, Ty),
    /// A constraint, for which a dictionary is passed, and a body.
    Qualified(Ty, Ty),
    /// A synonym with its arguments, which is kept for messages, and its expansion.
    Alias(Ty, Ty),
    Unknown,
    Rigid,
}

/// A type that inference has yet to find.
struct Unknown {
    solution: Cell<Option<Ty>>,
    /// The outermost scope that can see it. Only what is deeper than a binding is generalised.
    level: u32,
    solved_at: Span,
    /// The variable that it stands for, if any, after which it is shown.
    name: Symbol,
}

/// A type variable that is equal only to itself, unless a match has refined it.
#[derive(Clone, Copy)]
pub(crate) struct Rigid {
    pub name: Symbol,
    /// No unknown of a lower level may mention it.
    pub level: u32,
    pub binder: Binder,
    refinement: Option<Ty>,
}

/// What introduced a rigid variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binder {
    /// A `forall` that has not been opened, or one that was inferred.
    Quantifier,
    Signature(Span),
    Instance(Span),
    /// An argument or a field that has to be polymorphic.
    Argument(Span),
    /// A match on a constructor that hides a type.
    Pattern(Span),
}

/// A type with its outermost quantifiers and constraints taken apart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Scheme {
    pub variables: Vec<Ty>,
    pub context: Vec<Ty>,
    pub body: Ty,
}

/// Variables, and what to put in their place. A later entry hides an earlier one.
pub(crate) type Substitution = Vec<(Ty, Ty)>;

#[derive(Default)]
pub(crate) struct Types {
    library: &'static [[u8; store::NODE_BYTES]],
    stored: Vec<Node>,
    shared: FxHashMap<Node, Ty>,
    scratch: Vec<Node>,
    unknowns: Vec<Unknown>,
    rigids: Vec<Rigid>,
    /// The level of new unknowns.
    pub level: u32,
    /// Unknowns below this level belong outside the match that has refined types, where its
    /// equalities do not hold.
    pub touchable: u32,
    /// The oldest unknown that has been solved since [`Types::watch`].
    oldest_solved: usize,
    steps: Cell<u32>,
}

impl Types {
    /// Forgets every scratch type.
    pub fn clear_scratch(&mut self) {
        self.scratch.clear();
        self.unknowns.clear();
        self.rigids.clear();
        (self.level, self.touchable) = (0, 0);
        self.steps.set(0);
    }

    /// Whether an operation has passed [`SIZE_LIMIT`]. From then on, all of them give up at once.
    pub fn overflowed(&self) -> bool {
        self.steps.get() > SIZE_LIMIT
    }

    fn start_counting(&self) {
        if !self.overflowed() {
            self.steps.set(0);
        }
    }

    /// Counts a node, and says whether to go on.
    fn step(&self) -> bool {
        self.steps.set(self.steps.get().saturating_add(1));
        !self.overflowed()
    }

    pub fn fresh(&mut self) -> Ty {
        self.fresh_named(Symbol::EMPTY)
    }

    /// A new unknown in the place of a bound variable.
    pub fn fresh_for(&mut self, variable: Ty) -> Ty {
        self.fresh_named(self.variable_name(variable))
    }

    pub fn fresh_named(&mut self, name: Symbol) -> Ty {
        let (solution, level) = (Cell::new(None), self.level);
        self.unknowns.push(Unknown { solution, level, solved_at: Span::default(), name });
        Ty::new(UNKNOWN, self.unknowns.len() - 1)
    }

    pub fn new_rigid(&mut self, name: Symbol, binder: Binder) -> Ty {
        let level = if binder == Binder::Quantifier { 0 } else { self.level };
        self.rigids.push(Rigid { name, level, binder, refinement: None });
        Ty::new(RIGID, self.rigids.len() - 1)
    }

    pub fn rigid(&self, rigid: Ty) -> Rigid {
        self.rigids[rigid.index()]
    }

    /// The level of an unknown or a rigid variable.
    pub fn level_of(&self, variable: Ty) -> u32 {
        match variable.tag() {
            UNKNOWN => self.unknowns[variable.index()].level,
            _ => self.rigid(variable).level,
        }
    }

    pub fn variable_name(&self, variable: Ty) -> Symbol {
        match self.node(variable) {
            Node::Variable(_, name) => name,
            Node::Rigid => self.rigid(variable).name,
            Node::Unknown => self.unknowns[variable.index()].name,
            _ => Symbol::EMPTY,
        }
    }

    pub fn make(&mut self, node: Node) -> Ty {
        self.scratch.push(node);
        Ty::new(SCRATCH, self.scratch.len() - 1)
    }

    pub fn apply(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(head, |head, &argument| self.make(Node::Apply(head, argument)))
    }

    pub fn function(&mut self, from: Ty, to: Ty) -> Ty {
        self.apply(Ty::of(TypeId::FUNCTION), &[from, to])
    }

    pub fn functions(&mut self, from: &[Ty], to: Ty) -> Ty {
        from.iter().rfold(to, |to, &from| self.function(from, to))
    }

    pub fn list(&mut self, element: Ty) -> Ty {
        self.apply(Ty::of(TypeId::LIST), &[element])
    }

    pub fn string(&mut self) -> Ty {
        let characters = self.list(Ty::CHAR);
        self.make(Node::Alias(Ty::of(TypeId::STRING), characters))
    }

    pub fn tuple(&mut self, components: &[Ty]) -> Ty {
        self.apply(Ty::of(TypeId::tuple(components.len())), components)
    }

    /// `forall variables. context => body`
    pub fn quantify(&mut self, variables: &[Ty], context: &[Ty], body: Ty) -> Ty {
        let body = context.iter().rfold(body, |body, &c| self.make(Node::Qualified(c, body)));
        variables.iter().rfold(body, |body, &variable| self.make(Node::Forall(variable, body)))
    }

    /// The node at `ty` itself, which may be a solved unknown.
    #[inline]
    pub fn node(&self, ty: Ty) -> Node {
        match ty.tag() {
            SCRATCH => self.scratch[ty.index()],
            STORED => self.stored_node(ty.index()),
            CONSTRUCTOR => Node::Constructor(TypeId(ty.index() as u32)),
            UNKNOWN => Node::Unknown,
            _ => Node::Rigid,
        }
    }

    /// The last in a chain of unknowns that were solved by one another. It is not cut out of the
    /// chain, because it knows where the type came from.
    fn representative(&self, unknown: Ty) -> Ty {
        let next = |ty: Ty| self.unknowns[ty.index()].solution.get().filter(|ty| ty.is_unknown());
        let mut last = unknown;
        while let Some(further) = next(last) {
            last = further;
        }
        let mut link = unknown;
        while let Some(further) = next(link) {
            self.unknowns[link.index()].solution.set(Some(last));
            link = further;
        }
        last
    }

    /// Looks through solved unknowns.
    #[inline]
    pub fn solved(&self, ty: Ty) -> Ty {
        if !ty.is_unknown() {
            return ty;
        }
        let last = self.representative(ty);
        self.unknowns[last.index()].solution.get().unwrap_or(last)
    }

    /// Looks through solved unknowns, synonyms and refinements.
    pub fn expand(&self, mut ty: Ty) -> Ty {
        loop {
            ty = self.solved(ty);
            ty = match self.node(ty) {
                Node::Alias(_, expansion) => expansion,
                Node::Rigid => match self.rigid(ty).refinement {
                    Some(refinement) => refinement,
                    None => return ty,
                },
                _ => return ty,
            };
        }
    }

    pub fn view(&self, ty: Ty) -> Node {
        self.node(self.expand(ty))
    }

    /// Where `ty` was solved, if it is a solved unknown.
    pub fn solved_at(&self, ty: Ty) -> Option<Span> {
        let unknown = &self.unknowns[ty.is_unknown().then(|| self.representative(ty))?.index()];
        unknown.solution.get().map(|_| unknown.solved_at).filter(|&at| at != Span::default())
    }

    pub fn is_polymorphic(&self, ty: Ty) -> bool {
        matches!(self.view(ty), Node::Forall(..) | Node::Qualified(..))
    }

    /// What is applied, and its arguments.
    pub fn spine(&self, ty: Ty) -> (Ty, Vec<Ty>) {
        let (mut head, mut arguments) = (self.expand(ty), Vec::new());
        while let Node::Apply(function, argument) = self.node(head) {
            arguments.push(argument);
            head = self.expand(function);
        }
        arguments.reverse();
        (head, arguments)
    }

    pub fn head(&self, ty: Ty) -> Ty {
        let mut head = self.expand(ty);
        while let Node::Apply(function, _) = self.node(head) {
            head = self.expand(function);
        }
        head
    }

    pub fn head_constructor(&self, ty: Ty) -> Option<TypeId> {
        match self.node(self.head(ty)) {
            Node::Constructor(constructor) => Some(constructor),
            _ => None,
        }
    }

    /// The last argument of an application.
    pub fn last_argument(&self, ty: Ty) -> Option<Ty> {
        match self.view(ty) {
            Node::Apply(_, argument) => Some(argument),
            _ => None,
        }
    }

    pub fn as_function(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::Apply(partial, to) = self.view(ty) else { return None };
        let Node::Apply(arrow, from) = self.view(partial) else { return None };
        (self.expand(arrow) == Ty::of(TypeId::FUNCTION)).then_some((from, to))
    }

    pub fn as_list(&self, ty: Ty) -> Option<Ty> {
        let Node::Apply(list, element) = self.view(ty) else { return None };
        (self.expand(list) == Ty::of(TypeId::LIST)).then_some(element)
    }

    pub fn is_string(&self, ty: Ty) -> bool {
        self.as_list(ty).is_some_and(|element| self.expand(element) == Ty::CHAR)
    }

    /// Up to `most` parameters of a function type, and what is left.
    pub fn parameters(&self, mut ty: Ty, most: usize) -> (Vec<Ty>, Ty) {
        let mut parameters = Vec::new();
        while let Some((from, to)) = self.as_function(ty).filter(|_| parameters.len() < most) {
            parameters.push(from);
            ty = to;
        }
        (parameters, ty)
    }

    pub fn scheme(&self, ty: Ty) -> Scheme {
        let mut scheme = Scheme { variables: Vec::new(), context: Vec::new(), body: ty };
        loop {
            scheme.body = match self.view(scheme.body) {
                Node::Forall(variable, body) => {
                    scheme.variables.push(variable);
                    body
                }
                Node::Qualified(constraint, body) => {
                    scheme.context.push(constraint);
                    body
                }
                _ => return scheme,
            };
        }
    }

    /// `ty` with some variables replaced. The parts that do not change are shared.
    pub fn substitute(&mut self, ty: Ty, substitution: &[(Ty, Ty)]) -> Ty {
        if substitution.is_empty() {
            return ty;
        }
        self.start_counting();
        self.replace(ty, substitution)
    }

    fn replace(&mut self, original: Ty, substitution: &[(Ty, Ty)]) -> Ty {
        if original.tag() == CONSTRUCTOR {
            return original;
        }
        if !self.step() {
            return Ty::ERROR;
        }
        let ty = self.solved(original);
        let node = self.node(ty);
        let mut both = |a, b| (self.replace(a, substitution), self.replace(b, substitution));
        let replaced = match node {
            Node::Constructor(_) | Node::Unknown => return original,
            Node::Variable(..) | Node::Rigid => {
                let entry = substitution.iter().rfind(|(variable, _)| *variable == ty);
                return entry.map_or(original, |&(_, replacement)| replacement);
            }
            Node::Apply(a, b) => {
                let (a, b) = both(a, b);
                Node::Apply(a, b)
            }
            Node::Qualified(a, b) => {
                let (a, b) = both(a, b);
                Node::Qualified(a, b)
            }
            Node::Alias(a, b) => {
                let (a, b) = both(a, b);
                Node::Alias(a, b)
            }
            Node::Forall(variable, body) => {
                let outer = substitution.iter().filter(|(hidden, _)| *hidden != variable);
                Node::Forall(variable, self.replace(body, &outer.copied().collect::<Vec<_>>()))
            }
        };
        if replaced == node { original } else { self.make(replaced) }
    }

    /// Visits the unsolved unknowns and the rigid variables of `ty`, from left to right.
    pub fn for_each_variable(&self, ty: Ty, visit: &mut impl FnMut(Ty)) {
        self.start_counting();
        self.visit_variables(ty, visit);
    }

    fn visit_variables(&self, ty: Ty, visit: &mut impl FnMut(Ty)) {
        let ty = self.solved(ty);
        if ty.is_permanent() || !self.step() {
            return;
        }
        match self.node(ty) {
            Node::Unknown | Node::Rigid => visit(ty),
            Node::Apply(a, b) | Node::Qualified(a, b) => {
                self.visit_variables(a, visit);
                self.visit_variables(b, visit);
            }
            Node::Forall(_, body) | Node::Alias(_, body) => self.visit_variables(body, visit),
            Node::Constructor(_) | Node::Variable(..) => {}
        }
    }

    /// The unsolved unknowns of `ty`, as often as they occur.
    pub fn unknowns_in(&self, ty: Ty) -> Vec<Ty> {
        let mut unknowns = Vec::new();
        self.for_each_variable(ty, &mut |ty| unknowns.extend(ty.is_unknown().then_some(ty)));
        unknowns
    }

    /// Whether `leaf`, a variable or a constructor, occurs in `ty`.
    pub fn mentions(&self, ty: Ty, leaf: Ty) -> bool {
        self.start_counting();
        self.search(ty, leaf)
    }

    fn search(&self, ty: Ty, leaf: Ty) -> bool {
        let ty = self.expand(ty);
        match self.node(ty) {
            _ if ty == leaf || !self.step() => true,
            Node::Apply(a, b) | Node::Qualified(a, b) => {
                self.search(a, leaf) || self.search(b, leaf)
            }
            Node::Forall(variable, body) => variable != leaf && self.search(body, leaf),
            _ => false,
        }
    }
}
