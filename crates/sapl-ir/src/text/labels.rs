//! Turns labelled expressions into recursive bindings.
//!
//! A label is in scope in its whole definition, so its binding floats as far out as it can: to just
//! inside the binder of the innermost variable that it needs, its *anchor*.
//!
//! ```text
//! f x = g a (\y -> h a@(p x) b@(q y a b))
//! f x = let a = p x in g a (\y -> let b = q y a b in h a b)
//! ```
//!
//! Variables are numbered in the order of the text, labels first. So of the variables in scope at one
//! place the innermost has the highest index, and those bound inside a label's expression form a range.

use std::collections::BTreeMap;
use std::mem::take;
use std::ops::Range;

use crate::{Expr, Name, Var};

/// Finding anchors takes more than linear time in the number of labels.
pub const LABEL_LIMIT: usize = 1000;

pub struct Labels {
    count: usize,
    /// Every mention of a variable so far, if there are labels.
    mentions: Vec<u32>,
    found: Vec<Label>,
}

struct Label {
    var: Var,
    value: Expr,
    /// The variables that its expression binds.
    inner: Range<u32>,
    first_mention: usize,
    anchor: Option<u32>,
    /// The labels that its expression mentions.
    needs: Vec<u32>,
}

impl Labels {
    pub fn new(count: usize) -> Labels {
        Labels { count, mentions: Vec::new(), found: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn mention(&mut self, var: Var) {
        if !self.is_empty() {
            self.mentions.push(var.index);
        }
    }

    /// Opens the next label in the text, when `variables` have been bound.
    pub fn start(&mut self, name: Name, variables: u32) -> Var {
        let var = Var { index: self.found.len() as u32, name };
        self.mention(var);
        self.found.push(Label {
            var,
            value: Expr::default(),
            inner: variables..variables,
            first_mention: self.mentions.len(),
            anchor: None,
            needs: Vec::new(),
        });
        var
    }

    pub fn finish(&mut self, var: Var, value: Expr, variables: u32) -> Var {
        let label = &mut self.found[var.index as usize];
        label.value = value;
        label.inner.end = variables;
        let mut needed = vec![false; self.count];
        for &index in &self.mentions[label.first_mention..] {
            if let Some(needed) = needed.get_mut(index as usize) {
                *needed = true;
            } else if !label.inner.contains(&index) {
                label.anchor = label.anchor.max(Some(index));
            }
        }
        label.needs = (0..self.count as u32).filter(|&index| needed[index as usize]).collect();
        var
    }

    /// Adds the bindings to `body`. One that is used outside its anchor's scope is left for the
    /// verifier to report.
    pub fn place(mut self, mut body: Expr) -> Expr {
        if self.is_empty() {
            return body;
        }
        let mut changed = true;
        while take(&mut changed) {
            for index in 0..self.found.len() {
                let label = &self.found[index];
                let anchors = label.needs.iter().filter_map(|&l| self.found[l as usize].anchor);
                let anchor = anchors.filter(|anchor| !label.inner.contains(anchor)).max();
                if anchor > label.anchor {
                    self.found[index].anchor = anchor;
                    changed = true;
                }
            }
        }
        let mut waiting = Waiting::default();
        for label in self.found {
            waiting.0.entry(label.anchor).or_default().push((label.var, label.value));
        }
        // What no binder inside claims belongs to the parameters.
        let inside = first_binder(&body).into_iter();
        let inside = inside.chain(waiting.0.values().flatten().filter_map(|b| first_binder(&b.1)));
        let nested = waiting.0.split_off(&Some(inside.min().unwrap_or(u32::MAX)));
        wrap(&mut body, waiting.0.into_values().flatten().collect());
        Waiting(nested).insert(&mut body);
        body
    }
}

/// The lowest index that `expr` binds.
fn first_binder(expr: &Expr) -> Option<u32> {
    let mut first = match expr {
        Expr::Lambda(lambda) => lambda.parameters.first().copied(),
        Expr::LetRec(bindings, _) => bindings.first().map(|binding| binding.0),
        Expr::Join(joins, _) => joins.first().map(|join| join.label),
        Expr::Case(case) => {
            case.binder.or(case.alternatives.iter().flat_map(|a| a.fields.first()).min().copied())
        }
        _ => None,
    }
    .map(|var| var.index);
    expr.for_each_child(|child| first = first.into_iter().chain(first_binder(child)).min());
    first
}

fn wrap(body: &mut Expr, bindings: Vec<(Var, Expr)>) {
    if !bindings.is_empty() {
        *body = Expr::LetRec(bindings, Box::new(take(body)));
    }
}

/// Bindings by anchor.
#[derive(Default)]
struct Waiting(BTreeMap<Option<u32>, Vec<(Var, Expr)>>);

impl Waiting {
    fn claim(&mut self, vars: impl IntoIterator<Item = Var>) -> Vec<(Var, Expr)> {
        vars.into_iter().filter_map(|var| self.0.remove(&Some(var.index))).flatten().collect()
    }

    fn insert(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Lambda(lambda) => wrap(&mut lambda.body, self.claim(lambda.parameters.clone())),
            Expr::LetRec(bindings, _) => {
                let claimed = self.claim(bindings.iter().map(|binding| binding.0));
                bindings.extend(claimed);
            }
            Expr::Join(joins, _) => {
                for join in joins {
                    wrap(&mut join.body, self.claim(join.parameters.iter().map(|p| p.var)));
                }
            }
            Expr::Case(case) => {
                for alternative in &mut case.alternatives {
                    wrap(&mut alternative.body, self.claim(alternative.fields.clone()));
                }
                if let Some(default) = &mut case.default {
                    wrap(default, self.claim(case.binder));
                }
            }
            _ => {}
        }
        expr.for_each_child_mut(|child| self.insert(child));
    }
}
