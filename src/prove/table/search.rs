//! The search for the deepest hole: tiles are cut in two, and dropped once a point is near enough
//! to all of one. The few that are left are measured exactly.

use super::deepest::{Deepest, FEW_SITES};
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
    let mut sites = if has_repeats { prefix.distinct_sites() } else { prefix.sites() };
    let [floor, ceiling] = first_bounds(&sites);
    if prefix.metric == Metric::Periodic {
        add_copies(&mut sites, ceiling);
    }
    let mut search = Search {
        exact: Deepest::new(prefix),
        work: Work::of_table(prefix.size, effort),
        floor,
        finest_ratio: EXACT_RATIO / PASS_RATIO,
        put_off: f64::INFINITY,
        waiting: Vec::new(),
        waiting_sites: 0,
    };
    // Most tables take one pass. Beside a tight cluster sites do not thin out, and coarse passes
    // raise the floor first: or else each tiny tile of a long slope would be the deepest so far.
    while search.put_off >= search.floor {
        search.put_off = 0.0;
        search.finest_ratio *= PASS_RATIO;
        search.visit(Tile([[0.0, 1.0]; 2]), &mut sites, ceiling)?;
        search.measure_waiting()?;
    }
    Ok(search.exact.hole.expect("the tile of the deepest hole is never dropped"))
}

/// Bounds on the covering radius, from a grid with an empty square and a coarser one with none.
fn first_bounds(sites: &[Site]) -> [f64; 2] {
    // There are more squares than points.
    let mut fine = sites.len().isqrt() + 1;
    loop {
        let coarse = (fine * 4 / 5).max(1);
        let mut is_filled = vec![false; coarse * coarse];
        for site in sites {
            let [x, y] = site.at.map(|part| ((part * coarse as f64) as u32).min(coarse as u32 - 1));
            is_filled[x as usize * coarse + y as usize] = true;
        }
        if !is_filled.contains(&false) {
            return [0.5 / fine as f64 - ERROR, std::f64::consts::SQRT_2 / coarse as f64 + ERROR];
        }
        fine = coarse;
    }
}

impl Search<'_> {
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
        let [xs, ys] = tile.0.map(|[lo, hi]| [lo - ceiling - ERROR, hi + ceiling + ERROR]);
        let mut sites = keep(sites, |&Site { at: [x, y], .. }| {
            (xs[0] <= x) & (x <= xs[1]) & (ys[0] <= y) & (y <= ys[1])
        });
        if side * THINNING_RATIO <= ceiling && sites.len() > SITES_OF_A_HOLE {
            sites = thinned(sites, &tile, ceiling);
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
