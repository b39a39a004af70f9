//! Syntax trees to SAPL. Internal to sapl.
