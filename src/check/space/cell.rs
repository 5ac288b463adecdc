//! The covering of a lattice, as a claim about the Voronoi cell of its origin (Lemma 42).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::{Checked, ensure};
use crate::check::space::advice::{Cuboid, Scene, Wall};
use crate::check::space::enumeration::dot;
use crate::check::space::grid::{BITS, SIDE};
use crate::check::work::Budget;

/// The radius has this many units of the grid.
const RADIUS: i64 = SIDE / 2;

/// The region goes a little farther from the origin.
const REACH: i64 = RADIUS + (RADIUS >> 20);

/// The claim that the cell lies within the squared radius `square`. Any vectors of the lattice
/// give walls that hold the cell, and `neighbours` names some.
pub fn scene(
    basis: &[Vec<BigInt>],
    neighbours: &[Vec<i64>],
    square: &Fraction,
    budget: &mut Budget,
) -> Checked<Scene> {
    let dimension = basis.len();
    // A covering radius of whole vectors is at least ½, so these bits are significant.
    let [radius, _] = Interval::root_of(square, 64).ends();
    ensure!(radius.above().is_positive(), DeepestHole, "the covering radius is too small");
    let mut walls = Vec::new();
    for coefficients in neighbours {
        budget.spend_exact(dimension, radius.above())?;
        let mut vector = vec![BigInt::zero(); dimension];
        for (row, coefficient) in basis.iter().zip(coefficients) {
            vector.iter_mut().zip(row).for_each(|(sum, part)| *sum += part * coefficient);
        }
        walls.extend(bisector(&vector, &radius));
    }
    // The cell is symmetric about the origin, so half of it will do.
    let mut region = Cuboid { low: vec![-REACH; dimension], high: vec![REACH; dimension] };
    region.low[0] = 0;
    Ok(Scene { region, sites: vec![0; dimension], walls, radius: RADIUS })
}

/// A wall that holds the region's points with 2x·v ≤ |v|², unless v is 0 or too far to matter.
fn bisector(v: &[BigInt], radius: &Fraction) -> Option<Wall> {
    let longest = v.iter().map(Signed::abs).max().filter(Signed::is_positive)?;
    let normal = v.iter().map(|part| (part << BITS).div_floor(&longest).try_into().ok());
    let exact = (dot(v, v) << BITS) * (RADIUS / 2) * radius.below();
    // Rounding a part of the normal moves its product with x by less than the reach.
    let offset = exact.div_ceil(&(&longest * radius.above())) + BigInt::from(REACH) * v.len();
    let offset = i128::try_from(offset).ok().filter(|offset| *offset < 1 << (2 * BITS + 6))?;
    Some(Wall { normal: normal.collect::<Option<_>>()?, offset })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Or else a cell could pass the radius outside the region, unseen.
    #[test]
    fn the_region_holds_half_of_the_ball_with_room() {
        let square = Fraction::whole(9);
        let Scene { region, radius, .. } =
            scene(&vec![Vec::new(); 2], &[], &square, &mut crate::check::tests::fresh()).unwrap();
        assert!(region.low[0] <= 0 && region.low[1] < -radius);
        assert!(region.high.iter().all(|&high| radius < high && high < SIDE));
    }

    /// With the radius 1000, the true wall is x·v ≤ |v|²·`RADIUS`/2000.
    #[test]
    fn a_rounded_wall_holds_the_points_on_the_true_one() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..200 {
            let others = (0..7).map(|_| BigInt::from(random.i32(-50..50)));
            let v: Vec<_> = [BigInt::from(997)].into_iter().chain(others).collect();
            let mut x = vec![BigInt::from(-REACH); v.len()];
            x[0] = BigInt::zero();
            x[0] = (dot(&v, &v) * RADIUS / 2000u32 - dot(&x, &v)).div_floor(&v[0]);
            let wall = bisector(&v, &Fraction::whole(1000)).unwrap();
            let product: BigInt = x.iter().zip(wall.normal).map(|(x, normal)| x * normal).sum();
            assert!(product <= wall.offset.into(), "{v:?}");
        }
    }
}
