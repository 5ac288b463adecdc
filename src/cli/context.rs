//! Threads and progress, which every command shares.

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::certificate::Certificate;
use crate::certificate::limits::WorkLimit;
use crate::check::{self, Verified, Workers};
use crate::error::Result;

/// A stage shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

pub struct Context {
    pub threads: usize,
    pub work_limit: WorkLimit,
}

impl Context {
    pub fn new(threads: Option<NonZeroUsize>, work_limit: WorkLimit) -> Self {
        let from_environment = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
        let chosen =
            threads.or_else(from_environment).or_else(|| std::thread::available_parallelism().ok());
        Self { threads: chosen.map_or(1, NonZeroUsize::get).min(MOST_THREADS), work_limit }
    }

    /// Runs `work` with a progress bar, which shows only on a terminal.
    pub fn with_progress<R>(
        &self,
        stage: &'static str,
        work: impl FnOnce(&(dyn Fn(usize, usize) + Sync)) -> R,
    ) -> R {
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent}% {elapsed}")
            .expect("a valid template");
        let (bar, start) =
            (ProgressBar::no_length().with_style(style).with_prefix(stage), Instant::now());
        let result = work(&|done, total| {
            if start.elapsed() > PATIENCE {
                bar.set_length(total as u64);
                bar.set_position(done as u64);
            }
        });
        bar.finish_and_clear();
        result
    }

    pub fn verify(&self, certificate: Certificate) -> Result<Verified> {
        let check = |progress: &(dyn Fn(usize, usize) + Sync)| {
            check::verify(
                certificate,
                Workers { threads: self.threads, work_limit: self.work_limit, progress },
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
