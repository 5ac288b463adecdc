//! The levels or sizes that a claim is about, set against those that a certificate measures.

use crate::certificate::limits::projections::{POINTS, VALUES};
use crate::certificate::limits::{MODULUS_BITS, SIZE, SQUARE_SIZE};
use crate::certificate::{Certificate, Metric, Ranges};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::refuse;
use crate::report::{Family, reported};

type Span = std::ops::RangeInclusive<u128>;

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

    /// The least member `within` a range that is in none of the ascending `spans`.
    pub fn first_outside(&self, spans: &[Span], within: &Span) -> Option<u128> {
        let mut from = *within.start();
        loop {
            let place = self.first_from(from).filter(|place| within.contains(place))?;
            match spans.get(spans.partition_point(|span| *span.end() < place)) {
                Some(span) if span.contains(&place) => from = span.end() + 1,
                _ => return Some(place),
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
pub struct MeasuredRange<'a> {
    pub family: Family,
    metric: Metric,
    /// The key of the design that lists `measured`.
    key: &'static str,
    measured: Option<&'a Ranges>,
    /// What the other metric measures, if this one measures nothing.
    declared: Option<&'a Ranges>,
    /// The most points of a list, where the kind has a limit of its own.
    most_listed: Option<u128>,
}

impl<'a> MeasuredRange<'a> {
    pub fn of(certificate: &'a Certificate, metric: Metric) -> Self {
        let kind = reported(certificate);
        let layout = kind.layout();
        let measured = layout.measured(metric);
        let declared = measured.or(layout.periodic).or(layout.euclidean);
        let most_listed =
            kind.in_any_dimension().map(|own| POINTS.min(VALUES / own.projections as u128));
        let key = kind.measuring_key(metric);
        Self { family: layout.family, metric, key, measured, declared, most_listed }
    }

    /// The metric in which `selection` reaches further, and its last level or size there.
    pub fn longer(
        certificate: &Certificate,
        selection: &Selection,
    ) -> Result<(Metric, Option<u128>)> {
        let last =
            |metric| MeasuredRange::of(certificate, metric).wanted(selection).map(|all| all.last());
        let (torus, square) = (last(Metric::Periodic)?, last(Metric::Euclidean)?);
        Ok(if square > torus { (Metric::Euclidean, square) } else { (Metric::Periodic, torus) })
    }

    /// A claim that names no level or size is about those that the design measures in this metric,
    /// or else in the other; if it has none, about all.
    pub fn wanted(&self, selection: &Selection) -> Result<Wanted> {
        let all = match self.family {
            Family::Lattices { .. } => Wanted::From(1),
            Family::Kronecker => Wanted::From(2),
            Family::Table { length } => {
                Wanted::Listed(Ranges::union([2..=length]).expect("two points or more"))
            }
        };
        Ok(match (selection, self.family.base()) {
            (Selection::All, _) => all,
            (Selection::Declared, _) => self.declared.cloned().map_or(all, Wanted::Listed),
            (Selection::Sizes(list), None) if all.last().is_some_and(|last| last < list.last()) => {
                refuse!("size {} is past the last point of the design", list.last())
            }
            (Selection::Levels(list), Some(_)) | (Selection::Sizes(list), None) => {
                Wanted::Listed(list.clone())
            }
            (Selection::Levels(_), None) => {
                refuse!("{} has no levels; use size", self.family.noun())
            }
            (Selection::Sizes(list), Some(base)) => {
                let level = |size: u128| match self.family.place_of(&size.into()) {
                    Some(level) => Ok(level..=level),
                    None => refuse!("size {size} is not a power of {base}; use level"),
                };
                let levels = list.members().map(level).collect::<Result<Vec<_>>>()?;
                Wanted::Listed(Ranges::union(levels).expect("a list is not empty"))
            }
        })
    }

    /// The least of `wanted` that is not measured, and what to do about it.
    pub fn first_unmeasured(&self, wanted: &Wanted) -> Option<(u128, String)> {
        let measured = self.measured.map_or(&[][..], Ranges::ranges);
        let first = wanted.first_outside(measured, &(0..=u128::MAX))?;
        let step = self.family.step();
        let remedy = match wanted.last() {
            None => format!(
                "no list holds every {step}, so claim a finite range, or no more than is proved"
            ),
            Some(last) if !self.can_measure(last) => format!(
                "{step} {last} is past the limit of what can be, so claim no more than is proved"
            ),
            Some(_) => format!("add it to the design's {}", self.key),
        };
        Some((first, format!("{step} {first} is not measured; {remedy}")))
    }

    fn can_measure(&self, member: u128) -> bool {
        self.family.checked_size_at(member).is_some_and(|points| {
            match (self.metric, &self.family) {
                (Metric::Euclidean, _) => points <= self.most_listed.unwrap_or(SQUARE_SIZE).into(),
                (Metric::Periodic, Family::Kronecker | Family::Table { .. }) => {
                    points <= self.most_listed.unwrap_or(SIZE).into()
                }
                (Metric::Periodic, Family::Lattices { .. }) => points.bits() <= MODULUS_BITS,
            }
        })
    }

    /// The least of `wanted` that is measured, but in none of the ascending `spans`.
    pub fn first_unlisted(&self, wanted: &Wanted, spans: &[Span]) -> Option<u128> {
        self.measured?.ranges().iter().find_map(|range| wanted.first_outside(spans, range))
    }
}
