//! The Haskell and Clean libraries, compiled and embedded. Internal to sapl.
