//! The stack, and showing it to the collector.
//!
//! ```text
//! [ caller's slots ][ link ][ thunk ][ link to Update ][ arguments and other slots ...
//!                                                       ^ the frame being run
//! ```
//!
//! A frame ends in a link, which says where it continues and how many slots it has.

use sapl_ir::{DefinitionId, Program};

use super::code::{Code, Mention, STUB_SITE, Site, stub};
use crate::{Fault, Printer, Region, Roots, Tracer, Value};

/// How far the stack may grow between two looks at its limit.
pub const UNCHECKED_GROWTH: usize = 16 << 20;
/// Room beyond the limit: that growth, and a few of the widest frames.
const SLACK: usize = UNCHECKED_GROWTH + (4 << 20);
/// What frames deeper than this hold is promoted without ageing.
const SHALLOW_FRAMES: usize = 1024;

/// From the top: 16 bits for the number of slots, 16 for the slot that takes the result, and 32 for
/// the offset of an instruction. The offset's low bits hold [`Link::CLEAN`] and a 1, with which
/// the collector takes a link for a number.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Link(pub u64);

impl Link {
    /// Neither this frame nor any below it holds anything young. A frame that runs writes a new
    /// link, so this watermark costs nothing to keep.
    pub const CLEAN: u64 = 2;
    pub const UPDATE: Link = Link::new(stub::UPDATE, 1, 1);
    pub const END_CATCH: Link = Link::new(stub::END_CATCH, 1, 1);
    pub const HALT: Link = Link::new(stub::HALT, 0, 0);

    #[inline(always)]
    pub const fn new(offset: u32, slots: u32, result: u32) -> Link {
        Link((slots as u64) << 48 | (result as u64) << 32 | offset as u64 | 1)
    }

    #[inline(always)]
    pub const fn offset(self) -> u32 {
        self.0 as u32 & !3
    }

    #[inline(always)]
    pub const fn slots(self) -> usize {
        (self.0 >> 48) as usize
    }

    #[inline(always)]
    pub const fn result(self) -> usize {
        (self.0 >> 32) as u16 as usize
    }
}

/// The address of a frame's first slot.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
#[repr(transparent)]
pub struct Frame(pub *mut Value);

impl Frame {
    #[inline(always)]
    pub unsafe fn get(self, slot: usize) -> Value {
        *self.0.add(slot)
    }

    #[inline(always)]
    pub unsafe fn set(self, slot: usize, value: Value) {
        *self.0.add(slot) = value;
    }

    /// The link of the frame below.
    #[inline(always)]
    pub unsafe fn link(self) -> Link {
        Link((*self.0.sub(1)).0)
    }

    #[inline(always)]
    pub unsafe fn below(self, link: Link) -> Frame {
        Frame(self.0.sub(1 + link.slots()))
    }

    /// Ends this frame with a link, and gives the frame above.
    #[inline(always)]
    pub unsafe fn push(self, link: Link) -> Frame {
        self.set(link.slots(), Value(link.0));
        Frame(self.0.add(link.slots() + 1))
    }
}

pub struct Stack {
    region: Region,
    pub limit: usize,
    /// The highest frame that has been seen.
    pub peak: Frame,
}

impl Stack {
    /// Where address space is short, the limit is lower than was asked for.
    pub fn new(mut limit: usize) -> Result<Stack, Fault> {
        loop {
            if let Some(region) = Region::reserve(limit.saturating_add(SLACK)) {
                region.prefer_huge_pages(2 << 20, usize::MAX);
                return Ok(Stack { peak: Frame(region.start() as *mut Value), region, limit });
            }
            limit = Some(limit / 2).filter(|&half| half >= SLACK).ok_or(Fault::OutOfMemory)?;
        }
    }

    pub fn bottom(&self) -> Frame {
        Frame(self.region.start() as *mut Value)
    }

    #[inline(always)]
    pub fn bytes_below(&self, frame: Frame) -> usize {
        frame.0 as usize - self.region.start()
    }

    /// Frames are seen only now and then, but a word that has never been used is still zero.
    pub fn peak_bytes(&self) -> usize {
        const GAP: usize = 64;
        let words = (self.region.end() - self.peak.0 as usize) / 8;
        // SAFETY: these words lie within the region, which starts zeroed.
        let above = unsafe { std::slice::from_raw_parts(self.peak.0, words) };
        let mut used = 0;
        while let Some(last) = above[used..].iter().take(GAP).rposition(|word| word.0 != 0) {
            used += last + 1;
        }
        self.bytes_below(self.peak) + 8 * used
    }
}

impl Code {
    /// The index of the site of the instruction that a link leads to.
    pub unsafe fn site_of(&self, link: Link) -> u32 {
        *self.base.byte_add(link.offset() as usize).add(1)
    }

    /// Calls `visit` on each slot that the frame with this link will read.
    #[inline(always)]
    pub unsafe fn for_each_live_slot(&self, link: Link, mut visit: impl FnMut(usize)) {
        let site = self.site_of(link);
        if site == STUB_SITE {
            return (0..link.slots()).for_each(visit);
        }
        let Site { live, .. } = &self.sites[site as usize];
        for (index, &word) in
            self.live_slots[live.start as usize..live.end as usize].iter().enumerate()
        {
            let mut word = word;
            while word != 0 {
                let slot = index * 64 + word.trailing_zeros() as usize;
                if slot != link.result() {
                    visit(slot);
                }
                word &= word - 1;
            }
        }
    }
}

pub struct MachineRoots<'a> {
    pub code: &'a mut Code,
    pub program: &'a Program,
    pub printer: Option<&'a mut Printer>,
    /// The frame above the last link.
    pub top: Frame,
    pub bottom: Frame,
    pub keep_constants: bool,
}

impl MachineRoots<'_> {
    unsafe fn visit_frames(&self, tracer: &mut Tracer) {
        let mut sites_seen = vec![false; if tracer.is_major() { self.code.sites.len() } else { 0 }];
        let (mut above, mut lowest_young, mut depth) = (self.top, self.top, 0);
        while above > self.bottom {
            let link = above.link();
            if link.0 & Link::CLEAN != 0 && !tracer.is_major() {
                break;
            }
            (*above.0.sub(1)).0 |= Link::CLEAN;
            let frame = above.below(link);
            self.code.for_each_live_slot(link, |slot| {
                let slot = frame.0.add(slot);
                if if depth < SHALLOW_FRAMES { tracer.visit(slot) } else { tracer.promote(slot) } {
                    lowest_young = frame;
                }
            });
            let site = self.code.site_of(link) as usize;
            if tracer.is_major() && !std::mem::replace(&mut sites_seen[site], true) {
                let mentions = &self.code.sites[site].mentions;
                for mention in &self.code.mentions[mentions.start as usize..mentions.end as usize] {
                    match *mention {
                        Mention::Cell(value) => tracer.keep(value),
                        Mention::Routine(routine) => tracer.reach(routine.0),
                    }
                }
            }
            (above, depth) = (frame, depth + 1);
        }
        let mut above = self.top;
        while above > lowest_young {
            (*above.0.sub(1)).0 &= !Link::CLEAN;
            above = above.below(above.link());
        }
    }

    fn reach(&self, definitions: &[DefinitionId], tracer: &mut Tracer) {
        for id in definitions {
            match self.code.globals[id.index()] {
                // Its cell leads to its code for as long as that has not run.
                (_, Some(constant)) if !constant.is_evaluated() => tracer.keep(constant),
                (routine, _) => tracer.reach(routine.0),
            }
        }
    }
}

impl Roots for MachineRoots<'_> {
    fn visit_roots(&mut self, tracer: &mut Tracer) {
        // SAFETY: the links describe the frames exactly, and the printer holds live values.
        unsafe {
            self.visit_frames(tracer);
            self.printer.iter_mut().for_each(|printer| printer.visit_roots(tracer));
        }
        if self.keep_constants && tracer.is_major() {
            self.code
                .globals
                .iter()
                .filter_map(|global| global.1)
                .for_each(|value| tracer.keep(value));
        }
    }

    fn visit_code(&mut self, info: u32, tracer: &mut Tracer) {
        let Some(id) = self.code.definition(info).filter(|_| !self.keep_constants) else { return };
        let mentions = self.code.routines[info as usize].mentions.take().unwrap_or_else(|| {
            let mut mentions = Vec::new();
            if let Some(function) = self.program[id].function() {
                function.body.for_each_global(&mut |&id| mentions.push(id));
            }
            mentions.retain(|&id| self.program[id].function().is_some());
            mentions.sort_unstable();
            mentions.dedup();
            mentions.into()
        });
        self.reach(&mentions, tracer);
        self.code.routines[info as usize].mentions = Some(mentions);
    }

    fn stack_bytes(&self) -> usize {
        self.top.0 as usize - self.bottom.0 as usize
    }
}
