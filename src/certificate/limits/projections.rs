//! The limits of the `projections` kind.

use num_bigint::BigInt;

use super::{Limited, Within, higher};
use crate::certificate::Metric::{self, Euclidean, Periodic};
use crate::certificate::{Design, Norm, Posed, ProjectionsProblem, Ranges, check_table, limits};

/// The coordinates of a projection whose covering radius is measured.
pub const COVERED: usize = 32;
/// Those of a lattice on the torus, whose Voronoi cell has up to 2^(this + 1) walls.
pub const COVERED_LATTICE: usize = 16;
/// The points that are listed of a lattice or a Kronecker sequence.
pub const POINTS: u128 = 1 << 24;
/// Those points × the coordinates of a projection.
pub const VALUES: u128 = 1 << 26;
/// While the limits on work are kept, those two are this many times lower, to stay near a gigabyte.
const THRIFT: u128 = 4;
/// The coordinates of the points and their copies around a torus.
pub const COPIED_VALUES: u64 = 1 << 25;
/// Projections × levels, or × ranges of sizes.
pub const MEASUREMENTS: u128 = 1 << 22;
/// Those × the coordinates of a projection, as all their names are held at once.
const NAMED_COORDINATES: u128 = 1 << 24;
/// The least tolerance is 10^−this times the longest side of the region.
pub const TOLERANCE_DIGITS: u32 = 12;
/// The prover's steps in one search. A step is about one multiplication of machine numbers.
pub const STEPS: u64 = 1 << 35;
/// The steps after which a search shows its progress.
pub const QUIET_STEPS: u64 = 1 << 27;
/// The steps that all searches together are expected to take.
const EXPECTED_STEPS: u128 = 1 << 38;

/// The long arithmetic of one projection, however few its points.
const STEPS_OF_A_PROJECTION: u128 = 1 << 15;

/// Whether the closest pair of a lattice on the torus is found by trying every point. Few points
/// in many coordinates are farther apart than a great many whole vectors are long.
pub fn has_few_points(modulus: u64, dimension: usize) -> bool {
    modulus <= 1 << (4 + 2 * dimension / 3).min(48)
}

pub fn shape(problem: &ProjectionsProblem) -> Within {
    let ProjectionsProblem { projections, design, .. } = problem;
    check_design(design)?;
    limits::digits(problem.digits)?;
    let what = "the number of coordinates of a projection";
    Limited::Other.within(what, *projections, 1..=problem.dimension().min(limits::DIMENSION))?;
    let is_bare = problem.periodic.is_none() && problem.euclidean.is_none();
    let may_be_bare = problem.has_constants() && design.base().is_none();
    let measures_nothing = problem.tolerance.is_none() && problem.norm == Norm::Euclid;
    if is_bare && !(may_be_bare && measures_nothing) {
        return Limited::Other.refuse("no level or size is measured".to_owned());
    }
    if problem.norm != Norm::Euclid && (problem.tolerance.is_some() || problem.periodic.is_some()) {
        let cause = "the norms 1 and max give the least distance in the cube, and nothing else";
        return Limited::Other.refuse(cause.to_owned());
    }
    if problem.own_units.is_some() && !matches!(design, Design::Table { .. }) {
        return Limited::Other.refuse("only a table has units of its own".to_owned());
    }
    check_tolerance(problem)?;
    for metric in Metric::BOTH {
        if let Some(list) = problem.measured(metric) {
            check_list(problem, metric, list)?;
        }
    }
    if problem.has_constants() {
        let what = "the number of sets of coordinates";
        Limited::Sets.within(what, problem.projection_count(), 1..=higher::SETS)?;
    }
    let what = "the number of projections × levels or sizes";
    if problem.projection_count() > u128::from(u64::MAX) {
        let cause = format!("{what} is over 2^64, past the limit of {MEASUREMENTS}");
        return Limited::Projections.refuse(cause);
    }
    Limited::Projections.within(what, measurement_count(problem), 0..=MEASUREMENTS)
}

/// Projections × levels, or × ranges of sizes.
fn measurement_count(problem: &ProjectionsProblem) -> u128 {
    let stages = |list: &Ranges| match problem.design.base() {
        Some(_) => list.count(),
        None => list.ranges().len() as u128,
    };
    let lists = problem.periodic.iter().chain(&problem.euclidean);
    problem.projection_count() * lists.map(stages).sum::<u128>()
}

fn check_design(design: &Design) -> Within {
    match design {
        Design::Table { columns } => check_table(columns),
        Design::Lattice { vector, base } => limits::lattice(vector, base),
        Design::Nested { field, directions } => {
            limits::quadratic(field).and(limits::directions(directions))
        }
        Design::Kronecker { field, directions } => {
            limits::cubic(field).and(limits::directions(directions))
        }
        Design::HigherNested { field, directions } => higher::nested(field, directions),
        Design::HigherKronecker { field, directions } => higher::design(
            &field.polynomial,
            field.polynomial.degree().saturating_sub(1),
            directions,
        ),
        Design::Alpha { alpha } => {
            Limited::Other.within("the number of coordinates", alpha.len(), 2..=limits::DIMENSION)
        }
    }
}

fn check_tolerance(problem: &ProjectionsProblem) -> Within {
    let Some(tolerance) = &problem.tolerance else { return Ok(()) };
    let is_lattice = problem.design.base().is_some() && problem.periodic.is_some();
    let most = if is_lattice { COVERED_LATTICE } else { COVERED };
    let what = "the number of coordinates for a covering radius";
    if is_lattice { Limited::TorusCovering } else { Limited::Covering }.within(
        what,
        problem.projections,
        1..=most,
    )?;
    let (above, below) = tolerance.fraction();
    let finest = above * BigInt::from(10).pow(TOLERANCE_DIGITS);
    if sides(problem).iter().any(|(length, unit)| &finest * unit < length * &below) {
        return Limited::Other.refuse(format!(
            "the tolerance {tolerance} is below the limit of 1e-{TOLERANCE_DIGITS} times the \
             longest side of the region; give a coarser one"
        ));
    }
    Ok(())
}

/// The lengths of the sides of the region, as quotients.
pub fn sides(problem: &ProjectionsProblem) -> Vec<(BigInt, BigInt)> {
    let (Design::Table { columns }, Some(_)) = (&problem.design, problem.own_units) else {
        return vec![(1.into(), 1.into())];
    };
    let bounds = columns.iter().map(|column| (column.low.fraction(), column.high.fraction()));
    bounds.map(|((a, b), (c, d))| (c * &b - a * &d, b * d)).collect()
}

fn check_list(problem: &ProjectionsProblem, metric: Metric, list: &Ranges) -> Within {
    match (&problem.design, problem.design.base()) {
        (Design::Table { columns }, _) => {
            let rows = columns[0].values.count() as u128;
            return limits::sizes(Limited::Other, "a size of the table", Some(list), rows);
        }
        (_, Some(base)) => drop(limits::levels(base, list)?),
        (_, None) => limits::torus_sizes(Some(list))?,
    }
    check_points(problem, metric, list, 1)
}

/// The listed points are within the limit, divided by `thrift`. So are those of every table.
fn check_points(
    problem: &ProjectionsProblem,
    metric: Metric,
    list: &Ranges,
    thrift: u128,
) -> Within {
    let Some(size) = listed_size(problem, metric, list.last()) else { return Ok(()) };
    let most = POINTS.min(VALUES / problem.projections as u128) / thrift;
    if size > most {
        let cause = format!("more than {most} points would have to be listed, past the limit");
        return if metric == Periodic { Limited::Size } else { Limited::SquareSize }.refuse(cause);
    }
    Ok(())
}

/// The number of points at a level or size, unless they need no list.
fn listed_size(problem: &ProjectionsProblem, metric: Metric, place: u128) -> Option<u128> {
    let Some(base) = problem.design.base() else { return Some(place) };
    let size = || base.to_u128()?.checked_pow(place.try_into().ok()?);
    (metric == Euclidean).then(|| size().unwrap_or(u128::MAX))
}

/// Refuses at once what would all but surely run into the limit on steps, or take hours in all.
pub fn work(problem: &ProjectionsProblem) -> Within {
    let count = problem.projection_count();
    let named = measurement_count(problem) * problem.projections as u128;
    let what = "the number of projections × their coordinates × levels or sizes";
    Limited::Projections.within(what, named, 0..=NAMED_COORDINATES)?;
    if let Some((polynomial, directions)) =
        problem.design.higher().filter(|_| problem.has_constants())
    {
        let level = problem.lifted_levels().pop().unwrap_or(0);
        let bits = problem.design.base().map_or(0, |base| base.value().pow(level).bits());
        let lost = polynomial.degree() as u64 * higher::number_bits(polynomial, directions);
        let precision = lost + 4 * u64::from(problem.digits);
        let of_a_set = problem.projections.pow(4) as u128 * u128::from(bits + precision);
        Limited::Sets.within("the work of the constants", count * of_a_set, 0..=higher::WORK)?;
    }
    let mut total = 0_u128;
    for (metric, limited) in [(Euclidean, Limited::Covering), (Periodic, Limited::TorusCovering)] {
        let Some(list) = problem.measured(metric) else { continue };
        check_points(problem, metric, list, THRIFT)?;
        let places: Vec<_> = match problem.design.base() {
            Some(_) => list.members().collect(),
            None => list.ranges().iter().map(|range| *range.end()).collect(),
        };
        for place in places {
            let [of_pair, of_hole] = expected_steps(problem, metric, place);
            let of_hole = problem.tolerance.as_ref().map(|_| (limited, of_hole));
            for (limited, steps) in [(Limited::Projections, of_pair)].into_iter().chain(of_hole) {
                total = total.saturating_add(steps.saturating_mul(count));
                if steps > u128::from(STEPS) || total > EXPECTED_STEPS {
                    return limited.refuse("the work is expected to be past the limit".to_owned());
                }
            }
        }
    }
    Ok(())
}

/// The steps of a closest pair and of a covering, for one projection at one level or size. They
/// are fitted to Sobol' points and Korobov lattices, and err on the low side.
pub fn expected_steps(problem: &ProjectionsProblem, metric: Metric, place: u128) -> [u128; 2] {
    let s = problem.projections as u128;
    let power = |exponent: u128| 1 << exponent.min(64);
    let [of_pair, of_hole] = match (listed_size(problem, metric, place), problem.design.base()) {
        (Some(n), _) => {
            let compared = n.min(8 * power(s / 2));
            let per_point = match metric {
                Euclidean => n.min(128) * power(3 * s / 4),
                Periodic => n.min(8) * power(5 * s / 2),
            };
            [n * (100 + compared * s / 8), n * per_point]
        }
        (None, base) => {
            let modulus = base.expect("a lattice").value().pow(place as u32);
            let reduction = 16 * s.pow(3) * u128::from(modulus.bits());
            let of_pair = match u64::try_from(modulus) {
                Ok(few) if has_few_points(few, problem.projections) => u128::from(few) * s / 2,
                _ => reduction + 16 * s * power(s * s / 72),
            };
            [of_pair, reduction + power(2 * s + 13).min(power(4 * s + 4))]
        }
    };
    [of_pair + STEPS_OF_A_PROJECTION, of_hole]
}
