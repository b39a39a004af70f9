//! Waiting on a stream that is set not to block. The setting is shared with every process that has
//! the stream open, so it is not ours to change.

use std::io::{self, BufRead, ErrorKind, Read, Write};

use super::system::{self, Direction, Waitable};

/// A stream that waits where it would otherwise fail with `WouldBlock`.
pub struct Waiting<T>(pub T);

impl<T: Waitable> Waiting<T> {
    fn retry<R>(
        &mut self,
        direction: Direction,
        mut attempt: impl FnMut(&mut T) -> io::Result<R>,
    ) -> io::Result<R> {
        loop {
            match attempt(&mut self.0) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    system::wait(&self.0, direction, None)?
                }
                result => return result,
            };
        }
    }
}

impl<T: Waitable + Read> Read for Waiting<T> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.retry(Direction::Input, |stream| stream.read(bytes))
    }
}

impl<T: Waitable + BufRead> BufRead for Waiting<T> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        match self.retry(Direction::Input, |stream| stream.fill_buf().map(<[u8]>::len))? {
            0 => Ok(&[]),
            _ => self.0.fill_buf(),
        }
    }

    fn consume(&mut self, count: usize) {
        self.0.consume(count);
    }
}

impl<T: Waitable + Write> Write for Waiting<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(Direction::Output, |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.retry(Direction::Output, T::flush)
    }
}
