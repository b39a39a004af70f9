//! Explaining a name that means nothing, or more than one thing.

use sapl_syntax::ast::{Language, Name, Qualifier};
use sapl_syntax::{Diagnostic, Interner, Symbol};

use super::{Known, Scope};
use crate::environment::{Entity, Namespace};
use crate::types::{is_operator, prefix_form};

/// The candidate that `text` is most likely a slip for, if any is near enough.
pub(crate) fn closest<'a>(
    text: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let allowed = (text.chars().count() / 3).min(3);
    let lower = text.to_lowercase();
    candidates
        .filter(|other| *other != text && other.len().abs_diff(text.len()) <= allowed)
        .filter(|other| is_operator(other) == is_operator(text))
        .map(|other| {
            let distance = strsim::osa_distance(&lower, &other.to_lowercase());
            (distance, strsim::osa_distance(text, other), other)
        })
        .filter(|&(distance, ..)| distance <= allowed)
        .min()
        .map(|(.., other)| other)
}

/// A name with its qualifier.
pub(crate) fn written(qualifier: Qualifier, symbol: Symbol, interner: &Interner) -> String {
    match qualifier {
        Qualifier::Module(module) if module != Symbol::EMPTY => {
            format!("{}.{}", &interner[module], &interner[symbol])
        }
        _ => interner[symbol].to_owned(),
    }
}

/// The language whose programs a library module is meant for.
pub(crate) fn library_language(module: &str) -> Language {
    if module.starts_with("Std") { Language::Clean } else { Language::Haskell }
}

impl Known<'_> {
    /// The modules that export a name, the user's own first and then the plainest.
    pub(super) fn providers(
        &self,
        namespace: Namespace,
        name: Symbol,
        language: Language,
    ) -> Vec<Symbol> {
        let environment = self.environment;
        let own = environment.modules.own().filter(|_| !environment.bootstrapping);
        let own = own.filter(|(_, interface)| interface.find(namespace, name).is_some());
        let library = environment.providers.get((namespace, name)).unwrap_or_default();
        let mut library = library.to_vec();
        library.retain(|&module| library_language(&self.interner[module]) == language);
        // These repeat names that have a better home.
        let is_usual = |module: &Symbol| {
            !["GHC.", "Foreign"].iter().any(|start| self.interner[*module].starts_with(start))
        };
        if library.iter().any(is_usual) {
            library.retain(is_usual);
        }
        library.sort_by_key(|&module| (self.interner[module].len(), &self.interner[module]));
        own.map(|(module, _)| module).chain(library).collect()
    }
}

impl Scope {
    /// The error for a name that [`Scope::lookup`] has not found, or has found twice.
    pub fn unresolved(
        &self,
        namespace: Namespace,
        name: Name,
        locals: &[Symbol],
        known: Known,
    ) -> Diagnostic {
        let entries = self.entries(namespace, name.symbol);
        if entries.iter().any(|entry| entry.answers_to(name.qualifier)) {
            return self.ambiguous(namespace, name, known.interner);
        }
        let bare = &known.interner[name.symbol];
        let title = match namespace {
            Namespace::Type => "Unknown type or class",
            _ if self.language == Language::Clean => "Unknown name",
            _ if bare.starts_with(|first: char| first.is_uppercase() || first == ':') => {
                "Unknown constructor"
            }
            _ if is_operator(bare) => "Unknown operator",
            _ => "Unknown name",
        };
        let text = written(name.qualifier, name.symbol, known.interner);
        let mut error =
            Diagnostic::error(title).label(name.span, format!("`{text}` is not in scope"));
        // Beside an import that has the very name, only the user's own names are worth offering.
        let import = self.import_hint(namespace, name, known);
        let spelling = self.spelling_hint(
            namespace,
            name,
            locals,
            import.is_some() && name.qualifier == Qualifier::None,
            known,
        );
        let hints = [self.other_qualifier(namespace, name, known), spelling, import];
        error.hint = match hints {
            [Some(qualifier), ..] => Some(qualifier),
            [None, Some(spelling), Some(import)] => Some(format!("{import} Or {spelling}")),
            [None, Some(spelling), None] => Some(spelling.replacen('d', "D", 1)),
            [None, None, None] if bare == "!=" => Some("Inequality is written `/=`.".into()),
            [None, None, import] => import,
        };
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        if self.entries(other, name.symbol).iter().any(|entry| entry.answers_to(name.qualifier)) {
            error = error.explain(match other {
                Namespace::Type => format!("`{text}` is a type or a class, but a value is needed."),
                Namespace::Value => format!("`{text}` is a value, but a type is needed."),
            });
        }
        error
    }

    fn other_qualifier(&self, namespace: Namespace, name: Name, known: Known) -> Option<String> {
        let entry = self.entries(namespace, name.symbol).first()?;
        let qualifier = match name.qualifier {
            Qualifier::Module(_) => return None,
            _ => Qualifier::Module(entry.qualifier),
        };
        let text = written(qualifier, name.symbol, known.interner);
        Some(format!("It is imported qualified: write `{text}`."))
    }

    fn spelling_hint(
        &self,
        namespace: Namespace,
        name: Name,
        locals: &[Symbol],
        own_only: bool,
        known: Known,
    ) -> Option<String> {
        let interner = known.interner;
        let globals = self.names(namespace).filter(|other| {
            other.0 == name.qualifier
                && (!own_only || self.own_definition(namespace, other.1).is_some())
        });
        let locals = locals.iter().copied().filter(|_| name.qualifier == Qualifier::None);
        let names = locals.chain(globals.map(|other| other.1)).map(|other| &interner[other]);
        let similar = interner.get(closest(&interner[name.symbol], names)?)?;
        Some(format!("did you mean `{}`?", written(name.qualifier, similar, interner)))
    }

    fn import_hint(&self, namespace: Namespace, name: Name, known: Known) -> Option<String> {
        let Known { environment, interner } = known;
        let providers = known.providers(namespace, name.symbol, self.language);
        let item = |module| match environment.modules.get(module)?.find(namespace, name.symbol)? {
            Entity::Value(global) if let Some(it) = environment.value(global).constructor() => {
                Some(format!("{}(..)", &interner[environment.type_info(it.owner).name]))
            }
            _ => Some(prefix_form(&interner[name.symbol])),
        };
        let fits = |qualifier| match name.qualifier {
            Qualifier::Module(written) => written == qualifier,
            _ => true,
        };
        let mut imports = self.imports.iter().filter(|import| fits(import.1));
        if let Some(&(module, _)) = imports.clone().find(|import| providers.contains(&import.0)) {
            let (item, module) = (item(module)?, &interner[module]);
            return Some(format!("`{module}` exports it, but the import leaves out `{item}`."));
        }
        if self.language == Language::Clean {
            return providers.first().map(|&first| format!("Add `import {}`.", &interner[first]));
        }
        let Qualifier::Module(qualifier) = name.qualifier else {
            let (&first, others) = providers.split_first()?;
            let others: Vec<_> = others.iter().take(3).map(|&other| &interner[other]).collect();
            let also = match others.is_empty() {
                true => String::new(),
                false => format!(" (also in `{}`)", others.join("`, `")),
            };
            return Some(format!("Add `import {} ({})`{also}.", &interner[first], item(first)?));
        };
        if let Some(&(module, _)) = imports.next() {
            return Some(format!("`{}` does not export it.", &interner[module]));
        }
        let alias = &interner[qualifier];
        let is_likely =
            |module: &&str| module.rsplit('.').next().is_some_and(|it| it.starts_with(alias));
        let mut names = providers.iter().map(|&module| &interner[module]);
        Some(match names.clone().find(is_likely).or(names.next()) {
            _ if providers.contains(&qualifier) => format!("Add `import qualified {alias}`."),
            Some(module) => format!("Add `import qualified {module} as {alias}`."),
            None => format!("No module is imported as `{alias}`."),
        })
    }

    fn ambiguous(&self, namespace: Namespace, name: Name, interner: &Interner) -> Diagnostic {
        let text = written(name.qualifier, name.symbol, interner);
        let mut error = Diagnostic::error("Ambiguous name")
            .label(name.span, format!("`{text}` has more than one meaning"));
        let (mut seen, mut meanings, mut import, mut is_own) =
            (Vec::new(), Vec::new(), None, false);
        for entry in self.entries(namespace, name.symbol) {
            if !entry.answers_to(name.qualifier) || seen.contains(&entry.entity) {
                continue;
            }
            seen.push(entry.entity);
            import = entry.imported_from.or(import);
            is_own |= entry.imported_from.is_none();
            let module = entry.imported_from.unwrap_or(self.module);
            meanings
                .push(format!("`{}`", written(Qualifier::Module(module), name.symbol, interner)));
            if let Some(span) = entry.span {
                let how = if entry.imported_from.is_some() { "imported" } else { "defined" };
                error = error.label(span, format!("one is {how} here"));
            }
        }
        error.hint = import.map(|module| {
            let (module, item) = (&interner[module], prefix_form(&interner[name.symbol]));
            match is_own {
                _ if self.language == Language::Clean => {
                    format!("Import only what you need: `from {module} import ...`.")
                }
                true => {
                    format!("Rename yours, or hide the other: `import {module} hiding ({item})`.")
                }
                false => format!("Qualify the name, or write `import qualified {module}`."),
            }
        });
        error.explain(format!("It could be {}.", meanings.join(" or ")))
    }
}
