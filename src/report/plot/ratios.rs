//! The worst mesh ratio against level or size.

use std::f64::consts::LOG10_2;

use super::axis::ChartAxis;
use super::band::{self, Band};
use super::canvas::{self, Anchor, Canvas, LINE_HEIGHT, Label, Pen, Position, Shape, text_width};
use super::{DIGITS, Figure, Subject, WIDTH, at_most};
use crate::certificate::Metric;
use crate::error::Result;
use crate::report::profile::{Step, is_complete, profile};
use crate::report::{Fact, Projections, Scope, facts, tables};

/// Each certificate has a shape as well as a colour, so that grey print loses nothing.
const STYLES: [(&str, Shape); 6] = [
    (canvas::VERMILION, Shape::Circle),
    (canvas::BLACK, Shape::Polygon(3, 0.0)),
    (canvas::BLUE, Shape::Polygon(4, 45.0)),
    (canvas::GREEN, Shape::Polygon(4, 0.0)),
    (canvas::PURPLE, Shape::Polygon(3, 180.0)),
    (canvas::ORANGE, Shape::Polygon(3, 90.0)),
];

/// A bound is drawn if it is at most this many times the highest ratio.
const HEADROOM: f64 = 4.0;
/// Ratios go on a logarithmic scale when the highest passes this.
const LINEAR_RATIOS: f64 = 100.0;
const CORNER: Position = [46.0, 10.0];
const SIZE: [f64; 2] = [WIDTH - 46.0 - 16.0, 210.0];

struct Series<'a> {
    subject: &'a Subject<'a>,
    metric: Metric,
    style: (&'static str, Shape),
    steps: Vec<Step<'a>>,
    bands: Vec<Band<'a>>,
    /// Whether only the highest ratio is known.
    is_partial: bool,
    /// For every level or size.
    bound: Option<&'a Fact<'a>>,
}

/// The logarithm of a decimal that may be past the range of doubles.
fn log10(decimal: &str) -> f64 {
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let excess = mantissa.find('.').unwrap_or(mantissa.len()).saturating_sub(20);
    let parse = |text: &str| text.parse::<f64>().expect("a decimal or inf");
    parse(&format!("{mantissa}{}", if excess > 0 { format!("e-{excess}") } else { String::new() }))
        .log10()
        + excess as f64
        + parse(exponent)
}

fn log_ratio(fact: &Fact) -> f64 {
    log10(fact.value.hi.as_str())
}

/// The worst periodic and Euclidean ratios of each subject, with its bounds where they fit.
pub fn ratios(subjects: &[Subject]) -> Result<Figure> {
    at_most(STYLES.len(), subjects, "ratios")?;
    let facts: Vec<_> = subjects.iter().map(|subject| facts(subject.design.verified)).collect();
    let mut all = Vec::new();
    for ((subject, facts), style) in subjects.iter().zip(&facts).zip(STYLES) {
        let series = Metric::BOTH.map(|metric| Series::new(subject, facts, metric, style));
        if series.iter().all(|series| series.steps.is_empty()) {
            return subject.unmeasured();
        }
        all.extend(series.into_iter().filter(|series| !series.steps.is_empty()));
    }
    let chart = Chart::new(&all);
    let mut canvas = Canvas::default();
    chart.axes(&mut canvas);
    for series in &all {
        chart.shade(&mut canvas, series);
    }
    for series in &all {
        chart.draw(&mut canvas, series);
    }
    let height = chart.legend(&mut canvas, &all);
    let svg =
        canvas.finish("The worst mesh ratio of the two-dimensional projections", WIDTH, height);
    Ok(Figure { svg, notices: Vec::new() })
}

#[derive(Clone, Copy, PartialEq)]
enum Across {
    /// All designs have levels in the same base.
    Level,
    Size,
    LogSize,
}

impl Across {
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

struct Chart {
    across: Across,
    across_title: Label,
    /// What each ratio is the worst of.
    projections: String,
    x: ChartAxis,
    y: ChartAxis,
    logarithmic: bool,
    /// The logarithm of the highest bound that is drawn, or of the highest ratio.
    ceiling: f64,
    collides: bool,
}

impl Chart {
    fn new(all: &[Series]) -> Self {
        let design = &all[0].subject.design;
        let alike = |series: &Series| {
            series.subject.design.base() == design.base()
                && series.subject.design.family.modulus().is_none()
        };
        let (across, across_title) = match (design.base(), Across::LogSize.span(all)) {
            (Some(base), _) if all.iter().all(alike) => {
                (Across::Level, Label(format!("level m, with N = {base}"), "m".to_owned()))
            }
            (_, [low, high]) if high - low < 1.0 && high < 7.0 => {
                (Across::Size, "number of points N".into())
            }
            _ => (Across::LogSize, "number of points N".into()),
        };
        let [low, high] = across.span(all);
        let margin = (high - low) / 40.0;
        let x = match across {
            Across::LogSize => ChartAxis::logarithmic(low - margin, high + margin),
            _ => ChartAxis::linear(low - margin.max(0.5), high + margin.max(0.5), 10, 1.0),
        };

        let ratios = all.iter().flat_map(|series| &series.steps).map(|step| log_ratio(step.worst));
        let collides = ratios.clone().any(f64::is_infinite);
        let highest = ratios.filter(|ratio| ratio.is_finite()).fold(LOG10_2, f64::max);
        let bounds = all.iter().filter_map(|series| series.bound.map(log_ratio));
        let ceiling =
            bounds.filter(|bound| *bound <= highest + HEADROOM.log10()).fold(highest, f64::max);
        let logarithmic = highest > LINEAR_RATIOS.log10();
        let room = if collides { 1.2 } else { 1.06 };
        let y = if logarithmic {
            ChartAxis::logarithmic(0.0, ceiling * room)
        } else {
            ChartAxis::linear(0.0, 10_f64.powf(ceiling) * room, 7, 0.0)
        };
        let projections = Projections::named(all.iter().map(|own| own.subject.design.projections));
        Self { across, across_title, projections, x, y, logarithmic, ceiling, collides }
    }

    fn left(&self, value: f64) -> f64 {
        CORNER[0] + SIZE[0] * self.x.fraction(value)
    }

    /// An infinite ratio goes on the top edge.
    fn top(&self, value: f64) -> f64 {
        CORNER[1] + SIZE[1] * (1.0 - self.y.fraction(value).min(1.0))
    }

    fn height_of(&self, fact: &Fact) -> f64 {
        self.top(if self.logarithmic { log_ratio(fact) } else { fact.value.to_f64() })
    }

    fn fits(&self, bound: &Fact) -> bool {
        log_ratio(bound) <= self.ceiling
    }

    fn axes(&self, canvas: &mut Canvas) {
        let ([left, top], right, bottom) = (CORNER, CORNER[0] + SIZE[0], CORNER[1] + SIZE[1]);
        let (ink, grid) = (Pen::solid(canvas::BLACK, 0.6), Pen::solid(canvas::GRID, 0.5));
        for (tick, label) in &self.x.ticks {
            let x = self.left(*tick);
            canvas.line(&[[x, bottom], [x, bottom + 3.0]], ink);
            canvas.text([x, bottom + 11.0], Anchor::Middle, label.clone());
        }
        for (tick, label) in &self.y.ticks {
            let y = self.top(*tick);
            if !(self.collides && y < top + LINE_HEIGHT) {
                canvas.line(&[[left, y], [right, y]], grid);
                canvas.text([left - 4.0, y], Anchor::End, label.clone());
            }
        }
        if self.collides {
            canvas.text([left - 4.0, top], Anchor::End, "∞");
        }
        canvas.frame(CORNER, SIZE, ink);
        canvas.text(
            [left + SIZE[0] / 2.0, bottom + 25.0],
            Anchor::Middle,
            self.across_title.clone(),
        );
        let title = format!("worst mesh ratio ρ over {}", self.projections);
        canvas.text([8.0, top + SIZE[1] / 2.0], Anchor::Upward, title);
    }

    fn shade(&self, canvas: &mut Canvas, series: &Series) {
        let x = |place| self.left(self.across.value(series.subject, place));
        for bands in series.bands.chunk_by(|before, after| before.last + 1 == after.first) {
            let (mut upper, mut lower) = (Vec::new(), Vec::new());
            for (index, band) in bands.iter().enumerate() {
                // A band reaches to the start of the next, since no size lies between them.
                let last = bands.get(index + 1).map_or(band.last, |next| next.first);
                let floor = if self.logarithmic { band.floor.log10() } else { band.floor };
                for place in [band.first, last] {
                    upper.push([x(place), self.height_of(band.ceiling)]);
                    lower.push([x(place), self.top(floor)]);
                }
            }
            upper.extend(lower.into_iter().rev());
            canvas.shade(&upper, series.style.0);
        }
    }

    fn draw(&self, canvas: &mut Canvas, series: &Series) {
        if let Some(bound) = series.bound.filter(|bound| self.fits(bound)) {
            let ends = [CORNER[0], CORNER[0] + SIZE[0]].map(|x| [x, self.height_of(bound)]);
            canvas.line(&ends, series.bound_pen());
            series.marker(canvas, [ends[1][0] + 7.0, ends[1][1]], 2.2);
        }
        let at = |step: &Step, place| {
            [self.left(self.across.value(series.subject, place)), self.height_of(step.worst)]
        };
        if series.bands.is_empty() {
            // The line breaks where points collide.
            for steps in series.steps.split(|step| step.worst.value.is_infinite()) {
                let corners: Vec<_> = steps.iter().map(|step| at(step, step.first)).collect();
                if corners.len() > 1 {
                    canvas.line(&corners, series.pen());
                }
            }
        }
        let peaks = series.steps.iter().filter(|step| step.is_peak());
        let radius = (100.0 / peaks.clone().count() as f64).clamp(1.1, 2.2);
        peaks.for_each(|step| series.marker(canvas, at(step, step.first), radius));
    }

    /// One line for each series, with its bound beside it. Returns the height of the figure.
    fn legend(&self, canvas: &mut Canvas, all: &[Series]) -> f64 {
        let name = |series: &Series| format!("{}, {}", series.subject.label, series.metric.name());
        let second = CORNER[0]
            + 40.0
            + all.iter().map(|series| text_width(&name(series))).fold(0.0, f64::max);
        let mut y = CORNER[1] + SIZE[1] + 43.0;
        for series in all {
            let [left, right] = [CORNER[0], CORNER[0] + 24.0];
            if series.bands.is_empty() {
                canvas.line(&[[left, y], [right, y]], series.pen());
            } else {
                let patch = [[left, y - 4.0], [right, y - 4.0], [right, y + 4.0], [left, y + 4.0]];
                canvas.shade(&patch, series.style.0);
            }
            series.marker(canvas, [CORNER[0] + 12.0, y], 2.2);
            canvas.text([CORNER[0] + 29.0, y], Anchor::Start, name(series));
            if let Some(bound) = series.bound {
                let every = series.subject.design.family.step();
                // More digits read better than an exponent.
                let digits = (log_ratio(bound) as u32 + 1).clamp(DIGITS, 2 * DIGITS);
                let mut text = format!("≤ {} at every {every}", bound.value.upper(digits));
                if self.fits(bound) {
                    canvas.line(&[[second, y], [second + 24.0, y]], series.bound_pen());
                } else {
                    text.push_str(" (off the scale)");
                }
                canvas.text([second + 29.0, y], Anchor::Start, text);
            }
            y += LINE_HEIGHT;
        }
        let notes = [
            (
                false,
                "Over a range of sizes, markers are exact. Between them the ratio lies in the shaded band.",
            ),
            (
                true,
                "A brief certificate has only its worst ratio, at the marker. The others lie in the shaded band.",
            ),
        ];
        for (is_partial, note) in notes {
            if all.iter().any(|series| series.is_partial == is_partial && !series.bands.is_empty())
            {
                canvas.text([CORNER[0], y], Anchor::Start, note);
                y += LINE_HEIGHT;
            }
        }
        y - 4.0
    }
}

impl<'a> Series<'a> {
    fn new(
        subject: &'a Subject,
        facts: &'a [Fact<'a>],
        metric: Metric,
        style: (&'static str, Shape),
    ) -> Self {
        let design = &subject.design;
        let summary = facts.iter().filter(|fact| fact.scope == Scope::Summary);
        let bounds = summary.filter(|fact| tables::ratio_bounds(metric).contains(&fact.quantity));
        let bound = bounds.min_by(|a, b| a.value.compare(&b.value));
        let steps = profile(facts, metric.mesh_ratio(), design.is_brief);
        let is_partial = !is_complete(facts, metric.mesh_ratio(), design.is_brief);
        let measured = design.kind.layout().measured(metric);
        let bands = match (steps.first(), measured) {
            (Some(step), Some(measured)) if is_partial => band::below(step.worst, measured),
            _ => band::of_runs(facts, metric, &steps),
        };
        Self { subject, metric, style, steps, bands, is_partial, bound }
    }

    /// The first and the last level or size that it shows.
    fn ends(&self) -> [u128; 2] {
        let steps = self.steps.iter().flat_map(|step| [step.first, step.last]);
        let places = steps.chain(self.bands.iter().flat_map(|band| [band.first, band.last]));
        [places.clone().min(), places.max()].map(|end| end.expect("a series has a step"))
    }

    fn pen(&self) -> Pen {
        let dashes = (self.metric == Metric::Euclidean).then_some("4 2");
        Pen { colour: self.style.0, width: 0.8, dashes }
    }

    fn bound_pen(&self) -> Pen {
        let dashes = if self.metric == Metric::Periodic { "1 2" } else { "6 2 1 2" };
        Pen { dashes: Some(dashes), width: 1.0, ..self.pen() }
    }

    fn marker(&self, canvas: &mut Canvas, at: Position, radius: f64) {
        let (colour, shape) = self.style;
        let fill = if self.metric == Metric::Periodic { colour } else { "#ffffff" };
        canvas.marker(at, shape, radius, fill, Pen::solid(colour, 0.7));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_reach_past_the_range_of_doubles() {
        let long = format!("1{}.5", "0".repeat(900));
        assert_eq!(["100", "1.0e700", &long, "inf"].map(log10), [2.0, 700.0, 900.0, f64::INFINITY]);
    }
}
