//! The first points of one projection of a table, and exact distances to them.

use num_traits::Signed;

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::congruence::Places;
use crate::check::geometry::grid::{self, Node, SIDE, Site, Tile};
use crate::check::geometry::patch::{Patch, Quotient, difference, length_square};
use crate::check::geometry::tiles;
use crate::check::rejection::Checked;
use crate::check::table::column::GridColumn;
use crate::check::table::sieve::Sieve;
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

#[inline]
pub fn sites_of([xs, ys]: [&[i64]; 2]) -> impl ExactSizeIterator<Item = Site> + Clone {
    let nodes = xs.iter().zip(ys).enumerate();
    nodes.map(|(row, (&x, &y))| Site { node: [x, y], index: row as u64 })
}

impl Prefix<'_> {
    fn node(&self, row: usize) -> Node {
        [self.axes[0].rounded[row], self.axes[1].rounded[row]]
    }

    pub fn site(&self, row: usize) -> Site {
        Site { node: self.node(row), index: row as u64 }
    }

    pub fn sites(&self) -> impl ExactSizeIterator<Item = Site> {
        sites_of(self.axes.map(|axis| &axis.rounded[..self.size]))
    }

    /// Drops the sites that are written just as another is.
    pub fn drop_repeats(&self, sites: &mut Vec<Site>) {
        sites.sort_unstable_by(|a, b| {
            a.node.cmp(&b.node).then_with(|| self.spelling(a).cmp(&self.spelling(b)))
        });
        sites.dedup_by(|a, b| a.node == b.node && self.spelling(a) == self.spelling(b));
    }

    fn spelling(&self, site: &Site) -> [&str; 2] {
        self.axes.map(|axis| axis.values.text(row_of(site)))
    }

    /// A copy is as many sides from its point as its node is.
    fn shift(&self, site: &Site, axis: usize) -> i64 {
        (site.node[axis] - self.axes[axis].rounded[row_of(site)]) / SIDE
    }

    pub fn point(&self, row: usize) -> [Quotient; 2] {
        self.axes.map(|axis| axis.exact(row))
    }

    /// Whether discs of squared radius `square` ≤ 2 about its points cover the square or the torus.
    pub fn is_covered(
        &self,
        square: &Fraction,
        has_repeats: bool,
        workers: Workers,
    ) -> Checked<bool> {
        let rough_square = grid::square_on_grid(square);
        let reach = grid::reach(rough_square);
        let is_periodic = self.metric == Metric::Periodic;
        let has_copies = |node: Node| is_periodic && grid::is_at_edge(node, reach);
        let sieve = Sieve::of(self.sites().map(|site| site.node), rough_square);
        let mut sites = Vec::new();
        for site in self.sites() {
            if sieve.as_ref().is_none_or(|sieve| sieve.needs(site.node)) || has_copies(site.node) {
                sites.push(site);
            }
        }
        if has_repeats {
            self.drop_repeats(&mut sites);
        }
        if is_periodic {
            grid::add_copies(&mut sites, reach);
        }
        let budget = &mut Budget::of_table(self.size, workers);
        match sieve {
            Some(sieve) => tiles::covers(sieve.gaps(), &mut sites, self, square, budget),
            None => tiles::covers([Tile::SQUARE].into_iter(), &mut sites, self, square, budget),
        }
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
        let mut least = i128::MAX;
        for site in self.sites() {
            least = least.min(self.rough_distance(centre, site.node));
        }
        // The nearest point is no farther than the one with the nearest node, which is within a reach.
        let within = i128::from(grid::reach(least) + 2).pow(2);
        let mut depth = Fraction::infinity();
        for site in self.sites() {
            if self.rough_distance(centre, site.node) <= within {
                let point = self.point(row_of(&site));
                depth = depth.min(self.distance([hole.clone(), point], budget)?);
            }
        }
        Ok(depth)
    }

    /// The squared distance between `centre` and `node`, in this metric.
    #[inline(always)]
    fn rough_distance(&self, centre: Node, node: Node) -> i128 {
        let gap = |axis: usize| {
            let gap = (node[axis] - centre[axis]).abs();
            if self.metric == Metric::Periodic { gap.min(SIDE - gap) } else { gap }
        };
        grid::distance_square([0, 0], [gap(0), gap(1)])
    }
}

impl Places for Prefix<'_> {
    fn place(&self, site: &Site) -> [Quotient; 2] {
        [0, 1].map(|axis| {
            let (above, below) = self.axes[axis].exact(row_of(site));
            (above + &below * self.shift(site, axis), below)
        })
    }

    fn short(&self, site: &Site, axis: usize) -> Option<(i128, i128)> {
        let (above, below) = self.axes[axis].exact_short(row_of(site))?;
        Some((above.checked_add(below * i128::from(self.shift(site, axis)))?, below))
    }
}
