//! Times sapl beside other Haskell implementations.
