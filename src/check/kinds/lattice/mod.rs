//! Certificates of the `lattice` kind.

mod scan;

use std::collections::BTreeMap;

use num_bigint::BigInt;

use crate::certificate::{
    Lattice, LatticePair, LatticeProblem, LatticeSummary, Pair, Ranges, Worst, is_pair, pairs,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::Coverings;
use crate::check::geometry::tower::Tower;
use crate::check::kinds::levels::Levels;
use crate::check::rejection::{At, Checked, Place, Rule, ensure, same_items};
use crate::check::summary::{Summary, nowhere};
use crate::check::workers::Workers;
use scan::{Caps, RATIO};

pub fn check(certificate: &Lattice, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Lattice { problem, summary: stated, pairs: entries, .. } = certificate;
    let dimension = problem.vector.len();
    let tower = Tower::of_lattice(problem);
    let levels = Levels {
        tower: &tower,
        torus: problem.levels.levels(),
        square: problem.euclidean.iter().flat_map(Ranges::levels).collect(),
        brief: problem.brief.is_some(),
        summary,
        workers,
    };
    let listed: Vec<_> = entries.iter().map(|entry| [entry.i, entry.j]).collect();
    check_listing(&listed, problem)?;
    check_outline(stated, problem, &tower)?;

    // Each stated worst ratio is attained where it says.
    let mut of_prefixes =
        vec![(dimension, attained(&stated.periodic_mesh_ratio, dimension, &levels)?)];
    for prefix in &stated.prefixes {
        let ratio = attained(&prefix.periodic_mesh_ratio, prefix.dimension, &levels)?;
        of_prefixes.push((prefix.dimension, ratio));
    }
    let of_levels = workers.map(&stated.by_level, |worst| attained(worst, dimension, &levels))?;

    // The listed pairs have their stored radii.
    let coverings = workers.map(entries, |entry| {
        levels.on_torus([entry.i, entry.j], &entry.periodic, &|_, _| Ok(()))?;
        levels.in_square([entry.i, entry.j], &entry.euclidean)
    })?;
    summary.is_attained()?;

    // No pair is worse. A few coordinates go first, and show at once a cap that many pairs break.
    let of_unlisted = entries.iter().map(worst_square).min().expect("a pair is listed");
    for coordinates in [dimension.isqrt(), dimension] {
        for (&level, of_level) in levels.torus.iter().zip(&of_levels) {
            let caps = Caps {
                of_level,
                of_prefixes: &of_prefixes,
                of_unlisted: &of_unlisted,
                listed: &listed,
            };
            scan::check(&tower, level, coordinates, &caps, workers)?;
        }
    }
    Ok(coverings)
}

/// The summary has a worst ratio for each prefix and each level, and the true coincident groups.
fn check_outline(stated: &LatticeSummary, problem: &LatticeProblem, tower: &Tower) -> Checked {
    let prefixes = stated.prefixes.iter().map(|prefix| prefix.dimension);
    same_items("the prefix of dimension", prefixes, problem.prefixes())?;
    let levels = stated.by_level.iter().map(|worst| worst.level.unwrap_or(0));
    same_items("the worst of level", levels, problem.levels.levels())?;
    let groups = coincident(tower.at(problem.levels.top()));
    Rule::Coincident.equal("the list of groups", &groups, &stated.coincident)
}

/// `stored` names a level and a pair of the first `dimension` coordinates, and encloses the ratio
/// there. Returns its square.
fn attained(stored: &Worst, dimension: usize, levels: &Levels) -> Checked<Fraction> {
    let names_a_pair = stored.size.is_none() && is_pair(stored.pair, dimension);
    let level = match stored.level {
        Some(level) if names_a_pair && levels.torus.contains(&level) => level,
        _ => return Err(nowhere(RATIO, stored)),
    };
    let ratio = levels.tower.ratio(stored.pair, level);
    let place = Place::of(stored);
    levels.summary.attains(RATIO, stored, &ratio).at(&place)?;
    levels.summary.admits(RATIO, &place, &ratio).at(&place)?;
    Ok(ratio.least_square().clone())
}

fn check_listing(listed: &[Pair], problem: &LatticeProblem) -> Checked {
    let dimension = problem.vector.len();
    let due = LatticeProblem::WORST_PAIRS;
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
