//! The kinds of certificate. Each has its own file, and one line in `kinds!` below.

mod alpha;
mod kronecker;
mod kronecker_supremum;
mod lattice;
mod nested;
mod nested_supremum;
mod optimum;
mod points;
mod projections;

use serde::Serialize;

pub use alpha::*;
pub use kronecker::*;
pub use kronecker_supremum::*;
pub use lattice::*;
pub use nested::*;
pub use nested_supremum::*;
pub use optimum::*;
pub use points::*;
pub use projections::*;

use super::field::{Direction, Field};
use super::header::Kind;
use super::limits::{PastLimit, Within};
use super::{Expression, Integer, Quantity, Rational, Worst};

/// What every kind of problem says of itself. A problem is all that a certificate assumes.
pub trait Posed {
    /// The number of coordinates.
    fn dimension(&self) -> usize;

    /// Every enclosure has relative width at most 10^−digits.
    fn digits(&self) -> u32;

    fn set_digits(&mut self, digits: u32);

    /// The share by which the ends of a Kronecker supremum may differ, if it asks for one.
    fn tolerance(&self) -> Option<&Rational> {
        None
    }

    /// The first format version that can state it, which is the version of its certificate.
    fn version(&self) -> u32;

    /// Whether it lists levels or plateaus that a brief certificate would leave out.
    #[cfg_attr(not(feature = "prove"), allow(dead_code, reason = "only `certify` asks"))]
    fn could_be_briefer(&self) -> bool {
        false
    }

    /// Says which limit it is past, if any. The prover and the checker rely on these.
    fn check_limits(&self) -> Within;

    /// Says whether a problem within those limits is known in advance to be too much work.
    fn check_work(&self) -> Within {
        Ok(())
    }
}

/// What every kind of certificate says of itself.
pub trait Stated {
    /// The `kind` of its file.
    const KIND: Kind;

    /// Whether a file of that `kind` is one of these. Where two share it, the first is asked first.
    fn is_meant_by(_text: &str) -> bool {
        true
    }

    /// The worst values of the whole design, in the order of printing, with `None` for one that the
    /// file leaves out. The pattern that reads them names every field, so that none is overlooked.
    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)>;

    /// The field and directions of the design, if it has them.
    fn configuration(&self) -> Option<(Field, &[Direction])> {
        None
    }

    /// The vector α of the design, if it is given outright.
    fn alpha(&self) -> Option<&[Expression]> {
        None
    }

    /// The generating vector of the design and the base of its levels, if they are given outright.
    fn vector(&self) -> Option<(&[Integer], &Integer)> {
        None
    }

    /// The limits on what the problem does not bound.
    fn check_own_limits(&self) -> Within {
        Ok(())
    }

    /// The limits on the work that the problem does not bound.
    fn check_own_work(&self) -> Within {
        Ok(())
    }
}

/// Declares `Certificate` and `Problem`, whose methods pass to the traits above.
macro_rules! kinds {
    ($($kind:ident($problem:ident),)*) => {
        /// A meshcert certificate. Well-formed is not yet true: `meshcert verify` decides that.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        #[serde(untagged)]
        pub enum Certificate {
            $($kind(Box<$kind>),)*
        }

        /// A problem of any kind.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize)]
        #[serde(untagged)]
        pub enum Problem {
            $($kind($problem),)*
        }

        $(impl From<$kind> for Certificate {
            fn from(certificate: $kind) -> Self {
                Self::$kind(Box::new(certificate))
            }
        })*

        impl Certificate {
            pub(super) fn parse(kind: Kind, text: &str) -> serde_json::Result<Self> {
                $(if kind == $kind::KIND && $kind::is_meant_by(text) {
                    return serde_json::from_str(text).map(Self::$kind);
                })*
                unreachable!("every kind is registered")
            }

            pub fn kind(&self) -> Kind {
                match self { $(Self::$kind(_) => $kind::KIND,)* }
            }

            /// The format version that the file states.
            pub fn version(&self) -> u32 {
                match self { $(Self::$kind(own) => own.version,)* }
            }

            pub fn posed(&self) -> &dyn Posed {
                match self { $(Self::$kind(own) => &own.problem,)* }
            }

            /// A copy of its problem.
            pub fn problem(&self) -> Problem {
                match self { $(Self::$kind(own) => Problem::$kind(own.problem.clone()),)* }
            }

            /// The worst values that it states of its whole design, in the order of printing.
            pub fn worst_values(&self) -> Vec<(Quantity, &Worst)> {
                let all = match self { $(Self::$kind(own) => own.worst_values(),)* };
                all.into_iter().filter_map(|(quantity, worst)| Some((quantity, worst?))).collect()
            }

            /// The field and directions of the design, or of the best one that a search found.
            pub fn configuration(&self) -> Option<(Field, &[Direction])> {
                match self { $(Self::$kind(own) => own.configuration(),)* }
            }

            pub fn alpha(&self) -> Option<&[Expression]> {
                match self { $(Self::$kind(own) => own.alpha(),)* }
            }

            pub fn vector(&self) -> Option<(&[Integer], &Integer)> {
                match self { $(Self::$kind(own) => own.vector(),)* }
            }

            /// Says which limit the certificate is past, if any.
            pub fn check_limits(&self) -> Within {
                self.posed().check_limits()?;
                match self { $(Self::$kind(own) => own.check_own_limits(),)* }
            }

            /// Says whether a certificate within those limits is too much work to check.
            pub fn check_work(&self) -> Within {
                let of_problem = self.posed().check_work();
                let own = match self { $(Self::$kind(own) => own.check_own_work(),)* };
                of_problem.and(own).map_err(PastLimit::of_work)
            }
        }

        impl Problem {
            pub fn posed(&self) -> &dyn Posed {
                match self { $(Self::$kind(own) => own,)* }
            }

            pub fn posed_mut(&mut self) -> &mut dyn Posed {
                match self { $(Self::$kind(own) => own,)* }
            }
        }
    };
}

kinds! {
    Nested(NestedProblem),
    Alpha(AlphaProblem),
    Kronecker(KroneckerProblem),
    Lattice(LatticeProblem),
    Optimum(OptimumProblem),
    Points(PointsProblem),
    Projections(ProjectionsProblem),
}
