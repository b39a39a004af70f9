//! Holds each pass of the optimiser to its rule for effects: the program is run as every pass leaves
//! it, so a later pass cannot hide what an earlier one broke.

use std::fs;
use std::path::Path;

use crate::modes::{REFERENCE, Translated};
use crate::{STACK_BYTES, generate, marked, source};

fn check(name: String, source: String, expected: Option<String>) {
    let test = move || {
        let mut translated = Translated::new(&source);
        let expected = expected.unwrap_or_else(|| translated.run(REFERENCE).unwrap());
        let answers = translated.run_after_each_pass();
        assert!(answers.len() > 20, "{name} was not optimised");
        for (index, (pass, answer)) in answers.into_iter().enumerate() {
            assert_eq!(answer.as_ref(), Ok(&expected), "{name}, after pass {index}, `{pass}`");
        }
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

#[test]
fn each_pass_keeps_the_effects_of_the_corpus() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus/effects");
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<_> = files.filter(|path| path.extension().unwrap() == "hs").collect();
    assert!(sources.len() > 5);
    for path in sources {
        let read = |path: &Path| fs::read_to_string(path).unwrap();
        check(path.display().to_string(), read(&path), Some(read(&path.with_extension("stdout"))));
    }
}

#[test]
fn each_pass_keeps_the_effects_of_random_programs() {
    for number in [76, 79, 4066, 10661, 20879, 45847] {
        let declarations = marked::plain(&generate::declarations(number));
        check(format!("program {number}"), source(&declarations, number..number + 1), None);
    }
}
