//! The problem of a search.

use num_integer::Integer as _;

use crate::certificate::{Field, Objective, OptimumProblem, Problem, limits};
use crate::error::Result;
use crate::input::configuration::direction;
use crate::input::field::{FieldFlags, admits};
use crate::input::numbers::{parse_list, parse_screen};
use crate::input::resolved::Resolved;
use crate::input::spec::{Construction, PAPER_LEVELS, PAPER_SCREEN, Spec, flag};
use crate::input::wording::{refuse, unknown};

impl Construction {
    /// The objectives that a search can take.
    pub fn objectives(self) -> Vec<&'static str> {
        match self {
            Self::Nested => vec!["levels", "all-levels", "supremum", "algebraic", "angle"],
            Self::Kronecker => vec!["sizes", "screen", "supremum", "algebraic", "angle"],
            Self::Lattice | Self::Points => Vec::new(),
        }
    }
}

/// `field` makes the field of this kind of search from its flags.
pub fn read(spec: &Spec, field: fn(&FieldFlags) -> Result<Field>) -> Result<Resolved> {
    let objective = objective(spec, spec.objective.as_deref().expect("a search has one"))?;
    let dimension = spec.dimension()?;
    let height = spec.height()?;
    let (Some(dimension), Some(height)) = (dimension, height) else {
        refuse!("a search needs the number of directions and their height: -d 8 --height 8");
    };
    let field = field(&FieldFlags::of(spec)?)?;
    check_pool(&field, dimension, height)?;
    let mut notices = Vec::new();
    let asks_supremum = objective == Objective::Supremum;
    let (asked, tolerance) = match field {
        Field::Nested(_) => (spec.nested_digits(asks_supremum, &mut notices)?, None),
        Field::Kronecker(_) => (spec.digits()?, spec.tolerance(asks_supremum)?),
    };
    let least = limits::OPTIMUM_DIGITS;
    if asked < least {
        notices.push(format!("a search proves at least {least} digits, so --digits was raised"));
    }
    let tolerance = tolerance.map(|asked| asked.tolerance);
    let digits = asked.max(least);
    let problem = OptimumProblem { field, dimension, height, objective, tolerance, digits };
    Ok(Resolved::new(Problem::Optimum(problem), notices))
}

fn objective(spec: &Spec, name: &str) -> Result<Objective> {
    let name = name.trim().replace('_', "-");
    if !spec.construction.objectives().contains(&name.as_str()) {
        let noun = format!("{} objective", spec.construction);
        return Err(unknown(&noun, &name, &spec.construction.objectives()));
    }
    for (owner, text) in
        [("levels", &spec.levels), ("sizes", &spec.sizes), ("screen", &spec.screen)]
    {
        if text.is_some() && owner != name {
            refuse!(
                "--{owner} does not apply to the objective {name}; leave it out, or use --objective {owner}"
            );
        }
    }
    let list = |flag_name, text, default| {
        flag(flag_name, text, parse_list)?.map_or_else(|| parse_list(default), Ok)
    };
    Ok(match name.as_str() {
        "levels" => Objective::Levels(list("--levels", &spec.levels, PAPER_LEVELS)?),
        "sizes" => Objective::Sizes(list("--sizes", &spec.sizes, "128..1e6")?),
        "screen" => {
            Objective::Screen(flag("--screen", &spec.screen, parse_screen)?.unwrap_or(PAPER_SCREEN))
        }
        "all-levels" => Objective::AllLevels,
        "supremum" => Objective::Supremum,
        "algebraic" => Objective::Algebraic,
        "angle" => Objective::Angle,
        other => unreachable!("the objective {other} is listed, but not read"),
    })
}

/// The number of admissible directions whose height is exactly `height`.
fn directions_of_height(field: &Field, height: u32) -> usize {
    let h = i64::from(height);
    let edges = (-h..=h).map(|b| (h, b)).chain((1..h).flat_map(|a| [(a, h), (a, -h)]));
    let primitive = edges.chain([(0, h)]).filter(|(a, b)| a.gcd(b) == 1);
    let Field::Nested(field) = field else { return primitive.count() };
    let (prime, root) = (field.prime.value(), field.root.value());
    primitive.filter(|&(a, b)| admits(&prime, &root, &direction(a, b))).count()
}

fn check_pool(field: &Field, dimension: usize, height: u32) -> Result<()> {
    let (mut needed, mut size, mut size_asked) = (0, 0, 0);
    while size < dimension {
        needed += 1;
        size += directions_of_height(field, needed);
        if needed == height {
            size_asked = size;
        }
    }
    if needed > height {
        refuse!(
            "the pool of height {height} has only {size_asked} directions, fewer than \
             d = {dimension}; use --height {needed}, which has {size}"
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pools_of_height_eight_have_the_sizes_in_the_paper() {
        let flags = FieldFlags::default();
        let size =
            |field| (1..=8).map(|height| directions_of_height(&field, height)).sum::<usize>();
        assert_eq!(size(Field::Nested(flags.quadratic(&[]).unwrap())), 79);
        assert_eq!(size(Field::Kronecker(flags.cubic().unwrap())), 88);
    }
}
