//! Guards and `#` lets, which may alternate and nest, as the tree's flat list of guarded bodies.
//!
//! A `#` is a lazy pattern guard, so its right side cannot see its left. The guards after it share
//! it through a multi-way `if`: `# y = g x | p = 1 = 2` becomes
//! `| ~y <- g x = if | p -> 1 | True -> 2`.

use super::build::Build;
use crate::ast::{Body, Expr, ExprKind, Guarded, PatternKind, Statement, StatementKind};

pub enum Step {
    Bindings(Vec<Statement>),
    Guard(Expr, Alternatives),
}

/// Guarded bodies, last first. Only the last may be without guards.
#[derive(Default)]
pub struct Alternatives {
    reversed: Vec<Guarded>,
    /// One of them always applies.
    is_total: bool,
}

impl Alternatives {
    pub fn plain(body: Expr) -> Alternatives {
        Alternatives {
            reversed: vec![Guarded { guards: Vec::new(), span: body.span, body }],
            is_total: true,
        }
    }

    /// These, after `step`.
    pub fn after(mut self, step: Step, build: &mut Build) -> Alternatives {
        match step {
            Step::Guard(test, inner) => {
                let test = Statement { span: test.span, kind: StatementKind::Expr(test) };
                self.reversed.push(inner.under(vec![test], build));
                self
            }
            Step::Bindings(bindings) => Alternatives {
                is_total: self.is_total,
                reversed: vec![self.under(bindings, build)],
            },
        }
    }

    /// One guarded body that tries `guards` and then these.
    fn under(mut self, mut guards: Vec<Statement>, build: &mut Build) -> Guarded {
        let span = guards.first().map_or(build.span, |first| first.span);
        if let [_] = self.reversed[..] {
            let only = self.reversed.swap_remove(0);
            guards.extend(only.guards);
            return Guarded { guards, span: span.to(only.span), body: only.body };
        }
        if self.is_total {
            return Guarded { guards, body: self.into_expr(build), span };
        }
        // Failure must fall through to what follows, which a multi-way `if` does not do by itself.
        let wrap = |Guarded { guards, body, span }| Guarded {
            guards,
            body: build.call("Just", vec![body]),
            span,
        };
        let wrapped: Vec<_> = self.reversed.into_iter().map(wrap).collect();
        let mut outcomes = Alternatives::plain(build.call("Nothing", Vec::new()));
        outcomes.reversed.extend(wrapped);
        let ((pattern, body), just) = (build.fresh("result"), build.wired("Just"));
        let outcome = outcomes.into_expr(build);
        guards.push(build.statement(StatementKind::Bind(
            build.pattern(PatternKind::Constructor(just, vec![pattern])),
            outcome,
        )));
        Guarded { guards, body, span }
    }

    pub fn into_expr(self, build: &mut Build) -> Expr {
        match self.into_body(build) {
            Body::Plain(expr) => expr,
            Body::Guarded(bodies) => build.expr(ExprKind::MultiWayIf(bodies)),
        }
    }

    pub fn into_body(mut self, build: &mut Build) -> Body {
        match &mut self.reversed[..] {
            [only] if only.guards.is_empty() => {
                return Body::Plain(self.reversed.swap_remove(0).body);
            }
            [last, ..] if last.guards.is_empty() => {
                let always = build.call("True", Vec::new());
                last.guards.push(build.statement(StatementKind::Expr(always)));
            }
            _ => {}
        }
        self.reversed.reverse();
        Body::Guarded(self.reversed)
    }
}
