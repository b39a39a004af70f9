//! Derived instances: how each gets its methods, and the context that it needs.
//!
//! A `deriving` clause does not say its context. Every such instance starts with none, and gains
//! what its fields ask for until nothing changes, as chapter 11 of the Report describes.
//!
//! ```text
//! data Rose a = Rose a [Rose a] deriving Eq      Eq a, Eq [Rose a]   reduce to   Eq a
//! ```

use rustc_hash::FxHashMap;
use sapl_syntax::ast::{self, Declaration, Fixity, Name, Qualifier, Strategy};
use sapl_syntax::{Diagnostic, Extension, Span, Symbol};

use super::Checker;
use super::instances::{Declared, Methods};
use super::solve::{Effort, Origin};
use crate::core::Global;
use crate::derive::{self, Occurrence};
use crate::environment::{Data, Entity, is_internal};
use crate::types::{Binder, Node, Scheme, Ty, TypeId};

/// What is being derived, for which type.
pub(super) struct Subject {
    pub class: TypeId,
    pub data: TypeId,
    pub constructors: FxHashMap<Symbol, Global>,
}

pub(super) struct Derivation {
    declared: Declared,
    data: TypeId,
    /// Its head over scratch variables.
    head: Scheme,
    /// `None` to reuse the methods of what a newtype wraps.
    methods: Option<Vec<Declaration>>,
    /// What its context must provide, if that is to be inferred.
    needs: Vec<Ty>,
}

impl Checker<'_> {
    /// One class of the `deriving` clause of `data`.
    pub(super) fn deriving_clause(
        &mut self,
        id: TypeId,
        derived: &ast::Derived,
    ) -> Option<Derivation> {
        let (info, span, errors) =
            (self.environment.type_info(id), derived.class.span, self.errors);
        let names = &info.data()?.parameters;
        let head = self.scoped(|this| {
            let kind = this.instantiate_silently(info.kind).body;
            let kinds = this.types.parameters(kind, names.len()).0;
            let parameters = names
                .iter()
                .zip(&kinds)
                .map(|(&name, &kind)| this.bind_type_variable(name, Some(kind)).ty);
            let mut variables: Vec<_> = parameters.collect();
            let others = this.bind_free([&derived.class]);
            let wanted_kind = this.types.fresh();
            let class_kind = this.types.function(wanted_kind, Ty::CONSTRAINT);
            let class = this.written(&derived.class, class_kind);
            // A class of containers is for the type without its last parameters.
            let dropped = this.types.parameters(wanted_kind, usize::MAX).0.len();
            variables.truncate(variables.len().saturating_sub(dropped));
            let ty = this.types.apply(Ty::of(id), &variables);
            let kind = this.types.parameters(kind, variables.len()).1;
            let ty = this.require_kind(ty, kind, wanted_kind, span);
            variables.extend(others);
            Scheme { variables, context: Vec::new(), body: this.types.apply(class, &[ty]) }
        });
        let Some(class) = self.types.head_constructor(head.body) else {
            let mut error =
                Diagnostic::error("Cannot derive").label(span, "this is a variable, not a class");
            error.hint = self.capital_hint(self.types.head(head.body));
            self.report(error);
            return None;
        };
        if self.errors > errors || class == TypeId::TYPEABLE {
            return None;
        }
        let mut derivation = self.derivation(class, head, derived.strategy, None, span)?;
        derivation.needs = self.needs(&derivation)?;
        Some(derivation)
    }

    /// `deriving instance context => head`
    pub(super) fn standalone_deriving(
        &mut self,
        strategy: Option<Strategy>,
        instance: &ast::Instance,
    ) -> Option<Derivation> {
        let (class, head) = self.instance_head(instance)?;
        self.derivation(class, head, strategy, instance.overlap, instance.head_span)
    }

    fn stock_class(&self, class: TypeId) -> Option<derive::Class> {
        let info = self.environment.type_info(class);
        derive::Class::named(self.text(info.name)).filter(|_| is_internal(self.text(info.module)))
    }

    /// Whether an instance without a body is derived, where GHC has a generic default.
    pub(super) fn is_derived_when_empty(&self, class: TypeId) -> bool {
        self.stock_class(class) == Some(derive::Class::NFData)
    }

    pub(super) fn derivation(
        &mut self,
        class: TypeId,
        head: Scheme,
        strategy: Option<Strategy>,
        overlap: Option<ast::Overlap>,
        span: Span,
    ) -> Option<Derivation> {
        use derive::Class::{Generic, NFData, Read, Show, Traversable};
        let id =
            self.types.last_argument(head.body).and_then(|last| self.types.head_constructor(last));
        let info = self.environment.type_info(id.unwrap_or(TypeId::ERROR));
        let (Some(id), Some(data)) = (id, info.data()) else {
            self.error("Cannot derive", span, "only a `data` or `newtype` has derived instances");
            return None;
        };
        let is_hidden = |&global: &Global| {
            !info.members.is_empty()
                && !self.scope.contains(self.environment.value(global).name, Entity::Value(global))
        };
        let stock = self.stock_class(class);
        if stock != Some(NFData) && data.constructors.iter().any(is_hidden) {
            self.refuse_derivation(class, id, span, "Its constructors are not all in scope.");
            return None;
        }
        let can_reuse = self.for_representation(head.body).is_some();
        let strategy = strategy.unwrap_or(match stock {
            Some(Show | Read | Traversable | Generic) => Strategy::Stock,
            None if self.has(Extension::DeriveAnyClass) => Strategy::Anyclass,
            _ if can_reuse => Strategy::Newtype,
            _ => Strategy::Stock,
        });
        let methods = match (strategy, stock) {
            (Strategy::Newtype, _) if can_reuse => None,
            (Strategy::Stock, Some(stock)) | (Strategy::Anyclass, Some(stock @ NFData)) => {
                let description = self.describe(info.name, data, stock, span);
                let methods = derive::methods(stock, &description, span, self.interner);
                Some(methods.map_err(|error| self.report(error)).ok()?)
            }
            (Strategy::Anyclass, _) => Some(Vec::new()),
            _ => {
                let reason = if data.is_newtype {
                    "The wrapped type does not end in the newtype's last parameter, so its instance does not fit."
                } else {
                    "A `data` type can derive Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable and Traversable."
                };
                self.refuse_derivation(class, id, span, reason);
                return None;
            }
        };
        let declared = self.declare_instance(class, &head, overlap, span)?;
        Some(Derivation { declared, data: id, head, methods, needs: Vec::new() })
    }

    fn refuse_derivation(&mut self, class: TypeId, data: TypeId, span: Span, reason: &str) {
        let [class, data] = [class, data].map(|id| self.text(self.environment.type_info(id).name));
        let error = Diagnostic::error(format!("Cannot derive `{class}` for `{data}`"));
        self.report(error.label(span, "asked for here").explain(reason));
    }

    /// `ty` with new variables for the parameters that it lacks, and those variables.
    fn saturated(&mut self, ty: Ty, data: &Data) -> (Ty, Vec<Ty>) {
        let lacking = data.parameters.iter().skip(self.types.spine(ty).1.len());
        let extra: Vec<_> =
            lacking.map(|&name| self.types.new_rigid(name, Binder::Quantifier)).collect();
        (self.types.apply(ty, &extra), extra)
    }

    /// A constraint on a newtype, for the type that it wraps.
    pub(super) fn for_representation(&mut self, constraint: Ty) -> Option<Ty> {
        let Node::Apply(class, newtype) = self.types.view(constraint) else { return None };
        let info = self.environment.type_info(self.types.head_constructor(newtype)?);
        let data = info.data().filter(|data| data.is_newtype)?;
        let (whole, extra) = self.saturated(newtype, data);
        let constructor = self.environment.value(*data.constructors.first()?);
        let mut wrapped = *self.field_types(&constructor, whole)?.0.first()?;
        for &parameter in extra.iter().rev() {
            let Node::Apply(function, last) = self.types.view(wrapped) else { return None };
            if self.types.expand(last) != parameter || self.types.mentions(function, parameter) {
                return None;
            }
            wrapped = function;
        }
        Some(self.types.apply(class, &[wrapped]))
    }

    fn describe(
        &self,
        name: Symbol,
        data: &Data,
        class: derive::Class,
        span: Span,
    ) -> derive::DataType {
        let constructors = data.constructors.iter().filter_map(|&global| {
            let value = self.environment.value(global);
            let constructor = value.constructor()?;
            let (types, result) =
                self.types.parameters(self.types.scheme(value.ty).body, constructor.fields.len());
            let parameter = self.types.last_argument(result).filter(|_| class.is_over_containers());
            let fields = constructor.fields.iter().zip(types).map(|(field, ty)| derive::Field {
                label: field.label.map(|label| label.0),
                occurrence: parameter
                    .map_or(Occurrence::Absent, |it| self.occurrence(ty, it, &mut Vec::new())),
            });
            Some(derive::Constructor {
                name: Name {
                    qualifier: Qualifier::Module(Symbol::EMPTY),
                    symbol: value.name,
                    span,
                },
                shape: constructor.shape,
                fixity: value.fixity.unwrap_or(Fixity::DEFAULT),
                fields: fields.collect(),
            })
        });
        derive::DataType { name, constructors: constructors.collect() }
    }

    /// Where `parameter` occurs in `ty`. Adds the types that it is within to `containers`.
    fn occurrence(&self, ty: Ty, parameter: Ty, containers: &mut Vec<Ty>) -> Occurrence {
        let ty = self.types.expand(self.types.scheme(ty).body);
        if !self.types.mentions(ty, parameter) {
            return Occurrence::Absent;
        }
        if let Some((from, to)) = self.types.as_function(ty) {
            let [from, to] =
                [from, to].map(|it| Box::new(self.occurrence(it, parameter, containers)));
            return Occurrence::Function(from, to);
        }
        match self.types.node(ty) {
            _ if self.types.head_constructor(ty).is_some_and(|it| it.tuple_width().is_some()) => {
                let components = self.types.spine(ty).1.into_iter();
                Occurrence::Tuple(
                    components.map(|it| self.occurrence(it, parameter, containers)).collect(),
                )
            }
            Node::Apply(container, _) if self.types.mentions(container, parameter) => {
                Occurrence::Elsewhere
            }
            Node::Apply(container, element) => {
                containers.push(container);
                Occurrence::Within(Box::new(self.occurrence(element, parameter, containers)))
            }
            _ => Occurrence::Itself,
        }
    }

    /// The constraints that the methods and the superclasses of a derived instance ask for.
    fn needs(&mut self, derivation: &Derivation) -> Option<Vec<Ty>> {
        let (class, head) = (derivation.declared.class, derivation.head.body);
        let (class_info, info) =
            (self.environment.type_info(class), self.environment.type_info(derivation.data));
        let arguments = self.types.spine(head).1;
        let mut needs = self.open_scheme(&class_info.class()?.scheme, &arguments).context;
        match &derivation.methods {
            None => needs.extend(self.for_representation(head)),
            Some(methods) if methods.is_empty() => {}
            Some(_) => {
                let data = info.data()?;
                let (whole, extra) = self.saturated(*arguments.last()?, data);
                for &global in &data.constructors {
                    let constructor = self.environment.value(global);
                    let is_plain =
                        self.types.scheme(constructor.ty).variables.len() == data.parameters.len();
                    let opened = self.field_types(&constructor, whole);
                    let Some((mut fields, _)) =
                        opened.filter(|it| !extra.is_empty() || (is_plain && it.1.is_empty()))
                    else {
                        let reason = format!(
                            "`{}` hides or refines a type, so the context cannot be inferred. Use `deriving instance` on a line of its own.",
                            self.text(constructor.name)
                        );
                        self.refuse_derivation(
                            class,
                            derivation.data,
                            derivation.declared.span,
                            &reason,
                        );
                        return None;
                    };
                    if let Some(&parameter) = extra.last() {
                        for field in std::mem::take(&mut fields) {
                            self.occurrence(field, parameter, &mut fields);
                        }
                    }
                    needs.extend(
                        fields.into_iter().map(|field| self.types.apply(Ty::of(class), &[field])),
                    );
                }
            }
        }
        Some(needs)
    }

    /// Grows the contexts of derived instances until each provides what it needs.
    pub(super) fn infer_contexts(&mut self, derivations: &mut [Derivation]) {
        let mut changed = true;
        while std::mem::take(&mut changed) && self.errors == 0 {
            // Sweeping each way in turn carries a constraint along a chain of types in one round.
            for index in (0..derivations.len()).chain((0..derivations.len()).rev()) {
                let Derivation { declared, head, needs, .. } = &mut derivations[index];
                if head.variables.is_empty() || needs.is_empty() {
                    continue;
                }
                let start = self.wanted.len();
                for &constraint in needs.iter() {
                    self.want(constraint, declared.span, Origin::Use);
                }
                self.solve(start, Effort::Final);
                // What is left out here is reported when the methods are checked.
                let left = self.wanted.split_off(start).into_iter().map(|wanted| wanted.constraint);
                let left: Vec<_> = left.filter(|&it| self.is_simple(it, &head.variables)).collect();
                let context = self.smallest_context(head.context.iter().copied().chain(left));
                if context != head.context {
                    changed = true;
                    head.context = context;
                    declared.instance.scheme =
                        self.stored_scheme(&head.variables, &head.context, head.body);
                    let group = self.environment.instances.edit(declared.key).iter_mut();
                    for instance in group.filter(|it| it.dictionary == declared.instance.dictionary)
                    {
                        instance.scheme = declared.instance.scheme.clone();
                    }
                }
            }
        }
    }

    /// Whether the last argument of a constraint is made of distinct `variables` alone.
    fn is_simple(&self, constraint: Ty, variables: &[Ty]) -> bool {
        let Some(last) = self.types.last_argument(constraint) else { return false };
        let leaves: Vec<_> = self.types.key(&[last]).into_iter().flatten().collect();
        let is_new = |(position, leaf): (usize, &Ty)| {
            variables.contains(leaf) && !leaves[..position].contains(leaf)
        };
        leaves.iter().enumerate().all(is_new) && self.types.unknowns_in(constraint).is_empty()
    }

    pub(super) fn derived_body(&mut self, derivation: &Derivation) {
        let info = self.environment.type_info(derivation.data);
        let constructors = info.data().into_iter().flat_map(|data| &data.constructors);
        let constructors =
            constructors.map(|&global| (self.environment.value(global).name, global)).collect();
        self.deriving =
            Some(Subject { class: derivation.declared.class, data: derivation.data, constructors });
        let methods = derivation.methods.as_deref().map_or(Methods::Reused, Methods::Defined);
        self.instance_body(&derivation.declared, methods);
        self.deriving = None;
    }
}
