//! Files as people save them, and streams that fail.

use crate::Folder;

const HASKELL: &str = "-- café\nmain = do\n  putStrLn \"é\"\n  print 1\n";
const SAPL: &str = "-- café\nmain =\n  'é' + 1\n";

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let (comment, code) = text.split_once('\n').unwrap();
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r\n").into(),
        text.replace("  ", "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.trim_end().into(),
        [latin1(comment), format!("\n{code}").into()].concat(),
    ]
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for (name, text, expected) in [("A.hs", HASKELL, "é\n1\n"), ("a.sapl", SAPL, "234\n")] {
        for bytes in variants(text) {
            assert_eq!(Folder::with(name, &bytes).sapl(name).output(), expected, "{bytes:?}");
        }
    }
}

#[test]
fn a_legacy_encoding_in_a_literal_is_not_guessed() {
    Folder::with("A.hs", latin1(HASKELL)).sapl("A.hs").fails(1, "UTF-8").fails(1, "A.hs:3:13");
    Folder::with("a.sapl", latin1(SAPL)).sapl("a.sapl").fails(1, "UTF-8").fails(1, "a.sapl:3:4");
}

#[test]
fn paths_and_locales_make_no_difference() {
    let folder = Folder::with("mes données/été.hs", "import Aide\nmain = putStrLn mot")
        .and("mes données/Aide.hs", "module Aide where mot = \"été\"");
    assert_eq!(folder.shell("LC_ALL=C sapl mes*/*t*.hs").output(), "été\n");
    assert_eq!(Folder::with("ONE.SAPL", "main = 1").sapl("ONE.SAPL").output(), "1\n");
    // Not every system allows a name that is not UTF-8.
    if cfg!(target_os = "linux") {
        let line = r#"d=$(printf 'caf\351'); mv mes* "$d"; sapl "$d"/*t*.hs"#;
        assert_eq!(folder.shell(line).output(), "été\n");
    }
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let folder = Folder::with("Count.hs", "main = mapM_ print [1 ..]")
        .and("ones.sapl", "Cons x xs f = f x xs\nmain = xs@(Cons 1 xs)");
    assert_eq!(folder.shell("sapl Count.hs | head -n 2").output(), "1\n2\n");
    assert_eq!(folder.shell("sapl ones.sapl | head -c 14").output(), "Cons 1 (Cons 1");
    assert_eq!(
        folder.shell("sapl compile -O0 Count.hs | head -n 1").output(),
        "-- SAPL format 1\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let folder = Folder::with("One.hs", "main = print 1");
    folder.shell("sapl One.hs > /dev/full").fails(1, "No space");
    folder.shell("sapl compile One.hs > /dev/full").fails(1, "No space");
}
