//! Terms in evaluated positions: where control and results go.

use cranelift_codegen::ir::{Block, InstBuilder, Value};
use sapl_ir::{Expr, Join, Parameter, Var};
use sapl_runtime::{Fault, Value as Word};

use super::held::{Held, machine_type};
use super::translator::{Flow, Interface, Left, Translator};
use crate::analysis::Representation;
use crate::machine::{Misuse, Stub};

/// Where the result of a term goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    Return,
    /// The merge that overwrites the unit's thunk.
    Update(usize),
    /// A merge that takes a value in weak head normal form.
    Value(usize),
    /// A merge that takes what an action returns.
    Components(usize),
}

/// Where a call stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Inner,
    Tail,
    /// Last but for the update of the unit's thunk.
    BeforeUpdate,
}

/// A block that several paths may jump to.
pub struct Merge {
    block: Block,
    representations: Vec<Representation>,
    /// The most that any path has allocated without a check, once a path has arrived.
    unchecked: Option<usize>,
    /// The numbers of sites and of mentions before the block, once it has been started.
    started: Option<(usize, usize)>,
    is_loop: bool,
}

#[derive(Clone, Copy)]
pub struct JoinPoint<'p> {
    merge: usize,
    parameters: &'p [Parameter],
    pub is_error: bool,
}

impl<'p> Translator<'_, 'p> {
    pub fn not_lifted<T>(&mut self) -> Flow<T> {
        self.or_refuse(Err(Fault::Internal("the program is not in lifted form".into())))
    }

    pub fn merge(&mut self, representations: Vec<Representation>) -> usize {
        let block = self.block();
        let merge =
            Merge { block, representations, unchecked: None, started: None, is_loop: false };
        self.merges.push(merge);
        self.merges.len() - 1
    }

    /// Jumps to a merge.
    pub fn arrive(&mut self, merge: usize, components: &[Held]) -> Flow<Left> {
        let representations = self.merges[merge].representations.clone();
        let values: Vec<Value> =
            self.coerce_all(components, &representations)?.into_iter().flatten().collect();
        if self.merges[merge].started.is_some() {
            self.merges[merge].is_loop = true;
            self.check_heap();
        }
        let merge = &mut self.merges[merge];
        merge.unchecked = merge.unchecked.max(Some(self.unchecked));
        let block = merge.block;
        Ok(self.jump(block, &values))
    }

    pub fn coerce_all(
        &mut self,
        components: &[Held],
        representations: &[Representation],
    ) -> Flow<Vec<Option<Value>>> {
        if components.len() != representations.len() {
            return Err(self.misuse(Misuse::ComponentCount));
        }
        let pairs = components.iter().zip(representations);
        pairs.map(|(&held, &representation)| self.coerce(held, representation)).collect()
    }

    /// Goes on at a merge, if any path has arrived, with what the paths brought.
    pub fn resume(&mut self, merge: usize) -> Flow<Vec<Held>> {
        let Merge { block, unchecked, .. } = self.merges[merge];
        self.unchecked = unchecked.ok_or(Left)?;
        self.merges[merge].started = Some((self.sites.list.len(), self.mentions.len()));
        self.start(block);
        let representations = self.merges[merge].representations.clone();
        let receive = |representation| {
            let value = machine_type(representation).map(|kind| self.parameter(block, kind));
            self.hold(value, representation)
        };
        Ok(representations.into_iter().map(receive).collect())
    }

    /// If a merge turned out to be a loop, makes each site since then keep all that the loop needs.
    pub fn close_loop(&mut self, merge: usize) {
        if let Merge { started: Some((sites, mentions)), is_loop: true, .. } = self.merges[merge] {
            for site in &mut self.sites.list[sites..] {
                site.first_mention = site.first_mention.min(mentions);
            }
        }
    }

    /// Translates the bindings and one-way cases at the front of a term, and returns the rest.
    fn prefix(&mut self, mut term: &'p Expr) -> Flow<&'p Expr> {
        loop {
            term = match term {
                Expr::Let(var, value, body) => {
                    let held = self.lazy(value)?;
                    self.bind(*var, held);
                    body
                }
                Expr::LetRec(bindings, body) => {
                    self.let_rec(bindings)?;
                    body
                }
                Expr::Case(case)
                    if case.alternatives.len() + usize::from(case.default.is_some()) == 1 =>
                {
                    self.one_way(case)?
                }
                _ => return Ok(term),
            };
        }
    }

    /// Translates a term and sends its result on, which ends the current block.
    pub fn tail(&mut self, term: &'p Expr, destination: Destination) -> Flow<Left> {
        let position = match destination {
            Destination::Return => Position::Tail,
            Destination::Update(_) => Position::BeforeUpdate,
            _ => Position::Inner,
        };
        match self.prefix(term)? {
            Expr::Case(case) => self.case(case, destination),
            Expr::Join(joins, body) => Ok(self.join(joins, body, destination)),
            leaf => {
                let components = self.leaf(leaf, position)?;
                self.deliver(components, destination)
            }
        }
    }

    pub fn deliver(&mut self, components: Vec<Held>, destination: Destination) -> Flow<Left> {
        match destination {
            Destination::Return => self.return_components(&components),
            Destination::Components(merge) => self.arrive(merge, &components),
            Destination::Update(merge) | Destination::Value(merge) => {
                let value = self.only_value(&components)?;
                self.arrive(merge, &[value])
            }
        }
    }

    /// A result where a value is wanted. It is evaluated, even if its callee may also run actions.
    pub fn only_value(&mut self, components: &[Held]) -> Flow<Held> {
        match *components {
            [Held::Lazy(word)] => Ok(Held::Value(word)),
            [held] => Ok(held),
            _ => Err(self.misuse(Misuse::ComponentCount)),
        }
    }

    /// Evaluates a term. If it branches, its paths meet in the given representation.
    pub fn value(&mut self, term: &'p Expr, representation: Representation) -> Flow<Held> {
        let components = match self.prefix(term)? {
            branching @ (Expr::Case(_) | Expr::Join(..)) => {
                let merge = self.merge(vec![representation.evaluated()]);
                let _ = self.scoped(|this| this.tail(branching, Destination::Value(merge)));
                self.resume(merge)?
            }
            // What a variable is used as is worth remembering.
            Expr::Var(var) => return self.variable_as(*var, representation),
            leaf => self.leaf(leaf, Position::Inner)?,
        };
        self.only_value(&components)
    }

    /// Runs an action, or a function that returns several components.
    pub fn components(&mut self, term: &'p Expr, fields: &[Var]) -> Flow<Vec<Held>> {
        match self.prefix(term)? {
            branching @ (Expr::Case(_) | Expr::Join(..)) => {
                let representation = |&field: &Var| self.analysis.variable(self.owner, field);
                let merge = self.merge(fields.iter().map(representation).collect());
                let _ = self.scoped(|this| this.tail(branching, Destination::Components(merge)));
                self.resume(merge)
            }
            leaf => self.leaf(leaf, Position::Inner),
        }
    }

    fn variable_as(&mut self, var: Var, representation: Representation) -> Flow<Held> {
        let held = self.variables[var.index as usize];
        let held = match representation {
            Representation::Token => return Ok(Held::TOKEN),
            Representation::Int => self.unbox_int(held)?,
            Representation::Double => self.unbox_double(held)?,
            _ => self.force(held),
        };
        self.rebind(var, held);
        Ok(held)
    }

    fn leaf(&mut self, term: &'p Expr, position: Position) -> Flow<Vec<Held>> {
        match term {
            Expr::Var(var) if position == Position::Inner => {
                Ok(vec![self.variable_as(*var, Representation::Value)?])
            }
            Expr::Global(id)
                if self.program[*id].function().is_some_and(|f| f.parameters.is_empty())
                    && self.analysis.diverges(*id) =>
            {
                let thunk = self.global(*id)?;
                let word = self.word(thunk)?;
                self.call_force(word, Stub::Force);
                Err(self.unreachable())
            }
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {
                let held = self.lazy(term)?;
                self.evaluate(held, position)
            }
            Expr::Apply(head, arguments) => self.apply(head, arguments, position),
            Expr::Primitive(primitive, operands) => self.primitive(*primitive, operands, position),
            Expr::Values(components) => components.iter().map(|term| self.lazy(term)).collect(),
            Expr::Jump(label, arguments) => {
                let Some(&point) = self.joins.get(&label.index) else { return self.not_lifted() };
                let arguments = self.arguments(self.owner, point.parameters, arguments)?;
                Err(self.arrive(point.merge, &arguments)?)
            }
            _ => self.not_lifted(),
        }
    }

    /// Evaluates something that is the whole result, in a tail call where that is possible.
    pub fn evaluate(&mut self, held: Held, position: Position) -> Flow<Vec<Held>> {
        let returns_word = matches!(self.results[..], [only] if only.passed().is_word());
        if let (Held::Lazy(word), Position::Tail, true) = (held, position, returns_word) {
            let (thunk, done) = (self.block(), self.block());
            let tag = self.ins().band_imm_u(word, Word::TAG_MASK as i64);
            self.branch(tag, (done, &[]), (thunk, &[]));
            self.start(thunk);
            self.force_in_tail(word);
            self.start(done);
            return Ok(vec![Held::Value(word)]);
        }
        let sites = self.sites.list.len();
        let value = self.force(held);
        for site in &mut self.sites.list[sites..] {
            site.only_updates = position == Position::BeforeUpdate;
        }
        Ok(vec![value])
    }

    fn force_in_tail(&mut self, thunk: Value) {
        if self.unchecked > 0 {
            let force = self.callee(self.forcing_stub(Stub::Force), Interface::of_words(1));
            self.ins().return_call(force, &[thunk]);
            return;
        }
        let unevaluated = self.block();
        let known = self.indirection(thunk, unevaluated);
        self.ins().return_(&[known]);
        self.start(unevaluated);
        let (code, signature) = (self.entry_code(thunk, 0), self.signature(Interface::of_words(1)));
        self.ins().return_call_indirect(signature, code, &[thunk]);
    }

    fn join(&mut self, joins: &'p [Join], body: &'p Expr, destination: Destination) -> Left {
        let first = self.merges.len();
        for join in joins {
            let representation =
                |parameter: &Parameter| self.analysis.variable(self.owner, parameter.var);
            let merge = self.merge(join.parameters.iter().map(representation).collect());
            let point = JoinPoint {
                merge,
                parameters: &join.parameters,
                is_error: self.is_error(&join.body),
            };
            self.joins.insert(join.label.index, point);
        }
        let _ = self.scoped(|this| this.tail(body, destination));
        // A join point is translated only after a jump to it, and not at all if there is none.
        let mut progress = true;
        while std::mem::take(&mut progress) {
            for (merge, join) in (first..).zip(joins) {
                if let Merge { unchecked: Some(_), started: None, .. } = self.merges[merge] {
                    progress = true;
                    let _ = self.scoped(|this| {
                        this.cold |= this.joins[&join.label.index].is_error;
                        let arguments = this.resume(merge)?;
                        this.bind_all(&join.parameters, arguments);
                        this.tail(&join.body, destination)
                    });
                }
            }
        }
        (first..first + joins.len()).for_each(|merge| self.close_loop(merge));
        Left
    }

    pub fn bind_all(&mut self, parameters: &[Parameter], arguments: Vec<Held>) {
        for (parameter, held) in parameters.iter().zip(arguments) {
            self.bind(parameter.var, held);
        }
    }
}
