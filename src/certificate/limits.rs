//! What is refused for its size. `docs/limits.md` has those that a user is likely to meet.

pub mod higher;
pub mod projections;

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::field::{Direction, KroneckerField, NestedField, Polynomial, Screen};
pub use super::number::NUMBER_LENGTH;
use super::{Flag, Integer, Posed, Ranges};

pub const FILE_BYTES: u64 = 1 << 30;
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
/// The digits of 2^`MODULUS_BITS`.
pub const COMPONENT_DIGITS: usize = 1234;
/// The points of a Kronecker prefix on the torus, and of any built design in the square.
pub const SIZE: u128 = 10u128.pow(36);
pub const SQUARE_SIZE: u128 = 10u128.pow(10);
pub const SIZE_RANGES: usize = 4096;
pub const SCREEN: Screen = Screen { q: 10_000_000, h: 1000 };
/// Candidates for a minimum of one pair that 64 bits cannot rule out. Only an α within about
/// 10^−17 of a short fraction has more.
pub const FULL_EVALUATIONS: u64 = 1 << 15;
/// The characters of one coordinate of `--alpha`, its depth of brackets, and its powers.
pub const EXPRESSION_LENGTH: usize = 2000;
pub const NESTING: usize = 32;
pub const EXPONENT: u32 = 1000;
/// The degree of one root in it, which is enough for Roberts's vector, and of all together.
pub const ROOT_DEGREE: u32 = DIMENSION as u32 + 1;
pub const ROOT_DEGREES: u32 = 600;
/// The bits to which it may have to be evaluated, and the bits of the size of any part of it.
pub const PRECISION: u64 = 1 << 14;
/// Those bits × the degree of a radical, which is enough for the highest degree at the most digits.
pub const RADICAND_BITS: u64 = 1_200_000;
/// A multiple of it is an integer, or at least 2^−this from one. The prover's doubles reach so far.
pub const CLEARANCE_BITS: u64 = 333;
pub const HEIGHT: u32 = 128;
/// The largest pool that a refutation may cover.
pub const REFUTED_POOL: usize = 2048;
/// Neighbours of one point within twice the covering radius.
pub const NEIGHBOURS: u64 = 1 << 18;
/// Points within twice the covering radius of the boundary of the square.
pub const BOUNDARY_POINTS: u64 = 1 << 22;
/// Lines of the lattice that one search for nearby points may visit.
pub const LINES: u64 = 1 << 19;
/// Steps in the proof of one covering. A step compares one point with one tile, in machine integers.
/// Version 1 allowed 2^20 cuts, whatever their corners. This leaves four times their steps.
pub const STEPS: u64 = 1 << 31;
pub const STEPS_OF_A_TILE: u64 = 16;
/// A Voronoi cell is cut by a bisector in long integers.
pub const STEPS_OF_A_CUT: u64 = 512;
/// A cell with many corners costs this much for each.
pub const STEPS_OF_A_CORNER: u64 = 32;
pub const TABLE_ROWS: usize = 1 << 22;
pub const TABLE_COLUMNS: usize = 256;
pub const TABLE_CELLS: usize = 1 << 24;
/// The characters of a number in a table, and the size of its exponent. Every double fits.
pub const TABLE_NUMBER_LENGTH: usize = 2400;
pub const TABLE_EXPONENT: i32 = 1200;
/// The last sizes of the plateaus of a table, added up: for one pair in one metric, and for all.
const PAIR_WORK: u128 = 1 << 27;
const TABLE_WORK: u128 = 1 << 31;
/// A point takes part in an exact comparison.
const STEPS_OF_AN_EXACT_POINT: u64 = 128;
/// Pairs × levels of a long vector, weighted by the length of the modulus.
const REDUCTIONS: u128 = 4_000_000_000;
/// Pairs × levels of a brief certificate × the words of the top modulus.
const BRIEF_LEVELS: u128 = 1_000_000_000;
/// Pairs × plateaus of a brief certificate.
const BRIEF_RUNS: u128 = 2_000_000;
/// Pairs × the multipliers and vectors of a screen.
const SCREENED: u128 = 2_000_000_000;
/// The bits of a generating vector at all its levels, which the prover holds at once.
const VECTOR_BITS: u128 = 1 << 33;
/// With the limits on work lifted, a proof may hold this many times as much: a few gigabytes.
const MORE_MEMORY: u64 = 16;

/// How many times longer than usual numbers of `bits` bits are: 1 at the default digits, and about
/// 5 at 1000. Sums and memory grow with this, and products with its square.
pub fn length(bits: u64) -> u64 {
    1 + bits / 1024
}

/// Whether the limits on work hold. They guard the user's time, and no verdict rests on them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum WorkLimit {
    #[default]
    Kept,
    Lifted,
}

impl WorkLimit {
    /// The limit on a count that costs only time, which is `most` unless it is lifted.
    pub fn on_time(self, most: u64) -> u64 {
        match self {
            Self::Kept => most,
            Self::Lifted => u64::MAX,
        }
    }

    /// The limit on a count of things that are held in memory, which is only raised.
    pub fn on_memory(self, most: u64) -> u64 {
        match self {
            Self::Kept => most,
            Self::Lifted => most * MORE_MEMORY,
        }
    }

    /// What follows the limit in a refusal for work.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::Kept => " (--no-work-limit allows more)",
            Self::Lifted => "",
        }
    }
}

/// Says which limit `problem` is past, if any.
pub fn check(problem: &dyn Posed, work_limit: WorkLimit) -> Within {
    problem.check_limits()?;
    match work_limit {
        WorkLimit::Kept => problem.check_work().map_err(PastLimit::of_work),
        WorkLimit::Lifted => Ok(()),
    }
}

/// What a problem has too much or too little of, so that a message can say what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limited {
    /// Fewer than two coordinates, or fewer than two points.
    FewerThanTwo,
    LevelZero,
    Level,
    Size,
    /// A level or size for radii in the square.
    SquareSize,
    SeparateSizes,
    Components,
    SquareComponents,
    Screen,
    /// Pairs × levels, or pairs × the candidates of a screen.
    Work,
    FileSize,
    /// Projections × levels or sizes, or the work of their closest pairs.
    Projections,
    /// The coordinates or the work of a covering radius.
    Covering,
    TorusCovering,
    /// The sets of coordinates of a design of higher degree, or the work of their constants.
    Sets,
    Other,
}

/// The limit that a problem or a certificate is past.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct PastLimit {
    pub limited: Limited,
    cause: String,
}

impl PastLimit {
    /// The same refusal, for a limit on work that was kept.
    pub fn of_work(self) -> Self {
        Self { cause: self.cause + WorkLimit::Kept.remedy(), ..self }
    }
}

pub type Within<T = ()> = Result<T, PastLimit>;

impl Limited {
    pub fn refuse<T>(self, cause: String) -> Within<T> {
        Err(PastLimit { limited: self, cause })
    }

    pub fn within<T>(self, what: &str, value: T, range: RangeInclusive<T>) -> Within
    where
        T: PartialOrd + Display + From<u8>,
    {
        let (least, most) = range.into_inner();
        if value < least {
            let limited = if least == 2.into() { Self::FewerThanTwo } else { self };
            limited.refuse(format!("{what} must be at least {least}, not {value}"))
        } else if value > most {
            self.refuse(format!("{what} is {value}, past the limit of {most}"))
        } else {
            Ok(())
        }
    }
}

pub fn longest<'a>(
    what: &str,
    numbers: impl IntoIterator<Item = &'a Integer>,
    most: usize,
) -> Within {
    let digits = numbers.into_iter().map(Integer::digits).max().unwrap_or(0);
    Limited::Other.within(&format!("the number of digits in {what}"), digits, 0..=most)
}

pub fn digits(digits: u32) -> Within {
    Limited::Other.within("the number of digits", digits, 1..=DIGITS)
}

fn polynomial(polynomial: &Polynomial, degree: usize) -> Within {
    let found = polynomial.degree();
    if found != degree {
        return Limited::Other
            .refuse(format!("the polynomial must have degree {degree}, not {found}"));
    }
    longest("a coefficient", polynomial.coefficients(), COEFFICIENT_DIGITS)
}

pub fn quadratic(field: &NestedField) -> Within {
    polynomial(&field.polynomial, 2)?;
    longest("the prime or its root", [&field.prime, &field.root], PRIME_DIGITS)
}

pub fn cubic(field: &KroneckerField) -> Within {
    polynomial(&field.polynomial, 3)
}

pub fn lattice(vector: &[Integer], base: &Integer) -> Within {
    Limited::Components.within("the number of components", vector.len(), 2..=VECTOR_LENGTH)?;
    longest("a component or the base", vector.iter().chain([base]), COMPONENT_DIGITS)?;
    if base.value() < 2.into() {
        let cause = format!("the modulus or base must be at least 2, not {base}");
        return Limited::FewerThanTwo.refuse(cause);
    }
    Ok(())
}

pub fn directions(directions: &[Direction]) -> Within {
    Limited::Other.within("the number of directions", directions.len(), 2..=DIMENSION)?;
    longest("a direction", directions.iter().flat_map(Direction::parts), DIRECTION_DIGITS)
}

/// Returns the bit length of the top modulus.
pub fn levels(base: &Integer, levels: &Ranges) -> Within<u64> {
    let lowest = if levels.first() == 0 { Limited::LevelZero } else { Limited::Level };
    lowest.within("the lowest level", levels.first(), 1..=MODULUS_BITS.into())?;
    Limited::Level.within("the top level", levels.last(), 1..=MODULUS_BITS.into())?;
    let top = levels.top();
    let at_least = base.value().bits().saturating_sub(1) * u64::from(top);
    let bits = if at_least > MODULUS_BITS { at_least } else { base.value().pow(top).bits() };
    if bits > MODULUS_BITS {
        let cause = format!("level {top} has 2^{MODULUS_BITS} points or more, past the limit");
        return Limited::Level.refuse(cause);
    }
    Ok(bits)
}

pub fn square_levels(base: &Integer, list: Option<&Ranges>) -> Within {
    let Some(list) = list else { return Ok(()) };
    levels(base, list)?;
    let top = list.top();
    if base.value().pow(top) > SQUARE_SIZE.into() {
        return Limited::SquareSize.refuse(format!(
            "{base}^{top} points are past the limit of {SQUARE_SIZE} for radii in the square"
        ));
    }
    Ok(())
}

pub fn sizes(limited: Limited, what: &str, list: Option<&Ranges>, most: u128) -> Within {
    let Some(list) = list else { return Ok(()) };
    limited.within(what, list.first(), 2..=most)?;
    limited.within(what, list.last(), 2..=most)?;
    let what = "the number of separate sizes and ranges";
    Limited::SeparateSizes.within(what, list.ranges().len(), 1..=SIZE_RANGES)
}

pub fn torus_sizes(list: Option<&Ranges>) -> Within {
    sizes(Limited::Size, "a size", list, SIZE)
}

pub fn square_sizes(list: Option<&Ranges>) -> Within {
    sizes(Limited::SquareSize, "a size for radii in the square", list, SQUARE_SIZE)
}

pub fn screen(screen: Option<&Screen>) -> Within {
    let Some(screen) = screen else { return Ok(()) };
    Limited::Screen.within("the screen's Q", screen.q, 1..=SCREEN.q)?;
    Limited::Screen.within("the screen's H", screen.h, 1..=SCREEN.h)
}

pub fn screen_work(screen: Option<&Screen>, pairs: usize) -> Within {
    let Some(screen) = screen else { return Ok(()) };
    let candidates = pairs as u128 * u128::from(screen.q + 2 * screen.h * screen.h);
    Limited::Work.within(
        "the work (pairs × the candidates of the screen)",
        candidates,
        1..=SCREENED,
    )
}

/// A vector of `components` is held at each of `levels`, whose top modulus has `bits` bits.
pub fn vector_bits(components: usize, levels: &Ranges, bits: u64) -> Within {
    let held = components as u128 * levels.count() * u128::from(bits);
    Limited::Components.within("components × levels × bits", held, 0..=VECTOR_BITS)
}

/// Each of `pairs` is reduced afresh at each of `levels`, whose top modulus has `bits` bits.
pub fn reductions(pairs: usize, levels: &Ranges, bits: u64) -> Within {
    let weight = match bits {
        ..=30 => 1,
        31..=62 => 10,
        _ => 100 * u128::from(bits.div_ceil(64)).pow(2),
    };
    let work = pairs as u128 * levels.count() * weight;
    Limited::Work.within("the work (pairs × levels, weighted by the modulus)", work, 1..=REDUCTIONS)
}

/// Each plateau of a table is measured afresh, at a cost that grows with its last size.
pub fn table_work(of_a_pair: u128, of_all: u128) -> Within {
    for (work, most, whose) in
        [(of_a_pair, PAIR_WORK, "one pair"), (of_all, TABLE_WORK, "all pairs")]
    {
        if work > most {
            return Limited::Other.refuse(format!(
                "the sizes to measure in {whose} add up to over {most} points, past the limit; \
                 ask for fewer sizes or columns"
            ));
        }
    }
    Ok(())
}

/// The steps of one search or proof about a prefix of a table. Only long numbers that tie in great
/// numbers come near it.
pub fn table_steps(points: usize) -> u64 {
    (1 << 28) + ((points as u64) << 16)
}

/// The steps of comparing `points` exactly, over a denominator of `bits` bits.
pub fn exact_steps(points: usize, bits: u64) -> u64 {
    points as u64 * STEPS_OF_AN_EXACT_POINT * length(bits).pow(2)
}

/// Refuses a problem whose certificate could not be read back: `entries` for each of `pairs`,
/// about numbers of `bits` bits on average.
pub fn file_size(pairs: usize, entries: u128, bits: u128, digits: u32) -> Within {
    let bytes = pairs as u128 * (entries + 3) * (300 + 5 * bits + 6 * u128::from(digits));
    if bytes > u128::from(FILE_BYTES) {
        return Limited::FileSize.refuse(format!(
            "the certificate would take about {} MB, past the limit of {} MB",
            bytes >> 20,
            FILE_BYTES >> 20
        ));
    }
    Ok(())
}

/// Each of `pairs` lists each of `levels`, whose top modulus has `bits` bits.
pub fn listed_levels(pairs: usize, levels: &Ranges, bits: u64, digits: u32) -> Within {
    let count = levels.count();
    let mean_bits = u128::from(bits) * levels.members().sum::<u128>() / (levels.last() * count);
    file_size(pairs, count, mean_bits, digits)
}

/// Each of `pairs` lists the plateaus of each of `lists`.
pub fn listed_runs<'a>(
    pairs: usize,
    lists: impl IntoIterator<Item = &'a Ranges>,
    digits: u32,
) -> Within {
    file_size(pairs, lists.into_iter().map(runs).sum(), 64, digits)
}

/// Like `listed_levels`, but a brief certificate lists one level for each pair.
pub fn measured_levels(
    pairs: usize,
    levels: &Ranges,
    bits: u64,
    digits: u32,
    brief: Option<Flag>,
) -> Within {
    if brief.is_none() {
        return listed_levels(pairs, levels, bits, digits);
    }
    // The entry takes 5 bytes a bit, and the constants as much as three without any.
    file_size(pairs, 1, u128::from(bits).div_ceil(4), digits)
}

/// Like `listed_runs`, but a brief certificate lists one plateau for each pair and metric.
pub fn measured_runs<'a>(
    pairs: usize,
    lists: impl IntoIterator<Item = &'a Ranges>,
    digits: u32,
    brief: Option<Flag>,
) -> Within {
    match brief {
        None => listed_runs(pairs, lists, digits),
        Some(Flag) => file_size(pairs, 2, 64, digits),
    }
}

/// The size of a brief certificate does not bound its work, so that has a limit.
pub fn brief_levels(pairs: usize, levels: &Ranges, bits: u64, brief: Option<Flag>) -> Within {
    let Some(Flag) = brief else { return Ok(()) };
    let work = pairs as u128 * levels.count() * u128::from(bits.div_ceil(64));
    let what = "the work (pairs × levels × the words of the modulus)";
    Limited::Work.within(what, work, 1..=BRIEF_LEVELS)
}

/// The same for the plateaus of each of `lists`.
pub fn brief_runs<'a>(
    pairs: usize,
    lists: impl IntoIterator<Item = &'a Ranges>,
    brief: Option<Flag>,
) -> Within {
    let Some(Flag) = brief else { return Ok(()) };
    let work = pairs as u128 * lists.into_iter().map(runs).sum::<u128>();
    Limited::Work.within("the work (pairs × plateaus of sizes)", work, 0..=BRIEF_RUNS)
}

/// The separation falls about once each time the size doubles.
fn runs(sizes: &Ranges) -> u128 {
    sizes.ranges().iter().map(|range| u128::from(1 + (range.end() / range.start()).ilog2())).sum()
}
