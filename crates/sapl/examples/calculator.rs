//! Calls Haskell functions from Rust, and a Rust function from Haskell.

use std::time::Duration;

const SOURCE: &str = r#"
import Data.List (sortOn)
import Host (price)

-- The cost of each line of an order, dearest first.
invoice :: [(String, Int)] -> [(String, Double)]
invoice order = sortOn (negate . snd) [(item, fromIntegral n * price item) | (item, n) <- order]

forever :: Int -> Int
forever n = forever (n + 1)
"#;

fn main() -> Result<(), sapl::Error> {
    let mut engine = sapl::Engine::builder()
        .function("price", |(item,): (String,)| match &*item {
            "tea" => Ok(2.5),
            "cake" => Ok(4.0),
            _ => Err(format!("we do not sell {item}")),
        })
        .max_time(Duration::from_secs(1))
        .compile(SOURCE)?;

    let order = vec![("tea".to_string(), 3_i64), ("cake".to_string(), 2)];
    let invoice: Vec<(String, f64)> = engine.call("invoice", (order,))?;
    for (item, cost) in invoice {
        println!("{item:<6}{cost:>6.2}");
    }

    if let Err(error) = engine.call::<_, i64>("forever", (0_i64,)) {
        println!("forever: {error}");
    }
    Ok(())
}
