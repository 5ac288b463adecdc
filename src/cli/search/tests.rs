//! Searches that end early. A count of looks at the stop flag stands in for the clock.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use clap::Parser;

use super::*;
use crate::certificate::Optimum;

fn problem(flags: &str) -> OptimumProblem {
    #[derive(Parser)]
    struct Flags {
        #[command(subcommand)]
        kind: SearchKind,
    }
    let flags = Flags::parse_from(["search"].into_iter().chain(flags.split(' ')));
    let Problem::Optimum(problem) = flags.kind.0.resolve(Path::new("")).unwrap().problem else {
        panic!("not a search")
    };
    problem
}

/// The verified result of a search that is stopped after `allowed` looks, and the looks it took.
fn run(
    problem: &OptimumProblem,
    allowed: usize,
    tree_bytes: u64,
    threads: usize,
) -> (Optimum, usize) {
    let (looks, context) =
        (AtomicUsize::new(0), Context { work_limit: Default::default(), threads });
    let stopped = || looks.fetch_add(1, Relaxed) >= allowed;
    let control = Control { stopped: &stopped, report: &|_| {}, tree_bytes };
    let certificate =
        context.in_pool(|| search::search(problem, context.work_limit, &control)).unwrap();
    let verified = context.verify(certificate).unwrap();
    let Certificate::Optimum(optimum) = verified.certificate() else { panic!("not an optimum") };
    (*optimum.clone(), looks.into_inner())
}

fn ends(result: &Optimum) -> [f64; 2] {
    let optimum = &result.summary.optimum;
    [&optimum.lo, &optimum.hi].map(|end| end.as_str().parse().unwrap())
}

#[test]
fn a_search_stopped_at_any_point_ends_soon_with_a_true_result() {
    let problem = problem("nested -d 20 --height 8 --objective levels");
    let (whole, total) = run(&problem, usize::MAX, TREE_BYTES, 1);
    let [optimum, _] = ends(&whole);
    let mut statuses = Vec::new();
    let from_the_end = (0..total.ilog2()).map(|power| total - (1 << power));
    for allowed in (0..8).map(|step| step * total / 8).chain(from_the_end) {
        let (result, looks) = run(&problem, allowed, TREE_BYTES, 1);
        let [lo, hi] = ends(&result);
        assert!(lo <= optimum && optimum <= hi, "[{lo}, {hi}] after {allowed}");
        assert!(looks < allowed + 300, "{looks} looks, stopped after {allowed}");
        statuses.push(result.summary.status);
    }
    assert!(statuses[0] == Status::Bracket && statuses.contains(&Status::Optimal));
}

#[test]
fn a_tree_past_the_limit_gives_one_bracket_for_any_number_of_threads() {
    let problem = problem("nested -d 24 --height 8 --objective levels");
    let [alone, together] = [1, 5].map(|threads| run(&problem, usize::MAX, 2000, threads).0);
    let [lo, hi] = ends(&alone);
    assert_eq!(alone.summary.status, Status::Bracket);
    assert!(10.0 < lo && lo < 25.12359 && 25.12359 < hi, "[{lo}, {hi}]");
    assert_eq!(alone, together);
}

#[test]
fn a_pool_too_large_to_refute_is_stopped_too() {
    let problem = problem("kronecker -d 6 --height 48 --objective angle");
    let (whole, total) = run(&problem, usize::MAX, TREE_BYTES, 1);
    let (early, looks) = run(&problem, total - 1000, TREE_BYTES, 1);
    assert!(looks > total - 1000 && early.refutation.is_none());
    assert!(ends(&whole)[1] <= ends(&early)[1]);
}
