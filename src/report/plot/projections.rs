//! The worst mesh ratio against the number S of coordinates that are measured together.

use super::axis::ChartAxis;
use super::canvas::{Anchor, Canvas, LINE_HEIGHT};
use super::chart::{CORNER, Chart, LEGEND, LOOKS, Style, WIDE};
use super::{Figure, Subject, WIDTH};
use crate::certificate::{Certificate, Column, Design, Metric, Ranges};
use crate::error::Result;
use crate::input::refuse;
use crate::report::Fact;
use crate::report::kinds::summary;

/// The worst ratios of one design in one metric and range, ascending in S.
struct Line<'a> {
    style: Style,
    name: String,
    ratios: Vec<(f64, Fact<'a>)>,
}

/// One line for each design and metric, through its certificates.
pub fn projections(subjects: &[Subject]) -> Result<Figure> {
    if let Some(bare) =
        subjects.iter().find(|own| Metric::BOTH.map(|it| own.worst(it)).iter().all(Option::is_none))
    {
        return bare.unmeasured();
    }
    let groups = grouped(subjects);
    if groups.len() > LOOKS.len() {
        refuse!(
            "`projections` draws at most {} designs or ranges, not {}",
            LOOKS.len(),
            groups.len()
        );
    }
    let styles = LOOKS.map(|look| Metric::BOTH.map(|metric| Style::new(look, metric)));
    let lines =
        groups.iter().zip(styles).flat_map(|(group, both)| both.map(|own| Line::of(group, own)));
    let lines: Vec<_> = lines.flatten().collect();

    let sizes = subjects.iter().map(|own| own.design.projections.size);
    let [low, high] = [sizes.clone().min(), sizes.max()].map(|end| end.expect("a subject") as f64);
    let ratios: Vec<_> = lines.iter().flat_map(|line| &line.ratios).map(|(_, own)| own).collect();
    let chart = Chart::new(ChartAxis::linear(low - 0.5, high + 0.5, 10, 1.0), &ratios, &[]);
    let mut canvas = Canvas::default();
    let up = "worst mesh ratio ρ over sets of S coordinates";
    chart.axes(&mut canvas, "number of coordinates S".into(), up);
    let mut y = LEGEND;
    for Line { style, name, ratios } in &lines {
        let ratios: Vec<_> = ratios.iter().map(|(size, ratio)| (*size, ratio)).collect();
        chart.line(&mut canvas, *style, &ratios);
        chart.markers(&mut canvas, *style, &ratios);
        style.key(&mut canvas, y, false, name);
        y += LINE_HEIGHT;
    }
    if ratios.iter().any(|ratio| chart.lower_end(ratio).is_some()) {
        canvas.text([CORNER[0], y], Anchor::Start, WIDE);
        y += LINE_HEIGHT;
    }
    let svg =
        canvas.finish("The worst mesh ratio against the number of coordinates", WIDTH, y - 4.0);
    Ok(Figure { svg, notices: Vec::new() })
}

/// Whether they differ in S and each measures one size, so that S is the axis that tells them apart.
pub fn vary_only_s(subjects: &[Subject]) -> bool {
    let has_one_size =
        |own: &Subject| own.design.measured.as_ref().is_some_and(|it| it.count() == 1);
    let first = &subjects[0];
    subjects.iter().any(|own| own.design.projections.size != first.design.projections.size)
        && subjects.iter().all(has_one_size)
}

/// Each subject joins the first group with which it may share its lines.
fn grouped<'a>(subjects: &'a [Subject<'a>]) -> Vec<Vec<&'a Subject<'a>>> {
    let mut groups: Vec<Vec<&Subject>> = Vec::new();
    for subject in subjects {
        match groups.iter_mut().find(|group| group.iter().all(|other| subject.is_like(other))) {
            Some(group) => group.push(subject),
            None => groups.push(vec![subject]),
        }
    }
    groups
}

impl<'a> Line<'a> {
    fn of(group: &[&Subject<'a>], style: Style) -> Option<Self> {
        let metric = style.metric;
        let measured = group.iter().filter_map(|own| Some((own, own.worst(metric)?)));
        let mut measured: Vec<_> = measured.collect();
        measured.sort_by_key(|(own, _)| own.design.projections.size);
        let first = measured.first()?.0;
        let range = match first.range(metric)? {
            list if list.count() == 1 => first.place(list.first()),
            list => format!("worst over {}", first.design.family.range(list)),
        };
        let mut labels: Vec<_> = measured.iter().map(|(own, _)| &own.label).collect();
        labels.dedup();
        let labels = match labels[..] {
            [lowest, .., highest] => format!("{lowest} to {highest}"),
            _ => first.label.clone(),
        };
        let name = format!("{labels}: {}{}, {range}", metric.name(), first.units());
        let at = |(own, ratio): (&&Subject, _)| (own.design.projections.size as f64, ratio);
        Some(Self { style, name, ratios: measured.into_iter().map(at).collect() })
    }
}

impl<'a> Subject<'a> {
    fn worst(&self, metric: Metric) -> Option<Fact<'a>> {
        let all = summary(self.design.verified.certificate());
        all.into_iter().find(|fact| fact.quantity == metric.mesh_ratio())
    }

    fn range(&self, metric: Metric) -> Option<&'a Ranges> {
        self.design.kind.layout().measured(metric)
    }

    /// The same points in the same units, and the same range in each metric that both measure.
    fn is_like(&self, other: &Self) -> bool {
        let points = |own: &Self| {
            let own = own.design.verified.certificate();
            (own.configuration(), own.alpha(), own.vector(), columns(own))
        };
        let is_same_range = |metric| {
            self.range(metric).zip(other.range(metric)).is_none_or(|(own, others)| own == others)
        };
        points(self) == points(other)
            && self.units() == other.units()
            && Metric::BOTH.into_iter().all(is_same_range)
    }
}

fn columns(certificate: &Certificate) -> Option<&[Column]> {
    match certificate {
        Certificate::Points(own) => Some(&own.problem.columns),
        Certificate::Projections(own) => match &own.problem.design {
            Design::Table { columns } => Some(columns),
            _ => None,
        },
        _ => None,
    }
}
