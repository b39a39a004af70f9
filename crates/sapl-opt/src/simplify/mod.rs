//! The simplifier: inlining, beta reduction, matches on known values, and matches on matches
//! (Peyton Jones and Marlow, "Secrets of the Glasgow Haskell Compiler inliner", 2002; join points
//! as in Maurer and others, "Compiling without continuations", 2017).
//!
//! ```text
//! not b = select b False True
//! f x y = select (not (x < y)) 1 2         f x y = select (x < y) 2 1
//! ```
//!
//! A *round* simplifies every function that the entries reach, each when it is first met, so that a
//! callee is finished before its callers decide whether to inline it. A function that is met again
//! while it is being simplified breaks a cycle of calls, and is never inlined.

mod bind;
mod call;
mod case;
mod constants;
mod context;
mod evaluate;
mod fold;
mod fusion;
mod occurrence;
mod rewrite;
mod settled;
mod specialise;
mod summary;

use std::mem::take;

use sapl_ir::{Body, DefinitionId, Expr, Function, Program};

use fusion::Fusion;
use occurrence::Occurrences;
use rewrite::Rewriter;
use specialise::Specialisations;
pub use summary::Summaries;

use crate::prune::Reach;
use crate::share::Caches;
use crate::terms::{Supply, absorb_lambdas, compact, size};

/// A function is rewritten until nothing more happens, but at most this often in a round.
const MAX_ITERATIONS: usize = 8;
/// A callee is simplified while its caller waits on the stack. Once the waiting callers are this
/// large together, it is left for later in the round, and they do not inline it.
const MAX_ACTIVE_SIZE: u32 = 20_000;
/// What the frames of one waiting caller count as, besides its size.
const SIZE_OF_WAITING: u32 = 4;

/// What a round does besides the rewrites that every round makes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Inlines only functions without loops, so that the work which can be shared stays in one piece.
    Gentle,
    /// Fuses list functions, and so leaves their calls as they are.
    Fuse,
    /// Inlines what fusion has left.
    Open,
    /// Copies functions for the functions that they are passed.
    Specialise,
    /// Only tidies up after other passes.
    Tidy,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Progress {
    #[default]
    Pending,
    Active,
    Done,
}

#[derive(Clone, Copy, Default)]
struct State {
    progress: Progress,
    breaks_cycle: bool,
}

/// What one round leaves for the next, and for other passes.
#[derive(Default)]
pub struct Knowledge {
    pub summaries: Summaries,
    pub fusion: Fusion,
    /// Whether a partial application may be printed, so that functions must keep their arity.
    prints_closures: bool,
    specialisations: Option<Specialisations>,
    /// How many rounds have begun.
    rounds: u32,
    records: Vec<settled::Record>,
}

impl Knowledge {
    pub fn new(program: &Program, prints_closures: bool) -> Knowledge {
        Knowledge { fusion: Fusion::of(program), prints_closures, ..Knowledge::default() }
    }
}

/// One round.
struct Simplifier<'a> {
    program: &'a mut Program,
    /// As it was when the round began.
    reach: &'a Reach,
    caches: Option<Caches>,
    summaries: &'a mut Summaries,
    fusion: &'a mut Fusion,
    specialisations: &'a mut Specialisations,
    records: &'a mut Vec<settled::Record>,
    prints_closures: bool,
    rounds: u32,
    phase: Phase,
    states: Vec<State>,
    /// The sizes of the functions that are being simplified, each on behalf of the one before.
    active_size: u32,
}

/// Simplifies every function that the entries reach.
pub fn round(
    program: &mut Program,
    reach: &Reach,
    knowledge: &mut Knowledge,
    caches: Option<Caches>,
    phase: Phase,
) {
    knowledge.rounds += 1;
    let Knowledge { summaries, fusion, specialisations, records, .. } = knowledge;
    let mut simplifier = Simplifier {
        specialisations: specialisations.get_or_insert_with(|| Specialisations::new(program)),
        program,
        reach,
        caches,
        summaries,
        fusion,
        records,
        prints_closures: knowledge.prints_closures,
        rounds: knowledge.rounds,
        phase,
        states: Vec::new(),
        active_size: 0,
    };
    let mut seen = Vec::new();
    let mut pending = simplifier.program.entries.clone();
    while let Some(id) = pending.pop() {
        seen.resize(simplifier.program.definitions.len(), false);
        if !std::mem::replace(&mut seen[id.index()], true) {
            simplifier.demand(id);
            if let Some(function) = simplifier.program[id].function() {
                function.body.for_each_global(&mut |&next| pending.push(next));
            }
        }
    }
}

impl Simplifier<'_> {
    fn state(&mut self, id: DefinitionId) -> &mut State {
        if self.states.len() <= id.index() {
            self.states.resize(self.program.definitions.len(), State::default());
        }
        &mut self.states[id.index()]
    }

    /// Simplifies `id` unless that has been done. Returns whether its body may be looked at.
    fn demand(&mut self, id: DefinitionId) -> bool {
        let progress = self.state(id).progress;
        match progress {
            Progress::Done => true,
            Progress::Active => {
                self.state(id).breaks_cycle = true;
                false
            }
            Progress::Pending if self.active_size > MAX_ACTIVE_SIZE => false,
            Progress::Pending => {
                if !self.fill_in(id) {
                    self.state(id).breaks_cycle = true;
                    return false;
                }
                if self.state(id).progress == Progress::Pending {
                    self.state(id).progress = Progress::Active;
                    let own = self.program[id].function().map_or(0, |it| size(&it.body));
                    self.active_size += SIZE_OF_WAITING + own;
                    if !self.is_settled(id) {
                        self.simplify(id);
                    }
                    self.active_size -= SIZE_OF_WAITING + own;
                    self.state(id).progress = Progress::Done;
                }
                true
            }
        }
    }

    /// A definition that the round has made counts as mentioned once.
    fn is_mentioned_once(&self, id: DefinitionId) -> bool {
        self.reach.mentions.get(id.index()).is_none_or(|&mentions| mentions == 1)
    }

    fn simplify(&mut self, id: DefinitionId) {
        let Some(stored) = self.program[id].function_mut() else { return };
        let mut function = Function {
            parameters: stored.parameters.clone(),
            body: take(&mut stored.body),
            ..*stored
        };
        let mut fuel = Rewriter::fuel_for(&function);
        let mut occurrences = Occurrences::of_function(&mut function);
        let mut changed = false;
        for _ in 0..MAX_ITERATIONS {
            changed = Rewriter::rewrite(self, id, &mut function, occurrences, &mut fuel);
            if !self.prints_closures {
                changed |= self.lift_constants(id, &mut function);
                changed |= matches!(function.body, Expr::Lambda(_));
                absorb_lambdas(&mut function);
            }
            if self.phase == Phase::Fuse {
                let mut supply = Supply(function.variables);
                changed |= self.fuse(&mut function.body, &mut supply);
                function.variables = supply.0;
            }
            occurrences = Occurrences::of_function(&mut function);
            if !changed {
                break;
            }
        }
        let former = compact(&mut function);
        let occurrences = former.into_iter().map(|index| occurrences.by_index(index)).collect();
        self.program[id].body = Body::Function(function);
        self.summaries.update(self.program, id, occurrences);
        self.note_simplified(id, !changed);
    }
}
