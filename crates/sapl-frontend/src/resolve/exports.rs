//! A module's interface, from its export list.

use std::collections::BTreeMap;

use sapl_syntax::ast::{Export, Ident, Item, Members, Name};
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::{Known, Lookup, Scope};
use crate::environment::{Entity, Interface, Namespace};

impl Scope {
    /// Without a list, a module exports its own definitions.
    pub fn interface(
        &self,
        list: Option<&[Export]>,
        known: Known,
        errors: &mut Vec<Diagnostic>,
    ) -> Interface {
        let mut exports = Exports { scope: self, known, found: BTreeMap::new(), errors };
        match list {
            None => {
                self.own.iter().for_each(|&(name, own)| exports.add(name, own, Span::default()))
            }
            Some(list) => list.iter().for_each(|export| exports.export(export)),
        }
        let exports = exports.found.into_iter().map(|((_, name), (entity, _))| (name, entity));
        Interface { exports: exports.collect(), orphans: self.orphans.clone() }
    }
}

struct Exports<'a> {
    scope: &'a Scope,
    known: Known<'a>,
    found: BTreeMap<(Namespace, Symbol), (Entity, Span)>,
    errors: &'a mut Vec<Diagnostic>,
}

impl Exports<'_> {
    fn add(&mut self, name: Symbol, entity: Entity, span: Span) {
        let (earlier, place) =
            *self.found.entry((entity.namespace(), name)).or_insert((entity, span));
        if earlier != entity {
            let name = &self.known.interner[name];
            self.errors.push(
                Diagnostic::error("Conflicting exports")
                    .label(span, format!("this exports one `{name}`"))
                    .label(place, "and this exports another")
                    .explain("A module can export only one thing under each name."),
            );
        }
    }

    fn export(&mut self, export: &Export) {
        match export {
            Export::Module(module) => self.module(*module),
            Export::Item(Item::Value(name)) => {
                self.name(Namespace::Value, *name);
            }
            Export::Item(Item::Type(name, members)) => self.with_members(*name, members),
        }
    }

    fn name(&mut self, namespace: Namespace, name: Name) -> Option<Entity> {
        let Lookup::Found(entity) = self.scope.lookup(namespace, name, self.known) else {
            let error = self.scope.unresolved(namespace, name, &[], self.known);
            self.errors.push(error.explain("A module can export only what it defines or imports."));
            return None;
        };
        self.add(name.symbol, entity, name.span);
        Some(entity)
    }

    fn with_members(&mut self, owner: Name, members: &Members) {
        let Some(Entity::Type(id)) = self.name(Namespace::Type, owner) else { return };
        let info = self.known.environment.type_info(id);
        let all = info.members.iter().map(|&(name, global)| (name, Entity::Value(global)));
        let visible: Vec<_> =
            all.filter(|&(name, entity)| self.scope.contains(name, entity)).collect();
        match members {
            Members::None => {}
            Members::All => {
                visible.into_iter().for_each(|(name, it)| self.add(name, it, owner.span))
            }
            Members::Some(members) => {
                for member in members {
                    match visible.iter().find(|(name, _)| *name == member.symbol) {
                        Some(&(name, entity)) => self.add(name, entity, member.span),
                        None => self.not_a_member(owner, *member),
                    }
                }
            }
        }
    }

    fn not_a_member(&mut self, owner: Name, member: Ident) {
        let [owner, name] = [owner.symbol, member.symbol].map(|name| &self.known.interner[name]);
        self.errors.push(
            Diagnostic::error("Not a member")
                .label(member.span, format!("`{owner}` has no `{name}`"))
                .explain("Only its constructors, fields or methods can be listed after a name."),
        );
    }

    /// `module M` exports what is in scope both with that qualifier and without any.
    fn module(&mut self, module: Ident) {
        let scope = self.scope;
        if !scope.has_qualifier(module.symbol) {
            let name = &self.known.interner[module.symbol];
            self.errors.push(
                Diagnostic::error("Module not imported")
                    .label(module.span, format!("`{name}` is exported, but it is not imported")),
            );
        }
        for (&(_, name), entries) in &scope.entries {
            for entry in entries.iter().filter(|entry| entry.qualifier == module.symbol) {
                if entries.iter().any(|other| other.unqualified && other.entity == entry.entity) {
                    self.add(name, entry.entity, module.span);
                }
            }
        }
    }
}
