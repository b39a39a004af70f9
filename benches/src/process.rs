//! Runs one process to its end, and measures it.

// The standard library does not report what a child process used.
#![allow(unsafe_code)]

use std::fs::{self, File};
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

#[derive(Clone, Debug)]
pub struct Finished {
    pub status: ExitStatus,
    pub timed_out: bool,
    pub stdout: Vec<u8>,
    pub stderr: String,
    pub wall: Duration,
    /// User and system time.
    pub processor: Duration,
    /// The most memory that was resident.
    pub peak_bytes: u64,
}

/// Runs `command` in an empty folder and a UTF-8 locale, and kills it after `limit`.
pub fn execute(
    command: &mut Command,
    stdin: Option<&Path>,
    limit: Duration,
) -> io::Result<Finished> {
    execute_in(command, None, stdin, limit)
}

/// As [`execute`], but in `folder` if there is one.
pub fn execute_in(
    command: &mut Command,
    folder: Option<&Path>,
    stdin: Option<&Path>,
    limit: Duration,
) -> io::Result<Finished> {
    let scratch = tempfile::tempdir()?;
    let [empty, stdout, stderr] =
        ["work", "stdout", "stderr"].map(|name| scratch.path().join(name));
    fs::create_dir(&empty)?;
    command
        .current_dir(folder.unwrap_or(&empty))
        .envs([("LANG", "C.UTF-8"), ("LC_ALL", "C.UTF-8"), ("NO_COLOR", "1")])
        .stdin(stdin.map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from))
        .stdout(File::create(&stdout)?)
        .stderr(File::create(&stderr)?);

    let start = Instant::now();
    let mut child = command.spawn()?;
    let id = child.id().cast_signed();
    let (done, waiting) = mpsc::channel::<()>();
    let watchdog = std::thread::spawn(move || {
        waiting.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) && child.kill().is_ok()
    });
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, for which zero is valid, and `wait4` only fills in the two
    // variables that it is given.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(id, &mut status, 0, &mut usage), usage)
    };
    if waited != id {
        return Err(io::Error::last_os_error());
    }
    let wall = start.elapsed();
    drop(done);

    let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    Ok(Finished {
        status: ExitStatus::from_raw(status),
        timed_out: watchdog.join().unwrap_or(false),
        stdout: fs::read(stdout)?,
        stderr: String::from_utf8_lossy(&fs::read(stderr)?).into_owned(),
        wall,
        processor: time(usage.ru_utime) + time(usage.ru_stime),
        peak_bytes: usage.ru_maxrss as u64 * if cfg!(target_os = "macos") { 1 } else { 1024 },
    })
}
