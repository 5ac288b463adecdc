//! The coordinates that a projection keeps.

use std::fmt;

use super::{Pair, record};

record! {
    /// Coordinates, which count from 1. One that was read from a file may not ascend.
    #[derive(Hash, PartialOrd, Ord)]
    #[serde(transparent)]
    pub struct Projection(pub Vec<usize>);
}

impl Projection {
    /// The word before its numbers.
    pub fn noun(&self) -> &'static str {
        match self.0.len() {
            1 => "coordinate",
            2 => "pair",
            _ => "coordinates",
        }
    }

    /// Itself, for the code that needs a plane.
    pub fn pair(&self) -> Option<Pair> {
        self.0[..].try_into().ok()
    }
}

impl From<Pair> for Projection {
    fn from(pair: Pair) -> Self {
        Self(pair.into())
    }
}

/// Such as `pair (2, 8)` or `coordinates (1, 2, 5)`.
impl fmt::Display for Projection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.0.iter().map(usize::to_string).collect();
        write!(f, "{} ({})", self.noun(), numbers.join(", "))
    }
}
