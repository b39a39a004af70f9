//! Finding the modules that a file imports, and compiling each after its own imports.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use sapl_syntax::ast::{Ident, Import, ImportList, Language, Module};
use sapl_syntax::{Context, Diagnostic, Extension, Interner, LoadedFile, Loader, Span, Symbol};

use super::Compiler;
use crate::resolve::{Scope, closest, strongly_connected};

pub(super) fn name_of(module: &Module) -> Symbol {
    module.name.map_or(Symbol::MAIN_MODULE, |name| name.symbol)
}

/// An import of a whole module that the source does not show.
pub(super) fn implicit_import(symbol: Symbol) -> Import {
    let span = Span::default();
    Import {
        module: Ident { symbol, span },
        qualified: false,
        alias: None,
        list: ImportList::Everything,
        span,
    }
}

/// A module's imports, with the Prelude where that is implied.
pub(super) fn imports_of(module: &Module) -> Vec<Import> {
    let is_implied = module.language == Language::Haskell
        && module.extensions.has(Extension::ImplicitPrelude)
        && name_of(module) != Symbol::PRELUDE
        && module.imports.iter().all(|import| import.module.symbol != Symbol::PRELUDE);
    let prelude = is_implied.then(|| implicit_import(Symbol::PRELUDE));
    prelude.into_iter().chain(module.imports.iter().cloned()).collect()
}

impl Compiler {
    pub(super) fn parse(&mut self, file: &LoadedFile, loader: &mut Loader) -> Option<Module> {
        let parsed = self.with_parser(self.options.extensions, loader, |it| {
            it.parse_module(&file.path, &file.bytes)
        });
        parsed.map_err(|errors| self.report(errors)).ok()
    }

    pub(super) fn with_parser<T>(
        &mut self,
        extensions: sapl_syntax::Extensions,
        loader: &mut Loader,
        parse: impl FnOnce(&mut Context) -> T,
    ) -> T {
        let (sources, interner) = (&mut self.world.sources, &mut self.world.interner);
        parse(&mut Context {
            sources,
            interner,
            extensions,
            loader: &mut |from, name| loader(from, name),
        })
    }

    pub(super) fn load_imports(&mut self, module: &Module, from: &str, loader: &mut Loader) {
        let imports = imports_of(module);
        self.load_modules(&imports, module.language, Some(name_of(module)), from, loader);
    }

    /// Compiles those of `imports` that `loader` has, and whatever they import in turn. The rest
    /// are left to the libraries. `importer` is the module that asks, which none of them may import.
    pub(super) fn load_modules(
        &mut self,
        imports: &[Import],
        language: Language,
        importer: Option<Symbol>,
        from: &str,
        loader: &mut Loader,
    ) {
        let (mut found, mut asked) =
            (IndexMap::<Symbol, (Module, Vec<Import>)>::new(), FxHashSet::default());
        let mut pending: Vec<_> =
            imports.iter().rev().map(|import| (import.module, language)).collect();
        while let Some((name, language)) = pending.pop() {
            let is_compiled = self.world.environment.modules.has_own(name.symbol)
                || self.failed.contains(&name.symbol);
            if is_compiled || !asked.insert(name.symbol) {
                continue;
            }
            let Some(file) = self.find(name.symbol, language, from, loader) else { continue };
            if Some(name.symbol) == importer {
                self.failed.insert(name.symbol);
                self.report([cycle_error(&[name], &self.world.interner)]);
            } else if let Some(module) =
                self.parse(&file, loader).filter(|it| self.has_name(it, name))
            {
                let imports = imports_of(&module);
                pending.extend(imports.iter().rev().map(|import| (import.module, module.language)));
                found.insert(name.symbol, (module, imports));
            } else {
                self.failed.insert(name.symbol);
            }
        }
        let indices = |imports: &[Import]| {
            imports.iter().filter_map(|it| found.get_index_of(&it.module.symbol)).collect()
        };
        let dependencies: Vec<Vec<usize>> =
            found.values().map(|(_, imports)| indices(imports)).collect();
        let names: Vec<_> = found.keys().copied().collect();
        let mut modules: Vec<_> = found.into_values().map(Some).collect();
        for group in strongly_connected(&dependencies) {
            let members: Vec<_> = group.iter().filter_map(|&index| modules[index].take()).collect();
            let is_member = |name: &Ident| group.iter().any(|&index| names[index] == name.symbol);
            let cycle: Vec<_> =
                members.iter().flat_map(|it| &it.1).map(|it| it.module).filter(is_member).collect();
            if !cycle.is_empty() {
                self.report([cycle_error(&cycle, &self.world.interner)]);
            }
            for (index, (module, _)) in group.into_iter().zip(members) {
                if !cycle.is_empty() || self.compile(module, None).is_none() {
                    self.failed.insert(names[index]);
                }
            }
        }
    }

    fn find(
        &self,
        name: Symbol,
        language: Language,
        from: &str,
        loader: &mut Loader,
    ) -> Option<LoadedFile> {
        let stem = self.world.interner[name].replace('.', "/");
        let endings: &[&str] = match language {
            Language::Haskell => &["hs", "lhs"],
            Language::Clean
                if self.world.environment.bootstrapping
                    || !crate::environment::is_internal(&self.world.interner[name]) =>
            {
                &["icl", "hs"]
            }
            Language::Clean => &[],
        };
        endings.iter().find_map(|ending| loader(from, &format!("{stem}.{ending}")))
    }

    fn has_name(&mut self, module: &Module, imported: Ident) -> bool {
        if name_of(module) == imported.symbol {
            return true;
        }
        let [actual, wanted] =
            [name_of(module), imported.symbol].map(|it| &self.world.interner[it]);
        let header = module.name.map_or(Span::new(module.file, 0, 0), |name| name.span);
        let mut error = Diagnostic::error("Module has the wrong name")
            .label(header, format!("this file is the module `{actual}`"))
            .hint(match module.language {
                Language::Haskell => format!("Start it with `module {wanted} where`."),
                Language::Clean => format!("Start it with `implementation module {wanted}`."),
            });
        if imported.span != Span::default() {
            error = error.label(imported.span, format!("it is imported as `{wanted}`"));
        }
        self.report([error]);
        false
    }

    /// Brings compiled modules into `scope`, and says whether all went well.
    pub(super) fn import(&mut self, scope: &mut Scope, imports: &[Import]) -> bool {
        let (mut errors, mut is_blocked) = (Vec::new(), false);
        for import in imports {
            match self.world.environment.modules.get(import.module.symbol) {
                _ if self.failed.contains(&import.module.symbol) => is_blocked = true,
                Some(interface) => {
                    errors.extend(scope.import(import, &interface, self.world.known()))
                }
                None => errors.push(self.unknown_module(import.module, scope.language)),
            }
        }
        let is_sound = errors.is_empty() && !is_blocked;
        self.report(errors);
        is_sound
    }

    fn unknown_module(&self, name: Ident, language: Language) -> Diagnostic {
        let (environment, interner) = (&self.world.environment, &self.world.interner);
        let text = &interner[name.symbol];
        let mut error = Diagnostic::error("Unknown module").explain(format!(
            "The libraries have no `{text}`, and there is no file `{}.{}` beside the main file or in an `-i` folder.",
            text.replace('.', "/"), if language == Language::Clean { "icl" } else { "hs" }));
        if name.span != Span::default() {
            error = error.label(name.span, format!("cannot find `{text}`"));
        }
        if let (Language::Haskell, Some(advice)) = (language, super::absent::advice(text)) {
            return error.hint(advice);
        }
        let summary = environment.summary.get(());
        let library = summary.iter().flat_map(|summary| summary.public_modules.iter().copied());
        let library =
            library.filter(|&it| crate::resolve::library_language(&interner[it]) == language);
        let known = library.chain(environment.modules.own().map(|it| it.0)).map(|it| &interner[it]);
        let known: Vec<_> = known.collect();
        // Haskell 98 had `List` and `Char`.
        let hierarchical =
            known.iter().copied().filter(|it| it.split_once('.').is_some_and(|it| it.1 == text));
        let similar = hierarchical.min().or_else(|| closest(text, known.iter().copied()));
        error.hint = similar.map(|similar| format!("Did you mean `{similar}`?"));
        error
    }
}

fn cycle_error(imports: &[Ident], interner: &Interner) -> Diagnostic {
    let label = |error: Diagnostic, name: &Ident| {
        error.label(
            name.span,
            format!("this import of `{}` leads back to its own module", &interner[name.symbol]),
        )
    };
    let written = imports.iter().filter(|name| name.span != Span::default());
    written
        .take(8)
        .fold(Diagnostic::error("Cycle of imports"), label)
        .hint("Move what they share into a module of its own.")
}
