//! Which projections a certificate measures, and the words for them.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::kinds::reported;
use crate::certificate::{Certificate, Metric, Projection};
use crate::error::Result;
use crate::input::{listed, refuse};

/// Every set of `size` among a design's `dimension` coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Projections {
    pub size: usize,
    pub dimension: usize,
}

impl Projections {
    pub fn of(certificate: &Certificate) -> Self {
        let size = reported(certificate).projection_size();
        Self { size, dimension: certificate.posed().dimension() }
    }

    pub fn count(self) -> BigInt {
        num_integer::binomial(self.dimension.into(), self.size.into())
    }

    pub fn noun(self) -> &'static str {
        if self.size == 2 { "pair" } else { "projection" }
    }

    /// Such as `worst of the 28 coordinate pairs`.
    pub fn worst(self) -> String {
        match (self.size, self.size == self.dimension) {
            (2, true) => "the one coordinate pair".to_owned(),
            (2, false) => format!("worst of the {} coordinate pairs", self.count()),
            (size, true) => format!("all {size} coordinates"),
            (_, false) => format!("worst of the {} {}", self.count(), Self::named([self])),
        }
    }

    /// What the values of these certificates range over, such as `pairs of coordinates`.
    pub fn named(all: impl IntoIterator<Item = Self>) -> String {
        let sizes: BTreeSet<_> = all.into_iter().map(|each| each.size).collect();
        let names = sizes.into_iter().map(|size| match size {
            2 => "pairs of coordinates".to_owned(),
            _ => format!("sets of {size} coordinates"),
        });
        listed(names, "or")
    }

    /// Whether a value could be mistaken for one of all the coordinates together.
    pub fn are_partial(self) -> bool {
        self.size < self.dimension
    }

    /// Whether to say which coordinates a value is of. A pair is named even if it is the only one.
    pub fn are_named(self) -> bool {
        self.size == 2 || self.are_partial()
    }

    /// The sentence that prevents it, if any of these needs one.
    pub fn caveat(all: impl IntoIterator<Item = Self>) -> Option<String> {
        let partial: Vec<_> = all.into_iter().filter(|each| each.are_partial()).collect();
        (!partial.is_empty()).then(|| {
            format!(
                "The proofs are about {}, not about all coordinates at once.",
                Self::named(partial)
            )
        })
    }

    pub fn region(self, metric: Metric) -> &'static str {
        match (metric, self.size) {
            (Metric::Periodic, _) => "on the torus",
            (Metric::Euclidean, 2) => "in the square",
            (Metric::Euclidean, _) => "in the cube",
        }
    }
}

/// Refuses a projection that the user named, if a design of this `dimension` has none such.
pub fn check_projection(projection: &Projection, dimension: usize) -> Result<()> {
    if projection.0.iter().any(|&coordinate| coordinate > dimension) {
        refuse!("there is no {projection}: the design has {dimension} coordinates");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_follow_the_number_of_coordinates() {
        let all = [(2, 2), (2, 8), (3, 8), (8, 8)];
        let all = all.map(|(size, dimension)| Projections { size, dimension });
        assert_eq!(
            all.map(|each| format!("{} {}", each.worst(), each.region(Metric::Euclidean))),
            [
                "the one coordinate pair in the square",
                "worst of the 28 coordinate pairs in the square",
                "worst of the 56 sets of 3 coordinates in the cube",
                "all 8 coordinates in the cube"
            ]
        );
    }
}
