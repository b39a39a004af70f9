//! The `sapl` command, from outside.

mod build;
mod files;
mod limits;
mod repl;
mod run;
mod stages;
#[cfg(target_os = "linux")]
mod unix;

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const SAPL: &str = env!("CARGO_BIN_EXE_sapl");

const LISTS: &str = "\
data List a = Nil | Cons a (List a) deriving Show

mappair f Nil zs = Nil
mappair f (Cons x xs) Nil = Nil
mappair f (Cons x xs) (Cons y ys) = Cons (f x y) (mappair f xs ys)

double :: Int -> Int
double x = x + x

main = print (double (1 + 2))
";

/// A scratch folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn with(name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Folder {
        Folder::new().and(name, contents)
    }

    fn and(self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Folder {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// Runs sapl with the words of `line`.
    fn sapl(&self, line: &str) -> Ran {
        Ran::from(self.command(SAPL).args(line.split_whitespace()))
    }

    /// Runs a line of shell, in which `sapl` is the binary under test.
    fn shell(&self, line: &str) -> Ran {
        let folder = Path::new(SAPL).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        Ran::from(self.command("sh").args(["-c", line]).env("PATH", path))
    }
}

impl From<&mut Command> for Ran {
    fn from(command: &mut Command) -> Ran {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Ran {
    /// The output of a run that must succeed, and say nothing on stderr.
    #[track_caller]
    fn output(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    fn fails(self, status: i32, message: &str) -> Ran {
        assert!(self.status == Some(status) && self.stderr.contains(message), "{self:#?}");
        self
    }
}

fn corpus(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus").join(name))
        .unwrap()
}
