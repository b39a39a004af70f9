//! Address space from the operating system.

/// The size of a transparent huge page.
pub const HUGE_PAGE: usize = 2 << 20;

/// Zeroed memory that costs nothing until it is touched, and is returned on drop.
pub struct Region {
    mapping: *mut u8,
    mapped: usize,
    start: usize,
    size: usize,
}

// SAFETY: a region is the only owner of its mapping.
unsafe impl Send for Region {}
// SAFETY: a shared region only tells its addresses.
unsafe impl Sync for Region {}

impl Region {
    /// Reserves at least `size` bytes, aligned to a huge page. At least a page after the end is
    /// mapped too.
    pub fn reserve(size: usize) -> Option<Region> {
        let size = size.checked_next_multiple_of(HUGE_PAGE)?;
        let mapped = size.checked_add(HUGE_PAGE)?;
        let mapping = system::map(mapped)?;
        let start = (mapping as usize).next_multiple_of(HUGE_PAGE);
        // SAFETY: the mapping is new, and the part to keep lies within it.
        let (mapping, mapped) = unsafe { system::trim(mapping, mapped, start, start + size) };
        Some(Region { mapping, mapped, start, size })
    }

    pub fn start(&self) -> usize {
        self.start
    }

    pub fn end(&self) -> usize {
        self.start + self.size
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Asks for huge pages in a part of the region: one fault then does the work of 512.
    pub fn prefer_huge_pages(&self, offset: usize, size: usize) {
        if offset < self.size {
            system::prefer_huge_pages(self.start + offset, size.min(self.size - offset));
        }
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `reserve` made, and nothing uses it after its region.
        unsafe { system::unmap(self.mapping, self.mapped) }
    }
}

#[cfg(unix)]
mod system {
    pub fn map(size: usize) -> Option<*mut u8> {
        let protection = libc::PROT_READ | libc::PROT_WRITE;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE;
        // SAFETY: a new anonymous mapping at an address of the system's choice disturbs nothing.
        let mapping = unsafe { libc::mmap(std::ptr::null_mut(), size, protection, flags, -1, 0) };
        (mapping != libc::MAP_FAILED).then_some(mapping.cast())
    }

    /// Returns what alignment wasted, which would count against a limit on address space.
    pub unsafe fn trim(
        mapping: *mut u8,
        size: usize,
        start: usize,
        end: usize,
    ) -> (*mut u8, usize) {
        let kept_end = end + libc::sysconf(libc::_SC_PAGESIZE) as usize;
        for waste in [mapping as usize..start, kept_end..mapping as usize + size] {
            if !waste.is_empty() {
                unmap(waste.start as *mut u8, waste.len());
            }
        }
        (start as *mut u8, kept_end - start)
    }

    pub unsafe fn unmap(mapping: *mut u8, size: usize) {
        libc::munmap(mapping.cast(), size);
    }

    #[cfg(target_os = "linux")]
    pub fn prefer_huge_pages(start: usize, size: usize) {
        // SAFETY: this advice never changes the contents of memory.
        unsafe { libc::madvise(start as *mut libc::c_void, size, libc::MADV_HUGEPAGE) };
    }

    #[cfg(not(target_os = "linux"))]
    pub fn prefer_huge_pages(_start: usize, _size: usize) {}
}

#[cfg(not(unix))]
mod system {
    use std::alloc::{Layout, alloc_zeroed, dealloc};

    pub fn map(size: usize) -> Option<*mut u8> {
        // SAFETY: the size is at least a huge page, so it is not zero.
        let mapping = unsafe { alloc_zeroed(Layout::from_size_align(size, 8).ok()?) };
        (!mapping.is_null()).then_some(mapping)
    }

    pub unsafe fn trim(
        mapping: *mut u8,
        size: usize,
        _start: usize,
        _end: usize,
    ) -> (*mut u8, usize) {
        (mapping, size)
    }

    pub unsafe fn unmap(mapping: *mut u8, size: usize) {
        dealloc(mapping, Layout::from_size_align_unchecked(size, 8));
    }

    pub fn prefer_huge_pages(_start: usize, _size: usize) {}
}
