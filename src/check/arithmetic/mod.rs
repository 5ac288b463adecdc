//! Exact numbers, and intervals about irrational ones.

pub mod fraction;
pub mod interval;
pub mod roots;
pub mod value;
