//! What the fuzz targets share. Each passes if nothing panics or crashes.

use sapl_syntax::{Context, Extensions, Interner, LoadedFile, Sources};

/// Enough for the deepest nesting that the fuzzer's longest input can hold.
const STACK_BYTES: usize = 128 << 20;

pub fn on_big_stack(work: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap();
    });
}

/// Parses `bytes` as the file `path`. Every file that it includes has the same contents.
pub fn parse_module(path: &str, bytes: &[u8]) {
    on_big_stack(|| {
        let (mut sources, mut interner) = (Sources::default(), Interner::default());
        let mut context = Context {
            sources: &mut sources,
            interner: &mut interner,
            extensions: Extensions::default(),
            loader: &mut |_, name| Some(LoadedFile { path: name.into(), bytes: bytes.into() }),
        };
        if let Err(diagnostics) = context.parse_module(path, bytes) {
            assert!(!diagnostics.is_empty());
            for label in diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
                assert!(sources[label.span.file].text.get(label.span.range()).is_some());
            }
        }
    });
}
