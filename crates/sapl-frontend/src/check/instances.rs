//! Instances: their heads, which are known before any value is checked, and their members.

use sapl_ir::Hint;
use sapl_syntax::ast::{self, Declaration, DeclarationKind, Overlap};
use sapl_syntax::{Diagnostic, Extension, Span};

use super::bindings::hint;
use super::givens::Given;
use super::solve::Origin;
use super::{Checker, Expected, Reason, abstract_over};
use crate::core::{self, Expr, Member};
use crate::environment::{Class, Instance, InstanceKey, Method, is_internal};
use crate::types::{Binder, Likeness, Node, Scheme, Ty, TypeId};

/// An instance whose members have yet to be checked.
#[derive(Clone)]
pub(super) struct Declared {
    pub class: TypeId,
    pub key: InstanceKey,
    pub instance: Instance,
    pub span: Span,
}

/// Where an instance's methods come from.
#[derive(Clone, Copy)]
pub(super) enum Methods<'d> {
    Defined(&'d [Declaration]),
    /// They are those of the type that a newtype wraps.
    Reused,
}

impl Checker<'_> {
    /// The class of an instance and its head, whose variables are scratch ones.
    pub(super) fn instance_head(&mut self, instance: &ast::Instance) -> Option<(TypeId, Scheme)> {
        let (errors, span) = (self.errors, instance.head_span);
        let class = self.resolve_type(instance.class)?;
        let head = self.scoped(|this| {
            let mut variables: Vec<_> =
                this.bind_binders(&instance.forall).iter().map(|it| it.ty).collect();
            if variables.is_empty() {
                variables = this.bind_free(instance.arguments.iter().chain(&instance.context));
            }
            instance.arguments.iter().for_each(|argument| this.refuse_wildcards(argument));
            let context = this.context(&instance.context);
            let arguments: Vec<_> = instance.arguments.iter().collect();
            let (body, kind) = this.apply_constructor(class, &arguments, instance.class.span, span);
            Scheme { variables, context, body: this.require_kind(body, kind, Ty::CONSTRAINT, span) }
        });
        if self.errors > errors {
            return None;
        }
        let is_built_in = [TypeId::TYPEABLE, TypeId::COERCIBLE].contains(&class);
        if self.environment.type_info(class).class().is_none() {
            let message = format!("`{}` is not a class", self.text(instance.class.symbol));
            self.error("Type used as a class", instance.class.span, message);
        } else if is_built_in && !instance.body.is_empty() {
            self.error(
                "Built-in class",
                instance.class.span,
                "its instances are provided by the compiler",
            );
        } else if !is_built_in {
            return Some((class, head));
        }
        None
    }

    /// Adds an instance to the environment, unless it clashes with another.
    pub(super) fn declare_instance(
        &mut self,
        class: TypeId,
        head: &Scheme,
        overlap: Option<Overlap>,
        span: Span,
    ) -> Option<Declared> {
        let scheme = self.stored_scheme(&head.variables, &head.context, head.body);
        let arguments = self.types.spine(scheme.body).1;
        let key = (class, arguments.last().and_then(|&last| self.types.head_constructor(last)));
        // At the prompt, an instance replaces one that an earlier input declared.
        if self.scope.shadows_before.is_some() && self.environment.instances.has_own(key) {
            let mut group = std::mem::take(self.environment.instances.edit(key));
            group.retain(|it| {
                it.span.is_none_or(|it| it.file == span.file) || it.scheme.body != scheme.body
            });
            *self.environment.instances.edit(key) = group;
        }
        if self.clashes(class, key, scheme.body, span) {
            return None;
        }
        let mut name = self.text(self.environment.type_info(class).name).to_owned();
        for constructor in
            arguments.iter().filter_map(|&argument| self.types.head_constructor(argument))
        {
            name = format!("{name}_{}", self.plain_name(constructor));
        }
        let module = self.scope.module;
        let is_orphan = !is_internal(self.text(module)) && !self.mentions_own_type(scheme.body);
        if is_orphan && !self.scope.orphans.contains(&module) {
            self.scope.orphans.push(module);
        }
        let overlap = overlap
            .or(self.has(Extension::IncoherentInstances).then_some(Overlap::Incoherent))
            .or(self.has(Extension::OverlappingInstances).then_some(Overlap::Overlaps));
        let (dictionary, orphan_of) = (self.declare_global(&name), is_orphan.then_some(module));
        let instance = Instance { dictionary, scheme, overlap, orphan_of, span: Some(span) };
        if self.environment.instances.get(key).is_none() {
            self.environment.instance_heads.extend(class).push(key.1);
        }
        self.environment.instances.extend(key).push(instance.clone());
        Some(Declared { class, key, instance, span })
    }

    /// A name for a type constructor that can be part of an identifier.
    fn plain_name(&self, id: TypeId) -> String {
        match (id, id.tuple_width()) {
            (TypeId::LIST, _) => "List".into(),
            (TypeId::FUNCTION, _) => "Function".into(),
            (_, Some(0)) => "Unit".into(),
            (_, Some(width)) => format!("Tuple{width}"),
            _ => self.text(self.environment.type_info(id).name).into(),
        }
    }

    fn mentions_own_type(&self, ty: Ty) -> bool {
        match self.types.view(ty) {
            Node::Constructor(id) => self.environment.type_info(id).module == self.scope.module,
            Node::Apply(function, argument) => {
                self.mentions_own_type(function) || self.mentions_own_type(argument)
            }
            _ => false,
        }
    }

    /// Reports an instance that repeats another, or contradicts it on a functional dependency.
    fn clashes(&mut self, class: TypeId, key: InstanceKey, head: Ty, span: Span) -> bool {
        let info = self.environment.type_info(class);
        let dependencies = info.class().map_or(&[][..], |class| &class.dependencies);
        let groups = match dependencies {
            [] => self.environment.instances.get(key).into_iter().collect(),
            _ => self.environment.all_instances(class),
        };
        let ours = self.types.spine(head).1;
        for other in groups.iter().flat_map(|group| group.iter()).filter(|it| self.is_visible(it)) {
            let theirs = self.types.spine(other.scheme.body).1;
            let cover = |general: &[Ty], specific: &[Ty], positions: &[usize]| {
                let mut found = Vec::new();
                positions.iter().all(|&it| {
                    self.types.matches(general[it], specific[it], &mut found) == Likeness::Same
                })
            };
            let contradicts = |dependency: &crate::environment::Dependency| {
                let heads = |it: usize| {
                    self.types
                        .head_constructor(ours[it])
                        .zip(self.types.head_constructor(theirs[it]))
                };
                cover(&ours, &theirs, &dependency.from)
                    && cover(&theirs, &ours, &dependency.from)
                    && dependency.to.iter().filter_map(|&it| heads(it)).any(|(a, b)| a != b)
            };
            let is_repeat = self.is_instance_of(head, other.scheme.body)
                && self.is_instance_of(other.scheme.body, head);
            if !is_repeat && !dependencies.iter().any(contradicts) {
                continue;
            }
            let mut error = Diagnostic::error(if is_repeat {
                "Duplicate instance"
            } else {
                "Instances break a dependency"
            });
            let mut both: Vec<_> = other
                .span
                .map(|it| (it, other.scheme.body))
                .into_iter()
                .chain([(span, head)])
                .collect();
            both.sort_by_key(|it| it.0);
            for (span, head) in both {
                error = error.label(span, format!("an instance {}", self.printer().quote(head)));
            }
            let error = error.explain(match other.span {
_ if !is_repeat => "The class says that some of its types determine the others, and these instances disagree.",
Some(_) => "A type can be in a class in only one way.",
None => "The libraries have that instance already.",
});
            self.report(error);
            return true;
        }
        false
    }

    pub(super) fn instance_body(&mut self, declared: &Declared, methods: Methods) {
        let info = self.environment.type_info(declared.class);
        let Some(class) = info.class() else { return };
        let (dictionary, span, mark) = (declared.instance.dictionary, declared.span, self.mark());
        let (context, head) =
            self.skolemise_scheme(&declared.instance.scheme, usize::MAX, Binder::Instance(span));
        let arguments = self.types.spine(head.body).1;
        let plain = |value| Member { value: Some(value), hint: Hint::None };
        let founded = self.founded_givens(&head);
        let mut members = Vec::new();
        for superclass in self.open_scheme(&class.scheme, &arguments).context {
            let hole = self.want(superclass, span, Origin::Superclass(declared.class));
            let is_same = |a: Ty, b: Ty| self.types.compare(a, b) == Likeness::Same;
            let is_given = |ty| self.given_constraints().any(|it| is_same(it.constraint, ty));
            if is_given(superclass) && !founded.iter().any(|&it| is_same(it, superclass)) {
                let is_circular = is_given(head.body);
                if !self.prefer_instance() && is_circular {
                    self.report_circular(superclass, span);
                }
            }
            members.push(plain(Expr::Hole(hole)));
        }
        match methods {
            Methods::Reused => {
                let constraint = self.for_representation(head.body).unwrap_or(Ty::ERROR);
                let reused = Expr::Hole(self.want(constraint, span, Origin::Use));
                members.extend(
                    class
                        .methods
                        .iter()
                        .map(|it| plain(Expr::Global(it.selector).apply(vec![reused.clone()]))),
                );
            }
            Methods::Defined(body) => {
                let own = Expr::Global(dictionary)
                    .apply(context.iter().copied().map(Expr::Local).collect());
                members.extend(self.methods(declared, class, body, &arguments, &own));
            }
        }
        self.leave(mark);
        self.output.instances.push(core::Instance {
            dictionary,
            class: class.constructor,
            context,
            members,
            span,
        });
    }

    /// What an instance may take its superclasses from: its context, and whatever follows from the
    /// parts of that which are smaller than its head. The others may be built from this instance:
    /// with `class Base a => Super a`, `class Super a => Sub a` and `instance Sub a => Super a`, to
    /// find `Base a` by way of `Sub a` is to go round for ever.
    fn founded_givens(&mut self, head: &Scheme) -> Vec<Ty> {
        if head.context.is_empty() {
            return Vec::new();
        }
        let dictionary = self.empty_hole();
        let size = |ty: Ty| self.types.key(&[ty]).len();
        let smaller = head.context.iter().filter(|&&it| size(it) < size(head.body));
        let mut givens: Vec<_> =
            smaller.map(|&constraint| Given { constraint, dictionary }).collect();
        self.add_superclasses(&mut givens);
        givens.iter().map(|it| it.constraint).chain(head.context.iter().copied()).collect()
    }

    fn report_circular(&mut self, superclass: Ty, span: Span) {
        let needed = self.printer().quote(superclass);
        self.report(
            Diagnostic::error("Circular instance")
                .label(span, format!("this instance needs {needed}"))
                .explain("Its context provides that only by way of the instance itself.")
                .hint(format!("Add {needed} to the context.")),
        );
    }

    fn methods(
        &mut self,
        declared: &Declared,
        class: &Class,
        body: &[Declaration],
        arguments: &[Ty],
        own: &Expr,
    ) -> Vec<Member> {
        let mut members = vec![Member { value: None, hint: Hint::None }; class.methods.len()];
        for (index, function) in self.method_definitions(body, &class.methods, declared.class) {
            let (method, mut signature, mut span) =
                (&class.methods[index], None, function.name.span);
            for member in body {
                match &member.kind {
                    DeclarationKind::Signature(names, ty)
                        if names.iter().any(|it| it.symbol == method.name) =>
                    {
                        signature = Some(ty)
                    }
                    DeclarationKind::Inline(inline, name) if name.symbol == method.name => {
                        members[index].hint = hint(*inline)
                    }
                    DeclarationKind::Function(it) if std::ptr::eq(it, function) => {
                        span = member.span
                    }
                    _ => {}
                }
            }
            let define = |this: &mut Self, expected| this.definition(function, expected, span);
            members[index].value =
                Some(self.method_body(method, arguments, declared.span, span, |this, expected| {
                    let Some(written) = signature else { return define(this, expected) };
                    // The instance's variables reach a method's signature in every dialect.
                    let signature = this.scoped(|this| {
                        arguments.iter().for_each(|&argument| this.expose_variables(argument));
                        this.signature(written)
                    });
                    let value = this.against_signature(signature, define);
                    this.use_at(value, signature.ty, expected, written.span)
                }));
        }
        for member in body {
            if let DeclarationKind::Signature(names, _) = &member.kind {
                let is_defined = |name: &&ast::Ident| {
                    body.iter().any(|it| matches!(&it.kind, DeclarationKind::Function(it) if it.name.symbol == name.symbol))
                };
                names
                    .iter()
                    .filter(|name| !is_defined(name))
                    .for_each(|&name| self.lacks_definition("Signature", name, &[]));
            }
        }
        let mut missing = Vec::new();
        for (member, method) in
            members.iter_mut().zip(&class.methods).filter(|it| it.0.value.is_none())
        {
            let Some(default) = method.default else {
                missing.push(self.text(method.name).to_owned());
                continue;
            };
            let value = Expr::Global(default).apply(vec![own.clone()]);
            member.value = Some(match method.default_type {
                None => value,
                Some(ty) => self.method_body(
                    method,
                    arguments,
                    declared.span,
                    declared.span,
                    |this, expected| {
                        let ty = this.method_type(ty, arguments);
                        this.use_at(value.clone(), ty, expected, declared.span)
                    },
                ),
            });
        }
        if !missing.is_empty() && self.errors == 0 {
            self.report(
                Diagnostic::warning("Missing methods")
                    .label(
                        declared.span,
                        format!("this does not define `{}`", missing.join("`, `")),
                    )
                    .explain(
                        "Calling a method that has neither a definition nor a default is an error.",
                    ),
            );
        }
        members
    }

    /// Runs `check` against the type that a method has in the instance at `head`.
    fn method_body(
        &mut self,
        method: &Method,
        arguments: &[Ty],
        head: Span,
        span: Span,
        check: impl Fn(&mut Self, Expected) -> Expr,
    ) -> Expr {
        let declared = self.environment.value(method.selector);
        let ty = self.method_type(declared.ty, arguments);
        let place = declared.span.unwrap_or(head);
        self.as_unit(true, span, |this| {
            this.scoped(|this| {
                let binder = if declared.span.is_some() {
                    Binder::Signature(place)
                } else {
                    Binder::Argument(head)
                };
                let (dictionaries, ty) = this.skolemise(ty, 0, binder);
                abstract_over(
                    dictionaries,
                    check(this, Expected { ty, reason: Reason::Method(place) }),
                )
            })
        })
    }

    /// `value`, whose type may be more general than the expected one.
    pub(super) fn use_at(&mut self, value: Expr, ty: Ty, expected: Expected, span: Span) -> Expr {
        let mut dictionaries = Vec::new();
        let actual = self.instantiate(ty, span, &mut dictionaries);
        self.equate(actual, expected, span);
        value.apply(dictionaries)
    }
}
