//! Haskell and Clean text to syntax trees. Internal to sapl.
