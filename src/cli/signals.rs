//! Ctrl-C and the other requests to end, which must leave no draft behind.
//!
//! After SIGINT, SIGTERM or SIGHUP the command dies of the signal, which a shell reports as 130,
//! 143 or 129. One that was ignored at the start, as under `nohup`, stays ignored.

use std::io;
use std::process;
use std::sync::OnceLock;

use super::draft;

/// Shells report a program that a signal ended with this code plus the signal's number.
const KILLED: i32 = 128;

/// What Ctrl-C does in place of ending the program.
static ON_INTERRUPT: OnceLock<fn()> = OnceLock::new();

/// From now on, a signal that ends the program removes the drafts first.
pub fn watch() -> Result<(), &'static io::Error> {
    static WATCHER: OnceLock<io::Result<()>> = OnceLock::new();
    WATCHER.get_or_init(start_watcher).as_ref().copied()
}

/// From now on, Ctrl-C runs `handler` and the program goes on.
#[cfg(feature = "prove")]
pub fn on_interrupt(handler: fn()) -> Result<(), &'static io::Error> {
    ON_INTERRUPT.get_or_init(|| handler);
    watch()
}

/// Removes the drafts, and exits with the code for Ctrl-C.
#[cfg(any(feature = "prove", not(unix)))]
pub fn quit() -> ! {
    const SIGINT: i32 = 2;
    draft::abandon_all();
    process::exit(KILLED + SIGINT)
}

#[cfg(unix)]
fn start_watcher() -> io::Result<()> {
    use libc::{SIGHUP, SIGINT, SIGTERM};

    // No signal is caught until a thread is there to act on it.
    let mut signals = signal_hook::iterator::Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            match ON_INTERRUPT.get() {
                Some(handler) if signal == SIGINT => handler(),
                _ => die_of(signal),
            }
        }
    })?;
    // `nohup` and a shell's background jobs ignore a signal on purpose.
    let mut wanted = [SIGINT, SIGHUP, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    wanted.try_for_each(|signal| handle.add_signal(signal))
}

#[cfg(unix)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

/// Ends as if `signal` had not been caught, so that a shell's loop stops too.
#[cfg(unix)]
fn die_of(signal: libc::c_int) -> ! {
    draft::abandon_all();
    // The first process of a container cannot die of a signal, so it gives a shell's code for that.
    if process::id() != 1 {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    process::exit(KILLED + signal)
}

#[cfg(not(unix))]
fn start_watcher() -> io::Result<()> {
    let handler = || match ON_INTERRUPT.get() {
        Some(handler) => handler(),
        None => quit(),
    };
    ctrlc::set_handler(handler).map_err(io::Error::other)
}
