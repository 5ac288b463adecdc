//! Proves how well a point design fills every two-dimensional projection, and checks such proofs.

mod audit;
mod certificate;
mod check;
mod cli;
mod error;
mod input;
mod library;
#[cfg(feature = "prove")]
mod prove;
mod report;

pub use cli::run_command_line;
pub use error::{Error, ErrorKind};
#[cfg(feature = "prove")]
pub use library::problem::{Problem, certify};
pub use library::{Certificate, Enclosure, Verified, verify};
