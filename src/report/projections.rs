//! Which projections a certificate measures, and the words for them.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::kinds::reported;
use crate::certificate::{Certificate, Metric, Problem, Projection};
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

    pub fn asked_by(problem: &Problem) -> Self {
        let size = if let Problem::Projections(own) = problem { own.projections } else { 2 };
        Self { size, dimension: problem.posed().dimension() }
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
        listed(sizes.into_iter().map(Self::of_size), "or")
    }

    pub fn of_size(size: usize) -> String {
        match size {
            1 => "single coordinates".to_owned(),
            2 => "pairs of coordinates".to_owned(),
            _ => format!("sets of {size} coordinates"),
        }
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
        let (partial, whole): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|each| each.are_partial());
        let which = if whole.iter().any(|each| each.size > 2) { "Some" } else { "The" };
        (!partial.is_empty()).then(|| {
            format!(
                "{which} proofs are about {}, not about all coordinates at once.",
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

    /// Refuses a projection that the user named, if it is none of these.
    pub fn check(self, named: &Projection) -> Result<()> {
        let (dimension, size) = (self.dimension, named.0.len());
        if let Some(past) = named.0.iter().find(|&&coordinate| coordinate > dimension) {
            let absent = if size == 2 { named.clone() } else { Projection(vec![*past]) };
            refuse!("there is no {absent}: the design has {dimension} coordinates");
        }
        if size != self.size {
            refuse!(
                "the design is measured in {}, and so not in {named}; name {} of them, or \
                 measure it with --projections {size}",
                Self::named([self]),
                self.size
            );
        }
        Ok(())
    }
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
