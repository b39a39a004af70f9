//! The C library's allocator, which the compiler leans on.

/// Makes the allocator take memory from the system in large steps. By default a thread's arena grows
/// a page at a time, and those calls are 6% of compiling. This affects the whole process, so only
/// the `sapl` command asks for it. Under `ulimit -d` the unused part of a step would count, so the
/// steps stay small.
pub fn allocate_in_large_steps() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if crate::data_limit().is_none() {
        // SAFETY: `mallopt` takes two plain numbers, and ignores a value that it cannot use.
        unsafe {
            libc::mallopt(libc::M_TOP_PAD, 60 << 20);
            libc::mallopt(libc::M_MMAP_THRESHOLD, 4 << 20);
        }
    }
}
