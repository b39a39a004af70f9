//! Unbuffered bytes, to and from a file or whatever the host supplies.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Waiting;
use super::system::{self, Direction};

pub enum Device {
    File(File),
    Reader(Box<dyn Read + Send>),
    Writer(Box<dyn Write + Send>),
    Closed,
}

pub struct Stream {
    pub device: Device,
    interrupt: Arc<AtomicBool>,
}

impl Stream {
    pub fn new(device: Device, interrupt: Arc<AtomicBool>) -> Stream {
        Stream { device, interrupt }
    }

    pub fn file(&self) -> Option<&File> {
        match &self.device {
            Device::File(file) => Some(file),
            _ => None,
        }
    }

    /// Waits for some bytes.
    pub fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        until_interrupted(&self.interrupt, || match &mut self.device {
            Device::File(file) => Waiting(&*file).read(bytes),
            Device::Reader(reader) => reader.read(bytes),
            Device::Writer(_) | Device::Closed => Ok(0),
        })
    }

    /// Whether some bytes, or their end, come within the time.
    pub fn wait_for_input(&self, time: Duration) -> io::Result<bool> {
        let Some(file) = self.file() else { return Ok(true) };
        let started = Instant::now();
        loop {
            let left = || Some(time.saturating_sub(started.elapsed()));
            let wait = || system::wait(file, Direction::Input, left());
            let is_ready = until_interrupted(&self.interrupt, wait)?;
            if is_ready || started.elapsed() >= time {
                return Ok(is_ready);
            }
        }
    }

    /// Writes all of `rest`. After a failure it is what has not been written.
    pub fn write(&mut self, rest: &mut &[u8]) -> io::Result<()> {
        match &mut self.device {
            Device::File(file) => write_all(&mut Waiting(&*file), rest, &self.interrupt),
            Device::Writer(writer) => {
                write_all(writer, rest, &self.interrupt).and_then(|()| writer.flush())
            }
            Device::Reader(_) | Device::Closed => Err(ErrorKind::BrokenPipe.into()),
        }
    }
}

/// Repeats a wait that a signal cuts short, unless that has set the interrupt flag.
fn until_interrupted<T>(
    interrupt: &AtomicBool,
    mut wait: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    while !interrupt.load(Ordering::Relaxed) {
        match wait() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
    Err(ErrorKind::Interrupted.into())
}

/// As [`Stream::write`]. An interrupt stops it only after a first attempt, so that output is kept
/// where there is room for it. A signal handler calls this, so it must not allocate.
pub fn write_all(
    writer: &mut impl Write,
    rest: &mut &[u8],
    interrupt: &AtomicBool,
) -> io::Result<()> {
    while !rest.is_empty() {
        match writer.write(rest) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(count) => *rest = &rest[count..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        if !rest.is_empty() && interrupt.load(Ordering::Relaxed) {
            return Err(ErrorKind::Interrupted.into());
        }
    }
    Ok(())
}
