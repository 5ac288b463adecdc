//! Which points a request means, and what the certificate proves about them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::farthest;
use super::kronecker::{Sequence, first_bits};
use super::lattice::Lattice;
use super::order::Order;
use super::source::{Points, Source};
use crate::advice::Adviser;
use crate::certificate::limits::MODULUS_BITS;
use crate::certificate::{Problem, Ranges};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::input::{refuse, tuned_sizes};
use crate::report::kinds::reported;
use crate::report::layout::{Family, level_holding};
use crate::report::{Projections, Reported};

/// Writes the certificate of a problem that is within the limits, and runs the checker on it.
pub type Prover<'a> = &'a dyn Fn(&Problem) -> Result<Verified>;

/// The design that a certificate describes; for a search, its best.
#[derive(Clone)]
pub struct Design<'a> {
    pub verified: &'a Verified,
    pub kind: &'a dyn Reported,
    pub projections: Projections,
    pub dimension: usize,
    pub family: Family,
    /// The levels or sizes whose mesh ratios the certificate has.
    pub measured: Option<Ranges>,
    /// The levels or sizes that the design was chosen for, where that is known.
    pub tuned: Option<Ranges>,
    /// Whether each projection lists only its worst level or size.
    pub is_brief: bool,
    /// With it, a figure can show sizes of a range that have no value in the certificate.
    pub prover: Option<Prover<'a>>,
}

#[derive(Clone, Debug)]
pub enum Extent {
    /// Up to the end of this level.
    Level(u32),
    /// Up to this size of a sequence.
    Size(BigInt),
    /// This many, after those that are skipped.
    Count(BigInt),
}

/// Consecutive points of a design in one order.
#[derive(Clone, Debug)]
pub struct Selection<'a> {
    pub(super) verified: &'a Verified,
    pub(super) lattice: Option<Lattice>,
    pub(super) start: BigInt,
    pub count: BigInt,
    /// What the user should know about the points up to the last selected.
    pub notice: Option<String>,
}

impl<'a> Design<'a> {
    pub fn of(verified: &'a Verified) -> Self {
        let certificate = verified.certificate();
        let kind = reported(certificate);
        let layout = kind.layout();
        let measured = layout.all_measured();
        let tuned = measured.clone().filter(|_| kind.search().is_some());
        let projections = Projections::of(certificate);
        let (dimension, family, is_brief) = (projections.dimension, layout.family, layout.is_brief);
        Self {
            verified,
            kind,
            projections,
            dimension,
            family,
            measured,
            tuned,
            is_brief,
            prover: None,
        }
    }

    /// The same, where the catalogue may know the sizes that it was tuned on.
    pub fn with_tuning(verified: &'a Verified) -> Self {
        let mut design = Self::of(verified);
        if let (None, Some((field, directions))) =
            (&design.tuned, verified.certificate().configuration())
        {
            design.tuned = tuned_sizes(&field, directions);
        }
        design
    }

    /// All coordinates, counted from 0.
    pub fn columns(&self) -> Vec<usize> {
        (0..self.dimension).collect()
    }

    /// The base of the levels, unless this is a sequence.
    pub fn base(&self) -> Option<&BigInt> {
        self.family.base()
    }

    /// Whether it is a sequence that is measured at neighbouring sizes, which share their runs.
    pub fn has_range_of_sizes(&self) -> bool {
        let mut ranges = self.measured.iter().flat_map(Ranges::ranges);
        self.base().is_none() && ranges.any(|range| range.start() < range.end())
    }

    /// The number of points at a level or size that was measured.
    pub fn size_at(&self, place: u128) -> BigInt {
        self.family.size_at(place)
    }

    /// All the points at a level or size that was measured.
    pub fn extent_at(&self, place: u128) -> Extent {
        match u32::try_from(place) {
            Ok(level) if self.base().is_some() => Extent::Level(level),
            _ => Extent::Size(place.into()),
        }
    }

    /// The points of `extent` after the first `skip`, by default in the order that nests.
    pub fn select(
        &self,
        extent: Extent,
        skip: BigInt,
        order: Option<Order>,
    ) -> Result<Selection<'a>> {
        let end = match &extent {
            Extent::Level(level) => self.generating_vector(*level)?.0,
            Extent::Size(size) => size.clone(),
            Extent::Count(count) => &skip + count,
        };
        if !matches!(extent, Extent::Count(_)) && skip >= end {
            refuse!(
                "--skip {skip} leaves none of the {end} points; with --count it goes on from there"
            );
        }
        let (lattice, notice) = match self.base() {
            Some(base) => {
                let order = order.unwrap_or(Order::RadicalInverse);
                let level = level_holding(base, &end);
                if let Some(top) = self.family.last().filter(|&top| top < u128::from(level)) {
                    let most = self.size_at(top);
                    refuse!(
                        "the lattice has {most} points, and the request needs {end}; ask for fewer"
                    );
                }
                let (modulus, vector) = self.generating_vector(level)?;
                if order == Order::Farthest {
                    farthest::check_limits(&modulus, self.dimension)?;
                }
                let notice = if modulus == end {
                    self.notice_at(level.into())
                } else {
                    Some(self.between_levels(&end, level, order))
                };
                (Some(Lattice::new(base.clone(), modulus, vector, order)?), notice)
            }
            None => {
                self.check_sequence(&end, order)?;
                (None, self.notice_at(end.to_u128().unwrap_or(u128::MAX)))
            }
        };
        Ok(Selection { verified: self.verified, lattice, count: end - &skip, start: skip, notice })
    }

    fn check_sequence(&self, end: &BigInt, order: Option<Order>) -> Result<()> {
        let noun = self.family.noun();
        if order.is_some_and(|order| order != Order::Index) {
            refuse!("{noun} has only the order `index`; leave out --order");
        }
        if self.family == Family::Kronecker
            && self.verified.alphas(first_bits(end), &Adviser).is_none()
        {
            refuse!("α is past its limit of precision at so high an index");
        }
        if let Some(length) = self.family.last().filter(|&length| *end > length.into()) {
            refuse!("the design has {length} points, and the request needs {end}; ask for fewer");
        }
        Ok(())
    }

    /// The modulus of a level and the components modulo it.
    pub fn generating_vector(&self, level: u32) -> Result<(BigInt, Vec<BigInt>)> {
        let refusal = match &self.family {
            Family::Kronecker | Family::Table { .. } => {
                format!("{} has no levels; use --count", self.family.noun())
            }
            _ if level == 0 => "levels count from 1".to_owned(),
            Family::Lattices { base, top: Some(1) } if level > 1 => {
                format!("this is one lattice of {base} points, with no levels; leave out --level")
            }
            Family::Lattices { top: Some(top), .. } if level > *top => {
                format!("the certificate's top level is {top}; certify level {level} to get it")
            }
            _ if self
                .family
                .checked_size_at(level.into())
                .is_none_or(|size| size.bits() > MODULUS_BITS) =>
            {
                format!("level {level} has 2^{MODULUS_BITS} points or more, past the limit")
            }
            Family::Lattices { .. } => {
                return Ok(self.verified.generating_vector(level).expect("a lattice has one"));
            }
        };
        Err(Error::input(refusal))
    }
}

impl<'a> Selection<'a> {
    /// The number of points, with those that are skipped.
    pub fn total(&self) -> BigInt {
        &self.start + &self.count
    }

    /// The coordinates `columns`, counted from 0, of the selected points.
    pub fn points(&self, columns: &[usize]) -> Points<'a> {
        let kind = reported(self.verified.certificate());
        let source = match kind.layout().family {
            Family::Lattices { .. } => {
                self.lattice.as_ref().expect("its level").source(&self.start, columns)
            }
            Family::Table { .. } => kind.listed_points(&self.start, columns).expect("its rows"),
            Family::Kronecker => self.kronecker(columns),
        };
        let remaining = self.count.to_u64().unwrap_or(u64::MAX);
        Points { source, dimension: columns.len(), remaining }
    }

    fn kronecker(&self, columns: &[usize]) -> Box<dyn Source + Send + 'a> {
        let (verified, columns) = (self.verified, columns.to_vec());
        let alphas = move |bits| {
            let all = verified.alphas(bits, &Adviser)?;
            Some(columns.iter().map(|&column| all[column].clone()).collect())
        };
        Box::new(Sequence::new(alphas, self.start.clone()))
    }
}
