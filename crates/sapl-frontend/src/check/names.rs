//! Looking names up: local variables first, then the module's scope.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sapl_syntax::ast::{ChainItem, Fixity, Ident, Name, Qualifier};
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::Checker;
use crate::core::{Global, Local};
use crate::environment::{Entity, Namespace, Value};
use crate::resolve::{Lookup, Operation, resolve_chain};
use crate::types::{Ty, TypeId};

/// The deepest that expressions and patterns may nest once their operators are grouped.
const DEEPEST: u32 = 60_000;

/// The local variables in scope, innermost last.
#[derive(Default)]
pub(super) struct Locals {
    stack: Vec<LocalEntry>,
    innermost: FxHashMap<Symbol, usize>,
    next_id: u32,
    /// The outermost variable that has been mentioned and is not closed: see `MonoLocalBinds`.
    pub outermost_open: Option<usize>,
}

pub(super) struct LocalEntry {
    pub local: Local,
    pub ty: Ty,
    pub span: Span,
    pub fixity: Option<Fixity>,
    /// Whether it could as well have been defined at the top level.
    pub closed: bool,
    hides: Option<usize>,
}

impl Locals {
    pub fn len(&self) -> usize {
        self.stack.len()
    }

    /// The id of the next local, which also serves as a clock.
    pub fn now(&self) -> u32 {
        self.next_id
    }

    /// A local that no name reaches.
    pub fn unnamed(&mut self, name: Symbol) -> Local {
        self.next_id += 1;
        Local { id: self.next_id - 1, name }
    }

    pub fn push(&mut self, name: Ident, ty: Ty) -> Local {
        let local = self.unnamed(name.symbol);
        let hides = self.innermost.insert(name.symbol, self.stack.len());
        self.stack.push(LocalEntry {
            local,
            ty,
            span: name.span,
            fixity: None,
            closed: false,
            hides,
        });
        local
    }

    pub fn find(&self, name: Symbol) -> Option<usize> {
        self.innermost.get(&name).copied()
    }

    pub fn truncate(&mut self, length: usize) {
        for entry in self.stack.drain(length..).rev() {
            match entry.hides {
                Some(hidden) => self.innermost.insert(entry.local.name, hidden),
                None => self.innermost.remove(&entry.local.name),
            };
        }
    }

    pub fn since(&self, start: usize) -> &[LocalEntry] {
        &self.stack[start..]
    }
}

impl std::ops::Index<usize> for Locals {
    type Output = LocalEntry;

    fn index(&self, index: usize) -> &LocalEntry {
        &self.stack[index]
    }
}

impl std::ops::IndexMut<usize> for Locals {
    fn index_mut(&mut self, index: usize) -> &mut LocalEntry {
        &mut self.stack[index]
    }
}

impl Checker<'_> {
    pub(super) fn find_local(&self, name: Name) -> Option<usize> {
        self.locals.find(name.symbol).filter(|_| name.qualifier == Qualifier::None)
    }

    /// The top-level value that `name` means, if there is just one.
    pub(super) fn find_global(&self, name: Name) -> Option<Global> {
        if name.qualifier == Qualifier::Module(Symbol::EMPTY) {
            return self.deriving.as_ref()?.constructors.get(&name.symbol).copied();
        }
        match self.scope.lookup(Namespace::Value, name, self.known()) {
            Lookup::Found(Entity::Value(global)) => Some(global),
            _ => None,
        }
    }

    pub(super) fn find_type(&self, name: Name) -> Option<TypeId> {
        match self.scope.lookup(Namespace::Type, name, self.known()) {
            Lookup::Found(Entity::Type(id)) => Some(id),
            _ => None,
        }
    }

    pub(super) fn resolve_global(&mut self, name: Name) -> Option<Global> {
        self.find_global(name).or_else(|| self.unresolved(Namespace::Value, name))
    }

    pub(super) fn resolve_type(&mut self, name: Name) -> Option<TypeId> {
        self.find_type(name).or_else(|| self.unresolved(Namespace::Type, name))
    }

    fn unresolved<T>(&mut self, namespace: Namespace, name: Name) -> Option<T> {
        if !self.is_saturated() {
            let locals = if namespace == Namespace::Value { self.locals.since(0) } else { &[] };
            let locals: Vec<_> = locals.iter().map(|entry| entry.local.name).collect();
            self.report(self.scope.unresolved(namespace, name, &locals, self.known()));
        }
        None
    }

    pub(super) fn resolve_constructor(&mut self, name: Name) -> Option<(Global, Arc<Value>)> {
        let global = self.resolve_global(name)?;
        let value = self.environment.value(global);
        if value.constructor().is_none() {
            let message = format!("`{}` is not a constructor", self.text(name.symbol));
            self.error("Not a constructor", name.span, message);
            return None;
        }
        Some((global, value))
    }

    /// A definition of the `Sapl.*` modules that the construct at `span` stands for.
    pub(super) fn wired(&mut self, name: &str, span: Span) -> Global {
        let name = Name::wired(self.interner.intern(name), span);
        self.resolve_global(name).unwrap_or(Global::UNIT)
    }

    /// The labels of a constructor, if it is one.
    pub(super) fn labels_of(&self, constructor: Name) -> Vec<Symbol> {
        let value = self.find_global(constructor).map(|global| self.environment.value(global));
        value.and_then(|value| Some(value.constructor()?.labels().collect())).unwrap_or_default()
    }

    pub(super) fn fixity(&self, namespace: Namespace, name: Name) -> Fixity {
        let declared = match namespace {
            Namespace::Type => {
                self.find_type(name).and_then(|id| self.environment.type_info(id).fixity)
            }
            Namespace::Value => match self.find_local(name) {
                Some(index) => self.locals[index].fixity,
                None => self.find_global(name).and_then(|it| self.environment.value(it).fixity),
            },
        };
        declared.unwrap_or(Fixity::DEFAULT)
    }

    /// Groups the operators of a chain by their fixities.
    pub(super) fn operation<'e, T>(
        &mut self,
        namespace: Namespace,
        chain: &'e [ChainItem<T>],
        span_of: impl Fn(&T) -> Span,
    ) -> Operation<'e, T> {
        let mut errors = Vec::new();
        // One operator needs no fixity.
        let is_single = matches!(chain, [ChainItem::Operand(_), _, ChainItem::Operand(_)]);
        let fixity = |name| if is_single { Fixity::DEFAULT } else { self.fixity(namespace, name) };
        let operation = resolve_chain(chain, span_of, fixity, self.interner, &mut errors);
        errors.into_iter().for_each(|error| self.report(error));
        operation
    }

    /// Runs `check` one level deeper, unless that is too deep.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.depth >= DEEPEST {
            self.error("Nested too deeply", span, format!("this is inside {DEEPEST} operations"));
            return None;
        }
        self.depth += 1;
        let result = check(self);
        self.depth -= 1;
        Some(result)
    }

    /// Reports that `name` was introduced at `earlier` too.
    pub(super) fn duplicate(&mut self, what: &str, name: Ident, earlier: Span) -> &mut Diagnostic {
        let (first, second) = (earlier.min(name.span), earlier.max(name.span));
        self.errors += 1;
        self.diagnostics.push(
            Diagnostic::error(format!("Duplicate {what}"))
                .label(second, format!("a second {what} of `{}`", self.text(name.symbol)))
                .label(first, "the first is here"),
        );
        self.diagnostics.last_mut().expect("it was just added")
    }

    /// Reports a local variable that has been bound before. As with GHC, the place of the error is the first.
    pub(super) fn bound_twice(&mut self, name: Ident, earlier: Span, hint: &str) {
        self.report(
            Diagnostic::error("Duplicate binding")
                .label(earlier, format!("`{}` is bound here", self.text(name.symbol)))
                .label(name.span, "and again here")
                .hint(hint),
        );
    }
}
