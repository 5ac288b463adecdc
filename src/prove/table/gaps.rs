//! Finds the few squares that can hold a hole of some depth, by painting a disc about each point.

use std::sync::LazyLock;

use super::Prefix;
use super::prefix::Site;
use super::tile::Tile;

/// A square has 8 × 8 pixels, which are the bits of a word.
const ROW: usize = 8;
/// A disc of this squared radius in pixels is under 0.98 squares in radius.
const DISC: i32 = 61;
const SQUARES_OF_A_DEPTH: f64 = 0.98;
/// Where more than this share of the squares is open, as in a grid, painting is of no use.
const OPEN_SHARE: f64 = 0.25;

/// For each pixel of a square, the pixels of the nine squares about it that are in all its discs.
static BRUSHES: LazyLock<Vec<[u64; 9]>> = LazyLock::new(|| (0..64).map(brush).collect());

fn brush(pixel: i32) -> [u64; 9] {
    let span = |square: i32, other: i32, own: i32| (8 * (square - 1) + other - own).abs() + 1;
    std::array::from_fn(|square| {
        let is_inside = |other: &i32| {
            let x = span(square as i32 / 3, other / 8, pixel / 8);
            let y = span(square as i32 % 3, other % 8, pixel % 8);
            x * x + y * y <= DISC
        };
        (0..64).filter(is_inside).map(|other| 1 << other).sum()
    })
}

pub struct Gaps {
    /// The open squares: those that are not painted all over.
    pub tiles: Vec<Tile>,
    across: usize,
    /// For each square, with a border of one, whether it is open or next to one that is.
    is_near: Vec<bool>,
}

impl Gaps {
    /// Every point that is `depth` deep is in a gap. No covering radius is far below 1/√size.
    pub fn of(prefix: Prefix, depth: f64) -> Option<Self> {
        let across = (SQUARES_OF_A_DEPTH / depth) as usize + 1;
        if across > 2 * prefix.size.isqrt() {
            return None;
        }
        let mut gaps = Self { tiles: Vec::new(), across, is_near: Vec::new() };
        let painted = gaps.paint(prefix);
        let squares = (0..across).flat_map(|x| (0..across).map(move |y| [x, y]));
        let open = squares.filter(|&[x, y]| painted[(x + 1) * (across + 2) + y + 1] != u64::MAX);
        if open.clone().count() as f64 > OPEN_SHARE * (across * across) as f64 {
            return None;
        }
        gaps.is_near = vec![false; painted.len()];
        for square in open {
            gaps.tiles
                .push(Tile::holding(square.map(|k| [k, k + 1].map(|k| k as f64 / across as f64))));
            for start in gaps.columns_about(square) {
                gaps.is_near[start..start + 3].fill(true);
            }
        }
        Some(gaps)
    }

    /// Whether `site` may be the nearest to some place in a gap. If that place is
    /// beyond its disc, then so is one on the way there, in a square next to its own.
    #[inline]
    pub fn need(&self, site: &Site) -> bool {
        let [x, y] = site.square_among((ROW * self.across) as u32);
        self.is_near[self.columns_about([x / ROW, y / ROW])[1] + 1]
    }

    /// Where the three columns of three squares start that have `square` in their middle.
    #[inline]
    fn columns_about(&self, [x, y]: [usize; 2]) -> [usize; 3] {
        let height = self.across + 2;
        let first = x * height + y;
        [first, first + height, first + 2 * height]
    }

    fn paint(&self, prefix: Prefix) -> Vec<u64> {
        let brushes = &BRUSHES[..];
        let mut painted = vec![0; (self.across + 2).pow(2)];
        for site in prefix.sites() {
            let [x, y] = site.square_among((ROW * self.across) as u32);
            let brush = &brushes[x % ROW * ROW + y % ROW];
            let columns = self.columns_about([x / ROW, y / ROW]);
            for (square, word) in brush.iter().enumerate() {
                painted[columns[square / 3] + square % 3] |= word;
            }
        }
        painted
    }
}
