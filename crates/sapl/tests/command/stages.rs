//! `sapl compile` and `sapl trace`.

use insta::assert_snapshot;

use crate::{Folder, LISTS, corpus};

#[test]
fn every_stage_shows_the_chosen_definition_only() {
    let folder = Folder::with("Lists.hs", LISTS);
    for stage in ["ast", "types", "tree", "sapl", "optimised", "lifted", "flow"] {
        assert!(
            folder.sapl(&format!("compile --emit {stage} Lists.hs")).output().contains("mappair")
        );
        let text = folder.sapl(&format!("compile --emit {stage} --only mappair Lists.hs")).output();
        assert!(text.contains("mappair") && !text.contains("double"), "{stage}: {text}");
    }
    for stage in ["tree", "flow"] {
        let dot = folder.sapl(&format!("compile --emit {stage} --format dot Lists.hs")).output();
        assert!(dot.starts_with("digraph"), "{dot}");
    }
}

#[test]
fn compiled_text_is_a_fixed_point_and_runs() {
    let folder = Folder::with("Lists.hs", LISTS);
    for level in ["-O0", "-O1"] {
        folder.sapl(&format!("compile {level} Lists.hs -o lists.sapl")).output();
        assert_eq!(folder.sapl("lists.sapl").output(), "6\n");
        let text = std::fs::read_to_string(folder.path("lists.sapl")).unwrap();
        assert_eq!(sapl_ir::print(&sapl_ir::parse("lists.sapl", &text).unwrap()), text);
    }
}

#[test]
fn select_is_inferred_for_sapl_text() {
    let folder = Folder::with("peano.sapl", corpus("sapl/peano.sapl"));
    let text = folder.sapl("compile --emit sapl --only add peano.sapl").output();
    assert_eq!(text, "add n m = select m n (\\pm = Suc (add n pm))\n");
}

#[test]
fn a_trace_shows_sharing() {
    let source = "Cons x xs f = f x xs\nsquare x = x * x\nmain = xs@(Cons (square (1 + 2)) xs)";
    let folder = Folder::with("square.sapl", source);
    assert_snapshot!(folder.sapl("trace square.sapl").output());
    assert_snapshot!(
        "as_dot",
        folder.sapl("trace --format dot --steps 2 square.sapl").fails(0, "2 steps").stdout
    );
}

#[test]
fn a_trace_of_haskell_shows_the_users_calls() {
    let folder = Folder::with("Lists.hs", LISTS);
    assert_snapshot!(folder.sapl("trace Lists.hs").fails(0, "6").stdout);
    let trace =
        folder.shell("sapl trace Lists.hs 'mappair const (Cons 1 Nil) (Cons 2 Nil)'").output();
    assert!(trace.ends_with("  Cons 1n Nil\n"), "{trace}");
}

#[test]
fn a_trace_stops_at_its_limit_or_at_a_fault() {
    let folder = Folder::with("endless.sapl", "f x = f (x + 1)\nmain = f 0")
        .and("loop.sapl", "main = x@(x + 1)")
        .and("misuse.sapl", "main = 1 2");
    let trace =
        folder.sapl("trace --steps 5 endless.sapl").fails(0, "Stopped after 5 steps").stdout;
    assert_eq!(trace.matches("= {").count(), 5);
    folder.sapl("trace loop.sapl").fails(1, "loop");
    folder.sapl("trace misuse.sapl").fails(1, "not a function");
}
