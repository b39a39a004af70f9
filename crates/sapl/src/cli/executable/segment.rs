//! Carrying a program as a segment of a 64-bit ELF file. The system maps it with the rest, so the
//! executable runs even for a user who may not read it.
//!
//! The table of segments has no room to grow, so the new entry takes the place of a note, which
//! nothing needs at run time.

use std::borrow::Cow;
use std::io;

use super::{Failure, damaged};

const LOAD: u32 = 1;
const NOTE: u32 = 4;
/// Readable, with one of the bits that ELF leaves to the system and Linux ignores.
const PROGRAM_FLAGS: u32 = 4 | 1 << 22;
/// The largest size of a page.
const ALIGNMENT: usize = 64 << 10;

// Offsets in the file's header.
const TABLE_OFFSET: usize = 32;
const TABLE_LENGTH: usize = 56;

/// An entry of the table: kind and flags, offset in the file, address, physical address, size in
/// the file, size in memory, and alignment.
type Entry = [u8; 56];
const ADDRESS: usize = 16;
const MEMORY_SIZE: usize = 40;

pub fn attach(binary: &mut Vec<u8>, program: &[u8]) -> io::Result<()> {
    let offset = binary.len().next_multiple_of(ALIGNMENT);
    add_segment(binary, offset, program.len())
        .ok_or_else(|| io::Error::other("sapl's own binary has no place for a program"))?;
    binary.reserve_exact(offset + program.len() - binary.len());
    binary.resize(offset, 0);
    binary.extend(program);
    Ok(())
}

pub fn attached() -> Result<Option<Cow<'static, [u8]>>, Failure> {
    let segment = sapl_runtime::process::image::read_only_segment(PROGRAM_FLAGS);
    Ok(segment.map_err(damaged)?.map(Cow::Borrowed))
}

fn add_segment(binary: &mut [u8], offset: usize, size: usize) -> Option<()> {
    let start = word(binary, TABLE_OFFSET)?;
    let length = u16::from_ne_bytes(*binary.get(TABLE_LENGTH..)?.first_chunk()?);
    let table: &mut [Entry] =
        binary.get_mut(start..)?.as_chunks_mut().0.get_mut(..length.into())?;
    let is = |kind: u32, entry: &Entry| entry.starts_with(&kind.to_ne_bytes());
    let loaded = table.iter().filter(|entry| is(LOAD, entry));
    let end =
        loaded.filter_map(|entry| Some(word(entry, ADDRESS)? + word(entry, MEMORY_SIZE)?)).max()?;
    let address = end.next_multiple_of(ALIGNMENT);

    // Loaded segments must be listed in the order of their addresses, so this one goes last.
    let note = table.iter().rposition(|entry| is(NOTE, entry))?;
    table[note..].rotate_left(1);
    let kind_and_flags = [LOAD, PROGRAM_FLAGS].map(u32::to_ne_bytes);
    let words = [offset, address, address, size, size, ALIGNMENT].map(usize::to_ne_bytes);
    table
        .last_mut()?
        .copy_from_slice(&[kind_and_flags.as_flattened(), words.as_flattened()].concat());
    Some(())
}

fn word(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(usize::from_ne_bytes(*bytes.get(offset..)?.first_chunk()?))
}
