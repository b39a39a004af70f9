//! Recursive bindings. A table that is defined in terms of itself is shared as a whole, knot and all:
//!
//! ```text
//! let table = make count; count = \k -> .. table .. in count n
//!
//! let table = through c (let table = make count; count = \k -> .. table .. in table) in
//! let count = \k -> .. table .. in count n
//! ```

use std::mem::take;

use sapl_ir::{Alternative, Body, Expr, Name, Pattern, Shape, Var};

use super::{Calls, Facts, Needs, Position, Sharer};
use crate::outline::invent;
use crate::terms::{free_variables, global_call, refresh, vars};

/// A larger group is not shared.
const MAX_MEMBERS: usize = 200;

impl Sharer<'_, '_> {
    /// Visits a `LetRec`, of whose own node `own` is known.
    pub(super) fn knot(
        &mut self,
        expr: &mut Expr,
        own: Facts,
        position: Position,
        calls: Calls,
    ) -> Facts {
        let Expr::LetRec(bindings, body) = expr else { unreachable!("the term is a group") };
        let needs =
            bindings.iter().fold(Needs::NOTHING, |all, (_, value)| all | self.needs_of(value));
        if self.holds_a_table(bindings, body) {
            self.parts.note(needs);
            if self.target(needs).is_some() {
                *expr = self.separate(take(bindings), take(body));
                return self.inside(expr, position, calls);
            }
        }
        bindings.iter().for_each(|(var, _)| *self.needs.at(*var) = needs);
        let (first_site, mut facts) = (self.sites.len(), own);
        for (_, value) in bindings {
            // A member is shared with its whole group, or not at all.
            facts = facts.using(match value {
                Expr::Lambda(lambda) => self.lambda(lambda, Calls::Many),
                _ => self.inside(value, Position::Value, Calls::Many),
            });
        }
        facts = facts.ending_in(self.term(body, position, calls));
        self.make_caches(expr, first_site);
        facts
    }

    /// Whether some member is a value that the body does more with than to return it.
    fn holds_a_table(&self, bindings: &[(Var, Expr)], body: &Expr) -> bool {
        let only_returns = body.is_atom()
            || global_call(body).is_some_and(|(id, fields)| {
                self.outliner.program[id].shape().is_some() && fields.iter().all(Expr::is_atom)
            });
        let mut values = bindings.iter().map(|(_, value)| value);
        !only_returns
            && bindings.len() <= MAX_MEMBERS
            && values.clone().any(|value| !matches!(value, Expr::Lambda(_)))
            // A cache belongs to the terms that read it, which may be outside the group.
            && !values.any(|value| self.costs.caches.is_creation(value))
    }

    /// The same term, with the values that `body` reaches taken from a copy of the whole group.
    fn separate(&mut self, group: Vec<(Var, Expr)>, body: Expr) -> Expr {
        let (mut functions, mut tables) = (Vec::new(), Vec::new());
        let mut unreached: Vec<_> = group.iter().collect();
        let mut reached = free_variables([], [&body]);
        while let Some(var) = reached.pop() {
            match unreached.extract_if(.., |(member, _)| *member == var).next() {
                Some((_, value @ Expr::Lambda(_))) => {
                    reached.extend(free_variables([], [value]));
                    functions.push((var, value.clone()));
                }
                Some(_) => tables.push(var),
                None => {}
            }
        }
        let rest =
            if functions.is_empty() { body } else { Expr::LetRec(functions, Box::new(body)) };
        let supply = &mut self.outliner.supply;
        if let [table] = tables[..] {
            let whole = Expr::LetRec(group, Box::new(Expr::Var(table)));
            return Expr::let_in(table, refresh(&whole, supply), rest);
        }
        let shape = Shape { tag: 0, alternatives: 1, fields: tables.len() as u32 };
        let tuple = invent(self.outliner.program, "Knot", Body::Selector(shape));
        let whole = Expr::LetRec(group, Box::new(Expr::Global(tuple).apply(vars(&tables))));
        let (all, whole) = (supply.fresh(Name::NONE), refresh(&whole, supply));
        let select = |rest, (index, &table): (usize, &Var)| {
            let fields = supply.anonymous(tables.len());
            let body = Expr::Var(fields[index]);
            let only = Alternative { pattern: Pattern::Selector(tuple), fields, body };
            Expr::let_in(table, Expr::case(Expr::Var(all), vec![only], None), rest)
        };
        Expr::let_in(all, whole, tables.iter().enumerate().fold(rest, select))
    }
}
