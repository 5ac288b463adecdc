//! Proves how well a point design fills space, in any dimension, and checks such proofs.
//!
//! It measures tables of points, rank-1 lattices and Kronecker sequences, in every set of so many
//! coordinates. It also builds the designs of Takashi Goda's "Algebraic constructions of point
//! sequences with quasi-uniform two-dimensional projections".
//!
//! A fast prover writes a [`Certificate`], and a small checker in exact arithmetic turns it into a
//! [`Verified`] statement. Without the default feature `prove`, the crate is pure Rust and has no
//! prover. It then builds for WebAssembly too, without the command: [`Checker::audit_in_memory`]
//! and [`Problem::file_bytes`] need no file system.
//!
//! ```
//! # #[cfg(feature = "prove")] {
//! use meshcert::{Problem, certify, verify};
//!
//! let problem = Problem::nested().family("korobov").dimension(2).levels("1..7");
//! let verified = verify(certify(&problem)?)?;
//!
//! let bound = verified.summary("all_levels_periodic_bound").unwrap();
//! assert_eq!(bound.hi, "1.5");
//!
//! let level_two: Vec<Vec<f64>> = verified.points(0..121)?.collect();
//! assert_eq!(level_two[1], [1.0 / 11.0, 4.0 / 11.0]);
//! # }
//! # Ok::<(), meshcert::Error>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "only the command uses them")
)]

mod advice;
mod algebra;
mod audit;
mod certificate;
mod check;
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(feature = "prove")]
mod design;
mod error;
mod input;
mod library;
#[cfg_attr(
    not(feature = "prove"),
    allow(dead_code, unused_imports, reason = "it must build without GMP")
)]
mod measure;
#[cfg(feature = "prove")]
mod prove;
mod random;
mod report;
#[cfg(any(page, test))]
mod web;
#[cfg_attr(not(feature = "prove"), allow(dead_code, reason = "`measure` uses it"))]
mod work;

#[cfg(not(target_family = "wasm"))]
pub use cli::{run_command_line, run_with_arguments};
pub use error::{Error, ErrorKind};
pub use library::audit::{Audit, audit};
#[cfg(feature = "prove")]
pub use library::design::design;
pub use library::plot::Plot;
pub use library::problem::Problem;
#[cfg(feature = "prove")]
pub use library::problem::certify;
pub use library::{Certificate, Checker, Enclosure, Verified, verify};
pub use report::Points;
pub use report::plot::Figure;
