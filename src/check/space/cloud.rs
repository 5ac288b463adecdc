//! A projection whose points are listed.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::certificate::limits::projections::COPIED_VALUES;
use crate::certificate::{Metric, Norm};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::patch::{common_unit, in_units};
use crate::check::rejection::{Checked, ensure};
use crate::check::space::advice::{Cuboid, Scene};
use crate::check::space::coordinate::Coordinate;
use crate::check::space::{Shape, Stair, boxes, closest, grid};
use crate::check::work::Budget;

pub struct Cloud<'a> {
    coordinates: Vec<&'a Coordinate<'a>>,
    /// The points on the grid, one after another.
    pub(super) nodes: Vec<i64>,
    /// The sides of the region on the grid, rounded down.
    pub(super) sides: Vec<i64>,
    /// The longest side, which is the length of `grid::SIDE` units.
    longest: Fraction,
    pub(super) metric: Metric,
    pub(super) norm: Norm,
}

impl<'a> Cloud<'a> {
    pub fn new(
        coordinates: Vec<&'a Coordinate<'a>>,
        size: usize,
        metric: Metric,
        norm: Norm,
    ) -> Checked<Self> {
        let dimension = coordinates.len();
        let longest = coordinates.iter().map(|own| own.side()).max().expect("it has a coordinate");
        let mut nodes = vec![0; size * dimension];
        let mut sides = Vec::new();
        for (axis, coordinate) in coordinates.iter().enumerate() {
            let ratio = coordinate.side().over(&longest).expect("sides are positive");
            sides.push(grid::round_down(&ratio));
            for (row, node) in coordinate.nodes(size, &ratio)?.into_iter().enumerate() {
                nodes[row * dimension + axis] = node;
            }
        }
        Ok(Self { coordinates, nodes, sides, longest, metric, norm })
    }

    pub(super) fn dimension(&self) -> usize {
        self.sides.len()
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.len() / self.dimension()
    }

    fn points(&self, size: usize) -> impl Iterator<Item = &[i64]> {
        self.nodes.chunks_exact(self.dimension()).take(size)
    }

    /// The distance of two nodes along an axis with this `side`.
    pub(super) fn gap(&self, first: i64, second: i64, side: i64) -> i64 {
        let gap = (first - second).abs();
        match self.metric {
            Metric::Periodic => gap.min((side - gap).abs()),
            Metric::Euclidean => gap,
        }
    }

    /// The squared distance of two points, or of their models.
    pub(super) fn exact_square(&self, rows: [usize; 2], budget: &mut Budget) -> Checked<Fraction> {
        let mut gaps = Vec::new();
        for coordinate in self.coordinates.iter().filter(|own| !own.is_shared_by(rows)) {
            let shares = rows.map(|row| coordinate.share(row));
            let unit = common_unit(&shares, budget)?;
            let mut gap = (in_units(&shares[0], &unit) - in_units(&shares[1], &unit)).abs();
            if self.metric == Metric::Periodic {
                gap = (&unit - &gap).min(gap);
            }
            let side = coordinate.side();
            gaps.push((gap * side.above(), unit * side.below()));
        }
        let unit = common_unit(&gaps, budget)?;
        budget.spend_exact(4 * gaps.len() + 1, &unit)?;
        let gaps = gaps.iter().map(|gap| in_units(gap, &unit));
        let square = match self.norm {
            Norm::Sum => gaps.sum::<BigInt>().pow(2),
            Norm::Euclid => gaps.map(|gap| &gap * &gap).sum(),
            Norm::Max => gaps.max().unwrap_or_default().pow(2),
        };
        Ok(Fraction::new(square, &unit * &unit))
    }

    /// The true distance of two points, or the least of any two, from that in the model (Lemma 37).
    fn true_distance(&self, square: Fraction) -> Value {
        let models = self.coordinates.iter().filter_map(|coordinate| match coordinate {
            Coordinate::Model { bits, .. } => Some(*bits),
            Coordinate::Column { .. } | Coordinate::Multiples { .. } => None,
        });
        let Some(bits) = models.min() else { return Value::Exact(square) };
        let error = 2 * self.nodes.len();
        let Interval { lo, hi, bits } = Interval::root_of(&square, bits);
        Interval { lo: (lo - error).max(BigInt::zero()), hi: hi + error, bits }.into()
    }

    /// `length` in units of the grid, rounded down.
    fn on_grid(&self, length: &Fraction) -> i64 {
        grid::round_down(&length.over(&self.longest).expect("sides are positive"))
    }

    /// Adds each copy of a site, shifted along some axes by their sides, that may be within
    /// `radius` of the region. No other copy is the nearest to a point of it.
    fn add_copies(&self, sites: &mut Vec<i64>, radius: i64, budget: &mut Budget) -> Checked {
        let dimension = self.dimension();
        let most = budget.work_limit().on_memory(COPIED_VALUES);
        for (axis, &side) in self.sides.iter().enumerate() {
            for start in (0..sites.len()).step_by(dimension) {
                let shift = if sites[start + axis] < side / 2 { side } else { -side };
                sites.extend_from_within(start..start + dimension);
                let copy = sites.len() - dimension;
                sites[copy + axis] += shift;
                let outside = sites[copy..].iter().zip(&self.sides);
                let squares = outside.map(|(&x, &side)| grid::square((-x).max(x - side).max(0)));
                if squares.sum::<u128>() > grid::square(radius) {
                    sites.truncate(copy);
                }
                budget.at_most(sites.len() as u64, most, "coordinates of copies")?;
            }
        }
        Ok(())
    }
}

impl Shape for Cloud<'_> {
    fn least_distances(&self, first: usize, budget: &mut Budget) -> Checked<Vec<Stair>> {
        let stairs = closest::least_squares(self, first, budget)?.into_iter();
        Ok(stairs.map(|(size, own)| Stair { size, distance: self.true_distance(own) }).collect())
    }

    fn distance(&self, indices: [BigInt; 2], size: usize, budget: &mut Budget) -> Checked<Value> {
        let [m, n] = &indices;
        let rows = [m, n].map(|row| row.try_into().unwrap_or(size));
        let exist = rows[0] < rows[1] && rows[1] < size;
        ensure!(exist, ClosestPair, "{m} and {n} are not ascending indices below {size}");
        Ok(self.true_distance(self.exact_square(rows, budget)?))
    }

    fn has_hole(
        &self,
        hole: &[Fraction],
        depth: &Fraction,
        size: usize,
        budget: &mut Budget,
    ) -> Checked {
        for (x, coordinate) in hole.iter().zip(&self.coordinates) {
            let is_inside = !x.above().is_negative() && *x <= coordinate.side();
            ensure!(is_inside, DeepestHole, "the hole is outside the region");
        }
        budget.spend((size * self.dimension()) as u64)?;
        let hole: Vec<_> = hole.iter().map(|x| self.on_grid(x)).collect();
        let clear = grid::square(self.on_grid(depth) + 1 + grid::slack(self.dimension()));
        for (row, point) in self.points(size).enumerate() {
            let gaps = (0..hole.len()).map(|i| self.gap(hole[i], point[i], self.sides[i]));
            let is_clear = gaps.map(grid::square).sum::<u128>() >= clear;
            ensure!(is_clear, DeepestHole, "point {row} is too near the hole for its radius");
        }
        Ok(())
    }

    fn is_covered(&self, square: &Fraction, size: usize, budget: &mut Budget) -> Checked {
        let dimension = self.dimension();
        let share = square.over(&self.longest.signed_square()).expect("sides are positive");
        // No two points of the region are eight sides apart.
        let radius = grid::root_down(&share).min(8 * grid::SIDE) - grid::slack(dimension);
        ensure!(radius > 0, DeepestHole, "the covering radius is too small to be proved");
        let mut sites = self.nodes[..size * dimension].to_vec();
        if self.metric == Metric::Periodic {
            self.add_copies(&mut sites, radius, budget)?;
        }
        budget.spend(sites.len() as u64)?;
        let high = self.sides.iter().map(|side| side + 1).collect();
        let region = Cuboid { low: vec![0; dimension], high };
        boxes::cover(&Scene { region, sites, walls: Vec::new(), radius }, budget)
    }
}
