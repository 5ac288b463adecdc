//! What the flags ask of a table.

use super::bounds::Bounds;
use super::picks::Pick;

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
