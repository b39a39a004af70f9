//! Compiles Haskell and Clean to SAPL and runs it.
