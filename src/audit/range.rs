//! The levels or sizes that a claim is about, set against those that a certificate measures.

use num_bigint::BigInt;

use super::quantity::Metric;
use crate::certificate::limits::MODULUS_BITS;
use crate::certificate::{Certificate, Ranges};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::refuse;

/// Levels of a lattice, or sizes of a sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wanted {
    Listed(Ranges),
    /// This one and all after it.
    From(u128),
}

impl Wanted {
    /// The least member from `start` on.
    pub fn first_from(&self, start: u128) -> Option<u128> {
        match self {
            Self::From(first) => Some(start.max(*first)),
            Self::Listed(list) => {
                let ranges = list.ranges();
                let range = ranges.get(ranges.partition_point(|range| *range.end() < start))?;
                Some(start.max(*range.start()))
            }
        }
    }

    pub fn contains(&self, member: u128) -> bool {
        self.first_from(member) == Some(member)
    }

    pub fn last(&self) -> Option<u128> {
        match self {
            Self::Listed(list) => Some(list.last()),
            Self::From(_) => None,
        }
    }
}

/// Where a certificate measures in one metric.
pub struct Axis<'a> {
    /// A level has `base`^level points. A sequence has sizes instead.
    pub base: Option<BigInt>,
    /// The last level of a given vector. The two constructions go on without end.
    pub top: Option<u128>,
    metric: Metric,
    periodic: Option<&'a Ranges>,
    measured: Option<&'a Ranges>,
}

impl<'a> Axis<'a> {
    pub fn of(certificate: &'a Certificate, metric: Metric) -> Self {
        let (base, periodic, euclidean) = match certificate {
            Certificate::Nested(c) => (
                Some(&c.problem.field.prime),
                Some(&c.problem.levels),
                c.problem.euclidean.as_ref(),
            ),
            Certificate::Lattice(c) => {
                (Some(&c.problem.base), Some(&c.problem.levels), c.problem.euclidean.as_ref())
            }
            Certificate::Kronecker(c) => {
                (None, c.problem.sizes.as_ref(), c.problem.euclidean.as_ref())
            }
            Certificate::Optimum(_) => (None, None, None),
        };
        let measured = if metric == Metric::Periodic { periodic } else { euclidean };
        let top = periodic
            .filter(|_| matches!(certificate, Certificate::Lattice(_)))
            .map(|levels| levels.with(euclidean).last());
        Self { base: base.map(|base| base.value()), top, metric, periodic, measured }
    }

    /// The metric in which `selection` reaches further, and its last level or size there.
    pub fn longer(
        certificate: &Certificate,
        selection: &Selection,
    ) -> Result<(Metric, Option<u128>)> {
        let last = |metric| Axis::of(certificate, metric).wanted(selection).map(|all| all.last());
        let (torus, square) = (last(Metric::Periodic)?, last(Metric::Euclidean)?);
        Ok(if square > torus { (Metric::Euclidean, square) } else { (Metric::Periodic, torus) })
    }

    /// A claim that names no level or size is about those that the design measures in this metric,
    /// or else on the torus; if it has none, about all.
    pub fn wanted(&self, selection: &Selection) -> Result<Wanted> {
        let all = Wanted::From(if self.base.is_some() { 1 } else { 2 });
        Ok(match (selection, &self.base) {
            (Selection::All, _) => all,
            (Selection::Declared, _) => {
                self.measured.or(self.periodic).cloned().map_or(all, Wanted::Listed)
            }
            (Selection::Levels(list), Some(_)) | (Selection::Sizes(list), None) => {
                Wanted::Listed(list.clone())
            }
            (Selection::Levels(_), None) => refuse!("a Kronecker sequence has no levels; use size"),
            (Selection::Sizes(list), Some(base)) => {
                let level =
                    |size: u128| match (1..128).find(|&m| self.points(m) == Some(size.into())) {
                        Some(level) => Ok(level..=level),
                        None => refuse!("size {size} is not a power of {base}; use level"),
                    };
                let levels = list.members().map(level).collect::<Result<Vec<_>>>()?;
                Wanted::Listed(Ranges::union(levels).expect("a list is not empty"))
            }
        })
    }

    /// The number of points at a level or size, unless it is past the limit.
    pub fn points(&self, member: u128) -> Option<BigInt> {
        let Some(base) = &self.base else { return Some(member.into()) };
        let level = u32::try_from(member).ok()?;
        ((base.bits() - 1) * u64::from(level) <= MODULUS_BITS).then(|| base.pow(level))
    }

    /// The least of `wanted` that is not measured, and what to do about it.
    pub fn first_unmeasured(&self, wanted: &Wanted) -> Option<(u128, String)> {
        let mut first = wanted.first_from(0)?;
        for range in self.measured.iter().flat_map(|list| list.ranges()) {
            if range.contains(&first) {
                first = wanted.first_from(range.end() + 1)?;
            }
        }
        let noun = if self.base.is_some() { "level" } else { "size" };
        let key = match self.metric {
            Metric::Periodic => format!("{noun}s"),
            Metric::Euclidean => "euclidean".to_owned(),
        };
        let gap = format!("{noun} {first} is not measured; add it to the design's {key}");
        Some((first, gap))
    }
}
