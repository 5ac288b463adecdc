//! The stored levels of one pair, on the torus and in the square. Both kinds of lattice use these rules.

use num_integer::Integer;
use num_traits::Zero;

use crate::certificate::{SquareLevel, TorusLevel};
use crate::check::geometry::covering::Covering;
use crate::check::geometry::planar::{Basis, determinant, dot};
use crate::check::geometry::points::Domain;
use crate::check::geometry::radii::Measurement;
use crate::check::geometry::tower::{Projection, Tower};
use crate::check::rejection::{At, Checked, Place, Rule, ensure, same_items};
use crate::check::summary::Summary;

/// What a problem asks to measure.
pub struct Levels<'a> {
    pub tower: &'a Tower,
    pub torus: Vec<u32>,
    pub square: Vec<u32>,
    pub summary: &'a Summary<'a>,
}

impl Levels<'_> {
    /// `also` is a further rule for each stored basis.
    pub fn on_torus(
        &self,
        pair: [usize; 2],
        entries: &[TorusLevel],
        also: impl Fn(&Basis, &Projection) -> Checked,
    ) -> Checked {
        let listed = entries.iter().map(|entry| &entry.level);
        same_items("periodic level", listed, &self.torus).at(Place::pair(pair))?;
        for (own, entry) in self.tower.climb(pair, &self.torus).zip(entries) {
            let (place, radii) = (Place::level(pair, own.level), own.radii());
            let stored = entry.basis.each_ref().map(|row| row.each_ref().map(|part| part.value()));
            also(&stored, &own).and_then(|()| reduced_basis(&stored, &own)).at(&place)?;
            let enclosures = [&entry.separation, &entry.covering, &entry.mesh_ratio];
            self.summary.digits.radii(enclosures, &radii).at(&place)?;
            self.summary.admits("periodic_mesh_ratio", &place, &radii[2]).at(&place)?;
        }
        Ok(())
    }

    pub fn in_square(&self, pair: [usize; 2], entries: &[SquareLevel]) -> Checked<Vec<Covering>> {
        let listed = entries.iter().map(|entry| &entry.level);
        same_items("Euclidean level", listed, &self.square).at(Place::pair(pair))?;
        let measure = |(own, entry): (Projection, &SquareLevel)| {
            let (place, domain) = (Place::level(pair, own.level), Domain::Square);
            let measurement =
                Measurement { stored: entry.into(), place, domain, summary: self.summary };
            measurement.of_lattice(&own).at(&measurement)
        };
        self.tower.climb(pair, &self.square).zip(entries).map(measure).collect()
    }
}

/// `stored` spans the dual lattice, and has the inner products of the checker's reduced basis.
fn reduced_basis(stored: &Basis, own: &Projection) -> Checked {
    let Projection { modulus, z, basis, .. } = own;
    for vector in stored {
        let residue = dot(vector, z).mod_floor(modulus);
        ensure!(residue.is_zero(), Span, "{vector:?}·z is {residue} modulo {modulus}, not 0");
    }
    Rule::Span.equal("the determinant", determinant(basis), determinant(stored))?;
    let gram = |[u, v]: &Basis| [dot(u, u), dot(u, v), dot(v, v)];
    Rule::Reduced.equal("[|b₁|², b₁·b₂, |b₂|²]", gram(basis), gram(stored))
}
