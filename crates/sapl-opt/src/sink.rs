//! Moves each `let` into the one branch that uses it, so that the others do not pay for it.
//!
//! ```text
//! let x = e in if c (f x x) 0        if c (let x = e in f x x) 0
//! ```
//!
//! A first walk numbers the nodes and notes the range of numbers within which each variable is
//! needed. A second carries the bindings down for as long as one child holds that whole range.

use std::mem::take;

use sapl_ir::{Expr, Function, Var};

use crate::terms::{VarMap, for_each_var, selected_record};

/// At most this many bindings travel together, which keeps the pass linear.
const MAX_CARRIED: usize = 32;

#[derive(Clone, Copy)]
struct Range {
    first: u32,
    last: u32,
}

impl Default for Range {
    fn default() -> Range {
        Range { first: u32::MAX, last: 0 }
    }
}

pub fn sink(function: &mut Function) {
    let mut sinker =
        Sinker { needed: VarMap::with_capacity(function.variables), ends: Vec::new(), next: 0 };
    sinker.number(&function.body);
    sinker.carry(&mut function.body, Vec::new());
}

struct Sinker {
    needed: VarMap<Range>,
    /// By node, the number of the first node after it.
    ends: Vec<u32>,
    /// The number of the node that the second walk is at.
    next: u32,
}

impl Sinker {
    /// Numbers the nodes that are evaluated in sequence. Anything inside them shares their number.
    fn number(&mut self, expr: &Expr) {
        let number = self.ends.len() as u32;
        let here = Range { first: number, last: number };
        self.ends.push(0);
        match expr {
            Expr::Let(var, value, body) => {
                self.number(body);
                let range = if stays(value) { here } else { self.needed.of(*var) };
                self.need(value, range);
            }
            Expr::Case(case) => {
                self.need(&case.scrutinee, here);
                case.alternatives
                    .iter()
                    .map(|it| &it.body)
                    .chain(&case.default)
                    .for_each(|body| self.number(body));
            }
            Expr::Join(..) => expr.for_each_child(|child| self.number(child)),
            _ => self.need(expr, here),
        }
        self.ends[number as usize] = self.ends.len() as u32;
    }

    fn need(&mut self, expr: &Expr, range: Range) {
        for_each_var(expr, &mut |&var, _| {
            let needed = self.needed.at(var);
            *needed =
                Range { first: needed.first.min(range.first), last: needed.last.max(range.last) };
        });
    }

    /// The bindings among `carried` that only the next node needs.
    fn needed_next(&self, carried: &mut Vec<(Var, Expr)>) -> Vec<(Var, Expr)> {
        let (first, end) = (self.next, self.ends[self.next as usize]);
        carried.extract_if(.., |(var, _)| matches!(self.needed.of(*var), range if range.first >= first && range.last < end)).collect()
    }

    fn carry(&mut self, expr: &mut Expr, mut carried: Vec<(Var, Expr)>) {
        self.next += 1;
        match expr {
            Expr::Let(var, value, body) => {
                let mut inner = if carried.len() < MAX_CARRIED {
                    self.needed_next(&mut carried)
                } else {
                    Vec::new()
                };
                if stays(value) {
                    self.carry(body, inner);
                } else {
                    inner.push((*var, take(value)));
                    *expr = take(body);
                    self.carry(expr, inner);
                }
            }
            Expr::Case(case) => {
                for body in
                    case.alternatives.iter_mut().map(|it| &mut it.body).chain(&mut case.default)
                {
                    let inner = self.needed_next(&mut carried);
                    self.carry(body, inner);
                }
            }
            Expr::Join(..) => expr.for_each_child_mut(|child| {
                let inner = self.needed_next(&mut carried);
                self.carry(child, inner);
            }),
            _ => {}
        }
        *expr = carried
            .into_iter()
            .rfold(take(expr), |body, (var, value)| Expr::let_in(var, value, body));
    }
}

/// A suspended selection must exist early, so that the collector can let go of its record.
fn stays(value: &Expr) -> bool {
    selected_record(value).is_some()
}
