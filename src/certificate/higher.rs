//! The two constructions in fields of higher degree: their directions, and their constants.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::Metric::{Euclidean, Periodic};
use super::number::quoted;
use super::{Embedding, Enclosure, Integer, Lift, Projection, Quantity, record};

/// Three or more coprime integers, such as `1:0:-2`. Its sign is part of the design.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^(0|-?[1-9][0-9]*)(:(0|-?[1-9][0-9]*)){2,}$")))]
#[serde(try_from = "String", into = "String")]
pub struct LongDirection(Vec<Integer>);

impl LongDirection {
    pub fn new(parts: &[BigInt]) -> Option<Self> {
        let is_primitive = parts.iter().fold(BigInt::zero(), |all, part| all.gcd(part)).is_one();
        (parts.len() > 2 && is_primitive).then(|| Self(parts.iter().map(Integer::from).collect()))
    }

    pub fn parts(&self) -> &[Integer] {
        &self.0
    }

    pub fn value(&self) -> Vec<BigInt> {
        self.0.iter().map(Integer::value).collect()
    }
}

impl fmt::Display for LongDirection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().map(Integer::as_str).collect::<Vec<_>>().join(":"))
    }
}

impl From<LongDirection> for String {
    fn from(direction: LongDirection) -> Self {
        direction.to_string()
    }
}

impl TryFrom<String> for LongDirection {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        /// No direction within the limits is longer, and the divisor of a longer one would take long.
        const LONGEST: usize = 1000;

        let parts =
            text.split(':').map(|part| Some(Integer::try_from(part.to_owned()).ok()?.value()));
        let parts = (text.len() <= LONGEST).then(|| parts.collect::<Option<Vec<_>>>()).flatten();
        let direction = parts.and_then(|parts| Self::new(&parts));
        direction.ok_or_else(|| {
            format!("{} is not a direction of three or more coprime integers", quoted(&text))
        })
    }
}

record! {
    /// What holds at every level or size. The parts of a root or an embedding may be 0, so their
    /// ends are at most 10^−digits apart, and not that share of their size.
    pub struct HigherConstants {
        /// Every root of the polynomial.
        pub roots: Vec<Embedding>,
        /// The number of each direction, at each of those.
        pub embeddings: Vec<Vec<Embedding>>,
        /// Of a nested design, at each level that is measured.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub lifts: Vec<Lift>,
        /// Every set of s coordinates, ascending.
        pub sets: Vec<SetConstants>,
    }

    /// Which of the optional parts it has depends on the construction.
    pub struct SetConstants {
        pub coordinates: Projection,
        #[serde(rename = "D", skip_serializing_if = "Option::is_none")]
        pub d: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub norm_bound: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub kappa: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub dual_constant: Option<Enclosure>,
        pub scaled_separation: Enclosure,
        pub scaled_periodic_covering: Enclosure,
        pub scaled_euclidean_covering: Enclosure,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_periodic_bound: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_euclidean_bound: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_periodic_bound: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_euclidean_bound: Option<Enclosure>,
        /// The rows are a reduced basis of the dual lattice, at the last of the lifts.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub basis: Option<Vec<Vec<Integer>>>,
    }
}

impl SetConstants {
    /// Those that it has, in the order of the file.
    pub fn enclosures(&self) -> impl Iterator<Item = (Quantity, &Enclosure)> {
        let all = [
            (Quantity::D, self.d.as_ref()),
            (Quantity::NormBound, self.norm_bound.as_ref()),
            (Quantity::Kappa, self.kappa.as_ref()),
            (Quantity::DualConstant, self.dual_constant.as_ref()),
            (Quantity::ScaledSeparation, Some(&self.scaled_separation)),
            (Quantity::ScaledCovering(Periodic), Some(&self.scaled_periodic_covering)),
            (Quantity::ScaledCovering(Euclidean), Some(&self.scaled_euclidean_covering)),
            (Quantity::AllLevelsBound(Periodic), self.all_levels_periodic_bound.as_ref()),
            (Quantity::AllLevelsBound(Euclidean), self.all_levels_euclidean_bound.as_ref()),
            (Quantity::AllSizesBound(Periodic), self.all_sizes_periodic_bound.as_ref()),
            (Quantity::AllSizesBound(Euclidean), self.all_sizes_euclidean_bound.as_ref()),
        ];
        all.into_iter().filter_map(|(quantity, enclosure)| Some((quantity, enclosure?)))
    }

    /// The enclosure that an entry of the summary is the worst of.
    pub fn summarized_by(&self, entry: Quantity) -> Option<&Enclosure> {
        let own = match entry {
            Quantity::DMax => Quantity::D,
            Quantity::KappaMin => Quantity::Kappa,
            bound => bound,
        };
        self.enclosures().find_map(|(quantity, enclosure)| (quantity == own).then_some(enclosure))
    }
}
