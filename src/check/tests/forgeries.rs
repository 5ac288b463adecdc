//! What the public library does not show of a verdict. The forgeries are in `tests/suite/forgeries/`.

use std::fs;
use std::sync::Mutex;

use super::ONE_THREAD;
use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, pairs};
use crate::check::summary::Summary;
use crate::check::{Rule, Unshifted, Verified, Workers, verify};

fn frozen(version: u32, name: &str) -> Certificate {
    let path = format!("{}/fixtures/version-{version}/{name}.json", env!("CARGO_MANIFEST_DIR"));
    Certificate::from_json(&fs::read_to_string(path).unwrap()).unwrap()
}

fn verified(name: &str) -> Verified {
    verify(frozen(1, name), ONE_THREAD).unwrap()
}

#[test]
fn threads_share_the_work_and_report_the_first_rejection() {
    let reports = Mutex::new(Vec::new());
    let workers = Workers {
        adviser: &crate::advice::Adviser,
        work_limit: WorkLimit::Kept,
        threads: 3,
        progress: &|done, total| reports.lock().unwrap().push((done, total)),
    };
    let items: Vec<usize> = (1..=50).collect();
    assert_eq!(workers.map(&items, |item| Ok(*item)).unwrap(), items);
    let mut seen = reports.lock().unwrap().clone();
    seen.sort_unstable();
    assert!(seen.into_iter().eq(items.iter().map(|&done| (done, 50))));
    let rejection = workers.map(&items, |item| {
        if item % 20 == 0 { Err(Rule::Tree.broken(item.to_string())) } else { Ok(()) }
    });
    assert_eq!(rejection.unwrap_err().to_string(), "rule tree: 20");
}

#[test]
fn a_verified_design_gives_its_numbers() {
    let vector = |name: &str, level: u32| {
        verified(name).generating_vector(level).map(|found| format!("{found:?}"))
    };
    assert_eq!(vector("nested", 7).unwrap(), "(19487171, [1, 4586663, 4586665])");
    assert_eq!(vector("lattice", 4).unwrap(), "(16, [1, 11, 5, 6, 10])");
    assert_eq!(
        (vector("kronecker", 1), verified("nested").alphas(10, ONE_THREAD.adviser)),
        (None, None)
    );
    // The plastic number θ is 1.3247179572…, and the three numbers are θ, θ² and θ − θ².
    assert_eq!(
        format!("{:?}", verified("kronecker").alphas(20, ONE_THREAD.adviser).unwrap()),
        "[1389067, 1840122, -451056]"
    );
}

#[test]
fn a_summary_knows_the_pairs_that_it_names() {
    let verified = verified("nested");
    let summary = Summary::of(verified.certificate());
    assert_eq!(pairs(3).filter(|&pair| summary.names(pair)).collect::<Vec<_>>(), [[1, 3]]);
}

#[test]
fn only_pairs_of_a_lattice_are_unshifted() {
    let applies = |version, name| Unshifted::of(&frozen(version, name)).is_some();
    assert!(applies(1, "nested") && applies(3, "higher-nested-pairs"));
    assert!(!applies(1, "kronecker") && !applies(3, "kronecker") && !applies(3, "lattice"));
    let periodic = serde_json::from_str(r#"{"lo": "2", "hi": "2"}"#).unwrap();
    let enclosure = Unshifted::of(&frozen(1, "nested")).unwrap().enclosure(&periodic);
    assert_eq!(enclosure.to_string(), "[3.4641016151377545870548, 4.0000000000000000000000]");
}

/// The lift of 2 to 5² is 22. The root θ of x⁵ − x − 1 is 1.1673039782….
#[test]
fn a_verified_design_of_higher_degree_gives_its_numbers() {
    let verified = |name| verify(frozen(3, name), ONE_THREAD).unwrap();
    let vector = verified("higher-nested").generating_vector(2).unwrap();
    assert_eq!(format!("{vector:?}"), "(25, [13, 22, 17, 1])");
    let alphas = verified("higher-kronecker-bounds").alphas(10, ONE_THREAD.adviser).unwrap();
    assert_eq!(format!("{alphas:?}"), "[1195, 1395, 1628, 1901]");
}

/// Reading a file checks the limits too, but a certificate can also be made in memory.
#[test]
fn a_certificate_past_the_limits_is_refused() {
    let Certificate::Nested(mut nested) = frozen(1, "nested") else { panic!("it is nested") };
    nested.problem.digits = 0;
    assert_eq!(verify(Certificate::Nested(nested), ONE_THREAD).unwrap_err().rule, Rule::Limit);
}
