//! Gives each node the cheapest representation that holds everything that flows into it.
//!
//! A function's result takes in the results of its tail calls, so two functions that call each
//! other in tail position agree, and no conversion ever stands in the way of a loop.

use rustc_hash::FxHashMap;
use sapl_ir::{
    Body, Case, DefinitionId, Effect, Expr, Literal, Operand, Parameter, Pattern, Program, Typing,
    Var,
};
use sapl_runtime::Header;

use super::{
    Node, Numbering, Outline, Representation, constant_literal, is_evaluated_global,
    readiness_test, selected_field,
};

pub fn infer(
    program: &Program,
    outlines: &[Outline],
    numbering: &Numbering,
    usages: Vec<Representation>,
) -> Vec<Representation> {
    let count = numbering.count as usize;
    let graph = Graph {
        representations: vec![Representation::Never; count],
        usages,
        latest_edge: vec![NONE; count],
        edges: Vec::new(),
        changed: Vec::new(),
        condition: None,
        conditional: FxHashMap::default(),
    };
    let mut walk = Walk {
        program,
        outlines,
        numbering,
        graph,
        owner: DefinitionId::TRUE,
        joins: Vec::new(),
        evaluated: Vec::new(),
        trail: Vec::new(),
    };
    program.ids().for_each(|id| walk.definition(id));
    for &entry in &program.entries {
        walk.apply(entry, &[]);
    }
    walk.graph.solve()
}

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
enum Source {
    Fixed(Representation),
    /// A node, which may be known to be evaluated by the time that it flows.
    Node {
        node: Node,
        evaluated: bool,
    },
}

impl Source {
    fn evaluated(self) -> Source {
        match self {
            Source::Fixed(representation) => Source::Fixed(representation.evaluated()),
            Source::Node { node, .. } => Source::Node { node, evaluated: true },
        }
    }
}

#[derive(Clone, Copy)]
struct Edge {
    target: Node,
    evaluated: bool,
    next: u32,
}

struct Graph {
    representations: Vec<Representation>,
    usages: Vec<Representation>,
    /// Linked lists, through `edges`, of what leaves each node.
    latest_edge: Vec<u32>,
    edges: Vec<Edge>,
    changed: Vec<Node>,
    /// The node that must be lazy for the current branch ever to run.
    condition: Option<Node>,
    /// The flows that wait for a node to turn out lazy.
    conditional: FxHashMap<u32, Vec<(Source, Node)>>,
}

impl Graph {
    fn connect(&mut self, source: Source, target: Node) {
        if let Some(condition) = self.condition {
            return self.conditional.entry(condition.0).or_default().push((source, target));
        }
        match source {
            Source::Fixed(representation) => self.raise(target, representation),
            Source::Node { node, evaluated } => {
                let next = self.latest_edge[node.index()];
                self.latest_edge[node.index()] = self.edges.len() as u32;
                self.edges.push(Edge { target, evaluated, next });
            }
        }
    }

    fn raise(&mut self, node: Node, arriving: Representation) {
        let old = self.representations[node.index()];
        let new = match (self.usages[node.index()], old.join(arriving)) {
            (_, Representation::Never) => return,
            (Representation::Token, _) => Representation::Token,
            (_, Representation::Lazy) => Representation::Lazy,
            (Representation::Value, joined) => joined,
            (number, _) => number,
        };
        if new != old {
            self.representations[node.index()] = new;
            self.changed.push(node);
        }
    }

    fn solve(mut self) -> Vec<Representation> {
        while let Some(node) = self.changed.pop() {
            let held = self.representations[node.index()];
            if held == Representation::Lazy {
                for (source, target) in self.conditional.remove(&node.0).unwrap_or_default() {
                    self.connect(source, target);
                    if let Source::Node { node, .. } = source {
                        self.changed.push(node);
                    }
                }
            }
            let mut link = self.latest_edge[node.index()];
            while link != NONE {
                let edge = self.edges[link as usize];
                let forced = edge.evaluated && held == Representation::Lazy;
                self.raise(edge.target, if forced { self.usages[node.index()] } else { held });
                link = edge.next;
            }
        }
        self.representations
    }
}

/// Where the result of a term goes.
struct Sink {
    components: Vec<Node>,
    /// Whether the context wants a value, which is evaluated, rather than an action's result.
    wants_value: bool,
}

struct Walk<'a> {
    program: &'a Program,
    outlines: &'a [Outline],
    numbering: &'a Numbering,
    graph: Graph,
    owner: DefinitionId,
    /// The parameters of the current function's join points, by label.
    joins: Vec<&'a [Parameter]>,
    /// Which variables have been evaluated on the way here, and in what order.
    evaluated: Vec<bool>,
    trail: Vec<Var>,
}

impl<'a> Walk<'a> {
    fn definition(&mut self, id: DefinitionId) {
        match &self.program[id].body {
            // Untyped programs match constructors by shape, so all must be laid out alike. And a
            // header can count only so many bare numbers.
            Body::Selector(shape)
                if self.program.typing == Typing::Untyped
                    || shape.fields as usize > Header::MAX_RAW =>
            {
                for position in 0..shape.fields as usize {
                    self.graph.raise(self.numbering.field(id, position), Representation::Lazy);
                }
            }
            Body::Selector(_) => {}
            Body::Function(function) => {
                self.owner = id;
                self.joins.clear();
                self.joins.resize(function.variables as usize, &[]);
                self.evaluated.clear();
                self.evaluated.resize(function.variables as usize, false);
                self.trail.clear();
                let width = self.outlines[id.index()].width();
                let components = (0..width).map(|index| self.numbering.result(id, index)).collect();
                self.term(&function.body, &Sink { components, wants_value: false });
            }
        }
    }

    fn node(&self, var: Var) -> Node {
        self.numbering.variable(self.owner, var)
    }

    fn variable(&self, var: Var) -> Source {
        Source::Node { node: self.node(var), evaluated: self.evaluated[var.index as usize] }
    }

    fn mark_evaluated(&mut self, var: Var) {
        if !std::mem::replace(&mut self.evaluated[var.index as usize], true) {
            self.trail.push(var);
        }
    }

    /// Walks one of several branches: what it evaluates is not known after it.
    fn branch(&mut self, term: &'a Expr, sink: &Sink) {
        let mark = self.trail.len();
        self.term(term, sink);
        for var in self.trail.drain(mark..) {
            self.evaluated[var.index as usize] = false;
        }
    }

    fn deliver(&mut self, source: Source, component: usize, sink: &Sink) {
        if let Some(&target) = sink.components.get(component) {
            self.graph.connect(if sink.wants_value { source.evaluated() } else { source }, target);
        }
    }

    /// Walks a term that is evaluated for its effect on what is known.
    fn operand(&mut self, term: &'a Expr) {
        self.term(term, &Sink { components: Vec::new(), wants_value: true });
    }

    fn term(&mut self, mut term: &'a Expr, sink: &Sink) {
        loop {
            term = match term {
                Expr::Let(var, value, body) => {
                    let source = self.lazy(value);
                    self.graph.connect(source, self.node(*var));
                    body
                }
                Expr::LetRec(bindings, body) => {
                    for (var, value) in bindings {
                        let source = self.lazy(value);
                        self.graph.connect(source, self.node(*var));
                        if matches!(value, Expr::Var(_)) {
                            // Variables that only name each other are a loop, not a value.
                            self.graph.raise(self.node(*var), Representation::Lazy);
                        }
                    }
                    body
                }
                Expr::Case(case) => {
                    if let Some((var, yes, no)) = readiness_test(case) {
                        return self.if_ready(var, yes, no, sink);
                    }
                    self.scrutinee(case);
                    let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
                    let mut bodies = bodies.chain(&case.default);
                    if case.alternatives.len() + usize::from(case.default.is_some()) != 1 {
                        return bodies.for_each(|body| self.branch(body, sink));
                    }
                    bodies.next().expect("there is one branch")
                }
                Expr::Join(joins, body) => {
                    for join in joins {
                        self.joins[join.label.index as usize] = &join.parameters;
                    }
                    joins.iter().for_each(|join| self.branch(&join.body, sink));
                    return self.branch(body, sink);
                }
                _ => return self.leaf(term, sink),
            };
        }
    }

    /// An accumulator that is only suspended when it was suspended before never is.
    fn if_ready(&mut self, var: Var, yes: &'a Expr, no: &'a Expr, sink: &Sink) {
        let outer = self.graph.condition.replace(self.numbering.variable(self.owner, var));
        self.branch(no, sink);
        self.graph.condition = outer;
        let was_evaluated = std::mem::replace(&mut self.evaluated[var.index as usize], true);
        self.branch(yes, sink);
        self.evaluated[var.index as usize] = was_evaluated;
    }

    fn scrutinee(&mut self, case: &'a Case) {
        let first = case.alternatives.first();
        let sink = match first.filter(|alternative| alternative.pattern == Pattern::Values) {
            Some(alternative) => Sink {
                components: alternative.fields.iter().map(|&field| self.node(field)).collect(),
                wants_value: false,
            },
            None => Sink {
                components: case.binder.iter().map(|&binder| self.node(binder)).collect(),
                wants_value: true,
            },
        };
        self.term(&case.scrutinee, &sink);
        for alternative in &case.alternatives {
            let Pattern::Selector(constructor) = alternative.pattern else { continue };
            for (position, &field) in alternative.fields.iter().enumerate() {
                let node = self.numbering.field(constructor, position);
                self.graph.connect(Source::Node { node, evaluated: false }, self.node(field));
            }
        }
    }

    fn leaf(&mut self, term: &'a Expr, sink: &Sink) {
        let source = match term {
            Expr::Var(var) => {
                self.mark_evaluated(*var);
                self.variable(*var)
            }
            Expr::Values(components) => {
                for (index, component) in components.iter().enumerate() {
                    let source = self.lazy(component);
                    self.deliver(source, index, sink);
                }
                return;
            }
            Expr::Jump(label, arguments) => {
                return self.pass(self.owner, self.joins[label.index as usize], arguments, true);
            }
            Expr::Primitive(primitive, operands) => {
                let signature = primitive.signature();
                for (operand, kind) in operands.iter().zip(signature.operands) {
                    match kind {
                        Operand::Lazy | Operand::Token => {
                            self.unknown(std::slice::from_ref(operand))
                        }
                        _ => self.operand(operand),
                    }
                }
                Source::Fixed(match signature.result {
                    _ if signature.effect == Effect::Diverges => return,
                    Operand::Int => Representation::Int,
                    Operand::Token => Representation::Token,
                    Operand::Double => Representation::Double,
                    Operand::Lazy => Representation::Lazy,
                    _ => Representation::Value,
                })
            }
            Expr::Apply(head, arguments) => match **head {
                Expr::Global(callee) if self.program[callee].arity() > arguments.len() => {
                    Source::Fixed(self.apply(callee, arguments))
                }
                Expr::Global(callee) if self.program[callee].arity() == arguments.len() => {
                    let Some(function) = self.program[callee].function() else {
                        let built = self.apply(callee, arguments);
                        return self.deliver(Source::Fixed(built), 0, sink);
                    };
                    self.pass(callee, &function.parameters, arguments, true);
                    for index in 0..self.outlines[callee.index()].width() {
                        let node = self.numbering.result(callee, index);
                        self.deliver(Source::Node { node, evaluated: false }, index, sink);
                    }
                    return;
                }
                Expr::Global(callee) => Source::Fixed(self.apply(callee, arguments)),
                _ => {
                    self.operand(head);
                    self.unknown(arguments);
                    Source::Fixed(Representation::Lazy)
                }
            },
            Expr::Global(id)
                if self.program[*id].function().is_some_and(|f| f.parameters.is_empty()) =>
            {
                if self.outlines[id.index()].width() == 0 {
                    return;
                }
                Source::Node { node: self.numbering.result(*id, 0), evaluated: true }
            }
            _ => self.lazy(term).evaluated(),
        };
        self.deliver(source, 0, sink);
    }

    /// Passes arguments to the first of these parameters. A call that happens `now` leaves its
    /// strict arguments evaluated.
    fn pass(
        &mut self,
        owner: DefinitionId,
        parameters: &[Parameter],
        arguments: &'a [Expr],
        now: bool,
    ) {
        let pairs = || parameters.iter().zip(arguments);
        for (parameter, argument) in pairs().filter(|(parameter, _)| now && parameter.strict) {
            let components = vec![self.numbering.variable(owner, parameter.var)];
            self.term(argument, &Sink { components, wants_value: true });
        }
        for (parameter, argument) in pairs().filter(|(parameter, _)| !(now && parameter.strict)) {
            let source = self.lazy(argument);
            let source = if parameter.strict { source.evaluated() } else { source };
            self.graph.connect(source, self.numbering.variable(owner, parameter.var));
        }
    }

    /// Walks lazy terms whose values go where they are not followed.
    fn unknown(&mut self, terms: &'a [Expr]) {
        for term in terms {
            self.lazy(term);
        }
    }

    /// Walks a term in a lazy position.
    fn lazy(&mut self, term: &'a Expr) -> Source {
        Source::Fixed(match term {
            Expr::Var(var) => return self.variable(*var),
            Expr::Literal(literal) => of_literal(literal),
            Expr::Global(id) => self.apply(*id, &[]),
            Expr::Apply(head, arguments) => match **head {
                Expr::Global(callee) => self.apply(callee, arguments),
                _ => {
                    self.lazy(head);
                    self.unknown(arguments);
                    Representation::Lazy
                }
            },
            _ => Representation::Lazy,
        })
    }

    /// A definition and any number of arguments, as a cell: those that it lacks may be anything.
    fn apply(&mut self, callee: DefinitionId, arguments: &'a [Expr]) -> Representation {
        let definition = &self.program[callee];
        let arity = definition.arity();
        self.unknown(arguments.get(arity..).unwrap_or_default());
        let Some(function) = definition.function() else {
            for position in 0..arity {
                let source = match arguments.get(position) {
                    Some(argument) => self.lazy(argument),
                    None => Source::Fixed(Representation::Lazy),
                };
                self.graph.connect(source, self.numbering.field(callee, position));
            }
            let is_value = arguments.len() <= arity;
            return if is_value { Representation::Value } else { Representation::Lazy };
        };
        self.pass(callee, &function.parameters, arguments, false);
        for parameter in function.parameters.iter().skip(arguments.len()) {
            let unknown =
                if parameter.strict { Representation::Value } else { Representation::Lazy };
            self.graph.raise(self.numbering.variable(callee, parameter.var), unknown);
        }
        if arguments.len() < arity {
            return Representation::Value;
        }
        if let Some((constructor, position)) = selected_field(self.program, callee) {
            // The collector can only select a field that is a heap word.
            self.graph.raise(self.numbering.field(constructor, position), Representation::Value);
        }
        match constant_literal(self.program, callee) {
            Some(literal) if arguments.is_empty() => of_literal(literal),
            _ if arguments.is_empty() && is_evaluated_global(self.program, callee) => {
                Representation::Value
            }
            _ => Representation::Lazy,
        }
    }
}

fn of_literal(literal: &Literal) -> Representation {
    match literal {
        // Zero is also how the token is written, and the token reads as zero.
        Literal::Int(0) => Representation::Token,
        Literal::Int(_) | Literal::Char(_) => Representation::Int,
        Literal::Double(_) => Representation::Double,
        Literal::Integer(_) | Literal::Text(_) => Representation::Value,
    }
}
