//! The number fields, and the constants of a pair of directions in them.

pub mod bounds;
pub mod cubic;
pub mod diophantine;
pub mod directions;
pub mod quadratic;
