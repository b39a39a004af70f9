//! Dimensionality analysis: which parts of the tag each identifier's value can vary with.
//!
//! The value store keeps a value under those parts alone. So a constant is worked out once, a
//! function parameter once for all the calls through it, and what is constant in time once for a
//! whole stream.

use rustc_hash::FxHashMap;

use crate::operator::Operator;
use crate::program::{Callee, Expr, FunctionId, Program, Shape, SiteId, VariableId};

/// A set of dimensions, with bit `n` for the list of order `n`.
pub type Mask = u32;

pub const TIME: Mask = 1 << 31;

pub struct Dimensions {
    pub variables: Vec<Mask>,
    /// A function is closed, so its value depends on the lists only through its formals.
    pub functions: Vec<Mask>,
}

/// Each node of the analysis has the dimensions, among those on an edge, of the edge's source.
struct Flows<'a> {
    program: &'a Program,
    masks: Vec<Mask>,
    edges: Vec<Vec<(usize, Mask)>>,
    /// Any function that is passed at a type may be what any formal of that type calls. So such a
    /// type has a node for its result, followed by one for each parameter.
    types: FxHashMap<&'a Shape, usize>,
    sites: FxHashMap<SiteId, usize>,
}

pub fn analyse(program: &Program) -> Dimensions {
    let mut flows = Flows {
        program,
        masks: Vec::new(),
        edges: Vec::new(),
        types: FxHashMap::default(),
        sites: FxHashMap::default(),
    };
    flows.add(program.variables.len() + program.functions.len());
    for (node, variable) in program.variables.iter().enumerate() {
        match &variable.definition {
            Some(definition) => flows.expr(definition, node, Mask::MAX),
            None => flows.masks[node] = 1 << variable.shape.order,
        }
    }
    for (index, function) in program.functions.iter().enumerate() {
        flows.expr(&function.body, flows.function(FunctionId(index)), TIME);
    }
    for site in &program.sites {
        for (position, actual) in site.actuals.iter().enumerate() {
            let formal = match site.callee {
                Callee::Function(id) => program[id].formals[position].0,
                Callee::Formal(id) => flows.of_type(&program[id].shape) + 1 + position,
            };
            flows.expr(actual, formal, Mask::MAX);
        }
    }
    let mut passed: Vec<_> = program
        .sites
        .iter()
        .flat_map(|site| &site.actuals)
        .filter_map(|a| program.named_function(a))
        .collect();
    passed.sort_by_key(|id| id.0);
    passed.dedup();
    for id in passed {
        let (own, shared) = (flows.function(id), flows.of_type(&program[id].shape));
        flows.edges[own].push((shared, TIME));
        for (position, &VariableId(formal)) in program[id].formals.iter().enumerate() {
            flows.edges[shared + 1 + position].push((formal, Mask::MAX));
        }
    }
    let mut variables = flows.solve();
    let mut functions = variables.split_off(program.variables.len());
    functions.truncate(program.functions.len());
    Dimensions { variables, functions }
}

impl<'a> Flows<'a> {
    fn add(&mut self, count: usize) -> usize {
        let first = self.masks.len();
        self.masks.resize(first + count, 0);
        self.edges.resize(first + count, Vec::new());
        first
    }

    fn function(&self, id: FunctionId) -> usize {
        self.program.variables.len() + id.0
    }

    fn of_type(&mut self, shape: &'a Shape) -> usize {
        let node =
            self.types.get(shape).copied().unwrap_or_else(|| self.add(1 + shape.parameters.len()));
        *self.types.entry(shape).or_insert(node)
    }

    /// Gives `node` the dimensions of `expr` that are in `filter`.
    fn expr(&mut self, expr: &Expr, node: usize, filter: Mask) {
        let program = self.program;
        match expr {
            Expr::Variable(id) => self.edges[id.0].push((node, filter)),
            Expr::Global(_) if program.named_function(expr).is_some() => {}
            Expr::Global(id) => {
                let constant = self.function(*id);
                self.edges[constant].push((node, filter));
            }
            Expr::Call(site) => {
                let callee = match program[*site].callee {
                    Callee::Function(id) => self.function(id),
                    Callee::Formal(id) => {
                        self.edges[id.0].push((node, filter));
                        self.of_type(&program[id].shape)
                    }
                };
                // The callee's body already has the time of those actuals that it uses.
                self.edges[callee].push((node, filter));
                if filter != TIME {
                    let actuals = self.actuals(*site);
                    self.edges[actuals].push((node, filter));
                }
            }
            Expr::Operate(operator, operands) => {
                if *operator == Operator::FollowedBy {
                    self.masks[node] |= filter & TIME;
                }
                for (position, operand) in operands.iter().enumerate() {
                    let fixed = position == 0 && matches!(operator, Operator::First | Operator::At);
                    self.expr(operand, node, if fixed { filter & !TIME } else { filter });
                }
            }
        }
    }

    /// The node for the lists that a call's actuals depend on.
    fn actuals(&mut self, site: SiteId) -> usize {
        if let Some(&node) = self.sites.get(&site) {
            return node;
        }
        let node = self.add(1);
        self.sites.insert(site, node);
        self.program[site].actuals.iter().for_each(|actual| self.expr(actual, node, !TIME));
        node
    }

    fn solve(mut self) -> Vec<Mask> {
        let mut changed: Vec<_> = (0..self.masks.len()).collect();
        while let Some(node) = changed.pop() {
            for &(target, filter) in &self.edges[node] {
                let gained = self.masks[node] & filter & !self.masks[target];
                if gained != 0 {
                    self.masks[target] |= gained;
                    changed.push(target);
                }
            }
        }
        self.masks
    }
}
