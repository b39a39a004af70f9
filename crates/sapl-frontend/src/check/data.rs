//! Data types: the types of their constructors and field labels.

use indexmap::IndexMap;
use sapl_syntax::ast::{self, Ident};
use sapl_syntax::{Diagnostic, Symbol};

use super::Checker;
use super::declarations::Head;
use crate::core::{self, Global};
use crate::environment::{Constructor, Data, Definition, Field, Role};
use crate::types::{Ty, TypeId, is_operator, letter_name};

/// The type of a constructor, in parts.
struct Parts {
    variables: Vec<Ty>,
    context: Vec<Ty>,
    fields: Vec<Ty>,
    result: Ty,
}

/// The labels of one type so far, and where each was first declared.
type Labels = IndexMap<Symbol, (Global, Ident)>;

impl Checker<'_> {
    pub(super) fn data(&mut self, id: TypeId, head: &Head, data: &ast::Data) {
        let (mut members, mut labels) = (Vec::new(), Labels::new());
        let mut lowered = core::DataType {
            constructors: Vec::new(),
            is_newtype: data.is_newtype,
            refines: false,
        };
        for constructor in &data.constructors {
            let parts = self.constructor_parts(id, head, constructor);
            if data.is_newtype {
                self.check_newtype(data, constructor, &parts);
            }
            lowered.refines |= self.refines(&parts);
            let fields = self.fields(id, constructor, &parts, &mut labels);
            let dictionaries = parts.context.iter().map(|_| core::Field::default());
            let own = fields
                .iter()
                .map(|it| core::Field { strict: it.strict, label: it.label.map(|label| label.1) });
            let lowered_fields = dictionaries.chain(own).collect();
            let role = Role::Constructor(Constructor {
                owner: id,
                shape: self.shape(constructor),
                fields,
            });
            let global = self.define_value(constructor.name, role);
            let ty = self.types.functions(&parts.fields, parts.result);
            self.environment.values.edit(global).ty =
                self.stored_type(&parts.variables, &parts.context, ty);
            members.push((constructor.name.symbol, global));
            lowered.constructors.push(core::Constructor { global, fields: lowered_fields });
        }
        let mut parameters: Vec<_> = data.parameters.iter().map(|it| it.name.symbol).collect();
        for _ in self.types.parameters(head.result, usize::MAX).0 {
            parameters.push(self.interner.intern(&letter_name(parameters.len())));
        }
        let constructors = members.iter().map(|member| member.1).collect();
        members.extend(labels.iter().map(|(&name, label)| (name, label.0)));
        let info = self.environment.types.edit(id);
        info.members = members;
        info.definition =
            Definition::Data(Data { parameters, constructors, is_newtype: data.is_newtype });
        if self.errors == 0 {
            self.code.define_data(lowered);
        }
    }

    /// In GADT syntax, an operator with two fields counts as infix if it has been given a fixity.
    fn shape(&self, constructor: &ast::Constructor) -> ast::Shape {
        let name = constructor.name.symbol;
        let is_infix = constructor.result.is_some()
            && constructor.shape == ast::Shape::Prefix
            && constructor.fields.len() == 2
            && is_operator(self.text(name))
            && self.fixities.contains_key(&name);
        if is_infix { ast::Shape::Infix } else { constructor.shape }
    }

    fn constructor_parts(
        &mut self,
        id: TypeId,
        head: &Head,
        constructor: &ast::Constructor,
    ) -> Parts {
        let outer = self.type_variables.clone();
        let field_types = constructor.fields.iter().map(|field| &field.ty);
        let mut variables = head.parameters.clone();
        if constructor.result.is_some() {
            self.type_variables.clear();
            variables.clear();
        }
        variables.extend(match (&constructor.forall, &constructor.result) {
            (Some(binders), _) => self.bind_binders(binders).iter().map(|it| it.ty).collect(),
            (None, Some(result)) => self
                .bind_free(constructor.context.iter().chain(field_types.clone()).chain([result])),
            (None, None) => Vec::new(),
        });
        let context = self.context(&constructor.context);
        let field = |ty| {
            self.refuse_wildcards(ty);
            self.written(ty, Ty::TYPE)
        };
        let fields = field_types.map(field).collect();
        let result = match &constructor.result {
            None => self.types.apply(Ty::of(id), &head.parameters),
            Some(written) => {
                self.refuse_wildcards(written);
                let result = self.written(written, Ty::TYPE);
                if ![Some(id), Some(TypeId::ERROR)].contains(&self.types.head_constructor(result)) {
                    let name = self.text(self.environment.type_info(id).name);
                    self.error(
                        "Wrong result type",
                        written.span,
                        format!("a constructor of `{name}` must return a `{name}`"),
                    );
                }
                result
            }
        };
        self.type_variables = outer;
        Parts { variables, context, fields, result }
    }

    /// Whether a match on the constructor makes types equal.
    fn refines(&self, parts: &Parts) -> bool {
        let indices = self.types.spine(parts.result).1;
        let is_plain = |(position, index): (usize, &Ty)| {
            index.is_rigid() && !indices[..position].contains(index)
        };
        let is_equality =
            |&constraint: &Ty| self.types.head_constructor(constraint) == Some(TypeId::EQUALITY);
        !indices.iter().enumerate().all(is_plain) || parts.context.iter().any(is_equality)
    }

    fn check_newtype(&mut self, data: &ast::Data, constructor: &ast::Constructor, parts: &Parts) {
        let is_hidden = |&variable: &Ty| !self.types.mentions(parts.result, variable);
        let fault = if data.constructors.len() != 1 || parts.fields.len() != 1 {
            "a `newtype` has exactly one constructor, with exactly one field"
        } else if !parts.context.is_empty()
            || parts.variables.iter().any(is_hidden)
            || self.refines(parts)
        {
            "the constructor of a `newtype` cannot hide a type or have a context"
        } else {
            return;
        };
        self.report(
            Diagnostic::error("Not a newtype")
                .label(constructor.span, fault)
                .hint("Use `data` instead."),
        );
    }

    fn fields(
        &mut self,
        id: TypeId,
        constructor: &ast::Constructor,
        parts: &Parts,
        labels: &mut Labels,
    ) -> Vec<Field> {
        let mut fields = Vec::new();
        for (position, (field, &ty)) in constructor.fields.iter().zip(&parts.fields).enumerate() {
            let mut earlier =
                constructor.fields[..position].iter().filter_map(|earlier| earlier.name);
            let label = field.name.map(|name| {
                if let Some(earlier) = earlier.find(|earlier| earlier.symbol == name.symbol) {
                    self.duplicate("definition", name, earlier.span);
                }
                (name.symbol, self.label(id, name, ty, parts, labels))
            });
            fields.push(Field { label, strict: field.strict });
        }
        fields
    }

    fn label(
        &mut self,
        id: TypeId,
        name: Ident,
        field: Ty,
        parts: &Parts,
        labels: &mut Labels,
    ) -> Global {
        let (visible, hidden): (Vec<Ty>, Vec<Ty>) =
            parts.variables.iter().partition(|&&it| self.types.mentions(parts.result, it));
        let is_hidden = hidden.iter().any(|&variable| self.types.mentions(field, variable));
        let selector = self.types.function(parts.result, field);
        let ty = if is_hidden { Ty::ERROR } else { self.stored_type(&visible, &[], selector) };
        if let Some(&(global, first)) = labels.get(&name.symbol) {
            if self.types.force(ty, self.environment.value(global).ty, name.span).is_err() {
                self.report(
                    Diagnostic::error("Field has two types")
                        .label(name.span, format!("here it is {}", self.printer().quote(field)))
                        .label(first.span, "and here it is something else")
                        .explain(
                            "Constructors can share a field only if they give it the same type.",
                        ),
                );
            }
            return global;
        }
        let global = self.define_value(
            name,
            if is_hidden { Role::ExistentialLabel(id) } else { Role::Label(id) },
        );
        self.environment.values.edit(global).ty = ty;
        labels.insert(name.symbol, (global, name));
        global
    }
}
