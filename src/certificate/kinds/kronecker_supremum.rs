//! The supremum of one pair of a Kronecker design.
//! `docs/proofs/kronecker-supremum.md` defines the terms.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::{Direction, Enclosure, Integer, Rational, pairs, pick, record};

/// The least tolerance is one part in this many. The boxes grow in number as its square root.
pub const FINEST_TOLERANCE: u32 = 10_000;
/// The digits of a unit's coefficients. A unit that fits the sizes has far fewer.
const UNIT_DIGITS: usize = 60;
/// The bits of the numerator and of the denominator of a shape or a tolerance.
const SHAPE_BITS: u64 = 256;
/// The determinant of two directions.
const DETERMINANT: u32 = 1_000_000_000;
/// The lattices in the orbit of one pair.
pub const ORBIT: usize = 100_000;
/// The lattices that the checker passes on its way to all the limit points.
const WALKED: u64 = 1 << 24;
/// Lattices × bands, over all pairs. The checker holds every lattice in memory.
pub const ROWS: usize = 1 << 19;
/// The sizes of a band differ by at most this factor, so that a box has few runs.
const BAND_FACTOR: u8 = 32;
/// The boxes of all pairs. Each takes the checker about a millisecond.
pub const BOXES: u64 = 1 << 22;

record! {
    /// A supremum is enclosed with hi ≤ (1 + `tolerance`)·lo.
    pub struct Tolerance {
        pub tolerance: Rational,
    }

    /// The supremum of the periodic mesh ratio over every N ≥ 2. It has `size` or `limit`.
    pub struct KroneckerSupremum {
        pub periodic: Enclosure,
        /// 1 + √2 times the upper end of `periodic`.
        pub euclidean_bound: Enclosure,
        /// A size whose ratio reaches the lower end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub size: Option<Integer>,
        /// The proof that the limit superior reaches the lower end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub limit: Option<LimitPoint>,
        /// The proof of the upper end.
        pub cover: Cover,
    }

    /// A measurement that infinitely many sizes come near.
    pub struct LimitPoint {
        /// The coefficients of 1, θ and θ² in each unit.
        pub units: Vec<[Integer; 3]>,
        /// The place of a lattice in the orbit, from 0.
        pub lattice: usize,
        pub shape: Rational,
        pub size: Integer,
    }

    /// Boxes of sizes and shapes, into which the units fold every large size.
    pub struct Cover {
        /// The coefficients of 1, θ and θ² in each unit.
        pub units: Vec<[Integer; 3]>,
        /// Ascending sizes. Each two neighbours bound a band.
        pub bands: Vec<Integer>,
        /// A row of ascending shapes for each lattice of the orbit and, within that, each band.
        /// Each two neighbours bound a box.
        pub cuts: Vec<Vec<Rational>>,
    }
}

impl Tolerance {
    pub fn check_limits(&self) -> Within {
        tolerance_within_limits(&self.tolerance)
    }
}

pub fn tolerance_within_limits(tolerance: &Rational) -> Within {
    is_short("the tolerance", tolerance)?;
    let (above, below) = tolerance.fraction();
    if &above * FINEST_TOLERANCE < below || above > below {
        let cause = format!("the tolerance must be from 0.0001 to 1, not {tolerance}");
        return Limited::Other.refuse(cause);
    }
    Ok(())
}

/// The determinant of each pair of `directions`, whose supremum is asked for.
pub fn determinants_within_limits(directions: &[Direction]) -> Within {
    let vectors: Vec<_> = directions.iter().map(Direction::value).collect();
    for pair @ [i, j] in pairs(vectors.len()) {
        let [[a, b], [c, d]] = pick(&vectors, pair);
        let what = format!("for the supremum, the determinant of directions {i} and {j}");
        Limited::Other.within(&what, (a * d - b * c).abs(), BigInt::ZERO..=DETERMINANT.into())?;
    }
    Ok(())
}

impl KroneckerSupremum {
    /// The limits on all the suprema of one certificate.
    pub fn check_limits<'a>(suprema: impl Iterator<Item = &'a Self> + Clone) -> Within {
        suprema.clone().flat_map(|supremum| &supremum.size).try_for_each(size_within_limits)?;
        LimitPoint::check_limits(suprema.clone().flat_map(|supremum| &supremum.limit))?;
        Cover::check_limits(suprema.map(|supremum| &supremum.cover))
    }
}

impl LimitPoint {
    /// The limits on all the limit points of one certificate.
    pub fn check_limits<'a>(points: impl IntoIterator<Item = &'a Self>) -> Within {
        for point in points {
            units(&point.units)?;
            is_short("a shape", &point.shape)?;
            size_within_limits(&point.size)?;
            Limited::Other.within("the place of a lattice", point.lattice, 0..=ORBIT - 1)?;
        }
        Ok(())
    }

    pub fn check_work<'a>(points: impl IntoIterator<Item = &'a Self>) -> Within {
        let walked = points.into_iter().map(|point| point.lattice as u64).sum();
        Limited::Other.within("the sum of the places of the lattices", walked, 0..=WALKED)
    }
}

impl Cover {
    /// The limits on all the covers of one certificate.
    pub fn check_limits<'a>(covers: impl IntoIterator<Item = &'a Self>) -> Within {
        let mut rows = 0;
        for cover in covers {
            units(&cover.units)?;
            cover.bands.iter().try_for_each(size_within_limits)?;
            rows += cover.cuts.len();
            Limited::Other.within("the number of rows of cuts", rows, 0..=ROWS)?;
            cover.cuts.iter().flatten().try_for_each(|shape| is_short("a shape", shape))?;
        }
        Ok(())
    }

    pub fn check_work<'a>(covers: impl IntoIterator<Item = &'a Self>) -> Within {
        let mut boxes = 0;
        for cover in covers {
            if cover.bands.windows(2).any(|ends| ends[1].value() > ends[0].value() * BAND_FACTOR) {
                let cause = format!(
                    "the sizes of a band differ by more than the limit of {BAND_FACTOR} times"
                );
                return Limited::Other.refuse(cause);
            }
            boxes += cover.boxes();
        }
        Limited::Other.within("the number of boxes", boxes, 0..=BOXES)
    }

    pub fn boxes(&self) -> u64 {
        self.cuts.iter().map(|row| row.len().saturating_sub(1) as u64).sum()
    }
}

fn units(units: &[[Integer; 3]]) -> Within {
    limits::longest("a unit", units.iter().flatten(), UNIT_DIGITS)
}

pub fn size_within_limits(size: &Integer) -> Within {
    let range = BigInt::from(2)..=limits::SIZE.into();
    limits::longest("a size", [size], limits::SIZE.to_string().len())?;
    Limited::Other.within("a size", size.value(), range)
}

fn is_short(what: &str, number: &Rational) -> Within {
    let (above, below) = number.fraction();
    let bits = above.bits().max(below.bits());
    Limited::Other.within(&format!("the number of bits in {what}"), bits, 0..=SHAPE_BITS)
}
