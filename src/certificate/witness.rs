//! The words of a refutation that say why a pair of directions is too dear.

use std::fmt;

use super::limits;
use super::number::quoted;

/// Why a pair of directions is too dear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Witness {
    /// `.`: no claim. The pair is an edge of the graph.
    Edge,
    /// `x`: by the objective's closed formula or, for a Kronecker supremum, by the next limit point.
    Formula,
    /// `12`: at this level, size or multiplier q.
    At(u128),
    /// `3:-2`: at this dual vector h.
    Vector([i32; 2]),
}

/// Witnesses, separated by single spaces.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^(\.|x|[0-9]+|-?[0-9]+:-?[0-9]+)( (\.|x|[0-9]+|-?[0-9]+:-?[0-9]+))*$")))]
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
        let witnesses = text.splitn(limits::REFUTED_POOL - 1, ' ').map(|item| {
            Witness::parse(item).ok_or_else(|| {
                format!("{} is not a witness: \".\", \"x\", \"12\" or \"3:-2\"", quoted(item))
            })
        });
        witnesses.collect::<Result<_, _>>().map(Self)
    }
}
