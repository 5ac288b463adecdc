//! The problem of measuring any design in any number of coordinates.

use num_bigint::BigInt;

use crate::certificate::limits::projections::{TOLERANCE_DIGITS, sides};
use crate::certificate::{
    Design, Flag, Norm, Posed, Problem, ProjectionsProblem, Rational, quoted,
};
use crate::error::Result;
use crate::input::numbers::parse_within;
use crate::input::resolved::Resolved;
use crate::input::spec::{Construction, Spec, flag};
use crate::input::tolerance::parse_length;
use crate::input::wording::refuse;

/// The default tolerance is 10^−this.
const DEFAULT_DIGITS: i32 = 9;

/// Up to this many coordinates, the default levels of a field of higher degree get covering radii.
const QUICK_COVERING: usize = 4;

impl Spec {
    /// Whether it has a flag that only this kind takes.
    pub(in crate::input) fn measures_projections(&self) -> bool {
        let switches = self.separation_only || self.own_units || self.cube_only;
        switches || self.projections.is_some() || self.norm.is_some() || self.parts() > 2
    }
}

/// `planar` reads the design and its levels or sizes, from the flags that are left.
pub fn read(spec: &Spec, planar: impl FnOnce(&Spec) -> Result<Resolved>) -> Result<Resolved> {
    for (name, is_given) in [("--supremum", spec.supremum), ("--screen", spec.screen.is_some())] {
        if is_given {
            let remedy = match spec.parts() {
                2 => "certify it apart from --projections and its flags",
                _ => "a field of higher degree has none, so leave it out",
            };
            refuse!("{name} is only for pairs; {remedy}");
        }
    }
    let norm = flag("--norm", &spec.norm, parse_norm)?.unwrap_or(Norm::Euclid);
    let is_cube_only = spec.cube_only || norm != Norm::Euclid;
    if is_cube_only && spec.periodic {
        refuse!("the norms 1 and max are measured in the cube alone; leave out --periodic");
    }
    let mut rest = Spec { tolerance: None, brief: false, ..spec.clone() };
    if is_cube_only && spec.construction != Construction::Points {
        rest.euclidean.get_or_insert_default();
    }
    let mut resolved = planar(&rest)?;
    let mut problem = in_pairs(resolved.problem, spec.digits()?)?;

    problem.periodic.take_if(|_| is_cube_only);
    problem.norm = norm;
    problem.own_units = Flag::when(spec.own_units);
    let dimension = problem.dimension();
    let length = flag("--projections", &spec.projections, |text| parse_length_of(text, dimension))?;
    problem.projections = length.unwrap_or(problem.projections);
    let is_bare = problem.periodic.is_none() && problem.euclidean.is_none();
    if is_bare && (length.is_some() && !problem.has_constants() || spec.norm.is_some()) {
        refuse!("there is nothing to measure; add --sizes, such as --sizes 1000");
    }
    let is_unasked =
        [&spec.levels, &spec.euclidean, &spec.tolerance].iter().all(|own| own.is_none());
    let is_costly = problem.has_constants() && problem.projections > QUICK_COVERING && is_unasked;
    let skips_covering = is_costly && problem.design.base().is_some() && !spec.separation_only;
    if skips_covering {
        let notice =
            "only separations are measured; give --levels for covering radii and ratios too";
        resolved.notices.push(notice.to_owned());
    }
    let tolerance = flag("--tolerance", &spec.tolerance, parse_length)?;
    if !(spec.separation_only || is_bare || skips_covering) && norm == Norm::Euclid {
        let notices = &mut resolved.notices;
        problem.tolerance = Some(tolerance.unwrap_or_else(|| default_tolerance(&problem, notices)));
    } else if tolerance.is_some() {
        refuse!("--tolerance is for a covering radius, and none is measured; leave it out");
    }
    if spec.brief {
        let notice = "--brief changes nothing here: of many projections, only the worst are listed";
        resolved.notices.push(notice.to_owned());
    }
    resolved.problem = Problem::Projections(problem);
    Ok(resolved)
}

/// The same design and lists, with the least distance of each pair to be measured.
fn in_pairs(planar: Problem, digits: u32) -> Result<ProjectionsProblem> {
    let (design, periodic, euclidean) = match planar {
        Problem::Nested(own) => {
            let design = Design::Nested { field: own.field, directions: own.directions };
            (design, Some(own.levels), own.euclidean)
        }
        Problem::Kronecker(own) if own.sizes.is_none() => {
            refuse!("there is nothing to measure; add --sizes, such as --sizes 1000")
        }
        Problem::Kronecker(own) => {
            let design = Design::Kronecker { field: own.field, directions: own.directions };
            (design, own.sizes, own.euclidean)
        }
        Problem::Alpha(own) => (Design::Alpha { alpha: own.alpha }, Some(own.sizes), own.euclidean),
        Problem::Lattice(own) => (
            Design::Lattice { vector: own.vector, base: own.base },
            Some(own.levels),
            own.euclidean,
        ),
        Problem::Points(own) => {
            let periodic = own.periodic.then(|| own.sizes.clone());
            (Design::Table { columns: own.columns }, periodic, Some(own.sizes))
        }
        Problem::Projections(own) => return Ok(own),
        Problem::Optimum(_) => refuse!("a search is about pairs; certify its result with --from"),
    };
    let (tolerance, norm, own_units) = (None, Norm::Euclid, None);
    Ok(ProjectionsProblem {
        projections: 2,
        periodic,
        euclidean,
        tolerance,
        norm,
        own_units,
        digits,
        design,
    })
}

/// A number of coordinates, of a design that has `dimension` of them.
pub fn parse_length_of(text: &str, dimension: usize) -> Result<usize> {
    if text.trim().eq_ignore_ascii_case("full") {
        return Ok(dimension);
    }
    match parse_within(text, 1, dimension) {
        Ok(length) => Ok(length),
        Err(_) => refuse!(
            "{} is not a number of coordinates from 1 to {dimension}; write one, or full",
            quoted(text)
        ),
    }
}

pub fn parse_norm(text: &str) -> Result<Norm> {
    match text.trim().to_lowercase().as_str() {
        "1" => Ok(Norm::Sum),
        "2" => Ok(Norm::Euclid),
        "max" | "inf" => Ok(Norm::Max),
        _ => refuse!("{} is not a norm; write 1, 2 or max", quoted(text)),
    }
}

/// 10^−9, unless the region is too large for that, or so small that it would say little.
fn default_tolerance(problem: &ProjectionsProblem, notices: &mut Vec<String>) -> Rational {
    let order = |(length, unit): &(BigInt, BigInt)| {
        let digits = |number: &BigInt| number.to_string().len() as i32;
        let guess = digits(length) - digits(unit);
        let power = BigInt::from(10).pow(guess.unsigned_abs());
        let is_within = if guess < 0 { length * power <= *unit } else { *length <= unit * power };
        if is_within { guess } else { guess + 1 }
    };
    // The longest side is at most 10^this.
    let order = sides(problem).iter().map(order).max().expect("a region has sides");
    let exponent = (-DEFAULT_DIGITS).clamp(order - TOLERANCE_DIGITS as i32, order - DEFAULT_DIGITS);
    let tolerance = format!("1e{exponent}");
    if exponent != -DEFAULT_DIGITS {
        notices.push(format!("the tolerance is {tolerance}, to suit the size of the region"));
    }
    tolerance.try_into().expect("a power of ten")
}
