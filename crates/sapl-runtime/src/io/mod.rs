//! The outside world as the primitives see it: numbered handles, arguments and clocks.
//!
//! Most methods return what their primitive does: a number, below -1 for a failure that the
//! program may handle. A [`Fault`] is for what it may not.

mod failure;
mod handle;
mod host;
mod signal;
mod stream;
mod system;

use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io::{ErrorKind, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Instant, SystemTime};

use failure::Failure;
use handle::{Buffering, Handle};
pub use host::{Capture, Host, HostFunction, Input, Output};
use rustc_hash::FxHashMap;
pub use signal::interrupt_on_ctrl_c;
use stream::{Device, Stream};

use crate::Fault;

const STDIN: i64 = 0;
const STDOUT: i64 = 1;

pub struct World {
    handles: Vec<Handle>,
    /// For each open regular file, its number of readers, or -1 for its one writer.
    locks: FxHashMap<system::FileId, i64>,
    latest_failure: String,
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
        let mut handles = vec![
            standard("<stdin>", input, true),
            standard("<stdout>", output(host.stdout, system::standard_output), false),
            standard("<stderr>", output(host.stderr, system::standard_error), false),
        ];
        handles[2].buffering = Buffering::None;
        World {
            handles,
            locks: FxHashMap::default(),
            latest_failure: String::new(),
            arguments: host.arguments,
            files: host.files,
            environment: host.environment,
            call: host.call,
            interrupt,
            started: Instant::now(),
        }
    }

    #[inline(always)]
    fn handle(&mut self, number: i64) -> Result<&mut Handle, Fault> {
        let refusal = || Fault::misuse(format!("there is no handle {number}"));
        self.handles.get_mut(number as usize).ok_or_else(refusal)
    }

    #[inline(always)]
    fn with(
        &mut self,
        number: i64,
        action: impl FnOnce(&mut Handle) -> Result<i64, Failure>,
    ) -> Result<i64, Fault> {
        match action(self.handle(number)?) {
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
        let mut attempt = self.handles.len();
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
        self.handles.push(handle);
        Ok(self.handles.len() as i64 - 1)
    }

    pub fn path(&mut self, number: i64) -> Result<Vec<u32>, Fault> {
        Ok(system::decode(&self.handle(number)?.path))
    }

    pub fn close(&mut self, number: i64) -> Result<i64, Fault> {
        if let Some(id) = self.handle(number)?.lock.take()
            && let Some(readers @ 2..) = self.locks.remove(&id)
        {
            self.locks.insert(id, readers - 1);
        }
        self.with(number, |handle| handle.close().map(|()| 0))
    }

    pub fn flush(&mut self, number: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.flush().map(|()| 0))
    }

    #[inline(always)]
    pub fn put(&mut self, number: i64, code: i64) -> Result<i64, Fault> {
        if self.handle(number)?.put_quickly(code) {
            return Ok(0);
        }
        self.put_slowly(number, code)
    }

    #[inline(never)]
    fn put_slowly(&mut self, number: i64, code: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.put(code).map(|()| 0))
    }

    pub fn put_text(&mut self, number: i64, text: &[u32]) -> Result<i64, Fault> {
        self.with(number, |handle| handle.put_text(text).map(|()| 0))
    }

    pub fn commit(&mut self, number: i64) -> Result<i64, Fault> {
        self.with(number, |handle| handle.commit().map(|()| 0))
    }

    #[inline]
    pub fn get(&mut self, number: i64, consume: bool) -> Result<i64, Fault> {
        self.show_prompt(number)?;
        self.with(number, |handle| Ok(handle.get(consume)?.map_or(-1, i64::from)))
    }

    pub fn get_text(&mut self, number: i64, text: &mut [u32]) -> Result<i64, Fault> {
        self.show_prompt(number)?;
        self.with(number, |handle| Ok(handle.get_text(text)? as i64))
    }

    /// Someone at a terminal should see a question before having to answer it.
    #[inline(always)]
    fn show_prompt(&mut self, number: i64) -> Result<(), Fault> {
        let output = &self.handles[STDOUT as usize];
        if number == STDIN && output.terminal && output.has_pending_output() {
            self.flush(STDOUT)?;
        }
        Ok(())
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
        let mut result = Ok(());
        for handle in self.handles.iter_mut().filter(|handle| handle.has_pending_output()) {
            if let Err(failure) = handle.flush()
                && !failure.is_broken_pipe()
            {
                let reason = format!("{}: {failure}", handle.path.display());
                result = result.and(Err(Fault::Output(reason)));
            }
        }
        result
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

fn terminated(texts: impl Iterator<Item = OsString>) -> Vec<u32> {
    texts.flat_map(|text| system::decode(&text).into_iter().chain([0])).collect()
}
