//! The first points of one projection of a table, and exact distances to them.

use num_traits::Signed;

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{self, Node, SIDE, Site, Tile};
use crate::check::geometry::patch::{Patch, Quotient, difference, length_square};
use crate::check::geometry::tiles;
use crate::check::rejection::Checked;
use crate::check::table::column::GridColumn;
use crate::check::work::Budget;
use crate::check::workers::Workers;

#[derive(Clone, Copy)]
pub struct Prefix<'a> {
    pub axes: [&'a GridColumn<'a>; 2],
    pub size: usize,
    pub metric: Metric,
}

pub fn row_of(site: &Site) -> usize {
    site.index.try_into().expect("within the limits")
}

impl Prefix<'_> {
    fn node(&self, row: usize) -> Node {
        self.axes.map(|axis| axis.rounded[row])
    }

    pub fn sites(&self) -> Vec<Site> {
        (0..self.size).map(|row| Site { node: self.node(row), index: row as u64 }).collect()
    }

    /// The same, less the rows that are written just as another is.
    pub fn distinct_sites(&self) -> Vec<Site> {
        let mut sites = self.sites();
        sites.sort_unstable_by(|a, b| {
            a.node.cmp(&b.node).then_with(|| self.spelling(a).cmp(&self.spelling(b)))
        });
        sites.dedup_by(|a, b| a.node == b.node && self.spelling(a) == self.spelling(b));
        sites
    }

    fn spelling(&self, site: &Site) -> [&str; 2] {
        self.axes.map(|axis| axis.values.text(row_of(site)))
    }

    pub fn point(&self, row: usize) -> [Quotient; 2] {
        self.axes.map(|axis| axis.exact(row))
    }

    /// Where `site` is, exactly. A copy is as many sides from its point as its node is.
    pub fn place(&self, site: &Site) -> [Quotient; 2] {
        let row = row_of(site);
        let mut point = self.point(row);
        for (axis, (above, below)) in point.iter_mut().enumerate() {
            let shift = (site.node[axis] - self.node(row)[axis]) / SIDE;
            if shift != 0 {
                *above += &*below * shift;
            }
        }
        point
    }

    /// Whether discs of squared radius `square` ≤ 2 about its `sites` cover the square or the torus.
    pub fn is_covered(
        &self,
        mut sites: Vec<Site>,
        square: &Fraction,
        workers: Workers,
    ) -> Checked<bool> {
        if self.metric == Metric::Periodic {
            grid::add_copies(&mut sites, grid::reach(grid::square_on_grid(square)));
        }
        let budget = &mut Budget::of_table(self.size, workers);
        tiles::covers(&[Tile::SQUARE], &mut sites, &|site| self.place(site), square, budget)
    }

    /// The squared distance between two points of the square, in this metric.
    pub fn distance(&self, ends: [[Quotient; 2]; 2], budget: &mut Budget) -> Checked<Fraction> {
        let Patch { points, unit } = Patch::new(&ends, budget)?;
        let mut gaps = difference(&points[1], &points[0]);
        if self.metric == Metric::Periodic {
            gaps = gaps.map(|gap| (&unit - gap.abs()).min(gap.abs()));
        }
        Ok(Fraction::new(length_square(&gaps), &unit * &unit))
    }

    /// The squared distance from `hole`, a point of the square, to the nearest point (Lemma 21).
    pub fn depth(&self, hole: &[Quotient; 2], budget: &mut Budget) -> Checked<Fraction> {
        let centre = hole.each_ref().map(|(above, below)| grid::round_down(above, below));
        let rough = (0..self.size).map(|row| self.rough_distance(centre, row));
        let least = rough.clone().min().expect("a prefix has points");
        // The nearest point is no farther than the one with the nearest node, which is within a reach.
        let within = i128::from(grid::reach(least) + 2).pow(2);
        let mut depth = Fraction::infinity();
        for (row, _) in rough.enumerate().filter(|(_, rough)| *rough <= within) {
            depth = depth.min(self.distance([hole.clone(), self.point(row)], budget)?);
        }
        Ok(depth)
    }

    /// The squared distance between `centre` and the node of `row`, in this metric.
    fn rough_distance(&self, centre: Node, row: usize) -> i128 {
        let node = self.node(row);
        let mut gaps = [0, 1].map(|axis| (node[axis] - centre[axis]).abs());
        if self.metric == Metric::Periodic {
            gaps = gaps.map(|gap| gap.min(SIDE - gap));
        }
        grid::distance_square([0, 0], gaps)
    }
}
