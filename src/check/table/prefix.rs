//! The first points of one projection of a table, and exact distances to them.

use num_traits::Signed;

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::rejection::Checked;
use crate::check::table::axis::Axis;
use crate::check::table::exact::{Patch, Quotient, difference, length_square};
use crate::check::table::grid::{self, Node, SIDE, Site};
use crate::check::work::Budget;

#[derive(Clone, Copy)]
pub struct Prefix<'a> {
    pub axes: [&'a Axis<'a>; 2],
    pub size: usize,
    pub metric: Metric,
}

impl Prefix<'_> {
    fn node(&self, row: usize) -> Node {
        self.axes.map(|axis| axis.rounded[row])
    }

    pub fn sites(&self) -> Vec<Site> {
        let rows = 0..u32::try_from(self.size).expect("within the limits");
        rows.map(|row| Site { node: self.node(row as usize), row, shift: [0, 0] }).collect()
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
        self.axes.map(|axis| axis.values.text(site.row as usize))
    }

    pub fn point(&self, row: usize) -> [Quotient; 2] {
        self.axes.map(|axis| axis.exact(row))
    }

    /// Where `sites` are, exactly.
    pub fn patch(&self, sites: &[Site], budget: &mut Budget) -> Checked<Patch> {
        let mut points = Vec::with_capacity(sites.len());
        for site in sites {
            let mut point = self.point(site.row as usize);
            for ((above, below), shift) in point.iter_mut().zip(site.shift) {
                if shift != 0 {
                    *above += &*below * shift;
                }
            }
            points.push(point);
        }
        Patch::new(&points, budget)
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
