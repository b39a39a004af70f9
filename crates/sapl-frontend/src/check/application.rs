//! Names, applications and operators.
//!
//! A function is checked together with all its arguments: its type is instantiated, its result is
//! made equal to the expected type, and only then are the arguments checked, against parameter types
//! that may be polymorphic. `f $ x` is read as `f x`, which is why `runST $ do ...` has a type.

use sapl_syntax::ast::{self, ExprKind, Literal, Name};
use sapl_syntax::{Diagnostic, Span};

use super::solve::Origin;
use super::{Checker, Expected, Reason, abstract_over, count, unit};
use crate::core::{Expr, Global, Variable};
use crate::environment::{Namespace, Role};
use crate::resolve::{Form, Operation, check_section};
use crate::types::{Binder, Node, Ty, TypeId};

/// An expression, or a part of one that only exists once its operators are grouped.
#[derive(Clone, Copy)]
pub(super) enum Term<'e> {
    Expr(&'e ast::Expr),
    Operation(&'e Operation<'e, ast::Expr>),
    Name(Name),
}

#[derive(Clone, Copy)]
pub(super) enum Argument<'e> {
    Value(Term<'e>),
    Type(&'e ast::Type),
}

impl Term<'_> {
    fn span(self) -> Span {
        match self {
            Term::Expr(expr) => expr.span,
            Term::Operation(operation) => operation.span,
            Term::Name(name) => name.span,
        }
    }
}

impl Checker<'_> {
    /// Checks a term against a type that may be polymorphic.
    pub(super) fn check_argument(&mut self, term: Term, expected: Expected) -> Expr {
        if !self.types.is_polymorphic(expected.ty) {
            return self.check_term(term, expected);
        }
        self.scoped(|this| {
            let (dictionaries, body) =
                this.skolemise(expected.ty, 0, Binder::Argument(term.span()));
            abstract_over(dictionaries, this.check_term(term, expected.with(body)))
        })
    }

    fn check_term(&mut self, term: Term, expected: Expected) -> Expr {
        match term {
            Term::Expr(expr) | Term::Operation(&Operation { form: Form::Operand(expr), .. }) => {
                self.check(expr, expected)
            }
            Term::Operation(Operation { form: Form::Negate(operand), span }) => {
                self.negation(operand, expected, *span)
            }
            _ => {
                let check =
                    |this: &mut Self| this.application(term, Vec::new(), expected, term.span());
                self.nested(term.span(), check).unwrap_or_else(unit)
            }
        }
    }

    fn negation(&mut self, operand: &Operation<ast::Expr>, expected: Expected, span: Span) -> Expr {
        if let Form::Operand(ast::Expr { kind: ExprKind::Literal(literal), .. }) = operand.form
            && !matches!(literal, Literal::Char(_) | Literal::String(_))
        {
            return self.literal(literal, true, expected, span);
        }
        let dictionary = self.want_class(TypeId::NUM, expected.ty, span, Origin::Negation);
        let operand = self.check_term(Term::Operation(operand), expected);
        self.method("negate", dictionary, span).apply(vec![operand])
    }

    /// Checks `head` applied to `arguments`, which are in reverse order.
    pub(super) fn application<'e>(
        &mut self,
        mut head: Term<'e>,
        mut arguments: Vec<Argument<'e>>,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let (function, ty) = loop {
            head = match head {
                Term::Name(name) => break self.variable(name),
                Term::Expr(expr) => match &expr.kind {
                    &ExprKind::Name(name) => Term::Name(name),
                    ExprKind::Parenthesised(inner) => Term::Expr(inner),
                    ExprKind::Apply(function, more) => {
                        arguments
                            .extend(more.iter().rev().map(|it| Argument::Value(Term::Expr(it))));
                        Term::Expr(function)
                    }
                    ExprKind::TypeApply(function, ty) => {
                        arguments.push(Argument::Type(ty));
                        Term::Expr(function)
                    }
                    ExprKind::Operators(chain) => {
                        let operation = self.operation(Namespace::Value, chain, |it| it.span);
                        return match operation.form {
                            Form::Negate(_) if arguments.is_empty() => {
                                self.check_term(Term::Operation(&operation), expected)
                            }
                            _ => self.application(
                                Term::Operation(&operation),
                                arguments,
                                expected,
                                span,
                            ),
                        };
                    }
                    ExprKind::Typed(inner, ty) => break self.annotated(inner, ty),
                    &ExprKind::TupleConstructor(width) if self.fits_tuple(width, expr.span) => {
                        let global = Global::tuple(width);
                        break (Expr::Global(global), self.environment.value(global).ty);
                    }
                    ExprKind::TupleConstructor(_) => break (unit(), Ty::ERROR),
                    ExprKind::List(elements) if elements.is_empty() => {
                        break (Expr::Global(Global::NIL), self.environment.value(Global::NIL).ty);
                    }
                    _ => break self.infer(expr),
                },
                Term::Operation(operation) => match &operation.form {
                    Form::Operand(expr) => Term::Expr(expr),
                    Form::Binary(operator, operands) => {
                        let [left, right] = &**operands;
                        arguments.push(Argument::Value(Term::Operation(right)));
                        if self.is_application_operator(*operator) {
                            Term::Operation(left)
                        } else {
                            arguments.push(Argument::Value(Term::Operation(left)));
                            Term::Name(*operator)
                        }
                    }
                    Form::Negate(_) => {
                        let ty = self.types.fresh();
                        break (self.check_term(head, ty.into()), ty);
                    }
                },
            };
        };
        arguments.reverse();
        self.apply(function, ty, head, &arguments, expected, span)
    }

    fn is_application_operator(&self, name: Name) -> bool {
        self.text(name.symbol) == "$"
            && self.find_local(name).is_none()
            && self.find_global(name) == Some(Global::APPLY)
    }

    fn apply(
        &mut self,
        function: Expr,
        function_type: Ty,
        head: Term,
        arguments: &[Argument],
        expected: Expected,
        span: Span,
    ) -> Expr {
        let (mut ty, head_span) = (function_type, head.span());
        let mut operands = Vec::new();
        let mut unchecked = Vec::with_capacity(arguments.len());
        let mut surplus = None;
        for argument in arguments {
            let term = match *argument {
                Argument::Value(term) => term,
                Argument::Type(written) => {
                    ty = self.apply_to_type(ty, written, head_span, &mut operands);
                    continue;
                }
            };
            ty = self.instantiate(ty, head_span, &mut operands);
            let (parameter, result) = self.split_function(ty, head_span).unwrap_or_else(|| {
                surplus = Some(unchecked.len());
                (Ty::ERROR, Ty::ERROR)
            });
            unchecked.push((operands.len(), term, parameter));
            operands.push(unit());
            ty = result;
        }
        ty = self.instantiate(ty, head_span, &mut operands);
        let outcome = self.try_equate(ty, expected, span);
        let given = unchecked.len();
        if let Some(taken) = surplus {
            self.too_many_arguments(head, function_type, taken, given, span);
        }
        for (position, (slot, term, ty)) in (1..).zip(unchecked) {
            // A parameter that got its type from the result is expected for the result's reason.
            let is_inherited =
                expected.reason != Reason::None && self.types.solved_at(ty) == Some(span);
            let reason = if is_inherited {
                expected.reason
            } else {
                Reason::Argument { function: head_span, position }
            };
            operands[slot] = self.check_argument(term, Expected { ty, reason });
        }
        // The arguments may have made the types in this message more definite.
        if let Err(failure) = outcome {
            let mut printer = self.printer();
            let mut error = self.mismatch_with(&mut printer, ty, expected, failure, span);
            if let Some(definition) = self.definition_of(head).filter(|_| error.labels.len() < 3) {
                let message = format!(
                    "{} is defined here, with type `{}`",
                    self.quoted(head_span),
                    printer.show(function_type)
                );
                error = error.label(definition, message);
            }
            error.hint = self.missing_arguments(head_span, ty, expected.ty, given).or(error.hint);
            self.report(error);
        }
        self.overloaded_use(function, operands)
    }

    /// The parameter and the result of `ty`, if it can be a function.
    pub(super) fn split_function(&mut self, ty: Ty, span: Span) -> Option<(Ty, Ty)> {
        if self.types.head(ty) == Ty::ERROR {
            return Some((Ty::ERROR, Ty::ERROR));
        }
        self.types.as_function(ty).or_else(|| {
            let (from, to) = (self.types.fresh(), self.types.fresh());
            let function = self.types.function(from, to);
            self.try_equate(function, ty.into(), span).ok().map(|()| (from, to))
        })
    }

    /// `f @T`
    fn apply_to_type(
        &mut self,
        mut ty: Ty,
        written: &ast::Type,
        function: Span,
        operands: &mut Vec<Expr>,
    ) -> Ty {
        while let Node::Qualified(constraint, body) = self.types.view(ty) {
            operands.push(Expr::Hole(self.want(constraint, function, Origin::Use)));
            ty = body;
        }
        let kind = self.types.fresh();
        let argument = self.scoped(|this| this.written(written, kind));
        if let Node::Forall(variable, body) = self.types.view(ty) {
            return self.types.substitute(body, &[(variable, argument)]);
        }
        if ty != Ty::ERROR {
            let message = format!(
                "this has type {}, with no variable left to fill",
                self.printer().quote(ty)
            );
            self.report(
                Diagnostic::error("Unexpected type argument")
                    .label(written.span, "a type is passed here")
                    .label(function, message),
            );
        }
        Ty::ERROR
    }

    /// A use of a name, and its type before instantiation.
    pub(super) fn variable(&mut self, name: Name) -> (Expr, Ty) {
        let (variable, expr, ty) = if let Some(index) = self.find_local(name) {
            let entry = &self.locals[index];
            let found = (Variable::Local(entry.local), Expr::Local(entry.local), entry.ty);
            if !entry.closed {
                let outermost = &mut self.locals.outermost_open;
                *outermost = Some(outermost.map_or(index, |other| other.min(index)));
            }
            found
        } else {
            let Some(global) = self.resolve_global(name) else { return (unit(), Ty::ERROR) };
            let value = self.environment.value(global);
            if let Role::ExistentialLabel(_) = value.role {
                self.report(
                    Diagnostic::error("Field has a hidden type")
                        .label(
                            name.span,
                            format!("`{}` cannot be used as a function", self.text(name.symbol)),
                        )
                        .hint("Match on the constructor to get at the field."),
                );
            }
            (Variable::Global(global), Expr::Mention(global, name.span), value.ty)
        };
        match self.recursive.get(&variable).copied() {
            None => (expr, ty),
            Some(hole) => {
                let hole = hole.unwrap_or_else(|| self.hole(expr));
                self.recursive.insert(variable, Some(hole));
                (Expr::Hole(hole), ty)
            }
        }
    }

    /// `e :: T`
    fn annotated(&mut self, inner: &ast::Expr, written: &ast::Type) -> (Expr, Ty) {
        let signature = self.signature(written);
        (
            self.against_signature(signature, |this, expected| this.check(inner, expected)),
            signature.ty,
        )
    }

    /// `(operand operator)` or `(operator operand)`
    pub(super) fn section(
        &mut self,
        operator: Name,
        operand: &ast::Expr,
        operand_is_left: bool,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let operation = match &operand.kind {
            ExprKind::Operators(chain) => self.operation(Namespace::Value, chain, |it| it.span),
            _ => Operation { form: Form::Operand(operand), span: operand.span },
        };
        let fixity = |name| self.fixity(Namespace::Value, name);
        if let Some(error) =
            check_section(operator, &operation, operand_is_left, fixity, self.interner)
        {
            self.report(error);
        }
        let operand = Term::Operation(&operation);
        if operand_is_left {
            return self.application(
                Term::Name(operator),
                vec![Argument::Value(operand)],
                expected,
                span,
            );
        }
        let (function, ty) = self.variable(operator);
        let mut dictionaries = Vec::new();
        let instance = self.instantiate(ty, operator.span, &mut dictionaries);
        let first = self.split_function(instance, operator.span);
        let second = first.and_then(|(_, rest)| self.split_function(rest, operator.span));
        let (Some((left, _)), Some((right, result))) = (first, second) else {
            self.too_many_arguments(
                Term::Name(operator),
                ty,
                usize::from(first.is_some()),
                2,
                span,
            );
            return unit();
        };
        let section = self.types.function(left, result);
        self.equate(section, expected, span);
        let reason = Reason::Argument { function: operator.span, position: 2 };
        let operand = Box::new(self.check_argument(operand, Expected { ty: right, reason }));
        Expr::RightSection {
            operator: Box::new(self.overloaded_use(function, dictionaries)),
            operand,
        }
    }

    /// Where the user defined the name at the head of an application.
    fn definition_of(&self, head: Term) -> Option<Span> {
        let Term::Name(name) = head else { return None };
        match self.find_local(name) {
            Some(index) => Some(self.locals[index].span),
            None => self.environment.value(self.find_global(name)?).span,
        }
    }

    fn too_many_arguments(&mut self, head: Term, ty: Ty, taken: usize, given: usize, span: Span) {
        let (name, ty) = (self.quoted(head.span()), self.printer().show(ty));
        let given = count(given, "argument");
        let mut error = if taken == 0 {
            Diagnostic::error("Not a function")
                .label(span, format!("{name} is given {given}, but it is not a function"))
                .hint(match self.is_clean() {
                    true => {
                        "Perhaps an operator is missing: `n -1` applies `n`, and `n - 1` subtracts."
                    }
                    false => {
                        "Perhaps an operator or a comma is missing, or a line is indented too far."
                    }
                })
        } else {
            Diagnostic::error("Too many arguments")
                .label(span, format!("{name} is given {given}, but it takes {taken}"))
                .hint("An argument that is itself an application needs parentheses: `f (g x)`.")
        };
        if let Some(definition) = self.definition_of(head) {
            error = error.label(definition, "it is defined here");
        }
        self.report(error.explain(format!("Its type is `{ty}`.")));
    }

    /// A hint for an application that is still a function when it should not be.
    fn missing_arguments(
        &self,
        function: Span,
        actual: Ty,
        expected: Ty,
        given: usize,
    ) -> Option<String> {
        let arity = |ty| self.types.parameters(ty, usize::MAX).0.len();
        let missing = arity(actual).checked_sub(arity(expected)).filter(|&missing| missing > 0)?;
        let (name, takes) = (self.quoted(function), count(given + missing, "argument"));
        Some(match given {
            _ if self.types.expand(expected).is_unknown() => return None,
            2 if name == "`.`" => {
                "`f . g x` is `f . (g x)`. To apply both, write `f . g $ x`.".into()
            }
            0 => format!("{name} is a function of {takes}, and is given none."),
            _ => format!("{name} takes {takes}, but is given only {given}."),
        })
    }
}
