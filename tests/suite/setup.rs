//! `scripts/setup.sh`, on a PATH where every build tool and the package manager are stubs.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::Command;

use crate::support::scratch::Scratch;
use crate::support::{Outcome, outcome, root};

/// Each build tool, with its package.
const TOOLS: [(&str, &str); 3] = [("m4", "m4"), ("make", "make"), ("cc", "gcc")];
/// Passes each of the script's trials.
const WORKING: &str = "cat >/dev/null; echo 42";
const FAILING: &str = "echo 'no developer tools were found' >&2; exit 1";

fn on_path(name: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap();
    std::env::split_paths(&path).map(|folder| folder.join(name)).find(|it| it.exists()).unwrap()
}

fn stub(scratch: &Scratch, name: &str, body: &str) {
    scratch.write(name, format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(scratch.path(name), Permissions::from_mode(0o755)).unwrap();
}

/// Runs the script where `tool` does `body`, and `apt-get` does `install`.
fn setup(tool: &str, body: &str, install: &str) -> Outcome {
    let scratch = Scratch::empty();
    for name in ["cat", "cmp", "cp", "env", "mktemp", "rm"] {
        symlink(on_path(name), scratch.path(name)).unwrap();
    }
    for name in ["m4", "make", "cc", "cargo", "working"] {
        stub(&scratch, name, WORKING);
    }
    stub(&scratch, "id", "echo 0");
    stub(&scratch, "apt-get", &format!("echo \"apt-get $*\"; {install}"));
    stub(&scratch, tool, body);
    let mut script = Command::new(on_path("bash"));
    script.arg(root().join("scripts/setup.sh"));
    outcome(script.env("PATH", scratch.path("")).current_dir(scratch.path("")))
}

/// One test, as a stub cannot run while the child of another thread holds it open for writing.
#[test]
fn a_tool_that_fails_counts_as_missing() {
    let untouched = setup("m4", WORKING, "");
    assert_eq!((untouched.code, untouched.stderr.as_str()), (0, ""));
    for (tool, package) in TOOLS {
        let mended = setup(tool, FAILING, &format!("cp working {tool}"));
        assert_eq!(mended.code, 0, "{}", mended.stderr);
        assert!(mended.stderr.ends_with(&format!("apt-get install -y -qq {package}\n")));

        let shadowed = setup(tool, FAILING, "");
        assert_eq!(shadowed.code, 2);
        assert!(shadowed.stderr.contains(&format!("{tool} still does not work")));
    }
    assert_eq!(setup("m4", "exit 0", "").code, 2, "an m4 that expands nothing");
}
