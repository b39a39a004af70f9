//! `sapl check` and `sapl compile`.

use std::io::Write;
use std::path::PathBuf;

use sapl_frontend::Goal;

use super::arguments::Given;
use super::{REJECTED, Status, console, read, write_output};
use crate::pipeline;
use crate::report::Report;
use crate::workspace::{Purpose, Workspace};

pub fn check(given: Given) -> Status {
    let options = given.options();
    let file = read(&options.search.main)?;
    let outcome = match pipeline::is_sapl(&file) {
        true => pipeline::read_sapl(&file, false).map(|_| Report::default()),
        false => Workspace::new(&options, Purpose::Check).load(&file, Goal::Check),
    };
    let status = if outcome.is_ok() { 0 } else { REJECTED };
    let (Ok(report) | Err(report)) = outcome;
    match given.word("message-format") {
        Some("json") => console::print(&report.json())?,
        _ => console::diagnose(&report),
    }
    Ok(status)
}

pub fn compile(given: Given) -> Status {
    let options = given.options();
    let mut program = pipeline::translate(&read(&options.search.main)?, &options)?;
    pipeline::optimise(&mut program, &options);
    let text = sapl_ir::print(&program);
    match given.one::<PathBuf>("output") {
        Some(path) => write_output(given, path, false, |out| out.write_all(text.as_bytes())),
        None => console::print(&text).map(|()| 0),
    }
}
