//! Clean's module system in terms of the tree's exports and imports.

use rustc_hash::FxHashSet;

use super::build::Build;
use super::declarations::variables;
use super::scope::{Known, pattern_variables, subject};
use super::{File, parse_file};
use crate::ast::*;
use crate::{Context, Diagnostic, Interner, Parsed, Symbol};

/// The name of a type or a class that `declaration` defines.
fn type_name(declaration: &Declaration) -> Option<Ident> {
    match &declaration.kind {
        DeclarationKind::Data(data) => Some(data.name),
        DeclarationKind::Synonym(synonym) => Some(synonym.name),
        DeclarationKind::Class(class) => Some(class.name),
        _ => None,
    }
}

/// What tells two declarations of one thing from declarations of different things.
fn identity(
    declaration: &Declaration,
) -> Option<(Option<std::mem::Discriminant<DeclarationKind>>, Symbol)> {
    match type_name(declaration) {
        Some(name) => Some((None, name.symbol)),
        None => {
            subject(declaration).map(|name| (Some(std::mem::discriminant(&declaration.kind)), name))
        }
    }
}

/// A module passes on what its definition module imports.
fn passed_on(imports: &[Import]) -> impl Iterator<Item = Export> {
    imports.iter().filter(|import| !import.qualified).map(|import| Export::Module(import.module))
}

/// Adds to `file` what only its `.dcl` file declares, and gives its exports. Without such a file,
/// everything is exported.
pub fn add_definition_module(
    context: &mut Context,
    path: &str,
    file: &mut File,
) -> Parsed<Option<Vec<Export>>> {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path).replace(".icl", ".dcl");
    let Some(loaded) = (context.loader)(path, &name) else {
        return Ok(Some(passed_on(&file.imports).chain([Export::Module(file.name)]).collect()));
    };
    let definition = parse_file(context, &loaded.path, &loaded.bytes)?;
    let implemented: FxHashSet<_> = file.declarations.iter().filter_map(identity).collect();
    let functions: FxHashSet<_> = file
        .declarations
        .iter()
        .chain(&definition.declarations)
        .filter_map(function_name)
        .collect();
    let (mut exports, mut errors): (Vec<_>, Vec<_>) =
        (passed_on(&definition.imports).collect(), Vec::new());
    for declaration in definition.declarations {
        let is_implemented =
            identity(&declaration).is_none_or(|identity| implemented.contains(&identity));
        let (item, is_missing) = match &declaration.kind {
            DeclarationKind::Data(data) if data.constructors.is_empty() => {
                (Some(Item::Type(data.name.into(), Members::None)), !is_implemented)
            }
            DeclarationKind::Synonym(synonym) => {
                (Some(Item::Type(synonym.name.into(), Members::None)), false)
            }
            DeclarationKind::Signature(names, _) => {
                (Some(Item::Value(names[0].into())), !functions.contains(&names[0].symbol))
            }
            DeclarationKind::Function(function) => (Some(Item::Value(function.name.into())), false),
            _ => (type_name(&declaration).map(|name| Item::Type(name.into(), Members::All)), false),
        };
        if is_missing {
            let error = Diagnostic::error("Declared but not implemented")
                .label(declaration.span, format!("{path} does not define this"));
            errors.push(error);
        }
        exports.extend(item.map(Export::Item));
        if !is_implemented {
            file.declarations.push(declaration);
        }
    }
    file.imports.extend(definition.imports);
    if errors.is_empty() { Ok(Some(exports)) } else { Err(errors) }
}

fn function_name(declaration: &Declaration) -> Option<Symbol> {
    subject(declaration).filter(|_| matches!(declaration.kind, DeclarationKind::Function(_)))
}

/// What the user's own imported modules declare. Their errors are left for when they are compiled.
pub fn imported_scope(context: &mut Context, path: &str, file: &File) -> Known {
    let mut known = Known::new(context.interner);
    let mut seen = FxHashSet::from_iter([file.name.symbol]);
    let mut pending: Vec<_> = file.imports.iter().map(|import| import.module.symbol).collect();
    while let Some(module) = pending.pop() {
        let name = context.interner[module].replace('.', "/");
        let is_library = name.starts_with("Std") || name.starts_with("Sapl/");
        let mut load = |extension| (context.loader)(path, &format!("{name}.{extension}"));
        if seen.insert(module)
            && let Some(loaded) =
                load("dcl").or_else(|| if is_library { None } else { load("icl") })
            && let Ok(imported) = parse_file(context, &loaded.path, &loaded.bytes)
        {
            known.learn(&imported.declarations, context.interner);
            pending.extend(imported.imports.iter().map(|import| import.module.symbol));
        }
    }
    known
}

/// A module's own definitions hide imported ones of the same name.
pub fn hide_own_names(imports: &mut [Import], declarations: &[Declaration]) {
    let mut own = Vec::new();
    for declaration in declarations {
        let span = declaration.span;
        let mut value = |symbol| own.push(Item::Value(Ident { symbol, span }.into()));
        match &declaration.kind {
            DeclarationKind::Function(function) => value(function.name.symbol),
            DeclarationKind::Pattern(pattern, _) => pattern_variables(pattern, &mut value),
            DeclarationKind::Class(class) => class.body.iter().filter_map(subject).for_each(value),
            DeclarationKind::Data(data) => {
                data.constructors.iter().for_each(|constructor| value(constructor.name.symbol))
            }
            _ => {}
        }
        own.extend(
            type_name(declaration).map(|name| Item::Type(name.into(), Members::Some(Vec::new()))),
        );
    }
    for import in imports
        .iter_mut()
        .filter(|import| !import.qualified && matches!(import.list, ImportList::Everything))
    {
        import.list = ImportList::Hiding(own.clone());
    }
}

/// A class without members, such as `Ord a | < a`, holds of every type that meets its context.
pub fn complete_classes(declarations: &mut Vec<Declaration>, interner: &mut Interner) {
    let mut instances = Vec::new();
    for declaration in declarations.iter() {
        if let DeclarationKind::Class(class) = &declaration.kind
            && class.body.is_empty()
            && !class.context.is_empty()
        {
            let build = Build { interner, span: declaration.span };
            instances.push(build.declaration(DeclarationKind::Instance(Box::new(Instance {
                overlap: Some(Overlap::Incoherent),
                forall: Vec::new(),
                context: class.context.clone(),
                class: class.name.into(),
                arguments: variables(&build, &class.parameters),
                body: Vec::new(),
                head_span: class.name.span,
            }))));
        }
    }
    declarations.extend(instances);
}
