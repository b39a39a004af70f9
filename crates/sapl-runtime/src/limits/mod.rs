//! How much a program may use.

#[cfg(target_os = "linux")]
mod control_group;

use std::time::Duration;

pub use system::{address_space_limit, data_limit};

/// What counts against `ulimit -d` whatever the program does: the young space, the compiler's
/// allocations, and what an engine reserves for its tables, its stack's margin and its helper.
const FIXED_DATA: usize = 96 << 20;
const ASSUMED_MEMORY: usize = 4 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Bytes of live cells. While it copies them, the collector needs as much again.
    pub heap: usize,
    /// Bytes of stack.
    pub stack: usize,
    /// Wall-clock time for each run or call.
    pub time: Option<Duration>,
}

impl Default for Limits {
    /// Limits that stop a runaway program before the operating system does.
    fn default() -> Limits {
        let memory = available_memory();
        Limits { heap: memory / 4, stack: (memory / 4).min(2 << 30), time: None }
    }
}

/// How much of a generous space to reserve, given that `ulimit -d` counts it whether or not it is used.
pub(crate) fn affordable(bytes: usize) -> usize {
    data_limit().map_or(bytes, |limit| bytes.min(limit / 16))
}

/// The least of the machine's memory and what the process is allowed. A limit on address space or
/// on data also counts what is reserved and never touched, so only a part of it is available.
fn available_memory() -> usize {
    let allowances = [
        #[cfg(target_os = "linux")]
        control_group::memory_limit("/".as_ref()),
        system::address_space_limit().map(|bytes| bytes / 2),
        data_limit().map(|bytes| (bytes / 8 * 7).saturating_sub(FIXED_DATA).max(bytes / 8)),
    ];
    let physical = system::physical_memory().unwrap_or(ASSUMED_MEMORY);
    allowances.into_iter().flatten().fold(physical, usize::min)
}

#[cfg(unix)]
mod system {
    pub fn physical_memory() -> Option<usize> {
        // SAFETY: these calls only report figures.
        let (pages, page_size) =
            unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
        usize::try_from(pages.saturating_mul(page_size)).ok()
    }

    pub fn address_space_limit() -> Option<usize> {
        soft_limit(libc::RLIMIT_AS as _)
    }

    /// `ulimit -d`, in bytes. Linux counts every private writable mapping against it, used or not.
    pub fn data_limit() -> Option<usize> {
        soft_limit(libc::RLIMIT_DATA as _)
    }

    fn soft_limit(resource: u8) -> Option<usize> {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the call writes only to `limit`.
        unsafe { libc::getrlimit(resource.into(), &mut limit) };
        usize::try_from(limit.rlim_cur).ok().filter(|_| limit.rlim_cur != libc::RLIM_INFINITY)
    }
}

#[cfg(not(unix))]
mod system {
    pub fn physical_memory() -> Option<usize> {
        None
    }

    pub fn address_space_limit() -> Option<usize> {
        None
    }

    pub fn data_limit() -> Option<usize> {
        None
    }
}
