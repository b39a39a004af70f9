//! Shows a reduction step by step.
//!
//! The engines take large steps on compiled code, which cannot be read back. So a trace has a small
//! machine of its own, which rewrites a graph of unlifted SAPL and shares the runtime's primitives.
//!
//! ```text
//!   double (1 + 2)
//! = { 1: double }
//!   let x = 1 + 2 in x + x
//! = { 2: #add }
//!   3 + 3
//! ```

mod graph;
mod machine;
mod picture;

use std::collections::HashSet;
use std::io::{self, Write};

use graph::{Graph, NodeId};
use machine::{Machine, Rule};
use picture::{Picture, Placeholders, edge_names};
use sapl_ir::{Body, Definition, Name, Origin, Program, Shape};
use sapl_runtime::{Calculator, Fault, Host};

/// The machine has no collector, so it stops at this many cells.
const CELL_LIMIT: usize = 4_000_000;

#[derive(Clone, Copy)]
pub struct Options {
    pub steps: usize,
    pub dot: bool,
    /// The entry is an action: show only the calls of the user's functions that it evaluates.
    pub calls_only: bool,
}

/// Why a trace ends early.
pub enum Stop {
    Steps,
    Fault(Fault),
    Output(io::Error),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault)
    }
}

/// Traces the first entry of `program`, and gives the status that it ends with.
pub fn trace(
    mut program: Program,
    options: Options,
    host: Host,
    out: &mut dyn Write,
) -> Result<i32, Stop> {
    let [elided, opaque] = ["...", "<data>"].map(|name| {
        let body = Body::Selector(Shape { tag: 0, alternatives: 1, fields: 0 });
        let (name, origin) = (program.names.intern(name), Origin::Library);
        program.push(Definition { name, module: Name::NONE, origin, place: None, body })
    });
    let edge_names = edge_names(&mut program.names);
    let (graph, calculator) = (Graph::new(&program), Calculator::new(host)?);
    let mut tracer = Tracer {
        machine: Machine { graph, calculator, stack: Vec::new() },
        placeholders: Placeholders { elided, opaque },
        edge_names,
        options,
        out,
        steps: 0,
        focus: None,
        unshown: None,
    };
    let end = match tracer.normalise(program.entries[0].into()) {
        Ok(()) => Ok(()),
        Err(Stop::Fault(fault)) => Err(fault),
        Err(stop) => return Err(stop),
    };
    tracer.show(None)?;
    Ok(tracer.machine.calculator.finish(end)?)
}

struct Tracer<'a> {
    machine: Machine<'a>,
    placeholders: Placeholders,
    edge_names: Vec<Name>,
    options: Options,
    out: &'a mut dyn Write,
    steps: usize,
    /// The node that is being shown, and how deep the stack is while it is under evaluation.
    focus: Option<(NodeId, usize)>,
    /// The heading of a graph that waits until its redex is known, and its root.
    unshown: Option<(String, NodeId)>,
}

impl Tracer<'_> {
    /// Evaluates `root` and then its arguments, as printing it would.
    fn normalise(&mut self, root: NodeId) -> Result<(), Stop> {
        if !self.options.calls_only {
            self.look_at(root, 0);
        }
        let (mut waiting, mut seen) = (vec![root], HashSet::new());
        while let Some(id) = waiting.pop() {
            self.machine.demand(id)?;
            while let Some(rule) = self.machine.find_redex()? {
                self.step(rule)?;
            }
            if seen.insert(self.machine.graph.follow(id)) {
                waiting.extend(self.machine.graph.spine(id).1.into_iter().rev());
            }
        }
        Ok(())
    }

    fn look_at(&mut self, id: NodeId, depth: usize) {
        self.focus = Some((id, depth));
        self.unshown = Some((String::new(), id));
    }

    fn step(&mut self, rule: Rule) -> Result<(), Stop> {
        let (stack, graph) = (&self.machine.stack, &self.machine.graph);
        let (redex, depth) = (stack[stack.len() - 1], stack.len());
        if graph.cells.len() > CELL_LIMIT {
            let message = "this program is too large to trace; give a smaller expression";
            return Err(Fault::TooLarge(message.to_string()).into());
        }
        let is_focused =
            |&(id, at): &(NodeId, usize)| at == 0 || stack.get(at - 1) == Some(&graph.follow(id));
        let is_users = matches!(rule, Rule::Unfold(id)
            if graph.program[id].origin == Origin::User && graph.program.name(id) != "main");
        self.focus = self.focus.filter(is_focused);
        if self.focus.is_none() && is_users {
            self.show(None)?;
            self.look_at(redex, depth);
        }
        let Some((root, _)) = self.focus else { return Ok(self.machine.rewrite()?) };
        self.show(Some(redex))?;
        if self.steps == self.options.steps {
            return Err(Stop::Steps);
        }
        self.machine.rewrite()?;
        self.steps += 1;
        self.unshown = Some((format!("{}: {}", self.steps, self.name(rule)), root));
        Ok(())
    }

    fn name(&self, rule: Rule) -> String {
        let program = self.machine.graph.program;
        match rule {
            Rule::Unfold(id) => program.name(id).to_string(),
            Rule::Select(id) => format!("{} selects", program.name(id)),
            Rule::Lambda => "lambda".to_string(),
            Rule::Match => "match".to_string(),
            Rule::Primitive(primitive) => format!("#{}", primitive.signature().name),
        }
    }

    fn show(&mut self, redex: Option<NodeId>) -> Result<(), Stop> {
        let Some((heading, root)) = self.unshown.take() else { return Ok(()) };
        let picture = Picture::new(&self.machine.graph, root, self.placeholders);
        let text = match (self.options.dot, heading.is_empty()) {
            (true, _) => picture.dot(&heading, redex, &self.edge_names),
            (_, true) => format!("{}{}\n", if self.steps > 0 { "\n" } else { "" }, picture.text()),
            (_, false) => format!("= {{ {heading} }}\n{}\n", picture.text()),
        };
        self.out.write_all(text.as_bytes()).map_err(Stop::Output)
    }
}
