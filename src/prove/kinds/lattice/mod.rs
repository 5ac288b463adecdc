//! Certificates of the `lattice` kind.

pub mod scan;

use std::collections::HashMap;
use std::iter::zip;

use rug::Integer;
use rug::ops::Pow;

use crate::certificate::{
    Format, Kind, Lattice, LatticePair, LatticeProblem, LatticeSummary, Posed, Prefix, Worst, pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, worst};
use crate::prove::geometry::planar::DualLattice;
use crate::prove::geometry::tower::{Stage, Tower};
use crate::prove::kinds::lattice::scan::{Spot, extremes};
use crate::prove::work::Effort;
use crate::prove::{each_pair, pick, read};

pub fn certify(problem: &LatticeProblem, effort: Effort) -> Result<Lattice> {
    let (base, vector) = (read(&problem.base), problem.vector.iter().map(read).collect::<Vec<_>>());
    let levels = problem.levels.with(problem.euclidean.as_ref()).levels();
    let stages = levels.into_iter().map(|level| stage(&vector, &base, level)).collect();
    let lists = (&problem.levels, problem.euclidean.as_ref());
    let tower = Tower::new(&base, stages, lists, problem.digits, problem.brief);
    let torus = &tower.torus;

    let extremes = extremes(torus, &problem.prefixes(), effort.progress);
    let listed = if problem.lists_every_pair() {
        pairs(vector.len()).collect()
    } else {
        extremes.worst_pairs
    };
    let measured = each_pair(&listed, effort.progress, |pair| {
        Ok((tower.periodic(pair), tower.euclidean(pair, effort)?))
    })?;
    let ratios_at =
        |spots: &[Spot]| spots.iter().map(|spot| ratio_at(torus, spot, problem.digits)).collect();
    let by_prefix: Vec<Worst> = ratios_at(&extremes.by_prefix);
    let summary = LatticeSummary {
        periodic_mesh_ratio: by_prefix.last().expect("the whole vector is a prefix").clone(),
        euclidean_mesh_ratio: worst(measured.iter().filter_map(|(_, square)| square.worst.clone())),
        coincident: coincident(&torus[torus.len() - 1]),
        prefixes: zip(problem.prefixes(), by_prefix)
            .map(|(dimension, periodic_mesh_ratio)| Prefix { dimension, periodic_mesh_ratio })
            .collect(),
        by_level: ratios_at(&extremes.by_stage),
    };
    let entries = listed.into_iter().zip(measured).map(|([i, j], (periodic, euclidean))| {
        LatticePair { i, j, periodic: periodic.entries, euclidean: euclidean.entries }
    });
    Ok(Lattice {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Lattice,
        problem: problem.clone(),
        summary,
        pairs: entries.collect(),
    })
}

fn stage(vector: &[Integer], base: &Integer, level: u32) -> Stage {
    let modulus = base.clone().pow(level);
    Stage { level, vector: vector.iter().map(|z| z.clone().modulo(&modulus)).collect(), modulus }
}

fn ratio_at(stages: &[Stage], &(pair, stage): &Spot, digits: u32) -> Worst {
    let Stage { level, modulus, vector } = &stages[stage];
    let ratio = DualLattice::of(pick(vector, pair), modulus).ratio(digits);
    Located::at_level(ratio, pair, *level).worst()
}

/// The groups of coordinates whose components have the same distance to a multiple of the modulus.
fn coincident(stage: &Stage) -> Vec<Vec<usize>> {
    let mut group_of: HashMap<Integer, usize> = HashMap::new();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, z) in stage.vector.iter().enumerate() {
        let group = *group_of
            .entry(z.clone().div_rem_round(stage.modulus.clone()).1.abs())
            .or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(index + 1);
    }
    groups.retain(|group| group.len() > 1);
    groups
}
