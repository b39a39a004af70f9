//! Expressions, and the clauses of functions and of `case`.

use sapl_syntax::ast::{self, ExprKind};
use sapl_syntax::{Diagnostic, Span};

use super::application::Term;
use super::patterns::Binds;
use super::solve::Origin;
use super::{Checker, Expected, Reason, count, unit};
use crate::core::{Body, Clause, Expr, Match, MatchKind, Pattern, Variable};
use crate::types::{Binder, Ty, TypeId};

impl Checker<'_> {
    pub(super) fn infer(&mut self, expr: &ast::Expr) -> (Expr, Ty) {
        let ty = self.types.fresh();
        (self.check(expr, ty.into()), ty)
    }

    /// Checks an expression against a type that is not polymorphic at its top.
    pub(super) fn check(&mut self, expr: &ast::Expr, expected: Expected) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Name(_)
            | ExprKind::Apply(..)
            | ExprKind::TypeApply(..)
            | ExprKind::Operators(_)
            | ExprKind::TupleConstructor(_)
            | ExprKind::Typed(..) => self.application(Term::Expr(expr), Vec::new(), expected, span),
            ExprKind::Literal(literal) => self.literal(literal, false, expected, span),
            ExprKind::Parenthesised(inner) => self.check(inner, expected),
            ExprKind::LeftSection(operand, name) => {
                self.section(*name, operand, true, expected, span)
            }
            ExprKind::RightSection(name, operand) => {
                self.section(*name, operand, false, expected, span)
            }
            ExprKind::Lambda(patterns, body) => self.lambda(patterns, body, expected, span),
            ExprKind::LambdaCase(clauses) => {
                if clauses.is_empty() && self.split_function(expected.ty, span).is_none() {
                    self.too_many_patterns(MatchKind::Lambda, 1, 0, expected, span);
                }
                self.function(MatchKind::Case, clauses, expected, span)
            }
            ExprKind::Let(bindings, body) => self.scoped(|this| {
                let bindings = this.local_bindings(bindings);
                Expr::Let(bindings, Box::new(this.check(body, expected)))
            }),
            ExprKind::If(condition, yes, no) => {
                let condition = self.condition(condition);
                Expr::If(Box::new([condition, self.check(yes, expected), self.check(no, expected)]))
            }
            ExprKind::MultiWayIf(alternatives) => Expr::Guarded(
                Box::new(self.guarded(alternatives, expected)),
                MatchKind::MultiWayIf,
                span,
            ),
            ExprKind::Case(subject, clauses) => self.case(subject, clauses, expected, span),
            ExprKind::Do(statements) => {
                self.scoped(|this| this.do_block(statements, expected, span))
            }
            ExprKind::Tuple(components) => self.tuple(components, expected, span),
            ExprKind::TupleSection(components) => self.tuple_section(components, expected, span),
            ExprKind::List(elements) => {
                let element = self.element_type(expected, span);
                Expr::List(
                    elements.iter().map(|it| self.check(it, expected.with(element))).collect(),
                )
            }
            ExprKind::Range { from, then, to } => {
                self.range(from, then.as_deref(), to.as_deref(), expected, span)
            }
            ExprKind::Comprehension(element, branches) => {
                self.scoped(|this| this.comprehension(element, branches, expected, span))
            }
            ExprKind::Record(constructor, fields) => {
                self.construction(*constructor, fields, expected, span)
            }
            ExprKind::Update(record, fields) => self.update(record, fields, expected, span),
            ExprKind::Hole => {
                self.typed_holes.push((span, expected.ty));
                unit()
            }
        }
    }

    pub(super) fn condition(&mut self, condition: &ast::Expr) -> Expr {
        self.check(condition, Expected { ty: Ty::BOOL, reason: Reason::Condition })
    }

    /// The elements' type, where a list is expected.
    pub(super) fn element_type(&mut self, expected: Expected, span: Span) -> Ty {
        self.types.as_list(expected.ty).unwrap_or_else(|| {
            let element = self.types.fresh();
            let list = self.types.list(element);
            self.equate(list, expected, span);
            element
        })
    }

    /// The components' types, where a tuple is expected.
    pub(super) fn component_types(
        &mut self,
        width: usize,
        expected: Expected,
        span: Span,
    ) -> Vec<Ty> {
        if !self.fits_tuple(width, span) {
            return vec![Ty::ERROR; width];
        }
        if self.types.head(expected.ty) == Ty::of(TypeId::tuple(width)) {
            let components = self.types.spine(expected.ty).1;
            if components.len() == width {
                return components;
            }
        }
        let components: Vec<_> = (0..width).map(|_| self.types.fresh()).collect();
        let tuple = self.types.tuple(&components);
        self.equate(tuple, expected, span);
        components
    }

    fn tuple(&mut self, components: &[ast::Expr], expected: Expected, span: Span) -> Expr {
        let types = self.component_types(components.len(), expected, span);
        let typed = components.iter().zip(types);
        Expr::Tuple(
            typed.map(|(it, ty)| self.check_argument(Term::Expr(it), expected.with(ty))).collect(),
        )
    }

    fn tuple_section(
        &mut self,
        components: &[Option<ast::Expr>],
        expected: Expected,
        span: Span,
    ) -> Expr {
        if !self.fits_tuple(components.len(), span) {
            return unit();
        }
        let types: Vec<_> = components.iter().map(|_| self.types.fresh()).collect();
        let typed = components.iter().zip(&types);
        let missing: Vec<_> =
            typed.clone().filter(|(it, _)| it.is_none()).map(|(_, &ty)| ty).collect();
        let tuple = self.types.tuple(&types);
        let section = self.types.functions(&missing, tuple);
        self.equate(section, expected, span);
        Expr::TupleSection(
            typed.map(|(it, &ty)| Some(self.check(it.as_ref()?, ty.into()))).collect(),
        )
    }

    fn range(
        &mut self,
        from: &ast::Expr,
        then: Option<&ast::Expr>,
        to: Option<&ast::Expr>,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let name = match (then, to) {
            (None, None) => "enumFrom",
            (Some(_), None) => "enumFromThen",
            (None, Some(_)) => "enumFromTo",
            (Some(_), Some(_)) => "enumFromThenTo",
        };
        let element = self.element_type(expected, span);
        let dictionary = self.want_class(TypeId::ENUM, element, span, Origin::Range);
        let bounds = [Some(from), then, to].into_iter().flatten();
        let bounds = bounds.map(|bound| self.check(bound, expected.with(element))).collect();
        self.method(name, dictionary, span).apply(bounds)
    }

    fn lambda(
        &mut self,
        patterns: &[ast::Pattern],
        body: &ast::Expr,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let kind = MatchKind::Lambda;
        let clause = self.scoped(|this| {
            let (patterns, result) = this.parameters(kind, patterns, expected, span);
            Clause { patterns, body: Body::Plain(this.check(body, result)), span }
        });
        self.matching(kind, vec![clause], span, Expr::Function)
    }

    pub(super) fn function(
        &mut self,
        kind: MatchKind,
        clauses: &[ast::Clause],
        mut expected: Expected,
        span: Span,
    ) -> Expr {
        let mut checked = Vec::with_capacity(clauses.len());
        for clause in clauses {
            checked.push(self.scoped(|this| {
                let (patterns, result) =
                    this.parameters(kind, &clause.patterns, expected, clause.span);
                if result.ty == Ty::ERROR {
                    expected.ty = Ty::ERROR;
                }
                Clause { patterns, body: this.rhs(&clause.rhs, result), span: clause.span }
            }));
        }
        self.matching(kind, checked, span, Expr::Function)
    }

    fn matching(
        &self,
        kind: MatchKind,
        clauses: Vec<Clause>,
        span: Span,
        wrap: impl FnOnce(Box<Match>) -> Expr,
    ) -> Expr {
        let kind = if self.deriving.is_some() { MatchKind::Derived } else { kind };
        wrap(Box::new(Match { kind, clauses, span }))
    }

    /// Binds a clause's patterns, and gives what is expected of its body. A `forall` to the right of
    /// an arrow adds patterns for its dictionaries.
    fn parameters(
        &mut self,
        kind: MatchKind,
        patterns: &[ast::Pattern],
        expected: Expected,
        span: Span,
    ) -> (Vec<Pattern>, Expected) {
        let mut binds = Binds::Fresh { start: self.locals.len() };
        let (mut ty, mut checked) = (expected.ty, Vec::with_capacity(patterns.len()));
        let reason = match expected.reason {
            Reason::Signature(_) | Reason::Method(_) | Reason::Argument { .. } => expected.reason,
            _ => Reason::None,
        };
        for (taken, pattern) in patterns.iter().enumerate() {
            let (parameter, result) = self.split_function(ty, span).unwrap_or_else(|| {
                self.too_many_patterns(kind, patterns.len(), taken, expected, span);
                (Ty::ERROR, Ty::ERROR)
            });
            checked.push(self.pattern(pattern, Expected { ty: parameter, reason }, &mut binds));
            let binder = match reason {
                Reason::Signature(signature) => Binder::Signature(signature),
                _ => Binder::Argument(span),
            };
            let (dictionaries, result) = self.skolemise(result, 0, binder);
            checked
                .extend(dictionaries.into_iter().map(|it| Pattern::Variable(Variable::Local(it))));
            ty = result;
        }
        // What a function's argument is expected to return is not the type of that argument.
        let reason = match reason {
            Reason::Argument { function, .. } => Reason::Argument { function, position: 0 },
            other => other,
        };
        (checked, Expected { ty, reason })
    }

    fn too_many_patterns(
        &mut self,
        kind: MatchKind,
        has: usize,
        takes: usize,
        expected: Expected,
        span: Span,
    ) {
        let subject = match kind {
            MatchKind::Function(name) => format!("`{}`", self.text(name)),
            _ => "this function".into(),
        };
        let ty = self.printer().quote(expected.ty);
        let error = Diagnostic::error("Too many parameters")
            .label(span, format!("{subject} has {}", count(has, "parameter")))
            .explain(match takes {
                0 => format!("It is expected to have type {ty}, which is not a function."),
                _ => format!("It is expected to have type {ty}, which has only {takes}."),
            });
        self.report(self.with_reason(error, expected.reason));
    }

    fn case(
        &mut self,
        subject: &ast::Expr,
        clauses: &[ast::Clause],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let (value, ty) = self.infer(subject);
        let subject = Expected { ty, reason: Reason::Subject(subject.span) };
        let check = |clause: &ast::Clause| {
            self.scoped(|this| {
                let patterns =
                    clause.patterns.iter().map(|it| this.fresh_pattern(it, subject)).collect();
                Clause { patterns, body: this.rhs(&clause.rhs, expected), span: clause.span }
            })
        };
        let clauses = clauses.iter().map(check).collect();
        self.matching(MatchKind::Case, clauses, span, |it| Expr::Case(Box::new(value), it))
    }

    /// The `where` bindings stay in scope until the caller leaves it.
    pub(super) fn rhs(&mut self, rhs: &ast::Rhs, expected: Expected) -> Body {
        let bindings = self.local_bindings(&rhs.bindings);
        let body = match &rhs.body {
            ast::Body::Plain(expr) => Body::Plain(self.check(expr, expected)),
            ast::Body::Guarded(alternatives) => self.guarded(alternatives, expected),
        };
        if bindings.is_empty() { body } else { Body::Where(bindings, Box::new(body)) }
    }

    fn guarded(&mut self, alternatives: &[ast::Guarded], expected: Expected) -> Body {
        let check = |alternative: &ast::Guarded| {
            self.scoped(|this| {
                let guards = this.qualifiers(&alternative.guards, false);
                (guards, Body::Plain(this.check(&alternative.body, expected)))
            })
        };
        Body::Guarded(alternatives.iter().map(check).collect())
    }
}
