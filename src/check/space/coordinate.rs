//! One coordinate of the points of a design: exactly, and on the grid.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid as planar;
use crate::check::geometry::patch::Quotient;
use crate::check::rejection::{Checked, ensure};
use crate::check::space::grid::{BITS, SIDE};
use crate::check::table::column::GridColumn;

pub enum Coordinate<'a> {
    /// A column, scaled to run from 0 to `side`.
    Column { column: GridColumn<'a>, side: Fraction },
    /// Point n is at n·`step`/`modulus`, modulo 1.
    Multiples { step: BigInt, modulus: BigInt },
    /// Point n is at n·α modulo 1, where `step` ≤ α·2^`bits` < `step` + 2.
    Model { step: BigInt, bits: u64 },
}

impl Coordinate<'_> {
    /// The length of the region along it.
    pub fn side(&self) -> Fraction {
        match self {
            Self::Column { side, .. } => side.clone(),
            Self::Multiples { .. } | Self::Model { .. } => Fraction::whole(1),
        }
    }

    /// The coordinate of point `row` as a share of the side. That of a model is the model's.
    pub fn share(&self, row: usize) -> Quotient {
        match self {
            Self::Column { column, .. } => column.exact(row),
            Self::Multiples { step, modulus } => ((step * row).mod_floor(modulus), modulus.clone()),
            Self::Model { step, bits } => {
                let modulus = BigInt::one() << bits;
                ((step * row) & (&modulus - 1u8), modulus)
            }
        }
    }

    /// Whether two points are plainly level along it.
    pub fn is_shared_by(&self, [first, second]: [usize; 2]) -> bool {
        match self {
            Self::Column { column, .. } => column.values.text(first) == column.values.text(second),
            Self::Multiples { .. } | Self::Model { .. } => false,
        }
    }

    /// Its first `size` values, where its side is `ratio` times the longest. Each is less than two
    /// units below the true one.
    pub fn nodes(&self, size: usize, ratio: &Fraction) -> Checked<Vec<i64>> {
        match self {
            Self::Column { column, .. } => {
                let fine =
                    i128::try_from((ratio.above() << 62) / ratio.below()).expect("at most 1");
                let excess_bits = 62 + planar::SIDE.ilog2() - BITS;
                let node = |&rounded: &i64| (i128::from(rounded) * fine) >> excess_bits;
                let nodes = column.rounded[..size].iter().map(node);
                Ok(nodes.map(|node| node.try_into().expect("at most a side")).collect())
            }
            Self::Multiples { step, modulus } => {
                let modulus = u64::try_from(modulus).expect("no more than the points");
                let step = u64::try_from(step.mod_floor(&modulus.into())).expect("a residue");
                let residues = (0..size as u64).map(|row| u128::from(row * step % modulus));
                let nodes = residues.map(|residue| (residue << BITS) / u128::from(modulus));
                Ok(nodes.map(|node| node.try_into().expect("below a side")).collect())
            }
            Self::Model { step, bits } => model_nodes(step, *bits, size),
        }
    }
}

/// Also shows that no point of the model is across the boundary from the true one.
fn model_nodes(step: &BigInt, bits: u64, size: usize) -> Checked<Vec<i64>> {
    let error = BigInt::from(2 * size);
    let excess_bits = bits.saturating_sub(BITS.into());
    ensure!(error.bits() < excess_bits, Enclosure, "α is not known to enough digits");
    let modulus = BigInt::one() << bits;
    let step = step.mod_floor(&modulus);
    let mut residue = BigInt::ZERO;
    let mut nodes = Vec::with_capacity(size);
    for row in 0..size {
        let node = i64::try_from(&residue >> excess_bits).expect("below a side");
        let is_clear = node < SIDE - 1 || &residue + &error <= modulus;
        ensure!(is_clear, Enclosure, "point {row} is too near the boundary to be placed");
        nodes.push(node);
        residue += &step;
        if residue >= modulus {
            residue -= &modulus;
        }
    }
    Ok(nodes)
}
