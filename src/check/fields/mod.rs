//! The number fields, and the constants of a set of directions in them.

pub mod bounds;
pub mod classes;
pub mod cubic;
pub mod diophantine;
pub mod directions;
pub mod forms;
pub mod higher;
pub mod padic;
pub mod quadratic;
pub mod transference;
pub mod vector;
