//! The rules, and how a broken one is reported.

use std::fmt;

use crate::certificate::{Integer, Metric, Pair, Projection, Worst};

/// A rule of `docs/format.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Limit,
    Obligations,
    Enclosure,
    ExactSquare,
    Width,
    Worst,
    Irreducible,
    RealRoot,
    Isolation,
    RealNumber,
    Prime,
    SimpleRoot,
    DistinctDirections,
    Independent,
    Admissible,
    Lift,
    Nestedness,
    GeneratingVector,
    NormDivisibility,
    Span,
    Reduced,
    Cycle,
    Screen,
    Bounds,
    Tiling,
    ClosestPair,
    Collision,
    DeepestHole,
    Coincident,
    Pool,
    Status,
    Witness,
    Tree,
    Colouring,
    Unit,
    Orbit,
    Boxes,
    Depth,
    LowerEnd,
    UpperEnd,
}

impl Rule {
    /// The name in lower case with hyphens, such as `simple-root`.
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_ascii_uppercase() && !name.is_empty() {
                name.push('-');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
    }

    /// What is `stored` is the checker's `own` value.
    pub(super) fn equal<T: PartialEq + fmt::Debug>(
        self,
        what: impl fmt::Display,
        own: T,
        stored: T,
    ) -> Checked {
        if own != stored {
            return Err(self.broken(format!("{what} must be {own:?}, not {stored:?}")));
        }
        Ok(())
    }

    pub(super) fn broken(self, cause: impl Into<String>) -> Rejection {
        Rejection { rule: self, place: String::new(), cause: cause.into() }
    }
}

/// The rule that a certificate breaks, where, and how.
#[derive(Debug, thiserror::Error)]
#[error("rule {}{place}: {cause}", rule.name())]
pub struct Rejection {
    pub rule: Rule,
    place: String,
    cause: String,
}

pub type Checked<T = ()> = Result<T, Rejection>;

/// Returns a rejection under `Rule::$rule` unless `$holds`.
macro_rules! ensure {
    ($holds:expr, $rule:ident, $($cause:tt)+) => {
        if !$holds {
            return Err($crate::check::Rule::$rule.broken(format!($($cause)+)));
        }
    };
}
pub(super) use ensure;

/// Lets a driver say where the rule that it called was applied.
pub trait At {
    fn at(self, place: impl fmt::Display) -> Self;
}

impl<T> At for Checked<T> {
    fn at(self, place: impl fmt::Display) -> Self {
        self.map_err(|broken| Rejection { place: format!(", {place}{}", broken.place), ..broken })
    }
}

/// A projection, with the level or size of a measurement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub projection: Projection,
    pub level: Option<u32>,
    pub size: Option<Integer>,
}

impl Place {
    pub fn pair(pair: Pair) -> Self {
        Self { projection: pair.into(), level: None, size: None }
    }

    pub fn level(pair: Pair, level: u32) -> Self {
        Self { projection: pair.into(), level: Some(level), size: None }
    }

    pub fn size(pair: Pair, size: u128) -> Self {
        Self { projection: pair.into(), level: None, size: Some(size.into()) }
    }

    pub fn of(worst: &Worst) -> Self {
        Self { projection: worst.pair.into(), level: worst.level, size: worst.size.clone() }
    }

    /// The place of a measurement in `metric`.
    pub fn measured(&self, metric: Metric) -> String {
        match metric {
            Metric::Periodic => self.to_string(),
            Metric::Euclidean if self.projection.0.len() > 2 => format!("{self}, in the cube"),
            Metric::Euclidean => format!("{self}, in the square"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.projection.fmt(f)?;
        self.level.iter().try_for_each(|level| write!(f, ", level {level}"))?;
        self.size.iter().try_for_each(|size| write!(f, ", size {size}"))
    }
}

/// The certificate lists exactly the items that the problem asks for, in order.
pub fn same_items<T: PartialEq + fmt::Debug>(
    what: &str,
    listed: impl IntoIterator<Item = T>,
    required: impl IntoIterator<Item = T>,
) -> Checked {
    let mut listed = listed.into_iter();
    let mut required = required.into_iter();
    let cause = loop {
        match (listed.next(), required.next()) {
            (None, None) => return Ok(()),
            (Some(found), Some(wanted)) if found == wanted => {}
            (Some(found), Some(wanted)) => {
                break format!("{what} {found:?} stands where {wanted:?} is due");
            }
            (Some(found), None) => break format!("{what} {found:?} is not asked for"),
            (None, Some(wanted)) => break format!("{what} {wanted:?} is missing"),
        }
    };
    Err(Rule::Obligations.broken(cause))
}

/// An optional part is there exactly when the problem asks for it.
pub fn present_if_asked<A, B>(
    what: &str,
    stored: Option<A>,
    required: Option<B>,
) -> Checked<Option<(A, B)>> {
    ensure!(stored.is_some() || required.is_none(), Obligations, "{what} is missing");
    ensure!(stored.is_none() || required.is_some(), Obligations, "{what} is not asked for");
    Ok(stored.zip(required))
}
