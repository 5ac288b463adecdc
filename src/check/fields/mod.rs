//! The number fields, and the constants of a pair of directions in them.

pub mod cubic;
pub mod diophantine;
pub mod quadratic;
