//! What differs between operating systems.

#[cfg(not(unix))]
pub use portable::*;
#[cfg(unix)]
pub use unix::*;

/// The device and inode of a file.
pub type FileId = (u64, u64);

/// What a stream is waited for.
#[derive(Clone, Copy)]
pub enum Direction {
    Input,
    Output,
}

#[cfg(unix)]
mod unix {
    use std::ffi::{OsStr, OsString};
    use std::fs::{File, Metadata, OpenOptions};
    use std::io;
    use std::os::fd::{AsFd, AsRawFd};
    use std::os::unix::ffi::{OsStrExt, OsStringExt};
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
    use std::time::Duration;

    use super::super::stream::Device;
    use super::Direction;

    /// A descriptor of its own bypasses Rust's buffers, and can be closed by the program.
    fn duplicate(stream: impl AsFd) -> Device {
        stream.as_fd().try_clone_to_owned().map_or(Device::Closed, |own| Device::File(own.into()))
    }

    pub fn standard_input() -> Device {
        duplicate(std::io::stdin())
    }

    pub fn standard_output() -> Device {
        duplicate(std::io::stdout())
    }

    pub fn standard_error() -> Device {
        duplicate(std::io::stderr())
    }

    /// As in GHC, a byte that is not UTF-8 becomes a lone surrogate, so that any name round-trips.
    pub fn decode(text: &OsStr) -> Vec<u32> {
        let mut codes = Vec::new();
        for chunk in text.as_bytes().utf8_chunks() {
            codes.extend(chunk.valid().chars().map(u32::from));
            codes.extend(chunk.invalid().iter().map(|&byte| 0xdc00 + u32::from(byte)));
        }
        codes
    }

    pub fn encode(codes: &[u32]) -> OsString {
        let mut bytes = Vec::new();
        for &code in codes {
            match char::from_u32(code) {
                Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                None => bytes.push(code as u8 | 0x80),
            }
        }
        OsString::from_vec(bytes)
    }

    pub fn file_id(metadata: &Metadata) -> Option<super::FileId> {
        Some((metadata.dev(), metadata.ino()))
    }

    pub fn make_private(options: &mut OpenOptions) {
        options.mode(0o600);
    }

    pub fn processor_time() -> Option<Duration> {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: the call writes only to `time`.
        let status = unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
        (status == 0).then(|| Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
    }

    pub trait Waitable: AsFd {}

    impl<T: AsFd> Waitable for T {}

    /// Whether a stream became ready, or ended, within the time. A signal is an error.
    pub fn wait(
        stream: &impl Waitable,
        direction: Direction,
        time: Option<Duration>,
    ) -> io::Result<bool> {
        let events = match direction {
            Direction::Input => libc::POLLIN,
            Direction::Output => libc::POLLOUT,
        };
        let mut request = libc::pollfd { fd: stream.as_fd().as_raw_fd(), events, revents: 0 };
        let milliseconds =
            time.map_or(-1, |time| time.as_micros().div_ceil(1000).try_into().unwrap_or(i32::MAX));
        // SAFETY: the call is given one request, and writes only to it.
        match unsafe { libc::poll(&mut request, 1, milliseconds) } {
            ..0 => Err(io::Error::last_os_error()),
            ready => Ok(ready > 0),
        }
    }

    fn attributes(file: &File) -> Option<libc::termios> {
        // SAFETY: zero is a valid `termios`, and the call writes only to it.
        unsafe {
            let mut attributes = std::mem::zeroed();
            (libc::tcgetattr(file.as_raw_fd(), &mut attributes) == 0).then_some(attributes)
        }
    }

    pub fn echoes(file: &File) -> bool {
        attributes(file).is_some_and(|attributes| attributes.c_lflag & libc::ECHO != 0)
    }

    /// A terminal that is put back as it was when this is dropped.
    pub struct Terminal {
        file: File,
        saved: libc::termios,
    }

    impl Terminal {
        pub fn save(file: &File) -> Option<Terminal> {
            Some(Terminal { saved: attributes(file)?, file: file.try_clone().ok()? })
        }

        pub fn set_echo(&self, on: bool) {
            self.set_flag(libc::ECHO, on);
        }

        pub fn set_line_editing(&self, on: bool) {
            self.set_flag(libc::ICANON, on);
        }

        fn set_flag(&self, flag: libc::tcflag_t, on: bool) {
            if let Some(mut attributes) = attributes(&self.file) {
                attributes.c_lflag = attributes.c_lflag & !flag | if on { flag } else { 0 };
                self.apply(&attributes);
            }
        }

        fn apply(&self, attributes: &libc::termios) {
            // SAFETY: the call only reads the attributes.
            unsafe { libc::tcsetattr(self.file.as_raw_fd(), libc::TCSANOW, attributes) };
        }
    }

    impl Drop for Terminal {
        fn drop(&mut self) {
            self.apply(&self.saved);
        }
    }
}

#[cfg(not(unix))]
mod portable {
    use std::ffi::{OsStr, OsString};
    use std::fs::{File, Metadata, OpenOptions};
    use std::time::Duration;

    use super::super::stream::Device;

    pub fn standard_input() -> Device {
        Device::Reader(Box::new(std::io::stdin()))
    }

    pub fn standard_output() -> Device {
        Device::Writer(Box::new(std::io::stdout()))
    }

    pub fn standard_error() -> Device {
        Device::Writer(Box::new(std::io::stderr()))
    }

    pub fn decode(text: &OsStr) -> Vec<u32> {
        text.to_string_lossy().chars().map(u32::from).collect()
    }

    pub fn encode(codes: &[u32]) -> OsString {
        let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        codes.iter().map(character).collect::<String>().into()
    }

    pub fn file_id(_: &Metadata) -> Option<super::FileId> {
        None
    }

    pub fn make_private(_: &mut OpenOptions) {}

    pub fn processor_time() -> Option<Duration> {
        None
    }

    pub trait Waitable {}

    impl<T> Waitable for T {}

    /// There is no telling here, so the next read or write does the waiting.
    pub fn wait(
        _: &impl Waitable,
        _: super::Direction,
        _: Option<Duration>,
    ) -> std::io::Result<bool> {
        Ok(true)
    }

    pub fn echoes(_: &File) -> bool {
        false
    }

    /// No terminal can be controlled here.
    pub enum Terminal {}

    impl Terminal {
        pub fn save(_: &File) -> Option<Terminal> {
            None
        }

        pub fn set_echo(&self, _: bool) {}

        pub fn set_line_editing(&self, _: bool) {}
    }
}
