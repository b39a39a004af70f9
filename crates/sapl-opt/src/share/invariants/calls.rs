//! Calls, and the invariants that hide inside their callees.
//!
//! A *part* of a function is a slow term in it that needs only some of its parameters. Where a loop
//! passes those the same arguments at every turn, the function is inlined, so that the part can be
//! shared:
//!
//! ```text
//! price limit i = i * rate limit
//! map (price n) xs                      map (\i -> i * through c (rate n)) xs
//! ```

use std::mem::take;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Expr, Hint, Origin, Program};

use super::{Calls, Facts, Needs, Position, SLOW, Sharer, Stage, is_action};
use crate::terms::{contains, refresh, size};

/// The largest functions that are inlined for their parts: one of the libraries', one of the user's,
/// and one that has no other caller.
const MAX_LIBRARY_SIZE: u32 = 100;
const MAX_SIZE: u32 = 400;
const MAX_SOLE_SIZE: u32 = 4000;
/// How much code may be inlined, beyond a share for each function of the program.
const BASE_BUDGET: u32 = 8000;
const BUDGET_PER_FUNCTION: u32 = 20;

pub struct Parts {
    /// Of each function that may be inlined, what its parts need, and its size.
    known: FxHashMap<DefinitionId, (Vec<Needs>, u32)>,
    /// Of the function that is being visited.
    found: Vec<Needs>,
    is_sole: Vec<bool>,
    /// The functions whose copies enclose the current term.
    inlining: Vec<DefinitionId>,
    budget: u32,
}

impl Parts {
    pub fn new(mentions: &[u32], functions: usize) -> Parts {
        Parts {
            known: FxHashMap::default(),
            found: Vec::new(),
            is_sole: mentions.iter().map(|&count| count == 1).collect(),
            inlining: Vec::new(),
            budget: BASE_BUDGET + BUDGET_PER_FUNCTION * functions as u32,
        }
    }

    /// Notes a slow term. Only the least sets of parameters are kept.
    pub fn note(&mut self, needs: Needs) {
        if needs.is_parameters() && !self.found.iter().any(|&part| needs.includes(part)) {
            self.found.retain(|part| !part.includes(needs));
            self.found.push(needs);
        }
    }

    pub fn finish(&mut self, program: &Program, id: DefinitionId, body: &Expr, stage: Stage) {
        let parts = take(&mut self.found);
        let Some(function) = program[id].function().filter(|_| !parts.is_empty()) else { return };
        let limit = match program[id].origin {
            Origin::Library => MAX_LIBRARY_SIZE,
            Origin::User if self.is_sole[id.index()] => MAX_SOLE_SIZE,
            Origin::User => MAX_SIZE,
        };
        let size = size(body);
        if size <= limit
            && stage < Stage::Strict
            && function.hint != Hint::NoInline
            && function.parameters.iter().all(|parameter| !parameter.strict)
            && !contains(body, &|part| *part == Expr::Global(id))
        {
            self.known.insert(id, (parts, size));
        }
    }

    /// What each part of `callee` needs in a call with these arguments, if they are enough.
    fn at_call(&self, callee: DefinitionId, arguments: &[Facts]) -> Vec<Needs> {
        let Some((parts, size)) = self.known.get(&callee) else { return Vec::new() };
        let given = |part: &Needs| {
            part.parameters().try_fold(Needs::NOTHING, |all, position| {
                Some(all | arguments.get(position)?.needs)
            })
        };
        let is_allowed = *size <= self.budget && !self.inlining.contains(&callee);
        parts.iter().filter(|_| is_allowed).filter_map(given).collect()
    }
}

impl Sharer<'_, '_> {
    /// Visits an `Apply`, of whose own node `own` is known.
    pub(super) fn application(
        &mut self,
        expr: &mut Expr,
        own: Facts,
        position: Position,
        calls: Calls,
    ) -> Facts {
        if self.share_text(expr) {
            return Facts::NONE;
        }
        if self.costs.caches.parts(expr).is_some() {
            return self.cached(expr);
        }
        let is_stream_fold = self.costs.is_stream_fold(expr, &self.locals);
        let Expr::Apply(head, arguments) = expr else { unreachable!("the term is a call") };
        let callee = if let Expr::Global(id) = **head { Some(id) } else { None };
        let function = self.term(head, Position::Value, Calls::Once);
        let mut facts = own.using(if is_stream_fold { Facts::NONE } else { function });
        let mut given = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter_mut().enumerate() {
            let calls = callee.map_or(Calls::Unknown, |id| self.calls_by(id, index));
            given.push(self.term(argument, Position::Value, calls));
            facts = facts.using(given[index]);
        }
        let Some(callee) = callee else { return Facts { reenters: true, ..facts } };
        if self.outliner.program[callee].shape().is_some() {
            // Its fields are shared one by one, and a match can still see the constructor.
            return Facts { work: facts.work.min(SLOW - 1), ..facts };
        }
        facts.reenters = self.costs.call_each_other(callee, self.outliner.owner);
        let parts = self.parts.at_call(callee, &given);
        if self.gains_by_inlining(callee, given.len(), &parts, facts, position, calls) {
            return self.inline(callee, expr, &given, position, calls);
        }
        parts.into_iter().for_each(|needs| self.parts.note(needs));
        facts
    }

    /// How often `callee` calls a function that it is given.
    fn calls_by(&self, callee: DefinitionId, index: usize) -> Calls {
        let summary = &self.costs.summaries[callee];
        match summary.parameters.get(index) {
            _ if self.costs.is_stream(callee) => Calls::ForEach,
            Some(interest) if interest.called_once => Calls::Once,
            Some(_) if !summary.straight => Calls::Many,
            _ => Calls::Unknown,
        }
    }

    /// A term that has a cache already gets another if it can be shared further out.
    fn cached(&mut self, expr: &mut Expr) -> Facts {
        let Some([cache, term]) = self.costs.caches.parts(expr) else {
            unreachable!("the term is cached")
        };
        let home = if let Expr::Var(var) = *cache { self.homes.of(var) } else { 0 };
        let first_site = self.sites.len();
        let needs = self.inside(term, Position::Value, Calls::Unknown).needs;
        self.parts.note(needs);
        let facts = Facts { needs, ..Facts::NONE };
        match self.target(needs) {
            Some(target) if target < home => self.cache(expr, facts, target, first_site),
            target => {
                self.take_back(first_site, home);
                Facts { work: if target.is_some() { 0 } else { SLOW }, ..facts }
            }
        }
    }

    fn gains_by_inlining(
        &self,
        callee: DefinitionId,
        arguments: usize,
        parts: &[Needs],
        call: Facts,
        position: Position,
        calls: Calls,
    ) -> bool {
        let Some(function) = self.outliner.program[callee].function().filter(|_| !parts.is_empty())
        else {
            return false;
        };
        let is_repeated = match calls {
            _ if arguments >= function.parameters.len() => false,
            Calls::Once => false,
            Calls::Unknown => !is_action(&function.body),
            Calls::Many | Calls::ForEach => true,
        };
        let whole = self.target(call.needs).filter(|_| self.may_cache(call, position));
        let further_out = |target| whole.is_none_or(|whole| target < whole);
        parts.iter().any(|&needs| {
            is_repeated && !needs.includes(Needs::PERFORMS)
                || self.target(needs).is_some_and(further_out)
        })
    }

    /// Replaces a call, whose arguments have been visited, by a copy of its callee.
    fn inline(
        &mut self,
        callee: DefinitionId,
        call: &mut Expr,
        given: &[Facts],
        position: Position,
        calls: Calls,
    ) -> Facts {
        let function = self.outliner.program[callee].function().expect("only a function has parts");
        let parameters = function.parameters.iter().map(|parameter| parameter.var).collect();
        let code = Expr::lambda(parameters, function.body.clone());
        let (Expr::Lambda(mut copy), Expr::Apply(_, mut arguments)) =
            (refresh(&code, &mut self.outliner.supply), take(call))
        else {
            unreachable!("a function with parts has parameters, and a call has arguments")
        };
        self.parts.budget -= self.parts.known[&callee].1;
        let bound = arguments.len().min(copy.parameters.len());
        let (missing, later) = (copy.parameters.split_off(bound), arguments.split_off(bound));
        let mut facts = Facts::NONE;
        for (&parameter, &argument) in copy.parameters.iter().zip(given) {
            facts = facts.using(self.bind(parameter, argument));
        }
        let mut body = Expr::lambda(missing, copy.body);
        self.parts.inlining.push(callee);
        facts = if later.is_empty() {
            facts.ending_in(self.term(&mut body, position, calls))
        } else {
            let function = self.inside(&mut body, Position::Value, Calls::Once);
            let all = given[bound..]
                .iter()
                .fold(facts.using(function), |all, &argument| all.using(argument));
            Facts { reenters: true, ..all }
        };
        self.parts.inlining.pop();
        let bindings = copy.parameters.into_iter().zip(arguments);
        *call =
            bindings.rfold(body.apply(later), |body, (var, value)| Expr::let_in(var, value, body));
        facts
    }
}
