//! Quick values of a pair's cost, which steer a search.

use crate::certificate::{Metric, Pair, Ranges, Witness};
use crate::prove::fields::cubic::Cubic;
use crate::prove::work::Effort;

/// A cost that `witness` shows a pair to reach.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub cost: f64,
    pub witness: Witness,
}

impl Estimate {
    pub fn by_formula(cost: f64) -> Self {
        Self { cost, witness: Witness::Formula }
    }
}

/// The greatest of the ratios at some levels or sizes, or the first one above `ceiling`.
pub fn greatest(ratios: impl Iterator<Item = (u128, f64)>, ceiling: f64) -> Estimate {
    let mut worst = Estimate { cost: 0.0, witness: Witness::Edge };
    for (place, cost) in ratios {
        if cost > worst.cost {
            worst = Estimate { cost, witness: Witness::At(place) };
        }
        if cost > ceiling || cost.is_infinite() {
            break;
        }
    }
    worst
}

/// A projection that is too flat to measure counts as dearer than any other.
pub fn worst_size(field: &Cubic, pair: Pair, sizes: &Ranges, ceiling: f64) -> Estimate {
    let mut model = field.model(pair, Effort::ESTIMATE);
    let Ok(spans) = model.spans(sizes.ranges(), Metric::Periodic) else {
        return Estimate { cost: f64::INFINITY, witness: Witness::At(sizes.last()) };
    };
    let ratios = spans.iter().map(|&([size, _], ref closest)| {
        (size, model.estimate_ratio(size, closest).unwrap_or(f64::INFINITY))
    });
    greatest(ratios, ceiling)
}
