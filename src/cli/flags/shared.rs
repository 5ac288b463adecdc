//! The groups of flags that several commands take.

use std::path::PathBuf;

use clap::Args;

use crate::input::{Construction, FAMILIES, Spec};

const FIELD: &str = "Field";
pub const DIRECTIONS: &str = "Directions (choose one source)";
pub const MEASURE: &str = "What to measure";
pub const LISTS: &str = "A LIST holds numbers such as 4096, 2^20 or 1e12, and inclusive ranges A..B, \
                     between commas.";

#[derive(Debug, Args)]
pub struct Quadratic {
    /// A monic irreducible quadratic with real roots [default: x^2-x-1]
    #[arg(long, allow_hyphen_values = true, help_heading = FIELD)]
    poly: Option<String>,
    /// A prime modulo which the polynomial has two roots [default: 11]
    #[arg(long, value_name = "P", help_heading = FIELD)]
    prime: Option<String>,
    /// The root modulo the prime [default: 4 in the paper's field, else the smallest that works]
    #[arg(long, value_name = "R", help_heading = FIELD)]
    root: Option<String>,
}

#[derive(Debug, Args)]
pub struct Cubic {
    /// A monic irreducible cubic [default: x^3-x-1]
    #[arg(long, allow_hyphen_values = true, help_heading = FIELD)]
    poly: Option<String>,
    /// Which real root, counting upward from 1 [default: the largest]
    #[arg(long, value_name = "K", help_heading = FIELD)]
    real_root: Option<String>,
}

#[derive(Debug, Args)]
pub struct Configuration {
    /// One direction for each coordinate: "1:0,0:1,3:-2", "(1,0),(0,1)" or a list from LaTeX
    #[arg(long, value_name = "A:B,…", allow_hyphen_values = true, help_heading = DIRECTIONS)]
    directions: Option<String>,
    /// One of the paper's families, or a design of the catalogue: `best` over a range or by a
    /// bound, `forever` by the supremum
    #[arg(long, value_parser = FAMILIES, ignore_case = true, help_heading = DIRECTIONS)]
    family: Option<String>,
    /// The number of directions in the family
    #[arg(short, long, value_name = "D", help_heading = DIRECTIONS)]
    dimension: Option<String>,
    /// Take the field and the directions from a certificate, such as the result of a search
    #[arg(long, value_name = "CERT", help_heading = DIRECTIONS)]
    from: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Measure {
    /// Also measure in the unit square, at these levels or sizes, or at those already asked for
    #[arg(long, value_name = "LIST", help_heading = MEASURE)]
    euclidean: Option<Option<String>>,
    /// List only the worst level or size of each pair. All the others are still proved no worse
    #[arg(long, help_heading = MEASURE)]
    brief: bool,
    #[command(flatten)]
    precision: Precision,
}

#[derive(Debug, Args)]
pub struct Supremum {
    /// Also prove the supremum of the periodic mesh ratio over all levels, or all sizes
    #[arg(long, help_heading = MEASURE)]
    supremum: bool,
    /// The share by which the ends of a Kronecker supremum may differ, from 0.0001 to 1. A nested
    /// one is enclosed to --digits [default: 0.01]
    #[arg(long, value_name = "SHARE", help_heading = MEASURE)]
    tolerance: Option<String>,
}

#[derive(Debug, Args)]
pub struct Precision {
    /// Enclosures have a relative width of at most 10^-DIGITS [default: 20]
    #[arg(long)]
    pub digits: Option<String>,
}

impl Quadratic {
    pub fn spec(&self) -> Spec {
        let (poly, prime, root) = (self.poly.clone(), self.prime.clone(), self.root.clone());
        Spec { construction: Construction::Nested, poly, prime, root, ..Spec::default() }
    }
}

impl Cubic {
    pub fn spec(&self) -> Spec {
        let (poly, real_root) = (self.poly.clone(), self.real_root.clone());
        Spec { construction: Construction::Kronecker, poly, real_root, ..Spec::default() }
    }
}

impl Configuration {
    pub fn added_to(&self, spec: Spec) -> Spec {
        Spec {
            directions: self.directions.clone(),
            family: self.family.clone(),
            dimension: self.dimension.clone(),
            from: self.from.clone(),
            ..spec
        }
    }
}

impl Supremum {
    pub fn added_to(&self, spec: Spec) -> Spec {
        Spec { supremum: self.supremum, tolerance: self.tolerance.clone(), ..spec }
    }
}

impl Measure {
    pub fn added_to(&self, spec: Spec) -> Spec {
        let euclidean = self.euclidean.clone().map(Option::unwrap_or_default);
        Spec { brief: self.brief, euclidean, digits: self.precision.digits.clone(), ..spec }
    }
}
