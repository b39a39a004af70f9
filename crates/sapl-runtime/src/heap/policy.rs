//! Which generation to collect, and how large to make the nursery.
//!
//! The *cost* of a collection is the bytes that it copies, plus an allowance for its other work.
//!
//! A lazy stream defeats a generational collector: once one of its thunks is old, everything that
//! the stream goes on to produce is reachable from there, and is promoted although it is dead. So a
//! minor collection can cost more than a major one, and while it does, major ones take its place.

use super::HeapOptions;

/// One huge page. With a 1 MB second-level cache, programs that keep little ran equally fast with
/// any nursery from 256 kB to 4 MB.
const FIRST_NURSERY: usize = 2 << 20;
/// Ten programs that keep much took 1.33, 1.04, 1.00, 1.01 and 1.04 times as long with 0.5, 2, 4, 8
/// and 16 MB: beyond this, cells have left the cache by the time that they are copied.
const GROWN_NURSERY: usize = 4 << 20;
/// The most that [`HeapOptions::nursery`] can ask for.
pub const LARGEST_NURSERY: usize = 16 << 20;
const STRESS_NURSERY: usize = 4 << 10;
/// The least growth of the old generation that calls for a major collection.
const LEAST_GROWTH: usize = 2 << 20;
/// The most major collections in a row before a minor one is tried again.
const LONGEST_STREAK: u32 = 64;

pub struct Policy {
    pub nursery: usize,
    /// The size of the old generation at which a major collection is due.
    pub threshold: usize,
    /// What the latest major collection found alive.
    pub live: usize,
    /// Whether the program has asked for the next collection to be a major one.
    pub major_requested: bool,
    minor_cost: usize,
    major_cost: usize,
    /// The length of the latest run of major collections chosen for their cost, and what is left.
    streak: u32,
    streak_left: u32,
    /// What costly collections have cost so far.
    spent: usize,
    live_limit: usize,
    options: HeapOptions,
}

impl Policy {
    pub fn new(live_limit: usize, options: HeapOptions) -> Policy {
        let usual = if options.stress { STRESS_NURSERY } else { FIRST_NURSERY.min(live_limit) };
        Policy {
            nursery: options.nursery.unwrap_or(usual).clamp(256, LARGEST_NURSERY),
            threshold: if options.stress { 0 } else { LEAST_GROWTH.min(live_limit) },
            live: 0,
            major_requested: false,
            minor_cost: 0,
            major_cost: 64 << 10,
            streak: 0,
            streak_left: 0,
            spent: 0,
            live_limit,
            options,
        }
    }

    pub fn wants_major(&self, old_bytes: usize) -> bool {
        old_bytes > self.threshold || self.streak_left > 0 || self.major_requested
    }

    pub fn after_minor(&mut self, cost: usize) {
        self.minor_cost = cost;
        self.streak =
            if cost > self.major_cost { (2 * self.streak).clamp(1, LONGEST_STREAK) } else { 0 };
        self.streak_left = self.streak;
        self.grow_nursery(cost);
    }

    pub fn after_major(&mut self, live: usize, cost: usize) {
        (self.live, self.major_cost, self.major_requested) = (live, cost, false);
        let least = if self.options.stress { 256 } else { LEAST_GROWTH };
        // Just under the limit, a collection after every few bytes would seem to hang.
        self.threshold =
            (live + live.max(cost).max(least)).min(self.live_limit.max(live + live / 8));
        if cost >= self.minor_cost {
            (self.streak, self.streak_left) = (0, 0);
        } else if self.streak_left > 0 {
            self.streak_left -= 1;
            self.grow_nursery(cost);
        }
    }

    /// A larger nursery gives cells longer to die, but its pages cost about as much to touch for the
    /// first time as to copy.
    fn grow_nursery(&mut self, cost: usize) {
        if self.options.stress || self.options.nursery.is_some() {
            return;
        }
        if cost > self.nursery / 128 {
            self.spent += cost;
        }
        if self.spent > FIRST_NURSERY && self.live_limit >= 4 * GROWN_NURSERY {
            self.nursery = GROWN_NURSERY;
        }
    }
}
