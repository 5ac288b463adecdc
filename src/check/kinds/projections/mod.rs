//! The rules of a `projections` certificate.

mod constants;
mod design;
mod envelope;
mod listed;
mod summary;

use crate::certificate::{Measurement, Metric, Projection, Projections, ProjectionsProblem};
use crate::check::rejection::{At, Checked, Place, Rule, ensure, present_if_asked};
use crate::check::work::Budget;
use crate::check::workers::Workers;
pub use design::is_table_covered;
use design::{Points, Stage};
use envelope::Envelope;
use listed::Listed;

/// One projection at one stage, with the measurements that the certificate lists of it.
struct Job<'a> {
    stage: &'a Stage<'a>,
    projection: Projection,
    listed: Vec<Listed<'a>>,
}

pub fn check(certificate: &Projections, workers: Workers) -> Checked {
    let problem = &certificate.problem;
    let points = Points::new(problem, workers)?;
    let is_asked = problem.has_constants().then_some(());
    if let Some((stored, ())) =
        present_if_asked("the part `constants`", certificate.constants.as_ref(), is_asked)?
    {
        constants::check(stored, problem, workers)?;
    }
    let stages = Metric::BOTH.map(|metric| points.stages(metric));
    let mut jobs = Vec::new();
    for (metric, stages) in Metric::BOTH.into_iter().zip(&stages) {
        jobs.extend(assign(certificate.measurements(metric), stages, problem)?);
    }
    summary::check(certificate)?;
    // Coverings cost far more than witnesses, so they come last.
    workers.map(&jobs, |job| job.check_witnesses(&points, workers))?;

    let mut prepared = Vec::new();
    for of_stage in jobs.chunk_by(|first, second| std::ptr::eq(first.stage, second.stage)) {
        let stage = of_stage[0].stage;
        let listed: Vec<_> = of_stage.iter().flat_map(|job| &job.listed).collect();
        let envelope = match problem.lists_every_projection() {
            true => Envelope::default(),
            false => Envelope::of(&listed, &stage.sizes, &mut Budget::of_space(workers))?,
        };
        prepared.push((of_stage, envelope));
    }
    let open: Vec<_> = prepared
        .iter()
        .flat_map(|(jobs, envelope)| jobs.iter().map(move |job| (job, envelope)))
        .collect();
    workers.map(&open, |(job, envelope)| job.prove(&points, envelope, workers))?;
    Ok(())
}

/// A job for every stage and projection. Each measurement must belong to one, in their order.
fn assign<'a>(
    mut measurements: &'a [Measurement],
    stages: &'a [Stage],
    problem: &ProjectionsProblem,
) -> Checked<Vec<Job<'a>>> {
    let mut jobs = Vec::new();
    for stage in stages {
        for projection in problem.all_projections() {
            let is_own =
                |own: &&Measurement| own.level == stage.level && own.coordinates == projection;
            let own;
            (own, measurements) =
                measurements.split_at(measurements.iter().take_while(is_own).count());
            let place = stage.place(&projection, None);
            let listed = listed::runs(own, stage, problem).at(place.measured(stage.metric))?;
            jobs.push(Job { stage, projection, listed });
        }
    }
    match measurements.first() {
        Some(Measurement { coordinates, level, size, .. }) => {
            let place =
                Place { projection: coordinates.clone(), level: *level, size: size.clone() };
            Err(Rule::Obligations.broken(format!("{place} is not asked for, or is out of order")))
        }
        None => Ok(jobs),
    }
}

impl Job<'_> {
    fn label(&self, size: Option<usize>) -> String {
        self.stage.place(&self.projection, size).measured(self.stage.metric)
    }

    fn check_witnesses(&self, points: &Points, workers: Workers) -> Checked {
        if self.listed.is_empty() {
            return Ok(());
        }
        let shape = points.shape(self.stage, &self.projection).at(self.label(None))?;
        for run in &self.listed {
            let budget = &mut Budget::of_space(workers);
            run.check_witnesses(&*shape, points.problem, budget).at(self.label(Some(run.first)))?;
        }
        Ok(())
    }

    /// No pair is nearer and no hole deeper than the listed runs say, or the envelope elsewhere.
    fn prove(&self, points: &Points, envelope: &Envelope, workers: Workers) -> Checked {
        let shape = points.shape(self.stage, &self.projection).at(self.label(None))?;
        let first = self.stage.sizes[0][0];
        let stairs = shape.least_distances(first, &mut Budget::of_space(workers));
        let stairs = stairs.at(self.label(None))?;
        let starts_there = stairs.first().is_some_and(|stair| stair.size == first);
        ensure!(starts_there, ClosestPair, "no pair was found among {first} points");

        let mut obligations = envelope.holds(&stairs, &self.listed).at(self.label(None))?;
        for run in &self.listed {
            run.is_least(&stairs, points.problem).at(self.label(Some(run.first)))?;
            obligations.extend(run.covering().map(|square| (run.first, square)));
        }
        obligations.sort_by_key(|(size, _)| *size);
        // More points cover no worse, so a radius that is proved holds from there on.
        let mut proved = None;
        for (size, square) in &obligations {
            if proved.is_none_or(|proved| square < proved) {
                let budget = &mut Budget::of_space(workers);
                shape.is_covered(square, *size, budget).at(self.label(Some(*size)))?;
                proved = Some(square);
            }
        }
        Ok(())
    }
}
