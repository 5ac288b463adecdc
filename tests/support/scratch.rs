//! A folder of certificates, and commands run in it.

use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use super::{Outcome, command, outcome};

pub struct Scratch(TempDir);

impl Scratch {
    /// Runs each command, such as `certify nested …`, and keeps its certificate under the name.
    pub fn with(certificates: &[(&str, &str)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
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

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = command(arguments);
        command.current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn done(&self, arguments: &str) -> Outcome {
        let done = outcome(&mut self.command(arguments));
        assert_eq!(done.code, 0, "{arguments}: {}", done.stderr);
        done
    }

    /// The command exits with `code`, names the `cause`, and writes nothing.
    #[track_caller]
    pub fn fails(&self, arguments: &str, code: i32, cause: &str) {
        let count = || self.0.path().read_dir().unwrap().count();
        let before = count();
        let failed = outcome(&mut self.command(arguments));
        assert!(failed.stderr.contains(cause), "{arguments}: {}", failed.stderr);
        assert_eq!(
            (failed.code, failed.stdout.as_str(), count()),
            (code, "", before),
            "{arguments}"
        );
    }
}
