//! Intervals of any precision, and their rounding to the enclosures of a certificate.

pub mod algebraic;
pub mod decimal;
pub mod interval;
pub mod roots;
pub mod rounding;
