//! Spares a round the functions that it would leave as they are, which is most of them.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use sapl_ir::{DefinitionId, Function, Hint};

use super::call::FOR_THE_ONLY_CALL;
use super::{Phase, Simplifier};

/// A function as it was when it was last simplified.
#[derive(Clone, Copy, Default)]
pub struct Record {
    /// The round that found nothing more to do with it, or 0.
    settled_in: u32,
    changed_in: u32,
    fingerprint: u64,
}

fn fingerprint(function: &Function) -> u64 {
    FxBuildHasher.hash_one((&function.parameters, &function.body, function.variables))
}

impl Simplifier<'_> {
    fn record(&self, id: DefinitionId) -> Record {
        self.records.get(id.index()).copied().unwrap_or_default()
    }

    /// Notes that `id` has been simplified, and whether that ran out of things to do.
    pub(super) fn note_simplified(&mut self, id: DefinitionId, finished: bool) {
        let Some(fingerprint) = self.program[id].function().map(fingerprint) else { return };
        self.records.resize(self.program.definitions.len(), Record::default());
        let record = &mut self.records[id.index()];
        if std::mem::replace(&mut record.fingerprint, fingerprint) != fingerprint {
            record.changed_in = self.rounds;
        }
        record.settled_in = if finished { self.rounds } else { 0 };
    }

    /// Whether neither `id` nor anything that it mentions has changed since it was simplified.
    pub(super) fn is_settled(&mut self, id: DefinitionId) -> bool {
        let record = self.record(id);
        let same = |function: &&Function| {
            !function.parameters.is_empty() && fingerprint(function) == record.fingerprint
        };
        let Some(function) =
            self.program[id].function().filter(|_| record.settled_in > 0).filter(same)
        else {
            return false;
        };
        let mut mentioned = Vec::new();
        function.body.for_each_global(&mut |&other| mentioned.push(other));
        mentioned.into_iter().all(|other| {
            let finished = self.demand(other) || other == id;
            finished
                && self.record(other).changed_in <= record.settled_in
                && !self.offers_more(other)
        })
    }

    /// Whether this round may treat a call of `id` otherwise than earlier rounds did.
    fn offers_more(&mut self, id: DefinitionId) -> bool {
        let recursive = self.is_recursive(id);
        let Some(function) = self.program[id].function() else { return false };
        let summary = &self.summaries[id];
        let inlinable =
            !recursive && function.hint != Hint::NoInline && !function.parameters.is_empty();
        (inlinable && summary.size <= 2 * FOR_THE_ONLY_CALL && self.is_mentioned_once(id))
            || (self.phase == Phase::Fuse
                && (summary.runs
                    || !summary.straight
                    || summary.returns_function
                    || self.fusion.concerns(id)))
            || (self.phase == Phase::Open && self.fusion.concerns(id))
            || (self.phase == Phase::Specialise
                && (summary.cheap_arity > function.parameters.len()
                    || summary.parameters.iter().any(|it| it.called)))
    }
}
