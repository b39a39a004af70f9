//! The SAPL optimiser. Internal to sapl.
