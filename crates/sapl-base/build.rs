//! Compiles every module under `lib/PACKAGE/` into the image that the crate embeds.

use std::path::{Path, PathBuf};
use std::{env, fs, io, thread};

use sapl_frontend::{LibraryModule, compile_library};

/// The compiler recurses over trees.
const STACK_SIZE: usize = 512 << 20;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lib");
    let mut files = Vec::new();
    read_folder(Path::new("lib"), "", &mut files)?;
    let compile = move || {
        let names: Vec<_> = files.iter().map(|(path, _)| module_name(path)).collect();
        let modules =
            files.iter().zip(&names).map(|((path, text), name)| LibraryModule { name, path, text });
        compile_library(&modules.collect::<Vec<_>>())
    };
    let compiler = thread::Builder::new().stack_size(STACK_SIZE).spawn(compile)?;
    let (image, errors) = compiler.join().map_err(|_| io::Error::other("the compiler panicked"))?;
    if !errors.is_empty() {
        eprintln!("{errors}");
        return Err(io::Error::other("the libraries have errors"));
    }
    let output = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(PathBuf::from(output).join("libraries.image"), image)
}

/// Adds the path and text of each source beneath `folder`. Paths use `/` and come in a fixed order,
/// so that the image is the same wherever it is built.
fn read_folder(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            read_folder(&entry.path(), &format!("{path}/"), files)?;
        } else if [".hs", ".icl", ".dcl", ".inc"].iter().any(|ending| path.ends_with(ending)) {
            files.push((path, fs::read_to_string(entry.path())?));
        }
    }
    Ok(())
}

/// `base/Data/List.hs` is `Data.List`. A file that is only read by another has no name.
fn module_name(path: &str) -> String {
    let stem = path.strip_suffix(".hs").or_else(|| path.strip_suffix(".icl"));
    let within_package = stem.and_then(|stem| stem.split_once('/'));
    within_package.map(|(_, module)| module.replace('/', ".")).unwrap_or_default()
}
