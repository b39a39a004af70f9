//! A decision tree as code. A node that is reached in several ways becomes a join point, whose
//! parameters are the fields that it looks at.

use sapl_ir::{Alternative, Expr, Join, Literal, Name, Parameter, Pattern, Primitive, Var};

use super::call::machine_integer;
use super::clauses::{Exit, is_copyable};
use super::{Lowerer, Meaning, global};
use crate::core::{Global, Variable};
use crate::matching::{Case, Comparison, Matrix, Node, NodeId, Row, Subject, Tree};

/// A switch on a type with at most this many constructors names them all, and so is a `select`.
/// On a wider type it has a default, so that it does not cost the width of the type.
const WIDEST_SELECT: usize = 8;

/// Up to this many `Integer` cases are compared one after another. More become one jump.
const LONGEST_INTEGER_CHAIN: usize = 5;

/// Lowers what happens when nothing matches. It is called at most once.
pub(super) type Failure<'f, 'a> = &'f mut dyn FnMut(&mut Lowerer<'a>) -> Expr;

/// The code at the ends of a tree.
pub(super) struct Leaves<'l, 'a> {
    /// For each row, how many times `success` takes its exit.
    pub exits: &'l [usize],
    /// Lowers the body of a row. It is called at most once for each.
    pub success: &'l mut dyn FnMut(&mut Lowerer<'a>, usize, &mut Exit) -> Expr,
    pub failure: Failure<'l, 'a>,
}

/// How to get to a node that has been lowered already.
#[derive(Clone)]
enum Shared {
    Copy(Expr),
    /// Its value is just this subject.
    Subject(Subject),
    Jump(Var, Vec<Subject>),
}

impl<'a> Lowerer<'a> {
    pub(super) fn tree<'l>(
        &mut self,
        matrix: &'l Matrix<'a>,
        tree: &'l Tree,
        arguments: &[Var],
        leaves: Leaves<'l, 'a>,
    ) -> Expr {
        let mut variables: Vec<_> = arguments.iter().copied().map(Some).collect();
        variables.resize(matrix.subjects.len(), None);
        let shared = vec![None; tree.nodes.len()];
        let mut emitter = Emitter {
            lowerer: self,
            matrix,
            tree,
            leaves,
            variables,
            parameters: Vec::new(),
            shared,
        };
        let joins: Vec<_> =
            emitter.shared_nodes().into_iter().filter_map(|id| emitter.share(id)).collect();
        let body = emitter.node(tree.root);
        joins.into_iter().rfold(body, |body, join| Expr::Join(vec![join], Box::new(body)))
    }
}

struct Emitter<'e, 'l, 'a> {
    lowerer: &'e mut Lowerer<'a>,
    matrix: &'l Matrix<'a>,
    tree: &'l Tree,
    leaves: Leaves<'l, 'a>,
    /// The variable of each subject that is in scope.
    variables: Vec<Option<Var>>,
    /// The subjects that the join point being written has needed from outside.
    parameters: Vec<(Subject, Var)>,
    shared: Vec<Option<Shared>>,
}

impl<'a> Emitter<'_, '_, 'a> {
    /// The nodes that the code mentions more than once, children first.
    fn shared_nodes(&self) -> Vec<NodeId> {
        let mut references = self.tree.references();
        for (index, node) in self.tree.nodes.iter().enumerate() {
            if let (Node::Switch { cases, default: Some(default), .. }, 1..) =
                (node, references[index])
            {
                references[default.index()] += self.spelt_out(cases).len().saturating_sub(1);
            }
        }
        (0..)
            .map(NodeId)
            .zip(references)
            .filter(|(_, references)| *references > 1)
            .map(|(id, _)| id)
            .collect()
    }

    /// The constructors that stand in for the default of a switch.
    fn spelt_out(&self, cases: &[(Case, NodeId)]) -> Vec<Global> {
        let Case::Constructor(first) = cases[0].0 else { return Vec::new() };
        let (data, _) = self.lowerer.code.constructor(first);
        if data.constructors.len() > WIDEST_SELECT {
            return Vec::new();
        }
        let is_missing =
            |other: &Global| cases.iter().all(|(case, _)| *case != Case::Constructor(*other));
        data.constructors.iter().map(|other| other.global).filter(is_missing).collect()
    }

    fn share(&mut self, id: NodeId) -> Option<Join> {
        let body = self.node(id);
        let mut parameters = std::mem::take(&mut self.parameters);
        parameters.iter().for_each(|(subject, _)| self.variables[subject.index()] = None);
        parameters.retain(|(_, var)| self.lowerer.mentions(*var) > 0);
        let (shared, join) = match parameters[..] {
            [] if is_copyable(&body) => (Shared::Copy(body), None),
            [(subject, var)] if body == Expr::Var(var) => (Shared::Subject(subject), None),
            _ => {
                let label = match self.tree[id] {
                    Node::Fail => self.lowerer.fresh_named("fail"),
                    Node::Clause { row, .. } => {
                        self.lowerer.fresh_named(&format!("clause{}", row + 1))
                    }
                    _ => self.lowerer.fresh_named("next"),
                };
                let (subjects, parameters) = parameters
                    .iter()
                    .map(|&(subject, var)| (subject, Parameter::lazy(var)))
                    .unzip();
                (Shared::Jump(label, subjects), Some(Join { label, parameters, body }))
            }
        };
        self.shared[id.index()] = Some(shared);
        join
    }

    fn variable(&mut self, subject: Subject) -> Var {
        *self.variables[subject.index()].get_or_insert_with(|| {
            let var = self.lowerer.subject_variable(self.matrix, subject.index());
            self.parameters.push((subject, var));
            var
        })
    }

    fn subject(&mut self, subject: Subject) -> Expr {
        let var = self.variable(subject);
        self.lowerer.mention(var)
    }

    fn node(&mut self, id: NodeId) -> Expr {
        match self.shared[id.index()].clone() {
            Some(Shared::Copy(expr)) => return expr,
            Some(Shared::Subject(subject)) => return self.subject(subject),
            Some(Shared::Jump(label, subjects)) => {
                return Expr::Jump(
                    label,
                    subjects.into_iter().map(|subject| self.subject(subject)).collect(),
                );
            }
            None => {}
        }
        match self.tree[id] {
            Node::Fail => (self.leaves.failure)(self.lowerer),
            Node::Clause { row, otherwise } => self.clause(row, otherwise),
            Node::Force { subject, next } => {
                Expr::strict(None, self.subject(subject), self.node(next))
            }
            Node::Switch { subject, ref cases, default } => self.switch(subject, cases, default),
            Node::Compare { subject, comparison, equal, unequal } => {
                let (equals, value) = match self.matrix.comparisons[comparison] {
                    Comparison::Text(text) => {
                        (global(Global::EQ_TEXT), Expr::Literal(text.clone()))
                    }
                    Comparison::Overloaded { equals, value, row, bound } => {
                        self.bind(&self.matrix.rows[row].bindings[..bound]);
                        (self.lowerer.expr(equals), self.lowerer.expr(value))
                    }
                };
                let operands = vec![self.subject(subject), value];
                Expr::if_then_else(
                    self.lowerer.apply(equals, operands),
                    self.node(equal),
                    self.node(unequal),
                )
            }
        }
    }

    fn bind(&mut self, bindings: &[(Variable, Subject)]) {
        for &(variable, subject) in bindings {
            let var = self.variable(subject);
            self.lowerer.meanings.insert(variable, Meaning::Var(var));
        }
    }

    fn clause(&mut self, index: usize, otherwise: Option<NodeId>) -> Expr {
        let next = otherwise.map(|next| self.node(next));
        let Row { bindings, lazy, deferred, .. } = &self.matrix.rows[index];
        self.bind(bindings);
        let lazy: Vec<_> = lazy
            .iter()
            .map(|&(subject, pattern, span)| (self.variable(subject), pattern, span))
            .collect();
        let deferred: Vec<_> =
            deferred.iter().map(|&(subject, source)| (self.variable(subject), source)).collect();
        let exits = self.leaves.exits[index];
        let success =
            &mut |this: &mut Lowerer<'a>, exit: &mut Exit| (self.leaves.success)(this, index, exit);
        let mut rest = |this: &mut Lowerer<'a>, exit: &mut Exit| {
            this.let_lazy(&lazy, |this| this.match_deferred(&deferred, exits, success, exit))
        };
        match next {
            Some(next) => {
                self.lowerer.with_exit(if deferred.is_empty() { exits } else { 1 }, next, rest)
            }
            None => rest(self.lowerer, &mut { Exit::NEVER }),
        }
    }

    fn switch(
        &mut self,
        subject: Subject,
        cases: &[(Case, NodeId)],
        default: Option<NodeId>,
    ) -> Expr {
        let equality = match cases[0].0 {
            Case::Literal(Literal::Integer(_)) => Some(Primitive::IntegerEq),
            Case::Literal(Literal::Double(_)) => Some(Primitive::DoubleEq),
            _ => None,
        };
        let mut alternatives: Vec<_> =
            cases.iter().map(|(case, next)| self.alternative(subject, case, *next)).collect();
        let missing = self.spelt_out(cases);
        let default = match default {
            Some(next) if !missing.is_empty() => {
                let spell =
                    |constructor| self.alternative(subject, &Case::Constructor(constructor), next);
                alternatives.extend(missing.into_iter().map(spell));
                None
            }
            _ => default.map(|next| self.node(next)),
        };
        if equality == Some(Primitive::IntegerEq)
            && cases.len() > LONGEST_INTEGER_CHAIN
            && let Some(scrutinee) = self.narrowed(subject, &mut alternatives)
        {
            return Expr::case(scrutinee, alternatives, default);
        }
        if let Some(equality) = equality {
            return alternatives.into_iter().rfold(
                default.unwrap_or_default(),
                |unequal, alternative| {
                    let Pattern::Literal(value) = alternative.pattern else {
                        unreachable!("cases are of one kind")
                    };
                    let test = Expr::Primitive(
                        equality,
                        vec![self.subject(subject), Expr::Literal(value)],
                    );
                    Expr::if_then_else(test, alternative.body, unequal)
                },
            );
        }
        alternatives.sort_by_cached_key(|alternative| match &alternative.pattern {
            Pattern::Selector(id) => self.lowerer.code.constructor(Global(id.0)).1,
            _ => 0,
        });
        Expr::case(self.subject(subject), alternatives, default)
    }

    /// If all the `Integer`s of `alternatives` are `Int`s, makes them so, and returns `subject` as an
    /// `Int`: its own value, or if it is too large one that no alternative has.
    fn narrowed(&mut self, subject: Subject, alternatives: &mut [Alternative]) -> Option<Expr> {
        const UNMATCHED: i64 = i64::MIN;
        let value = |alternative: &Alternative| match &alternative.pattern {
            Pattern::Literal(literal) => {
                machine_integer(literal).filter(|&value| value != UNMATCHED)
            }
            _ => None,
        };
        let values: Vec<_> = alternatives.iter().map(value).collect::<Option<_>>()?;
        for (alternative, value) in alternatives.iter_mut().zip(values) {
            alternative.pattern = Pattern::Literal(Literal::Int(value));
        }
        let low_bits = Expr::Primitive(Primitive::IntegerToInt, vec![self.subject(subject)]);
        let widened = Expr::Primitive(Primitive::IntToInteger, vec![low_bits.clone()]);
        let fits = Expr::Primitive(Primitive::IntegerEq, vec![self.subject(subject), widened]);
        Some(Expr::if_then_else(fits, low_bits, Expr::int(UNMATCHED)))
    }

    fn alternative(&mut self, subject: Subject, case: &Case, next: NodeId) -> Alternative {
        let constructor = match case {
            Case::Constructor(constructor) => *constructor,
            Case::Literal(value) => {
                return Alternative {
                    pattern: Pattern::Literal(value.clone()),
                    fields: vec![],
                    body: self.node(next),
                };
            }
        };
        let subjects: Vec<_> =
            self.matrix.fields(subject, constructor).into_iter().flatten().collect();
        let mut fields: Vec<_> = subjects
            .iter()
            .map(|field| self.lowerer.subject_variable(self.matrix, field.index()))
            .collect();
        // A backtracking tree may take a subject apart again within the scope of its fields.
        let outer: Vec<_> = subjects
            .iter()
            .zip(&fields)
            .map(|(field, &var)| self.variables[field.index()].replace(var))
            .collect();
        let body = self.node(next);
        subjects.iter().zip(outer).for_each(|(field, var)| self.variables[field.index()] = var);
        fields.resize_with(self.lowerer.code.arity(constructor), || self.lowerer.fresh(Name::NONE));
        Alternative { pattern: Pattern::Selector(constructor.into()), fields, body }
    }
}
