//! Leaves a function that is too large unoptimised. Some passes take more than linear time in the
//! size of one function, and all of them recurse over it.
//!
//! While the passes run, a stand-in takes its place, from which they can conclude nothing:
//!
//! ```text
//! huge x = let any = any in unpack _ = #perform 0 in unpack _ = #catch any any 0 in any f g x
//! ```
//!
//! It and all that it mentions, here `f` and `g`, are entries meanwhile, so they stay fit for any call.

use sapl_ir::{Body, DefinitionId, Expr, Function, Hint, Name, Primitive, Program};

use crate::terms::{close, is_within};

/// The frontend cuts long terms into far smaller pieces, so this is met mostly in SAPL text.
const MAX_NODES: u32 = 20_000;

pub struct SetAside {
    functions: Vec<(DefinitionId, Function)>,
    /// How many entries the program has of its own.
    entries: usize,
}

pub fn set_aside(program: &mut Program) -> SetAside {
    let mut aside = SetAside { functions: Vec::new(), entries: program.entries.len() };
    for id in program.ids() {
        let is_oversized = |function: &&mut Function| !is_within(&function.body, MAX_NODES);
        let Some(function) = program[id].function_mut().filter(is_oversized) else { continue };
        let mut mentioned = vec![id];
        function.body.for_each_global(&mut |&other| mentioned.push(other));
        mentioned.sort_unstable();
        mentioned.dedup();
        let stand_in = stand_in(function, &mentioned);
        aside.functions.push((id, std::mem::replace(function, stand_in)));
        program.entries.extend(mentioned);
    }
    aside
}

impl SetAside {
    pub fn restore(self, program: &mut Program) {
        program.entries.truncate(self.entries);
        for (id, function) in self.functions {
            program[id].body = Body::Function(function);
        }
    }
}

fn stand_in(function: &mut Function, mentioned: &[DefinitionId]) -> Function {
    let [any, performed, caught] = [(); 3].map(|()| function.fresh(Name::NONE));
    let parameters = function.parameters.iter().map(|parameter| Expr::Var(parameter.var));
    let call = Expr::Var(any)
        .apply(mentioned.iter().copied().map(Expr::Global).chain(parameters).collect());
    let catch =
        Expr::Primitive(Primitive::Catch, vec![Expr::Var(any), Expr::Var(any), Expr::int(0)]);
    let perform = Expr::Primitive(Primitive::Perform, vec![Expr::int(0)]);
    let steps = Expr::unpack(vec![performed], perform, Expr::unpack(vec![caught], catch, call));
    let body = Expr::LetRec(vec![(any, Expr::Var(any))], Box::new(steps));
    Function { hint: Hint::NoInline, ..close(function.parameters.clone(), body) }
}
