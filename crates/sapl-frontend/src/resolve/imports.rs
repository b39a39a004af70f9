//! Bringing an imported module's names into scope.

use sapl_syntax::ast::{Ident, Import, ImportList, Item, Language, Members};
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::scope::Entry;
use super::{Known, Scope, closest};
use crate::environment::{Entity, Interface, Namespace};

impl Scope {
    /// Adds what `import` names. An implicit import has an empty span.
    pub fn import(
        &mut self,
        import: &Import,
        interface: &Interface,
        known: Known,
    ) -> Vec<Diagnostic> {
        let module = import.module.symbol;
        let qualifier = import.alias.map_or(module, |alias| alias.symbol);
        self.imports.push((module, qualifier));
        for orphan in &interface.orphans {
            if !self.orphans.contains(orphan) {
                self.orphans.push(*orphan);
            }
        }
        let (language, is_hiding) = (self.language, matches!(import.list, ImportList::Hiding(_)));
        let mut list = List {
            module,
            interface,
            known,
            language,
            is_hiding,
            found: Vec::new(),
            errors: Vec::new(),
        };
        let names = match &import.list {
            ImportList::Everything => interface.exports.clone(),
            ImportList::Only(items) => {
                items.iter().for_each(|item| list.item(item));
                list.found
            }
            ImportList::Hiding(items) => {
                for item in items {
                    list.item(item);
                    if let Item::Type(name, Members::None) = item {
                        list.find(Namespace::Value, name.ident());
                    }
                }
                // Hiding what is not there is harmless.
                list.errors.clear();
                let shown = |export: &&(Symbol, Entity)| !list.found.contains(export);
                interface.exports.iter().filter(shown).copied().collect()
            }
        };
        let span = Some(import.span).filter(|&span| span != Span::default());
        let (unqualified, imported_from) = (!import.qualified, Some(module));
        self.entries.reserve(names.len());
        for (name, entity) in names {
            self.add(name, Entry { entity, qualifier, unqualified, imported_from, span });
        }
        list.errors
    }
}

/// An import list that is being read.
struct List<'a> {
    module: Symbol,
    interface: &'a Interface,
    known: Known<'a>,
    language: Language,
    is_hiding: bool,
    found: Vec<(Symbol, Entity)>,
    errors: Vec<Diagnostic>,
}

impl List<'_> {
    fn item(&mut self, item: &Item) {
        let (name, members) = match item {
            Item::Value(name) => {
                self.find(Namespace::Value, name.ident());
                return;
            }
            Item::Type(name, members) => (name.ident(), members),
        };
        let Some(Entity::Type(id)) = self.find(Namespace::Type, name) else { return };
        let info = self.known.environment.type_info(id);
        let all = info.members.iter().map(|&(name, global)| (name, Entity::Value(global)));
        let is_exported = |&(name, entity): &(Symbol, Entity)| {
            self.interface.find(Namespace::Value, name) == Some(entity)
        };
        let exported: Vec<_> = all.filter(is_exported).collect();
        match members {
            Members::None => {}
            Members::All => self.found.extend(exported),
            Members::Some(members) => {
                for &member in members {
                    match exported.iter().find(|(name, _)| *name == member.symbol) {
                        Some(&found) => self.found.push(found),
                        None => self.missing_member(name, member, &exported),
                    }
                }
            }
        }
    }

    fn find(&mut self, namespace: Namespace, name: Ident) -> Option<Entity> {
        let entity = self.interface.find(namespace, name.symbol);
        match entity {
            Some(entity) => self.found.push((name.symbol, entity)),
            None if self.is_hiding => {}
            None => self.missing(namespace, name),
        }
        entity
    }

    fn missing(&mut self, namespace: Namespace, name: Ident) {
        let Known { environment, interner } = self.known;
        let (module, text) = (&interner[self.module], &interner[name.symbol]);
        let mut error = Diagnostic::error("Not exported")
            .label(name.span, format!("`{module}` does not export `{text}`"));
        let owner = match self.interface.find(Namespace::Value, name.symbol) {
            Some(Entity::Value(global)) => environment.value(global).constructor().map(|c| c.owner),
            _ => None,
        };
        let exports = self.interface.exports.iter();
        let names = exports.filter(|export| export.1.namespace() == namespace);
        if let Some(owner) = owner {
            let owner = &interner[environment.type_info(owner).name];
            error = error
                .explain(format!("`{text}` is a constructor, which is imported with its type."))
                .hint(format!("Write `{owner}({text})` or `{owner}(..)`."));
        } else if let Some(similar) = closest(text, names.map(|export| &interner[export.0])) {
            error = error.hint(format!("Did you mean `{similar}`?"));
        } else if let Some(other) =
            self.known.providers(namespace, name.symbol, self.language).first()
        {
            error = error.hint(format!("`{}` exports it.", &interner[*other]));
        }
        self.errors.push(error);
    }

    fn missing_member(&mut self, owner: Ident, member: Ident, exported: &[(Symbol, Entity)]) {
        let interner = self.known.interner;
        let (module, text) = (&interner[self.module], &interner[member.symbol]);
        let owner = &interner[owner.symbol];
        let mut error = Diagnostic::error("Not exported")
            .label(member.span, format!("`{module}` exports no `{text}` with `{owner}`"));
        error.hint = closest(text, exported.iter().map(|member| &interner[member.0]))
            .map(|similar| format!("Did you mean `{similar}`?"));
        self.errors.push(error);
    }
}
