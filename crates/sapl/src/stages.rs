//! The user's own definitions, at one stage of the pipeline.

use sapl_ir::{DefinitionId, Origin, Program};

use crate::pipeline::{self, Options};

/// How far SAPL has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Translated,
    Optimised,
    Lifted,
}

/// Prints the user's definitions in `program`, or gives nothing if none is called `only`. What the
/// passes have made out of a definition is printed with it.
pub fn show(
    mut program: Program,
    stage: Stage,
    only: Option<&str>,
    options: &Options,
) -> Option<String> {
    let is_wanted = |program: &Program, id: DefinitionId| {
        program[id].origin == Origin::User && only.is_none_or(|name| program.name(id) == name)
    };
    let wanted: Vec<_> = program.ids().filter(|&id| is_wanted(&program, id)).collect();
    if only.is_some() && wanted.is_empty() {
        return None;
    }
    let places: Vec<_> = wanted.iter().filter_map(|&id| only.and(program[id].place)).collect();
    // An entry is kept even if every call of it is inlined.
    let mut is_entry = vec![false; program.definitions.len()];
    program.entries.iter().for_each(|entry| is_entry[entry.index()] = true);
    program.entries.extend(wanted.into_iter().filter(|id| !is_entry[id.index()]));

    if stage >= Stage::Optimised {
        pipeline::optimise(&mut program, options);
    }
    match stage {
        Stage::Lifted => pipeline::lift(&mut program, options),
        _ => pipeline::drop_annotations(&mut program, options),
    }

    let is_derived = |id: DefinitionId| program[id].place.is_some_and(|at| places.contains(&at));
    let mut ids: Vec<_> =
        program.ids().filter(|&id| is_wanted(&program, id) || is_derived(id)).collect();
    ids.sort_by_key(|&id| program[id].place.map(|place| (place.file, place.line, place.column)));
    Some(sapl_ir::print_definitions(&program, &ids))
}
