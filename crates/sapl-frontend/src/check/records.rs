//! Building and updating records.

use std::sync::Arc;

use sapl_syntax::ast::{self, Fields, Ident, Name};
use sapl_syntax::{Diagnostic, Span};

use super::application::Term;
use super::{Checker, Expected, Reason, unit};
use crate::core::{Expr, Global};
use crate::environment::{Role, Value};
use crate::resolve::closest;
use crate::types::{Likeness, Ty, TypeId};

impl Checker<'_> {
    /// The position of each field that is named in braces, unless it is at fault.
    pub(super) fn field_positions<T>(
        &mut self,
        value: &Value,
        fields: &Fields<T>,
    ) -> Vec<Option<usize>> {
        let Some(constructor) = value.constructor() else { return Vec::new() };
        self.refuse_repeated_fields(&fields.fields);
        let position = |(label, _): &(Name, T)| {
            let position = constructor.position(label.symbol);
            if position.is_none() {
                let (name, text) = (self.text(value.name), self.text(label.symbol));
                let mut error = Diagnostic::error("Unknown field")
                    .label(label.span, format!("`{name}` has no field `{text}`"));
                if let Some(definition) = value.span {
                    error = error.label(definition, "it is declared here");
                }
                let labels: Vec<_> = constructor.labels().map(|label| self.text(label)).collect();
                error.hint = match closest(text, labels.iter().copied()) {
                    Some(similar) => Some(format!("Did you mean `{similar}`?")),
                    None if labels.is_empty() => None,
                    None => Some(format!("It has `{}`.", labels.join("`, `"))),
                };
                self.report(error);
            }
            position
        };
        fields.fields.iter().map(position).collect()
    }

    fn refuse_repeated_fields<T>(&mut self, fields: &[(Name, T)]) {
        for (index, (label, _)) in fields.iter().enumerate() {
            if let Some((earlier, _)) =
                fields[..index].iter().find(|it| it.0.symbol == label.symbol)
            {
                self.duplicate("mention", label.ident(), earlier.span);
            }
        }
    }

    /// The fields and the context of a constructor when its result is `ty`, if it can be.
    pub(super) fn field_types(
        &mut self,
        constructor: &Value,
        ty: Ty,
    ) -> Option<(Vec<Ty>, Vec<Ty>)> {
        let scheme = self.types.scheme(constructor.ty);
        let (fields, result) =
            self.types.parameters(scheme.body, constructor.constructor()?.fields.len());
        let mut found = Vec::new();
        if self.types.matches(result, ty, &mut found) != Likeness::Same {
            return None;
        }
        let mut open = |types: Vec<Ty>| {
            types.into_iter().map(|ty| self.types.substitute(ty, &found)).collect()
        };
        Some((open(fields), open(scheme.context)))
    }

    /// `C { x = 1, .. }`
    pub(super) fn construction(
        &mut self,
        name: Name,
        fields: &Fields<ast::Expr>,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let Some((global, value)) = self.resolve_constructor(name) else { return unit() };
        let declared = value.constructor().map_or(&[][..], |constructor| &constructor.fields);
        let mut arguments = Vec::new();
        let ty = self.instantiate(value.ty, name.span, &mut arguments);
        let (types, result) = self.types.parameters(ty, declared.len());
        self.equate(result, expected, span);
        let expected =
            |position: usize| Expected { ty: types[position], reason: Reason::Field(name.span) };
        let mut values = vec![None; declared.len()];
        let errors = self.errors;
        for ((_, field), position) in fields.fields.iter().zip(self.field_positions(&value, fields))
        {
            if let Some(position) = position {
                values[position] = Some(self.check_argument(Term::Expr(field), expected(position)));
            }
        }
        for (position, (field, value)) in declared.iter().zip(values).enumerate() {
            let implied = field.label.zip(fields.wildcard).and_then(|((symbol, label), span)| {
                let name = Name::from(Ident { symbol, span });
                let is_own =
                    |global| global != label && self.environment.value(global).span.is_some();
                (self.find_local(name).is_some() || self.find_global(name).is_some_and(is_own))
                    .then_some(name)
            });
            arguments.push(match (value, implied) {
                (Some(value), _) => value,
                (None, Some(name)) => self.check_argument(Term::Name(name), expected(position)),
                (None, None) => {
                    if self.errors == errors {
                        self.missing_field(field, span);
                    }
                    Expr::MissingField(field.label.map(|label| label.1), span)
                }
            });
        }
        Expr::Global(global).apply(arguments)
    }

    fn missing_field(&mut self, field: &crate::environment::Field, span: Span) {
        let name =
            field.label.map_or("a field".into(), |label| format!("`{}`", self.text(label.0)));
        let diagnostic = match field.strict {
            true => Diagnostic::error("Missing strict field"),
            false => {
                Diagnostic::warning("Missing field").explain("Using that field will be an error.")
            }
        };
        self.report(diagnostic.label(span, format!("this gives no value for {name}")));
    }

    /// `e { x = 1 }`. The record's type may change, as far as the other fields let it.
    pub(super) fn update(
        &mut self,
        record: &ast::Expr,
        fields: &[(Name, ast::Expr)],
        expected: Expected,
        span: Span,
    ) -> Expr {
        self.refuse_repeated_fields(fields);
        let labels: Vec<_> = fields.iter().map(|(name, _)| self.resolve_label(*name)).collect();
        let Some(labels) = labels.into_iter().collect::<Option<Vec<_>>>() else { return unit() };
        let constructors = self.constructors_with(&labels);
        if constructors.is_empty() {
            self.error(
                "Fields do not belong together",
                span,
                "no constructor has all of these fields",
            );
            return unit();
        }
        let (before, mut types) = (self.types.fresh(), vec![Ty::ERROR; fields.len()]);
        let after = self.types.fresh();
        for value in &constructors {
            let declared = value.constructor().map_or(&[][..], |constructor| &constructor.fields);
            let [old, new] = [before, after].map(|record| {
                let opened = self.instantiate_silently(value.ty);
                let (fields, result) = self.types.parameters(opened.body, declared.len());
                self.equate(result, record.into(), span);
                // The dictionaries stay, so the types that they are for must too.
                fields.into_iter().chain(opened.context).collect::<Vec<_>>()
            });
            for (position, (old, new)) in old.into_iter().zip(new).enumerate() {
                let label = declared.get(position).and_then(|field| field.label);
                match labels.iter().position(|updated| Some(updated.0) == label.map(|it| it.1)) {
                    Some(index) => types[index] = new,
                    None => self.equate(new, old.into(), span),
                }
            }
        }
        self.equate(after, expected, span);
        let record =
            self.check(record, Expected { ty: before, reason: Reason::Field(fields[0].0.span) });
        let values =
            fields.iter().zip(labels).zip(types).map(|(((name, value), (label, _)), ty)| {
                (
                    label,
                    self.check_argument(
                        Term::Expr(value),
                        Expected { ty, reason: Reason::Field(name.span) },
                    ),
                )
            });
        Expr::Update(Box::new(record), values.collect(), span)
    }

    fn resolve_label(&mut self, name: Name) -> Option<(Global, TypeId)> {
        let global = self.resolve_global(name)?;
        let (title, fault) = match self.environment.value(global).role {
            Role::Label(owner) => return Some((global, owner)),
            Role::ExistentialLabel(_) => ("Field has a hidden type", "cannot be updated"),
            _ => ("Unknown field", "is not a field of any record"),
        };
        self.error(title, name.span, format!("`{}` {fault}", self.text(name.symbol)));
        None
    }

    fn constructors_with(&self, labels: &[(Global, TypeId)]) -> Vec<Arc<Value>> {
        let Some(&(_, owner)) = labels.first() else { return Vec::new() };
        let info = self.environment.type_info(owner);
        let all = info.data().into_iter().flat_map(|data| &data.constructors);
        let has_all = |value: &Arc<Value>| {
            let fields = value.constructor().map_or(&[][..], |constructor| &constructor.fields);
            labels
                .iter()
                .all(|label| fields.iter().any(|it| it.label.is_some_and(|it| it.1 == label.0)))
        };
        all.map(|&global| self.environment.value(global)).filter(has_all).collect()
    }
}
