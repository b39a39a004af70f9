//! Every kind of diagnostic that checking gives: one small program each, above what is said of it.

use sapl_frontend::{Compiler, Goal, Options};
use sapl_syntax::LoadedFile;

macro_rules! diagnosed {
    ($($name:ident: $source:literal,)*) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true }, {
                insta::assert_snapshot!(crate::diagnose($source));
            });
        }
    )*};
}

mod classes;
mod kinds;
mod limits;
mod mismatches;
mod names;

/// In `source`, a line such as `-- A.hs` starts another file.
fn diagnose(source: &str) -> String {
    let lines = source.trim_end().lines().skip(1).map(|line| format!("{}\n", &line[8..]));
    let source: String = lines.collect();
    let mut files = vec![LoadedFile { path: "Main.hs".into(), bytes: Vec::new() }];
    for line in source.split_inclusive('\n') {
        match line.trim_end().strip_prefix("-- ").filter(|name| name.ends_with(".hs")) {
            Some(path) => files.push(LoadedFile { path: path.into(), bytes: Vec::new() }),
            None => files.last_mut().unwrap().bytes.extend(line.bytes()),
        }
    }
    let is_about_main =
        source.lines().any(|line| line.starts_with("main ") || line == "module Main where");
    let goal = if is_about_main { Goal::Check } else { Goal::Define };
    let mut compiler =
        Compiler::new(sapl_base::IMAGE, Options { warnings: true, ..Options::default() });
    compiler
        .load(&files[0], goal, &mut |_, name| files.iter().find(|file| file.path == name).cloned());
    let diagnostics = compiler.take_diagnostics();
    assert!(!diagnostics.is_empty(), "the program was accepted");
    let texts = diagnostics.iter().map(|diagnostic| diagnostic.to_plain_text(compiler.sources()));
    format!("{source}\n{}", texts.collect::<String>())
}
