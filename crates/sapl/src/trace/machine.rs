//! Normal-order graph rewriting, one redex at a time.

use sapl_ir::{
    Alternative, Body, Case, DefinitionId, Expr, Literal, Operand, Parameter, Pattern, Primitive,
    Shape,
};
use sapl_runtime::{Calculator, Datum, Fault};

use super::graph::{Graph, Node, NodeId, Scope, State};

/// The kind of a rewrite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Unfold(DefinitionId),
    /// A selector function chose a branch.
    Select(DefinitionId),
    Lambda,
    Match,
    Primitive(Primitive),
}

/// What the node on top of the stack needs.
enum Need {
    Nothing,
    Value(NodeId),
    Rewrite(Rule),
}

pub struct Machine<'a> {
    pub graph: Graph<'a>,
    pub calculator: Calculator,
    /// The nodes under evaluation. Each needs the value of the next.
    pub stack: Vec<NodeId>,
}

impl<'a> Machine<'a> {
    pub fn demand(&mut self, id: NodeId) -> Result<(), Fault> {
        let id = self.graph.follow(id);
        match self.graph[id].state {
            State::Waiting => {
                self.graph[id].state = State::Demanded;
                self.stack.push(id);
                Ok(())
            }
            State::Demanded => Err(Fault::Loop),
            State::Evaluated => Ok(()),
        }
    }

    /// Finds the next redex and leaves it on top of the stack. There is none once everything that
    /// was demanded is evaluated.
    pub fn find_redex(&mut self) -> Result<Option<Rule>, Fault> {
        while let Some(&top) = self.stack.last() {
            match self.need(top)? {
                Need::Rewrite(rule) => return Ok(Some(rule)),
                Need::Value(id) => self.demand(id)?,
                Need::Nothing => {
                    self.graph[top].state = State::Evaluated;
                    self.stack.pop();
                }
            }
        }
        Ok(None)
    }

    /// The first of `ids` that is not evaluated yet.
    fn pending(&self, mut ids: impl Iterator<Item = NodeId>) -> Option<Need> {
        ids.find(|&id| self.graph[self.graph.follow(id)].state != State::Evaluated).map(Need::Value)
    }

    fn need(&self, id: NodeId) -> Result<Need, Fault> {
        let after = |first, rule| self.pending([first].into_iter()).unwrap_or(Need::Rewrite(rule));
        Ok(match &self.graph[id].node {
            Node::Hole => return Err(Fault::Loop),
            Node::Global(global) => match self.graph.program[*global].function() {
                Some(function) if function.parameters.is_empty() => {
                    Need::Rewrite(Rule::Unfold(*global))
                }
                _ => Need::Nothing,
            },
            Node::Apply { head, .. } => match self.pending([*head].into_iter()) {
                Some(need) => need,
                None => self.call_need(id)?,
            },
            Node::Primitive(primitive, operands) => {
                let kinds = operands.iter().zip(primitive.signature().operands);
                let strict = kinds.filter(|(_, kind)| **kind != Operand::Lazy).map(|pair| *pair.0);
                self.pending(strict).unwrap_or(Need::Rewrite(Rule::Primitive(*primitive)))
            }
            Node::Case { scrutinee, .. } => after(*scrutinee, self.case_rule(*scrutinee)),
            Node::Catch { action, .. } => after(*action, Rule::Primitive(Primitive::Catch)),
            _ => Need::Nothing,
        })
    }

    fn case_rule(&self, scrutinee: NodeId) -> Rule {
        let evaluated = self.pending([scrutinee].into_iter()).is_none();
        let constructor = evaluated.then(|| self.constructor(scrutinee)).flatten();
        constructor.map_or(Rule::Match, |(id, ..)| Rule::Select(id))
    }

    fn call_need(&self, id: NodeId) -> Result<Need, Fault> {
        let (head, arguments) = self.graph.spine(id);
        let (parameters, rule): (&[Parameter], _) = match &self.graph[head].node {
            Node::Lambda { parameters, .. } => (parameters, Rule::Lambda),
            Node::Global(global) => match &self.graph.program[*global].body {
                Body::Function(function) => (&function.parameters, Rule::Unfold(*global)),
                Body::Selector(Shape { fields, alternatives, .. }) => {
                    let saturated = arguments.len() >= (fields + alternatives) as usize;
                    let rewrite = Need::Rewrite(Rule::Select(*global));
                    return Ok(if saturated { rewrite } else { Need::Nothing });
                }
            },
            _ => return Err(Fault::misuse("a value that is not a function is applied")),
        };
        if arguments.len() < parameters.len() {
            return Ok(Need::Nothing);
        }
        let strict = parameters.iter().zip(arguments).filter(|pair| pair.0.strict);
        Ok(self.pending(strict.map(|pair| pair.1)).unwrap_or(Need::Rewrite(rule)))
    }

    /// The selector and the fields of an evaluated node, if it has exactly those.
    fn constructor(&self, id: NodeId) -> Option<(DefinitionId, Shape, Vec<NodeId>)> {
        let (head, fields) = self.graph.spine(id);
        let Node::Global(global) = self.graph[head].node else { return None };
        let shape = self.graph.program[global].shape()?;
        (fields.len() == shape.fields as usize).then_some((global, shape, fields))
    }

    /// Rewrites the redex that [`Machine::find_redex`] found.
    pub fn rewrite(&mut self) -> Result<(), Fault> {
        let Some(&top) = self.stack.last() else { return Ok(()) };
        let result = match self.graph[top].node.clone() {
            Node::Primitive(Primitive::Raise | Primitive::RaiseAction, operands) => {
                self.raise(operands[0])?
            }
            Node::Primitive(primitive, operands) => self.primitive(primitive, &operands)?,
            Node::Case { scrutinee, case, scope } => self.choose(scrutinee, case, scope)?,
            Node::Catch { action, .. } => action,
            _ => self.call(top),
        };
        let redex = self.stack.pop().unwrap_or(top);
        self.graph.redirect(redex, result);
        self.graph[redex].state = State::Waiting;
        self.demand(redex)
    }

    fn call(&mut self, id: NodeId) -> NodeId {
        let (head, mut arguments) = self.graph.spine(id);
        let (parameters, body, scope): (_, &Expr, _) = match self.graph[head].node.clone() {
            Node::Lambda { parameters, body, scope, .. } => (parameters, body, scope),
            Node::Global(global) => match &self.graph.program[global].body {
                Body::Function(function) => (function.parameters.clone(), &function.body, None),
                &Body::Selector(Shape { tag, alternatives, fields }) => {
                    let branch = arguments[(fields + tag) as usize];
                    arguments.drain(fields as usize..(fields + alternatives) as usize);
                    return self.graph.apply(branch, arguments);
                }
            },
            _ => unreachable!("only a function heads a redex"),
        };
        let rest = arguments.split_off(parameters.len());
        let scope = self.graph.bind(scope, parameters.iter().map(|p| p.var).zip(arguments));
        let result = self.graph.instantiate(body, scope);
        self.graph.apply(result, rest)
    }

    fn choose(&mut self, value: NodeId, case: &'a Case, scope: Scope) -> Result<NodeId, Fault> {
        let value = self.graph.follow(value);
        let matches = |alternative: &'a Alternative| {
            let fields = match (&alternative.pattern, &self.graph[value].node) {
                (Pattern::Values, Node::Values(components)) => components.clone(),
                (Pattern::Literal(a), Node::Literal(b)) if a.as_int() == b.as_int() => Vec::new(),
                (Pattern::Selector(id), _) => {
                    let wanted = self.graph.program[*id].shape();
                    self.constructor(value).filter(|found| Some(found.1) == wanted)?.2
                }
                _ => return None,
            };
            (fields.len() == alternative.fields.len()).then_some((
                &alternative.fields[..],
                fields,
                &alternative.body,
            ))
        };
        let default = || Some((&[][..], Vec::new(), case.default.as_ref()?));
        let (vars, fields, body) = (case.alternatives.iter().find_map(matches).or_else(default))
            .ok_or_else(|| Fault::misuse("no alternative matches"))?;
        let binder = case.binder.map(|binder| (binder, value));
        let scope = self.graph.bind(scope, vars.iter().copied().zip(fields).chain(binder));
        Ok(self.graph.instantiate(body, scope))
    }

    /// Abandons everything above the nearest handler, and gives what replaces that.
    fn raise(&mut self, exception: NodeId) -> Result<NodeId, Fault> {
        while let Some(&top) = self.stack.last() {
            if let Node::Catch { handler, .. } = self.graph[top].node {
                let token = self.graph.add(Node::Literal(Literal::Int(0)));
                return Ok(self.graph.apply(handler, vec![exception, token]));
            }
            self.graph[top].state = State::Waiting;
            self.stack.pop();
        }
        Err(Fault::Uncaught("a value was raised".to_string()))
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[NodeId]) -> Result<NodeId, Fault> {
        let node = match primitive {
            Primitive::Cast => return Ok(operands[0]),
            Primitive::Ready => {
                return Ok(
                    DefinitionId::of_bool(self.pending(operands.iter().copied()).is_none()).into()
                );
            }
            Primitive::Tag => match self.constructor(operands[0]) {
                Some((_, shape, _)) => Node::Literal(Literal::Int(shape.tag.into())),
                None => return Err(Fault::misuse("#tag needs a constructor")),
            },
            Primitive::Catch => {
                let action = self.graph.apply(operands[0], vec![operands[2]]);
                Node::Catch { action, handler: operands[1] }
            }
            _ if primitive.is_action() => Node::Values(vec![self.calculate(primitive, operands)?]),
            _ => return self.calculate(primitive, operands),
        };
        Ok(self.graph.add(node))
    }

    /// Leaves a primitive to the runtime. A reference or an array holds nodes by their numbers.
    fn calculate(&mut self, primitive: Primitive, operands: &[NodeId]) -> Result<NodeId, Fault> {
        let signature = primitive.signature();
        let mut data: Vec<Datum> = Vec::new();
        for (&id, &kind) in operands.iter().zip(signature.operands) {
            data.push(match &self.graph[self.graph.follow(id)].node {
                _ if kind == Operand::Lazy => {
                    self.calculator.literal(&Literal::Int(id.0 as i64))?
                }
                Node::Literal(literal) => self.calculator.literal(literal)?,
                Node::Opaque(datum) => *datum,
                _ => {
                    let message =
                        format!("#{} is given a function or a constructor", signature.name);
                    return Err(Fault::misuse(message));
                }
            });
        }
        let result = self.calculator.apply(primitive, &data)?;
        if let Some(truth) = self.calculator.as_bool(result) {
            return Ok(DefinitionId::of_bool(truth).into());
        }
        let node = match (signature.result, self.calculator.read(result)) {
            (Operand::Lazy | Operand::Value, Some(Literal::Int(id))) => {
                return Ok(NodeId(id as usize));
            }
            (Operand::Integer, Some(Literal::Int(small))) => Node::Literal(Literal::integer(small)),
            (Operand::Int | Operand::Integer | Operand::Double | Operand::Token, Some(literal)) => {
                Node::Literal(literal)
            }
            _ => Node::Opaque(result),
        };
        Ok(self.graph.add(node))
    }
}
