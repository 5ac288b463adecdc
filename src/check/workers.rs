//! Applies a rule to many items on several threads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;

use crate::certificate::limits::WorkLimit;
use crate::check::advice::Adviser;
use crate::check::rejection::Checked;

/// How a check runs. No field can make it accept what is false.
#[derive(Clone, Copy)]
pub struct Workers<'a> {
    pub threads: usize,
    pub work_limit: WorkLimit,
    pub adviser: &'a dyn Adviser,
    /// Told how many steps of a stage are done, and how many it has.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
}

impl Workers<'_> {
    /// The result for every item in order, or the rejection of the first item that has one.
    pub(super) fn map<T: Sync, R: Send>(
        self,
        items: &[T],
        rule: impl Fn(&T) -> Checked<R> + Sync,
    ) -> Checked<Vec<R>> {
        let next = AtomicUsize::new(0);
        let done = AtomicUsize::new(0);
        let rejected = AtomicBool::new(false);
        let work = || {
            let mut results = Vec::new();
            while !rejected.load(SeqCst) {
                let index = next.fetch_add(1, SeqCst);
                let Some(item) = items.get(index) else { break };
                let result = rule(item);
                rejected.fetch_or(result.is_err(), SeqCst);
                results.push((index, result));
                (self.progress)(done.fetch_add(1, SeqCst) + 1, items.len());
            }
            results
        };
        let mut results = thread::scope(|scope| {
            // A thread that the system refuses leaves its share to the others.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..self.threads.min(items.len())).filter_map(spawn).collect();
            let own = work();
            let joined =
                others.into_iter().flat_map(|other| other.join().expect("a rule panicked"));
            joined.chain(own).collect::<Vec<_>>()
        });
        results.sort_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}
