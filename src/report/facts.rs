//! The enclosures of a certificate as one flat list.

use super::profile::Metric;
use super::{Bounds, wording};
use crate::certificate::{
    Certificate, Enclosure, Integer, Kronecker, Lattice, Nested, Rational, Run, SquareLevel,
    TorusLevel, Worst,
};
use crate::check::Verified;
use crate::error::{Error, Result};

/// What a fact is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The worst over all pairs, and over all levels or sizes.
    Summary,
    /// The worst among this many first coordinates of a lattice.
    Prefix(usize),
    /// The worst over all pairs of a lattice at one level.
    Level,
    /// One pair.
    Pair,
}

/// One enclosure and its place. Outside [`Scope::Pair`], the place is where the worst occurs.
#[derive(Clone, Copy, Debug)]
pub struct Fact<'a> {
    /// The name in a claims file, or else the JSON field's.
    pub quantity: &'static str,
    pub scope: Scope,
    pub pair: Option<[usize; 2]>,
    pub level: Option<u32>,
    /// The size of a Kronecker prefix.
    pub size: Option<u128>,
    /// The last size of the run that `size` starts. A separation holds for the whole run; of a
    /// covering radius or a mesh ratio, only the upper end does.
    pub through: Option<u128>,
    pub value: Bounds<'a>,
    pub closest: Option<&'a [Integer; 2]>,
    pub hole: Option<&'a [Rational; 2]>,
    /// The reduced basis of the dual lattice, for a lattice on the torus.
    pub basis: Option<&'a [[Integer; 2]; 2]>,
}

/// The summary first, then pair by pair, with levels and sizes ascending.
pub fn facts(verified: &Verified) -> Vec<Fact<'_>> {
    let mut list = List(summary(verified.certificate()));
    match verified.certificate() {
        Certificate::Nested(certificate) => list.nested(certificate),
        Certificate::Kronecker(certificate) => list.kronecker(certificate),
        Certificate::Lattice(certificate) => list.lattice(certificate),
        Certificate::Optimum(_) => {}
    }
    list.0
}

/// Keeps the facts about one pair, which the user named.
pub(super) fn of_pair(
    mut facts: Vec<Fact>,
    pair: [usize; 2],
    dimension: usize,
) -> Result<Vec<Fact>> {
    facts.retain(|fact| fact.scope == Scope::Pair && fact.pair == Some(pair));
    let name = wording::pair(pair);
    if pair[1] > dimension {
        Err(Error::input(format!(
            "there is no pair {name}: the design has {dimension} coordinates"
        )))
    } else if facts.is_empty() {
        Err(Error::input(format!(
            "the certificate does not list pair {name}: a search lists none, and a long vector \
             only the worst; certify those two coordinates to get it"
        )))
    } else {
        Ok(facts)
    }
}

/// The facts of [`Scope::Summary`], which `--no-check` also prints before anything is verified.
pub(super) fn summary(certificate: &Certificate) -> Vec<Fact<'_>> {
    let optimum = match certificate {
        Certificate::Optimum(search) => Some(&search.summary.optimum),
        _ => None,
    };
    let optimum = optimum.map(|value| Fact::new("optimum", Scope::Summary, None, value.into()));
    let worst = certificate.worst_values().into_iter();
    optimum
        .into_iter()
        .chain(worst.map(|(quantity, worst)| Fact::worst(quantity.name(), Scope::Summary, worst)))
        .collect()
}

impl<'a> Fact<'a> {
    fn new(
        quantity: &'static str,
        scope: Scope,
        pair: Option<[usize; 2]>,
        value: Bounds<'a>,
    ) -> Self {
        Self {
            quantity,
            scope,
            pair,
            value,
            level: None,
            size: None,
            through: None,
            closest: None,
            hole: None,
            basis: None,
        }
    }

    fn of_pair(quantity: &'static str, pair: [usize; 2], value: &'a Enclosure) -> Self {
        Self::new(quantity, Scope::Pair, Some(pair), value.into())
    }

    pub(super) fn worst(quantity: &'static str, scope: Scope, worst: &'a Worst) -> Self {
        Self {
            level: worst.level,
            size: worst.size.as_ref().and_then(Integer::to_u128),
            ..Self::new(quantity, scope, Some(worst.pair), worst.into())
        }
    }

    /// The level, or else the size.
    pub fn start(&self) -> Option<u128> {
        self.level.map(u128::from).or(self.size)
    }

    /// The value to `digits` significant digits, rounded in the direction that keeps it true.
    pub fn rounded(&self, digits: u32) -> String {
        match self.bounds_from() {
            Some(Side::Above) => self.value.upper(digits),
            Some(Side::Below) => self.value.lower(digits),
            None => self.value.nearest(digits),
        }
    }

    /// The rounded value after its relation to the true one, such as `≤ 22.25` or `≈ 6.123`.
    pub fn related(&self, digits: u32) -> String {
        let rounded = self.rounded(digits);
        let relation = match self.bounds_from() {
            Some(Side::Above) => '≤',
            Some(Side::Below) => '≥',
            None if rounded.starts_with('[') => '∈',
            None if self.value.lower(digits) == self.value.upper(digits) => '=',
            None => '≈',
        };
        format!("{relation} {rounded}")
    }

    /// The side from which this quantity bounds another, unless it is a value in its own right.
    pub fn bounds_from(&self) -> Option<Side> {
        match self.quantity {
            "theorem_separation" | "all_sizes_separation" | "dual_constant" => Some(Side::Below),
            "theorem_covering" | "all_sizes_periodic_covering" | "all_sizes_euclidean_covering" => {
                Some(Side::Above)
            }
            name => name.ends_with("_bound").then_some(Side::Above),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Below,
    Above,
}

struct List<'a>(Vec<Fact<'a>>);

impl<'a> List<'a> {
    fn nested(&mut self, certificate: &'a Nested) {
        for entry in &certificate.pairs {
            let pair = [entry.i, entry.j];
            self.constants(
                pair,
                [
                    ("D", &entry.d),
                    ("theorem_separation", &entry.theorem_separation),
                    ("theorem_covering", &entry.theorem_covering),
                    ("theorem_periodic_bound", &entry.theorem_periodic_bound),
                    ("theorem_euclidean_bound", &entry.theorem_euclidean_bound),
                    ("lambda", &entry.lambda),
                    ("all_levels_periodic_bound", &entry.all_levels_periodic_bound),
                    ("all_levels_euclidean_bound", &entry.all_levels_euclidean_bound),
                ],
            );
            self.levels(pair, &entry.periodic, &entry.euclidean);
        }
    }

    fn kronecker(&mut self, certificate: &'a Kronecker) {
        for entry in &certificate.pairs {
            let pair = [entry.i, entry.j];
            self.constants(
                pair,
                [
                    ("B_1", &entry.b[0]),
                    ("B_2", &entry.b[1]),
                    ("kappa", &entry.kappa),
                    ("algebraic_cost", &entry.algebraic_cost),
                    ("dual_constant", &entry.dual_constant),
                    ("all_sizes_separation", &entry.all_sizes_separation),
                    ("all_sizes_periodic_covering", &entry.all_sizes_periodic_covering),
                    ("all_sizes_euclidean_covering", &entry.all_sizes_euclidean_covering),
                    ("all_sizes_periodic_bound", &entry.all_sizes_periodic_bound),
                    ("all_sizes_euclidean_bound", &entry.all_sizes_euclidean_bound),
                ],
            );
            if let Some(screen) = &entry.screen {
                self.constants(
                    pair,
                    [
                        ("simultaneous", &screen.simultaneous),
                        ("dual", &screen.dual),
                        ("diophantine_loss", &screen.loss),
                    ],
                );
            }
            self.runs(pair, Metric::Periodic, &entry.periodic);
            self.runs(pair, Metric::Euclidean, &entry.euclidean);
        }
    }

    fn lattice(&mut self, certificate: &'a Lattice) {
        let ratio = |scope, worst| Fact::worst("periodic_mesh_ratio", scope, worst);
        for prefix in &certificate.summary.prefixes {
            self.0.push(ratio(Scope::Prefix(prefix.dimension), &prefix.periodic_mesh_ratio));
        }
        self.0.extend(certificate.summary.by_level.iter().map(|worst| ratio(Scope::Level, worst)));
        for entry in &certificate.pairs {
            self.levels([entry.i, entry.j], &entry.periodic, &entry.euclidean);
        }
    }

    fn constants(
        &mut self,
        pair: [usize; 2],
        named: impl IntoIterator<Item = (&'static str, &'a Enclosure)>,
    ) {
        self.0.extend(named.into_iter().map(|(name, value)| Fact::of_pair(name, pair, value)));
    }

    fn levels(&mut self, pair: [usize; 2], torus: &'a [TorusLevel], square: &'a [SquareLevel]) {
        for at in torus {
            let radii =
                radii(pair, Metric::Periodic, [&at.separation, &at.covering, &at.mesh_ratio]);
            let (level, basis) = (Some(at.level), Some(&at.basis));
            self.0.extend(radii.map(|fact| Fact { level, basis, ..fact }));
        }
        for at in square {
            let radii =
                radii(pair, Metric::Euclidean, [&at.separation, &at.covering, &at.mesh_ratio]);
            let (level, closest, hole) = (Some(at.level), Some(&at.closest), Some(&at.hole));
            self.0.extend(radii.map(|fact| Fact { level, closest, hole, ..fact }));
        }
    }

    fn runs(&mut self, pair: [usize; 2], metric: Metric, runs: &'a [Run]) {
        for run in runs {
            let radii = radii(pair, metric, [&run.separation, &run.covering, &run.mesh_ratio]);
            let (size, through) = (run.size.to_u128(), run.through.to_u128());
            let (closest, hole) = (Some(&run.closest), Some(&run.hole));
            self.0.extend(radii.map(|fact| Fact { size, through, closest, hole, ..fact }));
        }
    }
}

fn radii<'a>(pair: [usize; 2], metric: Metric, values: [&'a Enclosure; 3]) -> [Fact<'a>; 3] {
    std::array::from_fn(|index| Fact::of_pair(metric.quantities()[index], pair, values[index]))
}
