//! The graph that a trace rewrites, and how terms are instantiated in it.

use sapl_ir::{Case, DefinitionId, Expr, Literal, Name, Parameter, Primitive, Program, Var};
use sapl_runtime::Datum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

/// The variables in scope: an index into [`Graph::bindings`], each of which leads to the one before.
pub type Scope = Option<usize>;

#[derive(Clone)]
pub enum Node<'a> {
    Literal(Literal),
    /// A reference or an array, which only primitives look into.
    Opaque(Datum),
    Global(DefinitionId),
    Apply {
        head: NodeId,
        arguments: Vec<NodeId>,
        select: bool,
    },
    Primitive(Primitive, Vec<NodeId>),
    /// A lambda, or a join point, which may have no parameters.
    Lambda {
        parameters: Vec<Parameter>,
        body: &'a Expr,
        scope: Scope,
        inline: bool,
    },
    /// Only the alternative that is chosen is ever instantiated.
    Case {
        scrutinee: NodeId,
        case: &'a Case,
        scope: Scope,
    },
    Values(Vec<NodeId>),
    /// An action that is running, and its handler.
    Catch {
        action: NodeId,
        handler: NodeId,
    },
    Indirection(NodeId),
    /// A value that is defined as itself.
    Hole,
}

pub struct Cell<'a> {
    pub node: Node<'a>,
    /// The first variable that was bound to it, which names it if it is shown as shared.
    pub name: Name,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Waiting,
    /// It is on the machine's stack.
    Demanded,
    Evaluated,
}

pub struct Graph<'a> {
    pub program: &'a Program,
    /// The first cells are the definitions, in order, so that constants are shared.
    pub cells: Vec<Cell<'a>>,
    bindings: Vec<(Var, NodeId, Scope)>,
}

impl<'a> std::ops::Index<NodeId> for Graph<'a> {
    type Output = Cell<'a>;

    fn index(&self, id: NodeId) -> &Cell<'a> {
        &self.cells[id.0]
    }
}

impl std::ops::IndexMut<NodeId> for Graph<'_> {
    fn index_mut(&mut self, id: NodeId) -> &mut Self::Output {
        &mut self.cells[id.0]
    }
}

impl From<DefinitionId> for NodeId {
    fn from(id: DefinitionId) -> NodeId {
        NodeId(id.index())
    }
}

impl<'a> Graph<'a> {
    pub fn new(program: &'a Program) -> Graph<'a> {
        let mut graph = Graph { program, cells: Vec::new(), bindings: Vec::new() };
        for id in program.ids() {
            graph.add(Node::Global(id));
        }
        graph
    }

    pub fn add(&mut self, node: Node<'a>) -> NodeId {
        self.cells.push(Cell { node, name: Name::NONE, state: State::Waiting });
        NodeId(self.cells.len() - 1)
    }

    pub fn apply(&mut self, head: NodeId, arguments: Vec<NodeId>) -> NodeId {
        match arguments.is_empty() {
            true => head,
            false => self.add(Node::Apply { head, arguments, select: false }),
        }
    }

    /// The end of a chain of indirections.
    pub fn follow(&self, mut id: NodeId) -> NodeId {
        while let Node::Indirection(target) = self[id].node {
            id = target;
        }
        id
    }

    /// Makes every reference to `id` one to `value`.
    pub fn redirect(&mut self, id: NodeId, value: NodeId) {
        let value = self.follow(value);
        self[id].node = if value == id { Node::Hole } else { Node::Indirection(value) };
        if self[id].name != Name::NONE {
            self[value].name = self[id].name;
        }
    }

    /// The function of an application, and all its arguments.
    pub fn spine(&self, id: NodeId) -> (NodeId, Vec<NodeId>) {
        let (mut id, mut reversed) = (self.follow(id), Vec::new());
        while let Node::Apply { head, arguments, .. } = &self[id].node {
            reversed.extend(arguments.iter().rev());
            id = self.follow(*head);
        }
        reversed.reverse();
        (id, reversed)
    }

    pub fn bind(&mut self, scope: Scope, pairs: impl IntoIterator<Item = (Var, NodeId)>) -> Scope {
        pairs.into_iter().fold(scope, |scope, (var, value)| {
            let value = self.follow(value);
            if self[value].name == Name::NONE {
                self[value].name = var.name;
            }
            self.bindings.push((var, value, scope));
            Some(self.bindings.len() - 1)
        })
    }

    pub fn lookup(&self, mut scope: Scope, wanted: Var) -> Option<NodeId> {
        while let Some((var, value, outer)) = scope.map(|index| self.bindings[index]) {
            if var.index == wanted.index {
                return Some(value);
            }
            scope = outer;
        }
        None
    }

    pub fn instantiate(&mut self, expr: &'a Expr, scope: Scope) -> NodeId {
        let variable = |graph: &Self, var| graph.lookup(scope, var).expect("verified scopes");
        let all = |graph: &mut Self, exprs: &'a [Expr]| -> Vec<NodeId> {
            exprs.iter().map(|expr| graph.instantiate(expr, scope)).collect()
        };
        let node = match expr {
            Expr::Var(var) => return variable(self, *var),
            Expr::Global(id) => return NodeId::from(*id),
            Expr::Literal(literal) => Node::Literal(literal.clone()),
            Expr::Apply(head, arguments) | Expr::Select(head, arguments) => Node::Apply {
                head: self.instantiate(head, scope),
                arguments: all(self, arguments),
                select: matches!(expr, Expr::Select(..)),
            },
            Expr::Jump(label, arguments) => Node::Apply {
                head: variable(self, *label),
                arguments: all(self, arguments),
                select: false,
            },
            Expr::Primitive(primitive, operands) => {
                Node::Primitive(*primitive, all(self, operands))
            }
            Expr::Values(components) => Node::Values(all(self, components)),
            Expr::Lambda(lambda) => {
                let parameters = lambda.parameters.iter().copied().map(Parameter::lazy).collect();
                Node::Lambda { parameters, body: &lambda.body, scope, inline: lambda.inline }
            }
            Expr::Case(case) => {
                Node::Case { scrutinee: self.instantiate(&case.scrutinee, scope), case, scope }
            }
            Expr::Let(var, value, body) => {
                let value = self.instantiate(value, scope);
                let scope = self.bind(scope, [(*var, value)]);
                return self.instantiate(body, scope);
            }
            Expr::LetRec(bindings, body) => {
                let (holes, scope) = self.holes(scope, bindings.iter().map(|binding| binding.0));
                for (hole, (_, value)) in holes.into_iter().zip(bindings) {
                    let value = self.instantiate(value, scope);
                    self.redirect(hole, value);
                }
                return self.instantiate(body, scope);
            }
            Expr::Join(joins, body) => {
                let (holes, scope) = self.holes(scope, joins.iter().map(|join| join.label));
                for (hole, join) in holes.into_iter().zip(joins) {
                    let parameters = join.parameters.clone();
                    self[hole].node =
                        Node::Lambda { parameters, body: &join.body, scope, inline: false };
                }
                return self.instantiate(body, scope);
            }
        };
        self.add(node)
    }

    /// Binds `vars` to cells that are yet to be filled.
    fn holes(&mut self, scope: Scope, vars: impl Iterator<Item = Var>) -> (Vec<NodeId>, Scope) {
        let pairs: Vec<_> = vars.map(|var| (var, self.add(Node::Hole))).collect();
        (pairs.iter().map(|pair| pair.1).collect(), self.bind(scope, pairs))
    }
}
