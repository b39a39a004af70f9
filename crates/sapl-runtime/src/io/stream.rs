//! Unbuffered bytes, to and from a file or whatever the host supplies.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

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

    /// Waits for some bytes. A signal ends the wait only if it has set the interrupt flag.
    pub fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            let result = match &mut self.device {
                Device::File(file) => file.read(bytes),
                Device::Reader(reader) => reader.read(bytes),
                Device::Writer(_) | Device::Closed => Ok(0),
            };
            let signalled = matches!(&result, Err(error) if error.kind() == ErrorKind::Interrupted);
            if !signalled || self.interrupt.load(Ordering::Relaxed) {
                return result;
            }
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match &mut self.device {
            Device::File(file) => file.write_all(bytes),
            Device::Writer(writer) => writer.write_all(bytes).and_then(|()| writer.flush()),
            Device::Reader(_) | Device::Closed => Err(ErrorKind::BrokenPipe.into()),
        }
    }
}
