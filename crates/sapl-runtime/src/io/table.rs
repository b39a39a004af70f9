//! Handles by number. No number is used twice, so a closed handle needs no entry to stay closed.

use std::ffi::{OsStr, OsString};

use rustc_hash::FxHashMap;

use super::handle::Handle;
use crate::Fault;

pub struct Table {
    pub standard: [Handle; 3],
    files: FxHashMap<i64, Handle>,
    next: i64,
    /// Stands for every file that has been closed.
    closed: Handle,
    closed_paths: FxHashMap<i64, OsString>,
}

impl Table {
    pub fn new(standard: [Handle; 3], closed: Handle) -> Table {
        let (files, closed_paths) = Default::default();
        Table { next: standard.len() as i64, standard, files, closed, closed_paths }
    }

    pub fn next_number(&self) -> i64 {
        self.next
    }

    pub fn add(&mut self, handle: Handle) -> i64 {
        self.files.insert(self.next, handle);
        self.next += 1;
        self.next - 1
    }

    #[inline(always)]
    pub fn get(&mut self, number: i64) -> Result<&mut Handle, Fault> {
        if let Some(handle) = self.standard.get_mut(number as usize) {
            return Ok(handle);
        }
        match self.files.get_mut(&number) {
            Some(handle) => Ok(handle),
            None if (0..self.next).contains(&number) => Ok(&mut self.closed),
            None => Err(unknown(number)),
        }
    }

    pub fn is_open_file(&self, number: i64) -> bool {
        self.files.contains_key(&number)
    }

    pub fn path(&mut self, number: i64) -> Result<&OsStr, Fault> {
        if self.closed_paths.contains_key(&number) {
            return Ok(&self.closed_paths[&number]);
        }
        Ok(&self.get(number)?.path)
    }

    /// Frees a file that has been closed. The standard handles stay.
    pub fn remove(&mut self, number: i64) {
        // A program that holds only the number may still ask for the path.
        if let Some(handle) = self.files.remove(&number).filter(|handle| !handle.owned) {
            self.closed_paths.insert(number, handle.path.clone());
        }
    }

    /// The handles that hold output, in the order of their opening.
    pub fn with_pending_output(&mut self) -> impl Iterator<Item = &mut Handle> {
        let mut files: Vec<_> = self.files.iter_mut().collect();
        files.sort_unstable_by_key(|(number, _)| **number);
        let handles = self.standard.iter_mut().chain(files.into_iter().map(|(_, handle)| handle));
        handles.filter(|handle| handle.has_pending_output())
    }
}

#[cold]
fn unknown(number: i64) -> Fault {
    Fault::misuse(format!("there is no handle {number}"))
}
