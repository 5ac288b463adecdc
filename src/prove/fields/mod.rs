//! The number fields, and the constants of a pair of directions in them.

pub mod classes;
pub mod cubic;
pub mod diophantine;
pub mod higher;
pub mod quadratic;
pub mod vector;
