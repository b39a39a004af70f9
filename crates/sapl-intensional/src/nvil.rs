//! The intensional transformation itself, and the two notations for its result.
//!
//! Each formal parameter becomes a definition that chooses, by the label at the head of its
//! dimension's list, among the actuals of all the calls. If the formal stands for a function it is
//! given formals of its own, and each actual becomes one more call, to which they are passed on.
//! Going from the highest order down, those calls are known before their callee's turn comes.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::Primitive;

use crate::format::show_real;
use crate::operator::{Constant, Operator};
use crate::program::{Callee, Expr, FunctionId, Program, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier(pub usize);

/// A zero-order program. The identifiers are the functions, then the variables, then the formals
/// that the transformation adds.
pub struct Nvil {
    pub definitions: Vec<Definition>,
    /// The order in which they are printed.
    sequence: Vec<Identifier>,
}

pub struct Definition {
    name: String,
    shape: Shape,
    formals: Vec<Identifier>,
    /// For a variable, its position among its owner's variables of the same order.
    position: Option<usize>,
    pub body: Node,
}

/// `call` or `actuals`: adds a label to one list of the tag, or removes it.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    pub is_call: bool,
    pub dimension: usize,
    pub label: usize,
    callee: Identifier,
}

pub enum Node {
    Identifier(Identifier),
    Shifted(Vec<Shift>, Box<Node>),
    Case(usize, Vec<Node>),
    Operate(Operator, Vec<Node>),
}

/// A call, made under some operators, whose actuals have yet to be moved to its callee's formals.
struct Call {
    prefix: Vec<Shift>,
    actuals: Vec<Option<Node>>,
}

struct Transformer<'a> {
    program: &'a Program,
    definitions: Vec<Definition>,
    calls: FxHashMap<Identifier, Vec<Call>>,
}

impl Nvil {
    pub fn of(program: &Program) -> Nvil {
        let mut transformer =
            Transformer { program, definitions: Vec::new(), calls: FxHashMap::default() };
        let mut functions: Vec<_> = (0..program.functions.len()).map(FunctionId).collect();
        functions.sort_by_key(|&id| (id != program.result, &program[id].place));
        let (mut sequence, mut owners) = transformer.read(&functions);
        for dimension in (0..program.order()).rev() {
            for index in 0..owners.len() {
                let formals = transformer.eliminate(owners[index], dimension);
                owners.extend(formals.iter().filter(|_| dimension > 0));
                sequence.extend(formals);
            }
        }
        let mut nvil = Nvil { definitions: transformer.definitions, sequence };
        nvil.make_names_unique();
        nvil
    }

    fn make_names_unique(&mut self) {
        const FRESH: [&str; 4] = ["z", "w", "v", "u"];
        let mut taken = FxHashSet::default();
        let mut attempts = FxHashMap::default();
        let mut sequence = self.sequence.clone();
        sequence.sort_by_key(|id| self.definitions[id.0].name.is_empty());
        for id in sequence {
            let name = &mut self.definitions[id.0].name;
            let attempt: &mut usize = attempts.entry(name.clone()).or_default();
            let candidate = |attempt: usize| match (name.is_empty(), attempt) {
                (true, 0..4) => FRESH[attempt].to_string(),
                (true, _) => format!("z{}", attempt - 2),
                (false, 0) => name.clone(),
                (false, _) => format!("{name}{}", attempt + 1),
            };
            while !taken.insert(candidate(*attempt)) {
                *attempt += 1;
            }
            *name = candidate(*attempt);
        }
    }

    pub fn text(&self) -> String {
        let mut printer = Printer { nvil: self, records: false, out: String::new() };
        for id in &self.sequence {
            let definition = &self.definitions[id.0];
            printer.equation(&definition.name, "", &definition.body);
        }
        printer.out
    }

    /// The form for activation records: each alternative of a `case` is a definition, which a `call`
    /// names and which saves its result, and a variable is a position in a record.
    pub fn records_text(&self) -> String {
        let mut printer = Printer { nvil: self, records: true, out: String::new() };
        for id in &self.sequence {
            let Definition { name, shape, position, body, .. } = &self.definitions[id.0];
            let save = position.map(|n| format!("save^{}_{n} ", shape.order)).unwrap_or_default();
            match body {
                Node::Case(_, alternatives) => {
                    for (label, alternative) in alternatives.iter().enumerate() {
                        printer.equation(&format!("{name}_{label}"), &save, alternative);
                    }
                }
                _ => printer.equation(name, &save, body),
            }
        }
        printer.out
    }
}

impl Transformer<'_> {
    fn declare(&mut self, name: &str, shape: &Shape) -> Identifier {
        let (name, shape, body) = (name.to_string(), shape.clone(), Node::Case(0, Vec::new()));
        self.definitions.push(Definition {
            name,
            shape,
            formals: Vec::new(),
            position: None,
            body,
        });
        Identifier(self.definitions.len() - 1)
    }

    fn identifier(&self, callee: Callee) -> Identifier {
        match callee {
            Callee::Function(id) => Identifier(id.0),
            Callee::Formal(id) => Identifier(self.program.functions.len() + id.0),
        }
    }

    fn number(&mut self, variables: &[Identifier]) {
        let mut counts = FxHashMap::default();
        for id in variables {
            let count = counts.entry(self.definitions[id.0].shape.order).or_insert(0);
            self.definitions[id.0].position = Some(*count);
            *count += 1;
        }
    }

    /// Reads the functions and their locals. Returns all of those, and the functions alone.
    fn read(&mut self, functions: &[FunctionId]) -> (Vec<Identifier>, Vec<Identifier>) {
        let program = self.program;
        program
            .functions
            .iter()
            .for_each(|function| _ = self.declare(&function.name, &function.shape));
        program
            .variables
            .iter()
            .for_each(|variable| _ = self.declare(&variable.name, &variable.shape));
        let mut sequence = Vec::new();
        for &id in functions {
            let function = &program[id];
            let variables = function.formals.iter().chain(&function.locals);
            let mut variables: Vec<_> =
                variables.map(|&id| self.identifier(Callee::Formal(id))).collect();
            self.number(&variables);
            let locals = variables.split_off(function.formals.len());
            self.definitions[id.0].formals = variables;
            self.definitions[id.0].body = self.node(&function.body);
            sequence.push(Identifier(id.0));
            for (local, definition) in locals
                .into_iter()
                .zip(function.locals.iter().flat_map(|&id| &program[id].definition))
            {
                self.definitions[local.0].body = self.node(definition);
                sequence.push(local);
            }
        }
        (sequence, functions.iter().map(|id| Identifier(id.0)).collect())
    }

    fn node(&mut self, expr: &Expr) -> Node {
        match expr {
            Expr::Variable(id) => Node::Identifier(self.identifier(Callee::Formal(*id))),
            Expr::Global(id) => Node::Identifier(Identifier(id.0)),
            Expr::Operate(operator, operands) => Node::Operate(
                operator.clone(),
                operands.iter().map(|operand| self.node(operand)).collect(),
            ),
            Expr::Call(site) => {
                let site = &self.program[*site];
                let callee = self.identifier(site.callee);
                let (label, node) = self.call(Vec::new(), callee, Vec::new());
                let actuals = site.actuals.iter().map(|actual| Some(self.node(actual))).collect();
                self.calls.entry(callee).or_default()[label].actuals = actuals;
                node
            }
        }
    }

    /// Records a call. Returns its label and its final form.
    fn call(
        &mut self,
        prefix: Vec<Shift>,
        callee: Identifier,
        actuals: Vec<Option<Node>>,
    ) -> (usize, Node) {
        let calls = self.calls.entry(callee).or_default();
        let label = calls.len();
        let own = self.definitions[callee.0].shape.dimensions().into_iter();
        let own = own.map(|dimension| Shift { is_call: true, dimension, label, callee });
        let shifts = prefix.iter().copied().chain(own).collect();
        calls.push(Call { prefix, actuals });
        (label, Node::Shifted(shifts, Box::new(Node::Identifier(callee))))
    }

    /// Turns one function's formals of one order into definitions, and returns them.
    fn eliminate(&mut self, callee: Identifier, dimension: usize) -> Vec<Identifier> {
        let Definition { shape, formals, .. } = &self.definitions[callee.0];
        let higher: Vec<_> =
            shape.dimensions().into_iter().filter(|&d| d >= dimension).rev().collect();
        let of_order =
            |(_, id): &(usize, Identifier)| self.definitions[id.0].shape.order == dimension;
        let chosen: Vec<_> = formals.iter().copied().enumerate().filter(of_order).collect();
        for &(position, formal) in &chosen {
            let parameters = self.definitions[formal.0].shape.parameters.clone();
            let added: Vec<_> = parameters.iter().map(|shape| self.declare("", shape)).collect();
            self.number(&added);
            let mut alternatives = Vec::new();
            for label in 0..self.calls.get(&callee).map_or(0, Vec::len) {
                let call = &mut self.calls.entry(callee).or_default()[label];
                // An actual belongs to the context of its call, so every operator there is undone.
                let own = higher.iter().map(|&dimension| Shift {
                    is_call: false,
                    dimension,
                    label,
                    callee,
                });
                let outer = call
                    .prefix
                    .iter()
                    .rev()
                    .map(|shift| Shift { is_call: !shift.is_call, ..*shift });
                let inverse = own.chain(outer).collect();
                alternatives.extend(call.actuals[position].take().map(|actual| match actual {
                    Node::Identifier(function) if dimension > 0 => {
                        let passed = added.iter().map(|&id| Some(Node::Identifier(id))).collect();
                        self.call(inverse, function, passed).1
                    }
                    _ => Node::Shifted(inverse, Box::new(actual)),
                }));
            }
            let definition = &mut self.definitions[formal.0];
            (definition.formals, definition.body) = (added, Node::Case(dimension, alternatives));
        }
        chosen.into_iter().map(|(_, formal)| formal).collect()
    }
}

struct Printer<'a> {
    nvil: &'a Nvil,
    records: bool,
    out: String,
}

/// An operator's symbol, and how tightly it binds.
fn infix(operator: &Operator) -> Option<(&'static str, u8)> {
    use Primitive::*;
    Some(match operator {
        Operator::FollowedBy => ("fby", 1),
        Operator::At => ("@", 2),
        Operator::Primitive(Eq | IntegerEq | DoubleEq) => ("==", 3),
        Operator::Primitive(Neq) => ("/=", 3),
        Operator::Primitive(Lt | IntegerLt | DoubleLt) => ("<", 3),
        Operator::Primitive(Le | IntegerLe | DoubleLe) => ("<=", 3),
        Operator::Primitive(Gt) => (">", 3),
        Operator::Primitive(Ge) => (">=", 3),
        Operator::Primitive(Add | IntegerAdd | DoubleAdd) => ("+", 4),
        Operator::Primitive(Sub | IntegerSub | DoubleSub) => ("-", 4),
        Operator::Primitive(Mult | IntegerMult | DoubleMult) => ("*", 5),
        Operator::Primitive(DoubleDiv) => ("/", 5),
        Operator::Primitive(Div | IntegerDiv) => ("div", 5),
        Operator::Primitive(Mod | IntegerMod) => ("mod", 5),
        _ => return None,
    })
}

impl Printer<'_> {
    fn put(&mut self, text: impl std::fmt::Display) {
        _ = write!(self.out, "{text}");
    }

    fn equation(&mut self, name: &str, save: &str, body: &Node) {
        self.put(format_args!("{name} = {save}"));
        self.node(body, 0);
        self.put('\n');
    }

    fn call(&mut self, name: impl std::fmt::Display, operands: &[Node]) {
        self.put(format_args!("{name}("));
        for (index, operand) in operands.iter().enumerate() {
            self.put(if index > 0 { ", " } else { "" });
            self.node(operand, 0);
        }
        self.put(')');
    }

    fn node(&mut self, node: &Node, context: u8) {
        match node {
            Node::Identifier(id) => match &self.nvil.definitions[id.0] {
                Definition { position: Some(position), shape, .. } if self.records => {
                    self.put(format_args!("arg^{}_{position}", shape.order));
                }
                definition => self.put(&definition.name),
            },
            Node::Shifted(shifts, operand) => {
                let shifts: Vec<_> = shifts.iter().map(|shift| self.shift(shift)).collect();
                self.call(shifts.join("."), std::slice::from_ref(operand));
            }
            Node::Case(dimension, alternatives) => {
                self.call(format!("case^{dimension}"), alternatives)
            }
            Node::Operate(operator, operands) => self.operation(operator, operands, context),
        }
    }

    fn shift(&self, &Shift { is_call, dimension, label, callee }: &Shift) -> String {
        match (self.records, is_call) {
            (false, true) => format!("call^{dimension}_{label}"),
            (false, false) => format!("actuals^{dimension}_{label}"),
            (true, false) => format!("actuals^{dimension}"),
            (true, true) => {
                let formals = self.nvil.definitions[callee.0].formals.iter();
                let names: Vec<_> = (formals.map(|id| &self.nvil.definitions[id.0]))
                    .filter(|formal| formal.shape.order == dimension)
                    .map(|formal| format!("{}_{label}", formal.name))
                    .collect();
                format!("call^{dimension}_{{{}}}", names.join(","))
            }
        }
    }

    fn operation(&mut self, operator: &Operator, operands: &[Node], context: u8) {
        let (open, close) = match (infix(operator), operator) {
            (Some((_, level)), _) if level < context => ("(", ")"),
            (_, Operator::If) if context > 0 => ("(", ")"),
            _ => ("", ""),
        };
        self.put(open);
        match (operator, infix(operator)) {
            (_, Some((symbol, level))) => {
                let rightward = *operator == Operator::FollowedBy;
                self.node(&operands[0], level + u8::from(rightward));
                self.put(format_args!(" {symbol} "));
                self.node(&operands[1], level + u8::from(!rightward));
            }
            (Operator::If, _) => {
                for (word, operand) in ["if ", " then ", " else "].into_iter().zip(operands) {
                    self.put(word);
                    self.node(operand, 0);
                }
            }
            (Operator::Constant(Constant::Int(value)), _) => self.put(value),
            (Operator::Constant(Constant::Integer(value)), _) => self.put(value),
            (Operator::Constant(Constant::Double(value)), _) => self.put(show_real(*value, false)),
            (Operator::Constant(Constant::Choice { name, .. }), _) => self.put(name),
            (Operator::Fail(message), _) => self.put(format_args!("error({message:?})")),
            (Operator::End, _) => self.put("eod"),
            (Operator::Switch(_, keys), _) => self.call(format!("switch{keys:?}"), operands),
            (Operator::Primitive(primitive), _) => self.call(primitive.signature().name, operands),
            (Operator::Whole, _) => self.call("whole", operands),
            (Operator::Sequence, _) => self.call("seq", operands),
            (Operator::First, _) => self.call("first", operands),
            (Operator::Next | Operator::FollowedBy | Operator::At, _) => {
                self.call("next", operands)
            }
        }
        self.put(close);
    }
}
