//! What the flags ask of a table.

use super::bounds::{Bounds, parse_bounds};
use super::picks::{Pick, parse_picks};
use crate::error::Result;
use crate::input::spec::{Spec, flag};

/// What is wanted of a table.
#[derive(Default)]
pub struct Request {
    /// With none, every column that holds a coordinate.
    pub columns: Vec<Pick>,
    /// One for each column, or one for all. With none, the unit interval.
    pub bounds: Vec<Bounds>,
    /// The largest size to be measured, which is how many points of a net are made.
    pub size: Option<u128>,
}

impl Request {
    pub fn of(spec: &Spec, size: Option<u128>) -> Result<Self> {
        Ok(Self {
            columns: flag("--columns", &spec.columns, parse_picks)?.unwrap_or_default(),
            bounds: flag("--bounds", &spec.bounds, parse_bounds)?.unwrap_or_default(),
            size,
        })
    }
}
