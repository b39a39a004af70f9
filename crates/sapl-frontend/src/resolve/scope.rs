//! The top-level names of one module: its own and those that it imports.

use rustc_hash::FxHashMap;
use sapl_syntax::ast::{Ident, Language, Name, Qualifier};
use sapl_syntax::{Span, Symbol};

use super::Known;
use crate::environment::{Entity, Namespace};

/// One way in which a name is in scope.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub entity: Entity,
    pub qualifier: Symbol,
    pub unqualified: bool,
    /// The module that it is imported from, or `None` for the module's own.
    pub imported_from: Option<Symbol>,
    /// Its definition or its import, unless that is implicit.
    pub span: Option<Span>,
}

impl Entry {
    pub fn answers_to(&self, qualifier: Qualifier) -> bool {
        match qualifier {
            Qualifier::Module(module) => self.qualifier == module,
            _ => self.unqualified,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub module: Symbol,
    /// Of the module, for the wording of hints.
    pub language: Language,
    pub(super) entries: FxHashMap<(Namespace, Symbol), Vec<Entry>>,
    /// The module's own definitions, in order.
    pub own: Vec<(Symbol, Entity)>,
    /// Each import's module and its qualifier.
    pub(super) imports: Vec<(Symbol, Symbol)>,
    /// The modules whose orphan instances are visible.
    pub orphans: Vec<Symbol>,
    /// In the REPL, a definition hides any other of its name, unless that is among the last
    /// definitions, which start at this index of `own`.
    pub shadows_before: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lookup {
    Found(Entity),
    Missing,
    Ambiguous,
}

impl Scope {
    pub fn new(module: Symbol) -> Scope {
        let (entries, own, imports, orphans) = Default::default();
        Scope {
            module,
            language: Language::Haskell,
            entries,
            own,
            imports,
            orphans,
            shadows_before: None,
        }
    }

    pub(super) fn add(&mut self, name: Symbol, entry: Entry) {
        self.entries.entry((entry.entity.namespace(), name)).or_default().push(entry);
    }

    pub(super) fn entries(&self, namespace: Namespace, name: Symbol) -> &[Entry] {
        self.entries.get(&(namespace, name)).map_or(&[], Vec::as_slice)
    }

    /// Adds a definition, or gives the place of an earlier one of that name.
    pub fn define(&mut self, name: Ident, entity: Entity) -> Result<(), Span> {
        let entries = self.entries.entry((entity.namespace(), name.symbol)).or_default();
        if let Some(start) = self.shadows_before {
            let is_recent =
                |entry: &Entry| self.own[start..].iter().any(|own| own.1 == entry.entity);
            entries.retain(|entry| entry.imported_from.is_some() || is_recent(entry));
            entries.iter_mut().for_each(|entry| entry.unqualified = entry.imported_from.is_none());
        }
        if let Some(earlier) = entries.iter().find(|entry| entry.imported_from.is_none()) {
            return Err(earlier.span.unwrap_or(name.span));
        }
        let (qualifier, span) = (self.module, Some(name.span));
        entries.push(Entry { entity, qualifier, unqualified: true, imported_from: None, span });
        self.own.push((name.symbol, entity));
        Ok(())
    }

    pub fn lookup(&self, namespace: Namespace, name: Name, known: Known) -> Lookup {
        let is_built_in = (namespace, name.symbol) == (Namespace::Type, Symbol::TILDE);
        if name.qualifier == Qualifier::Wired || is_built_in {
            let wired = known.environment.wired.get((namespace, name.symbol));
            return wired.map_or(Lookup::Missing, |entity| Lookup::Found(*entity));
        }
        let entries = self.entries(namespace, name.symbol).iter();
        let mut visible = entries.filter(|entry| entry.answers_to(name.qualifier));
        match visible.next() {
            None => Lookup::Missing,
            Some(first) if visible.all(|other| other.entity == first.entity) => {
                Lookup::Found(first.entity)
            }
            Some(_) => Lookup::Ambiguous,
        }
    }

    /// The module's own definition of a name.
    pub fn own_definition(&self, namespace: Namespace, name: Symbol) -> Option<Entity> {
        let mut entries = self.entries(namespace, name).iter();
        entries.find(|entry| entry.imported_from.is_none()).map(|entry| entry.entity)
    }

    /// Whether `entity` is in scope under its `name`, with or without a qualifier.
    pub fn contains(&self, name: Symbol, entity: Entity) -> bool {
        self.entries(entity.namespace(), name).iter().any(|entry| entry.entity == entity)
    }

    pub fn has_qualifier(&self, qualifier: Symbol) -> bool {
        qualifier == self.module || self.imports.iter().any(|import| import.1 == qualifier)
    }

    /// Everything of `namespace` that is in scope, as often as it is imported.
    pub fn entities(&self, namespace: Namespace) -> impl Iterator<Item = Entity> + '_ {
        let entities = self.entries.values().flatten().map(|entry| entry.entity);
        entities.filter(move |entity| entity.namespace() == namespace)
    }

    /// Every way to write a name of `namespace`: its qualifier, if it needs one, and its symbol.
    pub fn names(&self, namespace: Namespace) -> impl Iterator<Item = (Qualifier, Symbol)> + '_ {
        let entries = self.entries.iter().filter(move |((space, _), _)| *space == namespace);
        entries.flat_map(|(&(_, name), entries)| {
            entries.iter().flat_map(move |entry| {
                let bare = entry.unqualified.then_some((Qualifier::None, name));
                bare.into_iter().chain([(Qualifier::Module(entry.qualifier), name)])
            })
        })
    }
}
