//! Programs that are too long to show: those past a limit, and large ones that are within them.

use sapl_frontend::{Compiler, Goal, Options};
use sapl_syntax::LoadedFile;

/// The title of each diagnostic and what it says at its place.
fn check(source: String) -> Vec<String> {
    let compile = move || {
        let mut compiler = Compiler::new(sapl_base::IMAGE, Options::default());
        let file = LoadedFile { path: "Main.hs".into(), bytes: source.into() };
        compiler.load(&file, Goal::Define, &mut |_, _| None);
        let diagnostics = compiler.take_diagnostics().into_iter();
        diagnostics.map(|it| format!("{}: {}", it.title, it.labels[0].message)).collect()
    };
    std::thread::Builder::new().stack_size(512 << 20).spawn(compile).unwrap().join().unwrap()
}

#[test]
fn a_chain_of_operators_is_too_long() {
    let errors = check(format!("x = {}True", "True && ".repeat(60_001)));
    insta::assert_snapshot!(errors[0], @"Expression too long: more than 60000 operators in a row");
}

#[test]
fn chains_inside_one_another_are_too_deep() {
    let half = "True && ".repeat(31_000);
    let errors = check(format!("x = {half}({half}True)"));
    insta::assert_snapshot!(errors[0], @"Nested too deeply: this is inside 60000 operations");
}

#[test]
fn only_so_many_errors_are_reported() {
    assert_eq!(check((0..500).map(|n| format!("x{n} = not '{}'\n", n % 10)).collect()).len(), 50);
}

#[test]
fn long_chains_of_inferred_functions_are_accepted() {
    let chain = |indent: &str| -> String {
        let links = (0..10_000).map(|n| format!("{indent}f{n} x = f{} (x + 1)\n", n + 1));
        links.chain([format!("{indent}f10000 x = x\n")]).collect()
    };
    assert_eq!(check(chain("")), [""; 0]);
    assert_eq!(check(format!("y = f0 0 where\n{}", chain("  "))), [""; 0]);
}

#[test]
fn deeply_nested_lets_are_accepted() {
    let opening: String = (0..1000).map(|n| format!("let {{ y = 1; x{n} = ")).collect();
    let closing: String = (0..1000).rev().map(|n| format!(" }} in x{n} + y")).collect();
    assert_eq!(check(format!("z = {opening}0{closing}\n")), [""; 0]);
}
