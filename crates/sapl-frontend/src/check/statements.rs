//! The statements of `do` blocks, comprehensions and guards. What they bind stays in scope until
//! the caller leaves it.

use sapl_syntax::Span;
use sapl_syntax::ast::{self, Ident, StatementKind};

use super::solve::Origin;
use super::{Checker, Expected, Reason, unit};
use crate::core::{Expr, Hole, Pattern, Qualifier, Statement, Variable};
use crate::types::{Node, Ty, TypeId};

/// The monad of a `do` block.
#[derive(Clone, Copy)]
struct Monad {
    ty: Ty,
    then: Hole,
    bind: Hole,
}

impl Checker<'_> {
    pub(super) fn do_block(
        &mut self,
        statements: &[ast::Statement],
        mut expected: Expected,
        span: Span,
    ) -> Expr {
        let Some((ast::Statement { kind: StatementKind::Expr(last), .. }, leading)) =
            statements.split_last()
        else {
            self.error("Incomplete `do` block", span, "the last statement must be an expression");
            return unit();
        };
        let keyword = Span { end: span.end.min(span.start + 2), ..span };
        let (mut monad, mut checked) = (None, Vec::with_capacity(leading.len()));
        for statement in leading {
            let (pattern, action) = match &statement.kind {
                StatementKind::Let(bindings) => {
                    checked.push(Statement::Let(self.local_bindings(bindings)));
                    continue;
                }
                StatementKind::Bind(pattern, action) => (Some(pattern), action),
                StatementKind::Expr(action) => (None, action),
            };
            let monad = *monad.get_or_insert_with(|| self.monad(&mut expected, statement.span));
            let result = self.types.fresh();
            let ty = self.types.apply(monad.ty, &[result]);
            let subject = Reason::Subject(action.span);
            let action = self.check(action, Expected { ty, reason: Reason::Statement(keyword) });
            checked.push(match pattern {
                None => Statement::Then { then: Expr::Hole(monad.then), action },
                Some(pattern) => self.bind_statement(
                    pattern,
                    Expected { ty: result, reason: subject },
                    action,
                    monad,
                ),
            });
        }
        let last = self.check(last, expected);
        if checked.is_empty() { last } else { Expr::Do(checked, Box::new(last)) }
    }

    /// The monad of a block whose first action is at `span`.
    fn monad(&mut self, expected: &mut Expected, span: Span) -> Monad {
        let ty = match self.types.view(expected.ty) {
            Node::Apply(monad, _) => monad,
            _ => {
                let monad = self.types.fresh_named(self.interner.intern("m"));
                let result = self.types.fresh();
                let action = self.types.apply(monad, &[result]);
                if let Err(failure) = self.try_equate(action, *expected, span) {
                    let mut error = self.mismatch(action, *expected, failure, span);
                    let ty = self.printer().quote(expected.ty);
                    error.labels[0].message =
                        format!("expected {ty}, but this `do` block is an action");
                    error.hint =
                        Some("To name values outside a monad, use `let` or `where`.".into());
                    self.report(error);
                    expected.ty = Ty::ERROR;
                }
                if self.types.head(expected.ty) == Ty::ERROR { Ty::ERROR } else { monad }
            }
        };
        let dictionary = self.want_class(TypeId::MONAD, ty, span, Origin::Do);
        let [then, bind] = [">>", ">>="].map(|name| {
            let method = self.method(name, dictionary, span);
            self.hole(method)
        });
        Monad { ty, then, bind }
    }

    fn bind_statement(
        &mut self,
        pattern: &ast::Pattern,
        subject: Expected,
        action: Expr,
        monad: Monad,
    ) -> Statement {
        let (span, outside) = (pattern.span, self.current);
        let pattern = self.fresh_pattern(pattern, subject);
        let fail = self.code.can_fail(&pattern).then(|| {
            // What the pattern gives is not there when it fails.
            let inside = std::mem::replace(&mut self.current, outside);
            let dictionary =
                self.want_class(TypeId::MONAD_FAIL, monad.ty, span, Origin::FailablePattern);
            self.current = inside;
            self.method("fail", dictionary, span)
        });
        Statement::Bind { bind: Expr::Hole(monad.bind), fail, pattern, action, span }
    }

    /// Guards, or if `generate` the qualifiers of a comprehension.
    pub(super) fn qualifiers(
        &mut self,
        statements: &[ast::Statement],
        generate: bool,
    ) -> Vec<Qualifier> {
        let check = |statement: &ast::Statement| match &statement.kind {
            StatementKind::Expr(test) => Qualifier::Test(self.condition(test)),
            StatementKind::Let(bindings) => Qualifier::Let(self.local_bindings(bindings)),
            StatementKind::Bind(pattern, source) => {
                let ty = self.types.fresh();
                let expected = match generate {
                    true => Expected { ty: self.types.list(ty), reason: Reason::Generator },
                    false => ty.into(),
                };
                let value = self.check(source, expected);
                let subject = Expected { ty, reason: Reason::Subject(source.span) };
                Qualifier::Bind(self.fresh_pattern(pattern, subject), value)
            }
        };
        statements.iter().map(check).collect()
    }

    pub(super) fn comprehension(
        &mut self,
        element: &ast::Expr,
        branches: &[Vec<ast::Statement>],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let ty = self.element_type(expected, span);
        let qualifiers = match branches {
            [only] => self.qualifiers(only, true),
            _ => self.zipped(branches, span).into_iter().collect(),
        };
        Expr::Comprehension(Box::new(self.check(element, expected.with(ty))), qualifiers)
    }

    /// Parallel branches, as one generator that zips a list of each branch's variables.
    fn zipped(&mut self, branches: &[Vec<ast::Statement>], span: Span) -> Option<Qualifier> {
        let pair = |a, b| Expr::Tuple(vec![a, b]);
        let lists = branches.iter().map(|branch| {
            self.scoped(|this| {
                let start = this.locals.len();
                let qualifiers = this.qualifiers(branch, true);
                let bound = this.locals.since(start).iter();
                let values = bound.clone().map(|it| Expr::Local(it.local)).reduce(pair);
                let names = bound.map(|it| (Ident { symbol: it.local.name, span: it.span }, it.ty));
                let list = Expr::Comprehension(Box::new(values.unwrap_or_else(unit)), qualifiers);
                (list, names.collect::<Vec<_>>())
            })
        });
        let lists: Vec<_> = lists.collect();
        let zip = self.wired("zip", span);
        let pair = |a, b| Pattern::Tuple(vec![a, b]);
        let generators = lists.into_iter().map(|(list, names)| {
            let bind = |(name, ty)| Pattern::Variable(Variable::Local(self.locals.push(name, ty)));
            (names.into_iter().map(bind).reduce(pair).unwrap_or(Pattern::Wildcard), list)
        });
        let (pattern, list) = generators
            .reduce(|(p, xs), (q, ys)| (pair(p, q), Expr::Global(zip).apply(vec![xs, ys])))?;
        Some(Qualifier::Bind(pattern, list))
    }
}
