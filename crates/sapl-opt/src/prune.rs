//! Drops the definitions that no entry reaches.

use sapl_ir::{DefinitionId, Program};

/// Keeps the rest in their order, and renumbers them.
pub fn prune(program: &mut Program) {
    let mut reached = vec![false; program.definitions.len()];
    let mut pending = vec![DefinitionId::TRUE, DefinitionId::FALSE];
    pending.extend(&program.entries);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reached[id.index()], true)
            && let Some(function) = program[id].function()
        {
            function.body.for_each_global(&mut |&next| pending.push(next));
        }
    }
    if !reached.contains(&false) {
        return;
    }
    let mut kept = 0;
    let mut number = |&reached: &bool| {
        kept += u32::from(reached);
        DefinitionId(kept - 1)
    };
    let numbers: Vec<DefinitionId> = reached.iter().map(&mut number).collect();
    let mut flags = reached.iter();
    program.definitions.retain(|_| flags.next() == Some(&true));
    let mut renumber = |id: &mut DefinitionId| *id = numbers[id.index()];
    program.entries.iter_mut().for_each(&mut renumber);
    for function in
        program.definitions.iter_mut().filter_map(|definition| definition.function_mut())
    {
        function.body.for_each_global_mut(&mut renumber);
    }
}
