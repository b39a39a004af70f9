//! The manual's table of extensions must say what the code does.

use sapl_syntax::{Extension, Extensions};

/// The names in the rows of the table whose labels start with `label`.
fn documented(label: &str) -> Vec<String> {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/language.md");
    let page = std::fs::read_to_string(page).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| ")?.split_once(" | "));
    let cells = rows.filter(|(first, _)| first.starts_with(label)).map(|(_, names)| names);
    let names: Vec<_> =
        cells.flat_map(|names| names.split('`').skip(1).step_by(2)).map(String::from).collect();
    assert!(!names.is_empty(), "no row is labelled {label}");
    names
}

#[test]
fn the_manual_lists_each_accepted_extension_once() {
    let mut listed = ["On by default", "On request", "Accepted"].map(documented).concat();
    // Only the libraries are meant to use it.
    listed.push(Extension::SaplPrimitives.name().into());
    listed.sort();
    let mut accepted: Vec<_> = Extension::ALL.iter().map(|extension| extension.name()).collect();
    accepted.sort();
    assert_eq!(listed, accepted);
}

#[test]
fn each_row_says_what_its_extensions_do() {
    let default = Extensions::default();
    let is_on = |name: &str| default.has(Extension::from_name(name).unwrap());
    documented("On by default").iter().for_each(|name| assert!(is_on(name), "{name}"));
    documented("On request").iter().for_each(|name| assert!(!is_on(name), "{name}"));
    for name in documented("Other names") {
        assert_ne!(Extension::from_name(&name).unwrap().name(), name);
    }
    for name in documented("Refused") {
        assert_eq!(
            (default.apply(&name), default.apply(&format!("No{name}"))),
            (None, Some(default))
        );
    }
}
