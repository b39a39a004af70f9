//! The outside world as the primitives see it: numbered handles, arguments and clocks.
//!
//! Most methods return what their primitive does: a number, below -1 for a failure that the
//! program may handle. A [`Fault`] is for what it may not.

mod failure;
mod handle;
mod host;
mod stream;
mod system;
mod table;
mod waiting;

use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io::{ErrorKind, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};

use failure::Failure;
use handle::{Buffering, Handle};
pub use host::{Capture, Host, HostFunction, Input, Output};
use rustc_hash::FxHashMap;
#[cfg(unix)]
pub use stream::write_all;
use stream::{Device, Stream};
use table::Table;
pub use waiting::Waiting;

use crate::Fault;

const STDOUT: i64 = 1;
const STDERR: i64 = 2;

pub struct World {
    handles: Table,
    /// For each open regular file, its number of readers, or -1 for its one writer.
    locks: FxHashMap<system::FileId, i64>,
    latest_failure: String,
    /// The first loss of output in a handle that the collector closed.
    lost_output: Option<Fault>,
    arguments: Vec<OsString>,
    files: bool,
    environment: bool,
    call: Option<HostFunction>,
    interrupt: Arc<AtomicBool>,
    started: Instant,
}

impl World {
    pub fn new(host: Host, interrupt: Arc<AtomicBool>) -> World {
        let input = match host.stdin {
            Input::System => system::standard_input(),
            Input::Reader(reader) => Device::Reader(reader),
        };
        let output = |output, system: fn() -> Device| match output {
            Output::System => system(),
            Output::Writer(writer) => Device::Writer(writer),
        };
        let standard = |name: &str, device, readable: bool| {
            Handle::new(Stream::new(device, interrupt.clone()), name.into(), readable, !readable)
        };
        let mut handles = [
            standard("<stdin>", input, true),
            standard("<stdout>", output(host.stdout, system::standard_output), false),
            standard("<stderr>", output(host.stderr, system::standard_error), false),
        ];
        handles[STDOUT as usize].claim_backlog();
        handles[STDERR as usize].buffering = Buffering::None;
        World {
            handles: Table::new(handles, standard("", Device::Closed, false)),
            locks: FxHashMap::default(),
            latest_failure: String::new(),
            lost_output: None,
            arguments: host.arguments,
            files: host.files,
            environment: host.environment,
            call: host.call,
            interrupt,
            started: Instant::now(),
        }
    }

    #[inline(always)]
    fn with(
        &mut self,
        number: i64,
        action: impl FnOnce(&mut Handle) -> Result<i64, Failure>,
    ) -> Result<i64, Fault> {
        match action(self.handles.get(number)?) {
            Ok(result) => Ok(result),
            // As with GHC, a program whose output nobody reads any more ends quietly.
            Err(failure) if number == STDOUT && failure.is_broken_pipe() => Err(Fault::Exit(0)),
            Err(failure) => self.report(failure),
        }
    }

    #[cold]
    fn report(&mut self, failure: Failure) -> Result<i64, Fault> {
        if failure.is_interruption() {
            self.interrupt.store(false, Ordering::Relaxed);
            return Err(Fault::Interrupted);
        }
        self.latest_failure = failure.to_string();
        Ok(failure.code())
    }

    pub fn failure_text(&self) -> Vec<u32> {
        self.latest_failure.chars().map(u32::from).collect()
    }

    pub fn open(&mut self, path: &[u32], mode: i64) -> Result<i64, Fault> {
        if !(0..=3).contains(&mode) {
            return Err(Fault::misuse(format!("there is no file mode {mode}")));
        }
        let (readable, writable) = (mode == 0 || mode == 3, mode != 0);
        let mut options = OpenOptions::new();
        // A file is emptied only once it is known not to be locked.
        options.read(readable).write(writable).append(mode == 2).create(writable).truncate(false);
        let path = PathBuf::from(system::encode(path));
        self.open_with(&path, &options, mode).or_else(|failure| self.report(failure))
    }

    pub fn open_temporary(&mut self, folder: &[u32], template: &[u32]) -> Result<i64, Fault> {
        let dot = template.iter().rposition(|&code| code == u32::from(b'.'));
        let (stem, extension) = template.split_at(dot.unwrap_or(template.len()));
        let mut options = OpenOptions::new();
        system::make_private(options.read(true).write(true).create_new(true));
        let mut attempt = self.handles.next_number();
        loop {
            let mut name = system::encode(stem);
            name.push(format!("{}-{attempt}", std::process::id()));
            name.push(system::encode(extension));
            match self.open_with(&Path::new(&system::encode(folder)).join(name), &options, 3) {
                Err(Failure::System(error)) if error.kind() == ErrorKind::AlreadyExists => {
                    attempt += 1
                }
                result => return result.or_else(|failure| self.report(failure)),
            }
        }
    }

    fn open_with(&mut self, path: &Path, options: &OpenOptions, mode: i64) -> Result<i64, Failure> {
        if !self.files {
            return Err(Failure::Denied);
        }
        let (readable, writable) = (mode == 0 || mode == 3, mode != 0);
        let mut file = options.open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(Failure::Directory);
        }
        if !metadata.is_file() {
            // It may lead where standard output does, as `/dev/stderr` and `/dev/tty` can.
            self.show_output();
        }
        let id = system::file_id(&metadata).filter(|_| metadata.is_file());
        if let Some(id) = id {
            let readers = self.locks.get(&id).copied().unwrap_or(0);
            if readers < 0 || (writable && readers > 0) {
                return Err(Failure::Locked);
            }
        }
        match mode {
            1 if metadata.is_file() => file.set_len(0)?,
            2 if metadata.is_file() => _ = file.seek(SeekFrom::End(0))?,
            _ => {}
        }
        if let Some(id) = id {
            *self.locks.entry(id).or_default() += if writable { -1 } else { 1 };
        }
        let stream = Stream::new(Device::File(file), self.interrupt.clone());
        let mut handle = Handle::new(stream, path.into(), readable, writable);
        handle.lock = id;
        Ok(self.handles.add(handle))
    }

    pub fn path(&mut self, number: i64) -> Result<Vec<u32>, Fault> {
        self.handles.path(number).map(system::decode)
    }

    /// Notes that the collector is to close a handle. Returns whether it is an open file.
    pub fn mark_owned(&mut self, number: i64) -> Result<bool, Fault> {
        self.handles.get(number)?.owned = true;
        Ok(self.handles.is_open_file(number))
    }

    pub fn close(&mut self, number: i64) -> Result<i64, Fault> {
        self.before_flushing(number);
        let closed = self.with(number, |handle| handle.close().map(|()| 0));
        self.release(number);
        closed
    }

    /// Closes a file that the program can no longer reach.
    pub fn abandon(&mut self, number: i64) {
        if let Ok(handle) = self.handles.get(number) {
            let lost = handle.close().err().and_then(|failure| loss(handle, &failure));
            self.lost_output = self.lost_output.take().or(lost);
        }
        self.release(number);
    }

    fn release(&mut self, number: i64) {
        if let Some(id) = self.handles.get(number).ok().and_then(|handle| handle.lock)
            && let Some(readers @ 2..) = self.locks.remove(&id)
        {
            self.locks.insert(id, readers - 1);
        }
        self.handles.remove(number);
    }

    pub fn flush(&mut self, number: i64) -> Result<i64, Fault> {
        self.before_flushing(number);
        self.with(number, |handle| handle.flush().map(|()| 0))
    }

    #[inline(always)]
    pub fn put(&mut self, number: i64, code: i64) -> Result<i64, Fault> {
        if self.handles.get(number)?.put_quickly(code) {
            return Ok(0);
        }
        self.put_slowly(number, code)
    }

    #[inline(never)]
    fn put_slowly(&mut self, number: i64, code: i64) -> Result<i64, Fault> {
        self.before_writing(number);
        self.with(number, |handle| handle.put(code).map(|()| 0))
    }

    pub fn put_text(&mut self, number: i64, text: &[u32]) -> Result<i64, Fault> {
        self.before_writing(number);
        self.with(number, |handle| handle.put_text(text).map(|()| 0))
    }

    pub fn commit(&mut self, number: i64) -> Result<i64, Fault> {
        self.before_writing(number);
        self.with(number, |handle| handle.commit().map(|()| 0))
    }

    #[inline]
    pub fn get(&mut self, number: i64, consume: bool) -> Result<i64, Fault> {
        match self.handles.get(number)?.get_quickly(consume) {
            Some(byte) => Ok(byte.into()),
            None => self.get_slowly(number, consume),
        }
    }

    #[inline(never)]
    fn get_slowly(&mut self, number: i64, consume: bool) -> Result<i64, Fault> {
        self.before_reading(number)?;
        self.with(number, |handle| Ok(handle.get(consume)?.map_or(-1, i64::from)))
    }

    pub fn get_text(&mut self, number: i64, text: &mut [u32]) -> Result<i64, Fault> {
        self.before_reading(number)?;
        self.with(number, |handle| Ok(handle.get_text(text)? as i64))
    }

    pub fn wait(&mut self, number: i64, milliseconds: i64) -> Result<i64, Fault> {
        self.before_reading(number)?;
        let time = Duration::from_millis(milliseconds.try_into().unwrap_or(0));
        self.with(number, |handle| Ok(handle.wait_for_input(time)?.into()))
    }

    /// Whoever is to answer a question should see it first.
    fn before_reading(&mut self, number: i64) -> Result<(), Fault> {
        if self.handles.get(number)?.may_wait() {
            self.show_output();
        }
        Ok(())
    }

    /// A program that buffers standard error in blocks has given up its order for speed.
    #[inline(always)]
    fn before_writing(&mut self, number: i64) {
        if number == STDERR && self.handles.standard[STDERR as usize].buffering != Buffering::Block
        {
            self.show_output();
        }
    }

    /// Standard output and standard error often lead to one place, where their order shows.
    fn before_flushing(&mut self, number: i64) {
        if number == STDERR {
            self.show_output();
        }
    }

    #[inline(never)]
    fn show_output(&mut self) {
        self.handles.standard[STDOUT as usize].show();
    }

    pub fn seek(&mut self, number: i64, offset: i64, origin: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.seek(offset, origin))
    }

    pub fn property(&mut self, number: i64, property: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.property(property))
    }

    pub fn set_property(&mut self, number: i64, property: i64, value: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.set_property(property, value).map(|()| 0))
    }

    pub fn print(&mut self, text: &str) -> Result<(), Fault> {
        for character in text.chars() {
            if self.put(STDOUT, character as i64)? < 0 {
                return Err(Fault::Output(self.latest_failure.clone()));
            }
        }
        match self.commit(STDOUT)? {
            ..0 => Err(Fault::Output(self.latest_failure.clone())),
            _ => Ok(()),
        }
    }

    /// Flushes every handle, and reports the first that lost output.
    pub fn flush_all(&mut self) -> Result<(), Fault> {
        let mut lost = self.lost_output.take();
        for handle in self.handles.with_pending_output() {
            lost = lost.or(handle.flush().err().and_then(|failure| loss(handle, &failure)));
        }
        lost.map_or(Ok(()), Err)
    }

    pub fn arguments(&self) -> Vec<u32> {
        terminated(self.arguments.iter().cloned())
    }

    pub fn environment(&self) -> Vec<u32> {
        let variables = self.environment.then(std::env::vars_os).into_iter().flatten();
        terminated(variables.map(|(name, value)| [name, value].join("=".as_ref())))
    }

    pub fn call(&mut self, request: &[u8]) -> Result<Vec<u8>, Fault> {
        let call =
            self.call.as_mut().ok_or_else(|| Fault::Host("the host has no functions".into()))?;
        call(request).map_err(Fault::Host)
    }

    pub fn clock(&self, which: i64) -> Result<i64, Fault> {
        let time = match which {
            0 => system::processor_time().unwrap_or_else(|| self.started.elapsed()),
            1 => self.started.elapsed(),
            2 => SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
            _ => return Err(Fault::misuse(format!("there is no clock {which}"))),
        };
        Ok(time.as_nanos() as i64)
    }
}

/// The fault for output that could not be written, unless no one wanted it any more.
fn loss(handle: &Handle, failure: &Failure) -> Option<Fault> {
    let is_wanted = !failure.is_broken_pipe() && !failure.is_interruption();
    is_wanted.then(|| Fault::Output(format!("{}: {failure}", handle.path.display())))
}

fn terminated(texts: impl Iterator<Item = OsString>) -> Vec<u32> {
    texts.flat_map(|text| system::decode(&text).into_iter().chain([0])).collect()
}
