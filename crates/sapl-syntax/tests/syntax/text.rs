//! Encodings, literate files and the preprocessor.

use crate::{cases, module, module_with};

const CLEAN: &str = "f = do\n  g \"é\" -- café\n  h\n";

#[test]
fn files_as_editors_save_them_read_alike() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let latin1_comment = b"f = do\n  g \"\xc3\xa9\" -- caf\xe9\n  h {- \xff -}".to_vec();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
        CLEAN.replace("  ", "\t").into_bytes(),
        format!("#!/usr/bin/env sapl\n{CLEAN}\x1a").into_bytes(),
        latin1_comment,
    ] {
        assert_eq!(
            module("Main.hs", &bytes),
            "(function f (clause (= (do (apply g \"é\") h))))\n",
            "{bytes:?}"
        );
    }
}

#[test]
fn a_legacy_encoding_outside_comments_is_refused() {
    insta::assert_snapshot!(
        module("Main.hs", b"f = \"caf\xe9\"") + &module("Main.hs", b"f = \x93a\x94")
    );
}

#[test]
fn included_text_keeps_its_own_places() {
    let files = [
        ("good.h", "#define ONE 1\ng = ONE"),
        ("bad.h", "\ng = )"),
        ("loop.h", "#include \"loop.h\""),
    ];
    let including = |rest: &str| {
        module_with(&files, "Main.hs", format!("{{-# LANGUAGE CPP #-}}\n#include {rest}"))
    };
    insta::assert_snapshot!(
        ["\"good.h\"\nf = ONE", "<good.h>\nf = ONE ]", "\"bad.h\"", "\"loop.h\"", "\"absent.h\""]
            .map(including)
            .concat()
    );
}

mod literate {
    crate::cases! { "Main.lhs", refused: false;
        styles: [
            "Prose, é.\n\n> f = do\n>   a\n\nMore.\n\n>   b",
            "\\begin{code}\nf = 1\n\\end{code}\nprose\n\\begin{code}\ng = 2\n\\end{code}",
            "> {-# LANGUAGE CPP #-}\n# Heading\n#if 0\n> f = 1\n#else\n> f = 2\n#endif",
        ]
    }
    crate::cases! { "Main.lhs", refused: true;
        errors: ["f = 1", "\\begin{code}\nf = 1", "Prose.\n\n> f = )"]
    }
}

macro_rules! cpp {
    ($text:literal) => {
        concat!("{-# LANGUAGE CPP #-}\n", $text)
    };
}

cases! { "Main.hs", refused: false;
    conditions: [
        cpp!("#if __GLASGOW_HASKELL__ >= 800 && MIN_VERSION_base(4,15,0) && !MIN_VERSION_base(4,16,0)\n{-# LANGUAGE LambdaCase #-}\n#else\n{-# LANGUAGE Absent #-}\n#endif\nf = \\case"),
        cpp!("#define A 2\n#if defined B || !defined(A)\nf = 1\n#elif A * 3 - 1 == 5 /* yes */\n# ifdef B\n#error no\n# else\nf = 2\n# endif\n#else\nf = 3\n#endif"),
        cpp!("#define A\n#undef A\n#ifndef A\nf = __LINE__\n#endif"),
    ]
    macros: [
        cpp!("#define TWICE(x) (x + \\\n x)\n#define f f'\nf = TWICE(TWICE(g (1, 2))) \"TWICE(1)\" '\"' TWICE"),
        cpp!("#define NAME(a,b) a/**/b\n#define SHOW(x) \"x\"\nNAME(f,g) = SHOW(h\n) /* gone */ \"a\\\n  \\b\""),
    ]
}

cases! { "Main.hs", refused: true;
    preprocessor_errors: [
        cpp!("#if 1\nf = 1"), cpp!("#endif"), cpp!("#if 1 +\n#endif"), cpp!("#error too old"), cpp!("#define F(a,b) a\nf = F(1)"),
        cpp!("#define LONG_NAME 1\nf = LONG_NAME + LONG_NAME )"), cpp!("#define BAD )\nf = BAD"), cpp!("-- dir/*\nf = 1"),
    ]
}

#[test]
fn a_comment_in_a_pragma_means_nothing() {
    let plain = module("Main.hs", "{-# NOINLINE f #-}\nf = 1\n");
    assert_ne!(plain, module("Main.hs", "f = 1\n"));
    for pragma in ["NOINLINE f {- see [1] -}", "NOINLINE f{- g -}", "NOINLINE f -- not g\n"] {
        assert_eq!(module("Main.hs", format!("{{-# {pragma} #-}}\nf = 1\n")), plain);
    }
}

#[test]
fn a_name_that_starts_like_a_keyword_is_no_keyword() {
    assert!(!module("m.icl", "module m\nforeign exports = exports\n").starts_with("error"));
    assert!(module("m.icl", "module m\nforeign export f\n").starts_with("error"));
}
