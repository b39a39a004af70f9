//! Builds terms, folding what is known. This is what reduces the library's `div n 2`, with its
//! checks, to one primitive.

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::Primitive;

use super::{Local, Term};
use crate::arithmetic::Numbers;
use crate::operator::{Constant, Kind, Operator};
use crate::refusal::{Fuel, Refusal};

/// The most bytes of a large integer that is worked out while compiling.
const FOLDED_BYTES: usize = 256;
/// How deeply a term is searched for a demand on a variable.
const STRICTNESS_DEPTH: usize = 6;

impl Term {
    /// Whether it can be copied without copying work.
    pub fn is_atom(&self) -> bool {
        match self {
            Term::Local(_) | Term::Global(_) | Term::Text(_) => true,
            Term::Operate(_, operands) => operands.is_empty(),
            _ => false,
        }
    }

    pub fn primitive(primitive: Primitive, operands: Vec<Term>) -> Term {
        let fold = || {
            let mut numbers = Numbers::new(FOLDED_BYTES);
            let mut words = [0; 2];
            let signature = primitive.signature();
            for ((word, operand), kind) in words.iter_mut().zip(&operands).zip(signature.operands) {
                let constant = operand.as_constant().filter(|c| c.kind() == Kind::of(*kind))?;
                *word = numbers.word(constant).ok()?;
            }
            let word = numbers.apply(primitive, words[0], words[1]).ok()?;
            Some(Term::constant(numbers.constant(Kind::of(signature.result), word)))
        };
        fold().unwrap_or(Term::Operate(Operator::Primitive(primitive), operands))
    }

    pub fn if_then_else(condition: Term, then: Term, otherwise: Term) -> Term {
        match condition.as_constant() {
            Some(Constant::Choice { tag: 0, .. }) => then,
            Some(Constant::Choice { .. }) => otherwise,
            _ => Term::Operate(Operator::If, vec![condition, then, otherwise]),
        }
    }

    pub fn switch(kind: Kind, value: Term, branches: Vec<(i64, Term)>, default: Term) -> Term {
        if let Some(key) = value.as_constant().filter(|c| c.kind() == kind).and_then(Constant::key)
        {
            return branches.into_iter().find(|branch| branch.0 == key).map_or(default, |b| b.1);
        }
        let (keys, mut operands): (Vec<_>, Vec<_>) = branches.into_iter().unzip();
        if let (Kind::Int, &[key]) = (kind, &keys[..]) {
            let test =
                Term::primitive(Primitive::Eq, vec![value, Term::constant(Constant::Int(key))]);
            return Term::if_then_else(test, operands.remove(0), default);
        }
        operands.insert(0, value);
        operands.push(default);
        Term::Operate(Operator::Switch(kind, keys), operands)
    }

    pub fn sequence(first: Term, then: Term) -> Term {
        match first {
            Term::Operate(Operator::Constant(_), _) | Term::Lambda(..) => then,
            Term::Local(local) if then.demands(local, STRICTNESS_DEPTH) => then,
            _ => Term::Operate(Operator::Sequence, vec![first, then]),
        }
    }

    /// Whether it surely has no value unless `local` has one.
    fn demands(&self, local: Local, depth: usize) -> bool {
        let demands = |term: &Term| depth > 0 && term.demands(local, depth - 1);
        match self {
            Term::Local(other) => *other == local,
            Term::Operate(Operator::Fail(_), _) => true,
            Term::Operate(Operator::Primitive(_) | Operator::Sequence, operands) => {
                operands.iter().any(demands)
            }
            Term::Operate(Operator::If | Operator::Switch(..), operands) => {
                demands(&operands[0]) || operands[1..].iter().all(demands)
            }
            _ => false,
        }
    }

    /// Binds values that mention none of the bound variables. One that is used once takes the place
    /// of its variable, unless that is under a lambda.
    pub fn bind(
        values: Vec<(Local, Term)>,
        mut body: Term,
        fuel: &mut Fuel,
    ) -> Result<Term, Refusal> {
        if values.is_empty() {
            return Ok(body);
        }
        let mut uses = values.iter().map(|(local, _)| (*local, 0)).collect();
        fuel.spend(body.count_uses(1, &mut uses))?;
        let (once, kept): (Vec<_>, Vec<_>) = (values.into_iter())
            .filter(|(local, _)| uses[local] > 0)
            .partition(|(local, value)| uses[local] == 1 && !matches!(value, Term::Lambda(..)));
        body.substitute(&mut once.into_iter().collect());
        Ok(if kept.is_empty() { body } else { Term::Let(kept, Box::new(body)) })
    }

    /// Returns the size of the term.
    fn count_uses(&self, weight: usize, uses: &mut FxHashMap<Local, usize>) -> usize {
        if let Term::Local(local) = self {
            uses.entry(*local).and_modify(|count| *count += weight);
        }
        let weight = if matches!(self, Term::Lambda(..)) { 2 } else { weight };
        1 + self.children().map(|child| child.count_uses(weight, uses)).sum::<usize>()
    }

    fn substitute(&mut self, values: &mut FxHashMap<Local, Term>) {
        match self {
            _ if values.is_empty() => {}
            Term::Local(local) => *self = values.remove(local).unwrap_or(Term::Local(*local)),
            _ => self.children_mut().for_each(|child| child.substitute(values)),
        }
        if let Term::Apply(head, arguments) = self {
            *self = take(&mut **head).apply(take(arguments));
        }
    }
}
