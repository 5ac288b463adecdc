//! Threads and progress, which every command shares.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::tell;
use super::timer::meanwhile;
use crate::certificate::Certificate;
use crate::certificate::limits::WorkLimit;
use crate::check::{self, Verified, Workers};
use crate::error::Result;

/// A stage shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// How often a bar is redrawn, and how often a log gets a line in its place.
const TICK: Duration = Duration::from_millis(200);
const LOG_EVERY: Duration = Duration::from_secs(5);

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

pub struct Context {
    pub threads: usize,
    pub work_limit: WorkLimit,
}

impl Context {
    pub fn new(threads: Option<usize>, work_limit: WorkLimit) -> Self {
        let from_environment = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
        let unasked = from_environment().or_else(|| std::thread::available_parallelism().ok());
        let threads = threads.or(unasked.map(NonZeroUsize::get)).unwrap_or(1);
        Self { threads: threads.min(MOST_THREADS), work_limit }
    }

    /// Runs `work` with a progress bar on a terminal. With no limit on work, a log gets lines too.
    pub fn with_progress<R>(
        &self,
        stage: &'static str,
        work: impl FnOnce(&(dyn Fn(usize, usize) + Sync)) -> R,
    ) -> R {
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent}% {elapsed}")
            .expect("a valid template");
        let bar = ProgressBar::no_length().with_style(style).with_prefix(stage);
        let run = || {
            work(&|done, total| {
                if bar.elapsed() > PATIENCE {
                    bar.set_length(total as u64);
                    bar.set_position(done as u64);
                }
            })
        };
        let state = || match bar.length() {
            Some(total) => format!("{stage}, {} of {total} steps done", bar.position()),
            None => stage.to_owned(),
        };
        let result = match self.work_limit {
            WorkLimit::Kept => run(),
            WorkLimit::Lifted => {
                tell(format_args!("{stage}, with no limit on work"));
                kept_in_sight(&bar, state, run)
            }
        };
        bar.finish_and_clear();
        result
    }

    pub fn verify(&self, certificate: Certificate) -> Result<Verified> {
        let check = |progress: &(dyn Fn(usize, usize) + Sync)| {
            check::verify(
                certificate,
                Workers {
                    adviser: &crate::advice::Adviser,
                    threads: self.threads,
                    work_limit: self.work_limit,
                    progress,
                },
            )
        };
        Ok(self.with_progress("checking", check)?)
    }

    /// Runs `work` where rayon has this many threads.
    #[cfg(feature = "prove")]
    pub fn in_pool<R: Send>(&self, work: impl FnOnce() -> Result<R> + Send) -> Result<R> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
        let refused = |error| {
            crate::Error::input(format!(
                "cannot start {} threads ({error}); ask for fewer with --threads",
                self.threads
            ))
        };
        pool.map_err(refused)?.install(work)
    }
}

/// Runs `work` while `bar` is redrawn. Where it cannot be, the `state` is logged now and then.
pub fn kept_in_sight<R>(
    bar: &ProgressBar,
    state: impl Fn() -> String + Sync,
    work: impl FnOnce() -> R,
) -> R {
    if !bar.is_hidden() {
        bar.enable_steady_tick(TICK);
        return work();
    }
    let log = || writeln!(io::stderr(), "{} s: {}", bar.elapsed().as_secs(), state());
    // If the log is closed, there is nobody to tell.
    meanwhile(LOG_EVERY, log, work).0
}
