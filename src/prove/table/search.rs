//! The search for the deepest hole: tiles are cut in two, and dropped once a point is near enough
//! to all of one. The few that are left are measured exactly.

use std::iter::once;

use super::deepest::{Deepest, FEW_SITES};
use super::factorial::Factorial;
use super::gaps::Gaps;
use super::prefix::{Site, add_copies, distance_square};
use super::tile::Tile;
use super::{ERROR, Hole, Prefix};
use crate::certificate::{Metric, limits};
use crate::error::Result;
use crate::prove::work::{Effort, Work};

/// As many sites as meet at a hole of a grid. Thinning so few costs more than it saves.
const SITES_OF_A_HOLE: usize = 4;
/// A tile this many times shorter than its depth is worth thinning its sites for.
const THINNING_RATIO: f64 = 4.0;
/// A tile this many times shorter than its depth is so near a deep hole that cuts gain little.
const EXACT_RATIO: f64 = 32.0;
/// Each pass of the search goes on to tiles this many times shorter than the last did.
const PASS_RATIO: f64 = 8.0;
/// On a shorter tile, rounding keeps thinning from telling sites apart.
const LEAST_SIDE: f64 = 1.0 / (1 << 23) as f64;
/// Tiles wait until they have this many sites in all, since a deeper hole may yet excuse them.
const WAITING_SITES: usize = 1024;
/// A strip at the left, this many ceilings wide, gives a floor that is near the covering radius.
const STRIP_CEILINGS: f64 = 2.0;
/// With a higher ceiling than this, there are too few holes for a strip and a sieve to pay.
const SIEVED_CEILING: f64 = 0.1;
/// This many tiles are listed at a time.
const BATCH: usize = 1 << 16;

/// A tile that may hold the deepest hole, and the sites that are nearest to some point of it.
struct Waiting {
    tile: Tile,
    sites: Vec<Site>,
    /// No point of the tile is deeper.
    ceiling: f64,
}

struct Search<'a> {
    exact: Deepest<'a>,
    work: Work<'a>,
    /// Some point is this deep.
    floor: f64,
    /// A tile this many times shorter than its depth, and still with many sites, is put off.
    finest_ratio: f64,
    /// The greatest ceiling of a tile that this pass has put off.
    put_off: f64,
    waiting: Vec<Waiting>,
    waiting_sites: usize,
}

/// Of the deepest holes, that with the least x, and then the least y.
pub fn deepest(prefix: Prefix, has_repeats: bool, effort: Effort) -> Result<Hole> {
    if let Some(factorial) = Factorial::of(prefix) {
        return Ok(factorial.deepest());
    }
    let [floor, ceiling] = first_bounds(prefix);
    let chosen = Sites { prefix, has_repeats, ceiling };
    let mut search = Search {
        exact: Deepest::new(prefix),
        work: Work::of_table(prefix.size, effort),
        floor,
        finest_ratio: EXACT_RATIO,
        put_off: 0.0,
        waiting: Vec::new(),
        waiting_sites: 0,
    };
    let mut gaps = None;
    if ceiling < SIEVED_CEILING {
        let strip = Tile::holding([[0.0, STRIP_CEILINGS * ceiling], [0.0, 1.0]]);
        search.run(
            once(strip),
            &mut chosen.such_that(|it| it.at[0] <= strip.0[0][1] + ceiling),
            ceiling,
        )?;
        gaps = Gaps::of(prefix, search.floor);
    }
    match gaps {
        Some(gaps) => {
            search.run(gaps.tiles(), &mut chosen.such_that(|it| gaps.need(it)), ceiling)?
        }
        None => search.run(once(Tile::SQUARE), &mut chosen.such_that(|_| true), ceiling)?,
    }
    Ok(search.exact.hole.expect("the tile of the deepest hole is never dropped"))
}

struct Sites<'a> {
    prefix: Prefix<'a>,
    has_repeats: bool,
    ceiling: f64,
}

impl Sites<'_> {
    /// Those that pass `test`, and on the torus all copies that can be nearest.
    fn such_that(&self, test: impl Fn(&Site) -> bool) -> Vec<Site> {
        let is_periodic = self.prefix.metric == Metric::Periodic;
        let mut sites = Vec::new();
        for site in self.prefix.sites() {
            if test(&site) || is_periodic && site.is_at_edge(self.ceiling) {
                sites.push(site);
            }
        }
        if self.has_repeats {
            self.prefix.drop_repeats(&mut sites);
        }
        if is_periodic {
            add_copies(&mut sites, self.ceiling);
        }
        sites
    }
}

/// Bounds on the covering radius, from a grid with an empty square and a coarser one with none.
fn first_bounds(prefix: Prefix) -> [f64; 2] {
    // There are more squares than points.
    let mut fine = prefix.size.isqrt() + 1;
    loop {
        let coarse = fine / 2;
        let mut is_filled = vec![false; coarse * coarse];
        for site in prefix.sites() {
            let [x, y] = site.square_among(coarse as u32);
            is_filled[x * coarse + y] = true;
        }
        if !is_filled.contains(&false) {
            return [0.5 / fine as f64 - ERROR, std::f64::consts::SQRT_2 / coarse as f64 + ERROR];
        }
        fine = coarse;
    }
}

impl Search<'_> {
    /// Most tables take one pass. Beside a tight cluster sites do not thin out, and coarse passes
    /// raise the floor first: or else each tiny tile of a long slope would be the deepest so far.
    fn run(
        &mut self,
        tiles: impl Iterator<Item = Tile> + Clone,
        sites: &mut [Site],
        ceiling: f64,
    ) -> Result<()> {
        self.finest_ratio = EXACT_RATIO;
        loop {
            self.put_off = 0.0;
            let mut rest = tiles.clone().peekable();
            while rest.peek().is_some() {
                let mut batch: Vec<_> = rest.by_ref().take(BATCH).collect();
                self.visit_all(&mut batch, sites, ceiling)?;
            }
            self.measure_waiting()?;
            if self.put_off < self.floor {
                return Ok(());
            }
            self.finest_ratio *= PASS_RATIO;
        }
    }

    /// Halves the list by place, so that neighbours share the search for their sites.
    fn visit_all(&mut self, tiles: &mut [Tile], sites: &mut [Site], ceiling: f64) -> Result<()> {
        if let [tile] = tiles {
            return self.visit(*tile, sites, ceiling);
        }
        let Some(whole) = tiles.iter().copied().reduce(Tile::joined) else { return Ok(()) };
        self.work.spend(tiles.len() + sites.len())?;
        let sites = near(sites, &whole, ceiling);
        let (axis, half) = (whole.longer_axis(), tiles.len().div_ceil(2));
        tiles.select_nth_unstable_by_key(half, |tile| tile.0[axis][0].to_bits());
        tiles.chunks_mut(half).try_for_each(|half| self.visit_all(half, sites, ceiling))
    }

    /// `sites` has the nearest to each point of `tile`, and no point of it is deeper than `ceiling`.
    fn visit(&mut self, tile: Tile, sites: &mut [Site], mut ceiling: f64) -> Result<()> {
        self.work.spend(limits::STEPS_OF_A_TILE as usize + sites.len())?;
        let sides = tile.sides();
        let side = sides[0].max(sides[1]);
        if side <= 2.0 * ceiling {
            let Some(radius) = self.holding_radius(&tile, sites) else { return Ok(()) };
            ceiling = ceiling.min(radius + ERROR);
            let half_diagonal = distance_square([0.0, 0.0], sides).sqrt() / 2.0;
            self.floor = self.floor.max(radius - half_diagonal - ERROR);
        }
        let is_local = side <= self.floor;
        if is_local && self.exact.excuses(&tile) {
            return Ok(());
        }
        let mut sites = near(sites, &tile, ceiling);
        if side * THINNING_RATIO <= ceiling && sites.len() > SITES_OF_A_HOLE {
            sites = thinned(sites, &tile, ceiling);
        }
        if is_local && self.exact.excuses_by_a_known_tie(&tile, sites) {
            return Ok(());
        }
        if (side * EXACT_RATIO <= ceiling && sites.len() <= FEW_SITES) || side <= LEAST_SIDE {
            return self.wait(Waiting { tile, sites: sites.to_vec(), ceiling });
        }
        if side * self.finest_ratio <= ceiling {
            self.put_off = self.put_off.max(ceiling);
            return Ok(());
        }
        tile.parts().into_iter().try_for_each(|part| self.visit(part, sites, ceiling))
    }

    /// The least radius at which one site's disc holds `tile`, unless that is below the floor.
    fn holding_radius(&self, tile: &Tile, sites: &[Site]) -> Option<f64> {
        let centre = tile.0.map(|[lo, hi]| (lo + hi) / 2.0);
        let half = tile.sides().map(|side| side / 2.0);
        let enough = (self.floor - ERROR) * (self.floor - ERROR);
        let mut least = f64::INFINITY;
        for site in sites {
            let [x, y] = [0, 1].map(|axis| (site.at[axis] - centre[axis]).abs() + half[axis]);
            let square = x * x + y * y;
            if square < enough {
                return None;
            }
            least = if square < least { square } else { least };
        }
        Some(least.sqrt())
    }

    fn wait(&mut self, waiting: Waiting) -> Result<()> {
        self.waiting_sites += waiting.sites.len();
        self.waiting.push(waiting);
        if self.waiting_sites < WAITING_SITES { Ok(()) } else { self.measure_waiting() }
    }

    fn measure_waiting(&mut self) -> Result<()> {
        // The likeliest goes first. The rest keep their order, in which neighbours share their work.
        let ceilings = self.waiting.iter().map(|waiting| waiting.ceiling).enumerate();
        if let Some((likeliest, _)) = ceilings.max_by(|a, b| a.1.total_cmp(&b.1)) {
            self.waiting[..=likeliest].rotate_right(1);
        }
        for Waiting { tile, mut sites, ceiling } in self.waiting.drain(..) {
            if ceiling >= self.floor && !self.exact.excuses(&tile) {
                self.exact.measure(&tile, thinned(&mut sites, &tile, ceiling), &mut self.work)?;
                self.floor = self.floor.max(self.exact.rough_depth - ERROR);
            }
        }
        self.waiting_sites = 0;
        Ok(())
    }
}

/// The sites that may be within `ceiling` of `tile`.
fn near<'s>(sites: &'s mut [Site], tile: &Tile, ceiling: f64) -> &'s mut [Site] {
    let [xs, ys] = tile.0.map(|[lo, hi]| [lo - ceiling - ERROR, hi + ceiling + ERROR]);
    keep(sites, |&Site { at: [x, y], .. }| {
        (xs[0] <= x) & (x <= xs[1]) & (ys[0] <= y) & (y <= ys[1])
    })
}

/// Drops the sites that are farther, from all of `tile`, than the site nearest to a corner is.
fn thinned<'s>(mut sites: &'s mut [Site], tile: &Tile, ceiling: f64) -> &'s mut [Site] {
    let [width, height] = tile.sides();
    let margin = 4.0 * ERROR * (ceiling + width + height);
    for corner in tile.corners() {
        let nearest = sites.iter().min_by_key(|site| distance_square(corner, site.at).to_bits());
        let rival = nearest.expect("a tile keeps its nearest sites").at;
        sites = keep(sites, |site| {
            let toward = [0, 1].map(|axis| tile.0[axis][usize::from(site.at[axis] > rival[axis])]);
            distance_square(toward, site.at) <= distance_square(toward, rival) + margin
        });
    }
    sites
}

/// Moves the sites that pass `test` to the front, with no branch, and returns them.
fn keep(sites: &mut [Site], test: impl Fn(&Site) -> bool) -> &mut [Site] {
    let mut kept = 0;
    for k in 0..sites.len() {
        let passes = test(&sites[k]);
        sites.swap(kept, k);
        kept += usize::from(passes);
    }
    &mut sites[..kept]
}
