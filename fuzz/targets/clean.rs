//! The Clean parser.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sapl_fuzz::parse_module("main.icl", bytes));
