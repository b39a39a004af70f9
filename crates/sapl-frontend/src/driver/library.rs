//! Compiling the libraries into the image that a [`Compiler`] starts from.
//!
//! ```text
//! length, symbols | length, stored types | tables: interfaces, instances and SAPL
//! ```

use rustc_hash::FxHashMap;
use sapl_syntax::LoadedFile;
use sapl_syntax::ast::Language;

use super::modules::implicit_import;
use super::{Compiler, Options};
use crate::check::World;
use crate::image::ImageWriter;

/// A file of the libraries.
#[derive(Clone, Copy, Debug)]
pub struct LibraryModule<'a> {
    /// Empty for a file that is only read by another.
    pub name: &'a str,
    /// With `/` between its parts.
    pub path: &'a str,
    pub text: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Sections {
    pub symbols: &'static [u8],
    pub types: &'static [u8],
    pub tables: &'static [u8],
}

pub(super) fn sections(image: &'static [u8]) -> Option<Sections> {
    let split = |bytes: &'static [u8]| {
        let (length, rest) = bytes.split_first_chunk()?;
        rest.split_at_checked(u32::from_le_bytes(*length) as usize)
    };
    let (symbols, rest) = split(image)?;
    let (types, tables) = split(rest)?;
    Some(Sections { symbols, types, tables })
}

/// The image of every module that compiles, and the errors of the others as plain text.
pub fn compile_library(files: &[LibraryModule]) -> (Vec<u8>, String) {
    let by_path: FxHashMap<_, _> = files.iter().map(|file| (file.path.to_owned(), file)).collect();
    let by_module = files.iter().map(|file| {
        let ending = file.path.rsplit('.').next().unwrap_or_default();
        (format!("{}.{ending}", file.name.replace('.', "/")), file)
    });
    let by_module: FxHashMap<_, _> = by_module.collect();
    let mut loader = |from: &str, name: &str| {
        let file = by_path.get(&beside(from, name)).or_else(|| by_module.get(name))?;
        Some(LoadedFile { path: file.path.to_owned(), bytes: file.text.into() })
    };
    let mut compiler = Compiler::new(&[], Options::default());
    // What the compiler refers to by name comes first, so that its names are the wired ones.
    let mut modules: Vec<_> = files.iter().filter(|file| !file.name.is_empty()).collect();
    modules.sort_by_key(|file| (file.name != "Prelude", file.name));
    for module in modules {
        let language =
            if module.path.ends_with(".icl") { Language::Clean } else { Language::Haskell };
        let import = implicit_import(compiler.world.interner.intern(module.name));
        compiler.load_modules(&[import], language, None, "", &mut loader);
    }
    let errors =
        compiler.diagnostics.iter().map(|it| it.to_plain_text(compiler.sources())).collect();

    let World { interner, types, mut environment, code, .. } = compiler.world;
    let mut tables = ImageWriter::default();
    code.write(&mut tables);
    environment.write(&mut tables, &interner);
    let mut image = Vec::new();
    for section in [interner.to_bytes(), types.to_bytes()] {
        image.extend((section.len() as u32).to_le_bytes());
        image.extend(section);
    }
    image.extend(tables.finish());
    (image, errors)
}

/// The path of the file `name` as seen from the file `from`.
fn beside(from: &str, name: &str) -> String {
    let mut parts: Vec<_> = from.split('/').collect();
    parts.pop();
    for part in name.split('/') {
        match part {
            ".." => _ = parts.pop(),
            "." => {}
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
