//! How a certificate measures, so that only like values are divided or joined by a line.

use super::kinds::reported;
use super::projections::Projections;
use crate::certificate::limits::projections::sides;
use crate::certificate::{Certificate, Norm};
use crate::check::Fraction;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gauge {
    /// How many coordinates are measured at once.
    pub size: usize,
    pub norm: Norm,
    /// The sides of the box, if a table is measured in its own units.
    pub sides: Option<Vec<Fraction>>,
}

impl Gauge {
    pub fn of(certificate: &Certificate) -> Self {
        let kind = reported(certificate);
        let problem = kind.in_any_dimension().filter(|_| kind.has_own_units());
        let sides = problem.map(|problem| {
            sides(problem).into_iter().map(|(above, below)| Fraction::new(above, below)).collect()
        });
        Self { size: kind.projection_size(), norm: kind.norm(), sides }
    }

    /// As `--norm` takes it.
    pub fn norm_name(&self) -> &'static str {
        match self.norm {
            Norm::Sum => "1",
            Norm::Euclid => "2",
            Norm::Max => "max",
        }
    }

    /// The longest side of the region.
    pub fn longest_side(&self) -> Fraction {
        self.sides.iter().flatten().max().cloned().unwrap_or_else(|| Fraction::whole(1))
    }

    /// What two certificates measure, in words, unless it is the same.
    pub fn difference(&self, other: &Self) -> Option<String> {
        if self.size != other.size {
            let [own, other] = [self.size, other.size].map(Projections::of_size);
            Some(format!("{own} and {other}"))
        } else if self.norm != other.norm {
            Some(format!("in the norms {} and {}", self.norm_name(), other.norm_name()))
        } else {
            (self.sides != other.sides).then(|| "in different units or boxes".to_owned())
        }
    }
}
