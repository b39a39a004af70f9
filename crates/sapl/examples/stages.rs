//! Prints the decision tree and the SAPL of a function, as a snapshot test would take them.

const SOURCE: &str = "
mappair f [] zs = []
mappair f (x : xs) [] = []
mappair f (x : xs) (y : ys) = f x y : mappair f xs ys
";

fn main() -> Result<(), sapl::Error> {
    let engine = sapl::Engine::new(SOURCE)?;
    println!("{}\n{}", engine.decision_trees()?, engine.sapl()?);
    Ok(())
}
