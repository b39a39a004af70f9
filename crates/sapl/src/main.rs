//! The `sapl` command.

fn main() {
    sapl::cli::main()
}
