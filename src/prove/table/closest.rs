//! The closest pair of a prefix, by sweeps through upright strips (Lemma 22).

use std::borrow::Cow;
use std::cmp::Ordering;

use rug::{Integer, Rational};

use super::factorial::Factorial;
use super::layouts::Layouts;
use super::prefix::{Site, add_copies, distance_square, sites_of};
use super::strips::Strips;
use super::{ERROR, Prefix};
use crate::certificate::Metric;
use crate::error::Result;
use crate::prove::work::{Effort, Work};

/// Doubles tell points apart that are this far apart. Nearer ones are stretched first.
const LEAST_WIDTH: f64 = 1024.0 * ERROR;
/// A stretch is a power of this prime, which the denominators of real tables seldom have.
const STRETCH_BASE: u32 = 65_537;
/// A sweep starts again in narrower strips once it has compared this many pairs for each point.
const PATIENCE: usize = 16;
/// An exact comparison counts as this many.
const EXACT_COMPARISON: usize = 16;

#[derive(Clone)]
pub struct Closest {
    /// The squared distance.
    pub square: Rational,
    /// Ascending.
    pub rows: [u32; 2],
}

/// Of the closest pairs, that with the least later row, and then the least earlier one.
pub fn closest(prefix: Prefix, effort: Effort) -> Result<Closest> {
    if let Some(closest) = Factorial::of(prefix).and_then(|factorial| factorial.closest()) {
        return Ok(closest);
    }
    let work = &mut Work::of_table(prefix.size, effort);
    let mut best = Search::run(prefix, work)?;
    // A search stops at any repeat. The first `distinct` rows have none, and `best` is the earliest known.
    let mut distinct = 1;
    let mut is_bisecting = false;
    while best.square == 0 && distinct < best.rows[1] {
        // A lone repeat is the usual case, which the largest size settles at once.
        let size = if is_bisecting { (distinct + best.rows[1]).div_ceil(2) } else { best.rows[1] };
        let earlier = Search::run(Prefix { size: size as usize, ..prefix }, work)?;
        if earlier.square == 0 {
            best = earlier;
        } else {
            distinct = size;
        }
        is_bisecting = !is_bisecting;
    }
    Ok(best)
}

struct Search<'a, 'b> {
    prefix: Prefix<'a>,
    work: &'b mut Work<'a>,
    best: Closest,
    /// Sites stand at this multiple of their points, modulo 1.
    stretch: Integer,
    /// The sites of a closest pair are no farther apart than this.
    window: f64,
    distances: Layouts<'a>,
}

impl<'a, 'b> Search<'a, 'b> {
    /// The closest pair, or any two equal points.
    fn run(prefix: Prefix<'a>, work: &'b mut Work<'a>) -> Result<Closest> {
        let best = Closest { square: distance(prefix, [0, 1]), rows: [0, 1] };
        // Of more than m² points, two share one of m² small squares.
        let window = 1.5 / (prefix.size - 1).isqrt() as f64;
        let mut search =
            Self { prefix, work, best, stretch: 1.into(), window, distances: Layouts::new(prefix) };
        search.narrow();
        while search.best.square != 0 {
            let (sites, strips) = search.sorted_sites()?;
            if search.sweep(&sites, strips)? {
                break;
            }
        }
        Ok(search.best)
    }

    fn stretched_best(&self) -> f64 {
        (self.best.square.clone() * self.stretch.clone().square()).to_f64().sqrt()
    }

    fn narrow(&mut self) {
        self.window = self.window.min(self.stretched_best() + ERROR);
    }

    /// The sites, stretched until the best pair shows in doubles, with their copies on the torus.
    fn sorted_sites(&mut self) -> Result<(Vec<Site>, Strips)> {
        while self.window < LEAST_WIDTH {
            self.stretch *= STRETCH_BASE;
            self.window = self.stretched_best() + ERROR;
        }
        let size = self.prefix.size;
        let mut columns = self.prefix.axes.map(|axis| Cow::Borrowed(&axis.rough[..size]));
        if self.stretch != 1 {
            self.work.spend_on_points(size, &self.stretch)?;
            columns = self.prefix.axes.map(|axis| {
                (0..size)
                    .map(|row| (axis.exact(row) * &self.stretch).rem_floor().to_f64())
                    .collect()
            });
        }
        let sites = sites_of([&columns[0], &columns[1]]);
        let mut copies = Vec::new();
        if self.stretch != 1 || self.prefix.metric == Metric::Periodic {
            copies.extend(sites.clone().filter(|site| site.is_at_edge(self.window)));
            add_copies(&mut copies, self.window);
            copies.retain(|site| site.shift != [0, 0]);
        }
        let strips = Strips::of(self.window + ERROR);
        Ok((strips.sorted(sites.chain(copies.iter().copied())), strips))
    }

    /// Tries every pair within the window. Gives up, with `false`, when the strips have become so
    /// much wider than the window that they crowd.
    fn sweep(&mut self, sites: &[Site], strips: Strips) -> Result<bool> {
        let width = self.window + ERROR;
        let own = |site: &Site| strips.place(site, 0, 0.0);
        self.work.spend(PATIENCE * sites.len())?;

        let mut comparisons = 0;
        let mut beside = 0;
        for (k, site) in sites.iter().enumerate() {
            for strip in 0..1 + u64::from(strips.is_crossed(site, self.window + ERROR)) {
                let mut start = k + 1;
                if strip == 1 {
                    let lowest = strips.place(site, 1, -self.window);
                    beside += sites[beside..].iter().take_while(|it| own(it) < lowest).count();
                    start = beside;
                }
                let highest = strips.place(site, strip, self.window);
                for other in sites[start..].iter().take_while(|it| own(it) <= highest) {
                    comparisons += self.compare([*site, *other])?;
                    let is_crowded =
                        comparisons > PATIENCE * sites.len() && self.window < width / 4.0;
                    if is_crowded || self.best.square.is_zero() {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    fn is_exact(&self, site: &Site) -> bool {
        let is_moved = site.shift != [0, 0] || self.stretch != 1;
        !is_moved && self.prefix.axes.iter().all(|axis| axis.is_in_doubles)
    }

    /// Keeps the pair if it is the best so far, and returns how many comparisons that counts as.
    fn compare(&mut self, sites: [Site; 2]) -> Result<usize> {
        let [first, second] = sites;
        let square = distance_square(first.at, second.at);
        if square > self.window * self.window || first.row == second.row {
            return Ok(1);
        }
        // Between exact doubles the error is a share of the distance, which settles most near ties.
        let sharp = (self.window - ERROR) * (1.0 + ERROR) + ERROR * ERROR;
        if square > sharp * sharp && sites.iter().all(|site| self.is_exact(site)) {
            return Ok(1);
        }
        let rows = [first.row.min(second.row), first.row.max(second.row)];
        // A shift is that of a stretched site, and says nothing of a distance in the square.
        let unshifted = [Site { shift: [0, 0], ..first }, Site { shift: [0, 0], ..second }];
        let order = self.distances.compare(&unshifted, || {
            let square = distance(self.prefix, rows);
            self.work.spend_on_points(1, square.denom())?;
            Ok(square.cmp(&self.best.square))
        })?;
        self.work.spend(EXACT_COMPARISON)?;
        match order {
            Ordering::Less => {
                self.best = Closest { square: distance(self.prefix, rows), rows };
                self.distances.forget();
                self.narrow();
            }
            Ordering::Equal if rows.iter().rev().lt(self.best.rows.iter().rev()) => {
                self.best.rows = rows;
            }
            Ordering::Equal | Ordering::Greater => {}
        }
        Ok(EXACT_COMPARISON)
    }
}

/// The squared distance between two rows.
fn distance(prefix: Prefix, [first, second]: [u32; 2]) -> Rational {
    let ends = prefix.point(first).into_iter().zip(prefix.point(second));
    let gaps = ends.map(|(from, to)| match prefix.metric {
        Metric::Euclidean => to - from,
        Metric::Periodic => (to - from).rem_round(),
    });
    gaps.map(Rational::square).sum()
}
