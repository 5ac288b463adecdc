//! The flags of `certify points`.

use std::path::PathBuf;

use super::shared::{LISTS, MEASURE, Precision};
use crate::input::{Construction, Spec};

const TABLE: &str = "How to read the table";

#[derive(Debug, clap::Args)]
#[command(after_help = format!(
        "{LISTS}\n\nExample:\n  meshcert certify points runs.csv --columns speed,load --bounds 10:50,0:2.5 -o runs.json"
    ))]
pub struct Flags {
    /// One point a row: CSV, TSV, columns of text, JSON, .npy, or an LDData dnet (- for standard input)
    file: PathBuf,
    /// The coordinates, by name or by number from 1: x,y or 2..5 [default: all but an index and labels]
    #[arg(long, value_name = "COLUMN,…", help_heading = TABLE)]
    columns: Option<String>,
    /// The ranges to map to [0, 1]: one for each coordinate, or one for all [default: 0:1]
    #[arg(long, value_name = "LOW:HIGH,…", allow_hyphen_values = true, help_heading = TABLE)]
    bounds: Option<String>,
    /// Read only these lines of the file, counted from 1
    #[arg(long, value_name = "LIST", help_heading = TABLE)]
    lines: Option<String>,
    /// The character that starts a comment, or none [default: #, % and //, where they cannot be data]
    #[arg(long, value_name = "CHARACTER|none", help_heading = TABLE)]
    comment: Option<String>,
    /// The JSON key that holds the table
    #[arg(long, value_name = "NAME", help_heading = TABLE)]
    key: Option<String>,
    /// Take the other reading, with one point a column
    #[arg(long, help_heading = TABLE)]
    transpose: bool,
    /// The numbers of first points to measure; a range means every size in it [default: all the points]
    #[arg(long, value_name = "LIST", help_heading = MEASURE)]
    sizes: Option<String>,
    /// Measure on the torus as well as in the unit square
    #[arg(long, help_heading = MEASURE)]
    periodic: bool,
    #[command(flatten)]
    precision: Precision,
}

impl Flags {
    pub fn spec(&self) -> Spec {
        let Self {
            file,
            columns,
            bounds,
            lines,
            comment,
            key,
            transpose,
            sizes,
            periodic,
            precision,
        } = self;
        Spec {
            construction: Construction::Points,
            file: Some(file.clone()),
            columns: columns.clone(),
            bounds: bounds.clone(),
            lines: lines.clone(),
            comment: comment.clone(),
            key: key.clone(),
            transpose: *transpose,
            sizes: sizes.clone(),
            periodic: *periodic,
            digits: precision.digits.clone(),
            ..Spec::default()
        }
    }
}
