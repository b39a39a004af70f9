//! Flow graphs, in the manner of the FAST compiler: a node for each operation, and an edge from
//! each value to the operation that uses it. An edge is *strict* if its value is needed whenever
//! the function's result is, given the branch that the edge lies in.

use std::fmt::Write;

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use sapl_ir::{
    DefinitionId, Expr, Function, Literal, Name, Operand, Origin, Parameter, Pattern, Program, Var,
};

use crate::lift::{Lifting, lift};
use crate::terms::VarMap;
use crate::{all, each_function, groups, resolve_overloading, select, strictness};

/// The graphs of the user's own functions.
pub struct FlowGraphs(Vec<(String, Graph)>);

type Graph = DiGraph<String, Edge>;

struct Edge {
    strict: bool,
    role: String,
}

impl FlowGraphs {
    /// Analyses a linked program. With `only`, keeps just the functions of that name.
    pub fn of(mut program: Program, only: Option<&str>) -> FlowGraphs {
        select::expand_selects(&mut program);
        resolve_overloading(&mut program);
        each_function(&mut program, groups::split_groups);
        let written = all(&program);
        lift(&mut program, &written, Lifting::Named);
        let live = all(&program);
        strictness::analyse(&mut program, &live);
        let wanted = |&id: &DefinitionId| {
            program[id].origin == Origin::User && only.is_none_or(|name| program.name(id) == name)
        };
        let graph = |id| {
            Some((
                program.name(id).to_owned(),
                Builder::function(&program, program[id].function()?),
            ))
        };
        FlowGraphs(program.ids().filter(wanted).filter_map(graph).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A line for each node, with its inputs. `!` marks a strict edge.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (name, graph) in &self.0 {
            let _ = writeln!(text, "{}{name}", if text.is_empty() { "" } else { "\n" });
            for node in graph.node_indices() {
                let mut inputs: Vec<_> = graph.edges_directed(node, petgraph::Incoming).collect();
                inputs.sort_by_key(|edge| edge.id());
                let input = |edge: &petgraph::graph::EdgeReference<Edge>| {
                    let Edge { strict, role } = edge.weight();
                    format!(
                        "{role}{}{}{}",
                        if role.is_empty() { "" } else { " " },
                        if *strict { "!" } else { "" },
                        edge.source().index()
                    )
                };
                let inputs: Vec<String> = inputs.iter().map(input).collect();
                let arrow = if inputs.is_empty() { "" } else { " <- " };
                let _ = writeln!(
                    text,
                    "  {:>3}  {}{arrow}{}",
                    node.index(),
                    graph[node],
                    inputs.join(", ")
                );
            }
        }
        text
    }

    /// Graphviz input, in which strict edges are bold and the others dashed.
    pub fn dot(&self) -> String {
        let quoted = |text: &str| {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
        };
        let mut dot = String::from("digraph flow {\n  node [shape=box, fontname=monospace];\n");
        for (number, (name, graph)) in self.0.iter().enumerate() {
            let _ = writeln!(dot, "  subgraph cluster_{number} {{\n    label={};", quoted(name));
            for node in graph.node_indices() {
                let _ = writeln!(
                    dot,
                    "    n{number}_{} [label={}];",
                    node.index(),
                    quoted(&graph[node])
                );
            }
            for edge in graph.edge_references() {
                let (from, to, style) = (
                    edge.source().index(),
                    edge.target().index(),
                    if edge.weight().strict { "bold" } else { "dashed" },
                );
                let _ = writeln!(
                    dot,
                    "    n{number}_{from} -> n{number}_{to} [style={style}, label={}];",
                    quoted(&edge.weight().role)
                );
            }
            dot.push_str("  }\n");
        }
        dot + "}\n"
    }
}

struct Builder<'a> {
    program: &'a Program,
    graph: Graph,
    nodes: VarMap<NodeIndex>,
}

impl Builder<'_> {
    fn function(program: &Program, function: &Function) -> Graph {
        let mut builder = Builder { program, graph: Graph::new(), nodes: VarMap::default() };
        builder.parameters(&function.parameters);
        let body = builder.value(&function.body, true);
        builder.node("RESULT".into(), vec![(body, true, String::new())]);
        builder.graph
    }

    fn node(&mut self, label: String, inputs: Vec<(NodeIndex, bool, String)>) -> NodeIndex {
        let node = self.graph.add_node(label);
        for (input, strict, role) in inputs {
            self.graph.add_edge(input, node, Edge { strict, role });
        }
        node
    }

    fn bind(&mut self, kind: &str, var: Var, input: Option<(NodeIndex, bool)>) -> NodeIndex {
        let name = if var.name == Name::NONE { "_" } else { &self.program.names[var.name] };
        let inputs = input.map(|(input, strict)| (input, strict, String::new()));
        let node = self.node(format!("{kind} {name}"), inputs.into_iter().collect());
        *self.nodes.at(var) = node;
        node
    }

    fn parameters(&mut self, parameters: &[Parameter]) {
        for parameter in parameters {
            let caller = self.node("LAMBDA".into(), Vec::new());
            self.bind("USE", parameter.var, Some((caller, parameter.strict)));
        }
    }

    fn inputs(
        &mut self,
        arguments: &[Expr],
        strict: impl Fn(usize) -> bool,
    ) -> Vec<(NodeIndex, bool, String)> {
        let input = |(position, argument)| {
            (self.value(argument, strict(position)), strict(position), String::new())
        };
        arguments.iter().enumerate().map(input).collect()
    }

    fn value(&mut self, expr: &Expr, needed: bool) -> NodeIndex {
        let (label, inputs) = match expr {
            Expr::Var(var) => return self.nodes.of(*var),
            Expr::Global(id) => (format!("IMPORT {}", self.program.name(*id)), Vec::new()),
            Expr::Literal(literal) => (format!("SOURCE {}", show(literal)), Vec::new()),
            Expr::Apply(head, arguments) | Expr::Select(head, arguments) => {
                let callee =
                    if let Expr::Global(id) = **head { Some(&self.program[id]) } else { None };
                let saturated = callee.is_none_or(|callee| {
                    callee.function().is_some() && callee.arity() <= arguments.len()
                });
                let parameters = callee
                    .and_then(|callee| callee.function())
                    .map_or(&[][..], |function| &function.parameters);
                let mut inputs = vec![(self.value(head, needed), needed, String::new())];
                inputs.extend(self.inputs(arguments, |position| {
                    needed && saturated && parameters.get(position).is_some_and(|it| it.strict)
                }));
                (if saturated { "CALL" } else { "BIND" }.into(), inputs)
            }
            Expr::Primitive(primitive, operands) => {
                let signature = primitive.signature();
                (
                    format!("CALL #{}", signature.name),
                    self.inputs(operands, |position| {
                        needed && signature.operands[position] != Operand::Lazy
                    }),
                )
            }
            Expr::Values(components) => ("VALUES".into(), self.inputs(components, |_| false)),
            Expr::Jump(label, arguments) => {
                let mut inputs = vec![(self.nodes.of(*label), needed, String::new())];
                inputs.extend(self.inputs(arguments, |_| false));
                ("JUMP".into(), inputs)
            }
            Expr::Lambda(lambda) => {
                self.parameters(
                    &lambda.parameters.iter().copied().map(Parameter::lazy).collect::<Vec<_>>(),
                );
                ("CLOSURE".into(), self.inputs(std::slice::from_ref(&lambda.body), |_| false))
            }
            Expr::Let(var, value, body) => {
                let value = self.value(value, false);
                self.bind("USE", *var, Some((value, false)));
                return self.value(body, needed);
            }
            Expr::LetRec(bindings, body) => {
                let uses: Vec<_> =
                    bindings.iter().map(|(var, _)| self.bind("USE", *var, None)).collect();
                for ((_, value), node) in bindings.iter().zip(uses) {
                    let value = self.value(value, false);
                    self.graph.add_edge(value, node, Edge { strict: false, role: String::new() });
                }
                return self.value(body, needed);
            }
            Expr::Join(joins, body) => {
                for join in joins {
                    self.parameters(&join.parameters);
                    let value = self.value(&join.body, needed);
                    self.bind("JOIN", join.label, Some((value, needed)));
                }
                return self.value(body, needed);
            }
            Expr::Case(case) => {
                let mut matched = self.value(&case.scrutinee, needed);
                if let Some(binder) = case.binder {
                    matched = self.bind("USE", binder, Some((matched, needed)));
                }
                let switch = self.node("SWITCH".into(), vec![(matched, needed, String::new())]);
                let mut inputs = vec![(switch, needed, String::new())];
                for alternative in &case.alternatives {
                    alternative
                        .fields
                        .iter()
                        .for_each(|&field| _ = self.bind("FIELD", field, Some((switch, false))));
                    let role = match &alternative.pattern {
                        Pattern::Selector(id) => self.program.name(*id).to_owned(),
                        Pattern::Literal(literal) => show(literal),
                        Pattern::Values => "then".into(),
                    };
                    inputs.push((self.value(&alternative.body, needed), needed, role));
                }
                inputs.extend(
                    case.default
                        .iter()
                        .map(|default| (self.value(default, needed), needed, "else".into())),
                );
                ("MERGE".into(), inputs)
            }
        };
        self.node(label, inputs)
    }
}

fn show(literal: &Literal) -> String {
    let character = |&code: &u32| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
    match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Integer(value) => value.to_string(),
        Literal::Char(code) => format!("{:?}", character(code)),
        Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
        Literal::Text(codes) => format!("{:?}", codes.iter().map(character).collect::<String>()),
    }
}
