//! The optimiser as a list of passes, and the driver that runs it.

use sapl_ir::{DefinitionId, Expr, Function, Hint, Primitive, Program, Typing};

use crate::lift::{Lifting, lift};
use crate::prune::{Reach, prune};
use crate::share::{self, Caches, Costs, Stage};
use crate::simplify::{self, Knowledge, Phase};
use crate::{
    arguments, eager, groups, once, overloading, oversized, peel, select, sink, split, strictness,
    terms,
};

pub struct Pass {
    pub name: &'static str,
    run: fn(&mut Optimiser),
    /// Whether it relies on a type checker's promises, and so leaves SAPL text alone.
    needs_types: bool,
}

const fn any(name: &'static str, run: fn(&mut Optimiser)) -> Pass {
    Pass { name, run, needs_types: false }
}

const fn typed(name: &'static str, run: fn(&mut Optimiser)) -> Pass {
    Pass { name, run, needs_types: true }
}

/// Removes overloading, repeated work, intermediate lists and unknown calls. It evaluates nothing
/// earlier than the program says.
pub const LAZY_PASSES: &[Pass] = &[
    any("select", |it| select::expand_selects(it.program)),
    any("overloading", |it| it.resolve_overloading()),
    any("groups", |it| it.each_function(groups::split_groups)),
    any("entries", |it| it.changing_mentions(once::inline_into_entries)),
    typed("gentle", |it| it.simplify(Phase::Gentle)),
    typed("once", |it| it.find_run_once()),
    typed("share", |it| it.share(Stage::Gentle)),
    any("fuse", |it| it.simplify(Phase::Fuse)),
    any("once", |it| it.find_run_once()),
    typed("share", |it| it.share(Stage::Fused)),
    any("open", |it| it.simplify(Phase::Open)),
    any("once", |it| it.find_run_once()),
    any("lift", |it| it.lift_local_functions()),
    any("specialise", |it| it.simplify(Phase::Specialise)),
    any("once", |it| it.find_run_once()),
    any("lift", |it| it.lift_local_functions()),
    any("specialise", |it| it.simplify(Phase::Specialise)),
    any("once", |it| it.find_run_once()),
    typed("actions", |it| it.share_actions()),
    typed("caches", |it| it.expand_caches()),
];

/// Evaluates early what is needed or cheap, and takes records apart.
pub const STRICT_PASSES: &[Pass] = &[
    any("lift", |it| it.lift_local_functions()),
    any("arguments", |it| arguments::propagate(it.program, &it.reach.live)),
    any("strictness", |it| strictness::analyse(it.program, &it.reach.live)),
    any("split", |it| it.split()),
    any("tidy", |it| it.simplify(Phase::Tidy)),
    typed("once", |it| it.find_run_once()),
    typed("share", |it| it.share(Stage::Strict)),
    typed("caches", |it| it.expand_caches()),
    any("lift", |it| it.lift_local_functions()),
    any("strictness", |it| strictness::analyse(it.program, &it.reach.live)),
    any("split", |it| it.split()),
    any("peel", |it| peel::peel(it.program, &it.reach.live)),
    any("tidy", |it| it.simplify(Phase::Tidy)),
    any("sink", |it| it.sink()),
    typed("eager", |it| eager::speculate(it.program, &it.reach.live)),
];

/// A program, and what the passes so far have learnt of it.
pub struct Optimiser<'a> {
    program: &'a mut Program,
    reach: Reach,
    knowledge: Knowledge,
    /// The functions that are called at most once.
    run_once: Vec<DefinitionId>,
    /// From a sharing pass until its caches are expanded.
    caches: Option<Caches>,
}

/// Runs `passes`, showing `observe` the name and the result of each, and drops what is then unused.
pub fn run<'p>(
    program: &mut Program,
    passes: impl IntoIterator<Item = &'p Pass>,
    observe: &mut dyn FnMut(&str, &Program),
) {
    let typed = program.typing != Typing::Untyped;
    let knowledge = Knowledge::new(program, !typed && !exits(program));
    let oversized = oversized::set_aside(program);
    let reach = Reach::of(program);
    let mut optimiser = Optimiser { program, reach, knowledge, run_once: Vec::new(), caches: None };
    for pass in passes.into_iter().filter(|pass| typed || !pass.needs_types) {
        (pass.run)(&mut optimiser);
        observe(pass.name, optimiser.program);
    }
    oversized.restore(program);
    prune(program);
    observe("prune", program);
}

impl Optimiser<'_> {
    fn changing_mentions(&mut self, pass: impl FnOnce(&mut Program)) {
        pass(self.program);
        self.reach = Reach::of(self.program);
    }

    fn each_function(&mut self, pass: impl FnMut(&mut Function)) {
        crate::each_function(self.program, pass);
    }

    fn resolve_overloading(&mut self) {
        let roots = [self.program.entries.clone(), self.knowledge.fusion.twins()].concat();
        overloading::resolve(self.program, &roots);
        self.each_function(|function| {
            // The dictionaries that are left are about to lose the shape that the hint promises.
            if function.hint == Hint::Dictionary {
                function.hint = Hint::None;
            }
        });
    }

    fn simplify(&mut self, phase: Phase) {
        simplify::round(self.program, &self.reach, &mut self.knowledge, self.caches, phase);
        self.reach = Reach::of(self.program);
    }

    fn find_run_once(&mut self) {
        self.run_once = once::expand_constants(self.program, &self.reach.mentions);
    }

    /// Runs a pass that needs to know what terms cost.
    fn sharing(
        &mut self,
        stage: Stage,
        pass: impl FnOnce(&mut Program, &Costs, &Reach, &[DefinitionId]),
    ) {
        let caches = *self.caches.get_or_insert_with(|| Caches::declare(self.program));
        let costs =
            Costs::of(self.program, &self.reach.live, &self.knowledge.summaries, caches, stage);
        pass(self.program, &costs, &self.reach, &self.run_once);
        self.reach = Reach::of(self.program);
    }

    fn share(&mut self, stage: Stage) {
        self.sharing(stage, |program, costs, reach, run_once| {
            // No round follows the last stage to remove the caches of calls in different branches.
            if stage < Stage::Strict {
                share::share_repeats(program, costs, &reach.live);
            }
            share::share_invariants(program, costs, &reach.mentions, run_once);
        });
    }

    fn share_actions(&mut self) {
        self.sharing(Stage::Fused, |program, costs, reach, _| {
            share::share_actions(program, costs, &reach.live)
        });
    }

    fn expand_caches(&mut self) {
        if let Some(caches) =
            self.caches.take().filter(|it| self.reach.mentions[it.through.index()] > 0)
        {
            share::expand(self.program, &self.reach.live, caches);
            self.reach = Reach::of(self.program);
        }
    }

    fn lift_local_functions(&mut self) {
        lift(self.program, &self.reach.live, Lifting::Named);
        self.reach = Reach::of(self.program);
    }

    /// It needs every binding to be used, which holds only where the simplifier has been.
    fn sink(&mut self) {
        for &id in &self.reach.live {
            if let Some(function) = self.program[id].function_mut() {
                sink::sink(function);
            }
        }
    }

    fn split(&mut self) {
        let live = std::mem::take(&mut self.reach.live);
        self.changing_mentions(|program| split::split(program, &live));
    }
}

/// Whether the program is an action. Otherwise its value is printed, functions and all.
fn exits(program: &Program) -> bool {
    let mut functions = program.definitions.iter().filter_map(|definition| definition.function());
    functions.any(|function| {
        terms::contains(&function.body, &|expr| matches!(expr, Expr::Primitive(Primitive::Exit, _)))
    })
}
