set positional-arguments

# List the recipes.
default:
    @just --list

# Check formatting and lints.
check:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- --deny warnings

# Run the tests, or those whose names contain a word.
test *filter:
    cargo test --workspace "$@"

# Run every corpus case in every mode, including the slow combinations.
corpus *filter:
    cargo test --release --test corpus -- --include-ignored "$@"

# Compare a range of random programs on every engine and with GHC.
differential programs="0..1000":
    SAPL_PROGRAMS={{programs}} cargo test --release --test differential -- --ignored --nocapture ghc

# Compare the libraries with GHC's on partly undefined arguments: all, or the calls whose titles contain a text.
laziness calls="":
    SAPL_CALLS="$1" cargo test --release --test laziness -- --ignored --nocapture libraries

# Rewrite the snapshots and the guide's output. Read the diff before committing it.
snapshots:
    INSTA_UPDATE=always cargo test --workspace

# Time folders of cases beside GHC and Hugs. See `just bench --help`.
bench *arguments="corpus/programs": build
    target/release/sapl-bench time "$@"

# Time a one-line program beside runghc.
startup: build
    target/release/sapl-bench time --runs 20 --with sapl,runghc benches/startup

# Repeat the papers' experiments, and rewrite the tables of docs/papers.md and docs/intensional.md.
paper *arguments: build
    target/release/sapl-bench paper "$@"

# Fuzz one target of fuzz/ for some seconds. It needs `cargo install cargo-fuzz`.
fuzz target seconds="60":
    mkdir -p fuzz/corpus/{{target}}
    cargo fuzz run --sanitizer none {{target}} fuzz/corpus/{{target}} \
        corpus/{{ if target == "haskell" { "language" } else if target == "run" { "sapl" } else { target } }} \
        -- -max_total_time={{seconds}} -max_len=4096 -timeout=20

# Install from a git URL and from the packaged crates, and run each binary with the sources gone.
install-check:
    .ci/install-check

[private]
build:
    cargo build --release --package sapl --package sapl-bench
