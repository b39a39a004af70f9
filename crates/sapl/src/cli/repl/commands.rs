//! The REPL's commands.

use std::path::PathBuf;

use super::Repl;
use crate::cli::{Failure, console};

type Outcome = Result<(), Failure>;

pub struct Command {
    pub name: &'static str,
    argument: &'static str,
    help: &'static str,
    run: fn(&mut Repl, &str) -> Outcome,
}

const fn command(
    name: &'static str,
    argument: &'static str,
    help: &'static str,
    run: fn(&mut Repl, &str) -> Outcome,
) -> Command {
    Command { name, argument, help, run }
}

/// A prefix stands for the first command that starts with it.
static COMMANDS: [Command; 13] = [
    command("load", "[FILE]", "Start afresh with a file's definitions in scope", load),
    command("reload", "", "Load the file again", |repl, _| repl.load()),
    command("module", "+ MODULE ...", "Import modules", module),
    command("main", "[ARGS]", "Run main with these arguments", main),
    command("type", "EXPR", "Show the type of an expression", show_type),
    command("info", "NAME ...", "Show the declarations of names", info),
    command("browse", "[MODULE]", "List your definitions, or a module's", browse),
    command("set", "+s | -XEXT", "Time each evaluation, or turn on an extension", |r, a| {
        set(r, a, true)
    }),
    command("unset", "+s | -XEXT", "Turn that off", |r, a| set(r, a, false)),
    command("sapl", "NAME", "Show a definition as SAPL", sapl),
    command("tree", "NAME", "Show a definition's decision trees", tree),
    command("help", "", "Show this list", help),
    command("quit", "", "Leave, as Ctrl-D does", quit),
];

/// The commands that start with `prefix`.
pub fn starting_with(prefix: &str) -> impl Iterator<Item = &'static Command> {
    COMMANDS.iter().filter(move |command| command.name.starts_with(prefix))
}

impl Repl {
    /// Runs `line`, which followed a colon.
    pub fn command(&mut self, line: &str) -> Outcome {
        let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let argument = argument.trim();
        let command = starting_with(if matches!(name, "?" | "") { "help" } else { name }).next();
        let Some(Command { name, argument: usage, run, .. }) = command else {
            return Err(Failure::Other(format!("there is no command :{name}; :help lists them")));
        };
        if argument.is_empty() && !usage.is_empty() && !usage.starts_with('[') {
            return Err(Failure::Other(format!("usage: :{name} {usage}")));
        }
        run(self, argument)
    }
}

fn load(repl: &mut Repl, path: &str) -> Outcome {
    let path = path.trim_matches('"');
    let home = path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let given = home.unwrap_or(PathBuf::from(path));
    let mut completed = ["hs", "lhs", "icl"].iter().map(|end| given.with_added_extension(end));
    let completed = completed.find(|path| path.is_file() && !given.is_file());
    repl.file = (!path.is_empty()).then(|| completed.unwrap_or(given));
    repl.load()
}

fn module(repl: &mut Repl, modules: &str) -> Outcome {
    if modules.starts_with('-') {
        return Err(Failure::Other("imports last until the next :load or :reload".into()));
    }
    let mut modules = modules.split([' ', '+']).filter(|name| !name.is_empty());
    modules.try_for_each(|name| repl.evaluate(&format!("import {name}")))
}

fn main(repl: &mut Repl, arguments: &str) -> Outcome {
    // Numeric escapes mean the same whatever the characters are.
    let quote =
        |word: &str| word.chars().map(|c| format!("\\{}", u32::from(c))).collect::<String>();
    let words: Vec<_> = arguments.split_whitespace().map(|w| format!("\"{}\"", quote(w))).collect();
    repl.evaluate(&format!("_ <- System.Environment.withArgs [{}] main", words.join(", ")))
}

fn show_type(repl: &mut Repl, expression: &str) -> Outcome {
    let mut workspace = repl.workspace.borrow_mut();
    let found = workspace.ask(|compiler, loader| compiler.type_of(expression, loader))?;
    console::print(&format!("{expression} :: {found}\n"))
}

/// Prints what was found out about `name`.
fn answer(name: &str, found: Option<String>) -> Outcome {
    console::print(&found.ok_or_else(|| Failure::Other(format!("`{name}` is not in scope")))?)
}

/// `(++)` as `++`.
fn bare(name: &str) -> &str {
    let inner = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inner.filter(|inner| !inner.chars().all(|c| c == ',')).unwrap_or(name)
}

fn info(repl: &mut Repl, names: &str) -> Outcome {
    let compiler = &mut repl.workspace.borrow_mut().compiler;
    names.split_whitespace().try_for_each(|name| answer(name, compiler.info(bare(name))))
}

fn browse(repl: &mut Repl, module: &str) -> Outcome {
    let module = Some(module).filter(|name| !name.is_empty());
    let listing = repl.workspace.borrow_mut().compiler.browse(module);
    console::print(&listing.ok_or_else(|| {
        Failure::Other(format!("there is no module `{}`", module.unwrap_or_default()))
    })?)
}

fn sapl(repl: &mut Repl, name: &str) -> Outcome {
    let compiler = &mut repl.workspace.borrow_mut().compiler;
    let program = compiler.global(bare(name)).map(|global| compiler.link(&[global]));
    answer(name, program.map(|program| sapl_ir::print_definitions(&program, &program.entries)))
}

fn tree(repl: &mut Repl, name: &str) -> Outcome {
    let trees = repl.workspace.borrow().compiler.show_trees(Some(bare(name)), false);
    console::print(&trees.ok_or_else(|| Failure::Other(format!("you have not defined `{name}`")))?)
}

fn set(repl: &mut Repl, options: &str, on: bool) -> Outcome {
    for option in options.split_whitespace() {
        let extension =
            option.strip_prefix("-X").map(|name| format!("{}{name}", if on { "" } else { "No" }));
        match extension.and_then(|name| Some((repl.options.extensions.apply(&name)?, name))) {
            Some((extensions, name)) => {
                repl.options.extensions = extensions;
                repl.workspace.borrow_mut().compiler.set_extension(&name);
            }
            None if option == "+s" => repl.timing = on,
            None => return Err(Failure::Other(format!("sapl has no option `{option}`"))),
        }
    }
    Ok(())
}

fn help(_: &mut Repl, _: &str) -> Outcome {
    let line = |Command { name, argument, help, .. }: &Command| {
        format!("  {:<22}{help}\n", format!(":{name} {argument}"))
    };
    console::print(&format!(
        "Enter an expression, an action, `x <- action`, a definition or an import.\n\
         Put several lines between :{{ and :}}. The latest result is `it`.\n\n{}",
        COMMANDS.iter().map(line).collect::<String>()
    ))
}

fn quit(repl: &mut Repl, _: &str) -> Outcome {
    repl.finished = true;
    Ok(())
}
