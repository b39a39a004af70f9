//! Finds the definitions that the entries reach, and drops the rest.

use sapl_ir::{DefinitionId, Program};

/// What the entries reach, and how often the reached code mentions each definition.
pub struct Reach {
    /// In order of their ids.
    pub live: Vec<DefinitionId>,
    /// Being an entry counts as two mentions.
    pub mentions: Vec<u32>,
}

impl Reach {
    pub fn of(program: &Program) -> Reach {
        let mut mentions = vec![0; program.definitions.len()];
        let mut pending = Vec::new();
        let mut mention = |id: DefinitionId, pending: &mut Vec<DefinitionId>| {
            mentions[id.index()] += 1;
            if mentions[id.index()] == 1 {
                pending.push(id);
            }
        };
        for &id in [DefinitionId::TRUE, DefinitionId::FALSE].iter().chain(&program.entries) {
            mention(id, &mut pending);
            mention(id, &mut pending);
        }
        while let Some(id) = pending.pop() {
            if let Some(function) = program[id].function() {
                function.body.for_each_global(&mut |&next| mention(next, &mut pending));
            }
        }
        Reach { live: program.ids().filter(|id| mentions[id.index()] > 0).collect(), mentions }
    }
}

/// Keeps the definitions that an entry reaches, in their order, and renumbers them.
pub fn prune(program: &mut Program) {
    let Reach { live, mentions } = Reach::of(program);
    if live.len() == program.definitions.len() {
        return;
    }
    let mut numbers = vec![DefinitionId::TRUE; mentions.len()];
    for (number, id) in (0..).zip(live) {
        numbers[id.index()] = DefinitionId(number);
    }
    // The marks serve the optimiser, which has no further use for them once it prunes.
    program.marks.clear();
    let mut mentions = mentions.into_iter();
    program.definitions.retain(|_| mentions.next() != Some(0));
    let mut renumber = |id: &mut DefinitionId| *id = numbers[id.index()];
    program.entries.iter_mut().for_each(&mut renumber);
    for function in
        program.definitions.iter_mut().filter_map(|definition| definition.function_mut())
    {
        function.body.for_each_global_mut(&mut renumber);
    }
}
