//! A chore that is done now and then beside some long work.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Runs `work`, and `chore` after each `period` of it until the chore fails.
///
/// Where no thread can be started, the work is done without the chore.
pub fn meanwhile<R>(
    period: Duration,
    chore: impl Fn() -> io::Result<()> + Send,
    work: impl FnOnce() -> R,
) -> (R, io::Result<()>) {
    let (working, finished) = mpsc::channel::<()>();
    let repeat = move || {
        while finished.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
            chore()?;
        }
        Ok(())
    };
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, repeat).ok();
        let result = work();
        drop(working);
        (result, helper.map_or(Ok(()), |helper| helper.join().expect("a chore does not panic")))
    })
}
