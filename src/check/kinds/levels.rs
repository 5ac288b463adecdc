//! The stored levels of one pair, on the torus and in the square. Both kinds of lattice use these rules.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Enclosure, Pair, SquareLevel, TorusLevel};
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::{Claim, Covering, SQUARE_OVER_TORUS};
use crate::check::geometry::planar::{Basis, determinant, dot};
use crate::check::geometry::radii::Measurement;
use crate::check::geometry::tower::{PlanarLattice, Tower};
use crate::check::rejection::{At, Checked, Place, Rule, ensure, same_items};
use crate::check::summary::{Summary, worse};
use crate::check::workers::Workers;

/// What a problem asks to measure.
pub struct Levels<'a> {
    pub tower: &'a Tower,
    pub torus: Vec<u32>,
    pub square: Vec<u32>,
    /// Whether a pair lists its worst level alone.
    pub brief: bool,
    pub summary: &'a Summary<'a>,
    pub workers: Workers<'a>,
}

/// A further rule for each stored basis.
pub type BasisRule<'a> = &'a dyn Fn(&Basis, &PlanarLattice) -> Checked;

impl Levels<'_> {
    pub fn on_torus(&self, pair: Pair, entries: &[TorusLevel], also: BasisRule) -> Checked {
        let listed = entries.iter().map(|entry| entry.level).collect();
        self.check_listing("periodic level", listed, &self.torus).at(Place::pair(pair))?;
        if self.brief {
            return self.worst_on_torus(pair, &entries[0], also);
        }
        for (own, entry) in self.tower.climb(pair, &self.torus).zip(entries) {
            self.torus_level(pair, entry, &own, also)?;
        }
        Ok(())
    }

    pub fn in_square(&self, pair: Pair, entries: &[SquareLevel]) -> Checked<Vec<Covering>> {
        let listed = entries.iter().map(|entry| entry.level).collect();
        self.check_listing("Euclidean level", listed, &self.square).at(Place::pair(pair))?;
        let lattices: Vec<_> = self.tower.climb(pair, &self.square).collect();
        let mut coverings = Vec::new();
        for entry in entries {
            let own =
                lattices.iter().find(|own| own.level == entry.level).expect("it is asked for");
            let place = Place::level(pair, entry.level);
            let Self { summary, workers, .. } = *self;
            let measurement =
                Measurement { stored: entry.into(), place, metric: Euclidean, summary, workers };
            coverings.push(measurement.of_lattice(own)?);
        }
        if let (true, [worst]) = (self.brief, entries) {
            for own in lattices.iter().filter(|own| own.level != worst.level) {
                let place = Place::level(pair, own.level);
                let covering = at_ratio(own, &worst.mesh_ratio, &place, self.workers);
                coverings.extend(covering.at(place.measured(Euclidean))?);
            }
        }
        Ok(coverings)
    }

    /// Every level that is asked for is listed, or in a brief certificate one of them.
    fn check_listing(&self, what: &str, listed: Vec<u32>, asked: &[u32]) -> Checked {
        if !self.brief || asked.is_empty() {
            return same_items(what, &listed, asked);
        }
        ensure!(listed.len() == 1, Obligations, "one {what} is due, not {}", listed.len());
        ensure!(asked.contains(&listed[0]), Obligations, "{what} {} is not asked for", listed[0]);
        Ok(())
    }

    fn torus_level(
        &self,
        pair: Pair,
        entry: &TorusLevel,
        own: &PlanarLattice,
        also: BasisRule,
    ) -> Checked {
        let place = Place::level(pair, own.level);
        let stored = entry.basis.each_ref().map(|row| row.each_ref().map(|part| part.value()));
        also(&stored, own).at(&place)?;
        reduced_basis(&stored, own).at(&place)?;
        let radii = own.radii();
        let enclosures = [&entry.separation, &entry.covering, &entry.mesh_ratio];
        self.summary.digits.radii(enclosures, &radii).at(&place)?;
        self.summary.admits(Periodic.mesh_ratio(), &place, &radii[2]).at(&place)
    }

    /// No level has a ratio above the one that `entry` claims, and its own level has just that.
    fn worst_on_torus(&self, pair: Pair, entry: &TorusLevel, also: BasisRule) -> Checked {
        let claim = Value::claimed(&entry.mesh_ratio);
        let cap = claim.greatest_square();
        let mut first_worse = None;
        for own in self.tower.climb_past(pair, &self.torus, entry.level, cap) {
            if own.level == entry.level {
                self.torus_level(pair, entry, &own, also)?;
            } else if first_worse.is_none() && own.radii()[2].greatest_square() > cap {
                first_worse = Some(own);
            }
        }
        let Some(own) = first_worse else { return Ok(()) };
        Err(worse(Periodic.mesh_ratio(), &own.radii()[2], &claim)).at(Place::level(pair, own.level))
    }
}

/// The covering, if one is needed, that proves the ratio of `lattice` in the square to be at most
/// `worst`. That is an enclosure which has passed its rules, so it is exact or infinite.
fn at_ratio(
    lattice: &PlanarLattice,
    worst: &Enclosure,
    place: &Place,
    workers: Workers,
) -> Checked<Option<Covering>> {
    let ceiling = Value::claimed(worst).greatest_square().clone();
    if ceiling.is_infinite() {
        return Ok(None);
    }
    let mut points = lattice.points();
    let q_square = lattice.least_square_distance(&mut points, workers)? / 4;
    let square = q_square * ceiling;
    let claim = Claim::RatioAtMost(worst.hi.to_string());

    let radius = points.length(&square);
    let [_, periodic, _] = lattice.radii();
    if periodic.greatest_square() > radius.least_square() {
        return Err(claim.unproved(&points, &square));
    }
    let by_lemma_4 = periodic.greatest_square() * SQUARE_OVER_TORUS;
    if by_lemma_4 <= *radius.least_square() {
        return Ok(None);
    }
    Ok(Some(Covering {
        points,
        size: lattice.distinct_points(),
        square,
        metric: Euclidean,
        covers_torus: true,
        claim,
        place: place.clone(),
    }))
}

/// `stored` spans the dual lattice, and has the inner products of the checker's reduced basis.
fn reduced_basis(stored: &Basis, own: &PlanarLattice) -> Checked {
    let PlanarLattice { modulus, z, basis, .. } = own;
    for vector in stored {
        let residue = dot(vector, z).mod_floor(modulus);
        ensure!(residue.is_zero(), Span, "{vector:?}·z is {residue} modulo {modulus}, not 0");
    }
    Rule::Span.equal("the determinant", determinant(basis), determinant(stored))?;
    Rule::Reduced.equal("[|b₁|², b₁·b₂, |b₂|²]", gram(basis), gram(stored))
}

fn gram([u, v]: &Basis) -> [BigInt; 3] {
    [dot(u, u), dot(u, v), dot(v, v)]
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;
    use crate::check::tests::ONE_THREAD;

    /// The covering that is returned takes the torus as covered, so it must not come below its ratio.
    #[test]
    fn a_ratio_in_the_square_is_not_below_that_on_the_torus() {
        let problem =
            from_value(json!({"vector": ["1", "8"], "base": "13", "levels": "1", "digits": 20}))
                .unwrap();
        let lattice = Tower::of_lattice(&problem).climb([1, 2], &[1]).next().unwrap();
        let verdict = |square: &str| {
            let worst = from_value(json!({"lo": "1", "hi": "2", "square": square})).unwrap();
            at_ratio(&lattice, &worst, &Place::pair([1, 2]), ONE_THREAD)
        };
        // The lattice is a square one, whose squared ratio is 2.
        assert!(verdict("2").unwrap().is_some());
        assert_eq!(verdict("1999/1000").err().unwrap().rule, Rule::Worst);
    }
}
