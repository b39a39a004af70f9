//! Types as they are written: resolving their names, checking their kinds, expanding synonyms.

use sapl_syntax::ast::{ChainItem, Ident, Name, Type, TypeBinder, TypeKind};
use sapl_syntax::{Diagnostic, Interner, Span, Symbol};

use super::{Checker, TypeVariable, count};
use crate::core::Global;
use crate::environment::{Definition, Namespace};
use crate::resolve::{Form, Operation, closest};
use crate::types::{Binder, Node, Ty, TypeId};

/// A declared type.
#[derive(Clone, Copy)]
pub(super) struct Signature {
    pub ty: Ty,
    /// How many of its outermost variables `ScopedTypeVariables` brings into the definition.
    pub scoped: usize,
    pub span: Span,
}

impl Checker<'_> {
    /// A type whose free variables are quantified, unless it starts with `forall`.
    pub(super) fn signature(&mut self, written: &Type) -> Signature {
        let explicit = match &written.kind {
            TypeKind::Forall(binders, _) => Some(binders.len()),
            _ => None,
        };
        self.refuse_wildcards(written);
        let ty = self.scoped(|this| {
            let variables = if explicit.is_some() { Vec::new() } else { this.bind_free([written]) };
            let body = this.written(written, Ty::TYPE);
            this.types.quantify(&variables, &[], body)
        });
        Signature { ty, scoped: explicit.unwrap_or(0), span: written.span }
    }

    /// The type in a pattern, whose new variables name whatever types they turn out to match.
    pub(super) fn pattern_signature(&mut self, written: &Type) -> Ty {
        self.bind_unknowns(written);
        self.written(written, Ty::TYPE)
    }

    pub(super) fn kind(&mut self, written: &Type) -> Ty {
        let mut written = written;
        while let TypeKind::Forall(_, body) = &written.kind {
            written = body;
        }
        self.bind_unknowns(written);
        self.written(written, Ty::TYPE)
    }

    fn bind_unknowns(&mut self, written: &Type) {
        for name in self.unbound_variables([written]) {
            let ty = self.types.fresh();
            self.type_variables.push(TypeVariable { name, ty, kind: None });
        }
    }

    /// Brings the variables of `types` that are not in scope into it, from left to right.
    pub(super) fn bind_free<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Vec<Ty> {
        let names = self.unbound_variables(types);
        names.into_iter().map(|name| self.bind_type_variable(name, None).ty).collect()
    }

    fn unbound_variables<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> Vec<Symbol> {
        let mut names = Vec::new();
        for leaf in types.into_iter().flat_map(|ty| leaves(ty, self.interner)) {
            match leaf.kind {
                TypeKind::Variable(name) if !names.contains(&name) => names.push(name),
                _ => {}
            }
        }
        names.retain(|&name| self.type_variables.iter().all(|known| known.name != name));
        names
    }

    pub(super) fn refuse_wildcards(&mut self, written: &Type) {
        for leaf in leaves(written, self.interner) {
            if matches!(leaf.kind, TypeKind::Wildcard) {
                self.error("Wildcard in a signature", leaf.span, "write a type or a variable here");
            }
        }
    }

    pub(super) fn bind_type_variable(&mut self, name: Symbol, kind: Option<Ty>) -> TypeVariable {
        let kind = Some(kind.unwrap_or_else(|| self.types.fresh()));
        let variable =
            TypeVariable { name, ty: self.types.new_rigid(name, Binder::Quantifier), kind };
        self.type_variables.push(variable);
        variable
    }

    pub(super) fn bind_binders(&mut self, binders: &[TypeBinder]) -> Vec<TypeVariable> {
        let mut variables = Vec::new();
        for (index, binder) in binders.iter().enumerate() {
            let mut earlier = binders[..index].iter().map(|earlier| earlier.name);
            if let Some(earlier) = earlier.find(|earlier| earlier.symbol == binder.name.symbol) {
                self.duplicate("binding", binder.name, earlier.span);
            }
            let kind = binder.kind.as_ref().map(|kind| self.kind(kind));
            variables.push(self.bind_type_variable(binder.name.symbol, kind));
        }
        variables
    }

    /// The constraints of a context, with its tuples and synonyms flattened.
    pub(super) fn context(&mut self, written: &[Type]) -> Vec<Ty> {
        written.iter().for_each(|constraint| self.refuse_wildcards(constraint));
        let mut pending: Vec<_> =
            written.iter().map(|it| self.written(it, Ty::CONSTRAINT)).collect();
        pending.reverse();
        let mut constraints = Vec::new();
        while let Some(constraint) = pending.pop() {
            match self.types.head_constructor(constraint) {
                Some(TypeId::HAS_CALL_STACK) => {}
                Some(head) if head.tuple_width().is_some() => {
                    pending.extend(self.types.spine(constraint).1.into_iter().rev());
                }
                _ => constraints.push(constraint),
            }
        }
        constraints
    }

    /// `written`, which must have this kind.
    pub(super) fn written(&mut self, written: &Type, kind: Ty) -> Ty {
        let span = written.span;
        let (ty, actual) = match &written.kind {
            TypeKind::Function(from, to) => {
                let (from, to) = (self.written(from, Ty::TYPE), self.written(to, Ty::TYPE));
                (self.types.function(from, to), Ty::TYPE)
            }
            TypeKind::List(element) => {
                let element = self.written_argument(element, Ty::TYPE);
                (self.types.list(element), Ty::TYPE)
            }
            TypeKind::Tuple(components) => self.written_tuple(components, kind, span),
            TypeKind::Operators(chain) => {
                let operation = self.operation(Namespace::Type, chain, |operand| operand.span);
                return self.written(&self.in_prefix_form(&operation), kind);
            }
            TypeKind::Forall(binders, body) => {
                return self.scoped(|this| {
                    let variables: Vec<_> =
                        this.bind_binders(binders).iter().map(|it| it.ty).collect();
                    let body = this.written(body, kind);
                    this.types.quantify(&variables, &[], body)
                });
            }
            TypeKind::Qualified(context, body) => {
                let (context, body) = (self.context(context), self.written(body, Ty::TYPE));
                (self.types.quantify(&[], &context, body), Ty::TYPE)
            }
            TypeKind::Kinded(inner, annotation) => {
                let annotation = self.kind(annotation);
                (self.written(inner, annotation), annotation)
            }
            TypeKind::Star => (Ty::TYPE, Ty::TYPE),
            TypeKind::Wildcard => (self.types.fresh(), kind),
            _ => self.written_application(written),
        };
        self.require_kind(ty, actual, kind, span)
    }

    /// The argument of a type constructor, which stands for a type variable.
    fn written_argument(&mut self, written: &Type, kind: Ty) -> Ty {
        let ty = self.written(written, kind);
        if !self.types.is_polymorphic(ty) {
            return ty;
        }
        self.report(
            Diagnostic::error("Polymorphic type for a type variable")
                .label(
                    written.span,
                    "this has a `forall` or a context, so it cannot be an argument",
                )
                .hint("Wrap it in a `newtype`."),
        );
        Ty::ERROR
    }

    fn written_tuple(&mut self, components: &[Type], expected: Ty, span: Span) -> (Ty, Ty) {
        if !self.fits_tuple(components.len(), span) {
            return (Ty::ERROR, Ty::ERROR);
        }
        // A tuple of constraints is a constraint, and where either would do its first part decides.
        let mut kind = match self.types.expand(expected) {
            Ty::CONSTRAINT => Some(Ty::CONSTRAINT),
            other => (!other.is_unknown()).then_some(Ty::TYPE),
        };
        let mut types = Vec::new();
        for component in components {
            let own = kind.unwrap_or_else(|| self.types.fresh());
            let ty = self.written_argument(component, own);
            let is_constraint = self.types.expand(own) == Ty::CONSTRAINT;
            let decided = *kind.insert(if is_constraint { Ty::CONSTRAINT } else { Ty::TYPE });
            types.push(self.require_kind(ty, own, decided, component.span));
        }
        (self.types.tuple(&types), kind.unwrap_or(Ty::TYPE))
    }

    pub(super) fn fits_tuple(&mut self, width: usize, span: Span) -> bool {
        let fits = width <= Global::WIDEST_TUPLE;
        if !fits {
            let most = Global::WIDEST_TUPLE;
            self.error(
                "Tuple too wide",
                span,
                format!("{width} components, and the most is {most}"),
            );
        }
        fits
    }

    /// A variable or a constructor with its arguments, and the kind of the whole.
    fn written_application(&mut self, written: &Type) -> (Ty, Ty) {
        let (mut head, mut arguments) = (written, Vec::new());
        while let TypeKind::Apply(function, more) = &head.kind {
            arguments.splice(0..0, more);
            head = function;
        }
        let constructor = match head.kind {
            TypeKind::Constructor(name) => self.resolve_type(name),
            TypeKind::ListConstructor => Some(TypeId::LIST),
            TypeKind::FunctionConstructor => Some(TypeId::FUNCTION),
            TypeKind::TupleConstructor(width) => {
                self.fits_tuple(width, head.span).then(|| TypeId::tuple(width))
            }
            TypeKind::Variable(name) => {
                let (ty, kind) = self.type_variable(Ident { symbol: name, span: head.span });
                return self.apply_written(ty, kind, &arguments, head.span, written.span);
            }
            _ => {
                let kind = self.types.fresh();
                let ty = self.written(head, kind);
                return self.apply_written(ty, kind, &arguments, head.span, written.span);
            }
        };
        self.apply_constructor(
            constructor.unwrap_or(TypeId::ERROR),
            &arguments,
            head.span,
            written.span,
        )
    }

    pub(super) fn apply_constructor(
        &mut self,
        constructor: TypeId,
        arguments: &[&Type],
        head_span: Span,
        span: Span,
    ) -> (Ty, Ty) {
        let info = self.environment.type_info(constructor);
        let kind = self.instantiate_silently(info.kind).body;
        let head = Ty::of(constructor);
        let Definition::Synonym { scheme, shown } = &info.definition else {
            return self.apply_written(head, kind, arguments, head_span, span);
        };
        let Some((own, extra)) = arguments.split_at_checked(scheme.variables.len()) else {
            let (name, needed) = (self.text(info.name), count(scheme.variables.len(), "argument"));
            self.report(
                Diagnostic::error("Type synonym lacks arguments")
                    .label(span, format!("`{name}` needs {needed}, but has {}", arguments.len()))
                    .explain("A synonym is an abbreviation, so it cannot be partly applied."),
            );
            return (Ty::ERROR, Ty::ERROR);
        };
        let (applied, kind) = self.apply_written(head, kind, own, head_span, span);
        if applied == Ty::ERROR {
            return (applied, kind);
        }
        let substitution: Vec<_> =
            scheme.variables.iter().copied().zip(self.types.spine(applied).1).collect();
        let expansion = self.types.substitute(scheme.body, &substitution);
        // An alias holds its arguments twice, so aliases within aliases would grow exponentially.
        let is_cheap = own.is_empty() || (!self.in_synonym && self.types.is_small(applied));
        let ty = if *shown && is_cheap {
            self.types.make(Node::Alias(applied, expansion))
        } else {
            expansion
        };
        self.apply_written(ty, kind, extra, head_span, span)
    }

    fn apply_written(
        &mut self,
        head: Ty,
        mut kind: Ty,
        arguments: &[&Type],
        head_span: Span,
        span: Span,
    ) -> (Ty, Ty) {
        let mut ty = head;
        for (taken, argument) in arguments.iter().enumerate() {
            let (from, to) = self.types.as_function(kind).unwrap_or_else(|| {
                let (from, to) = (self.types.fresh(), self.types.fresh());
                let function = self.types.function(from, to);
                if head != Ty::ERROR && self.types.force(kind, function, span).is_err() {
                    let (takes, has) = (count(taken, "argument"), arguments.len());
                    let name = self.quoted(head_span);
                    let message = format!("{name} takes {takes}, but is given {has}");
                    self.error("Too many type arguments", span, message);
                    ty = Ty::ERROR;
                }
                (from, to)
            });
            let argument = self.written_argument(argument, from);
            kind = to;
            if ty != Ty::ERROR {
                ty = self.types.apply(ty, &[argument]);
            }
        }
        if ty == Ty::ERROR { (Ty::ERROR, Ty::ERROR) } else { (ty, kind) }
    }

    fn type_variable(&mut self, name: Ident) -> (Ty, Ty) {
        if let Some(&found) = self.type_variables.iter().rfind(|known| known.name == name.symbol) {
            self.used_scoped_variable |= found.kind.is_none();
            return (found.ty, found.kind.unwrap_or_else(|| self.types.fresh()));
        }
        let text = self.text(name.symbol);
        let mut error = Diagnostic::error("Unknown type variable")
            .label(name.span, format!("`{text}` is not in scope"));
        let types = self.scope.names(Namespace::Type).map(|(_, name)| self.text(name));
        let variables = self.type_variables.iter().map(|known| self.text(known.name));
        error.hint = Some(match closest(text, variables.chain(types.filter(|_| text.len() > 1))) {
            Some(similar) => format!("Did you mean `{similar}`?"),
            None => format!("Add `{text}` to the parameters of the type, or to its `forall`."),
        });
        self.report(error);
        (Ty::ERROR, Ty::ERROR)
    }

    /// `ty`, if its kind is the one that is expected.
    pub(super) fn require_kind(&mut self, ty: Ty, actual: Ty, expected: Ty, span: Span) -> Ty {
        if self.types.force(actual, expected, span).is_ok() {
            return ty;
        }
        let (has, result) = self.types.parameters(actual, usize::MAX);
        let (wants, wanted_result) = self.types.parameters(expected, usize::MAX);
        let is_class = self.types.expand(result) == Ty::CONSTRAINT;
        let wants_class = self.types.expand(wanted_result) == Ty::CONSTRAINT;
        let mut printer = self.printer();
        let shown = printer.quote(ty);
        let kinds = format!(
            "{shown} has kind {}, and kind {} is needed here.",
            printer.quote(actual),
            printer.quote(expected)
        );
        let error = |title, message| Diagnostic::error(title).label(span, message);
        let error = if is_class && !wants_class {
            error("Class used as a type", format!("{shown} is a constraint, not a type")).hint(
                match self.is_clean() {
                    true => "A class constrains a type variable, after `|`: `a a -> a | + a`.",
                    false => {
                        "A class constrains a type variable, before `=>`: `Show a => a -> String`."
                    }
                },
            )
        } else if wants_class && !is_class {
            error("Type used as a class", format!("{shown} is a type, not a constraint"))
        } else if has.len() > wants.len() {
            let missing = count(has.len() - wants.len(), "more argument");
            let hint =
                "Before `->`, each type is an argument of the function: write `(Tree a) -> Int`.";
            let error = error("Too few type arguments", format!("{shown} needs {missing}"));
            Diagnostic { hint: self.is_clean().then(|| hint.into()), ..error.explain(kinds) }
        } else if has.len() < wants.len() {
            let wanted = count(wants.len(), "argument");
            error("Kind mismatch", format!("expected a type that still lacks {wanted}"))
                .explain(kinds)
        } else {
            error("Kind mismatch", "this has the wrong kind".into()).explain(kinds)
        };
        self.report(error);
        Ty::ERROR
    }

    fn in_prefix_form(&self, operation: &Operation<Type>) -> Type {
        match &operation.form {
            Form::Operand(operand) => (*operand).clone(),
            Form::Negate(operand) => self.in_prefix_form(operand),
            Form::Binary(name, operands) => {
                let arguments = operands.iter().map(|it| self.in_prefix_form(it)).collect();
                let operator = Box::new(operator(*name, self.interner));
                Type { kind: TypeKind::Apply(operator, arguments), span: operation.span }
            }
        }
    }
}

/// An operator as a type of its own. Between backquotes it may be a variable.
fn operator(name: Name, interner: &Interner) -> Type {
    let is_variable = interner[name.symbol].starts_with(char::is_lowercase);
    let kind =
        if is_variable { TypeKind::Variable(name.symbol) } else { TypeKind::Constructor(name) };
    Type { kind, span: name.span }
}

/// The wildcards of a type and its free variables, from left to right.
fn leaves(ty: &Type, interner: &Interner) -> Vec<Type> {
    let mut search = Leaves { interner, bound: Vec::new(), found: Vec::new() };
    search.visit(ty);
    search.found
}

struct Leaves<'a> {
    interner: &'a Interner,
    bound: Vec<Symbol>,
    found: Vec<Type>,
}

impl Leaves<'_> {
    fn visit(&mut self, ty: &Type) {
        match &ty.kind {
            TypeKind::Variable(name) if self.bound.contains(name) => {}
            TypeKind::Variable(_) | TypeKind::Wildcard => self.found.push(ty.clone()),
            TypeKind::Apply(head, arguments) => {
                [&**head].into_iter().chain(arguments).for_each(|part| self.visit(part))
            }
            TypeKind::Qualified(context, body) => {
                context.iter().chain([&**body]).for_each(|part| self.visit(part))
            }
            TypeKind::Function(from, to) => {
                self.visit(from);
                self.visit(to);
            }
            TypeKind::List(inner) | TypeKind::Kinded(inner, _) => self.visit(inner),
            TypeKind::Tuple(parts) => parts.iter().for_each(|part| self.visit(part)),
            TypeKind::Operators(chain) => chain.iter().for_each(|item| match item {
                ChainItem::Operand(operand) => self.visit(operand),
                ChainItem::Operator(name) => self.visit(&operator(*name, self.interner)),
                ChainItem::Negate(_) => {}
            }),
            TypeKind::Forall(binders, body) => {
                let outer = self.bound.len();
                self.bound.extend(binders.iter().map(|binder| binder.name.symbol));
                self.visit(body);
                self.bound.truncate(outer);
            }
            _ => {}
        }
    }
}
