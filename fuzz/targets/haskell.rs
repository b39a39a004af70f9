//! The Haskell parser, with layout, CPP and literate files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sapl_fuzz::parse_module(if bytes.starts_with(b">") { "Main.lhs" } else { "Main.hs" }, bytes);
});
