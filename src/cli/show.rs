//! `meshcert show`.

use std::path::PathBuf;

use super::{Context, Exit, files};
use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::parse_number;
use crate::report::{self, Format};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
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
        let verified = files::read_verified(&self.certificate, context)?;
        let text = report::show(&verified, self.format, self.pair)?;
        files::write_output(self.output.as_deref(), |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }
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
