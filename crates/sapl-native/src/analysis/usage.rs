//! Recovers some types from how variables are used.
//!
//! In a [`Typing::Parametric`] program, a variable that is used as an `Int`, a `Double` or the
//! state token anywhere is one everywhere, and so is whatever is passed for it. Nothing flows the
//! other way, from an argument to a parameter, because the callee may be polymorphic.

use sapl_ir::{DefinitionId, Expr, Operand, Pattern, Program, Typing, Var};

use super::{Node, Numbering, Representation};

/// For each node, how it can be held once it is evaluated.
pub fn infer(program: &Program, numbering: &Numbering) -> Vec<Representation> {
    let mut finder = Finder {
        program,
        numbering,
        owner: DefinitionId::TRUE,
        usages: vec![Representation::Value; numbering.count as usize],
        found: Vec::new(),
        latest_alias: vec![NONE; numbering.count as usize],
        aliases: Vec::new(),
        joins: Vec::new(),
    };
    if program.typing == Typing::Parametric {
        program.ids().for_each(|id| finder.definition(id));
        finder.propagate();
    }
    finder.usages
}

const NONE: u32 = u32::MAX;

struct Finder<'a> {
    program: &'a Program,
    numbering: &'a Numbering,
    owner: DefinitionId,
    usages: Vec<Representation>,
    /// Nodes whose usage has yet to be passed on.
    found: Vec<Node>,
    /// Linked lists, through `aliases`, of the nodes that have each node's type.
    latest_alias: Vec<u32>,
    aliases: Vec<(Node, u32)>,
    /// The parameters of the current function's join points, by label.
    joins: Vec<&'a [sapl_ir::Parameter]>,
}

impl<'a> Finder<'a> {
    fn definition(&mut self, id: DefinitionId) {
        let Some(function) = self.program[id].function() else { return };
        self.owner = id;
        self.joins.clear();
        self.joins.resize(function.variables as usize, &[]);
        let mut pending = vec![&function.body];
        while let Some(term) = pending.pop() {
            self.term(term);
            term.for_each_child(|child| pending.push(child));
        }
    }

    fn term(&mut self, term: &'a Expr) {
        match term {
            Expr::Primitive(primitive, operands) => {
                for (operand, kind) in operands.iter().zip(primitive.signature().operands) {
                    let Expr::Var(var) = operand else { continue };
                    match kind {
                        Operand::Int => self.learn(self.node(*var), Representation::Int),
                        Operand::Double => self.learn(self.node(*var), Representation::Double),
                        Operand::Token => self.learn(self.node(*var), Representation::Token),
                        _ => {}
                    }
                }
            }
            Expr::Apply(head, arguments) => {
                if let Expr::Global(callee) = **head
                    && let Some(function) = self.program[callee].function()
                {
                    for (parameter, argument) in function.parameters.iter().zip(arguments) {
                        self.pass(self.numbering.variable(callee, parameter.var), argument);
                    }
                }
            }
            Expr::Join(joins, _) => {
                for join in joins {
                    self.joins[join.label.index as usize] = &join.parameters;
                }
            }
            Expr::Jump(label, arguments) => {
                for (parameter, argument) in self.joins[label.index as usize].iter().zip(arguments)
                {
                    self.pass(self.node(parameter.var), argument);
                }
            }
            Expr::Let(var, value, _) => self.equate(*var, value),
            Expr::Case(case) => {
                if let Some(binder) = case.binder {
                    self.equate(binder, &case.scrutinee);
                }
                let first = case.alternatives.first().map(|alternative| &alternative.pattern);
                if let Some(Pattern::Literal(_)) = first {
                    case.binder.inspect(|&var| self.learn(self.node(var), Representation::Int));
                    if let Expr::Var(var) = case.scrutinee {
                        self.learn(self.node(var), Representation::Int);
                    }
                }
            }
            _ => {}
        }
    }

    fn node(&self, var: Var) -> Node {
        self.numbering.variable(self.owner, var)
    }

    fn equate(&mut self, var: Var, value: &Expr) {
        if let Expr::Var(other) = *value {
            self.alias(self.node(var), self.node(other));
            self.alias(self.node(other), self.node(var));
        }
    }

    fn pass(&mut self, parameter: Node, argument: &Expr) {
        if let Expr::Var(var) = *argument {
            self.alias(parameter, self.node(var));
        }
    }

    fn alias(&mut self, known: Node, follower: Node) {
        let latest = &mut self.latest_alias[known.index()];
        self.aliases.push((follower, *latest));
        *latest = self.aliases.len() as u32 - 1;
    }

    fn learn(&mut self, node: Node, usage: Representation) {
        let known = &mut self.usages[node.index()];
        // Any `Int` can stand for the token, so use as a number overrides use as the token.
        let overrides = *known == Representation::Token && usage != Representation::Token;
        if *known == Representation::Value || overrides {
            *known = usage;
            self.found.push(node);
        }
    }

    fn propagate(&mut self) {
        while let Some(node) = self.found.pop() {
            let mut link = self.latest_alias[node.index()];
            while link != NONE {
                let follower;
                (follower, link) = self.aliases[link as usize];
                self.learn(follower, self.usages[node.index()]);
            }
        }
    }
}
