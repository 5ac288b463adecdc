//! The flags that shift, scale and name the columns of points, which `points` and `design` share.

use crate::error::{Error, Result};
use crate::input::{Typed, parse_number};
use crate::report::points::{Points, Scale, check_shift};

#[derive(Debug, clap::Args)]
pub struct Columns {
    /// Shift the points on the torus by a random vector. Each seed gives a replicate
    #[arg(long, value_name = "S", value_parser = parse_number::<u64>, allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Shift the points on the torus by these values in [0, 1): one for each column, or one for all
    #[arg(long, value_name = "X,…", value_parser = parse_share, conflicts_with = "seed")]
    #[arg(value_delimiter = ',', allow_hyphen_values = true)]
    shift: Vec<f64>,
    /// Scale the columns to these ranges: one for each, or one for all. LOW:HIGH:log is logarithmic
    #[arg(long, value_name = "LOW:HIGH,…", value_delimiter = ',', allow_hyphen_values = true)]
    pub bounds: Vec<Scale>,
    /// Head the CSV columns with these names
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = parse_name)]
    pub names: Vec<String>,
}

fn parse_share(text: &str) -> Result<f64> {
    Ok(Typed::parse(text)?.double())
}

fn parse_name(text: &str) -> Result<String> {
    Ok(text.trim().to_owned())
}

impl Columns {
    pub fn is_shifted(&self) -> bool {
        self.seed.is_some() || !self.shift.is_empty()
    }

    /// Refuses lists that do not fit the dimension.
    pub fn check(&self, dimension: usize) -> Result<()> {
        if !self.shift.is_empty() {
            check_shift(&self.shift, dimension).map_err(|error| error.about("--shift"))?;
        }
        let ranges = self.bounds.len();
        let cause = if ranges > 1 && ranges != dimension {
            format!(
                "--bounds has {ranges} ranges; give one for each of the {dimension} columns, or one for all"
            )
        } else if !self.names.is_empty() && self.names.len() != dimension {
            format!(
                "--names needs one name for each of the {dimension} columns, not {}",
                self.names.len()
            )
        } else if self.names.iter().any(String::is_empty) {
            "--names has an empty name".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::input(cause))
    }

    /// `points` after any shift.
    pub fn shifted<'a>(&self, points: Points<'a>) -> Result<Points<'a>> {
        match self.seed {
            Some(seed) => Ok(points.seeded(seed)),
            None if self.shift.is_empty() => Ok(points),
            None => points.shifted(&self.shift),
        }
    }

    /// The arguments that give later points the same columns.
    #[cfg(feature = "prove")]
    pub fn arguments(&self) -> Vec<String> {
        fn flag(name: &str, values: &[impl ToString]) -> Vec<String> {
            let values: Vec<_> = values.iter().map(ToString::to_string).collect();
            if values.is_empty() { Vec::new() } else { vec![name.to_owned(), values.join(",")] }
        }
        let flags = [
            flag("--seed", self.seed.as_slice()),
            flag("--shift", &self.shift),
            flag("--bounds", &self.bounds),
            flag("--names", &self.names),
        ];
        flags.concat()
    }
}
