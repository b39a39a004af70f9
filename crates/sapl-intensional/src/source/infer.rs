//! Hindley-Milner inference, which gives each parameter its order.
//!
//! It runs twice over a definition: once for its most general type, and once more for each type
//! that it is used at, to find the types of its parts there.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::{Global, Local, Source, Term};
use crate::operator::{Kind, Operator};
use crate::program::Shape;
use crate::refusal::{Fuel, Refusal};

const FUEL: usize = 10_000_000;
/// A tag's dimensions and time are kept as the bits of a 32-bit word.
const MAX_ORDER: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(usize);

#[derive(Clone, Copy)]
enum Node {
    Unknown,
    Same(Type),
    Base(Kind),
    Arrow(Type, Type),
}

/// The types of one definition's parts.
#[derive(Default)]
pub struct Annotations {
    locals: FxHashMap<Local, Type>,
    /// By address. An overloaded operation has the type of its operands.
    terms: FxHashMap<*const Term, Type>,
}

pub struct Inference<'a> {
    source: &'a Source,
    nodes: Vec<Node>,
    /// Each definition's type, and whether its unknowns stand for any type yet.
    schemes: Vec<(Type, bool)>,
    annotations: Annotations,
    name: &'a str,
    fuel: Fuel,
}

impl<'a> Inference<'a> {
    pub fn new(source: &'a Source) -> Result<Inference<'a>, Refusal> {
        let count = source.definitions.len();
        let mut inference = Inference {
            source,
            nodes: vec![Node::Unknown; count],
            schemes: (0..count).map(|index| (Type(index), false)).collect(),
            annotations: Annotations::default(),
            name: "",
            fuel: Fuel(FUEL),
        };
        let mut uses = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = (0..count).map(|_| uses.add_node(())).collect();
        for (definition, &node) in source.definitions.iter().zip(&nodes) {
            definition.body.walk(&mut |term| {
                if let Term::Global(used) = term {
                    uses.add_edge(node, nodes[used.0], ());
                }
            });
        }
        for group in kosaraju_scc(&uses) {
            for node in &group {
                inference.definition(Global(node.index()), inference.schemes[node.index()].0)?;
            }
            group.iter().for_each(|node| inference.schemes[node.index()].1 = true);
        }
        Ok(inference)
    }

    /// The type of the result, where nothing says more.
    pub fn result_shape(&mut self) -> Result<Shape, Refusal> {
        self.shape(self.schemes[0].0)
    }

    pub fn annotate(&mut self, global: Global, shape: &Shape) -> Result<Annotations, Refusal> {
        let expected = self.type_of_shape(shape)?;
        self.definition(global, expected)
    }

    pub fn term_shape(&mut self, annotations: &Annotations, term: &Term) -> Result<Shape, Refusal> {
        self.shape(annotations.terms[&std::ptr::from_ref(term)])
    }

    fn definition(&mut self, global: Global, expected: Type) -> Result<Annotations, Refusal> {
        let definition = &self.source.definitions[global.0];
        self.name = &definition.binder.name;
        let parameters: Vec<_> =
            definition.parameters.iter().map(|&local| self.bind(local)).collect();
        let result = self.add(Node::Unknown);
        let whole = self.arrows(parameters, result);
        self.unify(expected, whole)
            .and_then(|()| self.check(&definition.body, result))
            .map_err(|refusal| refusal.at(&definition.binder.place))?;
        Ok(std::mem::take(&mut self.annotations))
    }

    fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        Type(self.nodes.len() - 1)
    }

    fn bind(&mut self, local: Local) -> Type {
        let unknown = self.add(Node::Unknown);
        self.annotations.locals.insert(local, unknown);
        unknown
    }

    fn arrows(&mut self, parameters: Vec<Type>, result: Type) -> Type {
        parameters.into_iter().rfold(result, |to, from| self.add(Node::Arrow(from, to)))
    }

    fn base(&mut self, kind: Kind, expected: Type) -> Result<(), Refusal> {
        let base = self.add(Node::Base(kind));
        self.unify(expected, base)
    }

    fn check_base(&mut self, term: &Term, kind: Kind) -> Result<(), Refusal> {
        let base = self.add(Node::Base(kind));
        self.check(term, base)
    }

    fn check(&mut self, term: &Term, expected: Type) -> Result<(), Refusal> {
        self.annotations.terms.insert(term, expected);
        match term {
            Term::Local(local) => self.unify(expected, self.annotations.locals[local]),
            Term::Global(global) => {
                let instance = match self.schemes[global.0] {
                    (scheme, true) => self.instantiate(scheme, &mut FxHashMap::default())?,
                    (own, false) => own,
                };
                self.unify(expected, instance)
            }
            Term::Apply(head, arguments) => {
                let parameters: Vec<_> =
                    arguments.iter().map(|_| self.add(Node::Unknown)).collect();
                let function = self.arrows(parameters.clone(), expected);
                self.check(head, function)?;
                arguments.iter().zip(parameters).try_for_each(|(term, ty)| self.check(term, ty))
            }
            Term::Let(bindings, body) => {
                let types: Vec<_> = bindings.iter().map(|(local, _)| self.bind(*local)).collect();
                bindings
                    .iter()
                    .zip(types)
                    .try_for_each(|((_, value), ty)| self.check(value, ty))?;
                self.check(body, expected)
            }
            Term::Operate(operator, operands) => self.operation(operator, operands, expected),
            Term::Overloaded([primitive, _], operands) => {
                let number = self.add(Node::Unknown);
                self.annotations.terms.insert(term, number);
                match Kind::of(primitive.signature().result) {
                    Kind::Choice => self.base(Kind::Choice, expected)?,
                    _ => self.unify(expected, number)?,
                }
                operands.iter().try_for_each(|operand| self.check(operand, number))
            }
            Term::Numeral(_) | Term::Lambda(..) | Term::Text(_) | Term::Refused(_) => Ok(()),
        }
    }

    fn operation(
        &mut self,
        operator: &Operator,
        operands: &[Term],
        expected: Type,
    ) -> Result<(), Refusal> {
        match operator {
            Operator::Constant(constant) => self.base(constant.kind(), expected)?,
            Operator::Primitive(p) => self.base(Kind::of(p.signature().result), expected)?,
            Operator::Whole => self.base(Kind::Integer, expected)?,
            _ => {}
        }
        for (position, operand) in operands.iter().enumerate() {
            match operator {
                _ if operator.returns(position) => self.check(operand, expected)?,
                Operator::Primitive(p) => {
                    self.check_base(operand, Kind::of(p.signature().operands[position]))?
                }
                Operator::Whole => self.check_base(operand, Kind::Double)?,
                Operator::If => self.check_base(operand, Kind::Choice)?,
                Operator::Switch(kind, _) => self.check_base(operand, *kind)?,
                Operator::At => self.check_base(operand, Kind::Integer)?,
                _ => {
                    let any = self.add(Node::Unknown);
                    self.check(operand, any)?;
                }
            }
        }
        Ok(())
    }

    fn find(&mut self, start: Type) -> Result<Type, Refusal> {
        self.fuel.spend(1)?;
        let mut root = start;
        while let Node::Same(next) = self.nodes[root.0] {
            root = next;
        }
        let mut at = start;
        while let Node::Same(next) = self.nodes[at.0] {
            self.nodes[at.0] = Node::Same(root);
            at = next;
        }
        Ok(root)
    }

    fn unify(&mut self, expected: Type, found: Type) -> Result<(), Refusal> {
        let (a, b) = (self.find(expected)?, self.find(found)?);
        match (self.nodes[a.0], self.nodes[b.0]) {
            _ if a == b => Ok(()),
            (Node::Unknown, _) => self.solve(a, b),
            (_, Node::Unknown) => self.solve(b, a),
            (Node::Base(x), Node::Base(y)) if x == y => Ok(()),
            (Node::Arrow(from, to), Node::Arrow(other_from, other_to)) => {
                self.unify(other_from, from)?;
                self.unify(to, other_to)
            }
            (x, y) => Err(mismatch(self.name, describe(x), describe(y))),
        }
    }

    fn solve(&mut self, unknown: Type, solution: Type) -> Result<(), Refusal> {
        if self.occurs(unknown, solution)? {
            let reason =
                format!("`{}` needs a type that contains itself, as a list's does", self.name);
            return Err(Refusal::data(reason));
        }
        self.nodes[unknown.0] = Node::Same(solution);
        Ok(())
    }

    fn occurs(&mut self, unknown: Type, within: Type) -> Result<bool, Refusal> {
        let within = self.find(within)?;
        match self.nodes[within.0] {
            Node::Arrow(from, to) => Ok(self.occurs(unknown, from)? || self.occurs(unknown, to)?),
            _ => Ok(within == unknown),
        }
    }

    fn instantiate(
        &mut self,
        scheme: Type,
        fresh: &mut FxHashMap<Type, Type>,
    ) -> Result<Type, Refusal> {
        let scheme = self.find(scheme)?;
        Ok(match self.nodes[scheme.0] {
            Node::Unknown => *fresh.entry(scheme).or_insert_with(|| self.add(Node::Unknown)),
            Node::Arrow(from, to) => {
                let arrow =
                    Node::Arrow(self.instantiate(from, fresh)?, self.instantiate(to, fresh)?);
                self.add(arrow)
            }
            _ => scheme,
        })
    }

    fn type_of_shape(&mut self, shape: &Shape) -> Result<Type, Refusal> {
        self.fuel.spend(1)?;
        let parameters =
            shape.parameters.iter().map(|p| self.type_of_shape(p)).collect::<Result<_, _>>()?;
        let result = self.add(Node::Base(shape.result));
        Ok(self.arrows(parameters, result))
    }

    /// A type with its arrows gathered. What is still unknown is an `Integer`.
    fn shape(&mut self, mut ty: Type) -> Result<Shape, Refusal> {
        let mut parameters = Vec::new();
        let result = loop {
            ty = self.find(ty)?;
            match self.nodes[ty.0] {
                Node::Arrow(from, to) => {
                    parameters.push(self.shape(from)?);
                    ty = to;
                }
                Node::Base(kind) => break kind,
                _ => break Kind::Integer,
            }
        };
        let shape = Shape::new(parameters, result);
        if shape.order > MAX_ORDER { Err(Refusal::too_large()) } else { Ok(shape) }
    }
}

fn describe(node: Node) -> &'static str {
    match node {
        Node::Base(Kind::Int | Kind::Integer) => "an integer",
        Node::Base(Kind::Double) => "a real number",
        Node::Base(Kind::Choice) => "a truth value",
        _ => "a function",
    }
}

pub fn mismatch(name: &str, needed: &str, found: &str) -> Refusal {
    let found = if needed == found { "one of another size" } else { found };
    Refusal::new(
        "The intensional transformation needs simple types",
        format!("`{name}` has {found} where it needs {needed}"),
    )
}
