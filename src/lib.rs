//! Proves how well a point design fills every two-dimensional projection, and checks such proofs.

mod audit;
mod certificate;
mod check;
mod cli;
mod error;
mod input;
mod report;

pub use error::{Error, ErrorKind};
