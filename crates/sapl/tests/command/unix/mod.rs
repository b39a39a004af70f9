//! sapl among other Unix programs. A test waits for an event, and never for a length of time.

mod handles;
mod resources;
mod signals;
mod streams;

use std::io::Read;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::{Folder, SAPL};

const ENGINES: [&str; 2] = ["", "--engine graph"];
const HANG_UP: i32 = 1;
const INTERRUPT: i32 = 2;
const TERMINATE: i32 = 15;
/// After this long, what a test waits for is taken never to happen.
const PATIENCE: Duration = Duration::from_secs(60);

/// A folder with `Main.hs`, which may use `spin`: a loop that does not allocate, and that is endless
/// from -1.
fn program(source: &str) -> Folder {
    let imports = "import Control.Exception\nimport Control.Monad\nimport System.Environment\n\
                   import System.IO\nimport System.Mem\n";
    let spin =
        "spin :: Int -> Int\n{-# NOINLINE spin #-}\nspin n = if n == 0 then 0 else spin (n - 1)";
    Folder::with("Main.hs", format!("{imports}{spin}\n{source}"))
}

impl Folder {
    /// The command that runs `Main.hs`, with all three streams piped.
    fn main(&self, options: &str) -> Command {
        let mut command = self.command(SAPL);
        command.arg("run").args(options.split_whitespace()).arg("Main.hs");
        piped(command)
    }

    /// A line of bash that is run as a user whom limits and permissions apply to.
    fn unprivileged(&self, line: &str) -> Command {
        let mut command = self.command("bash");
        command.args(["-c", line]);
        if self.shell("chmod 755 . && id -u").output() == "0\n" {
            command.uid(65534).gid(65534);
        }
        command
    }
}

fn piped(mut command: Command) -> Command {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// A process that is killed if the test ends first.
struct Running {
    child: Child,
    /// Its standard output, once that is being read.
    output: Option<Receiver<u8>>,
}

impl Running {
    fn start(command: &mut Command) -> Running {
        Running { child: command.spawn().unwrap(), output: None }
    }

    /// Waits for exactly this on standard output.
    #[track_caller]
    fn expect(&mut self, text: &str) {
        let output = self.output.get_or_insert_with(|| {
            let (sender, receiver) = mpsc::channel();
            let bytes = std::io::BufReader::new(self.child.stdout.take().unwrap()).bytes();
            std::thread::spawn(move || {
                bytes.map_while(Result::ok).try_for_each(|byte| sender.send(byte))
            });
            receiver
        });
        let found: Vec<u8> =
            (0..text.len()).map_while(|_| output.recv_timeout(PATIENCE).ok()).collect();
        assert_eq!(String::from_utf8_lossy(&found), text);
    }

    fn signal(&self, signal: i32) {
        let line = format!("kill -{signal} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
    }

    /// Waits until every thread sleeps, and has done so for several looks in a row.
    #[track_caller]
    fn await_sleep(&self) {
        let threads = format!("/proc/{}/task", self.child.id());
        let mut looks = 0;
        until(|| {
            let sleeps = std::fs::read_dir(&threads).unwrap().all(|thread| {
                let state = std::fs::read_to_string(thread.unwrap().path().join("stat"));
                state.is_ok_and(|state| state.contains(") S "))
            });
            looks = if sleeps { looks + 1 } else { 0 };
            (looks == 5).then_some(())
        });
    }

    /// Waits for the end, with standard input still open, and gives what was said on standard error.
    #[track_caller]
    fn end(&mut self) -> (ExitStatus, String) {
        let (status, mut errors) = (until(|| self.child.try_wait().unwrap()), String::new());
        if let Some(mut stderr) = self.child.stderr.take() {
            stderr.read_to_string(&mut errors).unwrap();
        }
        (status, errors)
    }

    #[track_caller]
    fn succeeds(&mut self) {
        let (status, errors) = self.end();
        assert_eq!((status.code(), &*errors), (Some(0), ""));
    }

    #[track_caller]
    fn dies_by(&mut self, signal: i32) -> String {
        self.signal(signal);
        let (status, errors) = self.end();
        assert_eq!(status.signal(), Some(signal), "{status}: {errors}");
        errors
    }

    /// Sends Ctrl-C, which must stop the program in order and then kill the process.
    #[track_caller]
    fn interrupt(&mut self) {
        assert_eq!(self.dies_by(INTERRUPT), "sapl: interrupted\n");
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[track_caller]
fn until<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(started.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}
