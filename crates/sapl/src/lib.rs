//! Haskell as a calculation engine inside a Rust program.
//!
//! ```
//! let mut engine = sapl::Engine::new("
//!     primes = sieve [2 ..]
//!       where sieve (p : rest) = p : sieve [n | n <- rest, n `mod` p /= 0]
//!
//!     firstPrimes :: Int -> [Int]
//!     firstPrimes count = take count primes
//! ")?;
//! let primes: Vec<i64> = engine.call("firstPrimes", (5_i64,))?;
//! assert_eq!(primes, [2, 3, 5, 7, 11]);
//! # Ok::<(), sapl::Error>(())
//! ```
//!
//! An [`Engine`] holds one compiled module. A [`Builder`] gives it Rust functions to call, limits,
//! and access to files. [`Value`] lists the types that cross between the two languages.
//!
//! This crate is also the `sapl` command.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod cli;
mod embed;
mod files;
mod pipeline;
mod report;
mod stack;
mod stages;
mod trace;
mod workspace;

pub use embed::{Arguments, Builder, Engine, Error, Value};
