//! The lattice of triples (k, k·step mod modulus), and its points in a block (Lemma 12).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::limits;
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// (k, x, y): the point with index k, or the offset from any point n to point n + k.
pub type Triple = [BigInt; 3];

/// The least and greatest k, x and y.
pub type Block = [[BigInt; 2]; 3];

#[derive(Clone)]
pub struct Triples {
    /// Only elementary operations change it.
    pub basis: [Triple; 3],
    most_lines: u64,
}

pub fn dot(u: &Triple, v: &Triple) -> BigInt {
    &u[0] * &v[0] + &u[1] * &v[1] + &u[2] * &v[2]
}

pub fn cross(u: &Triple, v: &Triple) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(a, b)| &u[a] * &v[b] - &u[b] * &v[a])
}

/// u + times·v.
pub fn shifted(u: &Triple, times: &BigInt, v: &Triple) -> Triple {
    [0, 1, 2].map(|axis| &u[axis] + times * &v[axis])
}

/// The integers t with lo ≤ t·factor ≤ hi, for a nonzero factor.
fn multipliers(lo: BigInt, hi: BigInt, factor: &BigInt) -> [BigInt; 2] {
    let (lo, hi) = if factor.is_negative() { (hi, lo) } else { (lo, hi) };
    [lo.div_ceil(factor), hi.div_floor(factor)]
}

fn count([first, last]: &[BigInt; 2]) -> u64 {
    u64::try_from((last - first + 1u8).max(BigInt::zero())).unwrap_or(u64::MAX)
}

/// Minkowski reduction, shortest vector first. It only makes the enumeration short.
fn reduce(basis: &mut [Triple; 3]) {
    loop {
        basis.sort_by_cached_key(|vector| dot(vector, vector));
        let mut changed = false;
        for (long, short) in [(1, 0), (2, 1), (2, 0)] {
            let norm = dot(&basis[short], &basis[short]);
            let twice = dot(&basis[short], &basis[long]) << 1u8;
            if twice.abs() > norm {
                let nearest = (twice + &norm).div_floor(&(norm << 1u8));
                basis[long] = shifted(&basis[long], &-nearest, &basis[short]);
                changed = true;
            }
        }
        if !changed {
            // Only b₂ ± b₀ ± b₁, with both signs against b₂, can still be shorter.
            let signs = [0, 1].map(|short| -dot(&basis[short], &basis[2]).signum());
            let mixed = shifted(&shifted(&basis[2], &signs[0], &basis[0]), &signs[1], &basis[1]);
            if dot(&mixed, &mixed) >= dot(&basis[2], &basis[2]) {
                return;
            }
            basis[2] = mixed;
        }
    }
}

impl Triples {
    pub fn new([x, y]: [BigInt; 2], modulus: &BigInt) -> Self {
        let basis = [
            [BigInt::one(), x, y],
            [BigInt::ZERO, modulus.clone(), BigInt::ZERO],
            [BigInt::ZERO, BigInt::ZERO, modulus.clone()],
        ];
        Self::spanned_by(basis, modulus)
    }

    /// Any lattice of triples, whose numbers are about as long as `modulus`.
    pub fn spanned_by(basis: [Triple; 3], modulus: &BigInt) -> Self {
        Self { basis, most_lines: limits::LINES / limits::length(modulus.bits()) }
    }

    /// Reduces the basis in the norm that makes `block` roughly a cube.
    pub fn adapt(&mut self, block: &Block) {
        let widths = block.each_ref().map(|[lo, hi]| (hi - lo).bits());
        let shifts = widths.map(|width| widths[0].max(widths[1]).max(widths[2]) - width);
        let mut scaled =
            self.basis.each_ref().map(|vector| [0, 1, 2].map(|axis| &vector[axis] << shifts[axis]));
        reduce(&mut scaled);
        self.basis = scaled.map(|vector| [0, 1, 2].map(|axis| &vector[axis] >> shifts[axis]));
    }

    /// The least and greatest coefficient of each vector of the basis, in any triple of `block`.
    pub fn coefficients_in(&self, block: &Block) -> [[BigInt; 2]; 3] {
        let [u, v, w] = &self.basis;
        [(u, v, w), (v, w, u), (w, u, v)].map(|(own, a, b)| coefficients(own, &cross(a, b), block))
    }

    /// Every triple in `block`, unless there are more than `most`.
    pub fn within(
        &mut self,
        block: &Block,
        most: u64,
        budget: &Budget,
    ) -> Checked<impl Iterator<Item = Triple> + use<>> {
        self.adapt(block);
        let [along, second, third] = self.basis.clone();
        let seconds = coefficients(&second, &cross(&along, &third), block);
        let thirds = coefficients(&third, &cross(&along, &second), block);
        let lines = count(&seconds).saturating_mul(count(&thirds));
        budget.at_most(lines, budget.work_limit().on_memory(self.most_lines), "lines")?;
        let mut segments = Vec::new();
        let mut total = 0u64;
        for line in 0..lines {
            let s = &seconds[0] + line % count(&seconds);
            let t = &thirds[0] + line / count(&seconds);
            let base = [0, 1, 2].map(|axis| &s * &second[axis] + &t * &third[axis]);
            if let Some(range) = segment(&base, &along, block) {
                total = total.saturating_add(count(&range));
                segments.push((shifted(&base, &range[0], &along), count(&range)));
            }
        }
        budget.at_most(total, most, "points")?;
        Ok(segments.into_iter().flat_map(move |(start, length)| {
            let along = along.clone();
            let next = move |last: &Triple| Some([0, 1, 2].map(|axis| &last[axis] + &along[axis]));
            (0..length).zip(std::iter::successors(Some(start), next)).map(|(_, triple)| triple)
        }))
    }
}

/// The least and greatest coefficient of `vector` in a triple of `block`. `normal` is perpendicular
/// to the other two vectors of the basis, so by Cramer's rule it is (normal·triple)/(normal·vector).
fn coefficients(vector: &Triple, normal: &Triple, block: &Block) -> [BigInt; 2] {
    let ends = [0, 1, 2].map(|axis| block[axis].each_ref().map(|end| end * &normal[axis]));
    let least = ends.iter().map(|[a, b]| a.min(b)).sum();
    let greatest = ends.iter().map(|[a, b]| a.max(b)).sum();
    multipliers(least, greatest, &dot(normal, vector))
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
