//! Both ends of the supremum of one pair.

use rug::Integer;

use super::boxes::{Covered, Goal, Rows, Summit, rounded};
use super::field::{Field, Matrix, determinant};
use super::lattices::{Lattice, orbit};
use super::plane::{Peak, Plane};
use super::units::Unit;
use crate::certificate::{self, Cover, LimitPoint, ORBIT, Rational, limits};
use crate::error::{Error, Result};
use crate::prove::geometry::Model;
use crate::prove::work::Effort;
use crate::prove::write;

/// The sizes of a band differ by this factor, so that it has one or two peaks.
const BAND: u128 = 4;
/// A power of a small unit does the work of several lattices in one row. It stretches by at most this.
const LONGEST_POWER: f64 = 16.0;
/// The sizes up to this give a first guess at the supremum.
const FIRST_SIZES: u128 = 1_000_000;
/// The first band is deep for this many times the guess. If that is too few, the work starts again.
const HEADROOM: [f64; 2] = [64.0, 4.0];
/// Three boxes of 60°, since the checker takes none of 90°.
const CIRCLE: [f64; 4] = [-1.0, -0.27, 0.27, 1.0];
/// Rounding to two digits moves a number by at most 5%, and to three by 0.5%. It is first moved
/// outward by one of these factors, so that it stays on the safe side.
const UP_AT_TWO_DIGITS: f64 = 1.06;
const UP_AT_THREE_DIGITS: f64 = 1.006;
const DOWN_AT_THREE_DIGITS: f64 = 0.994;
/// The factor 2 in the least deep size, with a margin for the errors of doubles.
const DEPTH_FACTOR: f64 = 2.01;
/// No band starts below this size.
const LEAST_DEEP: f64 = 1e4;
/// The last band may be this many times as long as the others.
const LAST_BAND: f64 = 1.5;
/// A bound that is planned for leaves this much room, and one that is found must leave the second.
const ROOM: f64 = 1.01;
const LEAST_ROOM: f64 = 1.001;

/// A pair whose orbit is within the limits.
pub struct Folding<'a> {
    /// The design's own model, for every size that the limits allow.
    step: [Integer; 2],
    modulus: Integer,
    plane: Plane<'a>,
    units: Vec<Unit>,
    orbit: Vec<Lattice>,
    /// n.
    index: u32,
    /// The cuts that every row starts with.
    cuts: Vec<f64>,
    /// A size is deep for V if it is V² times this.
    depth: f64,
}

/// What reaches the lower end of a supremum.
#[derive(Clone, Debug)]
pub enum Reached {
    Size(u128),
    Limit(LimitPoint),
}

/// Estimates of both ends, to some nine digits, with their proofs.
pub struct Ends {
    pub lower: f64,
    pub reached: Reached,
    /// Left out if the lower end is past the ceiling.
    pub upper: Option<(f64, Cover)>,
}

impl<'a> Folding<'a> {
    pub fn new(field: &'a Field, units: &[Unit], design: &Matrix) -> Result<Self> {
        let n = determinant(design).abs();
        let index = n.to_u32().expect("within the limits");
        let mut orbit = orbit(field, units, design, index, ORBIT).ok_or_else(|| {
            Error::input(format!(
                "the directions have the determinant {n}, and their orbit has more lattices than the limit of {ORBIT} for the supremum; choose lower directions"
            ))
        })?;
        let (units, cuts) = match units {
            [below, above] => {
                let ends = [below.shape * DOWN_AT_THREE_DIGITS, above.shape * UP_AT_THREE_DIGITS];
                (units.to_vec(), ends.map(|end| rounded(end, 3)).into())
            }
            _ => {
                // The orbit is a cycle, and that of a power is every so many of its lattices.
                let stretches = (1..).scan(1.0, |stretch, exponent: usize| {
                    *stretch *= units[0].stretch;
                    (*stretch <= LONGEST_POWER).then_some(exponent)
                });
                let exponent = stretches.filter(|k| orbit.len() % k == 0).last().unwrap_or(1);
                orbit = orbit.into_iter().step_by(exponent).collect();
                (vec![units[0].power(field, exponent)], Vec::from(CIRCLE))
            }
        };
        let [modulus, theta, square] = field.powers[0].clone();
        let step = design.each_ref().map(|[a, b]| Integer::from(a * &theta) + b * &square);
        let plane = Plane::new(field, design);
        let condition = plane.greatest_condition([cuts[0], cuts[cuts.len() - 1]]);
        let scale = f64::from(index) / field.small();
        let folding = Self {
            step,
            modulus,
            plane,
            units,
            orbit,
            index,
            cuts,
            depth: DEPTH_FACTOR * condition * scale * scale,
        };
        folding.bands(1.0)?;
        Ok(folding)
    }

    fn stretch(&self) -> f64 {
        self.units.iter().map(|unit| unit.stretch).fold(1.0, f64::max)
    }

    /// Lattices × bands, whatever the depth.
    pub fn rows(&self) -> usize {
        self.orbit.len() * (self.bands(1.0).expect("tried when made").len() - 1)
    }

    /// Bands that span a unit, from a round size that is deep for `ratio`.
    fn bands(&self, ratio: f64) -> Result<Vec<u128>> {
        let first = (self.depth * ratio * ratio * UP_AT_TWO_DIGITS).max(LEAST_DEEP);
        let last = rounded(first, 2) * self.stretch() * UP_AT_THREE_DIGITS;
        if last * ROOM > limits::SIZE as f64 {
            return Err(Error::input(format!(
                "the supremum takes sizes of {last:.0e}, past the limit of {:.0e}: the units of the field stretch by {:.0e}; choose a polynomial with smaller coefficients, or lower directions",
                limits::SIZE as f64,
                self.stretch()
            )));
        }
        let mut bands = vec![whole(first, 2)];
        let mut left = self.stretch();
        while left > LAST_BAND * BAND as f64 {
            bands.push(bands[bands.len() - 1] * BAND);
            left /= BAND as f64;
        }
        bands.push(whole(last, 3));
        Ok(bands)
    }

    /// `settled` is told each further share of the work that is done.
    pub fn ends(&self, goal: Goal, effort: Effort, settled: &(dyn Fn(f64) + Sync)) -> Result<Ends> {
        let effort = effort.for_a_supremum();
        let model = &mut Model::new(self.step.each_ref(), &self.modulus, effort);
        let mut early = Peak::of(model, [2, FIRST_SIZES])?;
        let mut guess = early.ratio.max(goal.floor);
        loop {
            // A large unit leaves less room below the largest size.
            let headroom = HEADROOM.into_iter().find(|room| self.bands(guess * room).is_ok());
            // Without slack, the floor is known to be above every ratio.
            let headroom = headroom.filter(|_| goal.slack > 1.0);
            let deep_for = guess * headroom.unwrap_or(goal.slack * ROOM);
            let bands = self.bands(deep_for)?;
            let last = (bands[0] + 2) / u128::from(self.index);
            early = early.or(Peak::of(model, [FIRST_SIZES, last])?);

            let floor = goal.floor.max(early.ratio);
            let ceiling = goal.ceiling.min(deep_for);
            let rows =
                Rows { plane: &self.plane, orbit: &self.orbit, bands, cuts: &self.cuts, effort };
            let Covered { summit, bound, cuts } =
                rows.cover(Goal { floor, ceiling, ..goal }, settled)?;
            let lower = summit.peak.ratio.max(early.ratio);
            guess = lower.max(floor);
            if guess * goal.slack * LEAST_ROOM > deep_for {
                continue;
            }
            let reached = match early.ratio >= summit.peak.ratio {
                true => Reached::Size(early.size),
                false => Reached::Limit(self.limit_point(summit)),
            };
            let upper = (lower <= goal.ceiling).then(|| {
                let cuts = cuts.iter().map(|row| row.iter().map(shape).collect()).collect();
                let bands = rows.bands.into_iter().map(Into::into).collect();
                (bound.max(early.ratio), Cover { units: self.written_units(), bands, cuts })
            });
            return Ok(Ends { lower, reached, upper });
        }
    }

    fn limit_point(&self, summit: Summit) -> LimitPoint {
        LimitPoint {
            units: self.written_units(),
            lattice: summit.lattice,
            shape: shape(&summit.shape),
            size: summit.peak.size.into(),
        }
    }

    fn written_units(&self) -> Vec<[certificate::Integer; 3]> {
        self.units.iter().map(|unit| unit.coefficients.each_ref().map(write)).collect()
    }
}

fn shape(t: &f64) -> Rational {
    Rational::formatted(t.to_string())
}

/// The nearest integer with so many significant digits.
fn whole(number: f64, digits: usize) -> u128 {
    let text = rounded(number, digits).to_string();
    text.parse::<Integer>().ok().and_then(|size| size.to_u128()).expect("a size below the limit")
}
