//! Certificates of the `lattice` kind.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::RefNum;

use super::fraction::Fraction;
use super::planar::{self, Congruence, Whole, determinant, reduce, scaled_ratio};
use super::rejection::{At, Checked, Place, ensure, same_items};
use super::tower::{Stage, Tower};
use super::value::{Digits, Findings, Value, nowhere, worse};
use super::workers::Workers;
use crate::certificate::{Lattice, LatticeProblem, Ranges, Worst, pairs};

const RATIO: &str = "periodic_mesh_ratio";

pub fn check(certificate: &Lattice, workers: Workers) -> Checked {
    let Lattice { problem, summary, pairs: entries, .. } = certificate;
    let (dimension, digits) = (problem.vector.len(), Digits(problem.digits));
    let listed: Vec<_> = entries.iter().map(|entry| [entry.i, entry.j]).collect();
    check_listing(&listed, problem)?;
    same_items(
        "the prefix of dimension",
        summary.prefixes.iter().map(|prefix| prefix.dimension),
        problem.prefixes(),
    )?;
    same_items(
        "the worst of level",
        summary.by_level.iter().map(|worst| worst.level.unwrap_or(0)),
        problem.levels.levels(),
    )?;

    let stages = |list: &Ranges| {
        list.levels().into_iter().map(|level| Stage::of_lattice(problem, level)).collect()
    };
    let tower = Tower {
        torus: stages(&problem.levels),
        square: problem.euclidean.as_ref().map_or(Vec::new(), stages),
        digits,
    };
    let groups = coincident(tower.torus.last().expect("a list is not empty"));
    ensure!(
        summary.coincident == groups,
        Coincident,
        "the groups are {groups:?}, not {:?}",
        summary.coincident
    );

    let findings = workers.map(entries, |entry| {
        tower.check_pair([entry.i, entry.j], (&entry.periodic, &entry.euclidean), |_, _| Ok(()))
    })?;
    let worst_of =
        |pair: &Findings| pair.values(RATIO).map(|(_, ratio)| ratio.least_square().clone()).max();
    let mildest_listed = findings.iter().filter_map(worst_of).min().expect("a pair is listed");
    let in_square = ("euclidean_mesh_ratio", summary.euclidean_mesh_ratio.as_ref());
    Findings::joined(findings).greatest(&[in_square], digits)?;

    // Each stated worst ratio is attained. It caps a block of pairs and levels, and the scan tests every cap.
    let attained = |stored: &Worst, dimension: usize| attained(stored, dimension, &tower);
    let overall = attained(&summary.periodic_mesh_ratio, dimension)?;
    let mut by_coordinate = vec![overall; dimension];
    for prefix in &summary.prefixes {
        let cap = attained(&prefix.periodic_mesh_ratio, prefix.dimension)?;
        by_coordinate[..prefix.dimension]
            .iter_mut()
            .for_each(|own| *own = cap.clone().min(own.clone()));
    }
    let by_level = summary.by_level.iter().map(|worst| attained(worst, dimension));
    for (stage, of_level) in tower.torus.iter().zip(by_level.collect::<Checked<Vec<_>>>()?) {
        let caps = by_coordinate
            .iter()
            .map(|cap| cap.min(&of_level))
            .map(|cap| [cap, cap.min(&mildest_listed)]);
        if stage.modulus <= BigInt::from(1u32 << 31) {
            scan::<i128>(stage, caps.collect(), &listed, workers)?;
        } else {
            scan::<BigInt>(stage, caps.collect(), &listed, workers)?;
        }
    }
    Ok(())
}

fn check_listing(listed: &[[usize; 2]], problem: &LatticeProblem) -> Checked {
    if problem.lists_every_pair() {
        return same_items("pair", listed.iter().copied(), pairs(problem.vector.len()));
    }
    let exist = listed.iter().all(|&pair| is_pair(pair, problem.vector.len()));
    let complete = listed.len() == LatticeProblem::WORST_PAIRS && listed.is_sorted_by(|a, b| a < b);
    ensure!(
        exist && complete,
        Obligations,
        "{} pairs of coordinates are due, in ascending order",
        LatticeProblem::WORST_PAIRS
    );
    Ok(())
}

pub fn is_pair([i, j]: [usize; 2], dimension: usize) -> bool {
    1 <= i && i < j && j <= dimension
}

/// The groups of coordinates with equal components up to sign, in ascending order.
fn coincident(stage: &Stage) -> Vec<Vec<usize>> {
    let mut classes: BTreeMap<BigInt, Vec<usize>> = BTreeMap::new();
    for (z, coordinate) in stage.vector.iter().zip(1..) {
        classes.entry((&stage.modulus - z).min(z.clone())).or_default().push(coordinate);
    }
    let mut groups: Vec<_> = classes.into_values().filter(|group| group.len() > 1).collect();
    groups.sort();
    groups
}

/// The square of the ratio that `stored` names among the first `dimension` coordinates.
fn attained(stored: &Worst, dimension: usize, tower: &Tower) -> Checked<Fraction> {
    let names = |stage: &&Stage| {
        Place::of(stored) == Place::level(stored.pair, stage.level)
            && is_pair(stored.pair, dimension)
    };
    let stage = tower.torus.iter().find(names).ok_or_else(|| nowhere(RATIO, stored))?;
    let [.., ratio] = planar::radii(&stage.dual_basis(stored.pair), &stage.modulus);
    let ratio = tower
        .digits
        .encloses("the summary's periodic_mesh_ratio", &stored.enclosure(), ratio)
        .at(Place::of(stored))?;
    Ok(ratio.least_square().clone())
}

/// No pair (i, j) has a squared ratio above `caps[j − 1]`: the first if it is listed, else the second.
fn scan<T: Whole>(
    stage: &Stage,
    caps: Vec<[&Fraction; 2]>,
    listed: &[[usize; 2]],
    workers: Workers,
) -> Checked
where
    for<'a> &'a T: RefNum<T>,
{
    let narrow = |number: BigInt| T::try_from(number).ok().expect("below 2^126");
    let (modulus, vector) = (
        narrow(stage.modulus.clone()),
        stage.vector.iter().cloned().map(narrow).collect::<Vec<T>>(),
    );
    let area = Fraction::new(stage.modulus.pow(2), 1);
    // No finite (N·ρ)² reaches 2N⁴, which fits `T`.
    let scale = |cap: &Fraction| {
        (!cap.is_infinite()).then(|| narrow(cap.times(&area).floor().min(2 * stage.modulus.pow(4))))
    };
    let scaled: Vec<_> = caps.iter().map(|caps| caps.map(scale)).collect();
    let rows: Vec<usize> = (1..vector.len()).collect();
    let scan_row = |&i: &usize| {
        let congruence = Congruence::<T>::new(&vector[i - 1], &modulus);
        for j in (i + 1..=vector.len()).filter(|j| scaled[j - 1][1].is_some()) {
            let basis = reduce::<T>(congruence.solutions(&vector[j - 1]));
            let within =
                |cap: &T| determinant::<T>(&basis) == modulus && scaled_ratio::<T>(&basis) <= *cap;
            let passes = |which: usize| scaled[j - 1][which].as_ref().is_none_or(within);
            if !passes(1) {
                let which = usize::from(listed.binary_search(&[i, j]).is_err());
                if !passes(which) {
                    let [.., ratio] = planar::radii(&stage.dual_basis([i, j]), &stage.modulus);
                    let cap = Value::Exact(caps[j - 1][which].clone());
                    return Err(worse(RATIO, &ratio, &cap)).at(Place::level([i, j], stage.level));
                }
            }
        }
        Ok(())
    };
    workers.map(&rows, scan_row).map(drop)
}
