//! The deepest hole in the unit square. It is the torus's, or lies within h_per of the boundary.

use rug::{Integer, Rational};

use super::cell::{RoughCell, farthest_corner};
use super::model::ratio;
use super::{Hole, Model};
use crate::certificate::limits;
use crate::error::Result;
use crate::prove::work::{Work, too_flat};

/// Tiles have their ends at multiples of 2^−`GRID_BITS`, which doubles hold exactly.
const GRID_BITS: u32 = 52;
const GRID: f64 = (1u64 << GRID_BITS) as f64;

/// A tile with this few points near it is cut into their cells.
const FEW: usize = 6;

/// Tiles whose squared depth is within this share of the greatest are measured exactly.
const TOLERANCE: f64 = 1e-8;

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

    /// Whether this site is about as near as `rival` to some point of `tile`.
    fn competes(&self, rival: &Self, tile: &Tile) -> bool {
        let corner = [0, 1].map(|axis| tile[axis][usize::from(self.at[axis] > rival.at[axis])]);
        let distance =
            |site: &Self| length_square([corner[0] - site.at[0], corner[1] - site.at[1]]);
        distance(self) <= distance(rival) * (1.0 + 1e-9)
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
        let closer =
            |held: (f64, Site), next: (f64, Site)| if next.0 < held.0 { next } else { held };
        self.stack[from..].iter().map(|site| (site.farthest(tile), *site)).reduce(closer)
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
        self.work.spend(4 * (end - from))?;
        for k in from..end {
            let site = self.stack[k];
            if site.nearest(&tile) <= self.reach && site.competes(&best, &tile) {
                self.stack.push(site);
            }
        }
        let sides = tile.map(|[lo, hi]| hi - lo);
        let axis = usize::from(sides[1] > sides[0]);
        // Cocircular points never become few.
        if self.stack.len() - end <= FEW || sides[axis] * sides[axis] < depth * 1e-16 {
            self.cut(tile, end)?;
        } else {
            let mut halves = [tile; 2];
            let middle = ((tile[axis][0] + tile[axis][1]) * GRID / 2.0).floor() / GRID;
            (halves[0][axis][1], halves[1][axis][0]) = (middle, middle);
            self.visit_all(halves, end)?;
        }
        self.stack.truncate(end);
        Ok(())
    }

    fn cut(&mut self, tile: Tile, from: usize) -> Result<()> {
        let sites = &self.stack[from..];
        for site in sites {
            if site.farthest(&tile) < self.floor() {
                continue;
            }
            let [x, y] = site.at;
            let mut cell =
                RoughCell::rectangle(tile[0].map(|end| end - x), tile[1].map(|end| end - y));
            // Doubles cannot place the bisector of points that nearly coincide. Both then contend.
            let offsets = sites.iter().map(|rival| [rival.at[0] - x, rival.at[1] - y]);
            for offset in offsets {
                self.work.spend(4 * cell.corners() + 4)?;
                if length_square(offset) > 1e-20 * self.greatest {
                    cell.clip(offset);
                }
            }
            let square = cell.square_radius();
            if square >= self.floor() {
                if square * (1.0 - TOLERANCE) > self.greatest {
                    self.contenders.clear();
                }
                self.greatest = self.greatest.max(square);
                self.contenders.push(Contender {
                    square,
                    tile,
                    site: site.index,
                    rivals: sites.iter().map(|site| site.index).collect(),
                });
            }
        }
        Ok(())
    }
}

impl Model<'_> {
    /// The points within `depth` of the boundary.
    fn boundary_sites(&mut self, size: u128, depth: f64) -> Result<Vec<Site>> {
        // The checker's strips are as deep as twice the covering radius in the square, up to 1 + √2 times these.
        let most = self.effort.limit.on_memory(limits::BOUNDARY_POINTS / 2);
        let count = size as f64;
        let mut indices: Vec<u64> = if count * (4.0 * depth).min(1.0) > most as f64 {
            return Err(too_flat("points near the boundary", most, self.effort.limit));
        } else if depth >= 0.2 {
            (0..size as u64).collect()
        } else {
            let mut offsets =
                self.around([count / 2.0, 0.0, 0.5], [count / 2.0, depth, 0.5], 3.0, most)?;
            offsets.extend(self.around(
                [count / 2.0, 0.5, 0.0],
                [count / 2.0, 0.5, depth],
                3.0,
                most,
            )?);
            offsets
                .iter()
                .filter(|offset| (0..size as i128).contains(&offset.k))
                .map(|offset| offset.k as u64)
                .collect()
        };
        indices.sort_unstable();
        indices.dedup();
        let step = self.fixed_step();
        let coordinate = |index: u64, axis: usize| {
            let rough = (step[axis].wrapping_mul(index.into()) >> 65) as i64;
            // The step is rounded up, which can carry a coordinate from just below 1 to 0.
            let has_wrapped =
                rough == 0 && self.point(index.into())[axis].clone() * 2u8 > self.modulus;
            if has_wrapped { 1.0 } else { rough as f64 / (1u64 << 63) as f64 }
        };
        let place = |index: u64| [0, 1].map(|axis| coordinate(index, axis));
        Ok(indices.into_iter().map(|index| Site { index, at: place(index) }).collect())
    }

    /// The deepest hole of the first `size` points, given theirs on the torus.
    pub fn deepest_in_square(&mut self, size: u128, periodic: Hole) -> Result<Hole> {
        let greatest = ratio(
            periodic.square.numer(),
            &(self.modulus.clone().square() * periodic.square.denom()),
        );
        let width = ((greatest.sqrt() * 1.001 * GRID).ceil() / GRID).min(0.5);
        // The point nearest to a place in the frame is within 2·h_per of the boundary.
        let stack = self.boundary_sites(size, 2.0 * width)?;
        let mut search = Search {
            reach: 6.0 * greatest,
            greatest,
            contenders: Vec::new(),
            stack,
            most_contenders: self.effort.limit.on_memory(MOST_CONTENDERS),
            work: Work::of_model(self.effort),
        };
        let [low, middle, high, all] =
            [[0.0, width], [width, 1.0 - width], [1.0 - width, 1.0], [0.0, 1.0]];
        search.visit_all([[high, all], [low, all], [middle, high], [middle, low]], 0)?;
        if search.has_too_many_contenders() {
            return Err(too_flat(
                "holes of nearly the same depth",
                search.most_contenders,
                self.effort.limit,
            ));
        }

        let floor = search.floor();
        let mut holes = Vec::new();
        for contender in search.contenders.iter().filter(|contender| contender.square >= floor) {
            holes.extend(self.measure(contender, &mut search.work)?);
        }
        let in_frame = holes.into_iter().max_by(|a, b| a.square.cmp(&b.square));
        // If the frame has nothing as deep, the torus's hole is outside it, and keeps its depth.
        Ok(in_frame.filter(|hole| hole.square >= periodic.square).unwrap_or(periodic))
    }

    fn measure(
        &self,
        Contender { tile, site, rivals, .. }: &Contender,
        work: &mut Work,
    ) -> Result<Option<Hole>> {
        let fine = |index: u64| self.point(index.into()).map(|part| part << GRID_BITS);
        let origin = fine(*site);
        let ends = [0, 1].map(|axis| {
            tile[axis].map(|end| Integer::from(&self.modulus * (end * GRID) as u64) - &origin[axis])
        });
        let offsets =
            rivals.iter().map(|&rival| fine(rival)).map(|[x, y]| [x - &origin[0], y - &origin[1]]);
        let Some(([x, y, w], square)) = farthest_corner(ends, offsets, &self.modulus, work)? else {
            return Ok(None);
        };
        let below = Integer::from(&self.modulus * &w) << GRID_BITS;
        let position = [(x, &origin[0]), (y, &origin[1])]
            .map(|(offset, from)| Rational::from((offset + from * &w, below.clone())));
        Ok(Some(Hole { position, square: square >> (2 * GRID_BITS) }))
    }
}
