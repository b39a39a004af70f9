//! The old generation: chunks of cells that move, and large cells that do not.

use std::alloc::{Layout, alloc, alloc_zeroed, dealloc};

use super::region::{HUGE_PAGE, Region};

pub const CHUNK: usize = HUGE_PAGE;

pub struct Chunk {
    pub region: Region,
    /// Where its cells end. For the newest chunk, [`OldSpace::top`] is more recent.
    pub top: usize,
}

/// Chunks that are filled in order, and a pool of empty ones.
#[derive(Default)]
pub struct OldSpace {
    pub chunks: Vec<Chunk>,
    pub top: usize,
    pub end: usize,
    /// Chunks that have been used, so that their pages are present. They are taken first.
    warm: Vec<Region>,
    cold: Vec<Region>,
}

impl OldSpace {
    pub fn bytes(&self) -> usize {
        self.chunks.len() * CHUNK - (self.end - self.top)
    }

    /// Makes sure that copying `bytes` of cells cannot run out of chunks half way.
    pub fn reserve(&mut self, bytes: usize) -> Option<()> {
        // The widest cell is just over a quarter of a chunk, so at most that much of each is lost.
        let needed = (bytes + bytes / 2) / CHUNK + 1;
        while self.warm.len() + self.cold.len() < needed {
            let Some(region) = Region::reserve(CHUNK) else {
                // Reporting the fault takes some memory too.
                self.cold.clear();
                return None;
            };
            self.cold.push(region);
        }
        Some(())
    }

    #[cold]
    pub fn next_chunk(&mut self) {
        if let Some(last) = self.chunks.last_mut() {
            last.top = self.top;
        }
        let region = self.warm.pop().unwrap_or_else(|| {
            let region = self.cold.pop().expect("chunks are reserved before each collection");
            // A program that promotes little should not pay for clearing a huge page.
            if !self.chunks.is_empty() {
                region.prefer_huge_pages(0, CHUNK);
            }
            region
        });
        (self.top, self.end) = (region.start(), region.end());
        self.chunks.push(Chunk { top: self.top, region });
    }

    /// Empties the space, handing over the chunks that it had.
    pub fn take(&mut self) -> Vec<Chunk> {
        if let Some(last) = self.chunks.last_mut() {
            last.top = self.top;
        }
        (self.top, self.end) = (0, 0);
        std::mem::take(&mut self.chunks)
    }

    /// Takes back emptied chunks, and returns to the system all but `keep` bytes of the pool.
    pub fn recycle(&mut self, chunks: Vec<Chunk>, keep: usize) {
        self.warm.extend(chunks.into_iter().map(|chunk| chunk.region));
        let keep = keep / CHUNK + 1;
        self.warm.truncate(keep);
        self.cold.truncate(keep);
    }
}

/// A cell with an allocation to itself. The word before its header is its mark.
pub struct LargeCell {
    block: *mut u64,
    layout: Layout,
}

impl LargeCell {
    /// An unmarked cell of so many words, counting its header.
    pub fn new(words: usize, zeroed: bool) -> Option<LargeCell> {
        let layout = Layout::array::<u64>(words.checked_add(1)?).ok()?;
        // SAFETY: the layout has at least one word.
        let block =
            unsafe { if zeroed { alloc_zeroed(layout) } else { alloc(layout) } }.cast::<u64>();
        (!block.is_null()).then(|| {
            // SAFETY: the block has just been allocated.
            unsafe { *block = 0 };
            LargeCell { block, layout }
        })
    }

    pub fn cell(&self) -> *mut u64 {
        self.block.wrapping_add(1)
    }

    pub fn bytes(&self) -> usize {
        self.layout.size()
    }

    pub fn mark(&self) -> u64 {
        // SAFETY: the block is allocated and has at least one word.
        unsafe { *self.block }
    }
}

impl Drop for LargeCell {
    fn drop(&mut self) {
        // SAFETY: `new` allocated the block with this layout.
        unsafe { dealloc(self.block.cast(), self.layout) }
    }
}
