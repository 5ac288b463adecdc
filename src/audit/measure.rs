//! What a verified certificate proves about a quantity, and no more.

use num_traits::Signed;

use super::claimed::Claimed;
use super::known::Known;
use super::listing::Listing;
use super::radii::Radii;
use super::range::MeasuredRange;
use super::value::{Square, Value};
use super::{rewritten, search};
use crate::certificate::{
    Certificate, Direction, Metric, Norm, Objective, Projection, Quantity, Radius, Status,
    pair_count,
};
use crate::check::{Unshifted, Verified};
use crate::error::{Error, Result};
use crate::input::claims::Selection;
use crate::input::{Change, Rewrites, refuse};
use crate::report::{Projections, Reported, Text, reported, text};

const BETWEEN_ENDS: &str = "between the two ends that the periodic supremum gives, which more digits \
                            do not bring together; claim fewer digits, or a looser bound";

pub struct Proved<'a> {
    pub certificate: &'a Certificate,
    pub kind: &'a dyn Reported,
    pub listing: Listing<'a>,
    verified: &'a Verified,
    rewrites: &'a Rewrites,
}

impl<'a> Proved<'a> {
    pub fn new(verified: &'a Verified, rewrites: &'a Rewrites) -> Self {
        let certificate = verified.certificate();
        let listing = Listing::of(verified);
        Self { certificate, kind: reported(certificate), listing, verified, rewrites }
    }

    /// The quantity of one projection of the design as declared, or else its worst over all.
    pub fn measure(
        &self,
        quantity: Claimed,
        at: &Selection,
        of: Option<&Projection>,
    ) -> Result<Known> {
        let certified = self.certified(quantity, at, of)?;
        let Some(gap) = self.rewritten(quantity, of) else { return Ok(certified) };
        let is_scaled = !self.rewrites.causes(Change::Scaled, of).is_empty();
        let value = match quantity {
            Claimed::Measured(_, radius) if !is_scaled => self.of_either_sign(radius, at, of)?,
            _ => Value::unknown(),
        };
        Ok(Known::lacking(value, gap))
    }

    /// What to write instead, if making the directions canonical can change the quantity.
    pub fn rewritten(&self, quantity: Claimed, of: Option<&Projection>) -> Option<Text> {
        let changes: &[Change] = match quantity {
            Claimed::Pairs | Claimed::Points => &[],
            _ if matches!(quantity.radius(), Some((Metric::Euclidean, _))) => {
                &[Change::Scaled, Change::Mirrored]
            }
            _ => &[Change::Scaled],
        };
        changes.iter().find_map(|&change| rewritten::gap(self.verified, self.rewrites, change, of))
    }

    /// A Euclidean value when the measured ones are of other signs. A claim that reaches beyond
    /// them rests on the bounds for every level or size, and those hold for either sign.
    fn of_either_sign(
        &self,
        radius: Radius,
        at: &Selection,
        of: Option<&Projection>,
    ) -> Result<Value> {
        let radii = self.radii(Metric::Euclidean, radius, at)?;
        let bounded =
            match (radii.wanted.first_from(0), radii.range.first_unmeasured(&radii.wanted)) {
                (Some(first), Some(_)) => radii.bounded(of, first),
                _ => Value::unknown(),
            };
        Ok(bounded.within(self.by_torus(radii, of)))
    }

    /// What the periodic ratios of lattices say of the `square` ones, for either sign (Lemma 43).
    fn by_torus(&self, square: Radii, of: Option<&Projection>) -> Value {
        let is_ratio = square.quantity == Metric::Euclidean.mesh_ratio();
        let Some(lattices) = Unshifted::of(self.certificate).filter(|_| is_ratio) else {
            return Value::unknown();
        };
        let range = MeasuredRange::of(self.certificate, Metric::Periodic);
        let torus = Radii { quantity: Metric::Periodic.mesh_ratio(), range, ..square };
        torus.worst(of).value.in_square(lattices)
    }

    /// A constant that follows from a periodic one (Lemma 43).
    fn derived(&self, quantity: Claimed, at: &Selection, of: Option<&Projection>) -> Result<Known> {
        let lattices = Unshifted::of(self.certificate).ok_or_else(|| self.absent(quantity))?;
        // A search says itself what it lacks.
        let periodic = |source| match self.certified(source, at, of) {
            Err(_) if self.kind.search().is_none() => Err(self.absent(quantity)),
            known => known.map(|known| known.value),
        };
        Ok(if quantity == Claimed::Constant(Quantity::EuclideanSupremum) {
            let supremum = periodic(Claimed::Constant(Quantity::Supremum))?;
            Known::lacking(supremum.in_square(lattices), BETWEEN_ENDS)
        } else {
            let bound =
                Claimed::Bound(Quantity::AllLevelsBound(Metric::Periodic), Metric::Periodic);
            periodic(bound)?.bound_in_square(lattices).into()
        })
    }

    pub fn radii(&self, metric: Metric, radius: Radius, at: &Selection) -> Result<Radii<'_>> {
        let range = MeasuredRange::of(self.certificate, metric);
        let wanted = range.wanted(at)?;
        let is_brief = self.kind.layout().is_brief;
        let quantity = Quantity::Measured(metric, radius);
        Ok(Radii { listing: &self.listing, is_brief, quantity, radius, range, wanted })
    }

    /// The same of the design in the certificate.
    fn certified(
        &self,
        quantity: Claimed,
        at: &Selection,
        of: Option<&Projection>,
    ) -> Result<Known> {
        let projections = Projections::of(self.certificate);
        of.map_or(Ok(()), |of| projections.check(of))?;
        match (quantity, self.kind.search()) {
            (Claimed::BenchmarkFactor | Claimed::Pairs, _) if projections.size != 2 => refuse!(
                "{} is about pairs, and the design is measured in {}; declare one with \
                 projections = 2",
                quantity.name(),
                Projections::named([projections])
            ),
            (Claimed::BenchmarkFactor, _) => {
                let ratio = Claimed::Measured(Metric::Periodic, Radius::MeshRatio);
                let known = self.certified(ratio, at, of)?;
                Ok(Known { value: known.value.over_root(Square::new(4, 3)), ..known })
            }
            (Claimed::Pairs, _) => Ok(Value::whole(pair_count(self.dimension())).into()),
            (Claimed::Height, _) => {
                let parts = self.directions().iter().flat_map(Direction::value);
                let height = parts.map(|part| part.abs()).max();
                Ok(Value::whole(height.ok_or_else(|| self.absent(quantity))?).into())
            }
            (
                Claimed::Constant(Quantity::EuclideanSupremum)
                | Claimed::Bound(Quantity::UnshiftedBound, _),
                _,
            ) => self.derived(quantity, at, of),
            (_, Some(search)) => search::measure(&self.listing, search, quantity, at, of),
            (Claimed::Points, _) => self.points(at),
            (Claimed::Measured(_, radius), _) if !self.has(radius) => Err(self.absent(quantity)),
            (Claimed::Measured(metric, radius), _) => self.measured(metric, radius, at, of),
            (Claimed::LeastDistance, _) if self.kind.in_any_dimension().is_none() => {
                Err(self.absent(quantity))
            }
            (Claimed::LeastDistance, _) => {
                let radii = self.radii(Metric::Euclidean, Radius::Separation, at)?;
                Ok(Radii { quantity: Quantity::LeastDistance, ..radii }.worst(of))
            }
            (Claimed::LeastDistanceSquared, _) => {
                Ok(self.certified(Claimed::LeastDistance, at, of)?.squared())
            }
            (Claimed::Constant(Quantity::Supremum), _) => {
                let radii = self.radii(Metric::Periodic, Radius::MeshRatio, &Selection::All)?;
                radii.supremum(of).ok_or_else(|| self.absent(quantity))
            }
            (Claimed::Constant(_) | Claimed::Bound(..), _) => {
                let worst = quantity.quantity().and_then(|own| self.listing.worst(of, own));
                worst.map(Known::from).ok_or_else(|| self.absent(quantity))
            }
            (Claimed::Search(_) | Claimed::PoolSize, _) => Err(self.absent(quantity)),
        }
    }

    /// Whether its measurements have this radius.
    fn has(&self, radius: Radius) -> bool {
        self.kind.in_any_dimension().is_none_or(|problem| match radius {
            Radius::Separation => problem.norm == Norm::Euclid,
            Radius::Covering | Radius::MeshRatio => problem.tolerance.is_some(),
        })
    }

    fn measured(
        &self,
        metric: Metric,
        radius: Radius,
        at: &Selection,
        of: Option<&Projection>,
    ) -> Result<Known> {
        let radii = self.radii(metric, radius, at)?;
        let mut known = radii.worst(of);
        let is_endless_ratio = radius == Radius::MeshRatio && radii.wanted.last().is_none();
        if let (true, Some(gap), Some(key)) =
            (is_endless_ratio, &mut known.gap, self.key_for_supremum())
        {
            *gap = text!("{}; {} in the design proves more", gap.clone(), key);
        }
        if known.gap.is_some() {
            known.value = known.value.within(self.by_torus(radii, of));
        }
        Ok(known)
    }

    /// What would add the supremum to the certificate, if it has none and can have one.
    pub fn key_for_supremum(&self) -> Option<Text> {
        let has_it = self.listing.overall.iter().any(|fact| fact.quantity == Quantity::Supremum);
        self.kind.key_that_adds(Quantity::Supremum).filter(|_| !has_it).map(Text::code)
    }

    fn points(&self, at: &Selection) -> Result<Known> {
        let (_, last) = MeasuredRange::longer(self.certificate, at)?;
        let family = self.kind.layout().family;
        if let Some(top) = family.last().filter(|&top| last > Some(top)) {
            let most = family.size_at(top);
            let gap = format!("the lattice ends at {most} points; give the design higher levels");
            return Ok(Known::lacking(Value::unknown(), gap));
        }
        let points = last.and_then(|last| family.checked_size_at(last));
        let remedy = "points needs a level or a size, with fewer than 2^4096 points";
        Ok(Value::whole(points.ok_or_else(|| Error::input(remedy))?).into())
    }

    /// Whether `quantity` is an upper bound on mesh ratios. Under a bracket, no optimum is one.
    pub fn is_bound(&self, quantity: Claimed) -> bool {
        match (quantity, self.kind.search()) {
            (Claimed::Search(own), Some(search)) => {
                search.problem.objective == Objective::AllLevels
                    && (own == Quantity::Cost || search.summary.status == Status::Optimal)
            }
            _ => matches!(quantity, Claimed::Bound(..)),
        }
    }

    fn absent(&self, quantity: Claimed) -> Error {
        let key = quantity.quantity().and_then(|absent| self.kind.key_that_adds(absent));
        let added = key.map(|key| format!("; add {key} to the design"));
        let remedy = match (self.kind.in_any_dimension(), quantity) {
            (None, Claimed::LeastDistance) => {
                "; add projections = \"full\" to the design, or projections = 2 for its pairs"
            }
            (None, _) | (_, Claimed::Height) => added.as_deref().unwrap_or_default(),
            (Some(problem), Claimed::Measured(..)) if problem.norm == Norm::Euclid => {
                "; leave separation_only out of the design"
            }
            (Some(_), Claimed::Measured(..)) => {
                "; the norms 1 and max give only least_distance, so claim that, or leave norm and \
                 separation_only out of the design"
            }
            (Some(_), _) => {
                "; it is proved for pairs, in a design without projections, separation_only, norm \
                 and cube_only"
            }
        };
        let (kind, name) = (self.certificate.kind().name(), quantity.name());
        Error::input(format!("this {kind} certificate has no {name}{remedy}"))
    }

    fn directions(&self) -> &[Direction] {
        self.certificate.configuration().map_or(&[], |(_, directions)| directions)
    }

    pub fn dimension(&self) -> usize {
        self.certificate.posed().dimension()
    }

    pub fn digits(&self) -> u32 {
        self.certificate.posed().digits()
    }
}
