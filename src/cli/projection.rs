//! The flags that name one projection, which `show` and `plot` share.

use crate::certificate::{Pair, Projection};
use crate::input::{parse_coordinates, parse_pair};

#[derive(Debug, clap::Args)]
pub struct Named {
    /// Follow this pair of coordinates, in place of the worst
    #[arg(long, value_name = "I,J", value_parser = parse_pair)]
    pair: Option<Pair>,
    /// The same for a set of coordinates, of a certificate with --projections
    #[arg(long, value_name = "I,J,K,…", value_parser = parse_coordinates, conflicts_with = "pair")]
    coordinates: Option<Projection>,
}

impl Named {
    pub fn projection(&self) -> Option<Projection> {
        self.pair.map(Projection::from).or_else(|| self.coordinates.clone())
    }
}
