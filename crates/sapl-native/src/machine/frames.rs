//! What a frame holds, by the return address that leads into it.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sapl_runtime::Value;

use super::unwinding::Unwinding;
use crate::compile::{Compiled, Mention};

pub struct FrameMap {
    /// How far below the frame pointer each heap word is.
    roots: Box<[u32]>,
    pub thunk: Option<u32>,
    pub catches: bool,
    /// Whether the frame holds nothing but its thunk, which will get the callee's result.
    pub only_updates: bool,
    /// What the code after the call needs, as a range of [`FrameMaps::mentions`].
    pub mentions: Range<usize>,
}

impl FrameMap {
    pub fn roots(&self, frame: usize) -> impl Iterator<Item = *mut Value> {
        self.roots.iter().map(move |&depth| (frame - depth as usize) as *mut Value)
    }

    /// The slot of the thunk that the frame evaluates.
    pub fn thunk(&self, frame: usize) -> Option<*mut Value> {
        self.thunk.map(|depth| (frame - depth as usize) as *mut Value)
    }
}

pub struct FrameMaps {
    by_return_address: FxHashMap<usize, FrameMap>,
    pub mentions: Vec<Mention>,
    pub unwinding: Unwinding,
}

impl FrameMaps {
    pub fn new(unwinding: Unwinding) -> FrameMaps {
        FrameMaps { by_return_address: FxHashMap::default(), mentions: Vec::new(), unwinding }
    }

    pub fn add(&mut self, start: usize, compiled: Compiled) {
        let first = self.mentions.len();
        self.mentions.extend(compiled.mentions);
        let depth = |slot: u32| compiled.slots_depth - 8 * slot;
        for (offset, site) in compiled.sites {
            let map = FrameMap {
                only_updates: site.only_updates && site.root_slots.len() == 1,
                roots: site.root_slots.into_iter().map(depth).collect(),
                thunk: site.thunk_slot.map(depth),
                catches: site.catches,
                mentions: first + site.first_mention..self.mentions.len(),
            };
            self.unwinding.add(start + offset as usize, &map);
            self.by_return_address.insert(start + offset as usize, map);
        }
    }

    #[inline]
    pub fn at(&self, return_address: usize) -> &FrameMap {
        self.by_return_address.get(&return_address).expect("every call that can collect has a map")
    }
}
