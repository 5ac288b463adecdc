//! The flags of `search`.

use clap::builder::PossibleValuesParser;
use clap::{Args, Subcommand};

use super::shared::{Cubic, LISTS, Precision, Quadratic};
use crate::input::{Construction, Spec};

const SEARCH: &str = "What to search";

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
        /// its supremum over all levels, the algebraic constant D, or 1/sin of its angle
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
        /// The cost of a pair: its periodic mesh ratio over --sizes, its screening loss, its
        /// supremum over all sizes, 1/κ, or 1/sin of its angle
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
pub struct Pool {
    /// The number of directions to choose
    #[arg(short, long, value_name = "D", help_heading = SEARCH)]
    dimension: String,
    /// Choose among the directions a:b with |a| and |b| at most B
    #[arg(long, value_name = "B", help_heading = SEARCH)]
    height: String,
    /// The share by which the ends of a Kronecker supremum may differ, from 0.0001 to 1. A nested
    /// one is enclosed to --digits [default: 0.01]
    #[arg(long, value_name = "SHARE", help_heading = SEARCH)]
    tolerance: Option<String>,
}

impl Pool {
    fn search(&self, objective: &str, precision: &Precision, field: Spec) -> Spec {
        Spec {
            dimension: Some(self.dimension.clone()),
            height: Some(self.height.clone()),
            objective: Some(objective.to_owned()),
            tolerance: self.tolerance.clone(),
            digits: precision.digits.clone(),
            ..field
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
