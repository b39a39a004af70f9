//! The small untyped language that SAPL and Lucid are both read into, and the way from it into the
//! transformation's class.

mod entry;
mod import;
mod infer;
mod lift;
mod simplify;
mod specialise;

use std::rc::Rc;

use dashu_int::IBig;
pub use entry::isolate_result;
pub use import::import;
use sapl_ir::Primitive;

use crate::operator::{Constant, Operator};
use crate::program::Program;
use crate::refusal::{Place, Refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Local(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Global(pub usize);

/// The first definition is the result.
#[derive(Debug, Default)]
pub struct Source {
    pub definitions: Vec<Definition>,
    pub locals: Vec<Binder>,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub name: String,
    /// Where a local definition is, if that is known better than by the definition around it.
    pub place: Option<Place>,
}

#[derive(Debug)]
pub struct Definition {
    pub binder: Binder,
    pub role: Role,
    pub parameters: Vec<Local>,
    pub body: Term,
}

/// What the writer sees a definition as, which decides how a refusal speaks of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Function,
    Selector,
    /// A local function, whose first so many parameters are the variables that it uses.
    Lifted(usize),
}

#[derive(Clone, Debug)]
pub enum Term {
    Local(Local),
    Global(Global),
    Apply(Box<Term>, Vec<Term>),
    /// With a name for the function that it becomes.
    Lambda(Rc<str>, Vec<Local>, Box<Term>),
    /// Lazy bindings, in scope in one another.
    Let(Vec<(Local, Term)>, Box<Term>),
    Operate(Operator, Vec<Term>),
    /// A whole number that is an `Integer` or a `Double`, as its use decides.
    Numeral(IBig),
    /// One of two primitives, for `Integer` or for `Double`, as its operands decide.
    Overloaded([Primitive; 2], Vec<Term>),
    /// Allowed only as the message of an error.
    Text(Rc<str>),
    /// Something outside the class, which does no harm if it is never used.
    Refused(Refusal),
}

impl Source {
    pub fn local(&mut self, name: &str) -> Local {
        self.locals.push(Binder { name: name.to_string(), place: None });
        Local(self.locals.len() - 1)
    }

    /// Adds a definition whose parameters and body are yet to be given.
    pub fn declare(&mut self, binder: Binder, role: Role) -> Global {
        self.definitions.push(Definition {
            binder,
            role,
            parameters: Vec::new(),
            body: Term::default(),
        });
        Global(self.definitions.len() - 1)
    }

    pub fn specialise(mut self) -> Result<Program, Refusal> {
        lift::lift(&mut self);
        specialise::specialise(&self)
    }
}

impl Default for Term {
    /// A placeholder.
    fn default() -> Term {
        Term::constant(Constant::Int(0))
    }
}

impl Term {
    pub fn constant(constant: Constant) -> Term {
        Term::Operate(Operator::Constant(constant), Vec::new())
    }

    pub fn fail(message: &str) -> Term {
        Term::Operate(Operator::Fail(message.into()), Vec::new())
    }

    pub fn as_constant(&self) -> Option<&Constant> {
        match self {
            Term::Operate(Operator::Constant(constant), _) => Some(constant),
            _ => None,
        }
    }

    /// `self` applied to `arguments`, of which there may be none.
    pub fn apply(self, arguments: Vec<Term>) -> Term {
        match self {
            _ if arguments.is_empty() => self,
            Term::Apply(head, mut first) => {
                first.extend(arguments);
                Term::Apply(head, first)
            }
            _ => Term::Apply(Box::new(self), arguments),
        }
    }

    pub fn children(&self) -> impl Iterator<Item = &Term> {
        let (bindings, single, many): (&[_], _, &[_]) = match self {
            Term::Apply(head, arguments) => (&[], Some(&**head), arguments),
            Term::Lambda(_, _, body) => (&[], Some(&**body), &[]),
            Term::Let(bindings, body) => (bindings, Some(&**body), &[]),
            Term::Operate(_, operands) | Term::Overloaded(_, operands) => (&[], None, operands),
            _ => (&[], None, &[]),
        };
        bindings.iter().map(|(_, value)| value).chain(single).chain(many)
    }

    pub fn children_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let (bindings, single, many): (&mut [_], _, &mut [_]) = match self {
            Term::Apply(head, arguments) => (&mut [], Some(&mut **head), arguments),
            Term::Lambda(_, _, body) => (&mut [], Some(&mut **body), &mut []),
            Term::Let(bindings, body) => (bindings, Some(&mut **body), &mut []),
            Term::Operate(_, operands) | Term::Overloaded(_, operands) => (&mut [], None, operands),
            _ => (&mut [], None, &mut []),
        };
        bindings.iter_mut().map(|(_, value)| value).chain(single).chain(many)
    }

    /// Visits this term and every term within it, parents first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.children().for_each(|child| child.walk(visit));
    }

    /// The variables that it uses and does not bind, in order.
    pub fn free_locals(&self) -> Vec<Local> {
        let (mut used, mut bound) = (Vec::new(), rustc_hash::FxHashSet::default());
        self.walk(&mut |term| match term {
            Term::Local(local) if !bound.contains(local) => used.push(*local),
            Term::Lambda(_, parameters, _) => bound.extend(parameters),
            Term::Let(bindings, _) => bound.extend(bindings.iter().map(|(local, _)| *local)),
            _ => {}
        });
        used.sort();
        used.dedup();
        used
    }
}

fn place_of(program: &sapl_ir::Program, id: sapl_ir::DefinitionId) -> Option<Place> {
    let sapl_ir::Place { file, line, column } = program[id].place?;
    Some(Place { file: program.names[file].to_string(), line, column })
}
