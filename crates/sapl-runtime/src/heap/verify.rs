//! Checking the heap's invariants, for the stress mode.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::old::OldSpace;
use super::trace::{Mode, Roots, Tracer};
use super::{Heap, MUTABLE_SLOT};
use crate::{Fault, Header, Value, kind};

impl Heap {
    /// Checks every reachable cell, and returns how many there are.
    pub(super) unsafe fn verify(&self, roots: &mut dyn Roots) -> Result<usize, Fault> {
        let spaces = self.occupied_ranges();
        let remembered: FxHashSet<usize> =
            self.remembered.iter().map(|entry| entry & !MUTABLE_SLOT).collect();
        let mut tracer = Tracer::new(self, Mode::Verify, OldSpace::default());
        roots.visit_roots(&mut tracer);
        let mut seen = FxHashSet::default();
        loop {
            let Some(value) = tracer.pinned.pop() else {
                let Some(info) = tracer.pending_code.pop() else { return Ok(seen.len()) };
                roots.visit_code(info, &mut tracer);
                continue;
            };
            if !seen.insert(value) {
                continue;
            }
            let broken = |what| Fault::Internal(format!("the cell at {:#x} {what}", value.0));
            let header = check_cell(value, &spaces).map_err(broken)?;
            if header.has_code() {
                tracer.reach(header.info());
            }
            for index in 0..header.extent().0 {
                let (slot, field) = (value.slot(index) as usize, value.field(index));
                if !field.is_address() {
                    continue;
                }
                let crosses = self.is_young(field.0 as usize) && !self.is_young(slot);
                if crosses && !remembered.contains(&slot) {
                    return Err(broken("is old, and holds a young value that is not remembered"));
                }
                tracer.pinned.push(field);
            }
        }
    }

    /// Where cells can be, in rising order.
    fn occupied_ranges(&self) -> Vec<Range<usize>> {
        let mut spaces = vec![
            self.nursery_start..self.state.next,
            self.survivors.clone(),
            self.statics.occupied(),
        ];
        spaces.extend(self.old.chunks.iter().map(|chunk| {
            let is_newest = chunk.region.end() == self.old.end;
            chunk.region.start()..if is_newest { self.old.top } else { chunk.top }
        }));
        spaces.extend(self.large.iter().map(|large| {
            let start = large.cell() as usize;
            start..start + large.bytes() - 8
        }));
        spaces.sort_by_key(|space| space.end);
        spaces
    }
}

unsafe fn check_cell(value: Value, spaces: &[Range<usize>]) -> Result<Header, &'static str> {
    let address = value.cell() as usize;
    let space = spaces.get(spaces.partition_point(|space| space.end <= address));
    let space = space.filter(|space| space.contains(&address)).ok_or("is outside the heap")?;
    let header = value.header();
    let suspended = match header.kind() {
        even if even % 2 == 0 => return Err("has no header"),
        kind::THUNK | kind::BLACK_HOLE | kind::INDIRECTION | kind::SELECTOR.. => true,
        ..=kind::NEGATIVE => false,
        _ => return Err("is of no known kind"),
    };
    let words = header.extent().1;
    if address + 8 + words * 8 > space.end {
        return Err("runs past the end of its space");
    }
    if suspended == value.is_evaluated() {
        return Err("does not agree with the tag of its address");
    }
    if suspended && words == 0 {
        return Err("has no room for its result");
    }
    match header.kind() {
        kind::INDIRECTION if !value.field(0).is_evaluated() => Err("leads to a thunk"),
        kind::INT if Value::try_small(value.field(0).0 as i64).is_some() => {
            Err("boxes a small Int")
        }
        _ => Ok(header),
    }
}
