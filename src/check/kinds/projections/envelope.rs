//! The worst listed values at each size, which hold for the projections that are left out.

use crate::certificate::{Enclosure, Quantity};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::kinds::projections::listed::Listed;
use crate::check::rejection::{Checked, Rule};
use crate::check::space::Stair;
use crate::check::summary::worse;
use crate::check::work::Budget;

/// The steps of comparing one run with one piece.
const STEPS_OF_A_RUN: u64 = 1000;

/// Sizes at which the same runs are listed, and the squares of their worst ends.
struct Piece {
    first: usize,
    last: usize,
    least_distance: Fraction,
    /// Those of the covering radius and the mesh ratio, if they are measured.
    radii: Option<[Fraction; 2]>,
}

#[derive(Default)]
pub struct Envelope(Vec<Piece>);

impl Envelope {
    /// Some run must be listed at each of the `sizes`. Their witnesses are checked, so their
    /// distances are finite.
    pub fn of(listed: &[&Listed], sizes: &[[usize; 2]], budget: &mut Budget) -> Checked<Self> {
        let spans = listed.iter().map(|run| [run.first, run.last]).chain(sizes.iter().copied());
        let mut starts: Vec<_> = spans.flat_map(|[first, last]| [first, last + 1]).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut pieces = Vec::new();
        for (&first, &next) in starts.iter().zip(&starts[1..]) {
            if sizes.iter().any(|&[start, end]| (start..=end).contains(&first)) {
                let runs: Vec<_> = listed.iter().copied().filter(|run| run.has(first)).collect();
                budget.spend(listed.len() as u64 + STEPS_OF_A_RUN * runs.len() as u64)?;
                pieces.push(Piece::of(&runs, first, next - 1)?);
            }
        }
        Ok(Self(pieces))
    }

    /// Outside its `listed` runs, a projection with these `stairs` has no nearer pair than the
    /// envelope. Returns the sizes and squared radii of the coverings that make it no worse at all.
    pub fn holds(&self, stairs: &[Stair], listed: &[Listed]) -> Checked<Vec<(usize, Fraction)>> {
        let mut coverings = Vec::new();
        let is_listed = |size| {
            let next = listed.partition_point(|run| run.last < size);
            listed.get(next).is_some_and(|run| run.has(size))
        };
        for piece in self.0.iter().filter(|piece| !is_listed(piece.first)) {
            let [start, end] = [piece.first, piece.last]
                .map(|size| stairs.partition_point(|own| own.size <= size));
            for Stair { size, distance } in &stairs[start - 1..end] {
                if *distance.least_square() < piece.least_distance {
                    let least = Value::Exact(piece.least_distance.clone());
                    return Err(worse(Quantity::LeastDistance, distance, &least));
                }
                coverings.extend(piece.covering(distance).map(|own| (piece.first.max(*size), own)));
            }
        }
        Ok(coverings)
    }
}

impl Piece {
    fn of(runs: &[&Listed], first: usize, last: usize) -> Checked<Self> {
        let Some(least_distance) = runs.iter().map(|run| run.least_square()).min() else {
            return Err(Rule::Tiling.broken("a level or size has no measurement"));
        };
        let covering = greatest(runs.iter().map(|run| &run.stored.covering));
        let ratio = greatest(runs.iter().map(|run| &run.stored.mesh_ratio));
        Ok(Self { first, last, least_distance, radii: covering.zip(ratio).map(Into::into) })
    }

    /// The greatest squared covering radius that is no worse, for points this far apart.
    fn covering(&self, distance: &Value) -> Option<Fraction> {
        let [covering, ratio] = self.radii.as_ref()?;
        if ratio.is_infinite() {
            return Some(covering.clone());
        }
        Some((ratio * (distance.least_square() / 4)).min(covering.clone()))
    }
}

/// The square of the greatest upper end.
fn greatest<'a>(all: impl Iterator<Item = &'a Option<Enclosure>>) -> Option<Fraction> {
    all.flatten().map(|own| Fraction::from(&own.hi)).max().map(|hi| hi.signed_square())
}

impl Listed<'_> {
    /// The square of the least distance that it allows. The summary repeats the separation too,
    /// whose enclosure may be the tighter one.
    fn least_square(&self) -> Fraction {
        let lower_end = |stored| Value::claimed(stored).least_square().clone();
        let twice_q = self.stored.separation.iter().map(|q| lower_end(q) * 4u8);
        twice_q.fold(lower_end(&self.stored.least_distance), Ord::max)
    }

    fn has(&self, size: usize) -> bool {
        (self.first..=self.last).contains(&size)
    }
}
