//! What the optimiser makes free: these loops claim no heap cell however often they turn.

use std::process::Command;

const IMPORTS: &str = "\
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State.Strict
import Data.Array.ST
import Data.Array.Unboxed
import Data.List (foldl')
import System.Environment (getArgs)
main = getArgs >>= \\[n] -> print (work (read n :: Int) > (0 :: Int))
";

fn cells_claimed(definitions: &str, options: &[&str], size: &str) -> u64 {
    let file = tempfile::Builder::new().suffix(".hs").tempfile().unwrap();
    std::fs::write(&file, format!("{IMPORTS}{definitions}\n")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_sapl"));
    command.args(["run", "--stats=json"]).args(options).arg(file.path()).arg(size);
    let output = command.output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.stdout, b"True\n", "{stderr}");
    let statistics: serde_json::Value = serde_json::from_str(&stderr).unwrap();
    statistics["cells_claimed"].as_u64().unwrap()
}

/// The two sizes have as many digits, so that reading them claims as many cells.
fn assert_free(definitions: &str) {
    let growth = |options| {
        cells_claimed(definitions, options, "20") - cells_claimed(definitions, options, "10")
    };
    assert_eq!(growth(&[]), 0);
    assert!(growth(&["-O0"]) >= 10);
}

#[test]
fn fib() {
    assert_free("work n = if n < 2 then n else work (n - 1) + work (n - 2)");
}

#[test]
fn fac() {
    assert_free("work n = if n <= 0 then 1 else n * work (n - 1)");
}

#[test]
fn nested_comprehension() {
    assert_free("work n = sum [x * y | x <- [1 .. n], y <- [x .. n], (x + y) `mod` 3 == 0]");
}

#[test]
fn pipeline_with_a_pair() {
    assert_free(
        "work n = fst (foldl' step (0, 1) (map (* 3) (filter odd [1 .. n])))
  where step (!a, !b) x = (b, a + x)",
    );
}

#[test]
fn monad_transformers() {
    assert_free(
        "tick :: (MonadState Int m, MonadReader Int m, MonadError () m) => Int -> m ()
tick i = do { k <- ask; s <- get; when (s < 0) (throwError ()); put $! s + i * k }
work n = either (const 0) id (runExcept (execStateT (runReaderT (mapM_ tick [1 .. n]) 3) 0))",
    );
}

#[test]
fn array_loops() {
    assert_free(
        "work n = table ! (n, n) where
  table = runSTUArray $ do
    cells <- newArray ((0, 0), (n, n)) 1
    forM_ [1 .. n] $ \\i -> forM_ [1 .. n] $ \\j -> do
      above <- readArray cells (i - 1, j)
      left <- readArray cells (i, j - 1)
      writeArray cells (i, j) ((above + left) `mod` (10 ^ 9 + 7))
    return cells",
    );
}
