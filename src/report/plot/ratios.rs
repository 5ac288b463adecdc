//! The worst mesh ratio against level or size.

use std::collections::BTreeMap;

use super::axis::ChartAxis;
use super::band::{self, Band};
use super::canvas::{Anchor, Canvas, LINE_HEIGHT, Label, Pen, text_width};
use super::chart::{CORNER, Chart, LEGEND, LOOKS, MARKER, SIZE, Style, WIDE, log_ratio, log10};
use super::curve::Curve;
use super::projections::{projections, vary_only_s};
use super::{DIGITS, Figure, Subject, WIDTH, at_most};
use crate::certificate::{Metric, Projection};
use crate::error::{ErrorKind, Result};
use crate::report::derived::Derived;
use crate::report::profile::{Step, is_complete, profile};
use crate::report::{Fact, Projections, Scope, fact, facts, tables, wording};

const BY_S: &str = "each certificate measures one size, and they differ in --projections, so this \
                    is the figure `projections`: the ratio against S";
const RANGE: &str =
    "Over a range of sizes, markers are exact. Between them the ratio lies in the shaded band.";
const CURVE: &str =
    "Lines join measured sizes. No certified size has a ratio above the highest marker.";
const WIDE_CURVE: &str = "A line joins the upper ends of wide enclosures.";
const BRIEF: &str = "A brief certificate has only its worst ratio, at the marker. The others lie in the shaded band.";
const UNLISTED: &str = "Of many sets of coordinates, this one is drawn only where it is listed.";

struct Series<'a> {
    subject: &'a Subject<'a>,
    style: Style,
    steps: Vec<Step<'a>>,
    /// The ratios at further sizes of its ranges. With any, it needs no bands.
    between: Vec<Step<'a>>,
    bands: Vec<Band<'a>>,
    /// Whether only the highest ratio is known.
    is_partial: bool,
    /// For every level or size.
    bound: Option<&'a Fact<'a>>,
}

/// The worst periodic and Euclidean ratios of each subject, with its bounds where they fit. With
/// `only`, the ratios of that projection. A range of sizes is a curve, or on request a `band`.
pub fn ratios(subjects: &[Subject], only: Option<&Projection>, band: bool) -> Result<Figure> {
    if only.is_none() && vary_only_s(subjects) {
        return Ok(Figure { notices: vec![BY_S.to_owned()], ..projections(subjects)? });
    }
    at_most(LOOKS.len(), subjects, "ratios")?;
    let mut facts: Vec<_> = subjects.iter().map(|subject| facts(subject.design.verified)).collect();
    if let Some(only) = only {
        for (subject, facts) in subjects.iter().zip(&mut facts) {
            fact::keep(facts, only, subject.design.projections)
                .map_err(|own| subject.about(own))?;
        }
    }
    let derive = |(subject, facts): (&Subject, _)| {
        Derived::new(subject.design.verified.certificate(), facts)
    };
    let derived: Vec<_> = subjects.iter().zip(facts).map(derive).collect();
    let facts: Vec<_> = derived.iter().map(Derived::facts).collect();
    let (mut curves, mut notices) = (Vec::new(), Vec::new());
    for (subject, facts) in subjects.iter().zip(&facts) {
        let steps = |own: &Metric| profile(facts, own.mesh_ratio(), subject.design.is_brief);
        if Metric::BOTH.iter().map(steps).all(|steps| steps.is_empty()) {
            return subject.unmeasured();
        }
        let is_curved = !band && !has_gaps(subject, only);
        curves.push(if is_curved {
            curve(subject, facts, &mut notices)?
        } else {
            Curve::default()
        });
    }
    let between: Vec<_> = curves.iter().map(|curve| curve.facts(only)).collect();
    let mut all = Vec::new();
    for (((subject, facts), between), look) in subjects.iter().zip(&facts).zip(&between).zip(LOOKS)
    {
        let series =
            Metric::BOTH.map(|own| Series::new(subject, facts, between, Style::new(look, own)));
        // Derived ratios are nearly twice the periodic ones, and would only crowd a comparison.
        let layout = subject.design.kind.layout();
        let is_drawn = |series: &Series| {
            let is_measured = layout.measured(series.style.metric).is_some();
            !series.steps.is_empty() && (is_measured || subjects.len() == 1)
        };
        all.extend(series.into_iter().filter(is_drawn));
    }
    let drawing = Drawing::new(&all, only);
    let mut canvas = Canvas::default();
    drawing.chart.axes(&mut canvas, drawing.across.title(&subjects[0]), &drawing.title());
    for series in &all {
        drawing.shade(&mut canvas, series);
    }
    for series in &all {
        drawing.draw(&mut canvas, series);
    }
    let height = drawing.legend(&mut canvas);
    let description = match drawing.common_size() {
        Some(2) => "The worst mesh ratio of the two-dimensional projections",
        _ => "The worst mesh ratio against the number of points",
    };
    Ok(Figure { svg: canvas.finish(description, WIDTH, height), notices })
}

/// Where no curve can be measured, a notice says why, and the band is drawn.
fn curve(subject: &Subject, facts: &[Fact], notices: &mut Vec<String>) -> Result<Curve> {
    match Curve::measure(&subject.design, facts) {
        Err(cause) if cause.kind() == ErrorKind::Input => {
            notices.push(subject.about(cause.about("drew a band")).to_string());
            Ok(Curve::default())
        }
        measured => measured.map_err(|error| subject.about(error)),
    }
}

/// Whether it follows a projection that is listed only where it is the worst.
fn has_gaps(subject: &Subject, only: Option<&Projection>) -> bool {
    only.is_some() && subject.design.kind.lists_only_the_worst()
}

#[derive(Clone, Copy, PartialEq)]
enum Across {
    /// All designs have levels in the same base.
    Level,
    Size,
    LogSize,
}

impl Across {
    fn of(all: &[Series]) -> Self {
        let base = all[0].subject.design.base();
        let alike = |series: &Series| {
            series.subject.design.base() == base && series.subject.design.family.modulus().is_none()
        };
        match Self::LogSize.span(all) {
            _ if base.is_some() && all.iter().all(alike) => Self::Level,
            [low, high] if high - low < 1.0 && high < 7.0 => Self::Size,
            _ => Self::LogSize,
        }
    }

    fn title(self, subject: &Subject) -> Label {
        match (self, subject.design.base()) {
            (Self::Level, Some(base)) => Label(format!("level m, with N = {base}"), "m".to_owned()),
            _ => "number of points N".into(),
        }
    }

    fn value(self, subject: &Subject, place: u128) -> f64 {
        let log_size = || log10(&subject.design.size_at(place).to_string());
        match self {
            Self::Level => place as f64,
            Self::Size => 10_f64.powf(log_size()),
            Self::LogSize => log_size(),
        }
    }

    fn span(self, all: &[Series]) -> [f64; 2] {
        let ends = all
            .iter()
            .flat_map(|series| series.ends().map(|place| self.value(series.subject, place)));
        ends.fold([f64::INFINITY, 0.0], |[low, high], end| [low.min(end), high.max(end)])
    }
}

struct Drawing<'a> {
    all: &'a [Series<'a>],
    only: Option<&'a Projection>,
    across: Across,
    chart: Chart,
}

impl<'a> Drawing<'a> {
    fn new(all: &'a [Series<'a>], only: Option<&'a Projection>) -> Self {
        let across = Across::of(all);
        let [low, high] = across.span(all);
        let margin = (high - low) / 40.0;
        let x = match across {
            Across::LogSize => ChartAxis::logarithmic(low - margin, high + margin),
            _ => ChartAxis::linear(low - margin.max(0.5), high + margin.max(0.5), 10, 1.0),
        };
        let steps = all.iter().flat_map(|series| &series.steps);
        let ratios: Vec<_> = steps.map(|step| step.worst).collect();
        let bounds: Vec<_> = all.iter().filter_map(|series| series.bound).collect();
        Self { all, only, across, chart: Chart::new(x, &ratios, &bounds) }
    }

    fn projections(&self) -> impl Iterator<Item = Projections> {
        self.all.iter().map(|series| series.subject.design.projections)
    }

    /// The S of all the series, if they have the same.
    fn common_size(&self) -> Option<usize> {
        let size = self.projections().next()?.size;
        self.projections().all(|own| own.size == size).then_some(size)
    }

    fn title(&self) -> String {
        match (self.only, self.common_size()) {
            (Some(only), _) => format!("mesh ratio ρ of {}", wording::projection(only)),
            (None, None) => "worst mesh ratio ρ over sets of S coordinates".to_owned(),
            (None, Some(size)) if !self.projections().any(Projections::are_named) => {
                format!("mesh ratio ρ in all {size} coordinates")
            }
            (None, Some(size)) => format!("worst mesh ratio ρ over {}", Projections::of_size(size)),
        }
    }

    fn shade(&self, canvas: &mut Canvas, series: &Series) {
        let x = |place| self.chart.left(self.across.value(series.subject, place));
        for bands in series.bands.chunk_by(|before, after| before.last + 1 == after.first) {
            let (mut upper, mut lower) = (Vec::new(), Vec::new());
            for (index, band) in bands.iter().enumerate() {
                // A band reaches to the start of the next, since no size lies between them.
                let last = bands.get(index + 1).map_or(band.last, |next| next.first);
                for place in [band.first, last] {
                    upper.push([x(place), self.chart.height_of(band.ceiling)]);
                    lower.push([x(place), self.chart.height(band.floor)]);
                }
            }
            upper.extend(lower.into_iter().rev());
            canvas.shade(&upper, series.style.colour);
        }
    }

    fn draw(&self, canvas: &mut Canvas, series: &Series<'a>) {
        let chart = &self.chart;
        if let Some(bound) = series.bound.filter(|bound| chart.fits(bound)) {
            let ends = [CORNER[0], CORNER[0] + SIZE[0]].map(|x| [x, chart.height_of(bound)]);
            canvas.line(&ends, series.bound_pen());
            series.style.marker(canvas, [ends[1][0] + 7.0, ends[1][1]], MARKER);
        }
        let placed = |steps: Vec<&Step<'a>>| -> Vec<_> {
            let at = |step: &Step| self.across.value(series.subject, step.first);
            steps.into_iter().map(|step| (at(step), step.worst)).collect()
        };
        if series.bands.is_empty() && !has_gaps(series.subject, self.only) {
            chart.line(canvas, series.style, &placed(series.values()));
        }
        // No line reaches an infinite ratio.
        let collisions = series.between.iter().filter(|step| step.worst.value.is_infinite());
        chart.markers(canvas, series.style, &placed(series.peaks().chain(collisions).collect()));
    }

    fn name(&self, series: &Series) -> String {
        let Series { subject, style, .. } = series;
        let size = match self.common_size() {
            Some(2) => String::new(),
            _ => format!(", S = {}", subject.design.projections.size),
        };
        format!("{}{size}, {}{}", subject.label, style.metric.name(), subject.units())
    }

    /// One line for each series, with its bound beside it. Returns the height of the figure.
    fn legend(&self, canvas: &mut Canvas) -> f64 {
        let widths = self.all.iter().map(|series| text_width(&self.name(series)));
        let second = CORNER[0] + 40.0 + widths.fold(0.0, f64::max);
        let mut y = LEGEND;
        for series in self.all {
            series.style.key(canvas, y, !series.bands.is_empty(), &self.name(series));
            if let Some(bound) = series.bound {
                let every = series.subject.design.family.step();
                // More digits read better than an exponent.
                let digits = (log_ratio(bound) as u32 + 1).clamp(DIGITS, 2 * DIGITS);
                let mut text = format!("≤ {} at every {every}", bound.value.upper(digits));
                if self.chart.fits(bound) {
                    canvas.line(&[[second, y], [second + 24.0, y]], series.bound_pen());
                } else {
                    text.push_str(" (off the scale)");
                }
                canvas.text([second + 29.0, y], Anchor::Start, text);
            }
            y += LINE_HEIGHT;
        }
        for note in self.notes() {
            canvas.text([CORNER[0], y], Anchor::Start, note);
            y += LINE_HEIGHT;
        }
        y - 4.0
    }

    fn notes(&self) -> impl Iterator<Item = &'static str> {
        let banded = || self.all.iter().filter(|series| !series.bands.is_empty());
        let mut peaks = self.all.iter().flat_map(Series::peaks);
        let is_wide = peaks.any(|step| self.chart.lower_end(step.worst).is_some());
        let range =
            if is_wide { "Between markers, the ratio lies in the shaded band." } else { RANGE };
        let between = || self.all.iter().flat_map(|series| &series.between);
        let notes = [
            (between().next().is_some(), CURVE),
            (between().any(|step| self.chart.lower_end(step.worst).is_some()), WIDE_CURVE),
            (banded().any(|series| !series.is_partial), range),
            (banded().any(|series| series.is_partial), BRIEF),
            (is_wide, WIDE),
            (self.all.iter().any(|series| has_gaps(series.subject, self.only)), UNLISTED),
        ];
        notes.into_iter().filter_map(|(applies, note)| applies.then_some(note))
    }
}

impl<'a> Series<'a> {
    fn new(
        subject: &'a Subject,
        facts: &'a [Fact<'a>],
        between: &'a [Fact<'a>],
        style: Style,
    ) -> Self {
        let (design, metric) = (&subject.design, style.metric);
        let summary = facts.iter().filter(|fact| fact.scope == Scope::Summary);
        let bounds = summary.filter(|fact| tables::ratio_bounds(metric).contains(&fact.quantity));
        let bound = bounds.min_by(|a, b| a.value.compare(&b.value));
        let steps = profile(facts, metric.mesh_ratio(), design.is_brief);
        let is_partial = !is_complete(facts, metric.mesh_ratio(), design.is_brief);
        let layout = design.kind.layout();
        let measured = layout.measured(metric).or(layout.periodic);
        let mut between = profile(between, metric.mesh_ratio(), false);
        between.retain(|step| layout.measured(metric).is_some_and(|own| own.contains(step.first)));
        let bands = match (steps.first(), measured) {
            _ if !between.is_empty() => Vec::new(),
            (Some(step), Some(measured)) if is_partial => band::below(step.worst, measured),
            _ => band::of_runs(facts, metric, &steps, !design.kind.has_own_units()),
        };
        Self { subject, style, steps, between, bands, is_partial, bound }
    }

    fn peaks(&self) -> impl Iterator<Item = &Step<'a>> {
        self.steps.iter().filter(|step| step.is_peak())
    }

    /// The ratio at each level or size that has one of its own, ascending.
    fn values(&self) -> Vec<&Step<'a>> {
        let by_place = self.between.iter().chain(self.peaks()).map(|step| (step.first, step));
        by_place.collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// The first and the last level or size that it shows.
    fn ends(&self) -> [u128; 2] {
        let steps = self.steps.iter().chain(&self.between).flat_map(|step| [step.first, step.last]);
        let places = steps.chain(self.bands.iter().flat_map(|band| [band.first, band.last]));
        [places.clone().min(), places.max()].map(|end| end.expect("a series has a step"))
    }

    fn bound_pen(&self) -> Pen {
        let dashes = if self.style.metric == Metric::Periodic { "1 2" } else { "6 2 1 2" };
        Pen { dashes: Some(dashes), width: 1.0, ..self.style.pen() }
    }
}
