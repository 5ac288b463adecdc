//! Certificates of the `optimum` kind.

use std::fmt;

use super::number::quoted;
use super::{Direction, Enclosure, Format, Kind, OptimumProblem, Worst, record};

record! {
    pub struct Optimum {
        pub format: Format,
        #[cfg_attr(test, schemars(extend("const" = super::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "optimum")))]
        pub kind: Kind,
        pub problem: OptimumProblem,
        pub summary: OptimumSummary,
        pub best: Best,
        /// Without one, the lower end of the optimum is at most 1, which no cost is below.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refutation: Option<Refutation>,
    }

    #[derive(Copy)]
    #[serde(rename_all = "lowercase")]
    pub enum Status {
        /// The configuration attains the optimum, exactly or to the digits of the problem.
        Optimal,
        /// The optimum lies in the enclosure, and a better configuration may exist.
        Bracket,
    }

    pub struct OptimumSummary {
        pub status: Status,
        /// The minimax value over the pool.
        pub optimum: Enclosure,
        pub pool_size: usize,
        /// The guarantees of the best configuration in a quadratic field.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_periodic_bound: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_euclidean_bound: Option<Worst>,
        /// The guarantees of the best configuration in a cubic field.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_periodic_bound: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_euclidean_bound: Option<Worst>,
    }

    pub struct Best {
        pub directions: Vec<Direction>,
        /// The cost of the dearest pair.
        pub cost: Worst,
    }

    /// A proof that every configuration has a pair that costs at least the optimum's lower end.
    pub struct Refutation {
        /// The whole pool, in the order that numbers the vertices.
        pub pool: Vec<Direction>,
        /// Row u has one witness for each vertex before u. The empty row 0 is left out.
        pub witnesses: Vec<WitnessRow>,
        /// The nodes in preorder. A node has one character for each of its candidate vertices:
        /// `*` to branch on it, or else its colour.
        pub tree: Vec<String>,
    }
}

/// Why a pair of directions is too dear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Witness {
    /// `.`: no claim. The pair is an edge of the graph.
    Edge,
    /// `x`: by the objective's closed formula.
    Formula,
    /// `12`: at this level, size or multiplier q.
    At(u128),
    /// `3:-2`: at this dual vector h.
    Vector([i32; 2]),
}

/// Witnesses, separated by single spaces.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[serde(try_from = "String", into = "String")]
pub struct WitnessRow(pub Vec<Witness>);

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edge => f.write_str("."),
            Self::Formula => f.write_str("x"),
            Self::At(place) => write!(f, "{place}"),
            Self::Vector([first, second]) => write!(f, "{first}:{second}"),
        }
    }
}

impl Witness {
    fn parse(text: &str) -> Option<Self> {
        let witness = match (text, text.split_once(':')) {
            (".", _) => Self::Edge,
            ("x", _) => Self::Formula,
            (_, None) => Self::At(text.parse().ok()?),
            (_, Some((first, second))) => Self::Vector([first.parse().ok()?, second.parse().ok()?]),
        };
        (witness.to_string() == text).then_some(witness)
    }
}

impl From<WitnessRow> for String {
    fn from(row: WitnessRow) -> Self {
        row.0.iter().map(Witness::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl TryFrom<String> for WitnessRow {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let witnesses = text.splitn(super::limits::REFUTED_POOL - 1, ' ').map(|item| {
            Witness::parse(item).ok_or_else(|| {
                format!("{} is not a witness: \".\", \"x\", \"12\" or \"3:-2\"", quoted(item))
            })
        });
        witnesses.collect::<Result<_, _>>().map(Self)
    }
}
