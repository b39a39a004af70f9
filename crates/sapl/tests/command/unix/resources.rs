//! Systems that allow little: memory, threads, or the right to read an executable.

use super::{ENGINES, Running, piped, program};
use crate::{Folder, Ran};

const GREEDY: &str = "\
main = getArgs >>= \\arguments -> case arguments of
  [\"heap\"] -> print (length (reverse [1 ..]))
  [\"stack\"] -> print (foldr (+) 0 [1 ..])
  [\"time\"] -> putStrLn \"ready\" >> print (spin (-1))
  _ -> print (sum (reverse [1 .. 100000]))";

#[test]
fn a_limit_on_data_sets_the_default_limits() {
    let folder = program(GREEDY);
    for engine in ENGINES {
        let run =
            |what| folder.shell(&format!("ulimit -d 200000; sapl run {engine} Main.hs {what}"));
        assert_eq!(run("little").output(), "5000050000\n");
        run("heap").fails(1, "more than 18 MB; raise the limit with --max-heap");
        run("stack").fails(1, "more than 18 MB; raise the limit with --max-stack");
    }
}

/// Made-up files stand in for the system's, in a mount namespace that only the child is in.
#[test]
fn a_nested_control_group_sets_the_default_limits() {
    let isolated = "unshare --map-root-user --mount sh -c";
    let mounts = "mount --bind groups /sys/fs/cgroup && mount --bind membership /proc/$$/cgroup";
    for (membership, file) in [
        ("0::/a/b\n", "groups/a/memory.max"),
        ("4:memory:/a/b\n", "groups/memory/a/b/memory.limit_in_bytes"),
    ] {
        let folder = program(GREEDY).and("membership", membership).and(file, "67108864\n");
        if folder.shell(&format!("{isolated} '{mounts}'")).status != Some(0) {
            return eprintln!("skipped: this system allows no mount namespace");
        }
        for engine in ENGINES {
            let line = format!("{isolated} '{mounts} && exec sapl run {engine} Main.hs heap'");
            folder.shell(&line).fails(1, "more than 16 MB");
        }
    }
}

#[test]
fn a_program_needs_no_thread() {
    let folder = program(GREEDY);
    for engine in ENGINES {
        let build = format!("sapl build {engine} --max-heap 16M --max-stack 4M Main.hs -o main");
        folder.shell(&format!("{build} && chmod 755 main")).output();
        let alone = |what| folder.unprivileged(&format!("ulimit -u 1; exec ./main {what}"));
        assert_eq!(Ran::from(&mut alone("little")).output(), "5000050000\n");
        Ran::from(&mut alone("heap")).fails(1, "--max-heap");
        Ran::from(&mut alone("stack")).fails(1, "--max-stack");
        let mut running = Running::start(&mut piped(alone("time")));
        running.expect("ready\n");
        assert_eq!(
            std::fs::read_dir(format!("/proc/{}/task", running.child.id())).unwrap().count(),
            1
        );
        running.interrupt();
    }
}

#[test]
fn the_compiler_has_its_deep_stack_without_a_thread() {
    let depth = 20_000;
    let text = format!("f x = x + 1\nmain = {}0{}", "f (".repeat(depth), ")".repeat(depth));
    let folder = Folder::with("deep.sapl", text);
    folder.shell("cp \"$(command -v sapl)\" . && chmod 755 *").output();
    let line = "ulimit -u 1 -s 256; exec ./sapl run --engine graph deep.sapl";
    assert_eq!(Ran::from(&mut folder.unprivileged(line)).output(), format!("{depth}\n"));
}

#[test]
fn an_executable_that_cannot_be_read_runs_its_program() {
    let folder = program("main = getArgs >>= print");
    for engine in ENGINES {
        folder.shell(&format!("sapl build {engine} Main.hs -o main && chmod 111 main")).output();
        let ran = Ran::from(&mut folder.unprivileged("! test -r main && ./main --help"));
        assert_eq!(ran.output(), "[\"--help\"]\n");
    }
}

#[test]
fn an_executable_that_is_cut_short_says_so() {
    let line = "sapl build Main.hs -o main && truncate -s -5000 main && ./main --help";
    program("main = print 1").shell(line).fails(1, "this executable is damaged");
}
