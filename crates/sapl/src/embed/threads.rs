//! An engine's threads. Compiling and running both need more stack than a caller can be asked to have.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Instant;

use sapl_ir::Program;
use sapl_runtime::{Fault, Settings};

use super::Error;
use crate::pipeline::{self, Options};
use crate::stack;
use crate::workspace::{Purpose, Workspace};

/// Waits for a thread when dropped, so that its memory is free by then.
struct Joining(Option<JoinHandle<()>>);

impl Joining {
    fn spawn(work: impl FnOnce() + Send + 'static) -> Result<Joining, Error> {
        stack::spawn(work).map(|thread| Joining(Some(thread))).map_err(Error::no_thread)
    }
}

impl Drop for Joining {
    fn drop(&mut self) {
        self.0.take().map(JoinHandle::join);
    }
}

type Job = Box<dyn FnOnce(&mut Workspace) + Send>;

/// The thread that owns the frontend.
pub struct Compiler {
    // Fields are dropped in order: closing the channel is what ends the thread.
    jobs: Sender<Job>,
    _thread: Joining,
}

impl Compiler {
    pub fn start(options: Options) -> Result<Compiler, Error> {
        let (jobs, waiting) = mpsc::channel::<Job>();
        let thread = Joining::spawn(move || {
            let mut workspace = Workspace::new(&options, Purpose::Show);
            waiting.into_iter().for_each(|job| job(&mut workspace));
        })?;
        Ok(Compiler { jobs, _thread: thread })
    }

    pub fn ask<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Workspace) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let (reply, answer) = mpsc::channel();
        let job = Box::new(move |workspace: &mut Workspace| drop(reply.send(job(workspace))));
        self.jobs.send(job).map_err(|_| Error::internal())?;
        answer.recv().map_err(|_| Error::internal())?
    }
}

/// The thread that runs one function, call after call, so that its machine code and its constants
/// are made once. See `Sapl.Host` for the messages.
pub struct Server {
    to_haskell: Sender<String>,
    from_haskell: Receiver<Result<String, Error>>,
    interrupt: Arc<AtomicBool>,
    _thread: Joining,
}

impl Server {
    /// Starts `program`, and waits until it asks for its first arguments.
    pub fn start(program: Arc<Program>, mut settings: Settings) -> Result<Server, Error> {
        let (to_haskell, requests) = mpsc::channel::<String>();
        let (replies, from_haskell) = mpsc::channel();
        let last_word = replies.clone();
        settings.host.call = Some(Box::new(move |message: &[u8]| {
            let character = |code: &[u8; 4]| char::from_u32(u32::from_ne_bytes(*code));
            let text: Option<String> = message.as_chunks().0.iter().map(character).collect();
            let sent = replies.send(text.ok_or_else(Error::out_of_range)).ok();
            let request = sent.and_then(|()| requests.recv().ok()).ok_or("the engine is gone")?;
            Ok(request.chars().flat_map(|c| u32::from(c).to_ne_bytes()).collect())
        }));
        let interrupt = settings.interrupt.clone();
        let thread = Joining::spawn(move || {
            let outcome = pipeline::execute(&program, pipeline::Engine::default(), settings);
            let fault = outcome.result.map_or_else(|fault| fault, Fault::Exit);
            drop(last_word.send(Err(Error::fault(fault))));
        })?;
        let server = Server { to_haskell, from_haskell, interrupt, _thread: thread };
        server.receive(None).map(|_| server)
    }

    /// Sends `message`, and gives the one that comes back.
    pub fn exchange(&self, message: String, deadline: Option<Instant>) -> Result<String, Error> {
        // If the thread has ended, it has left its reason to be received.
        drop(self.to_haskell.send(message));
        self.receive(deadline)
    }

    fn receive(&self, deadline: Option<Instant>) -> Result<String, Error> {
        let received = match deadline.map(|at| at.checked_duration_since(Instant::now())) {
            None => self.from_haskell.recv().map_err(RecvTimeoutError::from),
            Some(None) => Err(RecvTimeoutError::Timeout),
            Some(Some(left)) => self.from_haskell.recv_timeout(left),
        };
        received.map_err(|error| match error {
            RecvTimeoutError::Timeout => Error::TimeLimit,
            RecvTimeoutError::Disconnected => Error::internal(),
        })?
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.interrupt.store(true, Ordering::Relaxed);
    }
}
