//! Programs that are large in one direction each. A pass that is quadratic in that direction would
//! take minutes here.

use std::process::Command;
use std::time::Duration;

use sapl_bench::execute;

/// Only there so that a slow pass fails instead of hanging.
const TIME_LIMIT: Duration = Duration::from_secs(120);

/// Checks the output, optimised on the default engine and unoptimised on the graph reducer. The
/// source stays under `target/tmp/`, to be measured.
fn prints(name: &str, source: &str, expected: &str) {
    let file = format!("{}/size-{name}.hs", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, source).unwrap();
    for mode in [&[][..], &["--engine", "graph", "-O0"]] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sapl"));
        let run = execute(command.arg("run").args(mode).arg(&file), None, TIME_LIMIT).unwrap();
        assert!(run.status.success(), "{mode:?}: {}", run.stderr);
        assert_eq!(String::from_utf8_lossy(&run.stdout), expected, "{mode:?}");
    }
}

fn joined(count: usize, separator: &str, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn a_list_of_50_000_numbers() {
    let elements = joined(50_000, ", ", |n| n.to_string());
    let source = format!("xs :: [Int]\nxs = [{elements}]\nmain = print (length xs, sum xs)\n");
    prints("list", &source, "(50000,1249975000)\n");
}

#[test]
fn a_list_of_50_000_overloaded_expressions() {
    let elements =
        joined(50_000, ", ", |n| if n % 10 == 0 { format!("k + {n}") } else { n.to_string() });
    let source = format!("xs k = [{elements}]\nmain = print (sum (xs 1))\n");
    prints("open-list", &source, "1249980000\n");
}

#[test]
fn a_block_of_5_000_statements() {
    let statement = |n: usize| match n % 3 {
        0 => format!("  x{n} <- readIORef total"),
        1 => format!("  let x{n} = x{} + {n}", n - 1),
        _ => format!("  writeIORef total $! x{}", n - 1),
    };
    let statements = joined(5_001, "\n", statement);
    let source = format!(
        "import Data.IORef\nmain = do\n  total <- newIORef (0 :: Int)\n{statements}\n  readIORef total >>= print\n"
    );
    prints("block", &source, &format!("{}\n", (1..5_001).step_by(3).sum::<usize>()));
}

#[test]
fn a_block_that_prints_5_000_lines() {
    let source = format!("main = do\n{}\n", joined(5_000, "\n", |n| format!("  print {n}")));
    prints("prints", &source, &joined(5_000, "", |n| format!("{n}\n")));
}

#[test]
fn a_block_whose_5_000_variables_are_all_used_at_its_end() {
    let statements = joined(5_000, "\n", |n| format!("  x{n} <- evaluate ({n} :: Int)"));
    let variables = joined(5_000, ", ", |n| format!("x{n}"));
    let source =
        format!("import Control.Exception\nmain = do\n{statements}\n  print (sum [{variables}])\n");
    prints("live-block", &source, "12497500\n");
}

#[test]
fn a_chain_of_10_000_functions() {
    let functions = joined(10_000, "\n", |n| format!("f{n} x = f{} (x + 1)", n + 1));
    let source = format!("{functions}\nf10000 x = x\nmain = print (f0 0)\n");
    prints("chain", &source, "10000\n");
}

#[test]
fn an_enumeration_of_1_000_constructors() {
    let constructors = joined(1_000, " | ", |n| format!("C{n}"));
    let source = format!(
        "import Data.Ix\ndata T = {constructors} deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)\n\
         main = print (length [minBound .. maxBound :: T], succ C7, C8 < C900, read \"C999\" == C999, index (C1, C9) C5)\n"
    );
    prints("enumeration", &source, "(1000,C8,True,True,4)\n");
}

#[test]
fn a_type_of_1_000_constructors_with_fields() {
    let constructors = joined(1_000, " | ", |n| format!("C{n} Int a"));
    let source = format!(
        "data T a = {constructors} deriving (Eq, Ord, Show, Read, Functor, Foldable)\n\
         main = print (fmap not (C7 1 True), compare (C900 1 'a') (C900 1 'b'), read \"C999 2 3\" == C999 2 3, sum (C5 1 2))\n"
    );
    prints("sum-type", &source, "(C7 1 False,LT,True,2)\n");
}

#[test]
fn a_sparse_match_of_24_rows_by_48_columns() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut row = |_| (0..48).map(|_| (random.u32(..12) == 0).then(|| random.bool())).collect();
    let rows: Vec<Vec<Option<bool>>> = (0..24).map(&mut row).collect();
    let pattern =
        |wanted: Option<bool>| wanted.map_or("_", |wanted| if wanted { "True" } else { "False" });
    let clauses = joined(24, "\n", |row| {
        format!("f {} = {row}", joined(48, " ", |column| pattern(rows[row][column]).into()))
    });
    let source = format!(
        "import Data.Bits\nf :: {}Int\n{clauses}\nf {}= 24\ng :: Int -> Int\ng n = f {}\n\
         main = print [g (n * 0x9e3779b97f4a7) | n <- [1 .. 50]]\n",
        "Bool -> ".repeat(48),
        "_ ".repeat(48),
        joined(48, " ", |column| format!("(testBit n {column})")),
    );
    let chosen = |n: usize| {
        let bits = (n as u64 + 1) * 0x9e3779b97f4a7;
        let fits = |(column, wanted): (usize, &Option<bool>)| {
            wanted.is_none_or(|wanted| wanted == (bits >> column & 1 == 1))
        };
        rows.iter().position(|row| row.iter().enumerate().all(fits)).unwrap_or(24).to_string()
    };
    prints("sparse-match", &source, &format!("[{}]\n", joined(50, ",", chosen)));
}
