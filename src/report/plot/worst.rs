//! The worst projection, with its deepest hole and its closest pair.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::axis::ChartAxis;
use super::canvas::{self, Anchor, Canvas, LINE_HEIGHT, Pen, Shape};
use super::panel::{Panel, scatter};
use super::{DIGITS, Figure, Subject, WIDTH, at_most, resized};
use crate::certificate::{Integer, Metric, Pair, Projection, Ranges};
use crate::check::Verified;
use crate::error::Result;
use crate::report::fact::{self, Fact, singles};
use crate::report::points::{Design, Extent, Order};
use crate::report::profile::{profile, worst_of};
use crate::report::rounding::nearest_double;
use crate::report::{Projections, facts, wording};

/// The most points that are gone through.
const POINTS: u32 = 100_000_000;
/// The most points that one panel shows whole. More would merge into hatching.
const LEGIBLE: f64 = 4096.0;
/// About how many of those it shows instead, in a window around the hole.
const IN_WINDOW: f64 = 1000.0;
/// The radius, on the page, below which a hole gets a finer pen.
const SMALL_HOLE: f64 = 12.0;
const SIDE: f64 = 280.0;
const DETAIL: f64 = 128.0;
const LEFT: f64 = 46.0;
const ROW: f64 = SIDE + 70.0;

type Point = [f64; 2];

/// Which projection to draw. What is left open is taken at its worst.
pub struct Choice {
    pub extent: Option<Extent>,
    pub projection: Option<Projection>,
    pub euclidean: bool,
}

/// One row for each subject.
pub fn worst(subjects: &[Subject], choice: &Choice) -> Result<Figure> {
    at_most(4, subjects, "worst")?;
    let (mut canvas, mut notices) = (Canvas::default(), Vec::new());
    let anew = subjects.iter().map(|subject| measured_anew(subject, choice));
    let anew = anew.collect::<Result<Vec<_>>>()?;
    let subjects = subjects.iter().zip(&anew).map(|(Subject { label, design }, anew)| Subject {
        label: label.clone(),
        design: anew.as_ref().map_or_else(|| design.clone(), Design::of),
    });
    let subjects: Vec<_> = subjects.collect();
    let drawings = subjects.iter().map(|subject| Drawing::choose(subject, choice, &mut notices));
    for (row, drawing) in drawings.collect::<Result<Vec<_>>>()?.iter().enumerate() {
        drawing.draw(&mut canvas, ROW * row as f64)?;
    }
    let description = "A projection with its deepest hole and its closest pair";
    Ok(Figure { svg: canvas.finish(description, WIDTH, ROW * subjects.len() as f64), notices })
}

/// The metric to draw in, and the facts among which the worst is taken.
fn chosen_facts<'a>(subject: &Subject<'a>, choice: &Choice) -> Result<(Metric, Vec<Fact<'a>>)> {
    let design = &subject.design;
    if design.projections.size != 2 {
        return subject.refuse(format!(
            "`worst` draws pairs, and the certificate measures {}; certify with \
                 --projections 2, or use `matrix` for the points and `show` for the hole",
            Projections::named([design.projections])
        ));
    }
    if design.kind.has_own_units() {
        return subject.refuse("`worst` draws the unit square; certify without --own-units");
    }
    let mut facts = facts(design.verified);
    let has = |metric: Metric| singles(&facts, metric.mesh_ratio()).next().is_some();
    let metric = match (Metric::BOTH.map(has), choice.euclidean) {
        ([false, false], _) => return subject.unmeasured(),
        ([_, false], true) => {
            return subject
                .refuse("the certificate has no radii in the square; certify with --euclidean");
        }
        ([true, _], false) => Metric::Periodic,
        _ => Metric::Euclidean,
    };
    if let Some(only) = &choice.projection {
        fact::keep(&mut facts, only, design.projections).map_err(|error| subject.about(error))?;
    }
    Ok((metric, facts))
}

/// A certificate of the size that was asked for, if a range has that size but no hole for it.
fn measured_anew(subject: &Subject, choice: &Choice) -> Result<Option<Verified>> {
    let design = &subject.design;
    let size = choice.extent.as_ref().and_then(|extent| subject.place_of(extent));
    let size = size.filter(|&size| design.base().is_none() && size <= u128::from(POINTS));
    let (Some(size), Some(prover)) = (size, design.prover) else { return Ok(None) };
    let (metric, facts) = chosen_facts(subject, choice)?;
    let is_measured = design.kind.layout().measured(metric).is_some_and(|own| own.contains(size));
    let steps = profile(&facts, metric.mesh_ratio(), design.is_brief);
    if !is_measured || steps.iter().any(|step| step.is_peak() && step.first == size) {
        return Ok(None);
    }
    let sizes = Metric::BOTH.map(|own| Ranges::union((own == metric).then_some(size..=size)));
    resized::measure(design, sizes, prover).map_err(|error| subject.about(error))
}

/// The sizes of a sequence that `--count` can name.
fn drawable_sizes(design: &Design, metric: Metric, peaks: Vec<u128>) -> String {
    let measured = design.kind.layout().measured(metric).filter(|_| design.prover.is_some());
    let ranges = measured.iter().flat_map(|list| list.ranges());
    match Ranges::union(ranges.map(|range| *range.start()..=(*range.end()).min(POINTS.into()))) {
        Some(all) if design.has_range_of_sizes() => {
            format!("one of the {}", design.family.range(&all))
        }
        _ => format!("one of {}", wording::capped(peaks, 12)),
    }
}

struct Drawing<'a> {
    subject: &'a Subject<'a>,
    metric: Metric,
    pair: Pair,
    /// The level or the size.
    place: u128,
    /// The separation, the covering radius and the mesh ratio.
    radii: [Fact<'a>; 3],
}

impl<'a> Drawing<'a> {
    fn choose(subject: &'a Subject, choice: &Choice, notices: &mut Vec<String>) -> Result<Self> {
        let design = &subject.design;
        let (metric, facts) = chosen_facts(subject, choice)?;
        let peaks: Vec<_> = profile(&facts, metric.mesh_ratio(), design.is_brief)
            .into_iter()
            .filter(|step| step.is_peak())
            .collect();
        let is_small = |place: u128| design.size_at(place) <= POINTS.into();
        let wanted = choice.extent.as_ref().map(|extent| subject.place_of(extent));
        let candidates = peaks.iter().filter(|peak| {
            wanted.map_or_else(|| is_small(peak.first), |place| place == Some(peak.first))
        });
        let brief = match design.is_brief {
            true => "; a brief certificate has only the worst of each pair, so leave out --brief",
            false => "",
        };
        let too_many = format!(
            "more than {POINTS} points are past the limit of a drawing; certify or choose fewer{brief}"
        );
        let places = peaks.iter().map(|peak| peak.first);
        let places: Vec<_> = places.filter(|&place| is_small(place)).collect();
        let Some(ratio) = worst_of(candidates.map(|peak| peak.worst)) else {
            let other = match design.base() {
                _ if wanted.is_none() => return subject.refuse(too_many),
                _ if places.is_empty() => String::new(),
                Some(base) if design.family.modulus().is_some() => {
                    format!(", or use --count {base}")
                }
                Some(_) => format!(", or use --level with one of {}", wording::capped(places, 12)),
                None => format!(", or use --count with {}", drawable_sizes(design, metric, places)),
            };
            return subject.refuse(format!(
                "the certificate has no {} hole and closest pair there; \
                 certify that level or size{other}{brief}",
                metric.name()
            ));
        };
        let (pair @ [i, j], place) = ratio.pair().zip(ratio.start()).expect("a measured pair");
        if !is_small(place) {
            return subject.refuse(too_many);
        }
        let overall = worst_of(peaks.iter().map(|peak| peak.worst)).filter(|_| wanted.is_none());
        if let Some(overall) = overall.filter(|overall| overall.start() != Some(place)) {
            let (label, overall) = (&subject.label, overall.place());
            notices.push(format!("{label}: the worst, at {overall}, has too many points to draw; this is the worst of at most {POINTS}"));
        }
        if wanted.is_none() && design.has_range_of_sizes() {
            let (label, others) = (&subject.label, drawable_sizes(design, metric, places));
            notices.push(format!(
                "{label}: drew N = {place}; for another size, use --count with {others}"
            ));
        }
        let find =
            |quantity| singles(&facts, quantity).find(|fact| fact.is_at_place_of(ratio)).cloned();
        let [Some(separation), Some(covering), Some(ratio)] = metric.quantities().map(find) else {
            return subject.refuse(format!(
                "the certificate does not list pair ({i}, {j}), the worst at level {place}; certify that level alone"
            ));
        };
        Ok(Self { subject, metric, pair, place, radii: [separation, covering, ratio] })
    }

    /// A deepest hole and a closest pair. On the torus, the second of the pair may be a copy
    /// outside the square.
    fn marks(&self) -> Result<(Point, [Point; 2])> {
        let fact = &self.radii[2];
        let (Some(hole), Some(closest)) = (fact.hole, fact.closest) else {
            let (hole, [first, second]) =
                lattice_marks(fact.basis.expect("a lattice on the torus has one"));
            return Ok((hole, [first, if fact.value.is_infinite() { first } else { second }]));
        };
        let hole = [0, 1].map(|axis| nearest_double(hole[axis].fraction()));
        // That of a lattice on the torus is given near the origin, on either side.
        let hole = hole.map(|part| if part < 0.0 { part + 1.0 } else { part });
        let [first, second] = [self.point(&closest[0])?, self.point(&closest[1])?];
        let wrap = |axis: usize| {
            if self.metric == Metric::Periodic { (second[axis] - first[axis]).round() } else { 0.0 }
        };
        Ok((hole, [first, [0, 1].map(|axis| second[axis] - wrap(axis))]))
    }

    fn point(&self, index: &Integer) -> Result<Point> {
        let design = &self.subject.design;
        let selection = match design.extent_at(self.place) {
            Extent::Size(_) => design.select(Extent::Count(1.into()), index.value(), None)?,
            level => design.select(level, index.value(), Some(Order::Index))?,
        };
        let mut point = [0.0; 2];
        selection.points(&self.pair.map(|coordinate| coordinate - 1)).fill(&mut point);
        Ok(point)
    }

    fn draw(&self, canvas: &mut Canvas, top: f64) -> Result<()> {
        let design = &self.subject.design;
        let selection =
            design.select(design.extent_at(self.place), BigInt::ZERO, Some(Order::Index))?;
        let count = selection.count.to_f64().expect("within the limit");
        let (hole, closest) = self.marks()?;
        let [separation, covering, _] = self.radii.each_ref().map(|fact| fact.value.to_f64());
        let top = top + 36.0;
        let right = LEFT + SIDE + 12.0;
        let span = (IN_WINDOW / count).sqrt().max(3.0 * covering);
        let middle = [0, 1].map(|axis| (closest[0][axis] + closest[1][axis]) / 2.0);
        let around_pair = if separation > 0.0 { 24.0 * separation } else { 8.0 / count.sqrt() };
        let detail = if self.metric == Metric::Periodic { Panel::on_torus } else { Panel::around };
        let main = match count <= LEGIBLE || span >= 1.0 {
            true => Panel::whole([LEFT, top], SIDE),
            false => detail([LEFT, top], SIDE, hole, span),
        };
        let mut panels = [
            main,
            detail([right, top], DETAIL, hole, 3.0 * covering),
            detail([right, top + SIDE - DETAIL], DETAIL, middle, around_pair),
        ];
        scatter(&selection, self.pair, &mut panels);
        let copies: &[f64] =
            if self.metric == Metric::Periodic { &[-1.0, 0.0, 1.0] } else { &[0.0] };
        for panel in &panels {
            panel.draw(canvas, "#444444", Pen::solid(canvas::BLACK, 0.6));
            for shift in copies.iter().flat_map(|&x| copies.iter().map(move |&y| [x, y])) {
                let shifted = |[x, y]: Point| [x + shift[0], y + shift[1]];
                mark(canvas, panel, shifted(hole), covering, closest.map(shifted));
            }
        }
        self.annotate(canvas, &panels);
        Ok(())
    }

    fn annotate(&self, canvas: &mut Canvas, [main, around_hole, around_pair]: &[Panel; 3]) {
        let [separation, covering, ratio] = self.radii.each_ref().map(|fact| fact.related(DIGITS));
        let [left, top] = main.corner;
        let (label, pair, place) = (
            &self.subject.label,
            wording::projection(&self.pair.into()),
            self.subject.place(self.place),
        );
        let window = if main.span < 1.0 { " (a window around the hole)" } else { "" };
        canvas.text(
            [left, top - 11.0 - LINE_HEIGHT],
            Anchor::Start,
            format!("{label}: {pair}, {place}"),
        );
        canvas.text(
            [left, top - 11.0],
            Anchor::Start,
            format!("{} mesh ratio ρ {ratio}{window}", self.metric.name()),
        );
        let pair =
            if self.radii[2].value.is_infinite() { "points collide" } else { "closest pair" };
        for (panel, caption) in [
            (around_hole, format!("deepest hole, h {covering}")),
            (around_pair, format!("{pair}, q {separation}")),
        ] {
            canvas.text(
                [panel.corner[0] + DETAIL / 2.0, panel.corner[1] - 9.0],
                Anchor::Middle,
                caption,
            );
        }
        let ink = Pen::solid(canvas::BLACK, 0.6);
        let [across, up] = main.origin.map(|low| ChartAxis::linear(low, low + main.span, 5, 0.0));
        for (tick, label) in across.ticks {
            let [x, y] = main.position([tick, main.origin[1]]);
            canvas.line(&[[x, y], [x, y + 3.0]], ink);
            canvas.text([x, y + 10.0], Anchor::Middle, label);
        }
        for (tick, label) in up.ticks {
            let [x, y] = main.position([main.origin[0], tick]);
            canvas.line(&[[x, y], [x - 3.0, y]], ink);
            canvas.text([x - 5.0, y], Anchor::End, label);
        }
        let [across, up] = self.pair.map(|index| {
            let name = self.subject.design.kind.coordinate_name(index);
            name.map_or_else(|| wording::coordinate(index), str::to_owned)
        });
        canvas.text([left + SIDE / 2.0, top + SIDE + 23.0], Anchor::Middle, across);
        canvas.text([8.0, top + SIDE / 2.0], Anchor::Upward, up);
    }
}

/// The hole as a cross in its empty disc, and the pair as two linked diamonds.
fn mark(canvas: &mut Canvas, panel: &Panel, hole: Point, radius: f64, closest: [Point; 2]) {
    // The marks shrink with the hole, so that they leave it visible.
    let size = panel.length(radius);
    let disc = Pen::solid(canvas::VERMILION, if size < SMALL_HOLE { 0.7 } else { 1.2 });
    let link = Pen::solid(canvas::BLUE, 1.2);
    let gap = |axis: usize| {
        hole[axis] - hole[axis].clamp(panel.origin[axis], panel.origin[axis] + panel.span)
    };
    let (has_disc, ends) =
        (gap(0).hypot(gap(1)) < radius, closest.map(|point| panel.position(point)));
    if has_disc {
        canvas.clipped(panel.corner, [panel.side; 2], |canvas| {
            canvas.circle(panel.position(hole), size, "none", disc);
        });
    }
    if panel.shows(hole) {
        canvas.marker(panel.position(hole), Shape::Cross, (size / 5.0).min(2.2), "none", disc);
    }
    if closest.iter().any(|point| panel.has_dot(*point)) {
        canvas.clipped(panel.corner, [panel.side; 2], |canvas| canvas.line(&ends, link));
    }
    for (_, end) in closest.iter().zip(ends).filter(|(point, _)| panel.has_dot(**point)) {
        canvas.marker(end, Shape::Polygon(4, 0.0), 3.0, "none", link);
    }
}

/// The marks of a lattice on the torus, from a reduced basis of its dual.
///
/// Turned by a right angle and divided by its determinant, that is a reduced basis (u, v) of the
/// points. So u is a shortest vector, and the circumcentre of the acute triangle 0, u, v is a hole.
fn lattice_marks(basis: &[[Integer; 2]; 2]) -> (Point, [Point; 2]) {
    let [first, second] = basis
        .each_ref()
        .map(|row| row.each_ref().map(|part| part.value().to_f64().expect("a number")));
    let cross = |a: Point, b: Point| a[0] * b[1] - a[1] * b[0];
    let [u, v] =
        [first, second].map(|[x, y]| [-y, x].map(|part| part / cross(first, second).abs()));
    let (area, [uu, vv]) = (cross(u, v), [u, v].map(|[x, y]| x * x + y * y));
    let centre = [uu * v[1] - vv * u[1], vv * u[0] - uu * v[0]].map(|part| part / (2.0 * area));
    // Every translate by a lattice point is as good, so take those that are easy to see.
    let near = |target: Point, offset: Point| {
        let aim = [target[0] - offset[0], target[1] - offset[1]];
        let (along_u, along_v) = ((cross(aim, v) / area).round(), (cross(u, aim) / area).round());
        let point = [0, 1].map(|axis| along_u * u[axis] + along_v * v[axis] + offset[axis]);
        // Rounding must not send a point on a side of the square to the opposite side.
        point.map(|part| (part - (part + 1e-12).floor()).max(0.0))
    };
    let hole = near([0.5; 2], centre);
    let aside = (4.0 * centre[0].hypot(centre[1])).min(0.25);
    let start = near(hole.map(|part| part - aside), [0.0; 2]);
    (hole, [start, [start[0] + u[0], start[1] + u[1]]])
}
