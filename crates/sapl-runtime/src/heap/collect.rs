//! Minor and major collections.

use std::time::Instant;

use super::Heap;
use super::trace::{Mode, Roots, Tracer};
use crate::Fault;

/// What the stress mode writes over freed cells: an address that cannot be read.
const POISON: u8 = 0xd8;

impl Heap {
    /// Collects, and leaves room for `bytes` below the soft limit. `bytes` is at most 8 MB.
    ///
    /// After a fault the heap and the roots are still consistent.
    ///
    /// # Safety
    /// `roots` reports every value that will be used again, and all their cells are complete.
    pub unsafe fn collect(&mut self, bytes: usize, roots: &mut dyn Roots) -> Result<(), Fault> {
        let major = self.policy.wants_major(self.old_bytes());
        let started = Instant::now();
        if self.options.stress && self.allocated_bytes() >= self.next_verification {
            let cells = self.verify(roots)?;
            let pause = 256 * cells + 8 * roots.stack_bytes();
            self.next_verification = self.allocated_bytes() + pause as u64;
        }
        let movable = self.young_bytes() + if major { self.old.bytes() } else { 0 };
        self.old.reserve(movable).ok_or(Fault::OutOfMemory)?;
        self.statistics = self.statistics();
        let copied = if major { self.major(roots) } else { self.minor(roots) };
        self.statistics.copied_bytes += copied as u64;

        self.state.next = self.nursery_start;
        self.state.limit = self.nursery_start + self.policy.nursery.max(bytes);
        self.statistics.collection_time += started.elapsed();
        if major && self.policy.live > self.live_limit {
            return Err(Fault::HeapExhausted { limit: self.live_limit });
        }
        Ok(())
    }

    unsafe fn minor(&mut self, roots: &mut dyn Roots) -> usize {
        self.statistics.minor_collections += 1;
        let before = self.old.bytes();
        let old = std::mem::take(&mut self.old);
        let mut tracer = Tracer::new(self, Mode::Minor, old);
        tracer.visit_remembered(&self.remembered);
        roots.visit_roots(&mut tracer);
        tracer.drain::<false>();
        self.finish(tracer);
        let copied = self.old.bytes() - before + self.survivors.len();
        self.policy.after_minor(copied);
        copied
    }

    unsafe fn major(&mut self, roots: &mut dyn Roots) -> usize {
        self.statistics.major_collections += 1;
        self.epoch += 1;
        let before = self.bytes_in_use();
        let mut old = std::mem::take(&mut self.old);
        let emptied = old.take();
        let mut tracer = Tracer::new(self, Mode::Major, old);
        roots.visit_roots(&mut tracer);
        tracer.drain_with_code(roots);
        self.settle_caches(&mut tracer, roots);
        let other_work = tracer.other_work + roots.stack_bytes();
        self.finish(tracer);
        let epoch = self.epoch;
        self.large.retain(|large| large.mark() == epoch);
        self.large_bytes = self.large.iter().map(|large| large.bytes()).sum();

        let copied = self.old.bytes() + self.survivors.len();
        let live = (copied + self.large_bytes).saturating_sub(self.caches.dropped);

        let statistics = &mut self.statistics;
        statistics.peak_bytes = statistics.peak_bytes.max((before + copied) as u64);
        statistics.peak_live_bytes = statistics.peak_live_bytes.max(live as u64);
        self.policy.after_major(live, copied + other_work);
        if self.options.stress {
            emptied.iter().for_each(|chunk| poison(chunk.region.start()..chunk.top));
        }
        self.old.recycle(emptied, 2 * self.policy.threshold);
        copied
    }

    unsafe fn finish(&mut self, tracer: Tracer) {
        self.owners.sweep(&tracer);
        if self.options.stress {
            poison(self.nursery_start..self.state.next);
            poison(self.survivors.clone());
        }
        self.survivors = tracer.survivor_start..tracer.survivor_top;
        self.old = tracer.old;
        self.remembered.clear();
        self.remembered.extend_from_slice(&tracer.remembered);
    }
}

unsafe fn poison(range: std::ops::Range<usize>) {
    (range.start as *mut u8).write_bytes(POISON, range.len());
}
