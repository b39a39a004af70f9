//! The user's own definitions, at one stage of the pipeline.

use indexmap::IndexSet;
use sapl_ir::{Definition, DefinitionId, Name, Origin, Program};

use crate::pipeline::{self, Options};

/// How far SAPL has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Translated,
    Optimised,
    Lifted,
}

/// Prints the user's definitions in `program`, each as if anything might call it, or gives nothing
/// if none is called `only`. What the passes have made out of a definition is printed with it.
pub fn show(
    mut program: Program,
    stage: Stage,
    only: Option<&str>,
    options: &Options,
) -> Option<String> {
    let wanted = users(&program, only);
    if only.is_some() && wanted.is_empty() {
        return None;
    }
    let lines = lines(&program, &wanted);
    // An entry is kept even if every call of it is inlined.
    let mut is_entry = vec![false; program.definitions.len()];
    program.entries.iter().for_each(|entry| is_entry[entry.index()] = true);
    program.entries.extend(wanted.into_iter().filter(|id| !is_entry[id.index()]));
    advance(&mut program, stage, options);
    Some(print(&program, |definition| is_wanted(&program, definition, only, &lines)))
}

/// As [`show`], but as the definitions are in `whole`, the program that runs. A comment names those
/// of `defined` that it no longer has.
pub fn show_running(
    mut whole: Program,
    defined: Program,
    stage: Stage,
    only: Option<&str>,
    options: &Options,
) -> Option<String> {
    let wanted = users(&defined, only);
    let wanted_lines = lines(&defined, &wanted);
    advance(&mut whole, stage, options);
    // The entry, into which `main` has been inlined, and the optimiser's own functions have no module.
    let is_of_entry = |definition: &Definition| {
        definition.module == Name::NONE
            && definition.origin == Origin::Library
            && definition.function().is_some()
            && only.is_none_or(|name| name == "main")
    };
    let text = print(&whole, |definition| {
        is_wanted(&whole, definition, only, &wanted_lines) || is_of_entry(definition)
    });
    if let Some(name) = only {
        if !text.is_empty() {
            return Some(text);
        }
        let alone = show(defined, stage, only, options)?;
        return Some(format!("-- `{name}` is inlined or unused. On its own it would be:\n{alone}"));
    }
    let kept = lines(&whole, &whole.ids().collect::<Vec<_>>());
    let is_gone = |&id: &DefinitionId| {
        defined[id].function().is_some()
            && defined.name(id) != "main"
            && line(&defined, &defined[id]).is_some_and(|line| !kept.contains(&line))
    };
    let gone: IndexSet<_> =
        wanted.iter().filter(|id| is_gone(id)).map(|&id| defined.name(id)).collect();
    Some(match gone.is_empty() {
        true => text,
        false => format!("{text}-- Inlined or unused: {}\n", Vec::from_iter(gone).join(", ")),
    })
}

/// Where a definition starts, in a form that two programs can compare.
type Line = (String, u32, u32);

fn line(program: &Program, definition: &Definition) -> Option<Line> {
    definition.place.map(|place| (program.names[place.file].to_string(), place.line, place.column))
}

fn lines(program: &Program, ids: &[DefinitionId]) -> IndexSet<Line> {
    ids.iter().filter_map(|&id| line(program, &program[id])).collect()
}

fn users(program: &Program, only: Option<&str>) -> Vec<DefinitionId> {
    program.ids().filter(|&id| is_wanted(program, &program[id], only, &IndexSet::new())).collect()
}

/// Whether `definition` is the user's and has the name, or was made from one at one of `lines`.
fn is_wanted(
    program: &Program,
    definition: &Definition,
    only: Option<&str>,
    lines: &IndexSet<Line>,
) -> bool {
    definition.origin == Origin::User
        && only.is_none_or(|name| &program.names[definition.name] == name)
        || line(program, definition).is_some_and(|line| lines.contains(&line))
}

fn advance(program: &mut Program, stage: Stage, options: &Options) {
    if stage >= Stage::Optimised {
        pipeline::optimise(program, options);
    }
    match stage {
        Stage::Lifted => pipeline::lift(program, options),
        _ => pipeline::drop_annotations(program, options),
    }
}

fn print(program: &Program, is_shown: impl Fn(&Definition) -> bool) -> String {
    let mut ids: Vec<_> = program.ids().filter(|&id| is_shown(&program[id])).collect();
    ids.sort_by_key(|&id| program[id].place.map(|place| (place.file, place.line, place.column)));
    sapl_ir::print_definitions(program, &ids)
}
