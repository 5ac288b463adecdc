//! Paints what the discs about the points plainly cover, so that few tiles are left (Lemma 21).
//!
//! The square is cut into blocks about a radius wide, and a block into 8 × 8 pixels: one word.

use std::array::from_fn;
use std::ops::Range;
use std::sync::LazyLock;

use crate::check::geometry::grid::{self, Node, SIDE, Tile};

const PIXELS: usize = 8;
/// The squared radius of a painted disc, in pixels.
const DISC: usize = 61;
/// Discs cannot cover a square with more blocks than this for each of them.
const BLOCKS_OF_A_POINT: usize = 4;

type Stencil = [[u64; 3]; 3];

/// For each pixel of a block, what a point in it paints in the nine blocks about it.
static STENCILS: LazyLock<[[Stencil; PIXELS]; PIXELS]> =
    LazyLock::new(|| from_fn(|x| from_fn(|y| stencil([PIXELS + x, PIXELS + y]))));

fn stencil(own: [usize; 2]) -> Stencil {
    let mut stencil = Stencil::default();
    for x in 0..3 * PIXELS {
        for y in 0..3 * PIXELS {
            // No two points of these pixels are farther apart than their outer corners.
            if (x.abs_diff(own[0]) + 1).pow(2) + (y.abs_diff(own[1]) + 1).pow(2) <= DISC {
                stencil[x / PIXELS][y / PIXELS] |= 1 << (x % PIXELS * PIXELS + y % PIXELS);
            }
        }
    }
    stencil
}

pub struct Sieve {
    blocks: Blocks,
    painted: Vec<u64>,
    /// For each block, whether it has a gap or touches one that has.
    is_needed: Vec<bool>,
}

/// The blocks that hold the square, and one more all around, column by column.
#[derive(Clone, Copy)]
struct Blocks {
    /// The side of a pixel, in grid units.
    pixel: i64,
    across: usize,
}

impl Blocks {
    #[inline]
    fn pixel_of(&self, node: Node) -> [usize; 2] {
        let count = |part: i64| (part / self.pixel).try_into().expect("a node of the square");
        [count(node[0]), count(node[1])]
    }

    /// Where `block` is in a list of all. It counts from the corner of the square.
    #[inline]
    fn place(&self, [x, y]: [usize; 2]) -> usize {
        (x + 1) * (self.across + 2) + y + 1
    }

    /// Where the three blocks are that stand about `block` in a `column` from 0 to 2.
    #[inline]
    fn about(&self, [x, y]: [usize; 2], column: usize) -> Range<usize> {
        let start = (x + column) * (self.across + 2) + y;
        start..start + 3
    }

    /// The least tile about some `pixels` of `block`. A byte of them is a column.
    fn tile(&self, block: [usize; 2], pixels: u64) -> Tile {
        let rows = pixels.to_le_bytes().into_iter().fold(0, |rows, column| rows | column);
        let ends = [
            [pixels.trailing_zeros() / 8, pixels.ilog2() / 8 + 1],
            [rows.trailing_zeros(), rows.ilog2() + 1],
        ];
        let edge = |axis: usize, end: u32| {
            let pixels = i64::try_from(block[axis] * PIXELS + end as usize).expect("few blocks");
            (self.pixel * pixels).min(SIDE)
        };
        Tile([0, 1].map(|axis| ends[axis].map(|end| edge(axis, end))))
    }

    /// The blocks of the square with pixels that are not `painted`, and those pixels.
    fn open(self, painted: &[u64]) -> impl Iterator<Item = ([usize; 2], u64)> + Clone {
        (0..self.across).flat_map(move |x| {
            let column = painted[self.place([x, 0])..][..self.across].iter().enumerate();
            column.filter(|(_, word)| **word != u64::MAX).map(move |(y, word)| ([x, y], !word))
        })
    }
}

impl Sieve {
    /// For discs about `nodes` in the square, with a squared radius of at least `square` grid
    /// units. There is none where it would not help.
    pub fn of(nodes: impl ExactSizeIterator<Item = Node>, square: i128) -> Option<Self> {
        // A block is a little wider than the radius, and so out of step with the holes of a grid.
        let pixel = grid::reach(square) / 79 * 10 + 10;
        let across = usize::try_from(SIDE / (8 * pixel) + 1).ok()?;
        let count = across.checked_pow(2)?;
        if i128::from(pixel).pow(2) * DISC as i128 > square
            || count > BLOCKS_OF_A_POINT * nodes.len()
        {
            return None;
        }
        let blocks = Blocks { pixel, across };
        let painted = paint(nodes, blocks);
        let mut is_needed = vec![false; painted.len()];
        for (block, _) in blocks.open(&painted) {
            for column in 0..3 {
                is_needed[blocks.about(block, column)].fill(true);
            }
        }
        Some(Self { blocks, painted, is_needed })
    }

    /// Tiles that hold every pixel that is not painted. The discs cover the rest of the square.
    pub fn gaps(&self) -> impl Iterator<Item = Tile> + Clone {
        self.blocks.open(&self.painted).map(|(block, pixels)| self.blocks.tile(block, pixels))
    }

    /// Whether the disc about `node` may reach a gap.
    #[inline]
    pub fn needs(&self, node: Node) -> bool {
        let [x, y] = self.blocks.pixel_of(node);
        self.is_needed[self.blocks.place([x / PIXELS, y / PIXELS])]
    }
}

fn paint(nodes: impl Iterator<Item = Node>, blocks: Blocks) -> Vec<u64> {
    let stencils = &*STENCILS;
    let mut painted = vec![0; (blocks.across + 2).pow(2)];
    for node in nodes {
        let [x, y] = blocks.pixel_of(node);
        let stencil = &stencils[x % PIXELS][y % PIXELS];
        for (column, words) in stencil.iter().enumerate() {
            let near = &mut painted[blocks.about([x / PIXELS, y / PIXELS], column)];
            for (block, word) in near.iter_mut().zip(words) {
                *block |= word;
            }
        }
    }
    painted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pixel_is_painted_if_all_its_corners_are_near_all_those_of_the_points_own() {
        let corners = |x: usize, y: usize| [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]];
        for (own_x, own_y) in [(0, 0), (7, 7), (2, 5)] {
            for (x, y) in (0..24).flat_map(|x| (0..24).map(move |y| (x, y))) {
                let is_near = |[a, b]: [usize; 2]| {
                    let own = corners(8 + own_x, 8 + own_y);
                    own.iter().all(|[c, d]| a.abs_diff(*c).pow(2) + b.abs_diff(*d).pow(2) <= DISC)
                };
                let word = STENCILS[own_x][own_y][x / 8][y / 8];
                assert_eq!(
                    word >> (x % 8 * 8 + y % 8) & 1 == 1,
                    corners(x, y).into_iter().all(is_near)
                );
            }
        }
    }
}
