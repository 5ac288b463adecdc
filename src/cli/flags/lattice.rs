//! The flags of `certify lattice`.

use std::path::PathBuf;

use super::shared::{LISTS, MEASURE, Measure};
use crate::input::{Construction, Spec, parse_list};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify lattice --vector 1,8 --points 13 --euclidean -o fibonacci.json"
    ))]
pub struct Flags {
    /// A generating vector: LDData, LatNet Builder, a list, a column or .npy (- for standard input)
    file: Option<PathBuf>,
    /// The generating vector, in place of a file
    #[arg(long, value_name = "Z1,Z2,…", allow_hyphen_values = true)]
    vector: Option<String>,
    /// The vector (1, A, A², …) with -d components, in place of a file
    #[arg(long, value_name = "A")]
    korobov: Option<String>,
    /// Use only the first coordinates
    #[arg(short, long, value_name = "FIRST", help_heading = MEASURE)]
    dimension: Option<String>,
    /// The number of points, or several that are powers of one base [default: the file's modulus]
    #[arg(long, value_name = "N,…", help_heading = MEASURE)]
    points: Option<String>,
    /// The levels m, with base^m points, in place of --points
    #[arg(long, value_name = "LIST", help_heading = MEASURE)]
    levels: Option<String>,
    /// The base of --levels [default: that of the file's modulus, or 2]
    #[arg(long, value_name = "B", help_heading = MEASURE)]
    base: Option<String>,
    #[command(flatten)]
    measure: Measure,
}

impl Flags {
    pub fn spec(&self) -> Spec {
        let Self { file, vector, korobov, dimension, points, levels, base, measure } = self;
        let mut spec = measure.added_to(Spec {
            construction: Construction::Lattice,
            file: file.clone(),
            vector: vector.clone(),
            korobov: korobov.clone(),
            dimension: dimension.clone(),
            points: points.clone(),
            levels: levels.clone(),
            base: base.clone(),
            ..Spec::default()
        });
        // In `--euclidean FILE`, the flag is bare.
        if let (None, None, None, Some(word)) = (file, vector, korobov, &mut spec.euclidean)
            && !word.is_empty()
            && parse_list(word).is_err()
        {
            spec.file = Some(std::mem::take(word).into());
        }
        spec
    }
}
