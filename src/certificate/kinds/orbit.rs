//! The supremum of one pair of a Kronecker design. `docs/supremum-kronecker.md` defines the terms.

use num_bigint::BigInt;

use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::{Enclosure, Integer, Rational, record};

/// The least tolerance is one part in this many. The boxes grow in number as its square root.
pub const FINEST_TOLERANCE: u32 = 10_000;
/// The digits of a unit's coefficients. A unit that fits the sizes has far fewer.
pub const UNIT_DIGITS: usize = 60;
/// The bits of the numerator and of the denominator of a shape or a tolerance.
pub const SHAPE_BITS: u64 = 256;
/// The determinant of two directions.
pub const DETERMINANT: u32 = 1_000_000_000;
/// The lattices in the orbit of one pair.
pub const ORBIT: usize = 100_000;
/// Lattices × bands, over all pairs. The checker holds every lattice in memory.
pub const ROWS: usize = 1 << 19;
/// The boxes of all pairs. Each takes the checker about a millisecond.
pub const BOXES: usize = 1 << 22;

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
        is_short("the tolerance", &self.tolerance)?;
        let (above, below) = self.tolerance.fraction();
        if &above * FINEST_TOLERANCE < below || above > below {
            let stated = &self.tolerance;
            let cause = format!("the tolerance must be from 0.0001 to 1, not {stated}");
            return Limited::Other.refuse(cause);
        }
        Ok(())
    }
}

impl KroneckerSupremum {
    /// The limits on the lower end. `Cover::check_limits` has those on the upper.
    pub fn check_limits(&self) -> Within {
        self.size.iter().try_for_each(size)?;
        self.limit.iter().try_for_each(LimitPoint::check_limits)
    }
}

impl LimitPoint {
    pub fn check_limits(&self) -> Within {
        units(&self.units)?;
        Limited::Other.within("the place of a lattice", self.lattice, 0..=ORBIT - 1)?;
        is_short("a shape", &self.shape)?;
        size(&self.size)
    }
}

impl Cover {
    /// The limits on all the covers of one certificate.
    pub fn check_limits<'a>(covers: impl IntoIterator<Item = &'a Self>) -> Within {
        let mut rows = 0;
        let mut boxes = 0;
        for cover in covers {
            units(&cover.units)?;
            cover.bands.iter().try_for_each(size)?;
            rows += cover.cuts.len();
            boxes += cover.cuts.iter().map(|row| row.len().saturating_sub(1)).sum::<usize>();
            Limited::Other.within("the number of rows of cuts", rows, 0..=ROWS)?;
            Limited::Other.within("the number of boxes", boxes, 0..=BOXES)?;
            cover.cuts.iter().flatten().try_for_each(|shape| is_short("a shape", shape))?;
        }
        Ok(())
    }
}

fn units(units: &[[Integer; 3]]) -> Within {
    limits::longest("a unit", units.iter().flatten(), UNIT_DIGITS)
}

fn size(size: &Integer) -> Within {
    let range = BigInt::from(2)..=limits::SIZE.into();
    limits::longest("a size", [size], limits::SIZE.to_string().len())?;
    Limited::Other.within("a size", size.value(), range)
}

fn is_short(what: &str, number: &Rational) -> Within {
    let (above, below) = number.fraction();
    let bits = above.bits().max(below.bits());
    Limited::Other.within(&format!("the number of bits in {what}"), bits, 0..=SHAPE_BITS)
}
