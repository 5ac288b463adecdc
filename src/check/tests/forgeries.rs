//! True certificates verify, and each forged or malformed one fails for its own reason.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::certificate::{Certificate, pairs};
use crate::check::summary::Summary;
use crate::check::{Rule, Verified, Workers, verify};

const ONE_THREAD: Workers = Workers { threads: 1, progress: &|_, _| {} };

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn certificates(folder: &str) -> Vec<PathBuf> {
    let entries = in_project(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|own| own == "json")).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// A failure has the rule that was broken, unless the file is malformed, and the diagnostic.
fn verdict(path: &Path, workers: Workers) -> Result<Verified, (Option<Rule>, String)> {
    let certificate = Certificate::from_json(&fs::read_to_string(path).unwrap())
        .map_err(|error| (None, error.to_string()))?;
    verify(certificate, workers).map_err(|rejection| (Some(rejection.rule), rejection.to_string()))
}

/// The files of a folder fail as its `expected.txt` says. Returns each name with its rule.
fn fail_as_expected(folder: &str) -> Vec<(String, Option<Rule>)> {
    let expected = fs::read_to_string(in_project(folder).join("expected.txt")).unwrap();
    let paths = certificates(folder);
    assert_eq!(paths.len(), expected.lines().count());
    let failure = |(path, line): (&PathBuf, &str)| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let (rule, diagnostic) = verdict(path, ONE_THREAD).expect_err(name);
        assert_eq!(format!("{name}: {diagnostic}"), line);
        (name.to_owned(), rule)
    };
    paths.iter().zip(expected.lines()).map(failure).collect()
}

/// These files never change: every later release must accept them.
#[test]
fn certificates_of_format_version_1_verify() {
    for path in certificates("fixtures/version-1") {
        verdict(&path, ONE_THREAD)
            .unwrap_or_else(|(_, diagnostic)| panic!("{}: {diagnostic}", path.display()));
    }
}

#[test]
fn every_rule_rejects_the_forgeries_named_after_it() {
    let mut broken = BTreeSet::from([Rule::Limit.name()]);
    for (name, rule) in fail_as_expected("fixtures/forged") {
        let rule = rule.expect(&name).name();
        assert!(name.starts_with(&rule), "{name} fails for another reason: {rule}");
        broken.insert(rule);
    }
    let format = fs::read_to_string(in_project("docs/format.md")).unwrap();
    let rules = format.split("\n## Rules").nth(1).unwrap().split("\n## ").next().unwrap();
    let documented = rules
        .lines()
        .filter_map(|line| Some(line.strip_prefix("| `")?.split('`').next()?.to_owned()));
    assert_eq!(broken, documented.collect());
}

#[test]
fn unreadable_and_oversized_certificates_are_refused() {
    assert!(
        fail_as_expected("fixtures/malformed")
            .iter()
            .all(|(_, rule)| matches!(rule, None | Some(Rule::Limit)))
    );
}

#[test]
fn threads_share_the_work_and_report_the_first_rejection() {
    let reports = Mutex::new(Vec::new());
    let workers = Workers {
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
    let verified = |name: &str| {
        verdict(&in_project(&format!("fixtures/version-1/{name}.json")), ONE_THREAD).unwrap()
    };
    let vector = |name: &str, level: u32| {
        verified(name).generating_vector(level).map(|found| format!("{found:?}"))
    };
    assert_eq!(vector("nested", 7).unwrap(), "(19487171, [1, 4586663, 4586665])");
    assert_eq!(vector("lattice", 4).unwrap(), "(16, [1, 11, 5, 6, 10])");
    assert_eq!((vector("kronecker", 1), verified("nested").alphas(10)), (None, None));
    // The plastic number θ is 1.3247179572…, and the three numbers are θ, θ² and θ − θ².
    assert_eq!(
        format!("{:?}", verified("kronecker").alphas(20).unwrap()),
        "[1389067, 1840122, -451056]"
    );
}

#[test]
fn a_summary_knows_the_pairs_that_it_names() {
    let verified = verdict(&in_project("fixtures/version-1/nested.json"), ONE_THREAD).unwrap();
    let summary = Summary::of(verified.certificate());
    assert_eq!(pairs(3).filter(|&pair| summary.names(pair)).collect::<Vec<_>>(), [[1, 3]]);
}
