//! The projections of a rank-1 lattice, level by level. Both kinds of lattice use these rules.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::planar::{self, Basis, Congruence, determinant, dot, reduce};
use super::points::{Domain, Points};
use super::radii::{Measurement, stored_radii};
use super::rejection::{At, Checked, Place, same_items};
use super::value::{Digits, Findings};
use crate::certificate::{LatticeProblem, SquareLevel, TorusLevel};

/// The lattice of one level.
#[derive(Clone)]
pub struct Stage {
    pub level: u32,
    pub modulus: BigInt,
    /// Least residues.
    pub vector: Vec<BigInt>,
}

impl Stage {
    pub fn of_lattice(problem: &LatticeProblem, level: u32) -> Self {
        let modulus = problem.base.value().pow(level);
        let vector = problem.vector.iter().map(|z| z.value().mod_floor(&modulus)).collect();
        Self { level, modulus, vector }
    }

    pub fn projection(&self, pair: [usize; 2]) -> [BigInt; 2] {
        pair.map(|coordinate| self.vector[coordinate - 1].clone())
    }

    /// A reduced basis of the dual lattice of a pair.
    pub fn dual_basis(&self, pair: [usize; 2]) -> Basis {
        let [first, second] = self.projection(pair);
        reduce::<BigInt>(Congruence::<BigInt>::new(&first, &self.modulus).solutions(&second))
    }
}

/// `dual_basis` for ascending stages of one design, each found inside the one before (Lemma 5).
pub fn dual_bases(stages: &[Stage], pair: [usize; 2]) -> impl Iterator<Item = (&Stage, Basis)> {
    let (zero, one) = (BigInt::zero, BigInt::one);
    let (mut basis, mut modulus) = ([[one(), zero()], [zero(), one()]], one());
    stages.iter().map(move |stage| {
        let (z, step) = (stage.projection(pair), &stage.modulus / &modulus);
        let [first, second] =
            basis.each_ref().map(|b| (dot::<BigInt>(b, &z) / &modulus).mod_floor(&step));
        let inner = Congruence::<BigInt>::new(&first, &step).solutions(&second);
        basis = reduce::<BigInt>(
            inner.map(|[s, t]| [0, 1].map(|k| &s * &basis[0][k] + &t * &basis[1][k])),
        );
        modulus.clone_from(&stage.modulus);
        (stage, basis.clone())
    })
}

/// The stages that a problem asks to measure.
pub struct Tower {
    pub torus: Vec<Stage>,
    pub square: Vec<Stage>,
    pub digits: Digits,
}

impl Tower {
    /// Checks every level of one pair, with `also` as a further rule for each stored basis.
    pub fn check_pair(
        &self,
        pair: [usize; 2],
        (periodic, euclidean): (&[TorusLevel], &[SquareLevel]),
        also: impl Fn(&Basis, &Stage) -> Checked,
    ) -> Checked<Findings> {
        let levels = |stages: &[Stage]| stages.iter().map(|stage| stage.level).collect::<Vec<_>>();
        same_items("periodic level", periodic.iter().map(|entry| entry.level), levels(&self.torus))
            .at(Place::pair(pair))?;
        same_items(
            "Euclidean level",
            euclidean.iter().map(|entry| entry.level),
            levels(&self.square),
        )
        .at(Place::pair(pair))?;
        let mut findings = Findings::default();
        for ((stage, own), entry) in dual_bases(&self.torus, pair).zip(periodic) {
            let place = Place::level(pair, stage.level);
            let stored = entry.basis.each_ref().map(|row| row.each_ref().map(|part| part.value()));
            also(&stored, stage).at(&place)?;
            planar::spans(&stored, &own, &stage.projection(pair), &stage.modulus).at(&place)?;
            planar::agrees(&stored, &own).at(&place)?;
            let enclosures = [&entry.separation, &entry.covering, &entry.mesh_ratio];
            let ratio = stored_radii(enclosures, planar::radii(&own, &stage.modulus), self.digits)
                .at(&place)?;
            findings.add("periodic_mesh_ratio", place, ratio);
        }
        for ((stage, own), entry) in dual_bases(&self.square, pair).zip(euclidean) {
            let place = Place::level(pair, stage.level);
            let count = |number: &BigInt| u128::try_from(number).expect("within the limits");
            let mut points = Points::new(stage.projection(pair), stage.modulus.clone());
            let radii = [&entry.separation, &entry.covering, &entry.mesh_ratio];
            let (domain, digits) = (Domain::Square, self.digits);
            let measurement =
                Measurement { radii, closest: &entry.closest, hole: &entry.hole, domain, digits };
            let [_, periodic_covering, _] = planar::radii(&own, &stage.modulus);
            let sizes = (count(&stage.modulus), count(&determinant::<BigInt>(&own)));
            let ratio = measurement
                .of_lattice(&mut points, sizes, &periodic_covering)
                .at(format_args!("{place}, in the square"))?;
            findings.add("euclidean_mesh_ratio", place, ratio);
        }
        Ok(findings)
    }
}
