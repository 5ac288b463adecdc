//! The lattice of triples (k, k·step mod modulus), and its points in a box.

use rug::{Integer, Rational};

use crate::certificate::limits;
use crate::error::Result;
use crate::prove::work::Effort;

/// Rounding could make a reduction cycle, so it ends here. An unreduced basis only costs time later.
const REDUCTION_STEPS: usize = 20_000;
/// A row is shortened by one that it leans on by more than this: ½, and a margin against cycling.
const LEANING: f64 = 0.51;
/// More than the error of an inner product, as a share of the product of the lengths.
const NOISE: f64 = 1e-13;
/// Rows are swapped if the later has a squared height below this share of the earlier's.
const SWAP: f64 = 0.7;
/// The shares by which a ball and a box are widened. In a reduced basis doubles err by far less.
const WIDER_BALL: f64 = 1e-6;
const WIDER_BOX: f64 = 1e-9;
/// A search may look at this many times as many triples as it may find.
const VISITS: u64 = 4;

/// The points n·step/modulus of the torus.
pub struct Model<'a> {
    step: [Integer; 2],
    pub modulus: Integer,
    basis: [[Integer; 3]; 3],
    pub(super) effort: Effort<'a>,
}

/// From point n to point n + `k`, or from the origin to point `k`.
#[derive(Clone, Copy)]
pub struct Offset {
    pub k: i128,
    /// As a fraction of the side of the square.
    pub delta: [f64; 2],
    /// In the basis as it stood when the offset was found.
    coefficients: [i64; 3],
}

impl Offset {
    pub fn square(&self) -> f64 {
        self.delta[0] * self.delta[0] + self.delta[1] * self.delta[1]
    }

    /// The order of offsets that are equally long.
    fn rank(&self) -> (i128, [i64; 3]) {
        (self.k, self.coefficients)
    }

    fn opposite(&self) -> Self {
        Self {
            k: -self.k,
            delta: self.delta.map(|part| -part),
            coefficients: self.coefficients.map(|times| -times),
        }
    }
}

pub type Triple = [f64; 3];

pub fn dot(u: &Triple, v: &Triple) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

fn less(u: &Triple, times: f64, v: &Triple) -> Triple {
    [0, 1, 2].map(|axis| u[axis] - times * v[axis])
}

/// The multiple of `v` that is nearest to `u`.
pub fn share(u: &Triple, v: &Triple) -> f64 {
    dot(u, v) / dot(v, v)
}

/// The part of `u` at a right angle to `v`.
fn without(u: &Triple, v: &Triple) -> Triple {
    less(u, share(u, v), v)
}

fn gram_schmidt([a, b, c]: &[Triple; 3]) -> [Triple; 3] {
    let second = without(b, a);
    [*a, second, without(&without(c, a), &second)]
}

/// Whether taking a multiple of `v` from `u` surely shortens it.
fn leans_on(u: &Triple, v: &Triple) -> bool {
    share(u, v).abs() > LEANING + NOISE * (dot(u, u) / dot(v, v)).sqrt()
}

/// The multiples of `row` that keep `point` in a ball, of whose squared radius so much is `left`.
/// Each comes with the point that it leads to and what is left then. `star` is the height of `row`.
fn multiples(
    row: Triple,
    star: Triple,
    point: Triple,
    left: f64,
) -> impl Iterator<Item = (i64, Triple, f64)> {
    let norm = dot(&star, &star);
    let middle = -share(&point, &star);
    let reach = (left.max(0.0) / norm).sqrt();
    ((middle - reach).ceil() as i64..=(middle + reach).floor() as i64).map(move |times| {
        let miss = times as f64 - middle;
        (times, less(&point, -(times as f64), &row), left - miss * miss * norm)
    })
}

/// above/below, where either may be too large for a double.
pub fn ratio(above: &Integer, below: &Integer) -> f64 {
    let ((top, raised), (bottom, lowered)) = (above.to_f64_exp(), below.to_f64_exp());
    let biased = (i64::from(raised) - i64::from(lowered) + 1023).clamp(0, 2046);
    top / bottom * f64::from_bits((biased as u64) << 52)
}

impl<'a> Model<'a> {
    pub fn new(step: [&Integer; 2], modulus: &Integer, effort: Effort<'a>) -> Self {
        let step = step.map(|part| part.clone().modulo(modulus));
        let zero = Integer::new;
        let basis = [
            [1.into(), step[0].clone(), step[1].clone()],
            [zero(), modulus.clone(), zero()],
            [zero(), zero(), modulus.clone()],
        ];
        Self { step, modulus: modulus.clone(), basis, effort }
    }

    /// Any lattice of triples with a determinant of about `modulus`². It has offsets but no positions.
    pub fn spanned_by(basis: [[Integer; 3]; 3], modulus: Integer, effort: Effort<'a>) -> Self {
        Self { step: Default::default(), modulus, basis, effort }
    }

    pub fn point(&self, index: u128) -> [Integer; 2] {
        self.step.each_ref().map(|part| Integer::from(part * index) % &self.modulus)
    }

    /// The step in units of 2^−128, rounded up so that a coordinate 0 does not wrap to 1.
    pub fn fixed_step(&self) -> [u128; 2] {
        self.step.each_ref().map(|part| {
            (Integer::from(part << 128u32).div_rem_ceil(self.modulus.clone()).0).to_u128_wrapping()
        })
    }

    /// `offset.delta` in units of 1/modulus. The basis has not changed since `offset` was found.
    pub fn exact(&self, offset: &Offset) -> [Integer; 2] {
        [1, 2].map(|axis| {
            self.basis
                .iter()
                .zip(offset.coefficients)
                .fold(Integer::new(), |sum, (vector, times)| sum + &vector[axis] * times)
        })
    }

    /// A squared length in units of 1/modulus, as one in the unit square.
    pub fn rough_square(&self, square: &Rational) -> f64 {
        ratio(square.numer(), &(self.modulus.clone().square() * square.denom()))
    }

    /// A row of the basis, in units of the half-widths of a box.
    fn scaled(&self, row: usize, half: Triple) -> Triple {
        let [k, x, y] = &self.basis[row];
        [k.to_f64() / half[0], ratio(x, &self.modulus) / half[1], ratio(y, &self.modulus) / half[2]]
    }

    /// LLL-reduces the basis for a box with these half-widths. Returns it in units of them.
    pub fn adapt(&mut self, half: Triple) -> [Triple; 3] {
        let mut rows = [0, 1, 2].map(|row| self.scaled(row, half));
        let mut row = 1;
        for _ in 0..REDUCTION_STEPS {
            let star = gram_schmidt(&rows);
            if let Some(lower) = (0..row).rev().find(|&lower| leans_on(&rows[row], &star[lower])) {
                self.subtract(row, share(&rows[row], &star[lower]).round(), lower);
                rows[row] = self.scaled(row, half);
            } else if dot(&star[row], &star[row]) < SWAP * dot(&star[row - 1], &star[row - 1]) {
                rows.swap(row - 1, row);
                self.basis.swap(row - 1, row);
                row = 1;
            } else if row == 1 {
                row = 2;
            } else {
                break;
            }
        }
        rows
    }

    /// Takes a whole multiple of a `lower` row of the basis from `row`.
    fn subtract(&mut self, row: usize, times: f64, lower: usize) {
        let times = Integer::from_f64(times).unwrap_or_default();
        let (lowers, uppers) = self.basis.split_at_mut(row);
        for (part, other) in uppers[0].iter_mut().zip(&lowers[lower]) {
            *part -= other * &times;
        }
    }

    /// Every triple within `half` of `centre` on each axis, and perhaps some just outside.
    ///
    /// They are sought in the ball of radius √`ball` in those units, by Fincke and Pohst's method.
    pub fn around(
        &mut self,
        centre: Triple,
        half: Triple,
        ball: f64,
        most: u64,
    ) -> Result<Vec<Offset>> {
        let rows = self.adapt(half);
        let star = gram_schmidt(&rows);
        let indices = self.basis.each_ref().map(|vector| vector[0].to_i128_wrapping());
        let origin = [0, 1, 2].map(|axis| -centre[axis] / half[axis]);
        let (mut found, mut visited) = (Vec::new(), 0);
        for (c, point, left) in multiples(rows[2], star[2], origin, ball * (1.0 + WIDER_BALL)) {
            for (b, point, left) in multiples(rows[1], star[1], point, left) {
                let line = multiples(rows[0], star[0], point, left);
                visited = (line.size_hint().0 as u64).saturating_add(visited + 1);
                if visited > VISITS * most || found.len() as u64 > most {
                    let what = "points near one another or near the boundary";
                    return Err(self.effort.too_flat(what, most));
                }
                for (a, point, _) in line.filter(|(_, point, _)| is_in_box(point)) {
                    let coefficients = [a, b, c];
                    let delta = [1, 2].map(|axis| point[axis] * half[axis] + centre[axis]);
                    found.push(Offset { k: index(indices, coefficients), delta, coefficients });
                }
            }
        }
        Ok(found)
    }

    /// The nonzero offsets between `size` points that are at most `radius` long, shortest first.
    pub fn neighbours(&mut self, size: u128, radius: f64) -> Result<Vec<Offset>> {
        // The checker searches a box where this is a cylinder, and it doubles its reach.
        let most = self.effort.limit.on_memory(limits::NEIGHBOURS / 2);
        let mut offsets = self.around([0.0; 3], [size as f64, radius, radius], 2.0, most)?;
        // They come in opposite pairs, so only the greater of each is sorted.
        offsets.retain(|offset| {
            offset.k.unsigned_abs() < size
                && offset.rank() > (0, [0; 3])
                && offset.square() <= radius * radius
        });
        offsets.sort_by_cached_key(|offset| offset.square().to_bits());
        let mut both = Vec::with_capacity(2 * offsets.len());
        for ties in offsets.chunk_by_mut(|a, b| a.square() == b.square()) {
            ties.sort_unstable_by_key(Offset::rank);
            both.extend(ties.iter().rev().map(Offset::opposite));
            both.extend_from_slice(ties);
        }
        Ok(both)
    }
}

fn is_in_box(point: &Triple) -> bool {
    point.iter().all(|part| part.abs() <= 1.0 + WIDER_BOX)
}

/// k, from the `indices` of the basis. The true k fits, so wrapping on the way to it does no harm.
fn index(indices: [i128; 3], coefficients: [i64; 3]) -> i128 {
    let terms =
        indices.into_iter().zip(coefficients).map(|(k, times)| k.wrapping_mul(times.into()));
    terms.fold(0, i128::wrapping_add)
}
