//! One input at a time, in the scope of the loaded file or of the Prelude.
//!
//! Every input becomes top-level definitions, so its values last as long as the program does:
//!
//! ```text
//! 1 + 1            value# = 1 + 1;  it = value#;                        run: print it
//! x <- getLine     result# = runIO (fmap Just getLine);
//!                  Just x = result#;                                    run: evaluate result#
//! ```

use sapl_syntax::ast::{
    Clause, Declaration, DeclarationKind, Expr, ExprKind, Function, Ident, Import, Interactive,
    Language, Name, Pattern, PatternKind, StatementKind,
};
use sapl_syntax::{Extension, Loader, Span, Symbol};

use super::modules::implicit_import;
use super::{Compiler, Unit};
use crate::check::Dialect;
use crate::core::Global;
use crate::environment::{Entity, Instances, Namespace};
use crate::resolve::Scope;
use crate::types::{Ty, TypeId};

/// The name of the file that an input is said to come from.
pub(super) const INPUT_PATH: &str = "<input>";

/// An input that has been accepted.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    /// What to run for it, like the entry of a whole program. Definitions and imports have none.
    pub entry: Option<Global>,
}

/// What an input can change.
pub(super) struct Snapshot {
    scope: Scope,
    instances: Instances,
}

impl Compiler {
    /// Adds an input's definitions and imports to the scope. If it has errors, nothing changes.
    pub fn interpret(&mut self, text: &str, loader: &mut Loader) -> Option<Input> {
        self.begin_input(text)?;
        let extensions = self.top_level.as_ref()?.1.extensions;
        let parsed =
            self.with_parser(extensions, loader, |it| it.parse_interactive(INPUT_PATH, text));
        let input = parsed
            .map_err(|errors| self.report(errors))
            .ok()
            .and_then(|input| self.input(input, loader));
        if input.is_none() {
            self.rollback();
        }
        input
    }

    /// Undoes the last input, as when running it has failed.
    pub fn rollback(&mut self) {
        if let Some(snapshot) = self.before_input.take() {
            self.restore(snapshot);
        }
    }

    /// Turns an extension on or off for later inputs, and says whether there is one of that name.
    pub fn set_extension(&mut self, name: &str) -> bool {
        let Some(extensions) = self.options.extensions.apply(name) else { return false };
        self.options.extensions = extensions;
        if let Some((_, dialect)) = &mut self.top_level {
            dialect.extensions = dialect.extensions.apply(name).unwrap_or(extensions);
        }
        true
    }

    /// The scope of inputs, which is the Prelude's until a file has been loaded.
    pub(super) fn interactive_scope(&mut self) -> Option<&mut Scope> {
        if self.top_level.is_none() {
            let mut scope = Scope::new(self.world.interner.intern("Interactive"));
            self.import(&mut scope, &[implicit_import(Symbol::PRELUDE)]).then_some(())?;
            self.top_level =
                Some((scope, Dialect::new(Language::Haskell, self.options.extensions)));
        }
        let (scope, dialect) = self.top_level.as_mut()?;
        if scope.shadows_before.replace(scope.own.len()).is_none() {
            dialect.extensions = dialect
                .extensions
                .with(Extension::ExtendedDefaultRules)
                .without(Extension::MonomorphismRestriction);
            dialect.language = Language::Haskell;
            dialect.asks_for_scoped_variables = false;
        }
        Some(scope)
    }

    pub(super) fn begin_input(&mut self, text: &str) -> Option<()> {
        self.interactive_scope()?;
        self.import_qualifiers(text);
        self.before_input = self.snapshot();
        Some(())
    }

    /// As in GHCi, `Data.List.sort` needs no import.
    pub(super) fn import_qualifiers(&mut self, text: &str) {
        let Some((scope, dialect)) = &mut self.top_level else { return };
        for module in sapl_syntax::qualifiers(text, &mut self.world.interner, dialect.extensions) {
            if let Some(interface) =
                self.world.environment.modules.get(module).filter(|_| !scope.has_qualifier(module))
            {
                let import = Import { qualified: true, ..implicit_import(module) };
                scope.import(&import, &interface, self.world.known());
            }
        }
    }

    fn snapshot(&self) -> Option<Snapshot> {
        Some(Snapshot {
            scope: self.top_level.as_ref()?.0.clone(),
            instances: self.world.environment.instances_now(),
        })
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.world.environment.restore_instances(snapshot.instances);
        if let Some((scope, _)) = &mut self.top_level {
            *scope = snapshot.scope;
        }
    }

    fn input(&mut self, input: Interactive, loader: &mut Loader) -> Option<Input> {
        let entry = match input {
            Interactive::Declarations(imports, declarations) => {
                self.interactive_imports(&imports, loader)?;
                self.define(&declarations, false).map(|_| None)
            }
            Interactive::Statement(statement) => match statement.kind {
                StatementKind::Let(bindings) => self.define(&bindings, false).map(|_| None),
                StatementKind::Expr(expr) => self.evaluate(expr).map(Some),
                StatementKind::Bind(pattern, action) => {
                    let span = action.span;
                    self.bind_result(pattern, action)?;
                    self.run_after_result(None, span).map(Some)
                }
            },
        };
        Some(Input { entry: entry? })
    }

    fn interactive_imports(&mut self, imports: &[Import], loader: &mut Loader) -> Option<()> {
        // A module that failed before may have been mended since.
        self.failed.clear();
        let from = self.main_path.clone();
        self.load_modules(imports, Language::Haskell, None, &from, loader);
        // The modules stay compiled whatever becomes of this input, so their instances must too.
        self.before_input = self.snapshot();
        let (mut scope, dialect) = self.top_level.take()?;
        let is_sound = self.import(&mut scope, imports);
        self.top_level = Some((scope, dialect));
        is_sound.then_some(())
    }

    /// Checks and lowers definitions at the top level.
    pub(super) fn define(&mut self, declarations: &[Declaration], monomorphic: bool) -> Option<()> {
        self.interactive_scope()?;
        let (mut scope, dialect) = self.top_level.take()?;
        let unit = Unit { declarations, exports: None, main: None };
        let outcome = self.compile_unit(&mut scope, Dialect { monomorphic, ..dialect }, &unit);
        self.top_level = Some((scope, dialect));
        outcome.map(|_| ())
    }

    /// Defines `name = value`, and gives its global.
    pub(super) fn define_as(
        &mut self,
        name: &str,
        value: Expr,
        monomorphic: bool,
    ) -> Option<Global> {
        let (name, span) = (self.ident(name, value.span), value.span);
        let clauses = vec![Clause { patterns: Vec::new(), rhs: value.into(), span }];
        self.define(
            &[Declaration { kind: DeclarationKind::Function(Function { name, clauses }), span }],
            monomorphic,
        )?;
        match self.top_level.as_ref()?.0.own_definition(Namespace::Value, name.symbol)? {
            Entity::Value(global) => Some(global),
            Entity::Type(_) => None,
        }
    }

    /// Runs `attempt`, and if it fails forgets it and its errors.
    fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (snapshot, reported) = (self.snapshot()?, self.diagnostics.len());
        let outcome = attempt(self);
        if outcome.is_none() {
            self.restore(snapshot);
            self.diagnostics.truncate(reported);
        }
        outcome
    }

    /// An action is run, and its result is shown if it can be. Any other value is shown.
    fn evaluate(&mut self, expr: Expr) -> Option<Global> {
        let span = expr.span;
        let it = self.ident("it", span);
        let print = self.call("print", [variable(it)], span);
        let pattern = Pattern { kind: PatternKind::Variable(it.symbol), span };
        if self.attempt(|this| this.bind_result(pattern, expr.clone())).is_some() {
            let is_unit = self.global("it").is_some_and(|it| {
                self.world.types.expand(self.world.environment.value(it).ty) == Ty::of(TypeId::UNIT)
            });
            let printing =
                self.attempt(|this| this.run_after_result(Some(print).filter(|_| !is_unit), span));
            return printing.or_else(|| self.run_after_result(None, span));
        }
        // The expression may mention the previous `it`.
        self.define_as("value#", expr, false)?;
        let value = variable(self.ident("value#", span));
        self.define_as("it", value, false)?;
        self.entry_for(print)
    }

    fn bind_result(&mut self, pattern: Pattern, action: Expr) -> Option<()> {
        let span = pattern.span.to(action.span);
        let just = Name::wired(self.world.interner.intern("Just"), span);
        let wrapped = self.call("fmap", [Expr { kind: ExprKind::Name(just), span }, action], span);
        let result = self.call("runIO", [wrapped], span);
        self.define_as("result#", result, true)?;
        let pattern = Pattern { kind: PatternKind::Constructor(just, vec![pattern]), span };
        let kind = DeclarationKind::Pattern(pattern, variable(self.ident("result#", span)).into());
        self.define(&[Declaration { kind, span }], true)
    }

    /// The entry that runs the action of [`Compiler::bind_result`], and then perhaps another.
    fn run_after_result(&mut self, then: Option<Expr>, span: Span) -> Option<Global> {
        let unit = Expr { kind: ExprKind::Tuple(Vec::new()), span };
        let then = then.unwrap_or_else(|| self.call("return", [unit], span));
        let result = variable(self.ident("result#", span));
        let forcing = self.call("evaluate", [result], span);
        let action = self.call(">>", [forcing, then], span);
        self.entry_for(action)
    }

    fn entry_for(&mut self, action: Expr) -> Option<Global> {
        let main = self.define_as("main#", action, true)?;
        Some(crate::lower::main_entry(&mut self.world.code, main))
    }

    fn ident(&mut self, name: &str, span: Span) -> Ident {
        Ident { symbol: self.world.interner.intern(name), span }
    }

    fn call<const N: usize>(&mut self, wired: &str, arguments: [Expr; N], span: Span) -> Expr {
        let function = Expr {
            kind: ExprKind::Name(Name::wired(self.world.interner.intern(wired), span)),
            span,
        };
        Expr { kind: ExprKind::Apply(Box::new(function), arguments.into()), span }
    }
}

fn variable(name: Ident) -> Expr {
    Expr { kind: ExprKind::Name(name.into()), span: name.span }
}
