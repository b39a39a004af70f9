//! SAPL to machine code. Internal to sapl.
