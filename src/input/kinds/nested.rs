//! The problem of nested lattices.

use crate::certificate::{Flag, NestedProblem, Problem};
use crate::error::Result;
use crate::input::configuration::configuration;
use crate::input::folder::Folder;
use crate::input::numbers::parse_list;
use crate::input::resolved::Resolved;
use crate::input::rewrite::Rewrites;
use crate::input::spec::{PAPER_LEVELS, Spec, flag};

pub fn read(spec: &Spec, folder: Folder) -> Result<Resolved> {
    let levels = flag("--levels", &spec.levels, parse_list)?;
    let levels = levels.map_or_else(|| parse_list(PAPER_LEVELS), Ok)?;
    let euclidean = spec.square(Some(&levels))?;
    let mut notices = Vec::new();
    let digits = spec.nested_digits(spec.supremum, &mut notices)?;
    let (flags, stated) = configuration(spec, folder, &mut notices)?;
    let rewrites = Rewrites::of_lattices(stated);
    let directions = rewrites.directions();
    let field = flags.quadratic(&directions)?;
    let brief = Flag::when(spec.brief);
    let supremum = Flag::when(spec.supremum);
    let problem = NestedProblem { field, directions, levels, euclidean, supremum, digits, brief };
    let resolved = Resolved::new(Problem::Nested(problem), notices);
    Ok(resolved.rewritten(&rewrites, spec.euclidean.is_some()))
}
