//! Runs that a signal ends, in every build, and what a terminal sees while they last.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::fd::FromRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::ptr::{null, null_mut};
use std::thread;
use std::time::Duration;

use crate::support::root;
use crate::support::scratch::Scratch;
use libc::{SIGHUP, SIGINT, SIGTERM, c_int};

const SIGNALS: [c_int; 3] = [SIGINT, SIGTERM, SIGHUP];
const ENDLESS_POINTS: &str = "points design.json --count 1e12";
/// A run that takes this many pauses has hung.
const MOST_PAUSES: usize = 60_000;

fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    for _ in 0..MOST_PAUSES {
        if is_so() {
            return;
        }
        thread::sleep(Duration::from_millis(1));
    }
    panic!("waited in vain for {what}");
}

/// A process that does not outlive a failed test.
struct Run(Child);

impl Run {
    /// Starts `command` with `ignored` signals, whichever the test itself ignores.
    fn start(command: &mut Command, ignored: &'static [c_int]) -> Self {
        let set_signals = move || {
            for signal in SIGNALS {
                let action = if ignored.contains(&signal) { libc::SIG_IGN } else { libc::SIG_DFL };
                // SAFETY: neither action is a handler.
                unsafe { libc::signal(signal, action) };
            }
            Ok(())
        };
        // SAFETY: `signal` may be called between `fork` and `exec`.
        Self(unsafe { command.pre_exec(set_signals) }.spawn().unwrap())
    }

    fn send(&self, signal: c_int) {
        // SAFETY: the child has not been waited for, so the id is still its own.
        assert_eq!(unsafe { libc::kill(self.0.id() as i32, signal) }, 0);
    }

    /// Whether the kernel lists `signal` in the set `SigCgt` (caught) or `SigIgn` (ignored).
    fn lists(&self, set: &str, signal: c_int) -> bool {
        let status = fs::read_to_string(format!("/proc/{}/status", self.0.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix(set)).unwrap();
        let mask = u64::from_str_radix(mask.trim_start_matches([':', '\t']), 16).unwrap();
        mask & (1 << (signal - 1)) != 0
    }

    fn end(&mut self) -> ExitStatus {
        wait_until("the end", || self.0.try_wait().unwrap().is_some());
        self.0.wait().unwrap()
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn scratch() -> Scratch {
    let scratch = Scratch::empty();
    fs::copy(root().join("fixtures/version-1/nested.json"), scratch.path("design.json")).unwrap();
    scratch.write("old", "old");
    scratch
}

/// The sizes of the hidden files.
fn drafts(scratch: &Scratch) -> Vec<u64> {
    let entries = fs::read_dir(scratch.path("")).unwrap().map(Result::unwrap);
    let hidden = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with('.'));
    hidden.filter_map(|entry| Some(entry.metadata().ok()?.len())).collect()
}

/// A run that has written a part of what should replace the file `old`.
fn writing(scratch: &Scratch, arguments: &str, ignored: &'static [c_int]) -> Run {
    let mut command = scratch.command(&format!("{arguments} -o old"));
    command.stderr(File::create(scratch.path("messages")).unwrap());
    let run = Run::start(&mut command, ignored);
    wait_until("a draft", || drafts(scratch).iter().any(|&size| size > 0));
    run
}

#[test]
fn a_signal_in_mid_write_leaves_the_old_file_and_no_other() {
    for arguments in [
        ENDLESS_POINTS,
        #[cfg(feature = "prove")]
        "certify nested --family korobov -d 14 --levels 1..200 --no-check --threads 1",
    ] {
        for signal in SIGNALS {
            let scratch = scratch();
            let mut run = writing(&scratch, arguments, &[]);
            run.send(signal);
            assert_eq!(run.end().signal(), Some(signal), "{arguments}");
            assert_eq!((drafts(&scratch), scratch.read("old")), (vec![], "old".to_owned()));
        }
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let scratch = scratch();
    let mut run = writing(&scratch, ENDLESS_POINTS, &[SIGINT, SIGHUP]);
    assert!(run.lists("SigIgn", SIGINT) && run.lists("SigIgn", SIGHUP));
    for signal in [SIGINT, SIGHUP, SIGTERM] {
        run.send(signal);
    }
    assert_eq!(run.end().signal(), Some(SIGTERM));
    assert!(drafts(&scratch).is_empty());
}

/// Starts `command` with a new terminal for its messages, and reads that until it shows `text`.
fn shows(mut command: Command, text: &str) -> bool {
    let mut screen = -1;
    let mut terminal = -1;
    // SAFETY: the call opens two descriptors, which nothing else owns.
    let [mut screen, terminal] = unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut terminal, null_mut(), null(), null()), 0);
        [screen, terminal].map(|descriptor| File::from_raw_fd(descriptor))
    };
    command.env("TERM", "xterm").stdout(Stdio::piped()).stderr(terminal);
    let mut run = Run::start(&mut command, &[]);
    let mut points = run.0.stdout.take().unwrap();
    thread::spawn(move || io::copy(&mut points, &mut io::sink()));
    let (sender, pieces) = std::sync::mpsc::channel();
    thread::spawn(move || {
        let mut buffer = [0; 256];
        while let Ok(length @ 1..) = screen.read(&mut buffer) {
            let _ = sender.send(buffer[..length].to_vec());
        }
    });
    let mut seen = Vec::new();
    while let Ok(piece) = pieces.recv_timeout(Duration::from_millis(MOST_PAUSES as u64)) {
        seen.extend(piece);
        if String::from_utf8_lossy(&seen).contains(text) {
            return true;
        }
    }
    false
}

#[test]
fn a_long_run_of_points_shows_a_bar_on_a_terminal() {
    let scratch = scratch();
    for format in ["", "--exact", "--format npy"] {
        assert!(shows(scratch.command(&format!("{ENDLESS_POINTS} {format}")), "writing "));
    }
}

#[cfg(feature = "prove")]
mod search {
    use super::*;

    /// A search far too long to finish, once it watches for signals.
    fn searching(scratch: &Scratch, output: &str, ignored: &'static [c_int]) -> Run {
        let arguments = "search nested -d 40 --height 20 --objective levels --threads 1";
        let mut command = scratch.command(&format!("{arguments} -o {output}"));
        command.stderr(File::create(scratch.path("messages")).unwrap());
        let run = Run::start(&mut command, ignored);
        wait_until("the handlers", || run.lists("SigCgt", SIGTERM));
        run
    }

    #[test]
    fn the_first_interrupt_gives_a_bracket() {
        let scratch = scratch();
        let mut run = searching(&scratch, "old", &[]);
        run.send(SIGINT);
        assert_eq!(run.end().code(), Some(3));
        assert!(scratch.read("messages").contains("the search was interrupted"));
        scratch.done("verify old");
    }

    #[test]
    fn a_second_interrupt_quits() {
        let scratch = scratch();
        // A pipe without a reader keeps the run from ending by itself.
        assert!(Command::new("mkfifo").arg(scratch.path("pipe")).status().unwrap().success());
        let mut run = searching(&scratch, "pipe", &[]);
        wait_until("the end", || {
            run.send(SIGINT);
            run.0.try_wait().unwrap().is_some()
        });
        assert_eq!(run.end().code(), Some(130));
        assert!(scratch.read("messages").contains("Ctrl-C again quits"));
    }

    #[test]
    fn an_ignored_interrupt_does_not_stop_it_and_termination_does() {
        let scratch = scratch();
        let mut run = searching(&scratch, "old", &[SIGINT]);
        assert!(run.lists("SigIgn", SIGINT));
        run.send(SIGINT);
        run.send(SIGTERM);
        assert_eq!(run.end().signal(), Some(SIGTERM));
        assert_eq!((drafts(&scratch), scratch.read("old")), (vec![], "old".to_owned()));
    }
}
