//! The REPL's lines: from an editor with history and completion, or from a pipe.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;
use std::rc::Rc;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use sapl_runtime::Waiting;

use super::commands;
use crate::cli::{Failure, console};
use crate::workspace::Workspace;

const HISTORY_LINES: usize = 1000;

pub enum Line {
    Text(String),
    Cancelled,
    End,
}

pub enum Reader {
    Terminal(Box<Terminal>),
    Pipe,
}

pub struct Terminal {
    editor: Editor<Names, FileHistory>,
    history: Option<PathBuf>,
    /// Lines that were pasted at once, and are still to be read.
    pasted: VecDeque<String>,
}

impl From<ReadlineError> for Failure {
    fn from(error: ReadlineError) -> Failure {
        Failure::Other(format!("cannot read the input: {error}"))
    }
}

impl Reader {
    pub fn new(workspace: Rc<RefCell<Workspace>>) -> Result<Reader, Failure> {
        if !io::stdin().is_terminal() {
            return Ok(Reader::Pipe);
        }
        let config = Config::builder().completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.max_history_size(HISTORY_LINES)?.build())?;
        editor.set_helper(Some(Names(workspace)));
        // History is a convenience, so a file that cannot be read or written is no error.
        let history = history_file();
        history.as_ref().map(|path| editor.load_history(path));
        Ok(Reader::Terminal(Box::new(Terminal { editor, history, pasted: VecDeque::new() })))
    }

    pub fn is_piped(&self) -> bool {
        matches!(self, Reader::Pipe)
    }

    /// One line, or the lines between `:{` and `:}`.
    pub fn entry(&mut self) -> Result<Line, Failure> {
        match self.line("sapl> ")? {
            Line::Text(text) if text.trim() == ":{" => {}
            other => return Ok(other),
        }
        let mut lines = Vec::new();
        loop {
            match self.line("    | ")? {
                Line::Text(text) if text.trim() == ":}" => return Ok(Line::Text(lines.join("\n"))),
                Line::Text(text) => lines.push(text),
                Line::Cancelled => return Ok(Line::Cancelled),
                Line::End => return Err(Failure::Other("the input ends before `:}`".into())),
            }
        }
    }

    fn line(&mut self, prompt: &str) -> Result<Line, Failure> {
        if let Reader::Terminal(terminal) = self {
            return terminal.line(prompt);
        }
        let mut bytes = Vec::new();
        if Waiting(io::stdin().lock()).read_until(b'\n', &mut bytes).map_err(ReadlineError::Io)?
            == 0
        {
            return Ok(Line::End);
        }
        let text = String::from_utf8(bytes)
            .map_err(|_| Failure::Other("the input is not UTF-8".into()))?;
        Ok(Line::Text(text.trim_end_matches(['\n', '\r']).trim_start_matches('\u{feff}').into()))
    }
}

impl Terminal {
    fn line(&mut self, prompt: &str) -> Result<Line, Failure> {
        if let Some(text) = self.pasted.pop_front() {
            return Ok(Line::Text(text));
        }
        // The editor clears its line, which would erase output that has no last newline. A row of
        // spaces wraps to the next line only if the cursor is not at the start of this one.
        if let Some((columns, _)) = self.editor.dimensions() {
            console::print(&format!("{}\r", " ".repeat(columns.into())))?;
        }
        let text = match self.editor.readline(prompt) {
            Err(ReadlineError::Interrupted) => return Ok(Line::Cancelled),
            Err(ReadlineError::Eof) => return Ok(Line::End),
            other => other?,
        };
        self.editor.add_history_entry(&text)?;
        self.history.as_ref().map(|path| self.editor.append_history(path));
        // Pasted lines are one input, unless there are commands among them.
        if text.lines().any(|line| line.starts_with(':')) {
            self.pasted = text.lines().map(String::from).collect();
        }
        Ok(Line::Text(self.pasted.pop_front().unwrap_or(text)))
    }
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|p| p.is_absolute());
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("sapl");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

/// Standard input for programs, when it also holds the REPL's own lines: it never reads past the
/// end of a line, so that `getLine` takes only the next one.
pub fn shared_stdin() -> sapl_runtime::Input {
    struct ByLine;
    impl Read for ByLine {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let mut stdin = Waiting(io::stdin().lock());
            let mut line = stdin.fill_buf()?.split_inclusive(|&b| b == b'\n').next().unwrap_or(&[]);
            let count = line.read(buffer)?;
            stdin.consume(count);
            Ok(count)
        }
    }
    sapl_runtime::Input::Reader(Box::new(ByLine))
}

/// Completes commands, files, modules and the names in scope.
pub struct Names(Rc<RefCell<Workspace>>);

impl Completer for Names {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..at];
        let start =
            before.trim_end_matches(|c: char| c.is_alphanumeric() || "._'".contains(c)).len();
        let (word, first) = (&before[start..], before.split_whitespace().next().unwrap_or(""));
        let command = first.strip_prefix(':').and_then(|name| commands::starting_with(name).next());
        let compiler = &mut self.0.borrow_mut().compiler;
        let mut names = match command.map_or(first, |command| command.name) {
            _ if &before[..start] == ":" => {
                commands::starting_with(word).map(|c| c.name.into()).collect()
            }
            "load" if command.is_some() => return FilenameCompleter::new().complete_path(line, at),
            "import" | "module" | "browse" if !before.contains('(') => compiler.module_names(),
            _ => compiler.completions(word),
        };
        names.retain(|name| name.starts_with(word));
        let pair = |name: String| Pair { display: name.clone(), replacement: name };
        Ok((start, names.into_iter().map(pair).collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::Helper for Names {}
