//! The deepest hole in the unit square. It is the torus's, or lies within h_per of the boundary.

use rug::{Integer, Rational};

use super::cell::{ExactCell, RoughCell};
use super::{Hole, Model};
use crate::certificate::limits;
use crate::error::Result;
use crate::prove::work::Work;

/// Tiles have their ends at multiples of 2^−`GRID_BITS`, which doubles hold exactly.
const GRID_BITS: u32 = 52;
const GRID: f64 = (1u64 << GRID_BITS) as f64;

/// A tile with this few points near it is cut into their cells.
const FEW: usize = 6;
/// The steps of comparing a site with a tile.
const STEPS_OF_A_SITE: usize = 4;

/// Tiles whose squared depth is within this share of the greatest are measured exactly.
const TOLERANCE: f64 = 1e-8;

/// More than the error of a squared distance d², divided by d. A coordinate errs by 2^−53.
const ERROR: f64 = 1e-15;
/// A site stays in a tile unless its squared distance is this share above a rival's.
const CLEARLY_FARTHER: f64 = 1e-9;
/// Doubles cannot place the bisector of points whose squared distance is below this share of the
/// squared depth. Both then contend.
const COINCIDENT: f64 = 1e-20;
/// Cocircular points never become few, so halving ends where the squared side is this share of
/// the squared depth.
const TINY_TILE: f64 = 1e-16;
/// More than (1 + √2)², the factor by which h² can exceed h_per² (Lemma 4).
const SQUARE_OVER_TORUS: f64 = 6.0;
/// The frame is this factor wider than h_per, which is far more than h_per errs by.
const WIDER_FRAME: f64 = 1.001;
/// Strips this deep hold most of the points, so that all are taken.
const WHOLE_SQUARE: f64 = 0.2;

/// Each contender costs exact arithmetic, and this many keep the checker within its limit on steps.
const MOST_CONTENDERS: u64 = 160_000;

#[derive(Clone, Copy)]
struct Site {
    index: u64,
    at: [f64; 2],
}

/// The least and greatest x and y.
type Tile = [[f64; 2]; 2];

fn length_square([x, y]: [f64; 2]) -> f64 {
    x * x + y * y
}

impl Site {
    fn farthest(&self, tile: &Tile) -> f64 {
        length_square(
            [0, 1].map(|axis| (self.at[axis] - tile[axis][0]).max(tile[axis][1] - self.at[axis])),
        )
    }

    fn nearest(&self, tile: &Tile) -> f64 {
        length_square([0, 1].map(|axis| {
            (tile[axis][0] - self.at[axis]).max(self.at[axis] - tile[axis][1]).max(0.0)
        }))
    }

    fn square_to(&self, [x, y]: [f64; 2]) -> f64 {
        length_square([x - self.at[0], y - self.at[1]])
    }

    /// Whether this site is about as near as `rival` to some point of `tile`, where squared
    /// distances err by less than `error`.
    fn competes(&self, rival: &Self, tile: &Tile, error: f64) -> bool {
        let corner = [0, 1].map(|axis| tile[axis][usize::from(self.at[axis] > rival.at[axis])]);
        let to_beat = rival.square_to(corner);
        self.square_to(corner) <= (to_beat * (1.0 + CLEARLY_FARTHER)).max(to_beat + error)
    }
}

/// The part of `tile` that is nearest to `site`, where `rivals` are all the points near the tile.
struct Contender {
    square: f64,
    tile: Tile,
    site: u64,
    rivals: Vec<u64>,
}

/// A branch and bound over tiles.
struct Search<'a> {
    /// No point of the square is farther than the root of this from the design.
    reach: f64,
    greatest: f64,
    contenders: Vec<Contender>,
    /// Cells that would contend if rounding had gone their way.
    reserves: Vec<Contender>,
    /// The sites near each tile on the path to the present one, end to end.
    stack: Vec<Site>,
    most_contenders: u64,
    work: Work<'a>,
}

impl Search<'_> {
    fn has_too_many_contenders(&self) -> bool {
        self.contenders.len() as u64 > self.most_contenders
    }

    fn floor(&self) -> f64 {
        self.greatest * (1.0 - TOLERANCE)
    }

    /// A bound on the squared depth of `tile`, and the site of `stack[from..]` that gives it.
    fn bound(&self, tile: &Tile, from: usize) -> Option<(f64, Site)> {
        let bounds = self.stack[from..].iter().map(|site| (site.farthest(tile), *site));
        bounds.reduce(|held, next| if next.0 < held.0 { next } else { held })
    }

    /// Searches `tiles`, whose nearest points are among `stack[from..]`. The deepest goes first,
    /// so that the search does not climb a slope in small steps.
    fn visit_all<const COUNT: usize>(&mut self, tiles: [Tile; COUNT], from: usize) -> Result<()> {
        let mut bounded =
            tiles.map(|tile| self.bound(&tile, from).map(|(depth, best)| (depth, best, tile)));
        bounded.sort_by(|a, b| b.map_or(0.0, |b| b.0).total_cmp(&a.map_or(0.0, |a| a.0)));
        for (depth, best, tile) in bounded.into_iter().flatten() {
            if depth >= self.floor() && !self.has_too_many_contenders() {
                self.visit(tile, (depth, best), from)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, tile: Tile, (depth, best): (f64, Site), from: usize) -> Result<()> {
        let end = self.stack.len();
        self.work.spend(STEPS_OF_A_SITE * (end - from))?;
        let error = ERROR * depth.sqrt();
        for k in from..end {
            let site = self.stack[k];
            if site.nearest(&tile) <= self.reach && site.competes(&best, &tile, error) {
                self.stack.push(site);
            }
        }
        let sides = tile.map(|[lo, hi]| hi - lo);
        let axis = usize::from(sides[1] > sides[0]);
        if self.stack.len() - end <= FEW || sides[axis] * sides[axis] < depth * TINY_TILE {
            self.cut(tile, end, error)?;
        } else {
            let mut halves = [tile; 2];
            let middle = ((tile[axis][0] + tile[axis][1]) * GRID / 2.0).floor() / GRID;
            (halves[0][axis][1], halves[1][axis][0]) = (middle, middle);
            self.visit_all(halves, end)?;
        }
        self.stack.truncate(end);
        Ok(())
    }

    /// Cuts `tile` into the cells of `stack[from..]`, whose squared distances err by less than `error`.
    fn cut(&mut self, tile: Tile, from: usize, error: f64) -> Result<()> {
        let mut has_contender = false;
        let mut passed_over = Vec::new();
        for k in from..self.stack.len() {
            let site = self.stack[k];
            if site.farthest(&tile) < self.floor() {
                continue;
            }
            let Some(contender) = self.contender(site, tile, from, 0.0)? else {
                passed_over.push(site);
                continue;
            };
            if contender.square * (1.0 - TOLERANCE) > self.greatest {
                self.contenders.clear();
                self.reserves.clear();
            }
            self.greatest = self.greatest.max(contender.square);
            self.contenders.push(contender);
            has_contender = true;
        }
        // The rough cells have the depth of the tile right, but may give its hole to the wrong site.
        for site in passed_over.into_iter().filter(|_| has_contender) {
            let reserve = self.contender(site, tile, from, error)?;
            self.reserves.extend(reserve);
        }
        Ok(())
    }

    /// The cell of `site` among `stack[from..]`, widened by `slack`, if it reaches the floor in `tile`.
    fn contender(
        &mut self,
        site: Site,
        tile: Tile,
        from: usize,
        slack: f64,
    ) -> Result<Option<Contender>> {
        let sites = &self.stack[from..];
        let [x, y] = site.at;
        let mut cell = RoughCell::rectangle(tile[0].map(|end| end - x), tile[1].map(|end| end - y));
        for rival in sites {
            self.work.spend(cell.steps_of_a_cut() + STEPS_OF_A_SITE)?;
            let offset = [rival.at[0] - x, rival.at[1] - y];
            if length_square(offset) > COINCIDENT * self.greatest {
                cell.clip(offset, slack);
            }
        }
        let square = cell.square_radius();
        let rivals = sites.iter().map(|rival| rival.index);
        Ok((square >= self.floor()).then(|| Contender {
            square,
            tile,
            site: site.index,
            rivals: rivals.collect(),
        }))
    }
}

impl Model<'_> {
    /// The points within `depth` of the boundary.
    fn boundary_sites(&mut self, size: u128, depth: f64) -> Result<Vec<Site>> {
        // The checker's strips are as deep as twice the covering radius in the square, up to 1 + √2 times these.
        let most = self.effort.limit.on_memory(limits::BOUNDARY_POINTS / 2);
        let count = size as f64;
        if count * (4.0 * depth).min(1.0) > most as f64 {
            return Err(self.effort.too_flat("points near the boundary", most));
        }
        let mut indices = Vec::new();
        if depth >= WHOLE_SQUARE {
            indices.extend(0..size as u64);
        } else {
            // On the torus, one strip about x = 0 and one about y = 0.
            for ([x, y], [width, height]) in
                [([0.0, 0.5], [depth, 0.5]), ([0.5, 0.0], [0.5, depth])]
            {
                let strip =
                    self.around([count / 2.0, x, y], [count / 2.0, width, height], 3.0, most)?;
                let found = strip.iter().filter(|offset| (0..size as i128).contains(&offset.k));
                indices.extend(found.map(|offset| offset.k as u64));
            }
        }
        indices.sort_unstable();
        indices.dedup();
        let step = self.fixed_step();
        Ok(indices.into_iter().map(|index| self.site(index, step)).collect())
    }

    fn site(&self, index: u64, fixed_step: [u128; 2]) -> Site {
        let at = [0, 1].map(|axis| {
            let rough = (fixed_step[axis].wrapping_mul(index.into()) >> 65) as i64;
            // The step is rounded up, which can carry a coordinate from just below 1 to 0.
            let has_wrapped =
                rough == 0 && self.point(index.into())[axis].clone() * 2u8 > self.modulus;
            if has_wrapped { 1.0 } else { rough as f64 / (1u64 << 63) as f64 }
        });
        Site { index, at }
    }

    /// A hole of the first `size` points that no other passes by more than a factor `slack` in
    /// squared depth, given such a hole on the torus.
    pub fn deepest_in_square(
        &mut self,
        size: u128,
        periodic: Hole,
        slack: &Rational,
    ) -> Result<Hole> {
        let greatest = self.rough_square(&periodic.square);
        let width = ((greatest.sqrt() * WIDER_FRAME * GRID).ceil() / GRID).min(0.5);
        // The point nearest to a place in the frame is within 2·h_per of the boundary.
        let stack = self.boundary_sites(size, 2.0 * width)?;
        let mut search = Search {
            reach: SQUARE_OVER_TORUS * greatest,
            greatest,
            contenders: Vec::new(),
            reserves: Vec::new(),
            stack,
            most_contenders: self.effort.limit.on_memory(MOST_CONTENDERS),
            work: Work::of_model(self.effort),
        };
        let [low, middle, high, all] =
            [[0.0, width], [width, 1.0 - width], [1.0 - width, 1.0], [0.0, 1.0]];
        search.visit_all([[high, all], [low, all], [middle, high], [middle, low]], 0)?;
        if search.has_too_many_contenders() {
            return Err(self
                .effort
                .too_flat("holes of nearly the same depth", search.most_contenders));
        }

        let floor = search.floor();
        let in_frame = self.deepest_of(&search.contenders, floor, &mut search.work)?;
        // If the frame has nothing as deep, the torus's hole is outside it, and keeps its depth.
        let hole = in_frame.filter(|hole| hole.square >= periodic.square).unwrap_or(periodic);
        let reserve = self.deepest_of(&search.reserves, floor, &mut search.work)?;
        Ok(reserve.filter(|reserve| reserve.square > hole.square.clone() * slack).unwrap_or(hole))
    }

    /// The last of the deepest holes of the `contenders` that reach `floor`.
    fn deepest_of(
        &self,
        contenders: &[Contender],
        floor: f64,
        work: &mut Work,
    ) -> Result<Option<Hole>> {
        let mut holes = Vec::new();
        for (done, contender) in contenders.iter().enumerate() {
            work.progress(done as f64 / contenders.len() as f64);
            if contender.square >= floor {
                holes.extend(self.measure(contender, work)?);
            }
        }
        Ok(holes.into_iter().max_by(|a, b| a.square.cmp(&b.square)))
    }

    fn measure(&self, contender: &Contender, work: &mut Work) -> Result<Option<Hole>> {
        let Contender { tile, site, rivals, .. } = contender;
        let origin = self.on_fine_grid(*site);
        let ends = [0, 1].map(|axis| {
            tile[axis].map(|end| Integer::from(&self.modulus * (end * GRID) as u64) - &origin[axis])
        });
        let places = rivals.iter().map(|&rival| self.on_fine_grid(rival));
        let mut cell = ExactCell::rectangle(ends);
        cell.clip_all(places.map(|[x, y]| [x - &origin[0], y - &origin[1]]), &self.modulus, work)?;
        Ok(cell.farthest().map(|corner| Hole {
            position: corner.position(&origin, &(self.modulus.clone() << GRID_BITS)),
            square: corner.square >> (2 * GRID_BITS),
        }))
    }

    /// A point in units of 1/(modulus·`GRID`), where the ends of tiles are whole too.
    fn on_fine_grid(&self, index: u64) -> [Integer; 2] {
        self.point(index.into()).map(|part| part << GRID_BITS)
    }
}
