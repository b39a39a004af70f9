//! The program's stack: finding its roots, unwinding it, and keeping it short.
//!
//! Every function keeps a frame pointer, so a frame is a *link* of two words, the caller's frame
//! pointer and the return address, below which lie its slots.
//!
//! A deep stack must not be read at every minor collection. Where all older frames hold only old
//! values, a return address is replaced by that of the barrier stub, and the next minor collection
//! stops there. Returning through such a *watermark* removes it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sapl_runtime::{Fault, Header, Heap, Region, Tracer, Value};

use super::arena::protect;
use super::frames::{FrameMap, FrameMaps};
use super::stubs::Context;

/// Larger than the distance between the probes of a large frame.
const GUARD_BYTES: usize = 1 << 20;
/// The part of the stack that nearly every program stays within, which is not worth a huge page.
const SHALLOW_BYTES: usize = 2 << 20;
/// Returning through a watermark costs a mispredicted jump, so they are this many frames apart.
const WATERMARK_SPACING: usize = 128;
/// What frames deeper than this hold is promoted at once, or they would be read twice.
const YOUNG_FRAMES: usize = 128;
/// Squeezing is worth a walk when the last walk met this many frames that it would remove.
const WORTH_SQUEEZING: usize = 64;

#[repr(C)]
#[derive(Clone, Copy)]
struct Link {
    caller: usize,
    return_address: usize,
}

/// The barrier stub knows this layout.
#[repr(C)]
#[derive(Clone, Copy)]
struct Watermark {
    return_address: usize,
    link: *mut Link,
}

pub struct Stack {
    region: Region,
    guard: Range<usize>,
    context: *mut Context,
    /// The return address of the oldest frame, and the one that stands in at a watermark.
    entered: usize,
    barrier: usize,
    /// Oldest first. The barrier stub pops them by moving [`Context::barriers`].
    watermarks: Vec<Watermark>,
    removable_frames: usize,
    pub peak_bytes: usize,
}

impl Stack {
    pub fn new(
        limit: usize,
        context: *mut Context,
        entered: usize,
        barrier: usize,
    ) -> Result<Stack, Fault> {
        let size = limit.checked_next_multiple_of(super::arena::PAGE).ok_or(Fault::OutOfMemory)?;
        let region = Region::reserve(size.saturating_add(GUARD_BYTES)).ok_or(Fault::OutOfMemory)?;
        region.prefer_huge_pages(0, region.size() - SHALLOW_BYTES);
        let guard = region.start()..region.end() - size;
        protect(guard.clone(), libc::PROT_NONE)?;
        let watermarks = Vec::new();
        let mut stack = Stack {
            region,
            guard,
            context,
            entered,
            barrier,
            watermarks,
            removable_frames: 0,
            peak_bytes: 0,
        };
        stack.publish_watermarks();
        Ok(stack)
    }

    pub fn base(&self) -> usize {
        self.region.end()
    }

    pub fn guard(&self) -> Range<usize> {
        self.guard.clone()
    }

    /// The link of the stub that has called Rust.
    fn top(&self) -> *mut Link {
        // SAFETY: the context outlives the stack.
        unsafe { (*self.context).frame as *mut Link }
    }

    pub fn bytes(&self) -> usize {
        self.base() - self.top() as usize
    }

    fn publish_watermarks(&mut self) {
        // SAFETY: the context outlives the stack.
        unsafe { (*self.context).barriers = self.watermarks.as_ptr_range().end as usize };
    }

    /// Forgets the watermarks that the program has returned through.
    fn update_watermarks(&mut self) {
        // SAFETY: the context outlives the stack.
        let bytes = unsafe { (*self.context).barriers } - self.watermarks.as_ptr() as usize;
        self.watermarks.truncate(bytes / size_of::<Watermark>());
    }

    unsafe fn remove_watermark(&mut self) {
        let Watermark { return_address, link } =
            self.watermarks.pop().expect("a barrier is listed");
        (*link).return_address = return_address;
    }

    /// The frames from `link`'s caller to the first watermark, each after the link that leads to it.
    unsafe fn walk<'m>(
        &self,
        mut link: *mut Link,
        maps: &'m FrameMaps,
    ) -> impl Iterator<Item = (*mut Link, usize, &'m FrameMap)> + use<'m> {
        let ends = [self.entered, self.barrier];
        // Recursion repeats a few return addresses.
        let mut recent: [Option<(usize, &FrameMap)>; 8] = [None; 8];
        std::iter::from_fn(move || {
            let Link { caller, return_address } = *link;
            let map = match &mut recent[return_address % 8] {
                Some((address, map)) if *address == return_address => *map,
                _ if ends.contains(&return_address) => return None,
                entry => entry.insert((return_address, maps.at(return_address))).1,
            };
            Some((std::mem::replace(&mut link, caller as *mut Link), caller, map))
        })
    }

    /// Visits the roots. In a major collection, returns the ranges of mentions that frames need.
    ///
    /// # Safety
    /// A stub has called Rust from a site.
    pub unsafe fn visit(&mut self, maps: &FrameMaps, tracer: &mut Tracer) -> Vec<Range<usize>> {
        self.peak_bytes = self.peak_bytes.max(self.bytes());
        self.update_watermarks();
        while tracer.is_major() && !self.watermarks.is_empty() {
            self.remove_watermark();
        }
        let (mut mentions, mut latest_mentions) = (FxHashMap::default(), 0..0);
        let (mut clean_links, mut callee_only_updates) = (Vec::new(), false);
        for (depth, (link, frame, map)) in (1..).zip(self.walk(self.top(), maps)) {
            if depth % WATERMARK_SPACING == 0 {
                clean_links.push(link);
            }
            for slot in map.roots(frame) {
                if if depth < YOUNG_FRAMES { tracer.visit(slot) } else { tracer.promote(slot) } {
                    clean_links.clear();
                }
            }
            self.removable_frames += usize::from(callee_only_updates && map.only_updates);
            callee_only_updates = map.only_updates;
            if tracer.is_major() && !map.mentions.is_empty() && map.mentions != latest_mentions {
                latest_mentions = map.mentions.clone();
                let start = mentions.entry(map.mentions.end).or_insert(map.mentions.start);
                *start = map.mentions.start.min(*start);
            }
        }
        for link in clean_links.into_iter().rev() {
            let return_address = std::mem::replace(&mut (*link).return_address, self.barrier);
            self.watermarks.push(Watermark { return_address, link });
        }
        self.publish_watermarks();
        mentions.into_iter().map(|(end, start)| start..end).collect()
    }

    /// Drops the frames above the nearest `catch`, so that the stub returns to it. Each thunk that
    /// was under evaluation gets the header `rethrow`, and will raise the same exception again.
    /// Returns whether there is a `catch`.
    ///
    /// # Safety
    /// A stub has called Rust from a site, and the exception is live.
    pub unsafe fn unwind(
        &mut self,
        maps: &FrameMaps,
        heap: &mut Heap,
        rethrow: Header,
        exception: Value,
    ) -> bool {
        self.update_watermarks();
        let mut next = self.top();
        loop {
            for (link, frame, map) in self.walk(next, maps) {
                if map.catches {
                    (*self.context).frame = link as usize;
                    (*self.context).raised = exception.0;
                    self.publish_watermarks();
                    return true;
                }
                map.thunk(frame).inspect(|&slot| suspend(heap, *slot, rethrow, exception));
                next = frame as *mut Link;
            }
            if (*next).return_address == self.entered {
                return false;
            }
            self.remove_watermark();
        }
    }

    /// Whether the last collection saw a chain of thunks that each end by evaluating the next.
    pub fn wants_squeezing(&mut self) -> bool {
        std::mem::take(&mut self.removable_frames) >= WORTH_SQUEEZING
    }

    /// Such a chain is a loop, and must run in constant space. All its thunks will have one value,
    /// so only the oldest frame is kept. The other thunks get the header `forward`, which makes them
    /// evaluate the oldest one.
    ///
    /// No register holds anything across a call, so the registers that a removed frame saved do not
    /// matter.
    ///
    /// # Safety
    /// A stub has called Rust from a site.
    pub unsafe fn squeeze(&mut self, maps: &FrameMaps, heap: &mut Heap, forward: Header) {
        let frames: Vec<_> = self.walk(self.top(), maps).collect();
        let Some(&(_, oldest, _)) = frames.last() else { return };
        // `place` is where the next frame that is kept will have its link.
        let (mut place, mut kept_thunk) = (oldest, None);
        for &(link, frame, map) in frames.iter().rev() {
            let thunk = map.thunk(frame).filter(|_| map.only_updates).map(|slot| *slot);
            if let (Some(thunk), Some(kept)) = (thunk, kept_thunk) {
                suspend(heap, thunk, forward, kept);
                self.removable_frames += 1;
                continue;
            }
            kept_thunk = thunk;
            let size = frame - link as usize;
            let moved = (place - size) as *mut Link;
            moved.cast::<u8>().copy_from(link.cast(), size);
            (*moved).caller = place;
            place = moved as usize;
        }
        (*self.context).frame = place;
    }
}

/// Turns a black hole back into a thunk, which holds one value.
unsafe fn suspend(heap: &mut Heap, thunk: Value, header: Header, content: Value) {
    *thunk.cell() = header.0;
    *thunk.slot(0) = content;
    if !heap.is_young(thunk.0 as usize) {
        heap.remember_update(thunk);
    }
}
