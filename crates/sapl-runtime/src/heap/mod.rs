//! The heap that both engines share.
//!
//! ```text
//! young:   [ survivors A | nursery | survivors B ]    one range, so "is it young" is one comparison
//! old:     chunks of 2 MB, and large cells that never move
//! static:  top-level constants and literals, whose addresses code may hold
//! ```
//!
//! Cells are born in the nursery. A cell that outlives one collection moves to a survivor space,
//! and after a second to the old generation, which is copied in its turn when it has doubled.
//!
//! Only [`Heap::collect`] moves cells, and only an engine calls it. Everything else allocates past
//! the soft limit [`HeapState::limit`], so an engine must compare `next` with `limit` before its
//! own allocations and also after each primitive that allocates.

mod cache;
mod collect;
mod old;
mod owners;
mod policy;
mod region;
mod selector;
mod statics;
mod trace;
mod verify;

use std::sync::Arc;
use std::time::Duration;

use old::{LargeCell, OldSpace};
use owners::Owners;
use policy::{LARGEST_NURSERY, Policy};
pub use region::Region;
pub use statics::Statics;
pub use trace::{Roots, Tracer};

use crate::{Fault, Header, Value, kind};

/// Room beyond the largest soft limit, for allocations that cannot collect.
const NURSERY_SLACK: usize = 8 << 20;
const NURSERY_SPACE: usize = LARGEST_NURSERY + NURSERY_SLACK;
const SURVIVOR_SPACE: usize = 2 << 20;

/// Sized cells of more words than this are not copied.
const LARGE_WORDS: usize = 4 << 10;
/// A remembered set of this many slots asks for a collection.
const REMEMBERED_LIMIT: usize = 1 << 20;
/// Marks a remembered slot as part of a mutable cell.
const MUTABLE_SLOT: usize = 1;

/// The part of the heap that generated code reads and writes. It is the start of a [`Heap`].
#[derive(Debug)]
#[repr(C)]
pub struct HeapState {
    /// The address of the next free word of the nursery.
    pub next: usize,
    /// An engine may allocate `n` bytes if `next + n <= limit`. Zero asks for a collection.
    pub limit: usize,
    /// An address is young if `address - young_start < young_size`, unsigned. Neither ever changes.
    pub young_start: usize,
    pub young_size: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct HeapOptions {
    /// A fixed size for the nursery, in bytes, in place of one that adapts to the program.
    pub nursery: Option<usize>,
    /// Collects very often, overwrites what has been freed, and verifies the heap.
    pub stress: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HeapStatistics {
    pub allocated_bytes: u64,
    pub copied_bytes: u64,
    /// The most that the nursery, the survivors and the old generation held at once.
    pub peak_bytes: u64,
    /// The most that any major collection found alive.
    pub peak_live_bytes: u64,
    pub minor_collections: u64,
    pub major_collections: u64,
    pub collection_time: Duration,
}

#[repr(C)]
pub struct Heap {
    pub state: HeapState,
    nursery_start: usize,
    policy: Policy,
    caches: cache::Ledger,
    /// The cells that have outlived one collection.
    survivors: std::ops::Range<usize>,
    /// The addresses of slots outside the young space that may hold young values.
    remembered: Vec<usize>,
    old: OldSpace,
    large: Vec<LargeCell>,
    large_bytes: usize,
    owners: Owners,
    /// The mark of the static and large cells that the latest major collection reached.
    epoch: u64,
    /// How many bytes must be allocated before the stress mode next verifies the heap.
    next_verification: u64,
    live_limit: usize,
    options: HeapOptions,
    statistics: HeapStatistics,
    _young: Region,
    statics: Arc<Statics>,
}

// SAFETY: a heap owns all the memory that its addresses refer to.
unsafe impl Send for Heap {}

impl Heap {
    /// A heap that refuses to keep more than `live_limit` bytes alive.
    pub fn new(live_limit: usize, options: HeapOptions) -> Result<Heap, Fault> {
        let young =
            Region::reserve(NURSERY_SPACE + 2 * SURVIVOR_SPACE).ok_or(Fault::OutOfMemory)?;
        let statics = Arc::new(Statics::new().ok_or(Fault::OutOfMemory)?);
        young.prefer_huge_pages(SURVIVOR_SPACE, NURSERY_SPACE);
        let nursery_start = young.start() + SURVIVOR_SPACE;
        let policy = Policy::new(live_limit, options);
        Ok(Heap {
            state: HeapState {
                next: nursery_start,
                limit: nursery_start + policy.nursery,
                young_start: young.start(),
                young_size: young.size(),
            },
            nursery_start,
            policy,
            caches: cache::Ledger::default(),
            survivors: young.start()..young.start(),
            remembered: Vec::new(),
            old: OldSpace::default(),
            large: Vec::new(),
            large_bytes: 0,
            owners: Owners::default(),
            epoch: 0,

            next_verification: 0,
            live_limit,
            options,
            statistics: HeapStatistics::default(),
            _young: young,
            statics,
        })
    }

    pub fn statistics(&self) -> HeapStatistics {
        let mut statistics = self.statistics;
        statistics.allocated_bytes = self.allocated_bytes();
        statistics.peak_bytes = statistics.peak_bytes.max(self.bytes_in_use() as u64);
        statistics
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.statistics.allocated_bytes + (self.state.next - self.nursery_start) as u64
    }

    fn young_bytes(&self) -> usize {
        self.state.next - self.nursery_start + self.survivors.len()
    }

    fn old_bytes(&self) -> usize {
        self.old.bytes() + self.large_bytes
    }

    fn bytes_in_use(&self) -> usize {
        self.young_bytes() + self.old_bytes()
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.state.next > self.state.limit
    }

    /// Makes the engine collect when it next looks at the limit.
    pub(crate) fn request_collection(&mut self, major: bool) {
        self.state.limit = 0;
        self.policy.major_requested |= major;
    }

    #[inline(always)]
    pub fn is_young(&self, address: usize) -> bool {
        address.wrapping_sub(self.state.young_start) < self.state.young_size
    }

    /// Room in the nursery for a cell of so many words, counting its header. Never collects.
    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> Result<*mut u64, Fault> {
        let cell = self.state.next;
        let next = cell + words * 8;
        if next > self.nursery_start + NURSERY_SPACE {
            return Err(Fault::OutOfMemory);
        }
        self.state.next = next;
        Ok(cell as *mut u64)
    }

    /// An array, byte array or big integer whose contents are not yet set. Never collects.
    #[inline]
    pub fn allocate_sized(&mut self, kind: u8, length: usize) -> Result<Value, Fault> {
        if length >> 47 != 0 {
            return Err(Fault::HeapExhausted { limit: self.live_limit });
        }
        let header = Header::sized(kind, length);
        let words = 1 + header.extent().1;
        if words > LARGE_WORDS {
            return self.allocate_large(header, words);
        }
        let cell = self.allocate(words)?;
        // SAFETY: the cell has just been allocated.
        unsafe { *cell = header.0 };
        Ok(Value::evaluated(cell))
    }

    #[cold]
    fn allocate_large(&mut self, header: Header, words: usize) -> Result<Value, Fault> {
        self.check_size(words * 8)?;
        let large =
            LargeCell::new(words, header.kind() == kind::BYTES).ok_or(Fault::OutOfMemory)?;
        let cell = large.cell();
        // SAFETY: the cell has just been allocated.
        unsafe { *cell = header.0 | Header::LARGE };
        self.large_bytes += large.bytes();
        self.statistics.allocated_bytes += large.bytes() as u64;
        self.large.push(large);
        if self.old_bytes() > self.policy.threshold {
            self.state.limit = 0;
        }
        Ok(Value::evaluated(cell))
    }

    /// Refuses a single object that could never fit.
    pub(crate) fn check_size(&self, bytes: usize) -> Result<(), Fault> {
        if bytes > self.live_limit {
            return Err(Fault::HeapExhausted { limit: self.live_limit });
        }
        Ok(())
    }

    pub fn statics(&self) -> &Arc<Statics> {
        &self.statics
    }

    #[inline(always)]
    pub fn int(&mut self, number: i64) -> Result<Value, Fault> {
        match Value::try_small(number) {
            Some(small) => Ok(small),
            None => self.boxed(Header::INT, number as u64),
        }
    }

    #[inline(always)]
    pub fn double(&mut self, number: f64) -> Result<Value, Fault> {
        self.boxed(Header::DOUBLE, number.to_bits())
    }

    #[inline(always)]
    pub(crate) fn boxed(&mut self, header: Header, word: u64) -> Result<Value, Fault> {
        let cell = self.allocate(2)?;
        // SAFETY: the two words have just been allocated.
        unsafe { cell.cast::<[u64; 2]>().write([header.0, word]) };
        Ok(Value::evaluated(cell))
    }

    /// A byte array of these code points.
    pub(crate) fn text(&mut self, codes: &[u32]) -> Result<Value, Fault> {
        self.packed(codes.iter().copied())
    }

    pub(crate) fn ascii(&mut self, text: &str) -> Result<Value, Fault> {
        self.packed(text.bytes().map(u32::from))
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> Result<Value, Fault> {
        self.packed(bytes.iter().copied())
    }

    fn packed<T>(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<Value, Fault> {
        let count = items.len();
        let cell = self.allocate_sized(kind::BYTES, count * size_of::<T>())?;
        for (index, item) in (0..count).zip(items) {
            // SAFETY: the new cell has room for `count` items.
            unsafe { cell.slot(0).cast::<T>().add(index).write(item) };
        }
        Ok(cell)
    }

    /// Overwrites a thunk with its result.
    ///
    /// Generated code does the same inline, and calls [`Heap::remember_update`] if the thunk is
    /// not young.
    ///
    /// # Safety
    /// `thunk` is a live thunk or black hole, and `result` is live and evaluated.
    #[inline(always)]
    pub unsafe fn update(&mut self, thunk: Value, result: Value) {
        let cell = thunk.0 as *mut u64;
        *cell = Header::INDIRECTION.0;
        *cell.add(1) = result.0;
        if !self.is_young(cell as usize) {
            self.remember_update(thunk);
        }
    }

    /// Notes that the first word of a thunk outside the young space has been overwritten.
    ///
    /// # Safety
    /// `thunk` is live, and its first word is a live value.
    #[inline(never)]
    pub unsafe extern "C" fn remember_update(&mut self, thunk: Value) {
        let result = thunk.field(0);
        if result.is_address() && self.is_young(result.0 as usize) {
            self.remember(thunk.slot(0) as usize);
        }
    }

    /// Stores a value in a reference or an array.
    ///
    /// Generated code may store it directly if the slot is young or the value is not.
    ///
    /// # Safety
    /// `slot` is a value word of a live cell, and `value` is live.
    #[inline(always)]
    pub unsafe extern "C" fn write(&mut self, slot: *mut Value, value: Value) {
        let previous = slot.replace(value);
        let is_young = |value: Value| value.is_address() && self.is_young(value.0 as usize);
        // A slot that held a young value is in the set already.
        if is_young(value) && !self.is_young(slot as usize) && !is_young(previous) {
            self.remember(slot as usize | MUTABLE_SLOT);
        }
    }

    /// Notes that these elements of an array have been set without [`Heap::write`].
    pub(crate) fn remember_written(&mut self, slots: &[Value]) {
        if self.is_young(slots.as_ptr() as usize) {
            return;
        }
        for slot in slots {
            if self.is_young(slot.0 as usize) && slot.is_address() {
                self.remember(std::ptr::from_ref(slot) as usize | MUTABLE_SLOT);
            }
        }
    }

    /// Gives the newest sized cell another kind and a length no greater than it had.
    #[inline(always)]
    pub(crate) unsafe fn shrink(&mut self, value: Value, kind: u8, length: usize) {
        let header = Header::sized(kind, length);
        let large = *value.cell() & Header::LARGE;
        *value.cell() = header.0 | large;
        if large == 0 {
            self.state.next = value.slot(header.extent().1) as usize;
        }
    }

    /// Takes back the newest sized cell, which nothing refers to.
    #[inline(always)]
    pub(crate) unsafe fn discard(&mut self, value: Value) {
        if *value.cell() & Header::LARGE == 0 {
            self.state.next = value.cell() as usize;
        }
    }

    #[inline]
    fn remember(&mut self, entry: usize) {
        if self.remembered.len() == self.remembered.capacity() {
            self.make_room_to_remember();
        }
        self.remembered.push(entry);
    }

    /// A loop that never allocates never collects, so its repeated entries must be dropped here.
    #[cold]
    fn make_room_to_remember(&mut self) {
        if self.remembered.len() >= REMEMBERED_LIMIT {
            self.state.limit = 0;
            self.remembered.sort_unstable();
            self.remembered.dedup();
        }
        self.remembered.reserve(self.remembered.len().max(256));
    }
}
