//! `sapl check` and `sapl compile`.

use std::io::Write;
use std::path::PathBuf;

use sapl_frontend::Goal;
use sapl_opt::FlowGraphs;
use sapl_syntax::LoadedFile;

use super::arguments::Given;
use super::{Failure, REJECTED, Status, console, write_output};
use crate::pipeline;
use crate::report::Report;
use crate::stages::{self, Stage};
use crate::workspace::{Purpose, Workspace};

pub fn check(given: Given) -> Status {
    let options = given.options();
    let file = given.source()?;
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
    let stage = given.word("emit");
    if given.word("format") == Some("dot") && !matches!(stage, Some("tree" | "flow")) {
        return Err(Failure::wrong_call("--format dot goes with --emit tree or --emit flow"));
    }
    let file = given.source()?;
    let text = match stage {
        None => whole_program(given, &file)?,
        Some(stage) => one_stage(given, &file, stage)?.ok_or_else(|| {
            let name = given.word("only").unwrap_or_default();
            Failure::WrongCall(format!("{} defines nothing called `{name}`", file.path))
        })?,
    };
    match given.one::<PathBuf>("output").filter(|path| path.as_os_str() != "-") {
        Some(path) => write_output(given, path, false, |out| out.write_all(text.as_bytes())),
        None => console::print(&text).map(|()| 0),
    }
}

fn whole_program(given: Given, file: &LoadedFile) -> Result<String, Failure> {
    let options = given.options();
    let mut program = pipeline::translate(file, &options)?;
    pipeline::optimise(&mut program, &options);
    pipeline::drop_annotations(&mut program, &options);
    Ok(sapl_ir::print(&program))
}

/// The text of `stage`, unless `--only` names nothing.
fn one_stage(given: Given, file: &LoadedFile, stage: &str) -> Result<Option<String>, Failure> {
    let (options, only) = (given.options(), given.word("only"));
    let dot = given.word("format") == Some("dot");
    let program = if pipeline::is_sapl(file) {
        if matches!(stage, "ast" | "types" | "tree") {
            return Err(Failure::WrongCall(format!("SAPL text has no stage `{stage}`")));
        }
        let mut program = pipeline::read_sapl(file, false)?;
        sapl_opt::infer_select(&mut program);
        program
    } else {
        let mut workspace = Workspace::new(&options, Purpose::Show);
        workspace.load(file, Goal::Define)?;
        let compiler = &mut workspace.compiler;
        match (stage, only) {
            ("ast", _) => return Ok(compiler.show_syntax(only)),
            ("types", None) => return Ok(Some(compiler.types())),
            ("types", Some(name)) => return Ok(compiler.info(name)),
            ("tree", _) => return Ok(compiler.show_trees(only, dot)),
            _ => compiler.users_program(),
        }
    };
    Ok(match stage {
        "flow" => Some(FlowGraphs::of(program, only))
            .filter(|graphs| only.is_none() || !graphs.is_empty())
            .map(|graphs| if dot { graphs.dot() } else { graphs.text() }),
        "optimised" | "lifted" => {
            let stage = if stage == "lifted" { Stage::Lifted } else { Stage::Optimised };
            // The file has no errors, so this fails only if it has no `main`.
            match pipeline::translate(file, &options) {
                Ok(whole) => stages::show_running(whole, program, stage, only, &options),
                Err(_) => stages::show(program, stage, only, &options),
            }
        }
        _ => stages::show(program, Stage::Translated, only, &options),
    })
}
