//! `meshcert show`.

use std::path::PathBuf;

use super::naming::format_of;
use super::{Context, Exit, files};
use crate::certificate::{limits, quoted};
use crate::error::{Error, Result};
use crate::input::{parse_number, parse_within};
use crate::report::wording::DIGITS;
use crate::report::{self, Format, Shown};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// [default: by the ending of -o (.md, .tex, .csv), otherwise text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Print one table alone, to include in another document: summary, pairs, periodic, …
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The significant digits of each number [default: 8]
    #[arg(long, value_name = "N", value_parser = parse_digits)]
    digits: Option<u32>,
    /// Show this pair of coordinates at every level or size, in place of the worst
    #[arg(long, value_name = "I,J", value_parser = parse_pair)]
    pair: Option<[usize; 2]>,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        files::keep_input(&self.certificate, self.output.as_deref())?;
        files::check_writable(self.output.as_deref())?;
        let format = self.format.unwrap_or_else(|| format_of(self.output.as_deref()));
        if format == Format::Csv && self.table.is_none() && self.digits.is_some() {
            return Err(Error::input(
                "CSV has every enclosure with all its digits; leave out --digits, or choose a --table",
            ));
        }
        let digits = self.digits.unwrap_or(DIGITS);
        let shown = Shown { format, pair: self.pair, table: self.table.as_deref(), digits };
        let verified = files::read_verified(&self.certificate, context)?;
        let text = report::show(&verified, &shown)?;
        files::write_output(self.output.as_deref(), |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }
}

pub(super) fn parse_digits(text: &str) -> Result<u32> {
    parse_within(text, 1, limits::DIGITS)
}

/// Two coordinates, counted from 1, in either order.
pub(super) fn parse_pair(text: &str) -> Result<[usize; 2]> {
    let inside = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let numbers: Result<Vec<usize>> = inside.split(',').map(parse_number).collect();
    match numbers.as_deref() {
        Ok(&[i, j]) if i != j && i.min(j) > 0 => Ok([i.min(j), i.max(j)]),
        _ => Err(Error::input(format!(
            "{} is not two different coordinates, counted from 1, such as 2,8",
            quoted(text)
        ))),
    }
}
