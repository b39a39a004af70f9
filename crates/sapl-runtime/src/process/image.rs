//! The segments of the running executable, as the system has loaded them.

use std::ffi::{c_int, c_void};
use std::io;

/// The contents of the read-only segment that has exactly these flags, if there is one.
pub fn read_only_segment(flags: u32) -> io::Result<Option<&'static [u8]>> {
    let (base, headers) = program_headers();
    let is_wanted = |header: &&libc::Elf64_Phdr| {
        (header.p_type, header.p_flags, flags & (libc::PF_R | libc::PF_W))
            == (libc::PT_LOAD, flags, libc::PF_R)
    };
    let Some(header) = headers.iter().find(is_wanted) else { return Ok(None) };
    // A file that has been cut short still loads, but touching what is missing is a fault. Its size
    // can be had without the right to read it.
    let end = header.p_offset.saturating_add(header.p_filesz);
    if std::fs::metadata("/proc/self/exe").is_ok_and(|file| file.len() < end) {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    let start = base.wrapping_add(header.p_vaddr as usize) as *const u8;
    // SAFETY: the system has mapped the segment there for the life of the process, read-only.
    Ok(Some(unsafe { std::slice::from_raw_parts(start, header.p_filesz as usize) }))
}

/// The address that the executable was loaded at, and its table of segments.
type Loaded = (usize, &'static [libc::Elf64_Phdr]);

fn program_headers() -> Loaded {
    unsafe extern "C" fn first(info: *mut libc::dl_phdr_info, _: usize, out: *mut c_void) -> c_int {
        let headers = std::slice::from_raw_parts((*info).dlpi_phdr, (*info).dlpi_phnum.into());
        *out.cast::<Loaded>() = ((*info).dlpi_addr as usize, headers);
        1
    }
    let mut loaded: Loaded = (0, &[]);
    // SAFETY: the first object that is visited is the executable, whose table is never unmapped.
    unsafe { libc::dl_iterate_phdr(Some(first), (&raw mut loaded).cast()) };
    loaded
}
