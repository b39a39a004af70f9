//! Naming a module's top-level entities, and checking its types and classes in dependency order.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use sapl_syntax::ast::{self, Declaration, DeclarationKind, Ident, Qualifier, Type, TypeBinder};
use sapl_syntax::{Diagnostic, Symbol};

use super::{Checker, TypeVariable};
use crate::core::Global;
use crate::environment::{Data, Definition, Entity, Namespace, Role, TypeInfo, Value, is_internal};
use crate::resolve::{strongly_connected, type_names};
use crate::types::{Ty, TypeId};

/// A data type, a synonym or a class of this module.
#[derive(Clone, Copy)]
pub(super) struct Declared<'d> {
    pub id: TypeId,
    pub name: Ident,
    pub parameters: &'d [TypeBinder],
    pub form: &'d DeclarationKind,
}

/// The variables of a declaration's head.
pub(super) struct Head {
    /// With its kind variables.
    in_scope: Vec<TypeVariable>,
    pub parameters: Vec<Ty>,
    /// The kind that is left once it has its parameters.
    pub result: Ty,
}

impl Declared<'_> {
    /// The types that the declaration holds.
    fn parts(&self) -> Vec<&Type> {
        let kinds = self.parameters.iter().filter_map(|parameter| parameter.kind.as_ref());
        let mut parts: Vec<_> = kinds.collect();
        match self.form {
            DeclarationKind::Synonym(synonym) => parts.push(&synonym.ty),
            DeclarationKind::Data(data) => {
                parts.extend(&data.kind);
                for constructor in &data.constructors {
                    let fields = constructor.fields.iter().map(|field| &field.ty);
                    parts.extend(
                        constructor.context.iter().chain(fields).chain(&constructor.result),
                    );
                }
            }
            DeclarationKind::Class(class) => {
                parts.extend(&class.context);
                parts.extend(class.body.iter().filter_map(|member| match &member.kind {
                    DeclarationKind::Signature(_, ty)
                    | DeclarationKind::DefaultSignature(_, ty) => Some(ty),
                    _ => None,
                }));
            }
            _ => {}
        }
        parts
    }
}

impl Checker<'_> {
    fn defines_wired_names(&self) -> bool {
        self.environment.bootstrapping && is_internal(self.text(self.scope.module))
    }

    /// Adds a top-level value to the scope. Its type is set later.
    pub(super) fn define_value(&mut self, name: Ident, role: Role) -> Global {
        let global =
            self.code.declare(&self.interner[self.scope.module], &self.interner[name.symbol]);
        if let Err(earlier) = self.scope.define(name, Entity::Value(global)) {
            let is_function = matches!(role, Role::Plain);
            self.duplicate("definition", name, earlier).hint =
                is_function.then(|| "The equations of one function must stand together.".into());
        }
        // Of two wired values with one name, the first is meant, unless the second is a method.
        let key = (Namespace::Value, name.symbol);
        if self.defines_wired_names()
            && (matches!(role, Role::Method(_)) || self.environment.wired.get(key).is_none())
        {
            self.environment.wired.insert(key, Entity::Value(global));
        }
        let (fixity, span) = (self.fixities.get(&name.symbol).copied(), Some(name.span));
        self.environment
            .values
            .insert(global, Value { name: name.symbol, ty: Ty::ERROR, fixity, role, span });
        global
    }

    fn define_type(&mut self, name: Ident) -> TypeId {
        let key = (Namespace::Type, name.symbol);
        let is_wired = self.defines_wired_names() && self.environment.wired.get(key).is_none();
        let id = TypeId::wired(self.text(name.symbol))
            .filter(|_| is_wired)
            .unwrap_or_else(|| self.environment.new_type());
        if is_wired {
            self.environment.wired.insert(key, Entity::Type(id));
        }
        if let Err(earlier) = self.scope.define(name, Entity::Type(id)) {
            self.duplicate("definition", name, earlier);
        }
        let info = TypeInfo {
            name: name.symbol,
            module: self.scope.module,
            kind: Ty::ERROR,
            fixity: self.fixities.get(&name.symbol).copied(),
            members: Vec::new(),
            definition: Definition::Data(Data::default()),
            span: Some(name.span),
        };
        self.environment.types.insert(id, info);
        id
    }

    /// Checks the data types, synonyms and classes, and gives them in the order in which it did.
    pub(super) fn type_declarations<'d>(
        &mut self,
        declarations: &'d [Declaration],
    ) -> Vec<Declared<'d>> {
        let mut declared = Vec::new();
        let mut signatures = FxHashMap::default();
        for Declaration { kind: form, .. } in declarations {
            let (name, parameters) = match form {
                DeclarationKind::Data(data) => (data.name, &data.parameters),
                DeclarationKind::Synonym(synonym) => (synonym.name, &synonym.parameters),
                DeclarationKind::Class(class) => (class.name, &class.parameters),
                DeclarationKind::KindSignature(name, kind) => {
                    signatures.insert(name.symbol, kind);
                    continue;
                }
                _ => continue,
            };
            declared.push(Declared { id: self.define_type(name), name, parameters, form });
        }
        let groups = self.type_groups(&declared, |it| {
            it.parts().into_iter().chain(signatures.get(&it.name.symbol).copied()).collect()
        });
        for (group, _) in &groups {
            self.type_group(group, &signatures);
        }
        groups.into_iter().flat_map(|group| group.0).collect()
    }

    /// Groups declarations by the names in their `parts`, and says which groups are cycles.
    fn type_groups<'d, 'p>(
        &self,
        declared: &'p [Declared<'d>],
        parts: impl Fn(&'p Declared<'d>) -> Vec<&'p Type>,
    ) -> Vec<(Vec<Declared<'d>>, bool)> {
        let indices: FxHashMap<Symbol, usize> =
            declared.iter().enumerate().map(|(index, it)| (it.name.symbol, index)).collect();
        let dependencies = declared.iter().map(|declaration| {
            let mut found = Vec::new();
            for part in parts(declaration) {
                type_names(part, &mut |name| {
                    if [Qualifier::None, Qualifier::Module(self.scope.module)]
                        .contains(&name.qualifier)
                    {
                        found.extend(indices.get(&name.symbol));
                    }
                });
            }
            found
        });
        let dependencies: Vec<_> = dependencies.collect();
        let group = |group: Vec<usize>| {
            let is_cycle = group.len() > 1 || dependencies[group[0]].contains(&group[0]);
            (group.into_iter().map(|index| declared[index]).collect(), is_cycle)
        };
        strongly_connected(&dependencies).into_iter().map(group).collect()
    }

    /// Within a group each type has one kind. What is left unknown in it is then generalised.
    fn type_group(&mut self, group: &[Declared], signatures: &FxHashMap<Symbol, &Type>) {
        let heads: FxHashMap<_, _> = group
            .iter()
            .map(|it| (it.id, self.head(it, signatures.get(&it.name.symbol).copied())))
            .collect();
        let (synonyms, others): (Vec<Declared>, Vec<Declared>) =
            group.iter().partition(|it| matches!(it.form, DeclarationKind::Synonym(_)));
        let mut ordered = Vec::new();
        for (synonyms, is_cycle) in self.type_groups(&synonyms, Declared::parts) {
            if is_cycle {
                let hint = "A recursive type needs `data` or `newtype`.";
                self.report_cycle("Recursive type synonym", &synonyms, hint);
            }
            ordered.extend(synonyms);
        }
        let superclasses = |it: &'_ Declared<'_>| -> Vec<Type> {
            match it.form {
                DeclarationKind::Class(class) => class.context.clone(),
                _ => Vec::new(),
            }
        };
        let contexts: FxHashMap<_, _> = others.iter().map(|it| (it.id, superclasses(it))).collect();
        for (classes, is_cycle) in self.type_groups(&others, |it| contexts[&it.id].iter().collect())
        {
            if is_cycle {
                self.report_cycle(
                    "Cycle of superclasses",
                    &classes,
                    "A class cannot be its own superclass.",
                );
            }
        }
        for declared in ordered.iter().chain(&others) {
            let head = &heads[&declared.id];
            self.scoped(|this| {
                this.type_variables.extend(&head.in_scope);
                match declared.form {
                    DeclarationKind::Synonym(synonym) => this.synonym(declared.id, head, synonym),
                    DeclarationKind::Data(data) => this.data(declared.id, head, data),
                    DeclarationKind::Class(class) => this.class(declared.id, head, class),
                    _ => {}
                }
            });
            self.report_overflow(declared.name.span);
        }
        for declared in group {
            let kind = self.environment.type_info(declared.id).kind;
            self.name_unknowns(&self.types.unknowns_in(kind).into_iter().collect());
            let mut variables = IndexSet::<Ty>::new();
            self.types.for_each_variable(kind, &mut |variable| variables.extend([variable]));
            let kind = self.types.quantify(&variables.into_iter().collect::<Vec<_>>(), &[], kind);
            self.environment.types.edit(declared.id).kind = self.types.store(kind);
        }
    }

    fn report_cycle(&mut self, title: &str, cycle: &[Declared], hint: &str) {
        let label = |error: Diagnostic, it: &Declared| {
            error.label(
                it.name.span,
                format!("`{}` is defined in terms of itself", self.text(it.name.symbol)),
            )
        };
        self.report(cycle.iter().take(5).fold(Diagnostic::error(title), label).hint(hint));
    }

    fn head(&mut self, declared: &Declared, signature: Option<&Type>) -> Head {
        self.scoped(|this| {
            let parameters = this.bind_binders(declared.parameters);
            let result = match declared.form {
                DeclarationKind::Data(data) if let Some(kind) = &data.kind => this.kind(kind),
                DeclarationKind::Data(data)
                    if signature.is_none()
                        || !data.constructors.iter().any(|it| it.result.is_some()) =>
                {
                    Ty::TYPE
                }
                DeclarationKind::Class(_) => Ty::CONSTRAINT,
                _ => this.types.fresh(),
            };
            let kinds: Vec<_> = parameters.iter().filter_map(|parameter| parameter.kind).collect();
            let kind = this.types.functions(&kinds, result);
            this.environment.types.edit(declared.id).kind = kind;
            if let Some(signature) = signature {
                let expected = this.kind(signature);
                this.require_kind(Ty::of(declared.id), kind, expected, declared.name.span);
            }
            let parameters = parameters.iter().map(|parameter| parameter.ty).collect();
            Head { in_scope: this.type_variables.clone(), parameters, result }
        })
    }

    fn synonym(&mut self, id: TypeId, head: &Head, synonym: &ast::Synonym) {
        self.refuse_wildcards(&synonym.ty);
        self.in_synonym = true;
        let body = self.written(&synonym.ty, head.result);
        self.in_synonym = false;
        let shown = head.parameters.iter().all(|&parameter| self.types.mentions(body, parameter));
        // The body may start with a `forall` of its own, which the wrapping keeps apart.
        let wrapped = self.types.list(body);
        let mut scheme = self.stored_scheme(&head.parameters, &[], wrapped);
        scheme.body = self.types.as_list(scheme.body).unwrap_or(Ty::ERROR);
        self.environment.types.edit(id).definition = Definition::Synonym { scheme, shown };
    }

    pub(super) fn stored_type(&mut self, variables: &[Ty], context: &[Ty], body: Ty) -> Ty {
        let ty = self.types.quantify(variables, context, body);
        self.types.store(ty)
    }

    pub(super) fn stored_scheme(
        &mut self,
        variables: &[Ty],
        context: &[Ty],
        body: Ty,
    ) -> crate::types::Scheme {
        let ty = self.stored_type(variables, context, body);
        self.types.scheme(ty)
    }
}
