//! One model for both constructions: the points n·step/modulus, without ever listing them all.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::fraction::Fraction;
use super::rejection::{Checked, ensure};
use crate::certificate::limits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Torus,
    Square,
}

/// (k, x, y) with (x, y) ≡ k·step: the point with index k, or the offset from any point n to n + k.
pub type Triple = [BigInt; 3];

/// The least and greatest k, x and y.
pub type Block = [[BigInt; 2]; 3];

/// Coordinates are integers, in units of 1/`modulus`.
pub struct Points {
    step: [BigInt; 2],
    pub modulus: BigInt,
    /// A basis of the lattice of triples. Only elementary operations change it.
    basis: [Triple; 3],
}

fn dot(u: &Triple, v: &Triple) -> BigInt {
    &u[0] * &v[0] + &u[1] * &v[1] + &u[2] * &v[2]
}

fn cross(u: &Triple, v: &Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(a, b)| &u[a] * &v[b] - &u[b] * &v[a])
}

/// u + times·v.
fn shifted(u: &Triple, times: &BigInt, v: &Triple) -> Triple {
    [0, 1, 2].map(|axis| &u[axis] + times * &v[axis])
}

/// The integers t with lo ≤ t·factor ≤ hi, for a nonzero factor.
fn multipliers(lo: BigInt, hi: BigInt, factor: &BigInt) -> [BigInt; 2] {
    let (lo, hi) = if factor.is_negative() { (hi, lo) } else { (lo, hi) };
    [lo.div_ceil(factor), hi.div_floor(factor)]
}

fn count([first, last]: &[BigInt; 2]) -> usize {
    usize::try_from((last - first + 1u8).max(BigInt::zero())).unwrap_or(usize::MAX)
}

/// Minkowski reduction, shortest vector first. It only makes the enumeration short.
fn reduce(basis: &mut [Triple; 3]) {
    loop {
        basis.sort_by_cached_key(|vector| dot(vector, vector));
        let mut changed = false;
        for (long, short) in [(1, 0), (2, 1), (2, 0)] {
            let (norm, twice) =
                (dot(&basis[short], &basis[short]), dot(&basis[short], &basis[long]) << 1u8);
            if twice.abs() > norm {
                let nearest = (twice + &norm).div_floor(&(norm << 1u8));
                basis[long] = shifted(&basis[long], &-nearest, &basis[short]);
                changed = true;
            }
        }
        if !changed {
            // Only b₂ ± b₀ ± b₁, with both signs against b₂, can still be shorter.
            let against = |short: usize| -dot(&basis[short], &basis[2]).signum();
            let mixed =
                shifted(&shifted(&basis[2], &against(0), &basis[0]), &against(1), &basis[1]);
            if dot(&mixed, &mixed) >= dot(&basis[2], &basis[2]) {
                return;
            }
            basis[2] = mixed;
        }
    }
}

impl Points {
    pub fn new(step: [BigInt; 2], modulus: BigInt) -> Self {
        let step = step.map(|part| part.mod_floor(&modulus));
        let zero = BigInt::zero;
        let first = [BigInt::one(), step[0].clone(), step[1].clone()];
        let basis = [first, [zero(), modulus.clone(), zero()], [zero(), zero(), modulus.clone()]];
        Self { step, modulus, basis }
    }

    pub fn point(&self, index: u128) -> [BigInt; 2] {
        self.step.each_ref().map(|part| part * index % &self.modulus)
    }

    pub fn is_in_square(&self, coordinate: &BigInt) -> bool {
        !coordinate.is_negative() && *coordinate < self.modulus
    }

    /// About the distance between neighbours among `size` well-spread points, and at least 1.
    pub fn spacing(&self, size: u128) -> BigInt {
        &self.modulus / size.isqrt() + 1u8
    }

    /// Reduces the basis in the norm that makes `block` roughly a cube.
    fn adapt(&mut self, block: &Block) {
        let widths = block.each_ref().map(|[lo, hi]| (hi - lo).bits());
        let shifts = widths.map(|width| widths[0].max(widths[1]).max(widths[2]) - width);
        let mut scaled =
            self.basis.each_ref().map(|vector| [0, 1, 2].map(|axis| &vector[axis] << shifts[axis]));
        reduce(&mut scaled);
        self.basis = scaled.map(|vector| [0, 1, 2].map(|axis| &vector[axis] >> shifts[axis]));
    }

    /// Every triple in `block` (Lemma 12), unless there are more than `most`.
    pub fn within(
        &mut self,
        block: &Block,
        most: usize,
    ) -> Checked<impl Iterator<Item = Triple> + use<>> {
        self.adapt(block);
        let [along, second, third] = self.basis.clone();
        // By Cramer's rule, a triple's coefficient of `vector` is (normal·triple)/(normal·vector).
        let coefficients = |vector: &Triple, normal: Triple| {
            let ends = [0, 1, 2].map(|axis| block[axis].each_ref().map(|end| end * &normal[axis]));
            let (least, greatest) = (
                ends.iter().map(|[a, b]| a.min(b)).sum(),
                ends.iter().map(|[a, b]| a.max(b)).sum(),
            );
            multipliers(least, greatest, &dot(&normal, vector))
        };
        let seconds = coefficients(&second, cross(&along, &third));
        let thirds = coefficients(&third, cross(&along, &second));
        let lines = count(&seconds).saturating_mul(count(&thirds));
        ensure!(
            lines <= limits::LINES,
            Limit,
            "the projection is too flat: a search would cover over {} lines",
            limits::LINES
        );
        let mut segments = Vec::new();
        let mut total = 0usize;
        for line in 0..lines {
            let (s, t) =
                (&seconds[0] + line % count(&seconds), &thirds[0] + line / count(&seconds));
            let base = [0, 1, 2].map(|axis| &s * &second[axis] + &t * &third[axis]);
            if let Some(range) = segment(&base, &along, block) {
                total = total.saturating_add(count(&range));
                segments.push((shifted(&base, &range[0], &along), count(&range)));
            }
        }
        ensure!(
            total <= most,
            Limit,
            "the projection is too flat: a search would cover over {most} points"
        );
        Ok(segments.into_iter().flat_map(move |(start, length)| {
            let along = along.clone();
            std::iter::successors(Some(start), move |last| {
                Some([0, 1, 2].map(|axis| &last[axis] + &along[axis]))
            })
            .take(length)
        }))
    }

    /// The `admitted` triple nearest to `centre` whose k is in `indices`, with its squared distance.
    /// There must be one. `reach` is a positive first guess at the distance.
    pub fn nearest(
        &mut self,
        indices: [u128; 2],
        centre: &[Fraction; 2],
        (mut reach, most): (BigInt, usize),
        admitted: impl Fn(&Self, &Triple) -> bool,
    ) -> Checked<(Fraction, Triple)> {
        let scale = centre[0].below() * centre[1].below();
        let target = [centre[0].above() * centre[1].below(), centre[1].above() * centre[0].below()];
        loop {
            let around =
                |axis: usize| [centre[axis].floor() - &reach, centre[axis].floor() + &reach];
            let mut best = ((&reach * &scale).pow(2), None);
            for triple in self.within(&[indices.map(BigInt::from), around(0), around(1)], most)? {
                let square = (&triple[1] * &scale - &target[0]).pow(2)
                    + (&triple[2] * &scale - &target[1]).pow(2);
                if square < best.0 && admitted(self, &triple) {
                    best = (square, Some(triple));
                }
            }
            if let (square, Some(triple)) = best {
                return Ok((Fraction::new(square, scale.pow(2)), triple));
            }
            reach <<= 1u8;
        }
    }

    /// The least squared distance among the first `size` points, which are distinct, and the
    /// difference of indices that has it (Lemma 13).
    pub fn closest(&mut self, size: u128, domain: Domain) -> Checked<(Fraction, u128)> {
        let index = |k: &BigInt| u128::try_from(k.abs()).unwrap_or(u128::MAX);
        // Start near the answer, or a short offset would put its many multiples in the search.
        let mut reach = self.spacing(size);
        loop {
            self.adapt(&[
                [0.into(), size.into()],
                [0.into(), reach.clone()],
                [0.into(), reach.clone()],
            ]);
            let usable = self.basis.iter().filter(|[k, ..]| index(k) < size);
            match usable.map(|[_, x, y]| x.abs() + y.abs() + 1u8).min() {
                Some(shorter) if &shorter * 2u8 < reach => reach = shorter,
                _ => break,
            }
        }
        let occurs = |points: &Self, [k, x, y]: &Triple| {
            let stays_inside = |[a, b]: [BigInt; 2]| {
                points.is_in_square(&(a + x)) && points.is_in_square(&(b + y))
            };
            domain == Domain::Torus || (0..size - index(k)).any(|n| stays_inside(points.point(n)))
        };
        let origin = [Fraction::new(0, 1), Fraction::new(0, 1)];
        let (square, [k, ..]) =
            self.nearest([1, size - 1], &origin, (reach, limits::NEIGHBOURS), occurs)?;
        Ok((square, index(&k)))
    }
}

/// The first and last t with base + t·along in `block`, if there are any.
fn segment(base: &Triple, along: &Triple, block: &Block) -> Option<[BigInt; 2]> {
    let mut range: Option<[BigInt; 2]> = None;
    for axis in 0..3 {
        let [lo, hi] = block[axis].each_ref().map(|end| end - &base[axis]);
        if !along[axis].is_zero() {
            let [first, last] = multipliers(lo, hi, &along[axis]);
            range = Some(match range {
                Some([from, to]) => [from.max(first), to.min(last)],
                None => [first, last],
            });
        } else if lo.is_positive() || hi.is_negative() {
            return None;
        }
    }
    range.filter(|[first, last]| first <= last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_yields_exactly_its_triples() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..400 {
            let modulus = random.i64(1..14);
            let step = [random.i64(-9..20), random.i64(-9..20)];
            let ends = [(); 3].map(|()| {
                let lo = random.i64(-15..15);
                [lo, lo + random.i64(0..20)]
            });
            let mut expected = Vec::new();
            for k in ends[0][0]..=ends[0][1] {
                let fitting = |axis: usize| {
                    (ends[axis][0]..=ends[axis][1])
                        .filter(move |x| (x - k * step[axis - 1]) % modulus == 0)
                };
                expected.extend(
                    fitting(1).flat_map(|x| fitting(2).map(move |y| [k, x, y].map(BigInt::from))),
                );
            }
            let mut points = Points::new(step.map(BigInt::from), modulus.into());
            let block = ends.map(|range| range.map(BigInt::from));
            let mut found: Vec<_> = points.within(&block, expected.len()).unwrap().collect();
            found.sort();
            assert_eq!(found, expected, "{step:?} modulo {modulus} in {ends:?}");
            assert!(expected.is_empty() || points.within(&block, expected.len() - 1).is_err());
        }
    }
}
