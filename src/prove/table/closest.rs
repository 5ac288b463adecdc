//! The closest pair of a prefix, by sweeps through upright strips (Lemma 22).

use std::cmp::Ordering;

use rug::{Integer, Rational};

use super::prefix::{Shapes, Site, add_copies, distance_square};
use super::{ERROR, Prefix};
use crate::certificate::Metric;
use crate::error::Result;
use crate::prove::work::{Effort, Work};

/// Doubles tell points apart that are this far apart. Nearer ones are stretched first.
const LEAST_WIDTH: f64 = 1024.0 * ERROR;
/// A stretch is a power of this prime, which the denominators of real tables seldom have.
const STRETCH_BASE: u32 = 65_537;
/// Heights are sorted in units finer than a double's.
const HEIGHT_UNITS: f64 = (1u64 << 56) as f64;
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
    distances: Shapes<Rational>,
}

impl<'a, 'b> Search<'a, 'b> {
    /// The closest pair, or any two equal points.
    fn run(prefix: Prefix<'a>, work: &'b mut Work<'a>) -> Result<Closest> {
        let best = Closest { square: distance(prefix, [0, 1]), rows: [0, 1] };
        // Of more than m² points, two share one of m² small squares.
        let window = 1.5 / (prefix.size - 1).isqrt() as f64;
        let mut search =
            Self { prefix, work, best, stretch: 1.into(), window, distances: Shapes::new() };
        search.narrow();
        while search.best.square != 0 {
            let sites = search.sites()?;
            if search.sweep(&sites)? {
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
    fn sites(&mut self) -> Result<Vec<Site>> {
        while self.window < LEAST_WIDTH {
            self.stretch *= STRETCH_BASE;
            self.window = self.stretched_best() + ERROR;
        }
        let mut sites = self.prefix.sites();
        if self.stretch != 1 {
            self.work.spend_on_points(sites.len(), &self.stretch)?;
            for site in &mut sites {
                let point = self.prefix.point(site.row);
                site.at = point.map(|part| (part * &self.stretch).rem_floor().to_f64());
            }
        }
        if self.stretch != 1 || self.prefix.metric == Metric::Periodic {
            add_copies(&mut sites, self.window);
        }
        Ok(sites)
    }

    /// Tries every pair within the window. Gives up, with `false`, when the strips have become so
    /// much wider than the window that they crowd.
    fn sweep(&mut self, sites: &[Site]) -> Result<bool> {
        let width = self.window + ERROR;
        let strips = width.recip();
        let mut order: Vec<_> =
            sites.iter().map(|site| (place(site, strips, 0, 0.0), site)).collect();
        order.sort_unstable_by_key(|&(place, _)| place);
        self.work.spend(PATIENCE * sites.len())?;

        let mut comparisons = 0;
        let mut beside = 0;
        for (k, &(_, site)) in order.iter().enumerate() {
            let lowest = place(site, strips, 1, -self.window);
            beside += order[beside..].iter().take_while(|&&(place, _)| place < lowest).count();
            for (start, strip) in [(k + 1, 0), (beside, 1)] {
                let highest = place(site, strips, strip, self.window);
                for &(_, other) in order[start..].iter().take_while(|&&(place, _)| place <= highest)
                {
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

    /// Keeps the pair if it is the best so far, and returns how many comparisons that counts as.
    fn compare(&mut self, sites: [Site; 2]) -> Result<usize> {
        let [first, second] = sites;
        let is_near = distance_square(first.at, second.at) <= self.window * self.window;
        if !is_near || first.row == second.row {
            return Ok(1);
        }
        let rows = [first.row.min(second.row), first.row.max(second.row)];
        // A shift is that of a stretched site, and says nothing of a distance in the square.
        let unshifted = sites.map(|site| Site { shift: [0, 0], ..site });
        let square =
            self.distances.measure(self.prefix, &unshifted, || Ok(distance(self.prefix, rows)))?;
        self.work.spend_on_points(1, square.denom())?;
        match (*square).cmp(&self.best.square) {
            Ordering::Less => {
                self.best = Closest { square: (*square).clone(), rows };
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

/// Where `site` sorts among so many `strips`, once moved `across` some of them and up by `rise`.
/// One whole number sorts quickest: the strip, and then the height, made positive.
fn place(site: &Site, strips: f64, across: i64, rise: f64) -> i128 {
    let strip = ((site.at[0] + 1.0) * strips) as i64 + across;
    let height = ((site.at[1] + rise + 2.0) * HEIGHT_UNITS) as i64;
    (i128::from(strip) << 64) + i128::from(height)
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
