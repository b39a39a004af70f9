//! Reading sources and writing results.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::iter;
use std::path::{Path, PathBuf};

use sapl_runtime::Waiting;
use sapl_syntax::LoadedFile;
use sapl_syntax::limits::SOURCE_BYTES;

/// Reads the file at `path`, or standard input if that is `-`.
pub fn read_source(path: &Path) -> io::Result<LoadedFile> {
    let (name, reader): (_, Box<dyn Read>) = match path.to_string_lossy() {
        name if name == "-" => ("<stdin>".into(), Box::new(Waiting(io::stdin()))),
        name => (name, Box::new(File::open(path)?)),
    };
    let mut bytes = Vec::new();
    // One byte too many is enough for the file to be refused when it is decoded.
    reader.take(SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    // The end of a name chooses the language, whatever its case.
    let mut path = name.into_owned();
    let end = path.rfind('.').unwrap_or(0);
    if [".lhs", ".icl", ".sapl", ".lucid"]
        .iter()
        .any(|known| path[end..].eq_ignore_ascii_case(known))
    {
        path[end..].make_ascii_lowercase();
    }
    Ok(LoadedFile { path, bytes })
}

/// Finds the files that a program imports or includes.
#[derive(Clone, Debug)]
pub enum Search {
    /// Beside the file that asks, and then in each folder. The main file's path is kept because it
    /// may not survive being made into text.
    Disk {
        main: PathBuf,
        folders: Vec<PathBuf>,
    },
    Memory(Vec<LoadedFile>),
}

impl Search {
    pub fn find(&self, from: &str, name: &str) -> Option<LoadedFile> {
        match self {
            Search::Memory(files) => files.iter().find(|file| file.path == name).cloned(),
            Search::Disk { main, folders } => {
                let from = if from == main.to_string_lossy() { main } else { Path::new(from) };
                let beside = from.parent().unwrap_or(from).join(name);
                let mut paths = iter::once(beside).chain(folders.iter().map(|it| it.join(name)));
                read_source(&paths.find(|path| path.is_file())?).ok()
            }
        }
    }
}

/// Replaces the file at `path` all at once, so that a failure leaves it as it was.
pub fn replace(
    path: &Path,
    executable: bool,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    // A device or a pipe must be written to, not replaced.
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return write(&mut File::create(path)?);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match executable {
        true => 0o777,
        false => 0o666,
    }));
    let mut draft = builder.tempfile_in(path.parent().unwrap_or(&path)).map_err(without_path)?;
    write(draft.as_file_mut())?;
    draft.flush()?;
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Drops the name of a temporary file, which means nothing to the user.
fn without_path(error: io::Error) -> io::Error {
    error.kind().into()
}

/// The system's reason, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_string()
}
