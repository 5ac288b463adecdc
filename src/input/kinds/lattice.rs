//! The problem of any rank-1 lattice.

use std::path::Path;

use crate::certificate::Problem;
use crate::error::Result;
use crate::input::lattice;
use crate::input::reader::{Reader, Resolved};
use crate::input::spec::Spec;

pub const READER: Reader = Reader {
    flags: &[
        "a file",
        "--vector",
        "--korobov",
        "-d",
        "--points",
        "--levels",
        "--base",
        "--euclidean",
        "--brief",
    ],
    read,
};

fn read(spec: &Spec, folder: &Path) -> Result<Resolved> {
    let mut notices = Vec::new();
    let problem = lattice::problem(spec, folder, &mut notices)?;
    Ok(Resolved::new(Problem::Lattice(problem), notices))
}
