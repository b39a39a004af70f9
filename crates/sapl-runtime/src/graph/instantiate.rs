//! From the lazy parts of a body to steps that build their graph.

use sapl_ir::{Body, DefinitionId, Expr, Function, Pattern, Var};

use super::code::{APPLY_ONE, IDENTITY, Source};
use super::flow::{Action, Atom, Local};
use super::translate::Translator;
use crate::{Fault, Header, Value, kind};

/// The words that a group of recursive bindings may take: half of the nursery's slack.
const GROUP_WORDS: usize = 1 << 19;

/// Recursive bindings under construction. Nothing collects until they are complete.
#[derive(Default)]
pub struct Group {
    words: usize,
    /// Locals that stand for bindings that are not built yet, in rising order.
    promised: Vec<(Local, Var)>,
    /// Each cell, word and binding that must be filled in afterwards.
    holes: Vec<(Local, u32, Var)>,
}

pub fn header(kind: u8, values: usize, info: u32) -> Result<Header, Fault> {
    if values > 0x7fff {
        return Err(Fault::TooLarge("a call has more than 32,767 arguments".into()));
    }
    Ok(Header::new(kind, values, 0, info))
}

pub fn is_value(header: Header) -> bool {
    matches!(header.kind(), kind::CONSTRUCTOR | kind::PARTIAL | kind::RECORD)
}

impl<'a> Translator<'a> {
    /// Builds the graph of a term without evaluating anything.
    pub fn suspend(&mut self, expr: &'a Expr) -> Result<Atom, Fault> {
        match expr {
            Expr::Var(var) => self.variables[var.index as usize].ok_or_else(not_lifted),
            &Expr::Global(id) => self.global(id),
            Expr::Literal(literal) => {
                self.runtime.heap.statics().literal(literal).map(Atom::Constant)
            }
            Expr::Apply(head, arguments) => {
                if !self.code.options.flat_calls && !self.is_marked(head, arguments.len()) {
                    let function = self.suspend(head)?;
                    return self.spine(function, arguments);
                }
                let (header, fields) = self.cell(head, arguments)?;
                match self.static_cell(header, &fields)? {
                    Some(constant) => Ok(constant),
                    None => self.allocate(header, fields),
                }
            }
            _ => Err(not_lifted()),
        }
    }

    /// The last first, so that a long list does not hold all its elements in the frame.
    pub fn suspend_all(&mut self, exprs: &'a [Expr]) -> Result<Vec<Atom>, Fault> {
        let mut atoms = Vec::with_capacity(exprs.len());
        for expr in exprs.iter().rev() {
            atoms.push(self.suspend(expr)?);
        }
        atoms.reverse();
        Ok(atoms)
    }

    fn global(&mut self, id: DefinitionId) -> Result<Atom, Fault> {
        let value = self.code.global(self.runtime, self.program, id)?;
        // SAFETY: the code being translated is about to run, so the constants it mentions are live.
        let result = unsafe { value.resolved() };
        Ok(Atom::Constant(if result.is_address() { value } else { result }))
    }

    /// Whether a call is known to be a value: it has too few arguments to be reduced.
    pub fn is_marked(&self, head: &Expr, arguments: usize) -> bool {
        let &Expr::Global(id) = head else { return false };
        let definition = &self.program[id];
        self.code.options.curry_marks
            && arguments < definition.arity() + usize::from(definition.shape().is_some())
    }

    /// The header and the words of the one cell that holds a call.
    pub fn cell(
        &mut self,
        head: &'a Expr,
        arguments: &'a [Expr],
    ) -> Result<(Header, Vec<Atom>), Fault> {
        let (mut fields, count) = (self.suspend_all(arguments)?, arguments.len());
        if let &Expr::Global(id) = head {
            let (definition, routine) = (&self.program[id], self.code.routine_of(id).0);
            let known = match (
                &definition.body,
                self.is_marked(head, count),
                count == definition.arity(),
            ) {
                (&Body::Selector(shape), true, true) => {
                    let info = self.runtime.constructors.intern(self.program.name(id), shape)?;
                    Some((kind::CONSTRUCTOR, info.0))
                }
                (_, true, _) => Some((kind::PARTIAL, routine)),
                (Body::Function(function), _, true) => Some((self.thunk_kind(function), routine)),
                _ => None,
            };
            if let Some((kind, info)) = known {
                return Ok((header(kind, count, info)?, fields));
            }
        }
        fields.insert(0, self.suspend(head)?);
        let apply = self.code.built_in(Source::Apply(count as u32));
        Ok((header(kind::THUNK, count + 1, apply.0)?, fields))
    }

    /// A call of a function that only picks a field is one that the collector may make. Without
    /// types, its argument might be something else.
    fn thunk_kind(&self, function: &Function) -> u8 {
        let selected = || {
            let ([parameter], Expr::Case(case)) = (&function.parameters[..], &function.body) else {
                return None;
            };
            let [only] = &case.alternatives[..] else { return None };
            let (&Pattern::Selector(id), &Expr::Var(result)) = (&only.pattern, &only.body) else {
                return None;
            };
            let is_field = matches!(case.scrutinee, Expr::Var(var) if var.index == parameter.var.index)
                && self.program[id].shape()?.alternatives == 1;
            let index = only.fields.iter().position(|field| field.index == result.index)?;
            kind::selector(index).filter(|_| is_field && self.code.typed)
        };
        selected().unwrap_or(kind::THUNK)
    }

    /// A chain of binary applications.
    pub fn spine(&mut self, mut function: Atom, arguments: &'a [Expr]) -> Result<Atom, Fault> {
        for argument in self.suspend_all(arguments)? {
            let header = Header::new(kind::THUNK, 2, 0, APPLY_ONE.0);
            function = self.allocate(header, vec![function, argument])?;
        }
        Ok(function)
    }

    /// Builds a cell once and for all, if it is a value made of constants.
    pub fn static_cell(&mut self, header: Header, fields: &[Atom]) -> Result<Option<Atom>, Fault> {
        let constant = |field: &Atom| match *field {
            Atom::Constant(value) => Some(value),
            Atom::Local(_) => None,
        };
        let values = fields.iter().map(constant).collect::<Option<Vec<_>>>();
        let Some(values) = values.filter(|_| is_value(header)) else { return Ok(None) };
        self.runtime.heap.statics().filled(header, &values).map(|cell| Some(Atom::Constant(cell)))
    }

    pub fn allocate(&mut self, header: Header, mut fields: Vec<Atom>) -> Result<Atom, Fault> {
        let cell = self.flow.fresh(1)[0];
        let mut may_collect = true;
        if let Some(group) = &mut self.group {
            may_collect = group.words == 0;
            group.words += 1 + fields.len();
            if group.words > GROUP_WORDS {
                return Err(Fault::TooLarge("a recursive `let` is larger than 4 MB".into()));
            }
            for (word, field) in (0..).zip(&mut fields) {
                if let Atom::Local(local) = *field
                    && let Ok(index) = group.promised.binary_search_by_key(&local, |entry| entry.0)
                {
                    group.holes.push((cell, word, group.promised[index].1));
                    *field = Atom::Constant(Value::ZERO);
                }
            }
        }
        self.flow.push(Action::Allocate { header, may_collect }, fields, vec![cell]);
        Ok(if is_value(header) {
            self.note_evaluated(Atom::Local(cell))
        } else {
            Atom::Local(cell)
        })
    }

    pub fn suspend_group(&mut self, bindings: &'a [(Var, Expr)]) -> Result<(), Fault> {
        let mut group = Group::default();
        for (local, &(var, _)) in self.flow.fresh(bindings.len()).into_iter().zip(bindings) {
            self.variables[var.index as usize] = Some(Atom::Local(local));
            group.promised.push((local, var));
        }
        self.group = Some(group);
        for (var, value) in bindings {
            let mut atom = self.suspend(value)?;
            // Another name for a binding that may not be built yet needs a cell of its own.
            if let Expr::Var(_) = value {
                atom = self.allocate(Header::new(kind::THUNK, 1, 0, IDENTITY.0), vec![atom])?;
            }
            self.variables[var.index as usize] = Some(atom);
        }
        for (cell, word, var) in self.group.take().unwrap_or_default().holes {
            let value = self.variables[var.index as usize].ok_or_else(not_lifted)?;
            self.flow.perform(Action::Patch(word), vec![Atom::Local(cell), value]);
        }
        Ok(())
    }
}

fn not_lifted() -> Fault {
    Fault::Internal("the program is not in lifted form".into())
}
