//! A vector as it was read, and the doubts about that reading which the modulus settles.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::component::FOR_POINTS;
use crate::algebra::Power;
use crate::error::Result;
use crate::input::files::lines::at_line;

/// What else the numbers of a file may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Nothing: a header or a label says what they are.
    Marked,
    /// A list with commas or brackets, which some start with the modulus.
    List,
    /// Bare numbers, of which the first may be a header.
    Bare,
    /// An index and a component a line, from this line on, or else the points of a design.
    Indexed { line: usize, has_other_names: bool },
}

#[derive(Debug, PartialEq, Eq)]
pub struct Published {
    pub vector: Vec<BigInt>,
    pub modulus: Option<Power>,
    layout: Layout,
}

impl Published {
    pub fn new(vector: Vec<BigInt>, layout: Layout) -> Self {
        Self { vector, modulus: None, layout }
    }

    pub fn bare(vector: Vec<BigInt>) -> Self {
        Self::new(vector, Layout::Marked)
    }

    pub fn with_modulus(vector: Vec<BigInt>, modulus: Power) -> Self {
        Self { modulus: Some(modulus), ..Self::bare(vector) }
    }

    /// For a lattice of this many `points`, a notice if the file may have been misread, and an
    /// error if that is likely.
    pub fn doubt(&self, points: Option<&BigInt>) -> Result<Option<String>> {
        if let Layout::Indexed { line, has_other_names } = self.layout {
            return self.doubt_index(line, has_other_names, points);
        }
        let header = points.and_then(|points| self.possible_header(points));
        Ok(header.map(|header| {
            format!(
                "the first number of the file, {}, was read as a component; \
                 if it is {header}, delete it",
                self.vector[0]
            )
        }))
    }

    fn possible_header(&self, points: &BigInt) -> Option<&'static str> {
        let (first, rest) = self.vector.split_first().filter(|(first, _)| **first > 1.into())?;
        // A vector nearly always starts with 1, and its components are below the modulus.
        let precedes_one = rest.iter().take(2).any(One::is_one);
        let is_largest = rest.len() > 1 && rest.iter().all(|component| component < first);
        match self.layout {
            Layout::Bare if *first == rest.len().into() => Some("the number of components"),
            Layout::Bare if (first % points).is_zero() => Some("the modulus"),
            Layout::Bare if precedes_one => Some("a header"),
            Layout::List if precedes_one && is_largest => Some("the modulus"),
            Layout::List if precedes_one && rest.get(1) == Some(&BigInt::one()) => {
                (*first == (rest.len() - 1).into()).then_some("the number of components")
            }
            _ => None,
        }
    }

    /// One sign of a design gets a notice, and two get a refusal.
    fn doubt_index(
        &self,
        line: usize,
        has_other_names: bool,
        points: Option<&BigInt>,
    ) -> Result<Option<String>> {
        let rows = BigInt::from(self.vector.len());
        let are_levels = rows > 2.into() && self.vector.iter().all(|value| *value <= rows);
        // pandas' header `0,1` passes for one more row.
        let has_row_per_point = points.is_none_or(|points| *points == rows || points + 1 == rows);
        let starts_oddly = !self.vector[0].is_one();
        let signs = [are_levels, has_row_per_point, starts_oddly, has_other_names];
        match signs.into_iter().filter(|&sign| sign).count() {
            0 => Ok(None),
            1 => Ok(Some(format!(
                "the two columns were read as an index and a component; {FOR_POINTS}"
            ))),
            _ => Err(at_line(
                line,
                format!(
                    "these two columns may be the {rows} points of a design, or an index and a \
                     component; {FOR_POINTS}, and for a vector, keep only its components"
                ),
            )),
        }
    }
}
