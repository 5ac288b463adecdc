//! The problem of a Kronecker sequence from a cubic field.

use crate::certificate::{Flag, KroneckerProblem, Problem};
use crate::error::Result;
use crate::input::configuration::configuration;
use crate::input::folder::Folder;
use crate::input::numbers::{parse_list, parse_screen};
use crate::input::resolved::Resolved;
use crate::input::rewrite::Rewrites;
use crate::input::spec::{Spec, flag};

pub fn read(spec: &Spec, folder: Folder) -> Result<Resolved> {
    let sizes = flag("--sizes", &spec.sizes, parse_list)?;
    let euclidean = spec.square(sizes.as_ref())?;
    let digits = spec.digits()?;
    let sizes = sizes.or_else(|| euclidean.clone());
    let screen = flag("--screen", &spec.screen, parse_screen)?;
    let mut notices = Vec::new();
    let (flags, stated) = configuration(spec, folder, &mut notices)?;
    let rewrites = Rewrites::of_sequence(stated);
    let directions = rewrites.directions();
    let field = flags.cubic()?;
    let brief = Flag::when(spec.brief);
    let problem = KroneckerProblem {
        field,
        directions,
        sizes,
        euclidean,
        screen,
        supremum: spec.tolerance(spec.supremum)?,
        digits,
        brief,
    };
    let resolved = Resolved::new(Problem::Kronecker(problem), notices);
    Ok(resolved.rewritten(&rewrites, spec.euclidean.is_some()))
}
