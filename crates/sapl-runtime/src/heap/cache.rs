//! Deciding what caches keep.
//!
//! The optimiser shares work through caches, whose content can always be computed again. Keeping a
//! table saves unbounded time. Keeping a stream that is being consumed costs unbounded space. The
//! two look alike in the program, so each major collection tells them apart by their behaviour.
//!
//! It first traces what the program itself holds. Then it traces each cache's content, which gives
//! the size that only caches hold. The content stays if that fits an allowance that all caches
//! share, or if its growth since the last major collection has been *earned*:
//!
//! - by uses, since a table is looked at many times while it grows, and a stream only once;
//! - by time, if it was dropped before and has been needed again, and grows so slowly that making
//!   it again costs more than keeping it.

use std::time::{Duration, Instant};

use super::Heap;
use super::trace::{Roots, Tracer};
use crate::{Fault, Header, Value};

/// Caches may together hold this much, plus the most that the program itself has ever held.
const ALLOWANCE: usize = 6 << 20;
/// A number, or a small record, is never worth dropping.
const TRIFLE: usize = 256;
const EARNED_BY_A_USE: usize = 256 << 10;
/// For each time that the content has been dropped. A list of cheap numbers grows at over 1 GB a
/// second, and a list of primes by trial division at under 10 MB.
const EARNED_BY_A_SECOND: f64 = (32 << 20) as f64;

/// The elements of a memo that follow its content.
const USES: usize = 1;
const KEPT_BYTES: usize = 2;
const DROPS: usize = 3;

#[derive(Default)]
pub(super) struct Ledger {
    /// The most that a major collection has found alive without the caches.
    most_needed: usize,
    /// When the latest major collection with caches ended, and the time collecting had taken by then.
    latest: Option<(Instant, Duration)>,
    /// What the latest major collection copied only to drop it.
    pub dropped: usize,
}

impl Heap {
    /// An empty cache with this header.
    pub(crate) fn cache(&mut self, header: Header) -> Result<Value, Fault> {
        let cell = self.allocate(1 + header.length())?;
        let cache = Value::evaluated(cell);
        // SAFETY: the header's word and one for each element have just been allocated.
        unsafe {
            *cell = header.0;
            std::slice::from_raw_parts_mut(cache.slot(0), header.length()).fill(Value::ZERO);
            *cache.slot(0) = Value::FALSE;
        }
        Ok(cache)
    }

    /// Gives each cache that `tracer` has emptied its content back, if that is worth keeping.
    ///
    /// # Safety
    /// A major collection has traced everything that `roots` holds.
    pub(super) unsafe fn settle_caches(&mut self, tracer: &mut Tracer, roots: &mut dyn Roots) {
        let needed = tracer.reached_bytes();
        let collecting = self.statistics.collection_time;
        let ledger = &mut self.caches;
        ledger.most_needed = ledger.most_needed.max(needed);
        ledger.dropped = 0;
        if tracer.caches.is_empty() {
            return;
        }
        let running = ledger.latest.map_or(Duration::ZERO, |(ended, collected)| {
            ended.elapsed().saturating_sub(collecting - collected)
        });
        let allowance = ALLOWANCE + ledger.most_needed;
        // Sharing must not be what makes a program pass its limit.
        let room = (self.live_limit / 2).saturating_sub(needed);
        let drops_all = self.options.stress && self.epoch.is_multiple_of(4);
        let mut held = 0;
        while let Some((cache, mut content)) = tracer.caches.pop() {
            let before = tracer.reached_bytes();
            let is_young = tracer.promote(&raw mut content);
            tracer.drain_with_code(roots);
            let size = tracer.reached_bytes() - before;

            let mut accounts = Accounts::of(cache);
            let deserved = held + size <= allowance || size <= accounts.earned(running);
            if !drops_all && (size <= TRIFLE || deserved && held + size <= room) {
                held += size;
                accounts.kept_bytes = size;
                *cache.slot(0) = content;
                if is_young && !tracer.young.contains(cache.0) {
                    tracer.remembered.push(cache.slot(0) as usize);
                }
            } else {
                ledger.dropped += size;
                (accounts.kept_bytes, accounts.drops) = (0, accounts.drops + 1);
            }
            accounts.close(cache);
        }
        ledger.latest = Some((Instant::now(), collecting));
    }
}

#[derive(Default)]
struct Accounts {
    /// Since the latest major collection.
    uses: usize,
    kept_bytes: usize,
    drops: usize,
}

impl Accounts {
    /// # Safety
    /// `cache` is a live cache.
    unsafe fn of(cache: Value) -> Accounts {
        if cache.header() != Header::MEMO {
            return Accounts::default();
        }
        // SAPL text can write anything here, which can then only cost it time or space.
        let number = |index| usize::try_from(cache.field(index).as_small()).unwrap_or(0);
        Accounts { uses: number(USES), kept_bytes: number(KEPT_BYTES), drops: number(DROPS) }
    }

    /// How large the content may be, after the program has run for so long since it was last measured.
    fn earned(&self, running: Duration) -> usize {
        let by_time = running.as_secs_f64() * EARNED_BY_A_SECOND * self.drops as f64;
        let by_uses = self.uses.saturating_mul(EARNED_BY_A_USE);
        self.kept_bytes.saturating_add(by_uses).saturating_add(by_time as usize)
    }

    /// Starts the next period.
    ///
    /// # Safety
    /// `cache` is a live cache.
    unsafe fn close(self, cache: Value) {
        if cache.header() == Header::MEMO {
            *cache.slot(USES) = Value::ZERO;
            *cache.slot(KEPT_BYTES) = Value::small(self.kept_bytes as i64);
            *cache.slot(DROPS) = Value::small(self.drops as i64);
        }
    }
}
