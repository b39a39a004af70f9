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
    for mode in [&[][..], &["--engine", "graph", "-O0", "--verify"]] {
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
fn a_list_of_200_000_numbers() {
    let elements = joined(200_000, ", ", |n| n.to_string());
    let source = format!("xs :: [Int]\nxs = [{elements}]\nmain = print (xs == [0 .. 199999])\n");
    prints("list", &source, "True\n");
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

/// A program that applies `f`, which has this definition, to a 1 that the optimiser cannot see.
fn applied_to_one(definition: &str) -> String {
    format!("f :: Int -> Int\n{definition}\nmain = getContents >>= print . f . succ . length\n")
}

#[test]
fn a_where_of_30_000_chained_bindings() {
    let bindings = joined(30_000, "\n", |n| format!("    x{} = x{n} + 1", n + 1));
    prints("where", &applied_to_one(&format!("f x0 = x30000\n  where\n{bindings}")), "30001\n");
}

#[test]
fn a_where_of_2_000_bindings_that_are_all_used_at_its_end() {
    let bindings = joined(2_000, "\n", |n| format!("    x{n} = y + {n}"));
    let body = joined(2_000, " + ", |n| format!("x{n} * x{}", 1_999 - n));
    let expected: usize = (1..=2_000).map(|n| n * (2_001 - n)).sum();
    let source = applied_to_one(&format!("f y = {body}\n  where\n{bindings}"));
    prints("live-where", &source, &format!("{expected}\n"));
}

#[test]
fn a_sum_of_60_000_terms() {
    prints(
        "sum",
        &applied_to_one(&format!("f x = {}", joined(60_000, " + ", |_| "x".into()))),
        "60000\n",
    );
}

#[test]
fn chains_of_3_000_operators_stay_lazy() {
    let (text, steps) = (
        joined(3_000, " ++ ", |n| format!("\"{}\"", n % 10)),
        joined(3_000, " . ", |_| "succ".into()),
    );
    let source = format!(
        "main = print (take 3 (drop 2997 ({text} ++ undefined)), ({steps} . const 0) undefined)\n"
    );
    prints("operators", &source, "(\"789\",3000)\n");
}

#[test]
fn a_clause_of_2_000_guards_that_fall_through() {
    let guards = joined(2_000, "\n", |n| format!("  | x > 0, x == {n} = {}", 2 * n));
    let source = format!(
        "f :: Int -> Maybe Int -> Int\nf x (Just _)\n{guards}\nf x _ = negate x\n\
         main = print [f x m | x <- [0, 7, 1999, 2000], m <- [Just 0, Nothing]]\n"
    );
    prints("guards", &source, "[0,0,14,-7,3998,-1999,-2000,-2000]\n");
}

#[test]
fn a_case_of_4_000_numbers() {
    let clauses = joined(4_000, "\n", |n| {
        format!("f ({}) True = y + {n}", 3 * (n as i64 * 7 % 4_000 - 2_000))
    });
    let source = format!(
        "y = 1\nf :: Int -> Bool -> Int\n{clauses}\nf _ _ = 0\n\
         main = print (sum [f x b | x <- [-7000 .. 7000], b <- [False, True]], f (-5979) True)\n"
    );
    prints("case", &source, "(8002000,2)\n");
}

#[test]
fn a_record_of_800_fields() {
    let fields = joined(800, ", ", |n| format!("f{n} :: Int"));
    let text = format!("R {{{}}}", joined(800, ", ", |n| format!("f{n} = {}", n as i64 - 1)));
    let source = format!(
        "data R = R {{{fields}}} deriving (Eq, Ord, Show, Read)\nr = read {text:?}\n\
         main = print (Just r) >> print (r == r, compare r r {{f799 = 0}}, r < r {{f400 = 400}})\n"
    );
    prints("record", &source, &format!("Just ({text})\n(True,GT,True)\n"));
}

#[test]
fn a_constructor_of_97_arguments() {
    let text = |first: usize| format!("W {}", joined(97, " ", |n| (first + n).to_string()));
    let source = format!(
        "data W a = W {} deriving (Show, Read, Functor, Foldable, Traversable)\n\
         main = traverse (\\n -> putStr (show n) >> return (n + 1)) (read {:?} :: W Int) >>= print\n",
        "a ".repeat(97),
        text(0)
    );
    prints("wide", &source, &format!("{}{}\n", joined(97, "", |n| n.to_string()), text(1)));
}

#[test]
fn long_lists_of_calls_stay_lazy() {
    let (texts, numbers) = (
        joined(2_000, ", ", |n| format!("\"{n}\"")),
        joined(2_000, ", ", |n| format!("div k {n}")),
    );
    let source = format!(
        "quotients :: Integral a => a -> [a]\nquotients k = [{numbers}]\n\
         main = print ([{texts}] == map show [0 .. 1999], length (quotients 1), quotients 6000 !! 1999)\n"
    );
    prints("calls", &source, "(True,2000,3)\n");
}

#[test]
fn a_formula_of_2_000_large_integers() {
    let terms = joined(2_000, " + ", |n| format!("x * {n} - x `div` 7"));
    let source = format!(
        "f :: Integer -> Integer\nf x = {terms}\nmain = mapM_ (print . f) [7, 7 * 2 ^ 60]\n"
    );
    let factor: i128 = 7 * 1_999_000 - 2_000;
    prints("integers", &source, &format!("{factor}\n{}\n", factor << 60));
}

#[test]
fn a_block_of_110_000_patterns_is_checked() {
    let file = format!("{}/size-patterns.hs", env!("CARGO_TARGET_TMPDIR"));
    let statements = " Just (_, 1) <- a\n".repeat(110_000);
    let source = format!("a :: IO (Maybe (Int, Int))\na = a\nmain = do\n{statements} print 1\n");
    std::fs::write(&file, source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_sapl"));
    let run = execute(command.arg("check").arg(&file), None, TIME_LIMIT).unwrap();
    assert!(run.status.success(), "{}", run.stderr);
}
