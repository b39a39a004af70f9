//! `sapl build`.

use crate::{Folder, Ran};

#[test]
fn an_executable_runs_alone_and_gets_every_argument() {
    let source = "import System.Environment\nimport System.Exit\n\
                  main = getProgName >>= putStrLn >> getArgs >>= print >> exitWith (ExitFailure 3)";
    let folder = Folder::with("Echo.hs", source);
    folder.shell("sapl build Echo.hs -o echo && rm Echo.hs").output();
    let ran =
        Ran::from(folder.command(folder.path("echo")).env_clear().args(["run", "--help", "é"]));
    assert_eq!(ran.fails(3, "").stdout, "echo\n[\"run\",\"--help\",\"\\233\"]\n");
}

#[test]
fn an_executable_keeps_its_limits() {
    let folder = Folder::with("deep.sapl", "f n = 1 + f n\nmain = f 0");
    folder.shell("sapl build --max-stack 2M deep.sapl -o deep && ./deep").fails(1, "2 MB");
}

#[test]
fn a_failed_build_leaves_the_output_as_it_was() {
    let folder = Folder::with("Wrong.hs", "main = absent")
        .and("Right.hs", "main = print 1")
        .and("out", "old");
    folder.sapl("build Wrong.hs -o out").fails(1, "absent");
    // The limit on file sizes stands in for a full disk.
    folder
        .shell("trap '' XFSZ; ulimit -f 100; sapl build Right.hs -o out")
        .fails(1, "cannot write out");
    folder.sapl("build Right.hs -o missing/out").fails(1, "cannot write missing/out");
    assert_eq!(folder.shell("cat out; LC_ALL=C ls -A").output(), "oldRight.hs\nWrong.hs\nout\n");
}
