//! Which design the claims were decided on, in the words of its verified certificate.

use super::evidence::Evidence;
use crate::certificate::Metric;
use crate::input::claims::Design;
use crate::report::{Reported, Text, reported, tables};

/// Its description, then its notices, and why it has no certificate.
pub fn account(design: &Design, evidence: &Evidence) -> Vec<Text> {
    let failure = evidence.proof.as_ref().err();
    let failure = failure.map(|failure| format!("{}: {}", failure.fault.name(), failure.message));
    let notices = evidence.notices.iter().map(|notice| format!("Notice: {notice}"));
    let mut lines = description(design, evidence);
    lines.extend(failure.into_iter().chain(notices).map(Text::typed));
    lines
}

/// Empty without a verified certificate.
pub fn description(design: &Design, evidence: &Evidence) -> Vec<Text> {
    let Ok(verified) = &evidence.proof else { return Vec::new() };
    let kind = reported(verified.certificate());
    let mut lines = vec![Text::from(kind.title())];
    for (key, path) in [("File: ", &design.spec.file), ("From: ", &design.spec.from)] {
        lines.extend(
            path.iter().map(|path| Text::from(key).then(Text::typed(path.to_string_lossy()))),
        );
    }
    lines.extend(kind.description().into_iter().map(Text::from));
    // The objective of a search has named its range.
    if kind.search().is_none() {
        lines.push(measured(kind).into());
    }
    lines
}

fn measured(kind: &dyn Reported) -> String {
    let layout = kind.layout();
    let places = [(Metric::Periodic, "on the torus"), (Metric::Euclidean, "in the square")];
    let ranges = places.into_iter().filter_map(|(metric, place)| {
        let list = layout.measured(metric)?;
        Some(match layout.family.base().filter(|_| layout.family.last() == Some(1)) {
            Some(points) => format!("size {points} {place}"),
            None => format!("{} {place}", tables::range(&layout.family, list)),
        })
    });
    let step = layout.family.step();
    match ranges.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => format!("Measured: no single {step}"),
        all if kind.is_brief() => {
            format!("Measured: {all}; listed only at each pair's worst {step}")
        }
        all => format!("Measured: {all}"),
    }
}

/// What `optimal = true` claims.
pub fn optimal(evidence: &Evidence) -> String {
    let verified = evidence.proof.as_ref().ok();
    let Some(search) = verified.and_then(|verified| reported(verified.certificate()).search())
    else {
        return "optimal in its pool".to_owned();
    };
    let (pool, height) = (search.summary.pool_size, search.problem.height);
    let among = format!("optimal among the {pool} directions of height ≤ {height}");
    match search.summary.optimum.square {
        Some(_) => among,
        None => format!("{among}, to {} digits", search.problem.digits),
    }
}
