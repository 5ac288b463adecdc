//! What is refused for its size. `docs/limits.md` gives the same numbers.

use std::fmt::Display;

use super::{
    CubicField, Direction, Field, Integer, KroneckerProblem, LatticeProblem, NestedProblem,
    Objective, OptimumProblem, Polynomial, Problem, QuadraticField, Ranges, Screen,
};

pub const FILE_BYTES: u64 = 1 << 30;
pub const NUMBER_LENGTH: usize = 12_000;
pub const EXPONENT_DIGITS: usize = 4;
pub const DIGITS: u32 = 1000;
/// Optimality is proved to the digits of the problem, so few digits would not deserve the word.
pub const OPTIMUM_DIGITS: u32 = 20;
pub const DIMENSION: usize = 256;
pub const VECTOR_LENGTH: usize = 32_768;
pub const COEFFICIENT_DIGITS: usize = 40;
pub const DIRECTION_DIGITS: usize = 60;
/// Below 3.3·10^24, where the checker's primality test is a proof.
pub const PRIME_DIGITS: usize = 24;
pub const MODULUS_BITS: u64 = 4096;
pub const SIZE: u128 = 10u128.pow(36);
pub const SQUARE_SIZE: u128 = 10u128.pow(10);
pub const SIZE_RANGES: usize = 4096;
pub const SCREEN: Screen = Screen { q: 10_000_000, h: 1000 };
/// Candidates for a minimum of one pair that 64 bits cannot rule out.
pub const FULL_EVALUATIONS: usize = 1 << 15;
pub const HEIGHT: u32 = 128;
/// The largest pool that a refutation may cover.
pub const REFUTED_POOL: usize = 2048;
/// Neighbours of one point within twice the covering radius.
pub const NEIGHBOURS: usize = 1 << 18;
/// Points within twice the covering radius of the boundary of the square.
pub const BOUNDARY_POINTS: usize = 1 << 22;
/// Lines of the lattice that one search for nearby points may visit.
pub const LINES: usize = 1 << 19;
/// Steps in the proof of one covering. A step compares one point with one tile, in machine integers.
pub const STEPS: usize = 1 << 29;
pub const STEPS_OF_A_TILE: usize = 16;
/// A Voronoi cell is cut by a bisector in long integers.
pub const STEPS_OF_A_CUT: usize = 512;
/// Pairs × levels of a long vector, weighted by the length of the modulus.
const REDUCTIONS: u128 = 4_000_000_000;
/// Pairs × the multipliers and vectors of a screen.
const SCREENED: u128 = 2_000_000_000;

/// How many times longer than usual numbers of `bits` bits are. Sums and memory grow with this,
/// and products with its square.
pub fn length(bits: u64) -> usize {
    usize::try_from(1 + bits / 1024).expect("numbers are limited in length")
}

type Checked = Result<(), String>;

fn within<T: PartialOrd + Display>(what: &str, value: T, least: T, most: T) -> Checked {
    if value < least {
        Err(format!("{what} must be at least {least}, not {value}"))
    } else if value > most {
        Err(format!("{what} is {value}, past the limit of {most}"))
    } else {
        Ok(())
    }
}

fn longest<'a>(what: &str, numbers: impl IntoIterator<Item = &'a Integer>, most: usize) -> Checked {
    let digits = numbers.into_iter().map(Integer::digits).max().unwrap_or(0);
    within(&format!("the number of digits in {what}"), digits, 0, most)
}

fn polynomial(polynomial: &Polynomial, degree: usize) -> Checked {
    if polynomial.degree() != degree {
        return Err(format!(
            "the polynomial must have degree {degree}, not {}",
            polynomial.degree()
        ));
    }
    longest("a coefficient", polynomial.coefficients(), COEFFICIENT_DIGITS)
}

fn quadratic(field: &QuadraticField) -> Checked {
    polynomial(&field.polynomial, 2)?;
    longest("the prime or its root", [&field.prime, &field.root], PRIME_DIGITS)
}

fn cubic(field: &CubicField) -> Checked {
    polynomial(&field.polynomial, 3)
}

pub fn directions(directions: &[Direction]) -> Checked {
    within("the number of directions", directions.len(), 2, DIMENSION)?;
    longest("a direction", directions.iter().flat_map(Direction::parts), DIRECTION_DIGITS)
}

/// The bit length of the top modulus.
fn levels(base: &Integer, levels: &Ranges) -> Result<u64, String> {
    within("the lowest level", levels.first(), 1, MODULUS_BITS.into())?;
    within("the top level", levels.last(), 1, MODULUS_BITS.into())?;
    let top = levels.top();
    let at_least = base.value().bits().saturating_sub(1) * u64::from(top);
    let bits = if at_least > MODULUS_BITS { at_least } else { base.value().pow(top).bits() };
    if bits > MODULUS_BITS {
        return Err(format!("level {top} has 2^{MODULUS_BITS} points or more, past the limit"));
    }
    Ok(bits)
}

fn square_levels(base: &Integer, list: Option<&Ranges>) -> Checked {
    let Some(list) = list else { return Ok(()) };
    levels(base, list)?;
    let top = list.top();
    if base.value().pow(top) > SQUARE_SIZE.into() {
        return Err(format!(
            "{base}^{top} points are past the limit of {SQUARE_SIZE} for radii in the square"
        ));
    }
    Ok(())
}

fn sizes(what: &str, list: Option<&Ranges>, most: u128) -> Checked {
    let Some(list) = list else { return Ok(()) };
    within(what, list.first(), 2, most)?;
    within(what, list.last(), 2, most)?;
    within("the number of separate sizes and ranges", list.ranges().len(), 1, SIZE_RANGES)
}

fn screen(screen: Option<&Screen>, pairs: u128) -> Checked {
    let Some(screen) = screen else { return Ok(()) };
    within("the screen's Q", screen.q, 1, SCREEN.q)?;
    within("the screen's H", screen.h, 1, SCREEN.h)?;
    let candidates = u128::from(screen.q + 2 * screen.h * screen.h);
    within("the work (pairs × the candidates of the screen)", pairs * candidates, 1, SCREENED)
}

fn pair_count(dimension: usize) -> u128 {
    (dimension * (dimension - 1) / 2) as u128
}

/// Refuses a problem whose certificate could not be read back: `entries` for each of `pairs`,
/// about numbers of `bits` bits on average.
fn file_size(pairs: u128, entries: u128, bits: u64, digits: u32) -> Checked {
    let bytes = pairs * (entries + 3) * (300 + 5 * u128::from(bits) + 6 * u128::from(digits));
    if bytes > u128::from(FILE_BYTES) {
        return Err(format!(
            "the certificate would take about {} MB, past the limit of {} MB",
            bytes >> 20,
            FILE_BYTES >> 20
        ));
    }
    Ok(())
}

/// The limits that the two kinds of lattice share. Returns the bit length of the top modulus.
fn tower(
    base: &Integer,
    torus: &Ranges,
    square: Option<&Ranges>,
    pairs: u128,
    digits: u32,
) -> Result<u64, String> {
    within("the number of digits", digits, 1, DIGITS)?;
    let bits = levels(base, torus)?;
    square_levels(base, square)?;
    let count = torus.members().count() as u128;
    let mean = u128::from(bits) * torus.members().sum::<u128>() / (torus.last() * count);
    file_size(pairs, count, u64::try_from(mean).expect("at most `bits`"), digits)?;
    Ok(bits)
}

fn nested(problem: &NestedProblem) -> Checked {
    quadratic(&problem.field)?;
    directions(&problem.directions)?;
    let pairs = pair_count(problem.directions.len());
    let square = problem.euclidean.as_ref();
    tower(&problem.field.prime, &problem.levels, square, pairs, problem.digits).map(drop)
}

fn kronecker(problem: &KroneckerProblem) -> Checked {
    cubic(&problem.field)?;
    directions(&problem.directions)?;
    within("the number of digits", problem.digits, 1, DIGITS)?;
    sizes("a size", problem.sizes.as_ref(), SIZE)?;
    sizes("a size for radii in the square", problem.euclidean.as_ref(), SQUARE_SIZE)?;
    let pairs = pair_count(problem.directions.len());
    screen(problem.screen.as_ref(), pairs)?;
    let runs = problem.sizes.iter().chain(&problem.euclidean).map(runs).sum();
    file_size(pairs, runs, 64, problem.digits)
}

/// The separation falls about once each time the size doubles.
fn runs(sizes: &Ranges) -> u128 {
    sizes.ranges().iter().map(|range| u128::from(1 + (range.end() / range.start()).ilog2())).sum()
}

fn lattice(problem: &LatticeProblem) -> Checked {
    let dimension = problem.vector.len();
    within("the number of components", dimension, 2, VECTOR_LENGTH)?;
    longest("a component or the base", problem.vector.iter().chain([&problem.base]), 1234)?;
    if problem.base.value() < 2.into() {
        return Err(format!("the modulus or base must be at least 2, not {}", problem.base));
    }
    if problem.euclidean.is_some() {
        within("the number of components for radii in the square", dimension, 2, DIMENSION)?;
    }
    let pairs = pair_count(dimension);
    let listed =
        if problem.lists_every_pair() { pairs } else { LatticeProblem::WORST_PAIRS as u128 };
    let square = problem.euclidean.as_ref();
    let bits = tower(&problem.base, &problem.levels, square, listed, problem.digits)?;
    let weight = match bits {
        ..=30 => 1,
        31..=62 => 10,
        _ => 100 * u128::from(bits.div_ceil(64)).pow(2),
    };
    let reductions = pairs * problem.levels.members().count() as u128 * weight;
    within("the work (pairs × levels, weighted by the modulus)", reductions, 1, REDUCTIONS)
}

fn optimum(problem: &OptimumProblem) -> Checked {
    within("the dimension", problem.dimension, 2, DIMENSION)?;
    within("the height", problem.height, 1, HEIGHT)?;
    within("the number of digits", problem.digits, OPTIMUM_DIGITS, DIGITS)?;
    match &problem.field {
        Field::Quadratic(field) => quadratic(field)?,
        Field::Cubic(field) => cubic(field)?,
    }
    // Checking the best configuration costs what checking its own certificate would.
    let (pairs, digits) = (pair_count(problem.dimension), problem.digits);
    match (&problem.field, &problem.objective) {
        (Field::Quadratic(field), Objective::Levels(list)) => {
            tower(&field.prime, list, None, pairs, digits).map(drop)
        }
        (Field::Cubic(_), Objective::Sizes(list)) => {
            sizes("a size", Some(list), SIZE)?;
            file_size(pairs, runs(list), 64, digits)
        }
        (Field::Cubic(_), Objective::Screen(truncation)) => screen(Some(truncation), pairs),
        (Field::Quadratic(_), Objective::AllLevels)
        | (_, Objective::Algebraic | Objective::Angle) => Ok(()),
        _ => Err("the objective belongs to the other construction".to_owned()),
    }
}

impl Problem {
    /// Says which limit the problem is past, if any. The prover and the checker rely on these.
    pub fn check_limits(&self) -> Checked {
        match self {
            Self::Nested(problem) => nested(problem),
            Self::Kronecker(problem) => kronecker(problem),
            Self::Lattice(problem) => lattice(problem),
            Self::Optimum(problem) => optimum(problem),
        }
    }
}
