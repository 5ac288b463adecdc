//! Where `-o` writes, in every build: descriptors, links, and files that must not be replaced.
#![cfg(unix)]

mod audited;

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::support::scratch::Scratch;
use crate::support::{Outcome, outcome, root};

/// Each command that takes `-o`.
const WRITERS: &[&str] = &[
    "points design.json --count 11",
    "show design.json",
    "plot design.json ratios",
    "compare design.json design.json",
    #[cfg(feature = "prove")]
    "certify kronecker --family cross",
    #[cfg(feature = "prove")]
    "search nested -d 2 --height 2 --objective algebraic",
];

/// Where a process finds its descriptors. The tests reach it only through links of their own.
const DESCRIPTORS: &str = if cfg!(target_os = "linux") { "/proc/self/fd" } else { "/dev/fd" };

fn scratch() -> Scratch {
    let scratch = Scratch::empty();
    fs::copy(root().join("fixtures/version-1/nested.json"), scratch.path("design.json")).unwrap();
    scratch
}

fn link(scratch: &Scratch, name: &str, target: &str) {
    symlink(target, scratch.path(name)).unwrap();
}

/// Runs a shell script in which `$0` is the binary.
fn shell(scratch: &Scratch, script: &str) -> Outcome {
    let arguments = ["-c", script, env!("CARGO_BIN_EXE_meshcert")];
    outcome(Command::new("bash").args(arguments).current_dir(scratch.path("")))
}

fn result_of(scratch: &Scratch, writer: &str) -> String {
    scratch.done(&format!("{writer} -o -")).stdout
}

#[test]
fn every_command_appends_to_a_log_behind_a_descriptor() {
    for writer in WRITERS {
        let scratch = scratch();
        link(&scratch, "out", &format!("{DESCRIPTORS}/1"));
        scratch.write("log", "earlier\n");
        for _ in 0..2 {
            assert_eq!(shell(&scratch, &format!("\"$0\" {writer} -o out >>log")).code, 0);
        }
        let result = result_of(&scratch, writer);
        assert_eq!(scratch.read("log"), format!("earlier\n{result}{result}"), "{writer}");
        assert!(scratch.path("out").is_symlink());
        assert_eq!(scratch.done(&format!("{writer} -o out")).stdout, result, "into a pipe");
    }
}

#[test]
fn any_descriptor_keeps_its_offset_through_a_chain_of_links() {
    let writer = WRITERS[0];
    for number in [1, 2, 3, 47] {
        let scratch = scratch();
        fs::create_dir(scratch.path("inner")).unwrap();
        link(&scratch, "descriptors", DESCRIPTORS);
        link(&scratch, "inner/second", &format!("../descriptors/{number}"));
        link(&scratch, "first", "inner/second");
        let script = format!(
            "{{ echo head >&{number}; \"$0\" {writer} -o first; echo tail >&{number}; }} {number}>log"
        );
        shell(&scratch, &script);
        let plain = scratch.done(&format!("{writer} -o -"));
        let remarks = if number == 2 { plain.stderr } else { String::new() };
        assert_eq!(scratch.read("log"), format!("head\n{remarks}{}tail\n", plain.stdout));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_log_of_the_calling_shell_is_appended_to() {
    let scratch = scratch();
    let writer = WRITERS[0];
    scratch.write("log", "earlier\n");
    let script =
        format!("exec 5>>log; ln -s /proc/$$/fd/5 out; \"$0\" {writer} -o out; echo tail >&5");
    shell(&scratch, &script);
    assert_eq!(scratch.read("log"), format!("earlier\n{}tail\n", result_of(&scratch, writer)));
}

#[test]
fn a_descriptor_that_is_closed_or_for_reading_is_refused() {
    let scratch = scratch();
    link(&scratch, "out", &format!("{DESCRIPTORS}/3"));
    scratch.write("notes", "mine");
    for writer in WRITERS {
        for (redirection, cause) in [("3>&-", "3 is not open"), ("3<notes", "for reading only")] {
            let failed = shell(&scratch, &format!("\"$0\" {writer} -o out {redirection}"));
            assert!(failed.code == 2 && failed.stderr.contains(cause), "{}", failed.stderr);
        }
    }
    assert_eq!(scratch.read("notes"), "mine");
}

#[test]
fn a_named_pipe_is_written_to() {
    let scratch = scratch();
    let writer = WRITERS[0];
    let script = format!("mkfifo pipe; \"$0\" {writer} -o pipe & cat pipe; wait; test -p pipe");
    let done = shell(&scratch, &script);
    assert_eq!((done.code, done.stdout), (0, result_of(&scratch, writer)));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = scratch();
    scratch.write("kept", "old");
    fs::set_permissions(scratch.path("kept"), Permissions::from_mode(0o444)).unwrap();
    link(&scratch, "link", "kept");
    for writer in WRITERS {
        scratch.fails(&format!("{writer} -o kept"), 2, "kept: the file is read-only");
        scratch.fails(&format!("{writer} -o link"), 2, "link: the file is read-only");
    }
    assert_eq!(scratch.read("kept"), "old");
}

#[test]
fn a_dangling_link_is_followed() {
    for writer in WRITERS {
        let scratch = scratch();
        fs::create_dir(scratch.path("inner")).unwrap();
        link(&scratch, "first", "inner/second");
        link(&scratch, "inner/second", "new");
        scratch.done(&format!("{writer} -o first"));
        assert_eq!(scratch.read("inner/new"), result_of(&scratch, writer));
        assert!(scratch.path("first").is_symlink() && scratch.path("inner/second").is_symlink());
    }
}

#[test]
fn a_path_that_leads_to_no_file_is_explained() {
    let scratch = scratch();
    fs::create_dir(scratch.path("inner")).unwrap();
    link(&scratch, "inner/ping", "pong");
    link(&scratch, "inner/pong", "ping");
    link(&scratch, "astray", "gone/file");
    for writer in WRITERS {
        for (path, cause) in [
            ("no/such/file", "the folder no/such does not exist; create it first"),
            ("astray", "/gone does not exist"),
            ("inner/ping", "/inner form a loop"),
            ("inner/ping/file", "the folder inner/ping form a loop"),
            ("design.json/file", "design.json is not a folder"),
            ("inner", "names a folder"),
            ("new/", "names a folder"),
            ("new/.", "names a folder"),
        ] {
            scratch.fails(&format!("{writer} -o {path}"), 2, cause);
        }
    }
    assert!(scratch.path("inner/ping").is_symlink() && scratch.path("astray").is_symlink());
}

#[cfg(target_os = "linux")]
#[test]
fn the_file_on_standard_input_is_not_replaced() {
    let scratch = scratch();
    let certificate = scratch.read("design.json");
    let input = fs::File::open(scratch.path("design.json")).unwrap();
    let failed = outcome(scratch.command("show - -o design.json").stdin(input));
    assert!(failed.code == 2 && failed.stderr.contains("would replace the input"));
    assert_eq!(scratch.read("design.json"), certificate);
}
