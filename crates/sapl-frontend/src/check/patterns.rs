//! Patterns. Their variables, and whatever their constructors give, stay in scope until the caller
//! leaves it.

use sapl_syntax::ast::{self, Fields, Ident, Name, PatternKind};
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::{Checker, Expected, Reason, abstract_over, count};
use crate::core::{Expr, Global, Pattern, Variable};
use crate::environment::{Namespace, Value};
use crate::resolve::{Form, Operation};
use crate::types::{Binder, Substitution, Ty};

/// What a pattern's variables are.
pub(super) enum Binds<'b> {
    /// New locals. Those from `start` on belong to the same clause, and so must differ.
    Fresh { start: usize },
    /// The variables of a pattern binding, which have been declared already, from left to right.
    Declared(&'b [(Ident, Variable, Ty)]),
}

/// A constructor that has been matched against a type.
struct Opened {
    global: Global,
    dictionaries: Vec<Pattern>,
    fields: Vec<Ty>,
}

impl Checker<'_> {
    pub(super) fn fresh_pattern(&mut self, pattern: &ast::Pattern, expected: Expected) -> Pattern {
        self.pattern(pattern, expected, &mut Binds::Fresh { start: self.locals.len() })
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
        binds: &mut Binds,
    ) -> Pattern {
        let outer = std::mem::replace(&mut self.in_pattern, true);
        let checked = self.pattern_form(pattern, expected, binds);
        self.in_pattern = outer;
        checked
    }

    fn pattern_form(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
        binds: &mut Binds,
    ) -> Pattern {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            &PatternKind::Variable(symbol) => {
                Pattern::Variable(self.bind(Ident { symbol, span }, expected, binds))
            }
            PatternKind::As(name, inner) => Pattern::As(
                self.bind(*name, expected, binds),
                Box::new(self.pattern(inner, expected, binds)),
            ),
            PatternKind::Bang(inner) => {
                Pattern::Bang(Box::new(self.pattern(inner, expected, binds)))
            }
            PatternKind::Lazy(inner) => {
                Pattern::Lazy(Box::new(self.lazy_pattern(inner, expected, binds)), span)
            }
            PatternKind::Typed(inner, written) => {
                let ty = self.pattern_signature(written);
                let subject = self.types.expand(expected.ty);
                if !(subject.is_unknown()
                    && self.types.is_polymorphic(ty)
                    && self.types.solve(subject, ty, span).is_ok())
                {
                    self.equate(ty, expected, span);
                }
                self.pattern(inner, Expected { ty, reason: Reason::Signature(written.span) }, binds)
            }
            _ if self.types.is_polymorphic(expected.ty) => {
                let mut dictionaries = Vec::new();
                let ty = self.instantiate(expected.ty, span, &mut dictionaries);
                let inner = self.pattern(pattern, expected.with(ty), binds);
                if dictionaries.is_empty() {
                    return inner;
                }
                let subject = self.locals.unnamed(Symbol::EMPTY);
                let view = abstract_over(vec![subject], Expr::Local(subject).apply(dictionaries));
                Pattern::View(Box::new(view), Box::new(inner))
            }
            PatternKind::Literal(literal) => self.literal_pattern(literal, expected, span),
            PatternKind::Constructor(name, fields) => {
                self.constructor_pattern(*name, fields, expected, span, |this, field, expected| {
                    this.pattern(field, expected, binds)
                })
            }
            PatternKind::Operators(chain) => {
                let operation = self.operation(Namespace::Value, chain, |it| it.span);
                self.operation_pattern(&operation, expected, binds)
            }
            PatternKind::Record(name, fields) => {
                self.record_pattern(*name, fields, expected, span, binds)
            }
            PatternKind::Tuple(components) => {
                let typed =
                    components.iter().zip(self.component_types(components.len(), expected, span));
                Pattern::Tuple(
                    typed.map(|(it, ty)| self.pattern(it, expected.with(ty), binds)).collect(),
                )
            }
            PatternKind::List(elements) => {
                let element = expected.with(self.element_type(expected, span));
                Pattern::List(elements.iter().map(|it| self.pattern(it, element, binds)).collect())
            }
            PatternKind::View(function, inner) => {
                let result = self.types.fresh();
                let ty = self.types.function(expected.ty, result);
                let subject = Expected { ty: result, reason: Reason::Subject(function.span) };
                self.in_pattern = false;
                let function = self.check(function, ty.into());
                Pattern::View(Box::new(function), Box::new(self.pattern(inner, subject, binds)))
            }
        }
    }

    /// A pattern that may never be matched, and so cannot give anything.
    pub(super) fn lazy_pattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: Expected,
        binds: &mut Binds,
    ) -> Pattern {
        let level = self.types.level;
        let checked = self.pattern(pattern, expected, binds);
        if self.types.level != level {
            self.report(
                Diagnostic::error("Hidden type in a lazy pattern")
                    .label(pattern.span, "this has an existential or GADT constructor")
                    .explain("Such a constructor must be matched strictly, so not by `let`, `where` or `~`.")
                    .hint("Use `case`, or a function's parameter."));
            // Its variables have let the hidden types out, which is the same fault.
            self.diagnostics.retain(|it| {
                it.title != "Hidden type escapes"
                    || it.span().is_none_or(|at| pattern.span.to(at) != pattern.span)
            });
        }
        checked
    }

    fn bind(&mut self, name: Ident, expected: Expected, binds: &mut Binds) -> Variable {
        match binds {
            Binds::Fresh { start } => {
                if let Some(earlier) = self.locals.find(name.symbol).filter(|index| index >= start)
                {
                    self.bound_twice(
                        name,
                        self.locals[earlier].span,
                        "To require equal values, use two names and a guard.",
                    );
                }
                Variable::Local(self.locals.push(name, expected.ty))
            }
            Binds::Declared(declared) => {
                let found = declared.iter().find(|it| it.0 == name);
                let &(_, variable, ty) = found.expect("a binding's variables are declared first");
                let actual = match self.types.scheme(expected.ty).context.is_empty() {
                    true => self.instantiate_silently(expected.ty).body,
                    false => expected.ty,
                };
                self.equate(actual, ty.into(), name.span);
                variable
            }
        }
    }

    fn operation_pattern(
        &mut self,
        operation: &Operation<ast::Pattern>,
        expected: Expected,
        binds: &mut Binds,
    ) -> Pattern {
        let (name, operands) = match &operation.form {
            Form::Operand(operand) => return self.pattern(operand, expected, binds),
            Form::Negate(operand) => return self.operation_pattern(operand, expected, binds),
            Form::Binary(name, operands) => (*name, &operands[..]),
        };
        let check = |this: &mut Self| {
            this.constructor_pattern(
                name,
                operands,
                expected,
                operation.span,
                |this, operand, expected| this.operation_pattern(operand, expected, binds),
            )
        };
        self.nested(operation.span, check).unwrap_or(Pattern::Wildcard)
    }

    fn constructor_pattern<T>(
        &mut self,
        name: Name,
        fields: &[T],
        expected: Expected,
        span: Span,
        mut check: impl FnMut(&mut Self, &T, Expected) -> Pattern,
    ) -> Pattern {
        let found = self.resolve_constructor(name);
        let opened =
            found.map(|(global, value)| self.open_constructor(global, &value, expected, span));
        let opened = opened.filter(|opened| self.has_arity(opened, name, fields.len(), span));
        let Some(Opened { global, dictionaries: mut patterns, fields: types }) = opened else {
            for field in fields {
                check(self, field, Ty::ERROR.into());
            }
            return Pattern::Wildcard;
        };
        let reason = Reason::Field(name.span);
        patterns.extend(
            fields.iter().zip(types).map(|(field, ty)| check(self, field, Expected { ty, reason })),
        );
        Pattern::Constructor(global, patterns)
    }

    fn has_arity(&mut self, opened: &Opened, name: Name, given: usize, span: Span) -> bool {
        let takes = opened.fields.len();
        if takes != given {
            let message = format!(
                "`{}` has {}, but this gives it {given}",
                self.text(name.symbol),
                count(takes, "field")
            );
            let mut error = Diagnostic::error("Wrong number of fields").label(span, message);
            if let Some(definition) = self.environment.value(opened.global).span {
                error = error.label(definition, "it is declared here");
            }
            if given == 0 {
                error = error.hint("A constructor with fields needs parentheses: `f (Just x)`.");
            }
            self.report(error);
        }
        takes == given
    }

    fn record_pattern(
        &mut self,
        name: Name,
        fields: &Fields<ast::Pattern>,
        expected: Expected,
        span: Span,
        binds: &mut Binds,
    ) -> Pattern {
        let Some((global, value)) = self.resolve_constructor(name) else {
            for (_, field) in &fields.fields {
                self.pattern(field, Ty::ERROR.into(), binds);
            }
            return Pattern::Wildcard;
        };
        let opened = self.open_constructor(global, &value, expected, span);
        let offset = opened.dictionaries.len() as u32;
        let mut patterns: Vec<_> = (0..).zip(opened.dictionaries).collect();
        let positions = self.field_positions(&value, fields);
        let expected = |position: Option<usize>| Expected {
            ty: position.map_or(Ty::ERROR, |position| opened.fields[position]),
            reason: Reason::Field(name.span),
        };
        for ((_, field), &position) in fields.fields.iter().zip(&positions) {
            let pattern = self.pattern(field, expected(position), binds);
            patterns.extend(position.map(|position| (offset + position as u32, pattern)));
        }
        if let (Some(span), Some(constructor)) = (fields.wildcard, value.constructor()) {
            for (position, field) in constructor.fields.iter().enumerate() {
                if let Some((symbol, _)) =
                    field.label.filter(|_| !positions.contains(&Some(position)))
                {
                    let variable =
                        self.bind(Ident { symbol, span }, expected(Some(position)), binds);
                    patterns.push((offset + position as u32, Pattern::Variable(variable)));
                }
            }
        }
        Pattern::Record(global, patterns)
    }

    /// Matches a constructor's result against the expected type. Where that result has a new
    /// variable, the variable takes the subject's argument. Where it has anything else, the two are
    /// equal within the match. The variables that are left are hidden types.
    fn open_constructor(
        &mut self,
        global: Global,
        value: &Value,
        expected: Expected,
        span: Span,
    ) -> Opened {
        let arity = value.constructor().map_or(0, |constructor| constructor.fields.len());
        let scheme = self.types.scheme(value.ty);
        let (mut fields, result) = self.types.parameters(scheme.body, arity);
        let (head, indices) = self.types.spine(result);
        let (subject_head, mut arguments) = self.types.spine(expected.ty);
        if subject_head != head || arguments.len() != indices.len() {
            arguments = indices.iter().map(|_| self.types.fresh()).collect();
            let subject = self.types.apply(head, &arguments);
            self.equate(subject, expected, span);
        }
        let (mut substitution, mut equalities) = (Substitution::new(), Vec::new());
        let is_open = |substitution: &Substitution, ty| substitution.iter().all(|it| it.0 != ty);
        for (index, argument) in indices.into_iter().zip(arguments) {
            if scheme.variables.contains(&index) && is_open(&substitution, index) {
                substitution.push((index, argument));
            } else {
                equalities.push((argument, index));
            }
        }
        let hidden = scheme.variables.iter().copied().filter(|&it| is_open(&substitution, it));
        let hidden: Vec<_> = hidden.collect();
        let mut context = scheme.context;
        if !(hidden.is_empty() && equalities.is_empty() && context.is_empty()) {
            self.types.level += 1;
            substitution.extend(
                hidden.iter().copied().zip(self.rigids_for(&hidden, Binder::Pattern(span))),
            );
        }
        for ty in
            fields.iter_mut().chain(&mut context).chain(equalities.iter_mut().map(|it| &mut it.1))
        {
            *ty = self.types.substitute(*ty, &substitution);
        }
        let dictionaries = self.give(&context, equalities).into_iter();
        let dictionaries = dictionaries.map(|it| Pattern::Variable(Variable::Local(it))).collect();
        Opened { global, dictionaries, fields }
    }
}
