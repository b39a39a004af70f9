//! References that own something outside the heap, which must be released when they die.

use std::collections::BTreeMap;

use super::Heap;
use super::trace::Tracer;
use crate::Value;

/// So many new owners ask for a collection, since an open file has buffers of 32 kB that the heap
/// does not count.
const OWNERS_PER_COLLECTION: usize = 64;

#[derive(Default)]
pub struct Owners {
    /// The reference that owns each number. These are not roots.
    living: BTreeMap<i64, Value>,
    /// How many were alive after the latest collection.
    survivors: usize,
    /// The numbers whose owners have died.
    orphans: Vec<i64>,
}

impl Owners {
    /// Follows the owners that a collection has moved, and gives up the ones that it has left.
    ///
    /// # Safety
    /// The tracer has copied everything that is reachable, and nothing has been freed yet.
    pub unsafe fn sweep(&mut self, tracer: &Tracer) {
        self.living.retain(|&number, owner| match tracer.survivor(*owner) {
            Some(moved) => {
                *owner = moved;
                true
            }
            None => {
                self.orphans.push(number);
                false
            }
        });
        self.survivors = self.living.len();
    }
}

impl Heap {
    /// Makes `number` one of [`Heap::take_orphans`] once `owner` is unreachable.
    ///
    /// # Safety
    /// `owner` is a live reference.
    pub(crate) unsafe fn set_owner(&mut self, number: i64, owner: Value) {
        self.owners.living.insert(number, owner);
        if self.owners.living.len() >= self.owners.survivors + OWNERS_PER_COLLECTION {
            self.request_collection(false);
        }
    }

    pub(crate) fn forget_owner(&mut self, number: i64) {
        self.owners.living.remove(&number);
    }

    pub(crate) fn take_orphans(&mut self) -> Vec<i64> {
        std::mem::take(&mut self.owners.orphans)
    }
}
