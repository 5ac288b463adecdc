//! The rules of a `points` certificate. `docs/format.md` states them.

use num_traits::Zero;

use crate::certificate::{Metric, Points, PointsProblem, Run, Witnessed, pairs, pick};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::radii::{named_hole, named_indices};
use crate::check::kinds::runs::tiling;
use crate::check::rejection::{At, Checked, Place, ensure, same_items};
use crate::check::summary::Summary;
use crate::check::table::column::GridColumn;
use crate::check::table::prefix::Prefix;
use crate::check::table::product::Product;
use crate::check::table::separation::none_nearer;
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// A stored run, and the points that it speaks of.
struct Claim<'a> {
    run: &'a Run,
    place: Place,
    /// The prefix at the run's first size, which has both witnesses.
    first: Prefix<'a>,
    /// The prefix at its last size, which has no nearer pair.
    last: Prefix<'a>,
}

/// What the witnesses of a run attain, as squared distances.
struct Attained {
    apart: Fraction,
    depth: Fraction,
}

pub fn check(certificate: &Points, summary: &Summary, workers: Workers) -> Checked {
    let Points { problem, pairs: entries, .. } = certificate;
    let listed = entries.iter().map(|entry| [entry.i, entry.j]);
    same_items("pair", listed, pairs(problem.columns.len()))?;
    let axes = axes(problem, workers)?;
    let claims = claims(certificate, &axes)?;

    let attained =
        workers.map(&claims, |claim| claim.witnessed(summary, workers).at(claim.label()))?;
    // Proofs cost far more than witnesses, so they come last.
    summary.is_attained()?;
    let open: Vec<_> = claims.iter().zip(attained).collect();
    workers.map(&open, |(claim, attained)| claim.prove(attained, workers).at(claim.label()))?;
    Ok(())
}

fn axes<'a>(problem: &'a PointsProblem, workers: Workers) -> Checked<Vec<GridColumn<'a>>> {
    let numbered: Vec<_> = (1..).zip(&problem.columns).collect();
    workers
        .map(&numbered, |&(number, column)| GridColumn::new(column).at(format!("column {number}")))
}

/// The runs of each pair tile the sizes in each metric that is asked for, and in no other.
fn claims<'a>(certificate: &'a Points, axes: &'a [GridColumn]) -> Checked<Vec<Claim<'a>>> {
    let problem = &certificate.problem;
    let mut claims = Vec::new();
    for entry in &certificate.pairs {
        let pair = [entry.i, entry.j];
        for metric in Metric::BOTH {
            let sizes = problem.metrics().contains(&metric).then_some(&problem.sizes);
            let runs = entry.runs(metric);
            let spans = tiling(runs, sizes).at(Place::pair(pair).measured(metric))?;
            for (run, span) in runs.iter().zip(spans) {
                let [first, last] = span.map(|size| Prefix {
                    axes: pick(axes, pair),
                    size: size.try_into().expect("within the limits"),
                    metric,
                });
                claims.push(Claim { run, place: Place::size(pair, span[0]), first, last });
            }
        }
    }
    Ok(claims)
}

impl Claim<'_> {
    fn label(&self) -> String {
        self.place.measured(self.first.metric)
    }

    /// The stored radii are those of the witnesses, and the summary admits them.
    fn witnessed(&self, summary: &Summary, workers: Workers) -> Checked<Attained> {
        let budget = &mut Budget::of_table(self.first.size, workers);
        let apart = self.pair_distance(budget)?;
        let depth = self.hole_depth(budget)?;
        let separation = &apart / 4;
        let ratio = depth.over(&separation).expect("the depth is positive and finite");

        let radii = [separation, depth.clone(), ratio].map(Value::Exact);
        summary.digits.radii(Witnessed::from(self.run).radii, &radii)?;
        for (quantity, value) in self.first.metric.quantities().into_iter().zip(&radii) {
            summary.admits(quantity, &self.place, value)?;
        }
        Ok(Attained { apart, depth })
    }

    /// The squared distance between the named points.
    fn pair_distance(&self, budget: &mut Budget) -> Checked<Fraction> {
        let rows = named_indices(&self.run.closest, self.first.size as u128)?;
        let rows = rows.map(|row| row.try_into().expect("below the size"));
        self.first.distance(rows.map(|row| self.first.point(row)), budget)
    }

    /// The squared distance from the named hole to the nearest point.
    fn hole_depth(&self, budget: &mut Budget) -> Checked<Fraction> {
        let hole = named_hole(&self.run.hole)?.map(|x| (x.above().clone(), x.below().clone()));
        let depth = self.first.depth(&hole, budget)?;
        ensure!(!depth.above().is_zero(), DeepestHole, "the hole is one of the points");
        Ok(depth)
    }

    /// No pair is nearer at the last size, and no hole is deeper at the first (Lemma 16).
    fn prove(&self, Attained { apart, depth }: &Attained, workers: Workers) -> Checked {
        let first = Product::of(self.first);
        let last =
            if self.last.size == self.first.size { first.clone() } else { Product::of(self.last) };
        // The search also finds the rows that a rejection names.
        if last.is_none_or(|product| product.least_distance < *apart) {
            none_nearer(self.last, apart, workers)?;
        }
        let is_covered = match first {
            Some(product) => product.depth <= *depth,
            None => self.first.is_covered(depth, apart.above().is_zero(), workers)?,
        };
        let radius = Value::Exact(depth.clone());
        ensure!(is_covered, DeepestHole, "some hole has a radius above {radius}");
        Ok(())
    }
}
