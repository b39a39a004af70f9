//! The Lucid parser, and the intensional transformation of what it accepts.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| sapl_fuzz::on_big_stack(|| {
    if let Ok(program) = sapl_intensional::Intensional::from_lucid("main.lucid", text) {
        assert!(!program.nvil().is_empty());
    }
}));
