//! How much a program may use.

use std::time::Duration;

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

/// The least of the machine's memory, its control group's, and half of the address space allowed:
/// the other half is for what is reserved and never touched.
#[cfg(unix)]
fn available_memory() -> usize {
    let mut address_space = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: these calls only report figures, the last into a structure of the right type.
    let (pages, page_size) = unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &mut address_space);
        (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE))
    };
    let physical = usize::try_from(pages.saturating_mul(page_size)).unwrap_or(ASSUMED_MEMORY);
    let group = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .iter()
        .find_map(|path| std::fs::read_to_string(path).ok()?.trim().parse().ok());
    let address_space = usize::try_from(address_space.rlim_cur / 2).unwrap_or(usize::MAX);
    physical.min(group.unwrap_or(usize::MAX)).min(address_space)
}

#[cfg(not(unix))]
fn available_memory() -> usize {
    ASSUMED_MEMORY
}

const ASSUMED_MEMORY: usize = 4 << 30;
