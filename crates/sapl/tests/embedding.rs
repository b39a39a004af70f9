//! The Rust interface.

use std::fmt::Debug;
use std::sync::{Arc, Mutex, PoisonError, RwLock, RwLockReadGuard, mpsc};
use std::time::Duration;

use sapl::{Engine, Error, Value};

/// The test of memory measures the whole process, so it runs alone.
static TURN: RwLock<()> = RwLock::new(());

fn turn() -> RwLockReadGuard<'static, ()> {
    TURN.read().unwrap_or_else(PoisonError::into_inner)
}

#[test]
fn values_cross_unchanged() {
    fn echo<T: Value + Clone + PartialEq + Debug>(engine: &mut Engine, value: T, shown: &str) {
        assert_eq!(engine.call("both", (value.clone(),)), Ok((value, shown.to_string())));
    }
    let _turn = turn();
    let engine = &mut Engine::new("both x = (x, show x)").unwrap();
    echo(engine, vec![i64::MIN, 0, i64::MAX], "[-9223372036854775808,0,9223372036854775807]");
    echo(engine, (i128::MIN, -0.1, true), "(-170141183460469231731687303715884105728,-0.1,True)");
    echo(
        engine,
        (' ', "\0é😀".to_string(), (), vec![None, Some(f64::INFINITY)]),
        r#"(' ',"\NUL\233\128512",(),[Nothing,Just Infinity])"#,
    );
    echo(engine, vec![Ok('a'), Err(1_i64)], "[Right 'a',Left 1]");
}

#[test]
fn errors_are_values_and_the_engine_goes_on() {
    let _turn = turn();
    assert!(
        matches!(Engine::new("f = g"), Err(Error::Compile(text)) if text.contains("Main.hs:1:5"))
    );
    let source = "import Unsafe.Coerce\nimport Prelude hiding (Int)\n\
                  power n = 2 ^ n\nlie n = length (unsafeCoerce n :: String)";
    let mut engine = Engine::new(source).unwrap();
    let mut power = |n: i64| engine.call::<_, i128>("power", (n,));
    assert!(matches!(power(-1), Err(Error::Exception(text)) if text.contains("Negative exponent")));
    assert!(matches!(power(200), Err(Error::Failed(_))));
    assert_eq!(power(10), Ok(1024));
    assert!(matches!(engine.call::<_, i64>("lie", (8.5,)), Err(Error::Failed(_))));
    for name in ["absent", "power) (", ""] {
        assert!(matches!(engine.call::<_, i64>(name, (1_i64,)), Err(Error::Compile(_))));
    }
}

#[test]
fn limits_end_one_call() {
    let _turn = turn();
    let source = "deep n = foldr (-) 0 [1 .. n]\nwide n = length (reverse [1 .. n])\n\
                  spin n = if n < 0 then n else spin (n `mod` 9 + 1)";
    let mut engine =
        Engine::builder().max_heap(16 << 20).max_stack(1 << 20).compile(source).unwrap();
    assert_eq!(engine.call::<_, i64>("deep", (i64::MAX,)), Err(Error::StackLimit));
    assert_eq!(engine.call::<_, i64>("wide", (i64::MAX,)), Err(Error::HeapLimit));
    assert_eq!(engine.call("wide", (10_i64,)), Ok(10_i64));

    let mut engine = Engine::builder().max_time(Duration::from_millis(50)).compile(source).unwrap();
    assert_eq!(engine.call::<_, i64>("spin", (1_i64,)), Err(Error::TimeLimit));
}

#[test]
fn files_are_denied_unless_allowed() {
    let _turn = turn();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("note").to_str().unwrap().to_string();
    let write = |allowed| {
        let mut engine = Engine::builder().allow_files(allowed).compile("").unwrap();
        engine.run::<_, ()>("writeFile", (path.clone(), "secret = 1\n".to_string()))
    };
    assert!(
        matches!(write(false), Err(Error::Exception(text)) if text.contains("permission denied"))
    );
    assert!(!std::path::Path::new(&path).exists());
    assert_eq!(write(true), Ok(()));
    let including = format!("{{-# LANGUAGE CPP #-}}\n#include \"{path}\"\n");
    assert!(matches!(Engine::new(&including), Err(Error::Compile(_))));
}

#[test]
fn rust_functions_are_called_and_output_is_kept() {
    let _turn = turn();
    let notes = Arc::new(Mutex::new(Vec::new()));
    let kept = notes.clone();
    let mut engine = Engine::builder()
        .function("divide", |(a, b): (i64, i64)| a.checked_div(b).ok_or("by zero".to_string()))
        .action("note", move |(text,): (String,)| {
            kept.lock().unwrap().push(text);
            Ok(())
        })
        .compile("import Host\nshare n = note \"a\" >> note \"a\" >> print (divide 12 n)")
        .unwrap();
    assert_eq!(engine.run("share", (4_i64,)), Ok(()));
    assert_eq!(*notes.lock().unwrap(), ["a", "a"]);
    assert_eq!(engine.run::<_, ()>("share", (0_i64,)), Err(Error::Host("by zero".into())));
    assert_eq!(engine.run("share", (6_i64,)), Ok(()));
    assert_eq!(engine.take_output(), "3\n2\n");
    assert_eq!(engine.take_output(), "");
}

#[test]
fn engines_run_side_by_side() {
    let _turn = turn();
    // Each waits in the middle of its call for the other.
    let ((to_a, from_b), (to_b, from_a)) = (mpsc::channel(), mpsc::channel());
    let threads = [(1_i64, to_b, from_b), (2, to_a, from_a)].map(|(own, out, back)| {
        let swap = move |(n,): (i64,)| out.send(n).ok().and(back.recv().ok()).ok_or(String::new());
        let source = format!("import Host\nown = {own}\nresult = 10 * own + swap own");
        let mut engine = Engine::builder().function("swap", swap).compile(&source).unwrap();
        std::thread::spawn(move || engine.call::<_, i64>("result", ()))
    });
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [Ok(12), Ok(21)]);
}

#[test]
fn stages_do_not_change_with_calls() {
    let _turn = turn();
    let mut engine = Engine::new("first (x : _) = x\nfirst [] = 'z'").unwrap();
    let before = (engine.decision_trees().unwrap(), engine.sapl().unwrap());
    assert!(before.0.contains("first") && before.1.contains("select"), "{before:?}");
    assert_eq!(engine.call("first", ("abc".to_string(),)), Ok('a'));
    assert_eq!((engine.decision_trees().unwrap(), engine.sapl().unwrap()), before);
}

#[cfg(target_os = "linux")]
#[test]
fn dropping_an_engine_frees_its_memory() {
    let _alone = TURN.write().unwrap_or_else(PoisonError::into_inner);
    let resident_megabytes = || {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let field = status.split("VmRSS:").nth(1).unwrap().split_whitespace().next();
        field.unwrap().parse::<i64>().unwrap() / 1024
    };
    let mut engine =
        Engine::new("table = [0 :: Int ..]\n{-# NOINLINE table #-}\nat n = table !! n").unwrap();
    assert_eq!(engine.call("at", (3_000_000_i64,)), Ok(3_000_000_i64));
    let full = resident_megabytes();
    drop(engine);
    assert!(full - resident_megabytes() > 50, "{full} MB, then {}", resident_megabytes());
}
