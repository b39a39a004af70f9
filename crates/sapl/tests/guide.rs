//! Runs the commands that `docs/guide.md` shows, on the program that it shows, and compares what
//! they print. With `INSTA_UPDATE=always` it rewrites the page instead, as it does a snapshot.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const PROGRAM: &str = "Pairs.hs";

/// What a line such as `$ sapl trace Pairs.hs 'f 1'` prints.
fn run(line: &str, folder: &Path) -> String {
    let command = line.strip_prefix("$ sapl ").expect("the guide shows only sapl's commands");
    let words = |(index, part): (usize, &'_ str)| -> Vec<String> {
        let is_quoted = index % 2 == 1;
        if is_quoted {
            vec![part.into()]
        } else {
            part.split_whitespace().map(Into::into).collect()
        }
    };
    let arguments = command.split('\'').enumerate().flat_map(words);
    let output = Command::new(env!("CARGO_BIN_EXE_sapl"))
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn keep_current(path: &Path, current: &str) {
    if env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        fs::write(path, current).unwrap();
    }
    let written = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        written == current,
        "{} is out of date; INSTA_UPDATE=always makes it:\n{current}",
        path.display()
    );
}

#[test]
fn the_guide_shows_real_output() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let folder = tempfile::tempdir().unwrap();
    let page = fs::read_to_string(docs.join("guide.md")).unwrap().replace("\r\n", "\n");
    let mut commands = 0;
    let refresh = |part: &str| match part.split_once('\n') {
        Some(("haskell", program)) => {
            fs::write(folder.path().join(PROGRAM), program).unwrap();
            part.to_string()
        }
        Some(("console", session)) => {
            let lines =
                session.lines().filter(|line| line.starts_with("$ ")).inspect(|_| commands += 1);
            lines.fold("console\n".to_string(), |text, line| {
                format!("{text}{line}\n{}", run(line, folder.path()))
            })
        }
        _ => part.to_string(),
    };
    let parts: Vec<_> = page.split("```").map(refresh).collect();
    assert!(commands > 5);
    keep_current(&docs.join("guide.md"), &parts.join("```"));
}
