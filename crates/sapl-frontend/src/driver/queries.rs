//! Questions about what is in scope: `:type`, `:info`, `:browse`, completion, and `--emit types`.

use std::collections::BTreeSet;

use sapl_syntax::ast::{ExprKind, Language, Name, Qualifier};
use sapl_syntax::{Loader, Span};

use super::Compiler;
use super::interactive::INPUT_PATH;
use crate::core::Global;
use crate::environment::{Entity, Namespace};
use crate::resolve::{Lookup, Scope, written};
use crate::types::Describer;

/// Whether a name is one that only the compiler can write.
fn is_hidden(name: &str) -> bool {
    name.ends_with('#') && name.starts_with(char::is_alphabetic)
}

impl Compiler {
    /// The type of an expression, unless it has errors.
    pub fn type_of(&mut self, text: &str, loader: &mut Loader) -> Option<String> {
        self.begin_input(text)?;
        let extensions = self.top_level.as_ref()?.1.extensions;
        let parsed =
            self.with_parser(extensions, loader, |it| it.parse_expression(INPUT_PATH, text));
        let expr = parsed.map_err(|errors| self.report(errors)).ok()?;
        let declared = match expr.kind {
            ExprKind::Name(name) => self.lookup(Namespace::Value, name),
            _ => None,
        };
        let global = match declared {
            Some(Entity::Value(global)) => Some(global),
            _ => self.define_as("value#", expr, false),
        };
        self.rollback();
        Some(self.describer().type_of(global?))
    }

    /// The declarations of everything that has this name, with their instances.
    pub fn info(&mut self, name: &str) -> Option<String> {
        self.interactive_scope()?;
        self.import_qualifiers(name);
        let name = self.name(name)?;
        let mut entities = [Namespace::Type, Namespace::Value].map(|it| self.lookup(it, name));
        // A constructor that is named like its type is shown with it.
        if let [Some(Entity::Type(id)), Some(Entity::Value(value))] = entities
            && self.world.environment.type_info(id).members.contains(&(name.symbol, value))
        {
            entities[1] = None;
        }
        let descriptions: Vec<_> =
            entities.into_iter().flatten().map(|it| self.describer().in_full(it)).collect();

        (!descriptions.is_empty()).then(|| descriptions.concat())
    }

    /// The declarations that a module exports, or without one those of the loaded file and of inputs.
    pub fn browse(&mut self, module: Option<&str>) -> Option<String> {
        let Some(module) = module else { return Some(self.types()) };
        let interface = self.world.environment.modules.get(self.world.interner.get(module)?)?;
        let mut exports = interface.exports.clone();
        exports.sort_by_key(|&(name, entity)| {
            (entity.namespace() == Namespace::Value, &self.world.interner[name])
        });
        Some(self.describer().listing(exports.into_iter().map(|export| export.1)))
    }

    /// The loaded file's types, classes and values, each with its declared or inferred type.
    pub fn types(&self) -> String {
        let Some((scope, _)) = &self.top_level else { return String::new() };
        let is_current = |&&(name, entity): &&(_, Entity)| {
            !is_hidden(&self.world.interner[name])
                && name != sapl_syntax::Symbol::CLEAN_MAIN
                && scope.own_definition(entity.namespace(), name) == Some(entity)
        };
        self.describer().listing(scope.own.iter().filter(is_current).map(|own| own.1))
    }

    /// The names in scope that start with `prefix`, in order.
    pub fn completions(&mut self, prefix: &str) -> Vec<String> {
        self.interactive_scope();
        let Some((scope, _)) = &self.top_level else { return Vec::new() };
        let names = [Namespace::Value, Namespace::Type].into_iter().flat_map(|it| scope.names(it));
        let names =
            names.filter(|(qualifier, _)| prefix.contains('.') || *qualifier == Qualifier::None);
        let names = names.map(|(qualifier, name)| written(qualifier, name, &self.world.interner));
        let names: BTreeSet<_> =
            names.filter(|name| name.starts_with(prefix) && !is_hidden(name)).collect();
        names.into_iter().collect()
    }

    /// The libraries' public modules and the user's, in order.
    pub fn module_names(&self) -> Vec<String> {
        let environment = &self.world.environment;
        let summary = environment.summary.get(());
        let library = summary.iter().flat_map(|summary| summary.public_modules.iter().copied());
        let all = library.chain(environment.modules.own().map(|module| module.0));
        let names: BTreeSet<_> = all.map(|name| self.world.interner[name].to_owned()).collect();
        names.into_iter().collect()
    }

    /// The top-level value that has this name.
    pub fn global(&mut self, name: &str) -> Option<Global> {
        self.interactive_scope()?;
        self.import_qualifiers(name);
        match self.lookup(Namespace::Value, self.name(name)?)? {
            Entity::Value(global) => Some(global),
            Entity::Type(_) => None,
        }
    }

    /// A name, which may be qualified or in parentheses.
    fn name(&self, text: &str) -> Option<Name> {
        let text = text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(text);
        let interner = &self.world.interner;
        let qualified = text.rmatch_indices('.').find_map(|(dot, _)| {
            let is_name = text.starts_with(char::is_uppercase) && dot + 1 < text.len();
            Some((
                Qualifier::Module(interner.get(&text[..dot]).filter(|_| is_name)?),
                &text[dot + 1..],
            ))
        });
        let (qualifier, bare) = qualified.unwrap_or((Qualifier::None, text));
        let qualifier = if bare == ":" { Qualifier::Wired } else { qualifier };
        Some(Name { qualifier, symbol: interner.get(bare)?, span: Span::default() })
    }

    fn lookup(&self, namespace: Namespace, name: Name) -> Option<Entity> {
        match self.top_level.as_ref()?.0.lookup(namespace, name, self.world.known()) {
            Lookup::Found(entity) => Some(entity),
            _ => None,
        }
    }

    fn describer(&self) -> Describer<'_> {
        let scope: Option<&Scope> = self.top_level.as_ref().map(|top| &top.0);
        Describer {
            types: &self.world.types,
            environment: &self.world.environment,
            interner: &self.world.interner,
            language: self.top_level.as_ref().map_or(Language::Haskell, |top| top.1.language),
            scope,
        }
    }
}
