//! Memory for the transform.

use std::ops::{Deref, DerefMut};

use super::lanes::Quad;
use crate::Region;

/// From so many bytes the allocator maps fresh pages each time, and huge ones are much cheaper.
const MAPPED: usize = 4 << 20;

/// Quads that start as zero.
pub enum Storage {
    Allocated(Vec<Quad>),
    Mapped(Region, usize),
}

impl Storage {
    pub fn new(length: usize) -> Storage {
        let bytes = length * size_of::<Quad>();
        if bytes >= MAPPED
            && let Some(region) = Region::reserve(bytes)
        {
            region.prefer_huge_pages(0, bytes);
            return Storage::Mapped(region, length);
        }
        Storage::Allocated(vec![Quad::default(); length])
    }
}

impl Deref for Storage {
    type Target = [Quad];

    fn deref(&self) -> &[Quad] {
        match self {
            Storage::Allocated(quads) => quads,
            // SAFETY: the region starts on a page, has room for so many quads, and began as zeros.
            Storage::Mapped(region, length) => unsafe {
                std::slice::from_raw_parts(region.start() as *const Quad, *length)
            },
        }
    }
}

impl DerefMut for Storage {
    fn deref_mut(&mut self) -> &mut [Quad] {
        match self {
            Storage::Allocated(quads) => quads,
            // SAFETY: as for `deref`, and nothing else refers to the region.
            Storage::Mapped(region, length) => unsafe {
                std::slice::from_raw_parts_mut(region.start() as *mut Quad, *length)
            },
        }
    }
}
