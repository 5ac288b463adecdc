//! `meshcert compare`.

use std::path::{Path, PathBuf};

use super::choices::{formats, one_of};
use super::naming::{format_of, labels};
use super::show::parse_digits;
use super::{Context, Exit, files, notify};
use crate::audit::{Comparison, Precision};
use crate::certificate::limits;
use crate::error::Result;
use crate::input::parse_within;
use crate::report::{Format, Projections};

/// The significant digits of a table in a paper.
const DIGITS: u32 = 4;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The certificates, one for each row
    #[arg(value_name = "CERT", required = true, num_args = 2..)]
    certificates: Vec<PathBuf>,
    /// [default: by the ending of -o (.md, .tex, .csv), otherwise text]
    #[arg(long, value_parser = one_of(formats()))]
    format: Option<Format>,
    /// The columns, named as in a claims file [default: the mesh ratios, the least distance, the loss and the bound]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    quantity: Vec<String>,
    /// Divide each value by that of the first row with the same dimension, S, norm, units and range
    #[arg(long)]
    factors: bool,
    /// A certificate's name in the table, once for each [default: its file name]
    #[arg(long, value_name = "TEXT")]
    label: Vec<String>,
    /// The significant digits of each number
    #[arg(long, value_name = "N", default_value_t = DIGITS, value_parser = parse_digits)]
    digits: u32,
    /// This many digits after the point, in place of --digits
    #[arg(long, value_name = "N", conflicts_with = "digits",
          value_parser = |text: &str| parse_within(text, 0, limits::DIGITS))]
    decimals: Option<u32>,
    /// Print the table alone, to include in another document
    #[arg(long)]
    fragment: bool,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let output = self.output.as_deref();
        let paths: Vec<&Path> = self.certificates.iter().map(PathBuf::as_path).collect();
        let labels = labels(&self.label, &paths)?;
        let precision = self.decimals.map_or(Precision::Digits(self.digits), Precision::Decimals);
        let comparison = Comparison::new(&self.quantity, precision, self.factors)?;
        files::check_output(&paths, output)?;
        let verified = paths.iter().map(|path| files::read_verified(path, context));
        let verified = verified.collect::<Result<Vec<_>>>()?;
        let table = comparison.table(&labels, &verified)?;
        let projections = verified.iter().map(|each| Projections::of(each.certificate()));
        let format = self.format.unwrap_or_else(|| format_of(output));
        // A table alone does not say what its values are the worst of.
        if self.fragment || format == Format::Csv {
            notify(&Projections::caveat(projections));
        }
        let text = match self.fragment {
            true => table.fragment(format),
            false => comparison.document(table, &verified).render(format),
        };
        files::write_output(output, |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }
}
