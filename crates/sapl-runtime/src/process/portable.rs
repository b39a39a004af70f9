//! A system without signals: Ctrl-C ends the process in the system's way, and buffered output waits
//! for the program's own thread.

use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub fn catch_signals() -> Arc<AtomicBool> {
    Arc::default()
}

pub fn outlive_interrupts() {}

pub fn die_if_interrupted() {}

pub enum Backlog {}

impl Backlog {
    pub fn claim(_: &File) -> Option<Backlog> {
        None
    }

    pub unsafe fn offer(&self, _: &[u8]) -> bool {
        match *self {}
    }

    pub fn take_back<T>(&self, _: impl FnOnce(usize) -> T) -> T {
        match *self {}
    }
}
