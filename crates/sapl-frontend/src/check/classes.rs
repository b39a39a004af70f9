//! Classes: the types of their methods, and their defaults.

use sapl_syntax::ast::{self, Declaration, DeclarationKind, Ident, Type, TypeKind};
use sapl_syntax::{Diagnostic, Span};

use super::bindings::hint;
use super::declarations::Head;
use super::written::Signature;
use super::{Checker, abstract_over};
use crate::core::{Binding, Variable};
use crate::environment::{Class, Definition, Dependency, Entity, Method, Role};
use crate::resolve::closest;
use crate::types::{Binder, Node, Scheme, Ty, TypeId};

impl Checker<'_> {
    pub(super) fn class(&mut self, id: TypeId, head: &Head, class: &ast::Class) {
        let name = self.text(class.name.symbol).to_owned();
        let context = self.context(&class.context);
        let constraint = self.types.apply(Ty::of(id), &head.parameters);
        let superclass = |&superclass: &Ty| {
            let id = self.types.head_constructor(superclass).unwrap_or(TypeId::ERROR);
            self.declare_global(&format!(
                "{name}_{}",
                self.text(self.environment.type_info(id).name)
            ))
        };
        let superclasses: Vec<_> = context.iter().map(superclass).collect();
        let method_type = |this: &mut Self, written: &Type| {
            let signature = this.signature(written).ty;
            this.stored_type(&head.parameters, &[constraint], signature)
        };
        let mut methods = Vec::new();
        for member in &class.body {
            if let DeclarationKind::Signature(names, written) = &member.kind {
                let ty = method_type(self, written);
                for &name in names {
                    let selector = self.define_value(name, Role::Method(id));
                    self.environment.values.edit(selector).ty = ty;
                    methods.push(Method {
                        name: name.symbol,
                        selector,
                        default: None,
                        default_type: None,
                    });
                }
            }
        }
        for (index, function) in self.method_definitions(&class.body, &methods, id) {
            methods[index].default =
                Some(self.declare_global(&format!("default_{}", self.text(function.name.symbol))));
        }
        for member in &class.body {
            if let DeclarationKind::DefaultSignature(names, written) = &member.kind {
                let ty = method_type(self, written);
                let named =
                    methods.iter_mut().filter(|it| names.iter().any(|name| name.symbol == it.name));
                named.for_each(|method| method.default_type = Some(ty));
            }
        }
        let constructor = self.declare_global(&name);
        let selectors =
            superclasses.iter().copied().chain(methods.iter().map(|method| method.selector));
        self.code.define_class(constructor, &selectors.collect::<Vec<_>>());
        let dependency = |dependency: &ast::Dependency| Dependency {
            from: self.positions(&dependency.from, class),
            to: self.positions(&dependency.to, class),
        };
        let dependencies = class.dependencies.iter().map(dependency).collect();
        let scheme = self.stored_scheme(&head.parameters, &context, constraint);
        let info = self.environment.types.edit(id);
        info.members = methods.iter().map(|method| (method.name, method.selector)).collect();
        info.definition =
            Definition::Class(Class { scheme, dependencies, constructor, superclasses, methods });
    }

    fn positions(&mut self, names: &[Ident], class: &ast::Class) -> Vec<usize> {
        let position = |name: &Ident| {
            let position = class.parameters.iter().position(|it| it.name.symbol == name.symbol);
            if position.is_none() {
                self.error(
                    "Unknown type variable",
                    name.span,
                    "this is not a parameter of the class",
                );
            }
            position
        };
        names.iter().filter_map(position).collect()
    }

    /// The definitions in the body of a class or an instance, each with the index of its method.
    pub(super) fn method_definitions<'d>(
        &mut self,
        body: &'d [Declaration],
        methods: &[Method],
        class: TypeId,
    ) -> Vec<(usize, &'d ast::Function)> {
        let mut definitions = Vec::<(usize, &ast::Function)>::new();
        for member in body {
            let function = match &member.kind {
                DeclarationKind::Function(function) => function,
                DeclarationKind::Pattern(pattern, _) => {
                    self.error(
                        "Not a method",
                        pattern.span,
                        "a method cannot be defined by a pattern",
                    );
                    continue;
                }
                _ => continue,
            };
            let name = function.name;
            let is_visible = |method: &Method| {
                self.deriving.is_some()
                    || self.is_clean()
                    || self.scope.contains(method.name, Entity::Value(method.selector))
            };
            match methods.iter().position(|method| method.name == name.symbol) {
                None => self.not_a_method(name, methods, class),
                Some(index) if !is_visible(&methods[index]) => {
                    let (text, class) =
                        (self.text(name.symbol), self.text(self.environment.type_info(class).name));
                    self.report(
                        Diagnostic::error("Method not in scope")
                            .label(
                                name.span,
                                format!(
                                    "`{text}` is a method of `{class}`, but it is not imported"
                                ),
                            )
                            .hint(format!("Import `{class}(..)`.")),
                    );
                }
                Some(index) => match definitions.iter().find(|earlier| earlier.0 == index) {
                    Some((_, earlier)) => _ = self.duplicate("definition", name, earlier.name.span),
                    None => definitions.push((index, function)),
                },
            }
        }
        definitions
    }

    fn not_a_method(&mut self, name: Ident, methods: &[Method], class: TypeId) {
        let (text, class) =
            (self.text(name.symbol), self.text(self.environment.type_info(class).name));
        let hint = match closest(text, methods.iter().map(|method| self.text(method.name))) {
            _ if (class, text) == ("Monad", "fail") => {
                "`fail` belongs in an instance of `MonadFail`.".into()
            }
            Some(similar) => format!("Did you mean `{similar}`?"),
            None => "A helper belongs at the top level, or in a method's `where`.".into(),
        };
        self.report(
            Diagnostic::error("Not a method")
                .label(name.span, format!("`{class}` has no method `{text}`"))
                .hint(hint),
        );
    }

    /// The type of a method when its class has these arguments.
    pub(super) fn method_type(&mut self, mut ty: Ty, arguments: &[Ty]) -> Ty {
        let mut substitution = Vec::new();
        for &argument in arguments {
            let Node::Forall(parameter, body) = self.types.node(ty) else { return Ty::ERROR };
            substitution.push((parameter, argument));
            ty = body;
        }
        let Node::Qualified(_, signature) = self.types.node(ty) else { return Ty::ERROR };
        self.types.substitute(signature, &substitution)
    }

    /// Checks a class's default methods, and that a use of each method can choose its instance.
    pub(super) fn class_body(&mut self, id: TypeId, class: &ast::Class) {
        let info = self.environment.type_info(id);
        let Some(checked) = info.class() else { return };
        let declaration_of = |method: &Method| {
            class.body.iter().find_map(|member| match &member.kind {
                DeclarationKind::Signature(names, ty)
                    if names.iter().any(|it| it.symbol == method.name) =>
                {
                    Some(ty)
                }
                _ => None,
            })
        };
        for method in &checked.methods {
            let Some(written) = declaration_of(method) else { continue };
            let ty = self.environment.value(method.selector).ty;
            self.refuse_ambiguous(ty, written.span);
            let Some(default) = method.default else { continue };
            let scoped = match &written.kind {
                TypeKind::Forall(binders, _) if method.default_type.is_none() => binders.len(),
                _ => 0,
            };
            let signature =
                Signature { ty: method.default_type.unwrap_or(ty), scoped, span: written.span };
            for Declaration { kind, span } in &class.body {
                match kind {
                    DeclarationKind::Function(function) if function.name.symbol == method.name => {
                        let value = self.default_method(
                            &checked.scheme,
                            class.name.span,
                            signature,
                            function,
                            *span,
                        );
                        self.output.bindings.push(Binding::Value {
                            variable: Variable::Global(default),
                            value,
                            span: *span,
                        });
                    }
                    DeclarationKind::Inline(inline, name) if name.symbol == method.name => {
                        self.output.hints.push((default, hint(*inline)));
                    }
                    _ => {}
                }
            }
        }
    }

    fn default_method(
        &mut self,
        class: &Scheme,
        head: Span,
        signature: Signature,
        function: &ast::Function,
        span: Span,
    ) -> crate::core::Expr {
        let own = Scheme { context: vec![class.body], ..class.clone() };

        self.as_unit(true, span, |this| {
            this.scoped(|this| {
                let (dictionary, opened) =
                    this.skolemise_scheme(&own, usize::MAX, Binder::Instance(head));
                let ty = this.method_type(signature.ty, &opened.variables);
                let signature = Signature { ty, ..signature };
                let value = this.against_signature(signature, |this, expected| {
                    this.definition(function, expected, span)
                });
                abstract_over(dictionary, value)
            })
        })
    }
}
