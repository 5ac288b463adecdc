//! The first points of one projection of a table.

use std::cmp::Ordering;

use rug::{Integer, Rational};

use super::{ERROR, UnitColumn};
use crate::certificate::Metric;
use crate::error::Result;
use crate::prove::work::Work;

#[derive(Clone, Copy)]
pub struct Prefix<'a> {
    pub axes: [&'a UnitColumn<'a>; 2],
    pub size: usize,
    pub metric: Metric,
}

/// The point in `row`, moved by `shift` whole sides of the square.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub at: [f64; 2],
    pub row: u32,
    pub shift: [i8; 2],
}

impl Site {
    /// Which of `across` × `across` equal squares it is in, if it is no copy.
    #[inline]
    pub fn square_among(&self, across: u32) -> [usize; 2] {
        let count = |part: f64| ((part * f64::from(across)) as u32).min(across - 1) as usize;
        [count(self.at[0]), count(self.at[1])]
    }

    /// Whether it may have a copy within `reach` of the square.
    #[inline]
    pub fn is_at_edge(&self, reach: f64) -> bool {
        let [x, y] = self.at;
        x.min(y).min(1.0 - x.max(y)) <= reach + 2.0 * ERROR
    }
}

#[inline]
pub fn sites_of([xs, ys]: [&[f64]; 2]) -> impl Iterator<Item = Site> + Clone {
    let points = xs.iter().zip(ys).enumerate();
    points.map(|(row, (&x, &y))| Site { at: [x, y], row: row as u32, shift: [0, 0] })
}

/// The points (x/`unit`, y/`unit`).
pub struct Patch {
    pub points: Vec<[Integer; 2]>,
    pub unit: Integer,
}

impl Prefix<'_> {
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        sites_of(self.axes.map(|axis| &axis.rough[..self.size]))
    }

    /// Drops the sites that are written just as another is.
    pub(super) fn drop_repeats(&self, sites: &mut Vec<Site>) {
        sites.sort_unstable_by(|a, b| self.order(a, b));
        sites.dedup_by(|a, b| self.order(a, b).is_eq());
    }

    /// An order in which only sites that are written alike are equal.
    fn order(&self, a: &Site, b: &Site) -> Ordering {
        let by_place = a.at.map(f64::to_bits).cmp(&b.at.map(f64::to_bits));
        by_place.then_with(|| self.spelling(a).cmp(&self.spelling(b)))
    }

    fn spelling(&self, site: &Site) -> [&str; 2] {
        self.axes.map(|axis| axis.values.text(site.row as usize))
    }

    pub fn point(&self, row: u32) -> [Rational; 2] {
        self.axes.map(|axis| axis.exact(row as usize))
    }

    pub(super) fn patch(&self, sites: &[Site], work: &mut Work) -> Result<Patch> {
        let exact: Vec<_> = sites.iter().map(|site| self.point(site.row)).collect();
        let mut unit = Integer::from(1);
        for coordinate in exact.as_flattened() {
            unit.lcm_mut(coordinate.denom());
            work.spend_on_points(1, &unit)?;
        }
        let points = exact.iter().zip(sites).map(|(point, site)| {
            [0, 1].map(|axis| {
                let factor = Integer::from(unit.div_exact_ref(point[axis].denom()));
                factor * point[axis].numer() + &unit * site.shift[axis]
            })
        });
        Ok(Patch { points: points.collect(), unit })
    }
}

/// Adds the copies of `sites` on the torus that can be nearest to a point of the square, and
/// within `reach` of it.
pub fn add_copies(sites: &mut Vec<Site>, reach: f64) {
    let reach = reach.min(0.5) + ERROR;
    for axis in 0..2 {
        for k in 0..sites.len() {
            for shift in [-1, 1] {
                let mut copy = sites[k];
                copy.at[axis] += f64::from(shift);
                copy.shift[axis] = shift;
                if (-reach..=1.0 + reach).contains(&copy.at[axis]) {
                    sites.push(copy);
                }
            }
        }
    }
}

#[inline]
pub fn distance_square(from: [f64; 2], to: [f64; 2]) -> f64 {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    x * x + y * y
}
