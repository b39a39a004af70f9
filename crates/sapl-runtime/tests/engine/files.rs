//! Handles, files and the host.

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use sapl_ir::{Literal, Primitive};
use sapl_runtime::graph::Options;
use sapl_runtime::{Calculator, Host, Input, Output};

use crate::{lifted, run_with};

struct Files(Calculator);

impl Files {
    fn new(host: Host) -> Files {
        Files(Calculator::new(host).unwrap())
    }

    fn allowed() -> Files {
        Files::new(Host { files: true, ..Host::sealed() })
    }

    fn call(&mut self, primitive: Primitive, operands: &[Literal]) -> Literal {
        let operands: Vec<_> =
            operands.iter().map(|operand| self.0.literal(operand).unwrap()).collect();
        let result = self.0.apply(primitive, &operands).unwrap();
        self.0.read(result).unwrap()
    }

    fn numbers(&mut self, primitive: Primitive, operands: &[i64]) -> i64 {
        let operands: Vec<_> = operands.iter().copied().map(Literal::Int).collect();
        self.call(primitive, &operands).as_int().unwrap()
    }

    fn open(&mut self, path: &Path, mode: i64) -> i64 {
        let operands = [Literal::text(path.to_str().unwrap()), Literal::Int(mode)];
        self.call(Primitive::FileOpen, &operands).as_int().unwrap()
    }

    fn write(&mut self, handle: i64, text: &str) -> i64 {
        self.call(Primitive::HandlePutText, &[Literal::Int(handle), Literal::text(text)])
            .as_int()
            .unwrap()
    }

    /// The characters that can be read, and the result that ended them.
    fn read(&mut self, handle: i64) -> (String, i64) {
        let mut text = String::new();
        loop {
            match self.numbers(Primitive::HandleGet, &[handle]) {
                end @ ..0 => return (text, end),
                code => text.extend(char::from_u32(code as u32)),
            }
        }
    }

    fn check_failure(&mut self, expected: &str) {
        assert_eq!(self.call(Primitive::FailureText, &[]), Literal::text(expected));
    }
}

#[test]
fn a_file_has_one_writer_or_many_readers() {
    let (folder, mut files) = (tempfile::tempdir().unwrap(), Files::allowed());
    let path = folder.path().join("é and space.txt");
    let writer = files.open(&path, 1);
    assert_eq!((files.write(writer, "kept"), files.open(&path, 0)), (0, -5));
    files.check_failure("file is locked");
    files.numbers(Primitive::HandleClose, &[writer]);
    for reader in [files.open(&path, 0), files.open(&path, 0)] {
        assert_eq!(files.open(&path, 1), -5);
        assert_eq!((files.read(reader), files.write(reader, "")), (("kept".into(), -1), -12));
        files.numbers(Primitive::HandleClose, &[reader]);
        assert_eq!(files.read(reader).1, -10);
    }
    assert!(files.open(&path, 1) > 2);
}

#[test]
fn reading_and_writing_share_one_position() {
    let (folder, mut files) = (tempfile::tempdir().unwrap(), Files::allowed());
    let handle = files.open(&folder.path().join("both"), 3);
    let long = "aλ".repeat(40_000);
    files.write(handle, &long);
    assert_eq!(files.numbers(Primitive::HandleSeek, &[handle, 0, 0]), 0);
    assert_eq!(files.numbers(Primitive::HandleGet, &[handle]), 'a' as i64);
    files.write(handle, "bc");
    assert_eq!(files.numbers(Primitive::HandleSeek, &[handle, -1, 1]), 2);
    assert_eq!(files.read(handle), (format!("c{}", &long[3..]), -1));
    assert_eq!(files.numbers(Primitive::HandleProperty, &[handle, 3]), 120_000);
}

#[test]
fn failures_to_open_are_told_apart() {
    let (folder, mut files) = (tempfile::tempdir().unwrap(), Files::allowed());
    assert_eq!(files.open(&folder.path().join("absent"), 0), -2);
    files.check_failure("No such file or directory");
    assert_eq!(files.open(folder.path(), 0), -7);
    assert_eq!(Files::new(Host::sealed()).open(&folder.path().join("denied"), 1), -4);
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

/// Gives one byte at a time.
struct Trickle(&'static [u8]);

impl Read for Trickle {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut bytes[..1])
    }
}

#[test]
fn input_is_decoded_across_reads() {
    let read = |bytes| {
        Files::new(Host { stdin: Input::Reader(Box::new(Trickle(bytes))), ..Host::sealed() })
            .read(0)
    };
    assert_eq!(read("a€😀".as_bytes()), ("a€😀".into(), -1));
    assert_eq!(read(b"caf\xe9 x"), ("caf".into(), -8));
    assert_eq!(read(b"a\xe2\x82"), ("a".into(), -8));
}

struct Refusing(ErrorKind);

impl Write for Refusing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn run_refused(source: &str, kind: ErrorKind) -> String {
    let stdout = Output::Writer(Box::new(Refusing(kind)));
    run_with(&lifted(source), Options::default(), |settings| settings.host.stdout = stdout).0
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    assert_eq!(
        run_refused("Cons x xs f g = g x xs\nmain = ones@(Cons 1 ones)", ErrorKind::BrokenPipe),
        ""
    );
}

#[test]
fn a_full_disk_is_reported_at_the_end() {
    let source = "main = unpack a = #handlePutText 1 \"lost\" 0 in #exit 0 0";
    assert_eq!(
        run_refused(source, ErrorKind::StorageFull),
        "[cannot write the output: <stdout>: no storage space]"
    );
}
