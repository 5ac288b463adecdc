//! Certificates of the `lattice` kind.

pub mod scan;

use std::collections::HashMap;

use rug::Integer;
use rug::ops::Pow;

use crate::certificate::{
    Format, Kind, Lattice, LatticePair, LatticeProblem, LatticeSummary, Posed, Prefix, pairs,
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
    let stage = |level: u32| {
        let modulus = base.clone().pow(level);
        Stage {
            level,
            vector: vector.iter().map(|z| z.clone().modulo(&modulus)).collect(),
            modulus,
        }
    };
    let stages =
        problem.levels.with(problem.euclidean.as_ref()).levels().into_iter().map(stage).collect();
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
    let ratio_at = |&(pair, stage): &Spot| {
        let Stage { level, modulus, vector } = &torus[stage];
        let ratio = DualLattice::of(pick(vector, pair), modulus).ratio(problem.digits);
        Located { level: Some(*level), ..Located::new(ratio, pair) }.worst()
    };
    let prefix = |(dimension, spot)| Prefix { dimension, periodic_mesh_ratio: ratio_at(spot) };
    let summary = LatticeSummary {
        periodic_mesh_ratio: ratio_at(
            extremes.by_prefix.last().expect("the whole vector is a prefix"),
        ),
        euclidean_mesh_ratio: worst(measured.iter().filter_map(|(_, square)| square.worst.clone())),
        coincident: coincident(&torus[torus.len() - 1]),
        prefixes: problem.prefixes().into_iter().zip(&extremes.by_prefix).map(prefix).collect(),
        by_level: extremes.by_stage.iter().map(ratio_at).collect(),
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
