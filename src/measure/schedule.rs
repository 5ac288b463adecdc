//! Runs the projections side by side, and tells of their progress as a whole.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::certificate::{Metric, ProjectionsProblem};
use crate::error::Result;
use crate::work::{Effort, PARTS};

pub struct Schedule<'a> {
    effort: Effort<'a>,
    /// The projections at all levels in both metrics, and how many of them are done.
    total: usize,
    done: AtomicUsize,
}

impl<'a> Schedule<'a> {
    pub fn new(problem: &ProjectionsProblem, effort: Effort<'a>) -> Self {
        let lists = Metric::BOTH.into_iter().filter_map(|metric| problem.measured(metric));
        let stages = lists.map(|list| problem.design.base().map_or(1, |_| list.count()));
        let total = (stages.sum::<u128>() * problem.projection_count()) as usize;
        Self { effort, total, done: 0.into() }
    }

    /// Runs the `work` of one projection.
    pub fn one<R>(&self, work: impl FnOnce(Effort) -> R) -> R {
        let tell = |parts, _| {
            (self.effort.progress)(self.done.load(Relaxed) * PARTS + parts, self.total * PARTS);
        };
        let result = work(Effort::new(self.effort.limit, &tell));
        self.done.fetch_add(1, Relaxed);
        tell(0, PARTS);
        result
    }
}

/// `work` for every item. A failure is that of the first item that has one.
pub fn each<'a, T: Sync, R: Send>(
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<R> + Sync + Send,
) -> Result<Vec<R>> {
    #[cfg(feature = "prove")]
    {
        use rayon::prelude::*;
        let failed = AtomicUsize::new(usize::MAX);
        let unless_failed = |(index, item)| {
            let result = (index < failed.load(Relaxed)).then(|| work(item))?;
            if result.is_err() {
                failed.fetch_min(index, Relaxed);
            }
            Some(result)
        };
        let results = items.par_iter().with_max_len(1).enumerate().filter_map(unless_failed);
        results.collect::<Vec<_>>().into_iter().collect()
    }
    #[cfg(not(feature = "prove"))]
    items.iter().map(work).collect()
}
