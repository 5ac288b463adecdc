//! The stored runs of one pair of a Kronecker design, on the torus or in the square (Lemma 16).

use crate::certificate::{End, Metric, Pair, Ranges, Run};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::{Claim, Covering};
use crate::check::geometry::points::Points;
use crate::check::geometry::radii::Measurement;
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

/// What a problem asks to measure in one metric.
pub struct Runs<'a> {
    pub sizes: Option<&'a Ranges>,
    pub metric: Metric,
    /// Whether a pair lists its worst run alone.
    pub brief: bool,
    pub summary: &'a Summary<'a>,
    pub workers: Workers<'a>,
}

impl Runs<'_> {
    /// The size of the model that `check` needs.
    pub fn largest(&self) -> u128 {
        self.sizes.map_or(0, Ranges::last)
    }

    /// Compares `runs` with their witnesses, and returns the coverings that are still to prove.
    pub fn check(&self, pair: Pair, runs: &[Run], mut points: Points) -> Checked<Vec<Covering>> {
        match self.sizes {
            Some(sizes) if self.brief => self.check_worst(pair, runs, sizes, &mut points),
            _ => {
                let spans = tiling(runs, self.sizes).at(Place::pair(pair))?;
                let runs = runs.iter().zip(spans);
                runs.map(|(run, span)| self.measure(pair, run, span, &mut points)).collect()
            }
        }
    }

    fn measure(
        &self,
        pair: Pair,
        run: &Run,
        span: [u128; 2],
        points: &mut Points,
    ) -> Checked<Covering> {
        let Self { metric, summary, workers, .. } = *self;
        let place = Place::size(pair, span[0]);
        Measurement { stored: run.into(), place, metric, summary, workers }.of_run(points, span)
    }

    /// One run is listed, and the upper end of its ratio holds for all `sizes`.
    fn check_worst(
        &self,
        pair: Pair,
        runs: &[Run],
        sizes: &Ranges,
        points: &mut Points,
    ) -> Checked<Vec<Covering>> {
        let (run, span) = only_run(runs, sizes).at(Place::pair(pair))?;
        let coverings = vec![self.measure(pair, run, span, points)?];
        // The other sizes are only shown to be below the stored end, so the summary must admit that.
        let place = Place::size(pair, span[0]);
        let stored = Value::claimed(&run.mesh_ratio);
        self.summary
            .admits(self.metric.mesh_ratio(), &place, &stored)
            .at(place.measured(self.metric))?;
        if Fraction::from(&run.mesh_ratio.hi).is_infinite() {
            return Ok(coverings);
        }
        if let Some(period) = points.period_below(sizes.last()) {
            let cause = format!("points 0 and {period} coincide, so the worst ratio is infinite");
            return Err(Rule::Collision.broken(cause)).at(place.measured(self.metric));
        }
        for range in sizes.ranges() {
            let (first, last) = range.clone().into_inner();
            let before = [first, last.min(span[0] - 1)];
            let after = [first.max(span[1] + 1), last];
            for others in [before, after] {
                stays_below(pair, others, self.metric, &run.mesh_ratio.hi, points, self.workers)?;
            }
        }
        Ok(coverings)
    }
}

/// The ratio is at most `hi`, which is finite, from `first` to `last` points. The coverings are
/// proved at once: no file bounds their number, so they could not all be kept.
pub fn stays_below(
    pair: Pair,
    [first, last]: [u128; 2],
    metric: Metric,
    hi: &End,
    points: &mut Points,
    workers: Workers,
) -> Checked {
    let ceiling = Fraction::from(hi).signed_square();
    let mut through = last;
    while through >= first {
        let closest = points.closest(through, metric, workers).at(Place::size(pair, through))?;
        let [square, _] = points.radii_at_ratio(through, &closest.square, &ceiling);
        let size = closest.from_size.max(first);
        let covering = Covering {
            points: points.clone(),
            size,
            square,
            metric,
            covers_torus: false,
            claim: Claim::RatioAtMost(hi.to_string()),
            place: Place::size(pair, size),
        };
        covering.prove(workers)?;
        through = size - 1;
    }
    Ok(())
}

/// The runs cover the `sizes` in order, with none skipped or added. Returns the first and last of each.
pub fn tiling(runs: &[Run], sizes: Option<&Ranges>) -> Checked<Vec<[u128; 2]>> {
    let mut spans = Vec::new();
    for range in sizes.iter().flat_map(|sizes| sizes.ranges()) {
        let last = *range.end();
        let mut size = *range.start();
        while size <= last {
            ensure!(spans.len() < runs.len(), Tiling, "no plateau covers size {size}");
            let Run { size: from, through: to, .. } = &runs[spans.len()];
            let through = to.to_u128().unwrap_or(0);
            let fits = from.to_u128() == Some(size) && (size..=last).contains(&through);
            ensure!(
                fits,
                Tiling,
                "the plateau {from}..{to} should go from {size} to at most {last}"
            );
            spans.push([size, through]);
            size = through + 1;
        }
    }
    let due = spans.len();
    ensure!(runs.len() == due, Tiling, "the plateau from {} is not asked for", runs[due].size);
    Ok(spans)
}

/// The one run of a brief certificate, with its first and last size. All between are among `sizes`.
fn only_run<'a>(runs: &'a [Run], sizes: &Ranges) -> Checked<(&'a Run, [u128; 2])> {
    let [run] = runs else {
        return Err(Rule::Tiling.broken(format!("one plateau is due, not {}", runs.len())));
    };
    let [size, through] = [&run.size, &run.through].map(|end| end.to_u128().unwrap_or(0));
    let is_asked =
        sizes.ranges().iter().any(|range| range.contains(&size) && range.contains(&through));
    let fits = size <= through && is_asked;
    ensure!(
        fits,
        Tiling,
        "the plateau {}..{} is not among the sizes {sizes}",
        run.size,
        run.through
    );
    Ok((run, [size, through]))
}
