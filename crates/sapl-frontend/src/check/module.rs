//! The order in which the parts of a module are checked.

use sapl_syntax::ast::{Declaration, DeclarationKind, Ident, Name, Strategy, Type};
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::instances::Methods;
use super::{Checker, Expected, MOST_ERRORS, Reason};
use crate::code::is_primitive;
use crate::core::{self, Binding, Expr, Global, Variable};
use crate::environment::{Entity, Namespace, Role};
use crate::types::{Ty, TypeId};

impl Checker<'_> {
    /// Checks top-level declarations and adds them to the scope. Says whether it got as far as
    /// their values: after a fault in a type or a class it stops, since most errors would be echoes.
    pub fn declarations(&mut self, declarations: &[Declaration]) -> bool {
        let fixities = self.declare_fixities(declarations);
        let types = self.type_declarations(declarations);
        if self.errors > 0 {
            return false;
        }
        let (mut instances, mut derivations) = (Vec::new(), Vec::new());
        for declared in &types {
            if let DeclarationKind::Data(data) = declared.form {
                derivations.extend(
                    data.deriving.iter().filter_map(|it| self.deriving_clause(declared.id, it)),
                );
            }
        }
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Instance(instance) => {
                    let Some((class, head)) = self.instance_head(instance) else { continue };
                    let (overlap, span) = (instance.overlap, instance.head_span);
                    if instance.body.is_empty() && self.is_derived_when_empty(class) {
                        let stock = Some(Strategy::Stock);
                        derivations.extend(self.derivation(class, head, stock, overlap, span));
                    } else {
                        let declared = self.declare_instance(class, &head, overlap, span);
                        instances.extend(declared.map(|declared| (declared, &instance.body)));
                    }
                }
                DeclarationKind::Deriving(strategy, instance) => {
                    derivations.extend(self.standalone_deriving(*strategy, instance))
                }
                DeclarationKind::Primitive { primitive, name, ty } => {
                    self.primitive(*primitive, *name, ty)
                }
                _ => {}
            }
        }
        self.infer_contexts(&mut derivations);
        if self.errors > 0 {
            return false;
        }
        for declaration in declarations {
            if let DeclarationKind::Default(types) = &declaration.kind {
                self.default_declaration(types, declaration.span);
            }
        }
        let bindings = self.bindings(declarations, true);
        self.output.bindings.extend(bindings);
        for declared in &types {
            if let DeclarationKind::Class(class) = declared.form {
                self.class_body(declared.id, class);
            }
        }
        for (declared, body) in &instances {
            self.instance_body(declared, Methods::Defined(body));
        }
        derivations.iter().for_each(|derivation| self.derived_body(derivation));
        for name in fixities {
            let is_defined =
                |namespace| self.scope.own_definition(namespace, name.symbol).is_some();
            if !is_defined(Namespace::Value) && !is_defined(Namespace::Type) {
                self.lacks_definition("Fixity", name, &[]);
            }
        }
        true
    }

    /// Notes the fixities of the top level and of classes, and gives the names that have one.
    fn declare_fixities(&mut self, declarations: &[Declaration]) -> Vec<Ident> {
        let with_members = declarations.iter().flat_map(|declaration| match &declaration.kind {
            DeclarationKind::Class(class) => &class.body[..],
            _ => std::slice::from_ref(declaration),
        });
        let mut declared = Vec::<Ident>::new();
        for declaration in with_members {
            let DeclarationKind::Fixity(fixity, names) = &declaration.kind else { continue };
            for &name in names {
                if self.fixities.insert(name.symbol, *fixity).is_some()
                    && let Some(earlier) = declared.iter().find(|it| it.symbol == name.symbol)
                {
                    self.duplicate("fixity", name, earlier.span);
                }
                declared.push(name);
            }
        }
        declared
    }

    fn primitive(&mut self, primitive: Ident, name: Ident, ty: &Type) {
        let global = self.define_value(name, Role::Plain);
        self.environment.values.edit(global).ty = self.signature(ty).ty;
        let text = self.text(primitive.symbol).to_owned();
        if !is_primitive(&text) {
            self.error(
                "Unknown primitive",
                primitive.span,
                format!("there is no primitive `{text}`"),
            );
        }
        self.output.bindings.push(Binding::Primitive { global, name: text, span: name.span });
    }

    /// The action that is the whole program. `start` is where to say that there is none.
    pub fn main(&mut self, start: Span) -> Option<Global> {
        let is_clean = self.is_clean();
        let symbol = if is_clean { Symbol::CLEAN_MAIN } else { Symbol::MAIN };
        let name = Name::from(Ident { symbol, span: start });
        let own = self.scope.own_definition(Namespace::Value, symbol);
        let found =
            if let Some(Entity::Value(own)) = own { Some(own) } else { self.find_global(name) };
        let Some(main) = found else {
            // Another error is the likelier cause, such as a misspelling beside its signature.
            if self.errors > 0 {
                return None;
            }
            self.report(if is_clean {
                Diagnostic::error("No `Start`")
                    .label(start, "this module does not define `Start`")
                    .explain("A program prints the value of `Start`.")
                    .hint("Add one, such as `Start = 1 + 2`.")
            } else {
                Diagnostic::error("No `main`")
                    .label(start, "this module does not define `main`")
                    .explain("A program starts by running the action `main`.")
                    .hint("Add one, such as `main = putStrLn \"Hello\"`.")
            });
            return None;
        };
        let value = self.environment.value(main);
        let (span, result) = (value.span.unwrap_or(start), self.types.fresh());
        let expected =
            Expected { ty: self.types.apply(Ty::of(TypeId::IO), &[result]), reason: Reason::Main };
        match self.use_at(Expr::Global(main), value.ty, expected, span) {
            Expr::Global(_) => Some(main),
            value => {
                let global = self.declare_global("main");
                self.output.bindings.push(Binding::Value {
                    variable: Variable::Global(global),
                    value,
                    span,
                });
                Some(global)
            }
        }
    }

    /// Solves what is left, and makes the types of the definitions from `first_own` on permanent.
    /// Gives the core tree unless there are errors, and the diagnostics in the order of the source.
    pub fn finish(mut self, first_own: usize) -> (Option<core::Module>, Vec<Diagnostic>) {
        if !self.types.overflowed() {
            self.solve_with_defaults();
            self.report_unsolved();
        }
        for index in first_own..self.scope.own.len() {
            if let Entity::Value(global) = self.scope.own[index].1 {
                let value = self.environment.values.edit(global);
                value.ty = self.types.store(value.ty);
                let span = value.span.unwrap_or_default();
                self.report_overflow(span);
            }
        }
        let last_instance = self.output.instances.last().map(|instance| instance.span);
        self.report_overflow(last_instance.unwrap_or_default());
        if self.errors == 0 {
            self.finish_overloaded();
            self.finish_literals();
        }
        self.diagnostics.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span()));
        self.diagnostics.dedup();
        self.diagnostics.truncate(MOST_ERRORS);
        ((self.errors == 0).then_some(self.output), self.diagnostics)
    }
}
