//! Shows a graph: as an expression in which `let` marks what is shared, or for Graphviz.

use std::collections::HashMap;
use std::fmt::Write;

use sapl_ir::{Case, DefinitionId, Expr, Lambda, Name, Origin, Primitive, Var, print_expression};

use super::graph::{Graph, Node, NodeId, Scope};

/// How many nodes are shown, nearest to the root first.
const NODE_LIMIT: usize = 300;

/// Definitions that stand for what cannot be shown.
#[derive(Clone, Copy)]
pub struct Placeholders {
    pub elided: DefinitionId,
    pub opaque: DefinitionId,
}

/// The nodes that a root reaches, each as an expression whose free variables stand for other nodes.
pub struct Picture<'a> {
    graph: &'a Graph<'a>,
    placeholders: Placeholders,
    root: Expr,
    /// A node's variable has its position here as its index.
    parts: Vec<Part>,
    positions: HashMap<NodeId, usize>,
    /// The highest index that has been given to a variable of a lambda or a case.
    last_local: u32,
}

struct Part {
    id: NodeId,
    var: Var,
    expr: Expr,
    references: usize,
}

impl<'a> Picture<'a> {
    pub fn new(graph: &'a Graph<'a>, root: NodeId, placeholders: Placeholders) -> Picture<'a> {
        let (parts, positions, last_local) = (Vec::new(), HashMap::new(), NODE_LIMIT as u32);
        let mut picture =
            Picture { graph, placeholders, root: Expr::default(), parts, positions, last_local };
        picture.root = picture.reference(root);
        let mut next = 0;
        while let Some(part) = picture.parts.get(next) {
            picture.parts[next].expr = picture.describe(part.id);
            next += 1;
        }
        picture
    }

    fn reference(&mut self, id: NodeId) -> Expr {
        // A library's constant, such as a dictionary, is clearest by its name.
        let constant = self.graph.program.definitions.get(id.0);
        if constant.is_some_and(|definition| definition.origin == Origin::Library) {
            return Expr::Global(DefinitionId(id.0 as u32));
        }
        let id = self.graph.follow(id);
        match &self.graph[id].node {
            Node::Literal(literal) => return Expr::Literal(literal.clone()),
            Node::Global(global) => return Expr::Global(*global),
            Node::Opaque(_) => return Expr::Global(self.placeholders.opaque),
            _ => {}
        }
        let position = match self.positions.get(&id) {
            Some(&position) => position,
            None if self.parts.len() == NODE_LIMIT => {
                return Expr::Global(self.placeholders.elided);
            }
            None => {
                let var = Var { index: self.parts.len() as u32, name: self.graph[id].name };
                self.positions.insert(id, self.parts.len());
                self.parts.push(Part { id, var, expr: Expr::default(), references: 0 });
                self.parts.len() - 1
            }
        };
        self.parts[position].references += 1;
        Expr::Var(self.parts[position].var)
    }

    fn references(&mut self, ids: &[NodeId]) -> Vec<Expr> {
        ids.iter().map(|&id| self.reference(id)).collect()
    }

    fn describe(&mut self, id: NodeId) -> Expr {
        match &self.graph[id].node {
            Node::Apply { head, arguments, select } => {
                let (head, arguments) = (self.reference(*head), self.references(arguments));
                if *select {
                    Expr::Select(Box::new(head), arguments)
                } else {
                    head.apply(arguments)
                }
            }
            Node::Primitive(primitive, operands) => {
                Expr::Primitive(*primitive, self.references(operands))
            }
            Node::Values(components) => Expr::Values(self.references(components)),
            Node::Catch { action, handler } => {
                Expr::Primitive(Primitive::Catch, self.references(&[*action, *handler]))
            }
            Node::Lambda { parameters, body, scope, inline } => {
                let parameters: Vec<_> = parameters.iter().map(|parameter| parameter.var).collect();
                let code = match (parameters.is_empty(), (*body).clone()) {
                    (true, body) => body,
                    (_, body) => {
                        Expr::Lambda(Box::new(Lambda { parameters, body, inline: *inline }))
                    }
                };
                self.close(code, *scope)
            }
            Node::Case { scrutinee, case, scope } => {
                let scrutinee = self.reference(*scrutinee);
                let rest = Case { scrutinee: Expr::default(), ..(*case).clone() };
                let mut code = self.close(Expr::Case(Box::new(rest)), *scope);
                if let Expr::Case(case) = &mut code {
                    case.scrutinee = scrutinee;
                }
                code
            }
            _ => self.reference(id),
        }
    }

    /// Replaces the free variables of code that has not been instantiated by their nodes, and
    /// renumbers the others, since the same code may be shown inside itself.
    fn close(&mut self, mut code: Expr, scope: Scope) -> Expr {
        self.substitute(&mut code, scope, self.last_local + 1);
        code
    }

    fn substitute(&mut self, expr: &mut Expr, scope: Scope, offset: u32) {
        expr.for_each_child_mut(|child| self.substitute(child, scope, offset));
        let free = match expr {
            Expr::Var(var) | Expr::Jump(var, _) => self.graph.lookup(scope, *var),
            _ => None,
        };
        match (free, &mut *expr) {
            (Some(id), Expr::Jump(_, rest)) => {
                *expr = self.reference(id).apply(std::mem::take(rest))
            }
            (Some(id), _) => *expr = self.reference(id),
            (None, _) => {
                for var in own_variables(expr) {
                    var.index += offset;
                    self.last_local = self.last_local.max(var.index);
                }
            }
        }
    }

    /// The whole graph as one expression.
    pub fn text(mut self) -> String {
        let mut root = std::mem::take(&mut self.root);
        self.inline(&mut root);
        let mut shared = Vec::new();
        for position in 0..self.parts.len() {
            if self.parts[position].references > 1 {
                let mut value = std::mem::take(&mut self.parts[position].expr);
                self.inline(&mut value);
                shared.push((self.parts[position].var, value));
            }
        }
        print_expression(self.graph.program, &Expr::LetRec(shared, Box::new(root)))
    }

    /// Puts each node that has one reference in that reference's place.
    fn inline(&mut self, expr: &mut Expr) {
        while let Expr::Var(var) = expr
            && let Some(part) = self.parts.get_mut(var.index as usize)
            && part.references == 1
        {
            *expr = std::mem::take(&mut part.expr);
        }
        expr.for_each_child_mut(|child| self.inline(child));
    }

    /// A box for each node, in which `_1`, `_2` and so on stand for its numbered edges.
    pub fn dot(self, title: &str, redex: Option<NodeId>, edge_names: &[Name]) -> String {
        let mut out = format!("digraph {{\n  label={};\n  labelloc=t;\n", quoted(title, ""));
        out.push_str("  ordering=out;\n  node [shape=box, fontname=monospace];\n");
        let root = self.parts.is_empty().then_some((None, &self.root));
        let parts = self.parts.iter().map(|part| (Some(part.id), &part.expr));
        for (position, (id, expr)) in parts.chain(root).enumerate() {
            let (mut code, mut edges) = (expr.clone(), Vec::new());
            number_edges(&mut code, &mut edges, edge_names);
            let label = quoted(&code_text(self.graph, &code), "\\l");
            let fill =
                if id.is_some() && id == redex { ", style=filled, fillcolor=gold" } else { "" };
            let _ = writeln!(out, "  n{position} [label={label}{fill}];");
            for (number, target) in (1..).zip(edges) {
                let _ = writeln!(out, "  n{position} -> n{target} [label=\" {number}\"];");
            }
        }
        out + "}\n"
    }
}

/// The names of the edges that are drawn from one node.
pub fn edge_names(names: &mut sapl_ir::Names) -> Vec<Name> {
    (1..=NODE_LIMIT).map(|number| names.intern(&format!("_{number}"))).collect()
}

/// Gives each mention of a node an edge of its own, so that sharing shows, while names last.
fn number_edges(expr: &mut Expr, edges: &mut Vec<u32>, names: &[Name]) {
    if let Expr::Var(var) = expr
        && (var.index as usize) < NODE_LIMIT
        && let Some(&name) = names.get(edges.len())
    {
        var.name = name;
        edges.push(var.index);
    }
    expr.for_each_child_mut(|child| number_edges(child, edges, names));
}

fn code_text(graph: &Graph, code: &Expr) -> String {
    let text = print_expression(graph.program, code);
    text.lines().map(|line| line.strip_prefix("  ").unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

/// A DOT string, with `line_end` after each line.
fn quoted(text: &str, line_end: &str) -> String {
    let escape = |line: &str| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.lines().map(|line| escape(line) + line_end).collect::<String>())
}

/// The variables that `expr` itself binds or mentions.
fn own_variables(expr: &mut Expr) -> Vec<&mut Var> {
    match expr {
        Expr::Var(var) | Expr::Let(var, ..) | Expr::Jump(var, _) => vec![var],
        Expr::Lambda(lambda) => lambda.parameters.iter_mut().collect(),
        Expr::LetRec(bindings, _) => bindings.iter_mut().map(|binding| &mut binding.0).collect(),
        Expr::Case(case) => {
            let fields = case.alternatives.iter_mut().flat_map(|a| &mut a.fields);
            case.binder.iter_mut().chain(fields).collect()
        }
        Expr::Join(joins, _) => (joins.iter_mut())
            .flat_map(|join| {
                join.parameters.iter_mut().map(|p| &mut p.var).chain([&mut join.label])
            })
            .collect(),
        _ => Vec::new(),
    }
}
