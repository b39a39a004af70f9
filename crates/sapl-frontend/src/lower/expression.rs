//! Expressions.

use sapl_ir::{Alternative, Expr, Name, Pattern};
use sapl_syntax::Span;

use super::call::{literal, string};
use super::{Lowerer, global, lambda};
use crate::code::Role;
use crate::core::{self, Global, Variable};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, expr: &'a core::Expr) -> Expr {
        match expr {
            core::Expr::Local(local) => self.variable(Variable::Local(*local)),
            core::Expr::Global(mentioned) => self.variable(Variable::Global(*mentioned)),
            core::Expr::Mention(mentioned, span) => self
                .located(*mentioned, *span)
                .unwrap_or_else(|| self.variable(Variable::Global(*mentioned))),
            core::Expr::Hole(_) => self.expr(expr.resolved(self.holes)),
            core::Expr::Literal(value) => literal(value),
            core::Expr::Apply(function, arguments) => {
                let mut arguments = self.exprs(arguments);
                let function = self
                    .own_instance(function, &mut arguments)
                    .unwrap_or_else(|| self.expr(function));
                self.apply(function, arguments)
            }
            core::Expr::Abstract(locals, body) => lambda(self.bind_all(locals), self.expr(body)),
            core::Expr::Function(clauses) => self.function(clauses),
            core::Expr::Case(subject, clauses) => self.case(subject, clauses),
            core::Expr::Guarded(body, kind, span) => self.guarded(body, *kind, *span),
            core::Expr::If(parts) => {
                let [condition, then, otherwise] = &**parts;
                Expr::if_then_else(self.expr(condition), self.expr(then), self.expr(otherwise))
            }
            core::Expr::Let(bindings, body) => self.let_in(bindings, |this| this.expr(body)),
            core::Expr::Do(statements, last) => self.block(statements, last),
            core::Expr::List(elements) => self.list(elements),
            core::Expr::Tuple(parts) => global(Global::tuple(parts.len())).apply(self.exprs(parts)),
            core::Expr::TupleSection(parts) => self.tuple_section(parts),
            core::Expr::RightSection { operator, operand } => {
                let (operator, operand) = (self.expr(operator), self.expr(operand));
                self.share(operand, |this, right| {
                    let left = this.fresh(Name::NONE);
                    Expr::lambda(vec![left], this.apply(operator, vec![Expr::Var(left), right]))
                })
            }
            core::Expr::Comprehension(element, qualifiers) => {
                self.comprehension(element, qualifiers)
            }
            core::Expr::MissingField(label, span) => {
                let label = label.map(|label| self.code.name(label)).unwrap_or_default();
                self.failure(Global::CONSTRUCTION_FAILURE, *span, &label)
            }
            core::Expr::Update(record, changes, span) => self.update(record, changes, *span),
        }
    }

    fn exprs(&mut self, exprs: &'a [core::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// Lowers `expr` to an atom, adding to `shared` the binding that this may need.
    fn atom(&mut self, expr: &'a core::Expr, shared: &mut Vec<(sapl_ir::Var, Expr)>) -> Expr {
        let value = self.expr(expr);
        if value.is_atom() {
            return value;
        }
        let var = self.fresh(Name::NONE);
        shared.push((var, value));
        Expr::Var(var)
    }

    fn tuple_section(&mut self, parts: &'a [Option<core::Expr>]) -> Expr {
        let (mut shared, mut parameters) = (Vec::new(), Vec::new());
        let component = |part: &'a Option<core::Expr>| match part {
            Some(given) => self.atom(given, &mut shared),
            None => {
                parameters.push(self.fresh(Name::NONE));
                Expr::Var(parameters[parameters.len() - 1])
            }
        };
        let tuple = global(Global::tuple(parts.len())).apply(parts.iter().map(component).collect());
        under_lets(shared, Expr::lambda(parameters, tuple))
    }

    fn update(
        &mut self,
        record: &'a core::Expr,
        changes: &'a [(Global, core::Expr)],
        span: Span,
    ) -> Expr {
        let Role::Label { family } = self.code.role(changes[0].0) else {
            panic!("an update names labels")
        };
        let data = self.code.data_type(family);
        if data.is_newtype {
            return self.expr(&changes[0].1);
        }
        let has_labels = |constructor: &&core::Constructor| {
            changes.iter().all(|(label, _)| {
                constructor.fields.iter().any(|field| field.label == Some(*label))
            })
        };
        let constructors: Vec<_> = data.constructors.iter().filter(has_labels).collect();
        let mut shared = Vec::new();
        let value = |(_, value): &'a (Global, core::Expr)| match constructors.len() {
            1 => self.expr(value),
            _ => self.atom(value, &mut shared),
        };
        let mut values: Vec<_> = changes.iter().map(value).collect();
        let mut alternatives = Vec::new();
        for constructor in &constructors {
            let fields: Vec<_> =
                constructor.fields.iter().map(|_| self.fresh(Name::NONE)).collect();
            let updated = constructor.fields.iter().zip(&fields).map(|(field, &old)| match changes
                .iter()
                .position(|(label, _)| field.label == Some(*label))
            {
                Some(change) if values[change].is_atom() => values[change].clone(),
                Some(change) => std::mem::take(&mut values[change]),
                None => Expr::Var(old),
            });
            let body = self.global(constructor.global).apply(updated.collect());
            alternatives.push(Alternative {
                pattern: Pattern::Selector(constructor.global.into()),
                fields,
                body,
            });
        }
        let default = (constructors.len() < data.constructors.len())
            .then(|| global(Global::UPDATE_FAILURE).apply(vec![string(&self.extent(span))]));
        under_lets(shared, Expr::case(self.expr(record), alternatives, default))
    }
}

fn under_lets(bindings: Vec<(sapl_ir::Var, Expr)>, body: Expr) -> Expr {
    bindings.into_iter().rfold(body, |body, (var, value)| Expr::let_in(var, value, body))
}
