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
    across: usize,
    /// For each square, with a border of one, its painted pixels. It is open if it has others.
    painted: Vec<u64>,
    /// For each of them, whether it is open or next to one that is.
    is_near: Vec<bool>,
}

impl Gaps {
    /// Every point that is `depth` deep is in a gap. No covering radius is far below 1/√size.
    pub fn of(prefix: Prefix, depth: f64) -> Option<Self> {
        let across = (SQUARES_OF_A_DEPTH / depth) as usize + 1;
        if across > 2 * prefix.size.isqrt() {
            return None;
        }
        let mut gaps = Self { across, painted: Vec::new(), is_near: Vec::new() };
        gaps.painted = gaps.paint(prefix);
        let mut is_near = vec![false; gaps.painted.len()];
        for (square, _) in gaps.open_squares() {
            for start in gaps.columns_about(square) {
                is_near[start..start + 3].fill(true);
            }
        }
        Some(Self { is_near, ..gaps })
    }

    /// Each with the pixels that are not painted.
    fn open_squares(&self) -> impl Iterator<Item = ([usize; 2], u64)> + Clone {
        let columns = (0..self.across).map(|x| &self.painted[self.index([x, 0])..][..self.across]);
        columns.enumerate().flat_map(|(x, column)| {
            let squares = column.iter().enumerate().map(move |(y, word)| ([x, y], !word));
            squares.filter(|(_, pixels)| *pixels != 0)
        })
    }

    /// For each open square, a tile about the pixels that are not painted.
    pub fn tiles(&self) -> impl Iterator<Item = Tile> + Clone {
        self.open_squares().map(|([x, y], pixels)| {
            let heights = (0..ROW).fold(0, |all, column| all | (pixels >> (ROW * column)) as u8);
            let lefts = [pixels.trailing_zeros() / 8, 8 - pixels.leading_zeros() / 8];
            let ups = [heights.trailing_zeros(), 8 - heights.leading_zeros()];
            let part = |square, pixel| (ROW * square + pixel as usize) as f64;
            let whole = (ROW * self.across) as f64;
            Tile::holding([lefts.map(|k| part(x, k) / whole), ups.map(|k| part(y, k) / whole)])
        })
    }

    /// Whether `site` may be the nearest to some place in a gap. If that place is
    /// beyond its disc, then so is one on the way there, in a square next to its own.
    #[inline]
    pub fn need(&self, site: &Site) -> bool {
        let [x, y] = site.square_among((ROW * self.across) as u32);
        self.is_near[self.index([x / ROW, y / ROW])]
    }

    #[inline]
    fn index(&self, [x, y]: [usize; 2]) -> usize {
        (x + 1) * (self.across + 2) + y + 1
    }

    /// Where the three columns of three squares start that have `square` in their middle.
    #[inline]
    fn columns_about(&self, square: [usize; 2]) -> [usize; 3] {
        let (below, height) = (self.index(square) - 1, self.across + 2);
        [below - height, below, below + height]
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
