//! The SAPL parser. What it accepts must verify, and print as a fixed point.

#![no_main]

use sapl_ir::{parse, print, verify};

libfuzzer_sys::fuzz_target!(|text: &str| sapl_fuzz::on_big_stack(|| match parse("a.sapl", text) {
    Ok(program) => {
        verify(&program).unwrap();
        let printed = print(&program);
        let again =
            parse("a.sapl", &printed).unwrap_or_else(|errors| panic!("{errors:?}\n{printed}"));
        assert_eq!(print(&again), printed);
    }
    Err(errors) => assert!(errors.iter().all(|error| text.get(error.span.clone()).is_some())),
}));
