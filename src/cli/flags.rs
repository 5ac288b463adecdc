//! The flags that state a problem. They stay text here: `Spec::resolve` reads them.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Args, Subcommand};

use crate::input::{Construction, FAMILIES, Spec, parse_list};

const FIELD: &str = "Field";
const DIRECTIONS: &str = "Directions (choose one source)";
const MEASURE: &str = "What to measure";
const SEARCH: &str = "What to search";
const LISTS: &str = "A LIST holds numbers such as 4096, 2^20 or 1e12, and inclusive ranges A..B, \
                     between commas.";

#[derive(Debug, Subcommand)]
pub enum CertifyKind {
    /// Nested rank-1 lattices with p, p², p³, … points, from a real quadratic field
    #[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify nested --family korobov -d 4 --euclidean 1..3 -o k4.json"
    ))]
    Nested {
        #[command(flatten)]
        field: Quadratic,
        #[command(flatten)]
        configuration: Configuration,
        /// The levels m, with p^m points, to measure on the torus [default: 1..7]
        #[arg(long, value_name = "LIST", help_heading = MEASURE)]
        levels: Option<String>,
        #[command(flatten)]
        measure: Measure,
    },
    /// A Kronecker sequence, extensible point by point, from a cubic field
    #[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify kronecker --family cross --sizes 2..1e12 -o cross.json"
    ))]
    Kronecker {
        #[command(flatten)]
        field: Cubic,
        #[command(flatten)]
        configuration: Configuration,
        /// The numbers of points to measure on the torus; a range means every size in it
        #[arg(long, value_name = "LIST", help_heading = MEASURE)]
        sizes: Option<String>,
        /// Add the Diophantine screening score, truncated at Q and H (the paper's is 10000,40)
        #[arg(long, value_name = "Q,H", help_heading = MEASURE)]
        screen: Option<String>,
        #[command(flatten)]
        measure: Measure,
    },
    /// Any rank-1 lattice, from a published file or a typed vector
    #[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify lattice --vector 1,8 --points 13 --euclidean -o fibonacci.json"
    ))]
    Lattice {
        /// A generating vector: LDData, LatNet Builder, or one or two columns (- for standard input)
        file: Option<PathBuf>,
        /// The generating vector, in place of a file
        #[arg(long, value_name = "Z1,Z2,…", allow_hyphen_values = true)]
        vector: Option<String>,
        /// Use only the first coordinates
        #[arg(short, long, value_name = "FIRST", help_heading = MEASURE)]
        dimension: Option<String>,
        /// The number of points [default: the file's modulus]
        #[arg(long, value_name = "N", help_heading = MEASURE)]
        points: Option<String>,
        /// The levels m, with base^m points, in place of --points
        #[arg(long, value_name = "LIST", help_heading = MEASURE)]
        levels: Option<String>,
        /// The base of --levels [default: that of the file's modulus, or 2]
        #[arg(long, value_name = "B", help_heading = MEASURE)]
        base: Option<String>,
        #[command(flatten)]
        measure: Measure,
    },
}

#[derive(Debug, Subcommand)]
pub enum SearchKind {
    /// The best directions for nested lattices
    #[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert search nested -d 8 --height 8 --objective all-levels -o best.json"
    ))]
    Nested {
        #[command(flatten)]
        field: Quadratic,
        #[command(flatten)]
        pool: Pool,
        /// The cost of a pair: its periodic mesh ratio over --levels, its bound for all levels,
        /// the algebraic constant D, or 1/sin of its angle
        #[arg(long, help_heading = SEARCH, value_parser = objectives(Construction::Nested))]
        objective: String,
        /// The levels of the objective `levels` [default: 1..7]
        #[arg(long, value_name = "LIST", help_heading = SEARCH)]
        levels: Option<String>,
        #[command(flatten)]
        precision: Precision,
    },
    /// The best directions for a Kronecker sequence
    #[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert search kronecker -d 4 --height 8 --objective sizes -o best.json"
    ))]
    Kronecker {
        #[command(flatten)]
        field: Cubic,
        #[command(flatten)]
        pool: Pool,
        /// The cost of a pair: its periodic mesh ratio over --sizes, its screening loss, 1/κ,
        /// or 1/sin of its angle
        #[arg(long, help_heading = SEARCH, value_parser = objectives(Construction::Kronecker))]
        objective: String,
        /// The sizes of the objective `sizes` [default: 128..1e6]
        #[arg(long, value_name = "LIST", help_heading = SEARCH)]
        sizes: Option<String>,
        /// The truncation of the objective `screen` [default: 10000,40]
        #[arg(long, value_name = "Q,H", help_heading = SEARCH)]
        screen: Option<String>,
        #[command(flatten)]
        precision: Precision,
    },
}

fn objectives(construction: Construction) -> PossibleValuesParser {
    PossibleValuesParser::new(construction.objectives())
}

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
    /// One of the paper's families, or the catalogue's best design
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
pub struct Precision {
    /// Enclosures have a relative width of at most 10^-DIGITS [default: 20]
    #[arg(long)]
    digits: Option<String>,
}

#[derive(Debug, Args)]
pub struct Pool {
    /// The number of directions to choose
    #[arg(short, long, value_name = "D", help_heading = SEARCH)]
    dimension: String,
    /// Choose among the directions a:b with |a| and |b| at most B
    #[arg(long, value_name = "B", help_heading = SEARCH)]
    height: String,
}

impl Quadratic {
    fn spec(&self) -> Spec {
        let (poly, prime, root) = (self.poly.clone(), self.prime.clone(), self.root.clone());
        Spec { construction: Construction::Nested, poly, prime, root, ..Spec::default() }
    }
}

impl Cubic {
    fn spec(&self) -> Spec {
        let (poly, real_root) = (self.poly.clone(), self.real_root.clone());
        Spec { construction: Construction::Kronecker, poly, real_root, ..Spec::default() }
    }
}

impl Configuration {
    fn added_to(&self, spec: Spec) -> Spec {
        Spec {
            directions: self.directions.clone(),
            family: self.family.clone(),
            dimension: self.dimension.clone(),
            from: self.from.clone(),
            ..spec
        }
    }
}

impl Measure {
    fn added_to(&self, spec: Spec) -> Spec {
        let euclidean = self.euclidean.clone().map(Option::unwrap_or_default);
        Spec { brief: self.brief, euclidean, digits: self.precision.digits.clone(), ..spec }
    }
}

impl Pool {
    fn search(&self, objective: &str, precision: &Precision, field: Spec) -> Spec {
        Spec {
            dimension: Some(self.dimension.clone()),
            height: Some(self.height.clone()),
            objective: Some(objective.to_owned()),
            digits: precision.digits.clone(),
            ..field
        }
    }
}

impl CertifyKind {
    pub fn spec(&self) -> Spec {
        match self {
            Self::Nested { field, configuration, levels, measure } => Spec {
                levels: levels.clone(),
                ..measure.added_to(configuration.added_to(field.spec()))
            },
            Self::Kronecker { field, configuration, sizes, screen, measure } => Spec {
                sizes: sizes.clone(),
                screen: screen.clone(),
                ..measure.added_to(configuration.added_to(field.spec()))
            },
            Self::Lattice { file, vector, dimension, points, levels, base, measure } => {
                let mut spec = measure.added_to(Spec {
                    construction: Construction::Lattice,
                    file: file.clone(),
                    vector: vector.clone(),
                    dimension: dimension.clone(),
                    points: points.clone(),
                    levels: levels.clone(),
                    base: base.clone(),
                    ..Spec::default()
                });
                // In `--euclidean FILE`, the flag is bare.
                if let (None, None, Some(word)) = (file, vector, &mut spec.euclidean)
                    && !word.is_empty()
                    && parse_list(word).is_err()
                {
                    spec.file = Some(std::mem::take(word).into());
                }
                spec
            }
        }
    }
}

impl SearchKind {
    pub fn spec(&self) -> Spec {
        match self {
            Self::Nested { field, pool, objective, levels, precision } => {
                Spec { levels: levels.clone(), ..pool.search(objective, precision, field.spec()) }
            }
            Self::Kronecker { field, pool, objective, sizes, screen, precision } => Spec {
                sizes: sizes.clone(),
                screen: screen.clone(),
                ..pool.search(objective, precision, field.spec())
            },
        }
    }
}

#[cfg(test)]
mod tests;
