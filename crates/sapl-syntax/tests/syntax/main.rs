//! Small programs, each above its tree or its errors in a snapshot.

mod clean;
mod clean_errors;
mod extensions;
mod haskell;
mod haskell_errors;
mod limits;
mod text;

use sapl_syntax::ast::Module;
use sapl_syntax::{Context, Extensions, Interner, LoadedFile, Parsed, Sources, print};

/// Runs `parse` in a context whose loader knows `files`, and shows the tree or the errors.
fn outcome<T>(
    files: &[(&str, &str)],
    parse: impl FnOnce(&mut Context) -> Parsed<T>,
    show: impl FnOnce(&T, &Interner) -> String,
) -> String {
    let (mut sources, mut interner) = (Sources::default(), Interner::default());
    let mut loader = |_: &str, name: &str| {
        let (path, text) = files.iter().find(|(path, _)| *path == name)?;
        Some(LoadedFile { path: (*path).to_owned(), bytes: text.as_bytes().to_vec() })
    };
    let extensions = Extensions::default();
    match parse(&mut Context {
        sources: &mut sources,
        interner: &mut interner,
        extensions,
        loader: &mut loader,
    }) {
        Ok(tree) => show(&tree, &interner),
        Err(errors) => errors.iter().map(|error| error.to_plain_text(&sources)).collect(),
    }
}

fn module_with(files: &[(&str, &str)], path: &str, bytes: impl AsRef<[u8]>) -> String {
    outcome::<Module>(files, |context| context.parse_module(path, bytes.as_ref()), print::module)
}

fn module(path: &str, bytes: impl AsRef<[u8]>) -> String {
    module_with(&[], path, bytes)
}

/// Snapshots programs above their outcomes, and checks that all or none of them are refused.
fn check(name: &str, path: &str, refused: bool, programs: &[&str]) {
    let show = |program: &&str| {
        let outcome = module(path, program);
        assert_eq!(outcome.starts_with("error"), refused, "{program}\n{outcome}");
        format!("{}\n-----\n{outcome}", program.trim_end())
    };
    let text = programs.iter().map(show).collect::<Vec<_>>().join("\n==========\n");
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, text);
    });
}

/// Makes a test of each named group of programs.
#[macro_export]
macro_rules! cases {
    ($path:literal, refused: $refused:literal; $($name:ident: [$($program:expr),+ $(,)?])*) => {
        $(#[test]
        fn $name() {
            let group = module_path!().rsplit("::").next().unwrap();
            $crate::check(&format!("{group}_{}", stringify!($name)), $path, $refused, &[$($program),+]);
        })*
    };
}
