//! Which measurements a certificate lists, and their enclosures.
//!
//! Of many projections, one is measured in full only where it is worse than those before it.

use dashu_ratio::RBig;

use super::decimal::{self, Upper, exactly, nearest_double, power_of_ten, rational, spelt};
use super::deepest::Hole;
use super::nested;
use super::schedule::{Schedule, each};
use super::shape::{Goal, Precision, Shape, Stair};
use crate::certificate::{
    Enclosure, Measurement, Metric, Norm, Projection, ProjectionsProblem, Rational,
};
use crate::error::Result;
use crate::work::{Effort, Work};

/// The most projections that are compared with the same listed ones, side by side. It is fixed, so
/// that the certificate does not depend on the threads.
const BATCH: usize = 16;

/// A sequence at all its sizes, or a lattice at one level, in one metric.
pub struct Stage<'a> {
    pub problem: &'a ProjectionsProblem,
    pub metric: Metric,
    pub level: Option<u32>,
    /// The first and last of each range of sizes.
    pub sizes: Vec<[usize; 2]>,
    pub schedule: &'a Schedule<'a>,
}

type Shapes<'a, 'b> = &'a (dyn Fn(&Projection) -> Box<dyn Shape + 'b> + Sync);

/// A listed measurement, and the ends of it that others are held to.
struct Run {
    measurement: Measurement,
    span: [usize; 2],
    ends: Ends,
}

/// The least squared distance, and the upper ends of h and ρ.
#[derive(Clone)]
struct Ends {
    least_square: RBig,
    covering: Option<Upper>,
    ratio: Option<Upper>,
}

/// The worst listed ends from the first to the last size of a span, where any are listed.
type Envelope = Vec<([usize; 2], Option<Ends>)>;

impl Stage<'_> {
    pub fn measure(&self, shapes: Shapes) -> Result<Vec<Measurement>> {
        let projections: Vec<_> = self.problem.all_projections().collect();
        let is_all = self.problem.lists_every_projection();
        let mut listed = Vec::new();
        let mut envelope = Envelope::new();
        let mut rest = &projections[..];
        while !rest.is_empty() {
            let done = projections.len() - rest.len();
            let length = if is_all { rest.len() } else { done.clamp(1, BATCH).min(rest.len()) };
            let batch;
            (batch, rest) = rest.split_at(length);
            let new = each(batch, |own| {
                let runs = self.schedule.one(|effort| {
                    Job { stage: self, projection: own, shape: &*shapes(own), effort }
                        .worse_runs(&envelope)
                });
                runs.map_err(|error| error.about(self.place(own)))
            })?;
            if new.iter().any(|runs| !runs.is_empty()) {
                listed.extend(new.into_iter().flatten());
                if !is_all {
                    envelope = envelope_of(&listed);
                    listed = needed(listed, &envelope);
                }
            }
        }
        Ok(listed.into_iter().map(|run| run.measurement).collect())
    }

    fn place(&self, projection: &Projection) -> String {
        let level = self.level.map_or(String::new(), |level| format!(", level {level}"));
        let region = if self.metric == Metric::Periodic { "on the torus" } else { "in the cube" };
        format!("{projection}{level}, {region}")
    }
}

/// One projection at one stage.
struct Job<'a> {
    stage: &'a Stage<'a>,
    projection: &'a Projection,
    shape: &'a dyn Shape,
    effort: Effort<'a>,
}

impl Job<'_> {
    fn hole(&self, size: usize, goal: Goal, precision: Precision) -> Result<Option<Hole>> {
        self.shape.hole(size, goal, precision, &mut Work::of_space(self.effort))
    }

    /// The runs that the envelope is not shown to hold.
    fn worse_runs(&self, envelope: &Envelope) -> Result<Vec<Run>> {
        let stairs = self.shape.stairs(self.stage.sizes[0][0], &mut Work::of_space(self.effort))?;
        let mut runs = Vec::new();
        let mut proved = None;
        for &[start, end] in &self.stage.sizes {
            for (index, stair) in stairs.iter().enumerate() {
                let last = stairs.get(index + 1).map_or(end, |next| end.min(next.size - 1));
                let span = [start.max(stair.size), last];
                if span[0] <= last && !self.is_held(stair, span, envelope, &mut proved)? {
                    runs.push(self.run(stair, span)?);
                }
            }
        }
        Ok(runs)
    }

    /// Whether the envelope holds over `span`. `proved` is the least radius that is known to cover.
    fn is_held(
        &self,
        stair: &Stair,
        [first, last]: [usize; 2],
        envelope: &Envelope,
        proved: &mut Option<f64>,
    ) -> Result<bool> {
        let (distance, separation) = self.distances(stair)?;
        let least_square = least_square(&distance, separation.as_ref());
        let pieces = envelope.iter().filter(|([start, end], _)| *start <= last && first <= *end);
        for ([start, _], ends) in pieces {
            let Some(ends) = ends.as_ref().filter(|ends| ends.least_square <= least_square) else {
                return Ok(false);
            };
            let (Some(tolerance), Some(radius)) =
                (&self.stage.problem.tolerance, ends.radius(&distance))
            else {
                continue;
            };
            let radius = nearest_double(&(radius / self.shape.unit()).min(RBig::from(64)));
            if proved.is_none_or(|proved| radius < proved) {
                let precision = precision(tolerance, self.shape);
                if self.hole(first.max(*start), Goal::Deeper(radius), precision)?.is_some() {
                    return Ok(false);
                }
                *proved = Some(radius);
            }
        }
        Ok(!envelope.is_empty())
    }

    /// The enclosures of the least distance and, in the norm 2, of the separation.
    fn distances(&self, stair: &Stair) -> Result<(Enclosure, Option<Enclosure>)> {
        let ProjectionsProblem { digits, norm, .. } = self.stage.problem;
        let root = |square: &RBig| decimal::root(square, stair.is_exact, *digits);
        let separation = (*norm == Norm::Euclid).then(|| root(&(&stair.square / RBig::from(4))));
        Ok((root(&stair.square)?, separation.transpose()?))
    }

    fn run(&self, stair: &Stair, span: [usize; 2]) -> Result<Run> {
        let ProjectionsProblem { digits, tolerance, .. } = self.stage.problem;
        let (least_distance, separation) = self.distances(stair)?;
        let mut deepest = None;
        if let Some(tolerance) = tolerance {
            let precision = precision(tolerance, self.shape);
            let hole = self.hole(span[0], Goal::Deepest, precision)?;
            deepest = hole.map(|hole| written(&hole, precision, self.shape));
        }
        let (covering, hole) = deepest.unzip();
        let radii = covering.as_ref().zip(separation.as_ref());
        let [size, through] =
            span.map(|size| self.stage.level.is_none().then(|| (size as u128).into()));
        let measurement = Measurement {
            coordinates: self.projection.clone(),
            level: self.stage.level,
            size,
            through,
            least_distance,
            mesh_ratio: radii.map(|(h, q)| decimal::quotient(h, q, *digits)),
            separation,
            covering,
            closest: stair.indices.each_ref().map(nested::written),
            hole,
        };
        let ends = Ends {
            least_square: least_square(
                &measurement.least_distance,
                measurement.separation.as_ref(),
            ),
            covering: measurement.covering.as_ref().map(decimal::upper_end),
            ratio: measurement.mesh_ratio.as_ref().map(decimal::upper_end),
        };
        Ok(Run { measurement, span, ends })
    }
}

/// The least squared distance that both enclosures allow.
fn least_square(distance: &Enclosure, separation: Option<&Enclosure>) -> RBig {
    let twice_q = separation.into_iter().map(|q| decimal::least_square(q) * RBig::from(4));
    twice_q.fold(decimal::least_square(distance), Ord::max)
}

fn precision(tolerance: &Rational, shape: &dyn Shape) -> Precision {
    // A hair less than the tolerance, which is rounded here.
    let tolerance = rational(tolerance.as_str()) * exactly(0.999);
    let share = |length: RBig| nearest_double(&(&tolerance / length).min(RBig::ONE));
    Precision { tolerance: share(shape.unit()), share: share(shape.longest_side()).min(0.25) }
}

/// The enclosure of the covering radius, and the hole. The search leaves none deeper by half the
/// width, and the rest of the width is for rounding, here and in the checker.
fn written(hole: &Hole, precision: Precision, shape: &dyn Shape) -> (Enclosure, Vec<Rational>) {
    let unit = shape.unit();
    let width = exactly(precision.width(hole.depth)) * &unit;
    let exponent = decimal::magnitude(&width) - 2;
    let step = power_of_ten(exponent);
    let lo = ((exactly(hole.depth) * &unit - &width / RBig::from(4)) / &step).floor();
    let hi = &lo + (width / &step).floor();
    let covering = decimal::between(spelt(&lo, exponent), spelt(&hi, exponent));

    let sides = shape.sides();
    let place = hole.place.iter().enumerate().map(|(axis, &x)| {
        let mut units = (exactly(x) * &unit / &step).round();
        if let Some(sides) = &sides {
            units = units.clamp(0.into(), (&sides[axis] / &step).floor());
        }
        decimal::written(spelt(&units, exponent))
    });
    (covering, place.collect())
}

impl Ends {
    fn worst(self, other: &Self) -> Self {
        Self {
            least_square: self.least_square.min(other.least_square.clone()),
            covering: self.covering.max(other.covering.clone()),
            ratio: self.ratio.max(other.ratio.clone()),
        }
    }

    /// The greatest covering radius that is no worse, for points at this least `distance`.
    fn radius(&self, distance: &Enclosure) -> Option<RBig> {
        let Upper::Finite(covering) = self.covering.clone()? else { return None };
        let Some(Upper::Finite(ratio)) = &self.ratio else { return Some(covering) };
        Some(covering.min(ratio * rational(distance.lo.as_str()) / RBig::from(2)))
    }
}

fn envelope_of(listed: &[Run]) -> Envelope {
    let mut starts: Vec<_> = listed.iter().flat_map(|run| [run.span[0], run.span[1] + 1]).collect();
    starts.sort_unstable();
    starts.dedup();
    let piece = |(&first, &next): (&usize, &usize)| {
        let mut all = listed.iter().filter(|run| run.has(first)).map(|run| &run.ends);
        ([first, next - 1], all.next().map(|ends| all.fold(ends.clone(), Ends::worst)))
    };
    starts.iter().zip(&starts[1..]).map(piece).collect()
}

/// For each piece of the envelope, the first run that gives each of its ends.
fn needed(listed: Vec<Run>, envelope: &Envelope) -> Vec<Run> {
    let mut is_needed = vec![false; listed.len()];
    for ([first, _], worst) in envelope {
        let Some(worst) = worst else { continue };
        let gives: [&dyn Fn(&Ends) -> bool; 3] = [
            &|ends| ends.least_square == worst.least_square,
            &|ends| worst.covering.is_some() && ends.covering == worst.covering,
            &|ends| worst.ratio.is_some() && ends.ratio == worst.ratio,
        ];
        for gives in gives {
            if let Some(index) = listed.iter().position(|run| run.has(*first) && gives(&run.ends)) {
                is_needed[index] = true;
            }
        }
    }
    listed
        .into_iter()
        .zip(is_needed)
        .filter_map(|(run, is_needed)| is_needed.then_some(run))
        .collect()
}

impl Run {
    fn has(&self, size: usize) -> bool {
        self.span[0] <= size && size <= self.span[1]
    }
}
