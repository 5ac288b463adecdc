//! All projections, of one design or of one in each triangle.

use num_bigint::BigInt;

use super::canvas::{self, Anchor, Canvas, LINE_HEIGHT, Pen};
use super::panel::{Panel, scatter};
use super::{DIGITS, Figure, Subject, WIDTH, at_most};
use crate::certificate::{Metric, Pair, pairs};
use crate::error::{Error, Result};
use crate::report::points::{Extent, Selection};
use crate::report::profile::profile;
use crate::report::{Fact, Family, facts, wording};

const COORDINATES: usize = 32;
const DOTS: usize = 2_000_000;
/// The size of the paper's figure. Twice as many points still show their pattern.
const POINTS: u32 = 1024;
const MARGIN: f64 = 30.0;
const TOP: f64 = 5.0;
const GAP: f64 = 3.0;
const COLOURS: [&str; 2] = [canvas::BLACK, canvas::BLUE];
const FRAME: Pen = Pen::solid(canvas::GREY, 0.4);
const WORST_FRAME: Pen = Pen::solid(canvas::BLACK, 1.8);
const KEY: &str =
    "Each panel is the unit square: its column's coordinate runs right, and its row's up.";

struct Triangle<'a> {
    selection: Selection<'a>,
    /// The worst pair of these points, if the certificate has it and it is drawn.
    worst: Option<Pair>,
    caption: String,
}

/// The projections on the `first` coordinates. The first subject goes below the diagonal.
pub fn matrix(
    subjects: &[Subject],
    extent: Option<&Extent>,
    first: Option<usize>,
) -> Result<Figure> {
    at_most(2, subjects, "matrix")?;
    let dimension = dimension(subjects, first)?;
    let triangles = subjects.iter().map(|subject| Triangle::new(subject, extent, dimension));
    let triangles = triangles.collect::<Result<Vec<_>>>()?;
    let mut canvas = Canvas::default();
    let (width, bottom) = match dimension {
        2 => draw_row(&mut canvas, &triangles),
        _ => draw_square(&mut canvas, &triangles, dimension),
    };
    let mut y = bottom + 26.0;
    let (places, key): (&[&str], _) = match (triangles.len(), dimension) {
        (1, 2) => (&[""], "The panel is the unit square."),
        (_, 2) => (&["Left: ", "Right: "], "Each panel is the unit square."),
        (1, _) => (&[""], KEY),
        _ => (&["Below the diagonal: ", "Above the diagonal: "], KEY),
    };
    let captions = triangles
        .iter()
        .zip(places)
        .map(|(triangle, place)| format!("{place}{}", triangle.caption));
    for line in captions.chain([key.to_owned()]) {
        canvas.text([MARGIN, y], Anchor::Start, line);
        y += LINE_HEIGHT;
    }
    let svg = canvas.finish("All two-dimensional projections", width, y - 4.0);
    let notices = subjects.iter().zip(triangles).filter_map(|(subject, triangle)| {
        Some(format!("{}: {}", subject.label, triangle.selection.notice?))
    });
    Ok(Figure { svg, notices: notices.collect() })
}

/// Every pair twice, once on each side of the diagonal. Returns the right and the bottom edge.
fn draw_square(canvas: &mut Canvas, triangles: &[Triangle], dimension: usize) -> (f64, f64) {
    let pitch = ((WIDTH - MARGIN) / dimension as f64).max(30.0);
    let side = pitch - GAP;
    let bottom = TOP + pitch * dimension as f64 - GAP;
    let corner = |column: usize, row: usize| {
        [MARGIN + pitch * (column - 1) as f64, TOP + pitch * (row - 1) as f64]
    };
    for [i, j] in pairs(dimension) {
        for (index, [column, row]) in [(0, [i, j]), (triangles.len() - 1, [j, i])] {
            let is_worst = triangles[index].worst == Some([i, j]);
            let frame = if is_worst { WORST_FRAME } else { FRAME };
            let mut panel = [Panel::whole(corner(column, row), side)];
            scatter(&triangles[index].selection, [column, row], &mut panel);
            panel[0].draw(canvas, COLOURS[index], frame);
        }
    }
    for coordinate in 1..=dimension {
        let [x, y] = corner(coordinate, coordinate);
        let name = wording::coordinate(coordinate);
        canvas.text([x + side / 2.0, bottom + 9.0], Anchor::Middle, &name);
        canvas.text([MARGIN - 6.0, y + side / 2.0], Anchor::End, &name);
    }
    (MARGIN + pitch * dimension as f64, bottom)
}

/// The one pair of each design, side by side. Returns the right and the bottom edge.
fn draw_row(canvas: &mut Canvas, triangles: &[Triangle]) -> (f64, f64) {
    let pitch = (WIDTH - GAP) / triangles.len() as f64;
    let side = pitch - MARGIN;
    for (index, triangle) in triangles.iter().enumerate() {
        let left = MARGIN + pitch * index as f64;
        let mut panel = [Panel::whole([left, TOP], side)];
        scatter(&triangle.selection, [1, 2], &mut panel);
        panel[0].draw(canvas, COLOURS[index], FRAME);
        canvas.text([left + side / 2.0, TOP + side + 9.0], Anchor::Middle, wording::coordinate(1));
        canvas.text([left - 6.0, TOP + side / 2.0], Anchor::End, wording::coordinate(2));
    }
    (WIDTH, TOP + side)
}

fn dimension(subjects: &[Subject], first: Option<usize>) -> Result<usize> {
    let [one, other] = [0, subjects.len() - 1].map(|index| subjects[index].design.dimension);
    let most = one.min(other).min(COORDINATES);
    let cause = match first {
        Some(first) if (2..=most).contains(&first) => return Ok(first),
        None if one == most && other == most => return Ok(most),
        Some(first) => format!("-d {first} is out of range"),
        None if one != other => format!("the designs have {one} and {other} coordinates"),
        None => format!("{one} coordinates are past the limit of {COORDINATES}"),
    };
    Err(Error::input(format!("{cause}; draw the first 2 to {most} with -d")))
}

impl<'a> Triangle<'a> {
    fn new(subject: &Subject<'a>, extent: Option<&Extent>, dimension: usize) -> Result<Self> {
        let design = &subject.design;
        let points = if dimension <= 12 { POINTS } else { POINTS / 4 };
        let extent = extent.cloned().unwrap_or_else(|| match design.family {
            Family::Kronecker => Extent::Count(points.into()),
            Family::Table { length } => Extent::Count(length.min(points.into()).into()),
            Family::Lattices { top, .. } => {
                let legible =
                    |level: &u32| design.size_at((*level).into()) <= BigInt::from(2 * points);
                Extent::Level((1..=top.unwrap_or(u32::MAX)).take_while(legible).last().unwrap_or(1))
            }
        });
        let selection = design
            .select(extent.clone(), BigInt::ZERO, None)
            .map_err(|error| subject.about(error))?;
        let (count, most) = (&selection.count, DOTS / (dimension * (dimension - 1)));
        if *count > most.into() {
            return subject.refuse(format!(
                "{count} points are past the limit of {most} for a matrix of {dimension} \
                 coordinates; use a smaller --level, --count or -d"
            ));
        }
        let place = subject.place_of(&extent);
        let facts = facts(design.verified);
        let profiles = Metric::BOTH
            .map(|metric| (metric, profile(&facts, metric.mesh_ratio(), design.is_brief)));
        let (metric, peaks) =
            profiles.iter().find(|(_, own)| !own.is_empty()).unwrap_or(&profiles[0]);
        let peak = peaks.iter().find(|step| step.is_peak() && Some(step.first) == place);
        let worst = peak.map(|step| step.worst).filter(|_| dimension == design.dimension);
        let place =
            place.map_or_else(|| format!("first {count} points"), |place| subject.place(place));
        let mut caption = format!("{}, {place}", subject.label);
        if let Some(worst) = worst {
            let ratio = format!("{} ρ {}{}", metric.name(), worst.related(DIGITS), subject.units());
            caption += &match (worst.projection.as_ref(), design.projections.size) {
                (_, 2) if dimension == 2 => format!("; {ratio}"),
                (_, 2) => format!("; the worst pair, {ratio}, is framed"),
                (Some(set), size) if size < dimension => {
                    format!("; {ratio} in {}, the worst for S = {size}", wording::projection(set))
                }
                _ => format!("; {ratio} in all {dimension} coordinates"),
            };
        }
        Ok(Self { selection, worst: worst.and_then(Fact::pair), caption })
    }
}
