//! Certificates of the `lattice` kind.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use crate::certificate::{Lattice, LatticePair, LatticeProblem, Ranges, Worst, is_pair, pairs};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::Coverings;
use crate::check::geometry::planar::{Congruence, Whole, determinant, reduce, scaled_ratio};
use crate::check::geometry::tower::Tower;
use crate::check::kinds::levels::Levels;
use crate::check::rejection::{At, Checked, Place, Rule, ensure, same_items};
use crate::check::summary::{Summary, nowhere, worse};
use crate::check::workers::Workers;

const RATIO: &str = "periodic_mesh_ratio";

pub fn check(certificate: &Lattice, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Lattice { problem, summary: stated, pairs: entries, .. } = certificate;
    let (tower, dimension) = (Tower::of_lattice(problem), problem.vector.len());
    let square = problem.euclidean.iter().flat_map(Ranges::levels).collect();
    let levels = Levels { tower: &tower, torus: problem.levels.levels(), square, summary };
    let listed: Vec<_> = entries.iter().map(|entry| [entry.i, entry.j]).collect();
    check_listing(&listed, problem)?;
    let prefixes = stated.prefixes.iter().map(|prefix| prefix.dimension);
    same_items("the prefix of dimension", prefixes, problem.prefixes())?;
    let by_level = stated.by_level.iter().map(|worst| worst.level.unwrap_or(0));
    same_items("the worst of level", by_level, problem.levels.levels())?;
    let groups = coincident(tower.at(problem.levels.top()));
    Rule::Coincident.equal("the list of groups", &groups, &stated.coincident)?;

    // The square of the ratio that `stored` names among the first `dimension` coordinates.
    let attained = |stored: &Worst, dimension: usize| {
        let level = stored.level.filter(|level| levels.torus.contains(level));
        let level = level.filter(|_| stored.size.is_none() && is_pair(stored.pair, dimension));
        let ratio = tower.ratio(stored.pair, level.ok_or_else(|| nowhere(RATIO, stored))?);
        let place = Place::of(stored);
        summary.attains(RATIO, stored, &ratio).at(&place)?;
        summary.admits(RATIO, &place, &ratio).at(&place)?;
        Ok(ratio.least_square().clone())
    };
    let mut caps = vec![(dimension, attained(&stated.periodic_mesh_ratio, dimension)?)];
    for prefix in &stated.prefixes {
        caps.push((prefix.dimension, attained(&prefix.periodic_mesh_ratio, prefix.dimension)?));
    }
    let by_level = workers.map(&stated.by_level, |worst| attained(worst, dimension))?;
    let coverings = workers.map(entries, |entry| {
        levels.on_torus([entry.i, entry.j], &entry.periodic, |_, _| Ok(()))?;
        levels.in_square([entry.i, entry.j], &entry.euclidean)
    })?;
    summary.is_attained()?;

    // Each stated worst ratio caps a block of pairs and levels. The mildest listed pair caps the others.
    let mildest = entries.iter().map(worst_square).min().expect("a pair is listed");
    let scan = |count: usize| {
        levels.torus.iter().zip(&by_level).try_for_each(|(&level, of_level)| {
            let cap = |j: usize| {
                let of_prefixes = caps.iter().filter(|(dimension, _)| j <= *dimension);
                of_prefixes.map(|(_, cap)| cap).fold(of_level, Ord::min)
            };
            let caps = (1..=count).map(cap).collect();
            let scan = Scan { tower: &tower, level, caps, listed: &listed, mildest: &mildest };
            match tower.base.pow(level).bits() {
                ..=30 => scan.run::<i64, i128>(workers),
                31..=62 => scan.run::<i128, BigInt>(workers),
                _ => scan.run::<BigInt, BigInt>(workers),
            }
        })
    };
    // A few coordinates go first, and show at once a cap that many pairs break.
    scan(dimension.isqrt())?;
    scan(dimension)?;
    Ok(coverings)
}

fn check_listing(listed: &[[usize; 2]], problem: &LatticeProblem) -> Checked {
    let (dimension, due) = (problem.vector.len(), LatticeProblem::WORST_PAIRS);
    if problem.lists_every_pair() {
        return same_items("pair", listed.iter().copied(), pairs(dimension));
    }
    let exist = listed.iter().all(|&pair| is_pair(pair, dimension));
    let complete = listed.len() == due && listed.is_sorted_by(|a, b| a < b);
    ensure!(
        exist && complete,
        Obligations,
        "{due} pairs of coordinates are due, in ascending order"
    );
    Ok(())
}

/// The groups of coordinates with equal components up to sign, in ascending order.
fn coincident((modulus, vector): (BigInt, Vec<BigInt>)) -> Vec<Vec<usize>> {
    let mut classes: BTreeMap<BigInt, Vec<usize>> = BTreeMap::new();
    for (z, coordinate) in vector.into_iter().zip(1..) {
        classes.entry((&modulus - &z).min(z)).or_default().push(coordinate);
    }
    let mut groups: Vec<_> = classes.into_values().filter(|group| group.len() > 1).collect();
    groups.sort();
    groups
}

/// The greatest squared ratio of an entry that has been checked.
fn worst_square(entry: &LatticePair) -> Fraction {
    let ratios = entry.periodic.iter().map(|level| Value::claimed(&level.mesh_ratio));
    ratios.map(|ratio| ratio.least_square().clone()).max().expect("there is a level")
}

/// No pair (i, j) of `level` has a squared ratio above `caps[j − 1]`, or above `mildest` unless it is
/// listed. There is a cap for each coordinate to be scanned.
struct Scan<'a> {
    tower: &'a Tower,
    level: u32,
    caps: Vec<&'a Fraction>,
    listed: &'a [[usize; 2]],
    mildest: &'a Fraction,
}

impl Scan<'_> {
    /// Reduces in `T`, and compares ratios in `Wide` as (N·ρ)², where 2N⁴ stands for ∞.
    fn run<T: Whole, Wide: Whole + From<T>>(&self, workers: Workers) -> Checked {
        let (size, vector) = self.tower.at(self.level);
        let (area, infinity) = (Fraction::new(size.pow(2), 1), size.pow(4) * 2u8);
        let scale = |cap: &Fraction| match cap.is_infinite() {
            true => narrow::<Wide>(infinity.clone()),
            false => narrow(cap.times(&area).floor().min(&infinity - 1u8)),
        };
        let caps: Vec<_> = self.caps.iter().copied().map(scale).collect();
        let (mildest, infinity) = (scale(self.mildest), scale(&Fraction::infinity()));
        let (size, vector): (T, Vec<T>) = (narrow(size), vector.into_iter().map(narrow).collect());
        let scan_row = |&i: &usize| {
            let congruence = Congruence::new(&vector[i - 1], &size);
            for j in i + 1..=caps.len() {
                let basis = reduce(congruence.solutions(&vector[j - 1]));
                let ratio = match determinant(&basis) == size {
                    true => scaled_ratio(&basis.map(|row| row.map(Wide::from))),
                    false => infinity.clone(),
                };
                if ratio > caps[j - 1] {
                    return self.refuse([i, j], self.caps[j - 1]);
                } else if ratio > mildest && !self.listed.contains(&[i, j]) {
                    return self.refuse([i, j], self.mildest);
                }
            }
            Ok(())
        };
        workers.map(&(1..caps.len()).collect::<Vec<_>>(), scan_row).map(drop)
    }

    fn refuse(&self, pair: [usize; 2], cap: &Fraction) -> Checked {
        let (ratio, cap) = (self.tower.ratio(pair, self.level), Value::Exact(cap.clone()));
        Err(worse(RATIO, &ratio, &cap)).at(Place::level(pair, self.level))
    }
}

fn narrow<T: Whole>(number: BigInt) -> T {
    T::try_from(number).ok().expect("the type is chosen to fit")
}
