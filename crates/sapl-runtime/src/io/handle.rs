//! A buffered handle that reads and writes characters.

use std::ffi::OsString;
use std::fs::File;
use std::io::{IsTerminal, Seek, SeekFrom};
use std::time::Duration;

use super::failure::Failure;
use super::stream::{Device, Stream};
use super::system::{self, FileId, Terminal};
use crate::process::Backlog;

const BUFFER: usize = 32 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    None = 0,
    Line = 1,
    Block = 2,
}

/// At most one of its two buffers holds anything.
pub struct Handle {
    /// Lets a signal handler write `output`. It comes first, to be dropped before the file is.
    backlog: Option<Backlog>,
    stream: Stream,
    pub path: OsString,
    /// A regular file has one.
    pub lock: Option<FileId>,
    /// Whether the collector will close it.
    pub owned: bool,
    pub buffering: Buffering,
    terminal: bool,
    /// How the terminal was before the program changed it.
    saved_terminal: Option<Terminal>,
    readable: bool,
    writable: bool,
    binary: bool,
    /// Has no capacity unless the handle is ready to be written to.
    output: Vec<u8>,
    /// Whether [`Handle::show`] has failed, which the next output operation is to report.
    overdue: bool,
    input: Vec<u8>,
    /// `input[start..end]` has been read from the stream and not by the program.
    start: usize,
    end: usize,
}

impl Handle {
    pub fn new(stream: Stream, path: OsString, readable: bool, writable: bool) -> Handle {
        let terminal = stream.file().is_some_and(File::is_terminal);
        Handle {
            backlog: None,
            stream,
            path,
            lock: None,
            owned: false,
            buffering: if terminal { Buffering::Line } else { Buffering::Block },
            terminal,
            saved_terminal: None,
            readable,
            writable,
            binary: false,
            output: Vec::new(),
            overdue: false,
            input: Vec::new(),
            start: 0,
            end: 0,
        }
    }

    /// Has output written even while the program is busy, if the command has asked for signals.
    pub fn claim_backlog(&mut self) {
        self.backlog = self.stream.file().and_then(Backlog::claim);
    }

    fn require(&self, allowed: bool, refusal: Failure) -> Result<(), Failure> {
        match self.stream.device {
            Device::Closed => Err(Failure::Closed),
            _ if allowed => Ok(()),
            _ => Err(refusal),
        }
    }

    pub fn close(&mut self) -> Result<(), Failure> {
        let flushed = self.write_out();
        (self.backlog, self.saved_terminal) = (None, None);
        self.stream.device = Device::Closed;
        (self.output, self.input, self.start, self.end) = Default::default();
        flushed
    }

    #[inline(always)]
    pub fn has_pending_output(&self) -> bool {
        !self.output.is_empty()
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.require(self.writable, Failure::NotWritable)?;
        self.write_out()
    }

    /// Writes what the program has not asked to flush. A failure is not the current operation's, so
    /// the output is kept for one that can report it.
    pub fn show(&mut self) {
        if !self.overdue {
            self.overdue = self.write_what_can_be().is_err();
        }
    }

    /// Output that cannot be written is dropped, so that its loss is reported once.
    fn write_out(&mut self) -> Result<(), Failure> {
        let written = self.write_what_can_be();
        self.output.clear();
        self.overdue = false;
        written
    }

    fn write_what_can_be(&mut self) -> Result<(), Failure> {
        if !self.has_pending_output() {
            return Ok(());
        }
        let mut write_from = |start: usize| {
            let mut rest = &self.output[start..];
            let written = self.stream.write(&mut rest);
            self.output.drain(..self.output.len() - rest.len());
            written
        };
        Ok(match &self.backlog {
            Some(backlog) => backlog.take_back(write_from),
            None => write_from(0),
        }?)
    }

    /// Buffers an ASCII character if that takes nothing more.
    #[inline(always)]
    pub fn put_quickly(&mut self, code: i64) -> bool {
        let fits = (0..0x80).contains(&code) && self.output.len() < self.output.capacity();
        if fits {
            self.output.push(code as u8);
        }
        fits
    }

    pub fn put(&mut self, code: i64) -> Result<(), Failure> {
        self.require(self.writable, Failure::NotWritable)?;
        if self.output.capacity() - self.output.len() < 4 {
            self.write_out()?;
            self.unread()?;
            self.output.reserve_exact(BUFFER);
        }
        if self.binary {
            self.output.push(code as u8);
            return Ok(());
        }
        let character = u32::try_from(code).ok().and_then(char::from_u32);
        let character = character.ok_or(Failure::InvalidCharacter)?;
        self.output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(())
    }

    pub fn put_text(&mut self, mut text: &[u32]) -> Result<(), Failure> {
        while let Some(&first) = text.first() {
            let room = text.len().min(self.output.capacity() - self.output.len());
            let plain = text[..room].iter().position(|&code| code >= 0x80).unwrap_or(room);
            match plain {
                0 => self.put(i64::from(first))?,
                _ => self.output.extend(text[..plain].iter().map(|&code| code as u8)),
            }
            text = &text[plain.max(1)..];
        }
        self.commit()
    }

    pub fn commit(&mut self) -> Result<(), Failure> {
        self.require(self.writable, Failure::NotWritable)?;
        let is_due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => self.output.contains(&b'\n'),
            Buffering::Block => false,
        };
        if is_due || self.overdue || !self.offer() { self.write_out() } else { Ok(()) }
    }

    /// Returns `false` if an earlier offer could not be written.
    #[inline]
    fn offer(&self) -> bool {
        let Some(backlog) = self.backlog.as_ref().filter(|_| self.has_pending_output()) else {
            return true;
        };
        // SAFETY: a buffer that holds anything only grows, and within its capacity, until
        // `write_what_can_be` takes it back.
        unsafe { backlog.offer(&self.output) }
    }

    /// Gives back what was read ahead, so that the file's position is the program's.
    fn unread(&mut self) -> Result<(), Failure> {
        if self.start < self.end
            && let Ok(mut file) = self.regular_file()
        {
            file.seek(SeekFrom::Current(self.start as i64 - self.end as i64))?;
            self.start = self.end;
        }
        Ok(())
    }

    /// Reads more, keeping the start of a character. Returns whether there was more.
    fn fill(&mut self) -> Result<bool, Failure> {
        self.require(self.readable, Failure::NotReadable)?;
        self.write_out()?;
        self.output = Vec::new();
        self.input.resize(BUFFER, 0);
        self.input.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        let count = self.stream.read(&mut self.input[self.end..])?;
        self.end += count;
        Ok(count > 0)
    }

    /// The next character and its width, if all of it is in the buffer.
    #[inline(always)]
    fn decode(&self) -> Result<Option<(u32, usize)>, Failure> {
        let bytes = &self.input[self.start..self.end];
        let Some(&first) = bytes.first() else { return Ok(None) };
        if first < 0x80 || self.binary {
            return Ok(Some((u32::from(first), 1)));
        }
        let width = (first.leading_ones() as usize).min(bytes.len());
        match std::str::from_utf8(&bytes[..width]) {
            Ok(text) => Ok(text.chars().next().map(|character| (u32::from(character), width))),
            Err(error) if error.error_len().is_none() => Ok(None),
            Err(_) => Err(Failure::InvalidBytes),
        }
    }

    /// The next character, if it is ASCII and in the buffer.
    #[inline(always)]
    pub fn get_quickly(&mut self, consume: bool) -> Option<u8> {
        let byte = *self.input[..self.end].get(self.start).filter(|byte| byte.is_ascii())?;
        self.start += usize::from(consume);
        Some(byte)
    }

    /// Whether reading a character could mean waiting for a person or another process.
    pub fn may_wait(&self) -> bool {
        self.lock.is_none() && matches!(self.decode(), Ok(None))
    }

    /// Whether input, or its end, comes within the time.
    pub fn wait_for_input(&self, time: Duration) -> Result<bool, Failure> {
        self.require(self.readable, Failure::NotReadable)?;
        Ok(self.start < self.end || self.stream.wait_for_input(time)?)
    }

    #[inline]
    pub fn get(&mut self, consume: bool) -> Result<Option<u32>, Failure> {
        loop {
            if let Some((code, width)) = self.decode()? {
                self.start += if consume { width } else { 0 };
                return Ok(Some(code));
            }
            if !self.fill()? {
                return if self.start == self.end { Ok(None) } else { Err(Failure::InvalidBytes) };
            }
        }
    }

    pub fn get_text(&mut self, text: &mut [u32]) -> Result<usize, Failure> {
        if self.get(false)?.is_none() {
            return Ok(0);
        }
        let bytes = &self.input[self.start..self.end.min(self.start + text.len())];
        let mut count = if self.binary || bytes.is_ascii() { bytes.len() } else { 0 };
        text.iter_mut().zip(&bytes[..count]).for_each(|(code, &byte)| *code = u32::from(byte));
        self.start += count;
        // A bad byte ends this text, and fails the next.
        while count < text.len()
            && let Ok(Some((code, width))) = self.decode()
        {
            text[count] = code;
            (count, self.start) = (count + 1, self.start + width);
        }
        Ok(count)
    }

    fn regular_file(&self) -> Result<&File, Failure> {
        let is_regular = |file: &&File| file.metadata().is_ok_and(|metadata| metadata.is_file());
        self.stream.file().filter(is_regular).ok_or(Failure::NotRegular)
    }

    pub fn seek(&mut self, offset: i64, origin: i64) -> Result<i64, Failure> {
        self.require(self.regular_file().is_ok(), Failure::NotSeekable)?;
        self.write_out()?;
        self.unread()?;
        let target = match origin {
            0 => SeekFrom::Start(u64::try_from(offset).map_err(|_| Failure::InvalidArgument)?),
            1 => SeekFrom::Current(offset),
            2 => SeekFrom::End(offset),
            _ => return Err(Failure::InvalidArgument),
        };
        Ok(self.regular_file()?.seek(target)? as i64)
    }

    pub fn property(&mut self, property: i64) -> Result<i64, Failure> {
        self.require(true, Failure::Closed)?;
        Ok(match property {
            0 => self.buffering as i64,
            1 => self.binary.into(),
            2 => self.stream.file().is_some_and(system::echoes).into(),
            3 => {
                self.write_out()?;
                self.regular_file()?.metadata()?.len() as i64
            }
            4 => self.readable.into(),
            5 => self.writable.into(),
            6 => self.regular_file().is_ok().into(),
            7 => self.terminal.into(),
            8 => self.wait_for_input(Duration::ZERO)?.into(),
            _ => return Err(Failure::InvalidArgument),
        })
    }

    pub fn set_property(&mut self, property: i64, value: i64) -> Result<(), Failure> {
        self.require(true, Failure::Closed)?;
        match (property, value) {
            (0, 0..=2) => {
                self.write_out()?;
                self.buffering =
                    [Buffering::None, Buffering::Line, Buffering::Block][value as usize];
                if self.readable {
                    self.change_terminal(|terminal| terminal.set_line_editing(value != 0));
                }
            }
            (1, _) => self.binary = value != 0,
            (2, _) => self.change_terminal(|terminal| terminal.set_echo(value != 0)),
            (3, 0..) => {
                self.write_out()?;
                self.unread()?;
                self.regular_file()?.set_len(value as u64)?;
            }
            _ => return Err(Failure::InvalidArgument),
        }
        Ok(())
    }

    fn change_terminal(&mut self, change: impl FnOnce(&Terminal)) {
        if self.saved_terminal.is_none() {
            self.saved_terminal = self.stream.file().and_then(Terminal::save);
        }
        if let Some(terminal) = &self.saved_terminal {
            change(terminal);
        }
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // Nobody is left to tell: `World::flush_all` is what reports lost output.
        _ = self.write_out();
    }
}
