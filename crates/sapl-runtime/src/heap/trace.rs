//! Copying what is reachable: Cheney's algorithm, with one queue for each destination.

use rustc_hash::FxHashSet;

use super::old::OldSpace;
use super::{Heap, MUTABLE_SLOT, NURSERY_SPACE, SURVIVOR_SPACE};
use crate::{Header, Value, kind};

/// What an engine holds.
///
/// Code keeps top-level constants alive, and only while it can still run. So in a major collection
/// ([`Tracer::is_major`]) an engine also reports what its pending frames and its entries mention:
/// [`Tracer::keep`] for a static cell, [`Tracer::reach`] for other code. A static cell that is not
/// kept, directly or through a value, must never be used again unless it holds no addresses.
pub trait Roots {
    /// Passes each slot that holds a live value to the tracer, exactly once.
    fn visit_roots(&mut self, tracer: &mut Tracer);

    /// Reports what a piece of code mentions. In a major collection this is called once for each
    /// info of a live thunk or partial application, and for each info given to [`Tracer::reach`].
    fn visit_code(&mut self, info: u32, tracer: &mut Tracer);

    /// The size of the engine's stack, which a major collection must read whole.
    fn stack_bytes(&self) -> usize {
        0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: usize,
    pub size: usize,
}

impl Span {
    #[inline(always)]
    pub fn contains(self, address: u64) -> bool {
        (address as usize).wrapping_sub(self.start) < self.size
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Minor,
    Major,
    /// Moves nothing, and gathers the roots in `pinned`.
    Verify,
}

/// The unit in which small cells are copied.
type Block = [u64; 4];

/// Hides a loop of copies from the compiler, which would make it a call of `memcpy`.
#[inline(always)]
unsafe fn copy_block(from: *const Block, to: *mut Block) {
    *to = *from;
    std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
}

/// Most of a collection's time goes in waiting for the headers of cells.
#[inline(always)]
fn prefetch(address: u64) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch is only a hint, and never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address as *const i8);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// One collection in progress.
pub struct Tracer {
    pub(super) mode: Mode,
    /// The nursery and the survivor space that is being emptied.
    pub(super) from: Span,
    pub(super) young: Span,
    nursery: Span,
    pub(super) statics: Span,
    pub(super) survivor_start: usize,
    survivor_scan: usize,
    pub(super) survivor_top: usize,
    survivor_end: usize,
    pub(super) old: OldSpace,
    old_scan_chunk: usize,
    old_scan: usize,
    pub(super) remembered: Vec<usize>,
    epoch: u64,
    /// The caches that have been copied, each with the content that was taken out of it.
    pub(super) caches: Vec<(Value, Value)>,
    /// The size of the large cells that have been marked.
    pub(super) large_bytes: usize,
    /// Static and large cells that are marked but not yet scanned.
    pub(super) pinned: Vec<Value>,
    /// A cache in front of `reached`, since most cells repeat a few infos.
    recently_reached: [u32; 256],
    reached: FxHashSet<u32>,
    pub(super) pending_code: Vec<u32>,
    /// The work done on code and on cells that stay put, as bytes that would take as long to copy.
    pub(super) other_work: usize,
}

impl Tracer {
    pub(super) fn new(heap: &Heap, mode: Mode, old: OldSpace) -> Tracer {
        let statics = heap.statics.reserved();
        let (low, nursery) = (heap.state.young_start, heap.nursery_start);
        let (from, to) = if heap.survivors.start == low {
            (low, nursery + NURSERY_SPACE)
        } else {
            (nursery, low)
        };
        Tracer {
            mode,
            from: Span { start: from, size: NURSERY_SPACE + SURVIVOR_SPACE },
            young: Span { start: low, size: heap.state.young_size },
            nursery: Span { start: nursery, size: NURSERY_SPACE },
            statics: Span { start: statics.start, size: statics.len() },
            survivor_start: to,
            survivor_scan: to,
            survivor_top: to,
            survivor_end: to + SURVIVOR_SPACE - size_of::<Block>(),
            old_scan_chunk: old.chunks.len().saturating_sub(1),
            old_scan: old.top,
            old,
            remembered: Vec::new(),
            epoch: heap.epoch,
            caches: Vec::new(),
            large_bytes: 0,
            pinned: Vec::new(),
            recently_reached: [u32::MAX; 256],
            reached: FxHashSet::default(),
            pending_code: Vec::new(),
            other_work: 0,
        }
    }

    /// Whether every root must be visited. Otherwise a slot may be skipped if it has not been
    /// written since a visit that returned `false`.
    #[inline(always)]
    pub fn is_major(&self) -> bool {
        self.mode != Mode::Minor
    }

    /// Keeps a root alive and updates it. Returns whether it is still young.
    ///
    /// # Safety
    /// The slot holds a live value, and has not been visited in this collection.
    #[inline(always)]
    pub unsafe fn visit(&mut self, slot: *mut Value) -> bool {
        (*slot).is_address() && self.visit_address::<false>(slot)
    }

    /// As [`Tracer::visit`], for a root that will probably live long, such as one deep in a stack.
    ///
    /// # Safety
    /// As for `visit`.
    #[inline(always)]
    pub unsafe fn promote(&mut self, slot: *mut Value) -> bool {
        (*slot).is_address() && self.visit_address::<true>(slot)
    }

    unsafe fn visit_address<const PROMOTE: bool>(&mut self, slot: *mut Value) -> bool {
        match self.mode {
            Mode::Minor => *slot = self.forward::<false, PROMOTE>(*slot),
            Mode::Major => *slot = self.forward::<true, PROMOTE>(*slot),
            Mode::Verify => self.pinned.push(*slot),
        }
        self.is_young(*slot)
    }

    /// In a major collection, keeps a static cell alive. Any other value is ignored.
    #[inline]
    pub fn keep(&mut self, value: Value) {
        if value.is_address() && self.statics.contains(value.0) {
            match self.mode {
                Mode::Minor => {}
                // SAFETY: the address is in the static region, where a mark precedes each cell.
                Mode::Major => unsafe { self.mark(value) },
                Mode::Verify => self.pinned.push(value),
            }
        }
    }

    /// In a major collection, notes that some code may still run. No info is `u32::MAX`.
    #[inline(always)]
    pub fn reach(&mut self, info: u32) {
        let index = (info.wrapping_mul(0x9e37_79b1) >> 24) as usize;
        if self.recently_reached[index] != info {
            self.recently_reached[index] = info;
            self.reach_slowly(info);
        }
    }

    #[inline(never)]
    fn reach_slowly(&mut self, info: u32) {
        if self.is_major() && self.reached.insert(info) {
            self.pending_code.push(info);
            self.other_work += 256;
        }
    }

    #[inline(always)]
    fn is_young(&self, value: Value) -> bool {
        self.young.contains(value.0) && value.is_address()
    }

    #[inline(never)]
    unsafe fn mark(&mut self, value: Value) {
        if value.cell().sub(1).replace(self.epoch) != self.epoch {
            self.pinned.push(value);
        }
    }

    /// Once everything is traced, where a cell that is neither large nor static now is, if it lives.
    pub(super) unsafe fn survivor(&self, value: Value) -> Option<Value> {
        if self.mode == Mode::Minor && !self.from.contains(value.0) {
            return Some(value);
        }
        let header = value.header();
        (header.0 & 1 == 0).then_some(Value(header.0))
    }

    /// Where a value is after this collection.
    #[inline(always)]
    unsafe fn forward<const MAJOR: bool, const PROMOTE: bool>(&mut self, value: Value) -> Value {
        let mut value = value;
        loop {
            if !value.is_address() || (!MAJOR && !self.from.contains(value.0)) {
                return value;
            }
            if MAJOR && self.statics.contains(value.0) {
                self.mark(value);
                return value;
            }
            let header = value.header();
            if header.0 & 1 == 0 {
                return Value(header.0);
            }
            if header.kind() < kind::INDIRECTION {
                return self.copy::<PROMOTE>(value, header.values() + header.raw());
            }
            if header.kind() == kind::INDIRECTION {
                value = value.field(0);
            } else if let Some(selected) = self.select(value) {
                value = selected;
            } else {
                return self.forward_rare::<PROMOTE>(value, header);
            }
        }
    }

    #[inline(never)]
    unsafe fn forward_rare<const PROMOTE: bool>(&mut self, value: Value, header: Header) -> Value {
        let words = header.extent().1;
        if header.is_sized() && header.0 & Header::LARGE != 0 {
            let pinned = self.pinned.len();
            self.mark(value);
            self.large_bytes += 8 * words * (self.pinned.len() - pinned);
            return value;
        }
        let target = self.claim::<PROMOTE>(value, words);
        target.copy_from_nonoverlapping(value.cell(), 1 + words);
        let moved = Value(target as u64 | value.0 & Value::TAG_MASK);
        if self.mode == Mode::Major && matches!(header, Header::CACHE | Header::MEMO) {
            self.caches.push((moved, moved.slot(0).replace(Value::FALSE)));
        }
        *value.cell() = moved.0;
        moved
    }

    #[inline(always)]
    unsafe fn copy<const PROMOTE: bool>(&mut self, value: Value, words: usize) -> Value {
        let (source, target) = (value.cell(), self.claim::<PROMOTE>(value, words));
        let moved = Value(target as u64 | value.0 & Value::TAG_MASK);
        // Most cells fit one block. Every space has a margin for what this copies beyond the cell.
        let (from, to) = (source.cast::<Block>(), target.cast::<Block>());
        *to = *from;
        // The first words will be followed when the copy is scanned, and a list goes on nearby.
        prefetch(*source.add(1));
        prefetch(*source.add(2));
        prefetch(source as u64 + 256);
        for index in 1..words / 4 + 1 {
            copy_block(from.add(index), to.add(index));
        }
        *source = moved.0;
        moved
    }

    #[inline(always)]
    fn claim<const PROMOTE: bool>(&mut self, value: Value, words: usize) -> *mut u64 {
        let bytes = 8 + words * 8;
        if !PROMOTE
            && self.nursery.contains(value.0)
            && self.survivor_top + bytes <= self.survivor_end
        {
            self.survivor_top += bytes;
            return (self.survivor_top - bytes) as *mut u64;
        }
        if self.old.top + bytes > self.old.end {
            self.old.next_chunk();
        }
        self.old.top += bytes;
        (self.old.top - bytes) as *mut u64
    }

    /// Forwards the values of a cell, and returns the address after it.
    ///
    /// What an old cell refers to is promoted at once: it cannot die before that cell does.
    #[inline(always)]
    unsafe fn scan<const MAJOR: bool, const OLD: bool>(&mut self, cell: usize) -> usize {
        let header = Header(*(cell as *const u64));
        let (values, words) = header.extent();
        if MAJOR && header.has_code() {
            self.reach(header.info());
        }
        let first = (cell + 8) as *mut Value;
        for index in 0..values {
            let slot = first.add(index);
            let value = self.forward::<MAJOR, OLD>(*slot);
            *slot = value;
            if OLD && self.is_young(value) {
                self.remembered.push(slot as usize);
            }
        }
        cell + 8 + words * 8
    }

    /// Treats the remembered set as roots. A mutable slot may soon be overwritten, so its value
    /// ages as usual.
    pub(super) unsafe fn visit_remembered(&mut self, entries: &[usize]) {
        let slot_of = |entry: usize| (entry & !MUTABLE_SLOT) as *mut Value;
        for (index, &entry) in entries.iter().enumerate() {
            if let Some(&[near, .., far]) = entries.get(index + 8..index + 16) {
                prefetch((*slot_of(near)).0);
                prefetch(far as u64);
            }
            let slot = slot_of(entry);
            let before = *slot;
            *slot = match entry & MUTABLE_SLOT {
                0 => self.forward::<false, true>(before),
                _ => self.forward::<false, false>(before),
            };
            // A slot that has not changed is either old or entered twice.
            if *slot != before && self.is_young(*slot) {
                self.remembered.push(entry);
            }
        }
    }

    /// In a major collection, scans until all the cells and code reached so far have been.
    ///
    /// # Safety
    /// `roots` belongs to the engine whose heap is being collected.
    pub(super) unsafe fn drain_with_code(&mut self, roots: &mut dyn Roots) {
        loop {
            self.drain::<true>();
            let Some(info) = self.pending_code.pop() else { break };
            roots.visit_code(info, self);
        }
    }

    /// The size of all that a major collection has reached so far.
    pub(super) fn reached_bytes(&self) -> usize {
        self.old.bytes() + (self.survivor_top - self.survivor_start) + self.large_bytes
    }

    /// Scans until every copied or marked cell has been scanned.
    pub(super) unsafe fn drain<const MAJOR: bool>(&mut self) {
        loop {
            self.drain_old::<MAJOR>();
            if let Some(value) = self.pinned.pop() {
                self.other_work += 16 + 4 * value.header().extent().0;
                self.scan::<MAJOR, true>(value.cell() as usize);
                continue;
            }
            let mut scan = self.survivor_scan;
            if scan == self.survivor_top {
                return;
            }
            while scan < self.survivor_top {
                scan = self.scan::<MAJOR, false>(scan);
            }
            self.survivor_scan = scan;
        }
    }

    unsafe fn drain_old<const MAJOR: bool>(&mut self) {
        while let Some(chunk) = self.old.chunks.get(self.old_scan_chunk) {
            let start = chunk.region.start();
            let mut scan = if self.old_scan == 0 { start } else { self.old_scan };
            let end = chunk.region.end();
            while self.old.end == end && scan < self.old.top {
                scan = self.scan::<MAJOR, true>(scan);
            }
            if self.old.end == end {
                self.old_scan = scan;
                return;
            }
            let top = self.old.chunks[self.old_scan_chunk].top;
            while scan < top {
                scan = self.scan::<MAJOR, true>(scan);
            }
            self.old_scan_chunk += 1;
            self.old_scan = 0;
        }
    }
}
