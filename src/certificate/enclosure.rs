//! Enclosures of real numbers, and the radii that they describe.

use std::fmt;

use super::{End, Integer, Pair, Rational, record};

record! {
    /// A real number between `lo` and `hi`.
    pub struct Enclosure {
        pub lo: End,
        pub hi: End,
        /// The number's exact square, for the quantities that have a rational one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub square: Option<Rational>,
    }

    /// An enclosure of the worst value of a quantity, and a place whose value lies in it too.
    pub struct Worst {
        pub lo: End,
        pub hi: End,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub square: Option<Rational>,
        pub pair: Pair,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub level: Option<u32>,
        /// The size of a Kronecker prefix.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub size: Option<Integer>,
    }

    /// A projected lattice on the torus.
    pub struct TorusLevel {
        pub level: u32,
        /// A reduced basis of the dual lattice, one vector a row.
        pub basis: [[Integer; 2]; 2],
        pub separation: Enclosure,
        pub covering: Enclosure,
        pub mesh_ratio: Enclosure,
    }

    /// A projected lattice in the unit square.
    pub struct SquareLevel {
        pub level: u32,
        pub separation: Enclosure,
        pub covering: Enclosure,
        pub mesh_ratio: Enclosure,
        /// The indices of a closest pair of points, ascending.
        pub closest: [Integer; 2],
        /// A deepest hole.
        pub hole: [Rational; 2],
    }

    /// A plateau: the projected prefixes of `size` to `through` points, on the torus or in the square.
    ///
    /// `separation` holds for all of them. `covering` and `mesh_ratio` are those of the first,
    /// and their upper ends hold for all.
    pub struct Run {
        pub size: Integer,
        pub through: Integer,
        pub separation: Enclosure,
        pub covering: Enclosure,
        pub mesh_ratio: Enclosure,
        /// The indices of a closest pair of points, ascending.
        pub closest: [Integer; 2],
        /// A deepest hole, to within the width of `covering`.
        pub hole: [Rational; 2],
    }
}

impl Worst {
    pub fn enclosure(&self) -> Enclosure {
        Enclosure { lo: self.lo.clone(), hi: self.hi.clone(), square: self.square.clone() }
    }
}

impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.lo, self.hi)
    }
}

/// What a [`SquareLevel`] and a [`Run`] share: q, h and ρ, and their witnesses.
pub struct Witnessed<'a> {
    pub radii: [&'a Enclosure; 3],
    pub closest: &'a [Integer; 2],
    pub hole: &'a [Rational; 2],
}

impl<'a> From<&'a SquareLevel> for Witnessed<'a> {
    fn from(level: &'a SquareLevel) -> Self {
        let SquareLevel { level: _, separation, covering, mesh_ratio, closest, hole } = level;
        Self { radii: [separation, covering, mesh_ratio], closest, hole }
    }
}

impl<'a> From<&'a Run> for Witnessed<'a> {
    fn from(run: &'a Run) -> Self {
        let Run { size: _, through: _, separation, covering, mesh_ratio, closest, hole } = run;
        Self { radii: [separation, covering, mesh_ratio], closest, hole }
    }
}
