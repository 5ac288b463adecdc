//! Exact numbers, and intervals about irrational ones.

pub mod algebraic;
pub mod complex;
pub mod conjugates;
pub mod fraction;
pub mod interval;
mod operators;
pub mod primes;
pub mod roots;
pub mod surd;
pub mod value;
