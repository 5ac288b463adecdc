//! `--family spread`: small directions whose worst set has a low bound.
//!
//! The search counts its work, and uses only the four operations of doubles, so every machine
//! finds the same directions. It proves nothing.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::field::admits;
use crate::advice::roots_of;
use crate::certificate::limits::higher::PARTS;
use crate::certificate::{Field, Polynomial, pair_count};
use crate::error::Result;
use crate::input::wording::refuse;

/// The pool is drawn from the least height that has this many vectors.
const VECTORS: i64 = 20_000;

/// The search starts among this many of the smallest directions, and doubles that up to the last.
const FIRST_POOL: usize = 32;
const LAST_POOL: usize = 4096;

/// Small directions of many parts are often dependent. If they give nothing, this many others are tried.
const LARGER: usize = 512;

/// The work of each pool, for each pair of directions that is asked for. A step tries one set.
const STEPS: usize = 60_000;
const MOST_PAIRS: usize = 200;

/// A bound counts as lower if it is below this share of the best.
const LOWER: f64 = 0.999_999;

struct Candidate {
    parts: Vec<i64>,
    /// |σ(β)|², or |σ(α) − α|², at each embedding σ that counts.
    squares: Vec<f64>,
}

struct Search<'a> {
    pool: &'a [Candidate],
    dimension: usize,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    /// The cost of the best. Every set of a better design is below it.
    bar: f64,
    steps_left: usize,
}

/// The parts of `dimension` directions. Those of a nested design are admissible.
pub fn spread(field: &Field, dimension: usize) -> Result<Vec<Vec<BigInt>>> {
    let (pool, small) = pool(field);
    let length = pool[0].parts.len();
    if dimension < length {
        refuse!("a direction here has {length} parts, so -d must be at least {length}");
    }
    let mut search = Search {
        pool: &pool,
        dimension,
        chosen: Vec::new(),
        best: None,
        bar: f64::INFINITY,
        steps_left: 0,
    };
    let sizes = std::iter::successors(Some(FIRST_POOL), |size| (*size < small).then_some(2 * size));
    sizes.for_each(|size| search.among(0..size.min(small)));
    if search.best.is_none() {
        search.among(small..pool.len());
    }
    let Some(best) = search.best else {
        refuse!(
            "--family spread finds no {dimension} directions in this field; ask for fewer with -d"
        );
    };
    let mut parts: Vec<_> = best.into_iter().map(|index| &pool[index].parts).collect();
    parts.sort();
    Ok(parts.into_iter().map(|own| own.iter().map(|&part| part.into()).collect()).collect())
}

/// The real part and the imaginary part of each root.
fn rough_roots(polynomial: &Polynomial) -> Vec<[f64; 2]> {
    const BITS: u64 = 60;
    let rough = |part: BigInt| part.to_f64().expect("within the limits") / (1_u64 << BITS) as f64;
    roots_of(polynomial, BITS).into_iter().map(|root| root.map(rough)).collect()
}

/// The smallest canonical directions by the sum of their squares, then some of the others, and
/// how many the smallest are.
fn pool(field: &Field) -> (Vec<Candidate>, usize) {
    let (roots, theta) = match field {
        Field::Nested(field) => (rough_roots(&field.polynomial), None),
        Field::Kronecker(field) => (rough_roots(&field.polynomial), Some(field.real_root - 1)),
    };
    let length = roots.len() as u32 - u32::from(theta.is_some());
    let is_enough = |height: &i64| (2 * height + 1).pow(length) >= VECTORS;
    let height = (1..).find(is_enough).expect("the count grows");
    let base = 2 * height + 1;
    // The upper half of these numbers are the vectors whose first part that is not 0 is positive.
    let vectors = (base.pow(length) / 2 + 1..base.pow(length)).map(|number| {
        (0..length).rev().map(|place| number / base.pow(place) % base - height).collect()
    });
    let primitive =
        vectors.filter(|parts: &Vec<i64>| parts.iter().fold(0, |all, part| part.gcd(&all)) == 1);
    let mut pool: Vec<_> = primitive
        .map(|parts| Candidate { squares: squares(&parts, &roots, theta), parts })
        .collect();
    pool.sort_by_cached_key(|own| own.squares.iter().sum::<f64>().to_bits());
    let is_admissible = |own: &Candidate| match field {
        Field::Nested(field) => admits(
            &field.prime.value(),
            &field.root.value(),
            own.parts.iter().map(|&part| part.into()).collect(),
        ),
        Field::Kronecker(_) => true,
    };
    let stride = pool.len().div_ceil(LARGER);
    let mut rest = pool.into_iter();
    let mut pool: Vec<_> = rest.by_ref().filter(is_admissible).take(LAST_POOL).collect();
    let small = pool.len();
    pool.extend(rest.step_by(stride).filter(is_admissible));
    (pool, small)
}

fn squares(parts: &[i64], roots: &[[f64; 2]], theta: Option<usize>) -> Vec<f64> {
    let at = |[x, y]: [f64; 2]| {
        // α has no constant term.
        let coefficients = parts.iter().rev().chain(theta.map(|_| &0));
        coefficients
            .fold([0.0; 2], |[re, im], &part| [re * x - im * y + part as f64, re * y + im * x])
    };
    let [origin, _] = theta.map_or([0.0; 2], |theta| at(roots[theta]));
    let others = (0..roots.len()).filter(|&l| Some(l) != theta).map(|l| at(roots[l]));
    others.map(|[re, im]| (re - origin) * (re - origin) + im * im).collect()
}

impl Search<'_> {
    fn among(&mut self, part: Range<usize>) {
        self.steps_left = STEPS * pair_count(self.dimension).min(MOST_PAIRS);
        self.extend(0.0, part.map(|index| (index, 0.0)).collect());
    }

    /// Completes the chosen directions, whose worst set has this `cost`. Each candidate comes with
    /// the worst cost of its sets with them.
    fn extend(&mut self, cost: f64, mut candidates: Vec<(usize, f64)>) {
        if self.chosen.len() == self.dimension {
            (self.best, self.bar) = (Some(self.chosen.clone()), cost * LOWER);
            return;
        }
        candidates.reverse();
        while cost < self.bar && self.steps_left > 0 {
            candidates.retain(|(_, own)| *own < self.bar);
            if self.chosen.len() + candidates.len() < self.dimension {
                return;
            }
            let (next, its_cost) = candidates.pop().expect("more are needed");
            let rest = candidates.iter().rev().filter_map(|&(other, own)| {
                Some((other, own.max(self.worst_with(&mut vec![next, other], 0)?)))
            });
            let rest = rest.collect();
            self.chosen.push(next);
            self.extend(cost.max(its_cost), rest);
            self.chosen.pop();
        }
    }

    /// The worst cost of the sets that chosen directions, from the `first` on, complete `set` to.
    /// `None` if one is dependent, or not below the bar.
    fn worst_with(&mut self, set: &mut Vec<usize>, first: usize) -> Option<f64> {
        let length = self.pool[0].parts.len();
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.steps_left == 0 {
            return None;
        } else if set.len() == length {
            let sum = |l: usize| set.iter().map(|&index| self.pool[index].squares[l]).sum::<f64>();
            let cost: f64 = (0..length).map(sum).product();
            return (cost < self.bar && self.are_independent(set)).then_some(cost);
        } else if set.len() == 2 && self.chosen.len() + 2 < length {
            return self.are_independent(&[&self.chosen[..], set].concat()).then_some(0.0);
        }
        let mut worst = 0.0_f64;
        for position in first..self.chosen.len() {
            set.push(self.chosen[position]);
            let own = self.worst_with(set, position + 1);
            set.pop();
            worst = worst.max(own?);
        }
        Some(worst)
    }

    /// By Bareiss's elimination, whose entries are minors.
    fn are_independent(&self, set: &[usize]) -> bool {
        let length = self.pool[0].parts.len();
        let mut rows = [[0_i64; PARTS]; PARTS];
        for (row, &index) in rows.iter_mut().zip(set) {
            row[..length].copy_from_slice(&self.pool[index].parts);
        }
        let mut divisor = 1;
        for done in 0..set.len() {
            let pivot = rows[done];
            let Some(column) = pivot.iter().position(|&part| part != 0) else { return false };
            for row in &mut rows[done + 1..set.len()] {
                let factor = row[column];
                for (own, other) in row[..length].iter_mut().zip(pivot) {
                    *own = (*own * pivot[column] - factor * other) / divisor;
                }
            }
            divisor = pivot[column];
        }
        true
    }
}
