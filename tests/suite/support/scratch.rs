//! A folder of certificates, and commands run in it.

use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use super::{Outcome, command, outcome, root};

pub struct Scratch(TempDir);

impl Scratch {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A copy of the files in a folder of the project.
    pub fn copy_of(folder: &str) -> Self {
        let scratch = Self::empty();
        for entry in root().join(folder).read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), scratch.0.path().join(entry.file_name())).unwrap();
        }
        scratch
    }

    /// Runs each command, such as `certify nested …`, and keeps its certificate under the name.
    pub fn with(certificates: &[(&str, &str)]) -> Self {
        let scratch = Self::empty();
        for (name, arguments) in certificates {
            scratch.done(&format!("{arguments} -o {name}"));
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = command(arguments);
        command.current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        outcome(&mut self.command(arguments))
    }

    /// Saves `claims` as `claims.toml`, and audits it.
    pub fn audit(&self, claims: impl AsRef<[u8]>, flags: &str) -> Outcome {
        self.write("claims.toml", claims);
        self.run(&format!("audit claims.toml {flags}"))
    }

    #[track_caller]
    pub fn done(&self, arguments: &str) -> Outcome {
        let done = self.run(arguments);
        assert_eq!(done.code, 0, "{arguments}: {}", done.stderr);
        done
    }

    /// The command exits with `code`, names the `cause`, and writes nothing.
    #[track_caller]
    pub fn fails(&self, arguments: &str, code: i32, cause: &str) {
        let count = || self.0.path().read_dir().unwrap().count();
        let before = count();
        let failed = self.run(arguments);
        assert!(failed.stderr.contains(cause), "{arguments}: {}", failed.stderr);
        assert_eq!(
            (failed.code, failed.stdout.as_str(), count()),
            (code, "", before),
            "{arguments}"
        );
    }
}
