//! Carrying a program in any kind of executable, which must then be able to read itself.
//!
//! ```text
//! sapl's bytes | program | length of the program, 8 bytes | MAGIC
//! ```

use std::borrow::Cow;
use std::io::{self, Read, Seek, SeekFrom};

use super::{Failure, damaged, own_binary, unreadable};

const MAGIC: [u8; 8] = *b"\0sapl\0\xe2\x1a";
const TRAILER: i64 = 16;

pub fn attach(binary: &mut Vec<u8>, program: &[u8]) -> io::Result<()> {
    binary.extend([program, &(program.len() as u64).to_le_bytes(), &MAGIC].concat());
    Ok(())
}

pub fn attached() -> Result<Option<Cow<'static, [u8]>>, Failure> {
    let mut binary = own_binary().map_err(unreadable)?;
    let mut trailer = [[0; 8]; 2];
    let end = binary.seek(SeekFrom::End(-TRAILER)).map_err(unreadable)?;
    binary.read_exact(trailer.as_flattened_mut()).map_err(unreadable)?;
    let [length, MAGIC] = trailer else { return Ok(None) };
    let mut read = || {
        let length = u64::from_le_bytes(length);
        binary.seek(SeekFrom::Start(end.checked_sub(length).ok_or(io::ErrorKind::InvalidData)?))?;
        let mut bytes = vec![0; length as usize];
        binary.read_exact(&mut bytes).map(|()| Some(bytes.into()))
    };
    read().map_err(damaged)
}
