//! Which design the claims were decided on, in the words of its verified certificate.

use super::evidence::Evidence;
use crate::certificate::{Certificate, Metric, Norm};
use crate::input::claims::Design;
use crate::report::{Gauge, Projections, Text, reported, text};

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
    let mut lines = vec![kind.title()];
    for (key, path) in [("File: ", &design.spec.file), ("From: ", &design.spec.from)] {
        lines.extend(
            path.iter().map(|path| Text::from(key).then(Text::typed(path.to_string_lossy()))),
        );
    }
    lines.extend(kind.description());
    // The objective of a search has named its range.
    if kind.search().is_none() {
        lines.push(measured(verified.certificate()));
    }
    lines
}

fn measured(certificate: &Certificate) -> Text {
    let (layout, projections) = (reported(certificate).layout(), Projections::of(certificate));
    let step = layout.family.step();
    if layout.all_measured().is_none() {
        return text!("Measured: no single {}", step);
    }
    let ranges = Metric::BOTH.into_iter().filter_map(|metric| {
        let list = layout.measured(metric)?;
        let size = layout.family.modulus().map(|points| text!("size {}", points));
        let range = size.unwrap_or_else(|| layout.family.range(list));
        Some(text!("{} {}", range, projections.region(metric)))
    });
    let all = text!("Measured: {}{}", Text::joined(ranges, ", "), manner(certificate));
    match layout.is_brief {
        true => text!("{}; listed only at each {}'s worst {}", all, projections.noun(), step),
        false => all,
    }
}

/// Such as `; all 5 coordinates; in the norm 1`. The kinds for pairs have no choice in that.
fn manner(certificate: &Certificate) -> Text {
    let Some(problem) = reported(certificate).in_any_dimension() else { return Text::default() };
    let precision = match (&problem.tolerance, problem.norm) {
        (Some(tolerance), _) => text!("covering radii to within ${}$", tolerance),
        (None, Norm::Euclid) => "no covering radius".into(),
        (None, _) => text!("in the norm {}", Gauge::of(certificate).norm_name()),
    };
    text!("; {}; {}", Projections::of(certificate).worst(), precision)
}

/// What `optimal = true` claims.
pub fn optimal(evidence: &Evidence) -> Text {
    let verified = evidence.proof.as_ref().ok();
    let Some(search) = verified.and_then(|verified| reported(verified.certificate()).search())
    else {
        return "optimal in its pool".into();
    };
    let (pool, height) = (search.summary.pool_size, search.problem.height);
    let among = text!("optimal among the {} directions of height $≤ {}$", pool, height);
    match search.summary.optimum.square {
        Some(_) => among,
        None => text!("{}, to {} digits", among, search.problem.digits),
    }
}
