//! The lattice of triples (k, k·step mod modulus), and its points in a box.

use rug::{Assign, Integer, Rational};

use crate::certificate::limits;
use crate::error::Result;
use crate::prove::work::Effort;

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
}

type Triple = [f64; 3];

fn dot(u: &Triple, v: &Triple) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

fn less(u: &Triple, times: f64, v: &Triple) -> Triple {
    [0, 1, 2].map(|axis| u[axis] - times * v[axis])
}

fn gram_schmidt([a, b, c]: &[Triple; 3]) -> [Triple; 3] {
    let without = |u: &Triple, v: &Triple| less(u, dot(u, v) / dot(v, v), v);
    let second = without(b, a);
    [*a, second, without(&without(c, a), &second)]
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

    fn rough(&self, row: usize) -> Triple {
        let [k, x, y] = &self.basis[row];
        [k.to_f64(), ratio(x, &self.modulus), ratio(y, &self.modulus)]
    }

    /// LLL-reduces the basis for a box with these half-widths. Returns it in units of them.
    pub fn adapt(&mut self, half: Triple) -> [Triple; 3] {
        let scaled = |model: &Self, row: usize| {
            let vector = model.rough(row);
            [0, 1, 2].map(|axis| vector[axis] / half[axis])
        };
        let mut rows = [0, 1, 2].map(|row| scaled(self, row));
        let (mut row, mut times) = (1, Integer::new());
        // Rounding could make the loop cycle. An unreduced basis only costs time later.
        for _ in 0..20_000 {
            let star = gram_schmidt(&rows);
            let share =
                |lower: usize| dot(&rows[row], &star[lower]) / dot(&star[lower], &star[lower]);
            let noise = |lower: usize| {
                1e-13 * (dot(&rows[row], &rows[row]) / dot(&star[lower], &star[lower])).sqrt()
            };
            if let Some(lower) =
                (0..row).rev().find(|&lower| share(lower).abs() > 0.51 + noise(lower))
            {
                times.assign(Integer::from_f64(share(lower).round()).unwrap_or_default());
                let (lowers, uppers) = self.basis.split_at_mut(row);
                uppers[0]
                    .iter_mut()
                    .zip(&lowers[lower])
                    .for_each(|(part, other)| *part -= other * &times);
                rows[row] = scaled(self, row);
            } else if dot(&star[row], &star[row]) < 0.7 * dot(&star[row - 1], &star[row - 1]) {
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
        // The multiples of a row that keep `point` in the ball, each with the squared radius that is left.
        let span = |row: usize, point: Triple, left: f64| {
            let norm = dot(&star[row], &star[row]);
            let (middle, reach) = (-dot(&point, &star[row]) / norm, (left.max(0.0) / norm).sqrt());
            ((middle - reach).ceil() as i64..=(middle + reach).floor() as i64).map(move |times| {
                let miss = times as f64 - middle;
                (times, less(&point, -(times as f64), &rows[row]), left - miss * miss * norm)
            })
        };
        let (mut found, mut visited) = (Vec::new(), 0);
        for (c, point, left) in
            span(2, [0, 1, 2].map(|axis| -centre[axis] / half[axis]), ball * (1.0 + 1e-6))
        {
            for (b, point, left) in span(1, point, left) {
                let line = span(0, point, left);
                visited = (line.size_hint().0 as u64).saturating_add(visited + 1);
                if visited > 4 * most || found.len() as u64 > most {
                    return Err(self
                        .effort
                        .too_flat("points near one another or near the boundary", most));
                }
                for (a, point, _) in
                    line.filter(|(_, point, _)| point.iter().all(|part| part.abs() <= 1.0 + 1e-9))
                {
                    let coefficients = [a, b, c];
                    // The true k fits, so wrapping on the way to it does no harm.
                    let k = (0..3).fold(0i128, |sum, row| {
                        sum.wrapping_add(indices[row].wrapping_mul(coefficients[row].into()))
                    });
                    found.push(Offset {
                        k,
                        delta: [1, 2].map(|axis| point[axis] * half[axis] + centre[axis]),
                        coefficients,
                    });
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
        offsets.retain(|offset| {
            offset.k.unsigned_abs() < size
                && offset.coefficients != [0; 3]
                && offset.square() <= radius * radius
        });
        offsets.sort_unstable_by(|a, b| {
            a.square()
                .total_cmp(&b.square())
                .then((a.k, a.coefficients).cmp(&(b.k, b.coefficients)))
        });
        Ok(offsets)
    }
}
