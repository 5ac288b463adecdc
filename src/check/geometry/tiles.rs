//! Proves that discs about some points cover the square, or its frame (Lemma 23).
//!
//! Tiles are cut in two until one disc holds them. Exact tests settle the few that are left around
//! the deepest holes. Leaving a site out can only make a test fail, so no choice of sites is trusted.

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::congruence::{Congruence, Places};
use crate::check::geometry::grid::{self, SIDE, Site, Tile};
use crate::check::geometry::patch::Patch;
use crate::check::geometry::ties::{cells_fit, share_a_disc};
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// As many sites as meet at a hole of a grid. Thinning so few costs more than it saves.
const SITES_OF_A_HOLE: usize = 4;
/// Exact tests are quick with this many sites.
const FEW_SITES: usize = 8;
/// A tile this many times shorter than the radius is worth thinning its sites for.
const THINNING_RATIO: i64 = 4;
/// A tile this many times shorter than the radius is so near a deep hole that cuts gain little.
const EXACT_RATIO: i64 = 32;
/// On a shorter tile, the margin of the grid keeps thinning from telling sites apart.
const LEAST_SIDE: i64 = SIDE >> 26;
/// This many tiles are held in memory at a time.
const BATCH: usize = 1 << 16;

struct Discs<'a, 'b> {
    places: &'a dyn Places,
    /// The squared radius.
    square: &'a Fraction,
    /// The same in grid units, rounded down.
    rough_square: i128,
    /// A little more than the radius, in grid units.
    reach: i64,
    /// The last sites whose convex hull was proved to be covered. The next tile is often in it too.
    covered_hull: Vec<Site>,
    /// The layouts that some disc of the radius holds.
    in_a_disc: Congruence,
    /// The area that is covered, and that of all the tiles, for progress.
    done: u128,
    area: u128,
    budget: &'a mut Budget<'b>,
}

/// Whether discs of squared radius `square` ≤ 2 about `sites` leave no gap in `tiles`.
pub fn covers(
    mut tiles: impl Iterator<Item = Tile> + Clone,
    sites: &mut [Site],
    places: &dyn Places,
    square: &Fraction,
    budget: &mut Budget,
) -> Checked<bool> {
    let rough_square = grid::square_on_grid(square);
    let reach = grid::reach(rough_square);
    let mut discs = Discs {
        places,
        square,
        rough_square,
        reach,
        covered_hull: Vec::new(),
        in_a_disc: Congruence::default(),
        done: 0,
        area: tiles.clone().map(|tile| tile.area()).sum(),
        budget,
    };
    loop {
        let mut batch: Vec<_> = tiles.by_ref().take(BATCH).collect();
        if batch.is_empty() || !discs.cover_all(&mut batch, sites)? {
            return Ok(batch.is_empty());
        }
    }
}

impl Discs<'_, '_> {
    /// Halves `tiles` across their longer extent, so that neighbours share the search for their
    /// sites. It reorders both lists, so that no copy is needed.
    fn cover_all(&mut self, tiles: &mut [Tile], sites: &mut [Site]) -> Checked<bool> {
        if tiles.len() < 2 {
            return tiles.first().map_or(Ok(true), |tile| self.cover(tile, sites));
        }
        self.budget.spend((tiles.len() + sites.len()) as u64)?;
        let (whole, half) = (Tile::around(tiles), tiles.len() / 2);
        let sites = within_reach(sites, &whole, self.reach);
        let (axis, _) = whole.longer_side();
        tiles.select_nth_unstable_by_key(half, |tile| tile.0[axis][0]);
        let (first, second) = tiles.split_at_mut(half);
        Ok(self.cover_all(first, sites)? && self.cover_all(second, sites)?)
    }

    fn cover(&mut self, tile: &Tile, sites: &mut [Site]) -> Checked<bool> {
        self.budget.progress(self.done, self.area);
        let done = self.done + tile.area();
        let is_covered = self.settle_or_cut(*tile, sites)?;
        self.done = done;
        Ok(is_covered)
    }

    fn settle_or_cut(&mut self, tile: Tile, sites: &mut [Site]) -> Checked<bool> {
        self.budget.spend(limits::STEPS_OF_A_TILE + sites.len() as u64)?;
        let (_, side) = tile.longer_side();
        if side <= 2 * self.reach && self.one_holds(&tile, sites) {
            return Ok(true);
        }
        if side <= self.reach && tile.is_among(&self.covered_hull) {
            return Ok(true);
        }
        let mut sites = within_reach(sites, &tile, self.reach);
        if sites.is_empty() {
            return Ok(false);
        }
        if side <= self.reach / THINNING_RATIO && sites.len() > SITES_OF_A_HOLE {
            sites = self.thinned(sites, &tile)?;
        }
        // Each hole of a grid is like the first, and needs no cuts to show it.
        let has_ties = side <= self.reach && !self.covered_hull.is_empty();
        if has_ties && self.is_in_a_covered_hull(&tile, sites, |_, _| Ok(false))? {
            return Ok(true);
        }
        let is_small = side <= self.reach / EXACT_RATIO && sites.len() <= FEW_SITES;
        if is_small || side <= LEAST_SIDE {
            return self.cover_exactly(&tile, sites);
        }
        let [first, second] = tile.parts();
        Ok(self.cover(&first, sites)? && self.cover(&second, sites)?)
    }

    fn one_holds(&self, tile: &Tile, sites: &[Site]) -> bool {
        sites.iter().any(|site| site.farthest(tile) <= self.rough_square)
    }

    /// Drops the sites that are hidden by the site nearest to a corner of `tile`.
    fn thinned<'s>(&mut self, mut sites: &'s mut [Site], tile: &Tile) -> Checked<&'s mut [Site]> {
        for corner in tile.corners() {
            self.budget.spend(2 * sites.len() as u64)?;
            let nearest = sites.iter().min_by_key(|site| grid::distance_square(corner, site.node));
            let rival = *nearest.expect("no site hides itself");
            sites = keep(sites, |site| !site.is_hidden(&rival, tile));
        }
        Ok(sites)
    }

    fn cover_exactly(&mut self, tile: &Tile, sites: &mut [Site]) -> Checked<bool> {
        let sites = self.thinned(sites, tile)?;
        let (places, square) = (self.places, self.square);
        let measure = |sites: &[Site], budget: &mut Budget| {
            Ok(share_a_disc(&patch(sites, places, budget)?, square))
        };
        Ok(self.is_in_a_covered_hull(tile, sites, measure)?
            || cells_fit(&patch(sites, places, self.budget)?, tile, square, self.budget)?)
    }

    /// Whether `tile` is among `sites`, and some disc of the radius holds them all. For a rectangle
    /// of them that just misses a tie, the grid shows it with the disc about their middle. For a
    /// layout that is new, only `measure` can.
    fn is_in_a_covered_hull(
        &mut self,
        tile: &Tile,
        sites: &mut [Site],
        measure: impl FnOnce(&[Site], &mut Budget) -> Checked<bool>,
    ) -> Checked<bool> {
        if sites.len() > FEW_SITES || !tile.is_among(sites) {
            return Ok(false);
        }
        // Congruent sites then come in one order.
        sites.sort_unstable_by_key(|site| site.node);
        let middle = Tile::middle_of(sites);
        let is_in_a_disc = sites.iter().all(|site| site.farthest(&middle) <= self.rough_square)
            || self.in_a_disc.passes(sites, self.places, || measure(sites, self.budget))?;
        if is_in_a_disc {
            sites[..].clone_into(&mut self.covered_hull);
        }
        Ok(is_in_a_disc)
    }
}

fn patch(sites: &[Site], places: &dyn Places, budget: &mut Budget) -> Checked<Patch> {
    let points: Vec<_> = sites.iter().map(|site| places.place(site)).collect();
    Patch::new(&points, budget)
}

/// The sites that are within `reach` of `tile` on both axes, or a little more: a tile beside a
/// hole then has all the sites that meet there.
fn within_reach<'s>(sites: &'s mut [Site], tile: &Tile, reach: i64) -> &'s mut [Site] {
    let reach = reach + reach / 8;
    let [xs, ys] = tile.0.map(|[lo, hi]| lo - reach..=hi + reach);
    keep(sites, |site| xs.contains(&site.node[0]) & ys.contains(&site.node[1]))
}

/// Moves the sites that pass `test` to the front, and returns them.
fn keep(sites: &mut [Site], test: impl Fn(&Site) -> bool) -> &mut [Site] {
    let mut kept = 0;
    for k in 0..sites.len() {
        // Swapping every site is quicker than a branch that the processor cannot predict.
        let passes = test(&sites[k]);
        sites.swap(kept, k);
        kept += usize::from(passes);
    }
    &mut sites[..kept]
}
